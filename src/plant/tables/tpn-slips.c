#include "tpn-slips.h"

#include <glib/gi18n.h>

static void free_slip(gpointer data)
{
    TpnSlip *slip = data;
    g_free(slip->sheet);
    g_free(slip->text);
    g_free(slip->mend);
    g_free(slip);
}

GPtrArray *tpn_slips_new(void)
{
    return g_ptr_array_new_with_free_func(free_slip);
}

TpnSlip *tpn_slips_add(GPtrArray *slips, const TpnPlantTable *table, guint row, guint column,
                       char *text, const char *mend)
{
    TpnSlip *slip = g_new(TpnSlip, 1);
    *slip = (TpnSlip){TRUE, TPN_NO_TABLE, row, column, .mend = g_strdup(mend)};
    slip->text = text;
    if (table != NULL) {
        const char *sheet = row != TPN_NONE ? tpn_plant_source(table, row, &slip->line) : NULL;
        slip->table = table->kind;
        slip->sheet = g_strdup(sheet != NULL ? sheet : tpn_plant_table_label(table->kind));
    }
    g_ptr_array_add(slips, slip);
    return slip;
}

static int compare_slips(gconstpointer first, gconstpointer second)
{
    const TpnSlip *a = *(TpnSlip *const *)first;
    const TpnSlip *b = *(TpnSlip *const *)second;
    if (a->is_error != b->is_error)
        return b->is_error - a->is_error;
    if (a->table != b->table)
        return a->table - b->table;
    /* One more wraps TPN_NONE round to the front. */
    return a->row != b->row ? tpn_compare(a->row + 1, b->row + 1)
                            : tpn_compare(a->column + 1, b->column + 1);
}

void tpn_slips_sort(GPtrArray *slips)
{
    g_ptr_array_sort(slips, compare_slips);
}

static char *cell_key(const TpnSlip *slip, guint row)
{
    return g_strdup_printf("%d %u %u", slip->table, row, slip->column);
}

void tpn_slips_take_new(GPtrArray *slips, GPtrArray *more)
{
    g_autoptr(GHashTable) faulty = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint s = 0; s < slips->len; s++) {
        const TpnSlip *slip = slips->pdata[s];
        if (slip->is_error && slip->column != TPN_NONE)
            g_hash_table_add(faulty, cell_key(slip, slip->row));
        /* Without routings, it is no news that each order lacks one. */
        if (slip->is_error && slip->table == TPN_ROUTINGS && slip->row == TPN_NONE &&
            (slip->column == TPN_NONE || slip->column == TPN_ROUTINGS_PRODUCT))
            g_hash_table_add(
                faulty,
                cell_key(&(TpnSlip){.table = TPN_ORDERS, .column = TPN_ORDERS_PRODUCT}, TPN_NONE));
    }
    gsize count = 0;
    g_autofree gpointer *taken = g_ptr_array_steal(more, &count);
    for (gsize s = 0; s < count; s++) {
        g_autofree char *cell = cell_key(taken[s], ((TpnSlip *)taken[s])->row);
        g_autofree char *column = cell_key(taken[s], TPN_NONE);
        if (g_hash_table_contains(faulty, cell) || g_hash_table_contains(faulty, column))
            free_slip(taken[s]);
        else
            g_ptr_array_add(slips, taken[s]);
    }
    tpn_slips_sort(slips);
}

guint tpn_slips_count_errors(const GPtrArray *slips)
{
    guint count = 0;
    for (guint s = 0; s < slips->len; s++)
        count += ((const TpnSlip *)slips->pdata[s])->is_error;
    return count;
}

char *tpn_slip_where(const TpnSlip *slip)
{
    /* Translators: a sheet's name and the number of a row in it. */
    return slip->line > 0 ? g_strdup_printf(_("%s, row %u"), slip->sheet, slip->line)
                          : g_strdup(slip->sheet);
}

char *tpn_slip_describe(const TpnSlip *slip)
{
    g_autofree char *where = tpn_slip_where(slip);
    return g_strconcat(where != NULL ? where : "", where != NULL ? ": " : "", slip->text, " ",
                       slip->mend, NULL);
}
