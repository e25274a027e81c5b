/* A menu leaves the focus on its button, where Space would open it again and not play the plan. */
#pragma once

#include <gtk/gtk.h>

/* Returns the widget that should have the focus, or NULL if the button may keep it. */
typedef GtkWidget *(*TokenplanFocusHomeFunc)(GtkWindow *window);

/* From now on, the focus goes home after any menu of the window. Only a menu that is closed with
 * Escape leaves it on its button, so that the keyboard goes on from where it was. */
void tokenplan_return_focus_after_menus(GtkWindow *window, TokenplanFocusHomeFunc find_home);

/* Sends the focus home now, if a menu's button has it. */
void tokenplan_leave_menu_button(GtkWindow *window);
