/* The slips of a plant, each with where it stands and its mend. It hides while there are none.
 * Signals: "picked" (const TpnSlip *), on a click or Enter. */
#pragma once

#include "tpn-slips.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SLIP_LIST (tokenplan_slip_list_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSlipList, tokenplan_slip_list, TOKENPLAN, SLIP_LIST, AdwBin)

/* It keeps a reference. */
void tokenplan_slip_list_show(TokenplanSlipList *self, const GPtrArray *slips);
