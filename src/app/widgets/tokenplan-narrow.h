/* Leaves only the icons of a row's buttons in a narrow window, where their labels would be cut. */
#pragma once

#include <gtk/gtk.h>

/* The row is as wide as the window. Its labels of the style class "optional" hide while it has
 * less than `least_width`, or for 0 less than it asks for. They must be able to ellipsize. */
void tokenplan_shed_labels_when_narrow(GtkWidget *row, int least_width);
