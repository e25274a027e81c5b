/* Decides what each column of a sheet means. */
#pragma once

#include "tpn-sheet-type.h"

/* From the headers and the cells below them, or from the user's array of TpnColumnRole. */
void tpn_sheet_settle_roles(TpnSheet *self);
void tpn_sheet_impose_roles(TpnSheet *self, const GArray *roles);

/* Refuses roles that do not make a shop, and fills `column_with`. */
gboolean tpn_sheet_check_columns(TpnSheet *self, GError **error);
