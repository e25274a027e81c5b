#include "tpn-retime.h"

#include "tpn-heap.h"

#define FIRINGS_BETWEEN_CHECKS 4096

typedef struct {
    gint64 time;
    gint64 tokens;
} Batch;

/* The tokens of a place that no firing has claimed, by the time when they arrive. */
typedef struct {
    Batch *batches;
    guint length;
    guint capacity;
    guint first_waiting; /* a list of firings through `next_waiting`, each plus one */
} Supply;

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    const GArray *plan;
    Supply *supplies;    /* by place */
    gint64 *busy_until;  /* by transition */
    guint *next_waiting; /* by firing */
    TpnHeap ready;
} Retimer;

static void add_tokens(Supply *supply, gint64 time, gint64 tokens)
{
    if (supply->length == supply->capacity) {
        supply->capacity = 2 * supply->capacity + 1;
        supply->batches = g_renew(Batch, supply->batches, supply->capacity);
    }
    guint index = supply->length++;
    for (; index > 0 && supply->batches[index - 1].time > time; index--)
        supply->batches[index] = supply->batches[index - 1];
    supply->batches[index] = (Batch){time, tokens};
}

/* TPN_UNSET if there never are that many. */
static gint64 time_of_enough(const Supply *supply, gint64 tokens)
{
    for (guint b = 0; b < supply->length; b++) {
        tokens -= supply->batches[b].tokens;
        if (tokens <= 0)
            return supply->batches[b].time;
    }
    return TPN_UNSET;
}

/* The latest that are there in time, which leaves the early ones to others. */
static void claim_tokens(Supply *supply, gint64 time, gint64 tokens)
{
    guint end = supply->length;
    while (end > 0 && supply->batches[end - 1].time > time)
        end--;
    guint kept = end;
    while (tokens > 0 && kept > 0) {
        Batch *batch = &supply->batches[kept - 1];
        gint64 claimed = MIN(tokens, batch->tokens);
        batch->tokens -= claimed;
        tokens -= claimed;
        kept -= batch->tokens == 0;
    }
    while (end < supply->length)
        supply->batches[kept++] = supply->batches[end++];
    supply->length = kept;
}

static void wake_waiting(Retimer *self, Supply *supply)
{
    for (guint f = supply->first_waiting; f != 0; f = self->next_waiting[f - 1])
        tpn_heap_push(&self->ready, tpn_plan_start(self->plan, f - 1)->time, f - 1);
    supply->first_waiting = 0;
}

static void try_firing(Retimer *self, guint firing, GArray *result)
{
    guint t = tpn_plan_start(self->plan, firing)->transition;
    const TpnTransition *transition = tpn_net_transition(self->net, t);
    TpnLinks links = tpn_incidence_of_transition(self->incidence, t);
    gint64 start =
        MAX(self->busy_until[t], tpn_net_entity_or_unnamed(self->net, transition->entity)->release);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        Supply *supply = &self->supplies[link->place];
        gint64 time = link->takes > 0 ? time_of_enough(supply, link->takes) : 0;
        if (time == TPN_UNSET) {
            self->next_waiting[firing] = supply->first_waiting;
            supply->first_waiting = firing + 1;
            return;
        }
        start = MAX(start, time);
    }

    self->busy_until[t] = start + transition->duration;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        Supply *supply = &self->supplies[link->place];
        if (link->takes > 0)
            claim_tokens(supply, start, link->takes);
        if (link->gives > 0)
            add_tokens(supply, self->busy_until[t], link->gives);
        if (link->gives > link->takes)
            wake_waiting(self, supply);
    }
    g_array_append_vals(result, &(TpnStart){t, start}, 1);
}

GArray *tpn_retime(TpnSearch *search, const GArray *plan)
{
    const TpnNet *net = search->net;
    g_autofree Supply *supplies = g_new0(Supply, net->places->len + 1);
    g_autofree gint64 *busy_until = g_new0(gint64, net->transitions->len + 1);
    g_autofree guint *next_waiting = g_new0(guint, plan->len + 1);
    Retimer retimer = {net, search->incidence, plan, supplies, busy_until, next_waiting};
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_net_place(net, p)->tokens > 0)
            add_tokens(&supplies[p], 0, tpn_net_place(net, p)->tokens);
    for (guint f = 0; f < plan->len; f++)
        tpn_heap_push(&retimer.ready, tpn_plan_start(plan, f)->time, f);

    g_autoptr(GArray) result = tpn_plan_new();
    for (guint tries = 1; retimer.ready.length > 0; tries++) {
        if (tries % FIRINGS_BETWEEN_CHECKS == 0 && tpn_search_should_stop(search))
            break;
        try_firing(&retimer, (guint)tpn_heap_pop(&retimer.ready).value, result);
    }
    tpn_heap_clear(&retimer.ready);
    for (guint p = 0; p < net->places->len; p++)
        g_free(supplies[p].batches);
    return result->len == plan->len ? g_steal_pointer(&result) : NULL;
}
