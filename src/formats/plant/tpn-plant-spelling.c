#include "tpn-plant-spelling.h"

#include "tpn-plant-values.h"
#include "tpn-plant-words.h"
#include "tpn-table.h"

#include <locale.h>

#define DIGITS "0123456789"

/* Cutting them off, rather than rounding, keeps 90 × 0.6666667 min within an hour. */
static TpnCell read_to_six_decimals(const char *text, TpnSpelling *spelling)
{
    TpnCell cell = tpn_cell_read(text, spelling);
    if (cell.kind != TPN_CELL_TOO_FINE)
        return cell;
    g_autoptr(GString) cut = g_string_new(text);
    for (gsize at = 0; at < cut->len; at++) {
        gsize digits = strchr(".,", cut->str[at]) != NULL ? strspn(cut->str + at + 1, DIGITS) : 0;
        if (digits > 6)
            g_string_erase(cut, (gssize)at + 7, (gssize)digits - 6);
    }
    cell = tpn_cell_read(cut->str, spelling);
    cell.kind = cell.kind == TPN_CELL_TOO_FINE ? TPN_CELL_NUMBER : cell.kind;
    return cell;
}

static char *write_length(gint64 amount, TpnUnit unit, gboolean names_minutes)
{
    g_autofree char *number = tpn_value_write_number(amount);
    if (unit == TPN_UNIT_NONE || (unit == TPN_UNIT_MINUTE && !names_minutes))
        return g_steal_pointer(&number);
    return g_strconcat(number, " ", tpn_unit_names[unit], NULL);
}

static char *respell_cell(TpnCell cell, TpnValueType type, TpnUnit unit)
{
    if (cell.kind == TPN_CELL_DATE && type == TPN_VALUE_MOMENT)
        return tpn_value_write_date(tpn_divide_down(cell.amount, TPN_MILLION),
                                    cell.lacks_time_of_day);
    if (cell.kind != TPN_CELL_NUMBER || cell.amount < 0 || cell.amount == TPN_TOO_LARGE)
        return NULL;
    if (type == TPN_VALUE_LENGTH || type == TPN_VALUE_MOMENT)
        return write_length(cell.amount, cell.unit != TPN_UNIT_NONE ? cell.unit : unit,
                            type == TPN_VALUE_MOMENT);
    return cell.unit == TPN_UNIT_NONE ? tpn_value_write_number(cell.amount) : NULL;
}

/* 6:00, 06:00:00, 2:30 pm, 14.30 Uhr, 6時30分; and 6 or 6.5, as some systems count hours. */
static char *respell_clock(const char *text)
{
    if (tpn_word_is_closed(text))
        return g_strdup(TPN_CLOSED);
    static GRegex *regex;
    if (g_once_init_enter(&regex))
        g_once_init_leave(&regex,
                          g_regex_new("^([0-9]{1,2})(?:[:時]([0-5][0-9])(?::([0-5][0-9]))?|"
                                      "[.,](0|00|15|30|45|5))? ?(?:([ap])\\.?m\\.?|uhr|h|時|分)?$",
                                      G_REGEX_CASELESS, 0, NULL));
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NULL;
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    guint count = g_strv_length(groups);
    gint64 fields[5] = {0};
    for (guint g = 1; g < MIN(count, 5); g++)
        fields[g] = g_ascii_strtoll(groups[g], NULL, 10);
    /* 0.5 is noon to a spreadsheet. */
    if (fields[1] == 0 && fields[4] == 5)
        return NULL;
    gint64 hour =
        count > 5 ? fields[1] % 12 + (g_ascii_tolower(*groups[5]) == 'p' ? 12 : 0) : fields[1];
    gint64 seconds = 3600 * hour + 60 * (fields[2] + (fields[4] == 5 ? 30 : fields[4])) + fields[3];
    return seconds <= TPN_DAY_SECONDS ? tpn_value_write_clock(seconds) : NULL;
}

/* Adds a day, a range of days, or a word such as "weekdays". */
static gboolean add_weekdays(const char *text, guint *weekdays)
{
    guint named = tpn_word_weekdays(text);
    g_auto(GStrv) ends = tpn_split_names(text, named != 0 ? "" : "-");
    if (named == 0 && g_strv_length(ends) == 2) {
        guint day = tpn_word_weekdays(ends[0]);
        guint last = tpn_word_weekdays(ends[1]);
        if (day == 0 || last == 0 || (day & (day - 1)) != 0 || (last & (last - 1)) != 0)
            return FALSE;
        for (named = last; day != last; day = day == 1U << 6 ? 1 : day << 1)
            named |= day;
    }
    *weekdays |= named;
    return named != 0;
}

static char *respell_weekdays(const char *text)
{
    static const char *const joints[][2] = {{"..", "-"}, {" - ", "-"},   {"、", ","},
                                            {"・", ","}, {" and ", ","}, {" und ", ","}};
    g_autoptr(GString) plain = g_string_new(text);
    for (gsize j = 0; j < G_N_ELEMENTS(joints); j++)
        g_string_replace(plain, joints[j][0], joints[j][1], 0);
    guint weekdays = tpn_word_weekdays(plain->str);
    g_auto(GStrv) parts = tpn_split_names(weekdays == 0 ? plain->str : "", ",;/|+& ");
    for (guint p = 0; parts[p] != NULL; p++)
        if (!add_weekdays(parts[p], &weekdays))
            return NULL;
    return weekdays != 0 ? tpn_value_write_weekdays(weekdays) : NULL;
}

static char *respell_days(const char *text, TpnSpelling *spelling, TpnCellKind *kind)
{
    static const char *const ranges[] = {" to ", " bis ", " - ", " – ", "–", "〜", "~"};
    g_autoptr(GString) plain = g_string_new(text);
    for (gsize r = 0; r < G_N_ELEMENTS(ranges); r++)
        g_string_replace(plain, ranges[r], "..", 0);
    char *weekdays = respell_weekdays(plain->str);
    if (weekdays != NULL)
        return weekdays;
    g_auto(GStrv) ends = g_strsplit(plain->str, "..", 2);
    for (guint e = 0; ends[e] != NULL; e++) {
        TpnCell cell = tpn_cell_read_date(g_strstrip(ends[e]), spelling);
        *kind = cell.kind;
        if (cell.kind != TPN_CELL_DATE || cell.amount % (TPN_DAY_SECONDS * TPN_MILLION) != 0)
            return NULL;
        g_free(ends[e]);
        ends[e] = tpn_value_write_date(cell.amount / TPN_MILLION, TRUE);
    }
    return g_strjoinv("..", ends);
}

static char *respell(const char *written, TpnValueType type, TpnUnit unit, TpnSpelling *spelling,
                     TpnCellKind *kind)
{
    if (type == TPN_VALUE_YES_NO)
        return g_strdup(tpn_word_yes_or_no(written));
    if (type == TPN_VALUE_COUNT && tpn_word_is_unlimited(written))
        return g_strdup("0");
    if (type == TPN_VALUE_CLOCK || type == TPN_VALUE_DAYS) {
        g_autofree char *narrow = tpn_narrow_text(written);
        return type == TPN_VALUE_CLOCK ? respell_clock(narrow)
                                       : respell_days(narrow, spelling, kind);
    }
    TpnCell cell = read_to_six_decimals(written, spelling);
    *kind = cell.kind;
    return respell_cell(cell, type, unit);
}

char *tpn_plant_respell(const char *written, TpnValueType type, TpnUnit unit, TpnSpelling *spelling,
                        TpnCellKind *kind)
{
    TpnCellKind unused;
    kind = kind != NULL ? kind : &unused;
    *kind = TPN_CELL_TEXT;
    if (*written == '\0' || g_str_equal(written, "-") || g_str_equal(written, "–"))
        return g_strdup("");
    char *plain = type != TPN_VALUE_TEXT ? respell(written, type, unit, spelling, kind) : NULL;
    return plain != NULL ? plain : g_strdup(written);
}

void tpn_plant_enter_cell(TpnPlantTable *table, guint row, guint column, const char *typed)
{
    g_autoptr(TpnTable) texts = tpn_table_new(',');
    const char *text = tpn_table_keep(texts, typed);
    /* A cell shows its number with a point, so typing it again must not change it. */
    TpnSpelling spelling = {strchr(text, ',') != NULL ? *localeconv()->decimal_point : '.',
                            TPN_DATE_ORDER_UNKNOWN};
    g_autofree char *plain = tpn_plant_respell(text, tpn_plant_role(table->kind, column)->type,
                                               TPN_UNIT_NONE, &spelling, NULL);
    tpn_plant_set_cell(table, row, column, plain);
}
