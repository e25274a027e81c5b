/* Rows of text cells, as split from CSV or TSV. Cells are trimmed, and empty rows are left out. */
#pragma once

#include "tpn-source.h"

/* Empty cells cost memory but make no node, so they need a limit of their own. */
#define TPN_MAX_CELLS 16000000
#define TPN_MAX_COLUMNS 100000
/* A longer cell is not taken for a list of machines or steps. */
#define TPN_MAX_LIST_BYTES 4096

typedef struct {
    guint line;
    guint first; /* index in `cells` */
    guint length;
} TpnRow;

typedef struct {
    char separator;
    GArray *rows;     /* TpnRow */
    GPtrArray *cells; /* const char* */
    GStringChunk *texts;
} TpnTable;

TpnTable *tpn_table_split(const TpnSource *source, char separator, GError **error);
/* The first rows, as far as they can be read. */
TpnTable *tpn_table_split_top(const TpnSource *source, char separator, guint max_rows);
void tpn_table_free(TpnTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnTable, tpn_table_free)

/* To make a table cell by cell. A cell's text is borrowed: a constant, or a kept one. */
TpnTable *tpn_table_new(char separator);
const char *tpn_table_keep(TpnTable *table, const char *text);
void tpn_table_add_row(TpnTable *table, guint line);
void tpn_table_add_cell(TpnTable *table, const char *text);

/* Whether a spreadsheet had no value for the cell: #N/A, #REF!, or a formula not calculated. */
gboolean tpn_is_error_cell(const char *text);

/* A copy in which the full-width digits and signs of East Asian keyboards are ASCII. */
char *tpn_narrow_text(const char *text);

static inline const TpnRow *tpn_table_row(const TpnTable *table, guint row)
{
    return &g_array_index(table->rows, TpnRow, row);
}

/* "" past the end of the row. */
static inline const char *tpn_table_cell(const TpnTable *table, guint row, guint column)
{
    const TpnRow *cells = tpn_table_row(table, row);
    return column < cells->length ? table->cells->pdata[cells->first + column] : "";
}
