#include "tpn-forcing.h"

guint8 *tpn_find_unrivalled(const TpnModel *model, const TpnWaiting *waiting)
{
    guint8 *has_no_rival = g_new0(guint8, model->n_steps + 1);
    for (guint t = 0; t < model->n_steps; t++)
        has_no_rival[t] =
            waiting == NULL && model->steps[t].kind == t && model->steps[t].next_twin == TPN_NONE;
    for (guint pin = 0; pin < model->n_pins; pin++)
        has_no_rival[model->pins[pin].transition] = FALSE;
    for (guint p = 0; p < model->n_places; p++) {
        guint n_users = 0;
        gboolean inhibits = FALSE;
        TPN_EACH_LINK_OF_PLACE (link, model, p) {
            n_users += tpn_link_needs(link) > 0;
            inhibits |= link->inhibits > 0;
        }
        TPN_EACH_LINK_OF_PLACE (link, model, p)
            if (inhibits || (n_users > 1 && link->takes > 0))
                has_no_rival[link->transition] = FALSE;
    }
    return has_no_rival;
}
