#include "tokenplan-dialogs.h"
#include "tokenplan-examples.h"
#include "tokenplan-window-private.h"
#include "tpn-formats.h"
#include "tpn-net-file.h"

#include <glib/gi18n.h>

static void announce_warnings(TokenplanWindow *self)
{
    guint count = tokenplan_window_content(self)->warnings->len;
    if (count == 0)
        return;
    AdwToast *toast = adw_toast_new_format(
        ngettext("Opened with %u warning", "Opened with %u warnings", count), count);
    adw_toast_set_button_label(toast, _("_Details"));
    adw_toast_set_action_name(toast, "win.show-warnings");
    adw_toast_set_timeout(toast, 8);
    g_signal_connect_object(self->workspace, "destroy", G_CALLBACK(adw_toast_dismiss), toast,
                            G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void settle_pending(TokenplanWindow *self, gboolean goes_ahead)
{
    TokenplanPending pending = goes_ahead ? self->pending : TOKENPLAN_PENDING_NOTHING;
    g_autoptr(TokenplanDocument) incoming = g_steal_pointer(&self->incoming);
    self->pending = TOKENPLAN_PENDING_NOTHING;
    if (pending == TOKENPLAN_PENDING_CLOSE) {
        gtk_window_destroy(GTK_WINDOW(self));
    } else if (pending == TOKENPLAN_PENDING_REPLACE) {
        tokenplan_window_set_document(self, incoming);
        announce_warnings(self);
    }
}

static void save_to(GtkWindow *window, GFile *file)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    g_autoptr(GError) error = NULL;
    gboolean saved =
        file != NULL && tokenplan_document_save(tokenplan_window_document(self), file, &error);
    if (error != NULL)
        tokenplan_show_message(window, _("Could Not Save"), error->message);
    settle_pending(self, saved);
}

static void save_as(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    GFile *origin = content->file != NULL ? content->file : content->source;
    g_autoptr(GFile) folder = g_file_peek_path(origin) != NULL ? g_file_get_parent(origin) : NULL;
    g_autofree char *shown = g_file_get_parse_name(origin);
    g_autofree char *stem = tpn_file_stem(shown);
    g_autofree char *name = g_strconcat(stem, TPN_NET_FILE_SUFFIX, NULL);
    tokenplan_choose_file_to_save(GTK_WINDOW(self), folder, name, save_to);
}

static void save(TokenplanWindow *self)
{
    if (tokenplan_window_content(self)->file != NULL)
        save_to(GTK_WINDOW(self), tokenplan_window_content(self)->file);
    else
        save_as(self);
}

static void on_unsaved_answer(GtkWindow *window, TokenplanUnsavedAnswer answer)
{
    if (answer == TOKENPLAN_UNSAVED_SAVE)
        save(TOKENPLAN_WINDOW(window));
    else
        settle_pending(TOKENPLAN_WINDOW(window), answer == TOKENPLAN_UNSAVED_DISCARD);
}

/* Returns whether the user is being asked. A search is stopped first, so that its best is kept. */
static gboolean ask_before(TokenplanWindow *self, TokenplanPending pending)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    gboolean is_asking = self->pending != TOKENPLAN_PENDING_NOTHING;
    self->pending = pending;
    if (is_asking)
        return TRUE;
    if (content == NULL ||
        !(content->is_modified || (content->is_solving && content->timeline != NULL)))
        return FALSE;
    tokenplan_document_stop(tokenplan_window_document(self));
    tokenplan_ask_about_unsaved(GTK_WINDOW(self), content->net->name, on_unsaved_answer);
    return TRUE;
}

gboolean tokenplan_window_hold_close(TokenplanWindow *self)
{
    return ask_before(self, TOKENPLAN_PENDING_CLOSE);
}

static void on_loaded(GObject *source, GAsyncResult *result, gpointer window)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TokenplanDocument) document = tokenplan_document_load_finish(result, &error);
    /* Another file was opened since, or the window is gone. */
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    TokenplanWindow *self = window;
    g_clear_object(&self->loading);
    gtk_spinner_stop(self->spinner);
    if (document == NULL) {
        g_printerr("%s\n", error->message);
        tokenplan_show_message(window, _("Could Not Open the File"), error->message);
        return;
    }
    g_set_object(&self->incoming, document);
    if (!ask_before(self, TOKENPLAN_PENDING_REPLACE))
        settle_pending(self, TRUE);
}

void tokenplan_window_open(TokenplanWindow *self, GFile *file)
{
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    self->loading = g_cancellable_new();
    gtk_spinner_start(self->spinner);
    tokenplan_document_load_async(file, self->loading, on_loaded, self);
}

static void on_file_chosen(GtkWindow *window, GFile *file)
{
    if (file != NULL)
        tokenplan_window_open(TOKENPLAN_WINDOW(window), file);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_choose_file_to_open(self, on_file_chosen);
}

static void on_open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
    g_autoptr(GFile) file = tokenplan_example_file(g_variant_get_string(name, NULL));
    tokenplan_window_open(self, file);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    save(self);
}

static void on_save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    save_as(self);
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

static void on_close(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_close(self);
}

void tokenplan_window_add_file_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"open", on_open},       {"open-example", on_open_example, "s"}, {"save", on_save},
        {"save-as", on_save_as}, {"show-warnings", on_show_warnings},    {"close", on_close},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
