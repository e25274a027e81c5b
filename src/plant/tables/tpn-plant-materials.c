/* A material is a place that operations take from and deliveries give to. */
#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

typedef struct {
    const char *date;
    gint64 step;
    gint64 amount;
} Delivery;

void tpn_material_free(gpointer data)
{
    g_array_unref(((TpnMaterial *)data)->deliveries);
    g_free(data);
}

static void read_material(TpnRowReader *row)
{
    TpnPlantBuilder *self = row->builder;
    const char *name = tpn_row_text(row, TPN_MATERIALS_MATERIAL);
    TpnMaterial *material = g_hash_table_lookup(self->material_names, name);
    if (material == NULL) {
        material = g_new(TpnMaterial, 1);
        *material = (TpnMaterial){name, row->row, .divisor = TPN_VALUE_ONE, .place = TPN_NONE,
                                  .deliveries = g_array_new(FALSE, FALSE, sizeof(Delivery))};
        g_ptr_array_add(self->materials, material);
        g_hash_table_insert(self->material_names, (char *)name, material);
    }
    Delivery delivery = {tpn_row_text(row, TPN_MATERIALS_DATE),
                         tpn_row_moment(row, TPN_MATERIALS_DATE, TPN_ROUND_UP)};
    delivery.amount = tpn_row_value(row, TPN_MATERIALS_QUANTITY, 0);
    if (row->is_faulty || delivery.amount == 0)
        return;
    material->supply = tpn_capped_add(material->supply, delivery.amount);
    material->divisor = tpn_common_divisor(material->divisor, delivery.amount);
    if (delivery.step <= self->net->now)
        material->stock = tpn_capped_add(material->stock, delivery.amount);
    else
        g_array_append_val(material->deliveries, delivery);
}

void tpn_materials_read(TpnPlantBuilder *self)
{
    tpn_rows_read(self, TPN_MATERIALS, read_material);
}

static gint64 demand_of(const TpnOrder *order, const TpnPlantOperation *operation)
{
    return tpn_multiply_by_amount(operation->amount, order->quantity);
}

gint64 tpn_material_tokens(const TpnOrder *order, const TpnPlantOperation *operation)
{
    return MIN(tpn_divide_up(demand_of(order, operation), operation->material->unit),
               TPN_MAX_NUMBER);
}

/* A step surely takes a material only if all its alternatives do. */
static void count_demand(const TpnOrder *order, const TpnStep *step)
{
    TpnMaterial *first = ((TpnPlantOperation *)step->operations->pdata[0])->material;
    gint64 least = TPN_TOO_LARGE;
    TPN_EACH_POINTER (TpnPlantOperation, operation, step->operations) {
        TpnMaterial *material = operation->material;
        gint64 demand = material != NULL ? demand_of(order, operation) : 0;
        least = MIN(least, material == first ? demand : 0);
        if (material != NULL) {
            material->is_used = TRUE;
            material->divisor = tpn_common_divisor(material->divisor, demand);
        }
    }
    if (first != NULL)
        first->least_demand = tpn_capped_add(first->least_demand, least);
}

static void check_supply(TpnPlantBuilder *self, const TpnMaterial *material)
{
    if (material->least_demand <= material->supply)
        return;
    g_autofree char *demand = tpn_value_write_number(material->least_demand);
    g_autofree char *supply = tpn_value_write_number(material->supply);
    TpnRowReader row = tpn_row_at(self, TPN_MATERIALS, material->row);
    tpn_row_fail(&row, TPN_MATERIALS_QUANTITY, _("Add a delivery, or remove orders."),
                 _("“%s” never suffices: the orders need %s, and stock and deliveries are %s."),
                 material->name, demand, supply);
}

static int compare_deliveries(gconstpointer first, gconstpointer second)
{
    const Delivery *a = first;
    const Delivery *b = second;
    return a->step != b->step ? tpn_compare(a->step, b->step) : strcmp(a->date, b->date);
}

/* It has no target, so a delivery that nothing needs does not lengthen the plan. */
static void build_delivery(TpnPlantBuilder *self, const TpnMaterial *material, Delivery delivery)
{
    g_autofree char *id = g_strconcat(material->name, " ", delivery.date, NULL);
    guint entity = tpn_build_helper_entity(self, id);
    tpn_net_entity(self->net, entity)->release = delivery.step;
    guint coming = tpn_build_place(self, id, ".coming", NULL);
    tpn_net_place(self->net, coming)->tokens = 1;
    guint arrival = tpn_build_transition(self, entity, 0, id, ".arrives", NULL);
    tpn_net_transition(self->net, arrival)->node.name = g_strdup(_("Delivery"));
    tpn_build_arc(self, coming, TPN_ARC_TAKES, 1);
    tpn_build_arc(self, material->place, TPN_ARC_GIVES, delivery.amount / material->unit);
}

static void build_material(TpnPlantBuilder *self, TpnMaterial *material)
{
    material->unit = TPN_VALUE_ONE;
    while (material->divisor % material->unit != 0)
        material->unit /= 10;
    while (material->supply / material->unit > TPN_MAX_NUMBER)
        material->unit *= 10;
    material->place = tpn_build_place(self, material->name, NULL);
    TpnPlace *place = tpn_net_place(self->net, material->place);
    place->tokens = material->stock / material->unit;
    g_autofree char *unit = tpn_value_write_number(material->unit);
    if (material->unit != TPN_VALUE_ONE)
        place->node.name = g_strdup_printf("%s (× %s)", material->name, unit);

    const GArray *all = material->deliveries;
    g_array_sort(material->deliveries, compare_deliveries);
    for (guint d = 0; d < all->len && tpn_build_has_room(self, 1);) {
        Delivery joined = g_array_index(all, Delivery, d++);
        for (; d < all->len && g_array_index(all, Delivery, d).step == joined.step; d++)
            joined.amount = tpn_capped_add(joined.amount, g_array_index(all, Delivery, d).amount);
        build_delivery(self, material, joined);
    }
}

void tpn_materials_build(TpnPlantBuilder *self)
{
    TPN_EACH_POINTER (TpnOrder, order, self->orders)
        for (guint s = 0; !order->is_left_out && s < order->routing->steps->len; s++)
            if (!tpn_order_has_begun(order, s))
                count_demand(order, order->routing->steps->pdata[s]);
    TPN_EACH_POINTER (TpnMaterial, material, self->materials)
        if (material->is_used) {
            check_supply(self, material);
            build_material(self, material);
        }
}
