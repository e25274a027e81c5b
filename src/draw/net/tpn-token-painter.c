#include "tpn-firing-painter.h"
#include "tpn-net-painter.h"

#define MAX_DOTS 5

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
                          heap->dots == 1 ? TPN_TOKEN_RADIUS : 4 - 0.3 * heap->dots);
    }
    tpn_canvas_set_color(canvas, heap->color, heap->opacity);
    cairo_fill(canvas->cr);
}

static void paint_tokens(const TpnPainter *self, guint g, gint64 tokens)
{
    const TpnNetSight *sight = self->sight;
    const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
    TpnPoint at = tpn_stamps_snap(sight->stamps, tpn_painter_position(self, g));
    Heap heap = {(int)CLAMP(tokens, 0, MAX_DOTS), tpn_color_of_tokens(self, glyph),
                 tpn_glyph_opacity(glyph, sight->split)};
    /* Records can take a place below zero. */
    if ((tokens > MAX_DOTS || tokens < 0) && sight->zoom >= TPN_ZOOM_FOR_TEXT) {
        g_autofree char *count = g_strdup_printf("%" PRId64, tokens);
        double size = CLAMP(2.6 * glyph->half_width / (double)strlen(count), 3.5, 12);
        tpn_canvas_set_color(self->canvas, tokens < 0 ? self->theme->late : self->theme->ink,
                             heap.opacity);
        tpn_canvas_text(self->canvas, count, tpn_box_around(at, 40, 8),
                        (TpnTextStyle){size, TRUE, 0.5});
        return;
    }
    double reach = heap.dots == 1 ? TPN_TOKEN_RADIUS : 9;
    tpn_stamp(
        sight->stamps, self->canvas, at, (TpnPoint){reach, reach},
        tpn_stamp_key(TPN_STAMP_TOKENS, (guint)(heap.opacity * 255) << 3 | heap.dots, heap.color),
        draw_heap, &heap);
}

/* Washed out and hatched, as closed hours are on the chart. */
static void draw_veil(const TpnCanvas *canvas, gconstpointer data)
{
    const TpnGlyph *glyph = data;
    cairo_t *cr = canvas->cr;
    cairo_save(cr);
    tpn_add_glyph_outline(canvas, glyph, 1.5);
    tpn_canvas_set_color(canvas, canvas->theme->paper, 0.58);
    cairo_fill(cr);
    tpn_add_glyph_outline(canvas, glyph, 0);
    cairo_clip(cr);
    int reach = glyph->half_width + glyph->half_height;
    for (int x = -reach; x <= reach; x += 6)
        tpn_canvas_line(canvas, (TpnPoint){x - glyph->half_height, glyph->half_height},
                        (TpnPoint){x + glyph->half_height, -glyph->half_height});
    tpn_canvas_set_color(canvas, canvas->theme->ink, tpn_theme_firm(canvas->theme, 0.28));
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void veil_if_closed(const TpnPainter *self, guint g, const TpnMarking *marking)
{
    const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
    const TpnHours *hours = glyph->kind == TPN_GLYPH_TRANSITION
                                ? tpn_firing_hours(marking->rule, glyph->element)
                                : tpn_place_hours(marking->rule, glyph->element);
    if (hours == NULL || glyph->is_instant || tpn_glyph_opacity(glyph, self->sight->split) < 1 ||
        tpn_hours_are_open(hours, (gint64)MAX(marking->time, 0)))
        return;
    tpn_stamp(
        self->sight->stamps, self->canvas, tpn_painter_position(self, g),
        (TpnPoint){glyph->half_width + 2, glyph->half_height + 2},
        tpn_stamp_key(TPN_STAMP_CLOSED, glyph->half_width << 2 | glyph->kind, self->theme->paper),
        draw_veil, glyph);
}

static void paint_nodes(TpnPainter *self, const TpnMarking *marking)
{
    const TpnNetSight *sight = self->sight;
    TpnBox box = tpn_box_union(
        sight->visible, tpn_box_move(sight->visible, (TpnPoint){-sight->drag.x, -sight->drag.y}));
    tpn_scene_find_glyphs(self->scene, box, sight->split, self->found);
    TpnBox near = tpn_box_grow(sight->visible, 20);
    for (guint i = 0; i < self->found->len; i++) {
        guint g = g_array_index(self->found, guint, i);
        const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
        if (!tpn_box_holds(near, tpn_painter_position(self, g)))
            continue;
        gint64 tokens = glyph->kind != TPN_GLYPH_TRANSITION
                            ? count_tokens(self->scene, marking, glyph->element)
                            : 0;
        if (tokens != 0)
            paint_tokens(self, g, tokens);
        if (marking->rule != NULL)
            veil_if_closed(self, g, marking);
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
            tpn_paint_lane_status(
                self, s, tpn_glyph_label(tpn_scene_glyph(scene, shown), scene->net),
                firings[s] != NULL ? tpn_firing_progress(marking->rule, firings[s], marking->time)
                                   : -1);
    }
}

void tpn_paint_marking(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                       const TpnMarking *marking)
{
    g_auto(TpnPainter) painter = tpn_painter_new(canvas, scene, sight);
    TpnMarking with_rule = *marking;
    if (marking->rule == NULL && marking->timeline != NULL)
        with_rule.rule = marking->timeline->rule;
    marking = &with_rule;
    g_autoptr(GArray) of_timeline = marking->running == NULL && marking->timeline != NULL
                                        ? tpn_timeline_running(marking->timeline, marking->time)
                                        : NULL;
    const GArray *running = of_timeline != NULL ? of_timeline : marking->running;
    if (sight->zoom >= TPN_ZOOM_FOR_DETAIL)
        paint_nodes(&painter, marking);
    if (sight->zoom >= TPN_ZOOM_FOR_DETAIL && sight->split == 1)
        paint_folded_lanes(&painter, running, marking);
    if (running != NULL)
        tpn_paint_firings(&painter, running, marking);
    if (marking->timeline != NULL && !marking->is_still)
        tpn_paint_instant_firings(&painter, marking->timeline, marking->time);
}
