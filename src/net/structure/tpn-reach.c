#include "tpn-reach.h"

static void feed_place(TpnReach *self, TpnLinks links, const gint64 *tokens, GArray *might_fire)
{
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_link_lacks(link, tokens) && --self->obstacles[link->transition] == 0)
            g_array_append_val(might_fire, link->transition);
}

TpnReach *tpn_reach_new(const TpnNet *net, const TpnIncidence *incidence, const gint64 *tokens,
                        const guint8 *barred)
{
    TpnReach *self = g_new0(TpnReach, 1);
    self->obstacles = g_new0(guint, net->transitions->len + 1);
    self->fed = g_new0(guint8, net->places->len + 1);
    g_autoptr(GArray) might_fire = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint t = 0; t < net->transitions->len; t++) {
        self->obstacles[t] = barred != NULL && barred[t];
        TpnLinks links = tpn_incidence_of_transition(incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            self->obstacles[t] += tpn_link_lacks(link, tokens);
        if (self->obstacles[t] == 0)
            g_array_append_val(might_fire, t);
    }
    for (guint i = 0; i < might_fire->len; i++) {
        TpnLinks links =
            tpn_incidence_of_transition(incidence, g_array_index(might_fire, guint, i));
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (tpn_link_side(link) <= 0 || self->fed[link->place])
                continue;
            self->fed[link->place] = TRUE;
            feed_place(self, tpn_incidence_of_place(incidence, link->place), tokens, might_fire);
        }
    }
    return self;
}

void tpn_reach_free(TpnReach *reach)
{
    g_free(reach->obstacles);
    g_free(reach->fed);
    g_free(reach);
}
