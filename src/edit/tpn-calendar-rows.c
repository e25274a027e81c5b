/* A calendar's name and period, and its shifts, as rows of text. */
#include "tpn-calendars.h"
#include "tpn-row-types.h"
#include "tpn-week.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    NAME,
    PERIOD
};

enum {
    FROM,
    TO,
    AWAY
};

static char *get_of_calendar(const TpnRow *row, guint column)
{
    const TpnCalendar *calendar = row->record;
    const TpnTimeScale *scale = &row->net->time;
    if (column == NAME)
        return g_strdup(tpn_calendar_label(calendar));
    g_autofree char *number = tpn_number_to_text(TPN_NUMBER_SPAN, scale, calendar->period);
    if (calendar->period == TPN_UNSET || scale->unit == TPN_UNIT_NONE)
        return g_steal_pointer(&number);
    TpnWeek week = tpn_week_of(scale, calendar->period);
    return week.has_days ? g_strdup_printf("%d %s", week.n_rows, tpn_unit_names[TPN_UNIT_DAY])
                         : g_strjoin(" ", number, tpn_unit_names[scale->unit], NULL);
}

/* "2 d" becomes "48" in a net of hours. Other text stays as it is. */
static char *in_own_unit(const TpnTimeScale *scale, const char *text)
{
    for (int unit = 0; scale->unit != TPN_UNIT_NONE && tpn_unit_names[unit] != NULL; unit++) {
        if (!g_str_has_suffix(text, tpn_unit_names[unit]))
            continue;
        g_autofree char *number = g_strndup(text, strlen(text) - strlen(tpn_unit_names[unit]));
        return g_strdup_printf("%.15g", tpn_parse_decimal(g_strchomp(number)) *
                                            (double)tpn_unit_seconds(unit) /
                                            (double)tpn_unit_seconds(scale->unit));
    }
    return g_strdup(text);
}

static gboolean set_of_calendar(const TpnRow *row, guint column, const char *text, GError **error)
{
    TpnCalendar *calendar = row->record;
    if (column == NAME)
        return tpn_row_set_name(&calendar->name, g_str_equal(text, calendar->id) ? "" : text);
    gint64 period = TPN_UNSET;
    g_autofree char *number = in_own_unit(&row->net->time, text);
    if (*text != '\0' && !tpn_number_take(TPN_NUMBER_SPAN, row->net, number,
                                          (TpnRange){1, TPN_MAX_NUMBER}, &period, error))
        return FALSE;
    tpn_set_period(calendar, period);
    return TRUE;
}

const TpnRowType tpn_calendar_rows = {
    {N_("Calendars"),
     N_("New Calendar"),
     N_("Edit Calendar"),
     N_("Delete Calendar"),
     2,
     {{N_("Name"), 16}, {N_("Repeats every"), 8}}},
    &tpn_calendar_schema,
    get_of_calendar,
    set_of_calendar,
};

static TpnWeek week_of(const TpnRow *row)
{
    return tpn_week_of(&row->net->time, tpn_net_calendar(row->net, row->owner)->period);
}

static char *get_of_shift(const TpnRow *row, guint column)
{
    const TpnShift *shift = row->record;
    TpnWeek week = week_of(row);
    return column == AWAY ? tpn_number_to_text(TPN_NUMBER_COUNT, &week.scale, shift->away)
                          : tpn_week_format(&week, column == FROM ? shift->from : shift->to);
}

/* The end of a shift as a plain time, which for its last end may lie past the period. */
static char *to_plain_time(const TpnWeek *week, const TpnShift *shift, guint column,
                           const char *text)
{
    if (!week->has_days)
        return g_strdup(text);
    double step = tpn_week_parse(week, text, shift->from, column == TO);
    double period = (double)week->period;
    if (column == TO)
        step += period * (floor(((double)shift->from - step) / period + 1e-12) + 1);
    return !isnan(step) ? g_strdup_printf("%.15g", step * week->scale.step) : NULL;
}

static gboolean set_of_shift(const TpnRow *row, guint column, const char *text, GError **error)
{
    TpnShift *shift = row->record;
    if (column == AWAY)
        return tpn_number_take(TPN_NUMBER_COUNT, row->net, *text != '\0' ? text : "0",
                               TPN_ANY_NUMBER, &shift->away, error);
    TpnWeek week = week_of(row);
    g_autofree char *time = to_plain_time(&week, shift, column, text);
    if (time == NULL) {
        g_autofree char *example = tpn_week_format(&week, shift->from);
        g_autofree char *advice = g_strdup_printf(_("Enter a time such as %s"), example);
        return tpn_refuse(error, advice);
    }
    if (column == TO)
        return tpn_number_take(
            TPN_NUMBER_SPAN, row->net, time,
            (TpnRange){shift->from + 1, shift->from + week.period,
                       _("A shift ends after it begins, and is no longer than its period.")},
            &shift->to, error);
    gint64 from = 0;
    if (!tpn_number_take(TPN_NUMBER_SPAN, row->net, time, (TpnRange){0, week.period}, &from, error))
        return FALSE;
    /* Its end stays if it is near, and else comes along. */
    week = week_of(row);
    gint64 to_end = ((shift->to - from) % week.period + week.period) % week.period;
    gboolean is_near = to_end > 0 && (week.n_rows > 1 ? (double)to_end < week.row ||
                                                            to_end < shift->to - shift->from
                                                      : from < shift->to);
    *shift =
        tpn_week_settle(&week, (TpnShift){from, from + (is_near ? to_end : shift->to - shift->from),
                                          shift->away, shift->extra});
    return TRUE;
}

static void fill_shift(const TpnRow *row)
{
    TpnShift *shift = row->record;
    TpnWeek week = week_of(row);
    *shift = tpn_week_next_shift(&week, row->list->len > 1 ? shift - 1 : NULL);
}

const TpnRowType tpn_shift_rows = {
    {N_("Shifts"),
     N_("Add Shift"),
     N_("Edit Shift"),
     N_("Remove Shift"),
     3,
     {{N_("From"), 12}, {N_("To"), 12}, {N_("Away"), 4}}},
    &tpn_shift_schema,
    get_of_shift,
    set_of_shift,
    fill_shift,
};
