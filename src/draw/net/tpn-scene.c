#include "tpn-scene.h"

#include "tpn-occupancy.h"
#include "tpn-wires.h"

#define DUPLICATE_RISE 54.0
#define LANE_PADDING 10.0
#define LANE_GAP 8.0

static void add_wires(TpnScene *self, const TpnIncidence *incidence,
                      const TpnDecomposition *decomposition)
{
    const TpnNet *net = self->net;
    guint n_places = net->places->len;
    for (guint t = 0; t < net->transitions->len; t++) {
        TpnLinks links = tpn_incidence_of_transition(incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            TpnWire wire = {link->place, n_places + t, link->takes, link->gives};
            g_array_append_val(self->wires, wire);
        }
        self->first_wires[t + 1] = self->wires->len;
    }
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        for (guint w = self->first_wires[arc->transition];
             arc->bends != NULL && w < self->first_wires[arc->transition + 1]; w++) {
            if (tpn_scene_wire(self, w)->place == arc->place) {
                tpn_scene_wire(self, w)->bends = arc->bends;
                tpn_scene_wire(self, w)->bends_start_at_place = arc->direction == TPN_ARC_TAKES;
            }
        }
    }

    g_autofree guint *duplicate_of = g_new0(guint, n_places + 1);
    guint glyph = n_places + net->transitions->len;
    for (guint s = 0; s < self->n_lanes; s++) {
        const TpnSubnet *subnet = tpn_decomposition_subnet(decomposition, s);
        for (guint d = 0; d < subnet->duplicates->len; d++, glyph++)
            duplicate_of[tpn_glyph_at(self->glyphs, glyph)->element] = glyph;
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

static TpnBox footprint_in(const TpnGlyph *glyph, TpnNetView view)
{
    return tpn_box_move(tpn_glyph_footprint(glyph), glyph->at[view]);
}

/* Above the transitions that use them, while every entity still stands as in Whole net. */
static void place_duplicates(TpnScene *self)
{
    g_autofree guint *n_users = g_new0(guint, self->glyphs->len + 1);
    for (guint w = 0; w < self->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(self, w);
        TpnGlyph *place = tpn_glyph_at(self->glyphs, wire->place);
        TpnPoint above = tpn_glyph_at(self->glyphs, wire->transition)->at[TPN_VIEW_WHOLE];
        above.y -= DUPLICATE_RISE;
        if (place->kind == TPN_GLYPH_DUPLICATE)
            place->at[TPN_VIEW_SUBNETS] =
                tpn_point_mix(place->at[TPN_VIEW_SUBNETS], above, 1.0 / ++n_users[wire->place]);
    }

    g_autoptr(GPtrArray) rooms = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_occupancy_free);
    for (guint s = 0; s < self->n_lanes; s++)
        g_ptr_array_add(rooms, tpn_occupancy_new());
    for (guint g = 0; g < self->glyphs->len; g++) {
        TpnGlyph *glyph = tpn_glyph_at(self->glyphs, g);
        TpnBox room = tpn_box_grow(tpn_glyph_footprint(glyph), 3);
        TpnPoint *at = &glyph->at[TPN_VIEW_SUBNETS];
        if (glyph->kind == TPN_GLYPH_DUPLICATE)
            *at = tpn_occupancy_settle(rooms->pdata[glyph->subnet], room, *at, g);
        else if (glyph->subnet != TPN_NONE)
            tpn_occupancy_add(rooms->pdata[glyph->subnet], tpn_box_move(room, *at), g);
    }
}

static gboolean is_shown(const TpnGlyph *glyph, TpnNetView view)
{
    return tpn_glyph_opacity(glyph, view) > 0;
}

/* All lanes get one width, with room on the left for the entities' names. */
static void measure_lanes(TpnScene *self, TpnNetView view)
{
    TpnBox all = TPN_BOX_EMPTY;
    double name_width = 0;
    for (guint s = 0; s < self->n_lanes; s++) {
        self->lanes[s][view] = TPN_BOX_EMPTY;
        const TpnEntity *entity = tpn_net_entity_or_unnamed(self->net, s);
        name_width = MAX(name_width, 1.25 * tpn_estimate_text_width(tpn_entity_label(entity)));
    }
    for (guint g = 0; g < self->glyphs->len; g++) {
        const TpnGlyph *glyph = tpn_glyph_at(self->glyphs, g);
        if (glyph->subnet == TPN_NONE || !is_shown(glyph, view))
            continue;
        TpnBox *lane = &self->lanes[glyph->subnet][view];
        *lane = tpn_box_union(*lane, tpn_box_grow(footprint_in(glyph, view), LANE_PADDING));
        all = tpn_box_union(all, *lane);
    }
    self->name_width = name_width;
    for (guint s = 0; s < self->n_lanes; s++) {
        if (!tpn_box_is_empty(self->lanes[s][view])) {
            self->lanes[s][view].left = all.left - name_width - 2 * LANE_PADDING;
            self->lanes[s][view].right = all.right + LANE_PADDING;
        }
    }
}

static void stack_lanes(TpnScene *self)
{
    g_autofree double *shifts = g_new0(double, self->n_lanes + 1);
    double top = 0;
    double whole_bottom = -INFINITY;
    self->whole_has_lanes = TRUE;
    for (guint s = 0; s < self->n_lanes; s++) {
        TpnBox *lane = &self->lanes[s][TPN_VIEW_SUBNETS];
        if (tpn_box_is_empty(*lane))
            continue;
        self->whole_has_lanes &= self->lanes[s][TPN_VIEW_WHOLE].top >= whole_bottom;
        whole_bottom = self->lanes[s][TPN_VIEW_WHOLE].bottom;
        shifts[s] = top - lane->top;
        *lane = tpn_box_move(*lane, (TpnPoint){0, shifts[s]});
        top = lane->bottom + LANE_GAP;
    }
    /* Places without arcs belong to no lane, and go above them all. */
    double loose_bottom = -INFINITY;
    for (guint g = 0; g < self->glyphs->len; g++) {
        const TpnGlyph *glyph = tpn_glyph_at(self->glyphs, g);
        if (glyph->kind == TPN_GLYPH_PLACE && glyph->subnet == TPN_NONE)
            loose_bottom = MAX(loose_bottom, footprint_in(glyph, TPN_VIEW_WHOLE).bottom + LANE_GAP);
    }
    for (guint g = 0; g < self->glyphs->len; g++) {
        TpnGlyph *glyph = tpn_glyph_at(self->glyphs, g);
        if (glyph->kind != TPN_GLYPH_RESOURCE)
            glyph->at[TPN_VIEW_SUBNETS].y +=
                glyph->subnet != TPN_NONE ? shifts[glyph->subnet] : -loose_bottom;
    }
}

static TpnBox measure_extent(const TpnScene *self, TpnNetView view)
{
    TpnBox extent = TPN_BOX_EMPTY;
    for (guint g = 0; g < self->glyphs->len; g++)
        if (is_shown(tpn_glyph_at(self->glyphs, g), view))
            extent = tpn_box_union(extent, footprint_in(tpn_glyph_at(self->glyphs, g), view));
    for (guint s = 0; s < self->n_lanes && (view == TPN_VIEW_SUBNETS || self->whole_has_lanes); s++)
        extent = tpn_box_union(extent, self->lanes[s][view]);
    return tpn_box_is_empty(extent) ? (TpnBox){0, 0, 1, 1} : extent;
}

TpnScene *tpn_scene_new(const TpnNet *net, const TpnIncidence *incidence,
                        const TpnDecomposition *decomposition)
{
    TpnScene *self = g_new(TpnScene, 1);
    *self = (TpnScene){
        .net = net,
        .glyphs = tpn_glyphs_new(net, incidence, decomposition),
        .wires = g_array_new(FALSE, FALSE, sizeof(TpnWire)),
        .first_wires = g_new0(guint, net->transitions->len + 1),
        .n_lanes = decomposition->subnets->len,
        .lanes = g_malloc0_n(decomposition->subnets->len + 1, sizeof *self->lanes),
    };
    add_wires(self, incidence, decomposition);
    place_duplicates(self);
    measure_lanes(self, TPN_VIEW_WHOLE);
    measure_lanes(self, TPN_VIEW_SUBNETS);
    stack_lanes(self);
    for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++) {
        self->extent[view] = measure_extent(self, view);
        tpn_route_wires(self, view);
    }
    return self;
}

void tpn_scene_free(TpnScene *scene)
{
    g_array_unref(scene->glyphs);
    g_array_unref(scene->wires);
    g_free(scene->first_wires);
    g_free(scene->lanes);
    g_free(scene);
}

guint tpn_scene_pick(const TpnScene *scene, TpnPoint point, double split)
{
    for (guint g = scene->glyphs->len; g-- > 0;) {
        const TpnGlyph *glyph = tpn_glyph_at(scene->glyphs, g);
        TpnBox body = tpn_box_move(tpn_glyph_body(glyph), tpn_glyph_position(glyph, split));
        if (tpn_glyph_opacity(glyph, split) > 0 && tpn_box_holds(tpn_box_grow(body, 4), point))
            return g;
    }
    return TPN_NONE;
}
