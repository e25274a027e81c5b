/* The firing rule gives a step the hours of the places that it has arcs with. A machine that is
 * held across a step has none, so its hours must stand on the step itself. */
#pragma once

#include "tpn-resources.h"

/* Whether the transition, which occupies the resource, takes time and has no arc with its states.
 */
gboolean tpn_step_needs_hours_of(const TpnNet *net, const TpnIncidence *incidence,
                                 const TpnResources *resources, guint transition, guint resource);

/* Whether the list of TpnException has one of the same meaning. */
gboolean tpn_exceptions_include(const GArray *exceptions, const TpnException *wanted);
