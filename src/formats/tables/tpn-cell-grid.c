#include "tpn-cell-grid.h"

#include <glib/gi18n.h>

TpnCellGrid *tpn_cell_grid_new(void)
{
    TpnCellGrid *grid = g_new0(TpnCellGrid, 1);
    grid->table = tpn_table_new(',');
    grid->merged = g_array_new(FALSE, FALSE, sizeof(TpnCellRange));
    return grid;
}

void tpn_cell_grid_free(TpnCellGrid *grid)
{
    g_clear_pointer(&grid->table, tpn_table_free);
    g_array_unref(grid->merged);
    g_free(grid);
}

const char *tpn_cell_grid_keep(TpnCellGrid *grid, const char *text)
{
    return tpn_table_keep(grid->table, text);
}

void tpn_cell_grid_put(TpnCellGrid *grid, guint row, guint column, const char *text,
                       gboolean row_is_hidden)
{
    TpnTable *table = grid->table;
    if (*text == '\0' || grid->is_too_large)
        return;
    if (table->rows->len == 0 || tpn_table_row(table, table->rows->len - 1)->line != row)
        tpn_table_add_row(table, row);
    grid->width = MAX(grid->width, column);
    grid->is_too_large =
        column > TPN_GRID_COLUMNS || (guint64)table->rows->len * grid->width > TPN_MAX_CELLS;
    if (grid->is_too_large)
        return;
    while (tpn_table_row(table, table->rows->len - 1)->length + 1 < column)
        tpn_table_add_cell(table, "");
    tpn_table_add_cell(table, text);
    if (row_is_hidden && grid->first_hidden_row == 0)
        grid->first_hidden_row = row;
}

void tpn_cell_grid_hide_columns(TpnCellGrid *grid, gint64 first, gint64 last)
{
    if (first >= 1 && first <= MIN(last, TPN_GRID_COLUMNS))
        memset(grid->column_is_hidden + first, TRUE, MIN(last, TPN_GRID_COLUMNS) - first + 1);
}

static void pad_rows(TpnCellGrid *grid)
{
    TpnTable *table = grid->table;
    g_ptr_array_set_size(table->cells, (int)(table->rows->len * grid->width));
    for (guint r = table->rows->len; r-- > 0;) {
        for (guint c = grid->width; c-- > 0;)
            table->cells->pdata[r * grid->width + c] = (gpointer)tpn_table_cell(table, r, c);
        TpnRow *row = &g_array_index(table->rows, TpnRow, r);
        *row = (TpnRow){row->line, r * grid->width, grid->width};
    }
}

static int compare_lines(gconstpointer a, gconstpointer b)
{
    guint first = ((const TpnRow *)a)->line;
    guint second = ((const TpnRow *)b)->line;
    return (first > second) - (first < second);
}

/* Returns the number of cells visited. */
static guint64 fill_range(TpnCellGrid *grid, const TpnCellRange *range)
{
    TpnTable *table = grid->table;
    guint top = 0;
    if (range->left < 1 || range->left > grid->width ||
        !g_array_binary_search(table->rows, &(TpnRow){range->top}, compare_lines, &top))
        return 0;
    guint right = MIN(range->right, grid->width);
    const char *text = tpn_table_cell(table, top, range->left - 1);
    /* A title across the sheet must not come to look like a header. */
    if (range->left == 1 && right == grid->width)
        return 0;
    guint64 visited = 0;
    for (guint r = top; r < table->rows->len && tpn_table_row(table, r)->line <= range->bottom; r++)
        for (guint c = range->left - 1; c < right; c++, visited++)
            table->cells->pdata[r * grid->width + c] = (gpointer)text;
    return visited + 1;
}

static void warn_of_hidden(const TpnCellGrid *grid, TpnSource *source, const char *sheet_name)
{
    if (grid->first_hidden_row > 0)
        tpn_source_warn(source, grid->first_hidden_row,
                        _("the sheet “%s” has hidden rows, which are read like the others"),
                        sheet_name);
    for (guint c = 0; c < grid->width; c++)
        for (guint r = 0; grid->column_is_hidden[c + 1] && r < grid->table->rows->len; r++)
            if (*tpn_table_cell(grid->table, r, c) != '\0') {
                tpn_source_warn(
                    source, 0,
                    _("the column “%s” of the sheet “%s” is hidden, and is read like the others"),
                    tpn_table_cell(grid->table, r, c), sheet_name);
                break;
            }
}

TpnTable *tpn_cell_grid_finish(TpnCellGrid *grid, TpnSource *source, const char *sheet_name,
                               GError **error)
{
    if (!grid->is_too_large)
        pad_rows(grid);
    /* Only ranges that overlap can cover more than the table. */
    guint64 visited = 0;
    for (guint m = 0; m < grid->merged->len && !grid->is_too_large; m++) {
        visited += fill_range(grid, &g_array_index(grid->merged, TpnCellRange, m));
        grid->is_too_large = visited > 2 * (guint64)TPN_MAX_CELLS;
    }
    if (grid->is_too_large) {
        tpn_source_fail(source, error, TPN_ERROR_LIMIT, 0,
                        _("the table is past the limit of %d cells"), TPN_MAX_CELLS);
        return NULL;
    }
    warn_of_hidden(grid, source, sheet_name);
    return g_steal_pointer(&grid->table);
}
