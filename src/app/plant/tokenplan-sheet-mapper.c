#include "tokenplan-sheet-mapper.h"

#include "tokenplan-announce.h"

#include <glib/gi18n.h>

#define SAMPLE_ROWS 3
#define MOST_COLUMNS 200
#define MOST_WORDS 50
#define NAME_KEY "tokenplan-name"

struct _TokenplanSheetMapper {
    AdwBin parent_instance;
    gboolean is_showing;
    char *sheet; /* this and the next: what the columns' choices were made for */
    TpnPlantTableKind table;
    char *shown_words;

    GtkListBox *sheets;
    GtkDropDown *use;
    GtkGrid *columns;
    GtkWidget *priorities;
    GtkGrid *words;
};

G_DEFINE_FINAL_TYPE(TokenplanSheetMapper, tokenplan_sheet_mapper, ADW_TYPE_BIN)

static void map(TokenplanSheetMapper *self, TpnMapKind kind, const char *name, const char *meaning)
{
    if (!self->is_showing && name != NULL)
        g_signal_emit_by_name(self, "mapped",
                              &(TpnMapEntry){kind, kind == TPN_MAP_COLUMN ? self->sheet : "",
                                             (char *)name, (char *)meaning});
}

static void on_use_chosen(TokenplanSheetMapper *self)
{
    TpnPlantTableKind table = (int)gtk_drop_down_get_selected(self->use) - 1;
    map(self, TPN_MAP_SHEET, self->sheet,
        table != TPN_NO_TABLE ? tpn_plant_table_key(table) : TPN_MEANS_IGNORE);
}

/* The list begins with TPN_ROLE_IGNORED and TPN_ROLE_NOTE. */
static void on_role_chosen(TokenplanSheetMapper *self, GParamSpec *spec, GtkDropDown *choice)
{
    int role = (int)gtk_drop_down_get_selected(choice) + TPN_ROLE_IGNORED;
    map(self, TPN_MAP_COLUMN, g_object_get_data(G_OBJECT(choice), NAME_KEY),
        role == TPN_ROLE_IGNORED ? TPN_MEANS_IGNORE
        : role == TPN_ROLE_NOTE  ? TPN_MEANS_NOTE
                                 : tpn_plant_role(self->table, role)->key);
}

static void on_weight_chosen(TokenplanSheetMapper *self, GParamSpec *spec, GtkDropDown *choice)
{
    map(self, TPN_MAP_WEIGHT, g_object_get_data(G_OBJECT(choice), NAME_KEY),
        gtk_drop_down_get_selected(choice) > 0
            ? gtk_string_object_get_string(gtk_drop_down_get_selected_item(choice))
            : NULL);
}

static void on_sheet_selected(TokenplanSheetMapper *self, GtkListBoxRow *row)
{
    if (row != NULL && !self->is_showing)
        g_signal_emit_by_name(self, "sheet-chosen");
}

static GtkWidget *new_label(const char *text, const char *style)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                        PANGO_ELLIPSIZE_END, "css-classes", (const char *[]){style, NULL}, NULL);
}

static void empty_grid(GtkGrid *grid)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(grid))) != NULL;)
        gtk_grid_remove(grid, child);
}

/* A row of a name and its drop-down, which takes the list. */
static GtkWidget *add_choice(GtkGrid *grid, int row, const char *name, GtkStringList *list)
{
    GtkWidget *choice = gtk_drop_down_new(G_LIST_MODEL(list), NULL);
    GtkWidget *label = new_label(name, "heading");
    gtk_label_set_width_chars(GTK_LABEL(label), (int)MIN(g_utf8_strlen(name, -1), 24));
    g_object_set_data_full(G_OBJECT(choice), NAME_KEY, g_strdup(name), g_free);
    tokenplan_set_name(choice, name);
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    gtk_grid_attach(grid, choice, 1, row, 1, 1);
    return choice;
}

static char *list_samples(const TpnPlantSheet *sheet, guint column)
{
    const char *found[SAMPLE_ROWS + 1] = {0};
    guint count = 0;
    guint first = sheet->header != TPN_NONE ? sheet->header + 1 : 0;
    for (guint row = first; row < sheet->cells->rows->len && count < SAMPLE_ROWS; row++) {
        const char *text = tpn_table_cell(sheet->cells, row, column);
        if (*text != '\0' && !g_strv_contains(found, text))
            found[count++] = text;
    }
    return g_strdelimit(g_strjoinv("  ·  ", (char **)found), "\n", ' ');
}

static void add_column(TokenplanSheetMapper *self, const TpnPlantSheet *sheet, guint column)
{
    GtkStringList *roles =
        gtk_string_list_new((const char *[]){_("Leave out"), _("Keep as a note"), NULL});
    for (guint role = 0; role < tpn_plant_count_roles(sheet->table); role++)
        gtk_string_list_append(roles, tpn_plant_role_label(sheet->table, role));
    GtkWidget *choice =
        add_choice(self->columns, (int)column,
                   g_array_index(sheet->columns, TpnSheetColumn, column).header, roles);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(on_role_chosen), self);
    g_autofree char *samples = list_samples(sheet, column);
    gtk_grid_attach(self->columns, new_label(samples, "dim-label"), 2, (int)column, 1, 1);
    tokenplan_set_description(choice, samples);
}

/* The choices stay while they can, and with them the focus. */
static void show_columns(TokenplanSheetMapper *self, const TpnPlantSheet *sheet)
{
    guint count =
        sheet->table != TPN_NO_TABLE ? MIN(tpn_list_length(sheet->columns), MOST_COLUMNS) : 0;
    gboolean is_same = sheet->table == self->table && g_strcmp0(sheet->name, self->sheet) == 0;
    for (guint c = 0; c < count && is_same; c++) {
        GtkWidget *choice = gtk_grid_get_child_at(self->columns, 1, (int)c);
        is_same =
            choice != NULL && g_str_equal(g_object_get_data(G_OBJECT(choice), NAME_KEY),
                                          g_array_index(sheet->columns, TpnSheetColumn, c).header);
    }
    g_free(self->sheet);
    self->sheet = g_strdup(sheet->name);
    self->table = sheet->table;
    gtk_drop_down_set_selected(self->use, sheet->table + 1);
    if (!is_same)
        empty_grid(self->columns);
    for (guint c = 0; c < count; c++) {
        if (!is_same)
            add_column(self, sheet, c);
        gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_grid_get_child_at(self->columns, 1, (int)c)),
                                   g_array_index(sheet->columns, TpnSheetColumn, c).role -
                                       TPN_ROLE_IGNORED);
    }
}

static void add_word(TokenplanSheetMapper *self, int row, const char *word, gint64 weight)
{
    static const gint64 usual[] = {1, 2, 3, 5, 10, 20, 100};
    GtkStringList *weights = gtk_string_list_new((const char *[]){_("Choose…"), NULL});
    guint chosen = 0;
    for (gsize u = 0; u <= G_N_ELEMENTS(usual); u++) {
        gint64 offered = u < G_N_ELEMENTS(usual) ? usual[u] : chosen == 0 ? weight : TPN_UNSET;
        g_autofree char *text = g_strdup_printf("%" PRId64, offered);
        if (offered != TPN_UNSET)
            gtk_string_list_append(weights, text);
        chosen = offered == weight && weight != TPN_UNSET ? u + 1 : chosen;
    }
    GtkWidget *choice = add_choice(self->words, row, word, weights);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(choice), chosen);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(on_weight_chosen), self);
}

static void show_words(TokenplanSheetMapper *self, const TpnPlant *plant)
{
    g_auto(GStrv) words = tpn_plant_priority_words(plant);
    g_autofree char *before = self->shown_words;
    self->shown_words = g_strjoinv("\n", words);
    gtk_widget_set_visible(self->priorities, *words != NULL && self->table == TPN_ORDERS);
    if (g_strcmp0(before, self->shown_words) == 0)
        return;
    empty_grid(self->words);
    for (int w = 0; words[w] != NULL && w < MOST_WORDS; w++)
        add_word(self, w, words[w], tpn_plant_weight_of(plant->mapping, words[w]));
}

static void show_sheet_row(TokenplanSheetMapper *self, guint index, const TpnPlantSheet *sheet)
{
    if (gtk_list_box_get_row_at_index(self->sheets, (int)index) == NULL) {
        GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
        gtk_box_append(box, new_label(sheet->name, NULL));
        gtk_box_append(box, new_label("", "caption"));
        gtk_widget_add_css_class(gtk_widget_get_last_child(GTK_WIDGET(box)), "dim-label");
        gtk_list_box_append(self->sheets, GTK_WIDGET(box));
    }
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->sheets, (int)index);
    guint rows = sheet->cells->rows->len - (sheet->header != TPN_NONE ? sheet->header + 1 : 0);
    g_autofree char *count = g_strdup_printf(ngettext("%u row", "%u rows", rows), rows);
    g_autofree char *use = g_strjoin(
        " · ", sheet->table != TPN_NO_TABLE ? tpn_plant_table_label(sheet->table) : _("Not used"),
        count, NULL);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(gtk_list_box_row_get_child(row))), use);
    g_object_set_data_full(G_OBJECT(row), NAME_KEY, g_strdup(sheet->name), g_free);
    tokenplan_set_name(row, sheet->name);
    tokenplan_set_description(row, use);
}

void tokenplan_sheet_mapper_show(TokenplanSheetMapper *self, const TpnPlantImport *import,
                                 const TpnPlant *plant)
{
    self->is_showing = TRUE;
    int first = -1;
    for (guint s = 0; s < import->sheets->len; s++) {
        const TpnPlantSheet *sheet = import->sheets->pdata[s];
        show_sheet_row(self, s, sheet);
        first = first < 0 && sheet->table == TPN_ORDERS ? (int)s : first;
    }
    if (gtk_list_box_get_selected_row(self->sheets) == NULL)
        gtk_list_box_select_row(self->sheets,
                                gtk_list_box_get_row_at_index(self->sheets, MAX(first, 0)));
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->sheets);
    if (row != NULL)
        show_columns(self, import->sheets->pdata[gtk_list_box_row_get_index(row)]);
    show_words(self, plant);
    self->is_showing = FALSE;
}

void tokenplan_sheet_mapper_choose(TokenplanSheetMapper *self, const char *sheet)
{
    GtkListBoxRow *row = NULL;
    for (int s = 0; (row = gtk_list_box_get_row_at_index(self->sheets, s)) != NULL; s++)
        if (g_strcmp0(g_object_get_data(G_OBJECT(row), NAME_KEY), sheet) == 0)
            gtk_list_box_select_row(self->sheets, row);
}

static void tokenplan_sheet_mapper_dispose(GObject *object)
{
    TokenplanSheetMapper *self = TOKENPLAN_SHEET_MAPPER(object);
    self->is_showing = TRUE;
    g_clear_pointer(&self->sheet, g_free);
    g_clear_pointer(&self->shown_words, g_free);
    G_OBJECT_CLASS(tokenplan_sheet_mapper_parent_class)->dispose(object);
}

static void tokenplan_sheet_mapper_class_init(TokenplanSheetMapperClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_sheet_mapper_dispose;
    g_signal_new("mapped", TOKENPLAN_TYPE_SHEET_MAPPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_signal_new("sheet-chosen", TOKENPLAN_TYPE_SHEET_MAPPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                 NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-sheet-mapper.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSheetMapper, sheets);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSheetMapper, use);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSheetMapper, columns);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSheetMapper, priorities);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSheetMapper, words);
    gtk_widget_class_bind_template_callback(widget_class, on_use_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_sheet_selected);
}

static void tokenplan_sheet_mapper_init(TokenplanSheetMapper *self)
{
    self->is_showing = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) uses = gtk_string_list_new((const char *[]){_("Not used"), NULL});
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        gtk_string_list_append(uses, tpn_plant_table_label(kind));
    gtk_drop_down_set_model(self->use, G_LIST_MODEL(uses));
}
