/* The members of a sheet, for the steps that fill them in. tpn-sheet.h makes one. */
#pragma once

#include "tpn-read-options.h"
#include "tpn-table-header.h"

typedef struct {
    TpnSource *source;
    TpnTable *table;
    guint header;
    guint first_row;                           /* below the header and any row of units */
    GArray *columns;                           /* TpnColumn */
    GArray *rows;                              /* guint: the table's rows that hold data */
    guint column_with[TPN_COLUMN_UNNAMED + 1]; /* by role: the first, or TPN_NONE */
    gboolean is_long;                          /* one row for each operation, not for each job */
    gboolean is_project;                       /* jobs wait for each other, but for no machine */
    TpnTimeScale time;
    gint64 *values; /* by row and column: steps or a count, or TPN_UNSET */
} TpnSheet;

static inline TpnColumn *tpn_sheet_column(const TpnSheet *sheet, guint column)
{
    return &g_array_index(sheet->columns, TpnColumn, column);
}
