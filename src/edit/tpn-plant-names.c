#include "tpn-plant-names.h"

#include "tpn-plant-values.h"

TpnNames *tpn_names_new(void)
{
    TpnNames *names = g_new(TpnNames, 1);
    *names = (TpnNames){g_ptr_array_new_with_free_func(g_free),
                        g_hash_table_new(tpn_name_hash, tpn_name_equal)};
    return names;
}

void tpn_names_free(TpnNames *names)
{
    g_hash_table_unref(names->positions);
    g_ptr_array_unref(names->texts);
    g_free(names);
}

void tpn_names_add(TpnNames *names, const char *name)
{
    if (*name == '\0' || g_hash_table_contains(names->positions, name))
        return;
    char *own = g_strdup(name);
    g_ptr_array_add(names->texts, own);
    g_hash_table_insert(names->positions, own, GUINT_TO_POINTER(names->texts->len));
}

void tpn_names_add_column(TpnNames *names, const TpnPlantTable *table, guint column)
{
    for (guint row = 0; row < tpn_plant_count_rows(table); row++)
        tpn_names_add(names, tpn_plant_cell(table, row, column));
}

guint tpn_names_find(const TpnNames *names, const char *name)
{
    guint position = GPOINTER_TO_UINT(g_hash_table_lookup(names->positions, name));
    return position > 0 ? position - 1 : TPN_NONE;
}

GStrv tpn_names_list(const TpnNames *names)
{
    GStrv list = g_new0(char *, names->texts->len + 1);
    for (guint n = 0; n < names->texts->len; n++)
        list[n] = g_strdup(names->texts->pdata[n]);
    return list;
}
