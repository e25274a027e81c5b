/* The textual .net format of the TINA toolbox. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_tina_recognise(const TpnSource *source);
TpnNet *tpn_tina_read(TpnSource *source, const TpnReadOptions *options, GError **error);

GString *tpn_tina_write(const TpnNet *net);
/* A new array of warnings that say what that leaves out. */
GPtrArray *tpn_tina_list_losses(const TpnNet *net);
