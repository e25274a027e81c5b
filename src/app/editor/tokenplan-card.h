/* In-place editing: a card of fields that opens beside the selection, and goes when it loses the
 * focus. */
#pragma once

#include "tokenplan-net-view.h"

/* Adds it to the overlay that covers the view. */
void tokenplan_card_attach(GtkOverlay *overlay, TokenplanNetView *view);
