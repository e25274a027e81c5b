/* Tasks that form chains, as jobs that go through the machines one job after another, each task on
 * the machine where it ends soonest. Times are in ticks, which fit 31 bits and may be rounded. */
#pragma once

#include "tpn-tasks.h"

/* Sequences are tried so many at a time, one in each vector lane. */
#define TPN_LANES 16
#define TPN_ALL_LANES 0xffff
/* The cost of each tick past the horizon. */
#define TPN_OVERRUN_FINE 1e12F

typedef enum {
    TPN_INSTRUCTIONS_PLAIN,
    TPN_INSTRUCTIONS_AVX2,
    TPN_INSTRUCTIONS_AVX512,
} TpnInstructions;

typedef struct {
    gint32 machine;
    gint32 ticks;
} TpnJobOption;

typedef struct {
    guint first_task;
    guint first_option; /* up to the next job's */
    gboolean has_choices;
    gint32 release;
    gint32 grace;
    float weight;
} TpnJob;

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    TpnJob *all;
    guint count;
    TpnJobOption *options;
    guint *group_sizes; /* by option: for a task's first, how many it has */
    guint n_machines;
    gboolean seeks_makespan;
    gboolean has_choices;
    gint32 horizon;
    double tick; /* in the net's steps */
    TpnInstructions instructions;
    gint32 *lanes; /* private */
} TpnJobs;

/* Where a sequence stands after some jobs. */
typedef struct {
    gint32 *free; /* by machine */
    gint32 latest;
    float cost;
} TpnFront;

/* A job that goes next in the lanes whose bits are set. */
typedef struct {
    guint job;
    guint lanes;
} TpnTurn;

/* Those that this processor has. All give the same results. */
TpnInstructions tpn_best_instructions(void);

/* Whether the tasks are chains that mostly pass the machines in one direction. */
gboolean tpn_tasks_are_flow(const TpnTasks *tasks);

TpnJobs *tpn_jobs_new(const TpnTasks *tasks, gboolean seeks_makespan);
void tpn_jobs_free(TpnJobs *jobs);

/* `after` may be `before`. With a timing, it also notes the job's priorities and modes. */
void tpn_jobs_advance(const TpnJobs *self, const TpnFront *before, guint job, TpnFront *after,
                      TpnTiming *timing);
/* The same from the end, for jobs without choices: `free` is what must follow once a machine is
 * free, and `latest` the end that releases alone enforce. */
void tpn_jobs_retreat(const TpnJobs *self, const TpnFront *after, guint job, TpnFront *before);
float tpn_jobs_cost(const TpnJobs *self, const TpnFront *front);

/* Each lane's cost after the turns and then, unless it is NULL, the rest that was retreated over.
 */
void tpn_jobs_run_lanes(const TpnJobs *self, const TpnFront *front, const TpnTurn *turns,
                        guint n_turns, const TpnFront *rest, float *costs);
