#include "tpn-clock.h"

#include "tpn-error.h"

#include <glib/gi18n.h>
#include <math.h>

#define TOLERANCE 1e-5 /* of a step, for decimals that have no exact binary form */
#define MOST_PARTS 1000
#define MOST_PARTS_FOR_DATES 86400 /* a second in a day */

typedef enum {
    TIME_DURATION,
    TIME_PERIOD, /* a length on the clock */
    TIME_DATE,
    TIME_EARLIEST, /* a date that holds nothing back once it is past, and 0 stands for none */
    TIME_FIXED,    /* a date that cannot lie before the origin */
} TimeKind;

typedef struct {
    gint64 *steps;
    TimeKind kind;
} Time;

static void add_time(GArray *times, const gint64 *steps, TimeKind kind)
{
    Time time = {(gint64 *)steps, kind};
    if (*steps != TPN_UNSET && (kind != TIME_EARLIEST || *steps != 0))
        g_array_append_val(times, time);
}

static void add_exception_times(GArray *times, const GArray *exceptions)
{
    TPN_EACH_IN (TpnException, exception, exceptions) {
        add_time(times, &exception->from, TIME_DATE);
        add_time(times, &exception->to, TIME_DATE);
    }
}

/* Every gint64 of the net that counts steps. */
static GArray *list_times(const TpnNet *net)
{
    GArray *times = g_array_new(FALSE, FALSE, sizeof(Time));
    add_time(times, &net->horizon, TIME_FIXED);
    add_time(times, &net->now, TIME_EARLIEST);
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars) {
        add_time(times, &calendar->period, TIME_PERIOD);
        add_exception_times(times, calendar->exceptions);
        TPN_EACH_IN (TpnShift, shift, calendar->shifts) {
            add_time(times, &shift->from, TIME_DATE);
            add_time(times, &shift->to, TIME_DATE);
        }
    }
    TPN_EACH_IN (TpnEntity, entity, net->entities) {
        add_time(times, &entity->release, TIME_EARLIEST);
        add_time(times, &entity->due, TIME_DATE);
    }
    TPN_EACH_IN (TpnPlace, place, net->places)
        add_exception_times(times, place->node.exceptions);
    TPN_EACH_IN (TpnTransition, transition, net->transitions) {
        add_time(times, &transition->duration, TIME_DURATION);
        add_exception_times(times, transition->node.exceptions);
        TPN_EACH_IN (TpnFixed, fixed, transition->fixed) {
            add_time(times, &fixed->start, TIME_FIXED);
            add_time(times, &fixed->end, TIME_FIXED);
            add_time(times, &fixed->left, TIME_DURATION);
        }
    }
    return times;
}

static gboolean is_whole(double steps)
{
    return fabs(steps - round(steps)) <= TOLERANCE;
}

int tpn_clock_find_cut(const TpnNet *net, double steps)
{
    g_autoptr(GArray) times = list_times(net);
    gint64 longest = 1;
    TPN_EACH_IN (Time, time, times)
        longest = MAX(longest, ABS(*time->steps));
    for (int parts = 1; parts <= MOST_PARTS && parts * longest <= TPN_MAX_NUMBER; parts++)
        if (is_whole(parts * steps))
            return parts;
    return 1;
}

TpnTimeScale tpn_clock_cut_scale(TpnTimeScale scale, int parts)
{
    /* A third of 0.3 is to be 0.1, not 0.09999999999999999. */
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (parts > 1)
        scale.step =
            g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", scale.step / parts), NULL);
    return scale;
}

void tpn_clock_cut(TpnNet *net, int parts)
{
    g_autoptr(GArray) times = list_times(net);
    TPN_EACH_IN (Time, time, times)
        *time->steps *= parts;
    net->time = tpn_clock_cut_scale(net->time, parts);
}

/* From the old steps to the new. */
typedef struct {
    double factor;
    double offset;
} Move;

static Move find_move(const TpnTimeScale *old, const TpnTimeScale *wanted)
{
    g_autoptr(GDateTime) from = tpn_parse_origin(old->origin);
    g_autoptr(GDateTime) to = tpn_parse_origin(wanted->origin);
    double seconds = wanted->step * (double)tpn_unit_seconds(wanted->unit);
    return (Move){old->step * (double)tpn_unit_seconds(old->unit) / seconds,
                  (double)g_date_time_difference(from, to) / G_TIME_SPAN_SECOND / seconds};
}

static double moved(const Time *time, Move move)
{
    double steps = (double)*time->steps;
    if (time->kind == TIME_DURATION)
        return steps;
    steps = steps * move.factor + (time->kind == TIME_PERIOD ? 0 : move.offset);
    return time->kind == TIME_EARLIEST ? MAX(steps, 0) : steps;
}

/* The cut after which every time is whole, or 0 with an error. */
static int find_common_cut(GArray *times, Move move, GError **error)
{
    int parts = 1;
    double longest = 0;
    TPN_EACH_IN (Time, time, times) {
        double steps = moved(time, move);
        if (time->kind == TIME_FIXED && steps < -TOLERANCE) {
            g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID,
                                _("A pin, a record or the horizon would lie before the start"));
            return 0;
        }
        for (int first = parts; parts <= MOST_PARTS_FOR_DATES && !is_whole(parts * steps);)
            parts += first;
        longest = MAX(longest, fabs(steps));
    }
    if (parts <= MOST_PARTS_FOR_DATES && longest * parts <= (double)TPN_MAX_NUMBER)
        return parts;
    g_set_error_literal(error, TPN_ERROR, TPN_ERROR_LIMIT,
                        _("The dates cannot be kept with this start, unit and step"));
    return 0;
}

/* Each begins within its first period again. */
static void settle_shifts(TpnNet *net)
{
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars) {
        gint64 period = calendar->period;
        TPN_EACH_IN (TpnShift, shift, period > 0 ? calendar->shifts : NULL) {
            gint64 by = (shift->from % period + period) % period - shift->from;
            shift->from += by;
            shift->to += by;
        }
    }
}

gboolean tpn_clock_set(TpnNet *net, TpnTimeScale wanted, gboolean moves_dates, GError **error)
{
    if (!moves_dates && tpn_time_scale_has_clock(&net->time) && tpn_time_scale_has_clock(&wanted)) {
        Move move = find_move(&net->time, &wanted);
        g_autoptr(GArray) times = list_times(net);
        int parts = find_common_cut(times, move, error);
        if (parts == 0)
            return FALSE;
        TPN_EACH_IN (Time, time, times)
            *time->steps = llround(parts * moved(time, move));
        if (move.offset != 0)
            settle_shifts(net);
        wanted = tpn_clock_cut_scale(wanted, parts);
    }
    char *origin = g_strdup(wanted.origin);
    g_free(net->time.origin);
    net->time = (TpnTimeScale){wanted.unit, wanted.step, origin, net->time.extra};
    return TRUE;
}

static gint32 offset_at(GTimeZone *zone, gint64 wall)
{
    return g_time_zone_get_offset(zone, g_time_zone_adjust_time(zone, G_TIME_TYPE_STANDARD, &wall));
}

GDateTime *tpn_clock_find_change(const TpnTimeScale *scale, gint64 end, GTimeZone *zone)
{
    const gint64 hour = 3600;
    g_autoptr(GDateTime) first = tpn_time_scale_to_clock(scale, 0);
    g_autoptr(GDateTime) last = tpn_time_scale_to_clock(scale, (double)end);
    if (first == NULL || last == NULL)
        return NULL;
    gint64 start = g_date_time_to_unix(first);
    for (gint64 wall = start; wall <= MIN(g_date_time_to_unix(last), start + hour * 24 * 366);
         wall += hour)
        if (offset_at(zone, wall) != offset_at(zone, start))
            return g_date_time_new_from_unix_utc(wall);
    return NULL;
}
