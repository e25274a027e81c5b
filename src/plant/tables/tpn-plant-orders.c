/* An order is an entity. One that waits for another takes a token that the other gives at its end.
 */
#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

#define MAX_NAMED_IN_RING 8

void tpn_order_free(gpointer data)
{
    TpnOrder *order = data;
    g_array_unref(order->waits_for);
    g_array_unref(order->takes);
    g_array_unref(order->gives);
    for (guint s = 0; order->records != NULL && s < order->routing->steps->len; s++) {
        g_clear_pointer(&order->records[s].named, g_ptr_array_unref);
        g_clear_pointer(&order->records[s].way, g_array_unref);
        g_clear_pointer(&order->records[s].setup_way, g_array_unref);
    }
    g_free(order->records);
    g_free(order);
}

TpnOrder *tpn_row_order(TpnRowReader *row, guint column, const char *name)
{
    TpnPlantBuilder *self = row->builder;
    TpnOrder *order = g_hash_table_lookup(self->order_names, name);
    if (order == NULL)
        tpn_row_fail(row, column,
                     tpn_suggest_name(self, self->order_names, name,
                                      _("Add it to Orders, or remove it here.")),
                     _("There is no order “%s”."), name);
    return order;
}

static TpnRouting *find_routing(TpnRowReader *row, const char *name)
{
    TpnPlantBuilder *self = row->builder;
    const char *product = tpn_row_text(row, TPN_ORDERS_PRODUCT);
    TpnRouting *routing = g_hash_table_lookup(self->routings, *product != '\0' ? product : name);
    /* Some exports list the operations of each order. */
    if (routing == NULL)
        routing = g_hash_table_lookup(self->routings, name);
    product = *product != '\0' ? product : name;
    if (routing == NULL)
        tpn_row_fail(
            row, TPN_ORDERS_PRODUCT,
            tpn_suggest_name(self, self->routings, product, _("Add its steps to Routings.")),
            _("The product “%s” of order “%s” has no routing."), product, name);
    return routing;
}

static void check_length(TpnRowReader *row, const TpnOrder *order)
{
    TPN_EACH_POINTER (TpnStep, step, order->routing->steps)
        TPN_EACH_POINTER (TpnPlantOperation, operation, step->operations)
            if (!row->is_faulty &&
                tpn_operation_steps(row->builder, order, operation) > TPN_MAX_NUMBER)
                tpn_row_fail(row, TPN_ORDERS_QUANTITY,
                             _("Check the quantity and the time per piece."),
                             _("Step “%s” would take too long."), step->name);
}

static void add_entity(TpnRowReader *row, TpnOrder *order, TpnEntity values)
{
    TpnNet *net = row->builder->net;
    order->entity = tpn_net_add_entity(net, order->name);
    TpnEntity *entity = tpn_net_entity(net, order->entity);
    entity->release = MAX(values.release, 0);
    entity->due = values.due;
    entity->weight = values.weight;
    tpn_notes_add(&entity->notes, "item", tpn_row_text(row, TPN_ORDERS_PRODUCT));
    tpn_notes_add(&entity->notes, "quantity", tpn_row_text(row, TPN_ORDERS_QUANTITY));
    tpn_row_add_notes(row, &entity->notes);
    if (values.due != TPN_UNSET)
        net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
}

static void read_order(TpnRowReader *row)
{
    TpnPlantBuilder *self = row->builder;
    const char *name = tpn_row_text(row, TPN_ORDERS_ORDER);
    if (g_hash_table_contains(self->order_names, name))
        tpn_row_fail(row, TPN_ORDERS_ORDER, _("Remove one of the rows, or rename it."),
                     _("The order “%s” is listed twice."), name);
    if (row->is_faulty)
        return;
    TpnOrder *order = g_new(TpnOrder, 1);
    *order = (TpnOrder){name,
                        row->row,
                        find_routing(row, name),
                        .index = self->orders->len,
                        .waits_for = g_array_new(FALSE, FALSE, sizeof(TpnOrderLink)),
                        .takes = g_array_new(FALSE, FALSE, sizeof(guint)),
                        .gives = g_array_new(FALSE, FALSE, sizeof(guint))};
    g_ptr_array_add(self->orders, order);
    g_hash_table_insert(self->order_names, (char *)name, order);
    order->quantity = tpn_row_value(row, TPN_ORDERS_QUANTITY, TPN_VALUE_ONE);
    TpnEntity values = {.release = tpn_row_moment(row, TPN_ORDERS_RELEASE, TPN_ROUND_UP)};
    values.due = tpn_row_moment(row, TPN_ORDERS_DUE, TPN_ROUND_DOWN | TPN_END_OF_DAY);
    values.weight = tpn_row_value(row, TPN_ORDERS_WEIGHT, 1);
    if (order->routing != NULL)
        check_length(row, order);
    order->is_left_out = row->is_faulty || order->routing == NULL || order->routing->is_faulty;
    if (order->is_left_out)
        return;
    tpn_routing_mark_used(order->routing);
    add_entity(row, order, values);
}

static void read_links(TpnPlantBuilder *self, TpnOrder *order, guint column)
{
    TpnRowReader row = tpn_row_at(self, TPN_ORDERS, order->row);
    const char *text = tpn_row_text(&row, column);
    if (*text == '\0')
        return;
    g_auto(GStrv) names =
        tpn_split_names(text, g_hash_table_contains(self->order_names, text) ? "" : ",;|");
    for (guint n = 0; names[n] != NULL; n++) {
        TpnOrder *other = tpn_row_order(&row, column, names[n]);
        gboolean is_after = column == TPN_ORDERS_AFTER;
        if (other != NULL)
            g_array_append_vals(is_after ? order->waits_for : other->waits_for,
                                &(TpnOrderLink){is_after ? other : order, order->row, column}, 1);
    }
}

void tpn_orders_read(TpnPlantBuilder *self)
{
    tpn_rows_read(self, TPN_ORDERS, read_order);
    TPN_EACH_POINTER (TpnOrder, order, self->orders) {
        read_links(self, order, TPN_ORDERS_AFTER);
        read_links(self, order, TPN_ORDERS_BEFORE);
    }
}

static void refuse_ring(TpnPlantBuilder *self, const TpnOrderLink *link, TpnOrder **ring,
                        guint length)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint o = 0; o < MIN(length, MAX_NAMED_IN_RING); o++)
        g_string_append_printf(names, "%s → ", ring[o]->name);
    g_string_append_printf(names, "%s%s", length > MAX_NAMED_IN_RING ? "… → " : "", ring[0]->name);
    TpnRowReader row = tpn_row_at(self, TPN_ORDERS, link->row);
    tpn_row_fail(&row, link->column, _("Remove one of these links."),
                 _("Orders wait for each other: %s."), names->str);
}

/* A depth-first search, which drops each link that closes a ring. */
static void break_rings(TpnPlantBuilder *self)
{
    guint count = self->orders->len;
    g_autofree TpnOrder **path = g_new(TpnOrder *, count + 1);
    g_autofree guint *depths = g_new0(guint, count + 1); /* from 1; TPN_NONE once it is left */
    g_autofree guint *next_links = g_new0(guint, count + 1);
    TPN_EACH_POINTER (TpnOrder, root, self->orders) {
        guint depth = depths[root->index] == 0;
        path[0] = root;
        while (depth > 0) {
            TpnOrder *order = path[depth - 1];
            depths[order->index] = depth;
            if (next_links[order->index] == order->waits_for->len) {
                depths[order->index] = TPN_NONE;
                depth--;
                continue;
            }
            TpnOrderLink *link =
                &g_array_index(order->waits_for, TpnOrderLink, next_links[order->index]++);
            guint seen = depths[link->order->index];
            if (seen == 0) {
                path[depth++] = link->order;
            } else if (seen != TPN_NONE) {
                refuse_ring(self, link, path + seen - 1, depth - seen + 1);
                link->order = NULL;
            }
        }
    }
}

void tpn_order_links_build(TpnPlantBuilder *self)
{
    break_rings(self);
    /* For each order, the last that was linked to it. */
    g_autofree TpnOrder **followers = g_new0(TpnOrder *, self->orders->len + 1);
    TPN_EACH_POINTER (TpnOrder, order, self->orders) {
        /* What has begun waits no more. */
        if (order->is_left_out || tpn_order_has_begun(order, 0))
            continue;
        TPN_EACH_IN (TpnOrderLink, link, order->waits_for) {
            TpnOrder *earlier = link->order;
            if (earlier == NULL || earlier->is_left_out || followers[earlier->index] == order ||
                !tpn_build_has_room(self, 1))
                continue;
            followers[earlier->index] = order;
            guint place = tpn_build_place(self, earlier->name, ">", order->name, NULL);
            g_array_append_val(order->takes, place);
            g_array_append_val(earlier->gives, place);
        }
    }
}
