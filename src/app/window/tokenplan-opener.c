#include "tokenplan-opener.h"

#include "tokenplan-dialogs.h"
#include "tokenplan-examples.h"
#include "tokenplan-file-suggestions.h"
#include "tokenplan-import-dialog.h"
#include "tokenplan-plant-dialog.h"
#include "tokenplan-portal.h"

#include <glib/gi18n.h>

/* A quick read shows no progress bar. */
#define PROGRESS_INTERVAL_MS 150

enum {
    PROP_SHOWS_PROGRESS = 1,
    PROP_PROGRESS_TEXT,
    PROP_PROGRESS
};

struct _TokenplanOpener {
    TokenplanWindowPart parent_instance;
    GCancellable *loading;
    TokenplanInput *opening;    /* what is being loaded */
    TokenplanDraft *recovering; /* the draft that this is, or NULL */
    TokenplanInput *scenario;   /* that waits for the user to choose its map */
    GAsyncResult *import;
    guint progress_timer;
    double progress;
    char *progress_text; /* NULL while no progress is shown */
};

G_DEFINE_FINAL_TYPE(TokenplanOpener, tokenplan_opener, TOKENPLAN_TYPE_WINDOW_PART)

static TokenplanOpener *opener_of(GtkWindow *window)
{
    return tokenplan_window_part_find(window, TOKENPLAN_TYPE_OPENER);
}

gboolean tokenplan_opener_is_busy(TokenplanOpener *self)
{
    return self->loading != NULL;
}

GFile *tokenplan_opener_get_file(TokenplanOpener *self)
{
    return self->opening != NULL ? self->opening->file : NULL;
}

/* A cancelled load never calls back with a result, so the window may be gone by then. */
void tokenplan_opener_stop(TokenplanOpener *self)
{
    if (self->loading == NULL)
        return;
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_clear_object(&self->import);
    g_clear_object(&self->recovering);
    g_clear_pointer(&self->opening, tokenplan_input_free);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    g_clear_pointer(&self->progress_text, g_free);
    g_object_notify(G_OBJECT(self), "shows-progress");
}

static gboolean report_progress(gpointer data)
{
    TokenplanOpener *self = data;
    g_autofree char *name = tokenplan_input_name(self->opening);
    self->progress = tokenplan_import_task_get_progress(self->import);
    g_free(self->progress_text);
    self->progress_text = self->progress < 1 ? g_strdup_printf(_("Reading %s: %d%%"), name,
                                                               (int)(100 * self->progress))
                                             : g_strdup_printf(_("Laying out %s…"), name);
    g_object_notify(data, "progress-text");
    g_object_notify(data, "progress");
    g_object_notify(data, "shows-progress");
    return G_SOURCE_CONTINUE;
}

static void open_in_window(GtkWindow *window, const TokenplanInput *input)
{
    tokenplan_opener_open(opener_of(window), input);
}

static void on_map_chosen(GtkWindow *window, GFile *map, gpointer data)
{
    TokenplanOpener *self = opener_of(window);
    g_autoptr(TokenplanInput) scenario = g_steal_pointer(&self->scenario);
    if (map == NULL || scenario == NULL)
        return;
    TpnReadOptions options = scenario->options;
    options.map = g_file_peek_path(map);
    g_autoptr(TokenplanInput) with_map = tokenplan_input_copy(scenario, &options);
    open_in_window(window, with_map);
}

static void on_map_answer(GtkWindow *window, TokenplanAnswer answer)
{
    const TokenplanInput *scenario = opener_of(window)->scenario;
    g_autoptr(GFile) folder = scenario != NULL && g_file_peek_path(scenario->file) != NULL
                                  ? tokenplan_folder_for_user(scenario->file)
                                  : NULL;
    if (answer == TOKENPLAN_ANSWER_SAVE)
        tokenplan_choose_file_to_open(window, _("Choose the Map"), folder, on_map_chosen);
    else
        on_map_chosen(window, NULL, NULL);
}

/* A sandbox hides the files beside the one that the user chose. */
static void ask_for_map(TokenplanOpener *self, TokenplanInput *scenario, const char *map)
{
    g_autofree char *name = tokenplan_input_name(scenario);
    g_autofree char *body = g_strdup_printf(
        _("The vehicles of “%s” drive on the map “%s”, which Tokenplan could not read."), name,
        map);
    g_clear_pointer(&self->scenario, tokenplan_input_free);
    self->scenario = scenario;
    tokenplan_ask(tokenplan_window_part_window(self),
                  &(TokenplanQuestion){_("Where Is the Map?"), body, NULL, _("Choose _Map…")},
                  on_map_answer);
}

static void on_plant_imported(GtkWindow *window, TokenplanDocument *document)
{
    g_signal_emit_by_name(opener_of(window), "opened", document);
}

static void preview_plant(TokenplanOpener *self, const TokenplanInput *input)
{
    const TokenplanContent *content = tokenplan_window_part_content(self);
    tokenplan_plant_dialog_show(tokenplan_window_part_window(self), input,
                                content != NULL ? content->net : NULL, on_plant_imported);
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(TokenplanImportTask) import = tokenplan_import_task_finish(result);
    if (import == NULL)
        return;
    TokenplanOpener *self = data;
    GtkWindow *window = tokenplan_window_part_window(self);
    g_autoptr(TokenplanInput) input = g_steal_pointer(&self->opening);
    g_autoptr(TokenplanDraft) draft = g_steal_pointer(&self->recovering);
    tokenplan_opener_stop(self);
    if (import->document != NULL) {
        if (draft != NULL)
            tokenplan_draft_restore(draft, import->document);
        g_signal_emit_by_name(self, "opened", import->document);
    } else if (import->is_plant) {
        preview_plant(self, input);
    } else if (import->missing_map != NULL) {
        ask_for_map(self, g_steal_pointer(&input), import->missing_map);
    } else if (import->can_be_mended ||
               (import->succeeded && (import->is_code_page || import->has_instances ||
                                      tokenplan_format_has_options(import->format)))) {
        tokenplan_import_dialog_show(window, input, import, open_in_window);
    } else if (import->succeeded) {
        tokenplan_opener_open(self, input);
    } else {
        g_printerr("%s\n", import->report);
        tokenplan_show_message(window, _("Could Not Open the File"), import->report);
    }
}

static void start_import(TokenplanOpener *self, const TokenplanInput *input,
                         TokenplanImportTaskGoal goal)
{
    TokenplanInput *copy = tokenplan_input_copy(input, NULL);
    tokenplan_opener_stop(self);
    self->opening = copy;
    self->loading = g_cancellable_new();
    self->import =
        g_object_ref(tokenplan_import_task_async(copy, goal, self->loading, on_read, self));
    self->progress_timer = g_timeout_add(PROGRESS_INTERVAL_MS, report_progress, self);
}

void tokenplan_opener_open(TokenplanOpener *self, const TokenplanInput *input)
{
    start_import(self, input, TOKENPLAN_IMPORT_TASK_OPEN);
}

void tokenplan_opener_recover(TokenplanOpener *self, TokenplanDraft *draft)
{
    g_autoptr(GFile) file = tokenplan_draft_get_file(draft);
    g_autoptr(TokenplanInput) input = tokenplan_input_new(file);
    tokenplan_opener_open(self, input);
    self->recovering = g_object_ref(draft);
}

static void on_file_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    if (file != NULL)
        g_signal_emit_by_name(opener_of(window), "file-chosen", file);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GFile) folder = tokenplan_suggest_folder(tokenplan_window_part_content(self));
    tokenplan_choose_file_to_open(tokenplan_window_part_window(self),
                                  _("Open a Net, Table or Benchmark File"), folder, on_file_chosen);
}

static void on_plant_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    g_autoptr(TokenplanInput) input = file != NULL ? tokenplan_input_new(file) : NULL;
    if (input != NULL)
        preview_plant(opener_of(window), input);
}

/* For sheets whose names do not give the plant away. */
static void on_import_plant(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GFile) folder = tokenplan_suggest_folder(tokenplan_window_part_content(self));
    GtkWindow *window = tokenplan_window_part_window(self);
    if (g_str_has_suffix(g_action_get_name(G_ACTION(action)), "folder"))
        tokenplan_choose_folder(window, _("Choose a Folder of CSV Files"), folder, on_plant_chosen);
    else
        tokenplan_choose_file_to_open(window, _("Choose a Plant’s Workbook"), folder,
                                      on_plant_chosen);
}

static void on_open_file(GSimpleAction *action, GVariant *name, gpointer self)
{
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(name, NULL));
    g_signal_emit_by_name(self, "file-chosen", file);
}

static void on_open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
    g_autoptr(GFile) file = tokenplan_example_file(g_variant_get_string(name, NULL));
    g_autoptr(TokenplanInput) input = tokenplan_input_new(file);
    tokenplan_opener_open(self, input);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer self)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text =
        gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    if (text == NULL) {
        tokenplan_opener_stop(self);
        tokenplan_show_message(tokenplan_window_part_window(self), _("Nothing to Paste"),
                               _("Copy the cells in a spreadsheet first, with their header row."));
        return;
    }
    g_autoptr(TokenplanInput) input = tokenplan_input_new_for_text(_("Pasted Table"), text);
    start_import(self, input, TOKENPLAN_IMPORT_TASK_PREVIEW);
}

static void on_paste_table(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TokenplanOpener *self = data;
    tokenplan_opener_stop(self);
    self->loading = g_cancellable_new();
    gdk_clipboard_read_text_async(
        gtk_widget_get_clipboard(GTK_WIDGET(tokenplan_window_part_window(self))), self->loading,
        on_pasted, self);
}

static void on_import_options(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const TokenplanInput *input = tokenplan_window_part_content(self)->input;
    if (g_str_equal(tokenplan_window_part_content(self)->format, "plant"))
        preview_plant(self, input);
    else
        start_import(self, input, TOKENPLAN_IMPORT_TASK_PREVIEW);
}

static void on_cancel_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    tokenplan_opener_stop(self);
}

static void on_show_warnings(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const guint most_shown = 8;
    const GPtrArray *warnings = tokenplan_window_part_content(self)->warnings;
    g_autoptr(GString) text = g_string_new(tokenplan_window_part_content(self)->summary);
    for (guint w = 0; w < MIN(warnings->len, most_shown); w++)
        g_string_append_printf(text, "%s%s", text->len > 0 ? "\n\n" : "",
                               (const char *)warnings->pdata[w]);
    if (warnings->len > most_shown)
        g_string_append_printf(text, "\n\n%s", _("“tokenplan-cli info” lists the rest."));
    g_autofree char *shown = tokenplan_without_flags(text->str);
    tokenplan_show_message(tokenplan_window_part_window(self), _("Warnings"), shown);
}

static void tokenplan_opener_update_actions(TokenplanWindowPart *part)
{
    const TokenplanContent *content = tokenplan_window_part_content(part);
    tokenplan_window_part_enable(part, "import-options",
                                 content != NULL &&
                                     (tokenplan_format_has_options(content->format) ||
                                      g_str_equal(content->format, "plant") ||
                                      content->input->options.encoding != NULL));
    tokenplan_window_part_enable(part, "show-warnings",
                                 content != NULL && content->warnings->len > 0);
}

static void tokenplan_opener_get_property(GObject *object, guint id, GValue *value,
                                          GParamSpec *spec)
{
    TokenplanOpener *self = TOKENPLAN_OPENER(object);
    if (id == PROP_SHOWS_PROGRESS)
        g_value_set_boolean(value, self->progress_text != NULL);
    else if (id == PROP_PROGRESS_TEXT)
        g_value_set_string(value, self->progress_text);
    else
        g_value_set_double(value, self->progress);
}

static void tokenplan_opener_dispose(GObject *object)
{
    TokenplanOpener *self = TOKENPLAN_OPENER(object);
    tokenplan_opener_stop(self);
    g_clear_pointer(&self->scenario, tokenplan_input_free);
    G_OBJECT_CLASS(tokenplan_opener_parent_class)->dispose(object);
}

static void tokenplan_opener_class_init(TokenplanOpenerClass *class)
{
    static const GActionEntry actions[] = {
        {"open", on_open},
        {"open-file", on_open_file, "s"},
        {"open-example", on_open_example, "s"},
        {"paste-table", on_paste_table},
        {"import-plant", on_import_plant},
        {"import-plant-folder", on_import_plant},
        {"import-options", on_import_options},
        {"cancel-open", on_cancel_open},
        {"show-warnings", on_show_warnings},
    };
    TokenplanWindowPartClass *part_class = TOKENPLAN_WINDOW_PART_CLASS(class);
    part_class->actions = actions;
    part_class->n_actions = G_N_ELEMENTS(actions);
    part_class->update_actions = tokenplan_opener_update_actions;
    G_OBJECT_CLASS(class)->dispose = tokenplan_opener_dispose;
    G_OBJECT_CLASS(class)->get_property = tokenplan_opener_get_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_SHOWS_PROGRESS,
        g_param_spec_boolean("shows-progress", NULL, NULL, FALSE, G_PARAM_READABLE));
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_PROGRESS_TEXT,
        g_param_spec_string("progress-text", NULL, NULL, NULL, G_PARAM_READABLE));
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_PROGRESS,
        g_param_spec_double("progress", NULL, NULL, 0, 1, 0, G_PARAM_READABLE));
    tokenplan_window_part_add_signal(class, "file-chosen", G_TYPE_FILE);
    tokenplan_window_part_add_signal(class, "opened", TOKENPLAN_TYPE_DOCUMENT);
}

static void tokenplan_opener_init(TokenplanOpener *self)
{
}
