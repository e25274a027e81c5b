#include "tokenplan-commands.h"
#include "tpn-chains.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.25

static void zoom_in(const TokenplanCall *call)
{
    if (!tokenplan_workspace_zoom(call->workspace, ZOOM_STEP))
        tokenplan_net_canvas_zoom_by(TOKENPLAN_NET_CANVAS(call->view), ZOOM_STEP);
}

static void zoom_out(const TokenplanCall *call)
{
    if (!tokenplan_workspace_zoom(call->workspace, 1 / ZOOM_STEP))
        tokenplan_net_canvas_zoom_by(TOKENPLAN_NET_CANVAS(call->view), 1 / ZOOM_STEP);
}

static void zoom_fit(const TokenplanCall *call)
{
    if (!tokenplan_workspace_zoom(call->workspace, 0))
        tokenplan_net_canvas_zoom_to_fit(TOKENPLAN_NET_CANVAS(call->view));
}

static void fold_lanes(const TokenplanCall *call)
{
    tokenplan_net_canvas_fold(TOKENPLAN_NET_CANVAS(call->view), TPN_NONE,
                              g_variant_get_boolean(call->parameter));
}

static void fold_lane(const TokenplanCall *call)
{
    guint lane = call->content->selected_subnet;
    tokenplan_net_canvas_fold(TOKENPLAN_NET_CANVAS(call->view), lane,
                              !tpn_scene_is_folded(call->content->scene, lane));
}

static void copy(const TokenplanCall *call)
{
    tokenplan_net_view_copy(call->view);
}

static void find(const TokenplanCall *call)
{
    GtkWidget *widget = GTK_WIDGET(call->workspace);
    if (tokenplan_workspace_get_view(call->workspace) == TOKENPLAN_VIEW_PLANT) {
        tokenplan_plant_page_search(tokenplan_workspace_get_plant_page(call->workspace));
        return;
    }
    if (tokenplan_workspace_get_view(call->workspace) == TOKENPLAN_VIEW_SCHEDULE) {
        gtk_widget_activate_action(widget, "win.search-chart", NULL);
        return;
    }
    gtk_widget_activate_action(widget, "win.view", "s", "net");
    tokenplan_net_page_find(call->page);
}

static void select_all(const TokenplanCall *call)
{
    tokenplan_document_set_selection(call->document, tpn_selection_new_all(call->content->net));
}

static void select_none(const TokenplanCall *call)
{
    tokenplan_document_select(call->document, TPN_NONE, TPN_NONE);
}

static void select_by_id(const TokenplanCall *call)
{
    const char *id = g_variant_get_string(call->parameter, NULL);
    guint node = tpn_net_find_node(call->content->net, id);
    guint entity = node == TPN_NONE ? tpn_net_find_entity(call->content->net, id) : TPN_NONE;
    tokenplan_document_select(call->document, entity, node);
    if (node == TPN_NONE && entity == TPN_NONE)
        tokenplan_document_notice(call->document, _("Nothing has the id “%s”"), id);
}

static void select_chain(const TokenplanCall *call)
{
    const TokenplanContent *content = call->content;
    tokenplan_document_set_selection(
        call->document, tpn_selection_count_nodes(content->selection) > 0
                            ? tpn_select_chains(content->net, content->selection)
                            : tpn_select_subnet(content->net, content->selected_subnet));
}

static void select_next_arc(const TokenplanCall *call)
{
    tokenplan_net_view_select_next_arc(call->view);
}

static void select_neighbour(const TokenplanCall *call)
{
    tokenplan_net_view_select_neighbour(call->view, tokenplan_call_point(call), FALSE);
}

static void extend_selection(const TokenplanCall *call)
{
    tokenplan_net_view_select_neighbour(call->view, tokenplan_call_point(call), TRUE);
}

static TokenplanGameBar *bar_of(const TokenplanCall *call)
{
    return tokenplan_net_page_get_game_bar(call->page);
}

static const TpnGame *game_of(const TokenplanCall *call)
{
    return tokenplan_game_bar_get_game(bar_of(call));
}

static void game_fire(const TokenplanCall *call)
{
    tokenplan_game_bar_fire_selected(bar_of(call));
}

static void game_choose(const TokenplanCall *call)
{
    tokenplan_game_bar_choose(bar_of(call), g_variant_get_int32(call->parameter));
}

static void game_advance(const TokenplanCall *call)
{
    tokenplan_game_bar_advance(bar_of(call), tpn_game_next_event(game_of(call)));
}

static void game_wait(const TokenplanCall *call)
{
    tokenplan_game_bar_advance(bar_of(call), tpn_game_time(game_of(call)) + 1);
}

static void game_back(const TokenplanCall *call)
{
    tokenplan_game_bar_take_back(bar_of(call), tpn_game_count_moves(game_of(call)) - 1);
}

static void game_restart(const TokenplanCall *call)
{
    tokenplan_game_bar_take_back(bar_of(call), 0);
}

static void game_keep(const TokenplanCall *call)
{
    tokenplan_game_bar_keep(bar_of(call));
}

const TokenplanCommand tokenplan_view_commands[] = {
    {"zoom-in", zoom_in},
    {"zoom-out", zoom_out},
    {"zoom-fit", zoom_fit},
    {"fold-lanes", fold_lanes, 0, "b"},
    {"fold-lane", fold_lane, TOKENPLAN_NEEDS_SUBNET},
    {"copy", copy, TOKENPLAN_NEEDS_COPYABLE},
    {"find", find},
    {"select-all", select_all},
    {"select-none", select_none},
    {"select", select_by_id, 0, "s"},
    {"select-chain", select_chain, TOKENPLAN_NEEDS_COPYABLE},
    {"select-next-arc", select_next_arc, TOKENPLAN_NEEDS_SELECTION},
    {"select-neighbour", select_neighbour, 0, "(ii)"},
    {"extend-selection", extend_selection, 0, "(ii)"},
    {"game-fire", game_fire, TOKENPLAN_NEEDS_GAME},
    {"game-choose", game_choose, TOKENPLAN_NEEDS_GAME, "i"},
    {"game-advance", game_advance, TOKENPLAN_NEEDS_GAME_EVENT},
    {"game-wait", game_wait, TOKENPLAN_NEEDS_GAME},
    {"game-back", game_back, TOKENPLAN_NEEDS_GAME_MOVE},
    {"game-restart", game_restart, TOKENPLAN_NEEDS_GAME_MOVE},
    {"game-keep", game_keep, TOKENPLAN_NEEDS_GAME},
    {NULL},
};
