/* What a net shows without a plan: its tokens at `now`, after the records, and the work that is
 * then running. A snapshot that keeps no pointer to the net. */
#pragma once

#include "tpn-net-painter.h"

typedef struct TpnPresent TpnPresent;

TpnPresent *tpn_present_new(const TpnNet *net);
void tpn_present_free(TpnPresent *present);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPresent, tpn_present_free)

/* It points into the present. */
TpnMarking tpn_present_marking(const TpnPresent *present);
