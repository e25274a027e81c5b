#include "tpn-header-row.h"

#define MAX_TITLE_ROWS 50
#define SAMPLE_ROWS 20

/* How wide a header the row would be, or 0. */
typedef guint (*Rate)(const TpnTable *table, guint row, char **stated);

TpnColumnRole tpn_stated_role(const char *statement)
{
    const char *sign = strrchr(statement, '=');
    TpnColumnRole role = 0;
    while (role < TPN_COLUMN_UNCLEAR &&
           (sign == NULL || g_ascii_strcasecmp(sign + 1, tpn_column_role_names[role]) != 0))
        role++;
    return role;
}

guint tpn_stated_number(const char *statement)
{
    gsize digits = strspn(statement, "0123456789");
    return digits < 7 && statement + digits == strrchr(statement, '=')
               ? g_ascii_strtoull(statement, NULL, 10)
               : 0;
}

gboolean tpn_statement_names(const char *statement, const char *header)
{
    const char *sign = strrchr(statement, '=');
    g_autofree char *wanted = g_utf8_casefold(statement, sign != NULL ? sign - statement : 0);
    g_autofree char *whole = g_utf8_casefold(header, -1);
    g_autofree char *name = tpn_read_column_header(header).name;
    g_autofree char *without_unit = g_utf8_casefold(name, -1);
    return *wanted != '\0' && (g_str_equal(wanted, whole) || g_str_equal(wanted, without_unit));
}

gboolean tpn_is_stated(char **stated, const char *header)
{
    for (; stated != NULL && *stated != NULL; stated++)
        if (tpn_statement_names(*stated, header))
            return TRUE;
    return FALSE;
}

gboolean tpn_column_is_series(const TpnTable *table, guint first_row, guint column,
                              TpnColumnRole role)
{
    for (guint row = first_row; row < MIN(table->rows->len, first_row + SAMPLE_ROWS); row++)
        if (tpn_role_of_numbered(tpn_table_cell(table, row, column)) != role)
            return FALSE;
    return first_row < table->rows->len;
}

/* A merged cell fills its neighbours with the very same text, and counts once. */
static guint count_filled(const TpnTable *table, guint row)
{
    guint filled = 0;
    for (guint c = 0; c < tpn_table_row(table, row)->length; c++) {
        const char *text = tpn_table_cell(table, row, c);
        filled += *text != '\0' &&
                  (c == 0 || text != tpn_table_cell(table, row, c - 1) || g_ascii_isdigit(*text));
    }
    return filled;
}

static guint first_filled(const TpnTable *table, guint row)
{
    guint column = 0;
    while (*tpn_table_cell(table, row, column) == '\0' &&
           column < tpn_table_row(table, row)->length)
        column++;
    return column;
}

/* The row below begins one column further left, and is otherwise no wider. */
static gboolean has_empty_corner(const TpnTable *table, guint row)
{
    return row + 1 < table->rows->len &&
           first_filled(table, row) == first_filled(table, row + 1) + 1 &&
           count_filled(table, row) + 1 >= count_filled(table, row + 1);
}

static guint rate_by_width(const TpnTable *table, guint row, char **stated)
{
    return count_filled(table, row) + has_empty_corner(table, row);
}

static guint rate_by_statements(const TpnTable *table, guint row, char **stated)
{
    for (guint c = 0; stated != NULL && c < tpn_table_row(table, row)->length; c++)
        if (tpn_is_stated(stated, tpn_table_cell(table, row, c)) &&
            !g_ascii_isdigit(*tpn_table_cell(table, row, c)))
            return rate_by_width(table, row, NULL);
    return 0;
}

static guint rate_by_job_column(const TpnTable *table, guint row, char **stated)
{
    g_autoptr(GArray) columns = tpn_table_read_header(table, row);
    for (guint c = 0; c < columns->len; c++)
        if (g_array_index(columns, TpnColumn, c).role == TPN_COLUMN_JOB &&
            g_array_index(columns, TpnColumn, c).evidence == TPN_BY_HEADER)
            return count_filled(table, row);
    return 0;
}

static guint rate_by_shape(const TpnTable *table, guint row, char **stated)
{
    guint width = rate_by_width(table, row, NULL);
    if (row + 1 == table->rows->len || count_filled(table, row + 1) < 2 ||
        count_filled(table, row + 1) > width)
        return 0;
    g_autoptr(GArray) columns = tpn_table_read_header(table, row);
    guint corner = first_filled(table, row + 1);
    const char *first = tpn_table_cell(table, row, corner);
    /* A row of data is no header, though it may hold such a word. */
    guint n_numbers = 0;
    gboolean speaks_for_it = FALSE;
    for (guint c = 0; c < columns->len; c++) {
        const TpnColumn *column = &g_array_index(columns, TpnColumn, c);
        n_numbers += g_ascii_isdigit(*column->name);
        speaks_for_it |= column->role == TPN_COLUMN_JOB || column->role == TPN_COLUMN_DUE ||
                         column->role == TPN_COLUMN_DURATION ||
                         tpn_role_of_numbered(column->name) == TPN_COLUMN_RESOURCE;
    }
    if (has_empty_corner(table, row) || (speaks_for_it && n_numbers == 0))
        return width;
    gboolean heads_series = strpbrk(first, "0123456789") == NULL &&
                            (tpn_column_is_series(table, row + 1, corner, TPN_COLUMN_JOB) ||
                             tpn_column_is_series(table, row + 1, corner, TPN_COLUMN_RESOURCE));
    return heads_series ? width : 0;
}

/* A title such as "Order: 4711" is narrower than the header below it. */
static guint find_widest(const TpnTable *table, Rate rate, char **stated, guint *row)
{
    guint best = 1;
    for (guint r = 0; r < MIN(table->rows->len, MAX_TITLE_ROWS); r++) {
        guint rating = rate_by_width(table, r, NULL) > best ? rate(table, r, stated) : 0;
        *row = rating > best ? r : *row;
        best = MAX(best, rating);
    }
    return best > 1 ? best : 0;
}

/* Better evidence counts for more than any width. 0 if there is no header. */
static guint rate_table(const TpnTable *table, char **stated, TpnHeaderDemand demand, guint *row)
{
    static const Rate rates[] = {rate_by_statements, rate_by_job_column, rate_by_shape,
                                 rate_by_width};
    for (guint r = 0; r < G_N_ELEMENTS(rates) - (demand == TPN_KNOWN_HEADER); r++) {
        guint width = find_widest(table, rates[r], stated, row);
        if (width > 0)
            return (G_N_ELEMENTS(rates) - r) * 2 * TPN_MAX_COLUMNS + width;
    }
    return 0;
}

gboolean tpn_find_header_row(const TpnTable *table, char **stated, TpnHeaderDemand demand,
                             guint *row)
{
    return rate_table(table, stated, demand, row) > 0;
}

char tpn_find_separator(const TpnSource *source, char **stated, TpnHeaderDemand demand)
{
    guint best = 0;
    char separator = 0;
    for (const char *candidate = ",;\t|"; *candidate != '\0'; candidate++) {
        /* An unclosed quote further down is reported later, with the right separator. */
        g_autoptr(TpnTable) top =
            tpn_table_split_top(source, *candidate, MAX_TITLE_ROWS + SAMPLE_ROWS);
        guint row = 0;
        guint rating = rate_table(top, stated, demand, &row);
        if (rating > best) {
            best = rating;
            separator = *candidate;
        }
    }
    return separator;
}
