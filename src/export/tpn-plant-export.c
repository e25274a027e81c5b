#include "tpn-plant-export.h"

#include "tpn-plant-values.h"
#include "tpn-save.h"
#include "tpn-writers.h"

#include <errno.h>
#include <glib/gi18n.h>

/* Numbers are numbers in a workbook. In CSV, 1.234 might be a thousand and more, so it gets a 0. */
static TpnDatum make_datum(const TpnPlant *plant, TpnValueType type, const char *text,
                           gboolean is_workbook, GStringChunk *texts)
{
    /* The mapping does not travel with the sheets. */
    const char *weight = type == TPN_VALUE_WEIGHT
                             ? tpn_plant_mapping_get(plant->mapping, TPN_MAP_WEIGHT, "", text)
                             : NULL;
    text = weight != NULL ? weight : text;
    gint64 number = 0;
    if (type == TPN_VALUE_TEXT)
        return tpn_text_datum(text);
    if (is_workbook && tpn_value_read_number(text, &number))
        return (TpnDatum){TPN_DATUM_COUNT, (double)number / (double)TPN_VALUE_ONE};
    const char *point = strchr(text, '.');
    if (is_workbook || point == NULL || strspn(point + 1, "0123456789") != 3 ||
        !tpn_value_read_length(text, &number))
        return tpn_text_datum(text);
    g_autoptr(GString) longer = g_string_insert_c(g_string_new(text), point - text + 4, '0');
    return tpn_text_datum(g_string_chunk_insert(texts, longer->str));
}

static TpnListing *make_listing(const TpnPlant *plant, TpnPlantTableKind kind, gboolean is_workbook)
{
    const TpnPlantTable *table = plant->tables[kind];
    guint n_columns = tpn_plant_count_columns(table);
    g_auto(GStrv) headers = g_new0(char *, n_columns + 1);
    for (guint c = 0; c < n_columns; c++)
        headers[c] =
            g_strconcat(tpn_plant_column_key(table, c),
                        tpn_plant_role(kind, c)->type == TPN_VALUE_LENGTH ? " (min)" : "", NULL);
    TpnListing *listing = tpn_listing_new(
        tpn_plant_table_key(kind), &(TpnTimeScale){TPN_UNIT_NONE, 1}, (const char *const *)headers);
    g_autofree TpnDatum *fields = g_new(TpnDatum, n_columns);
    for (guint r = 0; r < tpn_plant_count_rows(table); r++) {
        for (guint c = 0; c < n_columns; c++)
            fields[c] = make_datum(plant, tpn_plant_role(kind, c)->type,
                                   tpn_plant_cell(table, r, c), is_workbook, listing->texts);
        tpn_listing_add(listing, r, fields);
    }
    return listing;
}

static GString *write_workbook(const TpnPlant *plant, GError **error)
{
    g_autoptr(GPtrArray) listings =
        g_ptr_array_new_with_free_func((GDestroyNotify)tpn_listing_free);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        g_ptr_array_add(listings, make_listing(plant, kind, TRUE));
    return tpn_write_xlsx(listings, error);
}

GBytes *tpn_plant_to_xlsx(const TpnPlant *plant, GError **error)
{
    GString *bytes = write_workbook(plant, error);
    return bytes != NULL ? g_string_free_to_bytes(bytes) : NULL;
}

static gboolean write_folder(const TpnPlant *plant, const char *path, GError **error)
{
    if (g_mkdir_with_parents(path, 0777) != 0) {
        int problem = errno;
        g_autofree char *name = g_filename_display_name(path);
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(problem), "%s: %s", name,
                    g_strerror(problem));
        return FALSE;
    }
    /* Empty tables too, or an earlier export's rows would stay. */
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        g_autoptr(TpnListing) listing = make_listing(plant, kind, FALSE);
        g_autoptr(GString) text = tpn_write_csv(listing);
        g_autofree char *name = g_strconcat(tpn_plant_table_key(kind), ".csv", NULL);
        g_autofree char *file = g_build_filename(path, name, NULL);
        if (!tpn_save_text(file, text, error))
            return FALSE;
    }
    return TRUE;
}

gboolean tpn_plant_export(const TpnPlant *plant, const char *path, GError **error)
{
    g_autofree char *folded = g_ascii_strdown(path, -1);
    if (!g_str_has_suffix(folded, ".xlsx"))
        return write_folder(plant, path, error);
    g_autoptr(GString) bytes = write_workbook(plant, error);
    return bytes != NULL && tpn_save_text(path, bytes, error);
}
