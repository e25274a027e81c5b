/* Finds nodes and entities by name or id, ignoring case. */
#pragma once

#include "tpn-net.h"

typedef struct {
    guint node; /* as for tpn_net_node(); either this or the next is TPN_NONE */
    guint entity;
} TpnMatch;

/* A new array of TpnMatch: whole names first, then those that begin with the text, then those that
 * hold it. Empty text finds nothing. */
GArray *tpn_find(const TpnNet *net, const char *text);
