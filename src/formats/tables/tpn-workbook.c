#include "tpn-workbook.h"

#include "tpn-archive.h"
#include "tpn-ods.h"
#include "tpn-xlsx.h"

#include <glib/gi18n.h>

struct TpnWorkbook {
    TpnSource *source;
    GHashTable *parts;
    GArray *sheets; /* TpnWorksheet */
    TpnXlsx *xlsx;  /* this or the next */
    TpnXml *ods;
};

gboolean tpn_workbook_recognise(const TpnSource *source)
{
    return source->archive != NULL;
}

static gboolean open_ods(TpnWorkbook *self, GError **error)
{
    self->ods = tpn_archive_parse(self->source, self->parts, TPN_ODS_CONTENT, error);
    return self->ods != NULL && (tpn_ods_list_sheets(self->ods->root, self->sheets) ||
                                 tpn_source_fail(self->source, error, TPN_ERROR_INVALID, 0,
                                                 _("this OpenDocument file is not a spreadsheet")));
}

TpnWorkbook *tpn_workbook_open(TpnSource *source, GError **error)
{
    if (source->archive == NULL) {
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                        _("this is text, not an XLSX workbook"));
        return NULL;
    }
    g_autoptr(TpnWorkbook) self = g_new(TpnWorkbook, 1);
    *self = (TpnWorkbook){source, tpn_archive_unpack(source, error),
                          g_array_new(FALSE, FALSE, sizeof(TpnWorksheet))};
    if (self->parts == NULL)
        return NULL;
    if (tpn_archive_find(self->parts, TPN_ODS_CONTENT) != NULL)
        return open_ods(self, error) ? g_steal_pointer(&self) : NULL;
    self->xlsx = tpn_xlsx_open(source, self->parts, self->sheets, error);
    return self->xlsx != NULL ? g_steal_pointer(&self) : NULL;
}

void tpn_workbook_free(TpnWorkbook *workbook)
{
    g_clear_pointer(&workbook->xlsx, tpn_xlsx_free);
    g_clear_pointer(&workbook->ods, tpn_xml_free);
    g_clear_pointer(&workbook->parts, g_hash_table_unref);
    g_array_unref(workbook->sheets);
    g_free(workbook);
}

guint tpn_workbook_n_sheets(const TpnWorkbook *workbook)
{
    return workbook->sheets->len;
}

const char *tpn_workbook_sheet_name(const TpnWorkbook *workbook, guint sheet)
{
    return g_array_index(workbook->sheets, TpnWorksheet, sheet).name;
}

gboolean tpn_workbook_sheet_is_hidden(const TpnWorkbook *workbook, guint sheet)
{
    return g_array_index(workbook->sheets, TpnWorksheet, sheet).is_hidden;
}

TpnTable *tpn_workbook_table(TpnWorkbook *workbook, guint sheet, GError **error)
{
    const TpnWorksheet *chosen = &g_array_index(workbook->sheets, TpnWorksheet, sheet);
    g_autoptr(TpnCellGrid) grid = tpn_cell_grid_new();
    if (workbook->ods != NULL)
        tpn_ods_read_sheet(chosen, grid);
    else if (!tpn_xlsx_read_sheet(workbook->xlsx, chosen, grid, error))
        return NULL;
    return tpn_cell_grid_finish(grid, workbook->source, chosen->name, error);
}
