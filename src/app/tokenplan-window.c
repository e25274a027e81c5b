#include "tokenplan-examples.h"
#include "tokenplan-welcome.h"
#include "tokenplan-window-private.h"

#include <glib/gi18n.h>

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

static char *describe_origin(const TokenplanContent *content)
{
    g_autofree char *base =
        g_file_get_basename(content->file != NULL ? content->file : content->input->file);
    g_autofree char *name = g_filename_display_name(base);
    if (content->file != NULL)
        return g_steal_pointer(&name);
    if (content->input->text != NULL)
        return g_strdup(_("Not saved yet"));
    return content->is_imported ? g_strdup_printf(_("Imported from %s"), name)
                                : g_strdup(_("Example"));
}

static void follow_document(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autofree char *title =
        g_strdup_printf("%s%s", content->is_modified ? "• " : "", content->net->name);
    g_autofree char *origin = describe_origin(content);
    gtk_window_set_title(GTK_WINDOW(self), title);
    adw_window_title_set_subtitle(self->title, origin);
    gtk_stack_set_visible_child_name(self->solve_stack, content->is_solving ? "stop" : "solve");
    tokenplan_window_update_actions(self);
}

static void let_go_of_document(TokenplanWindow *self)
{
    if (self->workspace != NULL)
        g_signal_handlers_disconnect_by_data(tokenplan_window_document(self), self);
    self->workspace = NULL;
}

void tokenplan_window_set_document(TokenplanWindow *self, TokenplanDocument *document)
{
    let_go_of_document(self);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    self->workspace = tokenplan_workspace_new(document);
    tokenplan_window_reset_actions(self);
    adw_toast_overlay_set_child(self->toasts, GTK_WIDGET(self->workspace));
    gtk_widget_set_visible(self->start_tools, TRUE);
    gtk_widget_set_visible(self->end_tools, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(tokenplan_workspace_get_net_view(self->workspace)));
    g_signal_connect_swapped(document, "changed", G_CALLBACK(follow_document), self);
    g_signal_connect_swapped(document, "schedule-changed",
                             G_CALLBACK(tokenplan_window_update_actions), self);
    follow_document(self);
}

static gboolean tokenplan_window_close_request(GtkWindow *window)
{
    return tokenplan_window_hold_close(TOKENPLAN_WINDOW(window)) ||
           GTK_WINDOW_CLASS(tokenplan_window_parent_class)->close_request(window);
}

static void tokenplan_window_dispose(GObject *object)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(object);
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_clear_object(&self->incoming);
    g_clear_pointer(&self->opening, tokenplan_input_free);
    let_go_of_document(self);
    G_OBJECT_CLASS(tokenplan_window_parent_class)->dispose(object);
}

static void tokenplan_window_class_init(TokenplanWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = tokenplan_window_close_request;
    g_type_ensure(TOKENPLAN_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-window.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, title);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, start_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, end_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, solve_stack);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, loading_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, TokenplanWindow, examples_menu);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK,
                                        "win.paste-table", NULL);
}

static void tokenplan_window_init(TokenplanWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_window_add_open_actions(self);
    tokenplan_window_add_save_actions(self);
    tokenplan_window_add_actions(self);
    tokenplan_window_update_actions(self);
    for (const TokenplanExample *example = tokenplan_examples; example->name != NULL; example++) {
        g_autofree char *action = g_strconcat("win.open-example::", example->name, NULL);
        g_menu_append(self->examples_menu, _(example->title), action);
    }
}
