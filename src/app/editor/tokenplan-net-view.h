/* Shows the net and its tokens, with zoom and pan, in Whole net or Subnets. */
#pragma once

#include "tokenplan-viewport.h"

#define TOKENPLAN_TYPE_NET_VIEW (tokenplan_net_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanNetView, tokenplan_net_view, TOKENPLAN, NET_VIEW, TokenplanViewport)

/* Animates, once the view is on screen. */
void tokenplan_net_view_show_subnets(TokenplanNetView *self, gboolean subnets);

void tokenplan_net_view_zoom_by(TokenplanNetView *self, double factor);
void tokenplan_net_view_zoom_to_fit(TokenplanNetView *self);

/* Scrolls the document's selection into view. */
void tokenplan_net_view_reveal_selection(TokenplanNetView *self);
