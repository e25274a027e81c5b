/* For a drop-down of names that come and go as the tables are edited. */
#pragma once

#include <gtk/gtk.h>

/* Takes the names. The chosen one stays if it is among them. */
void tokenplan_name_choice_offer(GtkDropDown *choice, GStrv names);
/* NULL if there are none. */
const char *tokenplan_name_choice_get(GtkDropDown *choice);
