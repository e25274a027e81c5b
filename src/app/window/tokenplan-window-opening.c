#include "tokenplan-dialogs.h"
#include "tokenplan-examples.h"
#include "tokenplan-portal.h"
#include "tokenplan-recent.h"
#include "tokenplan-shop-dialog.h"
#include "tokenplan-window-private.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

/* A quick read shows no progress bar. */
#define PROGRESS_INTERVAL_MS 150

void tokenplan_window_greet_document(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    tokenplan_recent_add(content->file != NULL ? content->file : content->input->file);
    if (content->is_imported && content->net->entities->len == 0 &&
        content->net->transitions->len > 1)
        tokenplan_banner_show(
            self->entities_banner,
            _("This net does not say which job or vehicle each transition belongs to."),
            _("Detect _Entities"), "win.assign-entities", NULL);
    guint count = content->warnings->len;
    g_autofree char *text = g_strdup_printf(
        ngettext("Opened with %u warning", "Opened with %u warnings", count), count);
    if (count > 0)
        tokenplan_window_toast(self, text, _("_Details"), "win.show-warnings");
}

/* A cancelled load never calls back with a result, so the window may be gone by then. */
void tokenplan_window_stop_loading(TokenplanWindow *self)
{
    if (self->loading == NULL)
        return;
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_clear_object(&self->import);
    g_clear_object(&self->recovering);
    g_clear_pointer(&self->opening, tokenplan_input_free);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    gtk_widget_set_visible(self->progress_card, FALSE);
}

static gboolean show_progress(gpointer data)
{
    TokenplanWindow *self = data;
    double share = tokenplan_import_task_get_progress(self->import);
    g_autofree char *name = tokenplan_input_name(self->opening);
    g_autofree char *text = share < 1
                                ? g_strdup_printf(_("Reading %s: %d%%"), name, (int)(100 * share))
                                : g_strdup_printf(_("Laying out %s…"), name);
    gtk_progress_bar_set_text(self->progress, text);
    if (share < 1)
        gtk_progress_bar_set_fraction(self->progress, share);
    else
        gtk_progress_bar_pulse(self->progress);
    gtk_widget_set_visible(self->progress_card, TRUE);
    return G_SOURCE_CONTINUE;
}

static void on_map_chosen(GtkWindow *window, GFile *map, gpointer data)
{
    TokenplanWindow *self = TOKENPLAN_WINDOW(window);
    g_autoptr(TokenplanInput) scenario = g_steal_pointer(&self->scenario);
    if (map == NULL || scenario == NULL)
        return;
    TpnReadOptions options = scenario->options;
    options.map = g_file_peek_path(map);
    g_autoptr(TokenplanInput) with_map = tokenplan_input_copy(scenario, &options);
    tokenplan_window_open_input(window, with_map);
}

static void on_map_answer(GtkWindow *window, TokenplanAnswer answer)
{
    const TokenplanInput *scenario = TOKENPLAN_WINDOW(window)->scenario;
    g_autoptr(GFile) folder = scenario != NULL && g_file_peek_path(scenario->file) != NULL
                                  ? tokenplan_folder_for_user(scenario->file)
                                  : NULL;
    if (answer == TOKENPLAN_ANSWER_SAVE)
        tokenplan_choose_file_to_open(window, _("Choose the Map"), folder, on_map_chosen);
    else
        on_map_chosen(window, NULL, NULL);
}

/* A sandbox hides the files beside the one that the user chose. */
static void ask_for_map(TokenplanWindow *self, TokenplanInput *scenario, const char *map)
{
    g_autofree char *name = tokenplan_input_name(scenario);
    g_autofree char *body = g_strdup_printf(
        _("The vehicles of “%s” drive on the map “%s”, which Tokenplan could not read."), name,
        map);
    g_clear_pointer(&self->scenario, tokenplan_input_free);
    self->scenario = scenario;
    tokenplan_ask(GTK_WINDOW(self),
                  &(TokenplanQuestion){_("Where Is the Map?"), body, NULL, _("Choose _Map…")},
                  on_map_answer);
}

static void on_tried(GObject *source, GAsyncResult *result, gpointer window)
{
    g_autoptr(TokenplanImportTask) import = tokenplan_import_task_finish(result);
    if (import == NULL)
        return;
    TokenplanWindow *self = window;
    g_autoptr(TokenplanInput) input = g_steal_pointer(&self->opening);
    g_autoptr(TokenplanDraft) draft = g_steal_pointer(&self->recovering);
    tokenplan_window_stop_loading(self);
    if (import->document != NULL) {
        if (draft != NULL) {
            tokenplan_draft_restore(draft, import->document);
            g_object_set_data_full(G_OBJECT(import->document), TOKENPLAN_DRAFT_KEY,
                                   g_steal_pointer(&draft), g_object_unref);
        }
        tokenplan_window_replace_document(self, import->document);
    } else if (import->missing_map != NULL) {
        ask_for_map(self, g_steal_pointer(&input), import->missing_map);
    } else if (import->can_be_mended ||
               (import->succeeded &&
                (import->is_code_page || tokenplan_format_has_options(import->format)))) {
        tokenplan_import_dialog_show(window, input, import, tokenplan_window_open_input);
    } else if (import->succeeded) {
        tokenplan_window_open_input(window, input);
    } else {
        g_printerr("%s\n", import->report);
        tokenplan_show_message(window, _("Could Not Open the File"), import->report);
    }
}

static void start_import(TokenplanWindow *self, const TokenplanInput *input,
                         TokenplanImportTaskGoal goal)
{
    TokenplanInput *copy = tokenplan_input_copy(input, NULL);
    tokenplan_window_stop_loading(self);
    self->opening = copy;
    self->loading = g_cancellable_new();
    self->import =
        g_object_ref(tokenplan_import_task_async(copy, goal, self->loading, on_tried, self));
    self->progress_timer = g_timeout_add(PROGRESS_INTERVAL_MS, show_progress, self);
}

void tokenplan_window_open_input(GtkWindow *window, const TokenplanInput *input)
{
    start_import(TOKENPLAN_WINDOW(window), input, TOKENPLAN_IMPORT_TASK_OPEN);
}

void tokenplan_window_open(TokenplanWindow *self, GFile *file)
{
    g_autoptr(TokenplanInput) input = tokenplan_input_new(file);
    tokenplan_window_open_input(GTK_WINDOW(self), input);
}

static gboolean shows_file(TokenplanWindow *self, const char *path)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    GFile *own = content != NULL         ? content->file
                 : self->opening != NULL ? self->opening->file
                                         : NULL;
    return path != NULL && own != NULL && g_file_peek_path(own) != NULL &&
           tpn_is_same_file(g_file_peek_path(own), path);
}

TokenplanWindow *tokenplan_window_find(GtkApplication *application, GFile *file)
{
    for (GList *item = gtk_application_get_windows(application); item != NULL; item = item->next)
        if (TOKENPLAN_IS_WINDOW(item->data) && shows_file(item->data, g_file_peek_path(file)))
            return item->data;
    return NULL;
}

TokenplanWindow *tokenplan_window_open_aside(GtkApplication *application, GFile *file)
{
    TokenplanWindow *window = tokenplan_window_find(application, file);
    if (window == NULL) {
        gpointer active = gtk_application_get_active_window(application);
        window = TOKENPLAN_IS_WINDOW(active) && tokenplan_window_is_vacant(active)
                     ? active
                     : tokenplan_window_new(application);
        tokenplan_window_open(window, file);
    }
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

/* Two windows on one file would overwrite each other's work. */
static void on_file_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    if (file == NULL)
        return;
    TokenplanWindow *other = tokenplan_window_find(gtk_window_get_application(window), file);
    if (other != NULL && other != TOKENPLAN_WINDOW(window))
        gtk_window_present(GTK_WINDOW(other));
    else
        tokenplan_window_open(TOKENPLAN_WINDOW(window), file);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GFile) folder = tokenplan_window_likely_folder(self);
    tokenplan_choose_file_to_open(self, _("Open a Net, Table or Benchmark File"), folder,
                                  on_file_chosen);
}

static void on_open_file(GSimpleAction *action, GVariant *name, gpointer self)
{
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(name, NULL));
    on_file_chosen(self, file, NULL);
}

/* A drop never replaces a document. */
static gboolean on_drop(TokenplanWindow *self, const GValue *value)
{
    for (GSList *item = g_value_get_boxed(value); item != NULL; item = item->next) {
        GFile *file = item->data;
        if (tokenplan_window_is_vacant(self))
            on_file_chosen(GTK_WINDOW(self), file, NULL);
        else
            tokenplan_window_open_aside(gtk_window_get_application(GTK_WINDOW(self)), file);
    }
    return TRUE;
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
        tokenplan_window_stop_loading(window);
        tokenplan_show_message(window, _("Nothing to Paste"),
                               _("Copy the cells in a spreadsheet first, with their header row."));
        return;
    }
    g_autoptr(TokenplanInput) input = tokenplan_input_new_for_text(_("Pasted Table"), text);
    start_import(window, input, TOKENPLAN_IMPORT_TASK_PREVIEW);
}

static void on_paste_table(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanWindow *self = data;
    tokenplan_window_stop_loading(self);
    self->loading = g_cancellable_new();
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), self->loading,
                                  on_pasted, self);
}

static void on_import_options(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanInput *input = tokenplan_window_content(self)->input;
    if (tokenplan_shop_dialog_made(input))
        tokenplan_window_edit_shop(self, input);
    else
        start_import(self, input, TOKENPLAN_IMPORT_TASK_PREVIEW);
}

static void on_cancel_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_window_stop_loading(self);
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

void tokenplan_window_set_up_opening(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"open", on_open},
        {"open-file", on_open_file, "s"},
        {"open-example", on_open_example, "s"},
        {"paste-table", on_paste_table},
        {"import-options", on_import_options},
        {"cancel-open", on_cancel_open},
        {"show-warnings", on_show_warnings},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(target));
}
