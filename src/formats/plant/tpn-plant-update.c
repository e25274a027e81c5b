#include "tpn-plant-update.h"

#include "tpn-plant-file.h"

#include <glib/gi18n.h>

static gboolean has_fixed(const TpnTransition *transition, const TpnFixed *wanted)
{
    TPN_EACH_IN (TpnFixed, fixed, transition->fixed)
        if (tpn_record_equal(&tpn_fixed_schema, fixed, wanted))
            return TRUE;
    return FALSE;
}

static const TpnTransition *find_twin(const TpnNet *net, const TpnTransition *transition)
{
    guint index = tpn_net_find_transition(net, transition->node.id);
    return index != TPN_NONE ? tpn_net_transition(net, index) : NULL;
}

/* Pins that are past go. So do records made by hand for the tables' steps, if the export says what
 * really happened. */
static void drop_fixed(TpnNet *net, const TpnNet *built, gboolean has_progress)
{
    TPN_EACH_IN (TpnTransition, transition, net->transitions) {
        const TpnTransition *twin = transition->fixed != NULL ? find_twin(built, transition) : NULL;
        for (guint f = tpn_list_length(transition->fixed); transition->fixed != NULL && f-- > 0;) {
            const TpnFixed *fixed = &g_array_index(transition->fixed, TpnFixed, f);
            if (tpn_fixed_is_record(fixed) ? has_progress && twin != NULL && !has_fixed(twin, fixed)
                                           : fixed->start < net->now)
                tpn_list_remove(&transition->fixed, f);
        }
    }
}

static void list_dropped_pins(TpnPlantUpdate *self, const TpnNet *old)
{
    TPN_EACH_IN (TpnTransition, transition, old->transitions)
        TPN_EACH_IN (TpnFixed, pin, transition->fixed) {
            const TpnTransition *twin = find_twin(self->net, transition);
            if (tpn_fixed_is_record(pin) || (twin != NULL && has_fixed(twin, pin)))
                continue;
            g_autofree char *when = tpn_time_scale_format_moment(&old->time, (double)pin->start);
            g_ptr_array_add(
                self->dropped_pins,
                g_strdup_printf(
                    _("“%s” of “%s” is no longer pinned to %s."), tpn_node_label(&transition->node),
                    tpn_entity_label(tpn_net_entity_or_unnamed(old, transition->entity)), when));
        }
}

/* Whether its rows say nothing but names, as those do that an import lists by itself. */
static gboolean has_only_names(const TpnPlantTable *table)
{
    for (guint r = 0; r < tpn_plant_count_rows(table); r++)
        for (guint c = 1; c < tpn_plant_count_columns(table); c++)
            if (*tpn_plant_cell(table, r, c) != '\0')
                return FALSE;
    return TRUE;
}

TpnPlantUpdate *tpn_plant_update_new(const TpnNet *net, TpnPlantImport *import,
                                     const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnPlant) old = tpn_plant_of_net(net, error);
    if (old == NULL)
        return NULL;
    TpnPlantUpdate *self = g_new(TpnPlantUpdate, 1);
    *self = (TpnPlantUpdate){tpn_net_copy(net), tpn_slips_new(),
                             .dropped_pins = g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(TpnPlantMapping) mapping = tpn_plant_mapping_new();
    tpn_plant_mapping_add_all(mapping, old->mapping);
    if (options->mapping != NULL)
        tpn_plant_mapping_add_all(mapping, options->mapping);
    g_autoptr(TpnPlant) export =
        tpn_plant_import_read_partial(import, options, mapping, self->slips);
    g_autoptr(TpnPlant) plant = tpn_plant_renew(old, export, &self->changes);
    gboolean has_any = FALSE;
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        has_any |= export->tables[kind]->is_exported;
    if (!has_any)
        tpn_slips_add(self->slips, NULL, TPN_NONE, TPN_NONE,
                      g_strdup(_("No sheet is one of a plant’s tables.")),
                      _("Say which sheet is which."))
            ->setting = TPN_SETTING_MAPPING;
    if (!export->tables[TPN_RESOURCES]->is_exported && has_only_names(plant->tables[TPN_RESOURCES]))
        tpn_plant_list_resources(plant);

    g_autoptr(TpnNet) before = tpn_plant_build_graph(old, NULL);
    g_autoptr(TpnNet) after = tpn_plant_build_net(plant, self->slips);
    tpn_hand_edits_keep(self->net, before, after);
    gboolean has_progress = export->tables[TPN_PROGRESS]->is_exported;
    /* Records that stay must lie before the present. */
    self->net->now = has_progress ? after->now : MAX(self->net->now, net->now);
    drop_fixed(self->net, after, has_progress);
    list_dropped_pins(self, net);
    return self;
}

void tpn_plant_update_free(TpnPlantUpdate *update)
{
    tpn_net_free(update->net);
    g_ptr_array_unref(update->slips);
    g_ptr_array_unref(update->dropped_pins);
    g_free(update);
}
