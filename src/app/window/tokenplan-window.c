#include "tokenplan-welcome.h"
#include "tokenplan-window-private.h"
#include "tokenplan-window-state.h"

G_DEFINE_FINAL_TYPE(TokenplanWindow, tokenplan_window, ADW_TYPE_APPLICATION_WINDOW)

TokenplanWindow *tokenplan_window_new(GtkApplication *application)
{
    return g_object_new(TOKENPLAN_TYPE_WINDOW, "application", application, NULL);
}

TokenplanWorkspace *tokenplan_window_get_workspace(TokenplanWindow *self)
{
    return self->workspace;
}

gboolean tokenplan_window_is_vacant(TokenplanWindow *self)
{
    return self->workspace == NULL && self->loading == NULL;
}

TokenplanDocument *tokenplan_window_document(TokenplanWindow *self)
{
    return self->workspace != NULL ? tokenplan_workspace_get_document(self->workspace) : NULL;
}

const TokenplanContent *tokenplan_window_content(TokenplanWindow *self)
{
    return self->workspace != NULL ? tokenplan_document_content(tokenplan_window_document(self))
                                   : NULL;
}

void tokenplan_window_toast(TokenplanWindow *self, const char *text, const char *button,
                            const char *action)
{
    const guint seconds_to_decide = 10;
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    if (button != NULL) {
        adw_toast_set_button_label(toast, button);
        adw_toast_set_detailed_action_name(toast, action);
        adw_toast_set_timeout(toast, seconds_to_decide);
    }
    if (self->workspace != NULL)
        g_signal_connect_object(self->workspace, "destroy", G_CALLBACK(adw_toast_dismiss), toast,
                                G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void follow_document(TokenplanWindow *self)
{
    tokenplan_window_update_header(self);
    tokenplan_window_update_actions(self);
    if (tokenplan_window_content(self)->net->entities->len > 0)
        gtk_widget_set_visible(GTK_WIDGET(self->entities_banner), FALSE);
}

/* The user has answered for any unsaved work by now, so its draft goes too. */
static void let_go_of_document(TokenplanWindow *self)
{
    if (self->workspace != NULL)
        g_signal_handlers_disconnect_by_data(tokenplan_window_document(self), self);
    g_clear_pointer(&self->draft, tokenplan_draft_end);
    tokenplan_window_stop_watching_file(self);
    self->workspace = NULL;
}

void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document)
{
    let_go_of_document(self);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->entities_banner), FALSE);
    self->workspace = tokenplan_workspace_new(document);
    tokenplan_window_reset_actions(self);
    adw_toast_overlay_set_child(self->toasts, GTK_WIDGET(self->workspace));
    gtk_widget_grab_focus(GTK_WIDGET(self->workspace));
    g_signal_connect_swapped(document, "changed", G_CALLBACK(follow_document), self);
    g_signal_connect_swapped(document, "schedule-changed",
                             G_CALLBACK(tokenplan_window_update_actions), self);
    follow_document(self);

    self->draft = g_object_steal_data(G_OBJECT(document), TOKENPLAN_DRAFT_KEY);
    if (self->draft == NULL)
        self->draft = tokenplan_draft_new();
    tokenplan_draft_follow(self->draft, document);
    tokenplan_window_watch_file(self);
}

static gboolean tokenplan_window_close_request(GtkWindow *window)
{
    tokenplan_window_state_remember(GTK_APPLICATION_WINDOW(window));
    return tokenplan_window_hold_close(TOKENPLAN_WINDOW(window)) ||
           GTK_WINDOW_CLASS(tokenplan_window_parent_class)->close_request(window);
}

static void tokenplan_window_dispose(GObject *object)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(object);
    tokenplan_window_stop_loading(self);
    g_clear_pointer(&self->scenario, tokenplan_input_free);
    g_clear_object(&self->incoming);
    g_clear_object(&self->offered);
    g_clear_weak_pointer(&self->builder);
    g_clear_weak_pointer(&self->floor_owner);
    let_go_of_document(self);
    G_OBJECT_CLASS(tokenplan_window_parent_class)->dispose(object);
}

static void tokenplan_window_class_init(TokenplanWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = tokenplan_window_close_request;
    g_type_ensure(TOKENPLAN_TYPE_BANNER);
    g_type_ensure(TOKENPLAN_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-window.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, top_bars);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, title);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, start_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, undo_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, redo_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, end_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, floor_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, solve_holder);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, open_menu);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, examples_menu);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, draft_banner);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, disk_banner);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, entities_banner);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, progress_card);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, progress);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, toasts);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK,
                                        "win.paste-table", NULL);
}

static void tokenplan_window_init(TokenplanWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_window_set_up_creating(self);
    tokenplan_window_set_up_opening(self);
    tokenplan_window_set_up_saving(self);
    tokenplan_window_set_up_disk_watch(self);
    tokenplan_window_set_up_recovery(self);
    tokenplan_window_add_actions(self);
    tokenplan_window_update_actions(self);
    tokenplan_window_set_up_header(self);
    tokenplan_window_state_restore(GTK_APPLICATION_WINDOW(self));
}
