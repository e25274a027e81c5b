#include "tokenplan-examples.h"
#include "tokenplan-recent.h"
#include "tokenplan-solve-button.h"
#include "tokenplan-window-private.h"

#include <glib/gi18n.h>

static char *describe_origin(const TokenplanContent *content)
{
    if (content->file != NULL)
        return g_filename_display_basename(g_file_peek_path(content->file));
    if (g_file_has_uri_scheme(content->input->file, "resource"))
        return g_strdup(_("Example"));
    if (g_file_peek_path(content->input->file) == NULL)
        return g_strdup(_("Not saved yet"));
    g_autofree char *name = tokenplan_input_name(content->input);
    return g_strdup_printf(_("Imported from %s"), name);
}

static void name_button(GtkWidget *button, const char *name)
{
    gtk_widget_set_tooltip_text(button, name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void tokenplan_window_update_header(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autofree char *title =
        g_strdup_printf("%s%s", content->is_modified ? "• " : "", content->net->name);
    g_autofree char *origin = describe_origin(content);
    g_autofree char *folder =
        content->file != NULL ? tokenplan_describe_folder(content->file) : NULL;
    gtk_window_set_title(GTK_WINDOW(self), title);
    adw_window_title_set_subtitle(self->title, origin);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), folder);

    /* Translators: %s is the step, such as "Move". */
    g_autofree char *undo = content->undo_label != NULL
                                ? g_strdup_printf(_("Undo %s"), content->undo_label)
                                : g_strdup(_("Undo"));
    g_autofree char *redo = content->redo_label != NULL
                                ? g_strdup_printf(_("Redo %s"), content->redo_label)
                                : g_strdup(_("Redo"));
    name_button(self->undo_button, undo);
    name_button(self->redo_button, redo);
    gtk_widget_set_visible(self->start_tools, TRUE);
    gtk_widget_set_visible(self->end_tools, TRUE);
}

static void follow_floor(TokenplanWindow *self, const char *action, gboolean enabled)
{
    gtk_widget_set_visible(self->floor_button, enabled);
}

static void follow_presenting(TokenplanWindow *self, const char *action, GVariant *state)
{
    gtk_widget_set_visible(self->top_bars, !g_variant_get_boolean(state));
}

void tokenplan_window_set_up_header(TokenplanWindow *self)
{
    for (const TokenplanExample *example = tokenplan_examples; example->name != NULL; example++) {
        g_autofree char *action = g_strconcat("win.open-example::", example->name, NULL);
        g_menu_append(self->examples_menu, _(example->title), action);
    }
    g_menu_append_section(self->open_menu, _("Recent Files"), tokenplan_recent_menu());
    adw_bin_set_child(self->solve_holder, tokenplan_solve_button_new());
    follow_floor(self, NULL, g_action_group_get_action_enabled(G_ACTION_GROUP(self), "view-floor"));
    g_signal_connect(self, "action-enabled-changed::view-floor", G_CALLBACK(follow_floor), NULL);
    g_signal_connect(self, "action-state-changed::present", G_CALLBACK(follow_presenting), NULL);
}
