#include "tpn-shop-workbook.h"

#include "tpn-shop-table.h"
#include "tpn-workbook.h"

#include <glib/gi18n.h>

/* Makes the sheet the source's text. */
static gboolean load_sheet(TpnSource *source, TpnWorkbook *workbook, guint sheet, GError **error)
{
    g_autoptr(TpnTable) table = tpn_workbook_table(workbook, sheet, error);
    if (table == NULL)
        return FALSE;
    GString *text = g_string_new(NULL);
    for (guint row = 0, line = 1; row < table->rows->len; row++) {
        for (; line < tpn_table_row(table, row)->line; line++)
            g_string_append_c(text, '\n');
        for (guint c = 0; c < tpn_table_row(table, row)->length; c++) {
            g_autoptr(GString) cell = g_string_new(tpn_table_cell(table, row, c));
            g_string_replace(cell, "\"", "\"\"", 0);
            g_string_append_printf(text, "%s\"%s\"", c > 0 ? "," : "", cell->str);
        }
    }
    g_free(source->text);
    source->length = text->len;
    source->text = g_string_free(text, FALSE);
    return TRUE;
}

TpnNet *tpn_shop_workbook_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnWorkbook) workbook = tpn_workbook_open(source, error);
    if (workbook == NULL)
        return NULL;
    guint chosen = TPN_NONE;
    gboolean has_jobs = FALSE;
    for (guint s = 0; s < tpn_workbook_n_sheets(workbook) && !has_jobs; s++) {
        if (options->sheet != NULL
                ? !g_str_equal(tpn_workbook_sheet_name(workbook, s), options->sheet)
                : tpn_workbook_sheet_is_hidden(workbook, s))
            continue;
        if (!load_sheet(source, workbook, s, error))
            return NULL;
        has_jobs = tpn_shop_table_recognise(source);
        chosen = has_jobs || chosen == TPN_NONE ? s : chosen;
    }
    if (chosen == TPN_NONE) {
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0, _("the workbook has no sheet “%s”"),
                        options->sheet != NULL ? options->sheet : "");
        return NULL;
    }
    if (options->sheet == NULL && tpn_workbook_n_sheets(workbook) > 1)
        tpn_source_warn(
            source, 0,
            _("only the sheet “%s” is read; the import options (--sheet) choose another"),
            tpn_workbook_sheet_name(workbook, chosen));
    if (!has_jobs && !load_sheet(source, workbook, chosen, error))
        return NULL;
    return tpn_shop_table_read(source, options, error);
}
