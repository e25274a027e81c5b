#include "tpn-timeline.h"

#include "tpn-checker.h"

#include <math.h>

/* A place's tokens from one phase on. Phase 2k is the instant k, and 2k + 1 the time up to k + 1.
 */
typedef struct {
    gint64 phase;
    gint64 tokens;
} Count;

static int compare_counts(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const Count *)a)->phase, ((const Count *)b)->phase);
}

static void add_change(TpnTimeline *self, guint place, gint64 phase, gint64 tokens)
{
    Count change = {phase, tokens};
    g_array_append_val((GArray *)self->counts->pdata[place], change);
}

static void count_tokens(TpnTimeline *self, const TpnNet *net, const TpnIncidence *incidence)
{
    for (guint p = 0; p < net->places->len; p++) {
        g_ptr_array_add(self->counts, g_array_new(FALSE, FALSE, sizeof(Count)));
        add_change(self, p, G_MININT64, tpn_net_place(net, p)->tokens);
    }
    for (guint i = 0; i < self->occurrences->len; i++) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(self, i);
        /* An instant firing gives no sooner than it takes. */
        gint64 gives_at = 2 * firing->end + (firing->end == firing->start);
        TpnLinks links = tpn_incidence_of_transition(incidence, firing->transition);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (link->takes > 0)
                add_change(self, link->place, 2 * firing->start + 1, -link->takes);
            if (link->gives > 0)
                add_change(self, link->place, gives_at, link->gives);
        }
    }
    for (guint p = 0; p < net->places->len; p++) {
        GArray *counts = self->counts->pdata[p];
        g_array_sort(counts, compare_counts);
        for (guint i = 1; i < counts->len; i++) {
            Count *count = &g_array_index(counts, Count, i);
            count->tokens = tpn_capped_add(count->tokens, count[-1].tokens);
        }
    }
}

TpnTimeline *tpn_timeline_new(const TpnNet *net, const TpnIncidence *incidence,
                              const TpnSchedule *schedule, GError **error)
{
    return tpn_check_schedule(net, schedule, NULL, error)
               ? tpn_timeline_new_unchecked(net, incidence, schedule)
               : NULL;
}

TpnTimeline *tpn_timeline_new_unchecked(const TpnNet *net, const TpnIncidence *incidence,
                                        const TpnSchedule *schedule)
{
    TpnTimeline *self = g_new0(TpnTimeline, 1);
    self->rule = tpn_firing_rule_new(net);
    self->occurrences = tpn_schedule_occurrences(net, self->rule, schedule, NULL);
    self->counts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    TPN_EACH_IN (TpnOccurrence, occurrence, self->occurrences) {
        /* Only a plan that does not fit has work that never ends. */
        if (occurrence->end == TPN_NEVER)
            occurrence->end =
                occurrence->start + tpn_net_transition(net, occurrence->transition)->duration;
        self->end = MAX(self->end, occurrence->end);
        self->longest = MAX(self->longest, occurrence->end - occurrence->start);
    }
    self->completions = tpn_occurrence_completions(net, self->occurrences);
    count_tokens(self, net, incidence);
    return self;
}

void tpn_timeline_free(TpnTimeline *timeline)
{
    g_array_unref(timeline->occurrences);
    tpn_firing_rule_free(timeline->rule);
    g_ptr_array_unref(timeline->counts);
    g_free(timeline->completions);
    g_free(timeline);
}

gint64 tpn_timeline_tokens(const TpnTimeline *timeline, guint place, double time)
{
    gint64 phase = (gint64)floor(time) + (gint64)ceil(time);
    GArray *counts = timeline->counts->pdata[place];
    guint low = 0;
    guint high = counts->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (g_array_index(counts, Count, middle).phase <= phase)
            low = middle;
        else
            high = middle;
    }
    return g_array_index(counts, Count, low).tokens;
}

GArray *tpn_timeline_changes(const TpnTimeline *timeline, guint place)
{
    const GArray *counts = timeline->counts->pdata[place];
    GArray *times = g_array_new(FALSE, FALSE, sizeof(gint64));
    for (guint i = 1; i < counts->len; i++) {
        gint64 time = g_array_index(counts, Count, i).phase / 2;
        g_array_append_val(times, time);
    }
    return times;
}

GArray *tpn_timeline_running(const TpnTimeline *timeline, double time)
{
    guint first = 0;
    guint high = timeline->occurrences->len;
    while (first < high) {
        guint middle = (first + high) / 2;
        if ((double)(tpn_timeline_occurrence(timeline, middle)->start + timeline->longest) <= time)
            first = middle + 1;
        else
            high = middle;
    }
    GArray *running = g_array_new(FALSE, FALSE, sizeof(TpnOccurrence));
    for (guint i = first; i < timeline->occurrences->len; i++) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, i);
        if ((double)firing->start >= time)
            break;
        if ((double)firing->end > time)
            g_array_append_vals(running, firing, 1);
    }
    return running;
}
