#include "tpn-sheet.h"

#include "tpn-header-row.h"
#include "tpn-preview.h"
#include "tpn-sheet-columns.h"
#include "tpn-sheet-roles.h"
#include "tpn-shop.h"
#include "tpn-table-shapes.h"
#include "tpn-table-times.h"

#include <glib/gi18n.h>

#define BEGINNING_BYTES ((gsize)8 << 20)

const char *tpn_sheet_text(const TpnSheet *sheet, guint row, guint column)
{
    return tpn_table_cell(sheet->table, g_array_index(sheet->rows, guint, row), column);
}

gint64 tpn_sheet_value(const TpnSheet *sheet, guint row, guint column)
{
    return column != TPN_NONE ? sheet->values[(gsize)row * sheet->columns->len + column]
                              : TPN_UNSET;
}

guint tpn_sheet_line(const TpnSheet *sheet, guint row)
{
    return tpn_table_row(sheet->table, g_array_index(sheet->rows, guint, row))->line;
}

static guint line_of(const TpnSheet *self, guint table_row)
{
    return tpn_table_row(self->table, table_row)->line;
}

static gboolean holds_durations(const TpnColumn *column)
{
    return column->role == TPN_COLUMN_MACHINE || column->role == TPN_COLUMN_DURATION;
}

static gboolean holds_times(const TpnColumn *column)
{
    return holds_durations(column) || column->role == TPN_COLUMN_SETUP ||
           column->role == TPN_COLUMN_DUE || column->role == TPN_COLUMN_RELEASE;
}

static gboolean holds_counts(const TpnColumn *column)
{
    return column->role == TPN_COLUMN_WEIGHT || column->role == TPN_COLUMN_QUANTITY ||
           column->role == TPN_COLUMN_CAPACITY;
}

static gboolean lacks_value(const TpnSheet *self, const TpnColumn *column, const char *text)
{
    if (column->role == TPN_COLUMN_RESOURCE &&
        (g_ascii_strcasecmp(text, "nan") == 0 || g_ascii_strcasecmp(text, "n/a") == 0))
        return TRUE;
    /* In text, a name may begin with "=", as those of IEC 81346 do. */
    return column->role != TPN_COLUMN_REMARK && tpn_is_error_cell(text) &&
           (*text != '=' || self->source->archive != NULL);
}

static gboolean check_row_shape(const TpnSheet *self, guint row, GError **error)
{
    guint length = tpn_table_row(self->table, row)->length;
    guint job_column = self->column_with[TPN_COLUMN_JOB];
    for (guint c = 0; c < MAX(length, self->columns->len); c++) {
        const char *text = tpn_table_cell(self->table, row, c);
        gboolean named =
            c < self->columns->len && tpn_sheet_column(self, c)->role != TPN_COLUMN_UNNAMED;
        /* Left of the jobs, a column without a header holds row numbers. */
        if (!named && *text != '\0' && c > job_column)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                                   _("“%s” stands in column %u, which has no header"), text, c + 1);
        if (named && lacks_value(self, tpn_sheet_column(self, c), text))
            return tpn_source_fail(
                self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                _("“%s” in the column “%s”: %s"), text, tpn_sheet_column(self, c)->name,
                _("the spreadsheet has no value for this cell; mend its formula"));
        if (named && c >= length)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                                   _("the row is cut short: it ends before the column “%s”; add a "
                                     "separator for each empty cell"),
                                   tpn_sheet_column(self, c)->name);
    }
    return *tpn_table_cell(self->table, row, job_column) != '\0' ||
           tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, row),
                           _("the job has no name"));
}

static gboolean repeats_header(const TpnSheet *self, guint row)
{
    for (guint c = 0; c < self->columns->len; c++)
        if (!g_str_equal(tpn_table_cell(self->table, row, c),
                         tpn_table_cell(self->table, self->header, c)))
            return FALSE;
    return TRUE;
}

/* A job's name may stand only on the first of its operations. */
static void fill_job_down(TpnSheet *self, guint row)
{
    guint job = self->column_with[TPN_COLUMN_JOB];
    const TpnRow *cells = tpn_table_row(self->table, row);
    if (self->is_long && self->rows->len > 0 && job < cells->length &&
        *tpn_table_cell(self->table, row, job) == '\0' &&
        *tpn_table_cell(self->table, row, self->column_with[TPN_COLUMN_RESOURCE]) != '\0')
        self->table->cells->pdata[cells->first + job] =
            (gpointer)tpn_sheet_text(self, self->rows->len - 1, job);
}

/* Takes the units from a row that holds nothing else, right below the header. */
static void take_row_of_units(TpnSheet *self)
{
    guint row = self->first_row;
    guint n_units = 0;
    for (guint c = 0; row < self->table->rows->len && c < self->columns->len; c++) {
        const char *text = tpn_table_cell(self->table, row, c);
        gboolean is_unit = tpn_parse_unit_word(text) != TPN_UNIT_NONE;
        TpnColumn *column = tpn_sheet_column(self, c);
        if (strpbrk(text, "0123456789") != NULL ||
            (holds_durations(column) && *text != '\0' && !is_unit))
            return;
        n_units += is_unit && holds_times(column);
    }
    for (guint c = 0; n_units > 0 && c < self->columns->len; c++)
        if (tpn_sheet_column(self, c)->unit == TPN_UNIT_NONE)
            tpn_sheet_column(self, c)->unit =
                tpn_parse_unit_word(tpn_table_cell(self->table, row, c));
    self->first_row += n_units > 0;
}

static gboolean find_rows(TpnSheet *self, TpnTableTimes *times, GError **error)
{
    gint64 operations = 0;
    tpn_watch_begin_stage(self->source->watch, 0.1);
    for (guint row = self->first_row; row < self->table->rows->len; row++) {
        fill_job_down(self, row);
        const char *name = tpn_table_cell(self->table, row, self->column_with[TPN_COLUMN_JOB]);
        if (tpn_is_total_label(name) || repeats_header(self, row)) {
            tpn_source_warn(self->source, line_of(self, row),
                            _("the row “%s” is not a job, and is left out"), name);
            continue;
        }
        if (!tpn_watch_step(self->source->watch, row, self->table->rows->len, error) ||
            !check_row_shape(self, row, error))
            return FALSE;
        g_array_append_val(self->rows, row);
        for (guint c = 0; c < self->columns->len; c++) {
            const char *text = tpn_table_cell(self->table, row, c);
            if (holds_times(tpn_sheet_column(self, c)))
                tpn_table_times_observe(times, tpn_sheet_column(self, c), text);
            operations +=
                holds_durations(tpn_sheet_column(self, c)) && strpbrk(text, "123456789") != NULL;
        }
        g_autoptr(GError) cause = NULL;
        if (!tpn_shop_check_size(self->is_long ? 0 : self->rows->len, self->columns->len,
                                 operations, &cause))
            return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, line_of(self, row), "%s",
                                   cause->message);
    }
    return self->rows->len > 0 ||
           tpn_source_fail(self->source, error, TPN_ERROR_INVALID, line_of(self, self->header),
                           _("the table has a header, but no jobs below it"));
}

typedef void (*DecodeCell)(TpnTableTimes *times, const TpnColumn *column, const char *text,
                           gint64 *value, GError **error);

static void read_cell(TpnTableTimes *times, const TpnColumn *column, const char *text,
                      gint64 *value, GError **error)
{
    *value = TPN_UNSET;
    if (holds_times(column))
        tpn_table_times_admit(times, column, text, value, error);
    else if (holds_counts(column))
        tpn_table_read_count(times, text, value, error);
}

static void count_steps(TpnTableTimes *times, const TpnColumn *column, const char *text,
                        gint64 *value, GError **error)
{
    if (holds_times(column))
        tpn_table_times_steps(times, *value, value, error);
}

static gboolean decode_all(TpnSheet *self, TpnTableTimes *times, DecodeCell decode, GError **error)
{
    gint64 *value = self->values;
    tpn_watch_begin_stage(self->source->watch, 0.1);
    for (guint row = 0; row < self->rows->len; row++) {
        if (!tpn_watch_step(self->source->watch, row, self->rows->len, error))
            return FALSE;
        for (guint c = 0; c < self->columns->len; c++, value++) {
            const char *text = tpn_sheet_text(self, row, c);
            g_autoptr(GError) cause = NULL;
            decode(times, tpn_sheet_column(self, c), text, value, &cause);
            if (cause == NULL)
                continue;
            g_autofree char *excerpt = tpn_source_excerpt(text, text + strlen(text));
            return tpn_source_fail(self->source, error, cause->code, tpn_sheet_line(self, row),
                                   _("“%s” in the column “%s”: %s"), excerpt,
                                   tpn_sheet_column(self, c)->name, cause->message);
        }
    }
    return TRUE;
}

static TpnPreview *make_preview(const TpnSheet *sheet)
{
    TpnPreview *self = g_new(TpnPreview, 1);
    *self = (TpnPreview){g_array_new(FALSE, FALSE, sizeof(TpnColumnRole)),
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev)};
    for (guint c = 0; c < sheet->columns->len; c++)
        g_array_append_val(self->roles, tpn_sheet_column(sheet, c)->role);
    guint width = MIN(sheet->columns->len, TPN_PREVIEW_COLUMNS);
    for (guint row = sheet->header;
         row < MIN(sheet->table->rows->len, sheet->header + 1 + TPN_PREVIEW_ROWS); row++) {
        char **cells = g_new0(char *, width + 1);
        for (guint c = 0; c < width; c++) {
            const char *text = tpn_table_cell(sheet->table, row, c);
            cells[c] = tpn_source_excerpt(text, text + strlen(text));
        }
        g_ptr_array_add(self->rows, cells);
    }
    return self;
}

static TpnTable *split_text(const TpnSource *source, const TpnReadOptions *options, GError **error)
{
    char separator = tpn_find_separator(source, options->columns, TPN_ANY_HEADER);
    if (separator != 0)
        return tpn_table_split(source, separator, error);
    tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                    _("the table has no header row with a column “job”"));
    return NULL;
}

/* Has only the table, its header and its columns. */
static TpnSheet *new_unchecked(TpnSource *source, TpnTable *table, const TpnReadOptions *options,
                               GError **error)
{
    g_autoptr(TpnSheet) self = g_new0(TpnSheet, 1);
    self->source = source;
    self->table = table != NULL ? table : split_text(source, options, error);
    if (self->table == NULL)
        return NULL;
    if (!tpn_find_header_row(self->table, options->columns, TPN_ANY_HEADER, &self->header)) {
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                        _("the table has no header row with a column “job”"));
        return NULL;
    }
    if (self->header > 0)
        tpn_source_warn(source, line_of(self, self->header),
                        _("the rows above this header are left out"));
    TpnTable *plain = tpn_table_reshape(source, self->table, self->header, options->columns);
    if (plain != NULL) {
        tpn_table_free(self->table);
        self->table = plain;
        self->header = 0;
    }
    self->first_row = self->header + 1;
    self->columns = tpn_table_read_header(self->table, self->header);
    self->rows = g_array_new(FALSE, FALSE, sizeof(guint));
    if (!tpn_sheet_take_stated_roles(self, options, error))
        return NULL;
    take_row_of_units(self);
    tpn_sheet_settle_roles(self);
    g_clear_pointer(&source->preview, tpn_preview_free);
    source->preview = make_preview(self);
    return g_steal_pointer(&self);
}

/* A huge table is mostly past the limit of nodes long before its end. */
static gboolean check_beginning(const TpnSource *source, const TpnReadOptions *options,
                                GError **error)
{
    const char *end =
        source->length > 4 * BEGINNING_BYTES ? strchr(source->text + BEGINNING_BYTES, '\n') : NULL;
    if (end == NULL || end - source->text > (gssize)(2 * BEGINNING_BYTES))
        return TRUE;
    g_autoptr(TpnSource) beginning =
        tpn_source_new(source->name, source->text, end - source->text, NULL);
    g_autoptr(TpnSheet) sheet =
        beginning != NULL ? new_unchecked(beginning, NULL, options, NULL) : NULL;
    g_autoptr(GError) cause = NULL;
    TpnTableTimes times;
    tpn_table_times_init(&times, options, 0);
    if (sheet == NULL || !tpn_sheet_check_columns(sheet, NULL) ||
        find_rows(sheet, &times, &cause) || cause->code != TPN_ERROR_LIMIT)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

TpnSheet *tpn_sheet_new(TpnSource *source, TpnTable *table, const TpnReadOptions *options,
                        GError **error)
{
    g_autoptr(TpnSheet) self = table != NULL || check_beginning(source, options, error)
                                   ? new_unchecked(source, table, options, error)
                                   : NULL;
    if (self == NULL)
        return NULL;
    TpnTableTimes times;
    tpn_table_times_init(&times, options, self->table->separator);
    if (!tpn_sheet_check_columns(self, error))
        return NULL;
    /* Empty columns at the right would otherwise be visited for every row. */
    while (tpn_sheet_column(self, self->columns->len - 1)->role == TPN_COLUMN_UNNAMED)
        g_array_remove_index(self->columns, self->columns->len - 1);
    if (!find_rows(self, &times, error))
        return NULL;
    self->values = g_new(gint64, (gsize)self->rows->len * self->columns->len);
    if (!decode_all(self, &times, read_cell, error))
        return NULL;
    if (times.has_whole_days)
        tpn_source_warn(source, 0, _("dates without a time of day are read as 00:00"));
    self->time = tpn_table_times_scale(&times);
    return decode_all(self, &times, count_steps, error) ? g_steal_pointer(&self) : NULL;
}

TpnPreview *tpn_sheet_take_preview(TpnSource *source, const TpnReadOptions *options)
{
    TpnSheet *sheet = source->preview == NULL ? new_unchecked(source, NULL, options, NULL) : NULL;
    g_clear_pointer(&sheet, tpn_sheet_free);
    return g_steal_pointer(&source->preview);
}

void tpn_sheet_free(TpnSheet *sheet)
{
    g_clear_pointer(&sheet->table, tpn_table_free);
    g_clear_pointer(&sheet->columns, g_array_unref);
    g_clear_pointer(&sheet->rows, g_array_unref);
    g_free(sheet->time.origin);
    g_free(sheet->values);
    g_free(sheet);
}
