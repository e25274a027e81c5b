#include "tpn-table-shapes.h"

#include "tpn-cell.h"
#include "tpn-header-row.h"
#include "tpn-limits.h"
#include "tpn-operation-rows.h"
#include "tpn-table-matrices.h"

#include <glib/gi18n.h>

/* Such as "Saw(3)", "M1[6] ->" or "M2: 4;". */
#define VISIT_PATTERN                                                                                  \
    "\\G\\s*([^\\[(:,;>→]+?)\\s*[\\[(:]\\s*([0-9][0-9.]*\\s*[a-z]*)[\\])]?\\s*(?:->|[-,;>→]|(?<=[" \
    "\\]) ])|$)"

typedef struct {
    const TpnTable *table;
    guint header;
    GArray *columns; /* TpnColumn */
    char **stated;
} Shape;

static const TpnColumn *column_at(const Shape *self, guint c)
{
    return &g_array_index(self->columns, TpnColumn, c);
}

static guint find_role(const Shape *self, TpnColumnRole role)
{
    for (guint c = 0; c < self->columns->len; c++)
        if (column_at(self, c)->role == role)
            return c;
    return TPN_NONE;
}

/* Keeps the columns that are not used up. FALSE if the user has another use for one that is. */
static gboolean begin_rows(const Shape *self, TpnOperationRows *rows, const guint8 *is_used)
{
    for (guint c = 0; c < self->columns->len; c++) {
        if (is_used[c] && tpn_is_stated(self->stated, column_at(self, c)->name))
            return FALSE;
        if (!is_used[c])
            tpn_operation_rows_keep(rows, c, NULL);
    }
    /* What lies beyond the header would be lost. */
    for (guint row = self->header + 1; row < self->table->rows->len; row++)
        for (guint c = self->columns->len; c < tpn_table_row(self->table, row)->length; c++)
            if (*tpn_table_cell(self->table, row, c) != '\0')
                return FALSE;
    tpn_operation_rows_begin(rows);
    return TRUE;
}

static TpnTable *finish_rows(TpnOperationRows *rows)
{
    return tpn_operation_rows_are_too_many(rows) ? NULL : g_steal_pointer(&rows->table);
}

/* Whether a column holds names, or numbers no greater than `most`. */
static gboolean could_name_machines(const Shape *self, guint column, guint most)
{
    for (guint row = self->header + 1; row < self->table->rows->len; row++)
        if (tpn_table_whole_number(self->table, row, column) > most)
            return FALSE;
    return TRUE;
}

static int compare_by_number(gconstpointer a, gconstpointer b, gpointer self)
{
    const char *first = column_at(self, *(const guint *)a)->name;
    const char *second = column_at(self, *(const guint *)b)->name;
    return tpn_compare(g_ascii_strtoll(first + strcspn(first, "0123456789"), NULL, 10),
                       g_ascii_strtoll(second + strcspn(second, "0123456789"), NULL, 10));
}

/* job, machine1, time1, machine2, time2. With a column of steps, the pairs are alternatives. */
static TpnTable *from_pairs(const Shape *self)
{
    g_autoptr(GArray) machines = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint8 *is_used = g_malloc0(self->columns->len);
    for (guint c = 0; c < self->columns->len; c++) {
        TpnColumnRole role = tpn_role_of_numbered(column_at(self, c)->name);
        is_used[c] = role == TPN_COLUMN_RESOURCE || role == TPN_COLUMN_DURATION;
        gboolean is_numbered = strpbrk(column_at(self, c)->name, "0123456789") != NULL;
        /* Columns such as "machine id" and "machine name" belong to a long table. */
        if (is_used[c] &&
            (is_numbered || (role == TPN_COLUMN_RESOURCE) == (machines->len == times->len)))
            g_array_append_val(role == TPN_COLUMN_RESOURCE ? machines : times, c);
        else if (is_used[c])
            return NULL;
    }
    if (machines->len < 2 || machines->len != times->len)
        return NULL;
    g_array_sort_with_data(machines, compare_by_number, (gpointer)self);
    g_array_sort_with_data(times, compare_by_number, (gpointer)self);
    /* M1 and P1 may well be a mill and a press. */
    for (guint p = 0; p < machines->len; p++)
        if (strlen(column_at(self, g_array_index(times, guint, p))->name) < strlen("time") &&
            !could_name_machines(self, g_array_index(machines, guint, p), machines->len))
            return NULL;
    g_auto(TpnOperationRows) rows = tpn_operation_rows_new(self->table, self->header);
    rows.has_own_steps = find_role(self, TPN_COLUMN_STEP) != TPN_NONE;
    if (!begin_rows(self, &rows, is_used))
        return NULL;
    for (guint row = self->header + 1; row < self->table->rows->len; row++)
        for (guint p = 0; p < machines->len && !tpn_operation_rows_are_too_many(&rows); p++) {
            guint time = g_array_index(times, guint, p);
            tpn_operation_rows_add(
                &rows, row, p + 1,
                tpn_table_cell(self->table, row, g_array_index(machines, guint, p)),
                tpn_table_cell(self->table, row, time), time);
        }
    return finish_rows(&rows);
}

/* job, step, M1, M2, M3, where a job has several rows */
static TpnTable *from_choices(const Shape *self)
{
    guint job = find_role(self, TPN_COLUMN_JOB);
    guint first = self->header + 1;
    gboolean repeats = FALSE;
    for (guint row = first + 1; job != TPN_NONE && row < self->table->rows->len; row++)
        repeats |= *tpn_table_cell(self->table, row, job) == '\0' ||
                   g_str_equal(tpn_table_cell(self->table, row, job),
                               tpn_table_cell(self->table, row - 1, job));
    if (!repeats || find_role(self, TPN_COLUMN_STEP) == TPN_NONE ||
        find_role(self, TPN_COLUMN_RESOURCE) != TPN_NONE ||
        find_role(self, TPN_COLUMN_DURATION) != TPN_NONE)
        return NULL;
    g_autofree guint8 *is_used = g_malloc0(self->columns->len);
    guint n_machines = 0;
    for (guint c = 0; c < self->columns->len; c++) {
        is_used[c] = column_at(self, c)->role == TPN_COLUMN_MACHINE &&
                     !tpn_is_stated(self->stated, column_at(self, c)->name) &&
                     !g_unichar_isalpha(g_utf8_get_char(tpn_table_cell(self->table, first, c)));
        n_machines += is_used[c];
    }
    g_auto(TpnOperationRows) rows = tpn_operation_rows_new(self->table, self->header);
    rows.has_own_steps = TRUE;
    if (n_machines < 2 || !begin_rows(self, &rows, is_used))
        return NULL;
    for (guint row = first; row < self->table->rows->len; row++) {
        guint before = rows.table->rows->len;
        for (guint c = 0; c < tpn_table_row(self->table, row)->length && c < self->columns->len;
             c++) {
            const char *time = tpn_table_cell(self->table, row, c);
            if (is_used[c] && !tpn_cell_is_blank(time) &&
                tpn_table_whole_number(self->table, row, c) != 0)
                tpn_operation_rows_add(&rows, row, 0, column_at(self, c)->name, time, c);
        }
        if (rows.table->rows->len == before)
            return NULL;
    }
    return finish_rows(&rows);
}

/* job, route, with cells such as "Saw(3) -> Mill(4)" */
static TpnTable *from_routes(const Shape *self)
{
    guint first = self->header + 1;
    guint column = 0;
    if (first == self->table->rows->len || find_role(self, TPN_COLUMN_DURATION) != TPN_NONE)
        return NULL;
    while (column < self->columns->len &&
           !tpn_header_has_word(column_at(self, column)->name,
                                " route routing phases steps operations sequence arbeitsplan "))
        column++;
    g_autofree guint8 *is_used = g_malloc0(self->columns->len + 1);
    is_used[column] = TRUE;
    g_auto(TpnOperationRows) rows = tpn_operation_rows_new(self->table, self->header);
    if (column == self->columns->len || !begin_rows(self, &rows, is_used))
        return NULL;
    g_autoptr(GRegex) visit = g_regex_new(VISIT_PATTERN, 0, 0, NULL);
    for (guint row = first; row < self->table->rows->len; row++) {
        const char *text = tpn_table_cell(self->table, row, column);
        g_autoptr(GMatchInfo) match = NULL;
        int end = 0;
        g_regex_match(visit, strlen(text) < TPN_MAX_LIST_BYTES ? text : "", 0, &match);
        for (guint step = 1; g_match_info_matches(match); g_match_info_next(match, NULL)) {
            g_autofree char *machine = g_match_info_fetch(match, 1);
            g_autofree char *time = g_strchomp(g_match_info_fetch(match, 2));
            g_match_info_fetch_pos(match, 0, NULL, &end);
            tpn_operation_rows_add(&rows, row, step++, machine, time, column);
        }
        if (end == 0 || text[end] != '\0' || tpn_operation_rows_are_too_many(&rows))
            return NULL;
    }
    return finish_rows(&rows);
}

static gboolean names_machine_or_field(const char *label)
{
    TpnColumn column = tpn_read_column_header(label);
    g_free(column.name);
    return tpn_role_of_numbered(label) == TPN_COLUMN_RESOURCE ||
           (column.role != TPN_COLUMN_JOB && column.role <= TPN_COLUMN_DURATION &&
            column.role != TPN_COLUMN_STEP);
}

static gboolean has_jobs_across(const Shape *self, const TpnBlock *block)
{
    const TpnColumn *corner = column_at(self, block->column - 1);
    gboolean are_jobs = TRUE;
    for (guint c = block->column; c < block->column + block->n_columns; c++) {
        const TpnColumn *column = column_at(self, c);
        TpnColumnRole series = tpn_role_of_numbered(column->name);
        if (column->role < TPN_COLUMN_REMARK || series == TPN_COLUMN_RESOURCE ||
            tpn_is_stated(self->stated, column->name))
            return FALSE;
        are_jobs &= series == TPN_COLUMN_JOB;
    }
    gboolean are_machines = TRUE;
    for (guint r = 0; r < block->n_rows && are_machines; r++)
        are_machines =
            names_machine_or_field(tpn_table_cell(self->table, block->row + r, block->column - 1));
    if (tpn_is_stated(self->stated, corner->name))
        return FALSE;
    if (corner->role == TPN_COLUMN_JOB)
        return are_machines && (are_jobs || g_ascii_isdigit(*column_at(self, block->column)->name));
    return corner->role == TPN_COLUMN_RESOURCE || are_jobs || are_machines;
}

/* machine, J1, J2, J3 */
static TpnTable *from_jobs_across(const Shape *self)
{
    TpnBlock block = tpn_matrix_below(self->table, self->header, "").block;
    if (block.n_rows == 0 || block.n_columns == 0 || block.n_rows >= TPN_MAX_COLUMNS ||
        (guint64)block.n_rows * block.n_columns > TPN_MAX_NODES || !has_jobs_across(self, &block))
        return NULL;
    for (guint row = block.row; row < self->table->rows->len; row++)
        if (tpn_table_row(self->table, row)->length < block.column + block.n_columns ||
            *tpn_table_cell(self->table, row, block.column + block.n_columns) != '\0')
            return NULL;
    TpnTable *turned = tpn_table_new(self->table->separator);
    for (guint c = block.column - 1; c < block.column + block.n_columns; c++) {
        tpn_table_add_row(turned, tpn_table_row(self->table, self->header)->line);
        for (guint row = self->header; row < self->table->rows->len; row++) {
            gboolean is_corner = row == self->header && c < block.column;
            tpn_table_add_cell(
                turned,
                is_corner ? "job" : tpn_table_keep(turned, tpn_table_cell(self->table, row, c)));
        }
    }
    return turned;
}

static TpnTable *from_stacked(const Shape *self)
{
    return find_role(self, TPN_COLUMN_RESOURCE) == TPN_NONE ||
                   find_role(self, TPN_COLUMN_DURATION) == TPN_NONE
               ? tpn_join_stacked_matrices(self->table, self->header)
               : NULL;
}

TpnTable *tpn_table_reshape(TpnSource *source, const TpnTable *table, guint header, char **stated)
{
    static const struct {
        TpnTable *(*reshape)(const Shape *self);
        const char *seen;
    } shapes[] = {
        {from_stacked, N_("the table is read as a matrix of machines and a matrix of their times")},
        {from_pairs, N_("the columns are read in pairs, each a machine and its time")},
        {from_choices, N_("each row is read as a step, which any machine with a time can do")},
        {from_routes, N_("a job’s whole route is read from one cell")},
        {from_jobs_across, N_("the jobs are read from across the top of the table")},
    };
    g_autoptr(GArray) columns = tpn_table_read_header(table, header);
    Shape shape = {table, header, columns, stated};
    for (gsize s = 0; s < G_N_ELEMENTS(shapes); s++) {
        TpnTable *plain = shapes[s].reshape(&shape);
        if (plain != NULL) {
            tpn_source_warn(source, tpn_table_row(table, header)->line, "%s", _(shapes[s].seen));
            return plain;
        }
    }
    return NULL;
}
