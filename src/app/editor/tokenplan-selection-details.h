/* The part of the properties pane that is no plain field: the kind of the selected arcs, and the
 * hours, pauses, exceptions, pins, records and notes of the selected nodes. Lists show only while
 * one node is selected. */
#pragma once

#include "tokenplan-document.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_SELECTION_DETAILS (tokenplan_selection_details_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSelectionDetails, tokenplan_selection_details, TOKENPLAN,
                     SELECTION_DETAILS, GtkBox)

GtkWidget *tokenplan_selection_details_new(TokenplanDocument *document);
