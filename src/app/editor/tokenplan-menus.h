/* The editor's context menus, put together from ui/editor/tokenplan-menus.ui. */
#pragma once

#include "tokenplan-document.h"

#include <gtk/gtk.h>

GMenuModel *tokenplan_menu_for_selection(const TokenplanContent *content);
/* The entities that the selected transitions can be given to. */
GMenuModel *tokenplan_menu_of_entities(const TokenplanContent *content);
GMenuModel *tokenplan_menu_of_colors(void);
GMenuModel *tokenplan_menu_of_arrangements(void);
GMenuModel *tokenplan_menu_of_arc_kinds(void);
GMenuModel *tokenplan_menu_of_calendars(const TokenplanContent *content);

/* Opens the menu at a point of `over`, from a popover that `*popover` keeps as a child of `parent`.
 * The parent needs a layout manager, and must unparent the popover when it goes. */
void tokenplan_menu_pop_up(GtkWidget **popover, GtkWidget *parent, GMenuModel *menu,
                           GtkWidget *over, TpnPoint point);
