#include "tokenplan-plant-page.h"

#include "tokenplan-announce.h"
#include "tokenplan-matrix-page.h"
#include "tokenplan-moment-entry.h"
#include "tokenplan-plant-help.h"
#include "tokenplan-shifts-page.h"
#include "tokenplan-slip-list.h"

#include <glib/gi18n.h>

struct _TokenplanPlantPage {
    AdwBin parent_instance;
    TokenplanPlant *plant;
    TpnPlantTableKind table;

    GtkListBox *tables;
    TokenplanMomentEntry *origin;
    TokenplanMomentEntry *now;
    GtkWidget *hand_edits;
    GtkLabel *hand_edits_text;
    GtkWidget *empty_notice;
    GtkLabel *help;
    GtkWidget *forms;
    GtkToggleButton *rows_button;
    GtkToggleButton *picture_button; /* the week grid or the matrix */
    GtkStack *stack;
    TokenplanTablePage *table_page;
    TokenplanShiftsPage *shifts_page;
    TokenplanMatrixPage *matrix_page;
    TokenplanSlipList *slips;
};

G_DEFINE_FINAL_TYPE(TokenplanPlantPage, tokenplan_plant_page, ADW_TYPE_BIN)

enum {
    PROP_TABLE = 1
};

/* Its name, an icon for slips, and its number of rows. */
static GtkWidget *new_table_row(TpnPlantTableKind kind)
{
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", tpn_plant_table_label(kind), "xalign",
                                     0.0, "hexpand", TRUE, NULL));
    gtk_box_append(box, g_object_new(GTK_TYPE_IMAGE, "icon-name", "dialog-error-symbolic",
                                     "css-classes", (const char *[]){"error", NULL},
                                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "css-classes",
                                     (const char *[]){"dim-label", "numeric", NULL}, NULL));
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    tokenplan_set_name(row, tpn_plant_table_label(kind));
    return row;
}

/* Returns the number of rows in all tables. */
static guint show_counts(TokenplanPlantPage *self)
{
    const GPtrArray *slips = tokenplan_plant_get_slips(self->plant);
    guint all = 0;
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        guint rows = tpn_plant_count_rows(tokenplan_plant_get_tables(self->plant)->tables[kind]);
        gboolean has_error = FALSE;
        for (guint s = 0; s < slips->len; s++)
            has_error |= ((TpnSlip *)slips->pdata[s])->is_error &&
                         ((TpnSlip *)slips->pdata[s])->table == kind;
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->tables, kind);
        GtkWidget *count = gtk_widget_get_last_child(gtk_list_box_row_get_child(row));
        g_autofree char *number = rows > 0 ? g_strdup_printf("%u", rows) : g_strdup("");
        gtk_label_set_text(GTK_LABEL(count), number);
        gtk_widget_set_visible(gtk_widget_get_prev_sibling(count), has_error);
        g_autofree char *spoken = g_strdup_printf(ngettext("%u row", "%u rows", rows), rows);
        tokenplan_set_description(row, spoken);
        all += rows;
    }
    return all;
}

static void show_hand_edits(TokenplanPlantPage *self)
{
    guint count = tokenplan_plant_get_hand_edits(self->plant)->len;
    g_autofree char *text =
        g_strdup_printf(ngettext("%u change was made in the Net view that these tables cannot "
                                 "show. It is kept, and plans follow it.",
                                 "%u changes were made in the Net view that these tables cannot "
                                 "show. They are kept, and plans follow them.",
                                 count),
                        count);
    gtk_label_set_text(self->hand_edits_text, text);
    gtk_widget_set_visible(self->hand_edits, count > 0);
}

static void show_table(TokenplanPlantPage *self)
{
    if (self->plant == NULL)
        return;
    gboolean is_week = self->table == TPN_CALENDARS;
    gboolean has_picture = is_week || self->table == TPN_CHANGEOVERS;
    gpointer page = self->table_page;
    gtk_widget_set_visible(self->forms, has_picture);
    gtk_button_set_label(GTK_BUTTON(self->picture_button), is_week ? _("Week") : _("Matrix"));
    tokenplan_set_name(self->picture_button,
                       gtk_button_get_label(GTK_BUTTON(self->picture_button)));
    gtk_label_set_text(self->help, tokenplan_plant_table_help(self->table));
    if (!has_picture || !gtk_toggle_button_get_active(self->picture_button))
        tokenplan_table_page_show(page, self->plant, self->table);
    else if (is_week)
        tokenplan_shifts_page_show(page = self->shifts_page, self->plant);
    else
        tokenplan_matrix_page_show(page = self->matrix_page, self->plant);
    gtk_stack_set_visible_child(self->stack, page);
}

static void follow_plant(TokenplanPlantPage *self)
{
    if (self->plant == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const TpnPlant *plant = tokenplan_plant_get_tables(self->plant);
    gtk_widget_set_visible(self->empty_notice, show_counts(self) == 0);
    show_hand_edits(self);
    tokenplan_moment_entry_set(self->origin, plant->clock.origin);
    tokenplan_moment_entry_set(self->now, plant->clock.now);
    tokenplan_slip_list_show(self->slips, tokenplan_plant_get_slips(self->plant));
    /* An empty plant has its own notice. */
    if (gtk_widget_get_visible(self->empty_notice) &&
        tokenplan_plant_get_slips(self->plant)->len > 0)
        gtk_widget_set_visible(GTK_WIDGET(self->slips), FALSE);
    show_table(self);
}

static void finish_typing(TokenplanPlantPage *self)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    GtkWidget *focus = root != NULL ? gtk_root_get_focus(root) : NULL;
    if (focus == NULL || !gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
        return;
    GtkWidget *grid = gtk_widget_get_ancestor(focus, TOKENPLAN_TYPE_GRID);
    GtkWidget *moment = gtk_widget_get_ancestor(focus, TOKENPLAN_TYPE_MOMENT_ENTRY);
    if (grid != NULL)
        tokenplan_grid_finish_typing(TOKENPLAN_GRID(grid));
    if (moment != NULL)
        tokenplan_moment_entry_finish(TOKENPLAN_MOMENT_ENTRY(moment));
}

static void choose_table(TokenplanPlantPage *self, TpnPlantTableKind table)
{
    if (table == self->table)
        return;
    tokenplan_grid_finish_typing(tokenplan_table_page_get_grid(self->table_page));
    finish_typing(self);
    self->table = table;
    gtk_list_box_select_row(self->tables, gtk_list_box_get_row_at_index(self->tables, table));
    show_table(self);
    g_object_notify(G_OBJECT(self), "table");
}

static void on_table_selected(TokenplanPlantPage *self, GtkListBoxRow *row)
{
    if (row != NULL && self->plant != NULL)
        choose_table(self, gtk_list_box_row_get_index(row));
}

static void on_slip_picked(TokenplanPlantPage *self, const TpnSlip *slip)
{
    if (slip->table != TPN_NO_TABLE) {
        choose_table(self, slip->table);
        if (gtk_widget_get_visible(self->forms))
            gtk_toggle_button_set_active(self->rows_button, TRUE);
        tokenplan_table_page_go_to(self->table_page, slip->row,
                                   slip->column != TPN_NONE ? slip->column : 0);
    }
    if (slip->setting == TPN_SETTING_ORIGIN || slip->setting == TPN_SETTING_NOW)
        gtk_widget_grab_focus(
            GTK_WIDGET(slip->setting == TPN_SETTING_NOW ? self->now : self->origin));
}

static void on_moment_chosen(TokenplanPlantPage *self, TokenplanMomentEntry *entry)
{
    TpnPlant *plant = tokenplan_plant_begin_edit(self->plant);
    if (plant == NULL) {
        follow_plant(self);
        return;
    }
    *(entry == self->now ? &plant->clock.now : &plant->clock.origin) =
        tokenplan_moment_entry_get(entry);
    tokenplan_plant_commit(self->plant, entry == self->now ? _("Set Now") : _("Set Start Time"),
                           FALSE);
}

void tokenplan_plant_page_bind(TokenplanPlantPage *self, TokenplanDocument *document)
{
    self->plant = tokenplan_plant_new(document);
    gtk_widget_set_visible(GTK_WIDGET(self),
                           tokenplan_document_content(document)->net->plant != NULL);
    g_signal_connect_object(self->plant, "changed", G_CALLBACK(follow_plant), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "finish-typing", G_CALLBACK(finish_typing), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "map", G_CALLBACK(follow_plant), NULL);
}

TokenplanPlant *tokenplan_plant_page_get_plant(TokenplanPlantPage *self)
{
    return self->plant;
}

void tokenplan_plant_page_search(TokenplanPlantPage *self)
{
    if (gtk_widget_get_visible(self->forms))
        gtk_toggle_button_set_active(self->rows_button, TRUE);
    tokenplan_table_page_search(self->table_page);
}

static gboolean tokenplan_plant_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(gtk_stack_get_visible_child(TOKENPLAN_PLANT_PAGE(widget)->stack));
}

/* Caught on its way down, as a scrolled window would take these keys. */
static gboolean on_key(TokenplanPlantPage *self, guint key, guint code, GdkModifierType modifiers)
{
    if (!(modifiers & GDK_CONTROL_MASK) || (key != GDK_KEY_Page_Down && key != GDK_KEY_Page_Up))
        return GDK_EVENT_PROPAGATE;
    choose_table(self, (self->table + (key == GDK_KEY_Page_Down ? 1 : TPN_N_PLANT_TABLES - 1)) %
                           TPN_N_PLANT_TABLES);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    return GDK_EVENT_STOP;
}

static void tokenplan_plant_page_set_property(GObject *object, guint id, const GValue *value,
                                              GParamSpec *spec)
{
    choose_table(TOKENPLAN_PLANT_PAGE(object), g_value_get_int(value));
}

static void tokenplan_plant_page_get_property(GObject *object, guint id, GValue *value,
                                              GParamSpec *spec)
{
    g_value_set_int(value, TOKENPLAN_PLANT_PAGE(object)->table);
}

static void tokenplan_plant_page_dispose(GObject *object)
{
    g_autoptr(TokenplanPlant) plant = g_steal_pointer(&TOKENPLAN_PLANT_PAGE(object)->plant);
    G_OBJECT_CLASS(tokenplan_plant_page_parent_class)->dispose(object);
}

static void tokenplan_plant_page_class_init(TokenplanPlantPageClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = tokenplan_plant_page_set_property;
    object_class->get_property = tokenplan_plant_page_get_property;
    object_class->dispose = tokenplan_plant_page_dispose;
    widget_class->grab_focus = tokenplan_plant_page_grab_focus;
    g_object_class_install_property(
        object_class, PROP_TABLE,
        g_param_spec_int("table", NULL, NULL, 0, TPN_N_PLANT_TABLES - 1, 0, G_PARAM_READWRITE));
    g_type_ensure(TOKENPLAN_TYPE_MATRIX_PAGE);
    g_type_ensure(TOKENPLAN_TYPE_MOMENT_ENTRY);
    g_type_ensure(TOKENPLAN_TYPE_SHIFTS_PAGE);
    g_type_ensure(TOKENPLAN_TYPE_SLIP_LIST);
    g_type_ensure(TOKENPLAN_TYPE_TABLE_PAGE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-plant-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, tables);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, origin);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, now);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, hand_edits);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, hand_edits_text);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, empty_notice);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, help);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, forms);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, rows_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, picture_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, stack);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, table_page);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, shifts_page);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, matrix_page);
    gtk_widget_class_bind_template_child(widget_class, TokenplanPlantPage, slips);
    gtk_widget_class_bind_template_callback(widget_class, show_table);
    gtk_widget_class_bind_template_callback(widget_class, on_table_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_slip_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_moment_chosen);
}

static void tokenplan_plant_page_init(TokenplanPlantPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        gtk_list_box_append(self->tables, new_table_row(kind));
    gtk_list_box_select_row(self->tables, gtk_list_box_get_row_at_index(self->tables, 0));
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
