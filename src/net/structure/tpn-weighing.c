/* Weights start at 0 and only rise. Where a transition takes more weight than it gives, one of its
 * outputs is raised, and the other way round. A transition that leaves a choice waits until all
 * others have had their say. */
#include "tpn-weighing.h"

/* A place that is raised more often lies on a loop that gains or loses tokens. */
#define MAX_RAISES 64
#define MAX_WEIGHT TPN_MAX_NUMBER
#define MAX_UNIT (1 << 20)
/* Links that may be looked at for each link of the first places, and for each arc of the net. */
#define OWN_EFFORT 64
#define SPARE_EFFORT 32

struct TpnWeighing {
    const TpnNet *net;
    const TpnIncidence *incidence;
    const guint8 *readiness;
    TpnInvariant found;
    guint8 *raises;  /* by place */
    gint64 *given;   /* by transition, beside `found.occupied` */
    GArray *pending; /* guint: transitions that may be out of balance */
    GArray *waiting; /* guint: those that leave a choice */
    gint64 effort;   /* left for this attempt */
    gint64 spare;
};

TpnWeighing *tpn_weighing_new(const TpnNet *net, const TpnIncidence *incidence,
                              const guint8 *readiness)
{
    TpnWeighing *self = g_new0(TpnWeighing, 1);
    *self = (TpnWeighing){net, incidence, readiness};
    self->found.places = g_array_new(FALSE, FALSE, sizeof(guint));
    self->found.transitions = g_array_new(FALSE, FALSE, sizeof(guint));
    self->found.weights = g_new0(gint64, net->places->len + 1);
    self->found.occupied = g_new0(gint64, net->transitions->len + 1);
    self->raises = g_new0(guint8, net->places->len + 1);
    self->given = g_new0(gint64, net->transitions->len + 1);
    self->pending = g_array_new(FALSE, FALSE, sizeof(guint));
    self->waiting = g_array_new(FALSE, FALSE, sizeof(guint));
    self->spare = SPARE_EFFORT * ((gint64)net->arcs->len + 10000);
    return self;
}

void tpn_weighing_free(TpnWeighing *weighing)
{
    g_array_unref(weighing->found.places);
    g_array_unref(weighing->found.transitions);
    g_array_unref(weighing->pending);
    g_array_unref(weighing->waiting);
    g_free(weighing->found.weights);
    g_free(weighing->found.occupied);
    g_free(weighing->raises);
    g_free(weighing->given);
    g_free(weighing);
}

static void forget(TpnWeighing *self)
{
    TPN_EACH_IN (guint, place, self->found.places)
        self->found.weights[*place] = self->raises[*place] = 0;
    TPN_EACH_IN (guint, transition, self->found.transitions)
        self->found.occupied[*transition] = self->given[*transition] = 0;
    g_array_set_size(self->found.places, 0);
    g_array_set_size(self->found.transitions, 0);
    g_array_set_size(self->pending, 0);
    g_array_set_size(self->waiting, 0);
}

static gboolean raise_place(TpnWeighing *self, guint place, gint64 by)
{
    if (by > MAX_WEIGHT - self->found.weights[place] || self->raises[place] == MAX_RAISES)
        return FALSE;
    if (self->raises[place]++ == 0)
        g_array_append_val(self->found.places, place);
    self->found.weights[place] += by;
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    self->effort -= links.end - links.begin;
    if (self->effort < 0)
        return FALSE;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint t = link->transition;
        gint64 *taken = &self->found.occupied[t];
        if (*taken == 0 && self->given[t] == 0 && tpn_link_moves_tokens(link))
            g_array_append_val(self->found.transitions, t);
        *taken = tpn_capped_add(*taken, tpn_capped_multiply(by, link->takes));
        self->given[t] = tpn_capped_add(self->given[t], tpn_capped_multiply(by, link->gives));
        if (*taken == TPN_TOO_LARGE || self->given[t] == TPN_TOO_LARGE)
            return FALSE;
        if (*taken != self->given[t])
            g_array_append_val(self->pending, t);
    }
    return TRUE;
}

/* The readiest place on that side, or NULL. Among equals, one that has a weight already goes first.
 */
static const TpnLink *choose_link(TpnWeighing *self, guint transition, int side, gboolean *is_sole)
{
    const TpnLink *best = NULL;
    int best_rank = 0;
    guint n_usual = 0;
    guint n_first = 0;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    self->effort -= links.end - links.begin;
    for (const TpnLink *link = links.begin; link < links.end && self->effort >= 0; link++) {
        int readiness = self->readiness[link->place];
        gboolean has_weight = self->raises[link->place] > 0;
        if (tpn_link_side(link) != side || readiness == TPN_WEIGH_NEVER ||
            (has_weight && readiness == TPN_WEIGH_FIRST))
            continue;
        int rank = 2 * readiness + has_weight;
        n_usual += readiness != TPN_WEIGH_FIRST;
        n_first += readiness == TPN_WEIGH_FIRST;
        if (rank > best_rank) {
            best = link;
            best_rank = rank;
        }
    }
    *is_sole = (n_first > 0 ? n_first : n_usual) == 1;
    return best;
}

/* Returns 1 if all is in balance, 0 if it cannot be, or else by how much the unit is too coarse. */
static gint64 balance(TpnWeighing *self)
{
    guint next = 0;
    guint next_waiting = 0;
    while (next < self->pending->len || next_waiting < self->waiting->len) {
        gboolean must_choose = next == self->pending->len;
        guint t = must_choose ? g_array_index(self->waiting, guint, next_waiting++)
                              : g_array_index(self->pending, guint, next++);
        gint64 lost = self->found.occupied[t] - self->given[t];
        if (lost == 0)
            continue;
        gboolean is_sole = FALSE;
        const TpnLink *link = choose_link(self, t, tpn_compare(lost, 0), &is_sole);
        if (link == NULL)
            return 0;
        gint64 tokens = ABS(link->gives - link->takes);
        if (!is_sole && !must_choose)
            g_array_append_val(self->waiting, t);
        else if (lost % tokens != 0)
            return tokens / tpn_common_divisor(ABS(lost), tokens);
        else if (!raise_place(self, link->place, ABS(lost) / tokens))
            return 0;
    }
    return 1;
}

static int compare_indices(gconstpointer a, gconstpointer b)
{
    return tpn_compare(*(const guint *)a, *(const guint *)b);
}

/* The sums hold every link of every place with a weight, so no other transition can change the
 * total. */
static gboolean verify(TpnWeighing *self, const GArray *places)
{
    TpnInvariant *found = &self->found;
    TPN_EACH_IN (guint, t, found->transitions)
        if (found->occupied[*t] != self->given[*t])
            return FALSE;
    TPN_EACH_IN (guint, p, places)
        if (found->weights[*p] != found->unit)
            return FALSE;
    found->total = 0;
    TPN_EACH_IN (guint, p, found->places)
        found->total =
            tpn_capped_add(found->total, tpn_capped_multiply(found->weights[*p],
                                                             tpn_net_place(self->net, *p)->tokens));
    g_array_sort(found->places, compare_indices);
    if (found->places->len > 1)
        g_array_sort(found->transitions, compare_indices);
    return found->total != TPN_TOO_LARGE;
}

const TpnInvariant *tpn_weigh(TpnWeighing *weighing, const GArray *places)
{
    weighing->effort = weighing->spare;
    TPN_EACH_IN (guint, p, places) {
        TpnLinks links = tpn_incidence_of_place(weighing->incidence, *p);
        weighing->effort += OWN_EFFORT * (links.end - links.begin);
    }
    gint64 outcome = 0;
    gint64 *unit = &weighing->found.unit;
    for (*unit = 1; *unit <= MAX_UNIT; *unit = tpn_capped_multiply(*unit, outcome)) {
        forget(weighing);
        gboolean fits = TRUE;
        TPN_EACH_IN (guint, p, places)
            fits = fits && raise_place(weighing, *p, *unit);
        outcome = fits ? balance(weighing) : 0;
        if (outcome <= 1)
            break;
    }
    weighing->spare = CLAMP(weighing->effort, 0, weighing->spare);
    return outcome == 1 && verify(weighing, places) ? &weighing->found : NULL;
}
