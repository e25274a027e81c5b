#include "tokenplan-matrix-page.h"

#include "tokenplan-grid.h"
#include "tokenplan-name-choice.h"
#include "tpn-changeover-matrix.h"

#include <glib/gi18n.h>

struct _TokenplanMatrixPage {
    AdwBin parent_instance;
    TokenplanPlant *plant;
    TpnChangeoverMatrix *matrix;

    GtkDropDown *resource;
    TokenplanGrid *grid;
};

G_DEFINE_FINAL_TYPE(TokenplanMatrixPage, tokenplan_matrix_page, ADW_TYPE_BIN)

static const char *family(gpointer owner, guint index)
{
    const char *name = ((TokenplanMatrixPage *)owner)->matrix->families->texts->pdata[index];
    return g_str_equal(name, TPN_ANY_FAMILY) ? _("Any other") : name;
}

static const char *text(gpointer owner, guint from, guint to)
{
    TokenplanMatrixPage *self = owner;
    const TpnPlantTable *table = tokenplan_plant_get_tables(self->plant)->tables[TPN_CHANGEOVERS];
    guint row = tpn_changeover_matrix_row(self->matrix, from, to);
    return row < tpn_plant_count_rows(table) ? tpn_plant_cell(table, row, TPN_CHANGEOVERS_TIME)
                                             : "";
}

static const char *slip(gpointer owner, guint from, guint to)
{
    TokenplanMatrixPage *self = owner;
    guint row = tpn_changeover_matrix_row(self->matrix, from, to);
    const char *found = NULL;
    for (guint column = 0; row != TPN_NONE && found == NULL && column <= TPN_CHANGEOVERS_NEEDS;
         column++)
        found = tokenplan_plant_describe_slip(self->plant, TPN_CHANGEOVERS, row, column);
    return found;
}

static void on_resource_chosen(TokenplanMatrixPage *self)
{
    const char *resource = tokenplan_name_choice_get(self->resource);
    if (self->plant == NULL)
        return;
    g_autoptr(TpnChangeoverMatrix) old = self->matrix;
    self->matrix = tpn_changeover_matrix_new(tokenplan_plant_get_tables(self->plant),
                                             resource != NULL ? resource : "");
    guint count = resource != NULL ? self->matrix->families->texts->len : 0;
    tokenplan_grid_show(self->grid,
                        &(TokenplanCells){self, count, count, .heading = family, .text = text,
                                          .row_name = family, .slip = slip});
}

void tokenplan_matrix_page_show(TokenplanMatrixPage *self, TokenplanPlant *plant)
{
    self->plant = plant;
    tokenplan_name_choice_offer(self->resource,
                                tpn_changeover_resources(tokenplan_plant_get_tables(plant)));
    on_resource_chosen(self);
}

static void on_cells_set(TokenplanMatrixPage *self, GArray *edits)
{
    TpnPlant *plant = tokenplan_plant_begin_edit(self->plant);
    if (plant == NULL)
        return;
    TPN_EACH_IN (TokenplanCellEdit, edit, edits)
        tpn_changeover_matrix_enter(self->matrix, plant, edit->row, edit->column, edit->text);
    tokenplan_plant_commit(self->plant, _("Set Changeover"), FALSE);
}

static void on_paste_refused(TokenplanMatrixPage *self)
{
    tokenplan_document_notice(tokenplan_plant_get_document(self->plant),
                              _("Nothing was pasted: the cells would reach past the matrix"));
}

static gboolean tokenplan_matrix_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TOKENPLAN_MATRIX_PAGE(widget)->grid));
}

static void tokenplan_matrix_page_dispose(GObject *object)
{
    TokenplanMatrixPage *self = TOKENPLAN_MATRIX_PAGE(object);
    self->plant = NULL;
    G_OBJECT_CLASS(tokenplan_matrix_page_parent_class)->dispose(object);
    g_clear_pointer(&self->matrix, tpn_changeover_matrix_free);
}

static void tokenplan_matrix_page_class_init(TokenplanMatrixPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_matrix_page_dispose;
    widget_class->grab_focus = tokenplan_matrix_page_grab_focus;
    g_type_ensure(TOKENPLAN_TYPE_GRID);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-matrix-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanMatrixPage, resource);
    gtk_widget_class_bind_template_child(widget_class, TokenplanMatrixPage, grid);
    gtk_widget_class_bind_template_callback(widget_class, on_resource_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_cells_set);
    gtk_widget_class_bind_template_callback(widget_class, on_paste_refused);
}

static void tokenplan_matrix_page_init(TokenplanMatrixPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
