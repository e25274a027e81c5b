/* One modelling slip, as a sentence with its mend. tpn-problems.h finds them. */
#pragma once

#include <glib.h>

typedef enum {
    TPN_PROBLEM_UNFINISHED, /* the net cannot be solved as it stands */
    TPN_PROBLEM_IMPOSSIBLE, /* proves that no legal schedule exists */
    TPN_PROBLEM_DOUBTFUL,   /* legal, but hardly what was meant */
} TpnProblemKind;

/* An edit that is likely to be what the user wants. */
typedef enum {
    TPN_MEND_NONE,
    TPN_MEND_MARK_STARTS,
    TPN_MEND_MARK_ENDS,
    TPN_MEND_ADD_TOKENS,
    TPN_MEND_DELETE,
    TPN_MEND_DETECT_ENTITIES,
    TPN_MEND_LET_PAUSE,
    TPN_MEND_UNPIN,
    TPN_MEND_SPREAD_HOURS,
    TPN_MEND_FORGET_CALENDAR,
    TPN_MEND_MOVE_NOW,
    TPN_MEND_GIVE_DURATION,
} TpnMend;

typedef struct {
    TpnProblemKind kind;
    TpnMend mend;
    char *node;    /* the id of the place or transition concerned, or NULL */
    guint entity;  /* the one concerned, or TPN_NONE */
    char *message; /* calls it by its id, as a file does */
    char *caption; /* the same with its name, as a drawing does */
    char *other;   /* the id of a second place or transition that it names, or NULL */
    gint64 step;   /* the time that it names, such as a pin's start; or TPN_UNSET */
} TpnProblem;
