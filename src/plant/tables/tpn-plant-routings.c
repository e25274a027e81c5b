#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

static void free_operation(gpointer data)
{
    TpnPlantOperation *operation = data;
    g_ptr_array_unref(operation->needs);
    g_ptr_array_unref(operation->setup_needs);
    g_clear_pointer(&operation->ways, g_ptr_array_unref);
    g_clear_pointer(&operation->setup_ways, g_ptr_array_unref);
    g_free(operation);
}

static void free_step(gpointer data)
{
    g_ptr_array_unref(((TpnStep *)data)->operations);
    g_free(data);
}

void tpn_routing_free(gpointer data)
{
    g_ptr_array_unref(((TpnRouting *)data)->steps);
    g_free(data);
}

static gint64 number_of_step(const char *name)
{
    gint64 number = 0;
    return tpn_value_read_number(name, &number) ? number : TPN_UNSET;
}

guint tpn_routing_find_step(const TpnRouting *routing, const char *name)
{
    /* Steps 1.1 and 1.10 may be two. */
    gint64 number = strchr(name, '.') == NULL ? number_of_step(name) : TPN_UNSET;
    for (guint s = routing->steps->len; s > 0; s--) {
        const TpnStep *step = routing->steps->pdata[s - 1];
        if (number != TPN_UNSET ? step->number == number : tpn_name_equal(step->name, name))
            return s - 1;
    }
    return TPN_NONE;
}

static void read_resource(TpnRowReader *row, TpnPlantOperation *operation)
{
    const char *resource = tpn_row_text(row, TPN_ROUTINGS_RESOURCE);
    const char *alternative = tpn_row_text(row, TPN_ROUTINGS_ALTERNATIVE);
    GPtrArray *choice =
        *resource != '\0' ? tpn_row_choice(row, TPN_ROUTINGS_RESOURCE, resource) : NULL;
    if (*alternative != '\0') {
        /* Alternatives are often listed with commas. */
        g_autofree char *others = g_strdup(alternative);
        if (!g_hash_table_contains(row->builder->resource_names, others))
            g_strdelimit(others, ",;", '|');
        g_autofree char *both = g_strconcat(resource, "|", others, NULL);
        if (tpn_row_choice(row, TPN_ROUTINGS_ALTERNATIVE, others) != NULL && choice != NULL)
            choice = tpn_row_choice(row, TPN_ROUTINGS_ALTERNATIVE, both);
    }
    if (choice == NULL)
        return;
    g_ptr_array_add(operation->needs, choice);
    TPN_EACH_POINTER (TpnPlantResource, machine, choice) {
        if (!machine->is_machine)
            g_ptr_array_add(row->builder->machines, machine);
        machine->is_machine = TRUE;
    }
}

static void read_material(TpnRowReader *row, TpnPlantOperation *operation)
{
    TpnPlantBuilder *self = row->builder;
    const char *name = tpn_row_text(row, TPN_ROUTINGS_MATERIAL);
    operation->amount = tpn_row_value(row, TPN_ROUTINGS_AMOUNT, TPN_VALUE_ONE);
    if (*name == '\0')
        return;
    operation->material = g_hash_table_lookup(self->material_names, name);
    if (operation->material == NULL)
        tpn_row_fail(row, TPN_ROUTINGS_MATERIAL,
                     tpn_suggest_name(self, self->material_names, name,
                                      _("Add its stock to Materials, or leave the cell empty.")),
                     _("There is no material “%s”."), name);
}

static TpnPlantOperation *read_operation(TpnRowReader *row)
{
    TpnPlantOperation *operation = g_new0(TpnPlantOperation, 1);
    operation->row = row->row;
    operation->needs = g_ptr_array_new();
    operation->setup_needs = g_ptr_array_new();
    read_resource(row, operation);
    operation->setup = tpn_row_value(row, TPN_ROUTINGS_SETUP, 0);
    operation->run = tpn_row_value(row, TPN_ROUTINGS_RUN, 0);
    operation->wait = tpn_row_value(row, TPN_ROUTINGS_WAIT, 0);
    operation->pauses = tpn_row_value(row, TPN_ROUTINGS_PAUSES, TRUE) != 0;
    tpn_row_add_needs(row, TPN_ROUTINGS_NEEDS, operation->needs);
    tpn_row_add_needs(row, TPN_ROUTINGS_SETUP_NEEDS, operation->setup_needs);
    read_material(row, operation);
    /* One spelling of each family, whatever the case of its letters. */
    const char *family = tpn_row_text(row, TPN_ROUTINGS_FAMILY);
    operation->family = g_hash_table_lookup(row->builder->families, family);
    if (operation->family == NULL)
        g_hash_table_add(row->builder->families, (char *)(operation->family = family));
    if (!row->is_faulty && *tpn_row_text(row, TPN_ROUTINGS_SETUP) == '\0' &&
        *tpn_row_text(row, TPN_ROUTINGS_RUN) == '\0' && operation->wait == 0)
        tpn_row_warn(row, TPN_ROUTINGS_RUN, _("Fill in Setup or Run, with 0 if that is meant."),
                     "%s", _("The step has no time, and so takes none."));
    return operation;
}

static void read_row(TpnRowReader *row)
{
    const char *product = tpn_row_text(row, TPN_ROUTINGS_PRODUCT);
    const char *name = tpn_row_text(row, TPN_ROUTINGS_STEP);
    TpnRouting *routing = g_hash_table_lookup(row->builder->routings, product);
    if (routing == NULL) {
        routing = g_new0(TpnRouting, 1);
        routing->steps = g_ptr_array_new_with_free_func(free_step);
        g_hash_table_insert(row->builder->routings, (char *)product, routing);
    }
    guint index = tpn_routing_find_step(routing, name);
    if (index == TPN_NONE) {
        TpnStep step = {name, number_of_step(name), g_ptr_array_new_with_free_func(free_operation)};
        index = routing->steps->len;
        g_ptr_array_add(routing->steps, g_memdup2(&step, sizeof step));
    }
    g_ptr_array_add(((TpnStep *)routing->steps->pdata[index])->operations, read_operation(row));
    routing->is_faulty |= row->is_faulty;
}

static int compare_steps(gconstpointer a, gconstpointer b)
{
    return tpn_compare((*(TpnStep *const *)a)->number, (*(TpnStep *const *)b)->number);
}

/* Steps that are not all numbers keep the order of their rows. */
static void sort_steps(gpointer product, gpointer data, gpointer unused)
{
    TpnRouting *routing = data;
    TPN_EACH_POINTER (TpnStep, step, routing->steps)
        if (step->number == TPN_UNSET)
            return;
    g_ptr_array_sort(routing->steps, compare_steps);
}

void tpn_routings_read(TpnPlantBuilder *self)
{
    tpn_rows_read(self, TPN_ROUTINGS, read_row);
    g_hash_table_foreach(self->routings, sort_steps, NULL);
}

void tpn_routing_mark_used(TpnRouting *routing)
{
    if (routing->is_used)
        return;
    routing->is_used = TRUE;
    TPN_EACH_POINTER (TpnStep, step, routing->steps)
        TPN_EACH_POINTER (TpnPlantOperation, operation, step->operations) {
            tpn_needs_mark_used(operation->needs, operation->family);
            if (operation->setup > 0)
                tpn_needs_mark_used(operation->setup_needs, "");
        }
}

static void find_ways(TpnPlantBuilder *self, TpnRouting *routing)
{
    routing->has_ways = TRUE;
    TPN_EACH_POINTER (TpnStep, step, routing->steps)
        TPN_EACH_POINTER (TpnPlantOperation, operation, step->operations) {
            TpnRowReader row = tpn_row_at(self, TPN_ROUTINGS, operation->row);
            operation->ways =
                tpn_row_ways(&row, TPN_ROUTINGS_NEEDS, operation->needs, operation->family);
            if (operation->setup > 0 && operation->setup_needs->len > 0)
                operation->setup_ways =
                    tpn_row_ways(&row, TPN_ROUTINGS_SETUP_NEEDS, operation->setup_needs, "");
            routing->is_faulty |= row.is_faulty;
        }
}

void tpn_routings_find_ways(TpnPlantBuilder *self)
{
    TPN_EACH_POINTER (TpnOrder, order, self->orders) {
        if (!order->is_left_out && !order->routing->has_ways)
            find_ways(self, order->routing);
        if (!order->is_left_out && order->routing->is_faulty)
            order->is_left_out = TRUE;
    }
}
