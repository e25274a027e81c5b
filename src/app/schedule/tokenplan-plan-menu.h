/* The button that names the shown plan, with a menu to choose, compare, rename and delete plans. */
#pragma once

#include "tokenplan-document.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_PLAN_MENU (tokenplan_plan_menu_get_type())
G_DECLARE_FINAL_TYPE(TokenplanPlanMenu, tokenplan_plan_menu, TOKENPLAN, PLAN_MENU, AdwBin)

/* Once. The document must outlive the widget. */
void tokenplan_plan_menu_bind(TokenplanPlanMenu *self, TokenplanDocument *document);
/* Opens an entry for the shown plan's name. */
void tokenplan_plan_menu_ask_name(TokenplanPlanMenu *self);

/* The plans to compare the shown one with. */
GMenuModel *tokenplan_new_compare_menu(TokenplanDocument *document);
