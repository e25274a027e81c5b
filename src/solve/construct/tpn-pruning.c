#include "tpn-pruning.h"

/* What a place that is watched must be spared. */
enum {
    ANY_CHANGE = 1,
    ANY_TAKING = 2
};

typedef struct {
    guint firing;
    guint later; /* the next take from the same place; 0 ends the list */
} Take;

/* It goes from the plan's end to its start, and knows the firings that it has passed. */
typedef struct {
    const TpnFiringRule *rule;
    const TpnNet *net;
    const TpnIncidence *incidence;
    const GArray *plan;
    guint8 *is_dropped;
    guint *first_takes; /* by place */
    GArray *takes;
    const guint8 *is_watched; /* by place: whether a plan can depend on more than its takers */
} Pruning;

static TpnLinks links_of(const Pruning *self, guint firing)
{
    return tpn_incidence_of_transition(self->incidence,
                                       tpn_plan_start(self->plan, firing)->transition);
}

static void note_takes(Pruning *self, guint firing)
{
    TpnLinks links = links_of(self, firing);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->takes == 0)
            continue;
        g_array_append_vals(self->takes, &(Take){firing, self->first_takes[link->place]}, 1);
        self->first_takes[link->place] = self->takes->len - 1;
    }
}

static guint next_taker(Pruning *self, guint place)
{
    const Take *takes = (const Take *)self->takes->data;
    guint *first = &self->first_takes[place];
    while (*first != 0 && self->is_dropped[takes[*first].firing])
        *first = takes[*first].later;
    return *first != 0 ? takes[*first].firing : TPN_NONE;
}

/* The firing that next takes from the places that this one adds to, or TPN_NONE if none does. FALSE
 * if there are several. */
static gboolean find_only_user(Pruning *self, guint firing, guint *user)
{
    TpnLinks links = links_of(self, firing);
    *user = TPN_NONE;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint taker = link->gives > link->takes ? next_taker(self, link->place) : TPN_NONE;
        if (taker != TPN_NONE && *user != TPN_NONE && taker != *user)
            return FALSE;
        *user = MIN(*user, taker);
    }
    return TRUE;
}

static gboolean changes_a_target(const Pruning *self, guint firing)
{
    TpnLinks links = links_of(self, firing);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->gives != link->takes &&
            tpn_net_place(self->net, link->place)->target != TPN_UNSET)
            return TRUE;
    return FALSE;
}

static const TpnLink *next_change(const TpnLink *link, const TpnLink *end)
{
    while (link < end && link->gives == link->takes)
        link++;
    return link;
}

static gboolean undoes(const Pruning *self, guint later, guint earlier)
{
    const TpnStart *start = tpn_plan_start(self->plan, earlier);
    if (tpn_plan_start(self->plan, later)->time <
        tpn_firing_end(self->rule, start->transition, start->time))
        return FALSE;
    TpnLinks first = links_of(self, earlier);
    TpnLinks second = links_of(self, later);
    const TpnLink *a = next_change(first.begin, first.end);
    const TpnLink *b = next_change(second.begin, second.end);
    while (a < first.end && b < second.end && a->place == b->place &&
           a->gives - a->takes == b->takes - b->gives) {
        a = next_change(a + 1, first.end);
        b = next_change(b + 1, second.end);
    }
    return a == first.end && b == second.end;
}

static gboolean must_stay(const Pruning *self, guint firing)
{
    const TpnStart *start = tpn_plan_start(self->plan, firing);
    TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(self->net, start->transition)->fixed)
        if (fixed->start == start->time)
            return TRUE;
    TpnLinks links = links_of(self, firing);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (self->is_watched[link->place] & (link->gives != link->takes ? ANY_CHANGE | ANY_TAKING
                                             : link->takes > 0          ? ANY_TAKING
                                                                        : 0))
            return TRUE;
    return FALSE;
}

static guint8 *find_watched(const TpnNet *net, const TpnFiringRule *rule,
                            const TpnInitialState *initial)
{
    guint8 *is_watched = g_new0(guint8, net->places->len + 1);
    for (guint p = 0; p < net->places->len; p++)
        if (initial->marking[p] < 0 || tpn_hours_send_away(tpn_place_hours(rule, p)))
            is_watched[p] = ANY_CHANGE;
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->kind != TPN_ARC_ORDINARY)
            is_watched[arc->place] |= arc->kind == TPN_ARC_READ ? ANY_CHANGE : ANY_TAKING;
    return is_watched;
}

static void judge(Pruning *self, guint firing)
{
    guint user = TPN_NONE;
    self->is_dropped[firing] =
        !must_stay(self, firing) && find_only_user(self, firing, &user) &&
        (user == TPN_NONE ? !changes_a_target(self, firing)
                          : undoes(self, user, firing) && !must_stay(self, user));
    if (!self->is_dropped[firing])
        note_takes(self, firing);
    else if (user != TPN_NONE)
        self->is_dropped[user] = TRUE;
}

GArray *tpn_plan_pruned(const TpnNet *net, const TpnIncidence *incidence, const TpnFiringRule *rule,
                        const TpnInitialState *initial, const GArray *plan)
{
    g_autofree guint8 *is_watched = find_watched(net, rule, initial);
    GArray *sorted = tpn_plan_sorted(plan);
    g_autofree guint8 *is_dropped = g_new0(guint8, plan->len + 1);
    g_autofree guint *first_takes = g_new0(guint, net->places->len + 1);
    g_autoptr(GArray) takes = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Take)), 1);
    Pruning self = {rule, net, incidence, sorted, is_dropped, first_takes, takes, is_watched};
    for (guint f = plan->len; f-- > 0;)
        judge(&self, f);
    guint n_kept = 0;
    for (guint f = 0; f < plan->len; f++)
        if (!is_dropped[f])
            *tpn_plan_start(sorted, n_kept++) = *tpn_plan_start(sorted, f);
    return g_array_set_size(sorted, n_kept);
}
