/* A shop in a workbook. A line in a message is the sheet's row. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

/* Takes the sheet that the options name, or else the first that holds a table of jobs. */
TpnNet *tpn_shop_workbook_read(TpnSource *source, const TpnReadOptions *options, GError **error);
