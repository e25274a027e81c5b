/* A shop as a table with one row per job, and one column per machine in the order of the route. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_wide_table_recognise(const TpnSource *source);
TpnNet *tpn_wide_table_read(TpnSource *source, const TpnReadOptions *options, GError **error);
