#include "tpn-candidates.h"

#include "tpn-groups.h"
#include "tpn-moves.h"
#include "tpn-place-roles.h"

/* What is known of a group. "Taken" and "given" leave out its own moves. */
enum {
    MARKED = 1 << 0,
    SHARED = 1 << 1,
    BORROWED = 1 << 2,
    READ = 1 << 3,
    TAKEN = 1 << 4,
    GIVEN = 1 << 5,
    HAS_DEAD_END = 1 << 6, /* a place that tokens never leave */
    HAS_GOAL = 1 << 7,     /* a target that asks for more tokens */
    ENDS_AT_GOAL = 1 << 8, /* both in one place */
    HAS_TARGET = 1 << 9,
    CARRIES_WORK = 1 << 10,
    IS_LEFT = 1 << 11,      /* some step takes from it, and gives it nothing */
    JOINS_OTHERS = 1 << 12, /* some step takes from it, and from another place too */
};

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    TpnCandidates *result;
    const TpnMoves *moves;
    guint8 *changes;    /* by transition: it changes some place's count */
    guint *traits;      /* by group */
    guint *crossings;   /* by group: how many links take or give */
    guint *last_givers; /* by group: a transition, counted from 1 */
} Guess;

static void survey_step(const Guess *self, guint transition)
{
    const guint *groups = self->result->groups;
    guint n_inputs = 0;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        self->changes[transition] |= tpn_link_side(link) != 0;
        n_inputs += tpn_link_side(link) < 0;
        if (tpn_link_side(link) > 0)
            self->last_givers[groups[link->place]] = transition + 1;
    }
    if (self->moves->is_move[transition])
        return;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint group = groups[link->place];
        if (tpn_link_side(link) < 0)
            self->traits[group] |= (self->last_givers[group] != transition + 1 ? IS_LEFT : 0) |
                                   (n_inputs > 1 ? JOINS_OTHERS : 0);
    }
}

static void survey_place(const Guess *self, guint p, gboolean is_mirror)
{
    const TpnPlace *place = tpn_net_place(self->net, p);
    guint group = self->result->groups[p];
    guint traits = HAS_DEAD_END | (self->moves->is_lent[p] ? BORROWED : 0);
    gboolean moves_tokens = FALSE;
    TpnLinks links = tpn_incidence_of_place(self->incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        int side = tpn_link_side(link);
        moves_tokens |= tpn_link_moves_tokens(link);
        traits &= side < 0 ? ~(guint)HAS_DEAD_END : ~0U;
        if (side != 0 && !self->moves->is_move[link->transition]) {
            traits |= side < 0 ? TAKEN : GIVEN;
            self->crossings[group]++;
        } else if (side == 0 && self->changes[link->transition]) {
            traits |= link->takes > 0 ? BORROWED : READ;
        }
    }
    self->result->is_shared[p] =
        is_mirror || self->moves->is_shared[p] || (!moves_tokens && links.begin < links.end);
    traits |= self->result->is_shared[p] ? SHARED : 0;
    traits |= place->tokens > 0 ? MARKED : 0;
    traits |= place->target != TPN_UNSET ? HAS_TARGET : 0;
    if (place->target > place->tokens)
        traits |= traits & HAS_DEAD_END ? HAS_GOAL | ENDS_AT_GOAL : HAS_GOAL;
    self->traits[group] |= traits;
}

static gboolean looks_used(guint traits)
{
    if (traits & ENDS_AT_GOAL)
        return FALSE;
    if (traits & BORROWED)
        return TRUE;
    if (traits & HAS_GOAL)
        return FALSE;
    /* No job stays in one group for ever, but a machine with setups does. */
    if ((traits & (TAKEN | GIVEN)) == (TAKEN | GIVEN))
        return (traits & (MARKED | SHARED)) != 0 || !(traits & (IS_LEFT | HAS_DEAD_END));
    return (traits & (MARKED | READ | HAS_DEAD_END)) == (MARKED | READ) ||
           ((traits & SHARED) && (traits & (TAKEN | GIVEN)));
}

/* The group of the first other input that may be a job, or TPN_NONE. */
static guint find_other_work(const Guess *self, guint transition, guint place)
{
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint group = self->result->groups[link->place];
        if (link->place != place && tpn_link_side(link) < 0 && !looks_used(self->traits[group]))
            return group;
    }
    return TPN_NONE;
}

/* Where there are no entities to tell: a stock from which unrelated steps draw. */
static gboolean supplies_several(const Guess *self, guint place)
{
    guint first = TPN_NONE;
    gboolean differ = FALSE;
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (tpn_link_side(link) >= 0)
            continue;
        if (tpn_net_transition(self->net, link->transition)->entity != TPN_NONE)
            return FALSE;
        guint other = find_other_work(self, link->transition, place);
        if (other == TPN_NONE)
            return FALSE;
        first = first == TPN_NONE ? other : first;
        differ |= other != first;
    }
    return differ;
}

/* All are judged before any is noted, so that the order of the places does not matter. */
static void find_stocks(const Guess *self)
{
    for (guint p = 0; p < self->net->places->len; p++)
        self->result->is_shared[p] = self->result->is_shared[p] || supplies_several(self, p);
    for (guint p = 0; p < self->net->places->len; p++)
        self->traits[self->result->groups[p]] |= self->result->is_shared[p] ? SHARED : 0;
}

/* A machine whose token goes round by itself is free in one place only, and not in all of these. */
static gboolean is_bare_cycle(const Guess *self, guint group)
{
    return self->result->next[group] != TPN_NONE &&
           (self->traits[group] & (MARKED | SHARED | BORROWED | READ | JOINS_OTHERS)) ==
               (MARKED | SHARED);
}

/* The lower, the likelier that the group is where a job is. */
static guint64 rank_as_work(const Guess *self, guint group)
{
    guint traits = self->traits[group];
    if (traits & SHARED)
        return G_MAXUINT64;
    guint64 busyness = traits & BORROWED ? G_MAXUINT : self->crossings[group];
    return 2 * busyness + !(traits & HAS_TARGET);
}

/* A resource is never all that a step takes. Where a round trip starts looks like one otherwise. */
static void find_work(const Guess *self, guint transition)
{
    guint64 least = G_MAXUINT64;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint group = self->result->groups[link->place];
        if (tpn_link_side(link) >= 0)
            continue;
        if (!looks_used(self->traits[group]))
            return;
        least = MIN(least, rank_as_work(self, group));
    }
    for (const TpnLink *link = links.begin; link < links.end && least < G_MAXUINT64; link++) {
        guint group = self->result->groups[link->place];
        if (tpn_link_side(link) < 0 && rank_as_work(self, group) == least)
            self->traits[group] |= CARRIES_WORK;
    }
}

/* Without entities, the shape of the net must tell which places several jobs use. */
static guint8 *find_roles_if_needed(const TpnNet *net, const TpnIncidence *incidence)
{
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        if (transition->entity == TPN_NONE)
            return tpn_find_place_roles(net, incidence);
    return NULL;
}

TpnCandidates *tpn_candidates_new(const TpnNet *net, const TpnIncidence *incidence)
{
    guint n_places = net->places->len;
    TpnCandidates *result = g_new0(TpnCandidates, 1);
    *result = (TpnCandidates){tpn_groups_new(n_places), g_new0(guint, n_places + 1),
                              g_new0(guint8, n_places + 1), g_new0(guint8, n_places + 1),
                              g_new0(guint8, n_places + 1)};
    g_autoptr(TpnMoves) moves = tpn_moves_new(net, incidence, result->groups);
    g_autofree guint8 *changes = g_new0(guint8, net->transitions->len + 1);
    g_autofree guint *traits = g_new0(guint, n_places + 1);
    g_autofree guint *crossings = g_new0(guint, n_places + 1);
    g_autofree guint *last_givers = g_new0(guint, n_places + 1);
    Guess guess = {net, incidence, result, moves, changes, traits, crossings, last_givers};

    for (guint p = 0; p < n_places; p++) {
        result->groups[p] = tpn_groups_find(result->groups, p);
        result->next[p] = TPN_NONE;
    }
    for (guint p = n_places; p-- > 0;) {
        if (result->groups[p] != p) {
            result->next[p] = result->next[result->groups[p]];
            result->next[result->groups[p]] = p;
        }
    }
    for (guint t = 0; t < net->transitions->len; t++)
        survey_step(&guess, t);
    g_autofree guint8 *roles = find_roles_if_needed(net, incidence);
    for (guint p = 0; p < n_places; p++)
        survey_place(&guess, p, roles != NULL && roles[p] == TPN_ROLE_RESOURCE);
    find_stocks(&guess);
    for (guint t = 0; t < net->transitions->len; t++)
        if (!moves->is_move[t])
            find_work(&guess, t);
    for (guint p = 0; p < n_places; p++) {
        guint known = traits[result->groups[p]];
        result->is_marked[p] = (known & MARKED) != 0;
        result->is_candidate[p] = (looks_used(known) && !(known & CARRIES_WORK) &&
                                   !is_bare_cycle(&guess, result->groups[p])) ||
                                  tpn_incidence_is_only_borrowed(incidence, p);
    }
    return result;
}

void tpn_candidates_free(TpnCandidates *candidates)
{
    g_free(candidates->groups);
    g_free(candidates->next);
    g_free(candidates->is_candidate);
    g_free(candidates->is_marked);
    g_free(candidates->is_shared);
    g_free(candidates);
}
