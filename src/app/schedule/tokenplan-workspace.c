#include "tokenplan-workspace.h"

#include "tokenplan-document-solving.h"

/* The net's share of the height when the schedule first appears. */
#define NET_SHARE 0.58

struct _TokenplanWorkspace {
    AdwBin parent_instance;
    TokenplanDocument *document;
    TokenplanPlayer *player;

    GtkPaned *paned;
    TokenplanNetPage *net_page;
    TokenplanSchedulePane *schedule_pane;
};

G_DEFINE_FINAL_TYPE(TokenplanWorkspace, tokenplan_workspace, ADW_TYPE_BIN)

static void show_schedule_pane(TokenplanWorkspace *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    if (window == NULL || gtk_widget_get_visible(GTK_WIDGET(self->schedule_pane)) ||
        (content->schedule == NULL && !content->is_solving))
        return;
    int height = gtk_widget_get_height(GTK_WIDGET(window));
    if (height == 0)
        g_object_get(window, "default-height", &height, NULL);
    gtk_paned_set_position(self->paned, (int)(NET_SHARE * height) - 40);
    gtk_widget_set_visible(GTK_WIDGET(self->schedule_pane), TRUE);
}

static void follow_schedule(TokenplanWorkspace *self)
{
    tokenplan_player_load(self->player, tokenplan_document_content(self->document)->timeline);
}

TokenplanWorkspace *tokenplan_workspace_new(TokenplanDocument *document)
{
    TokenplanWorkspace *self = g_object_new(TOKENPLAN_TYPE_WORKSPACE, NULL);
    self->document = g_object_ref(document);
    self->player = tokenplan_player_new(GTK_WIDGET(self));
    follow_schedule(self);
    tokenplan_net_page_bind(self->net_page, document, self->player);
    tokenplan_schedule_pane_bind(self->schedule_pane, document, self->player);
    g_signal_connect(self, "map", G_CALLBACK(show_schedule_pane), NULL);
    g_signal_connect_object(document, "progress", G_CALLBACK(show_schedule_pane), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(follow_schedule), self,
                            G_CONNECT_SWAPPED);
    return self;
}

TokenplanDocument *tokenplan_workspace_get_document(TokenplanWorkspace *self)
{
    return self->document;
}

TokenplanPlayer *tokenplan_workspace_get_player(TokenplanWorkspace *self)
{
    return self->player;
}

TokenplanNetView *tokenplan_workspace_get_net_view(TokenplanWorkspace *self)
{
    return tokenplan_net_page_get_view(self->net_page);
}

TokenplanSchedulePane *tokenplan_workspace_get_schedule_pane(TokenplanWorkspace *self)
{
    return self->schedule_pane;
}

TokenplanNetPage *tokenplan_workspace_get_net_page(TokenplanWorkspace *self)
{
    return self->net_page;
}

static void tokenplan_workspace_dispose(GObject *object)
{
    TokenplanWorkspace *self = TOKENPLAN_WORKSPACE(object);
    if (self->document != NULL) {
        tokenplan_document_stop(self->document);
        tokenplan_player_set_playing(self->player, FALSE);
    }
    G_OBJECT_CLASS(tokenplan_workspace_parent_class)->dispose(object);
    g_clear_object(&self->player);
    g_clear_object(&self->document);
}

static void tokenplan_workspace_class_init(TokenplanWorkspaceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_workspace_dispose;
    g_type_ensure(TOKENPLAN_TYPE_NET_PAGE);
    g_type_ensure(TOKENPLAN_TYPE_SCHEDULE_PANE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-workspace.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, paned);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, net_page);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWorkspace, schedule_pane);
    /* Not accelerators, which would take these keys from a focused button or an open menu. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_space, 0, "win.play", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "win.stop", NULL);
}

static void tokenplan_workspace_init(TokenplanWorkspace *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
