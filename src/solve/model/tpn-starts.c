#include "tpn-starts.h"

#include "tpn-sorting.h"

GArray *tpn_plan_sorted(const GArray *plan)
{
    g_autofree TpnKeyed *keyed = g_new(TpnKeyed, 2 * (gsize)plan->len + 1);
    for (guint f = 0; f < plan->len; f++)
        keyed[f] = (TpnKeyed){tpn_plan_start(plan, f)->time, f};
    tpn_sort_keyed(keyed, keyed + plan->len, plan->len);
    GArray *sorted = g_array_set_size(tpn_plan_new(), plan->len);
    for (guint f = 0; f < plan->len; f++)
        *tpn_plan_start(sorted, f) = *tpn_plan_start(plan, keyed[f].index);
    return sorted;
}
