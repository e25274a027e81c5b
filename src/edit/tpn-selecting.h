/* Making and changing selections. Nodes are numbered as for tpn_net_node(). */
#pragma once

#include "tpn-selection.h"

TpnSelection *tpn_selection_new(void);
TpnSelection *tpn_selection_new_node(const TpnNet *net, guint node);
TpnSelection *tpn_selection_new_all(const TpnNet *net);
TpnSelection *tpn_selection_copy(const TpnSelection *selection);
void tpn_selection_free(TpnSelection *selection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnSelection, tpn_selection_free)

gboolean tpn_selection_equal(const TpnSelection *a, const TpnSelection *b);
gboolean tpn_selection_has_node(const TpnSelection *selection, const TpnNet *net, guint node);
gboolean tpn_selection_has_joint(const TpnSelection *selection, TpnJoint joint);

/* The node must not be selected yet. */
void tpn_selection_add_node(TpnSelection *selection, const TpnNet *net, guint node);
void tpn_selection_toggle_node(TpnSelection *selection, const TpnNet *net, guint node);
void tpn_selection_toggle_joint(TpnSelection *selection, TpnJoint joint);

/* New arrays that say for each node, or each arc, whether it is selected. */
gboolean *tpn_selection_flag_nodes(const TpnSelection *selection, const TpnNet *net);
gboolean *tpn_selection_flag_arcs(const TpnSelection *selection, const TpnNet *net);

/* A set of pointers into the array of TpnJoint. */
GHashTable *tpn_joint_set_new(GArray *joints);

/* What is left in `to` of a selection in `from`, going by ids. */
TpnSelection *tpn_selection_carry(const TpnSelection *selection, const TpnNet *from,
                                  const TpnNet *to);
