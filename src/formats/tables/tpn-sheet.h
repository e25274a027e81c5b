/* A table of a shop, checked and decoded: what each column means, which rows hold data, and their
 * numbers. tpn-shop-table.h makes the net. */
#pragma once

#include "tpn-read-options.h"
#include "tpn-table-header.h"

typedef struct {
    TpnSource *source;
    TpnTable *table;
    guint header;
    GArray *columns;                           /* TpnColumn */
    GArray *rows;                              /* guint: the table's rows that hold data */
    guint column_with[TPN_COLUMN_UNNAMED + 1]; /* by role: the first, or TPN_NONE */
    gboolean is_long;                          /* one row for each operation, not for each job */
    TpnTimeScale time;
    gint64 *values; /* by row and column: steps or a count, or TPN_UNSET */
} TpnSheet;

TpnSheet *tpn_sheet_new(TpnSource *source, const TpnReadOptions *options, GError **error);
/* Has only the table, its header and its columns. Both leave a preview in the source. */
TpnSheet *tpn_sheet_new_unchecked(TpnSource *source, const TpnReadOptions *options, GError **error);
void tpn_sheet_free(TpnSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnSheet, tpn_sheet_free)

/* Below, a row is an index in `rows`, and the column may be TPN_NONE. */
const char *tpn_sheet_text(const TpnSheet *sheet, guint row, guint column);
gint64 tpn_sheet_value(const TpnSheet *sheet, guint row, guint column);
guint tpn_sheet_line(const TpnSheet *sheet, guint row);

static inline TpnColumn *tpn_sheet_column(const TpnSheet *sheet, guint column)
{
    return &g_array_index(sheet->columns, TpnColumn, column);
}
