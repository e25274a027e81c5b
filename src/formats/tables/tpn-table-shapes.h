/* Tells a table by its shape, where it has neither a plain row for each job nor one for each
 * operation. */
#pragma once

#include "tpn-table.h"

/* A new table of one of those two shapes, whose first row is its header, and a warning that says
 * what was seen. NULL if the table is to be read as it is, as when the user has `stated` the role
 * of a column that would vanish. */
TpnTable *tpn_table_reshape(TpnSource *source, const TpnTable *table, guint header, char **stated);
