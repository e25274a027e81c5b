#include "tokenplan-net-page.h"

#include "tokenplan-sidebar.h"

struct _TokenplanNetPage {
    AdwBin parent_instance;
    TokenplanDocument *document;
    gboolean wants_sidebar;

    GtkRevealer *sidebar_revealer;
    TokenplanSidebar *sidebar;
    TokenplanNetView *net_view;
};

G_DEFINE_FINAL_TYPE(TokenplanNetPage, tokenplan_net_page, ADW_TYPE_BIN)

static void follow_player(TokenplanNetPage *self, TokenplanPlayer *player)
{
    tokenplan_document_set_lock(self->document, TOKENPLAN_LOCK_PLAYING,
                                tokenplan_player_is_playing(player));
}

void tokenplan_net_page_bind(TokenplanNetPage *self, TokenplanDocument *document,
                             TokenplanPlayer *player)
{
    self->document = g_object_ref(document);
    tokenplan_viewport_bind(TOKENPLAN_VIEWPORT(self->net_view), document, player);
    tokenplan_sidebar_bind(self->sidebar, document);
    g_signal_connect_object(player, "changed", G_CALLBACK(follow_player), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(tokenplan_net_view_reveal_selection),
                            self->net_view, G_CONNECT_SWAPPED);
}

TokenplanNetView *tokenplan_net_page_get_view(TokenplanNetPage *self)
{
    return self->net_view;
}

void tokenplan_net_page_show_sidebar(TokenplanNetPage *self, gboolean shown)
{
    TokenplanLock locks = tokenplan_document_content(self->document)->locks;
    self->wants_sidebar = shown;
    gtk_revealer_set_reveal_child(self->sidebar_revealer,
                                  shown && !(locks & TOKENPLAN_LOCK_PRESENTING));
}

void tokenplan_net_page_set_presenting(TokenplanNetPage *self, gboolean presenting)
{
    tokenplan_document_set_lock(self->document, TOKENPLAN_LOCK_PRESENTING, presenting);
    tokenplan_net_page_show_sidebar(self, self->wants_sidebar);
}

void tokenplan_net_page_reveal_transition(TokenplanNetPage *self, guint transition)
{
    tokenplan_net_view_reveal_selection(self->net_view);
}

static gboolean tokenplan_net_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TOKENPLAN_NET_PAGE(widget)->net_view));
}

static void tokenplan_net_page_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_NET_PAGE(object)->document);
    G_OBJECT_CLASS(tokenplan_net_page_parent_class)->finalize(object);
}

static void tokenplan_net_page_class_init(TokenplanNetPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_net_page_finalize;
    widget_class->grab_focus = tokenplan_net_page_grab_focus;
    g_type_ensure(TOKENPLAN_TYPE_NET_VIEW);
    g_type_ensure(TOKENPLAN_TYPE_SIDEBAR);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-net-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, sidebar_revealer);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, sidebar);
    gtk_widget_class_bind_template_child(widget_class, TokenplanNetPage, net_view);
}

static void tokenplan_net_page_init(TokenplanNetPage *self)
{
    self->wants_sidebar = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
}
