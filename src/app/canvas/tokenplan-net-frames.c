#include "tokenplan-net-frames.h"

#include "tpn-backdrop.h"
#include "tpn-wires.h"

/* What a frame may spend on parts of the net that have not been painted yet. */
#define SECONDS_PER_FRAME 0.002
/* Once the zoom has stopped, a sharp picture matters more than the next frame. */
#define SECONDS_AT_REST 0.006
/* A net that takes longer splits without its text. */
#define MAX_SECONDS_WITH_TEXT 0.02
/* More carried glyphs are painted once, and then moved as a picture. */
#define MAX_REPAINTED_GLYPHS 40

struct TokenplanNetFrames {
    TokenplanViewport *viewport;
    const TokenplanNetCamera *camera;
    const TokenplanNetLook *look;
    TokenplanNetOverlay paint_overlay;
    TpnBackdrop *resting;
    TpnBackdrop *carried;
    TpnStamps *stamps[2]; /* for those two, which may lag behind the zoom, and for the rest */
    const TpnTheme *theme;
    double painted_split;
    double painted_zoom;
    gboolean is_draft; /* no text, as the split would otherwise stutter */
    gboolean is_finished;
    gboolean has_grid;
    guint next_frame;
};

static const TpnScene *scene_of(const TokenplanNetFrames *self)
{
    return tokenplan_viewport_content(self->viewport)->scene;
}

static TpnNetSight sight_of(TokenplanNetFrames *self, TpnBox visible, double pixels,
                            TpnStamps *stamps)
{
    double zoom = pixels / gtk_widget_get_scale_factor(GTK_WIDGET(self->viewport));
    tpn_stamps_prepare(stamps, self->theme, pixels);
    return (TpnNetSight){
        .split = tokenplan_net_camera_get_split(self->camera),
        .zoom = self->is_draft ? MIN(zoom, 0.99 * TPN_ZOOM_FOR_TEXT) : zoom,
        .visible = visible,
        .lit_glyph = TPN_NONE,
        .lit_wire = TPN_NONE,
        .marks = self->look->marks,
        .part = self->look->is_dragging ? TPN_PART_RESTING : TPN_PART_ALL,
        .drag = self->look->drag,
        .bends = self->look->bends,
        .bent_arc = self->look->bent_arc,
        .stamps = stamps,
    };
}

static void paint_resting(cairo_t *cr, TpnBox box, double pixels, gpointer data)
{
    TokenplanNetFrames *self = data;
    TpnNetSight sight = sight_of(self, box, pixels, self->stamps[0]);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self->viewport, cr);
    if (self->has_grid)
        tpn_paint_grid(&canvas, &sight);
    tpn_paint_net(&canvas, scene_of(self), &sight);
}

static void paint_carried(cairo_t *cr, TpnBox box, double pixels, gpointer data)
{
    TokenplanNetFrames *self = data;
    TpnNetSight sight = sight_of(self, box, pixels, self->stamps[1]);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self->viewport, cr);
    sight.part = TPN_PART_CARRIED;
    tpn_paint_net(&canvas, scene_of(self), &sight);
}

static TpnBox enter_view(cairo_t *cr, TpnFraming framing)
{
    TpnPoint origin = framing.origin;
    cairo_identity_matrix(cr);
    cairo_translate(cr, -origin.x, -origin.y);
    cairo_scale(cr, framing.pixels, framing.pixels);
    return tpn_framing_box(framing);
}

static void paint_drag(TokenplanNetFrames *self, const TpnCanvas *canvas, TpnFraming framing,
                       TpnNetSight sight)
{
    sight.part = TPN_PART_STRETCHED;
    tpn_paint_net(canvas, scene_of(self), &sight);
    framing.origin.x -= round(sight.drag.x * framing.pixels);
    framing.origin.y -= round(sight.drag.y * framing.pixels);
    cairo_save(canvas->cr);
    if (self->look->n_carried > MAX_REPAINTED_GLYPHS) {
        cairo_identity_matrix(canvas->cr);
        self->is_finished &=
            tpn_backdrop_show(self->carried, canvas->cr, framing, NULL, SECONDS_PER_FRAME);
    } else {
        paint_carried(canvas->cr, enter_view(canvas->cr, framing), framing.pixels, self);
    }
    cairo_restore(canvas->cr);
}

static void paint_moving(TokenplanNetFrames *self, cairo_t *cr, TpnFraming framing,
                         const TpnMarking *marking)
{
    const TokenplanContent *content = tokenplan_viewport_content(self->viewport);
    g_auto(TpnCanvas) canvas = tokenplan_viewport_new_canvas(self->viewport, cr);
    TpnNetSight sight = sight_of(self, enter_view(cr, framing), framing.pixels, self->stamps[1]);
    /* By whole pixels, so that tokens and wires stay with their nodes. */
    sight.drag = (TpnPoint){round(self->look->drag.x * framing.pixels) / framing.pixels,
                            round(self->look->drag.y * framing.pixels) / framing.pixels};
    if (self->look->is_dragging) {
        paint_drag(self, &canvas, framing, sight);
    } else {
        sight.lit_glyph = self->look->hovered_glyph != TPN_NONE ? self->look->hovered_glyph
                                                                : content->selected_glyph;
        sight.lit_glyph =
            sight.lit_glyph < content->scene->glyphs->len ? sight.lit_glyph : TPN_NONE;
        sight.lit_wire = self->look->hovered_wire;
        tpn_paint_highlights(&canvas, content->scene, &sight);
    }
    tpn_paint_marking(&canvas, content->scene, &sight, marking);
    tpn_paint_lane_tags(&canvas, content->scene, &sight);
    self->paint_overlay(self->viewport, &canvas, &sight);
}

static void notice_changes(TokenplanNetFrames *self)
{
    TokenplanViewport *viewport = self->viewport;
    const TpnTheme *theme = tokenplan_viewport_new_canvas(viewport, NULL).theme;
    double split = tokenplan_net_camera_get_split(self->camera);
    gboolean has_grid = !(tokenplan_viewport_content(viewport)->locks & TOKENPLAN_LOCK_PRESENTING);
    if (theme == self->theme && has_grid == self->has_grid && split == self->painted_split)
        return;
    self->is_draft =
        split > 0 && split < 1 &&
        (self->is_draft || tpn_backdrop_estimate_seconds(self->resting) > MAX_SECONDS_WITH_TEXT);
    self->theme = theme;
    self->has_grid = has_grid;
    self->painted_split = split;
    tpn_backdrop_clear(self->resting);
    tpn_backdrop_clear(self->carried);
}

static gboolean on_next_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TokenplanNetFrames *self = data;
    self->next_frame = 0;
    gtk_widget_queue_draw(widget);
    return G_SOURCE_REMOVE;
}

void tokenplan_net_frames_snapshot(TokenplanNetFrames *self, GtkSnapshot *snapshot,
                                   const TpnMarking *marking)
{
    TokenplanViewport *viewport = self->viewport;
    GtkWidget *widget = GTK_WIDGET(viewport);
    double zoom = tokenplan_net_camera_get_zoom(self->camera);
    int scale = gtk_widget_get_scale_factor(widget);
    TpnPoint offset = tokenplan_viewport_get_offset(viewport);
    TpnFraming framing = {scale * gtk_widget_get_width(widget),
                          scale * gtk_widget_get_height(widget),
                          scale * zoom,
                          {round(scale * offset.x), round(scale * offset.y)}};
    if (framing.width < 1 || framing.height < 1)
        return;
    notice_changes(self);
    cairo_t *cr = tokenplan_viewport_begin_frame(viewport);
    double seconds = zoom == self->painted_zoom ? SECONDS_AT_REST : SECONDS_PER_FRAME;
    self->painted_zoom = zoom;
    self->is_finished = tpn_backdrop_show(self->resting, cr, framing, &self->theme->paper, seconds);
    paint_moving(self, cr, framing, marking);
    tokenplan_viewport_end_frame(viewport, cr, snapshot);
    if (!self->is_finished && self->next_frame == 0)
        self->next_frame = gtk_widget_add_tick_callback(widget, on_next_frame, self, NULL);
}

gboolean tokenplan_net_frames_are_finished(const TokenplanNetFrames *self)
{
    return self->is_finished;
}

TokenplanNetFrames *tokenplan_net_frames_new(TokenplanViewport *viewport,
                                             const TokenplanNetCamera *camera,
                                             const TokenplanNetLook *look,
                                             TokenplanNetOverlay paint_overlay)
{
    TokenplanNetFrames *self = g_new(TokenplanNetFrames, 1);
    *self = (TokenplanNetFrames){viewport, camera, look, paint_overlay};
    self->resting = tpn_backdrop_new(paint_resting, self);
    self->carried = tpn_backdrop_new(paint_carried, self);
    self->stamps[0] = tpn_stamps_new();
    self->stamps[1] = tpn_stamps_new();
    return self;
}

void tokenplan_net_frames_free(TokenplanNetFrames *self)
{
    tpn_backdrop_free(self->resting);
    tpn_backdrop_free(self->carried);
    tpn_stamps_free(self->stamps[0]);
    tpn_stamps_free(self->stamps[1]);
    g_free(self);
}

void tokenplan_net_frames_repaint(TokenplanNetFrames *self)
{
    tpn_backdrop_clear(self->resting);
    tpn_backdrop_clear(self->carried);
    gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

static TpnBox box_of_sight(TokenplanNetFrames *self)
{
    TpnPoint size = tokenplan_viewport_get_size(self->viewport);
    /* The kept picture may still be that of a frame ago. */
    return tpn_box_between(
        tokenplan_net_camera_to_view(self->camera, (TpnPoint){-size.x, -size.y}),
        tokenplan_net_camera_to_view(self->camera, (TpnPoint){2 * size.x, 2 * size.y}));
}

static void damage_wire(TokenplanNetFrames *self, guint w, GArray *points)
{
    const TpnScene *scene = scene_of(self);
    const TpnWire *wire = tpn_scene_wire(scene, w);
    /* What has been painted has its labels placed already. */
    tpn_sketch_wire(scene, wire, tokenplan_net_camera_get_view(self->camera), points);
    double margin =
        MAX(MAX(wire->takes, wire->gives), MAX(wire->reads, wire->inhibits)) > 1 ? 100 : 24;
    for (guint i = 1; i < points->len; i++)
        tpn_backdrop_damage(self->resting,
                            tpn_box_grow(tpn_box_between(g_array_index(points, TpnPoint, i - 1),
                                                         g_array_index(points, TpnPoint, i)),
                                         margin));
}

void tokenplan_net_frames_damage_marks(TokenplanNetFrames *self, const TpnMarks *marks,
                                       gboolean is_dragging)
{
    const TpnScene *scene = scene_of(self);
    TpnNetView view = tokenplan_net_camera_get_view(self->camera);
    const TpnMarks *old = self->look->marks;
    TpnMark was_shown = self->look->is_dragging ? ~0 : ~TPN_MARK_CARRIED;
    TpnMark is_shown = is_dragging ? ~0 : ~TPN_MARK_CARRIED;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    g_autofree guint8 *changes = g_new0(guint8, scene->glyphs->len + 1);
    for (guint g = 0; g < scene->glyphs->len; g++) {
        changes[g] =
            (tpn_marks_of_glyph(old, g) & was_shown) ^ (tpn_marks_of_glyph(marks, g) & is_shown);
        if (changes[g] == 0 || tpn_glyph_opacity(tpn_scene_glyph(scene, g), view) == 0)
            continue;
        const TpnGlyph *glyph = tpn_scene_glyph(scene, g);
        TpnBox box = tpn_box_move(tpn_glyph_reach(glyph), glyph->at[view]);
        if (glyph->kind == TPN_GLYPH_RESOURCE && changes[g] & TPN_MARK_CARRIED)
            box = tpn_box_union(box, (TpnBox){box.left, -G_MAXFLOAT, box.right, G_MAXFLOAT});
        tpn_backdrop_damage(self->resting, tpn_box_grow(box, 8));
    }
    tpn_scene_find_wires(scene, box_of_sight(self), view, found);
    for (guint i = 0; i < found->len; i++) {
        guint w = g_array_index(found, guint, i);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        guint ends = changes[tpn_wire_place_in(scene, wire, view)] | changes[wire->transition];
        if (tpn_marks_of_wire(old, w) != tpn_marks_of_wire(marks, w) || ends & TPN_MARK_CARRIED)
            damage_wire(self, w, points);
    }
    for (guint s = 0; s < scene->n_lanes; s++)
        if (tpn_marks_of_lane(old, s) != tpn_marks_of_lane(marks, s))
            tpn_backdrop_damage(self->resting, scene->lanes[s].box[view]);
    tpn_backdrop_clear(self->carried);
    gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

void tokenplan_net_frames_damage_arc(TokenplanNetFrames *self, guint arc)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    damage_wire(self, tpn_scene_wire_of_arc(scene_of(self), arc), points);
}
