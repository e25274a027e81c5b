#include "tokenplan-announce.h"
#include "tokenplan-grid-private.h"
#include "tokenplan-style.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE_WITH_CODE(TokenplanGrid, tokenplan_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
    PROP_SEARCH
};

char *tokenplan_grid_name_line(TokenplanGrid *self, int line)
{
    if ((guint)line >= self->order->len)
        return g_strdup("+");
    guint row = grid_row(self, line);
    return self->cells.row_name != NULL ? g_strdup(self->cells.row_name(self->cells.owner, row))
                                        : g_strdup_printf("%u", row + 1);
}

static void speak(TokenplanGrid *self)
{
    if (grid_is_empty(self)) {
        tokenplan_set_description(self, "");
        return;
    }
    const char *heading = self->cells.heading(self->cells.owner, self->cursor.column);
    g_autofree char *line = tokenplan_grid_name_line(self, self->cursor.line);
    g_autofree char *where = (guint)self->cursor.line < self->order->len
                                 ? g_strdup_printf(_("%s, row %s"), heading, line)
                                 : g_strdup_printf(_("%s, new row"), heading);
    const char *text = grid_text(self, self->cursor);
    g_autofree char *all = g_strjoin(" · ", *text != '\0' ? text : _("Empty"), where,
                                     grid_slip(self, self->cursor), NULL);
    tokenplan_set_description(self, all);
    tokenplan_set_name(self->entry, where);
}

static GridSpot nearest_cell(TokenplanGrid *self, GridSpot spot)
{
    return (GridSpot){MAX(0, MIN(spot.line, grid_count_lines(self) - 1)),
                      MAX(0, MIN(spot.column, (int)self->cells.n_columns - 1))};
}

void tokenplan_grid_move(TokenplanGrid *self, GridSpot spot, gboolean extends)
{
    self->cursor = nearest_cell(self, spot);
    if (!extends)
        self->anchor = self->cursor;
    self->tab_column = -1;
    self->follows_cursor = TRUE;
    speak(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void put_in_order(TokenplanGrid *self)
{
    g_array_unref(self->order);
    self->order =
        tokenplan_cells_order(&self->cells, self->search, self->sort_column, self->is_descending);
}

static void lay_out(TokenplanGrid *self)
{
    self->cursor = nearest_cell(self, self->cursor);
    self->anchor = nearest_cell(self, self->anchor);
    tokenplan_grid_measure_columns(self);
    gboolean edits = !self->cells.is_read_only && !grid_is_empty(self);
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_action_set_enabled(widget, "grid.copy", !grid_is_empty(self));
    gtk_widget_action_set_enabled(widget, "grid.sort", self->cells.has_free_rows);
    gtk_widget_action_set_enabled(widget, "grid.cut", edits);
    gtk_widget_action_set_enabled(widget, "grid.paste", edits);
    gtk_widget_action_set_enabled(widget, "grid.clear", edits);
    gtk_widget_action_set_enabled(widget, "grid.insert-row", edits && self->cells.has_free_rows);
    gtk_widget_action_set_enabled(widget, "grid.remove-rows", edits && self->cells.has_free_rows);
    speak(self);
    gtk_widget_queue_allocate(widget);
    gtk_widget_queue_draw(widget);
}

void tokenplan_grid_show(TokenplanGrid *self, const TokenplanCells *cells)
{
    guint before = self->cells.n_rows;
    self->cells = *cells;
    tokenplan_grid_drop_typing(self);
    if (self->keeps_order && cells->n_rows >= before)
        for (guint row = before; row < cells->n_rows; row++)
            g_array_append_val(self->order, row);
    else
        put_in_order(self);
    lay_out(self);
}

void tokenplan_grid_reset(TokenplanGrid *self)
{
    self->sort_column = GRID_UNSORTED;
    self->cursor = self->anchor = (GridSpot){0, 0};
    self->follows_cursor = TRUE;
    g_cancellable_cancel(self->pasting);
    tokenplan_grid_show(self, &(TokenplanCells){0});
}

void tokenplan_grid_sort(TokenplanGrid *self, guint column)
{
    if (!self->cells.has_free_rows)
        return;
    gboolean is_again = column == self->sort_column;
    self->sort_column = is_again && self->is_descending ? GRID_UNSORTED : column;
    self->is_descending = is_again && !self->is_descending;
    put_in_order(self);
    tokenplan_grid_move(self, (GridSpot){0, (int)column}, FALSE);
}

void tokenplan_grid_go_to(TokenplanGrid *self, guint row, guint column)
{
    guint line = 0;
    while (line < self->order->len && grid_row(self, (int)line) != row)
        line++;
    tokenplan_grid_move(self, (GridSpot){(int)line, (int)column}, FALSE);
}

guint tokenplan_grid_get_row(TokenplanGrid *self)
{
    return grid_row(self, self->cursor.line);
}

guint tokenplan_grid_get_column(TokenplanGrid *self)
{
    return self->cursor.column;
}

/* `start` and `end` are the cursor's, and `fixed` is the room of what does not scroll. */
static void configure(TokenplanGrid *self, GtkOrientation way, int size, int whole, int fixed,
                      int start, int end)
{
    GtkAdjustment *adjustment = self->adjustments[way];
    double value = gtk_adjustment_get_value(adjustment);
    if (self->follows_cursor)
        value = MIN(MAX(value, end - size), start - fixed);
    gtk_adjustment_configure(adjustment, CLAMP(value, 0, MAX(whole - size, 0)), 0, MAX(whole, size),
                             self->line_height, MAX(size - fixed, 1), size);
}

static void tokenplan_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    TokenplanGrid *self = TOKENPLAN_GRID(widget);
    const int *edges = &g_array_index(self->edges, int, 0);
    int line = self->line_height;
    int column = self->cursor.column;
    configure(self, GTK_ORIENTATION_HORIZONTAL, width, edges[self->cells.n_columns], edges[0],
              edges[column], edges[MIN(column + 1, (int)self->cells.n_columns)]);
    configure(self, GTK_ORIENTATION_VERTICAL, height, (grid_count_lines(self) + 1) * line, line,
              (self->cursor.line + 1) * line, (self->cursor.line + 2) * line);
    self->follows_cursor = FALSE;
    if (self->is_typing) {
        GdkRectangle box = tokenplan_grid_box(self, self->cursor);
        GtkRequisition least;
        gtk_widget_get_preferred_size(self->entry, &least, NULL);
        box.width = MAX(MAX(box.width, least.width), MIN(6 * line, width - box.x));
        box.height = MAX(box.height, least.height);
        gtk_widget_size_allocate(self->entry, &box, -1);
    }
    gtk_popover_present(GTK_POPOVER(self->menu));
}

static void on_scrolled(TokenplanGrid *self)
{
    if (self->is_typing)
        gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void let_go_of_adjustment(TokenplanGrid *self, GtkOrientation way)
{
    if (self->adjustments[way] != NULL)
        g_signal_handlers_disconnect_by_data(self->adjustments[way], self);
    g_clear_object(&self->adjustments[way]);
}

static void tokenplan_grid_set_property(GObject *object, guint id, const GValue *value,
                                        GParamSpec *spec)
{
    TokenplanGrid *self = TOKENPLAN_GRID(object);
    if (id == PROP_SEARCH) {
        tokenplan_grid_finish_typing(self);
        g_free(self->search);
        self->search = g_value_dup_string(value);
        put_in_order(self);
        tokenplan_grid_move(self, (GridSpot){0, self->cursor.column}, FALSE);
        lay_out(self);
    } else if (id <= PROP_VADJUSTMENT) {
        GtkOrientation way = id - PROP_HADJUSTMENT;
        GtkAdjustment *given = g_value_get_object(value);
        let_go_of_adjustment(self, way);
        self->adjustments[way] =
            g_object_ref_sink(given != NULL ? given : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
        g_signal_connect_swapped(self->adjustments[way], "value-changed", G_CALLBACK(on_scrolled),
                                 self);
    }
}

static void tokenplan_grid_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    TokenplanGrid *self = TOKENPLAN_GRID(object);
    if (id == PROP_SEARCH)
        g_value_set_string(value, self->search);
    else if (id <= PROP_VADJUSTMENT)
        g_value_set_object(value, self->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void tokenplan_grid_system_setting_changed(GtkWidget *widget, GtkSystemSetting setting)
{
    GTK_WIDGET_CLASS(tokenplan_grid_parent_class)->system_setting_changed(widget, setting);
    lay_out(TOKENPLAN_GRID(widget));
}

static void tokenplan_grid_dispose(GObject *object)
{
    TokenplanGrid *self = TOKENPLAN_GRID(object);
    self->is_typing = FALSE;
    g_clear_handle_id(&self->leaving, g_source_remove);
    g_cancellable_cancel(self->pasting);
    g_clear_object(&self->pasting);
    g_clear_pointer(&self->entry, gtk_widget_unparent);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(tokenplan_grid_parent_class)->dispose(object);
}

static void tokenplan_grid_finalize(GObject *object)
{
    TokenplanGrid *self = TOKENPLAN_GRID(object);
    let_go_of_adjustment(self, GTK_ORIENTATION_HORIZONTAL);
    let_go_of_adjustment(self, GTK_ORIENTATION_VERTICAL);
    g_array_unref(self->order);
    g_array_unref(self->edges);
    g_hash_table_unref(self->layouts);
    g_free(self->search);
    G_OBJECT_CLASS(tokenplan_grid_parent_class)->finalize(object);
}

static void add_signal(const char *name, GType argument)
{
    g_signal_new(name, TOKENPLAN_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 argument);
}

static void tokenplan_grid_class_init(TokenplanGridClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = tokenplan_grid_set_property;
    object_class->get_property = tokenplan_grid_get_property;
    object_class->dispose = tokenplan_grid_dispose;
    object_class->finalize = tokenplan_grid_finalize;
    widget_class->size_allocate = tokenplan_grid_size_allocate;
    widget_class->snapshot = tokenplan_grid_snapshot;
    widget_class->system_setting_changed = tokenplan_grid_system_setting_changed;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    g_object_class_install_property(
        object_class, PROP_SEARCH,
        g_param_spec_string("search", NULL, NULL, NULL, G_PARAM_READWRITE));
    add_signal("cells-set", G_TYPE_POINTER);
    add_signal("rows-removed", G_TYPE_POINTER);
    add_signal("row-inserted", G_TYPE_UINT);
    add_signal("paste-refused", G_TYPE_UINT);
    tokenplan_grid_install_actions(widget_class);
}

static void tokenplan_grid_init(TokenplanGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->order = g_array_new(FALSE, FALSE, sizeof(guint));
    self->edges = g_array_new(FALSE, TRUE, sizeof(int));
    self->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    self->sort_column = GRID_UNSORTED;
    self->tab_column = -1;
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_add_css_class(widget, "cell-grid");
    tokenplan_follow_theme(self, G_CALLBACK(gtk_widget_queue_draw));
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    tokenplan_grid_add_input(self);
    lay_out(self);
}
