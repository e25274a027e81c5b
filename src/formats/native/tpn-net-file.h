/* The net file, NAME.tpn.json, as docs/formats.md defines it. */
#pragma once

#include "tpn-net.h"
#include "tpn-source.h"

#define TPN_NET_FILE_FORMAT "tokenplan-net"
#define TPN_NET_FILE_VERSION 2 /* the newest */
#define TPN_NET_FILE_SUFFIX ".tpn.json"

TpnNet *tpn_net_file_read(TpnSource *source, GError **error);
GString *tpn_net_file_write(const TpnNet *net);
