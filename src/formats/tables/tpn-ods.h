/* The content of an OpenDocument spreadsheet, for tpn-workbook.h. */
#pragma once

#include "tpn-cell-grid.h"
#include "tpn-xml.h"

#define TPN_ODS_CONTENT "content.xml"

/* Appends each TpnWorksheet to `sheets`; they borrow from the tree. FALSE if the document is of
 * another kind. */
gboolean tpn_ods_list_sheets(const TpnXmlNode *root, GArray *sheets);

void tpn_ods_read_sheet(const TpnWorksheet *sheet, TpnCellGrid *grid);
