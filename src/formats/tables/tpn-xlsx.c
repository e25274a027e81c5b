#include "tpn-xlsx.h"

#include "tpn-archive.h"
#include "tpn-stored-value.h"

#define ESCAPE_LENGTH 7 /* _x000D_ */

struct TpnXlsx {
    const TpnSource *source;
    GHashTable *parts;
    GStringChunk *names;
    GPtrArray *strings;
    GArray *styles; /* TpnNumberFormat */
    gboolean counts_from_1904;
};

static gboolean is_set(const TpnXmlNode *node, const char *attribute)
{
    const char *text = tpn_xml_attribute(node, attribute);
    return g_strcmp0(text, "1") == 0 || g_strcmp0(text, "true") == 0;
}

/* The UTF-16 unit that _xHHHH_ stands for, or -1. */
static int escape_at(const char *text)
{
    if (text[0] != '_' || text[1] != 'x' || strspn(text + 2, "0123456789abcdefABCDEF") != 4 ||
        text[6] != '_')
        return -1;
    return (int)g_ascii_strtoll(text + 2, NULL, 16);
}

static void append_unescaped(GString *out, const char *text)
{
    while (text != NULL && *text != '\0') {
        int code = escape_at(text);
        if (code < 0) {
            g_string_append_c(out, *text++);
            continue;
        }
        text += ESCAPE_LENGTH;
        if (code >> 10 == 0xd800 >> 10 && escape_at(text) >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10) + (escape_at(text) & 0x3ff);
            text += ESCAPE_LENGTH;
        }
        g_string_append_unichar(out, code > 0 && g_unichar_validate(code) ? code : 0xfffd);
    }
}

/* Plain, or in runs of rich text. */
static char *join_text(const TpnXmlNode *item, const char *plain)
{
    GString *text = g_string_new(NULL);
    append_unescaped(text, tpn_xml_text(item, plain));
    for (const TpnXmlNode *run = tpn_xml_find(item, "r"); run != NULL;
         run = tpn_xml_next_alike(run))
        append_unescaped(text, tpn_xml_text(run, "t"));
    return g_string_free(text, FALSE);
}

static void read_styles(TpnXlsx *self, const TpnXmlNode *root)
{
    g_autoptr(GHashTable) formats = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    for (const TpnXmlNode *node = tpn_xml_find(root, "numFmts/numFmt"); node != NULL;
         node = tpn_xml_next_alike(node)) {
        gint64 id = tpn_xml_number(node, "numFmtId", 0);
        TpnNumberFormat format = tpn_number_format(tpn_xml_attribute(node, "formatCode"), id);
        g_hash_table_insert(formats, GUINT_TO_POINTER((guint)id),
                            g_memdup2(&format, sizeof format));
    }
    for (const TpnXmlNode *style = tpn_xml_find(root, "cellXfs/xf"); style != NULL;
         style = tpn_xml_next_alike(style)) {
        gint64 id = tpn_xml_number(style, "numFmtId", 0);
        const TpnNumberFormat *own = g_hash_table_lookup(formats, GUINT_TO_POINTER((guint)id));
        TpnNumberFormat format = own != NULL ? *own : tpn_number_format(NULL, id);
        g_array_append_val(self->styles, format);
    }
}

static void read_strings(TpnXlsx *self, const TpnXmlNode *root)
{
    for (const TpnXmlNode *item = tpn_xml_find(root, "si"); item != NULL;
         item = tpn_xml_next_alike(item))
        g_ptr_array_add(self->strings, join_text(item, "t"));
}

/* The paths that a part's relationships lead to, by their ids and by the last word of their
 * types. The package itself is the part "". */
static GHashTable *read_links(const TpnXlsx *self, const char *part, GError **error)
{
    const char *file = strrchr(part, '/') != NULL ? strrchr(part, '/') + 1 : part;
    g_autofree char *folder = g_strdup_printf("/%.*s", (int)(file - part), part);
    g_autofree char *path = g_strconcat(folder + 1, "_rels/", file, ".rels", NULL);
    g_autoptr(TpnXml) xml = tpn_archive_parse(self->source, self->parts, path, error);
    if (xml == NULL)
        return NULL;
    GHashTable *links = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (const TpnXmlNode *link = tpn_xml_find(xml->root, "Relationship"); link != NULL;
         link = tpn_xml_next_alike(link)) {
        const char *type = tpn_xml_attribute(link, "Type");
        const char *id = tpn_xml_attribute(link, "Id");
        const char *target = tpn_xml_attribute(link, "Target");
        if (target == NULL || id == NULL)
            continue;
        g_autofree char *whole = g_canonicalize_filename(target, folder);
        g_hash_table_insert(links, g_strdup(id), g_strdup(whole + 1));
        if (type != NULL && strrchr(type, '/') != NULL)
            g_hash_table_insert(links, g_strdup(strrchr(type, '/')), g_strdup(whole + 1));
    }
    return links;
}

/* Some writers leave out the relationship to a part that lies in the usual place. */
static const char *find_part(GHashTable *links, const char *key, const char *usual)
{
    const char *path = links != NULL && key != NULL ? g_hash_table_lookup(links, key) : NULL;
    return path != NULL ? path : usual;
}

static gboolean read_optional_part(TpnXlsx *self, const char *path,
                                   void (*read)(TpnXlsx *, const TpnXmlNode *), GError **error)
{
    if (tpn_archive_find(self->parts, path) == NULL)
        return TRUE;
    g_autoptr(TpnXml) xml = tpn_archive_parse(self->source, self->parts, path, error);
    if (xml != NULL)
        read(self, xml->root);
    return xml != NULL;
}

static void list_sheets(TpnXlsx *self, const TpnXmlNode *book, GHashTable *links, GArray *sheets)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (const TpnXmlNode *node = tpn_xml_find(book, "sheets/sheet"); node != NULL;
         node = tpn_xml_next_alike(node)) {
        const char *state = tpn_xml_attribute(node, "state");
        const char *path = find_part(links, tpn_xml_attribute(node, "id"), "xl/worksheets");
        g_autoptr(GString) name = g_string_new(NULL);
        append_unescaped(name, tpn_xml_attribute(node, "name"));
        /* One large part under many names would be parsed for each. */
        if (!g_hash_table_add(seen, tpn_archive_find(self->parts, path)))
            continue;
        TpnWorksheet sheet = {g_string_chunk_insert(self->names, name->str),
                              state != NULL && !g_str_equal(state, "visible"),
                              g_string_chunk_insert(self->names, path)};
        g_array_append_val(sheets, sheet);
    }
}

TpnXlsx *tpn_xlsx_open(const TpnSource *source, GHashTable *parts, GArray *sheets, GError **error)
{
    g_autoptr(TpnXlsx) self = g_new(TpnXlsx, 1);
    *self =
        (TpnXlsx){source, parts, g_string_chunk_new(256), g_ptr_array_new_with_free_func(g_free),
                  g_array_new(FALSE, FALSE, sizeof(TpnNumberFormat))};
    g_autoptr(GHashTable) package = read_links(self, "", NULL);
    const char *path = find_part(package, "/officeDocument", "xl/workbook.xml");
    g_autoptr(TpnXml) book = tpn_archive_parse(source, parts, path, error);
    if (book != NULL && !tpn_xml_is(book->root, "workbook")) {
        tpn_archive_fail_lacking(source, "xl/workbook.xml", error);
        return NULL;
    }
    g_autoptr(GHashTable) links = book != NULL ? read_links(self, path, error) : NULL;
    if (links == NULL ||
        !read_optional_part(self, find_part(links, "/sharedStrings", "xl/sharedStrings.xml"),
                            read_strings, error) ||
        !read_optional_part(self, find_part(links, "/styles", "xl/styles.xml"), read_styles, error))
        return NULL;
    self->counts_from_1904 = is_set(tpn_xml_find(book->root, "workbookPr"), "date1904");
    list_sheets(self, book->root, links, sheets);
    return g_steal_pointer(&self);
}

void tpn_xlsx_free(TpnXlsx *xlsx)
{
    g_string_chunk_free(xlsx->names);
    g_ptr_array_unref(xlsx->strings);
    g_array_unref(xlsx->styles);
    g_free(xlsx);
}

static char *spell_cell(const TpnXlsx *self, const TpnXmlNode *cell)
{
    const char *type = tpn_xml_attribute(cell, "t");
    const char *value = tpn_xml_text(cell, "v");
    if (g_strcmp0(type, "inlineStr") == 0)
        return join_text(tpn_xml_find(cell, "is"), "t");
    if (g_strcmp0(type, "str") == 0)
        return join_text(cell, "v");
    /* A formula that was never calculated must not pass for an empty cell. */
    if (value == NULL || *value == '\0')
        return tpn_xml_text(cell, "f") != NULL ? g_strconcat("=", tpn_xml_text(cell, "f"), NULL)
                                               : g_strdup("");
    if (g_strcmp0(type, "b") == 0)
        return g_strdup(*value == '0' ? "FALSE" : "TRUE");
    if (type != NULL && !g_str_equal(type, "n"))
        return g_strdup(value);
    guint64 style = (guint64)tpn_xml_number(cell, "s", 0);
    return tpn_spell_stored_number(value,
                                   style < self->styles->len
                                       ? g_array_index(self->styles, TpnNumberFormat, style)
                                       : tpn_number_format(NULL, 0),
                                   self->counts_from_1904);
}

/* A shared string is kept once, however many cells show it. */
static const char *keep_cell(const TpnXlsx *self, const TpnXmlNode *cell, TpnCellGrid *grid,
                             GHashTable *kept)
{
    const char *value = tpn_xml_text(cell, "v");
    if (g_strcmp0(tpn_xml_attribute(cell, "t"), "s") != 0 || value == NULL || *value == '\0') {
        g_autofree char *text = spell_cell(self, cell);
        return tpn_cell_grid_keep(grid, text);
    }
    guint64 index = g_ascii_strtoull(value, NULL, 10);
    if (index >= self->strings->len)
        return "#REF!";
    char *shared = self->strings->pdata[index];
    if (!g_hash_table_contains(kept, shared))
        g_hash_table_insert(kept, shared, (gpointer)tpn_cell_grid_keep(grid, shared));
    return g_hash_table_lookup(kept, shared);
}

/* Reads "B12", and returns what follows it. */
static const char *read_reference(const char *text, guint *row, guint *column)
{
    *column = 0;
    for (; g_ascii_isupper(*text) && *column <= TPN_GRID_COLUMNS; text++)
        *column = *column * 26 + (*text - 'A' + 1);
    char *end = NULL;
    guint64 number = g_ascii_strtoull(text, &end, 10);
    *row = MIN(number, TPN_GRID_ROWS);
    return end;
}

static void read_layout(const TpnXmlNode *root, TpnCellGrid *grid)
{
    guint n_columns = 0;
    for (const TpnXmlNode *node = tpn_xml_find(root, "cols/col");
         node != NULL && n_columns++ < TPN_GRID_COLUMNS; node = tpn_xml_next_alike(node))
        if (is_set(node, "hidden"))
            tpn_cell_grid_hide_columns(grid, tpn_xml_number(node, "min", 0),
                                       tpn_xml_number(node, "max", 0));
    for (const TpnXmlNode *node = tpn_xml_find(root, "mergeCells/mergeCell"); node != NULL;
         node = tpn_xml_next_alike(node)) {
        const char *text = tpn_xml_attribute(node, "ref");
        TpnCellRange range = {0};
        text = text != NULL ? read_reference(text, &range.top, &range.left) : "";
        if (*text != ':')
            continue;
        read_reference(text + 1, &range.bottom, &range.right);
        g_array_append_val(grid->merged, range);
    }
}

gboolean tpn_xlsx_read_sheet(const TpnXlsx *xlsx, const TpnWorksheet *sheet, TpnCellGrid *grid,
                             GError **error)
{
    g_autoptr(TpnXml) xml = tpn_archive_parse(xlsx->source, xlsx->parts, sheet->content, error);
    if (xml == NULL)
        return FALSE;
    g_autoptr(GHashTable) kept = g_hash_table_new(NULL, NULL);
    guint line = 0;
    for (const TpnXmlNode *row = tpn_xml_find(xml->root, "sheetData/row");
         row != NULL && !grid->is_too_large; row = tpn_xml_next_alike(row)) {
        /* A row or a cell without a reference follows the one before. */
        gint64 stated_line = tpn_xml_number(row, "r", 0);
        line = MAX(line + 1, CLAMP(stated_line, 0, TPN_GRID_ROWS));
        gboolean is_hidden = is_set(row, "hidden");
        guint column = 0;
        for (const TpnXmlNode *cell = tpn_xml_find(row, "c"); cell != NULL;
             cell = tpn_xml_next_alike(cell)) {
            const char *reference = tpn_xml_attribute(cell, "r");
            guint stated_row = 0;
            guint stated_column = 0;
            read_reference(reference != NULL ? reference : "", &stated_row, &stated_column);
            column = MAX(column + 1, stated_column);
            if (cell->first_child != NULL)
                tpn_cell_grid_put(grid, line, column, keep_cell(xlsx, cell, grid, kept), is_hidden);
        }
    }
    read_layout(xml->root, grid);
    return TRUE;
}
