/* A shop as a table: wide, with a row for each job, or long, with a row for each operation. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_shop_table_recognise(const TpnSource *source);
TpnNet *tpn_shop_table_read(TpnSource *source, const TpnReadOptions *options, GError **error);
