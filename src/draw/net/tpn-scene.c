#include "tpn-scene-private.h"

#define MAX_FAINT_WIRES 1000

static void add_wires(TpnScene *self, const TpnIncidence *incidence)
{
    const TpnNet *net = self->net;
    guint count = incidence->transition_starts[net->transitions->len];
    self->wires = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(TpnWire)), count);
    self->first_wires =
        g_memdup2(incidence->transition_starts, (net->transitions->len + 1) * sizeof(guint));
    for (guint w = 0; w < count; w++) {
        const TpnLink *link = &incidence->by_transition[w];
        *tpn_scene_wire(self, w) = (TpnWire){link->place,
                                             net->places->len + link->transition,
                                             link->takes,
                                             link->gives,
                                             {TPN_NONE, TPN_NONE},
                                             .reads = link->reads,
                                             .inhibits = link->inhibits};
    }
    for (guint a = net->arcs->len; a-- > 0;)
        tpn_scene_wire(self, tpn_scene_wire_of_arc(self, a))->arcs[tpn_net_arc(net, a)->direction] =
            a;
}

static void lead_wires_to_duplicates(TpnScene *self, const TpnDecomposition *decomposition)
{
    g_autofree guint *duplicate_of = g_new0(guint, self->net->places->len + 1);
    guint glyph = self->net->places->len + self->net->transitions->len;
    for (guint s = 0; s < self->n_lanes; s++) {
        const TpnSubnet *subnet = tpn_decomposition_subnet(decomposition, s);
        for (guint d = 0; d < subnet->duplicates->len; d++, glyph++)
            duplicate_of[tpn_scene_glyph(self, glyph)->element] = glyph;
        for (guint i = 0; i < subnet->transitions->len; i++) {
            guint t = g_array_index(subnet->transitions, guint, i);
            for (guint w = self->first_wires[t]; w < self->first_wires[t + 1]; w++) {
                TpnWire *wire = tpn_scene_wire(self, w);
                if (decomposition->place_owners[wire->place] == TPN_SHARED) {
                    wire->place = duplicate_of[wire->place];
                    self->n_resource_wires++;
                }
            }
        }
    }
}

static void list_wires_by_place(TpnScene *self)
{
    guint *starts = self->first_place_wires = g_new0(guint, self->glyphs->len + 2);
    self->place_wires = g_new(guint, self->wires->len + 1);
    for (guint w = 0; w < self->wires->len; w++)
        starts[tpn_scene_wire(self, w)->place + 2]++;
    for (guint g = 0; g < self->glyphs->len; g++)
        starts[g + 2] += starts[g + 1];
    for (guint w = 0; w < self->wires->len; w++)
        self->place_wires[starts[tpn_scene_wire(self, w)->place + 1]++] = w;
}

static void add_trunk(TpnScene *self, guint resource)
{
    const TpnGlyph *glyph = tpn_scene_glyph(self, resource);
    TpnTrunk trunk = {resource, glyph->at[TPN_VIEW_WHOLE].y, glyph->at[TPN_VIEW_WHOLE].y};
    for (guint twin = glyph->next_twin; twin != TPN_NONE;
         twin = tpn_scene_glyph(self, twin)->next_twin) {
        TpnIndices wires = tpn_scene_wires_of_place(self, twin);
        for (const guint *w = wires.begin; w < wires.end; w++) {
            const TpnWire *wire = tpn_scene_wire(self, *w);
            double y = self->lanes[tpn_scene_glyph(self, twin)->lane].top_row;
            trunk.top = MIN(trunk.top, y);
            trunk.bottom = MAX(trunk.bottom, y);
            trunk.is_given_to |= wire->gives > 0;
        }
    }
    g_array_append_val(self->trunks, trunk);
}

double tpn_scene_bottom_of_resources(const TpnScene *scene)
{
    double bottom = -INFINITY;
    for (guint p = 0; p < scene->net->places->len; p++)
        if (tpn_scene_glyph(scene, p)->kind == TPN_GLYPH_RESOURCE)
            bottom = MAX(bottom, tpn_scene_glyph(scene, p)->at[TPN_VIEW_WHOLE].y +
                                     tpn_scene_glyph(scene, p)->half_height);
    return bottom;
}

/* Whether all lanes are floors, and a few resources stand above them. */
static gboolean suits_bundles(const TpnScene *scene)
{
    guint count = 0;
    for (guint p = 0; p < scene->net->places->len; p++)
        count += tpn_scene_glyph(scene, p)->kind == TPN_GLYPH_RESOURCE;
    double bottom = tpn_scene_bottom_of_resources(scene);
    for (const TpnSceneLane *lane = scene->lanes; lane < scene->lanes + scene->n_lanes; lane++)
        if (lane->n_transitions > 0 && (!lane->is_floor || lane->box[TPN_VIEW_WHOLE].top < bottom))
            return FALSE;
    return scene->whole_has_lanes && count <= TPN_MAX_STATIONS_IN_ROW;
}

static void choose_sharing(TpnScene *self)
{
    gboolean has_gutters = self->whole_has_lanes;
    for (guint s = 0; s < self->n_lanes; s++)
        has_gutters &= !self->lanes[s].is_floor;
    self->sharing = !tpn_scene_is_large(self)                  ? TPN_SHARING_FULL
                    : has_gutters                              ? TPN_SHARING_TRUNKS
                    : self->n_resource_wires > MAX_FAINT_WIRES ? TPN_SHARING_HIDDEN
                    : suits_bundles(self)                      ? TPN_SHARING_BUNDLE
                                                               : TPN_SHARING_FAINT;
    for (guint p = 0; p < self->net->places->len && self->sharing == TPN_SHARING_TRUNKS; p++)
        if (tpn_scene_glyph(self, p)->kind == TPN_GLYPH_RESOURCE)
            add_trunk(self, p);
}

TpnScene *tpn_scene_new_after(const TpnScene *previous, const TpnNet *net,
                              const TpnIncidence *incidence, const TpnDecomposition *decomposition)
{
    TpnResources *resources = tpn_resources_new(net, incidence);
    TpnScene *self = g_new(TpnScene, 1);
    *self = (TpnScene){
        .net = net,
        .resources = resources,
        .glyphs = tpn_glyphs_new(net, resources, decomposition),
        .n_lanes = decomposition->subnets->len,
        .lanes = g_new0(TpnSceneLane, decomposition->subnets->len + 1),
        .trunks = g_array_new(FALSE, FALSE, sizeof(TpnTrunk)),
        .corners = {g_array_new(FALSE, FALSE, sizeof(TpnPoint)),
                    g_array_new(FALSE, FALSE, sizeof(TpnPoint))},
        .hosts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    add_wires(self, incidence);
    lead_wires_to_duplicates(self, decomposition);
    list_wires_by_place(self);
    tpn_scene_make_lanes(self, previous);
    choose_sharing(self);
    tpn_scene_stack_lanes(self, previous);
    tpn_scene_make_index(self);
    return self;
}

TpnScene *tpn_scene_new(const TpnNet *net, const TpnIncidence *incidence,
                        const TpnDecomposition *decomposition)
{
    return tpn_scene_new_after(NULL, net, incidence, decomposition);
}

void tpn_scene_fold(TpnScene *scene, guint lane, gboolean folded)
{
    gboolean has_changed = FALSE;
    for (guint s = 0; s < scene->n_lanes; s++) {
        if ((lane == TPN_NONE || lane == s) && scene->lanes[s].is_folded != folded) {
            scene->lanes[s].is_folded = folded;
            has_changed = TRUE;
        }
    }
    if (has_changed) {
        tpn_scene_stack_lanes(scene, NULL);
        tpn_scene_make_index(scene);
    }
}

void tpn_scene_free(TpnScene *scene)
{
    for (guint s = 0; s < scene->n_lanes; s++)
        g_free(scene->lanes[s].key);
    tpn_resources_free(scene->resources);
    g_array_unref(scene->glyphs);
    g_array_unref(scene->wires);
    g_array_unref(scene->trunks);
    g_array_unref(scene->corners[TPN_VIEW_WHOLE]);
    g_array_unref(scene->corners[TPN_VIEW_SUBNETS]);
    g_array_unref(scene->glyph_chunks);
    g_array_unref(scene->wire_chunks);
    g_hash_table_unref(scene->hosts);
    g_free(scene->first_wires);
    g_free(scene->lanes);
    g_free(scene->members);
    g_free(scene->place_wires);
    g_free(scene->first_place_wires);
    g_free(scene);
}
