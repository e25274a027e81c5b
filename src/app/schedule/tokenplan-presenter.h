/* The title and the clock of a presentation, and the single keys that drive it while this shows. */
#pragma once

#include "tokenplan-player.h"
#include "tokenplan-shown-plans.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_PRESENTER (tokenplan_presenter_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPresenter, tokenplan_presenter, TOKENPLAN, PRESENTER, AdwBin)

/* Once. It takes the keys of everything in `stage`, of which it must be a part. */
void tokenplan_presenter_bind(TokenplanPresenter *self, TokenplanShownPlans *shown_plans,
                              TokenplanPlayer *player, GtkWidget *stage);
