/* Where the grid's cells lie, and how they are painted. */
#include "tokenplan-grid-private.h"
#include "tokenplan-style.h"

/* In line heights. */
#define LEAST_WIDTH 2
#define MOST_WIDTH 9
#define MOST_LAYOUTS 4000

typedef struct {
    TokenplanGrid *grid;
    GtkSnapshot *snapshot;
    const TpnTheme *theme;
    GridRange sight;
    int width;
    int height;
} Painter;

/* Shaping text is most of a frame's work, so layouts are kept for as long as there is room. */
static PangoLayout *layout_of(TokenplanGrid *self, const char *text, gboolean is_bold, int width)
{
    g_autofree char *key = g_strdup_printf("%d %d %s", is_bold, width, text);
    PangoLayout *layout = g_hash_table_lookup(self->layouts, key);
    if (layout != NULL)
        return layout;
    if (g_hash_table_size(self->layouts) > MOST_LAYOUTS)
        g_hash_table_remove_all(self->layouts);
    layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, is_bold ? pango_attr_weight_new(PANGO_WEIGHT_BOLD)
                                               : pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(layout, width < 0 ? -1 : width * PANGO_SCALE);
    g_hash_table_insert(self->layouts, g_steal_pointer(&key), layout);
    return layout;
}

static int width_of(TokenplanGrid *self, const char *text, gboolean is_bold)
{
    int width = 0;
    pango_layout_get_pixel_size(layout_of(self, text, is_bold, -1), &width, NULL);
    return width + 2 * GRID_PADDING + 2;
}

/* Only the longest text is measured, with some room for others of wider letters. */
static int measure_column(TokenplanGrid *self, guint column)
{
    const TokenplanCells *cells = &self->cells;
    const char *longest = "";
    gsize most = 0;
    for (guint row = 0; row < cells->n_rows; row++) {
        const char *text = cells->text(cells->owner, row, column);
        gsize length = strlen(text);
        longest = length > most ? text : longest;
        most = MAX(most, length);
    }
    int line = self->line_height;
    int width = MIN(width_of(self, longest, FALSE) + line / 3, MOST_WIDTH * line);
    int heading = width_of(self, cells->heading(cells->owner, column), TRUE) + line / 2;
    return MAX(MAX(width, MIN(heading, MOST_WIDTH * line)), LEAST_WIDTH * line);
}

void tokenplan_grid_measure_columns(TokenplanGrid *self)
{
    const TokenplanCells *cells = &self->cells;
    pango_layout_get_pixel_size(layout_of(self, "0", FALSE, -1), NULL, &self->line_height);
    self->line_height += GRID_PADDING + 2;
    g_autofree char *last = g_strdup_printf("%03u", cells->n_rows + 1);
    int edge = width_of(self, last, FALSE);
    for (guint row = 0; cells->row_name != NULL && row < cells->n_rows; row++) {
        int width = width_of(self, cells->row_name(cells->owner, row), TRUE);
        edge = MAX(edge, MIN(width, MOST_WIDTH * self->line_height));
    }
    g_array_set_size(self->edges, cells->n_columns + 1);
    for (guint column = 0; column <= cells->n_columns; column++) {
        g_array_index(self->edges, int, column) = edge;
        edge += column < cells->n_columns ? measure_column(self, column) : 0;
    }
}

static int offset(TokenplanGrid *self, GtkOrientation way)
{
    return (int)gtk_adjustment_get_value(self->adjustments[way]);
}

GdkRectangle tokenplan_grid_box(TokenplanGrid *self, GridSpot spot)
{
    const int *edges = &g_array_index(self->edges, int, 0);
    GdkRectangle box = {0, 0, edges[0], self->line_height};
    if (spot.column >= 0) {
        box.x = edges[spot.column] - offset(self, GTK_ORIENTATION_HORIZONTAL);
        box.width = edges[spot.column + 1] - edges[spot.column];
    }
    if (spot.line >= 0)
        box.y = (spot.line + 1) * self->line_height - offset(self, GTK_ORIENTATION_VERTICAL);
    return box;
}

GridSpot tokenplan_grid_spot_at(TokenplanGrid *self, double x, double y)
{
    const int *edges = &g_array_index(self->edges, int, 0);
    GridSpot spot = {-1, -1};
    if (y >= self->line_height)
        spot.line = MIN((int)(y + offset(self, GTK_ORIENTATION_VERTICAL)) / self->line_height,
                        grid_count_lines(self)) -
                    1;
    while (x >= edges[0] && spot.column + 1 < (int)self->cells.n_columns &&
           edges[spot.column + 1] <= x + offset(self, GTK_ORIENTATION_HORIZONTAL))
        spot.column++;
    return spot;
}

static GdkRGBA shade(const Painter *painter, TpnColor color, double share)
{
    TpnColor mixed = tpn_color_mix(painter->theme->paper, color, share);
    return (GdkRGBA){(float)mixed.red, (float)mixed.green, (float)mixed.blue, 1};
}

static void fill(const Painter *painter, GdkRectangle box, TpnColor color, double share)
{
    GdkRGBA paint = shade(painter, color, share);
    gtk_snapshot_append_color(painter->snapshot, &paint,
                              &GRAPHENE_RECT_INIT(box.x, box.y, box.width, box.height));
}

static void paint_text(const Painter *painter, GdkRectangle box, const char *text, gboolean is_bold,
                       double strength)
{
    if (*text == '\0')
        return;
    GdkRGBA ink = shade(painter, painter->theme->ink, strength);
    gtk_snapshot_save(painter->snapshot);
    gtk_snapshot_translate(painter->snapshot,
                           &GRAPHENE_POINT_INIT(box.x + GRID_PADDING, box.y + GRID_PADDING / 2.0));
    gtk_snapshot_append_layout(
        painter->snapshot, layout_of(painter->grid, text, is_bold, box.width - 2 * GRID_PADDING),
        &ink);
    gtk_snapshot_restore(painter->snapshot);
}

static GdkRectangle box_of_range(TokenplanGrid *self, GridRange range)
{
    GdkRectangle first = tokenplan_grid_box(self, range.first);
    GdkRectangle last = tokenplan_grid_box(self, range.last);
    gdk_rectangle_union(&first, &last, &first);
    return first;
}

static void paint_frame(const Painter *painter, GdkRectangle box, TpnColor color, double share)
{
    fill(painter, (GdkRectangle){box.x, box.y, box.width, 2}, color, share);
    fill(painter, (GdkRectangle){box.x, box.y + box.height - 2, box.width, 2}, color, share);
    fill(painter, (GdkRectangle){box.x, box.y, 2, box.height}, color, share);
    fill(painter, (GdkRectangle){box.x + box.width - 2, box.y, 2, box.height}, color, share);
}

/* A slip has a bar as well as a colour. */
static void paint_cells(const Painter *painter)
{
    TokenplanGrid *self = painter->grid;
    const TpnTheme *theme = painter->theme;
    GridRange sight = painter->sight;
    GdkRectangle all = box_of_range(self, sight);
    double rule = tpn_theme_firm(theme, 0.12);
    fill(painter, box_of_range(self, grid_selection(self)), theme->accent, 0.16);
    for (int line = sight.first.line; line <= sight.last.line; line++) {
        GdkRectangle box = {0};
        for (int column = sight.first.column; column <= sight.last.column; column++) {
            GridSpot spot = {line, column};
            box = tokenplan_grid_box(self, spot);
            if (grid_slip(self, spot) != NULL) {
                fill(painter, box, theme->late, 0.2);
                fill(painter, (GdkRectangle){box.x, box.y, 4, box.height}, theme->late, 1);
            }
            paint_text(painter, box, grid_text(self, spot), FALSE, 1);
        }
        fill(painter, (GdkRectangle){all.x, box.y + box.height - 1, all.width, 1}, theme->ink,
             rule);
    }
    for (int column = sight.first.column; column <= sight.last.column; column++) {
        GdkRectangle box = tokenplan_grid_box(self, (GridSpot){-1, column});
        fill(painter, (GdkRectangle){box.x + box.width - 1, all.y, 1, all.height}, theme->ink,
             rule);
    }
    gboolean has_focus = gtk_widget_has_focus(GTK_WIDGET(self));
    paint_frame(painter, tokenplan_grid_box(self, self->cursor),
                has_focus ? theme->accent : theme->ink, has_focus ? 1 : 0.3);
}

static void paint_margins(const Painter *painter)
{
    TokenplanGrid *self = painter->grid;
    const TpnTheme *theme = painter->theme;
    GdkRectangle corner = tokenplan_grid_box(self, (GridSpot){-1, -1});
    gboolean has_names = self->cells.row_name != NULL;
    fill(painter, (GdkRectangle){0, 0, corner.width, painter->height}, theme->ink, 0.05);
    for (int line = painter->sight.first.line; line <= painter->sight.last.line; line++) {
        g_autofree char *name = tokenplan_grid_name_line(self, line);
        paint_text(painter, tokenplan_grid_box(self, (GridSpot){line, -1}), name, has_names,
                   has_names || line == self->cursor.line ? 1 : tpn_theme_firm(theme, 0.65));
    }
    fill(painter, (GdkRectangle){0, 0, painter->width, corner.height}, theme->ink, 0.05);
    for (int column = painter->sight.first.column; column <= painter->sight.last.column; column++) {
        const char *mark = (guint)column != self->sort_column ? NULL
                           : self->is_descending              ? " ▾"
                                                              : " ▴";
        g_autofree char *heading =
            g_strconcat(self->cells.heading(self->cells.owner, column), mark, NULL);
        paint_text(painter, tokenplan_grid_box(self, (GridSpot){-1, column}), heading, TRUE, 1);
    }
    fill(painter, corner, theme->ink, 0.05);
    fill(painter, (GdkRectangle){0, corner.height - 1, painter->width, 1}, theme->ink,
         tpn_theme_firm(theme, 0.25));
}

void tokenplan_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanGrid *self = TOKENPLAN_GRID(widget);
    Painter painter = {self, snapshot, tokenplan_theme(), .width = gtk_widget_get_width(widget),
                       .height = gtk_widget_get_height(widget)};
    fill(&painter, (GdkRectangle){0, 0, painter.width, painter.height}, painter.theme->paper, 1);
    if (self->cells.n_columns == 0)
        return;
    painter.sight = (GridRange){
        tokenplan_grid_spot_at(self, g_array_index(self->edges, int, 0), self->line_height),
        tokenplan_grid_spot_at(self, painter.width, painter.height)};
    painter.sight.first.line = MAX(painter.sight.first.line, 0);
    if (!grid_is_empty(self))
        paint_cells(&painter);
    paint_margins(&painter);
    gtk_widget_snapshot_child(widget, self->entry, snapshot);
}
