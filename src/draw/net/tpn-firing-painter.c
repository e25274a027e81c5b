#include "tpn-firing-painter.h"

#include "tpn-net-painter.h"
#include "tpn-symbols.h"
#include "tpn-wire-tracing.h"

/* The share of a firing for which its tokens travel in, and again out. */
#define TRAVEL_SHARE 0.3
/* With more in sight, a firing is only a bright bar. */
#define MAX_DETAILED_FIRINGS 150
/* The share of a plan's length for which an instant firing glows. */
#define GLOW_SHARE 0.012

/* A record of work done is not bound by hours. */
static const TpnHours *hours_of(const TpnFiringRule *rule, const TpnOccurrence *firing)
{
    return rule != NULL && firing->kind != TPN_OCCURRENCE_DONE
               ? tpn_firing_hours(rule, firing->transition)
               : NULL;
}

double tpn_firing_progress(const TpnFiringRule *rule, const TpnOccurrence *firing, double time)
{
    const TpnHours *hours = hours_of(rule, firing);
    if (firing->end == TPN_NEVER || time <= (double)firing->start)
        return 0;
    double worked = time - (double)firing->start;
    gint64 work = firing->end - firing->start;
    if (hours != NULL) {
        gint64 from = MAX(firing->start, 0);
        gint64 step = MAX((gint64)time, from);
        work = tpn_hours_count_open(hours, from, firing->end);
        worked = (double)tpn_hours_count_open(hours, from, step) +
                 (tpn_hours_are_open(hours, step) ? time - (double)step : 0);
    }
    return CLAMP(worked / (double)MAX(work, 1), 0, 1);
}

/* The bar is framed and emptied, and fills with its colour from below. */
static void paint_progress(TpnPainter *self, const TpnGlyph *glyph, TpnPoint at, double progress,
                           gboolean is_paused, gboolean has_detail)
{
    const TpnCanvas *canvas = self->canvas;
    cairo_t *cr = canvas->cr;
    double zoom = self->sight->zoom;
    TpnColor color = tpn_painter_color(self, glyph->subnet);
    color = is_paused ? tpn_color_mix(color, self->theme->paper, 0.5) : color;
    TpnBox bar = tpn_box_move(tpn_glyph_body(glyph), at);
    double frame = MAX(2.5, 1.5 / zoom);
    tpn_canvas_box(canvas, tpn_box_grow(bar, frame), has_detail ? TPN_BAR_RADIUS + frame : 0);
    tpn_canvas_set_color(
        canvas, tpn_color_mix(self->theme->ink, self->theme->paper, is_paused ? 0.55 : 0), 1);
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
        if (is_paused) {
            cairo_translate(cr, at.x, at.y);
            cairo_scale(cr, 2, 2);
            tpn_paint_pause_sign(canvas, (TpnPoint){0});
        } else if (!glyph->is_instant) {
            tpn_paint_duration(self, glyph, at);
        }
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
    double radius = MAX(TPN_TOKEN_RADIUS, 2 / sight->zoom) * MIN(1, 5 * (1 - way));
    if (sight->zoom >= TPN_ZOOM_FOR_TEXT) {
        tpn_canvas_circle(self->canvas, at, 1.3 * radius);
        tpn_canvas_set_color(self->canvas, self->theme->paper, 1);
        cairo_fill(self->canvas->cr);
    }
    tpn_canvas_circle(self->canvas, at, radius);
    tpn_canvas_set_color(self->canvas, tpn_color_of_tokens(self, place), 1);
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

static void paint_count(const TpnPainter *self, const TpnGlyph *glyph, TpnPoint at, guint count)
{
    g_autofree char *text = g_strdup_printf("×%u", count);
    TpnBox badge =
        tpn_box_around((TpnPoint){at.x + glyph->half_width + 2, at.y - glyph->half_height},
                       2 + 2.6 * (double)strlen(text), 6);
    tpn_canvas_box(self->canvas, badge, 6);
    tpn_canvas_set_color(self->canvas, self->theme->ink, 1);
    cairo_fill(self->canvas->cr);
    tpn_canvas_set_color(self->canvas, self->theme->paper, 1);
    tpn_canvas_text(self->canvas, text, tpn_box_grow(badge, 10), (TpnTextStyle){9, TRUE, 0.5});
}

/* Of a transition's overlapping firings, the bar shows the oldest and counts them all. Returns how
 * many bars are in sight. */
static guint paint_bars(TpnPainter *self, const GArray *running, const TpnMarking *marking)
{
    const TpnNetSight *sight = self->sight;
    TpnBox near = tpn_box_grow(sight->visible, 60);
    g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) oldest = g_ptr_array_new();
    TPN_EACH_IN (TpnOccurrence, firing, running) {
        guint g = self->scene->net->places->len + firing->transition;
        if (tpn_glyph_opacity(tpn_scene_glyph(self->scene, g), sight->split) < 1 ||
            !tpn_box_holds(near, tpn_painter_position(self, g)))
            continue;
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, GUINT_TO_POINTER(g)));
        if (g_hash_table_insert(counts, GUINT_TO_POINTER(g), GUINT_TO_POINTER(count + 1)))
            g_ptr_array_add(oldest, firing);
    }
    for (guint i = 0; i < oldest->len; i++) {
        const TpnOccurrence *firing = oldest->pdata[i];
        guint g = self->scene->net->places->len + firing->transition;
        const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
        TpnPoint at = tpn_stamps_snap(sight->stamps, tpn_painter_position(self, g));
        gboolean has_detail = i < MAX_DETAILED_FIRINGS && sight->zoom >= TPN_ZOOM_FOR_TEXT;
        gboolean is_paused =
            !tpn_hours_are_open(hours_of(marking->rule, firing), (gint64)MAX(marking->time, 0));
        paint_progress(self, glyph, at, tpn_firing_progress(marking->rule, firing, marking->time),
                       is_paused, has_detail);
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, GUINT_TO_POINTER(g)));
        if (count > 1 && has_detail)
            paint_count(self, glyph, at, count);
    }
    return oldest->len;
}

void tpn_paint_firings(TpnPainter *self, const GArray *running, const TpnMarking *marking)
{
    if (paint_bars(self, running, marking) > MAX_DETAILED_FIRINGS || marking->is_still ||
        self->sight->zoom < TPN_ZOOM_FOR_DETAIL)
        return;
    TPN_EACH_IN (TpnOccurrence, firing, running) {
        const TpnGlyph *glyph =
            tpn_scene_glyph(self->scene, self->scene->net->places->len + firing->transition);
        if (tpn_glyph_opacity(glyph, self->sight->split) == 1)
            paint_travellers(self, glyph,
                             tpn_firing_progress(marking->rule, firing, marking->time));
    }
}

static guint count_started(const TpnTimeline *timeline, double time)
{
    guint low = 0;
    guint high = timeline->occurrences->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        if ((double)tpn_timeline_occurrence(timeline, middle)->start < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void tpn_paint_instant_firings(TpnPainter *self, const TpnTimeline *timeline, double time)
{
    double span = MAX(0.3, GLOW_SHARE * (double)timeline->end);
    guint first = count_started(timeline, time - span);
    guint n_shown = 0;
    for (guint i = count_started(timeline, time); i-- > first && n_shown < MAX_DETAILED_FIRINGS;) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, i);
        if (firing->end != firing->start)
            continue;
        guint g = self->scene->net->places->len + firing->transition;
        const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
        TpnPoint at = tpn_painter_position(self, g);
        if (!tpn_box_holds(tpn_box_grow(self->sight->visible, 30), at))
            continue;
        double age = (time - (double)firing->start) / span;
        double margin = 3 + 6 * age;
        tpn_canvas_box(self->canvas, tpn_box_grow(tpn_box_move(tpn_glyph_body(glyph), at), margin),
                       margin);
        tpn_canvas_set_color(self->canvas, tpn_painter_color(self, glyph->subnet),
                             0.7 * (1 - age) * tpn_glyph_opacity(glyph, self->sight->split));
        cairo_fill(self->canvas->cr);
        n_shown++;
    }
}
