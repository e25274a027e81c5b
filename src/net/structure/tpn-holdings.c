#include "tpn-holdings.h"

/* Tokens that leave a place for longer than one firing (negative), or come back (positive). */
typedef struct {
    guint place;
    guint subnet;
    gint64 time;
    gint64 tokens;
    guint occurrence;
} Transfer;

static gboolean is_given_back(const TpnNet *net, const TpnIncidence *incidence, guint place,
                              guint *last_taken_by_subnet)
{
    TpnLinks links = tpn_incidence_of_place(incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->takes > 0)
            last_taken_by_subnet[tpn_subnet_of_transition(net, link->transition)] = place + 1;
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->gives > 0 &&
            last_taken_by_subnet[tpn_subnet_of_transition(net, link->transition)] == place + 1)
            return TRUE;
    return FALSE;
}

GArray *tpn_find_reusable_places(const TpnNet *net, const TpnIncidence *incidence,
                                 const TpnDecomposition *decomposition)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint *last_taken = g_new0(guint, net->entities->len + 1);
    for (guint p = 0; p < net->places->len; p++) {
        gboolean reusable = decomposition->place_owners[p] == TPN_SHARED
                                ? is_given_back(net, incidence, p, last_taken)
                                : tpn_incidence_is_only_borrowed(incidence, p);
        if (reusable)
            g_array_append_val(places, p);
    }
    return places;
}

static int compare_transfers(gconstpointer first, gconstpointer second)
{
    const Transfer *a = first;
    const Transfer *b = second;
    if (a->place != b->place)
        return tpn_compare(a->place, b->place);
    if (a->subnet != b->subnet)
        return tpn_compare(a->subnet, b->subnet);
    return a->time != b->time ? tpn_compare(a->time, b->time) : tpn_compare(b->tokens, a->tokens);
}

static int compare_holdings(gconstpointer first, gconstpointer second)
{
    const TpnHolding *a = first;
    const TpnHolding *b = second;
    return a->place != b->place ? tpn_compare(a->place, b->place) : tpn_compare(a->start, b->start);
}

/* One of `taking` and `giving` may be NULL. */
static void add_holding(GArray *holdings, const Transfer *taking, const Transfer *giving,
                        gint64 tokens, gint64 last_end)
{
    const Transfer *either = taking != NULL ? taking : giving;
    TpnHolding holding = {either->place,
                          either->subnet,
                          TPN_NONE,
                          tokens,
                          .start = taking != NULL ? taking->time : 0,
                          .end = giving != NULL ? giving->time : last_end,
                          .taker = taking != NULL ? taking->occurrence : TPN_NONE,
                          .giver = giving != NULL ? giving->occurrence : TPN_NONE};
    if (tokens > 0 && holding.start < holding.end)
        g_array_append_val(holdings, holding);
}

/* For one entity and one place: what comes back is what has been away longest. */
static void pair_transfers(GArray *holdings, Transfer *begin, const Transfer *end, gint64 last_end)
{
    Transfer *oldest = begin;
    for (Transfer *back = begin; back < end; back++) {
        while (back->tokens > 0 && oldest < back) {
            gint64 tokens = MIN(back->tokens, -oldest->tokens);
            add_holding(holdings, oldest, back, tokens, last_end);
            back->tokens -= tokens;
            oldest->tokens += tokens;
            oldest += oldest->tokens == 0;
        }
        add_holding(holdings, NULL, back, back->tokens, last_end);
        back->tokens = MIN(back->tokens, 0);
    }
    for (; oldest < end; oldest++)
        add_holding(holdings, oldest, NULL, -oldest->tokens, last_end);
}

static void record_link(GArray *holdings, GArray *transfers, const TpnLink *link, guint subnet,
                        const TpnOccurrence *firing, guint occurrence)
{
    TpnHolding borrowed = {
        link->place,   subnet,      link->transition, MIN(link->takes, link->gives),
        firing->start, firing->end, occurrence,       occurrence};
    if (borrowed.tokens > 0)
        g_array_append_val(holdings, borrowed);
    Transfer transfer = {link->place, subnet,
                         link->gives > link->takes ? firing->end : firing->start,
                         link->gives - link->takes, occurrence};
    if (transfer.tokens != 0)
        g_array_append_val(transfers, transfer);
}

GArray *tpn_find_holdings(const TpnNet *net, const TpnIncidence *incidence, const GArray *places,
                          const TpnTimeline *timeline)
{
    g_autofree gboolean *wanted = g_new0(gboolean, net->places->len + 1);
    for (guint i = 0; i < places->len; i++)
        wanted[g_array_index(places, guint, i)] = TRUE;

    GArray *holdings = g_array_new(FALSE, FALSE, sizeof(TpnHolding));
    g_autoptr(GArray) transfers = g_array_new(FALSE, FALSE, sizeof(Transfer));
    for (guint i = 0; i < timeline->occurrences->len; i++) {
        const TpnOccurrence *firing = tpn_timeline_occurrence(timeline, i);
        TpnLinks links = tpn_incidence_of_transition(incidence, firing->transition);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (wanted[link->place])
                record_link(holdings, transfers, link,
                            tpn_subnet_of_transition(net, firing->transition), firing, i);
    }

    g_array_sort(transfers, compare_transfers);
    Transfer *all = (Transfer *)transfers->data;
    for (guint begin = 0, end = 0; begin < transfers->len; begin = end) {
        while (end < transfers->len && all[end].place == all[begin].place &&
               all[end].subnet == all[begin].subnet)
            end++;
        pair_transfers(holdings, all + begin, all + end, timeline->end);
    }
    g_array_sort(holdings, compare_holdings);
    return holdings;
}
