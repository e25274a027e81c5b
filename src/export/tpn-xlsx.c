/* Listings as an Office Open XML workbook. Names are string cells, which are never evaluated. */
#include "tpn-error.h"
#include "tpn-writers.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

#define MAX_ROWS 1048576
#define MAX_CELL_UNITS 32767 /* of UTF-16 */
#define MAX_SHEET_NAME 31
#define UNIX_EPOCH_SERIAL 25569.0
/* Before March 1900, Excel's day numbers and everybody else's differ. */
#define FIRST_SAFE_SERIAL 61.0

#define XML_HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN "xmlns=\"" SCHEMAS "spreadsheetml/2006/main\""
#define RELATIONS SCHEMAS "officeDocument/2006/relationships"
#define RELATIONS_HEAD XML_HEAD "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define TYPE "application/vnd.openxmlformats-officedocument.spreadsheetml."

static gboolean has_filter(const TpnListing *listing)
{
    return tpn_listing_n_rows(listing) > 0 && g_array_index(listing->keys, guint, 0) != TPN_NONE;
}

/* In the order of cellXfs below. */
typedef enum {
    STYLE_PLAIN,
    STYLE_HEADER,
    STYLE_TEXT,
    STYLE_MINUTE,
    STYLE_SECOND,
    STYLE_PERCENT,
    STYLE_MEAN,
    STYLE_BAD,
} Style;

#define XF(format, font, fill)                                                                     \
    "<xf numFmtId=\"" #format "\" fontId=\"" #font "\" fillId=\"" #fill                            \
    "\" borderId=\"0\" xfId=\"0\" applyNumberFormat=\"1\" applyFont=\"1\" applyFill=\"1\"/>"

/* clang-format off */
static const char styles[] =
    XML_HEAD "<styleSheet " MAIN ">"
    "<numFmts count=\"2\"><numFmt numFmtId=\"164\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm\"/>"
    "<numFmt numFmtId=\"165\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm:ss\"/></numFmts>"
    "<fonts count=\"3\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><sz val=\"11\"/><color rgb=\"FFC01C28\"/><name val=\"Calibri\"/></font></fonts>"
    "<fills count=\"3\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill>"
    "<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FFEBEBEB\"/></patternFill></fill>"
    "</fills>"
    "<borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
    "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/>"
    "</cellStyleXfs>"
    "<cellXfs count=\"8\">" XF(0, 0, 0) XF(49, 1, 2) XF(49, 0, 0) XF(164, 0, 0) XF(165, 0, 0)
    XF(9, 0, 0) XF(2, 0, 0) XF(0, 2, 0) "</cellXfs>"
    "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
    "</styleSheet>";
/* clang-format on */

/* The format writes what XML cannot hold as _xHHHH_, so a name's own "_x" needs that too. */
static void append_cell_text(GString *xml, const char *text)
{
    g_autoptr(GString) coded = g_string_new(NULL);
    guint units = 0;
    for (const char *c = text; *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        units += character > 0xffff ? 2 : 1;
        if (units > MAX_CELL_UNITS)
            break;
        if ((character < ' ' && *c != '\n' && *c != '\t') || (character | 1) == 0xffff ||
            (c[0] == '_' && c[1] == 'x' && g_ascii_isxdigit(c[2])))
            g_string_append_printf(coded, "_x%04X_", character);
        else
            g_string_append_unichar(coded, character);
    }
    tpn_append_escaped(xml, coded->str);
}

/* Such as AB12; both count from 0. */
static GString *append_address(GString *xml, guint row, guint column)
{
    gssize start = (gssize)xml->len;
    for (guint rest = column + 1; rest > 0; rest = (rest - 1) / 26)
        g_string_insert_c(xml, start, (char)('A' + (rest - 1) % 26));
    g_string_append_printf(xml, "%u", row + 1);
    return xml;
}

static void append_text_cell(GString *xml, guint row, guint column, const char *text, Style style)
{
    append_address(g_string_append(xml, "<c r=\""), row, column);
    g_string_append_printf(xml, "\" s=\"%d\" t=\"inlineStr\"><is><t xml:space=\"preserve\">",
                           style);
    append_cell_text(xml, text);
    g_string_append(xml, "</t></is></c>");
}

static void append_cell(GString *xml, guint row, guint column, const TpnDatum *field,
                        const TpnTimeScale *scale)
{
    if (field->kind == TPN_DATUM_TEXT)
        append_text_cell(xml, row, column, field->text, STYLE_TEXT);
    if (field->kind == TPN_DATUM_TEXT || field->kind == TPN_DATUM_EMPTY)
        return;
    double value = tpn_datum_value(field, scale);
    Style style = field->kind == TPN_DATUM_SHARE  ? STYLE_PERCENT
                  : field->kind == TPN_DATUM_MEAN ? STYLE_MEAN
                  : field->tone == TPN_TONE_BAD   ? STYLE_BAD
                                                  : STYLE_PLAIN;
    g_autoptr(GDateTime) clock =
        field->kind == TPN_DATUM_MOMENT ? tpn_time_scale_to_clock(scale, field->number) : NULL;
    if (clock != NULL) {
        value = UNIX_EPOCH_SERIAL + (double)g_date_time_to_unix(clock) / 86400;
        style = g_date_time_get_second(clock) != 0 ? STYLE_SECOND : STYLE_MINUTE;
    }
    if (clock != NULL && value < FIRST_SAFE_SERIAL) {
        g_autofree char *text = g_date_time_format(clock, "%F %T");
        append_text_cell(xml, row, column, text, STYLE_TEXT);
        return;
    }
    append_address(g_string_append(xml, "<c r=\""), row, column);
    g_string_append_printf(xml, "\" s=\"%d\"><v>", style);
    tpn_append_number(xml, value);
    g_string_append(xml, "</v></c>");
}

/* In characters. */
static guint measure_column(const TpnListing *listing, guint column, const char *title)
{
    gsize widest = strlen(title) + 2;
    for (guint r = 0; r < tpn_listing_n_rows(listing); r++) {
        const TpnDatum *field = tpn_listing_datum(listing, r, column);
        if (field->kind == TPN_DATUM_TEXT)
            widest = MAX(widest, strlen(field->text));
        else if (field->kind == TPN_DATUM_MOMENT && tpn_time_scale_has_clock(&listing->scale))
            widest = MAX(widest, strlen("2027-03-01 06:00:00"));
    }
    return CLAMP(widest, 8, 60) + 2;
}

static GString *write_sheet(const TpnListing *listing)
{
    GString *xml = g_string_new(XML_HEAD "<worksheet " MAIN "><sheetViews>"
                                         "<sheetView workbookViewId=\"0\"><pane ySplit=\"1\" "
                                         "topLeftCell=\"A2\" activePane=\"bottomLeft\" "
                                         "state=\"frozen\"/></sheetView></sheetViews><cols>");
    g_autoptr(GString) header = g_string_new(NULL);
    for (guint c = 0; c < listing->n_columns; c++) {
        g_autofree char *title = tpn_listing_column_with_unit(listing, c);
        g_string_append_printf(xml, "<col min=\"%u\" max=\"%u\" width=\"%u\" customWidth=\"1\"/>",
                               c + 1, c + 1, measure_column(listing, c, title));
        append_text_cell(header, 0, c, title, STYLE_HEADER);
    }
    g_string_append_printf(xml, "</cols><sheetData><row r=\"1\">%s</row>\n", header->str);
    guint n_rows = tpn_listing_n_rows(listing);
    for (guint r = 0; r < n_rows; r++) {
        g_string_append_printf(xml, "<row r=\"%u\">", r + 2);
        for (guint c = 0; c < listing->n_columns; c++)
            append_cell(xml, r + 1, c, tpn_listing_datum(listing, r, c), &listing->scale);
        g_string_append(xml, "</row>\n");
    }
    g_string_append(xml, "</sheetData>");
    if (has_filter(listing))
        g_string_append(append_address(g_string_append(xml, "<autoFilter ref=\"A1:"), n_rows,
                                       listing->n_columns - 1),
                        "\"/>");
    return g_string_append(xml, "</worksheet>");
}

static la_ssize_t append_zipped(struct archive *zip, void *bytes, const void *data, size_t length)
{
    g_string_append_len(bytes, data, (gssize)length);
    return (la_ssize_t)length;
}

static gboolean add_part(struct archive *zip, const char *path, const char *text)
{
    struct archive_entry *entry = archive_entry_new();
    la_ssize_t length = (la_ssize_t)strlen(text);
    archive_entry_set_pathname(entry, path);
    archive_entry_set_size(entry, length);
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    gboolean is_written = archive_write_header(zip, entry) == ARCHIVE_OK &&
                          archive_write_data(zip, text, length) == length;
    archive_entry_free(entry);
    return is_written;
}

/* Spreadsheets find a filter's range by this hidden name. */
static void name_filter(GString *names, const TpnListing *listing, guint sheet, const char *name)
{
    g_autoptr(GString) quoted = g_string_new(name);
    g_string_replace(quoted, "'", "''", 0);
    g_string_append_printf(
        names, "<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"%u\" hidden=\"1\">'",
        sheet);
    tpn_append_escaped(names, quoted->str);
    g_autoptr(GString) last =
        append_address(g_string_new(NULL), tpn_listing_n_rows(listing), listing->n_columns - 1);
    g_string_insert_c(last, (gssize)strcspn(last->str, "0123456789"), '$');
    g_string_append_printf(names, "'!$A$1:$%s</definedName>", last->str);
}

static gboolean add_indexes(struct archive *zip, const GPtrArray *listings)
{
    g_autoptr(GString) types = g_string_new(
        XML_HEAD "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
                 "<Default Extension=\"rels\" "
                 "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                 "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                 "<Override PartName=\"/xl/workbook.xml\" ContentType=\"" TYPE "sheet.main+xml\"/>"
                 "<Override PartName=\"/xl/styles.xml\" ContentType=\"" TYPE "styles+xml\"/>");
    g_autoptr(GString) book =
        g_string_new(XML_HEAD "<workbook " MAIN " xmlns:r=\"" RELATIONS "\">"
                              "<bookViews><workbookView/></bookViews><sheets>");
    g_autoptr(GString) relations =
        g_string_new(RELATIONS_HEAD "<Relationship Id=\"styles\" Type=\"" RELATIONS
                                    "/styles\" Target=\"styles.xml\"/>");
    g_autoptr(GString) filters = g_string_new(NULL);
    for (guint s = 1; s <= listings->len; s++) {
        const char *title = ((const TpnListing *)listings->pdata[s - 1])->title;
        g_autofree char *name =
            g_utf8_substring(title, 0, MIN(g_utf8_strlen(title, -1), MAX_SHEET_NAME));
        g_string_append_printf(types,
                               "<Override PartName=\"/xl/worksheets/sheet%u.xml\" "
                               "ContentType=\"" TYPE "worksheet+xml\"/>",
                               s);
        tpn_append_escaped(g_string_append(book, "<sheet name=\""),
                           g_strdelimit(name, "[]:*?/\\", ' '));
        g_string_append_printf(book, "\" sheetId=\"%u\" r:id=\"rId%u\"/>", s, s);
        g_string_append_printf(relations,
                               "<Relationship Id=\"rId%u\" Type=\"" RELATIONS
                               "/worksheet\" Target=\"worksheets/sheet%u.xml\"/>",
                               s, s);
        if (has_filter(listings->pdata[s - 1]))
            name_filter(filters, listings->pdata[s - 1], s - 1, name);
    }
    g_string_append(book, "</sheets>");
    if (filters->len > 0)
        g_string_append_printf(book, "<definedNames>%s</definedNames>", filters->str);
    return add_part(zip, "[Content_Types].xml", g_string_append(types, "</Types>")->str) &&
           add_part(zip, "_rels/.rels",
                    RELATIONS_HEAD "<Relationship Id=\"rId1\" Type=\"" RELATIONS
                                   "/officeDocument\" Target=\"xl/workbook.xml\"/>"
                                   "</Relationships>") &&
           add_part(zip, "xl/workbook.xml", g_string_append(book, "</workbook>")->str) &&
           add_part(zip, "xl/_rels/workbook.xml.rels",
                    g_string_append(relations, "</Relationships>")->str) &&
           add_part(zip, "xl/styles.xml", styles);
}

GString *tpn_write_xlsx(const GPtrArray *listings, GError **error)
{
    for (guint s = 0; s < listings->len; s++) {
        if (tpn_listing_n_rows(listings->pdata[s]) >= MAX_ROWS) {
            g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                        _("a sheet holds at most %d rows; export this plan as CSV"), MAX_ROWS);
            return NULL;
        }
    }
    g_autoptr(GString) bytes = g_string_new(NULL);
    struct archive *zip = archive_write_new();
    gboolean is_written = archive_write_set_format_zip(zip) == ARCHIVE_OK &&
                          archive_write_set_bytes_in_last_block(zip, 1) == ARCHIVE_OK &&
                          archive_write_open(zip, bytes, NULL, append_zipped, NULL) == ARCHIVE_OK &&
                          add_indexes(zip, listings);
    for (guint s = 0; s < listings->len && is_written; s++) {
        g_autofree char *path = g_strdup_printf("xl/worksheets/sheet%u.xml", s + 1);
        g_autoptr(GString) sheet = write_sheet(listings->pdata[s]);
        is_written = add_part(zip, path, sheet->str);
    }
    is_written = is_written && archive_write_close(zip) == ARCHIVE_OK;
    if (!is_written)
        g_set_error(error, TPN_ERROR, TPN_ERROR_INVALID, _("cannot pack the workbook: %s"),
                    archive_error_string(zip));
    archive_write_free(zip);
    return is_written ? g_steal_pointer(&bytes) : NULL;
}
