/* Loads the sheets of a workbook, or the CSV files of a folder. */
#include "tpn-plant-headers.h"
#include "tpn-plant-import.h"
#include "tpn-plant-words.h"
#include "tpn-workbook.h"

#include <glib/gi18n.h>

static void clear_column(gpointer data)
{
    g_free(((TpnSheetColumn *)data)->header);
}

static void free_sheet(gpointer data)
{
    TpnPlantSheet *sheet = data;
    g_free(sheet->name);
    tpn_table_free(sheet->cells);
    g_array_unref(sheet->columns);
    g_free(sheet);
}

TpnPlantImport *tpn_plant_import_new_empty(void)
{
    TpnPlantImport *self = g_new0(TpnPlantImport, 1);
    self->sheets = g_ptr_array_new_with_free_func(free_sheet);
    return self;
}

void tpn_plant_import_free(TpnPlantImport *import)
{
    g_ptr_array_unref(import->sheets);
    g_free(import);
}

/* Takes the cells, which may be NULL after a failure. */
static gboolean add_sheet(TpnPlantImport *self, const TpnSource *source, const char *name,
                          TpnTable *cells, GError **error)
{
    if (cells == NULL)
        return FALSE;
    TpnPlantSheet sheet = {g_strdup(name), TPN_NO_TABLE, cells, TPN_NONE,
                           g_array_new(FALSE, FALSE, sizeof(TpnSheetColumn))};
    g_array_set_clear_func(sheet.columns, clear_column);
    g_ptr_array_add(self->sheets, g_memdup2(&sheet, sizeof sheet));
    gsize count = 0;
    for (guint s = 0; s < self->sheets->len; s++)
        count += ((TpnPlantSheet *)self->sheets->pdata[s])->cells->cells->len;
    return count <= TPN_MAX_CELLS ||
           tpn_source_fail(source, error, TPN_ERROR_LIMIT, 0,
                           _("the table is past the limit of %d cells"), TPN_MAX_CELLS);
}

static gboolean load_workbook(TpnPlantImport *self, TpnSource *source, GError **error)
{
    g_autoptr(TpnWorkbook) workbook = tpn_workbook_open(source, error);
    for (guint s = 0; workbook != NULL && s < tpn_workbook_n_sheets(workbook); s++)
        if (!add_sheet(self, source, tpn_workbook_sheet_name(workbook, s),
                       tpn_workbook_table(workbook, s, error), error))
            return FALSE;
    self->has_decimal_point = TRUE;
    return workbook != NULL;
}

gboolean tpn_plant_import_add_csv(TpnPlantImport *import, const char *name, const TpnSource *source,
                                  GError **error)
{
    return add_sheet(import, source, name,
                     tpn_table_split(source, tpn_headers_find_separator(source), error), error);
}

static gboolean load_file(TpnPlantImport *self, TpnSource *folder, const char *file,
                          const TpnReadOptions *options, GError **error)
{
    g_autofree char *path = g_build_filename(folder->path, file, NULL);
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return TRUE;
    g_autoptr(TpnSource) source = tpn_source_load_with(path, options, error);
    if (source == NULL)
        return FALSE;
    if (source->misreading != NULL) {
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, source->misreading);
        return FALSE;
    }
    if (source->archive != NULL)
        return tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                               _("this is a workbook, although its name says CSV"));
    for (guint w = 0; w < source->warnings->len; w++)
        g_ptr_array_add(folder->warnings, g_strdup(source->warnings->pdata[w]));
    g_autofree char *name = g_filename_display_name(file);
    *strrchr(name, '.') = '\0';
    return tpn_plant_import_add_csv(self, name, source, error);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static gboolean load_folder(TpnPlantImport *self, TpnSource *source, const TpnReadOptions *options,
                            GError **error)
{
    g_autoptr(GDir) folder = g_dir_open(source->path, 0, error);
    if (folder == NULL)
        return FALSE;
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    for (const char *file; (file = g_dir_read_name(folder)) != NULL;) {
        const char *suffix = strrchr(file, '.');
        if (*file != '.' && suffix != NULL &&
            (g_ascii_strcasecmp(suffix, ".csv") == 0 || g_ascii_strcasecmp(suffix, ".tsv") == 0))
            g_ptr_array_add(files, g_strdup(file));
    }
    g_ptr_array_sort(files, compare_names);
    for (guint f = 0; f < files->len; f++)
        if (!load_file(self, source, files->pdata[f], options, error))
            return FALSE;
    return files->len > 0 ||
           tpn_source_fail(
               source, error, TPN_ERROR_INVALID, 0,
               _("this is a folder without CSV files; a plant needs Orders.csv and Routings.csv"));
}

TpnPlantImport *tpn_plant_import_new(TpnSource *source, const TpnReadOptions *options,
                                     GError **error)
{
    g_autoptr(TpnPlantImport) self = tpn_plant_import_new_empty();
    gboolean is_loaded =
        source->is_folder ? load_folder(self, source, options, error)
        : tpn_workbook_recognise(source)
            ? load_workbook(self, source, error)
            : tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                              _("a plant’s tables are a workbook, or a folder of CSV files"));
    return is_loaded ? g_steal_pointer(&self) : NULL;
}

gboolean tpn_plant_recognise(const TpnSource *source)
{
    if (source->is_folder || !tpn_workbook_recognise(source))
        return source->is_folder;
    /* Whoever reads it says its warnings. */
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    TpnSource quiet = *source;
    quiet.warnings = warnings;
    quiet.watch = NULL;
    g_autoptr(TpnWorkbook) workbook = tpn_workbook_open(&quiet, NULL);
    gboolean has_orders = FALSE;
    gboolean has_routings = FALSE;
    for (guint s = 0; workbook != NULL && s < tpn_workbook_n_sheets(workbook); s++) {
        TpnPlantTableKind kind = tpn_word_table(tpn_workbook_sheet_name(workbook, s));
        has_orders |= kind == TPN_ORDERS;
        has_routings |= kind == TPN_ROUTINGS;
    }
    return has_orders && has_routings;
}
