/* Reads an XLSX workbook by writing its sheet out as CSV, so that both give the same net. A line
 * in a message is then the sheet's row. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_workbook_recognise(const TpnSource *source);

/* Takes the sheet that the options name, or else the first that holds a table of jobs. */
TpnNet *tpn_workbook_read(TpnSource *source, const TpnReadOptions *options, GError **error);
