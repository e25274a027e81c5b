#include "tpn-label-placement.h"
#include "tpn-painters.h"
#include "tpn-symbols.h"

#define HALO 5.0
/* Further away, only transitions are drawn, and then only lanes. */
#define ZOOM_FOR_PLACES 0.04
#define ZOOM_FOR_NODES 0.012
#define SHOWN_MARKS (TPN_MARK_SELECTED | TPN_MARK_ENABLED | TPN_MARK_PROBLEM)

typedef struct {
    const TpnGlyph *glyph;
    TpnColor color;
    TpnMark marks;
    double opacity;
    double zoom;
} Look;

void tpn_add_glyph_outline(const TpnCanvas *canvas, const TpnGlyph *glyph, double margin)
{
    if (glyph->kind == TPN_GLYPH_TRANSITION)
        tpn_canvas_box(canvas, tpn_box_grow(tpn_glyph_body(glyph), margin),
                       (glyph->is_instant ? 1 : TPN_BAR_RADIUS) + margin);
    else
        tpn_canvas_circle(canvas, (TpnPoint){0}, glyph->half_width + margin);
}

/* Each mark has a shape as well as a colour: a ring, a glow or a broken ring. */
static void draw_marks(const TpnCanvas *canvas, const Look *look)
{
    const TpnTheme *theme = canvas->theme;
    cairo_t *cr = canvas->cr;
    if (look->marks & TPN_MARK_ENABLED) {
        tpn_canvas_set_color(canvas, theme->ready, 0.3 * look->opacity);
        for (int layer = 0; layer < 3; layer++) {
            tpn_add_glyph_outline(canvas, look->glyph, HALO + 3 - 2 * layer);
            cairo_fill(cr);
        }
    }
    if (!(look->marks & (TPN_MARK_SELECTED | TPN_MARK_PROBLEM)))
        return;
    gboolean is_selected = (look->marks & TPN_MARK_SELECTED) != 0;
    TpnColor color = is_selected ? theme->accent : theme->late;
    tpn_add_glyph_outline(canvas, look->glyph, HALO - 1);
    tpn_canvas_set_color(canvas, color, (is_selected ? 0.2 : 0) * look->opacity);
    cairo_fill_preserve(cr);
    tpn_canvas_set_color(canvas, color, look->opacity);
    cairo_set_line_width(cr, CLAMP(1.5 / look->zoom, 1.5, 6));
    cairo_set_dash(cr, (const double[]){4, 3}, is_selected ? 0 : 2, 0);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

/* On a bar they stand in its corners, where no wire or label can be. A shape without room inside
 * has its one sign on a badge at its upper left. */
static void draw_signs(const TpnCanvas *canvas, const Look *look)
{
    static void (*const painters[])(const TpnCanvas *, TpnPoint) = {
        tpn_paint_clock_sign, tpn_paint_pin_sign, tpn_paint_pause_sign, tpn_paint_overlap_sign};
    const TpnGlyph *glyph = look->glyph;
    gboolean has_badge = glyph->is_instant || glyph->kind != TPN_GLYPH_TRANSITION;
    TpnPoint badge = {-0.8 * glyph->half_width, -0.8 * glyph->half_height};
    if (has_badge) {
        tpn_canvas_circle(canvas, badge, 5.2);
        tpn_canvas_set_color(canvas, look->color, look->opacity);
        cairo_fill(canvas->cr);
    }
    tpn_canvas_set_color(canvas, tpn_color_contrast(look->color), look->opacity);
    for (guint s = 0; s < G_N_ELEMENTS(painters); s++)
        if (glyph->signs >> s & 1)
            painters[s](canvas,
                        has_badge ? badge : (TpnPoint){s % 2 == 0 ? -4.5 : 5, s < 2 ? -10 : 10.5});
}

static void draw_body(const TpnCanvas *canvas, gconstpointer data)
{
    const Look *look = data;
    const TpnGlyph *glyph = look->glyph;
    cairo_t *cr = canvas->cr;
    draw_marks(canvas, look);
    gboolean is_bar = glyph->kind == TPN_GLYPH_TRANSITION;
    gboolean is_resource = !is_bar && glyph->kind != TPN_GLYPH_PLACE;
    tpn_add_glyph_outline(canvas, glyph, is_bar ? -0.5 : 0);
    tpn_canvas_set_color(
        canvas,
        is_bar ? look->color
               : tpn_color_mix(canvas->theme->paper, look->color, is_resource ? 0.16 : 0),
        look->opacity);
    cairo_fill_preserve(cr);
    /* A rim keeps a pale bar visible on white, and a deep one on black. */
    double rim = !is_bar ? 0 : canvas->theme->is_high_contrast ? 1 : 0.25;
    tpn_canvas_set_color(canvas, tpn_color_mix(look->color, canvas->theme->ink, rim),
                         look->opacity);
    cairo_set_line_width(cr, is_bar ? 1 : is_resource ? 2.5 : 1.4);
    cairo_stroke(cr);
    if (glyph->has_target) {
        tpn_add_glyph_outline(canvas, glyph, -3);
        cairo_set_line_width(cr, 1);
        cairo_stroke(cr);
    }
    if (glyph->signs != 0 && look->zoom >= TPN_ZOOM_FOR_TEXT)
        draw_signs(canvas, look);
}

static void paint_body(TpnPainter *self, guint index, TpnPoint at)
{
    const TpnGlyph *glyph = tpn_scene_glyph(self->scene, index);
    Look look = {glyph,
                 glyph->kind == TPN_GLYPH_TRANSITION ? tpn_painter_color(self, glyph->subnet)
                 : glyph->kind == TPN_GLYPH_PLACE    ? self->theme->ink
                                                     : self->theme->resource,
                 tpn_marks_of_glyph(self->sight->marks, index) & SHOWN_MARKS,
                 tpn_glyph_opacity(glyph, self->sight->split), self->sight->zoom};
    if (glyph->is_instant)
        look.color = tpn_color_mix(look.color, self->theme->ink, 0.55);
    guint variant = glyph->signs << 24 | (guint)(look.opacity * 255) << 16 |
                    glyph->half_width << 8 | look.marks << 3 | glyph->has_target << 2 | glyph->kind;
    double margin = look.marks != 0 ? HALO + 4 : glyph->signs != 0 ? 5 : 2;
    tpn_stamp(self->sight->stamps, self->canvas, at,
              (TpnPoint){glyph->half_width + margin, glyph->half_height + margin},
              tpn_stamp_key(TPN_STAMP_GLYPH, variant, look.color), draw_body, &look);
}

static void paint_target(const TpnPainter *self, const TpnGlyph *glyph, TpnPoint at, double opacity)
{
    const TpnCanvas *canvas = self->canvas;
    g_autofree char *count =
        g_strdup_printf("%" PRId64, tpn_net_place(self->scene->net, glyph->element)->target);
    double half_width = 3.2 + 2.8 * (double)strlen(count);
    TpnBox badge = tpn_box_around(
        (TpnPoint){at.x + MAX(17 - half_width, 0), at.y - glyph->half_height + 2}, half_width, 6);
    tpn_canvas_box(canvas, badge, 6);
    tpn_canvas_set_color(
        canvas, glyph->kind == TPN_GLYPH_PLACE ? self->theme->ink : self->theme->resource, opacity);
    cairo_fill(canvas->cr);
    tpn_canvas_set_color(canvas, self->theme->paper, opacity);
    tpn_canvas_text(canvas, count, tpn_box_grow(badge, 10), (TpnTextStyle){9, TRUE, 0.5});
}

void tpn_paint_duration(const TpnPainter *self, const TpnGlyph *glyph, TpnPoint at)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    tpn_format_duration(self->scene->net, glyph->element, text);
    tpn_canvas_text(self->canvas, text, tpn_box_around(at, glyph->half_width + 20, 8),
                    (TpnTextStyle){TPN_LABEL_SIZE, TRUE, 0.5});
}

void tpn_paint_lines(const TpnCanvas *canvas, const char *text, const char *suffix, TpnBox box,
                     TpnTextStyle style)
{
    double room = box.right - box.left;
    for (int line = 1; line == 1 || *text != '\0'; line++) {
        double estimate = 0;
        const char *next = tpn_break_label(text, &estimate);
        gboolean is_cut = *next != '\0' && line == TPN_LABEL_MAX_LINES;
        g_autofree char *start = g_strndup(text, next - text);
        g_autofree char *shown = g_strconcat(g_strchomp(start), is_cut ? "…" : "",
                                             *next == '\0' || is_cut ? suffix : "", NULL);
        /* In a font that is wider than estimated, a name shrinks rather than lose its end. */
        TpnTextStyle fitted = style;
        double width = tpn_canvas_text_width(canvas, shown, style);
        if (width > room + 2)
            fitted.size = floor(4 * style.size * MAX((room + 2) / width, 0.5)) / 4;
        box.bottom = box.top + TPN_LABEL_LINE_HEIGHT * style.size / TPN_LABEL_SIZE;
        tpn_canvas_text(canvas, shown,
                        (TpnBox){box.left - 40 * style.align, box.top,
                                 box.right + 40 * (1 - style.align), box.bottom},
                        fitted);
        box.top = box.bottom;
        text = is_cut ? "" : next;
    }
}

static void paint_texts(TpnPainter *self, const TpnGlyph *glyph, TpnPoint at)
{
    const TpnScene *scene = self->scene;
    double split = self->sight->split;
    double opacity = tpn_glyph_opacity(glyph, split);
    if (glyph->kind == TPN_GLYPH_TRANSITION && !glyph->is_instant) {
        tpn_canvas_set_color(self->canvas,
                             tpn_color_contrast(tpn_painter_color(self, glyph->subnet)), opacity);
        tpn_paint_duration(self, glyph, at);
    } else if (glyph->has_target) {
        paint_target(self, glyph, at, opacity);
    }
    gboolean is_duplicate = glyph->kind == TPN_GLYPH_DUPLICATE;
    TpnLabelSide side = tpn_scene_side(scene, glyph, is_duplicate || split > 0.5);
    const char *label = tpn_glyph_label(glyph, scene->net);
    g_autofree char *primed =
        is_duplicate
            ? tpn_duplicate_label(&(TpnDuplicate){glyph->element, glyph->ordinal}, scene->net)
            : NULL;
    tpn_canvas_set_color(self->canvas, self->theme->ink,
                         opacity * (glyph->kind == TPN_GLYPH_PLACE ? 0.75 : 1));
    tpn_paint_lines(self->canvas, label, is_duplicate ? primed + strlen(label) : "",
                    tpn_box_move(tpn_glyph_label_box(glyph, side), at),
                    (TpnTextStyle){TPN_LABEL_SIZE, glyph->kind == TPN_GLYPH_RESOURCE,
                                   (1 - tpn_side_direction(side).x) / 2});
}

static TpnColor color_of_speck(TpnPainter *self, guint index)
{
    const TpnGlyph *glyph = tpn_scene_glyph(self->scene, index);
    if (tpn_marks_of_glyph(self->sight->marks, index) & SHOWN_MARKS)
        return self->theme->accent;
    if (glyph->kind == TPN_GLYPH_TRANSITION)
        return tpn_painter_color(self, glyph->subnet);
    return tpn_color_mix(self->theme->paper,
                         glyph->kind == TPN_GLYPH_PLACE ? self->theme->ink : self->theme->resource,
                         tpn_theme_firm(self->theme, glyph->kind == TPN_GLYPH_PLACE ? 0.3 : 0.6));
}

/* Whole pixels, and all of one colour in one fill. */
static void paint_specks(TpnPainter *self)
{
    cairo_t *cr = self->canvas->cr;
    double least = 0.51 / self->sight->zoom;
    TpnColor current = self->theme->paper;
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    for (guint i = 0, waiting = 0; i < self->found->len; i++) {
        guint g = g_array_index(self->found, guint, i);
        const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
        if (glyph->kind != TPN_GLYPH_TRANSITION && self->sight->zoom < ZOOM_FOR_PLACES)
            continue;
        TpnColor color = color_of_speck(self, g);
        if (color.red != current.red || color.green != current.green ||
            color.blue != current.blue || ++waiting % 64 == 0) {
            cairo_fill(cr);
            tpn_canvas_set_color(self->canvas, current = color, 1);
        }
        TpnPoint at = tpn_stamps_snap(self->sight->stamps, tpn_painter_position(self, g));
        tpn_canvas_box(
            self->canvas,
            tpn_box_around(at, MAX(glyph->half_width, least), MAX(glyph->half_height, least)), 0);
    }
    cairo_fill(cr);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_DEFAULT);
}

void tpn_paint_glyphs(TpnPainter *self)
{
    const TpnNetSight *sight = self->sight;
    if (sight->zoom < ZOOM_FOR_NODES && self->scene->n_lanes > 1 &&
        (self->scene->whole_has_lanes || sight->split == 1) && self->scene->glyphs->len > 100000)
        return;
    TpnBox near = tpn_box_grow(sight->visible, 1 / sight->zoom);
    tpn_scene_find_glyphs(self->scene, near, sight->split, self->found);
    guint *found = (guint *)self->found->data;
    guint count = 0;
    for (guint i = 0; i < self->found->len; i++)
        if (sight->part == TPN_PART_ALL ||
            tpn_marks_carry(sight->marks, found[i]) == (sight->part == TPN_PART_CARRIED))
            found[count++] = found[i];
    g_array_set_size(self->found, count);
    if (sight->zoom < TPN_ZOOM_FOR_WIRES) {
        paint_specks(self);
        return;
    }
    for (guint i = 0; i < count; i++) {
        const TpnGlyph *glyph = tpn_scene_glyph(self->scene, found[i]);
        TpnPoint at = tpn_stamps_snap(sight->stamps, tpn_painter_position(self, found[i]));
        if (tpn_boxes_meet(tpn_box_move(tpn_box_grow(tpn_glyph_body(glyph), 10), at), near))
            paint_body(self, found[i], at);
        if (sight->zoom >= TPN_ZOOM_FOR_TEXT)
            paint_texts(self, glyph, at);
    }
}

static void draw_ring(const TpnCanvas *canvas, gconstpointer data)
{
    const Look *look = data;
    double width = MAX(HALO, 2.5 / look->zoom);
    tpn_add_glyph_outline(canvas, look->glyph, 1 + width / 2);
    tpn_canvas_set_color(canvas, canvas->theme->accent, 0.4);
    cairo_set_line_width(canvas->cr, width);
    cairo_stroke(canvas->cr);
}

void tpn_paint_lit_glyphs(TpnPainter *self)
{
    const TpnNetSight *sight = self->sight;
    const TpnGlyph *lit = tpn_scene_glyph(self->scene, sight->lit_glyph);
    double margin = 2 + MAX(HALO, 2.5 / sight->zoom);
    for (guint g = lit->kind == TPN_GLYPH_DUPLICATE ? lit->element : sight->lit_glyph;
         g != TPN_NONE; g = tpn_scene_glyph(self->scene, g)->next_twin) {
        Look look = {tpn_scene_glyph(self->scene, g), .zoom = sight->zoom};
        TpnPoint at = tpn_painter_position(self, g);
        TpnPoint reach = {look.glyph->half_width + margin, look.glyph->half_height + margin};
        if (tpn_glyph_opacity(look.glyph, sight->split) > 0 &&
            tpn_boxes_meet(tpn_box_around(at, reach.x, reach.y), sight->visible))
            tpn_stamp(sight->stamps, self->canvas, at, reach,
                      tpn_stamp_key(TPN_STAMP_RING, look.glyph->half_width << 2 | look.glyph->kind,
                                    self->theme->accent),
                      draw_ring, &look);
    }
}
