#include "tokenplan-week-sheet.h"

#include <glib/gi18n.h>

#define NAME_WIDTH 58
#define RULER_HEIGHT 22
#define MARGIN 14
#define GRIP_PIXELS 6
#define SNAP_PIXELS 5
#define TICK_PIXELS 52
#define TEXT_SIZE 11

/* The part of a shift that lies in one row. */
typedef struct {
    TpnBox box;
    gboolean is_first;
    gboolean is_last;
} Piece;

static int row_height(const TpnWeek *week)
{
    return week->n_rows == 1 ? 48 : week->n_rows <= 7 ? 30 : 22;
}

int tokenplan_week_sheet_height(const TpnWeek *week)
{
    return RULER_HEIGHT + week->n_rows * row_height(week) + MARGIN / 2;
}

TokenplanWeekSheet tokenplan_week_sheet(const TpnWeek *week, int width)
{
    double left = week->n_rows > 1 ? NAME_WIDTH : 2 * MARGIN;
    return (TokenplanWeekSheet){*week,
                                {left, RULER_HEIGHT, MAX(width - 2 * MARGIN, left + 1),
                                 RULER_HEIGHT + week->n_rows * row_height(week)}};
}

static double steps_per_pixel(const TokenplanWeekSheet *self)
{
    return self->week.row / (self->grid.right - self->grid.left);
}

double tokenplan_week_sheet_position(const TokenplanWeekSheet *sheet, TpnPoint point)
{
    double row = floor((point.y - sheet->grid.top) / row_height(&sheet->week));
    return CLAMP(row, 0, sheet->week.n_rows - 1) * sheet->week.row +
           (point.x - sheet->grid.left) * steps_per_pixel(sheet);
}

double tokenplan_week_sheet_snap(const TokenplanWeekSheet *sheet)
{
    return tpn_week_round_length(&sheet->week, SNAP_PIXELS * steps_per_pixel(sheet));
}

static GArray *cut_into_pieces(const TokenplanWeekSheet *self, const TpnShift *shift)
{
    const TpnWeek *week = &self->week;
    const double tolerance = 1e-6;
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    double from = tpn_week_position(week, shift->from);
    double to = from + (double)(shift->to - shift->from);
    for (int row = (int)((from + tolerance) / week->row); row * week->row < to - tolerance; row++) {
        double start = row * week->row;
        double top = self->grid.top + row % week->n_rows * row_height(week);
        Piece piece = {{self->grid.left + MAX(from - start, 0) / steps_per_pixel(self), top + 3,
                        self->grid.left + MIN(to - start, week->row) / steps_per_pixel(self),
                        top + row_height(week) - 2},
                       pieces->len == 0,
                       to <= start + week->row + tolerance};
        g_array_append_val(pieces, piece);
    }
    return pieces;
}

static TpnGrip find_grip(const TokenplanWeekSheet *self, const TpnShift *shift, TpnPoint point)
{
    g_autoptr(GArray) pieces = cut_into_pieces(self, shift);
    TPN_EACH_IN (Piece, piece, pieces) {
        double reach = MIN(GRIP_PIXELS, (piece->box.right - piece->box.left) / 3);
        if (!tpn_box_holds(tpn_box_grow(piece->box, 2), point))
            continue;
        return piece->is_last && point.x > piece->box.right - reach   ? TPN_GRIP_END
               : piece->is_first && point.x < piece->box.left + reach ? TPN_GRIP_START
                                                                      : TPN_GRIP_MIDDLE;
    }
    return TPN_GRIP_NEW;
}

guint tokenplan_week_sheet_hit(const TokenplanWeekSheet *sheet, const GArray *shifts,
                               guint favourite, TpnPoint point, TpnGrip *grip)
{
    guint found = TPN_NONE;
    *grip = TPN_GRIP_NEW;
    for (guint s = 0; s < tpn_list_length(shifts); s++) {
        TpnGrip own = find_grip(sheet, tpn_element_at(shifts, s), point);
        if (own != TPN_GRIP_NEW && (found == TPN_NONE || found != favourite)) {
            found = s;
            *grip = own;
        }
    }
    return found;
}

static void paint_ruler(const TokenplanWeekSheet *self, const TpnCanvas *canvas)
{
    const TpnTheme *theme = canvas->theme;
    double tick = tpn_week_round_length(&self->week, TICK_PIXELS * steps_per_pixel(self));
    for (int i = 0; i * tick <= self->week.row + 1e-6; i++) {
        double x = round(self->grid.left + i * tick / steps_per_pixel(self));
        g_autofree char *text = tpn_week_format_position(&self->week, i * tick);
        tpn_canvas_box(canvas, (TpnBox){x, self->grid.top - 3, x + 1, self->grid.bottom}, 0);
        tpn_canvas_set_color(canvas, theme->ink, tpn_theme_firm(theme, 0.12));
        cairo_fill(canvas->cr);
        tpn_canvas_set_color(canvas, theme->ink, tpn_theme_firm(theme, 0.7));
        tpn_canvas_text(canvas, text,
                        tpn_box_around((TpnPoint){x, RULER_HEIGHT / 2.0}, TICK_PIXELS / 2.0, 8),
                        (TpnTextStyle){TEXT_SIZE - 1, FALSE, 0.5});
    }
}

void tokenplan_week_sheet_paint(const TokenplanWeekSheet *sheet, const TpnCanvas *canvas)
{
    const TpnTheme *theme = canvas->theme;
    tpn_canvas_set_color(canvas, theme->paper, 1);
    cairo_paint(canvas->cr);
    for (int row = 0; row < sheet->week.n_rows; row++) {
        double top = sheet->grid.top + row * row_height(&sheet->week);
        TpnBox box = {sheet->grid.left, top + 1, sheet->grid.right, top + row_height(&sheet->week)};
        g_autofree char *name = tpn_week_name_row(&sheet->week, row);
        tpn_canvas_box(canvas, box, 0);
        tpn_canvas_set_color(canvas, theme->ink,
                             sheet->week.has_weekdays && row % 7 >= 5 ? 0.09 : 0.05);
        cairo_fill(canvas->cr);
        tpn_canvas_set_color(canvas, theme->ink, 1);
        tpn_canvas_text(canvas, name, (TpnBox){2, box.top, box.left - 8, box.bottom},
                        (TpnTextStyle){TEXT_SIZE + 1, FALSE, 1});
    }
    paint_ruler(sheet, canvas);
}

/* As much as there is room for: its times and how many are away, then only the latter. */
static void paint_caption(const TokenplanWeekSheet *self, const TpnCanvas *canvas,
                          const TpnShift *shift, TpnBox box)
{
    const TpnTextStyle style = {TEXT_SIZE, FALSE, 0.5};
    g_autofree char *from =
        tpn_week_format_position(&self->week, tpn_week_position(&self->week, shift->from));
    g_autofree char *to = tpn_week_format_position(
        &self->week,
        self->week.has_days ? tpn_week_position(&self->week, shift->to) : (double)shift->to);
    g_autofree char *away =
        shift->away > 0 ? g_strdup_printf(_("%" PRId64 " away"), shift->away) : NULL;
    g_autofree char *times = g_strconcat(from, "–", to, NULL);
    g_autofree char *all = g_strjoin(" · ", times, away, NULL);
    const char *text =
        tpn_canvas_text_width(canvas, all, style) < box.right - box.left - 4 ? all : away;
    if (text != NULL && tpn_canvas_text_width(canvas, text, style) < box.right - box.left - 4)
        tpn_canvas_text(canvas, text, box, style);
}

void tokenplan_week_sheet_paint_shift(const TokenplanWeekSheet *sheet, const TpnCanvas *canvas,
                                      const TpnShift *shift, gboolean is_selected)
{
    const TpnTheme *theme = canvas->theme;
    TpnColor fill = tpn_color_mix(theme->paper, theme->accent,
                                  is_selected       ? 1
                                  : shift->away > 0 ? 0.14
                                                    : 0.3);
    g_autoptr(GArray) pieces = cut_into_pieces(sheet, shift);
    TpnBox widest = {0};
    TPN_EACH_IN (Piece, piece, pieces) {
        /* An end that goes on in another row is cut off square. */
        TpnBox whole = {round(piece->box.left) + (piece->is_first ? 0.5 : -8), piece->box.top + 0.5,
                        MAX(round(piece->box.right), round(piece->box.left) + 2) +
                            (piece->is_last ? -0.5 : 8),
                        piece->box.bottom - 0.5};
        cairo_save(canvas->cr);
        tpn_canvas_box(canvas, sheet->grid, 0);
        cairo_clip(canvas->cr);
        tpn_canvas_box(canvas, whole, MIN(4, (whole.right - whole.left) / 2));
        tpn_canvas_set_color(canvas, fill, 1);
        cairo_fill_preserve(canvas->cr);
        tpn_canvas_set_color(canvas, theme->accent, 1);
        cairo_set_line_width(canvas->cr, 1);
        cairo_stroke(canvas->cr);
        cairo_restore(canvas->cr);
        if (piece->box.right - piece->box.left > widest.right - widest.left)
            widest = piece->box;
    }
    tpn_canvas_set_color(canvas, tpn_color_contrast(fill), 1);
    paint_caption(sheet, canvas, shift, widest);
}
