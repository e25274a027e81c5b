#include "tpn-sheet-roles.h"

#include "tpn-header-row.h"
#include "tpn-limits.h"
#include "tpn-table-matrices.h"

#include <glib/gi18n.h>

/* Fewer times than these fall into such a pattern by chance. */
#define MIN_COUNTING_ROWS 4
#define MIN_SHUFFLED_ROWS 7

static const char time_words[] = " time times duration dauer zeit hours minutes min ";
static const char delay_words[] =
    " transport transportation travel transfer move lag delay teardown "
    "cleaning cooling wait waiting queue ";

static gboolean is_called(const TpnColumn *column, const char *name)
{
    return g_ascii_strcasecmp(column->name, name) == 0;
}

/* Text, and nothing that could be a mistyped number, such as "1o" or "about 5". */
static gboolean holds_only_words(const TpnSheet *self, guint column)
{
    gboolean has_word = FALSE;
    for (guint row = self->first_row; row < self->table->rows->len; row++) {
        const char *text = tpn_table_cell(self->table, row, column);
        const char *digit = strpbrk(text, "0123456789");
        if (*text != '\0' && (!g_unichar_isalpha(g_utf8_get_char(text)) ||
                              g_str_has_prefix(text, "PT") || (digit != NULL && digit[-1] == ' ')))
            return FALSE;
        has_word |= *text != '\0';
    }
    return has_word;
}

static gboolean begins_with_letter(const TpnSheet *self, guint column)
{
    return self->first_row < self->table->rows->len &&
           g_unichar_isalpha(g_utf8_get_char(tpn_table_cell(self->table, self->first_row, column)));
}

static gboolean is_empty(const TpnSheet *self, guint column)
{
    for (guint row = self->first_row; row < self->table->rows->len; row++)
        if (*tpn_table_cell(self->table, row, column) != '\0')
            return FALSE;
    return TRUE;
}

/* Whether a job has two neighbouring rows that differ in the column; with TPN_NONE, any two. */
static gboolean varies_within_job(const TpnSheet *self, guint job, guint column)
{
    for (guint row = self->first_row + 1; job != TPN_NONE && row < self->table->rows->len; row++) {
        const char *here = tpn_table_cell(self->table, row, column);
        const char *above = tpn_table_cell(self->table, row - 1, column);
        if (g_str_equal(tpn_table_cell(self->table, row, job),
                        tpn_table_cell(self->table, row - 1, job)) &&
            (column == TPN_NONE ||
             (*here != '\0' && *above != '\0' && g_ascii_strcasecmp(here, above) != 0)))
            return TRUE;
    }
    return FALSE;
}

/* Row numbers count up, and ranks are the numbers from 0 or 1 in another order. */
static gboolean numbers_rows(const TpnSheet *self, guint column)
{
    guint n_rows = self->table->rows->len - self->first_row;
    gint64 first = tpn_table_whole_number(self->table,
                                          MIN(self->first_row, self->table->rows->len - 1), column);
    guint counted = 0;
    while (first >= 0 && counted < n_rows &&
           tpn_table_whole_number(self->table, self->first_row + counted, column) ==
               first + counted)
        counted++;
    return (counted == n_rows && n_rows >= MIN_COUNTING_ROWS) ||
           (n_rows >= MIN_SHUFFLED_ROWS &&
            tpn_is_permutation(self->table, &(TpnBlock){self->first_row, column, n_rows, 1}));
}

static guint count_with(const TpnSheet *self, TpnColumnRole role, guint *first)
{
    guint count = 0;
    *first = TPN_NONE;
    for (guint c = 0; c < self->columns->len; c++)
        if (tpn_sheet_column(self, c)->role == role && count++ == 0)
            *first = c;
    return count;
}

static int rank_of(const TpnSheet *self, guint c)
{
    const TpnColumn *column = tpn_sheet_column(self, c);
    int rank = 4 * (int)column->evidence;
    if (column->evidence == TPN_BY_USER)
        return 4 * rank;
    if (column->role == TPN_COLUMN_STEP)
        return holds_only_words(self, c)                                                 ? rank - 8
               : tpn_header_has_word(column->name, " step seq sequence position order ") ? 6
                                                                                         : rank;
    /* These may number or name the rows, rather than the jobs. */
    if (column->role == TPN_COLUMN_JOB && (is_called(column, "id") || is_called(column, "name")))
        return self->is_long && !varies_within_job(self, c, TPN_NONE) ? -1 : 1;
    return rank;
}

/* Of several columns that claim a role, the first with the best evidence. */
static guint choose_column(const TpnSheet *self, TpnColumnRole role)
{
    guint chosen = TPN_NONE;
    int best = G_MININT;
    for (guint c = 0; c < self->columns->len; c++) {
        int rank = tpn_sheet_column(self, c)->role == role ? rank_of(self, c) : G_MININT;
        chosen = rank > best ? c : chosen;
        best = MAX(best, rank);
    }
    return chosen;
}

static void guess_role(TpnSheet *self, guint c, TpnColumnRole role, const char *meaning)
{
    TpnColumn *column = tpn_sheet_column(self, c);
    column->role = role;
    column->evidence = TPN_BY_HEADER;
    tpn_source_warn(self->source, tpn_table_row(self->table, self->header)->line,
                    /* Translators: a column's number, and a phrase such as "the jobs" */
                    _("column %u is taken to hold %s"), c + 1, meaning);
}

static void guess_job(TpnSheet *self)
{
    guint c = 0;
    while (c < self->columns->len && is_empty(self, c))
        c++;
    for (guint task = 0; task < self->columns->len; task++)
        if (tpn_sheet_column(self, task)->role == TPN_COLUMN_STEP &&
            tpn_sheet_column(self, task)->evidence != TPN_BY_USER &&
            tpn_header_has_word(tpn_sheet_column(self, task)->name,
                                " task tasks activity vorgang ")) {
            guess_role(self, task, TPN_COLUMN_JOB, _("the jobs"));
            return;
        }
    guint row = 0;
    if (c < self->columns->len && tpn_sheet_column(self, c)->evidence != TPN_BY_USER &&
        tpn_find_header_row(self->table, NULL, TPN_KNOWN_HEADER, &row) &&
        (tpn_sheet_column(self, c)->role == TPN_COLUMN_UNNAMED ||
         (tpn_sheet_column(self, c)->role >= TPN_COLUMN_REMARK &&
          (begins_with_letter(self, c) || tpn_header_names_key(tpn_sheet_column(self, c)->name)))))
        guess_role(self, c, TPN_COLUMN_JOB, _("the jobs"));
}

/* The one column of that role that passes the test, or TPN_NONE. */
static guint find_only(const TpnSheet *self, TpnColumnRole role,
                       gboolean (*test)(const TpnSheet *, guint))
{
    guint found = TPN_NONE;
    for (guint c = 0, count = 0; c < self->columns->len; c++)
        if (tpn_sheet_column(self, c)->role == role &&
            tpn_sheet_column(self, c)->evidence != TPN_BY_USER && test(self, c))
            found = count++ == 0 ? c : TPN_NONE;
    return found;
}

static gboolean speaks_of_work(const TpnSheet *self, guint c)
{
    const TpnColumn *column = tpn_sheet_column(self, c);
    return (column->unit != TPN_UNIT_NONE || tpn_header_has_word(column->name, time_words)) &&
           !tpn_header_has_word(column->name, delay_words);
}

/* The letters of scheduling theory, if the table has no other headers. */
static void read_letters(TpnSheet *self)
{
    static const char letters[] = "pdrw";
    static const TpnColumnRole roles[] = {TPN_COLUMN_DURATION, TPN_COLUMN_DUE, TPN_COLUMN_RELEASE,
                                          TPN_COLUMN_WEIGHT};
    gboolean has_p = FALSE;
    for (guint c = 0; c < self->columns->len; c++) {
        const TpnColumn *column = tpn_sheet_column(self, c);
        has_p |= g_str_equal(column->name, "p");
        if (column->role == TPN_COLUMN_MACHINE &&
            (column->evidence == TPN_BY_USER || strlen(column->name) != 1 ||
             strchr(letters, *column->name) == NULL))
            return;
    }
    for (guint c = 0; has_p && c < self->columns->len; c++)
        if (tpn_sheet_column(self, c)->role == TPN_COLUMN_MACHINE)
            tpn_sheet_column(self, c)->role =
                roles[strchr(letters, *tpn_sheet_column(self, c)->name) - letters];
}

/* A table is long if a column names machines, or must do so as its jobs have several rows. */
static void settle_shape(TpnSheet *self)
{
    read_letters(self);
    guint resource = choose_column(self, TPN_COLUMN_RESOURCE);
    gboolean has_duration = choose_column(self, TPN_COLUMN_DURATION) != TPN_NONE;
    self->is_long = resource != TPN_NONE &&
                    (has_duration || tpn_sheet_column(self, resource)->evidence != TPN_BY_HINT);
    if (choose_column(self, TPN_COLUMN_JOB) == TPN_NONE)
        guess_job(self);
    if (!self->is_long && has_duration &&
        varies_within_job(self, choose_column(self, TPN_COLUMN_JOB), TPN_NONE)) {
        resource = find_only(self, TPN_COLUMN_MACHINE, begins_with_letter);
        resource =
            resource != TPN_NONE ? resource : find_only(self, TPN_COLUMN_STEP, begins_with_letter);
        self->is_long = resource != TPN_NONE;
        if (self->is_long)
            guess_role(self, resource, TPN_COLUMN_RESOURCE, _("the machines"));
    }
    guint duration = self->is_long && !has_duration
                         ? find_only(self, TPN_COLUMN_MACHINE, speaks_of_work)
                         : TPN_NONE;
    if (duration != TPN_NONE)
        guess_role(self, duration, TPN_COLUMN_DURATION, _("the durations"));
}

static TpnColumnRole doubt(const TpnSheet *self, guint c, const char *reason)
{
    tpn_sheet_column(self, c)->doubt = reason;
    return is_empty(self, c) ? TPN_COLUMN_REMARK : TPN_COLUMN_UNCLEAR;
}

/* `chosen` holds the column that has each role. */
static TpnColumnRole settle_in_long(const TpnSheet *self, guint c, guint *chosen)
{
    const TpnColumn *column = tpn_sheet_column(self, c);
    gboolean is_label = is_called(column, "name") ||
                        (column->role == TPN_COLUMN_STEP && begins_with_letter(self, c));
    if (column->role == TPN_COLUMN_MACHINE)
        return tpn_header_has_word(column->name, delay_words) && !holds_only_words(self, c)
                   ? doubt(self, c, _("it seems to delay the work, which a table cannot say"))
                   : TPN_COLUMN_REMARK;
    if (column->role >= TPN_COLUMN_REMARK || c == chosen[column->role])
        return column->role;
    gboolean varies = varies_within_job(self, chosen[TPN_COLUMN_JOB], c);
    if (is_label && chosen[TPN_COLUMN_NAME] == TPN_NONE &&
        (varies || column->role == TPN_COLUMN_STEP)) {
        chosen[TPN_COLUMN_NAME] = c;
        return TPN_COLUMN_NAME;
    }
    if (column->role != TPN_COLUMN_JOB || !varies || is_label || is_called(column, "id") ||
        column->evidence == TPN_BY_HINT)
        return TPN_COLUMN_REMARK;
    if (is_called(column, "order") && chosen[TPN_COLUMN_STEP] == TPN_NONE &&
        !begins_with_letter(self, c))
        return TPN_COLUMN_STEP;
    return doubt(self, c, _("it tells apart the rows of one job"));
}

static TpnColumnRole settle_in_wide(const TpnSheet *self, guint c, const guint *chosen,
                                    guint n_times)
{
    const TpnColumn *column = tpn_sheet_column(self, c);
    TpnColumnRole role = column->role;
    if (role == TPN_COLUMN_CAPACITY || (role == TPN_COLUMN_SETUP && n_times > 1))
        return doubt(self, c, _("it does not say for which machine it holds"));
    if (role == TPN_COLUMN_REMARK || role == TPN_COLUMN_UNNAMED ||
        (role < TPN_COLUMN_STEP && c == chosen[role]))
        return role;
    /* "sequence_number" looks like a key, but says that the rows are steps rather than jobs. */
    if (role == TPN_COLUMN_STEP && !holds_only_words(self, c) &&
        tpn_header_has_word(column->name, " step seq sequence "))
        return doubt(self, c, _("its header speaks against a machine"));
    if (holds_only_words(self, c) || tpn_header_names_key(column->name) ||
        (role == TPN_COLUMN_JOB &&
         (column->evidence != TPN_BY_HINT || begins_with_letter(self, c))))
        return role == TPN_COLUMN_RESOURCE
                   ? doubt(self, c, _("it seems to name machines, but no column holds durations"))
                   : TPN_COLUMN_REMARK;
    if (role < TPN_COLUMN_STEP ||
        (role == TPN_COLUMN_STEP &&
         tpn_header_has_word(column->name,
                             " step seq sequence position pos reihenfolge operation op ")))
        return doubt(self, c, _("its header speaks against a machine"));
    if (c > 0 && tpn_header_has_word(column->name, time_words) &&
        tpn_role_of_numbered(column->name) == TPN_COLUMN_DURATION &&
        strpbrk(column->name, "0123456789") != NULL &&
        tpn_role_of_numbered(tpn_sheet_column(self, c - 1)->name) == TPN_COLUMN_RESOURCE)
        return doubt(self, c, _("its header speaks against a machine"));
    if (role != TPN_COLUMN_DURATION && chosen[TPN_COLUMN_DURATION] != TPN_NONE &&
        !is_called(tpn_sheet_column(self, chosen[TPN_COLUMN_DURATION]), "processing"))
        return doubt(self, c, _("another column holds the durations"));
    if (column->unit == TPN_UNIT_NONE && tpn_role_of_numbered(column->name) == TPN_COLUMN_UNNAMED &&
        numbers_rows(self, c))
        return doubt(self, c, _("its values number the rows"));
    return TPN_COLUMN_MACHINE;
}

/* Each row of a matrix of machines holds every machine's number once. */
static void doubt_machine_numbers(TpnSheet *self)
{
    guint first = TPN_NONE;
    TpnBlock block = {self->first_row, 0, self->table->rows->len - self->first_row,
                      count_with(self, TPN_COLUMN_MACHINE, &first)};
    block.column = first;
    if (first != TPN_NONE && tpn_sheet_column(self, first)->evidence != TPN_BY_USER &&
        tpn_rows_are_permutations(self->table, &block))
        tpn_sheet_column(self, first)->role =
            doubt(self, first,
                  _("with its neighbours it seems to hold the numbers of machines, whose times are "
                    "missing"));
}

void tpn_sheet_settle_roles(TpnSheet *self)
{
    settle_shape(self);
    guint chosen[TPN_COLUMN_REMARK];
    for (guint role = 0; role < TPN_COLUMN_REMARK; role++)
        chosen[role] = choose_column(self, role);
    guint first = 0;
    guint n_times = count_with(self, TPN_COLUMN_MACHINE, &first) +
                    count_with(self, TPN_COLUMN_DURATION, &first);
    for (guint c = 0; c < self->columns->len; c++) {
        TpnColumn *column = tpn_sheet_column(self, c);
        TpnColumnRole role = column->role;
        /* Two usual headers for one field are for the user to settle. */
        gboolean is_twin = role < TPN_COLUMN_REMARK && role != TPN_COLUMN_JOB &&
                           role != TPN_COLUMN_STEP && c != chosen[role] &&
                           (self->is_long || role < TPN_COLUMN_SETUP) &&
                           column->evidence == tpn_sheet_column(self, chosen[role])->evidence;
        if (column->evidence == TPN_BY_USER || is_twin)
            continue;
        if (tpn_header_has_word(column->name, " successor successors nachfolger "))
            column->role = doubt(self, c, _("a table can only list predecessors"));
        else if (role == TPN_COLUMN_SETUP &&
                 (holds_only_words(self, c) || (c != chosen[role] && self->is_long)))
            column->role =
                doubt(self, c, _("a table can only add one setup time to each operation"));
        else
            column->role = self->is_long ? settle_in_long(self, c, chosen)
                                         : settle_in_wide(self, c, chosen, n_times);
    }
    doubt_machine_numbers(self);
}
