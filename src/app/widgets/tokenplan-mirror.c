#include "tokenplan-mirror.h"

#include "tokenplan-announce.h"
#include "tokenplan-positions.h"

struct _TokenplanMirror {
    TokenplanListStop parent_instance;
    TokenplanPositions *positions;
    GtkOrientation orientation;
    TokenplanMirrorFunc describe;
    gpointer owner;
    GHashTable *items; /* the GtkListItems that are bound */
    gboolean is_picking;
    GtkWidget *list;
};

G_DEFINE_FINAL_TYPE(TokenplanMirror, tokenplan_mirror, TOKENPLAN_TYPE_LIST_STOP)

static void on_setup(TokenplanMirror *self, GtkListItem *item)
{
    gboolean is_beside = self->orientation == GTK_ORIENTATION_HORIZONTAL;
    GtkWidget *box = gtk_box_new(self->orientation, is_beside ? 12 : 0);
    gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
    for (int part = 0; part < 2; part++)
        gtk_box_append(GTK_BOX(box),
                       g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                    "width-chars", is_beside && part == 0 ? 18 : -1, NULL));
    gtk_widget_set_css_classes(gtk_widget_get_last_child(box),
                               (const char *[]){"dim-label", is_beside ? NULL : "caption", NULL});
    gtk_list_item_set_child(item, box);
}

static void fill_row(TokenplanMirror *self, GtkListItem *item)
{
    g_autofree char *text = self->describe(self->owner, gtk_list_item_get_position(item));
    if (text == NULL)
        return;
    GtkWidget *box = gtk_list_item_get_child(item);
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
    g_autofree char *rest = *lines != NULL ? g_strjoinv(" · ", lines + 1) : NULL;
    g_autofree char *all = g_strjoinv(" · ", lines);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(box)), lines[0]);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_last_child(box)), rest);
    /* For on_tooltip(): setting a tooltip would look for the pointer, for every row. */
    g_object_set_data_full(G_OBJECT(box), "text", g_steal_pointer(&text), g_free);
    tokenplan_set_name(gtk_widget_get_parent(box), all);
}

static gboolean on_tooltip(GtkWidget *list, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    GtkWidget *picked = gtk_widget_pick(list, x, y, GTK_PICK_DEFAULT);
    GObject *box =
        picked != NULL && GTK_IS_LABEL(picked) ? G_OBJECT(gtk_widget_get_parent(picked)) : NULL;
    if (box != NULL)
        gtk_tooltip_set_text(tooltip, g_object_get_data(box, "text"));
    return box != NULL && !by_keyboard;
}

static void on_bind(TokenplanMirror *self, GtkListItem *item)
{
    g_hash_table_add(self->items, item);
    fill_row(self, item);
}

static void on_unbind(TokenplanMirror *self, GtkListItem *item)
{
    g_hash_table_remove(self->items, item);
}

static void on_picked(TokenplanMirror *self)
{
    self->is_picking = TRUE;
    g_signal_emit_by_name(self, "picked");
    self->is_picking = FALSE;
}

static void on_activate(TokenplanMirror *self, guint position)
{
    if (!gtk_bitset_contains(tokenplan_mirror_get_marked(self), position))
        gtk_selection_model_select_item(GTK_SELECTION_MODEL(self->positions), position, TRUE);
    g_signal_emit_by_name(self, "activated", position);
}

static gboolean holds_focus(TokenplanMirror *self)
{
    return gtk_widget_get_focus_child(self->list) != NULL;
}

void tokenplan_mirror_reload(TokenplanMirror *self, guint n_rows)
{
    gboolean had_focus = holds_focus(self);
    tokenplan_positions_set_count(self->positions, n_rows);
    g_autoptr(GList) items = g_hash_table_get_keys(self->items);
    for (const GList *item = items; item != NULL; item = item->next)
        fill_row(self, item->data);
    if (had_focus && !holds_focus(self))
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tokenplan_mirror_mark(TokenplanMirror *self, GtkBitset *positions)
{
    gboolean had_focus = holds_focus(self);
    gboolean moves = !self->is_picking && !gtk_bitset_is_empty(positions) &&
                     !gtk_bitset_equals(positions, tokenplan_mirror_get_marked(self));
    if (moves) {
        /* Only this tells the view where a range that Shift selects begins. */
        g_signal_handlers_block_by_func(self->positions, on_picked, self);
        gtk_widget_activate_action(self->list, "list.select-item", "(ubb)",
                                   gtk_bitset_get_minimum(positions), FALSE, FALSE);
        g_signal_handlers_unblock_by_func(self->positions, on_picked, self);
    }
    tokenplan_positions_set_selected(self->positions, positions);
    if (!moves)
        return;
    gtk_widget_activate_action(self->list, "list.scroll-to-item", "u",
                               gtk_bitset_get_minimum(positions));
    if (had_focus)
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

const GtkBitset *tokenplan_mirror_get_marked(TokenplanMirror *self)
{
    return tokenplan_positions_get_selected(self->positions);
}

TokenplanMirror *tokenplan_mirror_new(const char *name, GtkOrientation orientation,
                                      TokenplanMirrorFunc describe, gpointer owner)
{
    TokenplanMirror *self = g_object_new(TOKENPLAN_TYPE_MIRROR, "vexpand", TRUE, NULL);
    self->orientation = orientation;
    self->describe = describe;
    self->owner = owner;
    tokenplan_set_name(self->list, name);
    return self;
}

static void tokenplan_mirror_finalize(GObject *object)
{
    g_hash_table_unref(TOKENPLAN_MIRROR(object)->items);
    G_OBJECT_CLASS(tokenplan_mirror_parent_class)->finalize(object);
}

static void tokenplan_mirror_class_init(TokenplanMirrorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_mirror_finalize;
    g_signal_new("picked", TOKENPLAN_TYPE_MIRROR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("activated", TOKENPLAN_TYPE_MIRROR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void tokenplan_mirror_init(TokenplanMirror *self)
{
    self->items = g_hash_table_new(NULL, NULL);
    self->positions = g_object_new(TOKENPLAN_TYPE_POSITIONS, NULL);
    g_signal_connect_swapped(self->positions, "picked", G_CALLBACK(on_picked), self);
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_object_connect(factory, "swapped-signal::setup", on_setup, self, "swapped-signal::bind",
                     on_bind, self, "swapped-signal::unbind", on_unbind, self, NULL);
    self->list = gtk_list_view_new(GTK_SELECTION_MODEL(self->positions), factory);
    gtk_widget_set_has_tooltip(self->list, TRUE);
    g_signal_connect(self->list, "query-tooltip", G_CALLBACK(on_tooltip), NULL);
    g_signal_connect_swapped(self->list, "activate", G_CALLBACK(on_activate), self);
    gtk_widget_add_css_class(self->list, "navigation-sidebar");
    gtk_widget_add_css_class(self->list, "mirror");
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                  GTK_POLICY_NEVER, "child", self->list, NULL));
}
