/* A schedule in a planner's terms: jobs, their operations, the resources that they hold, and what
 * each operation waited for. A plan borrows its net, and does not change. */
#pragma once

#include "tpn-holdings.h"

/* A stretch of time in which nothing is done while the hours are closed. */
typedef struct {
    gint64 start;
    gint64 end;
    const TpnHours *hours; /* the timeline's; NULL if they are open throughout */
} TpnPause;

/* What a task needs of the place that it waits for. */
typedef enum {
    TPN_NEED_TAKE,
    TPN_NEED_READ,
    TPN_NEED_FEWER, /* an inhibitor arc */
} TpnNeed;

/* One firing. Its index is that of the timeline's occurrence, so tasks are in order of start. */
typedef struct {
    guint transition;
    guint job;
    gint64 start;
    gint64 end;
    const char *label;
    guint use;      /* the resource that it runs on, in `uses`; or TPN_NONE */
    guint resource; /* that of the use. An instant task may have one without a use */
    TpnOccurrenceKind kind;
    guint changes; /* for a changeover, its resource; else TPN_NONE */
    TpnPause pause;
    gint64 paused; /* how long, in all */

    /* A record waits for nothing. To a changeover, its machine's earlier work counts as its job's.
     */
    gint64 ready;    /* since when its own job, and now, would have let it start */
    guint previous;  /* the job's task that ended then; TPN_NONE if the release or now decided */
    guint input;     /* the job's task that delivered its last input; or TPN_NONE */
    gint64 possible; /* since when all other tokens were there too; see tpn-delays.h for hours */
    guint awaited;   /* the resource or stock that came last, after `ready`: a place, or TPN_NONE */
    guint supplier;  /* the task that freed or made it, or that took the inhibiting tokens */
    TpnNeed need;
} TpnTask;

typedef struct {
    const TpnEntity *entity;
    const char *label;
    GArray *tasks;      /* guint, by start */
    GArray *busy;       /* TpnStretch: when any of them runs */
    guint last;         /* the task that ends last; TPN_NONE if there is nothing to do */
    guint longest_wait; /* the task that waited longest for a resource or stock; or TPN_NONE */
    gint64 start;
    gint64 completion;
    gint64 tardiness;
    gint64 flow;         /* from release to completion */
    gint64 waiting;      /* the part of that in which nothing of the job runs */
    gint64 paused;       /* the part in which all that runs is paused */
    gboolean is_support; /* changeovers or a delivery: no order, so not in the jobs' figures */
} TpnJob;

/* A part of a use in which the job holds the resource without working. */
typedef struct {
    gint64 start;
    gint64 end;
    guint next; /* the task that the job is waiting to start; or TPN_NONE */
} TpnBlockage;

typedef struct {
    TpnHolding holding;
    guint resource;
    guint task;           /* the longest that runs in it; or TPN_NONE */
    guint first_blockage; /* in `blockages` */
    guint n_blockages;
    gint64 blocked;    /* while the resource is open */
    guint first_pause; /* in `pauses`, by start: those of its tasks and of its blockages */
    guint n_pauses;
    guint pinned; /* its first task that is; or TPN_NONE */
} TpnUse;

typedef struct {
    guint place; /* the first of its states */
    const char *label;
    const TpnHours *hours;
    gint64 capacity;
    guint first_use; /* in `uses` */
    guint n_uses;
    double utilisation; /* working, as a share of the open hours of the units that are not away */
    double changing;    /* the part of that spent on its own changeovers, as the same share */
    double blocked;     /* held without working, as the same share */
    gint64 queueing;    /* how long jobs waited for it while they could have worked */
} TpnResource;

typedef struct {
    gint64 time;
    gint64 tokens; /* from then on */
} TpnLevel;

typedef struct {
    const TpnNet *net;
    TpnSchedule *schedule;
    TpnIncidence *incidence;
    TpnDecomposition *decomposition;
    TpnResources *invariants;
    TpnTimeline *timeline;
    gboolean is_tentative; /* it may use more than there is */
    gboolean is_on_floor;  /* its jobs move between places that have a floor position */
    gint64 begin;          /* now, or the start of the first record */
    gint64 end;

    GArray *tasks;            /* TpnTask */
    GArray *jobs;             /* TpnJob, by subnet */
    GArray *resources;        /* TpnResource: the invariants, but one for those that share a row */
    GArray *uses;             /* TpnUse, by resource and then start */
    GArray *blockages;        /* TpnBlockage */
    GArray *pauses;           /* TpnPause */
    GArray *stocks;           /* guint: shared places that are made or used up */
    guint *resource_of_place; /* TPN_NONE for a place that is no state of one */
    GStringChunk *labels;     /* private */
} TpnPlan;

/* NULL, with an error, if the schedule has no plan or does not fit the net. */
TpnPlan *tpn_plan_new(const TpnNet *net, TpnSchedule *schedule, GError **error);
TpnPlan *tpn_plan_new_tentative(const TpnNet *net, TpnSchedule *schedule);
void tpn_plan_free(TpnPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlan, tpn_plan_free)

/* A new array of TpnLevel that starts at time 0: a place's tokens once all that starts at a time
 * has taken its share. */
GArray *tpn_plan_levels(const TpnPlan *plan, guint place);

/* The same for the sum of a resource's states. */
GArray *tpn_plan_free_units(const TpnPlan *plan, guint resource);

/* A new array of TpnStretch in which the levels are below `least`, up to `end`. */
GArray *tpn_find_shortages(const GArray *levels, gint64 least, gint64 end);

/* Without the "free." that marks a station's place. */
const char *tpn_plan_place_label(const TpnNet *net, guint place);

/* The same, but a machine's name for each of its states. */
const char *tpn_plan_awaited_label(const TpnPlan *plan, guint place);

/* The resource that an invariant is shown as. */
guint tpn_plan_resource_of(const TpnPlan *plan, guint invariant);

/* The pause in those steps. A record may begin before step 0, where there are no hours. */
TpnPause tpn_pause_within(const TpnHours *hours, gint64 start, gint64 end);
/* How many of the steps from ≤ k < to it pauses for. */
gint64 tpn_pause_count(const TpnPause *pause, gint64 from, gint64 to);

/* Every resource that the task takes or runs on, joined by commas; empty if there is none. */
char *tpn_plan_task_resources(const TpnPlan *plan, guint task);

/* How many of the job's tasks start before the time. */
guint tpn_plan_count_started(const TpnPlan *plan, const TpnJob *job, double time);

/* The job's task that started last by that time, else its first; TPN_NONE if it has none. */
guint tpn_plan_current_task(const TpnPlan *plan, guint job, double time);

static inline gboolean tpn_task_is_record(const TpnTask *task)
{
    return task->kind == TPN_OCCURRENCE_DONE || task->kind == TPN_OCCURRENCE_RUNNING;
}

static inline gint64 tpn_task_work(const TpnTask *task)
{
    return task->end - task->start - task->paused;
}

static inline TpnTask *tpn_plan_task(const TpnPlan *plan, guint index)
{
    return &g_array_index(plan->tasks, TpnTask, index);
}

static inline TpnJob *tpn_plan_job(const TpnPlan *plan, guint index)
{
    return &g_array_index(plan->jobs, TpnJob, index);
}

static inline TpnResource *tpn_plan_resource(const TpnPlan *plan, guint index)
{
    return &g_array_index(plan->resources, TpnResource, index);
}

static inline TpnUse *tpn_plan_use(const TpnPlan *plan, guint index)
{
    return &g_array_index(plan->uses, TpnUse, index);
}

static inline TpnBlockage *tpn_use_blockage(const TpnPlan *plan, const TpnUse *use, guint index)
{
    return &g_array_index(plan->blockages, TpnBlockage, use->first_blockage + index);
}
