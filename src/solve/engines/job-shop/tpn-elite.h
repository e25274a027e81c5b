/* A pool of good timings to breed from. They are kept apart by a distance that shrinks to nothing
 * as the engine's budget runs out, so that the pool converges when the time ends and not before. */
#pragma once

#include "tpn-tasks.h"

typedef struct {
    const TpnTasks *tasks;
    TpnTiming *members;
    guint count;
    guint capacity;
    double spacing; /* the least distance at first, as a share of that in the first full pool */

    double first_distance; /* private from here on */
    double first_budget;
} TpnElite;

void tpn_elite_init(TpnElite *self, const TpnTasks *tasks, guint capacity, double spacing,
                    TpnArena *arena);
void tpn_elite_add(TpnElite *self, TpnWorker *worker, const TpnTiming *timing);
/* Two different members, if there are two. */
void tpn_elite_pick(const TpnElite *self, TpnRandom *random, const TpnTiming **parents);

/* Priorities between two timings, which keep every order that both agree on. */
void tpn_timing_blend(const TpnTasks *tasks, TpnTiming *child, const TpnTiming *const *parents,
                      TpnRandom *random);
/* Shifts each entity, and then each task, by up to so much. */
void tpn_timing_shake(const TpnTasks *tasks, TpnTiming *timing, double by_entity, double by_task,
                      TpnRandom *random);
