/* Edits of the arcs that a net has already. */
#pragma once

#include "tpn-selecting.h"

/* Adds, changes or, for 0, removes the selected joints' arcs of that direction and kind. */
void tpn_set_weights(TpnNet *net, const TpnSelection *selection, TpnArcDirection direction,
                     TpnArcKind kind, gint64 weight);
/* Read and inhibitor arcs can only come from a place, and stay as they are. */
void tpn_reverse_arcs(TpnNet *net, const TpnSelection *selection);
/* Takes the bends out of the selected arcs, and of all arcs of the selected nodes. */
void tpn_straighten_arcs(TpnNet *net, const TpnSelection *selection);
/* Copies the bends, which may be none. */
void tpn_set_bends(TpnNet *net, guint arc, const GArray *bends);

/* Leaves each selected joint with arcs of this kind alone. One that has none gets an arc from its
 * place, with the weight and the bends that it had. */
void tpn_set_arc_kind(TpnNet *net, const TpnSelection *selection, TpnArcKind kind);
/* That of all the selected arcs, or -1 if they differ or there are none. */
int tpn_selection_arc_kind(const TpnSelection *selection, const TpnNet *net);
