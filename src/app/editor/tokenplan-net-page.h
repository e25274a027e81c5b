/* The Net page: the sidebar, the tools, the canvas and the properties pane. Focus goes to the
 * canvas. */
#pragma once

#include "tokenplan-game-bar.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_NET_PAGE (tokenplan_net_page_get_type())
G_DECLARE_FINAL_TYPE(TokenplanNetPage, tokenplan_net_page, TOKENPLAN, NET_PAGE, AdwBin)

/* Once. */
void tokenplan_net_page_bind(TokenplanNetPage *self, TokenplanDocument *document,
                             TokenplanPlayer *player);

TokenplanNetView *tokenplan_net_page_get_view(TokenplanNetPage *self);
TokenplanGameBar *tokenplan_net_page_get_game_bar(TokenplanNetPage *self);
void tokenplan_net_page_show_panes(TokenplanNetPage *self, gboolean sidebar, gboolean properties);
/* Lists the nodes in the sidebar, in place of the entities. The focus can go with them. */
void tokenplan_net_page_show_nodes(TokenplanNetPage *self, gboolean shown, gboolean moves_focus);
void tokenplan_net_page_find(TokenplanNetPage *self);
/* Asks in the properties pane how many copies of the selected entity to make. */
void tokenplan_net_page_ask_for_copies(TokenplanNetPage *self);
/* Opens the window of working hours at that calendar, or for TPN_NONE at any. */
void tokenplan_net_page_edit_hours(TokenplanNetPage *self, guint calendar);

/* Leaves only the canvas, and refuses every edit. */
void tokenplan_net_page_set_presenting(TokenplanNetPage *self, gboolean presenting);

/* Scrolls to it, and selects nothing. */
void tokenplan_net_page_reveal_transition(TokenplanNetPage *self, guint transition);
