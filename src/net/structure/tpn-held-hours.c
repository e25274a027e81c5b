#include "tpn-held-hours.h"

gboolean tpn_step_needs_hours_of(const TpnNet *net, const TpnIncidence *incidence,
                                 const TpnResources *resources, guint transition, guint resource)
{
    TpnLinks links = tpn_incidence_of_transition(incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_resources_of_state(resources, link->place) == resource &&
            (tpn_link_moves_tokens(link) || link->reads > 0))
            return FALSE;
    return tpn_net_transition(net, transition)->duration > 0;
}

gboolean tpn_exceptions_include(const GArray *exceptions, const TpnException *wanted)
{
    TPN_EACH_IN (TpnException, exception, exceptions)
        if (exception->from == wanted->from && exception->to == wanted->to &&
            !exception->open == !wanted->open && exception->away == wanted->away)
            return TRUE;
    return FALSE;
}
