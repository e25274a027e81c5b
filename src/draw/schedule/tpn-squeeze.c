#include "tpn-squeeze.h"

/* How many changes of the hours are followed before giving up. */
#define MAX_CHANGES 10000
/* The gaps together take at most this share of the width of the rest. */
#define GAP_SHARE 0.04

/* A machine that is only down once does not say when the plant works, unless none has shifts. */
static GPtrArray *list_hours(const TpnPlan *plan, TpnStretch stretch)
{
    GPtrArray *found = g_ptr_array_new();
    for (int wants_shifts = TRUE; wants_shifts >= FALSE && found->len == 0; wants_shifts--) {
        TPN_EACH_IN (TpnResource, resource, plan->resources) {
            gint64 settled = 0;
            if (resource->n_uses > 0 &&
                tpn_hours_next_closed(resource->hours, stretch.start) < stretch.end &&
                (!wants_shifts || tpn_hours_period(resource->hours, &settled) > 1) &&
                !g_ptr_array_find(found, resource->hours, NULL))
                g_ptr_array_add(found, (gpointer)resource->hours);
        }
    }
    return found;
}

/* A new array of TpnStretch, which is empty if the hours change too often. */
static GArray *list_closures(const GPtrArray *hours, TpnStretch stretch)
{
    GArray *closures = g_array_new(FALSE, FALSE, sizeof(TpnStretch));
    gint64 step = stretch.start;
    for (guint changes = 0; hours->len > 0 && step < stretch.end; changes++) {
        if (changes == MAX_CHANGES)
            return g_array_set_size(closures, 0);
        gint64 opens = stretch.end;
        gint64 closes = step;
        for (guint h = 0; h < hours->len; h++) {
            gint64 own_opening = tpn_hours_next_open(hours->pdata[h], step);
            gint64 own_closing = tpn_hours_next_closed(hours->pdata[h], step);
            opens = MIN(opens, own_opening);
            closes = MAX(closes, own_closing);
        }
        if (opens > step)
            g_array_append_vals(closures, &(TpnStretch){step, opens}, 1);
        step = MAX(opens, closes);
    }
    return closures;
}

static int compare_stretches(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnStretch *)a)->start, ((const TpnStretch *)b)->start);
}

static GArray *list_work(const TpnPlan *const plans[2])
{
    GArray *work = g_array_new(FALSE, FALSE, sizeof(TpnStretch));
    for (guint side = 0; side < 2 && plans[side] != NULL; side++)
        TPN_EACH_IN (TpnTask, task, plans[side]->tasks)
            if (task->use != TPN_NONE && task->start < task->end)
                g_array_append_vals(work, &(TpnStretch){task->start, task->end}, 1);
    g_array_sort(work, compare_stretches);
    return work;
}

static void add_gap(GArray *gaps, gint64 start, gint64 end)
{
    if (start < end)
        g_array_append_vals(gaps, &(TpnGap){(double)start, (double)end}, 1);
}

static GArray *cut_out_work(const GArray *closures, const GArray *work)
{
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(TpnGap));
    guint next = 0;
    TPN_EACH_IN (TpnStretch, closure, closures) {
        gint64 start = closure->start;
        for (; next < work->len && g_array_index(work, TpnStretch, next).start < closure->end;
             next++) {
            TpnStretch own = g_array_index(work, TpnStretch, next);
            if (own.start < closure->start || own.end > closure->end)
                continue;
            add_gap(gaps, start, own.start);
            start = MAX(start, own.end);
        }
        add_gap(gaps, start, closure->end);
    }
    return gaps;
}

TpnSqueeze *tpn_squeeze_new(const TpnPlan *const plans[2], TpnStretch stretch)
{
    g_autoptr(GPtrArray) hours = list_hours(plans[0], stretch);
    g_autoptr(GArray) closures = list_closures(hours, stretch);
    if (closures->len == 0)
        return NULL;
    g_autoptr(GArray) work = list_work(plans);
    g_autoptr(GArray) gaps = cut_out_work(closures, work);
    double rest = (double)(stretch.end - stretch.start);
    TPN_EACH_IN (TpnGap, gap, gaps)
        rest -= gap->end - gap->start;
    if (gaps->len == 0 || rest <= 0)
        return NULL;
    double width = GAP_SHARE * rest / MAX(gaps->len, 4);
    double lost = 0;
    TPN_EACH_IN (TpnGap, gap, gaps) {
        gap->left = gap->start - lost;
        gap->right = gap->left + MIN(width, gap->end - gap->start);
        lost = gap->end - gap->right;
    }
    TpnSqueeze *self = g_new(TpnSqueeze, 1);
    self->gaps = g_steal_pointer(&gaps);
    return self;
}

void tpn_squeeze_free(TpnSqueeze *squeeze)
{
    g_array_unref(squeeze->gaps);
    g_free(squeeze);
}

/* From a time to its position, or the other way. */
static double convert(const TpnSqueeze *squeeze, double value, gboolean is_time)
{
    const TpnGap *gaps = (const TpnGap *)squeeze->gaps->data;
    guint low = 0;
    guint high = squeeze->gaps->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        if ((is_time ? gaps[middle].start : gaps[middle].left) <= value)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return value;
    TpnGap gap = gaps[low - 1];
    if (!is_time)
        gap = (TpnGap){gap.left, gap.right, gap.start, gap.end};
    return value >= gap.end
               ? gap.right + (value - gap.end)
               : gap.left + (gap.right - gap.left) * (value - gap.start) / (gap.end - gap.start);
}

double tpn_squeeze_position(const TpnSqueeze *squeeze, double time)
{
    return squeeze != NULL ? convert(squeeze, time, TRUE) : time;
}

double tpn_squeeze_time(const TpnSqueeze *squeeze, double position)
{
    return squeeze != NULL ? convert(squeeze, position, FALSE) : position;
}
