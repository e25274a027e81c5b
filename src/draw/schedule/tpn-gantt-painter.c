#include "tpn-gantt-painter.h"

#include "tpn-glyph.h"
#include "tpn-time-axis.h"

#define TICK_SPACING 84.0
#define NAME_PADDING 12.0
#define HATCH_SPACING 6

typedef struct {
    const TpnCanvas *canvas;
    const TpnTheme *theme;
    const TpnGantt *gantt;
    const TpnGanttSight *sight;
} Painter;

double tpn_gantt_measure_names(const TpnGantt *gantt)
{
    double widest = 24;
    for (guint r = 0; r < gantt->rows->len; r++)
        widest = MAX(widest, tpn_estimate_text_width(tpn_gantt_row(gantt, r)->label));
    return ceil(1.05 * widest + 2 * NAME_PADDING);
}

/* Kept near the chart, as Cairo's coordinates are fixed-point. */
static double x_of(const TpnGanttSight *sight, double time)
{
    double x = sight->names_width + (time - sight->first_time) * sight->pixels_per_step;
    return CLAMP(x, -20, sight->width + 20);
}

static double y_of(const TpnGanttSight *sight, guint track)
{
    return round(TPN_GANTT_AXIS_HEIGHT + track * sight->track_height - sight->scroll);
}

static void paint_hatching(const Painter *self, TpnBox box, TpnColor color)
{
    cairo_t *cr = self->canvas->cr;
    cairo_save(cr);
    tpn_canvas_box(self->canvas, box, 0);
    cairo_clip(cr);
    tpn_canvas_set_color(self->canvas, self->theme->paper, 0.75);
    cairo_paint(cr);
    double height = box.bottom - box.top;
    for (int x = (int)(box.left - height); x < box.right; x += HATCH_SPACING)
        tpn_canvas_line(self->canvas, (TpnPoint){x, box.bottom}, (TpnPoint){x + height, box.top});
    tpn_canvas_set_color(self->canvas, color, 0.7);
    cairo_set_line_width(cr, 1.2);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* Returns the widest part that is not hatched, where the label reads best. */
static TpnBox paint_idles(const Painter *self, const TpnBar *bar, TpnBox box, TpnColor color)
{
    TpnBox widest = {0, box.top, 0, box.bottom};
    double left = MAX(box.left, self->sight->names_width);
    for (guint i = 0; i <= bar->n_idles; i++) {
        TpnBox part = {box.right, box.top, box.right, box.bottom};
        if (i < bar->n_idles) {
            const TpnIdle *idle = &g_array_index(self->gantt->idles, TpnIdle, bar->first_idle + i);
            part.left = x_of(self->sight, (double)idle->start);
            part.right = MIN(x_of(self->sight, (double)idle->end), box.right);
            paint_hatching(self, part, color);
        }
        if (MIN(part.left, self->sight->width) - left > widest.right - widest.left) {
            widest.left = left;
            widest.right = MIN(part.left, self->sight->width);
        }
        left = MAX(left, part.right);
    }
    return widest;
}

static void paint_bar(const Painter *self, const TpnBar *bar)
{
    const TpnGanttSight *sight = self->sight;
    double inset = sight->track_height >= 24 ? 4 : 2;
    TpnBox box = {x_of(sight, (double)bar->start), y_of(sight, bar->track) + inset,
                  x_of(sight, (double)bar->end), y_of(sight, bar->track + 1) - inset + 1};
    if (box.right < sight->names_width || box.left > sight->width)
        return;
    box.right = box.right - box.left > 4 ? box.right - 1 : MAX(box.right, box.left + 0.5);
    TpnColor color = tpn_subnet_color(self->gantt->net, bar->subnet);
    gboolean is_dimmed = sight->lit_subnet != TPN_NONE && sight->lit_subnet != bar->subnet;
    if (is_dimmed)
        color = tpn_color_mix(color, self->theme->paper, 0.75);
    tpn_canvas_box(self->canvas, box, box.right - box.left > 6 ? 3 : 0);
    tpn_canvas_set_color(self->canvas, color, 1);
    cairo_fill(self->canvas->cr);

    TpnBox clear = paint_idles(self, bar, box, color);
    TpnTextStyle style = {TPN_LABEL_SIZE, FALSE, 0.5};
    double room = clear.right - clear.left - 2;
    /* A name cut to a letter or two says nothing. */
    if (room < 12 || (room < 40 && tpn_canvas_text_width(self->canvas, bar->label, style) > room))
        return;
    tpn_canvas_set_color(self->canvas, tpn_color_contrast(color), is_dimmed ? 0.5 : 1);
    tpn_canvas_text(self->canvas, bar->label, tpn_box_grow(clear, -1), style);
}

/* A bracket at the release, a wedge at the due date, and a line under the time that it is late. */
static void paint_dates(const Painter *self, const TpnGanttRow *row, TpnBox box)
{
    const TpnCanvas *canvas = self->canvas;
    const TpnEntity *entity = tpn_net_entity(self->gantt->net, row->subnet);
    cairo_set_line_width(canvas->cr, 1.5);
    tpn_canvas_set_color(canvas, self->theme->ink, 0.8);
    if (entity->release > 0) {
        double x = x_of(self->sight, (double)entity->release) - 1.5;
        tpn_canvas_line(canvas, (TpnPoint){x + 4, box.top + 2}, (TpnPoint){x, box.top + 2});
        cairo_line_to(canvas->cr, x, box.bottom - 1);
        cairo_line_to(canvas->cr, x + 4, box.bottom - 1);
        cairo_stroke(canvas->cr);
    }
    if (entity->due == TPN_UNSET)
        return;
    double x = x_of(self->sight, (double)entity->due);
    if (row->completion > entity->due) {
        tpn_canvas_set_color(canvas, self->theme->late, 1);
        tpn_canvas_box(
            canvas,
            (TpnBox){x, box.bottom - 2.5, x_of(self->sight, (double)row->completion), box.bottom},
            0);
        cairo_fill(canvas->cr);
    }
    tpn_canvas_line(canvas, (TpnPoint){x, box.top + 1}, (TpnPoint){x, box.bottom});
    cairo_stroke(canvas->cr);
    tpn_canvas_line(canvas, (TpnPoint){x - 4.5, box.top + 1}, (TpnPoint){x + 4.5, box.top + 1});
    cairo_line_to(canvas->cr, x, box.top + 8);
    cairo_fill(canvas->cr);
}

static void paint_row(const Painter *self, const TpnGanttRow *row)
{
    const TpnCanvas *canvas = self->canvas;
    const TpnGanttSight *sight = self->sight;
    TpnBox box = {0, y_of(sight, row->first_track), sight->width,
                  y_of(sight, row->first_track + row->n_tracks)};
    if (box.bottom < TPN_GANTT_AXIS_HEIGHT || box.top > sight->height)
        return;
    for (guint b = row->first_bar; b < row->first_bar + row->n_bars; b++)
        paint_bar(self, tpn_gantt_bar(self->gantt, b));
    if (row->subnet < self->gantt->net->entities->len)
        paint_dates(self, row, box);

    tpn_canvas_box(canvas, (TpnBox){0, box.top + 1, sight->names_width - 1, box.bottom}, 0);
    tpn_canvas_set_color(canvas, self->theme->paper, 1);
    cairo_fill(canvas->cr);
    tpn_canvas_box(canvas, (TpnBox){0, box.bottom, sight->width, box.bottom + 1}, 0);
    tpn_canvas_set_color(canvas, self->theme->ink, 0.08);
    cairo_fill(canvas->cr);
    tpn_canvas_set_color(canvas, self->theme->ink, 1);
    tpn_canvas_text(
        canvas, row->label, (TpnBox){NAME_PADDING, box.top, sight->names_width - 4, box.bottom},
        (TpnTextStyle){12, row->subnet != TPN_NONE && row->subnet == sight->lit_subnet, 0});
}

static void paint_ticks(const Painter *self, const GArray *ticks, double top, double bottom,
                        double opacity)
{
    for (guint i = 0; i < ticks->len; i++) {
        double x = round(x_of(self->sight, g_array_index(ticks, TpnTick, i).time));
        tpn_canvas_box(self->canvas, (TpnBox){x - 1, top, x, bottom}, 0);
    }
    tpn_canvas_set_color(self->canvas, self->theme->ink, opacity);
    cairo_fill(self->canvas->cr);
}

static void paint_axis(const Painter *self, const GArray *ticks)
{
    const TpnCanvas *canvas = self->canvas;
    const double height = TPN_GANTT_AXIS_HEIGHT;
    tpn_canvas_box(canvas, (TpnBox){0, 0, self->sight->width, height}, 0);
    tpn_canvas_set_color(canvas, tpn_color_mix(self->theme->paper, self->theme->ink, 0.04), 1);
    cairo_fill(canvas->cr);
    paint_ticks(self, ticks, height / 4, height, 0.25);
    tpn_canvas_set_color(canvas, self->theme->ink, 0.75);
    for (guint i = 0; i < ticks->len; i++) {
        const TpnTick *tick = &g_array_index(ticks, TpnTick, i);
        double x = x_of(self->sight, tick->time);
        tpn_canvas_text(canvas, tick->label, (TpnBox){x + 4, 0, x + TICK_SPACING, height},
                        (TpnTextStyle){TPN_LABEL_SIZE, FALSE, 0});
    }
}

void tpn_paint_gantt(const TpnCanvas *canvas, const TpnGantt *gantt, const TpnGanttSight *sight)
{
    Painter painter = {canvas, canvas->theme, gantt, sight};
    g_autoptr(GArray) ticks = tpn_time_axis_ticks(&gantt->net->time, sight->first_time,
                                                  tpn_gantt_time_at(sight, sight->width),
                                                  TICK_SPACING / sight->pixels_per_step);
    paint_ticks(&painter, ticks, 0, sight->height, 0.08);
    for (guint r = 0; r < gantt->rows->len; r++)
        paint_row(&painter, tpn_gantt_row(gantt, r));
    paint_axis(&painter, ticks);
}

void tpn_paint_gantt_cursor(const TpnCanvas *canvas, const TpnGanttSight *sight, double time)
{
    double x = x_of(sight, time);
    if (x < sight->names_width)
        return;
    double top = TPN_GANTT_AXIS_HEIGHT;
    tpn_canvas_box(canvas, (TpnBox){x - 2, top, x + 2, sight->height}, 0);
    tpn_canvas_set_color(canvas, canvas->theme->paper, 0.8);
    cairo_fill(canvas->cr);
    tpn_canvas_box(canvas, (TpnBox){x - 1, top - 1, x + 1, sight->height}, 0);
    tpn_canvas_line(canvas, (TpnPoint){x - 6, top - 7}, (TpnPoint){x + 6, top - 7});
    cairo_line_to(canvas->cr, x, top + 1);
    tpn_canvas_set_color(canvas, canvas->theme->ink, 1);
    cairo_fill(canvas->cr);
}
