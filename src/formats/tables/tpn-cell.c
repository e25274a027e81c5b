#include "tpn-cell.h"

#include "tpn-limits.h"
#include "tpn-table-header.h"

#include <math.h>

#define DIGITS "0123456789"

static const TpnCell text_cell = {TPN_CELL_TEXT, 0, TPN_UNIT_NONE};

static gint64 read_whole(const char *digits)
{
    gint64 number = g_ascii_strtoll(digits, NULL, 10);
    return MIN(number, TPN_TOO_LARGE);
}

/* 1:30 is hours and minutes; 1:30:15 and 1:30:15.5 add seconds. */
static TpnCell read_clock_span(const char *text, gint64 days)
{
    const char *at = text + strspn(text, DIGITS);
    gint64 count = tpn_capped_add(tpn_capped_multiply(days, 24), read_whole(text));
    gint64 parts[2] = {0};
    int n_parts = 0;
    for (; n_parts < 2 && *at == ':' && strspn(at + 1, DIGITS) == 2; at += 3)
        parts[n_parts++] = read_whole(at + 1);
    gint64 millionths = 0;
    if (n_parts == 2 && (*at == '.' || *at == ',') && g_ascii_isdigit(at[1])) {
        gint64 worth = TPN_MILLION;
        for (at++; g_ascii_isdigit(*at) && worth > 1; at++)
            millionths += (*at - '0') * (worth /= 10);
    }
    if (*text == ':' || *at != '\0' || parts[0] >= 60 || parts[1] >= 60)
        return text_cell;
    count =
        tpn_capped_multiply(tpn_capped_add(tpn_capped_multiply(count, 60), parts[0]), TPN_MILLION);
    millionths += parts[1] * TPN_MILLION;
    /* Whole minutes stay minutes, however they are spelt. */
    if (millionths == 0)
        return (TpnCell){TPN_CELL_NUMBER, count, TPN_UNIT_MINUTE};
    return (TpnCell){TPN_CELL_NUMBER, tpn_capped_add(tpn_capped_multiply(count, 60), millionths),
                     TPN_UNIT_SECOND};
}

/* Where the clock of "1:30", "1 02:00:00" or "2 days, 2:00:00" begins, or NULL. */
static const char *find_clock(const char *text, gint64 *days)
{
    const char *at = text + strspn(text, DIGITS);
    *days = 0;
    if (*at == ':')
        return text;
    const char *clock = strrchr(at, ' ');
    if (at == text || clock == NULL || clock[1 + strspn(clock + 1, DIGITS)] != ':')
        return NULL;
    g_autofree char *word = g_strndup(at, clock - at);
    *days = read_whole(text);
    return *word == '\0' || tpn_parse_unit_word(word) == TPN_UNIT_DAY ? clock + 1 : NULL;
}

gboolean tpn_read_iso_duration(const char *text, double *seconds)
{
    const char *at = text + (*text == '-');
    gboolean has_clock = FALSE;
    *seconds = 0;
    if (*at++ != 'P' || strpbrk(at, DIGITS) == NULL)
        return FALSE;
    while (*at != '\0') {
        has_clock |= *at == 'T';
        at += *at == 'T';
        const char *end = at + strspn(at, DIGITS ".");
        /* Years and months have no fixed length. */
        if (end == at || *end == '\0' || strchr(has_clock ? "HMS" : "D", *end) == NULL)
            return FALSE;
        int worth = *end == 'D' ? 86400 : *end == 'H' ? 3600 : *end == 'M' ? 60 : 1;
        *seconds += g_ascii_strtod(at, NULL) * worth * (*text == '-' ? -1 : 1);
        at = end + 1;
    }
    return TRUE;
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
                     TPN_UNIT_NONE, .unrounded = value};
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

gboolean tpn_cell_is_blank(const char *text)
{
    return *text == '\0' || g_str_equal(text, "-") || g_str_equal(text, "–") ||
           g_str_equal(text, "—");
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
    if (tpn_cell_is_blank(text))
        return (TpnCell){TPN_CELL_EMPTY, 0, TPN_UNIT_NONE};
    gboolean negative = *text == '-' || g_str_has_prefix(text, "−");
    const char *digits = negative || *text == '+' ? g_utf8_next_char(text) : text;
    gint64 days = 0;
    const char *clock = find_clock(digits, &days);
    TpnCell cell = clock != NULL ? read_clock_span(clock, days) : read_number(digits, spelling);
    double seconds = 0;
    if (tpn_read_iso_duration(digits, &seconds) && seconds >= 0 && seconds < 1e12)
        cell = (TpnCell){TPN_CELL_NUMBER, llround(seconds * (double)TPN_MILLION), TPN_UNIT_SECOND};
    if (cell.kind == TPN_CELL_TEXT)
        return tpn_cell_read_date(text, spelling);
    cell.amount = negative ? -cell.amount : cell.amount;
    return cell;
}
