/* A job shop as two matrices with a row for each job: one gives each step's machine, and the other
 * its time. */
#pragma once

#include "tpn-table.h"

/* A rectangle of a table's cells. */
typedef struct {
    guint row, column, n_rows, n_columns;
} TpnBlock;

/* The jobs' names stand left of the block, and a header above it. */
typedef struct {
    const TpnTable *table;
    TpnBlock block;
    const char *title;
} TpnMatrix;

/* -1 unless the cell is a few digits. */
gint64 tpn_table_whole_number(const TpnTable *table, guint row, guint column);

/* Whether the cells hold each number from 0, or from 1, once. */
gboolean tpn_is_permutation(const TpnTable *table, const TpnBlock *block);
/* Whether each row does, and they are too many for chance. */
gboolean tpn_rows_are_permutations(const TpnTable *table, const TpnBlock *block);

/* All that lies below the header and right of the first column. */
TpnMatrix tpn_matrix_below(const TpnTable *table, guint header, const char *title);

/* A new table with a row for each operation. NULL unless both have the same jobs and steps, and
 * just one of them holds machines. */
TpnTable *tpn_join_matrices(const TpnMatrix *first, const TpnMatrix *second);

/* The same for two that lie one below the other. */
TpnTable *tpn_join_stacked_matrices(const TpnTable *table, guint header);
