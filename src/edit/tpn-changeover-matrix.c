#include "tpn-changeover-matrix.h"

#include "tpn-plant-spelling.h"
#include "tpn-plant-values.h"

#define LIST_SEPARATORS ",;|"

static void add_listed(TpnNames *names, const char *list)
{
    g_auto(GStrv) parts = tpn_split_names(list, LIST_SEPARATORS);
    for (char **part = parts; *part != NULL; part++)
        tpn_names_add(names, *part);
}

static gboolean lists_any(const char *list, const TpnNames *names)
{
    g_auto(GStrv) parts = tpn_split_names(list, LIST_SEPARATORS);
    for (char **part = parts; *part != NULL; part++)
        if (tpn_names_find(names, *part) != TPN_NONE)
            return TRUE;
    return tpn_names_find(names, list) != TPN_NONE;
}

GStrv tpn_changeover_resources(const TpnPlant *plant)
{
    const TpnPlantTable *routings = plant->tables[TPN_ROUTINGS];
    g_autoptr(TpnNames) names = tpn_names_new();
    tpn_names_add_column(names, plant->tables[TPN_CHANGEOVERS], TPN_CHANGEOVERS_RESOURCE);
    tpn_names_add_column(names, plant->tables[TPN_RESOURCES], TPN_RESOURCES_RESOURCE);
    for (guint row = 0; row < tpn_plant_count_rows(routings); row++)
        if (*tpn_plant_cell(routings, row, TPN_ROUTINGS_FAMILY) != '\0')
            add_listed(names, tpn_plant_cell(routings, row, TPN_ROUTINGS_RESOURCE));
    return tpn_names_list(names);
}

/* A routing may call it by its group, and it may be a group itself. */
static void add_families_of_work(TpnChangeoverMatrix *matrix, const TpnPlant *plant)
{
    const TpnPlantTable *resources = plant->tables[TPN_RESOURCES];
    const TpnPlantTable *routings = plant->tables[TPN_ROUTINGS];
    g_autoptr(TpnNames) own = tpn_names_new();
    g_autoptr(TpnNames) callings = tpn_names_new();
    tpn_names_add(own, matrix->resource);
    tpn_names_add(callings, matrix->resource);
    for (guint row = 0; row < tpn_plant_count_rows(resources); row++) {
        const char *name = tpn_plant_cell(resources, row, TPN_RESOURCES_RESOURCE);
        const char *groups = tpn_plant_cell(resources, row, TPN_RESOURCES_GROUPS);
        if (!tpn_name_equal(name, matrix->resource) && !lists_any(groups, own))
            continue;
        tpn_names_add(callings, name);
        add_listed(callings, groups);
        tpn_names_add(matrix->families, tpn_plant_cell(resources, row, TPN_RESOURCES_FAMILY));
    }
    for (guint row = 0; row < tpn_plant_count_rows(routings); row++) {
        const char *family = tpn_plant_cell(routings, row, TPN_ROUTINGS_FAMILY);
        if (*family != '\0' &&
            (lists_any(tpn_plant_cell(routings, row, TPN_ROUTINGS_RESOURCE), callings) ||
             lists_any(tpn_plant_cell(routings, row, TPN_ROUTINGS_ALTERNATIVE), callings)))
            tpn_names_add(matrix->families, family);
    }
}

static gboolean is_own_row(const TpnChangeoverMatrix *matrix, const TpnPlantTable *table, guint row)
{
    return tpn_name_equal(tpn_plant_cell(table, row, TPN_CHANGEOVERS_RESOURCE), matrix->resource);
}

static gpointer key_of_pair(const TpnChangeoverMatrix *matrix, guint from, guint to)
{
    return from == TPN_NONE || to == TPN_NONE
               ? NULL
               : GSIZE_TO_POINTER((gsize)from * matrix->families->texts->len + to + 1);
}

static gpointer key_of_row(const TpnChangeoverMatrix *matrix, const TpnPlantTable *table, guint row)
{
    return key_of_pair(
        matrix, tpn_names_find(matrix->families, tpn_plant_cell(table, row, TPN_CHANGEOVERS_FROM)),
        tpn_names_find(matrix->families, tpn_plant_cell(table, row, TPN_CHANGEOVERS_TO)));
}

/* The families are sorted, so that none moves when a time is typed or removed. */
static void sort_families(TpnChangeoverMatrix *matrix)
{
    g_autoptr(TpnNames) found = matrix->families;
    g_autoptr(GList) sorted =
        g_list_sort(g_hash_table_get_keys(found->positions), (GCompareFunc)g_utf8_collate);
    matrix->families = tpn_names_new();
    for (const GList *item = sorted; item != NULL; item = item->next)
        if (!g_str_equal(item->data, TPN_ANY_FAMILY))
            tpn_names_add(matrix->families, item->data);
    tpn_names_add(matrix->families, TPN_ANY_FAMILY);
}

TpnChangeoverMatrix *tpn_changeover_matrix_new(const TpnPlant *plant, const char *resource)
{
    const TpnPlantTable *table = plant->tables[TPN_CHANGEOVERS];
    TpnChangeoverMatrix *matrix = g_new(TpnChangeoverMatrix, 1);
    *matrix =
        (TpnChangeoverMatrix){g_strdup(resource), tpn_names_new(), g_hash_table_new(NULL, NULL)};
    add_families_of_work(matrix, plant);
    for (guint row = 0; row < tpn_plant_count_rows(table); row++) {
        if (is_own_row(matrix, table, row)) {
            tpn_names_add(matrix->families, tpn_plant_cell(table, row, TPN_CHANGEOVERS_FROM));
            tpn_names_add(matrix->families, tpn_plant_cell(table, row, TPN_CHANGEOVERS_TO));
        }
    }
    sort_families(matrix);
    for (guint row = tpn_plant_count_rows(table); row > 0; row--)
        if (is_own_row(matrix, table, row - 1))
            g_hash_table_insert(matrix->rows, key_of_row(matrix, table, row - 1),
                                GUINT_TO_POINTER(row));
    return matrix;
}

void tpn_changeover_matrix_free(TpnChangeoverMatrix *matrix)
{
    g_free(matrix->resource);
    tpn_names_free(matrix->families);
    g_hash_table_unref(matrix->rows);
    g_free(matrix);
}

guint tpn_changeover_matrix_row(const TpnChangeoverMatrix *matrix, guint from, guint to)
{
    guint row = GPOINTER_TO_UINT(g_hash_table_lookup(matrix->rows, key_of_pair(matrix, from, to)));
    return row > 0 ? row - 1 : TPN_NONE;
}

void tpn_changeover_matrix_enter(const TpnChangeoverMatrix *matrix, TpnPlant *plant, guint from,
                                 guint to, const char *typed)
{
    TpnPlantTable *table = plant->tables[TPN_CHANGEOVERS];
    const char *needs = NULL;
    for (guint row = 0; row < tpn_plant_count_rows(table); row++) {
        if (!is_own_row(matrix, table, row))
            continue;
        if (key_of_row(matrix, table, row) == key_of_pair(matrix, from, to)) {
            if (*typed == '\0')
                tpn_plant_remove_row(table, row);
            else
                tpn_plant_enter_cell(table, row, TPN_CHANGEOVERS_TIME, typed);
            return;
        }
        const char *own = tpn_plant_cell(table, row, TPN_CHANGEOVERS_NEEDS);
        needs = needs == NULL || tpn_name_equal(needs, own) ? own : "";
    }
    if (*typed == '\0')
        return;
    guint row = tpn_plant_insert_row(table, TPN_NONE);
    tpn_plant_set_cell(table, row, TPN_CHANGEOVERS_NEEDS, needs != NULL ? needs : "");
    tpn_plant_set_cell(table, row, TPN_CHANGEOVERS_RESOURCE, matrix->resource);
    tpn_plant_set_cell(table, row, TPN_CHANGEOVERS_FROM, matrix->families->texts->pdata[from]);
    tpn_plant_set_cell(table, row, TPN_CHANGEOVERS_TO, matrix->families->texts->pdata[to]);
    tpn_plant_enter_cell(table, row, TPN_CHANGEOVERS_TIME, typed);
}
