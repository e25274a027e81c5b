/* The answer to "Why?" for what is selected, as sentences with links to the bars that they name. */
#pragma once

#include "tokenplan-shown-plans.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_WHY_VIEW (tokenplan_why_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanWhyView, tokenplan_why_view, TOKENPLAN, WHY_VIEW, AdwBin)

/* Once. A brief one is a single line with the first reason. */
void tokenplan_why_view_bind(TokenplanWhyView *self, TokenplanShownPlans *shown_plans,
                             gboolean is_brief);
