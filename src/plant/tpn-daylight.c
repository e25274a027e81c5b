#include "tpn-daylight.h"

#include "tpn-firing-rule.h"
#include "tpn-plant-values.h"

#include <glib/gi18n.h>

/* A zone that changes its clocks does so at least once a year. */
#define MOST_DAYS 370

static gint64 offset_at(GTimeZone *zone, gint64 utc)
{
    return g_time_zone_get_offset(zone,
                                  g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, utc));
}

/* The first second after `before` with another offset, which `after` has. */
static gint64 find_change(GTimeZone *zone, gint64 before, gint64 after)
{
    while (after - before > 1) {
        gint64 middle = before + (after - before) / 2;
        *(offset_at(zone, middle) == offset_at(zone, before) ? &before : &after) = middle;
    }
    return after;
}

static char *describe(gint64 wall_clock, gint64 jump)
{
    g_autofree char *when = tpn_value_write_date(wall_clock, FALSE);
    int minutes = (int)(ABS(jump) / 60);
    return jump > 0
               ? g_strdup_printf(_("The clocks go forward at %s. The plan keeps wall-clock time, "
                                   "so whatever runs then has %d min less than it shows."),
                                 when, minutes)
               : g_strdup_printf(_("The clocks go back at %s. The plan keeps wall-clock time, so "
                                   "whatever runs then has %d min more than it shows."),
                                 when, minutes);
}

char *tpn_daylight_warning(const TpnTimeScale *scale, gint64 from, gint64 to, GTimeZone *zone)
{
    g_autoptr(GDateTime) start = tpn_time_scale_to_clock(scale, (double)from);
    g_autoptr(GDateTime) end = tpn_time_scale_to_clock(scale, (double)to);
    if (start == NULL || end == NULL)
        return NULL;
    g_autoptr(GTimeZone) used = zone != NULL ? g_time_zone_ref(zone) : g_time_zone_new_local();
    gint64 first = g_date_time_to_unix(start);
    gint64 last = MIN(g_date_time_to_unix(end), first + MOST_DAYS * TPN_DAY_SECONDS);
    for (gint64 day = first - TPN_DAY_SECONDS; day < last + TPN_DAY_SECONDS;
         day += TPN_DAY_SECONDS) {
        gint64 offset = offset_at(used, day);
        if (offset == offset_at(used, day + TPN_DAY_SECONDS))
            continue;
        gint64 change = find_change(used, day, day + TPN_DAY_SECONDS);
        if (change + offset >= first && change + offset < last)
            return describe(change + offset, offset_at(used, change) - offset);
    }
    return NULL;
}

char *tpn_daylight_warning_for(const TpnNet *net, const TpnSchedule *schedule, GTimeZone *zone)
{
    if (!tpn_time_scale_has_clock(&net->time))
        return NULL;
    g_autoptr(TpnFiringRule) rule = tpn_firing_rule_new(net);
    gint64 end = net->now;
    TPN_EACH_IN (TpnFiring, firing, schedule->firings) {
        guint transition = tpn_net_find_transition(net, firing->transition);
        gint64 own = firing->end == TPN_UNSET && transition != TPN_NONE
                         ? tpn_firing_end(rule, transition, firing->start)
                         : firing->end;
        end = own < TPN_NEVER ? MAX(end, own) : end;
    }
    return tpn_daylight_warning(&net->time, net->now, end, zone);
}
