/* A plan as the solver keeps it. */
#pragma once

#include <glib.h>

/* A plan is a GArray of these. It holds the pins but not the records, and firings of the same time
 * happen in its order. */
typedef struct {
    guint transition;
    gint64 time;
} TpnStart;

static inline GArray *tpn_plan_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TpnStart));
}

static inline TpnStart *tpn_plan_start(const GArray *plan, guint index)
{
    return &g_array_index(plan, TpnStart, index);
}

/* A new plan, by time. Firings of the same time keep their order. */
GArray *tpn_plan_sorted(const GArray *plan);
