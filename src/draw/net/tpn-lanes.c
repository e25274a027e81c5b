#include "tpn-heap.h"
#include "tpn-scene-private.h"

#define PADDING 14.0
#define GAP 8.0
#define STRIP_HEIGHT 40.0
#define EMPTY_HEIGHT 120.0
#define MIN_WIDTH 480.0
#define ARROW_WIDTH 26.0
#define NAME_SCALE 1.4
/* A vehicle with fewer nodes is as easily read as a job. */
#define MIN_NODES_TO_FOLD 24
#define MAX_HOST_TRIALS 2000000

TpnBox tpn_scene_fold_box(const TpnScene *scene, guint lane, double split)
{
    TpnBox box = tpn_scene_lane_box(scene, lane, split);
    return (TpnBox){box.left, box.top, box.left + tpn_mix(12, ARROW_WIDTH, split),
                    box.top + STRIP_HEIGHT};
}

TpnBox tpn_scene_name_box(const TpnScene *scene, guint lane, double split)
{
    TpnBox arrow = tpn_scene_fold_box(scene, lane, split);
    return (TpnBox){arrow.right, arrow.top + 10, arrow.right + scene->name_width,
                    arrow.bottom - 10};
}

/* With room for its label to move, and for a wire to pass. */
static TpnBox room_in_lane(const TpnGlyph *glyph, TpnNetView view, gboolean is_floor)
{
    TpnBox box = is_floor ? tpn_glyph_reach(glyph) : tpn_glyph_footprint(glyph);
    if (glyph->kind != TPN_GLYPH_DUPLICATE)
        box.top = MIN(box.top, -glyph->half_height - 8);
    return tpn_box_move(tpn_box_grow(box, PADDING), glyph->at[view]);
}

static GHashTable *list_keys(const TpnScene *scene)
{
    GHashTable *lanes = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint s = 0; scene != NULL && s < scene->n_lanes; s++)
        g_hash_table_insert(lanes, scene->lanes[s].key, &scene->lanes[s]);
    return lanes;
}

static void survey_lanes(TpnScene *self, const TpnScene *previous)
{
    const TpnNet *net = self->net;
    for (guint s = 0; s < self->n_lanes; s++) {
        const TpnEntity *entity = tpn_net_entity_or_unnamed(net, s);
        self->lanes[s] = (TpnSceneLane){g_strdup(entity->id != NULL ? entity->id : ""),
                                        {TPN_BOX_EMPTY, TPN_BOX_EMPTY},
                                        .top_row = INFINITY,
                                        .is_floor = TRUE};
        self->name_width =
            MAX(self->name_width, NAME_SCALE * tpn_measure_label(tpn_entity_label(entity)).x);
    }
    for (guint p = 0; p < net->places->len; p++) {
        guint lane = tpn_scene_glyph(self, p)->lane;
        if (lane != TPN_NONE) {
            self->lanes[lane].is_floor &= tpn_net_place(net, p)->has_floor;
            self->lanes[lane].n_places++;
        }
    }
    for (guint node = 0; node < net->places->len + net->transitions->len; node++) {
        const TpnGlyph *glyph = tpn_scene_glyph(self, node);
        if (glyph->lane == TPN_NONE)
            continue;
        TpnSceneLane *lane = &self->lanes[glyph->lane];
        lane->is_floor &= lane->n_places > 1;
        if (glyph->kind == TPN_GLYPH_TRANSITION) {
            lane->n_transitions++;
            lane->top_row = MIN(lane->top_row, glyph->at[TPN_VIEW_WHOLE].y);
        }
        lane->box[TPN_VIEW_WHOLE] = tpn_box_union(
            lane->box[TPN_VIEW_WHOLE], room_in_lane(glyph, TPN_VIEW_WHOLE, lane->is_floor));
    }
    g_autoptr(GHashTable) known = list_keys(previous);
    for (TpnSceneLane *lane = self->lanes; lane < self->lanes + self->n_lanes; lane++) {
        const TpnSceneLane *before = g_hash_table_lookup(known, lane->key);
        lane->is_floor &= lane->n_transitions > 0;
        lane->is_folded = before != NULL ? before->is_folded
                                         : lane->is_floor && lane->n_places + lane->n_transitions >=
                                                                 MIN_NODES_TO_FOLD;
    }
}

static guint find_nearest_lane(const TpnScene *self, TpnPoint point, gsize *trials)
{
    guint nearest = 0;
    double least = INFINITY;
    for (guint s = 0; s < self->n_lanes && ++*trials < MAX_HOST_TRIALS; s++) {
        TpnBox box = self->lanes[s].box[TPN_VIEW_WHOLE];
        if (!tpn_box_is_empty(box) && tpn_distance_to_box(point, box) < least) {
            least = tpn_distance_to_box(point, box);
            nearest = s;
        }
    }
    return nearest;
}

static void host_loose_places(TpnScene *self, const TpnScene *previous)
{
    g_autoptr(GHashTable) lanes = list_keys(self);
    gsize trials = 0;
    for (guint p = 0; p < self->net->places->len && self->n_lanes > 0; p++) {
        TpnGlyph *glyph = tpn_scene_glyph(self, p);
        if (glyph->kind != TPN_GLYPH_PLACE || glyph->lane != TPN_NONE)
            continue;
        const char *id = tpn_net_place(self->net, p)->node.id;
        const char *key = previous != NULL ? g_hash_table_lookup(previous->hosts, id) : NULL;
        const TpnSceneLane *host = key != NULL ? g_hash_table_lookup(lanes, key) : NULL;
        glyph->lane = host != NULL ? (guint)(host - self->lanes)
                                   : find_nearest_lane(self, glyph->at[TPN_VIEW_WHOLE], &trials);
        g_hash_table_insert(self->hosts, g_strdup(id), g_strdup(self->lanes[glyph->lane].key));
    }
}

static void list_members(TpnScene *self)
{
    self->members = g_new(guint, self->glyphs->len + 1);
    for (guint g = 0; g < self->glyphs->len; g++)
        if (tpn_scene_glyph(self, g)->lane != TPN_NONE)
            self->lanes[tpn_scene_glyph(self, g)->lane].n_members++;
    for (guint s = 0, first = 0; s < self->n_lanes; s++) {
        self->lanes[s].first_member = first;
        first += self->lanes[s].n_members;
        self->lanes[s].n_members = 0;
    }
    for (guint g = 0; g < self->glyphs->len; g++) {
        if (tpn_scene_glyph(self, g)->lane != TPN_NONE) {
            TpnSceneLane *lane = &self->lanes[tpn_scene_glyph(self, g)->lane];
            self->members[lane->first_member + lane->n_members++] = g;
        }
    }
}

/* All lanes get one width, with room on the left for the entities' names. */
static void widen_lanes(TpnScene *self, TpnNetView view, TpnBox all)
{
    for (guint s = 0; s < self->n_lanes; s++) {
        TpnBox *box = &self->lanes[s].box[view];
        if (tpn_box_is_empty(*box))
            continue;
        box->left = all.left - self->name_width - ARROW_WIDTH;
        box->right = all.right;
        self->extent[view] = tpn_box_union(self->extent[view], *box);
    }
}

static void measure_whole_net(TpnScene *self)
{
    g_auto(TpnHeap) by_top = {0};
    TpnBox all = TPN_BOX_EMPTY;
    for (guint s = 0; s < self->n_lanes; s++) {
        TpnBox box = self->lanes[s].box[TPN_VIEW_WHOLE];
        all = tpn_box_union(all, box);
        if (!tpn_box_is_empty(box))
            tpn_heap_push(&by_top, (gint64)box.top, s);
    }
    self->whole_has_lanes = self->net->entities->len > 0;
    for (double bottom = -INFINITY; by_top.length > 0;) {
        TpnSceneLane *lane = &self->lanes[tpn_heap_pop(&by_top).value];
        TpnBox *box = &lane->box[TPN_VIEW_WHOLE];
        /* Rows that are drawn close together give up some of their padding. */
        self->whole_has_lanes &= box->top + 2 * PADDING >= bottom;
        box->top = self->whole_has_lanes ? MAX(box->top, bottom + 2) : box->top;
        lane->ceiling = bottom;
        bottom = box->bottom;
    }
    TpnBox *extent = &self->extent[TPN_VIEW_WHOLE];
    *extent = all;
    for (guint p = 0; p < self->net->places->len; p++) {
        const TpnGlyph *glyph = tpn_scene_glyph(self, p);
        if (glyph->subnet != TPN_NONE)
            continue;
        TpnBox room = room_in_lane(glyph, TPN_VIEW_WHOLE, FALSE);
        *extent = tpn_box_union(*extent, room);
        /* Names keep clear of it, and of its arcs. */
        all.left = MIN(all.left, room.left);
    }
    if (self->whole_has_lanes)
        widen_lanes(self, TPN_VIEW_WHOLE, all);
    *extent = tpn_box_is_empty(*extent) ? (TpnBox){0, 0, 1, 1} : *extent;
}

void tpn_scene_make_lanes(TpnScene *scene, const TpnScene *previous)
{
    survey_lanes(scene, previous);
    host_loose_places(scene, previous);
    list_members(scene);
    measure_whole_net(scene);
}

/* An empty lane stands for the free space below Whole net, so that what is drawn in it goes there.
 */
static void furnish_lane(TpnScene *self, guint s, double *free_top)
{
    TpnSceneLane *lane = &self->lanes[s];
    TpnIndices members = tpn_scene_members(self, s);
    for (const guint *g = members.begin; g < members.end; g++) {
        TpnGlyph *glyph = tpn_scene_glyph(self, *g);
        glyph->at[TPN_VIEW_SUBNETS] = glyph->at[TPN_VIEW_WHOLE];
        glyph->is_folded = lane->is_folded;
    }
    lane->has_labels_placed[TPN_VIEW_SUBNETS] = FALSE;
    lane->content = TPN_BOX_EMPTY;
    if (lane->is_folded)
        return;
    tpn_scene_place_duplicates(self, s);
    for (const guint *g = members.begin; g < members.end; g++)
        lane->content =
            tpn_box_union(lane->content, room_in_lane(tpn_scene_glyph(self, *g), TPN_VIEW_SUBNETS,
                                                      lane->is_floor));
    if (lane->n_transitions == 0) {
        double top = lane->n_members > 0 ? lane->content.top : *free_top;
        lane->content.top = top;
        lane->content.bottom = MAX(lane->content.bottom, top + EMPTY_HEIGHT);
        *free_top += EMPTY_HEIGHT;
    }
}

/* Entities that were drawn side by side go below one another. After an edit a lane stays, unless it
 * has been filled or laid out all at once. */
static void align_lane(TpnSceneLane *lane, const TpnSceneLane *before, TpnBox leftmost)
{
    gboolean is_anew = before == NULL || (before->n_members == 0 && lane->n_members > 2) ||
                       (before->shift.x != 0 && before->content.left != lane->content.left &&
                        before->content.right != lane->content.right && lane->n_members > 2);
    if (!is_anew)
        lane->shift.x = before->shift.x;
    else if (!tpn_box_is_empty(lane->content) && lane->content.left > leftmost.right)
        lane->shift.x = tpn_snap_to_grid(leftmost.left - lane->content.left);
}

static double height_of(const TpnSceneLane *lane)
{
    return lane->is_folded ? STRIP_HEIGHT : lane->content.bottom - lane->content.top;
}

/* The first lane that an edit has changed stays where it was; failing that, the first of all. */
static double find_top(const TpnScene *self, GHashTable *known)
{
    const TpnBox own = self->lanes[0].box[TPN_VIEW_SUBNETS];
    double top = !tpn_box_is_empty(own)     ? own.top
                 : self->lanes[0].is_folded ? 0
                                            : self->lanes[0].content.top;
    double above = 0;
    gboolean is_first = TRUE;
    for (const TpnSceneLane *lane = self->lanes; lane < self->lanes + self->n_lanes; lane++) {
        const TpnSceneLane *before = g_hash_table_lookup(known, lane->key);
        if (before != NULL && !lane->is_folded && lane->n_members + before->n_members > 0 &&
            (before->content.top != lane->content.top ||
             before->content.bottom != lane->content.bottom))
            return lane->content.top + before->shift.y - above;
        if (before != NULL && is_first)
            top = before->box[TPN_VIEW_SUBNETS].top - above;
        is_first &= before == NULL;
        above += height_of(lane) + GAP;
    }
    return top;
}

static void move_members(TpnScene *self, guint s)
{
    const TpnSceneLane *lane = &self->lanes[s];
    TpnPoint strip = tpn_box_centre(lane->box[TPN_VIEW_SUBNETS]);
    TpnIndices members = tpn_scene_members(self, s);
    for (const guint *g = members.begin; g < members.end; g++) {
        TpnPoint *at = &tpn_scene_glyph(self, *g)->at[TPN_VIEW_SUBNETS];
        *at = lane->is_folded ? strip : tpn_point_add(*at, lane->shift);
    }
}

void tpn_scene_stack_lanes(TpnScene *scene, const TpnScene *previous)
{
    g_array_set_size(scene->corners[TPN_VIEW_SUBNETS], 0);
    scene->extent[TPN_VIEW_SUBNETS] = scene->extent[TPN_VIEW_WHOLE];
    scene->has_labels_placed[TPN_VIEW_SUBNETS] = FALSE;
    if (scene->n_lanes == 0)
        return;
    double free_top = scene->extent[TPN_VIEW_WHOLE].bottom + 2 * PADDING;
    TpnBox leftmost = TPN_BOX_EMPTY;
    for (guint s = 0; s < scene->n_lanes; s++) {
        furnish_lane(scene, s, &free_top);
        leftmost =
            scene->lanes[s].content.left < leftmost.left ? scene->lanes[s].content : leftmost;
    }
    g_autoptr(GHashTable) known = list_keys(previous);
    double top = find_top(scene, known);
    TpnBox all = TPN_BOX_EMPTY;
    gboolean needs_width = FALSE;
    for (TpnSceneLane *lane = scene->lanes; lane < scene->lanes + scene->n_lanes; lane++) {
        align_lane(lane, g_hash_table_lookup(known, lane->key), leftmost);
        lane->shift.y = lane->is_folded ? 0 : top - lane->content.top;
        lane->box[TPN_VIEW_SUBNETS] = (TpnBox){0, top, 0, top + height_of(lane)};
        all = tpn_box_union(all, tpn_box_move(lane->content, lane->shift));
        needs_width |= lane->is_folded || lane->n_transitions == 0;
        top += height_of(lane) + GAP;
    }
    all.left = tpn_box_is_empty(all) ? 0 : all.left;
    all.right = MAX(all.right, all.left + (needs_width ? MIN_WIDTH : 0));
    scene->extent[TPN_VIEW_SUBNETS] = TPN_BOX_EMPTY;
    widen_lanes(scene, TPN_VIEW_SUBNETS, all);
    for (guint s = 0; s < scene->n_lanes; s++)
        move_members(scene, s);
}
