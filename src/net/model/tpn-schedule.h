/* A solver's answer. Firings name their transition by id, so that a schedule can outlive the net
 * it was made for; tpn-checker.h says whether it still fits. A schedule owns its strings. */
#pragma once

#include "tpn-limits.h"
#include "tpn-objective.h"

typedef enum {
    TPN_STATUS_OPTIMAL,
    TPN_STATUS_FEASIBLE,
    TPN_STATUS_INFEASIBLE,
    TPN_STATUS_UNKNOWN,
} TpnStatus;

/* As files spell them, by value and ending in NULL. */
extern const char *const tpn_status_names[];

typedef struct {
    char *transition;
    gint64 start;
    gint64 end;  /* as the schedule claims it, or TPN_UNSET; tpn-occurrences.h has the true one */
    char *extra; /* see tpn-elements.h */
} TpnFiring;

typedef struct {
    char *name; /* only when kept with a net */
    TpnStatus status;
    TpnObjective objective;
    gint64 value; /* this and the next two may be TPN_UNSET */
    gint64 bound;
    gint64 seed;
    double seconds; /* negative when not known */
    char *method;
    gboolean repaired; /* made from a tentative plan that was short of tokens */
    char *reason;      /* why there is no plan */
    char *note;        /* how the search went */
    char *trace;       /* which engines ran, and what they gained; never saved */
    GArray *firings;   /* TpnFiring */
    char *extra;
    char *unread;     /* for a kept schedule that is malformed: its JSON text, to be saved again */
    guint64 revision; /* of the net that it was made for, in this process; 0 if unknown */
    gboolean is_out_of_date; /* the net has changed its meaning since */
    int references; /* private; counted here, as ThreadSanitizer cannot see into GLib's boxes */
} TpnSchedule;

/* Reference counted, and not to be changed once shared. */
TpnSchedule *tpn_schedule_new(TpnStatus status, TpnObjective objective);
/* One that is not shared yet, and so may be changed. */
TpnSchedule *tpn_schedule_copy(const TpnSchedule *schedule);
TpnSchedule *tpn_schedule_ref(TpnSchedule *schedule);
void tpn_schedule_unref(TpnSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnSchedule, tpn_schedule_unref)

/* The pointer holds until the next firing is added. */
TpnFiring *tpn_schedule_add_firing(TpnSchedule *schedule, const char *transition, gint64 start);

/* By start; firings that start together keep their order. */
void tpn_schedule_sort(TpnSchedule *schedule);

/* "Optimal" or "At most 4% above the best possible"; NULL when the bound says nothing of use, or
 * the net has changed since it was proven. */
char *tpn_schedule_describe_quality(const TpnSchedule *schedule);

static inline gboolean tpn_schedule_has_plan(const TpnSchedule *schedule)
{
    return schedule->status == TPN_STATUS_OPTIMAL || schedule->status == TPN_STATUS_FEASIBLE;
}

static inline TpnFiring *tpn_schedule_firing(const TpnSchedule *schedule, guint index)
{
    return &g_array_index(schedule->firings, TpnFiring, index);
}
