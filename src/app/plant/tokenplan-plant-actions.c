/* The window's actions for a plant's tables. */
#include "tokenplan-dialogs.h"
#include "tokenplan-moment-entry.h"
#include "tokenplan-window-actions.h"
#include "tpn-clock.h"
#include "tpn-plant-export.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

#define MOST_LISTED 12
#define SOLVING_KEY "tokenplan-was-solving"

static TokenplanPlantPage *page_of(gpointer self)
{
    return tokenplan_workspace_get_plant_page(tokenplan_window_get_workspace(self));
}

static TokenplanPlant *plant_of(gpointer self)
{
    return tokenplan_plant_page_get_plant(page_of(self));
}

static gboolean has_tables(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    return content != NULL && content->net->plant != NULL;
}

static void on_view_plant(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_action_group_change_action_state(self, "view", g_variant_new_string("plant"));
}

static void on_show_table(GSimpleAction *action, GVariant *key, gpointer self)
{
    TpnPlantTableKind table = tpn_plant_find_table(g_variant_get_string(key, NULL));
    if (table == TPN_NO_TABLE)
        return;
    g_object_set(page_of(self), "table", table, NULL);
    on_view_plant(NULL, NULL, self);
}

static gboolean is_source(const TokenplanContent *content, const char *path)
{
    const char *source = content != NULL ? g_file_peek_path(content->input->file) : NULL;
    return source != NULL && tpn_is_same_file(path, source);
}

static void write_tables(TokenplanWindow *self, const TpnPlant *plant, GFile *file)
{
    const char *path = g_file_peek_path(file);
    g_autoptr(GError) error = NULL;
    if (path == NULL || is_source(tokenplan_window_content(self), path)) {
        tokenplan_show_message(
            GTK_WINDOW(self), _("Could Not Export"),
            path == NULL
                ? _("Choose a folder on this computer.")
                : _("This is the file that the plant was opened from. Choose another name."));
    } else if (!tpn_plant_export(plant, path, &error)) {
        tokenplan_show_message(GTK_WINDOW(self), _("Could Not Export"), error->message);
    } else {
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
        tokenplan_window_toast(self, text, NULL, NULL);
    }
}

static void on_tables_file_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    if (file != NULL && has_tables(TOKENPLAN_WINDOW(window)))
        write_tables(TOKENPLAN_WINDOW(window), tokenplan_plant_get_tables(plant_of(window)), file);
}

static void on_export_tables(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autofree char *ending = g_strdup_printf("-%s.xlsx", C_("file name", "tables"));
    tokenplan_document_finish_typing(tokenplan_window_document(self));
    tokenplan_window_choose_export(self, _("Export the Tables"), ending, on_tables_file_chosen,
                                   NULL);
}

static void on_export_tables_to(GSimpleAction *action, GVariant *path, gpointer self)
{
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(path, NULL));
    on_tables_file_chosen(self, file, NULL);
}

static void on_template_file_chosen(GtkWindow *window, GFile *file, gpointer data)
{
    g_autoptr(TpnPlant) template = tpn_plant_new_template(tokenplan_today());
    if (file != NULL)
        write_tables(TOKENPLAN_WINDOW(window), template, file);
}

static void on_save_template(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autofree char *name = g_strdup_printf("%s.xlsx", C_("file name", "plant-template"));
    tokenplan_choose_file_to_save(self, _("Save a Template"), NULL, name, on_template_file_chosen,
                                  NULL);
}

static void on_fill_in_template(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    TpnPlant *plant = tokenplan_plant_begin_edit(plant_of(self));
    if (plant == NULL)
        return;
    gint64 origin = plant->clock.origin != TPN_UNSET ? plant->clock.origin : tokenplan_today();
    g_autoptr(TpnPlant) template = tpn_plant_new_template(origin);
    TpnPlant old = *plant;
    *plant = *template;
    *template = old;
    tokenplan_plant_commit(plant_of(self), _("Fill In an Example"), FALSE);
}

static void on_show_hand_edits(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const GArray *edits = tokenplan_plant_get_hand_edits(plant_of(self));
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint e = 0; e < MIN(edits->len, MOST_LISTED); e++)
        g_string_append_printf(text, "%s\n", g_array_index(edits, TpnHandEdit, e).text);
    g_string_append_printf(text, "%s\n%s", edits->len > MOST_LISTED ? "…\n" : "",
                           _("They are saved with the net, but exported tables do not have them."));
    tokenplan_show_message(self, _("Changes Beyond the Tables"), text->str);
}

static void add_actions(TokenplanWindow *self)
{
    static const GActionEntry entries[] = {
        {"view-plant", on_view_plant},           {"show-table", on_show_table, "s"},
        {"export-tables", on_export_tables},     {"export-tables-to", on_export_tables_to, "s"},
        {"save-template", on_save_template},     {"fill-in-template", on_fill_in_template},
        {"show-hand-edits", on_show_hand_edits},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    gtk_application_set_accels_for_action(GTK_APPLICATION(g_application_get_default()),
                                          "win.view-plant", (const char *[]){"<Control>4", NULL});
}

/* The plant's clock has no summer time, so this computer's zone is asked. */
static void warn_of_clock_change(TokenplanWindow *self)
{
    const TokenplanContent *content = tokenplan_window_content(self);
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    g_autoptr(GDateTime) day =
        content->timeline != NULL
            ? tpn_clock_find_change(&content->net->time, content->timeline->end, zone)
            : NULL;
    if (day == NULL)
        return;
    g_autofree char *date = g_date_time_format(day, "%F");
    g_autofree char *text =
        g_strdup_printf(_("The clocks change on %s, so check the work of that night"), date);
    tokenplan_window_toast(self, text, NULL, NULL);
}

/* The tables have no room for a chart, and a plan must not silently lack an order. */
static void follow_solving(TokenplanWindow *self, TokenplanDocument *document)
{
    gboolean is_solving = tokenplan_document_content(document)->is_solving;
    gboolean was_solving = g_object_get_data(G_OBJECT(document), SOLVING_KEY) != NULL;
    g_object_set_data(G_OBJECT(document), SOLVING_KEY, is_solving ? self : NULL);
    if (is_solving == was_solving || document != tokenplan_window_document(self))
        return;
    if (!is_solving)
        warn_of_clock_change(self);
    if (!is_solving || !has_tables(self))
        return;
    if (tokenplan_workspace_get_view(tokenplan_window_get_workspace(self)) == TOKENPLAN_VIEW_PLANT)
        g_action_group_change_action_state(G_ACTION_GROUP(self), "view",
                                           g_variant_new_string("schedule"));
    guint errors = tpn_slips_count_errors(tokenplan_plant_get_slips(plant_of(self)));
    g_autofree char *text =
        g_strdup_printf(ngettext("This plan is not whole: the tables have %u slip",
                                 "This plan is not whole: the tables have %u slips", errors),
                        errors);
    if (errors > 0)
        tokenplan_window_toast(self, text, _("_Show"), "win.view-plant");
}

static void reset_actions(TokenplanWindow *self)
{
    g_signal_connect_object(tokenplan_window_document(self), "changed", G_CALLBACK(follow_solving),
                            self, G_CONNECT_SWAPPED);
    if (has_tables(self))
        g_action_group_change_action_state(
            G_ACTION_GROUP(self), "view",
            g_variant_new_string(tokenplan_window_content(self)->timeline != NULL ? "schedule"
                                                                                  : "plant"));
}

static void update_actions(TokenplanWindow *self)
{
    tokenplan_window_enable(
        self,
        "view-plant show-table export-tables export-tables-to fill-in-template show-hand-edits",
        has_tables(self));
}

const TokenplanActionArea tokenplan_plant_actions = {add_actions, reset_actions, update_actions};
