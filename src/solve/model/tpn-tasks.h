/* A plan's firings as tasks: tokens that flow become precedences, borrowed places become resources,
 * and twins become modes. Every timing of them is a plan of the net. For shops, lots and projects
 * nothing is lost; where tokens that flow are contested, their order stays as in the plan. */
#pragma once

#include "tpn-sorting.h"
#include "tpn-worker.h"

/* Tasks know the features of no later format. */
#define TPN_TASKS_SUPPORT ((TpnFeatures)0)

typedef struct {
    guint resource;
    gint64 amount;
} TpnDemand;

typedef struct {
    guint transition;
    gint64 duration;
    guint first_demand; /* up to the next mode's */
} TpnMode;

/* A mode on one token of its resource. */
typedef struct {
    guint mode;
    guint machine; /* or TPN_NONE if it needs none */
    gint64 duration;
} TpnOption;

/* Tasks of one kind share their modes and options. */
typedef struct {
    guint entity;
    gint64 release;
    guint first_mode;
    guint n_modes;
    guint first_option;
    guint n_options;
    guint next_of_kind;
} TpnTask;

/* Tasks are numbered so that each comes after those that it waits for. */
struct TpnTasks {
    TpnArena *arena;
    const TpnModel *model;
    guint count;
    TpnTask *all;
    TpnLists before;
    TpnLists after;
    TpnMode *modes;
    guint n_modes;
    TpnDemand *demands;
    gint64 *capacities;
    guint n_resources;
    TpnOption *options; /* NULL unless every mode needs at most one machine */
    guint n_machines;
    gboolean has_contest; /* for tokens that flow */
    double mean_duration;
    GHashTable *first_of_kind; /* plus one */
};

typedef struct {
    gint64 *starts; /* by task; or any numbers that rise along precedences, as priorities */
    guint *modes;
    gint64 score;
} TpnTiming;

TpnTasks *tpn_tasks_new(const TpnModel *model, const GArray *plan);
void tpn_tasks_free(TpnTasks *tasks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnTasks, tpn_tasks_free)

TpnTiming tpn_timing_new(const TpnTasks *tasks, TpnArena *arena);
void tpn_timing_copy(const TpnTasks *tasks, TpnTiming *to, const TpnTiming *from);
/* Raises priorities until they rise along precedences. */
void tpn_timing_mend(const TpnTasks *tasks, TpnTiming *timing);
/* `keyed` has room for twice the tasks. */
void tpn_timing_sort(const TpnTasks *tasks, const TpnTiming *timing, TpnKeyed *keyed);

/* Reads priorities from a plan. FALSE if it has other firings than the tasks. */
gboolean tpn_timing_read(const TpnTasks *tasks, TpnTiming *timing, const GArray *plan);
GArray *tpn_timing_to_plan(const TpnTasks *tasks, const TpnTiming *timing);

#define TPN_EACH_DEMAND(demand, tasks, mode)                                                       \
    for (const TpnDemand *(demand) = (tasks)->demands + (tasks)->modes[mode].first_demand;         \
         (demand) < (tasks)->demands + (tasks)->modes[(mode) + 1].first_demand; (demand)++)
