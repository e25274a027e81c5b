#include "tpn-painters.h"
#include "tpn-wires.h"

#define MAX_DOTS 5
#define TOKEN_RADIUS 5.0
/* The share of a firing for which its tokens travel in, and again out. */
#define TRAVEL_SHARE 0.3
/* With more in sight, a firing is only a bright bar. */
#define MAX_DETAILED_FIRINGS 150

typedef struct {
    int dots;
    TpnColor color;
    double opacity;
} Heap;

static gint64 count_tokens(const TpnScene *scene, const TpnMarking *marking, guint place)
{
    if (marking->counts != NULL)
        return marking->counts[place];
    return marking->timeline != NULL ? tpn_timeline_tokens(marking->timeline, place, marking->time)
                                     : tpn_net_place(scene->net, place)->tokens;
}

static void draw_heap(const TpnCanvas *canvas, gconstpointer data)
{
    const Heap *heap = data;
    for (int dot = 0; dot < heap->dots; dot++) {
        double angle = 2 * G_PI * dot / heap->dots - (heap->dots == 2 ? 0 : G_PI_2);
        double orbit = heap->dots == 1 ? 0 : 3.4 + 0.5 * heap->dots;
        tpn_canvas_circle(canvas, (TpnPoint){orbit * cos(angle), orbit * sin(angle)},
                          heap->dots == 1 ? TOKEN_RADIUS : 4 - 0.3 * heap->dots);
    }
    tpn_canvas_set_color(canvas, heap->color, heap->opacity);
    cairo_fill(canvas->cr);
}

static TpnColor color_of_tokens(const TpnPainter *self, const TpnGlyph *place)
{
    return place->kind == TPN_GLYPH_PLACE ? self->theme->ink : self->theme->resource;
}

static void paint_tokens(const TpnPainter *self, guint g, gint64 tokens)
{
    const TpnNetSight *sight = self->sight;
    const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
    TpnPoint at = tpn_stamps_snap(sight->stamps, tpn_painter_position(self, g));
    Heap heap = {(int)MIN(tokens, MAX_DOTS), color_of_tokens(self, glyph),
                 tpn_glyph_opacity(glyph, sight->split)};
    if (tokens > MAX_DOTS && sight->zoom >= TPN_ZOOM_FOR_TEXT) {
        g_autofree char *count = g_strdup_printf("%" PRId64, tokens);
        double size = CLAMP(2.6 * glyph->half_width / (double)strlen(count), 3.5, 12);
        tpn_canvas_set_color(self->canvas, self->theme->ink, heap.opacity);
        tpn_canvas_text(self->canvas, count, tpn_box_around(at, 40, 8),
                        (TpnTextStyle){size, TRUE, 0.5});
        return;
    }
    double reach = heap.dots == 1 ? TOKEN_RADIUS : 9;
    tpn_stamp(
        sight->stamps, self->canvas, at, (TpnPoint){reach, reach},
        tpn_stamp_key(TPN_STAMP_TOKENS, (guint)(heap.opacity * 255) << 3 | heap.dots, heap.color),
        draw_heap, &heap);
}

static void paint_places(TpnPainter *self, const TpnMarking *marking)
{
    const TpnNetSight *sight = self->sight;
    TpnBox box = tpn_box_union(
        sight->visible, tpn_box_move(sight->visible, (TpnPoint){-sight->drag.x, -sight->drag.y}));
    tpn_scene_find_glyphs(self->scene, box, sight->split, self->found);
    TpnBox near = tpn_box_grow(sight->visible, 20);
    for (guint i = 0; i < self->found->len; i++) {
        guint g = g_array_index(self->found, guint, i);
        const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
        if (glyph->kind == TPN_GLYPH_TRANSITION ||
            !tpn_box_holds(near, tpn_painter_position(self, g)))
            continue;
        gint64 tokens = count_tokens(self->scene, marking, glyph->element);
        if (tokens > 0)
            paint_tokens(self, g, tokens);
    }
}

/* The bar is framed and emptied, and fills with its colour from below. */
static void paint_progress(TpnPainter *self, const TpnGlyph *glyph, TpnPoint at, double progress,
                           gboolean has_detail)
{
    const TpnCanvas *canvas = self->canvas;
    cairo_t *cr = canvas->cr;
    double zoom = self->sight->zoom;
    TpnColor color = tpn_painter_color(self, glyph->subnet);
    TpnBox bar = tpn_box_move(tpn_glyph_body(glyph), at);
    double frame = MAX(2.5, 1.5 / zoom);
    tpn_canvas_box(canvas, tpn_box_grow(bar, frame), has_detail ? TPN_BAR_RADIUS + frame : 0);
    tpn_canvas_set_color(canvas, self->theme->ink, 1);
    cairo_fill(cr);
    TpnColor empty = tpn_color_mix(self->theme->paper, color, 0.2);
    double level = tpn_mix(bar.bottom, bar.top, progress);
    const TpnBox parts[] = {{bar.left, bar.top, bar.right, level},
                            {bar.left, level, bar.right, bar.bottom}};
    for (int is_full = 0; is_full < 2; is_full++) {
        tpn_canvas_set_color(canvas, is_full ? color : empty, 1);
        if (!has_detail) {
            tpn_canvas_box(canvas, is_full ? parts[is_full] : bar, 0);
            cairo_fill(cr);
            continue;
        }
        cairo_save(cr);
        if (is_full) {
            tpn_canvas_box(canvas, parts[is_full], 0);
            cairo_clip(cr);
        }
        tpn_canvas_box(canvas, bar, TPN_BAR_RADIUS);
        cairo_fill(cr);
        tpn_canvas_set_color(canvas, is_full ? tpn_color_contrast(color) : self->theme->ink, 1);
        tpn_paint_duration(self, glyph, at);
        cairo_restore(cr);
    }
}

/* `way` runs from the place to the bar's rim, where the token shrinks to nothing. */
static void paint_traveller(TpnPainter *self, const TpnWire *wire, double way)
{
    const TpnNetSight *sight = self->sight;
    const TpnGlyph *place = tpn_scene_glyph(self->scene, wire->place);
    tpn_trace_wire(self->scene, wire, sight->split, self->points);
    g_array_index(self->points, TpnPoint, 0) = tpn_glyph_position(place, sight->split);
    TpnPoint at = tpn_point_along(self->points, way * way * (3 - 2 * way));
    if (!tpn_box_holds(tpn_box_grow(sight->visible, 20), at))
        return;
    double radius = MAX(TOKEN_RADIUS, 2 / sight->zoom) * MIN(1, 5 * (1 - way));
    if (sight->zoom >= TPN_ZOOM_FOR_TEXT) {
        tpn_canvas_circle(self->canvas, at, 1.3 * radius);
        tpn_canvas_set_color(self->canvas, self->theme->paper, 1);
        cairo_fill(self->canvas->cr);
    }
    tpn_canvas_circle(self->canvas, at, radius);
    tpn_canvas_set_color(self->canvas, color_of_tokens(self, place), 1);
    cairo_fill(self->canvas->cr);
}

static void paint_travellers(TpnPainter *self, const TpnGlyph *transition, double progress)
{
    const TpnScene *scene = self->scene;
    const TpnNetSight *sight = self->sight;
    gboolean is_leaving = progress > 0.5;
    double way = (is_leaving ? 1 - progress : progress) / TRAVEL_SHARE;
    TpnPoint at = tpn_glyph_position(transition, sight->split);
    /* In a large net, tokens that cross the screen for a bar out of sight would only distract. */
    if (way >= 1 ||
        (tpn_scene_is_large(scene) && !tpn_box_holds(tpn_box_grow(sight->visible, 400), at)))
        return;
    guint t = transition->element;
    for (guint w = scene->first_wires[t]; w < scene->first_wires[t + 1]; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        gboolean is_hidden = scene->sharing == TPN_SHARING_HIDDEN && sight->split < 1 &&
                             tpn_wire_is_shared(scene, wire);
        if ((is_leaving ? wire->gives : wire->takes) > 0 && !is_hidden)
            paint_traveller(self, wire, way);
    }
}

static double progress_of(const TpnOccurrence *firing, double time)
{
    double progress = (time - (double)firing->start) / (double)MAX(firing->end - firing->start, 1);
    return CLAMP(progress, 0, 1);
}

static void paint_firings(TpnPainter *self, const GArray *running, const TpnMarking *marking)
{
    const TpnScene *scene = self->scene;
    const TpnNetSight *sight = self->sight;
    TpnBox near = tpn_box_grow(sight->visible, 60);
    guint n_seen = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < running->len; i++) {
            const TpnOccurrence *firing = &g_array_index(running, TpnOccurrence, i);
            guint g = scene->net->places->len + firing->transition;
            const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
            TpnPoint at = tpn_stamps_snap(sight->stamps, tpn_painter_position(self, g));
            double progress = progress_of(firing, marking->time);
            if (tpn_glyph_opacity(glyph, sight->split) < 1)
                continue;
            if (pass == 0 && tpn_box_holds(near, at))
                paint_progress(self, glyph, at, progress,
                               ++n_seen <= MAX_DETAILED_FIRINGS &&
                                   sight->zoom >= TPN_ZOOM_FOR_TEXT);
            if (pass == 1 && !marking->is_still && sight->zoom >= TPN_ZOOM_FOR_DETAIL &&
                n_seen <= MAX_DETAILED_FIRINGS)
                paint_travellers(self, glyph, progress);
        }
    }
}

/* A folded lane says what fires in it, or else where its first token is. */
static void paint_folded_lanes(TpnPainter *self, const GArray *running, const TpnMarking *marking)
{
    const TpnScene *scene = self->scene;
    g_autofree const TpnOccurrence **firings = g_new0(const TpnOccurrence *, scene->n_lanes + 1);
    for (guint i = 0; running != NULL && i < running->len; i++) {
        const TpnOccurrence *firing = &g_array_index(running, TpnOccurrence, i);
        firings[tpn_subnet_of_transition(scene->net, firing->transition)] = firing;
    }
    for (guint s = 0; s < scene->n_lanes; s++) {
        if (!scene->lanes[s].is_folded ||
            !tpn_boxes_meet(scene->lanes[s].box[TPN_VIEW_SUBNETS], self->sight->visible))
            continue;
        guint shown =
            firings[s] != NULL ? scene->net->places->len + firings[s]->transition : TPN_NONE;
        TpnIndices members = tpn_scene_members(scene, s);
        for (const guint *g = members.begin;
             shown == TPN_NONE && g < members.end && *g < scene->net->places->len; g++)
            shown = count_tokens(scene, marking, *g) > 0 ? *g : TPN_NONE;
        if (shown != TPN_NONE)
            tpn_paint_lane_status(self, s,
                                  tpn_glyph_label(tpn_scene_glyph(scene, shown), scene->net),
                                  firings[s] != NULL ? progress_of(firings[s], marking->time) : -1);
    }
}

void tpn_paint_marking(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                       const TpnMarking *marking)
{
    g_auto(TpnPainter) painter = tpn_painter_new(canvas, scene, sight);
    g_autoptr(GArray) of_timeline = marking->running == NULL && marking->timeline != NULL
                                        ? tpn_timeline_running(marking->timeline, marking->time)
                                        : NULL;
    const GArray *running = of_timeline != NULL ? of_timeline : marking->running;
    if (sight->zoom >= TPN_ZOOM_FOR_DETAIL)
        paint_places(&painter, marking);
    if (sight->zoom >= TPN_ZOOM_FOR_DETAIL && sight->split == 1)
        paint_folded_lanes(&painter, running, marking);
    if (running != NULL)
        paint_firings(&painter, running, marking);
}
