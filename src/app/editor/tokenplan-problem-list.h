/* The net's problems as they come and go. A click goes to one, and a button mends it. */
#pragma once

#include "tokenplan-document.h"

#include <gtk/gtk.h>

/* Hidden while there are none, and until the net has a transition. */
GtkWidget *tokenplan_problem_list_new(TokenplanDocument *document);
