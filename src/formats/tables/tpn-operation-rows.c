#include "tpn-operation-rows.h"

#include "tpn-cell.h"

TpnOperationRows tpn_operation_rows_new(const TpnTable *from, guint header)
{
    TpnOperationRows rows = {from, header, g_array_new(FALSE, FALSE, sizeof(guint)),
                             tpn_table_new(from->separator), tpn_table_read_header(from, header)};
    tpn_table_add_row(rows.table, tpn_table_row(from, header)->line);
    return rows;
}

void tpn_operation_rows_clear(TpnOperationRows *rows)
{
    g_array_unref(rows->kept);
    g_array_unref(rows->columns);
    g_clear_pointer(&rows->table, tpn_table_free);
}

static void add_cell(TpnOperationRows *rows, const char *text)
{
    tpn_table_add_cell(rows->table, g_string_chunk_insert_const(rows->table->texts, text));
}

void tpn_operation_rows_keep(TpnOperationRows *rows, guint column, const char *title)
{
    g_array_append_val(rows->kept, column);
    add_cell(rows, title != NULL ? title : tpn_table_cell(rows->from, rows->header, column));
}

void tpn_operation_rows_begin(TpnOperationRows *rows)
{
    if (!rows->has_own_steps)
        add_cell(rows, "step");
    add_cell(rows, "machine");
    add_cell(rows, "duration");
}

gboolean tpn_operation_rows_are_too_many(const TpnOperationRows *rows)
{
    return rows->table->cells->len > TPN_MAX_CELLS / 4;
}

void tpn_operation_rows_add(TpnOperationRows *rows, guint row, guint step, const char *machine,
                            const char *time, guint time_column)
{
    if ((tpn_cell_is_blank(machine) && (tpn_cell_is_blank(time) || g_str_equal(time, "0"))) ||
        tpn_operation_rows_are_too_many(rows))
        return;
    tpn_table_add_row(rows->table, tpn_table_row(rows->from, row)->line);
    for (guint k = 0; k < rows->kept->len; k++)
        add_cell(rows, tpn_table_cell(rows->from, row, g_array_index(rows->kept, guint, k)));
    char number[16];
    g_snprintf(number, sizeof number, "%u", step);
    if (!rows->has_own_steps)
        add_cell(rows, number);
    add_cell(rows, machine);
    TpnUnit unit = time_column < rows->columns->len
                       ? g_array_index(rows->columns, TpnColumn, time_column).unit
                       : TPN_UNIT_NONE;
    gboolean is_bare = *time != '\0' && time[strspn(time, "0123456789.,")] == '\0';
    g_autofree char *with_unit =
        is_bare && unit != TPN_UNIT_NONE ? g_strjoin(" ", time, tpn_unit_names[unit], NULL) : NULL;
    add_cell(rows, with_unit != NULL ? with_unit : time);
}
