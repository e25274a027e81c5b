#include "tokenplan-cells.h"

#include <math.h>
#include <string.h>

typedef struct {
    guint row;
    double number; /* NAN for other text */
    char *key;     /* NULL for an empty cell */
} SortedRow;

static gboolean holds_word(const TokenplanCells *cells, guint row, const char *word)
{
    for (guint column = 0; column < cells->n_columns; column++) {
        const char *text = cells->text(cells->owner, row, column);
        g_autofree char *folded = *text != '\0' ? g_utf8_casefold(text, -1) : NULL;
        if (folded != NULL && strstr(folded, word) != NULL)
            return TRUE;
    }
    return FALSE;
}

static gboolean holds_words(const TokenplanCells *cells, guint row, char **words)
{
    for (; *words != NULL; words++)
        if (**words != '\0' && !holds_word(cells, row, *words))
            return FALSE;
    return TRUE;
}

/* The keys of file names put "WO-9" before "WO-10". */
static SortedRow sorted_row(const TokenplanCells *cells, guint row, guint column)
{
    const char *text = cells->text(cells->owner, row, column);
    if (*text == '\0')
        return (SortedRow){row, NAN};
    g_autofree char *folded = g_strdelimit(g_utf8_casefold(text, -1), ",", '.');
    char *end = NULL;
    double number = g_ascii_strtod(folded, &end);
    return (SortedRow){row, *end == '\0' ? number : NAN,
                       g_utf8_collate_key_for_filename(folded, -1)};
}

static int compare_rows(gconstpointer one, gconstpointer other, gpointer sign)
{
    const SortedRow *a = one;
    const SortedRow *b = other;
    if (a->key == NULL || b->key == NULL)
        return (a->key == NULL) - (b->key == NULL);
    int order = !isnan(a->number) != !isnan(b->number) ? (isnan(a->number) ? 1 : -1)
                : isnan(a->number)                     ? strcmp(a->key, b->key)
                                   : (a->number > b->number) - (a->number < b->number);
    return *(const int *)sign * CLAMP(order, -1, 1);
}

GArray *tokenplan_cells_order(const TokenplanCells *cells, const char *search, guint column,
                              gboolean is_descending)
{
    g_autofree char *folded = g_utf8_casefold(search != NULL ? search : "", -1);
    g_auto(GStrv) words = g_strsplit(folded, " ", -1);
    GArray *order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint row = 0; row < cells->n_rows; row++)
        if (holds_words(cells, row, words))
            g_array_append_val(order, row);
    if (column >= cells->n_columns)
        return order;
    g_autoptr(GArray) sorted = g_array_sized_new(FALSE, FALSE, sizeof(SortedRow), order->len);
    for (guint at = 0; at < order->len; at++) {
        SortedRow row = sorted_row(cells, g_array_index(order, guint, at), column);
        g_array_append_val(sorted, row);
    }
    g_array_sort_with_data(sorted, compare_rows, &(int){is_descending ? -1 : 1});
    for (guint at = 0; at < order->len; at++) {
        g_array_index(order, guint, at) = g_array_index(sorted, SortedRow, at).row;
        g_free(g_array_index(sorted, SortedRow, at).key);
    }
    return order;
}

void tokenplan_cells_append(GString *text, const char *cell, gboolean ends_row)
{
    if (strpbrk(cell, "\t\r\n") != NULL || *cell == '"') {
        g_autoptr(GString) quoted = g_string_new(cell);
        g_string_replace(quoted, "\"", "\"\"", 0);
        g_string_append_printf(text, "\"%s\"", quoted->str);
    } else {
        g_string_append(text, cell);
    }
    g_string_append_c(text, ends_row ? '\n' : '\t');
}

/* Spreadsheets leave a cell such as `"A" grade` as it is, so quotes count only around a whole cell.
 */
static char *take_cell(const char **text)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    const char *at = *text + 1;
    for (; **text == '"' && *at != '\0'; at++) {
        if (*at == '"' && *++at != '"') {
            if (strchr("\t\r\n", *at) == NULL)
                break;
            *text = at;
            return g_strdup(cell->str);
        }
        g_string_append_c(cell, *at);
    }
    const char *start = *text;
    *text += strcspn(start, "\t\r\n");
    return g_strndup(start, *text - start);
}

GPtrArray *tokenplan_cells_split(const char *text)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    do {
        GPtrArray *row = g_ptr_array_new();
        g_ptr_array_add(row, take_cell(&text));
        while (*text == '\t') {
            text++;
            g_ptr_array_add(row, take_cell(&text));
        }
        text += *text == '\r';
        text += *text == '\n';
        g_ptr_array_add(row, NULL);
        g_ptr_array_add(rows, g_ptr_array_free(row, FALSE));
    } while (*text != '\0');
    return rows;
}
