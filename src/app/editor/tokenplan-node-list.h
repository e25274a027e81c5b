/* The canvas as two lists: every node, by entity and from left to right, and the arcs of one. They
 * share the document's selection and the canvas's keys, and do no work while they are hidden. */
#pragma once

#include "tokenplan-net-view.h"

/* The view must have its document. */
GtkWidget *tokenplan_node_list_new(TokenplanNetView *view);
