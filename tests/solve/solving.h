/* Shared by the solver's tests. Work is limited in place of time, so that no test depends on the
 * machine's speed. */
#pragma once

#include "test-support.h"
#include "tpn-solver.h"

TpnSolveOptions options_for(TpnMethod method, gint64 iterations);

/* Asserts that the result is legal, or says why there is none. */
TpnSchedule *solve_with(const TpnNet *net, TpnSolveOptions options);

/* `optimum` is TPN_UNSET if there is no legal schedule. */
void assert_truthful(const TpnSchedule *schedule, gint64 optimum);
/* The same, and that the schedule proves it. */
void assert_proven(const TpnSchedule *schedule, gint64 optimum);

void assert_same_firings(const TpnSchedule *a, const TpnSchedule *b);

typedef void (*SmallNetTest)(const TpnNet *net, const char *name, gint64 optimum);
/* Adds a test under `prefix` for each net in that folder of tests/data. */
void add_small_nets(const char *prefix, const char *folder, SmallNetTest test);
