/* Part of a net on its way through the clipboard. A fragment is a net, so its text is a net file.
 * The resources that its transitions use, but that were not selected, come along without a
 * position: pasting joins them to their namesakes, and adds only those that have none. So do the
 * calendars of its nodes, which pasting merges with equal ones. */
#pragma once

#include "tpn-selecting.h"

TpnNet *tpn_fragment_new(const TpnNet *net, const TpnSelection *selection);

/* A TPN_ERROR if the text is no net file. */
TpnNet *tpn_fragment_from_text(const char *text, GError **error);

/* Adds the fragment, moved by so much, and returns what is new. A copy of a whole entity becomes a
 * new entity, and a copy of part of one joins it. */
TpnSelection *tpn_paste(TpnNet *net, const TpnNet *fragment, TpnPoint by);

/* How far to move the fragment down so that it covers nothing. */
TpnPoint tpn_fragment_find_room(const TpnNet *net, const TpnNet *fragment);

/* Adds copies of an entity below the net, which share its resources. If they would be past the
 * limits on a net's size, it adds none. */
gboolean tpn_duplicate_entity(TpnNet *net, guint entity, guint copies, GError **error);
