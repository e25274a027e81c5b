/* PNML, the exchange format of ISO 15909-2, in the dialects of the tools that write it. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

/* Any XML, so that other tools' own formats are told why they cannot be read. */
gboolean tpn_pnml_recognise(const TpnSource *source);
TpnNet *tpn_pnml_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* One flat page. Its nodes and arcs have the ids p0, t0 and a0 onwards, which index the whole net
 * file in its toolspecific element; what another tool changes outside that wins on reading. */
GString *tpn_pnml_write(const TpnNet *net);

/* Only what the standard's grammar allows: targets and the kinds of arcs stand in the net file. */
GString *tpn_pnml_write_strictly(const TpnNet *net);

/* A name as PNML can hold it: trimmed, and without control characters. */
char *tpn_pnml_label(const char *name);
