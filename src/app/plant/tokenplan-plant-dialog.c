#include "tokenplan-plant-dialog.h"

#include "tokenplan-announce.h"
#include "tokenplan-moment-entry.h"
#include "tokenplan-plant-reading.h"
#include "tokenplan-sheet-mapper.h"
#include "tokenplan-slip-list.h"
#include "tpn-plant-file.h"
#include "tpn-plant-values.h"

#include <glib/gi18n.h>

/* In seconds, as the template lists them. */
static const gint64 steps[] = {1, 60, 300, 900, 3600};

struct _TokenplanPlantDialog {
    AdwWindow parent_instance;
    TokenplanPlantFunc on_accept;
    TokenplanPlantReading *reading;
    TpnPlantMapping *mapping;
    gboolean is_reading;
    gboolean is_stale; /* the user has said more since the reading began */
    gboolean is_accepted;
    gboolean is_closed; /* or not yet open */

    GtkWidget *accept_button;
    GtkSpinner *spinner;
    TokenplanMomentEntry *origin;
    TokenplanMomentEntry *now;
    GtkDropDown *unit;
    GtkDropDown *step;
    GtkDropDown *date_order;
    TokenplanSheetMapper *mapper;
    TokenplanSlipList *slips;
    GtkLabel *summary;
};

G_DEFINE_FINAL_TYPE(TokenplanPlantDialog, tokenplan_plant_dialog, ADW_TYPE_WINDOW)

static void on_read(GObject *owner, GAsyncResult *result, gpointer data);

static char *spell_moment(TokenplanMomentEntry *entry)
{
    gint64 moment = tokenplan_moment_entry_get(entry);
    return moment != TPN_UNSET ? g_strdelimit(tpn_value_write_date(moment, FALSE), " ", 'T') : NULL;
}

static void read_again(TokenplanPlantDialog *self)
{
    self->is_stale = self->is_reading;
    if (self->is_reading || self->is_closed)
        return;
    TokenplanPlantReading *reading = self->reading;
    g_autofree char *origin = spell_moment(self->origin);
    g_autofree char *now = spell_moment(self->now);
    g_autoptr(TokenplanInput) before = reading->input;
    TpnReadOptions options = before->options;
    options.origin = origin;
    options.now = now;
    options.unit = (int)gtk_drop_down_get_selected(self->unit);
    options.time_step = steps[gtk_drop_down_get_selected(self->step)];
    options.date_order = (int)gtk_drop_down_get_selected(self->date_order) - 1;
    reading->input = tokenplan_input_copy(before, &options);
    tpn_plant_mapping_free(reading->mapping);
    reading->mapping = tpn_plant_mapping_new();
    tpn_plant_mapping_add_all(reading->mapping, self->mapping);
    reading->makes_document = self->is_accepted;
    self->is_reading = TRUE;
    gtk_spinner_start(self->spinner);
    tokenplan_plant_reading_run(reading, self, on_read);
}

static void show_sheets(TokenplanPlantDialog *self)
{
    if (!self->is_reading && !self->is_closed && self->reading->plant != NULL)
        tokenplan_sheet_mapper_show(self->mapper, self->reading->import, self->reading->plant);
}

static char *summarise(const TpnPlant *plant)
{
    GString *text = g_string_new(NULL);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        if (kind <= TPN_ROUTINGS || tpn_plant_count_rows(plant->tables[kind]) > 0)
            g_string_append_printf(text, "%s%s\u00a0%u", kind > 0 ? "  ·  " : "",
                                   tpn_plant_table_label(kind),
                                   tpn_plant_count_rows(plant->tables[kind]));
    return g_string_free(text, FALSE);
}

static void show_outcome(TokenplanPlantDialog *self)
{
    const TokenplanPlantReading *reading = self->reading;
    const TpnPlant *plant = reading->plant;
    g_autofree char *summary = plant != NULL ? summarise(plant) : g_strdup(reading->error->message);
    gtk_label_set_text(self->summary, summary);
    gtk_widget_set_css_classes(GTK_WIDGET(self->summary),
                               (const char *[]){plant == NULL ? "error" : NULL, NULL});
    gtk_widget_set_sensitive(self->accept_button,
                             plant != NULL && tpn_plant_count_rows(plant->tables[TPN_ORDERS]) > 0);
    gtk_widget_set_sensitive(GTK_WIDGET(self->mapper), plant != NULL);
    if (plant == NULL)
        return;
    g_autofree char *origin =
        plant->clock.origin != TPN_UNSET ? tpn_value_write_date(plant->clock.origin, FALSE) : NULL;
    g_object_set(self->origin, "placeholder", origin != NULL ? origin : _("No clock"), NULL);
    gtk_button_set_label(GTK_BUTTON(self->accept_button), tpn_slips_count_errors(reading->slips) > 0
                                                              ? _("_Import and Mend")
                                                              : _("_Import"));
    tokenplan_set_name(
        self->accept_button,
        gtk_label_get_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(self->accept_button)))));
    tokenplan_slip_list_show(self->slips, reading->slips);
    show_sheets(self);
}

static void on_read(GObject *owner, GAsyncResult *result, gpointer data)
{
    TokenplanPlantDialog *self = TOKENPLAN_PLANT_DIALOG(owner);
    self->is_reading = FALSE;
    if (self->is_closed)
        return;
    gtk_spinner_stop(self->spinner);
    if (self->is_stale) {
        read_again(self);
    } else if (self->reading->document != NULL) {
        self->on_accept(gtk_window_get_transient_for(GTK_WINDOW(self)), self->reading->document);
        gtk_window_destroy(GTK_WINDOW(self));
    } else {
        show_outcome(self);
    }
}

static void on_mapped(TokenplanPlantDialog *self, const TpnMapEntry *entry)
{
    tpn_plant_mapping_set(self->mapping, entry->kind, entry->sheet, entry->name, entry->meaning);
    read_again(self);
}

static void on_slip_picked(TokenplanPlantDialog *self, const TpnSlip *slip)
{
    gpointer settings[] = {[TPN_SETTING_ORIGIN] = self->origin,
                           [TPN_SETTING_NOW] = self->now,
                           [TPN_SETTING_STEP] = self->step,
                           [TPN_SETTING_DATE_ORDER] = self->date_order};
    tokenplan_sheet_mapper_choose(self->mapper, slip->sheet);
    if (slip->setting < G_N_ELEMENTS(settings) && settings[slip->setting] != NULL)
        gtk_widget_grab_focus(settings[slip->setting]);
}

static void on_accept_clicked(TokenplanPlantDialog *self)
{
    if (!tokenplan_moment_entry_finish(self->origin) || !tokenplan_moment_entry_finish(self->now))
        return;
    self->is_accepted = TRUE;
    gtk_widget_set_sensitive(self->accept_button, FALSE);
    read_again(self);
}

static void show_moment(TokenplanMomentEntry *entry, const char *text)
{
    g_autoptr(GDateTime) moment = text != NULL ? tpn_parse_origin(text) : NULL;
    tokenplan_moment_entry_set(entry, moment != NULL ? g_date_time_to_unix(moment) : TPN_UNSET);
}

void tokenplan_plant_dialog_show(GtkWindow *window, const TokenplanInput *input,
                                 const TpnNet *earlier, TokenplanPlantFunc on_accept)
{
    g_autofree char *name = tokenplan_input_name(input);
    g_autofree char *title = g_strdup_printf(_("Import %s"), name);
    TokenplanPlantDialog *self =
        g_object_new(TOKENPLAN_TYPE_PLANT_DIALOG, "transient-for", window, "title", title, NULL);
    const TpnReadOptions *options = &input->options;
    self->on_accept = on_accept;
    self->reading = tokenplan_plant_reading_new(input);
    g_autoptr(TpnPlant) plant =
        earlier != NULL && earlier->plant != NULL ? tpn_plant_of_net(earlier, NULL) : NULL;
    if (plant != NULL)
        tpn_plant_mapping_add_all(self->mapping, plant->mapping);
    show_moment(self->origin, options->origin);
    show_moment(self->now, options->now);
    gtk_drop_down_set_selected(self->unit,
                               options->unit != TPN_UNIT_NONE ? options->unit : TPN_UNIT_MINUTE);
    gtk_drop_down_set_selected(self->date_order, options->date_order + 1);
    for (guint s = 0; s < G_N_ELEMENTS(steps); s++)
        if (steps[s] == options->time_step)
            gtk_drop_down_set_selected(self->step, s);
    self->is_closed = FALSE;
    read_again(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->origin));
    gtk_window_present(GTK_WINDOW(self));
}

/* A reading that is under way keeps the dialog alive after it has gone from the screen. */
static void tokenplan_plant_dialog_unrealize(GtkWidget *widget)
{
    TOKENPLAN_PLANT_DIALOG(widget)->is_closed = TRUE;
    GTK_WIDGET_CLASS(tokenplan_plant_dialog_parent_class)->unrealize(widget);
}

static void tokenplan_plant_dialog_finalize(GObject *object)
{
    TokenplanPlantDialog *self = TOKENPLAN_PLANT_DIALOG(object);
    g_clear_pointer(&self->reading, tokenplan_plant_reading_free);
    tpn_plant_mapping_free(self->mapping);
    G_OBJECT_CLASS(tokenplan_plant_dialog_parent_class)->finalize(object);
}

static void tokenplan_plant_dialog_class_init(TokenplanPlantDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_plant_dialog_finalize;
    widget_class->unrealize = tokenplan_plant_dialog_unrealize;
    g_type_ensure(TOKENPLAN_TYPE_MOMENT_ENTRY);
    g_type_ensure(TOKENPLAN_TYPE_SHEET_MAPPER);
    g_type_ensure(TOKENPLAN_TYPE_SLIP_LIST);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-plant-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, accept_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, spinner);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, origin);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, now);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, unit);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, step);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, date_order);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, mapper);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, slips);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantDialog, summary);
    gtk_widget_class_bind_template_callback(widget_class, read_again);
    gtk_widget_class_bind_template_callback(widget_class, show_sheets);
    gtk_widget_class_bind_template_callback(widget_class, on_mapped);
    gtk_widget_class_bind_template_callback(widget_class, on_slip_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_accept_clicked);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void tokenplan_plant_dialog_init(TokenplanPlantDialog *self)
{
    self->is_closed = TRUE;
    self->mapping = tpn_plant_mapping_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_describe_by(self->accept_button, self->summary);
}
