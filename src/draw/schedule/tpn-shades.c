#include "tpn-shades.h"

#include <math.h>

/* Finer differences between columns would only show as noise. */
#define N_TONES 12.0

static gint64 next_change(const TpnHours *hours, gint64 capacity, gint64 step)
{
    gint64 until = TPN_NEVER;
    if (capacity > 0)
        tpn_hours_away(hours, step, &until);
    else
        until = tpn_hours_next_change(hours, step);
    return until;
}

static double measure(const TpnHours *hours, gint64 capacity, gint64 from, gint64 to)
{
    double length = (double)(to - from);
    return capacity > 0
               ? (double)tpn_hours_count_away(hours, from, to, capacity) / length / (double)capacity
               : 1 - (double)tpn_hours_count_open(hours, from, to) / length;
}

static gint64 column_of(gint64 step, double grain)
{
    return (gint64)floor((double)step / grain);
}

static gint64 start_of(gint64 column, double grain)
{
    return (gint64)ceil((double)column * grain);
}

static void add_shade(GArray *shades, TpnShade shade)
{
    TpnShade *last = shades->len > 0 ? &g_array_index(shades, TpnShade, shades->len - 1) : NULL;
    if (last != NULL && last->end == shade.start && last->share == shade.share)
        last->end = shade.end;
    else if (shade.share > 0 && shade.start < shade.end)
        g_array_append_val(shades, shade);
}

GArray *tpn_list_shades(const TpnHours *hours, gint64 capacity, TpnStretch stretch,
                        double steps_per_pixel)
{
    GArray *shades = g_array_new(FALSE, FALSE, sizeof(TpnShade));
    if (hours == NULL)
        return shades;
    double grain = MAX(steps_per_pixel, 1);
    gint64 column = column_of(MAX(stretch.start, 0), grain);
    gint64 last = column_of(stretch.end, grain) + 1;
    for (gint64 from = start_of(column, grain); from < stretch.end && column < last;) {
        gint64 change = next_change(hours, capacity, from);
        column = MAX(MIN(column_of(change, grain), last), column + 1);
        gint64 to = MAX(start_of(column, grain), from + 1);
        double share = measure(hours, capacity, from, to);
        if (change < to)
            share = round(share * N_TONES) / N_TONES;
        add_shade(shades, (TpnShade){MAX(from, stretch.start), MIN(to, stretch.end), share});
        from = to;
    }
    return shades;
}

GArray *tpn_list_few_shades(const TpnHours *hours, gint64 capacity, TpnStretch stretch, guint most)
{
    gint64 step = MAX(stretch.start, 0);
    for (guint changes = 0; changes < most && step < stretch.end; changes++)
        step = next_change(hours, capacity, step);
    return tpn_list_shades(hours, capacity, stretch,
                           step >= stretch.end ? 1 : (double)(stretch.end - stretch.start) / most);
}
