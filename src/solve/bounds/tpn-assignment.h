/* The assignment problem, by shortest augmenting paths. */
#pragma once

#include <glib.h>

#define TPN_MAX_ASSIGNMENT_COST (G_GINT64_CONSTANT(1) << 50)

/* The least sum of n costs, one from each row and each column. The costs are by rows, and from 0 to
 * the limit above. n is at most 1,000. Adds what it took to `work`. */
gint64 tpn_least_assignment(const gint64 *costs, guint n, gint64 *work);
