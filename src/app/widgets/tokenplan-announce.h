/* What screen readers are told: names, descriptions, and what happens away from the focus. */
#pragma once

#include <gtk/gtk.h>

/* `widget` is any in the window. GTK 4.8 has no announcements, so the text becomes the description
 * of the focused widget until that loses the focus. */
void tokenplan_announce(gpointer widget, const char *text);

void tokenplan_set_name(gpointer widget, const char *name);
void tokenplan_set_description(gpointer widget, const char *description);
/* The widget's description follows the label's text. */
void tokenplan_describe_by(gpointer widget, GtkLabel *label);

/* From now on, names the parts of GTK's own widgets that lack a name. A widget must exist. */
void tokenplan_name_stock_widgets(void);
