#include "tpn-time-axis.h"

#include <math.h>

#define DAY 86400.0
#define WEEK (7 * DAY)
/* Unix time begins on a Thursday. */
#define FIRST_MONDAY (4 * DAY)
#define MAX_TICKS 500
/* A day alone needs this share of the room of a day and a time. */
#define DAY_LABEL_SHARE 0.68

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
    static const double round_seconds[] = {1,    2,    5,    15,    30,    60,    120, 300,    900,
                                           1800, 3600, 7200, 10800, 21600, 43200, DAY, 2 * DAY};
    for (gsize i = 0; i < G_N_ELEMENTS(round_seconds); i++)
        if (round_seconds[i] >= least)
            return round_seconds[i];
    return WEEK * round_up_decimal(MAX(least / WEEK, 1));
}

/* Marks fall on round numbers of units, or of seconds on the clock. */
typedef struct {
    double per_step;
    double offset;
    double interval;
} Marks;

static Marks find_marks(const TpnTimeScale *scale, double spacing)
{
    g_autoptr(GDateTime) origin = tpn_time_scale_to_clock(scale, 0);
    if (origin == NULL)
        return (Marks){scale->step, 0, round_up_decimal(MAX(spacing, 1) * scale->step)};
    double seconds = tpn_time_scale_step_seconds(scale);
    double least = MAX(spacing, 1) * seconds;
    if (least > DAY)
        least = MAX(MAX(DAY_LABEL_SHARE * least, DAY), seconds);
    return (Marks){seconds, (double)g_date_time_to_unix(origin) - FIRST_MONDAY,
                   round_up_seconds(least)};
}

/* The first that is not earlier, or so many after that. */
static double later_mark(Marks marks, double time, guint count)
{
    double first = ceil((time * marks.per_step + marks.offset) / marks.interval - 1e-9);
    return ((first + count) * marks.interval - marks.offset) / marks.per_step + 0.0;
}

static char *label_mark(const TpnTimeScale *scale, Marks marks, double time, gboolean names_day)
{
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, time);
    if (clock != NULL && g_date_time_to_unix(clock) % (gint64)DAY == 0)
        return tpn_describe_day(clock);
    if (clock == NULL || names_day)
        return tpn_time_scale_describe_moment(scale, time);
    return g_date_time_format(clock, marks.interval < 60 ? "%H:%M:%S" : "%H:%M");
}

static GArray *new_ticks(void)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(TpnTick));
    g_array_set_clear_func(ticks, clear_tick);
    return ticks;
}

GArray *tpn_time_axis_ticks(const TpnTimeScale *scale, double first, double last, double spacing)
{
    GArray *ticks = new_ticks();
    Marks marks = find_marks(scale, spacing);
    for (guint i = 0; i < MAX_TICKS && later_mark(marks, first, i) <= last; i++) {
        double time = later_mark(marks, first, i);
        g_array_append_vals(ticks, &(TpnTick){time, label_mark(scale, marks, time, i == 0)}, 1);
    }
    return ticks;
}

static double day_of(const TpnTimeScale *scale, double origin, double time)
{
    return floor((origin + time * tpn_time_scale_step_seconds(scale)) / DAY);
}

/* The ends of the gaps that get a mark, as double: on a clock, those that begin a day. They are
 * chosen from the chart's beginning on, so that they stay the same while it scrolls. */
static GArray *choose_openings(const TpnTimeScale *scale, const TpnSqueeze *squeeze, double spacing)
{
    GArray *openings = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, 0);
    double origin = clock != NULL ? (double)g_date_time_to_unix(clock) : 0;
    double free_from = -INFINITY;
    /* A first shift has no gap before it. */
    if (g_array_index(squeeze->gaps, TpnGap, 0).start > 0) {
        g_array_append_vals(openings, &(double){0}, 1);
        free_from = spacing;
    }
    TPN_EACH_IN (TpnGap, gap, squeeze->gaps) {
        if (gap->right < free_from ||
            (clock != NULL && gap->start > 0 &&
             day_of(scale, origin, gap->start - 1) == day_of(scale, origin, gap->end)))
            continue;
        g_array_append_val(openings, gap->end);
        free_from = gap->right + spacing;
    }
    return openings;
}

/* A round time has no room in a gap, just after one, or near an opening's label. */
static gboolean has_room(const TpnSqueeze *squeeze, const GArray *openings, double time,
                         double spacing)
{
    double position = tpn_squeeze_position(squeeze, time);
    if (position - tpn_squeeze_position(squeeze, time - spacing) < 0.9 * spacing)
        return FALSE;
    TPN_EACH_IN (double, opening, openings) {
        double distance = tpn_squeeze_position(squeeze, *opening) - position;
        if (distance > -spacing)
            return distance >= spacing / 2;
    }
    return TRUE;
}

static int compare_ticks(gconstpointer a, gconstpointer b)
{
    double difference = ((const TpnTick *)a)->time - ((const TpnTick *)b)->time;
    return (difference > 0) - (difference < 0);
}

GArray *tpn_time_axis_squeezed_ticks(const TpnTimeScale *scale, const TpnSqueeze *squeeze,
                                     double first, double last, double spacing)
{
    if (squeeze == NULL)
        return tpn_time_axis_ticks(scale, first, last, spacing);
    g_autoptr(GArray) openings = choose_openings(scale, squeeze, spacing);
    GArray *ticks = new_ticks();
    TPN_EACH_IN (double, opening, openings)
        if (*opening >= first && *opening <= last)
            g_array_append_vals(
                ticks, &(TpnTick){*opening, tpn_time_scale_describe_moment(scale, *opening)}, 1);
    double day_named_from = ticks->len > 0 ? g_array_index(ticks, TpnTick, 0).time : INFINITY;
    Marks marks = find_marks(scale, spacing);
    double time = later_mark(marks, first, 0);
    for (guint i = 0; i < MAX_TICKS && time <= last; i++) {
        if (has_room(squeeze, openings, time, spacing)) {
            /* The first names its day, if its label has the room. */
            gboolean names_day = tpn_squeeze_position(squeeze, time) + spacing <=
                                 tpn_squeeze_position(squeeze, day_named_from);
            g_array_append_vals(ticks, &(TpnTick){time, label_mark(scale, marks, time, names_day)},
                                1);
            day_named_from = -INFINITY;
        }
        /* Gaps are crossed in one stride. */
        double next = tpn_squeeze_time(squeeze, tpn_squeeze_position(squeeze, time) + spacing / 2);
        time = later_mark(marks, next, 0);
    }
    g_array_sort(ticks, compare_ticks);
    return ticks;
}
