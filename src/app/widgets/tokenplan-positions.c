#include "tokenplan-positions.h"

struct _TokenplanPositions {
    GObject parent_instance;
    guint count;
    GtkBitset *selected;
};

static GType get_item_type(GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model)
{
    return TOKENPLAN_POSITIONS(model)->count;
}

static gpointer get_item(GListModel *model, guint position)
{
    return position < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void init_list_model(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

static gboolean is_selected(GtkSelectionModel *model, guint position)
{
    return gtk_bitset_contains(TOKENPLAN_POSITIONS(model)->selected, position);
}

static gboolean set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
    TokenplanPositions *self = TOKENPLAN_POSITIONS(model);
    g_autoptr(GtkBitset) added = gtk_bitset_copy(selected);
    gtk_bitset_intersect(added, mask);
    GtkBitset *next = gtk_bitset_copy(self->selected);
    gtk_bitset_subtract(next, mask);
    gtk_bitset_union(next, added);
    tokenplan_positions_set_selected(self, next);
    g_signal_emit_by_name(self, "picked");
    return TRUE;
}

static void init_selection_model(GtkSelectionModelInterface *interface)
{
    interface->is_selected = is_selected;
    interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(TokenplanPositions, tokenplan_positions, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_list_model)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL,
                                                        init_selection_model))

void tokenplan_positions_set_count(TokenplanPositions *self, guint count)
{
    guint before = self->count;
    guint kept = MIN(before, count);
    self->count = count;
    gtk_bitset_remove_range_closed(self->selected, kept, G_MAXUINT);
    if (count != before)
        g_list_model_items_changed(G_LIST_MODEL(self), kept, before - kept, count - kept);
}

const GtkBitset *tokenplan_positions_get_selected(TokenplanPositions *self)
{
    return self->selected;
}

void tokenplan_positions_set_selected(TokenplanPositions *self, GtkBitset *selected)
{
    g_autoptr(GtkBitset) changed = self->selected;
    self->selected = selected;
    gtk_bitset_remove_range_closed(selected, self->count, G_MAXUINT);
    gtk_bitset_difference(changed, selected);
    if (gtk_bitset_is_empty(changed))
        return;
    guint first = gtk_bitset_get_minimum(changed);
    gtk_selection_model_selection_changed(GTK_SELECTION_MODEL(self), first,
                                          gtk_bitset_get_maximum(changed) - first + 1);
}

static void tokenplan_positions_finalize(GObject *object)
{
    gtk_bitset_unref(TOKENPLAN_POSITIONS(object)->selected);
    G_OBJECT_CLASS(tokenplan_positions_parent_class)->finalize(object);
}

static void tokenplan_positions_class_init(TokenplanPositionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_positions_finalize;
    g_signal_new("picked", TOKENPLAN_TYPE_POSITIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tokenplan_positions_init(TokenplanPositions *self)
{
    self->selected = gtk_bitset_new_empty();
}
