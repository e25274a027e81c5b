#include "tokenplan-listing-view.h"

#include "tokenplan-announce.h"
#include "tokenplan-list-stop.h"

#include <glib/gi18n.h>

#define ROW_KEY "row"
#define COLUMN_KEY "column"
/* In a table that is too wide, a name keeps so many characters. */
#define KEPT_CHARS 16

struct _TokenplanListingView {
    AdwBin parent_instance;
    TpnListing *listing;
    GListStore *rows; /* plain objects that carry their row's number */
    GtkSingleSelection *selection;
    GtkColumnView *table;
    gboolean is_updating;
    guint sorted_by_key; /* the column that a key last sorted upwards, from 1; or 0 */
};

G_DEFINE_FINAL_TYPE(TokenplanListingView, tokenplan_listing_view, ADW_TYPE_BIN)

static guint picked_signal;

typedef struct {
    TokenplanListingView *view;
    guint index;
    TpnDatumKind kind;
} Column;

static guint row_of(gconstpointer item)
{
    return GPOINTER_TO_UINT(g_object_get_data((GObject *)item, ROW_KEY));
}

static const TpnDatum *field_of(const Column *column, gconstpointer item)
{
    return tpn_listing_datum(column->view->listing, row_of(item), column->index);
}

static int compare_rows(gconstpointer a, gconstpointer b, gpointer column)
{
    return tpn_datum_compare(field_of(column, a), field_of(column, b));
}

static void set_up_cell(GtkSignalListItemFactory *factory, GtkListItem *item, Column *column)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "single-line-mode", TRUE,
                                    "max-width-chars", 28, NULL);
    if (column->kind < TPN_DATUM_SHARE) {
        gtk_list_item_set_child(item, label);
        return;
    }
    GtkWidget *box = column->kind == TPN_DATUM_LOAD ? gtk_box_new(GTK_ORIENTATION_VERTICAL, 1)
                                                    : gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_label_set_width_chars(GTK_LABEL(label), 4);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER,
                                "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_list_item_set_child(item, box);
}

/* A screen reader says the name of the row that has the focus, and not its cells. */
static void name_row(const TpnListing *listing, GtkListItem *item)
{
    g_autoptr(GString) name = g_string_new(NULL);
    for (guint c = 0; c < listing->n_columns; c++) {
        g_autofree char *text = tpn_datum_format(
            tpn_listing_datum(listing, row_of(gtk_list_item_get_item(item)), c), &listing->scale);
        if (*text != '\0')
            g_string_append_printf(name, "%s%s %s", name->len > 0 ? " · " : "",
                                   (const char *)listing->columns->pdata[c], text);
    }
    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(gtk_list_item_get_child(item)));
    if (row != NULL)
        tokenplan_set_name(row, name->str);
}

static void bind_cell(GtkSignalListItemFactory *factory, GtkListItem *item, Column *column)
{
    static const char *const classes[][3] = {
        [TPN_TONE_PLAIN] = {"numeric"},
        [TPN_TONE_GOOD] = {"numeric", "success"},
        [TPN_TONE_BAD] = {"numeric", "error"},
    };
    const TpnDatum *field = field_of(column, gtk_list_item_get_item(item));
    GtkWidget *label = gtk_list_item_get_child(item);
    if (column->kind >= TPN_DATUM_SHARE) {
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(gtk_widget_get_last_child(label)),
                                      CLAMP(field->number, 0, 1));
        label = gtk_widget_get_first_child(label);
    }
    g_autofree char *text = tpn_datum_format(field, &column->view->listing->scale);
    gtk_label_set_text(GTK_LABEL(label), text);
    gboolean is_long = g_utf8_strlen(text, -1) > KEPT_CHARS;
    if (column->kind == TPN_DATUM_TEXT)
        g_object_set(label, "ellipsize", is_long ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                     "width-chars", is_long ? KEPT_CHARS : -1, NULL);
    gtk_widget_set_css_classes(label, (const char **)classes[field->tone]);
    gtk_widget_set_tooltip_text(label, is_long ? text : NULL);
    if (column->index == 0)
        name_row(column->view->listing, item);
}

static void add_column(TokenplanListingView *self, guint index)
{
    Column *column = g_new(Column, 1);
    *column = (Column){self, index, tpn_listing_column_kind(self->listing, index)};
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), column);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), column);
    g_autoptr(GtkColumnViewColumn) shown =
        gtk_column_view_column_new(self->listing->columns->pdata[index], factory);
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(compare_rows, column, NULL);
    g_object_set_data_full(G_OBJECT(shown), COLUMN_KEY, column, g_free);
    gtk_column_view_column_set_sorter(shown, GTK_SORTER(sorter));
    gtk_column_view_column_set_expand(shown, TRUE);
    gtk_column_view_append_column(self->table, shown);
}

static gboolean have_same_columns(const TpnListing *a, const TpnListing *b)
{
    if (a == NULL || a->n_columns != b->n_columns)
        return FALSE;
    for (guint c = 0; c < a->n_columns; c++)
        if (!g_str_equal(a->columns->pdata[c], b->columns->pdata[c]) ||
            tpn_listing_column_kind(a, c) != tpn_listing_column_kind(b, c))
            return FALSE;
    return TRUE;
}

static void replace_columns(TokenplanListingView *self)
{
    GListModel *columns = gtk_column_view_get_columns(self->table);
    gtk_column_view_sort_by_column(self->table, NULL, GTK_SORT_ASCENDING);
    while (g_list_model_get_n_items(columns) > 0) {
        g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, 0);
        gtk_column_view_remove_column(self->table, column);
    }
    for (guint c = 0; c < self->listing->n_columns; c++)
        add_column(self, c);
}

void tokenplan_listing_view_show(TokenplanListingView *self, TpnListing *listing)
{
    self->is_updating = TRUE;
    g_list_store_remove_all(self->rows);
    g_autoptr(TpnListing) old = self->listing;
    self->listing = listing;
    if (!have_same_columns(old, listing))
        replace_columns(self);
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_object_unref);
    for (guint r = 0; r < tpn_listing_n_rows(listing); r++) {
        g_ptr_array_add(items, g_object_new(G_TYPE_OBJECT, NULL));
        g_object_set_data(items->pdata[r], ROW_KEY, GUINT_TO_POINTER(r));
    }
    g_list_store_splice(self->rows, 0, 0, items->pdata, items->len);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->table), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   listing->title, -1);
    self->is_updating = FALSE;
}

static guint key_of(TokenplanListingView *self, gconstpointer item)
{
    return item != NULL ? g_array_index(self->listing->keys, guint, row_of(item)) : TPN_NONE;
}

void tokenplan_listing_view_mark(TokenplanListingView *self, guint key)
{
    GListModel *sorted = G_LIST_MODEL(self->selection);
    if (key == key_of(self, gtk_single_selection_get_selected_item(self->selection)))
        return;
    guint position = GTK_INVALID_LIST_POSITION;
    for (guint p = 0; p < g_list_model_get_n_items(sorted) && key != TPN_NONE; p++) {
        g_autoptr(GObject) item = g_list_model_get_item(sorted, p);
        position = key_of(self, item) == key ? MIN(position, p) : position;
    }
    self->is_updating = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    self->is_updating = FALSE;
    /* The rows' list is the table's last child, and only it can scroll to one before GTK 4.12. */
    if (position != GTK_INVALID_LIST_POSITION)
        gtk_widget_activate_action(gtk_widget_get_last_child(GTK_WIDGET(self->table)),
                                   "list.scroll-to-item", "u", position);
}

static void on_selected(TokenplanListingView *self)
{
    if (self->is_updating || self->listing == NULL)
        return;
    guint key = key_of(self, gtk_single_selection_get_selected_item(self->selection));
    if (key != TPN_NONE)
        g_signal_emit(self, picked_signal, 0, key);
}

/* The headings take no focus, so a digit sorts by that column, and again in reverse. */
static gboolean on_key(TokenplanListingView *self, guint key, guint code, GdkModifierType modifiers)
{
    guint number = gdk_keyval_to_unicode(key) - '0';
    g_autoptr(GtkColumnViewColumn) column =
        g_list_model_get_item(gtk_column_view_get_columns(self->table), number - 1);
    if (number > 9 || column == NULL || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
        return GDK_EVENT_PROPAGATE;
    gboolean reverses = self->sorted_by_key == number;
    self->sorted_by_key = reverses ? 0 : number;
    gtk_column_view_sort_by_column(self->table, column,
                                   reverses ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
    return GDK_EVENT_STOP;
}

static void tokenplan_listing_view_dispose(GObject *object)
{
    TokenplanListingView *self = TOKENPLAN_LISTING_VIEW(object);
    self->is_updating = TRUE;
    if (self->rows != NULL)
        g_list_store_remove_all(self->rows);
    g_clear_object(&self->rows);
    G_OBJECT_CLASS(tokenplan_listing_view_parent_class)->dispose(object);
    g_clear_pointer(&self->listing, tpn_listing_free);
}

static void tokenplan_listing_view_class_init(TokenplanListingViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tokenplan_listing_view_dispose;
    picked_signal = g_signal_new("picked", TOKENPLAN_TYPE_LISTING_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void tokenplan_listing_view_init(TokenplanListingView *self)
{
    self->rows = g_list_store_new(G_TYPE_OBJECT);
    self->table = GTK_COLUMN_VIEW(gtk_column_view_new(NULL));
    gtk_column_view_set_reorderable(self->table, FALSE);
    tokenplan_set_name(self->table, _("Table"));
    tokenplan_set_name(gtk_widget_get_first_child(GTK_WIDGET(self->table)), _("Headings"));
    gtk_widget_add_css_class(GTK_WIDGET(self->table), "data-table");
    g_autoptr(GtkSortListModel) sorted =
        gtk_sort_list_model_new(g_object_ref(G_LIST_MODEL(self->rows)),
                                g_object_ref(gtk_column_view_get_sorter(self->table)));
    g_autoptr(GtkSingleSelection) selection =
        g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, "model",
                     sorted, NULL);
    self->selection = selection;
    gtk_column_view_set_model(self->table, GTK_SELECTION_MODEL(selection));
    g_signal_connect_object(selection, "notify::selected-item", G_CALLBACK(on_selected), self,
                            G_CONNECT_SWAPPED);
    /* A row would take the space bar, to select what is selected already. */
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_space, 0),
                                                          gtk_named_action_new("win.play")));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    GtkEventController *digits = gtk_event_controller_key_new();
    g_signal_connect_swapped(digits, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), digits);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->table, "vexpand", TRUE, NULL);
    adw_bin_set_child(ADW_BIN(self),
                      g_object_new(TOKENPLAN_TYPE_LIST_STOP, "child", scroller, NULL));
}
