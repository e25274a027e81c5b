/* The parts of an XLSX workbook (ECMA-376), for tpn-workbook.h. */
#pragma once

#include "tpn-cell-grid.h"

typedef struct TpnXlsx TpnXlsx;

/* Appends each TpnWorksheet to `sheets`. The source and the archive's parts are borrowed. */
TpnXlsx *tpn_xlsx_open(const TpnSource *source, GHashTable *parts, GArray *sheets, GError **error);
void tpn_xlsx_free(TpnXlsx *xlsx);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnXlsx, tpn_xlsx_free)

gboolean tpn_xlsx_read_sheet(const TpnXlsx *xlsx, const TpnWorksheet *sheet, TpnCellGrid *grid,
                             GError **error);
