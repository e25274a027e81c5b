#include "tpn-blocking-shop.h"

/* Where a job can stand between two steps, and the machine that it then holds, or TPN_NONE. */
typedef struct {
    guint place;
    guint machine;
} Stand;

/* Such as "J1.load2.Saw". */
static char *new_id(const TpnNet *net, guint job, const char *word, guint step, guint machine)
{
    GString *id = g_string_new(NULL);
    g_string_printf(id, "%s.%s", tpn_net_entity(net, job)->id, word);
    if (step > 0)
        g_string_append_printf(id, "%u", step);
    if (machine != TPN_NONE)
        g_string_append_printf(id, ".%s", tpn_net_place(net, machine)->node.id);
    g_autofree char *wanted = g_string_free(id, FALSE);
    return tpn_net_free_node_id(net, wanted);
}

static Stand add_stand(TpnNet *net, guint job, const char *word, guint step, guint machine)
{
    g_autofree char *id = new_id(net, job, word, step, machine);
    return (Stand){tpn_net_add_place(net, id), machine};
}

static void add_move(TpnNet *net, guint job, const char *word, guint step, gint64 duration,
                     Stand from, Stand to)
{
    g_autofree char *id =
        new_id(net, job, word, step, to.machine != TPN_NONE ? to.machine : from.machine);
    guint move = tpn_net_add_transition(net, id, duration, job);
    tpn_net_add_arc(net, from.place, move, TPN_ARC_TAKES, 1);
    if (to.machine != from.machine && to.machine != TPN_NONE)
        tpn_net_add_arc(net, to.machine, move, TPN_ARC_TAKES, 1);
    tpn_net_add_arc(net, to.place, move, TPN_ARC_GIVES, 1);
    if (to.machine != from.machine && from.machine != TPN_NONE)
        tpn_net_add_arc(net, from.machine, move, TPN_ARC_GIVES, 1);
}

gint64 tpn_shop_count_blocking_nodes(const TpnOperation *route, guint length)
{
    gint64 nodes = 0;
    gint64 before = 0;
    gint64 after = 1;
    for (guint i = 0; i < length; i++, after++) {
        if (!route[i].is_alternative) {
            before = after;
            after = 0;
        }
        nodes += 3 + before;
    }
    return length > 0 ? nodes + 2 + after : 1;
}

gboolean tpn_shop_add_blocking_route(TpnNet *net, guint job, const TpnOperation *route,
                                     guint length, gint64 quantity, GError **error)
{
    if (!tpn_shop_check_size(net->places->len + net->transitions->len,
                             tpn_shop_count_blocking_nodes(route, length), 0, error))
        return FALSE;
    if (length == 0) {
        tpn_shop_add_route(net, job, route, length, quantity);
        return TRUE;
    }
    g_autoptr(GArray) before = g_array_new(FALSE, FALSE, sizeof(Stand));
    g_autoptr(GArray) after = g_array_new(FALSE, FALSE, sizeof(Stand));
    Stand start = add_stand(net, job, "in", 0, TPN_NONE);
    tpn_net_place(net, start.place)->tokens = quantity;
    g_array_append_val(after, start);
    for (guint i = 0, step = 0; i < length; i++) {
        if (!route[i].is_alternative) {
            g_array_append_vals(g_array_set_size(before, 0), after->data, after->len);
            g_array_set_size(after, 0);
            step++;
        }
        Stand loaded = add_stand(net, job, "on", step, route[i].machine);
        Stand done = add_stand(net, job, "done", step, route[i].machine);
        for (guint b = 0; b < before->len; b++)
            add_move(net, job, "load", step, 1, g_array_index(before, Stand, b), loaded);
        add_move(net, job, "op", step, route[i].duration, loaded, done);
        tpn_shop_describe_operation(net, net->transitions->len - 1, &route[i], quantity);
        g_array_append_val(after, done);
    }
    Stand end = add_stand(net, job, "out", 0, TPN_NONE);
    tpn_net_place(net, end.place)->target = quantity;
    for (guint a = 0; a < after->len; a++)
        add_move(net, job, "unload", 0, 1, g_array_index(after, Stand, a), end);
    return TRUE;
}
