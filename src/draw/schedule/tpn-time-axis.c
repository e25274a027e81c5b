#include "tpn-time-axis.h"

#include <glib/gi18n.h>
#include <math.h>

#define DAY 86400.0
#define MAX_TICKS 500

static void clear_tick(gpointer data)
{
    g_free(((TpnTick *)data)->label);
}

/* The least of 1, 2, 5, 10, 20… that is not smaller. */
static double round_up_decimal(double least)
{
    double decade = pow(10, floor(log10(least)));
    double ratio = least / decade;
    return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static double round_up_seconds(double least)
{
    static const double round_seconds[] = {1,   2,    5,    15,   30,    60,    120,   300,
                                           900, 1800, 3600, 7200, 10800, 21600, 43200, DAY};
    for (gsize i = 0; i < G_N_ELEMENTS(round_seconds); i++)
        if (round_seconds[i] >= least)
            return round_seconds[i];
    return DAY * round_up_decimal(least / DAY);
}

static char *label_clock(const TpnTimeScale *scale, double time, double interval, gboolean is_first)
{
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, time);
    if (clock == NULL)
        return tpn_time_scale_describe_span(scale, time);
    if (g_date_time_to_unix(clock) % (gint64)DAY == 0)
        /* Translators: a date, as for g_date_time_format() */
        return g_date_time_format(clock, _("%-d %b"));
    if (is_first)
        return tpn_time_scale_describe_moment(scale, time);
    return g_date_time_format(clock, interval < 60 ? "%H:%M:%S" : "%H:%M");
}

GArray *tpn_time_axis_ticks(const TpnTimeScale *scale, double first, double last, double spacing)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(TpnTick));
    g_array_set_clear_func(ticks, clear_tick);
    g_autoptr(GDateTime) origin = tpn_time_scale_to_clock(scale, 0);
    /* Marks fall on round numbers of units, or of seconds on the clock. */
    double per_step = scale->step * (origin != NULL ? (double)tpn_unit_seconds(scale->unit) : 1);
    double offset = origin != NULL ? (double)g_date_time_to_unix(origin) : 0;
    double interval =
        (origin != NULL ? round_up_seconds : round_up_decimal)(MAX(spacing, 1) * per_step);
    double first_mark = ceil((first * per_step + offset) / interval - 1e-9);
    for (int i = 0; i < MAX_TICKS; i++) {
        TpnTick tick = {((first_mark + i) * interval - offset) / per_step + 0.0};
        if (!(tick.time <= last))
            break;
        tick.label = origin != NULL ? label_clock(scale, tick.time, interval, i == 0)
                                    : tpn_time_scale_describe_span(scale, tick.time);
        g_array_append_val(ticks, tick);
    }
    return ticks;
}
