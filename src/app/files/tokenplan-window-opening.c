#include "tokenplan-dialogs.h"
#include "tokenplan-examples.h"
#include "tokenplan-shop-dialog.h"
#include "tokenplan-window-private.h"

#include <glib/gi18n.h>

void tokenplan_window_announce_warnings(TokenplanWindow *self)
{
    guint count = tokenplan_window_content(self)->warnings->len;
    if (count == 0)
        return;
    g_autofree char *text = g_strdup_printf(
        ngettext("Opened with %u warning", "Opened with %u warnings", count), count);
    tokenplan_window_toast(self, text, _("_Details"), "win.show-warnings");
}

/* A cancelled load never calls back with a result, so the window may be gone by then. */
static void stop_loading(TokenplanWindow *self)
{
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_clear_pointer(&self->opening, tokenplan_input_free);
    gtk_widget_set_visible(self->loading_tools, FALSE);
}

static void start_loading(TokenplanWindow *self, const TokenplanInput *input)
{
    TokenplanInput *copy = input != NULL ? tokenplan_input_copy(input, NULL) : NULL;
    stop_loading(self);
    self->opening = copy;
    self->loading = g_cancellable_new();
    gtk_widget_set_visible(self->loading_tools, TRUE);
}

static void open_input(GtkWindow *window, const TokenplanInput *input);

static void on_tried(GObject *source, GAsyncResult *result, gpointer window)
{
    g_autoptr(TokenplanTrial) trial = tokenplan_trial_finish(result);
    if (trial == NULL)
        return;
    TokenplanWindow *self = window;
    g_autoptr(TokenplanInput) input = g_steal_pointer(&self->opening);
    stop_loading(self);
    if (tokenplan_format_has_options(trial->format))
        tokenplan_import_dialog_show(window, input, trial, open_input);
    else if (trial->succeeded)
        open_input(window, input);
    else
        tokenplan_show_message(window, _("Could Not Open the File"), trial->report);
}

/* Shows the import dialog if the input's format has options. */
static void preview_input(TokenplanWindow *self, const TokenplanInput *input)
{
    start_loading(self, input);
    tokenplan_trial_async(self->opening, self->loading, on_tried, self);
}

static void on_loaded(GObject *source, GAsyncResult *result, gpointer window)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TokenplanDocument) document = tokenplan_document_load_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    TokenplanWindow *self = window;
    if (document != NULL) {
        stop_loading(self);
        tokenplan_window_replace_document(self, document);
        return;
    }
    g_printerr("%s\n", error->message);
    if (g_error_matches(error, TPN_ERROR, TPN_ERROR_INVALID)) {
        preview_input(self, self->opening);
    } else {
        stop_loading(self);
        tokenplan_show_message(window, _("Could Not Open the File"), error->message);
    }
}

static void open_input(GtkWindow *window, const TokenplanInput *input)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    start_loading(self, input);
    tokenplan_document_load_async(self->opening, self->loading, on_loaded, self);
}

void tokenplan_window_open(TokenplanWindow *self, GFile *file)
{
    g_autoptr(TokenplanInput) input = tokenplan_input_new(file);
    open_input(GTK_WINDOW(self), input);
}

static void on_file_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    if (file != NULL)
        tokenplan_window_open(TOKENPLAN_WINDOW(window), file);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_choose_file_to_open(self, NULL, on_file_chosen);
}

static void on_open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
    g_autoptr(GFile) file = tokenplan_example_file(g_variant_get_string(name, NULL));
    tokenplan_window_open(self, file);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer window)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text =
        gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    if (text == NULL) {
        stop_loading(window);
        tokenplan_show_message(window, _("Nothing to Paste"),
                               _("Copy the cells in a spreadsheet first, with their header row."));
        return;
    }
    g_autoptr(TokenplanInput) input = tokenplan_input_new_for_text(_("Pasted Table"), text);
    preview_input(window, input);
}

static void on_paste_table(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanWindow *self = data;
    start_loading(self, NULL);
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), self->loading,
                                  on_pasted, self);
}

static void on_import_options(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanInput *input = tokenplan_window_content(self)->input;
    if (tokenplan_shop_dialog_made(input))
        tokenplan_shop_dialog_show(self, input, open_input);
    else
        preview_input(self, input);
}

static void on_new_shop(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_shop_dialog_show(self, NULL, open_input);
}

static void on_cancel_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    stop_loading(self);
}

static void on_show_warnings(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const guint most_shown = 8;
    const GPtrArray *warnings = tokenplan_window_content(self)->warnings;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint w = 0; w < MIN(warnings->len, most_shown); w++)
        g_string_append_printf(text, "%s%s", w > 0 ? "\n\n" : "", (const char *)warnings->pdata[w]);
    if (warnings->len > most_shown)
        g_string_append_printf(text, "\n\n%s", _("“tokenplan-cli info” lists the rest."));
    tokenplan_show_message(self, _("Warnings"), text->str);
}

void tokenplan_window_add_open_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"new-shop", on_new_shop},
        {"open", on_open},
        {"open-example", on_open_example, "s"},
        {"paste-table", on_paste_table},
        {"import-options", on_import_options},
        {"cancel-open", on_cancel_open},
        {"show-warnings", on_show_warnings},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
