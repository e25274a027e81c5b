/* Tasks are read from one plan. A bound on their timings is a bound on the net only if every legal
 * plan contains them. */
#pragma once

#include "tpn-tasks.h"

/* Whether every plan has a firing for each task, and those firings keep the tasks' precedences.
 * Whatever else it fires can then only take resources away and end entities later. If so, the
 * tasks of a kind can be taken to run in the order of their numbers. */
gboolean tpn_tasks_are_forced(const TpnTasks *tasks, const TpnRelaxation *relaxation);
