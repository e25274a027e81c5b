/* A listing on the report's pages. Names wrap, and are never cut. */
#include "tpn-pager.h"

#include <glib/gi18n.h>

#define TEXT_SIZE 11.0
#define MIN_TEXT_SIZE 8.5
#define PADDING 6.0
#define ROW_HEIGHT 19.0
#define MAX_SPARE_PER_COLUMN 60.0
/* A table of up to so many rows is not split; of a longer one, so many stay with the title. */
#define ROWS_KEPT_TOGETHER 12

static TpnTextStyle style_of(const TpnListing *listing, guint column)
{
    TpnDatumKind kind = tpn_listing_column_kind(listing, column);
    return (TpnTextStyle){TEXT_SIZE, FALSE,
                          kind == TPN_DATUM_TEXT || kind == TPN_DATUM_LOAD ? 0 : 1};
}

/* Text that follows a number keeps its distance. */
static double indent_of(const TpnListing *listing, guint column)
{
    return column > 0 && style_of(listing, column).align < style_of(listing, column - 1).align
               ? 3 * PADDING
               : PADDING;
}

static double measure_columns(TpnPager *pager, const TpnListing *listing, double size,
                              double *widths)
{
    double total = 0;
    for (guint c = 0; c < listing->n_columns; c++) {
        double widest = tpn_canvas_text_width(&pager->canvas, listing->columns->pdata[c],
                                              (TpnTextStyle){size, TRUE});
        for (guint r = 0; r < tpn_listing_n_rows(listing); r++) {
            g_autofree char *text =
                tpn_datum_format(tpn_listing_datum(listing, r, c), &listing->scale);
            double width = tpn_canvas_text_width(&pager->canvas, text, (TpnTextStyle){size});
            widest = MAX(widest, width);
        }
        widths[c] = ceil(widest) + indent_of(listing, c) + PADDING + 1;
        total += widths[c];
    }
    return total;
}

double tpn_pager_measure_table(TpnPager *pager, const TpnListing *listing)
{
    g_autofree double *widths = g_new0(double, listing->n_columns + 1);
    return measure_columns(pager, listing, TEXT_SIZE, widths);
}

/* Spare room is shared out. A lack of it is borne by the size of the text, which is returned, and
 * then by the widest columns. */
static double fit_columns(TpnPager *pager, const TpnListing *listing, double *widths)
{
    double room = tpn_pager_width(pager);
    double size = TEXT_SIZE;
    double spare = room - measure_columns(pager, listing, size, widths);
    if (spare < 0) {
        size = MAX(floor(2 * TEXT_SIZE * (room + spare / 3) / (room - spare)) / 2, MIN_TEXT_SIZE);
        spare = room - measure_columns(pager, listing, size, widths);
    }
    double cap = room;
    for (double total = room - spare; total > room && cap > 4 * PADDING;) {
        cap -= 1;
        total = 0;
        for (guint c = 0; c < listing->n_columns; c++)
            total += MIN(widths[c], cap);
    }
    for (guint c = 0; c < listing->n_columns; c++)
        widths[c] =
            MIN(widths[c], cap) + floor(CLAMP(spare / listing->n_columns, 0, MAX_SPARE_PER_COLUMN));
    return size;
}

typedef struct {
    TpnPager *pager;
    const TpnListing *listing;
    double *widths;
    double *indents;
    TpnTextStyle *styles;
    double width;
} Table;

/* Under the text, which is that high. */
static void put_load_bar(TpnPager *pager, TpnBox box, double height, double share)
{
    box.right = tpn_mix(box.left, box.right, CLAMP(share, 0, 1));
    tpn_canvas_box(&pager->canvas,
                   (TpnBox){box.left, box.top + height - 1, box.right, box.top + height + 1.4}, 0);
    tpn_canvas_set_color(&pager->canvas, pager->canvas.theme->accent, 1);
    cairo_fill(pager->canvas.cr);
}

/* `row` is TPN_NONE for the header. Returns its height. */
static double put_cells(const Table *self, guint row, gboolean paints)
{
    TpnPager *pager = self->pager;
    const TpnTheme *theme = pager->canvas.theme;
    double left = tpn_pager_left(pager);
    double height = 0;
    for (guint c = 0; c < self->listing->n_columns; c++) {
        TpnDatum field = row != TPN_NONE ? *tpn_listing_datum(self->listing, row, c)
                                         : tpn_text_datum(self->listing->columns->pdata[c]);
        g_autofree char *text = tpn_datum_format(&field, &self->listing->scale);
        TpnTextStyle style = self->styles[c];
        style.bold = row == TPN_NONE;
        TpnBox box = {left + self->indents[c], pager->y + 2, left + self->widths[c] - PADDING,
                      pager->y + pager->size.y / (row == TPN_NONE ? 8 : 2)};
        const TpnColor *color = field.tone == TPN_TONE_BAD ? &theme->late : &theme->ink;
        double needed = tpn_pager_text(pager, text, box, style, paints ? color : NULL);
        height = MAX(height, needed + 4);
        if (paints && field.kind == TPN_DATUM_LOAD)
            put_load_bar(pager, box, needed, field.number);
        left += self->widths[c];
    }
    return height;
}

static void put_row(const Table *self, guint row, double height)
{
    TpnPager *pager = self->pager;
    const TpnCanvas *canvas = &pager->canvas;
    double left = tpn_pager_left(pager);
    tpn_canvas_box(canvas,
                   (TpnBox){left, row == TPN_NONE ? pager->y : pager->y + height - 0.6,
                            left + self->width, pager->y + height},
                   0);
    tpn_canvas_set_color(
        canvas,
        tpn_color_mix(canvas->theme->paper, canvas->theme->ink, row == TPN_NONE ? 0.07 : 0.15), 1);
    cairo_fill(canvas->cr);
    put_cells(self, row, TRUE);
    pager->y += height;
}

void tpn_pager_table(TpnPager *pager, const TpnListing *listing)
{
    g_autofree double *widths = g_new0(double, listing->n_columns + 1);
    g_autofree TpnTextStyle *styles = g_new0(TpnTextStyle, listing->n_columns + 1);
    g_autofree double *indents = g_new0(double, listing->n_columns + 1);
    Table table = {pager, listing, widths, indents, styles};
    double size = fit_columns(pager, listing, widths);
    for (guint c = 0; c < listing->n_columns; c++) {
        styles[c] = style_of(listing, c);
        styles[c].size = size;
        indents[c] = indent_of(listing, c);
        table.width += widths[c];
    }
    guint n_rows = tpn_listing_n_rows(listing);
    double header = put_cells(&table, TPN_NONE, FALSE);
    tpn_pager_heading(pager, listing->title, header + MIN(n_rows, ROWS_KEPT_TOGETHER) * ROW_HEIGHT);
    put_row(&table, TPN_NONE, header);
    for (guint r = 0; r < n_rows; r++) {
        double height = put_cells(&table, r, FALSE);
        if (pager->y + height > pager->size.y) {
            g_autofree char *title = g_strdup_printf(_("%s (continued)"), listing->title);
            tpn_pager_heading(pager, title, header + height);
            put_row(&table, TPN_NONE, header);
        }
        put_row(&table, r, height);
    }
}
