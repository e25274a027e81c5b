/* The edits that the list of problems offers. */
#pragma once

#include "tpn-problems.h"

/* For a button and for undo. NULL for TPN_MEND_NONE. */
const char *tpn_mend_label(TpnMend mend);

/* The problem must be one of the net as it is now. */
void tpn_mend(TpnNet *net, const TpnProblem *problem);
