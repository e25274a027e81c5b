#include "tokenplan-table-page.h"

#include "tokenplan-announce.h"
#include "tokenplan-plant-help.h"
#include "tpn-plant-spelling.h"

#include <glib/gi18n.h>

struct _TokenplanTablePage {
    AdwBin parent_instance;
    TokenplanPlant *plant;
    TpnPlantTableKind kind;

    TokenplanGrid *grid;
    GtkEditable *search;
    GtkEditable *note_name;
    GtkPopover *note_popover;
};

G_DEFINE_FINAL_TYPE(TokenplanTablePage, tokenplan_table_page, ADW_TYPE_BIN)

static const TpnPlantTable *table_of(TokenplanTablePage *self)
{
    return tokenplan_plant_get_tables(self->plant)->tables[self->kind];
}

/* This and the next also answer for cells that an edit elsewhere has removed. */
static const char *heading(gpointer self, guint column)
{
    const TpnPlantTable *table = table_of(self);
    return column < tpn_plant_count_columns(table) ? tpn_plant_column_label(table, column) : "";
}

static const char *text(gpointer self, guint row, guint column)
{
    const TpnPlantTable *table = table_of(self);
    return row < tpn_plant_count_rows(table) ? tpn_plant_cell(table, row, column) : "";
}

static const char *hint(gpointer owner, guint column)
{
    return tokenplan_plant_column_help(((TokenplanTablePage *)owner)->kind, column);
}

static const char *slip(gpointer owner, guint row, guint column)
{
    TokenplanTablePage *self = owner;
    return tokenplan_plant_describe_slip(self->plant, self->kind, row, column);
}

void tokenplan_table_page_show(TokenplanTablePage *self, TokenplanPlant *plant,
                               TpnPlantTableKind table)
{
    if (table != self->kind) {
        tokenplan_grid_reset(self->grid);
        gtk_editable_set_text(self->search, "");
        tokenplan_set_name(self->grid, tpn_plant_table_label(table));
    }
    self->plant = plant;
    self->kind = table;
    tokenplan_grid_show(self->grid, &(TokenplanCells){self, tpn_plant_count_rows(table_of(self)),
                                                      tpn_plant_count_columns(table_of(self)),
                                                      .has_free_rows = TRUE, .heading = heading,
                                                      .text = text, .hint = hint, .slip = slip});
}

void tokenplan_table_page_go_to(TokenplanTablePage *self, guint row, guint column)
{
    gtk_editable_set_text(self->search, "");
    tokenplan_grid_go_to(self->grid, row, column);
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

void tokenplan_table_page_search(TokenplanTablePage *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

TokenplanGrid *tokenplan_table_page_get_grid(TokenplanTablePage *self)
{
    return self->grid;
}

static TpnPlantTable *begin_edit(TokenplanTablePage *self)
{
    TpnPlant *plant = tokenplan_plant_begin_edit(self->plant);
    return plant != NULL ? plant->tables[self->kind] : NULL;
}

static void on_cells_set(TokenplanTablePage *self, GArray *edits)
{
    TpnPlantTable *table = begin_edit(self);
    if (table == NULL)
        return;
    TPN_EACH_IN (TokenplanCellEdit, edit, edits) {
        while (edit->row >= tpn_plant_count_rows(table))
            tpn_plant_insert_row(table, TPN_NONE);
        tpn_plant_enter_cell(table, edit->row, edit->column, edit->text);
    }
    tokenplan_plant_commit(self->plant, edits->len == 1 ? _("Edit Cell") : _("Edit Cells"), FALSE);
}

static void on_rows_removed(TokenplanTablePage *self, GArray *rows)
{
    TpnPlantTable *table = begin_edit(self);
    if (table == NULL)
        return;
    for (guint r = rows->len; r > 0; r--)
        tpn_plant_remove_row(table, g_array_index(rows, guint, r - 1));
    tokenplan_plant_commit(self->plant, _("Delete Rows"), FALSE);
}

static void on_row_inserted(TokenplanTablePage *self, guint row)
{
    TpnPlantTable *table = begin_edit(self);
    if (table == NULL)
        return;
    tpn_plant_insert_row(table, row);
    tokenplan_plant_commit(self->plant, _("Insert Row"), FALSE);
}

static void on_paste_refused(TokenplanTablePage *self)
{
    tokenplan_document_notice(tokenplan_plant_get_document(self->plant),
                              _("Nothing was pasted: the cells would reach past the last column"));
}

static void on_add_row(TokenplanTablePage *self)
{
    tokenplan_grid_finish_typing(self->grid);
    tokenplan_table_page_go_to(self, TPN_NONE, 0);
}

static void on_delete_rows(TokenplanTablePage *self)
{
    tokenplan_grid_finish_typing(self->grid);
    gtk_widget_activate_action(GTK_WIDGET(self->grid), "grid.remove-rows", NULL);
}

static void on_add_note(TokenplanTablePage *self)
{
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->note_name)));
    TpnPlantTable *table = *name != '\0' ? begin_edit(self) : NULL;
    if (table == NULL)
        return;
    guint column = tpn_plant_ensure_note(table, name);
    tokenplan_plant_commit(self->plant, _("Add Column"), FALSE);
    gtk_editable_set_text(self->note_name, "");
    gtk_popover_popdown(self->note_popover);
    tokenplan_table_page_go_to(self, 0, column);
}

static void on_search_stopped(TokenplanTablePage *self)
{
    tokenplan_table_page_go_to(self, tokenplan_grid_get_row(self->grid),
                               tokenplan_grid_get_column(self->grid));
}

static gboolean tokenplan_table_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TOKENPLAN_TABLE_PAGE(widget)->grid));
}

static void tokenplan_table_page_class_init(TokenplanTablePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->grab_focus = tokenplan_table_page_grab_focus;
    g_type_ensure(TOKENPLAN_TYPE_GRID);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-table-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanTablePage, grid);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTablePage, search);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTablePage, note_name);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTablePage, note_popover);
    gtk_widget_class_bind_template_callback(widget_class, on_cells_set);
    gtk_widget_class_bind_template_callback(widget_class, on_rows_removed);
    gtk_widget_class_bind_template_callback(widget_class, on_row_inserted);
    gtk_widget_class_bind_template_callback(widget_class, on_paste_refused);
    gtk_widget_class_bind_template_callback(widget_class, on_add_row);
    gtk_widget_class_bind_template_callback(widget_class, on_delete_rows);
    gtk_widget_class_bind_template_callback(widget_class, on_add_note);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    gtk_widget_class_bind_template_callback(widget_class, gtk_widget_grab_focus);
}

static void tokenplan_table_page_init(TokenplanTablePage *self)
{
    self->kind = TPN_NO_TABLE;
    gtk_widget_init_template(GTK_WIDGET(self));
}
