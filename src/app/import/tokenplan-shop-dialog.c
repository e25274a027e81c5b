#include "tokenplan-shop-dialog.h"

#include "tokenplan-announce.h"
#include "tokenplan-dialogs.h"

#include <glib/gi18n.h>

/* Every cell is quoted, and has no line break, so the text splits again without a parser. */
#define HEADER "job\tstep\tmachine\tduration\tdue\tcapacity\n"
#define FIRST_ROWS 6

static const struct {
    const char *label;
    int width;
} columns[] = {{N_("Job"), 12},     {N_("Step"), 4}, {N_("Machine"), 12},
               {N_("Duration"), 7}, {N_("Due"), 7},  {N_("How many machines"), 4}};

struct _TokenplanShopDialog {
    AdwWindow parent_instance;
    TokenplanImportFunc on_accept;
    TokenplanInput *input;
    GCancellable *previewing;
    int n_rows;
    gboolean is_filling;
    gboolean is_edited;

    GtkWidget *accept_button;
    GtkGrid *grid;
    GtkCheckButton *no_buffers;
    GtkDropDown *unit;
    GtkLabel *report;
};

G_DEFINE_FINAL_TYPE(TokenplanShopDialog, tokenplan_shop_dialog, ADW_TYPE_WINDOW)

gboolean tokenplan_shop_dialog_made(const TokenplanInput *input)
{
    return input->text != NULL && g_str_has_prefix(input->text, HEADER "\"");
}

/* The grid's first row holds the headings, and its first column the rows' numbers. */
static GtkEditable *cell_at(TokenplanShopDialog *self, int row, gsize column)
{
    return GTK_EDITABLE(gtk_grid_get_child_at(self->grid, (int)column + 1, row + 1));
}

static char *write_table(TokenplanShopDialog *self)
{
    GString *text = g_string_new(HEADER);
    for (int row = 0; row < self->n_rows; row++) {
        for (gsize c = 0; c < G_N_ELEMENTS(columns); c++) {
            g_autoptr(GString) cell = g_string_new(gtk_editable_get_text(cell_at(self, row, c)));
            g_strdelimit(cell->str, "\t\r\n", ' ');
            g_string_replace(cell, "\"", "\"\"", 0);
            g_string_append_printf(text, "\"%s\"%c", cell->str,
                                   c + 1 < G_N_ELEMENTS(columns) ? '\t' : '\n');
        }
    }
    return g_string_free(text, FALSE);
}

static gboolean row_is_empty(TokenplanShopDialog *self, int row)
{
    for (gsize c = 0; c < G_N_ELEMENTS(columns); c++)
        if (*gtk_editable_get_text(cell_at(self, row, c)) != '\0')
            return FALSE;
    return TRUE;
}

static void on_previewed(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(TokenplanImportTask) import = tokenplan_import_task_finish(result);
    if (import == NULL)
        return;
    TokenplanShopDialog *self = data;
    tokenplan_import_task_show(import->succeeded, import->report, self->report,
                               self->accept_button);
}

static void add_row(TokenplanShopDialog *self);

static void on_edited(TokenplanShopDialog *self)
{
    if (self->is_filling)
        return;
    self->is_edited = TRUE;
    if (!row_is_empty(self, self->n_rows - 1))
        add_row(self);
    g_autofree char *text = write_table(self);
    g_clear_pointer(&self->input, tokenplan_input_free);
    self->input = tokenplan_input_new_for_text(_("New Shop"), text);
    self->input->options.unit = (int)gtk_drop_down_get_selected(self->unit) - 1;
    self->input->options.has_no_buffers = gtk_check_button_get_active(self->no_buffers);
    gtk_widget_set_sensitive(self->accept_button, FALSE);
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
    self->previewing = g_cancellable_new();
    tokenplan_import_task_async(self->input, TOKENPLAN_IMPORT_TASK_PREVIEW, self->previewing,
                                on_previewed, self);
}

/* As in a spreadsheet, Return moves down. */
static void on_cell_activated(TokenplanShopDialog *self, GtkWidget *cell)
{
    int column = 0;
    int row = 0;
    gtk_grid_query_child(self->grid, cell, &column, &row, NULL, NULL);
    if (row < self->n_rows)
        gtk_widget_grab_focus(gtk_grid_get_child_at(self->grid, column, row + 1));
}

static void add_row(TokenplanShopDialog *self)
{
    int row = ++self->n_rows;
    /* As messages count lines, where the headings are the first. */
    g_autofree char *number = g_strdup_printf("%d", row + 1);
    GtkWidget *label = gtk_label_new(number);
    gtk_widget_add_css_class(label, "dim-label");
    gtk_grid_attach(self->grid, label, 0, row, 1, 1);
    for (int c = 0; c < (int)G_N_ELEMENTS(columns); c++) {
        GtkWidget *cell = g_object_new(GTK_TYPE_ENTRY, "width-chars", columns[c].width,
                                       "max-width-chars", columns[c].width, "hexpand", TRUE, NULL);
        g_autofree char *name = g_strdup_printf(_("%s, row %d"), _(columns[c].label), row + 1);
        tokenplan_set_name(cell, name);
        g_signal_connect_swapped(cell, "changed", G_CALLBACK(on_edited), self);
        g_signal_connect_swapped(cell, "activate", G_CALLBACK(on_cell_activated), self);
        gtk_grid_attach(self->grid, cell, c + 1, row, 1, 1);
    }
}

static void fill(TokenplanShopDialog *self, const TokenplanInput *earlier)
{
    g_auto(GStrv) lines = g_strsplit(earlier->text + strlen(HEADER), "\n", -1);
    for (int row = 0; lines[row] != NULL && *lines[row] != '\0'; row++) {
        g_auto(GStrv) cells = g_strsplit(lines[row], "\t", G_N_ELEMENTS(columns));
        if (row == self->n_rows)
            add_row(self);
        for (gsize c = 0; cells[c] != NULL && strlen(cells[c]) >= 2; c++) {
            g_autoptr(GString) text = g_string_new_len(cells[c] + 1, (gssize)strlen(cells[c]) - 2);
            g_string_replace(text, "\"\"", "\"", 0);
            gtk_editable_set_text(cell_at(self, row, c), text->str);
        }
    }
    gtk_drop_down_set_selected(self->unit, earlier->options.unit + 1);
    gtk_check_button_set_active(self->no_buffers, earlier->options.has_no_buffers);
}

GtkWindow *tokenplan_shop_dialog_show(GtkWindow *window, const TokenplanInput *earlier,
                                      TokenplanImportFunc on_accept)
{
    TokenplanShopDialog *self =
        g_object_new(TOKENPLAN_TYPE_SHOP_DIALOG, "transient-for", window, NULL);
    self->on_accept = on_accept;
    if (earlier != NULL)
        fill(self, earlier);
    self->is_filling = FALSE;
    if (earlier != NULL)
        on_edited(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(cell_at(self, 0, 0)));
    self->is_edited = FALSE;
    gtk_window_present(GTK_WINDOW(self));
    return GTK_WINDOW(self);
}

static void on_accept_clicked(TokenplanShopDialog *self)
{
    self->on_accept(gtk_window_get_transient_for(GTK_WINDOW(self)), self->input);
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean tokenplan_shop_dialog_close_request(GtkWindow *window)
{
    TokenplanShopDialog *self = TOKENPLAN_SHOP_DIALOG(window);
    gboolean has_text = FALSE;
    for (int row = 0; row < self->n_rows; row++)
        has_text |= !row_is_empty(self, row);
    if (!self->is_edited || !has_text)
        return GTK_WINDOW_CLASS(tokenplan_shop_dialog_parent_class)->close_request(window);
    tokenplan_ask_to_abandon(window, _("Discard the Table?"), _("What you typed will be lost."));
    return TRUE;
}

static void tokenplan_shop_dialog_dispose(GObject *object)
{
    TokenplanShopDialog *self = TOKENPLAN_SHOP_DIALOG(object);
    self->is_filling = TRUE;
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
    g_clear_pointer(&self->input, tokenplan_input_free);
    G_OBJECT_CLASS(tokenplan_shop_dialog_parent_class)->dispose(object);
}

static void tokenplan_shop_dialog_class_init(TokenplanShopDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_shop_dialog_dispose;
    GTK_WINDOW_CLASS(class)->close_request = tokenplan_shop_dialog_close_request;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-shop-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanShopDialog, accept_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanShopDialog, grid);
    gtk_widget_class_bind_template_child(widget_class, TokenplanShopDialog, no_buffers);
    gtk_widget_class_bind_template_child(widget_class, TokenplanShopDialog, unit);
    gtk_widget_class_bind_template_child(widget_class, TokenplanShopDialog, report);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_accept_clicked);
}

static void tokenplan_shop_dialog_init(TokenplanShopDialog *self)
{
    self->is_filling = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    tokenplan_describe_by(self->accept_button, self->report);
    for (int c = 0; c < (int)G_N_ELEMENTS(columns); c++) {
        GtkWidget *heading =
            g_object_new(GTK_TYPE_LABEL, "label", _(columns[c].label), "xalign", 0.0, NULL);
        gtk_widget_add_css_class(heading, "heading");
        gtk_grid_attach(self->grid, heading, c + 1, 0, 1, 1);
    }
    while (self->n_rows < FIRST_ROWS)
        add_row(self);
}
