#include "tokenplan-row-list.h"

#include "tokenplan-announce.h"
#include "tokenplan-field-row.h"

#include <glib/gi18n.h>

/* A plant's transition can have thousands of records, and widgets for them all would be slow. */
#define PAGE 25

typedef struct {
    TokenplanRowList *list;
    guint index;
    GtkWidget *box;
    GtkWidget *cells[TPN_MOST_COLUMNS];
} Row;

struct _TokenplanRowList {
    GtkBox parent_instance;
    TokenplanDocument *document;
    TpnRows rows;
    gboolean is_wide;
    guint selected;
    guint most_shown;
    GPtrArray
        *made; /* Row. Those left over are hidden, as the focus may be on its way out of one */

    GtkWidget *add;
    GtkWidget *header; /* NULL unless it is wide */
    GtkWidget *body;
    GtkWidget *more;
    GtkSizeGroup *columns[TPN_MOST_COLUMNS];
};

G_DEFINE_FINAL_TYPE(TokenplanRowList, tokenplan_row_list, GTK_TYPE_BOX)

enum {
    PROP_OWNER = 1,
    PROP_SELECTED
};

static const TpnRowsForm *form_of(TokenplanRowList *self)
{
    return tpn_rows_form(self->rows.kind);
}

static guint count_rows(TokenplanRowList *self)
{
    return tpn_rows_count(tokenplan_document_content(self->document)->net, self->rows);
}

static GtkWidget *new_button(const char *icon, const char *label)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", label,
                                     "has-frame", FALSE, "valign", GTK_ALIGN_START, NULL);
    tokenplan_set_name(button, label);
    return button;
}

static void on_remove(Row *row)
{
    TokenplanRowList *self = row->list;
    gtk_widget_grab_focus(self->add);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL || row->index >= count_rows(self))
        return;
    g_object_set(self, "selected", TPN_NONE, NULL);
    tpn_rows_remove(net, self->rows, row->index);
    tokenplan_document_commit(self->document, _(form_of(self)->remove_label), NULL);
}

static void on_enter(Row *row)
{
    g_object_set(row->list, "selected", row->index, NULL);
}

static void make_row(TokenplanRowList *self)
{
    const TpnRowsForm *form = form_of(self);
    Row *row = g_new(Row, 1);
    *row = (Row){self, self->made->len,
                 gtk_box_new(self->is_wide ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL,
                             self->is_wide ? 6 : 3)};
    g_ptr_array_add(self->made, row);
    gtk_widget_add_css_class(row->box, self->is_wide ? "wide-row" : "tall-row");
    GtkWidget *remove = new_button("list-remove-symbolic", _(form->remove_label));
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove), row);
    for (guint c = 0; c < form->n_columns; c++) {
        GtkWidget *cell = row->cells[c] = tokenplan_cell_new(self->document, self->rows.kind, c);
        if (self->is_wide) {
            gtk_size_group_add_widget(self->columns[c], cell);
        } else if (c == 0) {
            GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 3);
            gtk_widget_set_hexpand(cell, TRUE);
            gtk_box_append(GTK_BOX(line), cell);
            gtk_box_append(GTK_BOX(line), remove);
            cell = line;
        } else {
            cell =
                tokenplan_labelled_new(_(form->columns[c].label), cell, GTK_ORIENTATION_HORIZONTAL);
            g_object_bind_property(row->cells[c], "sensitive", cell, "visible", G_BINDING_DEFAULT);
        }
        gtk_box_append(GTK_BOX(row->box), cell);
    }
    if (self->is_wide)
        gtk_box_append(GTK_BOX(row->box), remove);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_enter), row);
    gtk_widget_add_controller(row->box, focus);
    gtk_box_append(GTK_BOX(self->body), row->box);
}

static void show_selected(TokenplanRowList *self)
{
    for (guint r = 0; r < self->made->len; r++)
        (r == self->selected ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(
            ((Row *)self->made->pdata[r])->box, "chosen");
}

static void show_rows(TokenplanRowList *self)
{
    guint count = count_rows(self);
    guint shown = MIN(count, self->most_shown);
    while (self->made->len < shown)
        make_row(self);
    for (guint r = 0; r < self->made->len; r++) {
        const Row *row = self->made->pdata[r];
        if (r >= shown && gtk_widget_get_focus_child(row->box) != NULL) {
            for (guint c = 0; c < form_of(self)->n_columns; c++)
                tokenplan_cell_show(TOKENPLAN_CELL(row->cells[c]), TPN_NONE, r);
            gtk_widget_grab_focus(self->add);
        }
        for (guint c = 0; c < form_of(self)->n_columns && r < shown; c++)
            tokenplan_cell_show(TOKENPLAN_CELL(row->cells[c]), self->rows.owner, r);
        gtk_widget_set_visible(row->box, r < shown);
    }
    show_selected(self);
    if (self->header != NULL)
        gtk_widget_set_visible(self->header, count > 0);
    gtk_widget_set_visible(self->more, count > shown);
    gboolean exists = tpn_rows_exist(tokenplan_document_content(self->document)->net, self->rows);
    if (!exists && gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL)
        gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), exists);
}

static void on_add(TokenplanRowList *self)
{
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    guint added = count_rows(self);
    self->most_shown = MAX(self->most_shown, added + 1);
    tpn_rows_add(net, self->rows);
    if (tokenplan_document_commit(self->document, _(form_of(self)->add_label), NULL) &&
        added < self->made->len)
        gtk_widget_child_focus(((Row *)self->made->pdata[added])->box, GTK_DIR_TAB_FORWARD);
}

static void on_more(TokenplanRowList *self)
{
    guint first = self->most_shown;
    self->most_shown += 4 * PAGE;
    show_rows(self);
    gtk_widget_child_focus(((Row *)self->made->pdata[first])->box, GTK_DIR_TAB_FORWARD);
}

static void add_header(TokenplanRowList *self)
{
    self->header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_widget_add_css_class(self->header, "wide-row");
    for (guint c = 0; c < form_of(self)->n_columns; c++) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(form_of(self)->columns[c].label),
                                        "xalign", 0.0, NULL);
        gtk_widget_add_css_class(label, "caption");
        self->columns[c] = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
        gtk_size_group_add_widget(self->columns[c], label);
        gtk_box_append(GTK_BOX(self->header), label);
    }
    gtk_box_append(GTK_BOX(self), self->header);
}

GtkWidget *tokenplan_row_list_new(TokenplanDocument *document, TpnRowsKind kind,
                                  GtkOrientation cells)
{
    TokenplanRowList *self =
        g_object_new(TOKENPLAN_TYPE_ROW_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->document = g_object_ref(document);
    self->rows = (TpnRows){kind, TPN_NONE};
    self->is_wide = cells == GTK_ORIENTATION_HORIZONTAL;
    tokenplan_set_name(self, _(form_of(self)->title));

    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "label", _(form_of(self)->title), "xalign", 0.0, "hexpand",
                     !self->is_wide, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(title, self->is_wide ? "heading" : "field-label");
    self->add = new_button("list-add-symbolic", _(form_of(self)->add_label));
    g_signal_connect_swapped(self->add, "clicked", G_CALLBACK(on_add), self);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(line), title);
    gtk_box_append(GTK_BOX(line), self->add);
    gtk_box_append(GTK_BOX(self), line);
    if (self->is_wide)
        add_header(self);
    self->body = gtk_box_new(GTK_ORIENTATION_VERTICAL, self->is_wide ? 0 : 6);
    gtk_box_append(GTK_BOX(self), self->body);
    self->more = g_object_new(GTK_TYPE_BUTTON, "label", _("Show More"), "has-frame", FALSE, NULL);
    g_signal_connect_swapped(self->more, "clicked", G_CALLBACK(on_more), self);
    gtk_box_append(GTK_BOX(self), self->more);

    show_rows(self);
    g_signal_connect_object(document, "edited", G_CALLBACK(show_rows), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void tokenplan_row_list_get_property(GObject *object, guint id, GValue *value,
                                            GParamSpec *spec)
{
    TokenplanRowList *self = TOKENPLAN_ROW_LIST(object);
    g_value_set_uint(value, id == PROP_OWNER ? self->rows.owner : self->selected);
}

static void tokenplan_row_list_set_property(GObject *object, guint id, const GValue *value,
                                            GParamSpec *spec)
{
    TokenplanRowList *self = TOKENPLAN_ROW_LIST(object);
    guint *own = id == PROP_OWNER ? &self->rows.owner : &self->selected;
    if (*own == g_value_get_uint(value))
        return;
    *own = g_value_get_uint(value);
    if (id == PROP_OWNER) {
        self->most_shown = PAGE;
        show_rows(self);
    }
    show_selected(self);
    g_object_notify_by_pspec(object, spec);
}

static void tokenplan_row_list_dispose(GObject *object)
{
    g_signal_handlers_disconnect_by_data(TOKENPLAN_ROW_LIST(object)->document, object);
    G_OBJECT_CLASS(tokenplan_row_list_parent_class)->dispose(object);
}

static void tokenplan_row_list_finalize(GObject *object)
{
    TokenplanRowList *self = TOKENPLAN_ROW_LIST(object);
    for (guint c = 0; c < TPN_MOST_COLUMNS; c++)
        g_clear_object(&self->columns[c]);
    g_ptr_array_unref(self->made);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tokenplan_row_list_parent_class)->finalize(object);
}

static void tokenplan_row_list_class_init(TokenplanRowListClass *class)
{
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = tokenplan_row_list_get_property;
    object_class->set_property = tokenplan_row_list_set_property;
    object_class->dispose = tokenplan_row_list_dispose;
    object_class->finalize = tokenplan_row_list_finalize;
    g_object_class_install_property(
        object_class, PROP_OWNER,
        g_param_spec_uint("owner", NULL, NULL, 0, TPN_NONE, TPN_NONE, flags));
    g_object_class_install_property(
        object_class, PROP_SELECTED,
        g_param_spec_uint("selected", NULL, NULL, 0, TPN_NONE, TPN_NONE, flags));
}

static void tokenplan_row_list_init(TokenplanRowList *self)
{
    self->selected = TPN_NONE;
    self->most_shown = PAGE;
    self->made = g_ptr_array_new_with_free_func(g_free);
}
