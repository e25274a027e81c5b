#include "tpn-week.h"

#include "tpn-field-numbers.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_ROWS 42
#define DAY_SECONDS 86400
#define TOLERANCE 1e-6

double tpn_steps_per_day(const TpnTimeScale *scale)
{
    return scale->unit != TPN_UNIT_NONE
               ? DAY_SECONDS / (scale->step * (double)tpn_unit_seconds(scale->unit))
               : 0;
}

TpnWeek tpn_week_of(const TpnTimeScale *scale, gint64 period)
{
    TpnWeek week = {period, 1, (double)period, .scale = {scale->unit, scale->step}};
    double day = tpn_steps_per_day(scale);
    double days = day >= 1 ? (double)period / day : 0;
    if (days < 1 - TOLERANCE || days > MOST_ROWS || fabs(days - round(days)) > TOLERANCE)
        return week;
    week.has_days = TRUE;
    week.n_rows = (int)round(days);
    week.row = (double)period / week.n_rows;
    g_autoptr(GDateTime) origin = tpn_time_scale_to_clock(scale, 0);
    if (origin == NULL)
        return week;
    week.has_weekdays = week.n_rows % 7 == 0;
    int seconds = 3600 * g_date_time_get_hour(origin) + 60 * g_date_time_get_minute(origin) +
                  g_date_time_get_second(origin);
    if (week.has_weekdays)
        seconds += DAY_SECONDS * (g_date_time_get_day_of_week(origin) - 1);
    week.lead = week.row * seconds / DAY_SECONDS;
    return week;
}

static double wrap(const TpnWeek *week, double steps)
{
    double period = (double)week->period;
    return MAX(0, steps - period * floor((steps + TOLERANCE) / period));
}

double tpn_week_position(const TpnWeek *week, gint64 step)
{
    return wrap(week, (double)step + week->lead);
}

double tpn_week_round_length(const TpnWeek *week, double least)
{
    static const int minutes[] = {15, 30, 60, 120, 180, 360, 720, 1440};
    for (gsize m = 0; m < G_N_ELEMENTS(minutes) && week->has_days; m++)
        if (week->row * minutes[m] / 1440 >= MAX(least, 1) - TOLERANCE)
            return week->row * minutes[m] / 1440;
    double power = pow(10, floor(log10(MAX(least, 1))));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

TpnShift tpn_week_settle(const TpnWeek *week, TpnShift shift)
{
    gint64 length = CLAMP(shift.to - shift.from, 1, week->period);
    shift.from = (shift.from % week->period + week->period) % week->period;
    shift.to = MIN(shift.from + length, TPN_MAX_NUMBER);
    return shift;
}

TpnShift tpn_week_next_shift(const TpnWeek *week, const TpnShift *last)
{
    if (last == NULL) {
        gint64 from = week->has_days ? llround(week->row / 3 - week->lead) : 0;
        return tpn_week_settle(week, (TpnShift){from, from + llround(week->row / 3)});
    }
    gint64 later = week->n_rows > 1 ? llround(week->row) : last->to - last->from;
    return tpn_week_settle(week, (TpnShift){last->from + later, last->to + later, last->away});
}

static gint64 snap_step(const TpnWeek *week, double step, double snap)
{
    return llround(snap * round((step + week->lead) / snap) - week->lead);
}

TpnShift tpn_week_drag(const TpnWeek *week, TpnShift shift, TpnGrip grip, double from, double to,
                       double snap)
{
    gint64 length = shift.to - shift.from;
    gint64 shortest = MIN(MAX(llround(snap), 1), week->period);
    gint64 start = snap_step(week, (double)shift.from + to - from, snap);
    gint64 end = snap_step(week, (double)shift.to + to - from, snap);
    if (grip == TPN_GRIP_NEW) {
        shift.from = snap_step(week, MIN(from, to) - week->lead, snap);
        end = snap_step(week, MAX(from, to) - week->lead, snap);
    }
    if (grip == TPN_GRIP_START) {
        shift.from = CLAMP(start, shift.to - week->period, shift.to - shortest);
    } else if (grip == TPN_GRIP_MIDDLE) {
        shift.from = start;
        shift.to = start + length;
    } else {
        shift.to = MAX(end, shift.from + shortest);
    }
    return tpn_week_settle(week, shift);
}

char *tpn_week_name_row(const TpnWeek *week, int row)
{
    if (week->n_rows == 1)
        return g_strdup("");
    if (!week->has_weekdays)
        return g_strdup_printf(_("Day %d"), row + 1);
    g_autoptr(GDateTime) day =
        g_date_time_new_utc(2024, 1, 1 + row % 7, 0, 0, 0); /* from a Monday */
    g_autofree char *name = g_date_time_format(day, "%a");
    return week->n_rows == 7 ? g_steal_pointer(&name) : g_strdup_printf("%s %d", name, row / 7 + 1);
}

static int row_at(const TpnWeek *week, double position)
{
    return (int)floor((position + TOLERANCE) / week->row);
}

char *tpn_week_format_position(const TpnWeek *week, double position)
{
    if (!week->has_days)
        return tpn_number_to_text(TPN_NUMBER_SPAN, &week->scale, llround(position));
    int seconds = (int)lround((position / week->row - row_at(week, position)) * DAY_SECONDS);
    return seconds % 60 == 0
               ? g_strdup_printf("%02d:%02d", seconds / 3600, seconds / 60 % 60)
               : g_strdup_printf("%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

char *tpn_week_format(const TpnWeek *week, gint64 step)
{
    if (!week->has_days)
        return tpn_week_format_position(week, (double)step);
    double position = tpn_week_position(week, step);
    g_autofree char *day = tpn_week_name_row(week, row_at(week, position));
    g_autofree char *time = tpn_week_format_position(week, position);
    return g_strchug(g_strjoin(" ", day, time, NULL));
}

/* -1 if no row has that name. */
static int find_row(const TpnWeek *week, const char *name)
{
    g_autofree char *wanted = g_utf8_casefold(name, -1);
    for (int row = 0; row < week->n_rows; row++) {
        g_autofree char *own = tpn_week_name_row(week, row);
        g_autofree char *folded = g_utf8_casefold(own, -1);
        if (g_str_equal(folded, wanted))
            return row;
    }
    return -1;
}

double tpn_week_parse(const TpnWeek *week, const char *text, gint64 near, gboolean is_after)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("(?<![0-9:])([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?$", text, 0, 0);
    if (!week->has_days || g_strv_length(parts) < 3)
        return NAN;
    double seconds = 3600 * g_ascii_strtod(parts[1], NULL) + 60 * g_ascii_strtod(parts[2], NULL) +
                     (parts[3] != NULL ? g_ascii_strtod(parts[3], NULL) : 0);
    double origin = tpn_week_position(week, near);
    gboolean has_day = *g_strstrip(parts[0]) != '\0';
    int row = has_day ? find_row(week, parts[0]) : row_at(week, origin);
    if (row < 0 || seconds > DAY_SECONDS)
        return NAN;
    double position = week->row * (row + seconds / DAY_SECONDS);
    if (!has_day && is_after && position <= origin + TOLERANCE)
        position += week->row;
    return wrap(week, position - week->lead);
}
