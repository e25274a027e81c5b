#include "tpn-load.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_PERIODS 35
#define PERIODS_WITHOUT_CLOCK 7

/* Period p begins at step `first + p × length`, which need not be whole. */
typedef struct {
    double first;
    double length;
    guint count;
    guint days; /* in each; 0 without a clock */
} Periods;

static guint count_periods(const TpnPlan *plan, Periods periods)
{
    return (guint)CLAMP(ceil(((double)plan->end - periods.first) / periods.length - 1e-9), 1,
                        G_MAXINT);
}

static Periods find_periods(const TpnPlan *plan)
{
    const TpnTimeScale *scale = &plan->net->time;
    g_autoptr(GDateTime) clock = tpn_time_scale_to_clock(scale, (double)plan->begin);
    g_autoptr(GDateTime) end = tpn_time_scale_to_clock(scale, (double)plan->end);
    Periods periods = {(double)plan->begin,
                       MAX(ceil((double)(plan->end - plan->begin) / PERIODS_WITHOUT_CLOCK), 1)};
    if (clock != NULL && end != NULL) {
        double second = 1 / tpn_time_scale_step_seconds(scale);
        double day = second * (double)tpn_unit_seconds(TPN_UNIT_DAY);
        periods.first -=
            second * (3600 * g_date_time_get_hour(clock) + 60 * g_date_time_get_minute(clock) +
                      g_date_time_get_seconds(clock));
        periods.length = day;
        periods.days = 1;
        if (count_periods(plan, periods) > MAX_PERIODS) {
            periods.first -= day * (g_date_time_get_day_of_week(clock) - 1);
            periods.days = 7 * (1 + (count_periods(plan, periods) - 1) / (7 * MAX_PERIODS));
            periods.length = day * periods.days;
        }
    }
    periods.count = count_periods(plan, periods);
    return periods;
}

guint tpn_count_load_periods(const TpnPlan *plan)
{
    return find_periods(plan).count;
}

static gint64 count_work(const TpnPlan *plan, const TpnUse *use, gint64 from, gint64 to)
{
    if (from >= to)
        return 0;
    gint64 work = to - from;
    for (guint p = use->first_pause; p < use->first_pause + use->n_pauses; p++)
        work -= tpn_pause_count(&g_array_index(plan->pauses, TpnPause, p), from, to);
    return MIN(work, tpn_hours_count_open(tpn_plan_resource(plan, use->resource)->hours, from, to));
}

TpnLoad tpn_load_of(const TpnPlan *plan, guint resource, TpnStretch stretch)
{
    const TpnResource *own = tpn_plan_resource(plan, resource);
    gint64 start = MAX(stretch.start, plan->begin);
    if (start >= stretch.end)
        return (TpnLoad){0};
    TpnLoad load = {
        0, (double)own->capacity * (double)tpn_hours_count_open(own->hours, start, stretch.end) -
               (double)tpn_hours_count_away(own->hours, start, stretch.end, own->capacity)};
    for (guint u = own->first_use; u < own->first_use + own->n_uses; u++) {
        const TpnUse *use = tpn_plan_use(plan, u);
        gint64 from = MAX(use->holding.start, start);
        gint64 to = MIN(use->holding.end, stretch.end);
        gint64 work = 0;
        for (guint b = 0; b < use->n_blockages; b++) {
            const TpnBlockage *blockage = tpn_use_blockage(plan, use, b);
            work += count_work(plan, use, from, MIN(blockage->start, to));
            from = MAX(from, blockage->end);
        }
        load.work += (double)use->holding.tokens * (double)(work + count_work(plan, use, from, to));
    }
    return load;
}

static gint64 start_of(Periods periods, guint index)
{
    return (gint64)ceil(periods.first + index * periods.length - 1e-6);
}

static char *name_period(const TpnPlan *plan, Periods periods, guint index)
{
    double start = periods.first + index * periods.length;
    g_autoptr(GDateTime) clock =
        periods.days > 0 ? tpn_time_scale_to_clock(&plan->net->time, start) : NULL;
    g_autofree char *name = clock != NULL ? tpn_describe_day(clock)
                                          : tpn_time_scale_describe_moment(&plan->net->time, start);
    /* Translators: a day or a moment, as the title of the period that begins then */
    return periods.days == 1 ? g_steal_pointer(&name) : g_strdup_printf(_("From %s"), name);
}

/* Capacity is counted in hours, however many days these would fill. */
static char *describe_load(const TpnTimeScale *scale, TpnLoad load)
{
    if (load.available <= 0 && load.work <= 0)
        return g_strdup(C_("hours", "Closed"));
    TpnTimeScale shown = {scale->unit, 1};
    double factor = scale->step;
    if (tpn_time_scale_has_clock(scale)) {
        shown.unit = TPN_UNIT_HOUR;
        factor = tpn_time_scale_step_seconds(scale) / (double)tpn_unit_seconds(TPN_UNIT_HOUR);
    }
    /* A little work does not read as none. */
    double grain = load.work * factor < 0.05 ? 1e3 : 10;
    g_autofree char *work = tpn_time_scale_format_span(&(TpnTimeScale){TPN_UNIT_NONE, 1},
                                                       round(load.work * factor * grain) / grain);
    g_autofree char *available =
        tpn_time_scale_format_span(&shown, round(load.available * factor * grain) / grain);
    /* Translators: work against capacity, as in "12.5 of 16 h" */
    return g_strdup_printf(C_("load", "%s of %s"), work, available);
}

TpnListing *tpn_list_load(const TpnPlan *plan, guint first, guint count)
{
    Periods periods = find_periods(plan);
    count = first < periods.count ? MIN(count, periods.count - first) : 0;
    g_autoptr(GPtrArray) columns = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(columns, g_strdup(_("Resource")));
    for (guint p = 0; p < count; p++)
        g_ptr_array_add(columns, name_period(plan, periods, first + p));
    g_ptr_array_add(columns, NULL);
    TpnListing *listing = tpn_listing_new(C_("of resources", "Load"), &plan->net->time,
                                          (const char **)columns->pdata);
    g_autofree TpnDatum *fields = g_new(TpnDatum, count + 1);
    for (guint r = 0; r < plan->resources->len; r++) {
        if (plan->is_on_floor && tpn_plan_resource(plan, r)->n_uses == 0)
            continue;
        fields[0] = tpn_text_datum(tpn_plan_resource(plan, r)->label);
        for (guint p = 0; p < count; p++) {
            TpnLoad load = tpn_load_of(
                plan, r,
                (TpnStretch){start_of(periods, first + p), start_of(periods, first + p + 1)});
            g_autofree char *text = describe_load(&plan->net->time, load);
            fields[p + 1] = (TpnDatum){TPN_DATUM_LOAD, load.work / MAX(load.available, 1),
                                       g_string_chunk_insert_const(listing->texts, text),
                                       load.work > load.available ? TPN_TONE_BAD : TPN_TONE_PLAIN};
        }
        tpn_listing_add(listing, r, fields);
    }
    return listing;
}
