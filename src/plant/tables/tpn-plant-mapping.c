#include "tpn-plant-mapping.h"

#include "tpn-plant-values.h"

static void clear_entry(gpointer data)
{
    TpnMapEntry *entry = data;
    g_free(entry->sheet);
    g_free(entry->name);
    g_free(entry->meaning);
}

TpnPlantMapping *tpn_plant_mapping_new(void)
{
    TpnPlantMapping *mapping = g_new(TpnPlantMapping, 1);
    mapping->entries = g_array_new(FALSE, FALSE, sizeof(TpnMapEntry));
    g_array_set_clear_func(mapping->entries, clear_entry);
    return mapping;
}

void tpn_plant_mapping_free(TpnPlantMapping *mapping)
{
    g_array_unref(mapping->entries);
    g_free(mapping);
}

static guint find(const TpnPlantMapping *mapping, TpnMapKind kind, const char *sheet,
                  const char *name)
{
    for (guint e = 0; e < mapping->entries->len; e++) {
        const TpnMapEntry *entry = &g_array_index(mapping->entries, TpnMapEntry, e);
        if (entry->kind == kind && tpn_name_equal(entry->name, name) &&
            tpn_name_equal(entry->sheet, sheet))
            return e;
    }
    return TPN_NONE;
}

void tpn_plant_mapping_set(TpnPlantMapping *mapping, TpnMapKind kind, const char *sheet,
                           const char *name, const char *meaning)
{
    guint earlier = find(mapping, kind, sheet, name);
    if (meaning != NULL) {
        TpnMapEntry entry = {kind, g_strdup(sheet), g_strdup(name), g_strdup(meaning)};
        g_array_append_val(mapping->entries, entry);
    }
    if (earlier != TPN_NONE)
        g_array_remove_index(mapping->entries, earlier);
}

void tpn_plant_mapping_add_all(TpnPlantMapping *mapping, const TpnPlantMapping *from)
{
    for (guint e = 0; e < from->entries->len; e++) {
        const TpnMapEntry *entry = &g_array_index(from->entries, TpnMapEntry, e);
        tpn_plant_mapping_set(mapping, entry->kind, entry->sheet, entry->name, entry->meaning);
    }
}

const char *tpn_plant_mapping_get(const TpnPlantMapping *mapping, TpnMapKind kind,
                                  const char *sheet, const char *name)
{
    guint entry = find(mapping, kind, sheet, name);
    if (entry == TPN_NONE)
        entry = find(mapping, kind, "", name);
    return entry != TPN_NONE ? g_array_index(mapping->entries, TpnMapEntry, entry).meaning : NULL;
}

gint64 tpn_plant_weight_of(const TpnPlantMapping *mapping, const char *text)
{
    static const struct {
        gint64 weight;
        const char *words[14];
    } usual[] = {
        {1,
         {"", "low", "normal", "medium", "standard", "not urgent", "niedrig", "gering", "mittel",
          "低", "中", "通常", "普通"}},
        {3, {"high", "important", "hoch", "wichtig", "高", "優先"}},
        {10,
         {"urgent", "very urgent", "very high", "rush", "critical", "dringend", "eilig",
          "sehr hoch", "kritisch", "緊急", "至急", "特急"}},
    };
    const char *meaning = tpn_plant_mapping_get(mapping, TPN_MAP_WEIGHT, "", text);
    gint64 weight = 0;
    if (tpn_value_read_count(meaning != NULL ? meaning : text, &weight))
        return weight;
    for (gsize u = 0; u < G_N_ELEMENTS(usual); u++)
        for (const char *const *word = usual[u].words; *word != NULL; word++)
            if (tpn_name_equal(*word, text))
                return usual[u].weight;
    return TPN_UNSET;
}
