/* Times tasks in one pass, first come, first served: each resource takes them in the order in which
 * they become ready, and a task takes the mode that ends soonest. */
#pragma once

#include "tpn-tasks.h"

GArray *tpn_dispatch(const TpnTasks *tasks);
