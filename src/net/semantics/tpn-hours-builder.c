/* Turns calendars and exceptions into eras and patterns. */
#include "tpn-hours-private.h"

#include "tpn-heap.h"

/* Where a stretch begins or ends. Of those that cover a step, the one of least rank decides. */
typedef struct {
    gint64 time;
    gint64 ends;  /* for a beginning: when it ends */
    gint64 rank;  /* TPN_UNSET if it decides nothing */
    gint64 value; /* what it decides */
    gint64 adds;  /* to the count of tokens away */
} Edge;

/* From `time` on, until the next. */
typedef struct {
    gint64 time;
    gint64 value; /* TPN_UNSET if nothing decides */
    gint64 added;
} Ruling;

static void add_stretch(GArray *edges, TpnStretch stretch, gint64 rank, gint64 value, gint64 adds)
{
    Edge both[] = {{MAX(0, stretch.start), stretch.end, rank, value, adds},
                   {stretch.end, stretch.end, TPN_UNSET, 0, -adds}};
    if (both[0].time < both[1].time)
        g_array_append_vals(edges, both, 2);
}

static int compare_edges(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const Edge *)a)->time, ((const Edge *)b)->time);
}

/* A new array of Ruling, the first at 0. */
static GArray *sweep(GArray *edges)
{
    GArray *rulings = g_array_new(FALSE, FALSE, sizeof(Ruling));
    g_array_append_vals(edges, &(Edge){.rank = TPN_UNSET}, 1);
    g_array_sort(edges, compare_edges);
    const Edge *all = (const Edge *)edges->data;
    g_auto(TpnHeap) covering = {0};
    gint64 added = 0;
    for (guint e = 0; e < edges->len; e++) {
        added += all[e].adds;
        if (all[e].rank != TPN_UNSET)
            tpn_heap_push(&covering, all[e].rank, e);
        if (e + 1 < edges->len && all[e + 1].time == all[e].time)
            continue;
        while (covering.length > 0 && all[covering.items[0].value].ends <= all[e].time)
            tpn_heap_pop(&covering);
        gint64 value = covering.length > 0 ? all[covering.items[0].value].value : TPN_UNSET;
        g_array_append_vals(rulings, &(Ruling){all[e].time, value, added}, 1);
    }
    return rulings;
}

static void find_closings(TpnPattern *pattern)
{
    TpnOpening *openings = pattern->openings;
    guint count = pattern->n_openings;
    /* The second pass carries the first run's end round to the last. */
    for (int pass = 0; pass < 2 && count > 0; pass++) {
        for (guint i = count; i-- > 0;) {
            gint64 lap = i + 1 == count ? pattern->period : 0;
            const TpnOpening *next = &openings[(i + 1) % count];
            gboolean runs_on = next->from + lap == openings[i].to && (pass > 0 || lap == 0);
            openings[i].closes = runs_on ? next->closes + lap : openings[i].to;
            if (pattern->open_steps == pattern->period)
                openings[i].closes = TPN_NEVER;
            pattern->longest = MAX(pattern->longest, openings[i].closes - openings[i].from);
        }
    }
}

static const TpnPattern *add_pattern(TpnHours *self, gint64 period, const TpnOpening *openings,
                                     guint count)
{
    TpnPattern *pattern = g_malloc0(sizeof(TpnPattern) + count * sizeof(TpnOpening));
    pattern->period = period;
    pattern->n_openings = count;
    for (guint i = 0; i < count; i++) {
        pattern->openings[i] = openings[i];
        pattern->openings[i].open_before = pattern->open_steps;
        pattern->open_steps += openings[i].to - openings[i].from;
        pattern->most_away = MAX(pattern->most_away, openings[i].away);
    }
    find_closings(pattern);
    g_ptr_array_add(self->patterns, pattern);
    return pattern;
}

static const TpnPattern *add_shifts(TpnHours *self, const TpnCalendar *calendar)
{
    gint64 period = calendar->period;
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    gint64 rank = 0;
    TPN_EACH_IN (TpnShift, shift, calendar->shifts) {
        gint64 from = (shift->from % period + period) % period;
        gint64 to = from + MIN(shift->to - shift->from, period);
        add_stretch(edges, (TpnStretch){from, MIN(to, period)}, rank, shift->away, 0);
        add_stretch(edges, (TpnStretch){0, to - period}, rank++, shift->away, 0);
    }
    g_autoptr(GArray) rulings = sweep(edges);
    g_autoptr(GArray) openings = g_array_new(FALSE, FALSE, sizeof(TpnOpening));
    /* Every shift has ended by the last ruling. */
    TPN_EACH_IN (Ruling, ruling, rulings)
        if (ruling->value != TPN_UNSET)
            g_array_append_vals(openings,
                                &(TpnOpening){ruling->time, ruling[1].time, ruling->value}, 1);
    return add_pattern(self, period, (TpnOpening *)openings->data, openings->len);
}

static TpnHours *hours_new(void)
{
    TpnHours *self = g_new0(TpnHours, 1);
    self->eras = g_array_new(FALSE, FALSE, sizeof(TpnEra));
    self->patterns = g_ptr_array_new_with_free_func(g_free);
    return self;
}

static void add_era(TpnHours *self, gint64 from, const TpnPattern *pattern, gint64 away)
{
    TpnEra era = {from, pattern, pattern->open_steps > 0 ? away : 0};
    if (self->eras->len > 0) {
        const TpnEra *last = &g_array_index(self->eras, TpnEra, self->eras->len - 1);
        if (last->pattern == pattern && last->away == era.away)
            return;
        era.open_before = last->open_before + tpn_pattern_count_open(last->pattern, from) -
                          tpn_pattern_count_open(last->pattern, last->from);
    }
    self->sends_away |= era.away + pattern->most_away > 0;
    g_array_append_val(self->eras, era);
}

static void add_exceptions(GArray *edges, const GArray *exceptions)
{
    TPN_EACH_IN (TpnException, exception, exceptions) {
        gboolean decides = exception->away == TPN_UNSET;
        add_stretch(edges, (TpnStretch){exception->from, exception->to},
                    decides ? -(gint64)edges->len : TPN_UNSET, exception->open,
                    decides ? 0 : exception->away);
    }
}

TpnHours *tpn_hours_new(const TpnNet *net, const TpnNode *node)
{
    const TpnCalendar *calendar = tpn_net_find_calendar(net, node->calendar);
    TpnHours *self = hours_new();
    const TpnPattern *closed = add_pattern(self, 1, NULL, 0);
    const TpnPattern *open = add_pattern(self, 1, &(TpnOpening){0, 1}, 1);
    const TpnPattern *usual =
        calendar != NULL && calendar->period > 0 ? add_shifts(self, calendar) : open;

    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    add_exceptions(edges, calendar != NULL ? calendar->exceptions : NULL);
    add_exceptions(edges, node->exceptions);
    g_autoptr(GArray) rulings = sweep(edges);
    TPN_EACH_IN (Ruling, ruling, rulings)
        add_era(self, ruling->time,
                ruling->value == TPN_UNSET ? usual
                : ruling->value            ? open
                                           : closed,
                ruling->added);
    return self;
}

/* The nth opening of a pattern, counting on through its repeats. */
static TpnStretch repeated_opening(const TpnPattern *pattern, gint64 n)
{
    const TpnOpening *opening = &pattern->openings[n % pattern->n_openings];
    gint64 shift = n / pattern->n_openings * pattern->period;
    return (TpnStretch){opening->from + shift, opening->to + shift};
}

static const TpnPattern *add_intersection(TpnHours *self, const TpnPattern *a, const TpnPattern *b)
{
    if (a->open_steps == 0 || b->open_steps == 0)
        return add_pattern(self, 1, NULL, 0);
    g_autoptr(GArray) both = g_array_new(FALSE, FALSE, sizeof(TpnOpening));
    if (a->open_steps == a->period || b->open_steps == b->period) {
        const TpnPattern *other = a->open_steps == a->period ? b : a;
        g_array_append_vals(both, other->openings, other->n_openings);
        TPN_EACH_IN (TpnOpening, opening, both)
            opening->away = 0;
        return add_pattern(self, other->period, (TpnOpening *)both->data, both->len);
    }
    gint64 period =
        tpn_capped_multiply(a->period / tpn_common_divisor(a->period, b->period), b->period);
    gint64 n_a = tpn_capped_multiply(period / a->period, a->n_openings);
    gint64 n_b = tpn_capped_multiply(period / b->period, b->n_openings);
    if (period > TPN_MAX_START || MAX(n_a, n_b) > TPN_MAX_JOINT_SHIFTS)
        return NULL;
    for (gint64 i = 0, j = 0; i < n_a && j < n_b;) {
        TpnStretch first = repeated_opening(a, i);
        TpnStretch second = repeated_opening(b, j);
        TpnOpening common = {MAX(first.start, second.start), MIN(first.end, second.end)};
        if (common.from < common.to)
            g_array_append_val(both, common);
        i += first.end == common.to;
        j += second.end == common.to;
    }
    return add_pattern(self, period, (TpnOpening *)both->data, both->len);
}

TpnHours *tpn_hours_intersect(const TpnHours *a, const TpnHours *b)
{
    g_autoptr(TpnHours) self = hours_new();
    /* Each pair of patterns is intersected once: first, second, result. */
    g_autoptr(GPtrArray) known = g_ptr_array_new();
    for (guint i = 0, j = 0;;) {
        const TpnEra *first = &g_array_index(a->eras, TpnEra, i);
        const TpnEra *second = &g_array_index(b->eras, TpnEra, j);
        guint k = 0;
        while (k < known->len &&
               (known->pdata[k] != first->pattern || known->pdata[k + 1] != second->pattern))
            k += 3;
        if (k == known->len) {
            g_ptr_array_add(known, (gpointer)first->pattern);
            g_ptr_array_add(known, (gpointer)second->pattern);
            g_ptr_array_add(known,
                            (gpointer)add_intersection(self, first->pattern, second->pattern));
        }
        if (known->pdata[k + 2] == NULL)
            return NULL;
        add_era(self, MAX(first->from, second->from), known->pdata[k + 2], 0);
        gint64 next_a = i + 1 < a->eras->len ? first[1].from : TPN_NEVER;
        gint64 next_b = j + 1 < b->eras->len ? second[1].from : TPN_NEVER;
        if (MIN(next_a, next_b) == TPN_NEVER)
            return g_steal_pointer(&self);
        i += next_a <= next_b;
        j += next_b <= next_a;
    }
}

void tpn_hours_free(TpnHours *hours)
{
    g_array_unref(hours->eras);
    g_ptr_array_unref(hours->patterns);
    g_free(hours);
}
