#include "tpn-plant-values.h"

#include "tpn-time-scale.h"

static const char *const weekday_names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

/* Where the number ends, or NULL. */
static const char *scan_number(const char *text, gint64 *millionths)
{
    const char *at = text;
    gint64 whole = 0;
    for (; g_ascii_isdigit(*at) && whole <= TPN_MAX_NUMBER; at++)
        whole = 10 * whole + (*at - '0');
    if (at == text || whole > TPN_MAX_NUMBER)
        return NULL;
    *millionths = whole * TPN_VALUE_ONE;
    if (*at == '.' && g_ascii_isdigit(at[1])) {
        at++;
        for (gint64 worth = TPN_VALUE_ONE / 10; worth > 0 && g_ascii_isdigit(*at); worth /= 10)
            *millionths += worth * (*at++ - '0');
    }
    return at;
}

gboolean tpn_value_read_number(const char *text, gint64 *millionths)
{
    const char *end = scan_number(text, millionths);
    return end != NULL && *end == '\0';
}

gboolean tpn_value_read_count(const char *text, gint64 *count)
{
    gint64 millionths = 0;
    if (!tpn_value_read_number(text, &millionths) || millionths % TPN_VALUE_ONE != 0)
        return FALSE;
    *count = millionths / TPN_VALUE_ONE;
    return TRUE;
}

gboolean tpn_value_read_length(const char *text, gint64 *microseconds)
{
    gint64 millionths = 0;
    const char *end = scan_number(text, &millionths);
    if (end == NULL || (*end != '\0' && *end != ' '))
        return FALSE;
    for (TpnUnit unit = 0; tpn_unit_names[unit] != NULL; unit++)
        if (*end == '\0' ? unit == TPN_UNIT_MINUTE : g_str_equal(end + 1, tpn_unit_names[unit])) {
            *microseconds = tpn_capped_multiply(millionths, tpn_unit_seconds(unit));
            return *microseconds < TPN_NEVER;
        }
    return FALSE;
}

/* Whether the text begins like the pattern, in which 0 stands for any digit. */
static gboolean begins_like(const char *text, const char *pattern)
{
    for (; *pattern != '\0'; pattern++, text++)
        if (*pattern == '0' ? !g_ascii_isdigit(*text) : *text != *pattern)
            return FALSE;
    return TRUE;
}

static int two_digits(const char *text)
{
    return 10 * (text[0] - '0') + (text[1] - '0');
}

gboolean tpn_value_read_clock(const char *text, gint64 *seconds)
{
    gboolean has_seconds = begins_like(text, "00:00:00");
    if (!begins_like(text, "00:00") || text[has_seconds ? 8 : 5] != '\0')
        return FALSE;
    int minute = two_digits(text + 3);
    int second = has_seconds ? two_digits(text + 6) : 0;
    *seconds = 3600 * two_digits(text) + 60 * minute + second;
    return minute < 60 && second < 60 && *seconds <= TPN_DAY_SECONDS;
}

/* Of the first ten characters. */
static gboolean scan_day(const char *text, gint64 *day)
{
    const gint64 julian_of_1970 = 719163;
    if (!begins_like(text, "0000-00-00"))
        return FALSE;
    GDateYear year = 100 * two_digits(text) + two_digits(text + 2);
    if (!g_date_valid_dmy(two_digits(text + 8), two_digits(text + 5), year))
        return FALSE;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, two_digits(text + 8), two_digits(text + 5), year);
    *day = g_date_get_julian(&date) - julian_of_1970;
    return TRUE;
}

gboolean tpn_value_read_date(const char *text, gint64 *seconds, gboolean *is_whole_day)
{
    gint64 day = 0;
    gint64 clock = 0;
    if (!scan_day(text, &day) || (text[10] != '\0' && ((text[10] != ' ' && text[10] != 'T') ||
                                                       !tpn_value_read_clock(text + 11, &clock))))
        return FALSE;
    *seconds = day * TPN_DAY_SECONDS + clock;
    if (is_whole_day != NULL)
        *is_whole_day = text[10] == '\0';
    return TRUE;
}

static int scan_weekday(const char **at)
{
    for (int day = 0; day < 7; day++)
        if (g_str_has_prefix(*at, weekday_names[day])) {
            *at += 3;
            return day;
        }
    return -1;
}

gboolean tpn_value_read_days(const char *text, TpnDays *days)
{
    *days = (TpnDays){0};
    if (scan_day(text, &days->first)) {
        days->last = days->first;
        return text[10] == '\0' ||
               (g_str_has_prefix(text + 10, "..") && scan_day(text + 12, &days->last) &&
                text[22] == '\0' && days->last >= days->first &&
                days->last - days->first < TPN_MAX_DATES);
    }
    for (const char *at = text;; at += 2) {
        int first = scan_weekday(&at);
        int last = first;
        if (*at == '-') {
            at++;
            last = scan_weekday(&at);
        }
        if (first < 0 || last < 0)
            return FALSE;
        for (int day = first; day <= last + (last < first ? 7 : 0); day++)
            days->weekdays |= 1U << day % 7;
        if (!g_str_has_prefix(at, ", "))
            return *at == '\0';
    }
}

char *tpn_value_write_number(gint64 millionths)
{
    char *text = g_strdup_printf("%" PRId64 ".%06" PRId64, millionths / TPN_VALUE_ONE,
                                 millionths % TPN_VALUE_ONE);
    char *end = text + strlen(text);
    while (end[-1] == '0')
        end--;
    end[end[-1] == '.' ? -1 : 0] = '\0';
    return text;
}

char *tpn_value_write_clock(gint64 seconds)
{
    int all = (int)seconds;
    return all % 60 != 0 ? g_strdup_printf("%02d:%02d:%02d", all / 3600, all / 60 % 60, all % 60)
                         : g_strdup_printf("%02d:%02d", all / 3600, all / 60 % 60);
}

char *tpn_value_write_date(gint64 seconds, gboolean is_whole_day)
{
    g_autoptr(GDateTime) moment = g_date_time_new_from_unix_utc(seconds);
    if (moment == NULL)
        return NULL;
    return g_date_time_format(moment, is_whole_day        ? "%F"
                                      : seconds % 60 == 0 ? "%F %H:%M"
                                                          : "%F %T");
}

char *tpn_value_write_weekdays(guint weekdays)
{
    GString *text = g_string_new(NULL);
    for (int day = 0; day < 7; day++) {
        if ((weekdays >> day & 1) == 0)
            continue;
        g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", weekday_names[day]);
        int first = day;
        while (day < 6 && (weekdays >> (day + 1) & 1) != 0)
            day++;
        if (day > first)
            g_string_append_printf(text, "-%s", weekday_names[day]);
    }
    return g_string_free(text, FALSE);
}

static inline gunichar take_lower(const char **at)
{
    guchar byte = **at;
    if (byte < 0x80) {
        ++*at;
        return byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte;
    }
    gunichar character = g_utf8_get_char(*at);
    *at = g_utf8_next_char(*at);
    gboolean is_wide = character >= 0xff01 && character <= 0xff5e;
    return g_unichar_tolower(is_wide ? character - 0xff01 + '!' : character);
}

static inline gboolean is_at_end(const char *at)
{
    return at[0] == '\0' || (at[0] == '.' && at[1] == '\0');
}

gboolean tpn_name_equal(gconstpointer a, gconstpointer b)
{
    const char *first = a;
    const char *second = b;
    while (!is_at_end(first) && !is_at_end(second))
        if (take_lower(&first) != take_lower(&second))
            return FALSE;
    return is_at_end(first) && is_at_end(second);
}

guint tpn_name_hash(gconstpointer name)
{
    guint hash = 5381;
    for (const char *at = name; !is_at_end(at);)
        hash = 33 * hash + take_lower(&at);
    return hash;
}

GStrv tpn_split_names(const char *text, const char *separators)
{
    GStrv parts = g_strsplit_set(text, separators, -1);
    guint kept = 0;
    for (guint p = 0; parts[p] != NULL; p++) {
        if (*g_strstrip(parts[p]) != '\0')
            parts[kept++] = parts[p];
        else
            g_free(parts[p]);
    }
    parts[kept] = NULL;
    return parts;
}
