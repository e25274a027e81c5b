#include "tpn-plant-net.h"

#include "tpn-plant-builder.h"

static GHashTable *new_names(GDestroyNotify free_value)
{
    return g_hash_table_new_full(tpn_name_hash, tpn_name_equal, NULL, free_value);
}

static void free_rule(gpointer data)
{
    TpnChangeoverRule *rule = data;
    g_ptr_array_unref(rule->needs);
    g_clear_pointer(&rule->ways, g_ptr_array_unref);
    g_free(rule);
}

static TpnPlantBuilder new_builder(const TpnPlant *plant)
{
    return (TpnPlantBuilder){
        .plant = plant,
        .net = tpn_net_new(),
        .slips = tpn_slips_new(),
        .texts = g_string_chunk_new(1024),
        .calendars = new_names(NULL),
        .resources = g_ptr_array_new_with_free_func(tpn_plant_resource_free),
        .resource_names = new_names(NULL),
        .groups = new_names((GDestroyNotify)g_ptr_array_unref),
        .choices = new_names((GDestroyNotify)g_ptr_array_unref),
        .machines = g_ptr_array_new(),
        .families = new_names(NULL),
        .rules = g_ptr_array_new_with_free_func(free_rule),
        .materials = g_ptr_array_new_with_free_func(tpn_material_free),
        .material_names = new_names(NULL),
        .routings = new_names(tpn_routing_free),
        .orders = g_ptr_array_new_with_free_func(tpn_order_free),
        .order_names = new_names(NULL),
        .records = g_ptr_array_new(),
        .past_changeovers = g_array_new(FALSE, FALSE, sizeof(TpnPastChangeover)),
    };
}

/* All but the net. Orders go before their routings. */
static void clear_builder(TpnPlantBuilder *self)
{
    GPtrArray *arrays[] = {self->slips,     self->orders, self->resources, self->machines,
                           self->materials, self->rules,  self->records};
    GHashTable *tables[] = {self->calendars,      self->resource_names, self->groups,
                            self->choices,        self->families,       self->routings,
                            self->material_names, self->order_names};
    for (gsize a = 0; a < G_N_ELEMENTS(arrays); a++)
        g_ptr_array_unref(arrays[a]);
    for (gsize t = 0; t < G_N_ELEMENTS(tables); t++)
        g_hash_table_unref(tables[t]);
    g_array_unref(self->past_changeovers);
    g_string_chunk_free(self->texts);
}

static void set_clock(TpnPlantBuilder *self)
{
    const TpnPlantClock *clock = &self->plant->clock;
    TpnNet *net = self->net;
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    net->time.unit = clock->step % 60 == 0 ? TPN_UNIT_MINUTE : TPN_UNIT_SECOND;
    net->time.step = (double)clock->step / (double)tpn_unit_seconds(net->time.unit);
    if (clock->origin == TPN_UNSET)
        return;
    net->time.origin = g_strdelimit(tpn_value_write_date(clock->origin, FALSE), " ", 'T');
    gint64 now =
        clock->now != TPN_UNSET ? tpn_divide_up(clock->now - clock->origin, clock->step) : 0;
    net->now = CLAMP(now, 0, TPN_MAX_NUMBER);
}

static void read_tables(TpnPlantBuilder *self)
{
    tpn_calendars_build(self);
    tpn_plant_resources_read(self);
    tpn_materials_read(self);
    tpn_routings_read(self);
    tpn_changeovers_read(self);
    tpn_downtime_read(self);
    tpn_orders_read(self);
    tpn_progress_read(self);
    tpn_changeovers_mark_used(self);
    tpn_routings_find_ways(self);
    tpn_records_choose_ways(self);
}

static void build_nodes(TpnPlantBuilder *self)
{
    tpn_plant_resources_build(self);
    tpn_materials_build(self);
    tpn_order_links_build(self);
    TPN_EACH_POINTER (TpnOrder, order, self->orders)
        if (!order->is_left_out && tpn_build_has_room(self, 1))
            tpn_order_build_chain(self, order);
    tpn_changeovers_build(self);
    tpn_plant_resources_fill(self);
    tpn_records_build(self);
    tpn_changeovers_prune(self);
}

TpnNet *tpn_plant_build_graph(const TpnPlant *plant, GPtrArray *slips)
{
    g_return_val_if_fail(tpn_plant_step_is_valid(plant->clock.step), tpn_net_new());
    TpnPlantBuilder self = new_builder(plant);
    set_clock(&self);
    read_tables(&self);
    build_nodes(&self);
    if (slips != NULL)
        tpn_slips_take_new(slips, self.slips);
    clear_builder(&self);
    return self.net;
}
