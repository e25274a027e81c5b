#include "tpn-occurrences.h"

#include "tpn-features.h"
#include "tpn-heap.h"

static int compare_starts(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnOccurrence *)a)->start, ((const TpnOccurrence *)b)->start);
}

static int compare_slots(gconstpointer first, gconstpointer second)
{
    const TpnOccurrence *a = first;
    const TpnOccurrence *b = second;
    return a->start != b->start ? tpn_compare(a->start, b->start)
                                : tpn_compare(a->transition, b->transition);
}

GArray *tpn_fixed_occurrences(const TpnNet *net, const TpnFiringRule *rule, gboolean records)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(TpnOccurrence));
    for (guint t = 0; t < net->transitions->len; t++) {
        TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(net, t)->fixed) {
            if (tpn_fixed_is_record(fixed) != !!records)
                continue;
            TpnOccurrence occurrence = {t, fixed->start, tpn_fixed_end(rule, t, fixed),
                                        !records                  ? TPN_OCCURRENCE_PINNED
                                        : fixed->end != TPN_UNSET ? TPN_OCCURRENCE_DONE
                                                                  : TPN_OCCURRENCE_RUNNING,
                                        TPN_NONE};
            g_array_append_val(all, occurrence);
        }
    }
    g_array_sort(all, compare_slots);
    return all;
}

/* Takes over one of the fixed firings that has the same transition and start, and is still free.
 * Among several, that is the one which ends as claimed. */
static gboolean claim_fixed(GArray *fixed, TpnOccurrence *occurrence, gint64 claimed_end)
{
    TpnOccurrence *all = (TpnOccurrence *)fixed->data;
    guint low = 0;
    for (guint high = fixed->len; low < high;) {
        guint middle = (low + high) / 2;
        if (compare_slots(&all[middle], occurrence) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    TpnOccurrence *match = NULL;
    for (; low < fixed->len && compare_slots(&all[low], occurrence) == 0; low++)
        if (all[low].firing == TPN_NONE &&
            (match == NULL || (match->end != claimed_end && all[low].end == claimed_end)))
            match = &all[low];
    if (match == NULL)
        return FALSE;
    match->firing = occurrence->firing;
    *occurrence = *match;
    return TRUE;
}

static void find_unclaimed(const GArray *fixed, TpnOccurrence *missing)
{
    TPN_EACH_IN (TpnOccurrence, occurrence, fixed)
        if (occurrence->firing == TPN_NONE && missing->transition == TPN_NONE)
            *missing = *occurrence;
}

GArray *tpn_schedule_occurrences(const TpnNet *net, const TpnFiringRule *rule,
                                 const TpnSchedule *schedule, TpnOccurrence *missing)
{
    g_autoptr(GArray) records = tpn_fixed_occurrences(net, rule, TRUE);
    g_autoptr(GArray) pins = tpn_fixed_occurrences(net, rule, FALSE);
    GArray *all = g_array_sized_new(FALSE, FALSE, sizeof(TpnOccurrence), schedule->firings->len);
    for (guint f = 0; f < schedule->firings->len; f++) {
        const TpnFiring *firing = tpn_schedule_firing(schedule, f);
        guint t = tpn_net_find_transition(net, firing->transition);
        if (t == TPN_NONE)
            continue;
        TpnOccurrence occurrence = {t, firing->start, tpn_firing_end(rule, t, firing->start),
                                    TPN_OCCURRENCE_PLANNED, f};
        if (!claim_fixed(records, &occurrence, firing->end))
            claim_fixed(pins, &occurrence, firing->end);
        g_array_append_val(all, occurrence);
    }
    /* This sort is stable. */
    g_array_sort(all, compare_starts);
    if (missing != NULL) {
        missing->transition = TPN_NONE;
        find_unclaimed(records, missing);
        find_unclaimed(pins, missing);
    }
    return all;
}

static void add_ends(GArray *events, TpnHeap *running, gint64 until)
{
    while (running->length > 0 && running->items[0].key <= until) {
        TpnHeapItem ended = tpn_heap_pop(running);
        g_array_append_vals(events, &(TpnEvent){ended.key, (guint)ended.value, TRUE}, 1);
    }
}

GArray *tpn_occurrence_events(const GArray *occurrences)
{
    GArray *events = g_array_sized_new(FALSE, FALSE, sizeof(TpnEvent), 2 * occurrences->len);
    g_auto(TpnHeap) running = {0};
    for (guint i = 0; i < occurrences->len; i++) {
        const TpnOccurrence *occurrence = &g_array_index(occurrences, TpnOccurrence, i);
        add_ends(events, &running, occurrence->start);
        g_array_append_vals(events, &(TpnEvent){occurrence->start, i, FALSE}, 1);
        tpn_heap_push(&running, occurrence->end, i);
    }
    add_ends(events, &running, G_MAXINT64);
    return events;
}

gint64 *tpn_occurrence_completions(const TpnNet *net, const GArray *occurrences)
{
    gint64 *completions = g_new0(gint64, net->entities->len + 1);
    TPN_EACH_IN (TpnOccurrence, occurrence, occurrences) {
        gint64 *completion = &completions[tpn_subnet_of_transition(net, occurrence->transition)];
        *completion = MAX(*completion, occurrence->end);
    }
    return completions;
}

void tpn_schedule_state_ends(TpnSchedule *schedule, const TpnNet *net, const TpnFiringRule *rule)
{
    g_autoptr(GArray) occurrences =
        tpn_net_states_ends(net) ? tpn_schedule_occurrences(net, rule, schedule, NULL) : NULL;
    TPN_EACH_IN (TpnFiring, firing, schedule->firings)
        firing->end = TPN_UNSET;
    TPN_EACH_IN (TpnOccurrence, occurrence, occurrences)
        tpn_schedule_firing(schedule, occurrence->firing)->end = occurrence->end;
}

TpnInitialState *tpn_initial_state_new(const TpnNet *net, const TpnFiringRule *rule)
{
    TpnInitialState *self = g_new0(TpnInitialState, 1);
    self->time = net->now;
    self->records = tpn_fixed_occurrences(net, rule, TRUE);
    self->completions = tpn_occurrence_completions(net, self->records);
    self->marking = g_new0(gint64, net->places->len + 1);
    for (guint p = 0; p < net->places->len; p++)
        self->marking[p] = tpn_net_place(net, p)->tokens;
    if (self->records->len == 0)
        return self;

    g_autofree gint64 *started = g_new0(gint64, net->transitions->len);
    g_autofree gint64 *ended = g_new0(gint64, net->transitions->len);
    TPN_EACH_IN (TpnOccurrence, record, self->records) {
        started[record->transition]++;
        ended[record->transition] += record->end <= self->time;
    }
    TPN_EACH_IN (TpnArc, arc, net->arcs) {
        if (arc->direction == TPN_ARC_GIVES)
            self->marking[arc->place] += arc->weight * ended[arc->transition];
        else if (arc->kind == TPN_ARC_ORDINARY)
            self->marking[arc->place] -= arc->weight * started[arc->transition];
    }
    return self;
}

void tpn_initial_state_free(TpnInitialState *state)
{
    g_array_unref(state->records);
    g_free(state->marking);
    g_free(state->completions);
    g_free(state);
}
