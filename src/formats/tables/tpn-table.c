#include "tpn-table.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>

#define TOP_BYTES (1 << 18)

typedef struct {
    const TpnSource *source;
    char separator;
    const char *at;
    guint line;
    GString *cell;
} Splitter;

static gboolean is_blank(gunichar character)
{
    return g_unichar_isspace(character) || character == 0x200b || character == 0xfeff;
}

/* Trims, and turns each run of blanks inside into one space: line breaks, and those that do not
 * break or do not show, among them. */
static void squeeze(GString *cell)
{
    char *out = cell->str;
    gboolean after_blank = FALSE;
    for (const char *in = cell->str; *in != '\0';) {
        const char *next = g_utf8_next_char(in);
        gboolean blank = is_blank(g_utf8_get_char(in));
        if (!blank && after_blank && out > cell->str)
            *out++ = ' ';
        while (!blank && in < next)
            *out++ = *in++;
        after_blank = blank;
        in = next;
    }
    g_string_truncate(cell, out - cell->str);
}

char *tpn_narrow_text(const char *text)
{
    GString *narrow = g_string_sized_new(strlen(text));
    for (const char *c = text; *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        gboolean is_wide = character >= 0xff01 && character <= 0xff5e;
        g_string_append_unichar(narrow, is_wide ? character - 0xff01 + '!' : character);
    }
    return g_string_free(narrow, FALSE);
}

static gboolean read_quoted(Splitter *self, GError **error)
{
    guint opening_line = self->line;
    for (self->at++; *self->at != '"' || self->at[1] == '"'; self->at++) {
        if (*self->at == '\0')
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, opening_line,
                                   _("a quote is never closed; the file may be cut short"));
        self->at += *self->at == '"';
        self->line += *self->at == '\n';
        g_string_append_c(self->cell, *self->at);
    }
    self->at++;
    return TRUE;
}

/* Most cells are printable ASCII with no space or quote, and can be taken as they stand. */
static const char *read_plain_cell(Splitter *self, TpnTable *table)
{
    static const char digits[][2] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
    const char *begin = self->at;
    const char *end = begin;
    while ((guchar)*end > '"' && (guchar)*end < 0x7f && *end != self->separator)
        end++;
    if (*end != self->separator && *end != '\n')
        return NULL;
    self->at = end;
    if (end - begin == 1 && g_ascii_isdigit(*begin))
        return digits[*begin - '0'];
    return end > begin ? g_string_chunk_insert_len(table->texts, begin, end - begin) : "";
}

static const char *read_cell(Splitter *self, TpnTable *table, GError **error)
{
    const char *plain = read_plain_cell(self, table);
    if (plain != NULL)
        return plain;
    g_string_truncate(self->cell, 0);
    self->at += strspn(self->at, " ");
    if (*self->at == '"' && !read_quoted(self, error))
        return NULL;
    const char ends[] = {self->separator, '\n', '\0'};
    gsize length = strcspn(self->at, ends);
    g_string_append_len(self->cell, self->at, (gssize)length);
    self->at += length;
    squeeze(self->cell);
    return self->cell->len > 0 ? g_string_chunk_insert(table->texts, self->cell->str) : "";
}

static gboolean read_row(Splitter *self, TpnTable *table, GError **error)
{
    TpnRow row = {.line = self->line, .first = table->cells->len};
    gboolean is_empty = TRUE;
    gboolean goes_on = TRUE;
    while (goes_on && row.length < TPN_MAX_COLUMNS) {
        const char *cell = read_cell(self, table, error);
        if (cell == NULL)
            return FALSE;
        is_empty &= *cell == '\0';
        g_ptr_array_add(table->cells, (gpointer)cell);
        row.length++;
        goes_on = *self->at != '\0' && *self->at++ == self->separator;
    }
    if (is_empty)
        g_ptr_array_set_size(table->cells, (int)row.first);
    else
        g_array_append_val(table->rows, row);
    self->line++;
    if (goes_on)
        return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, row.line,
                               _("the table is past the limit of %d columns"), TPN_MAX_COLUMNS);
    return table->cells->len <= TPN_MAX_CELLS ||
           tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, row.line,
                           _("the table is past the limit of %d cells"), TPN_MAX_CELLS);
}

TpnTable *tpn_table_new(char separator)
{
    TpnTable *table = g_new(TpnTable, 1);
    *table = (TpnTable){separator, g_array_new(FALSE, FALSE, sizeof(TpnRow)), g_ptr_array_new(),
                        g_string_chunk_new(1 << 14)};
    return table;
}

const char *tpn_table_keep(TpnTable *table, const char *text)
{
    g_autoptr(GString) cell = g_string_new(text);
    squeeze(cell);
    return cell->len > 0 ? g_string_chunk_insert(table->texts, cell->str) : "";
}

void tpn_table_add_row(TpnTable *table, guint line)
{
    g_array_append_vals(table->rows, &(TpnRow){line, table->cells->len}, 1);
}

void tpn_table_add_cell(TpnTable *table, const char *text)
{
    g_ptr_array_add(table->cells, (gpointer)text);
    g_array_index(table->rows, TpnRow, table->rows->len - 1).length++;
}

gboolean tpn_is_error_cell(const char *text)
{
    static const char *const unmarked[] = {"#N/A", "#NV", "#N/D", "#N/B", "#Н/Д", NULL};
    if (*text != '#')
        return *text == '=' || g_str_has_prefix(text, "Err:5");
    return g_strv_contains(unmarked, text) || strchr("!?", text[strlen(text) - 1]) != NULL ||
           g_str_has_prefix(text, "###");
}

TpnTable *tpn_table_split(const TpnSource *source, char separator, GError **error)
{
    g_autoptr(TpnTable) table = tpn_table_new(separator);
    g_autoptr(GString) cell = g_string_new(NULL);
    Splitter splitter = {source, separator, source->text, 1, cell};
    tpn_watch_begin_stage(source->watch, 0.1);
    while (*splitter.at != '\0')
        if (!tpn_watch_step(source->watch, splitter.at - source->text, source->length, error) ||
            !read_row(&splitter, table, error))
            return NULL;
    return g_steal_pointer(&table);
}

TpnTable *tpn_table_split_top(const TpnSource *source, char separator, guint max_rows)
{
    TpnTable *table = tpn_table_new(separator);
    g_autoptr(GString) cell = g_string_new(NULL);
    /* A file of one endless line must not be read whole for each separator that is tried. */
    const char *end = source->text + MIN(source->length, TOP_BYTES);
    while (((guchar)*end & 0xc0) == 0x80)
        end--;
    g_autofree char *top = g_strndup(source->text, end - source->text);
    Splitter splitter = {source, separator, top, 1, cell};
    gboolean goes_on = TRUE;
    while (goes_on && *splitter.at != '\0' && table->rows->len < max_rows)
        goes_on = read_row(&splitter, table, NULL);
    return table;
}

void tpn_table_free(TpnTable *table)
{
    g_array_unref(table->rows);
    g_ptr_array_unref(table->cells);
    g_string_chunk_free(table->texts);
    g_free(table);
}
