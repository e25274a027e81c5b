/* A table of a shop, checked and decoded: what each column means, which rows hold data, and their
 * numbers. tpn-shop-table.h makes the net. */
#pragma once

#include "tpn-sheet-type.h"

/* Takes the table over, or splits the source's text if it is NULL. Leaves a preview in the source.
 */
TpnSheet *tpn_sheet_new(TpnSource *source, TpnTable *table, const TpnReadOptions *options,
                        GError **error);
void tpn_sheet_free(TpnSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnSheet, tpn_sheet_free)

/* After reading was tried: the preview that it left, or else that of the text taken as a table.
 * NULL if the text has no row of two cells. */
TpnPreview *tpn_sheet_take_preview(TpnSource *source, const TpnReadOptions *options);

/* Below, a row is an index in `rows`, and the column may be TPN_NONE. */
const char *tpn_sheet_text(const TpnSheet *sheet, guint row, guint column);
gint64 tpn_sheet_value(const TpnSheet *sheet, guint row, guint column);
guint tpn_sheet_line(const TpnSheet *sheet, guint row);

static inline const char *tpn_sheet_text_of(const TpnSheet *sheet, guint row, TpnColumnRole role)
{
    return tpn_sheet_text(sheet, row, sheet->column_with[role]);
}
