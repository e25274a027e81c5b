/* Hides and shows one side of a GtkPaned. */
#pragma once

#include <gtk/gtk.h>

/* GTK 4.8 goes on taking the clicks where the handle was after a child has been hidden, so this
 * also switches the paned's gestures off until both children show. */
void tokenplan_paned_show_child(GtkPaned *paned, GtkWidget *child, gboolean shown);
