/* A button that says whether the net decomposes, and opens a panel on the three conditions. */
#pragma once

#include "tokenplan-document.h"

#include <gtk/gtk.h>

GtkWidget *tokenplan_conditions_new(TokenplanDocument *document);
