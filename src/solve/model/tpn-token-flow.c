#include "tpn-token-flow.h"

GArray *tpn_token_events(const TpnModel *model, const GArray *plan, gboolean with_borrowed)
{
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(TpnTokenEvent));
    for (guint f = 0; f < plan->len; f++) {
        TPN_EACH_LINK_OF_STEP (link, model, tpn_plan_start(plan, f)->transition) {
            TpnRole role = model->roles[link->place];
            if (role == TPN_ROLE_IGNORED || (role == TPN_ROLE_BORROWED && !with_borrowed))
                continue;
            if (link->takes > 0)
                g_array_append_vals(events, &(TpnTokenEvent){link->place, f, -link->takes}, 1);
            if (link->gives > 0)
                g_array_append_vals(events, &(TpnTokenEvent){link->place, f, link->gives}, 1);
        }
    }
    const TpnTokenEvent *all = (const TpnTokenEvent *)events->data;
    g_autofree TpnKeyed *keyed = g_new(TpnKeyed, 2 * (gsize)events->len + 1);
    for (guint e = 0; e < events->len; e++) {
        const TpnStart *start = tpn_plan_start(plan, all[e].firing);
        gint64 end = start->time + model->steps[start->transition].duration;
        keyed[e] = (TpnKeyed){all[e].change > 0 ? 2 * end : 2 * start->time + 1, e};
    }
    tpn_sort_keyed(keyed, keyed + events->len, events->len);
    for (guint e = 0; e < events->len; e++)
        keyed[e].key = all[keyed[e].index].place;
    tpn_sort_keyed(keyed, keyed + events->len, events->len);
    GArray *sorted =
        g_array_set_size(g_array_new(FALSE, FALSE, sizeof(TpnTokenEvent)), events->len);
    for (guint e = 0; e < events->len; e++)
        g_array_index(sorted, TpnTokenEvent, e) = all[keyed[e].index];
    return sorted;
}

guint tpn_token_events_on_place(const GArray *events, guint first)
{
    const TpnTokenEvent *all = (const TpnTokenEvent *)events->data;
    guint end = first;
    while (end < events->len && all[end].place == all[first].place)
        end++;
    return end - first;
}

void tpn_match_tokens(const TpnModel *model, const TpnTokenEvent *events, guint count,
                      GArray *pairs)
{
    const TpnTokenEvent *giver = NULL;
    gint64 left = tpn_net_place(model->net, events->place)->tokens;
    for (const TpnTokenEvent *taker = events; taker < events + count; taker++) {
        for (gint64 wanted = -taker->change; wanted > 0;) {
            while (left <= 0) {
                giver = giver == NULL ? events : giver + 1;
                g_assert(giver < taker);
                left = giver->change;
            }
            if (giver != NULL)
                tpn_pairs_add(pairs, giver->firing, taker->firing);
            gint64 taken = MIN(wanted, left);
            wanted -= taken;
            left -= taken;
        }
    }
}
