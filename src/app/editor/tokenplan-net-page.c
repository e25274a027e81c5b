#include "tokenplan-net-page.h"

#include "tokenplan-card.h"
#include "tokenplan-find-bar.h"
#include "tokenplan-hours-window.h"
#include "tokenplan-menus.h"
#include "tokenplan-narrow.h"
#include "tokenplan-node-list.h"
#include "tokenplan-properties.h"

struct _TokenplanNetPage {
    AdwBin parent_instance;
    TokenplanDocument *document;
    gboolean wants_sidebar;
    gboolean wants_properties;
    GtkWidget *menu;
    GtkWidget *node_list;
    GtkWindow *hours; /* weak */

    GtkWidget *toolbar;
    GtkMenuButton *arrange_button;
    GtkRevealer *sidebar_revealer;
    TokenplanSidebar *sidebar;
    TokenplanFindBar *find_bar;
    GtkOverlay *overlay;
    TokenplanNetView *net_view;
    GtkWidget *invitation;
    GtkWidget *hint;
    TokenplanGameBar *game_bar;
    GtkRevealer *properties_revealer;
    TokenplanProperties *properties;
};

G_DEFINE_FINAL_TYPE(TokenplanNetPage, tokenplan_net_page, ADW_TYPE_BIN)

static void follow_player(TokenplanNetPage *self, TokenplanPlayer *player)
{
    tokenplan_document_set_lock(self->document, TOKENPLAN_LOCK_PLAYING,
                                tokenplan_player_is_playing(player));
}

static void show_hint(TokenplanNetPage *self)
{
    const TpnNet *net = tokenplan_document_content(self->document)->net;
    g_autofree char *hint = tokenplan_net_view_get_hint(self->net_view);
    if (hint != NULL && !g_str_equal(hint, gtk_label_get_text(GTK_LABEL(self->hint))))
        gtk_label_set_text(GTK_LABEL(self->hint), hint);
    gtk_widget_set_visible(self->hint, hint != NULL);
    gtk_widget_set_visible(self->invitation, net->places->len + net->transitions->len == 0);
}

static void open_menu(TokenplanNetPage *self)
{
    g_autoptr(GMenuModel) menu =
        tokenplan_menu_for_selection(tokenplan_document_content(self->document));
    tokenplan_menu_pop_up(&self->menu, GTK_WIDGET(self), menu, GTK_WIDGET(self->net_view),
                          tokenplan_net_view_get_spot(self->net_view));
}

static void focus_canvas(TokenplanNetPage *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->net_view));
}

void tokenplan_net_page_bind(TokenplanNetPage *self, TokenplanDocument *document,
                             TokenplanPlayer *player)
{
    self->document = g_object_ref(document);
    tokenplan_net_view_bind(self->net_view, document, player, self->sidebar);
    self->node_list = tokenplan_node_list_new(self->net_view);
    tokenplan_sidebar_bind(self->sidebar, document, self->node_list);
    tokenplan_properties_bind(self->properties, document);
    tokenplan_find_bar_bind(self->find_bar, document);
    tokenplan_game_bar_bind(self->game_bar, self->net_view);
    tokenplan_card_attach(self->overlay, self->net_view);
    g_signal_connect_object(player, "changed", G_CALLBACK(follow_player), self, G_CONNECT_SWAPPED);
}

TokenplanNetView *tokenplan_net_page_get_view(TokenplanNetPage *self)
{
    return self->net_view;
}

TokenplanGameBar *tokenplan_net_page_get_game_bar(TokenplanNetPage *self)
{
    return self->game_bar;
}

static void reveal(TokenplanNetPage *self, GtkRevealer *pane, gboolean shown)
{
    if (!shown && gtk_widget_get_focus_child(GTK_WIDGET(pane)) != NULL)
        focus_canvas(self);
    gtk_revealer_set_reveal_child(pane, shown);
}

void tokenplan_net_page_show_panes(TokenplanNetPage *self, gboolean sidebar, gboolean properties)
{
    gboolean is_editor =
        !(tokenplan_document_content(self->document)->locks & TOKENPLAN_LOCK_PRESENTING);
    self->wants_sidebar = sidebar;
    self->wants_properties = properties;
    reveal(self, self->sidebar_revealer, sidebar && is_editor);
    reveal(self, self->properties_revealer, properties && is_editor);
    gtk_widget_set_visible(self->toolbar, is_editor);
}

void tokenplan_net_page_show_nodes(TokenplanNetPage *self, gboolean shown, gboolean moves_focus)
{
    if (moves_focus)
        focus_canvas(self);
    tokenplan_sidebar_show_nodes(self->sidebar, shown);
    if (moves_focus && shown)
        gtk_widget_child_focus(self->node_list, GTK_DIR_TAB_FORWARD);
}

void tokenplan_net_page_set_presenting(TokenplanNetPage *self, gboolean presenting)
{
    tokenplan_document_set_lock(self->document, TOKENPLAN_LOCK_PRESENTING, presenting);
    tokenplan_net_page_show_panes(self, self->wants_sidebar, self->wants_properties);
    if (presenting)
        gtk_widget_set_visible(GTK_WIDGET(self->find_bar), FALSE);
}

void tokenplan_net_page_reveal_transition(TokenplanNetPage *self, guint transition)
{
    const TpnNet *net = tokenplan_document_content(self->document)->net;
    tokenplan_net_canvas_reveal_node(TOKENPLAN_NET_CANVAS(self->net_view),
                                     net->places->len + transition);
}

void tokenplan_net_page_find(TokenplanNetPage *self)
{
    tokenplan_find_bar_open(self->find_bar);
}

void tokenplan_net_page_ask_for_copies(TokenplanNetPage *self)
{
    if (!self->wants_properties)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-properties", NULL);
    tokenplan_properties_ask_for_copies(self->properties);
}

void tokenplan_net_page_edit_hours(TokenplanNetPage *self, guint calendar)
{
    if (self->hours == NULL || !gtk_widget_get_visible(GTK_WIDGET(self->hours)))
        g_set_weak_pointer(&self->hours,
                           tokenplan_hours_window_new(
                               GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->document));
    if (calendar != TPN_NONE)
        g_object_set(self->hours, "calendar", calendar, NULL);
    gtk_window_present(self->hours);
}

static gboolean tokenplan_net_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TOKENPLAN_NET_PAGE(widget)->net_view));
}

/* Wherever the focus is on this page; the window would open the clipboard as another net. */
static gboolean on_paste_key(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    if (tokenplan_document_begin_edit(TOKENPLAN_NET_PAGE(widget)->document) != NULL)
        gtk_widget_activate_action(widget, "win.paste", NULL);
    return GDK_EVENT_STOP;
}

static void tokenplan_net_page_dispose(GObject *object)
{
    g_clear_pointer(&TOKENPLAN_NET_PAGE(object)->menu, gtk_widget_unparent);
    GtkWindow *hours = TOKENPLAN_NET_PAGE(object)->hours;
    g_clear_weak_pointer(&TOKENPLAN_NET_PAGE(object)->hours);
    if (hours != NULL)
        gtk_window_destroy(hours);
    G_OBJECT_CLASS(tokenplan_net_page_parent_class)->dispose(object);
}

static void tokenplan_net_page_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_NET_PAGE(object)->document);
    G_OBJECT_CLASS(tokenplan_net_page_parent_class)->finalize(object);
}

static void tokenplan_net_page_class_init(TokenplanNetPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_net_page_dispose;
    G_OBJECT_CLASS(class)->finalize = tokenplan_net_page_finalize;
    widget_class->grab_focus = tokenplan_net_page_grab_focus;
    g_type_ensure(TOKENPLAN_TYPE_FIND_BAR);
    g_type_ensure(TOKENPLAN_TYPE_GAME_BAR);
    g_type_ensure(TOKENPLAN_TYPE_NET_VIEW);
    g_type_ensure(TOKENPLAN_TYPE_PROPERTIES);
    g_type_ensure(TOKENPLAN_TYPE_SIDEBAR);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-net-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, arrange_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, sidebar_revealer);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, sidebar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, find_bar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, overlay);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, net_view);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, invitation);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, hint);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, game_bar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, properties_revealer);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, properties);
    gtk_widget_class_bind_template_callback(widget_class, show_hint);
    gtk_widget_class_bind_template_callback(widget_class, open_menu);
    gtk_widget_class_bind_template_callback(widget_class, focus_canvas);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, on_paste_key, NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "win.find",
                                        NULL);
}

static void tokenplan_net_page_init(TokenplanNetPage *self)
{
    self->wants_sidebar = self->wants_properties = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_shed_labels_when_narrow(self->toolbar, 0);
    g_autoptr(GMenuModel) menu = tokenplan_menu_of_arrangements();
    gtk_menu_button_set_menu_model(self->arrange_button, menu);
}
