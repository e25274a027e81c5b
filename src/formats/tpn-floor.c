#include "tpn-floor.h"

#include "tpn-error.h"

#include <glib/gi18n.h>

gboolean tpn_floor_check_size(gint64 stations, gint64 lanes, gint64 vehicles, GError **error)
{
    /* A move has four arcs, so nodes reach their limit first. */
    gint64 nodes = tpn_capped_add(stations, tpn_capped_multiply(stations + lanes, vehicles));
    if (nodes <= TPN_MAX_NODES)
        return TRUE;
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("the vehicles’ net would have %" PRId64 " nodes, past the limit of %d"), nodes,
                TPN_MAX_NODES);
    return FALSE;
}

/* Returns the first. */
static guint add_places(TpnNet *net, const GArray *stations, const char *owner, char separator)
{
    guint first = net->places->len;
    g_autoptr(GString) id = g_string_new(NULL);
    for (guint s = 0; s < stations->len; s++) {
        const TpnStation *station = &g_array_index(stations, TpnStation, s);
        g_string_append(g_string_append_c(g_string_assign(id, owner), separator), station->name);
        tpn_net_add_place(net, id->str);
        tpn_net_place(net, first + s)->has_floor = separator == '@';
        tpn_net_place(net, first + s)->floor = station->position;
    }
    return first;
}

static void add_vehicle(TpnNet *net, const GArray *stations, const GArray *lanes,
                        const TpnVehicle *vehicle)
{
    g_autofree char *name = g_strdup_printf("AGV%u", net->entities->len + 1);
    guint entity = tpn_net_add_entity(net, name);
    guint at = add_places(net, stations, name, '@');
    tpn_net_place(net, vehicle->start)->tokens = 0;
    tpn_net_place(net, at + vehicle->start)->tokens = 1;
    tpn_net_place(net, at + vehicle->goal)->target = 1;
    for (guint l = 0; l < lanes->len; l++) {
        const TpnLane *lane = &g_array_index(lanes, TpnLane, l);
        g_autofree char *id =
            g_strconcat(name, ":", g_array_index(stations, TpnStation, lane->from).name, ">",
                        g_array_index(stations, TpnStation, lane->to).name, NULL);
        guint move = tpn_net_add_transition(net, id, lane->duration, entity);
        tpn_net_add_arc(net, at + lane->from, move, TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net, lane->to, move, TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net, at + lane->to, move, TPN_ARC_GIVES, 1);
        tpn_net_add_arc(net, lane->from, move, TPN_ARC_GIVES, 1);
    }
}

TpnNet *tpn_floor_build(const GArray *stations, const GArray *lanes, const GArray *vehicles)
{
    TpnNet *net = tpn_net_new();
    add_places(net, stations, "free", '.');
    for (guint s = 0; s < stations->len; s++)
        tpn_net_place(net, s)->tokens = 1;
    for (guint v = 0; v < vehicles->len; v++)
        add_vehicle(net, stations, lanes, &g_array_index(vehicles, TpnVehicle, v));
    return net;
}
