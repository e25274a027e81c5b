#include "tpn-plant-renewal.h"

#include "tpn-plant-values.h"

#include <glib/gi18n.h>

/* The cells that say what a row is about. */
static char *key_of(const TpnPlantTable *table, guint row)
{
    static const guint columns[] = {
        [TPN_ORDERS] = 1 << TPN_ORDERS_ORDER,
        [TPN_ROUTINGS] = 1 << TPN_ROUTINGS_PRODUCT | 1 << TPN_ROUTINGS_STEP,
        [TPN_RESOURCES] = 1 << TPN_RESOURCES_RESOURCE,
        [TPN_CALENDARS] = 1 << TPN_CALENDARS_CALENDAR | 1 << TPN_CALENDARS_DAYS,
        [TPN_CHANGEOVERS] =
            1 << TPN_CHANGEOVERS_RESOURCE | 1 << TPN_CHANGEOVERS_FROM | 1 << TPN_CHANGEOVERS_TO,
        [TPN_MATERIALS] = 1 << TPN_MATERIALS_MATERIAL | 1 << TPN_MATERIALS_DATE,
        [TPN_DOWNTIME] = 1 << TPN_DOWNTIME_RESOURCE | 1 << TPN_DOWNTIME_FROM,
        [TPN_PROGRESS] = 1 << TPN_PROGRESS_ORDER | 1 << TPN_PROGRESS_STEP,
    };
    /* A calendar's week is one thing, however its rows divide it. */
    gboolean is_week = table->kind == TPN_CALENDARS &&
                       !g_ascii_isdigit(*tpn_plant_cell(table, row, TPN_CALENDARS_DAYS));
    GString *key = g_string_new(tpn_plant_cell(table, row, 0));
    for (guint c = 1; c < tpn_plant_count_roles(table->kind) && !is_week; c++)
        if (columns[table->kind] >> c & 1)
            g_string_append(g_string_append_c(key, '\n'), tpn_plant_cell(table, row, c));
    return g_string_free(key, FALSE);
}

/* Each key's last row, plus one. */
static GHashTable *index_rows(const TpnPlantTable *table)
{
    GHashTable *rows = g_hash_table_new_full(tpn_name_hash, tpn_name_equal, g_free, NULL);
    for (guint r = 0; r < tpn_plant_count_rows(table); r++)
        g_hash_table_insert(rows, key_of(table, r), GUINT_TO_POINTER(r + 1));
    return rows;
}

static guint find_twin(GHashTable *rows, const TpnPlantTable *table, guint row)
{
    g_autofree char *key = key_of(table, row);
    return GPOINTER_TO_UINT(g_hash_table_lookup(rows, key)) - 1;
}

static void keep_rows(TpnPlantTable *table, const TpnPlantTable *old)
{
    g_autoptr(GHashTable) exported = index_rows(table);
    for (guint r = 0; r < tpn_plant_count_rows(old); r++)
        if (!table->is_exported ||
            (tpn_plant_is_typed(old, r, TPN_NONE) && find_twin(exported, old, r) == TPN_NONE))
            tpn_plant_append_copy(table, old, r);
}

/* The names in the old cell that the new one lacks are added, unless their order has gone. */
static void keep_links(TpnPlantTable *table, guint row, guint column, const char *typed,
                       GHashTable *orders)
{
    g_autoptr(GString) text = g_string_new(tpn_plant_cell(table, row, column));
    g_auto(GStrv) present = tpn_split_names(text->str, ",;|");
    g_auto(GStrv) names = tpn_split_names(typed, g_hash_table_contains(orders, typed) ? "" : ",;|");
    for (guint n = 0; names[n] != NULL; n++)
        if (g_hash_table_contains(orders, names[n]) &&
            !g_strv_contains((const char *const *)present, names[n]))
            g_string_append(g_string_append(text, text->len > 0 ? ", " : ""), names[n]);
    tpn_plant_set_cell(table, row, column, text->str);
}

static gboolean rows_differ(const TpnPlantTable *a, guint row_a, const TpnPlantTable *b,
                            guint row_b)
{
    for (guint c = 0; c < tpn_plant_count_roles(a->kind); c++)
        if (!g_str_equal(tpn_plant_cell(a, row_a, c), tpn_plant_cell(b, row_b, c)))
            return TRUE;
    return FALSE;
}

/* Those before `n_exported` came with the export. */
static void renew_orders(TpnPlantTable *table, guint n_exported, const TpnPlantTable *old,
                         TpnPlantChanges *changes)
{
    g_autoptr(GHashTable) orders = index_rows(table);
    g_autoptr(GHashTable) earlier = index_rows(old);
    for (guint r = 0; r < tpn_plant_count_rows(old); r++) {
        guint twin = find_twin(orders, old, r);
        changes->gone += twin == TPN_NONE;
        for (guint c = TPN_ORDERS_AFTER; c <= TPN_ORDERS_BEFORE && twin != TPN_NONE; c++) {
            if (!tpn_plant_is_typed(old, r, c))
                continue;
            if (twin >= n_exported)
                tpn_plant_set_cell(table, twin, c, "");
            keep_links(table, twin, c, tpn_plant_cell(old, r, c), orders);
        }
        changes->changed += twin != TPN_NONE && rows_differ(table, twin, old, r);
    }
    for (guint r = 0; r < n_exported; r++)
        changes->added += find_twin(earlier, table, r) == TPN_NONE;
}

static void renew_progress(TpnPlant *plant, guint n_exported, const TpnPlantTable *old,
                           TpnPlantChanges *changes)
{
    TpnPlantTable *table = plant->tables[TPN_PROGRESS];
    g_autoptr(GHashTable) orders = index_rows(plant->tables[TPN_ORDERS]);
    for (guint r = tpn_plant_count_rows(table); r-- > n_exported;)
        if (!g_hash_table_contains(orders, tpn_plant_cell(table, r, TPN_PROGRESS_ORDER)))
            tpn_plant_remove_row(table, r);
    g_autoptr(GHashTable) earlier = index_rows(old);
    for (guint r = 0; r < n_exported; r++) {
        guint twin = find_twin(earlier, table, r);
        changes->steps_done +=
            *tpn_plant_cell(table, r, TPN_PROGRESS_END) != '\0' &&
            (twin == TPN_NONE || *tpn_plant_cell(old, twin, TPN_PROGRESS_END) == '\0');
    }
}

TpnPlant *tpn_plant_renew(const TpnPlant *old, const TpnPlant *export, TpnPlantChanges *changes)
{
    TpnPlant *plant = tpn_plant_copy(export);
    guint n_records = tpn_plant_count_rows(export->tables[TPN_PROGRESS]);
    plant->clock = old->clock;
    if (export->clock.now != TPN_UNSET || n_records > 0)
        plant->clock.now = export->clock.now;
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        keep_rows(plant->tables[kind], old->tables[kind]);
    *changes = (TpnPlantChanges){0};
    renew_orders(plant->tables[TPN_ORDERS], tpn_plant_count_rows(export->tables[TPN_ORDERS]),
                 old->tables[TPN_ORDERS], changes);
    renew_progress(plant, n_records, old->tables[TPN_PROGRESS], changes);
    return plant;
}

char *tpn_plant_changes_describe(const TpnPlantChanges *changes)
{
    /* Translators: three counts of orders, and one of steps. */
    return g_strdup_printf(_("%u new, %u changed, %u gone, %u done"), changes->added,
                           changes->changed, changes->gone, changes->steps_done);
}
