#include "tpn-plant-headers.h"

#include "tpn-plant-words.h"
#include "tpn-table-header.h"

#include <glib/gi18n.h>

#define MAX_TITLE_ROWS 30

/* "Setup in hours (net)" is "setupinhours", and without its unit "setup". */
typedef struct {
    char *whole;
    char *bare;
    TpnUnit unit;
    gboolean has_other_unit; /* such as (kg) or (pcs/h) */
} Header;

static void clear_header(gpointer data)
{
    g_free(((Header *)data)->whole);
    g_free(((Header *)data)->bare);
}

static Header read_header(const char *written)
{
    g_autofree char *text = tpn_narrow_text(written);
    Header header = {.unit = TPN_UNIT_NONE};
    gsize bracket = strcspn(text, "([");
    if (bracket > 0 && text[bracket] != '\0') {
        const char *inside = text + bracket + 1;
        g_auto(GStrv) words =
            g_strsplit_set(g_str_has_prefix(inside, "in ") ? inside + 3 : inside, " /)]", 2);
        gboolean is_clock =
            g_ascii_strncasecmp(inside, "hh:mm", 5) == 0 || g_str_has_prefix(inside, "h:mm");
        if (words[0] != NULL && !is_clock && strpbrk(inside, "0123456789") == NULL)
            header.unit = tpn_parse_unit_word(words[0]);
        header.has_other_unit = header.unit == TPN_UNIT_NONE && !is_clock;
        text[bracket] = '\0';
    }
    header.whole = tpn_word_fold(text);
    g_auto(GStrv) words = g_strsplit_set(text, " _/,", 16);
    g_autoptr(GString) bare = g_string_new(NULL);
    for (guint w = 0; words[w] != NULL; w++) {
        /* Alone, these mean just "time" and "day". */
        gboolean is_vague = g_str_equal(text, "時間") || g_str_equal(text, "日");
        TpnUnit unit =
            *words[w] != '\0' && !is_vague ? tpn_parse_unit_word(words[w]) : TPN_UNIT_NONE;
        if (unit != TPN_UNIT_NONE && header.unit == TPN_UNIT_NONE)
            header.unit = unit;
        else if (g_ascii_strcasecmp(words[w], "in") != 0)
            g_string_append(bare, words[w]);
    }
    header.bare = tpn_word_fold(bare->str);
    return header;
}

static GArray *read_headers(const TpnTable *cells, guint row)
{
    GArray *headers = g_array_new(FALSE, FALSE, sizeof(Header));
    g_array_set_clear_func(headers, clear_header);
    for (guint c = 0; c < MIN(tpn_table_row(cells, row)->length, TPN_MAX_PLANT_COLUMNS / 2); c++) {
        Header header = read_header(tpn_table_cell(cells, row, c));
        g_array_append_val(headers, header);
    }
    return headers;
}

static guint rank_header(const Header *header, TpnPlantTableKind kind, guint role)
{
    TpnValueType type = tpn_plant_role(kind, role)->type;
    if (header->has_other_unit && (type == TPN_VALUE_LENGTH || type == TPN_VALUE_WEIGHT))
        return TPN_NONE;
    guint rank = tpn_word_rank(kind, role, header->whole);
    gboolean has_unit = type == TPN_VALUE_LENGTH || type == TPN_VALUE_MOMENT;
    return rank == TPN_NONE && has_unit ? tpn_word_rank(kind, role, header->bare) : rank;
}

/* How many roles the headers name well, if they name all that the table needs. */
static guint count_named(const GArray *headers, TpnPlantTableKind kind, guint worst,
                         gboolean *has_needed)
{
    guint count = 0;
    *has_needed = TRUE;
    for (guint role = 0; role < tpn_plant_count_roles(kind); role++) {
        guint best = TPN_NONE;
        TPN_EACH_IN (Header, header, headers)
            best = MIN(best, rank_header(header, kind, role));
        count += best < worst;
        *has_needed &= best < worst || !tpn_plant_role(kind, role)->is_needed;
    }
    return count;
}

static guint rate_row(const TpnPlantSheet *sheet, guint row, const TpnPlantMapping *mapping)
{
    g_autoptr(GArray) headers = read_headers(sheet->cells, row);
    guint named = 0;
    gboolean has_needed = FALSE;
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        if (sheet->table == TPN_NO_TABLE || sheet->table == kind)
            named = MAX(named, count_named(headers, kind, TPN_NONE, &has_needed));
    guint filled = 0;
    for (guint c = 0; c < headers->len; c++) {
        const char *text = tpn_table_cell(sheet->cells, row, c);
        /* A merged title fills its whole range. */
        filled += *text != '\0' &&
                  (c == 0 || !g_str_equal(text, tpn_table_cell(sheet->cells, row, c - 1)));
        named += mapping != NULL &&
                 tpn_plant_mapping_get(mapping, TPN_MAP_COLUMN, sheet->name, text) != NULL;
    }
    return MIN(named, filled) * TPN_MAX_PLANT_COLUMNS + filled;
}

static guint find_header(TpnPlantSheet *sheet, const TpnPlantMapping *mapping)
{
    guint best = 0;
    sheet->header = TPN_NONE;
    for (guint r = 0; r < MIN(sheet->cells->rows->len, MAX_TITLE_ROWS); r++) {
        guint rating = rate_row(sheet, r, mapping);
        /* The title "Orders" above the one header "Order". */
        if (rating > best || (rating == best && rating == TPN_MAX_PLANT_COLUMNS + 1 && r == 1))
            sheet->header = r;
        best = MAX(best, rating);
    }
    return best;
}

char tpn_headers_find_separator(const TpnSource *source)
{
    char separator = ',';
    guint best = 0;
    for (const char *candidate = ",;\t|"; *candidate != '\0'; candidate++) {
        if (strchr(source->text, *candidate) == NULL)
            continue;
        g_autoptr(TpnTable) top = tpn_table_split_top(source, *candidate, MAX_TITLE_ROWS);
        guint rating = find_header(&(TpnPlantSheet){.table = TPN_NO_TABLE, .cells = top}, NULL);
        if (rating > best)
            separator = *candidate;
        best = MAX(best, rating);
    }
    return separator;
}

TpnSlip *tpn_headers_add_slip(GPtrArray *slips, const TpnPlantSheet *sheet, gboolean is_error,
                              char *text, const char *mend)
{
    TpnSlip *slip = tpn_slips_add(slips, NULL, TPN_NONE, TPN_NONE, text, mend);
    slip->is_error = is_error;
    slip->table = sheet->table;
    slip->sheet = g_strdup(sheet->name);
    slip->setting = TPN_SETTING_MAPPING;
    if (sheet->header != TPN_NONE && sheet->table != TPN_NO_TABLE)
        slip->line = tpn_table_row(sheet->cells, sheet->header)->line;
    return slip;
}

guint tpn_headers_find_column(const TpnPlantSheet *sheet, int role)
{
    for (guint c = 0; c < sheet->columns->len; c++)
        if (g_array_index(sheet->columns, TpnSheetColumn, c).role == role)
            return c;
    return TPN_NONE;
}

gboolean tpn_headers_are_matrix(const TpnPlantSheet *sheet)
{
    return sheet->table == TPN_CHANGEOVERS &&
           tpn_headers_find_column(sheet, TPN_CHANGEOVERS_FROM) != TPN_NONE &&
           tpn_headers_find_column(sheet, TPN_CHANGEOVERS_TO) == TPN_NONE &&
           tpn_headers_find_column(sheet, TPN_CHANGEOVERS_TIME) == TPN_NONE;
}

/* Returns whether the user has said what the column is. */
static gboolean add_column(TpnPlantSheet *sheet, const Header *header,
                           const TpnPlantMapping *mapping)
{
    const char *text = tpn_table_cell(sheet->cells, sheet->header, sheet->columns->len);
    const char *meaning = tpn_plant_mapping_get(mapping, TPN_MAP_COLUMN, sheet->name, text);
    int role = meaning != NULL && sheet->table != TPN_NO_TABLE
                   ? tpn_plant_find_role(sheet->table, meaning)
                   : -1;
    gboolean is_ignored = g_strcmp0(meaning, TPN_MEANS_IGNORE) == 0;
    TpnSheetColumn column = {g_strdup(text), is_ignored ? TPN_ROLE_IGNORED : TPN_ROLE_NOTE,
                             header->unit};
    if (role >= 0 && tpn_headers_find_column(sheet, role) == TPN_NONE)
        column.role = role;
    g_array_append_val(sheet->columns, column);
    return column.role != TPN_ROLE_NOTE || g_strcmp0(meaning, TPN_MEANS_NOTE) == 0;
}

/* Gives the role to the best of the columns that are free, and says if a second was as likely. */
static void assign_role(TpnPlantSheet *sheet, const GArray *headers, guint role, guint worst,
                        gboolean *is_settled, GPtrArray *slips)
{
    guint best[2] = {TPN_NONE, TPN_NONE};
    guint ranks[2] = {worst, worst};
    if (tpn_headers_find_column(sheet, (int)role) != TPN_NONE)
        return;
    for (guint c = 0; c < headers->len; c++) {
        guint rank = is_settled[c]
                         ? TPN_NONE
                         : rank_header(&g_array_index(headers, Header, c), sheet->table, role);
        guint place = rank < ranks[0] ? 0 : 1;
        if (rank >= ranks[1])
            continue;
        best[1] = best[0];
        ranks[1] = ranks[0];
        best[place] = c;
        ranks[place] = rank;
    }
    if (best[0] == TPN_NONE)
        return;
    TpnSheetColumn *columns = (TpnSheetColumn *)sheet->columns->data;
    columns[best[0]].role = (int)role;
    is_settled[best[0]] = TRUE;
    if (best[1] != TPN_NONE && (ranks[1] < TPN_WEAK_RANK || ranks[0] == ranks[1]))
        tpn_headers_add_slip(
            slips, sheet, FALSE,
            g_strdup_printf(_("Both “%s” and “%s” could be “%s”; the first is used."),
                            columns[best[0]].header, columns[best[1]].header,
                            tpn_plant_role_label(sheet->table, role)),
            _("If that is wrong, say what each column is."));
}

static void read_columns(TpnPlantSheet *sheet, const TpnPlantMapping *mapping, GPtrArray *slips)
{
    g_autoptr(GArray) headers = read_headers(sheet->cells, sheet->header);
    g_autofree gboolean *is_settled = g_new(gboolean, headers->len + 1);
    for (guint c = 0; c < headers->len; c++)
        is_settled[c] = add_column(sheet, &g_array_index(headers, Header, c), mapping);
    if (sheet->table == TPN_NO_TABLE)
        return;
    /* A needed role may take a weak word before another role takes it: "Operation" is the step if
     * nothing else is. Among the rest, a run matters more than a setup. */
    guint count = tpn_plant_count_roles(sheet->table);
    for (guint role = 0; role < count; role++)
        if (tpn_plant_role(sheet->table, role)->is_needed)
            assign_role(sheet, headers, role, TPN_NONE, is_settled, slips);
    for (guint role = 0; role < count; role++)
        assign_role(sheet, headers, role, TPN_WEAK_RANK, is_settled, slips);
    for (guint role = count; role-- > 0;)
        assign_role(sheet, headers, role, TPN_NONE, is_settled, slips);
}

/* For a sheet whose name says nothing: a table that no other sheet is, and that its headers fit. */
static void guess_table(TpnPlantSheet *sheet, guint *taken, GPtrArray *slips)
{
    g_autoptr(GArray) headers = read_headers(sheet->cells, sheet->header);
    guint most = 1;
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        gboolean has_needed = FALSE;
        guint named = count_named(headers, kind, TPN_WEAK_RANK, &has_needed);
        if (has_needed && named > most) {
            most = named;
            sheet->table = kind;
        }
    }
    if (sheet->table != TPN_NO_TABLE && (*taken >> sheet->table & 1) != 0)
        sheet->table = TPN_NO_TABLE;
    char *text = sheet->table == TPN_NO_TABLE
                     ? g_strdup(_("This sheet is not used."))
                     : g_strdup_printf(_("By its headers, this sheet is taken as “%s”."),
                                       tpn_plant_table_label(sheet->table));
    tpn_headers_add_slip(slips, sheet, FALSE, text, _("If that is wrong, say which table it is."));
    *taken |= sheet->table != TPN_NO_TABLE ? 1U << sheet->table : 0;
}

void tpn_headers_understand(GPtrArray *sheets, const TpnPlantMapping *mapping, GPtrArray *slips)
{
    guint taken = 0;
    for (guint s = 0; s < sheets->len; s++) {
        TpnPlantSheet *sheet = sheets->pdata[s];
        const char *meaning = tpn_plant_mapping_get(mapping, TPN_MAP_SHEET, "", sheet->name);
        sheet->table =
            meaning != NULL ? tpn_plant_find_table(meaning) : tpn_word_table(sheet->name);
        taken |= sheet->table != TPN_NO_TABLE ? 1U << sheet->table : 0;
        find_header(sheet, mapping);
        g_array_set_size(sheet->columns, 0);
    }
    for (guint s = 0; s < sheets->len; s++) {
        TpnPlantSheet *sheet = sheets->pdata[s];
        if (sheet->header == TPN_NONE)
            continue;
        if (sheet->table == TPN_NO_TABLE &&
            tpn_plant_mapping_get(mapping, TPN_MAP_SHEET, "", sheet->name) == NULL)
            guess_table(sheet, &taken, slips);
        read_columns(sheet, mapping, slips);
    }
}
