/* The frame of a Gantt chart: its grid, row names and axis. */
#include "tpn-gantt-painter.h"

#include "tpn-gantt-parts.h"
#include "tpn-time-axis.h"

#define TICK_SPACING 84.0
#define CLOCK_TICK_SPACING 112.0
#define NAME_PADDING 12.0
#define NOTE_GAP 8.0
#define TAG_WIDTH 22.0
/* How far lines and letters may reach beyond their bar or row. */
#define SPILL 4.0
/* Less of a row in sight is only rounding. */
#define LEAST_SHOWN 0.6

static const TpnTextStyle name_style = {12, FALSE, 0};
static const TpnTextStyle bold_style = {12, TRUE, 0};
static const TpnTextStyle note_style = {TPN_GANTT_TEXT_SIZE - 1, FALSE, 1};

static double note_width(const TpnCanvas *canvas, const TpnGanttRow *row)
{
    return row->note != NULL ? tpn_canvas_text_width(canvas, row->note, note_style) + NOTE_GAP : 0;
}

/* Rows say which of two plans they show, unless a heading does. */
static gboolean has_tags(const TpnGantt *gantt)
{
    return gantt->plans[1] != NULL && gantt->rows->len > 0 &&
           tpn_gantt_row(gantt, 0)->kind != TPN_ROW_HEADING;
}

double tpn_gantt_measure_names(const TpnCanvas *canvas, const TpnGantt *gantt)
{
    double widest = 24;
    for (guint r = 0; r < gantt->rows->len; r++) {
        const TpnGanttRow *row = tpn_gantt_row(gantt, r);
        double width =
            tpn_canvas_text_width(canvas, row->label, bold_style) + note_width(canvas, row);
        if (row->kind != TPN_ROW_HEADING)
            widest = MAX(widest, width);
    }
    return ceil(widest + NAME_PADDING + NOTE_GAP + 2 + (has_tags(gantt) ? TAG_WIDTH : 0));
}

static void paint_tag(const TpnCanvas *canvas, guint side, double left, double middle)
{
    const TpnTheme *theme = canvas->theme;
    TpnColor color = side == 0 ? theme->accent : tpn_color_mix(theme->paper, theme->ink, 0.7);
    TpnBox box = {left, middle - 7, left + 16, middle + 7};
    tpn_canvas_box(canvas, box, 3);
    tpn_canvas_set_color(canvas, color, 1);
    cairo_fill(canvas->cr);
    tpn_canvas_set_color(canvas, tpn_color_contrast(color), 1);
    tpn_canvas_text(canvas, side == 0 ? "A" : "B", box, (TpnTextStyle){10, TRUE, 0.5});
}

static void paint_name(const TpnGanttPainter *self, const TpnGanttRow *row)
{
    const TpnCanvas *canvas = self->canvas;
    const TpnGanttSight *sight = self->sight;
    gboolean is_heading = row->kind == TPN_ROW_HEADING;
    TpnBox box = tpn_gantt_row_box(sight, row);
    /* The name of a tall row stays in sight as long as the row does. */
    box = (TpnBox){NAME_PADDING,
                   MAX(box.top, MIN(TPN_GANTT_AXIS_HEIGHT, box.bottom - sight->track_height)),
                   is_heading ? sight->width : sight->names_width - NOTE_GAP,
                   MIN(box.bottom, MAX(sight->height, box.top + sight->track_height))};
    if (is_heading || has_tags(self->gantt)) {
        paint_tag(canvas, row->side, box.left, round((box.top + box.bottom) / 2));
        box.left += TAG_WIDTH;
    }
    if (row->note != NULL) {
        tpn_canvas_set_color(canvas, row->is_late ? canvas->theme->late : canvas->theme->ink,
                             row->is_late ? 1 : 0.65);
        tpn_canvas_text(canvas, row->note, box, note_style);
        box.right -= note_width(canvas, row);
    }
    gboolean is_selected =
        row->kind == TPN_ROW_JOB && sight->emphasis != NULL && sight->emphasis->job == row->index;
    tpn_canvas_set_color(canvas, canvas->theme->ink, 1);
    tpn_canvas_text(canvas, row->label, box, is_heading || is_selected ? bold_style : name_style);
}

static GArray *find_ticks(const TpnGanttPainter *self)
{
    const TpnGanttSight *sight = self->sight;
    const TpnTimeScale *scale = &self->gantt->plans[0]->net->time;
    double spacing = tpn_time_scale_has_clock(scale) ? CLOCK_TICK_SPACING : TICK_SPACING;
    return tpn_time_axis_squeezed_ticks(
        scale, sight->squeeze, tpn_gantt_time_at(sight, MAX(self->area.left, sight->names_width)),
        tpn_gantt_time_at(sight, self->area.right + 1), spacing / sight->pixels_per_step);
}

/* On a whole pixel of the plane. */
static double tick_x(const TpnGanttSight *sight, const TpnTick *tick)
{
    double pixels = tpn_squeeze_position(sight->squeeze, tick->time) * sight->pixels_per_step;
    return tpn_gantt_x_of_position(sight, round(pixels) / sight->pixels_per_step);
}

static void paint_ticks(const TpnGanttPainter *self, const GArray *ticks, double top, double bottom,
                        double strength)
{
    const TpnTheme *theme = self->canvas->theme;
    for (guint i = 0; i < ticks->len; i++) {
        double x = tick_x(self->sight, &g_array_index(ticks, TpnTick, i));
        tpn_gantt_fill(self->canvas, (TpnBox){x - 1, top, x, bottom},
                       tpn_color_mix(theme->paper, theme->ink, strength), 1);
    }
}

static void paint_grid(const TpnGanttPainter *self)
{
    g_autoptr(GArray) ticks = find_ticks(self);
    const TpnTheme *theme = self->canvas->theme;
    const TpnGanttSight *sight = self->sight;
    /* The line under a row lies in the next. */
    gboolean has_row_above = self->first_row != NULL && self->first_row->first_track > 0;
    for (const TpnGanttRow *row = has_row_above ? self->first_row - 1 : self->first_row;
         row < self->end_row; row++) {
        TpnBox box = tpn_gantt_row_box(sight, row);
        box = (TpnBox){0, MAX(box.top, 0), box.right, MIN(box.bottom, sight->height)};
        if (row->side == 1)
            tpn_gantt_fill(self->canvas, box, tpn_color_mix(theme->paper, theme->ink, 0.04), 1);
        tpn_gantt_fill(self->canvas, (TpnBox){0, box.bottom, box.right, box.bottom + 1},
                       tpn_color_mix(theme->paper, theme->ink, tpn_theme_firm(theme, 0.1)), 1);
    }
    paint_ticks(self, ticks, 0, sight->height, theme->is_high_contrast ? 0.25 : 0.08);
}

/* A notch at the axis's foot for each, so that nobody takes the axis for an even one. */
static void paint_gaps(const TpnGanttPainter *self)
{
    const TpnTheme *theme = self->canvas->theme;
    TPN_EACH_IN (TpnGap, gap, self->sight->squeeze->gaps) {
        double left = round(tpn_gantt_x_of_position(self->sight, gap->left));
        double right = round(tpn_gantt_x_of_position(self->sight, gap->right));
        if (right > left && right > self->sight->names_width && left < self->sight->width)
            tpn_canvas_box(self->canvas,
                           (TpnBox){MAX(left, self->sight->names_width), TPN_GANTT_AXIS_HEIGHT - 4,
                                    right, TPN_GANTT_AXIS_HEIGHT},
                           0);
    }
    tpn_canvas_set_color(self->canvas, tpn_color_mix(theme->paper, theme->ink, 0.6), 1);
    cairo_fill(self->canvas->cr);
}

static void paint_axis(const TpnGanttPainter *self)
{
    g_autoptr(GArray) ticks = find_ticks(self);
    const TpnCanvas *canvas = self->canvas;
    const TpnTextStyle style = {TPN_GANTT_TEXT_SIZE, FALSE, 0};
    const double height = TPN_GANTT_AXIS_HEIGHT;
    tpn_gantt_fill(canvas, (TpnBox){0, 0, self->sight->width, height},
                   tpn_color_mix(canvas->theme->paper, canvas->theme->ink, 0.05), 1);
    paint_ticks(self, ticks, height / 4, height, tpn_theme_firm(canvas->theme, 0.3));
    if (self->sight->squeeze != NULL)
        paint_gaps(self);
    tpn_canvas_set_color(canvas, canvas->theme->ink, 0.75);
    for (guint i = 0; i < ticks->len; i++) {
        const TpnTick *tick = &g_array_index(ticks, TpnTick, i);
        double x = tick_x(self->sight, tick) + 4;
        if (x + tpn_canvas_text_width(canvas, tick->label, style) < self->sight->width)
            tpn_canvas_text(canvas, tick->label, (TpnBox){x, 0, self->sight->width, height}, style);
    }
}

static TpnGanttPainter new_painter(const TpnCanvas *canvas, const TpnGantt *gantt,
                                   const TpnGanttSight *sight, TpnBox area)
{
    TpnGanttPainter self = {canvas, gantt, sight, area};
    self.first_row = self.end_row =
        tpn_gantt_row_at(gantt, MAX(tpn_gantt_track_at(sight, area.top + LEAST_SHOWN), 0));
    const TpnGanttRow *last = tpn_gantt_row_at(
        gantt, MIN(tpn_gantt_track_at(sight, area.bottom - LEAST_SHOWN), gantt->n_tracks - 1.0));
    if (self.first_row != NULL && last != NULL)
        self.end_row = last + 1;
    return self;
}

static TpnBox below_axis(const TpnGanttSight *sight, double left, double right)
{
    return (TpnBox){left, TPN_GANTT_AXIS_HEIGHT, right, sight->height};
}

/* Until cairo_restore(). On an image it keeps to whole pixels, so that pieces show no seams. */
static void clip_to(const TpnCanvas *canvas, TpnBox box)
{
    cairo_t *cr = canvas->cr;
    TpnPoint corners[] = {{box.left, box.top}, {box.right, box.bottom}};
    gboolean is_image = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
    for (TpnPoint *corner = corners; is_image && corner < corners + 2; corner++) {
        cairo_user_to_device(cr, &corner->x, &corner->y);
        *corner = (TpnPoint){round(corner->x), round(corner->y)};
        cairo_device_to_user(cr, &corner->x, &corner->y);
    }
    cairo_save(cr);
    tpn_canvas_box(canvas, tpn_box_between(corners[0], corners[1]), 0);
    cairo_clip(cr);
}

static void paint_tracks(const TpnGanttPainter *self)
{
    paint_grid(self);
    clip_to(self->canvas, below_axis(self->sight, self->sight->names_width, self->sight->width));
    tpn_gantt_paint_hours(self);
    tpn_gantt_paint_bars(self);
    cairo_restore(self->canvas->cr);
}

static void paint_rest(const TpnGanttPainter *self)
{
    const TpnGanttSight *sight = self->sight;
    clip_to(self->canvas, below_axis(sight, sight->names_width, sight->width));
    tpn_gantt_paint_marks(self);
    cairo_restore(self->canvas->cr);
    clip_to(self->canvas, self->area);
    for (const TpnGanttRow *row = self->first_row; row < self->end_row; row++)
        paint_name(self, row);
    cairo_restore(self->canvas->cr);
    paint_axis(self);
}

void tpn_paint_gantt(const TpnCanvas *canvas, const TpnGantt *gantt, const TpnGanttSight *sight)
{
    TpnGanttPainter painter = new_painter(canvas, gantt, sight, below_axis(sight, 0, sight->width));
    clip_to(canvas, painter.area);
    paint_tracks(&painter);
    cairo_restore(canvas->cr);
    paint_rest(&painter);
}

/* It is painted in a sight whose edges are too far away to cut any bar that fits in the real one.
 */
void tpn_paint_gantt_plane(const TpnCanvas *canvas, const TpnGantt *gantt,
                           const TpnGanttSight *sight, TpnBox box)
{
    box = tpn_box_grow(box, SPILL);
    TpnPoint corner = {floor(box.left - sight->width), floor(box.top) - TPN_GANTT_AXIS_HEIGHT};
    TpnBox area = tpn_box_move(box, (TpnPoint){-corner.x, -corner.y});
    TpnGanttSight wide = *sight;
    wide.width = area.right + sight->width;
    wide.height = area.bottom;
    wide.names_width = 0;
    wide.first_position = (corner.x - sight->names_width) / sight->pixels_per_step;
    wide.scroll = corner.y;
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, corner.x, corner.y);
    TpnGanttPainter painter = new_painter(canvas, gantt, &wide, area);
    paint_tracks(&painter);
    cairo_restore(canvas->cr);
}

static void repaint_tracks(const TpnGanttPainter *whole, double left, double right)
{
    TpnBox box = below_axis(whole->sight, left, right);
    TpnGanttPainter part =
        new_painter(whole->canvas, whole->gantt, whole->sight, tpn_box_grow(box, SPILL));
    clip_to(part.canvas, box);
    tpn_canvas_set_color(part.canvas, part.canvas->theme->paper, 1);
    cairo_paint(part.canvas->cr);
    paint_tracks(&part);
    cairo_restore(part.canvas->cr);
}

/* A bar that an edge cuts has its name in the part that is in sight. */
void tpn_paint_gantt_over_plane(const TpnCanvas *canvas, const TpnGantt *gantt,
                                const TpnGanttSight *sight)
{
    TpnGanttPainter painter = new_painter(canvas, gantt, sight, below_axis(sight, 0, sight->width));
    double left = ceil(tpn_gantt_bars_across(&painter, sight->names_width).right) + 1;
    double right = floor(tpn_gantt_bars_across(&painter, sight->width).left) - 1;
    repaint_tracks(&painter, 0, left < right ? left : sight->width);
    if (left < right)
        repaint_tracks(&painter, right, sight->width);
    paint_rest(&painter);
}

void tpn_paint_gantt_cursor(const TpnCanvas *canvas, const TpnGanttSight *sight, double time)
{
    double x = tpn_gantt_x(sight, time);
    double top = TPN_GANTT_AXIS_HEIGHT;
    /* At rest it is only a handle. */
    double bottom = time > 0 ? sight->height : top;
    tpn_gantt_fill(canvas, (TpnBox){x - 2, top, x + 2, bottom}, canvas->theme->paper, 0.8);
    tpn_gantt_fill(canvas, (TpnBox){x - 1, top - 1, x + 1, bottom}, canvas->theme->accent, 1);
    tpn_canvas_line(canvas, (TpnPoint){x - 6, top - 6}, (TpnPoint){x + 6, top - 6});
    cairo_line_to(canvas->cr, x, top + 2);
    cairo_fill(canvas->cr);
}
