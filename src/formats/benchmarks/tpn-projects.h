/* Projects of activities with precedences and pooled resources, as PSPLIB and Patterson write them.
 * Each activity becomes an entity, and each precedence a place. */
#pragma once

#include "tpn-net.h"
#include "tpn-source.h"

gboolean tpn_psplib_recognise(const TpnSource *source);
TpnNet *tpn_psplib_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* Ask this before the job shop, whose first line is the same. */
gboolean tpn_patterson_recognise(const TpnSource *source);
TpnNet *tpn_patterson_read(TpnSource *source, const TpnReadOptions *options, GError **error);
