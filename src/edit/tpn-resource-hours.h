/* A step that runs while a machine is held, but has no arc with it, does not get the machine's
 * hours from the firing rule. These edits give hours to a resource as a whole: to all its states,
 * and to such steps. */
#pragma once

#include "tpn-resources.h"

/* Sets the place's hours, and those of the rest of its resource if it is a state of one. `calendar`
 * and `exceptions` (TpnException) may be NULL, or the place's own.
 *
 * A step has only one calendar. It keeps one that did not come from this resource, and any
 * exceptions of its own. Tokens that are away by an exception concern this place alone. */
void tpn_set_resource_hours(TpnNet *net, guint place, const char *calendar,
                            const GArray *exceptions);

/* Passes the hours that the place has on to the rest of its resource, taking no calendar or
 * exception away. */
void tpn_spread_resource_hours(TpnNet *net, guint place);
