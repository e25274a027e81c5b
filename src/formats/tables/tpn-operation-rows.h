/* Writes a table with a row for each operation, from one of another shape. Its rows keep the lines
 * that they come from. */
#pragma once

#include "tpn-table-header.h"

typedef struct {
    const TpnTable *from;
    guint header;
    GArray *kept; /* guint: the columns that each of a job's rows repeats */
    TpnTable *table;
    GArray *columns;        /* TpnColumn, of the old table */
    gboolean has_own_steps; /* a kept column holds them */
} TpnOperationRows;

TpnOperationRows tpn_operation_rows_new(const TpnTable *from, guint header);
void tpn_operation_rows_clear(TpnOperationRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnOperationRows, tpn_operation_rows_clear)

/* First name the columns to keep, then begin. `title` is NULL for the column's own. */
void tpn_operation_rows_keep(TpnOperationRows *rows, guint column, const char *title);
void tpn_operation_rows_begin(TpnOperationRows *rows);

/* A bare time takes the unit of its column's header. An operation without machine and time is
 * skipped, and so are all once they are too many; the table must then be given up. */
void tpn_operation_rows_add(TpnOperationRows *rows, guint row, guint step, const char *machine,
                            const char *time, guint time_column);
gboolean tpn_operation_rows_are_too_many(const TpnOperationRows *rows);
