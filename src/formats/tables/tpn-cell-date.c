#include "tpn-cell.h"

/* Three fields, of which one may be a month's name, and then perhaps a time of day. */
#define DATE_PATTERN                                                                               \
    "^(\\d{1,4}|[a-z]{3,9})([-/., ]{1,2})(\\d{1,2}|[a-zä]{3,9})[-/., ]{1,2}(\\d{1,4})"            \
    "(?:(?:T|,? )(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.0+)?)?(?: ?([ap])m)?)?$"

enum {
    FIRST = 1,
    SEPARATOR,
    SECOND,
    THIRD,
    HOUR,
    MINUTE,
    SECONDS,
    HALF_DAY,
    N_GROUPS
};

typedef struct {
    int year;
    int month;
    int day;
} Date;

static const GRegex *date_regex(void)
{
    static GRegex *regex;
    if (g_once_init_enter(&regex))
        g_once_init_leave(&regex, g_regex_new(DATE_PATTERN, G_REGEX_CASELESS, 0, NULL));
    return regex;
}

/* A number, or the month that an English or German name or its start stands for; else 0. */
static int read_field(const char *field)
{
    static const char *const months[] = {
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december",
        "januar",  "februar",  "märz",      "april",   "mai",      "juni",
        "juli",    "august",   "september", "oktober", "november", "dezember"};
    if (g_ascii_strcasecmp(field, "mrz") == 0)
        return 3;
    for (int month = 0; g_ascii_isalpha(*field) && month < (int)G_N_ELEMENTS(months); month++)
        if (g_ascii_strncasecmp(field, months[month], strlen(field)) == 0)
            return month % 12 + 1;
    return (int)g_ascii_strtoll(field, NULL, 10);
}

/* FALSE if day and month could be swapped. */
static gboolean order_fields(const char *const *groups, TpnSpelling *spelling, Date *date)
{
    int first = read_field(groups[FIRST]);
    int second = read_field(groups[SECOND]);
    int third = read_field(groups[THIRD]);
    if (g_ascii_isdigit(*groups[FIRST]) && strlen(groups[FIRST]) == 4) {
        *date = (Date){first, second, third};
        return TRUE;
    }
    TpnDateOrder order = spelling->date_order;
    if (g_ascii_isalpha(*groups[FIRST]))
        order = TPN_DATE_ORDER_MONTH_FIRST;
    else if (g_ascii_isalpha(*groups[SECOND]) ||
             (order == TPN_DATE_ORDER_UNKNOWN && *groups[SEPARATOR] == '.'))
        order = TPN_DATE_ORDER_DAY_FIRST;
    else if (order == TPN_DATE_ORDER_UNKNOWN && (first > 12 || second > 12))
        order = spelling->date_order =
            first > 12 ? TPN_DATE_ORDER_DAY_FIRST : TPN_DATE_ORDER_MONTH_FIRST;
    int year = strlen(groups[THIRD]) == 2 ? 2000 + third : third;
    *date = order == TPN_DATE_ORDER_MONTH_FIRST ? (Date){year, first, second}
                                                : (Date){year, second, first};
    return order != TPN_DATE_ORDER_UNKNOWN || first == second;
}

/* 2027年3月1日 becomes 2027-3-1. */
static GString *respell_japanese(const char *text)
{
    GString *date = g_string_new(text);
    if (g_string_replace(date, "年", "-", 1) > 0) {
        g_string_replace(date, "月", "-", 1);
        g_string_replace(date, "日 ", "日", 1);
        g_string_replace(date, "日", g_str_has_suffix(date->str, "日") ? "" : " ", 1);
    }
    return date;
}

TpnCell tpn_cell_read_date(const char *text, TpnSpelling *spelling)
{
    g_autoptr(GString) respelt = respell_japanese(text);
    TpnCell cell = {TPN_CELL_TEXT, 0, TPN_UNIT_SECOND};
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(date_regex(), respelt->str, 0, &match))
        return cell;
    g_auto(GStrv) matched = g_match_info_fetch_all(match);
    guint n_matched = g_strv_length(matched);
    const char *groups[N_GROUPS];
    for (guint g = 0; g < N_GROUPS; g++)
        groups[g] = g < n_matched ? matched[g] : "";

    Date date;
    gboolean is_certain = order_fields(groups, spelling, &date);
    int hour = read_field(groups[HOUR]);
    if (*groups[HALF_DAY] != '\0')
        hour = hour % 12 + (g_ascii_tolower(*groups[HALF_DAY]) == 'p' ? 12 : 0);
    g_autoptr(GDateTime) moment =
        g_date_time_new_utc(date.year, date.month, date.day, hour, read_field(groups[MINUTE]),
                            read_field(groups[SECONDS]));
    if (moment == NULL || date.year < 1000)
        return cell;
    cell.kind = is_certain ? TPN_CELL_DATE : TPN_CELL_AMBIGUOUS_DATE;
    cell.amount = g_date_time_to_unix(moment) * TPN_MILLION;
    cell.lacks_time_of_day = *groups[HOUR] == '\0';
    return cell;
}
