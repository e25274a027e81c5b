#include "tpn-ods.h"

#include "tpn-cell.h"
#include "tpn-limits.h"
#include "tpn-stored-value.h"
#include "tpn-table-header.h"

/* Visits what lies under an element, in the order of the document. */
typedef struct {
    const TpnXmlNode *above[TPN_MAX_DEPTH];
    int depth;
} Walk;

typedef struct {
    guint column;
    const char *text;
} Cell;

static const TpnXmlNode *walk_on(Walk *walk, const TpnXmlNode *node, gboolean enters)
{
    if (enters && node->first_child != NULL) {
        walk->above[walk->depth++] = node;
        return node->first_child;
    }
    while (node->next == NULL && walk->depth > 0)
        node = walk->above[--walk->depth];
    return node->next;
}

gboolean tpn_ods_list_sheets(const TpnXmlNode *root, GArray *sheets)
{
    g_autoptr(GHashTable) hidden_styles = g_hash_table_new(g_str_hash, g_str_equal);
    for (const TpnXmlNode *style = tpn_xml_find(root, "automatic-styles/style"); style != NULL;
         style = tpn_xml_next_alike(style)) {
        const char *display = tpn_xml_attribute(tpn_xml_find(style, "table-properties"), "display");
        if (g_strcmp0(display, "false") == 0 && tpn_xml_attribute(style, "name") != NULL)
            g_hash_table_add(hidden_styles, (gpointer)tpn_xml_attribute(style, "name"));
    }
    for (const TpnXmlNode *table = tpn_xml_find(root, "body/spreadsheet/table"); table != NULL;
         table = tpn_xml_next_alike(table)) {
        const char *name = tpn_xml_attribute(table, "name");
        const char *style = tpn_xml_attribute(table, "style-name");
        TpnWorksheet sheet = {name != NULL ? name : "",
                              style != NULL && g_hash_table_contains(hidden_styles, style), table};
        g_array_append_val(sheets, sheet);
    }
    return tpn_xml_find(root, "body/spreadsheet") != NULL;
}

/* The paragraphs, without comments and drawings. */
static char *shown_text(const TpnXmlNode *cell)
{
    GString *text = g_string_new(NULL);
    Walk walk;
    walk.depth = 0;
    for (const TpnXmlNode *node = cell->first_child; node != NULL;) {
        gboolean is_inline =
            tpn_xml_is(node, "span") || tpn_xml_is(node, "a") || tpn_xml_is(node, TPN_XML_TEXT);
        gboolean is_text = walk.depth > 0 ? !tpn_xml_is(node, "annotation") : tpn_xml_is(node, "p");
        g_string_append(text, is_inline ? "" : " ");
        g_string_append(text, is_text ? node->text : "");
        node = walk_on(&walk, node, is_text);
    }
    return g_string_free(text, FALSE);
}

static char *spell_time(const char *stored)
{
    double seconds = 0;
    if (!tpn_read_iso_duration(stored, &seconds))
        return g_strdup(stored);
    char days[G_ASCII_DTOSTR_BUF_SIZE];
    return tpn_spell_stored_number(g_ascii_dtostr(days, sizeof days, seconds / 86400),
                                   (TpnNumberFormat){TPN_SHOWN_AS_CLOCK, TPN_UNIT_NONE}, FALSE);
}

static char *spell_cell(const TpnXmlNode *cell)
{
    g_autofree char *shown = g_strstrip(shown_text(cell));
    const char *number = tpn_xml_attribute(cell, "value");
    const char *date = tpn_xml_attribute(cell, "date-value");
    const char *time = tpn_xml_attribute(cell, "time-value");
    const char *formula = tpn_xml_attribute(cell, "formula");
    if (tpn_is_error_cell(shown))
        return g_steal_pointer(&shown);
    if (date != NULL)
        return g_strndup(date, strcspn(date, "."));
    if (time != NULL)
        return spell_time(time);
    if (number != NULL && g_strcmp0(tpn_xml_attribute(cell, "value-type"), "string") != 0) {
        TpnUnit unit = tpn_parse_unit_word(shown + strspn(shown, "0123456789.,-"));
        return tpn_spell_stored_number(number, (TpnNumberFormat){TPN_SHOWN_AS_NUMBER, unit}, FALSE);
    }
    /* A formula that was never calculated must not pass for an empty cell. */
    if (formula != NULL && cell->first_child == NULL &&
        tpn_xml_attribute(cell, "value-type") == NULL)
        return g_strdup(strchr(formula, '=') != NULL ? strchr(formula, '=') : "=");
    if (*shown == '\0' && tpn_xml_attribute(cell, "string-value") != NULL)
        return g_strdup(tpn_xml_attribute(cell, "string-value"));
    return g_steal_pointer(&shown);
}

static guint count_of(const TpnXmlNode *node, const char *attribute)
{
    gint64 count = tpn_xml_number(node, attribute, 1);
    return CLAMP(count, 1, TPN_GRID_ROWS);
}

static gboolean is_hidden(const TpnXmlNode *node)
{
    const char *visibility = tpn_xml_attribute(node, "visibility");
    return visibility != NULL && !g_str_equal(visibility, "visible");
}

static void read_row(const TpnXmlNode *row, guint line, TpnCellGrid *grid)
{
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    guint column = 1;
    for (const TpnXmlNode *node = row->first_child; node != NULL && column <= TPN_GRID_COLUMNS;
         node = node->next) {
        if (!g_str_has_suffix(node->name, "table-cell"))
            continue;
        g_autofree char *spelt = spell_cell(node);
        const char *text = tpn_cell_grid_keep(grid, spelt);
        guint end = column + count_of(node, "number-columns-repeated");
        TpnCellRange range = {line, column, line + count_of(node, "number-rows-spanned") - 1,
                              column + count_of(node, "number-columns-spanned") - 1};
        if (range.bottom > range.top || range.right > range.left)
            g_array_append_val(grid->merged, range);
        for (; *text != '\0' && column < MIN(end, TPN_GRID_COLUMNS + 1); column++)
            g_array_append_vals(cells, &(Cell){column, text}, 1);
        column = end;
    }
    guint repeats = cells->len > 0 ? count_of(row, "number-rows-repeated") : 0;
    for (guint r = 0; r < repeats && !grid->is_too_large; r++)
        for (guint c = 0; c < cells->len; c++)
            tpn_cell_grid_put(grid, line + r, g_array_index(cells, Cell, c).column,
                              g_array_index(cells, Cell, c).text, is_hidden(row));
}

void tpn_ods_read_sheet(const TpnWorksheet *sheet, TpnCellGrid *grid)
{
    Walk walk = {0};
    guint line = 1;
    gint64 column = 1;
    const TpnXmlNode *node = ((const TpnXmlNode *)sheet->content)->first_child;
    while (node != NULL && !grid->is_too_large && line < G_MAXINT) {
        gboolean is_row = tpn_xml_is(node, "table-row");
        if (is_row) {
            read_row(node, line, grid);
            line += count_of(node, "number-rows-repeated");
        } else if (tpn_xml_is(node, "table-column")) {
            guint count = count_of(node, "number-columns-repeated");
            if (is_hidden(node))
                tpn_cell_grid_hide_columns(grid, column, column + count - 1);
            column += count;
        }
        /* Rows and columns may lie in groups, and in the ranges that repeat on printed pages. */
        node = walk_on(&walk, node, !is_row && g_str_has_prefix(node->name, "table-"));
    }
}
