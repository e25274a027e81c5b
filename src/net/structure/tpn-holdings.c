#include "tpn-holdings.h"

#include "tpn-groups.h"

/* Tokens that leave a resource's states for longer than one firing (negative), or come back. */
typedef struct {
    guint resource;
    guint keeper; /* the subnet, or the first of those that hand held tokens to each other */
    guint subnet;
    guint place;
    gint64 time;
    gint64 tokens;
    guint occurrence;
} Transfer;

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    const TpnResources *resources;
    const TpnTimeline *timeline;
    guint *keepers;
    TpnLink *sums; /* by resource: one firing's links with all its states; 0 between firings */
    GArray *holdings;
    GArray *transfers;
} Ledger;

static int compare_transfers(gconstpointer first, gconstpointer second)
{
    const Transfer *a = first;
    const Transfer *b = second;
    return a->resource != b->resource ? tpn_compare(a->resource, b->resource)
                                      : tpn_compare(a->keeper, b->keeper);
}

static int compare_holdings(gconstpointer first, gconstpointer second)
{
    const TpnHolding *a = first;
    const TpnHolding *b = second;
    return a->resource != b->resource ? tpn_compare(a->resource, b->resource)
                                      : tpn_compare(a->start, b->start);
}

static void keep_holding(const Ledger *self, TpnHolding holding)
{
    if (holding.tokens > 0 && holding.start < holding.end)
        g_array_append_val(self->holdings, holding);
}

/* One of `taking` and `giving` may be NULL. */
static void add_holding(const Ledger *self, const Transfer *taking, const Transfer *giving,
                        gint64 tokens)
{
    const Transfer *either = taking != NULL ? taking : giving;
    keep_holding(self, (TpnHolding){either->place, either->subnet, TPN_NONE, tokens,
                                    .start = taking != NULL ? taking->time : 0,
                                    .end = giving != NULL ? giving->time : self->timeline->end,
                                    .taker = taking != NULL ? taking->occurrence : TPN_NONE,
                                    .giver = giving != NULL ? giving->occurrence : TPN_NONE,
                                    .resource = either->resource});
}

/* For one keeper and one resource: what comes back is what has been away longest. */
static void pair_transfers(const Ledger *self, Transfer *begin, const Transfer *end)
{
    Transfer *oldest = begin;
    for (Transfer *back = begin; back < end; back++) {
        while (back->tokens > 0 && oldest < back) {
            gint64 tokens = MIN(back->tokens, -oldest->tokens);
            add_holding(self, oldest, back, tokens);
            back->tokens -= tokens;
            oldest->tokens += tokens;
            oldest += oldest->tokens == 0;
        }
        add_holding(self, NULL, back, back->tokens);
        back->tokens = MIN(back->tokens, 0);
    }
    for (; oldest < end; oldest++)
        add_holding(self, oldest, NULL, -oldest->tokens);
}

static void record_sum(const Ledger *self, const TpnEvent *event, guint resource, TpnLink sum)
{
    const TpnOccurrence *firing = tpn_timeline_occurrence(self->timeline, event->occurrence);
    guint subnet = tpn_subnet_of_transition(self->net, firing->transition);
    if (!event->is_end)
        keep_holding(self, (TpnHolding){sum.place, subnet, firing->transition,
                                        MIN(sum.takes, sum.gives), firing->start, firing->end,
                                        event->occurrence, event->occurrence, resource});
    if (tpn_link_side(&sum) != (event->is_end ? 1 : -1))
        return;
    Transfer transfer = {.resource = resource,
                         .keeper = tpn_groups_find(self->keepers, subnet),
                         .subnet = subnet,
                         .place = sum.place,
                         .time = event->time,
                         .tokens = sum.gives - sum.takes,
                         .occurrence = event->occurrence};
    g_array_append_val(self->transfers, transfer);
}

static void record_event(const Ledger *self, const TpnEvent *event)
{
    guint transition = tpn_timeline_occurrence(self->timeline, event->occurrence)->transition;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint resource = tpn_resources_of_state(self->resources, link->place);
        if (resource == TPN_NONE || !tpn_link_moves_tokens(link))
            continue;
        TpnLink *sum = &self->sums[resource];
        sum->place = sum->takes == 0 ? link->place : sum->place;
        sum->takes += link->takes;
        sum->gives += link->gives;
    }
    TpnShares shares = tpn_resources_occupied_by(self->resources, transition);
    for (const TpnShare *share = shares.begin; share < shares.end; share++) {
        record_sum(self, event, share->resource, self->sums[share->resource]);
        self->sums[share->resource] = (TpnLink){0};
    }
}

static guint *group_keepers(const TpnNet *net, const TpnIncidence *incidence,
                            const TpnResources *resources)
{
    guint *keepers = tpn_groups_new(net->entities->len + 1);
    for (guint p = 0; p < net->places->len; p++) {
        TpnShares shares = tpn_resources_held_in(resources, p);
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        guint first = TPN_NONE;
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (shares.begin == shares.end || tpn_link_side(link) == 0)
                continue;
            guint subnet = tpn_subnet_of_transition(net, link->transition);
            first = first == TPN_NONE ? subnet : first;
            tpn_groups_join(keepers, first, subnet);
        }
    }
    return keepers;
}

GArray *tpn_find_resource_holdings(const TpnNet *net, const TpnIncidence *incidence,
                                   const TpnResources *resources, const TpnTimeline *timeline)
{
    g_autofree guint *keepers = group_keepers(net, incidence, resources);
    g_autofree TpnLink *sums = g_new0(TpnLink, tpn_resources_count(resources) + 1);
    GArray *holdings = g_array_new(FALSE, FALSE, sizeof(TpnHolding));
    g_autoptr(GArray) transfers = g_array_new(FALSE, FALSE, sizeof(Transfer));
    Ledger ledger = {net, incidence, resources, timeline, keepers, sums, holdings, transfers};
    g_autoptr(GArray) events = tpn_occurrence_events(timeline->occurrences);
    TPN_EACH_IN (TpnEvent, event, events)
        record_event(&ledger, event);

    /* The sort is stable, so each keeper's transfers stay in the order of events. */
    g_array_sort(transfers, compare_transfers);
    Transfer *all = (Transfer *)transfers->data;
    for (guint begin = 0, end = 0; begin < transfers->len; begin = end) {
        while (end < transfers->len && compare_transfers(&all[begin], &all[end]) == 0)
            end++;
        pair_transfers(&ledger, all + begin, all + end);
    }
    g_array_sort(holdings, compare_holdings);
    return holdings;
}
