/* Collects the cells of a workbook's sheet, and makes a table of them. Rows and columns count from
 * 1. */
#pragma once

#include "tpn-table.h"

#define TPN_GRID_ROWS 1048576
#define TPN_GRID_COLUMNS 16384

/* What the readers of both kinds of workbook list of a sheet. */
typedef struct {
    const char *name;
    gboolean is_hidden;
    gconstpointer content; /* the reader's own */
} TpnWorksheet;

typedef struct {
    guint top, left, bottom, right;
} TpnCellRange;

typedef struct {
    TpnTable *table; /* its rows are as long as their last cell, until the end */
    GArray *merged;  /* TpnCellRange */
    guint width;
    guint first_hidden_row; /* that has content, or 0 */
    gboolean is_too_large;
    guint8 column_is_hidden[TPN_GRID_COLUMNS + 1];
} TpnCellGrid;

TpnCellGrid *tpn_cell_grid_new(void);
void tpn_cell_grid_free(TpnCellGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnCellGrid, tpn_cell_grid_free)

/* A text as the table keeps it, which may be put in many cells. */
const char *tpn_cell_grid_keep(TpnCellGrid *grid, const char *text);
/* Cells come in reading order, and their text is a kept one. */
void tpn_cell_grid_put(TpnCellGrid *grid, guint row, guint column, const char *text,
                       gboolean row_is_hidden);
void tpn_cell_grid_hide_columns(TpnCellGrid *grid, gint64 first, gint64 last);

TpnTable *tpn_cell_grid_finish(TpnCellGrid *grid, TpnSource *source, const char *sheet_name,
                               GError **error);
