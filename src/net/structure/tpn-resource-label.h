/* What a resource is called. */
#pragma once

#include "tpn-indices.h"
#include "tpn-net.h"

/* The first `resource` key among the places, or NULL. */
const char *tpn_resource_key(const TpnNet *net, TpnIndices states);

/* That key, or else what the places' names have in common: "Lathe" for "Lathe.steel" and
 * "Lathe.brass". */
char *tpn_resource_label(const TpnNet *net, TpnIndices states);
