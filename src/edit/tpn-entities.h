/* Making, assigning and deleting entities. */
#pragma once

#include "tpn-selecting.h"

/* An empty one, called J1, J2 and so on, or after the pattern of the last. Returns its index. */
guint tpn_add_entity(TpnNet *net);

/* Gives the selected transitions to the entity, or with TPN_NONE to none. */
void tpn_assign(TpnNet *net, const TpnSelection *selection, guint entity);

/* Its nodes go with it, or stay unassigned. Resources always stay. */
void tpn_delete_entity(TpnNet *net, guint entity, gboolean with_nodes);

/* A new array of guint: the entities of the selected transitions, each once. */
GArray *tpn_selection_entities(const TpnSelection *selection, const TpnNet *net);
