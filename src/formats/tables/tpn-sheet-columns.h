/* Takes the user's word on a sheet's columns, and checks that they make a shop. */
#pragma once

#include "tpn-sheet-type.h"

/* Gives the columns the roles that the options state. */
gboolean tpn_sheet_take_stated_roles(TpnSheet *self, const TpnReadOptions *options, GError **error);

/* Refuses roles that do not make a shop, and fills `column_with`. */
gboolean tpn_sheet_check_columns(TpnSheet *self, GError **error);
