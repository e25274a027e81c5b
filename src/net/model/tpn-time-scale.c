#include "tpn-time-scale.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const tpn_unit_names[] = {"s", "min", "h", "d", NULL};

gint64 tpn_unit_seconds(TpnUnit unit)
{
    static const gint64 seconds[] = {1, 60, 3600, 86400};
    g_return_val_if_fail(unit != TPN_UNIT_NONE, 1);
    return seconds[unit];
}

static const GRegex *origin_regex(void)
{
    static GRegex *regex;
    if (g_once_init_enter(&regex))
        g_once_init_leave(&regex,
                          g_regex_new("^\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d)?)?$",
                                      G_REGEX_DOLLAR_ENDONLY, 0, NULL));
    return regex;
}

GDateTime *tpn_parse_origin(const char *text)
{
    if (!g_regex_match(origin_regex(), text, 0, NULL))
        return NULL;
    const char *pattern = "0000-00-00T00:00:00Z";
    g_autofree char *whole = g_strconcat(text, pattern + strlen(text), NULL);
    return g_date_time_new_from_iso8601(whole, NULL);
}

double tpn_time_scale_step_seconds(const TpnTimeScale *scale)
{
    return scale->step * (double)tpn_unit_seconds(scale->unit);
}

gboolean tpn_time_scale_has_clock(const TpnTimeScale *scale)
{
    return scale->origin != NULL && scale->unit != TPN_UNIT_NONE;
}

GDateTime *tpn_time_scale_to_clock(const TpnTimeScale *scale, double steps)
{
    const double ten_thousand_years = 3.2e11;
    if (!tpn_time_scale_has_clock(scale))
        return NULL;
    g_autoptr(GDateTime) origin = tpn_parse_origin(scale->origin);
    double seconds = round(steps * scale->step * (double)tpn_unit_seconds(scale->unit));
    if (origin == NULL || fabs(seconds) > ten_thousand_years)
        return NULL;
    return g_date_time_add_seconds(origin, seconds);
}

char *tpn_time_scale_format_span(const TpnTimeScale *scale, double steps)
{
    double units = steps * scale->step;
    g_autofree char *number = fabs(units) >= 1e6
                                  ? g_strdup_printf("%.0f", units)
                                  : g_strdup_printf("%.9g", round(units * 1e6) / 1e6);
    switch (scale->unit) {
    case TPN_UNIT_SECOND:
        return g_strdup_printf(C_("seconds", "%s s"), number);
    case TPN_UNIT_MINUTE:
        return g_strdup_printf(C_("minutes", "%s min"), number);
    case TPN_UNIT_HOUR:
        return g_strdup_printf(C_("hours", "%s h"), number);
    case TPN_UNIT_DAY:
        return g_strdup_printf(C_("days", "%s d"), number);
    default:
        return g_steal_pointer(&number);
    }
}

char *tpn_time_scale_format_moment(const TpnTimeScale *scale, double steps)
{
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, steps);
    if (clock == NULL)
        return tpn_time_scale_format_span(scale, steps);
    if (fmod(tpn_time_scale_step_seconds(scale), 60) != 0)
        /* Translators: a date and time, as for g_date_time_format() */
        return g_date_time_format(clock, _("%-d %b %H:%M:%S"));
    /* Translators: a date and time, as for g_date_time_format() */
    return g_date_time_format(clock, _("%-d %b %H:%M"));
}

char *tpn_time_scale_describe_span(const TpnTimeScale *scale, double steps)
{
    if (!tpn_time_scale_has_clock(scale))
        return tpn_time_scale_format_span(scale, steps);
    double left = round(fabs(steps) * tpn_time_scale_step_seconds(scale) * 1e3) / 1e3;
    if (left == 0)
        return tpn_time_scale_format_span(scale, steps);
    GString *text = g_string_new(NULL);
    for (int unit = TPN_UNIT_DAY; unit >= TPN_UNIT_SECOND; unit--) {
        double seconds = (double)tpn_unit_seconds(unit);
        double count = unit == TPN_UNIT_SECOND ? left : floor(left / seconds);
        left -= count * seconds;
        g_autofree char *part = tpn_time_scale_format_span(&(TpnTimeScale){unit, 1}, count);
        if (count > 0)
            g_string_append_printf(text, "%s%s", text->len > 0 ? " " : steps < 0 ? "-" : "", part);
    }
    return g_string_free(text, FALSE);
}

char *tpn_describe_day(GDateTime *clock)
{
    /* Translators: a weekday and a date, as for g_date_time_format() */
    return g_date_time_format(clock, _("%a %-d %b"));
}

char *tpn_time_scale_describe_moment(const TpnTimeScale *scale, double steps)
{
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, steps);
    if (clock == NULL)
        return tpn_time_scale_format_span(scale, steps);
    g_autofree char *day = tpn_describe_day(clock);
    g_autofree char *time = g_date_time_format(
        clock, fmod(tpn_time_scale_step_seconds(scale), 60) != 0 ? "%H:%M:%S" : "%H:%M");
    return g_strjoin(" ", day, time, NULL);
}

char *tpn_time_scale_describe_due(const TpnTimeScale *scale, double steps)
{
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, steps);
    g_autoptr(GDateTime) eve =
        clock != NULL && g_date_time_to_unix(clock) % tpn_unit_seconds(TPN_UNIT_DAY) == 0
            ? g_date_time_add_days(clock, -1)
            : NULL;
    if (eve == NULL)
        return tpn_time_scale_describe_moment(scale, steps);
    g_autofree char *day = tpn_describe_day(eve);
    return g_strconcat(day, " 24:00", NULL);
}
