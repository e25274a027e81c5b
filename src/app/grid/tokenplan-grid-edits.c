/* Typing in a cell, the clipboard, and the grid's actions. */
#include "tokenplan-grid-private.h"

static GArray *new_edits(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TokenplanCellEdit));
}

static void add_edit(TokenplanGrid *self, GArray *edits, GridSpot spot, const char *text)
{
    TokenplanCellEdit edit = {grid_row(self, spot.line), spot.column, text};
    if (!g_str_equal(text, grid_text(self, spot)))
        g_array_append_val(edits, edit);
}

static void hand_in(TokenplanGrid *self, GArray *edits)
{
    self->keeps_order = TRUE;
    if (edits->len > 0)
        g_signal_emit_by_name(self, "cells-set", edits);
    self->keeps_order = FALSE;
}

void tokenplan_grid_begin_typing(TokenplanGrid *self, gboolean replaces)
{
    if (self->cells.is_read_only || grid_is_empty(self))
        return;
    tokenplan_grid_move(self, self->cursor, FALSE);
    self->is_typing = TRUE;
    self->arrows_leave = replaces;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), replaces ? "" : grid_text(self, self->cursor));
    gtk_widget_set_visible(self->entry, TRUE);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
}

void tokenplan_grid_drop_typing(TokenplanGrid *self)
{
    if (!self->is_typing)
        return;
    self->is_typing = FALSE;
    if (gtk_widget_get_focus_child(GTK_WIDGET(self)) == self->entry)
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_set_visible(self->entry, FALSE);
}

void tokenplan_grid_finish_typing(TokenplanGrid *self)
{
    if (!self->is_typing)
        return;
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));
    tokenplan_grid_drop_typing(self);
    g_autoptr(GArray) edits = new_edits();
    add_edit(self, edits, self->cursor, text);
    hand_in(self, edits);
}

char *tokenplan_grid_copy(TokenplanGrid *self)
{
    GridRange range = grid_selection(self);
    GString *text = g_string_new(NULL);
    for (int line = range.first.line; line <= MIN(range.last.line, (int)self->order->len - 1);
         line++)
        for (int column = range.first.column; column <= range.last.column; column++)
            tokenplan_cells_append(text, grid_text(self, (GridSpot){line, column}),
                                   column == range.last.column);
    return g_string_free(text, FALSE);
}

static void fill_selection(TokenplanGrid *self, const char *text)
{
    GridRange range = grid_selection(self);
    int last = MAX(range.first.line, MIN(range.last.line, (int)self->order->len - 1));
    g_autoptr(GArray) edits = new_edits();
    for (int line = range.first.line; line <= last; line++)
        for (int column = range.first.column; column <= range.last.column; column++)
            add_edit(self, edits, (GridSpot){line, column}, text);
    hand_in(self, edits);
}

static gboolean repeats_headings(TokenplanGrid *self, char **row, guint first)
{
    for (guint c = 0; row[c] != NULL; c++) {
        if (first + c >= self->cells.n_columns)
            return FALSE;
        g_autofree char *given = g_utf8_casefold(row[c], -1);
        g_autofree char *own =
            g_utf8_casefold(self->cells.heading(self->cells.owner, first + c), -1);
        if (!g_str_equal(given, own))
            return FALSE;
    }
    return row[1] != NULL;
}

/* One cell fills the whole selection. Nothing is pasted unless all of it fits. */
void tokenplan_grid_paste(TokenplanGrid *self, const char *text)
{
    g_autoptr(GPtrArray) rows = tokenplan_cells_split(text);
    GridSpot first = grid_selection(self).first;
    if (rows->len > 1 && repeats_headings(self, rows->pdata[0], first.column))
        g_ptr_array_remove_index(rows, 0);
    if (rows->len == 1 && g_strv_length(rows->pdata[0]) == 1) {
        fill_selection(self, g_strstrip(*(char **)rows->pdata[0]));
        return;
    }
    g_autoptr(GArray) edits = new_edits();
    GridSpot last = first;
    for (guint r = 0; r < rows->len; r++) {
        char **row = rows->pdata[r];
        for (int c = 0; row[c] != NULL; c++) {
            GridSpot spot = {first.line + (int)r, first.column + c};
            gboolean fits = spot.column < (int)self->cells.n_columns &&
                            (self->cells.has_free_rows || spot.line < (int)self->order->len);
            if (*g_strstrip(row[c]) != '\0' && !fits) {
                g_signal_emit_by_name(self, "paste-refused", rows->len);
                return;
            }
            if (fits)
                add_edit(self, edits, spot, row[c]);
            last = (GridSpot){spot.line, MAX(last.column, spot.column)};
        }
    }
    hand_in(self, edits);
    tokenplan_grid_move(self, last, FALSE);
    tokenplan_grid_move(self, first, TRUE);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer self)
{
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (text != NULL)
        tokenplan_grid_paste(self, text);
}

static void on_paste(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanGrid *self = TOKENPLAN_GRID(widget);
    g_cancellable_cancel(self->pasting);
    g_clear_object(&self->pasting);
    self->pasting = g_cancellable_new();
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), self->pasting, on_pasted, self);
}

static void on_copy_or_clear(GtkWidget *widget, const char *action, GVariant *parameter)
{
    if (!g_str_equal(action, "grid.clear")) {
        g_autofree char *text = tokenplan_grid_copy(TOKENPLAN_GRID(widget));
        gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    }
    if (!g_str_equal(action, "grid.copy"))
        fill_selection(TOKENPLAN_GRID(widget), "");
}

static void on_select_all(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanGrid *self = TOKENPLAN_GRID(widget);
    tokenplan_grid_move(self, (GridSpot){(int)self->order->len - 1, G_MAXINT}, FALSE);
    tokenplan_grid_move(self, (GridSpot){0, 0}, TRUE);
}

/* An empty row would be sorted away or hidden, so then the new row is the one at the end. */
static void on_insert_row(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanGrid *self = TOKENPLAN_GRID(widget);
    int line = grid_selection(self).first.line;
    if (self->sort_column == GRID_UNSORTED && self->order->len == self->cells.n_rows &&
        line < (int)self->order->len)
        g_signal_emit_by_name(self, "row-inserted", grid_row(self, line));
    else
        line = G_MAXINT;
    tokenplan_grid_move(self, (GridSpot){line, 0}, FALSE);
}

static int compare_rows(gconstpointer a, gconstpointer b)
{
    return (int)*(const guint *)a - (int)*(const guint *)b;
}

static void on_remove_rows(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TokenplanGrid *self = TOKENPLAN_GRID(widget);
    GridRange range = grid_selection(self);
    int end = MIN(range.last.line + 1, (int)self->order->len);
    if (range.first.line >= end)
        return;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_vals(rows, &g_array_index(self->order, guint, range.first.line),
                        end - range.first.line);
    g_array_sort(rows, compare_rows);
    g_signal_emit_by_name(self, "rows-removed", rows);
    tokenplan_grid_move(self, range.first, FALSE);
}

static void on_sort(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tokenplan_grid_sort(TOKENPLAN_GRID(widget), TOKENPLAN_GRID(widget)->cursor.column);
}

/* While a cell is typed in, its entry has the keys. */
static gboolean on_shortcut(GtkWidget *widget, GVariant *action, gpointer data)
{
    if (!TOKENPLAN_GRID(widget)->is_typing)
        gtk_widget_activate_action(widget, g_variant_get_string(action, NULL), NULL);
    return TRUE;
}

void tokenplan_grid_install_actions(GtkWidgetClass *class)
{
    static const struct {
        const char *name;
        GtkWidgetActionActivateFunc run;
        guint key;
        GdkModifierType modifiers;
    } actions[] = {
        {"grid.cut", on_copy_or_clear, GDK_KEY_x, GDK_CONTROL_MASK},
        {"grid.copy", on_copy_or_clear, GDK_KEY_c, GDK_CONTROL_MASK},
        {"grid.paste", on_paste, GDK_KEY_v, GDK_CONTROL_MASK},
        {"grid.clear", on_copy_or_clear, GDK_KEY_Delete, 0},
        {"grid.select-all", on_select_all, GDK_KEY_a, GDK_CONTROL_MASK},
        {"grid.insert-row", on_insert_row, GDK_KEY_Insert, 0},
        {"grid.remove-rows", on_remove_rows, GDK_KEY_Delete, GDK_CONTROL_MASK},
        {"grid.sort", on_sort, GDK_KEY_Down, GDK_ALT_MASK},
    };
    for (gsize a = 0; a < G_N_ELEMENTS(actions); a++) {
        gtk_widget_class_install_action(class, actions[a].name, NULL, actions[a].run);
        gtk_widget_class_add_binding(class, actions[a].key, actions[a].modifiers, on_shortcut, "s",
                                     actions[a].name);
    }
}
