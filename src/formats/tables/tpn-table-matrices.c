#include "tpn-table-matrices.h"

#include "tpn-limits.h"
#include "tpn-operation-rows.h"

#define MIN_TELLING_CELLS 8
#define MAX_ROWS_BETWEEN 3

gint64 tpn_table_whole_number(const TpnTable *table, guint row, guint column)
{
    const char *text = tpn_table_cell(table, row, column);
    gsize digits = strspn(text, "0123456789");
    gboolean is_whole = text[digits] == '\0' || g_str_equal(text + digits, ".0");
    return digits > 0 && digits < 10 && is_whole ? g_ascii_strtoll(text, NULL, 10) : -1;
}

gboolean tpn_is_permutation(const TpnTable *table, const TpnBlock *block)
{
    gint64 count = (gint64)block->n_rows * block->n_columns;
    g_autofree guint8 *seen = g_malloc0(count + 1);
    for (guint r = 0; r < block->n_rows; r++)
        for (guint c = 0; c < block->n_columns; c++) {
            gint64 number = tpn_table_whole_number(table, block->row + r, block->column + c);
            if (number < 0 || number > count || seen[number]++ > 0)
                return FALSE;
        }
    return !seen[0] || !seen[count];
}

gboolean tpn_rows_are_permutations(const TpnTable *table, const TpnBlock *block)
{
    for (guint r = 0; r < block->n_rows; r++)
        if (!tpn_is_permutation(table,
                                &(TpnBlock){block->row + r, block->column, 1, block->n_columns}))
            return FALSE;
    return block->n_rows > 1 && block->n_columns > 1 &&
           block->n_rows * block->n_columns >= MIN_TELLING_CELLS;
}

TpnMatrix tpn_matrix_below(const TpnTable *table, guint header, const char *title)
{
    TpnBlock block = {header + 1, 1, table->rows->len - header - 1};
    guint end = tpn_table_row(table, header)->length;
    while (block.n_rows > 0 && block.column < end &&
           *tpn_table_cell(table, block.row, block.column - 1) == '\0')
        block.column++;
    while (end > block.column && *tpn_table_cell(table, header, end - 1) == '\0')
        end--;
    block.n_columns = end > block.column ? end - block.column : 0;
    return (TpnMatrix){table, block, title};
}

static const char *cell_of(const TpnMatrix *matrix, guint row, int column)
{
    return tpn_table_cell(matrix->table, matrix->block.row + row, matrix->block.column + column);
}

static gboolean is_titled(const TpnMatrix *matrix, const char *words)
{
    return tpn_header_has_word(matrix->title, words) ||
           tpn_header_has_word(
               tpn_table_cell(matrix->table, matrix->block.row - 1, matrix->block.column - 1),
               words);
}

static gboolean holds_machines(const TpnMatrix *matrix)
{
    return !is_titled(matrix, " time times duration durations dauer zeit zeiten 時間 ") &&
           (is_titled(
                matrix,
                " machines sequence sequences route routes routing maschinen maschinenfolge ") ||
            g_ascii_strcasecmp(matrix->title, "machine") == 0 ||
            tpn_role_of_numbered(cell_of(matrix, 0, 0)) == TPN_COLUMN_RESOURCE ||
            tpn_rows_are_permutations(matrix->table, &matrix->block));
}

static gboolean holds_names(const TpnMatrix *matrix)
{
    for (guint c = 0; c < matrix->block.n_columns; c++)
        if (g_ascii_isdigit(*cell_of(matrix, 0, (int)c)))
            return FALSE;
    return g_unichar_isalpha(g_utf8_get_char(cell_of(matrix, 0, 0)));
}

TpnTable *tpn_join_matrices(const TpnMatrix *first, const TpnMatrix *second)
{
    const TpnBlock *size = &first->block;
    if (size->n_rows != second->block.n_rows || size->n_columns != second->block.n_columns ||
        size->n_rows == 0 || size->n_columns < 2 ||
        (guint64)size->n_rows * size->n_columns > TPN_MAX_NODES / 2)
        return NULL;
    for (guint r = 0; r < size->n_rows; r++)
        if (!g_str_equal(cell_of(first, r, -1), cell_of(second, r, -1)))
            return NULL;
    gboolean is_first = holds_machines(first) || holds_names(first);
    if (is_first == (holds_machines(second) || holds_names(second)))
        return NULL;
    const TpnMatrix *machines = is_first ? first : second;
    const TpnMatrix *times = is_first ? second : first;
    guint header = times->block.row - 1;
    g_auto(TpnOperationRows) rows = tpn_operation_rows_new(times->table, header);
    tpn_operation_rows_keep(&rows, times->block.column - 1, "job");
    tpn_operation_rows_begin(&rows);
    for (guint r = 0; r < size->n_rows; r++)
        for (guint c = 0; c < size->n_columns; c++)
            tpn_operation_rows_add(&rows, times->block.row + r, c + 1, cell_of(machines, r, (int)c),
                                   cell_of(times, r, (int)c), times->block.column + c);
    return g_steal_pointer(&rows.table);
}

TpnTable *tpn_join_stacked_matrices(const TpnTable *table, guint header)
{
    TpnMatrix upper =
        tpn_matrix_below(table, header, header > 0 ? tpn_table_cell(table, header - 1, 0) : "");
    guint n_rows = upper.block.n_rows;
    guint again = 1;
    while (again < n_rows && !g_str_equal(cell_of(&upper, again, -1), cell_of(&upper, 0, -1)))
        again++;
    /* Between them lie the second header, and perhaps a title. */
    guint n_jobs = n_rows - MIN(again, n_rows);
    if (n_jobs == 0 || again <= n_jobs || again - n_jobs > MAX_ROWS_BETWEEN)
        return NULL;
    upper.block.n_rows = n_jobs;
    TpnMatrix lower = {table, upper.block, cell_of(&upper, n_jobs, -1)};
    lower.block.row += again;
    return tpn_join_matrices(&upper, &lower);
}
