/* The names and words that a plant's cells use. */
#include "tpn-plant-import.h"
#include "tpn-plant-values.h"

static void list_names(TpnPlant *plant, TpnPlantTableKind kind, guint column,
                       const char *separators, GHashTable *seen)
{
    TpnPlantTable *resources = plant->tables[TPN_RESOURCES];
    for (guint r = 0; r < tpn_plant_count_rows(plant->tables[kind]); r++) {
        g_auto(GStrv) names =
            tpn_split_names(tpn_plant_cell(plant->tables[kind], r, column), separators);
        for (guint n = 0; names[n] != NULL; n++)
            if (g_hash_table_add(seen, g_strdup(names[n])))
                tpn_plant_set_cell(resources, tpn_plant_insert_row(resources, TPN_NONE),
                                   TPN_RESOURCES_RESOURCE, names[n]);
    }
}

void tpn_plant_list_resources(TpnPlant *plant)
{
    TpnPlantTable *resources = plant->tables[TPN_RESOURCES];
    g_autoptr(GHashTable) seen = g_hash_table_new_full(tpn_name_hash, tpn_name_equal, g_free, NULL);
    for (guint r = 0; r < tpn_plant_count_rows(resources); r++)
        g_hash_table_add(seen, g_strdup(tpn_plant_cell(resources, r, TPN_RESOURCES_RESOURCE)));
    list_names(plant, TPN_ROUTINGS, TPN_ROUTINGS_RESOURCE, "|", seen);
    list_names(plant, TPN_ROUTINGS, TPN_ROUTINGS_ALTERNATIVE, "|,;", seen);
    list_names(plant, TPN_ROUTINGS, TPN_ROUTINGS_NEEDS, "|,;", seen);
    list_names(plant, TPN_ROUTINGS, TPN_ROUTINGS_SETUP_NEEDS, "|,;", seen);
    list_names(plant, TPN_CHANGEOVERS, TPN_CHANGEOVERS_NEEDS, "|,;", seen);
    tpn_plant_mark_exported(resources);
}

GStrv tpn_plant_priority_words(const TpnPlant *plant)
{
    const TpnPlantTable *orders = plant->tables[TPN_ORDERS];
    g_autoptr(GHashTable) seen = g_hash_table_new(tpn_name_hash, tpn_name_equal);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (guint r = 0; r < tpn_plant_count_rows(orders); r++) {
        const char *text = tpn_plant_cell(orders, r, TPN_ORDERS_WEIGHT);
        gint64 number = 0;
        if (*text != '\0' && !tpn_value_read_count(text, &number) &&
            g_hash_table_add(seen, (char *)text))
            g_strv_builder_add(words, text);
    }
    return g_strv_builder_end(words);
}
