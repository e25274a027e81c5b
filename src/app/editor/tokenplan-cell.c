#include "tokenplan-cell.h"

#include "tokenplan-announce.h"

#include <glib/gi18n.h>

#define LEAST_WIDTH 4

struct _TokenplanCell {
    GtkBox parent_instance;
    TokenplanDocument *document;
    TpnRows rows;
    guint row;
    guint column;
    gboolean is_showing; /* the control is being set from the net */
    gboolean is_typed;   /* and not yet applied */
    char *complaint;

    GtkWidget *control;
    GtkWidget *complaint_label;
};

G_DEFINE_FINAL_TYPE(TokenplanCell, tokenplan_cell, GTK_TYPE_BOX)

enum {
    PROP_COMPLAINT = 1
};

static const TpnRowsColumn *column_of(TokenplanCell *self)
{
    return &tpn_rows_form(self->rows.kind)->columns[self->column];
}

static void complain(TokenplanCell *self, const char *text)
{
    if (g_strcmp0(text, self->complaint) == 0)
        return;
    g_free(self->complaint);
    self->complaint = g_strdup(text);
    gtk_widget_set_visible(self->complaint_label, text != NULL);
    tokenplan_set_description(self->control, text != NULL ? text : "");
    (text != NULL ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->control, "error");
    g_object_notify(G_OBJECT(self), "complaint");
}

void tokenplan_cell_show(TokenplanCell *self, guint owner, guint row)
{
    const char *const *choices = column_of(self)->choices;
    self->rows.owner = owner;
    self->row = row;
    self->is_typed = FALSE;
    g_autofree char *text = tpn_rows_get(tokenplan_document_content(self->document)->net,
                                         self->rows, row, self->column);
    self->is_showing = TRUE;
    for (guint c = 0; choices != NULL && choices[c] != NULL; c++)
        if (g_strcmp0(text, choices[c]) == 0)
            gtk_drop_down_set_selected(GTK_DROP_DOWN(self->control), c);
    if (choices == NULL && g_strcmp0(text, gtk_editable_get_text(GTK_EDITABLE(self->control))) != 0)
        gtk_editable_set_text(GTK_EDITABLE(self->control), text != NULL ? text : "");
    self->is_showing = FALSE;
    complain(self, NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self), text != NULL);
}

static void restore(TokenplanCell *self)
{
    tokenplan_cell_show(self, self->rows.owner, self->row);
}

static gboolean apply(TokenplanCell *self, const char *text, GError **error)
{
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net != NULL && !tpn_rows_set(net, self->rows, self->row, self->column, text, error))
        return FALSE;
    self->is_typed = FALSE;
    if (net != NULL)
        tokenplan_document_commit(self->document, _(tpn_rows_form(self->rows.kind)->edit_label),
                                  NULL);
    restore(self);
    return TRUE;
}

static void on_chosen(TokenplanCell *self)
{
    g_autoptr(GError) error = NULL;
    guint choice = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->control));
    if (self->is_showing || apply(self, column_of(self)->choices[choice], &error))
        return;
    restore(self);
    complain(self, error->message);
}

static void on_typed(TokenplanCell *self)
{
    self->is_typed = !self->is_showing;
}

/* Text that is no value stays for another try if the focus does, and the complaint in any case. */
static void finish_typing(TokenplanCell *self, gboolean is_leaving)
{
    g_autoptr(GError) error = NULL;
    if (!self->is_typed || apply(self, gtk_editable_get_text(GTK_EDITABLE(self->control)), &error))
        return;
    if (is_leaving)
        restore(self);
    complain(self, error->message);
}

static void on_activate(TokenplanCell *self)
{
    finish_typing(self, FALSE);
}

static void on_leave(TokenplanCell *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        finish_typing(self, TRUE);
}

static gboolean on_key(TokenplanCell *self, guint key)
{
    if (key != GDK_KEY_Escape || !self->is_typed)
        return GDK_EVENT_PROPAGATE;
    restore(self);
    return GDK_EVENT_STOP;
}

static GtkWidget *new_entry(TokenplanCell *self)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", LEAST_WIDTH, "max-width-chars",
                                    column_of(self)->width, "enable-undo", FALSE, NULL);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_activate), self);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(entry, focus);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(entry, keys);
    return entry;
}

static GtkWidget *new_drop_down(TokenplanCell *self)
{
    GtkStringList *texts = gtk_string_list_new(NULL);
    for (const char *const *choice = column_of(self)->choices; *choice != NULL; choice++)
        gtk_string_list_append(texts, g_dpgettext2(NULL, "kind of row", *choice));
    GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(texts), NULL);
    g_signal_connect_swapped(drop_down, "notify::selected", G_CALLBACK(on_chosen), self);
    return drop_down;
}

GtkWidget *tokenplan_cell_new(TokenplanDocument *document, TpnRowsKind kind, guint column)
{
    TokenplanCell *self = g_object_new(TOKENPLAN_TYPE_CELL, "orientation", GTK_ORIENTATION_VERTICAL,
                                       "spacing", 2, NULL);
    self->document = g_object_ref(document);
    self->rows = (TpnRows){kind, TPN_NONE};
    self->column = column;
    self->control = column_of(self)->choices != NULL ? new_drop_down(self) : new_entry(self);
    tokenplan_set_name(self->control, _(column_of(self)->label));
    self->complaint_label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                         PANGO_WRAP_WORD_CHAR, "max-width-chars", 12, "visible",
                                         FALSE, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    gtk_widget_set_css_classes(self->complaint_label, (const char *[]){"caption", "error", NULL});
    g_object_bind_property(self, "complaint", self->complaint_label, "label", G_BINDING_DEFAULT);
    gtk_box_append(GTK_BOX(self), self->control);
    gtk_box_append(GTK_BOX(self), self->complaint_label);
    return GTK_WIDGET(self);
}

static gboolean tokenplan_cell_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TOKENPLAN_CELL(widget)->control);
}

static void tokenplan_cell_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_string(value, TOKENPLAN_CELL(object)->complaint);
}

static void tokenplan_cell_finalize(GObject *object)
{
    g_clear_object(&TOKENPLAN_CELL(object)->document);
    g_free(TOKENPLAN_CELL(object)->complaint);
    G_OBJECT_CLASS(tokenplan_cell_parent_class)->finalize(object);
}

static void tokenplan_cell_class_init(TokenplanCellClass *class)
{
    G_OBJECT_CLASS(class)->get_property = tokenplan_cell_get_property;
    G_OBJECT_CLASS(class)->finalize = tokenplan_cell_finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = tokenplan_cell_grab_focus;
    g_object_class_install_property(G_OBJECT_CLASS(class), PROP_COMPLAINT,
                                    g_param_spec_string("complaint", NULL, NULL, NULL,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void tokenplan_cell_init(TokenplanCell *self)
{
}
