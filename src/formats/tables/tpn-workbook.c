#include "tpn-workbook.h"

#include "tpn-archive.h"
#include "tpn-shop-table.h"
#include "tpn-table.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_ROW 1048576
#define MAX_COLUMN 16384
#define DAY 86400.0

/* A workbook keeps dates and lengths of time as numbers of days; only the format tells. */
typedef enum {
    SHOWN_AS_NUMBER,
    SHOWN_AS_DAY,
    SHOWN_AS_MOMENT,
    SHOWN_AS_SPAN
} Shown;

typedef struct {
    TpnSource *source;
    GHashTable *parts;
    GPtrArray *strings;
    GArray *styles; /* Shown */
    gboolean counts_from_1904;
} Workbook;

static gint64 number_in(const TpnXmlNode *node, const char *attribute)
{
    const char *text = tpn_xml_attribute(node, attribute);
    return text != NULL ? g_ascii_strtoll(text, NULL, 10) : 0;
}

/* Plain, or in runs of rich text. */
static char *join_text(const TpnXmlNode *item)
{
    GString *text = g_string_new(tpn_xml_text(item, "t"));
    for (const TpnXmlNode *run = tpn_xml_find(item, "r"); run != NULL;
         run = tpn_xml_next_alike(run))
        g_string_append(text, tpn_xml_text(run, "t") != NULL ? tpn_xml_text(run, "t") : "");
    g_string_replace(text, "_x000D_", "", 0);
    return g_string_free(text, FALSE);
}

static Shown classify_code(const char *code)
{
    gboolean has_day = FALSE;
    gboolean has_time = FALSE;
    for (const char *c = code; *c != '\0' && *c != ';'; c++) {
        if (*c == '[' && strchr("hHmMsS", c[1]) != NULL &&
            strspn(c + 1, "hHmMsS") == strcspn(c + 1, "]"))
            return SHOWN_AS_SPAN;
        if (*c == '"' || *c == '[')
            c += strcspn(c + 1, *c == '"' ? "\"" : "]") +
                 (strchr(c + 1, *c == '"' ? '"' : ']') != NULL);
        else if (strchr("\\_*", *c) != NULL && c[1] != '\0')
            c++;
        else {
            has_day |= strchr("yYdD", *c) != NULL;
            has_time |= strchr("hHsS", *c) != NULL;
        }
    }
    return has_day    ? (has_time ? SHOWN_AS_MOMENT : SHOWN_AS_DAY)
           : has_time ? SHOWN_AS_SPAN
                      : SHOWN_AS_NUMBER;
}

/* The formats that ECMA-376 numbers itself; 27 to 36 and 50 to 58 are East Asian. */
static Shown classify_built_in(gint64 id)
{
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33)
        return SHOWN_AS_SPAN;
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        return SHOWN_AS_DAY;
    return id == 22 ? SHOWN_AS_MOMENT : SHOWN_AS_NUMBER;
}

static void read_styles(Workbook *self, const TpnXmlNode *root)
{
    g_autoptr(GHashTable) codes = g_hash_table_new(NULL, NULL);
    for (const TpnXmlNode *format = tpn_xml_find(root, "numFmts/numFmt"); format != NULL;
         format = tpn_xml_next_alike(format))
        g_hash_table_insert(codes, GUINT_TO_POINTER((guint)number_in(format, "numFmtId")),
                            (gpointer)tpn_xml_attribute(format, "formatCode"));
    for (const TpnXmlNode *style = tpn_xml_find(root, "cellXfs/xf"); style != NULL;
         style = tpn_xml_next_alike(style)) {
        const char *code =
            g_hash_table_lookup(codes, GUINT_TO_POINTER((guint)number_in(style, "numFmtId")));
        Shown shown =
            code != NULL ? classify_code(code) : classify_built_in(number_in(style, "numFmtId"));
        g_array_append_val(self->styles, shown);
    }
}

static void read_strings(Workbook *self, const TpnXmlNode *root)
{
    for (const TpnXmlNode *item = tpn_xml_find(root, "si"); item != NULL;
         item = tpn_xml_next_alike(item))
        g_ptr_array_add(self->strings, join_text(item));
}

static gboolean read_optional_part(Workbook *self, const char *path,
                                   void (*read)(Workbook *, const TpnXmlNode *), GError **error)
{
    if (!g_hash_table_contains(self->parts, path))
        return TRUE;
    g_autoptr(TpnXml) xml = tpn_archive_parse(self->source, self->parts, path, error);
    if (xml != NULL)
        read(self, xml->root);
    return xml != NULL;
}

static char *spell_number(const Workbook *self, const char *value, Shown shown)
{
    double days = shown != SHOWN_AS_NUMBER ? g_ascii_strtod(value, NULL) : -1;
    if (!(days >= 0 && days < 2e6))
        return g_strdup(value);
    gint64 seconds = llround(days * DAY);
    if (shown == SHOWN_AS_SPAN)
        return g_strdup_printf("%" PRId64 ":%02d:%02d", seconds / 3600, (int)(seconds / 60 % 60),
                               (int)(seconds % 60));
    g_autoptr(GDateTime) epoch = self->counts_from_1904
                                     ? g_date_time_new_utc(1904, 1, 1, 0, 0, 0)
                                     : g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
    g_autoptr(GDateTime) moment = g_date_time_add_seconds(epoch, (double)seconds);
    return g_date_time_format(moment,
                              shown == SHOWN_AS_DAY && seconds % (gint64)DAY == 0 ? "%F" : "%F %T");
}

static char *spell_cell(const Workbook *self, const TpnXmlNode *cell)
{
    const char *type = tpn_xml_attribute(cell, "t");
    const char *value = tpn_xml_text(cell, "v");
    if (g_strcmp0(type, "inlineStr") == 0)
        return join_text(tpn_xml_find(cell, "is"));
    /* A formula that was never calculated must not pass for an empty cell. */
    if ((value == NULL || *value == '\0') && g_strcmp0(type, "str") != 0 &&
        tpn_xml_text(cell, "f") != NULL)
        return g_strconcat("=", tpn_xml_text(cell, "f"), NULL);
    if (value == NULL || *value == '\0')
        return g_strdup("");
    if (g_strcmp0(type, "s") == 0) {
        guint64 index = g_ascii_strtoull(value, NULL, 10);
        return g_strdup(index < self->strings->len ? self->strings->pdata[index] : "#REF!");
    }
    if (g_strcmp0(type, "b") == 0)
        return g_strdup(*value == '0' ? "FALSE" : "TRUE");
    guint64 style = (guint64)number_in(cell, "s");
    gboolean is_styled_number =
        (type == NULL || g_str_equal(type, "n")) && style < self->styles->len;
    return spell_number(self, value,
                        is_styled_number ? g_array_index(self->styles, Shown, style)
                                         : SHOWN_AS_NUMBER);
}

/* From 1; a cell without a reference follows the one before. */
static guint column_of(const TpnXmlNode *cell, guint previous)
{
    guint column = 0;
    for (const char *c = tpn_xml_attribute(cell, "r");
         c != NULL && g_ascii_isupper(*c) && column <= MAX_COLUMN; c++)
        column = column * 26 + (*c - 'A' + 1);
    return MAX(column, previous + 1);
}

static gboolean is_filled(const TpnXmlNode *cell)
{
    return cell->first_child != NULL;
}

static guint measure_width(const TpnXmlNode *first_row, guint64 *n_rows)
{
    guint width = 0;
    for (const TpnXmlNode *row = first_row; row != NULL; row = tpn_xml_next_alike(row)) {
        guint column = 0;
        gboolean has_content = FALSE;
        for (const TpnXmlNode *cell = tpn_xml_find(row, "c"); cell != NULL;
             cell = tpn_xml_next_alike(cell)) {
            column = column_of(cell, column);
            width = is_filled(cell) ? MAX(width, column) : width;
            has_content |= is_filled(cell);
        }
        *n_rows += has_content;
    }
    return width;
}

static void append_cell(GString *text, char *content)
{
    gboolean needs_quotes = strpbrk(content, "\",;|\t\r\n") != NULL;
    if (!needs_quotes) {
        g_string_append(text, content);
        return;
    }
    g_string_append_c(text, '"');
    for (const char *c = g_strdelimit(content, "\r\n", ' '); *c != '\0'; c++)
        g_string_append_len(text, *c == '"' ? "\"\"" : c, 1 + (*c == '"'));
    g_string_append_c(text, '"');
}

static void write_row(const Workbook *self, const TpnXmlNode *row, guint width, GString *text)
{
    guint written = 0;
    guint column = 0;
    for (const TpnXmlNode *cell = tpn_xml_find(row, "c"); cell != NULL;
         cell = tpn_xml_next_alike(cell)) {
        column = column_of(cell, column);
        if (!is_filled(cell) || text->len > (gsize)TPN_MAX_FILE_MIB << 20)
            continue;
        for (written = MAX(written, 1); written < column; written++)
            g_string_append_c(text, ',');
        g_autofree char *content = spell_cell(self, cell);
        append_cell(text, content);
    }
    for (; written > 0 && written < width; written++)
        g_string_append_c(text, ',');
}

/* Makes the sheet the source's text. */
static gboolean load_sheet(const Workbook *self, const char *path, GError **error)
{
    g_autoptr(TpnXml) xml = tpn_archive_parse(self->source, self->parts, path, error);
    if (xml == NULL)
        return FALSE;
    const TpnXmlNode *first_row = tpn_xml_find(xml->root, "sheetData/row");
    guint64 n_rows = 0;
    guint width = measure_width(first_row, &n_rows);
    if (n_rows * width > TPN_MAX_CELLS)
        return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, 0,
                               _("the table is past the limit of %d cells"), TPN_MAX_CELLS);
    g_autoptr(GString) text = g_string_new(NULL);
    gint64 line = 1;
    for (const TpnXmlNode *row = first_row; row != NULL; row = tpn_xml_next_alike(row), line++) {
        for (; line < MIN(number_in(row, "r"), MAX_ROW); line++)
            g_string_append_c(text, '\n');
        write_row(self, row, width, text);
        g_string_append_c(text, '\n');
    }
    if (text->len > (gsize)TPN_MAX_FILE_MIB << 20)
        return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, 0,
                               _("unpacked, the archive is past the limit of %d MiB"),
                               TPN_MAX_FILE_MIB);
    g_free(self->source->text);
    self->source->length = text->len;
    self->source->text = g_string_free(g_steal_pointer(&text), FALSE);
    return TRUE;
}

static char *find_sheet_part(const TpnXmlNode *relationships, const TpnXmlNode *sheet)
{
    const char *id = tpn_xml_attribute(sheet, "id");
    for (const TpnXmlNode *link = tpn_xml_find(relationships, "Relationship"); link != NULL;
         link = tpn_xml_next_alike(link)) {
        const char *target = tpn_xml_attribute(link, "Target");
        if (target != NULL && g_strcmp0(tpn_xml_attribute(link, "Id"), id) == 0)
            return *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL);
    }
    return g_strdup("xl/worksheets");
}

static gboolean choose_sheet(Workbook *self, const TpnXmlNode *book,
                             const TpnXmlNode *relationships, const char *wanted, GError **error)
{
    const TpnXmlNode *first = tpn_xml_find(book, "sheets/sheet");
    const TpnXmlNode *chosen = NULL;
    gboolean has_jobs = FALSE;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const TpnXmlNode *sheet = first; sheet != NULL && !has_jobs;
         sheet = tpn_xml_next_alike(sheet)) {
        const char *name = tpn_xml_attribute(sheet, "name");
        const char *state = tpn_xml_attribute(sheet, "state");
        g_autofree char *path = find_sheet_part(relationships, sheet);
        if (name == NULL ||
            (wanted != NULL ? !g_str_equal(name, wanted)
                            : state != NULL && !g_str_equal(state, "visible")) ||
            !g_hash_table_add(seen, g_strdup(path)))
            continue;
        if (!load_sheet(self, path, error))
            return FALSE;
        has_jobs = tpn_shop_table_recognise(self->source);
        chosen = has_jobs || chosen == NULL ? sheet : chosen;
    }
    if (chosen == NULL)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, 0,
                               _("the workbook has no sheet “%s”"), wanted != NULL ? wanted : "");
    if (wanted == NULL && tpn_xml_next_alike(first) != NULL)
        tpn_source_warn(
            self->source, 0,
            _("only the sheet “%s” is read; the import options (--sheet) choose another"),
            tpn_xml_attribute(chosen, "name"));
    /* Without known headers it is the first, whose columns the user may yet explain. */
    g_autofree char *path = find_sheet_part(relationships, chosen);
    return has_jobs || load_sheet(self, path, error);
}

gboolean tpn_workbook_recognise(const TpnSource *source)
{
    return source->archive != NULL;
}

TpnNet *tpn_workbook_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    if (source->archive == NULL) {
        tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                        _("this is text, not an XLSX workbook"));
        return NULL;
    }
    g_autoptr(GHashTable) parts = tpn_archive_unpack(source, error);
    g_autoptr(TpnXml) book =
        parts != NULL ? tpn_archive_parse(source, parts, "xl/workbook.xml", error) : NULL;
    g_autoptr(TpnXml) links =
        book != NULL ? tpn_archive_parse(source, parts, "xl/_rels/workbook.xml.rels", error) : NULL;
    if (links == NULL)
        return NULL;
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(Shown));
    const char *from_1904 = tpn_xml_attribute(tpn_xml_find(book->root, "workbookPr"), "date1904");
    Workbook workbook = {source, parts, strings, styles,
                         g_strcmp0(from_1904, "1") == 0 || g_strcmp0(from_1904, "true") == 0};
    if (!read_optional_part(&workbook, "xl/sharedStrings.xml", read_strings, error) ||
        !read_optional_part(&workbook, "xl/styles.xml", read_styles, error) ||
        !choose_sheet(&workbook, book->root, links->root, options->sheet, error))
        return NULL;
    return tpn_shop_table_read(source, options, error);
}
