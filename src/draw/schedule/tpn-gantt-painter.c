/* The frame of a Gantt chart: its grid, row names and axis. */
#include "tpn-gantt-parts.h"
#include "tpn-time-axis.h"

#define TICK_SPACING 84.0
#define NAME_PADDING 12.0
#define NOTE_GAP 8.0
#define TAG_WIDTH 22.0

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

static void paint_ticks(const TpnGanttPainter *self, const GArray *ticks, double top, double bottom,
                        double strength)
{
    const TpnTheme *theme = self->canvas->theme;
    for (guint i = 0; i < ticks->len; i++) {
        double x = round(tpn_gantt_x(self->sight, g_array_index(ticks, TpnTick, i).time));
        tpn_gantt_fill(self->canvas, (TpnBox){x - 1, top, x, bottom},
                       tpn_color_mix(theme->paper, theme->ink, strength), 1);
    }
}

static void paint_grid(const TpnGanttPainter *self, const GArray *ticks)
{
    const TpnTheme *theme = self->canvas->theme;
    const TpnGanttSight *sight = self->sight;
    for (const TpnGanttRow *row = self->first_row; row < self->end_row; row++) {
        TpnBox box = tpn_gantt_row_box(sight, row);
        box = (TpnBox){0, MAX(box.top, 0), box.right, MIN(box.bottom, sight->height)};
        if (row->side == 1)
            tpn_gantt_fill(self->canvas, box, tpn_color_mix(theme->paper, theme->ink, 0.04), 1);
        tpn_gantt_fill(self->canvas, (TpnBox){0, box.bottom, box.right, box.bottom + 1},
                       tpn_color_mix(theme->paper, theme->ink, tpn_theme_firm(theme, 0.1)), 1);
    }
    paint_ticks(self, ticks, 0, sight->height, theme->is_high_contrast ? 0.25 : 0.08);
}

static void paint_axis(const TpnGanttPainter *self, const GArray *ticks)
{
    const TpnCanvas *canvas = self->canvas;
    const TpnTextStyle style = {TPN_GANTT_TEXT_SIZE, FALSE, 0};
    const double height = TPN_GANTT_AXIS_HEIGHT;
    tpn_gantt_fill(canvas, (TpnBox){0, 0, self->sight->width, height},
                   tpn_color_mix(canvas->theme->paper, canvas->theme->ink, 0.05), 1);
    paint_ticks(self, ticks, height / 4, height, tpn_theme_firm(canvas->theme, 0.3));
    tpn_canvas_set_color(canvas, canvas->theme->ink, 0.75);
    for (guint i = 0; i < ticks->len; i++) {
        const TpnTick *tick = &g_array_index(ticks, TpnTick, i);
        double x = round(tpn_gantt_x(self->sight, tick->time)) + 4;
        if (x + tpn_canvas_text_width(canvas, tick->label, style) < self->sight->width)
            tpn_canvas_text(canvas, tick->label, (TpnBox){x, 0, self->sight->width, height}, style);
    }
}

static void clip_from(const TpnGanttPainter *self, double left)
{
    cairo_save(self->canvas->cr);
    tpn_canvas_box(self->canvas,
                   (TpnBox){left, TPN_GANTT_AXIS_HEIGHT, self->sight->width, self->sight->height},
                   0);
    cairo_clip(self->canvas->cr);
}

void tpn_paint_gantt(const TpnCanvas *canvas, const TpnGantt *gantt, const TpnGanttSight *sight)
{
    TpnGanttPainter painter = {canvas, gantt, sight};
    double last_track = MIN(tpn_gantt_track_at(sight, sight->height - 1), gantt->n_tracks - 1.0);
    painter.first_row = painter.end_row =
        tpn_gantt_row_at(gantt, tpn_gantt_track_at(sight, TPN_GANTT_AXIS_HEIGHT + 1));
    if (painter.first_row != NULL && tpn_gantt_row_at(gantt, last_track) != NULL)
        painter.end_row = tpn_gantt_row_at(gantt, last_track) + 1;
    g_autoptr(GArray) ticks = tpn_time_axis_ticks(&gantt->plans[0]->net->time, sight->first_time,
                                                  tpn_gantt_time_at(sight, sight->width),
                                                  TICK_SPACING / sight->pixels_per_step);
    clip_from(&painter, 0);
    paint_grid(&painter, ticks);
    clip_from(&painter, sight->names_width);
    tpn_gantt_paint_bars(&painter);
    tpn_gantt_paint_marks(&painter);
    cairo_restore(canvas->cr);
    for (const TpnGanttRow *row = painter.first_row; row < painter.end_row; row++)
        paint_name(&painter, row);
    cairo_restore(canvas->cr);
    paint_axis(&painter, ticks);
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
