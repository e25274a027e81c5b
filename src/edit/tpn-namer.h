/* Hands out ids for new elements that repeat no id or name in the net. */
#pragma once

#include "tpn-net.h"

typedef struct TpnNamer TpnNamer;

/* For TPN_ENTITIES, or else for places and transitions alike. */
TpnNamer *tpn_namer_new(const TpnNet *net, TpnElementKind kind);
TpnNamer *tpn_namer_new_for_calendars(const TpnNet *net);
void tpn_namer_free(TpnNamer *namer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnNamer, tpn_namer_free)

/* `wanted` if it is free; else the same with a higher number at its end, as M2 for M1 and "saw2"
 * for "saw". The namer owns the result, and does not hand it out again. */
const char *tpn_namer_take(TpnNamer *namer, const char *wanted);
