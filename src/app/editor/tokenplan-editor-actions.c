#include "tokenplan-announce.h"
#include "tokenplan-commands.h"
#include "tokenplan-window-actions.h"
#include "tpn-entities.h"

static const TokenplanCommand *const tables[] = {tokenplan_edit_commands, tokenplan_view_commands,
                                                 tokenplan_rule_commands};

/* NULL without a document. */
static TokenplanNetPage *page_of(TokenplanWindow *self)
{
    TokenplanWorkspace *workspace = tokenplan_window_get_workspace(self);
    return workspace != NULL ? tokenplan_workspace_get_net_page(workspace) : NULL;
}

static void on_command(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanCommand *command = g_object_get_data(G_OBJECT(action), "command");
    command->run(&(TokenplanCall){tokenplan_window_get_workspace(self), page_of(self),
                                  tokenplan_net_page_get_view(page_of(self)),
                                  tokenplan_window_document(self), tokenplan_window_content(self),
                                  parameter});
}

/* `net-view` is the same state as `show-subnets`, in the form that a pair of buttons needs. */
static void change_subnets(GSimpleAction *action, GVariant *value, gpointer self)
{
    gboolean subnets = g_variant_is_of_type(value, G_VARIANT_TYPE_BOOLEAN)
                           ? g_variant_get_boolean(value)
                           : g_str_equal(g_variant_get_string(value, NULL), "subnets");
    g_simple_action_set_state(tokenplan_window_action(self, "show-subnets"),
                              g_variant_new_boolean(subnets));
    g_simple_action_set_state(tokenplan_window_action(self, "net-view"),
                              g_variant_new_string(subnets ? "subnets" : "whole"));
    if (page_of(self) != NULL)
        tokenplan_net_view_show_subnets(tokenplan_net_page_get_view(page_of(self)), subnets);
}

static gboolean is_on(TokenplanWindow *self, const char *name)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), name);
    return g_variant_get_boolean(state);
}

static void show_panes(TokenplanWindow *self)
{
    if (page_of(self) != NULL)
        tokenplan_net_page_show_panes(page_of(self), is_on(self, "show-sidebar"),
                                      is_on(self, "show-properties"));
}

static void change_pane(GSimpleAction *action, GVariant *value, gpointer self)
{
    g_simple_action_set_state(action, value);
    show_panes(self);
}

static void change_nodes(GSimpleAction *action, GVariant *value, gpointer self)
{
    g_simple_action_set_state(action, value);
    if (page_of(self) == NULL)
        return;
    if (g_variant_get_boolean(value)) {
        g_action_group_activate_action(self, "view", g_variant_new_string("net"));
        g_action_group_change_action_state(self, "show-sidebar", value);
    }
    tokenplan_net_page_show_nodes(page_of(self), g_variant_get_boolean(value), TRUE);
}

static void change_tool(GSimpleAction *action, GVariant *value, gpointer self)
{
    int tool = tokenplan_find_choice(value, tokenplan_tool_names);
    if (tool < 0 || page_of(self) == NULL)
        return;
    g_simple_action_set_state(action, value);
    tokenplan_game_bar_set_active(tokenplan_net_page_get_game_bar(page_of(self)), FALSE);
    tokenplan_net_view_set_tool(tokenplan_net_page_get_view(page_of(self)), tool);
    gtk_widget_grab_focus(GTK_WIDGET(page_of(self)));
}

/* The state follows from the document's lock. */
static void change_game(GSimpleAction *action, GVariant *value, gpointer self)
{
    if (page_of(self) == NULL)
        return;
    if (g_variant_get_boolean(value))
        g_action_group_activate_action(self, "view", g_variant_new_string("net"));
    tokenplan_game_bar_set_active(tokenplan_net_page_get_game_bar(page_of(self)),
                                  g_variant_get_boolean(value));
}

static void add_accelerators(GtkWindow *window)
{
    static const char *const accelerators[][4] = {
        {"win.undo", "<Control>z"},           {"win.redo", "<Control><Shift>z", "<Control>y"},
        {"win.tidy-up", "<Control><Shift>t"}, {"win.assign-entities", "<Control><Shift>e"},
        {"win.token-game", "<Control>t"},     {"win.show-properties", "<Control>F9"},
        {"win.show-nodes", "<Shift>F9"},
    };
    GtkApplication *application = gtk_window_get_application(window);
    for (gsize a = 0; a < G_N_ELEMENTS(accelerators) && application != NULL; a++)
        gtk_application_set_accels_for_action(application, accelerators[a][0], accelerators[a] + 1);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"show-subnets", NULL, NULL, "false", change_subnets},
        {"net-view", NULL, "s", "'whole'", change_subnets},
        {"show-sidebar", NULL, NULL, "true", change_pane},
        {"show-properties", NULL, NULL, "true", change_pane},
        {"show-nodes", NULL, NULL, "false", change_nodes},
        {"tool", NULL, "s", "'select'", change_tool},
        {"token-game", NULL, NULL, "false", change_game},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    for (gsize t = 0; t < G_N_ELEMENTS(tables); t++) {
        for (const TokenplanCommand *command = tables[t]; command->name != NULL; command++) {
            g_autoptr(GSimpleAction) action =
                g_simple_action_new(command->name, (const GVariantType *)command->parameter_type);
            g_object_set_data(G_OBJECT(action), "command", (gpointer)command);
            g_signal_connect(action, "activate", G_CALLBACK(on_command), self);
            g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
        }
    }
    tokenplan_name_stock_widgets();
    g_signal_connect(self, "notify::application", G_CALLBACK(add_accelerators), NULL);
}

static TokenplanNeeds needs_met_by_selection(const TokenplanContent *content)
{
    const TpnSelection *selection = content->selection;
    guint n_nodes = tpn_selection_count_nodes(selection);
    gboolean has_subnet = content->selected_subnet != TPN_NONE;
    g_autoptr(GArray) entities = tpn_selection_entities(selection, content->net);
    gboolean has_entity =
        entities->len > 0 || content->selected_subnet < content->net->entities->len;
    return (has_subnet || !tpn_selection_is_empty(selection) ? TOKENPLAN_NEEDS_SELECTION : 0) |
           (has_subnet || n_nodes > 0 ? TOKENPLAN_NEEDS_COPYABLE : 0) |
           (n_nodes > 0 ? TOKENPLAN_NEEDS_NODES : 0) |
           (!tpn_selection_is_empty(selection) ? TOKENPLAN_NEEDS_ELEMENTS : 0) |
           (n_nodes > 1 ? TOKENPLAN_NEEDS_TWO_NODES : 0) |
           (selection->transitions->len > 0 ? TOKENPLAN_NEEDS_TRANSITIONS : 0) |
           (selection->joints->len > 0 ? TOKENPLAN_NEEDS_JOINTS : 0) |
           (has_entity ? TOKENPLAN_NEEDS_ENTITY : 0) | (has_subnet ? TOKENPLAN_NEEDS_SUBNET : 0);
}

static TokenplanNeeds needs_met(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    const TpnGame *game =
        tokenplan_game_bar_get_game(tokenplan_net_page_get_game_bar(page_of(self)));
    TokenplanNeeds met =
        needs_met_by_selection(content) | (content->locks == 0 ? TOKENPLAN_NEEDS_UNLOCKED : 0) |
        (content->net->places->len + content->net->transitions->len > 0 ? TOKENPLAN_NEEDS_NET : 0) |
        (content->undo_label != NULL ? TOKENPLAN_NEEDS_UNDO : 0) |
        (content->redo_label != NULL ? TOKENPLAN_NEEDS_REDO : 0);
    if (game == NULL)
        return met;
    return met | TOKENPLAN_NEEDS_GAME |
           (tpn_game_count_moves(game) > 0 ? TOKENPLAN_NEEDS_GAME_MOVE : 0) |
           (tpn_game_next_event(game) != TPN_UNSET ? TOKENPLAN_NEEDS_GAME_EVENT : 0);
}

static void update_actions(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean is_open = content != NULL;
    TokenplanNeeds met = is_open ? needs_met(self) : 0;
    for (gsize t = 0; t < G_N_ELEMENTS(tables); t++) {
        TokenplanNeeds common = tables[t] == tokenplan_edit_commands ? TOKENPLAN_NEEDS_UNLOCKED : 0;
        for (const TokenplanCommand *command = tables[t]; command->name != NULL; command++)
            g_simple_action_set_enabled(tokenplan_window_action(self, command->name),
                                        is_open && ((command->needs | common) & ~met) == 0);
    }
    tokenplan_window_enable(self, "show-subnets net-view show-sidebar show-properties", is_open);
    tokenplan_window_enable(self, "tool token-game show-nodes",
                            is_open && !(content->locks & TOKENPLAN_LOCK_PRESENTING));
    g_simple_action_set_state(tokenplan_window_action(self, "token-game"),
                              g_variant_new_boolean((met & TOKENPLAN_NEEDS_GAME) != 0));
}

static void on_notice(TokenplanWindow *self, const char *text, TokenplanDocument *document)
{
    if (document != tokenplan_window_document(self))
        return;
    tokenplan_window_toast(self, text, NULL, NULL);
    tokenplan_announce(self, text);
}

static void reset_actions(TokenplanWindow *self)
{
    TokenplanDocument *document = tokenplan_window_document(self);
    const TokenplanContent *content = tokenplan_document_content(document);
    gboolean is_empty = content->net->places->len + content->net->transitions->len == 0;
    GActionGroup *actions = G_ACTION_GROUP(self);
    show_panes(self);
    tokenplan_net_page_show_nodes(page_of(self), is_on(self, "show-nodes"), FALSE);
    g_action_group_change_action_state(actions, "tool",
                                       g_variant_new_string(is_empty ? "place" : "select"));
    g_action_group_change_action_state(actions, "show-subnets",
                                       g_variant_new_boolean(tpn_scene_is_large(content->scene)));
    g_signal_connect_object(document, "selected", G_CALLBACK(update_actions), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "notice", G_CALLBACK(on_notice), self, G_CONNECT_SWAPPED);
}

const TokenplanActionArea tokenplan_editor_actions = {add_actions, reset_actions, update_actions};
