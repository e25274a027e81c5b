/* A plan's figures, in a row. */
#pragma once

#include "tpn-plan.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_CARDS (tokenplan_cards_get_type())
G_DECLARE_FINAL_TYPE(TokenplanCards, tokenplan_cards, TOKENPLAN, CARDS, AdwBin)

/* With a baseline, each figure says how it differs. */
void tokenplan_cards_show(TokenplanCards *self, const TpnPlan *plan, const TpnPlan *baseline);
