/* A shop as a table: wide, with a row for each job, or long, with a row for each operation. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-table.h"

gboolean tpn_shop_table_recognise(const TpnSource *source);
TpnNet *tpn_shop_table_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* The same for a table that is split already, which it frees. */
TpnNet *tpn_shop_of_table(TpnSource *source, TpnTable *table, const TpnReadOptions *options,
                          GError **error);
