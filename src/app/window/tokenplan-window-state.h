/* A new window takes the size and the panes of the one that was closed last. */
#pragma once

#include <gtk/gtk.h>

void tokenplan_window_state_restore(GtkApplicationWindow *window);
void tokenplan_window_state_remember(GtkApplicationWindow *window);
