/* The sheets of an XLSX or ODS workbook, each as a table like those split from CSV. */
#pragma once

#include "tpn-table.h"

typedef struct TpnWorkbook TpnWorkbook;

gboolean tpn_workbook_recognise(const TpnSource *source);

/* Borrows the source, which gets the errors and warnings. */
TpnWorkbook *tpn_workbook_open(TpnSource *source, GError **error);
void tpn_workbook_free(TpnWorkbook *workbook);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnWorkbook, tpn_workbook_free)

guint tpn_workbook_n_sheets(const TpnWorkbook *workbook);
const char *tpn_workbook_sheet_name(const TpnWorkbook *workbook, guint sheet);
gboolean tpn_workbook_sheet_is_hidden(const TpnWorkbook *workbook, guint sheet);

/* A new table. A row's line is its number in the sheet, and all rows are equally long. Cells hold
 * their stored values, spelt for tpn_cell_read() with a decimal point; merged cells fill their
 * range. Hidden rows and columns are read, with a warning. An error cell holds its text, such as
 * #N/A: ask tpn_is_error_cell() of the cells that you use. */
TpnTable *tpn_workbook_table(TpnWorkbook *workbook, guint sheet, GError **error);
