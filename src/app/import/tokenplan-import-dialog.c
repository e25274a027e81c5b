#include "tokenplan-import-dialog.h"

#include "tokenplan-announce.h"
#include "tpn-table-header.h"

#include <glib/gi18n.h>

static const char *const role_labels[] = {
    [TPN_COLUMN_JOB] = N_("Job"),
    [TPN_COLUMN_DUE] = N_("Due"),
    [TPN_COLUMN_RELEASE] = N_("Release"),
    [TPN_COLUMN_WEIGHT] = N_("Weight"),
    [TPN_COLUMN_QUANTITY] = N_("Quantity"),
    [TPN_COLUMN_PREDECESSOR] = N_("Predecessors"),
    [TPN_COLUMN_SETUP] = N_("Setup time"),
    [TPN_COLUMN_STEP] = N_("Step"),
    [TPN_COLUMN_NAME] = N_("Operation name"),
    [TPN_COLUMN_CAPACITY] = N_("Capacity"),
    [TPN_COLUMN_RESOURCE] = N_("Machine name"),
    [TPN_COLUMN_DURATION] = N_("Duration"),
    [TPN_COLUMN_REMARK] = N_("Leave out"),
    [TPN_COLUMN_MACHINE] = N_("Machine time"),
    [TPN_COLUMN_UNCLEAR] = N_("Undecided"),
    [TPN_COLUMN_UNNAMED] = N_("No header"),
};

/* The first is the guess that the readers make by themselves. */
static const struct {
    const char *name;
    const char *label;
} encodings[] = {
    {NULL, N_("Automatic")},
    {"WINDOWS-1252", N_("Western (Windows-1252)")},
    {"MACINTOSH", N_("Western (Mac)")},
    {"CP850", N_("Western (DOS)")},
    {"WINDOWS-1250", N_("Central European (Windows-1250)")},
    {"WINDOWS-1251", N_("Cyrillic (Windows-1251)")},
    {"WINDOWS-1253", N_("Greek (Windows-1253)")},
    {"WINDOWS-1254", N_("Turkish (Windows-1254)")},
    {"WINDOWS-1255", N_("Hebrew (Windows-1255)")},
    {"WINDOWS-1256", N_("Arabic (Windows-1256)")},
    {"WINDOWS-1257", N_("Baltic (Windows-1257)")},
    {"WINDOWS-1258", N_("Vietnamese (Windows-1258)")},
    {"WINDOWS-874", N_("Thai (Windows-874)")},
    {"GB18030", N_("Simplified Chinese (GBK)")},
    {"BIG5", N_("Traditional Chinese (Big5)")},
    {"CP932", N_("Japanese (Shift JIS)")},
    {"CP949", N_("Korean (Windows-949)")},
};

struct _TokenplanImportDialog {
    AdwWindow parent_instance;
    TokenplanInput *input;
    TokenplanImportFunc on_accept;
    GCancellable *previewing;
    GArray *roles; /* TpnColumnRole, as shown; NULL if there is no table */
    gboolean has_own_roles;
    const char *format;
    gboolean has_instances;
    gboolean is_filling;

    GtkWidget *accept_button;
    GtkWidget *table;
    GtkViewport *grid_holder;
    GtkLabel *report;
    AdwComboRow *unit;
    GtkEditable *origin;
    AdwComboRow *date_order;
    AdwComboRow *sheet;
    GtkWidget *plant_row;
    GtkWidget *buffers_row;
    GtkSwitch *no_buffers;
    AdwComboRow *encoding;
    AdwPreferencesRow *count_row;
    GtkAdjustment *count;
};

G_DEFINE_FINAL_TYPE(TokenplanImportDialog, tokenplan_import_dialog, ADW_TYPE_WINDOW)

static void preview_again(TokenplanImportDialog *self);

static void on_role_chosen(TokenplanImportDialog *self, GParamSpec *spec, GtkDropDown *choice)
{
    int column = 0;
    gtk_grid_query_child(GTK_GRID(gtk_viewport_get_child(self->grid_holder)), GTK_WIDGET(choice),
                         &column, NULL, NULL, NULL);
    g_array_index(self->roles, TpnColumnRole, column) = gtk_drop_down_get_selected(choice);
    self->has_own_roles = TRUE;
    preview_again(self);
}

static GtkWidget *new_role_choice(TokenplanImportDialog *self, guint column, const char *header)
{
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (int role = 0; role < TPN_COLUMN_UNNAMED + (*header == '\0'); role++)
        gtk_string_list_append(labels, _(role_labels[role]));
    GtkWidget *choice = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(choice),
                               g_array_index(self->roles, TpnColumnRole, column));
    g_autofree char *name = g_strdup_printf(_("Column %u: %s"), column + 1, header);
    tokenplan_set_name(choice, name);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(on_role_chosen), self);
    return choice;
}

static void show_preview(TokenplanImportDialog *self, const TpnPreview *preview)
{
    g_clear_pointer(&self->roles, g_array_unref);
    gtk_widget_set_visible(self->table, preview != NULL);
    if (preview == NULL)
        return;
    self->roles = g_array_copy(preview->roles);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, "row-spacing", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "preview");
    for (guint row = 0; row < preview->rows->len; row++) {
        char **cells = preview->rows->pdata[row];
        for (int c = 0; cells[c] != NULL; c++) {
            GtkWidget *cell = g_object_new(GTK_TYPE_LABEL, "label", cells[c], "xalign", 0.0, NULL);
            gtk_widget_add_css_class(cell, row == 0 ? "heading" : "numeric");
            gtk_grid_attach(grid, cell, c, (int)row + 1, 1, 1);
            if (row == 0)
                gtk_grid_attach(grid, new_role_choice(self, c, cells[c]), c, 0, 1, 1);
        }
    }
    gtk_viewport_set_child(self->grid_holder, GTK_WIDGET(grid));
}

static void show_report(TokenplanImportDialog *self, gboolean succeeded, const char *report)
{
    tokenplan_import_task_show(succeeded, report, self->report, self->accept_button);
}

static void on_previewed(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(TokenplanImportTask) import = tokenplan_import_task_finish(result);
    if (import == NULL)
        return;
    TokenplanImportDialog *self = data;
    show_report(self, import->succeeded, import->report);
    if (!self->has_own_roles)
        show_preview(self, import->preview);
}

static const char *text_or_null(GtkEditable *entry)
{
    return *gtk_editable_get_text(entry) != '\0' ? gtk_editable_get_text(entry) : NULL;
}

static void preview_again(TokenplanImportDialog *self)
{
    if (self->is_filling)
        return;
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
    guint count = (guint)gtk_adjustment_get_value(self->count);
    /* The first item of each list stands for "not given". */
    TpnReadOptions options = {
        .format = self->format,
        .unit = (int)adw_combo_row_get_selected(self->unit) - 1,
        .origin = text_or_null(self->origin),
        .date_order = (int)adw_combo_row_get_selected(self->date_order) - 1,
        .vehicles = g_str_equal(self->format, "scenario") ? count : 0,
        .instance = self->has_instances ? count : 0,
        .sheet = adw_combo_row_get_selected(self->sheet) > 0
                     ? gtk_string_object_get_string(adw_combo_row_get_selected_item(self->sheet))
                     : NULL,
        .has_no_buffers = gtk_switch_get_active(self->no_buffers),
        .roles = self->has_own_roles ? self->roles : NULL,
        .encoding = encodings[adw_combo_row_get_selected(self->encoding)].name,
    };
    g_autoptr(GDateTime) origin = options.origin != NULL ? tpn_parse_origin(options.origin) : NULL;
    if (options.origin != NULL && origin == NULL) {
        show_report(self, FALSE,
                    _("Write the origin as a date and time, such as 2027-03-01 06:00."));
        return;
    }
    g_autoptr(TokenplanInput) before = self->input;
    self->input = tokenplan_input_copy(before, &options);
    self->previewing = g_cancellable_new();
    gtk_widget_set_sensitive(self->accept_button, FALSE);
    tokenplan_import_task_async(self->input, TOKENPLAN_IMPORT_TASK_PREVIEW, self->previewing,
                                on_previewed, self);
}

/* Another sheet or encoding gives other headers. */
static void on_text_changed(TokenplanImportDialog *self)
{
    self->has_own_roles &= self->is_filling;
    preview_again(self);
}

static void on_accept_clicked(TokenplanImportDialog *self)
{
    self->on_accept(gtk_window_get_transient_for(GTK_WINDOW(self)), self->input);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_read_as_plant(TokenplanImportDialog *self)
{
    g_autoptr(TokenplanInput) before = self->input;
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.format = "plant";
    self->input = tokenplan_input_copy(before, &options);
    on_accept_clicked(self);
}

static void show_sheets(TokenplanImportDialog *self, GStrv sheets, const char *chosen)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("Automatic"), NULL});
    adw_combo_row_set_model(self->sheet, G_LIST_MODEL(names));
    for (guint s = 0; sheets[s] != NULL; s++) {
        gtk_string_list_append(names, sheets[s]);
        if (g_strcmp0(sheets[s], chosen) == 0)
            adw_combo_row_set_selected(self->sheet, s + 1);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->sheet), g_strv_length(sheets) > 1);
    gtk_widget_set_visible(self->plant_row, g_strv_length(sheets) > 1);
}

static void show_options(TokenplanImportDialog *self, const TpnReadOptions *options)
{
    gboolean is_scenario = g_str_equal(self->format, "scenario");
    gboolean is_table = g_str_equal(self->format, "table") || g_str_equal(self->format, "xlsx");
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    adw_combo_row_set_model(self->encoding, G_LIST_MODEL(labels));
    for (guint e = 0; e < G_N_ELEMENTS(encodings); e++) {
        gtk_string_list_append(labels, _(encodings[e].label));
        if (g_strcmp0(options->encoding, encodings[e].name) == 0)
            adw_combo_row_set_selected(self->encoding, e);
    }
    adw_combo_row_set_selected(self->unit, options->unit + 1);
    adw_combo_row_set_selected(self->date_order, options->date_order + 1);
    gtk_editable_set_text(self->origin, options->origin != NULL ? options->origin : "");
    gtk_switch_set_active(self->no_buffers, options->has_no_buffers);
    adw_preferences_row_set_title(self->count_row, is_scenario ? _("Vehicles") : _("Instance"));
    gtk_adjustment_set_value(self->count, !is_scenario            ? options->instance
                                          : options->vehicles > 0 ? options->vehicles
                                                                  : TPN_DEFAULT_VEHICLES);
    gtk_widget_set_visible(GTK_WIDGET(self->date_order), is_table);
    gtk_widget_set_visible(self->buffers_row, is_table);
    gtk_widget_set_visible(GTK_WIDGET(self->count_row), is_scenario || self->has_instances);
}

void tokenplan_import_dialog_show(GtkWindow *window, const TokenplanInput *input,
                                  const TokenplanImportTask *import, TokenplanImportFunc on_accept)
{
    g_return_if_fail(import->format != NULL);
    g_autofree char *name = tokenplan_input_name(input);
    g_autofree char *title = g_strdup_printf(_("Import %s"), name);
    TokenplanImportDialog *self =
        g_object_new(TOKENPLAN_TYPE_IMPORT_DIALOG, "transient-for", window, "title", title, NULL);
    self->input = tokenplan_input_copy(input, NULL);
    self->on_accept = on_accept;
    self->format = import->format;
    self->has_instances = import->has_instances || g_str_equal(self->format, "taillard");
    self->has_own_roles = input->options.roles != NULL;
    show_options(self, &input->options);
    show_sheets(self, import->sheets, input->options.sheet);
    gtk_widget_set_visible(GTK_WIDGET(self->encoding),
                           import->is_code_page || input->options.encoding != NULL);
    show_preview(self, import->preview);
    show_report(self, import->succeeded, import->report);
    self->is_filling = FALSE;
    gtk_window_present(GTK_WINDOW(self));
}

static void tokenplan_import_dialog_dispose(GObject *object)
{
    TokenplanImportDialog *self = TOKENPLAN_IMPORT_DIALOG(object);
    self->is_filling = TRUE;
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
    G_OBJECT_CLASS(tokenplan_import_dialog_parent_class)->dispose(object);
    g_clear_pointer(&self->input, tokenplan_input_free);
    g_clear_pointer(&self->roles, g_array_unref);
}

static void tokenplan_import_dialog_class_init(TokenplanImportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_import_dialog_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-import-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, accept_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, table);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, grid_holder);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, report);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, unit);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, origin);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, date_order);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, sheet);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, plant_row);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, buffers_row);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, no_buffers);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, encoding);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, count_row);
    gtk_widget_class_bind_template_child(widget_class, TokenplanImportDialog, count);
    gtk_widget_class_bind_template_callback(widget_class, preview_again);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_read_as_plant);
    gtk_widget_class_bind_template_callback(widget_class, on_accept_clicked);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void tokenplan_import_dialog_init(TokenplanImportDialog *self)
{
    self->is_filling = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_describe_by(self->accept_button, self->report);
    gtk_viewport_set_scroll_to_focus(self->grid_holder, TRUE);
}
