/* Finds a table's header row. `stated` holds the user's HEADER=ROLE statements, or is NULL. */
#pragma once

#include "tpn-table-header.h"

typedef enum {
    TPN_KNOWN_HEADER, /* it has a column of jobs, or the shape of a shop's table */
    TPN_ANY_HEADER,   /* or else the first of the widest rows, which the user may yet explain */
} TpnHeaderDemand;

gboolean tpn_find_header_row(const TpnTable *table, char **stated, TpnHeaderDemand demand,
                             guint *row);

/* The usual separator that gives the text its best header, or 0. */
char tpn_find_separator(const TpnSource *source, char **stated, TpnHeaderDemand demand);

/* Whether all filled cells of a column, from a row down, are numbered names such as J1 or M2. */
gboolean tpn_column_is_series(const TpnTable *table, guint first_row, guint column,
                              TpnColumnRole role);

/* The parts of HEADER=ROLE. An unknown role is TPN_COLUMN_UNCLEAR. The header may be a column's
 * number, from 1; tpn_stated_number() is 0 if it is not. */
TpnColumnRole tpn_stated_role(const char *statement);
guint tpn_stated_number(const char *statement);
gboolean tpn_statement_names(const char *statement, const char *header);
gboolean tpn_is_stated(char **stated, const char *header);
