#include "tpn-shop-workbook.h"

#include "tpn-header-row.h"
#include "tpn-shop-table.h"
#include "tpn-table-matrices.h"
#include "tpn-workbook.h"

#include <glib/gi18n.h>

typedef struct {
    TpnSource *source;
    const TpnReadOptions *options;
    TpnWorkbook *workbook;
    gint64 cells_left; /* for looking through sheets, each of which may be large */
} Chooser;

static const char *name_of(const Chooser *self, guint sheet)
{
    return tpn_workbook_sheet_name(self->workbook, sheet);
}

static gboolean is_candidate(const Chooser *self, guint sheet)
{
    return self->options->sheet != NULL ? g_str_equal(name_of(self, sheet), self->options->sheet)
                                        : !tpn_workbook_sheet_is_hidden(self->workbook, sheet);
}

static TpnTable *load(Chooser *self, guint sheet, GError **error)
{
    TpnTable *table = tpn_workbook_table(self->workbook, sheet, error);
    self->cells_left -= table != NULL ? table->cells->len : TPN_MAX_CELLS;
    return table;
}

/* How well the table would do: a usual header for the jobs is better than a shop's shape. */
static int rate(const Chooser *self, const TpnTable *table)
{
    guint row = 0;
    if (!tpn_find_header_row(table, self->options->columns, TPN_KNOWN_HEADER, &row))
        return 0;
    g_autoptr(GArray) columns = tpn_table_read_header(table, row);
    gboolean has_job = FALSE;
    gboolean has_times = FALSE;
    for (guint c = 0; c < columns->len; c++) {
        const TpnColumn *column = &g_array_index(columns, TpnColumn, c);
        has_job |= column->role == TPN_COLUMN_JOB && column->evidence == TPN_BY_HEADER;
        has_times |= column->role == TPN_COLUMN_DURATION || column->role == TPN_COLUMN_MACHINE;
    }
    return has_times ? 2 + has_job : 1;
}

/* The first of the best. The warnings about the others are taken back. */
static TpnTable *choose_sheet(Chooser *self, guint *chosen, GError **error)
{
    GPtrArray *warnings = self->source->warnings;
    guint n_earlier = warnings->len;
    g_autoptr(TpnTable) best = NULL;
    int best_rating = -1;
    for (guint s = 0;
         s < tpn_workbook_n_sheets(self->workbook) && best_rating < 3 && self->cells_left > 0;
         s++) {
        if (!is_candidate(self, s))
            continue;
        guint n_before = warnings->len;
        g_autoptr(TpnTable) table = load(self, s, error);
        if (table == NULL)
            return NULL;
        int rating = rate(self, table);
        if (rating <= best_rating) {
            g_ptr_array_set_size(warnings, (int)n_before);
            continue;
        }
        g_ptr_array_remove_range(warnings, n_earlier, n_before - n_earlier);
        g_clear_pointer(&best, tpn_table_free);
        best = g_steal_pointer(&table);
        best_rating = rating;
        *chosen = s;
    }
    if (best == NULL)
        tpn_source_fail(self->source, error, TPN_ERROR_INVALID, 0,
                        _("the workbook has no sheet “%s”"),
                        self->options->sheet != NULL ? self->options->sheet : "");
    return g_steal_pointer(&best);
}

/* A sheet of machines and a sheet of their times make one table. NULL if there is no such pair. */
static TpnTable *join_partner(Chooser *self, const TpnTable *table, guint chosen)
{
    guint header = 0;
    if (!tpn_find_header_row(table, NULL, TPN_ANY_HEADER, &header))
        return NULL;
    TpnMatrix matrix = tpn_matrix_below(table, header, name_of(self, chosen));
    for (guint s = 0; s < tpn_workbook_n_sheets(self->workbook) && self->cells_left > 0; s++) {
        guint n_warnings = self->source->warnings->len;
        g_autoptr(TpnTable) other =
            s != chosen && is_candidate(self, s) ? load(self, s, NULL) : NULL;
        if (other != NULL && tpn_find_header_row(other, NULL, TPN_ANY_HEADER, &header)) {
            TpnMatrix partner = tpn_matrix_below(other, header, name_of(self, s));
            TpnTable *joined = tpn_join_matrices(&matrix, &partner);
            if (joined != NULL) {
                tpn_source_warn(self->source, 0,
                                _("only the sheets “%s” and “%s” are read, as the machines and the "
                                  "times of the steps"),
                                matrix.title, partner.title);
                return joined;
            }
        }
        g_ptr_array_set_size(self->source->warnings, (int)n_warnings);
    }
    return NULL;
}

TpnNet *tpn_shop_workbook_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnWorkbook) workbook = tpn_workbook_open(source, error);
    Chooser chooser = {source, options, workbook, 2 * (gint64)TPN_MAX_CELLS};
    guint chosen = 0;
    g_autoptr(TpnTable) table = workbook != NULL ? choose_sheet(&chooser, &chosen, error) : NULL;
    if (table == NULL)
        return NULL;
    TpnTable *joined = join_partner(&chooser, table, chosen);
    if (joined == NULL && options->sheet == NULL && tpn_workbook_n_sheets(workbook) > 1)
        tpn_source_warn(
            source, 0,
            _("only the sheet “%s” is read; the import options (--sheet) choose another"),
            name_of(&chooser, chosen));
    g_clear_pointer(&workbook, tpn_workbook_free);
    return tpn_shop_of_table(source, joined != NULL ? joined : g_steal_pointer(&table), options,
                             error);
}
