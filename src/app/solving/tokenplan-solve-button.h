/* Solve with the menu of its settings, which turns into Stop while the window is solving. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *tokenplan_solve_button_new(void);
