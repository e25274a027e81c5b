#include "tpn-plant.h"

/* Texts are reference-counted strings, so that a copy of a large plant is cheap. */
typedef struct {
    char **cells; /* NULL for an empty one */
    guint n_cells;
    guint line;
    char *sheet;
    guint typed; /* a bit for each role, and TYPED_ROW */
} Row;

#define TYPED_ROW (1U << TPN_MAX_PLANT_ROLES)

static void free_row(gpointer data)
{
    Row *row = data;
    for (guint c = 0; c < row->n_cells; c++)
        g_clear_pointer(&row->cells[c], g_ref_string_release);
    g_clear_pointer(&row->sheet, g_ref_string_release);
    g_free(row->cells);
    g_free(row);
}

static char *share(char *text)
{
    return text != NULL ? g_ref_string_acquire(text) : NULL;
}

static Row *copy_row(const Row *row)
{
    Row *copy = g_new(Row, 1);
    *copy =
        (Row){g_new(char *, row->n_cells), row->n_cells, row->line, share(row->sheet), row->typed};
    for (guint c = 0; c < row->n_cells; c++)
        copy->cells[c] = share(row->cells[c]);
    return copy;
}

TpnPlant *tpn_plant_new(void)
{
    TpnPlant *plant = g_new(TpnPlant, 1);
    *plant = (TpnPlant){.clock = TPN_PLANT_CLOCK_INIT, .mapping = tpn_plant_mapping_new()};
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        plant->tables[kind] = g_new(TpnPlantTable, 1);
        *plant->tables[kind] = (TpnPlantTable){kind, g_ptr_array_new_with_free_func(g_free),
                                               g_ptr_array_new_with_free_func(free_row)};
    }
    return plant;
}

TpnPlant *tpn_plant_copy(const TpnPlant *plant)
{
    TpnPlant *copy = tpn_plant_new();
    copy->clock = plant->clock;
    tpn_plant_mapping_add_all(copy->mapping, plant->mapping);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        const TpnPlantTable *table = plant->tables[kind];
        copy->tables[kind]->is_exported = table->is_exported;
        for (guint n = 0; n < table->notes->len; n++)
            g_ptr_array_add(copy->tables[kind]->notes, g_strdup(table->notes->pdata[n]));
        for (guint r = 0; r < table->rows->len; r++)
            g_ptr_array_add(copy->tables[kind]->rows, copy_row(table->rows->pdata[r]));
    }
    return copy;
}

void tpn_plant_free(TpnPlant *plant)
{
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        g_ptr_array_unref(plant->tables[kind]->notes);
        g_ptr_array_unref(plant->tables[kind]->rows);
        g_free(plant->tables[kind]);
    }
    tpn_plant_mapping_free(plant->mapping);
    g_free(plant);
}

guint tpn_plant_count_columns(const TpnPlantTable *table)
{
    return tpn_plant_count_roles(table->kind) + table->notes->len;
}

const char *tpn_plant_column_label(const TpnPlantTable *table, guint column)
{
    guint n_roles = tpn_plant_count_roles(table->kind);
    return column < n_roles ? tpn_plant_role_label(table->kind, column)
                            : table->notes->pdata[column - n_roles];
}

const char *tpn_plant_column_key(const TpnPlantTable *table, guint column)
{
    const char *key = tpn_plant_role(table->kind, column)->key;
    return key != NULL ? key : tpn_plant_column_label(table, column);
}

guint tpn_plant_ensure_note(TpnPlantTable *table, const char *header)
{
    guint index = table->notes->len;
    if (!g_ptr_array_find_with_equal_func(table->notes, header, g_str_equal, &index))
        g_ptr_array_add(table->notes, g_strdup(header));
    return tpn_plant_count_roles(table->kind) + index;
}

const char *tpn_plant_cell(const TpnPlantTable *table, guint row, guint column)
{
    const Row *self = table->rows->pdata[row];
    return column < self->n_cells && self->cells[column] != NULL ? self->cells[column] : "";
}

void tpn_plant_set_cell(TpnPlantTable *table, guint row, guint column, const char *text)
{
    g_return_if_fail(row < table->rows->len && column < tpn_plant_count_columns(table));
    Row *self = table->rows->pdata[row];
    if (g_str_equal(text, tpn_plant_cell(table, row, column)))
        return;
    tpn_plant_mark_typed(table, row, column);
    char *kept = *text != '\0' ? g_ref_string_new(text) : NULL;
    if (column >= self->n_cells) {
        guint wanted = MAX(column + 1, tpn_plant_count_roles(table->kind));
        self->cells = g_renew(char *, self->cells, wanted);
        while (self->n_cells < wanted)
            self->cells[self->n_cells++] = NULL;
    }
    g_clear_pointer(&self->cells[column], g_ref_string_release);
    self->cells[column] = kept;
}

gboolean tpn_plant_row_is_empty(const TpnPlantTable *table, guint row)
{
    const Row *self = table->rows->pdata[row];
    for (guint c = 0; c < self->n_cells; c++)
        if (self->cells[c] != NULL)
            return FALSE;
    return TRUE;
}

guint tpn_plant_insert_row(TpnPlantTable *table, guint row)
{
    row = MIN(row, table->rows->len);
    g_ptr_array_insert(table->rows, (int)row, g_new0(Row, 1));
    tpn_plant_mark_typed(table, row, TPN_NONE);
    return row;
}

void tpn_plant_remove_row(TpnPlantTable *table, guint row)
{
    g_ptr_array_remove_index(table->rows, row);
}

guint tpn_plant_append_copy(TpnPlantTable *table, const TpnPlantTable *from, guint row)
{
    guint added = tpn_plant_insert_row(table, TPN_NONE);
    for (guint c = 0; c < tpn_plant_count_columns(from); c++) {
        guint column = c < tpn_plant_count_roles(from->kind)
                           ? c
                           : tpn_plant_ensure_note(table, tpn_plant_column_label(from, c));
        tpn_plant_set_cell(table, added, column, tpn_plant_cell(from, row, c));
    }
    const Row *source = from->rows->pdata[row];
    ((Row *)table->rows->pdata[added])->typed = source->typed;
    if (source->sheet != NULL)
        tpn_plant_set_source(table, added, source->sheet, source->line);
    return added;
}

void tpn_plant_set_source(TpnPlantTable *table, guint row, const char *sheet, guint line)
{
    Row *self = table->rows->pdata[row];
    char *kept = g_ref_string_new_intern(sheet);
    g_clear_pointer(&self->sheet, g_ref_string_release);
    self->sheet = kept;
    self->line = line;
}

const char *tpn_plant_source(const TpnPlantTable *table, guint row, guint *line)
{
    const Row *self = table->rows->pdata[row];
    *line = self->sheet != NULL ? self->line : row + 1;
    return self->sheet;
}

static guint bit_of(const TpnPlantTable *table, guint column)
{
    if (column == TPN_NONE)
        return TYPED_ROW;
    return column < tpn_plant_count_roles(table->kind) ? 1U << column : 0;
}

gboolean tpn_plant_is_typed(const TpnPlantTable *table, guint row, guint column)
{
    return (((const Row *)table->rows->pdata[row])->typed & (bit_of(table, column) | TYPED_ROW)) !=
           0;
}

void tpn_plant_mark_typed(TpnPlantTable *table, guint row, guint column)
{
    ((Row *)table->rows->pdata[row])->typed |= bit_of(table, column);
}

void tpn_plant_mark_exported(TpnPlantTable *table)
{
    for (guint r = 0; r < table->rows->len; r++)
        ((Row *)table->rows->pdata[r])->typed = 0;
}
