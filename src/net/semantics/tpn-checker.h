/* Replays a schedule by the firing rule. No solver's search uses this or tpn-run.h, so that it can
 * catch their mistakes. */
#pragma once

#include "tpn-net.h"

/* TRUE if the firings are legal and the schedule's claims about its value and bound hold; `value`
 * may be NULL. Otherwise a TPN_ERROR_ILLEGAL that names the first broken rule, or a
 * TPN_ERROR_LIMIT if the value does not fit in 63 bits. The firings may be in any order, but those
 * of one step happen in the order of the list. */
gboolean tpn_check_schedule(const TpnNet *net, const TpnSchedule *schedule, gint64 *value,
                            GError **error);
