#include "tpn-entities.h"

#include "tpn-chains.h"
#include "tpn-namer.h"

guint tpn_add_entity(TpnNet *net)
{
    g_autoptr(TpnNamer) namer = tpn_namer_new(net, TPN_ENTITIES);
    const char *last =
        net->entities->len > 0 ? tpn_net_entity(net, net->entities->len - 1)->id : "J1";
    gboolean is_numbered = g_ascii_isdigit(last[strlen(last) - 1]);
    return tpn_net_add_entity(net, tpn_namer_take(namer, is_numbered ? last : "J1"));
}

void tpn_assign(TpnNet *net, const TpnSelection *selection, guint entity)
{
    g_return_if_fail(entity == TPN_NONE || entity < net->entities->len);
    for (guint i = 0; i < selection->transitions->len; i++)
        tpn_net_transition(net, g_array_index(selection->transitions, guint, i))->entity = entity;
}

void tpn_delete_entity(TpnNet *net, guint entity, gboolean with_nodes)
{
    g_return_if_fail(entity < net->entities->len);
    g_autoptr(TpnSelection) own = with_nodes ? tpn_select_subnet(net, entity) : tpn_selection_new();
    g_autofree gboolean *nodes = tpn_selection_flag_nodes(own, net);
    g_autofree gboolean *entities = g_new0(gboolean, net->entities->len);
    entities[entity] = TRUE;
    tpn_net_remove(net, entities, nodes, nodes + net->places->len, NULL);
}

GArray *tpn_selection_entities(const TpnSelection *selection, const TpnNet *net)
{
    GArray *entities = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree gboolean *seen = g_new0(gboolean, net->entities->len + 1);
    for (guint i = 0; i < selection->transitions->len; i++) {
        guint e = tpn_net_transition(net, g_array_index(selection->transitions, guint, i))->entity;
        if (e != TPN_NONE && !seen[e]) {
            seen[e] = TRUE;
            g_array_append_val(entities, e);
        }
    }
    return entities;
}
