/* Decides what each column of a sheet means, from its header, its cells and the other columns. A
 * guess needs evidence: a column that might change the plan is never dropped, but left unclear. */
#pragma once

#include "tpn-sheet-type.h"

/* Leaves alone the roles that the user has stated. */
void tpn_sheet_settle_roles(TpnSheet *self);
