#include "tpn-shop.h"

#include "tpn-error.h"

#include <glib/gi18n.h>

gboolean tpn_shop_check_size(gint64 jobs, gint64 machines, gint64 operations, GError **error)
{
    /* An operation has two nodes and four arcs, so nodes reach their limit first. */
    gint64 nodes =
        tpn_capped_add(tpn_capped_add(jobs, machines), tpn_capped_multiply(operations, 2));
    if (nodes <= TPN_MAX_NODES)
        return TRUE;
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("the shop’s net would be past the limit of %d nodes"), TPN_MAX_NODES);
    return FALSE;
}

static guint add_place(TpnNet *net, const char *wanted_id)
{
    g_autofree char *id = tpn_net_free_node_id(net, wanted_id);
    return tpn_net_add_place(net, id);
}

guint tpn_shop_add_machine(TpnNet *net, const char *name)
{
    guint machine = add_place(net, name);
    tpn_net_place(net, machine)->tokens = 1;
    return machine;
}

static guint add_buffer(TpnNet *net, guint job, guint step)
{
    g_autofree char *id = g_strdup_printf("%s.p%u", tpn_net_entity(net, job)->id, step);
    return add_place(net, id);
}

gboolean tpn_shop_drop_instant_steps(GArray *route)
{
    TpnOperation *all = (TpnOperation *)route->data;
    guint kept = 0;
    for (guint first = 0, end = 0; first < route->len; first = end) {
        gboolean is_instant = FALSE;
        for (; end < route->len && (end == first || all[end].is_alternative); end++)
            is_instant |= all[end].duration == 0;
        for (guint i = first; i < end && !is_instant; i++)
            all[kept++] = all[i];
    }
    gboolean has_dropped = kept < route->len;
    g_array_set_size(route, kept);
    return has_dropped;
}

void tpn_shop_describe_operation(TpnNet *net, guint transition, const TpnOperation *operation,
                                 gint64 quantity)
{
    tpn_net_transition(net, transition)->node.name = g_strdup(operation->name);
    if (quantity > 1 && tpn_net_place(net, operation->machine)->tokens > 1)
        tpn_net_transition(net, transition)->parallel = 0;
}

void tpn_shop_add_route(TpnNet *net, guint job, const TpnOperation *route, guint length,
                        gint64 quantity)
{
    guint step = 0;
    guint before = add_buffer(net, job, step);
    guint after = before;
    tpn_net_place(net, before)->tokens = quantity;
    for (guint i = 0; i < length; i++) {
        const TpnOperation *operation = &route[i];
        if (!operation->is_alternative) {
            before = after;
            after = add_buffer(net, job, ++step);
        }
        g_autofree char *wanted = g_strdup_printf("%s.op%u.%s", tpn_net_entity(net, job)->id, step,
                                                  tpn_net_place(net, operation->machine)->node.id);
        g_autofree char *id = tpn_net_free_node_id(net, wanted);
        guint transition = tpn_net_add_transition(net, id, operation->duration, job);
        tpn_net_add_arc(net, before, transition, TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net, operation->machine, transition, TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net, after, transition, TPN_ARC_GIVES, 1);
        tpn_net_add_arc(net, operation->machine, transition, TPN_ARC_GIVES, 1);
        for (guint h = 0; operation->helpers != NULL && h < operation->helpers->len; h++) {
            guint helper = g_array_index(operation->helpers, guint, h);
            tpn_net_add_arc(net, helper, transition, TPN_ARC_TAKES, 1);
            tpn_net_add_arc(net, helper, transition, TPN_ARC_GIVES, 1);
        }
        tpn_shop_describe_operation(net, transition, operation, quantity);
    }
    tpn_net_place(net, after)->target = quantity;
}
