/* One worker with a first plan, on which a single engine or its parts can be tried. */
#pragma once

#include "solving.h"
#include "tpn-activities.h"
#include "tpn-agents.h"
#include "tpn-tasks.h"

#define N_SLICES 4

typedef struct {
    TpnSearch search;
    TpnModel *model;
    TpnRelaxation *relaxation;
    TpnLoadPrices *load_prices;
    TpnAgents *agents;
    TpnTasks *tasks;
    TpnActivities *activities;
    TpnWorker worker;
} Bench;

/* `start` may be NULL. */
void bench_set_up(Bench *self, const TpnNet *net, TpnSchedule *start);
/* The same for a net that may have no plan, and without tasks. FALSE if it plainly has none. */
gboolean bench_prepare(Bench *self, const TpnNet *net, TpnSchedule *start);
void bench_tear_down(Bench *self);

/* Asserts after each slice that the best plan is legal. */
void bench_run(Bench *self, const TpnEngine *engine, int n_slices);
