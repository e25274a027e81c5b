/* What a caller tells the solver, and what it hears while that runs. */
#pragma once

#include "tpn-net.h"

#include <gio/gio.h>

typedef enum {
    TPN_METHOD_AUTO,
    TPN_METHOD_DPN,       /* the paper's section 4.2 */
    TPN_METHOD_DPN_BASIC, /* its section 3.2 */
    TPN_METHOD_ANNEAL,    /* its baseline, of section 5 */
    TPN_METHOD_EXACT,
    TPN_METHOD_FCFS,   /* first come, first served: one plan, and no search */
    TPN_METHOD_RETIME, /* keeps the orders and choices of the plan to start from */
} TpnMethod;

/* As the command line spells them, by value and ending in NULL. */
extern const char *const tpn_method_names[];

typedef struct {
    TpnMethod method;
    TpnObjective objective;
    double time_limit; /* in seconds; 0 for none */
    gint64 iterations; /* slices of work; for dpn the paper's N, its replans; 0 for no limit */
    gint64 seed;
    int threads;         /* 0 for one on each core */
    TpnSchedule *start;  /* a plan to go on from, even if it no longer fits; borrowed, or NULL */
    gint64 good_enough;  /* it stops at a plan of this value or less; or TPN_UNSET */
    gsize state_memory;  /* bytes for the states of an exact search; 0 for the default */
    gint64 horizon;      /* TPN_UNSET to choose it from the net */
    double penalty_step; /* Δω; 0 to choose it from the net */
    gboolean repair;     /* FALSE leaves the paper's method on its own */
} TpnSolveOptions;

#define TPN_SOLVE_OPTIONS_INIT                                                                     \
    {                                                                                              \
        .objective = TPN_OBJECTIVE_OF_NET, .time_limit = 10, .seed = 1, .horizon = TPN_UNSET,      \
        .good_enough = TPN_UNSET, .repair = TRUE                                                   \
    }

typedef struct {
    double seconds;
    gint64 round;
    gint64 conflicts;  /* stretches of time in which the tentative plan is short of a resource */
    gint64 value;      /* of the best plan, or TPN_UNSET */
    gint64 bound;      /* proven so far */
    TpnSchedule *best; /* legal, borrowed, and the same until there is a better; or NULL */
    TpnSchedule *tentative; /* the dpn methods' plan of this round; borrowed, or NULL */
} TpnProgress;

/* Called some ten times a second. */
typedef void (*TpnProgressFunc)(const TpnProgress *progress, gpointer data);
