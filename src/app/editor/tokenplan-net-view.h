/* The canvas with the editor's tools. Signals:
 *   "hint-changed"
 *   "edit-in-place" (TpnField, text or NULL)  the user wants to type a value for the selection
 *   "context-menu"                            the user wants the selection's menu
 *   "fire" (transition)                       a click in the token game */
#pragma once

#include "tokenplan-net-canvas.h"
#include "tokenplan-sidebar.h"
#include "tpn-arrange.h"
#include "tpn-drawing.h"
#include "tpn-fields.h"
#include "tpn-game.h"
#include "tpn-problems.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_NET_VIEW (tokenplan_net_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanNetView, tokenplan_net_view, TOKENPLAN, NET_VIEW, TokenplanNetCanvas)

typedef enum {
    TOKENPLAN_TOOL_SELECT,
    TOKENPLAN_TOOL_PLACE,
    TOKENPLAN_TOOL_TRANSITION,
    TOKENPLAN_TOOL_ARC,
    TOKENPLAN_TOOL_RESOURCE,
} TokenplanTool;

/* As win.tool spells them, by value and ending in NULL. */
extern const char *const tokenplan_tool_names[];

/* Once. Transitions can be dragged onto the sidebar's entities. */
void tokenplan_net_view_bind(TokenplanNetView *self, TokenplanDocument *document,
                             TokenplanPlayer *player, TokenplanSidebar *sidebar);

void tokenplan_net_view_show_subnets(TokenplanNetView *self, gboolean subnets);
void tokenplan_net_view_set_tool(TokenplanNetView *self, TokenplanTool tool);
/* Lights the enabled transitions of a borrowed game; call it after each move, and with NULL. */
void tokenplan_net_view_set_game(TokenplanNetView *self, const TpnGame *game);
const TpnGame *tokenplan_net_view_get_game(TokenplanNetView *self);
/* The keys that another widget leaves unused work as on the canvas. */
void tokenplan_net_view_take_keys_from(TokenplanNetView *self, GtkWidget *other);

/* What the user can do now, or NULL. */
char *tokenplan_net_view_get_hint(TokenplanNetView *self);
/* Both in the widget's pixels: the last press or the like, and the selected node or arc. */
TpnPoint tokenplan_net_view_get_spot(TokenplanNetView *self);
TpnBox tokenplan_net_view_locate_selection(TokenplanNetView *self);

/* Commands that depend on what is shown. */
void tokenplan_net_view_add_at_spot(TokenplanNetView *self, TpnNewNode kind);
/* After the selected node, or else a new place in a free part of the view. */
void tokenplan_net_view_add_next(TokenplanNetView *self);
/* Holds an arc from the selected node until another is chosen. */
void tokenplan_net_view_start_arc(TokenplanNetView *self, gboolean uses);
/* Enter: ends such an arc, adds a node with a drawing tool, or edits the selection. */
void tokenplan_net_view_confirm(TokenplanNetView *self);
/* Escape: backs out of one thing. FALSE if there was none. */
gboolean tokenplan_net_view_back_out(TokenplanNetView *self);
void tokenplan_net_view_nudge(TokenplanNetView *self, TpnPoint by);
/* Moves the held bend of the selected arc, or a new one after it. A straight arc gets its first. */
void tokenplan_net_view_bend(TokenplanNetView *self, gboolean adds, TpnPoint by);
void tokenplan_net_view_hold_next_bend(TokenplanNetView *self);
void tokenplan_net_view_arrange(TokenplanNetView *self, TpnArrangement how);
void tokenplan_net_view_select_neighbour(TokenplanNetView *self, TpnPoint direction,
                                         gboolean extend);
void tokenplan_net_view_select_next_arc(TokenplanNetView *self);
/* Edits the selection's name, or else its main number, starting with `text` unless that is NULL. */
void tokenplan_net_view_edit_in_place(TokenplanNetView *self, gboolean name, const char *text);
void tokenplan_net_view_copy(TokenplanNetView *self);
/* At the spot, or else at the pointer if that is over the canvas, or else where there is room. */
void tokenplan_net_view_paste(TokenplanNetView *self, gboolean at_spot);
