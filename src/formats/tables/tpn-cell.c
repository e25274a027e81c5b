#include "tpn-cell.h"

#include "tpn-limits.h"
#include "tpn-table-header.h"

#include <math.h>

#define DIGITS "0123456789"

static const TpnCell text_cell = {TPN_CELL_TEXT, 0, TPN_UNIT_NONE};

/* 1:30 is hours and minutes; 1:30:15 adds seconds. */
static TpnCell read_clock_span(const char *text)
{
    gint64 count = 0;
    int parts = 0;
    for (const char *at = text;; at++) {
        gsize digits = strspn(at, DIGITS);
        gint64 part = g_ascii_strtoll(at, NULL, 10);
        if (digits == 0 || parts == 3 || (parts > 0 && (digits != 2 || part >= 60)))
            return text_cell;
        /* Whole minutes stay minutes, however they are spelt. */
        if (parts == 2 && part == 0 && at[digits] == '\0')
            break;
        count = tpn_capped_add(tpn_capped_multiply(count, 60), part);
        parts++;
        at += digits;
        if (*at == '\0')
            break;
        if (*at != ':')
            return text_cell;
    }
    return (TpnCell){TPN_CELL_NUMBER, tpn_capped_multiply(count, TPN_MILLION),
                     parts == 2 ? TPN_UNIT_MINUTE : TPN_UNIT_SECOND};
}

/* Whether the digits are grouped by thousands with one kind of mark, or not at all. */
static gboolean is_grouped_well(const char *begin, const char *end)
{
    const char *first_mark = begin + strspn(begin, DIGITS);
    if (first_mark >= end)
        return TRUE;
    if (first_mark == begin || first_mark - begin > 3 || *begin == '0')
        return FALSE;
    for (const char *mark = first_mark; mark < end; mark += 4)
        if (*mark != *first_mark || strspn(mark + 1, DIGITS) != 3)
            return FALSE;
    return TRUE;
}

/* Where the decimals begin, or `end` if there are none; NULL if 1.234 could be either. */
static const char *find_decimal_mark(const char *begin, const char *end, TpnSpelling *spelling)
{
    const char *mark = end;
    while (mark > begin && g_ascii_isdigit(mark[-1]))
        mark--;
    if (mark-- == begin || (*mark != '.' && *mark != ','))
        return end;
    if (!is_grouped_well(begin, end)) {
        if (spelling->decimal_mark == 0 && is_grouped_well(begin, mark))
            spelling->decimal_mark = *mark;
        return mark;
    }
    if (begin + strspn(begin, DIGITS) < mark)
        return end;
    if (spelling->decimal_mark == 0)
        return NULL;
    return spelling->decimal_mark == *mark ? mark : end;
}

/* Spreadsheets write 0.30000000000000004 for 0.3, and 1E+03 for 1000. */
static TpnCell count_millionths(const char *plain)
{
    double value = g_ascii_strtod(plain, NULL);
    if (value >= 9e12)
        return (TpnCell){TPN_CELL_NUMBER, TPN_TOO_LARGE, TPN_UNIT_NONE};
    double millionths = value * (double)TPN_MILLION;
    gboolean exact = fabs(millionths - round(millionths)) <= millionths * 1e-14;
    return (TpnCell){exact ? TPN_CELL_NUMBER : TPN_CELL_TOO_FINE, llround(millionths),
                     TPN_UNIT_NONE};
}

static const char *skip_exponent(const char *at)
{
    if (*at != 'e' && *at != 'E')
        return at;
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    return g_ascii_isdigit(*digits) ? digits + strspn(digits, DIGITS) : at;
}

static TpnCell read_number(const char *text, TpnSpelling *spelling)
{
    const char *end = text + strspn(text, DIGITS ".,' ");
    while (end > text && end[-1] == ' ')
        end--;
    const char *suffix = skip_exponent(end);
    TpnUnit unit = *suffix != '\0' ? tpn_parse_unit_word(suffix) : TPN_UNIT_NONE;
    if (end == text || !g_ascii_isdigit(end[-1]) || (*suffix != '\0' && unit == TPN_UNIT_NONE))
        return text_cell;
    const char *mark = find_decimal_mark(text, end, spelling);
    if (mark == NULL)
        return (TpnCell){TPN_CELL_AMBIGUOUS_NUMBER, 0, unit};
    if (!is_grouped_well(text, mark) || (mark < end && memchr(text, *mark, mark - text) != NULL))
        return text_cell;

    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *c = text; c < suffix; c++)
        if (c >= mark || g_ascii_isdigit(*c))
            g_string_append_c(plain, c == mark && c < end ? '.' : *c);
    TpnCell cell = count_millionths(plain->str);
    cell.unit = unit;
    return cell;
}

TpnCell tpn_cell_read(const char *written, TpnSpelling *spelling)
{
    /* Most cells are a few digits. */
    gint64 whole = 0;
    const char *end = written;
    for (; end - written < 9 && g_ascii_isdigit(*end); end++)
        whole = 10 * whole + (*end - '0');
    if (end > written && *end == '\0')
        return (TpnCell){TPN_CELL_NUMBER, whole * TPN_MILLION, TPN_UNIT_NONE};

    g_autofree char *text = tpn_narrow_text(written);
    if (*text == '\0' || g_str_equal(text, "-") || g_str_equal(text, "–"))
        return (TpnCell){TPN_CELL_EMPTY, 0, TPN_UNIT_NONE};
    gboolean negative = *text == '-' || g_str_has_prefix(text, "−");
    const char *digits = negative || *text == '+' ? g_utf8_next_char(text) : text;
    TpnCell cell = digits[strspn(digits, DIGITS)] == ':' ? read_clock_span(digits)
                                                         : read_number(digits, spelling);
    if (cell.kind == TPN_CELL_TEXT)
        return tpn_cell_read_date(text, spelling);
    cell.amount = negative ? -cell.amount : cell.amount;
    return cell;
}
