/* Glyphs and wires that are numbered together mostly lie together, so a box round each run of them
 * rules out nearly all of a large net, and costs next to nothing to make after an edit. */
#include "tpn-scene-private.h"
#include "tpn-wires.h"

#define CHUNK_SIZE 32

typedef struct {
    TpnBox box[2];
    gboolean is_shown[2];
} Chunk;

static TpnBox reach_of_wire(const TpnScene *scene, const TpnWire *wire, TpnNetView view)
{
    TpnPoint from = tpn_scene_glyph(scene, wire->place)->at[view];
    TpnPoint to = tpn_scene_glyph(scene, wire->transition)->at[view];
    if (view == TPN_VIEW_WHOLE && tpn_wire_is_shared(scene, wire)) {
        if (scene->sharing == TPN_SHARING_HIDDEN)
            return tpn_box_around(to, 0, 0);
        if (scene->sharing == TPN_SHARING_TRUNKS)
            from.y = scene->lanes[tpn_scene_glyph(scene, wire->transition)->lane].top_row;
        if (scene->sharing == TPN_SHARING_BUNDLE) {
            from.x = scene->extent[view].left;
            to.x = scene->extent[view].right;
        }
    }
    return tpn_box_grow(tpn_box_between(from, to), TPN_DETOUR_REACH);
}

static TpnBox reach_of_bends(const TpnScene *scene, const TpnWire *wire, TpnNetView view)
{
    guint arc = tpn_wire_bent_arc(scene, wire, view);
    if (arc == TPN_NONE)
        return TPN_BOX_EMPTY;
    const TpnGlyph *transition = tpn_scene_glyph(scene, wire->transition);
    const GArray *bends = tpn_net_arc(scene->net, arc)->bends;
    TpnBox box = tpn_box_around(tpn_scene_glyph(scene, wire->place)->at[TPN_VIEW_WHOLE], 0, 0);
    for (guint b = 0; b < bends->len; b++)
        box = tpn_box_union(box, tpn_box_around(g_array_index(bends, TpnPoint, b), 20, 20));
    return tpn_box_move(box, tpn_point_subtract(transition->at[view], transition->at[0]));
}

static Chunk *chunk_at(const GArray *chunks, guint item)
{
    return &g_array_index(chunks, Chunk, item / CHUNK_SIZE);
}

static void reset_chunks(GArray **chunks, guint n_items)
{
    if (*chunks == NULL)
        *chunks = g_array_new(FALSE, FALSE, sizeof(Chunk));
    g_array_set_size(*chunks, (n_items + CHUNK_SIZE - 1) / CHUNK_SIZE);
    for (guint item = 0; item < n_items; item += CHUNK_SIZE)
        *chunk_at(*chunks, item) = (Chunk){{TPN_BOX_EMPTY, TPN_BOX_EMPTY}};
}

static void widen(Chunk *chunk, TpnNetView view, TpnBox box, const TpnGlyph *glyph)
{
    chunk->box[view] = tpn_box_union(chunk->box[view], box);
    chunk->is_shown[view] |= tpn_glyph_opacity(glyph, view) > 0;
}

void tpn_scene_make_index(TpnScene *scene)
{
    reset_chunks(&scene->glyph_chunks, scene->glyphs->len);
    reset_chunks(&scene->wire_chunks, scene->wires->len);
    for (guint g = 0; g < scene->glyphs->len; g++) {
        const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
        for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++)
            widen(chunk_at(scene->glyph_chunks, g), view,
                  tpn_box_move(tpn_glyph_reach(glyph), glyph->at[view]), glyph);
    }
    for (guint w = 0; w < scene->wires->len; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++)
            widen(chunk_at(scene->wire_chunks, w), view, reach_of_wire(scene, wire, view),
                  tpn_scene_glyph(scene, wire->transition));
    }
    for (guint a = 0; a < scene->net->arcs->len; a++) {
        if (tpn_net_arc(scene->net, a)->bends == NULL)
            continue;
        guint w = tpn_scene_wire_of_arc(scene, a);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        for (TpnNetView view = TPN_VIEW_WHOLE; view <= TPN_VIEW_SUBNETS; view++)
            widen(chunk_at(scene->wire_chunks, w), view, reach_of_bends(scene, wire, view),
                  tpn_scene_glyph(scene, wire->transition));
    }
}

static gboolean may_meet(const Chunk *chunk, TpnBox box, double split)
{
    if (split == 0 || split == 1)
        return chunk->is_shown[split > 0] && tpn_boxes_meet(chunk->box[split > 0], box);
    return (chunk->is_shown[TPN_VIEW_SUBNETS] ||
            (chunk->is_shown[TPN_VIEW_WHOLE] && split < 0.5)) &&
           tpn_boxes_meet(tpn_box_mix(chunk->box[0], chunk->box[1], split), box);
}

void tpn_scene_find_glyphs(const TpnScene *scene, TpnBox box, double split, GArray *found)
{
    g_array_set_size(found, 0);
    for (guint first = 0; first < scene->glyphs->len; first += CHUNK_SIZE) {
        if (!may_meet(chunk_at(scene->glyph_chunks, first), box, split))
            continue;
        for (guint g = first; g < MIN(first + CHUNK_SIZE, scene->glyphs->len); g++) {
            const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
            if (tpn_glyph_opacity(glyph, split) > 0 &&
                tpn_boxes_meet(
                    tpn_box_move(tpn_glyph_reach(glyph), tpn_glyph_position(glyph, split)), box))
                g_array_append_val(found, g);
        }
    }
}

static gboolean wire_may_meet(const TpnScene *scene, const TpnWire *wire, TpnBox box, double split)
{
    if (tpn_glyph_opacity(tpn_scene_glyph(scene, wire->transition), split) == 0)
        return FALSE;
    if (tpn_wire_bent_arc(scene, wire, split >= 1) != TPN_NONE)
        return TRUE;
    if (split == 0 || split == 1)
        return tpn_boxes_meet(reach_of_wire(scene, wire, split > 0), box);
    return tpn_boxes_meet(tpn_box_mix(reach_of_wire(scene, wire, TPN_VIEW_WHOLE),
                                      reach_of_wire(scene, wire, TPN_VIEW_SUBNETS), split),
                          box);
}

void tpn_scene_find_wires(const TpnScene *scene, TpnBox box, double split, GArray *found)
{
    g_array_set_size(found, 0);
    for (guint first = 0; first < scene->wires->len; first += CHUNK_SIZE) {
        if (!may_meet(chunk_at(scene->wire_chunks, first), box, split))
            continue;
        for (guint w = first; w < MIN(first + CHUNK_SIZE, scene->wires->len); w++)
            if (wire_may_meet(scene, tpn_scene_wire(scene, w), box, split))
                g_array_append_val(found, w);
    }
}
