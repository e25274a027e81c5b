#include "tpn-moves.h"

#include "tpn-groups.h"

/* A row of steps is not followed further, nor through a node with more arcs. */
#define MAX_STEPS 16
#define MAX_LINKS 64

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    guint *groups;
    TpnMoves *result;
} Search;

static gint64 change_of(const TpnLink *link)
{
    return link->gives - link->takes;
}

static gboolean are_few(TpnLinks links)
{
    return links.end - links.begin <= MAX_LINKS;
}

/* The only link on that side, or NULL. */
static const TpnLink *find_sole(TpnLinks links, int side)
{
    const TpnLink *sole = NULL;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (tpn_link_side(link) == side && sole != NULL)
            return NULL;
        sole = tpn_link_side(link) == side ? link : sole;
    }
    return sole;
}

static gboolean has_change(TpnLinks links, guint place, gint64 change)
{
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->place == place)
            return change_of(link) == change;
    return FALSE;
}

static gboolean joins_entities(const TpnNet *net, TpnLinks links)
{
    guint first = TPN_NONE;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint entity = tpn_net_transition(net, link->transition)->entity;
        if (entity != TPN_NONE && first != TPN_NONE && entity != first)
            return TRUE;
        first = MIN(first, entity);
    }
    return FALSE;
}

/* Whether a job in the input has come from a step that took the output: its last step then gives a
 * machine back, and the input is no state of that machine. */
static gboolean only_gives_back(const Search *self, const TpnLink *input, const TpnLink *output)
{
    for (int i = 0; i < MAX_STEPS && input != NULL && !self->result->is_shared[input->place]; i++) {
        TpnLinks around = tpn_incidence_of_place(self->incidence, input->place);
        const TpnLink *giver = are_few(around) ? find_sole(around, 1) : NULL;
        if (giver == NULL)
            return FALSE;
        TpnLinks links = tpn_incidence_of_transition(self->incidence, giver->transition);
        if (!are_few(links))
            return FALSE;
        input = find_sole(links, -1);
        if (input == NULL && has_change(links, output->place, -change_of(output)))
            return self->result->is_shared[output->place] || find_sole(links, 1) != NULL;
    }
    return FALSE;
}

/* The first step after `link` that does more than pass its tokens on, if that takes nothing else.
 */
static guint find_last_step(const Search *self, const TpnLink *link)
{
    for (int i = 0; i < MAX_STEPS; i++) {
        TpnLinks around = tpn_incidence_of_place(self->incidence, link->place);
        const TpnLink *taker = are_few(around) ? find_sole(around, -1) : NULL;
        if (taker == NULL || change_of(taker) != -change_of(link))
            return TPN_NONE;
        TpnLinks links = tpn_incidence_of_transition(self->incidence, taker->transition);
        if (!are_few(links) || find_sole(links, -1) == NULL)
            return TPN_NONE;
        link = find_sole(links, 1);
        if (link == NULL)
            return taker->transition;
    }
    return TPN_NONE;
}

/* The only link on that side which `others` do not undo, or NULL. */
static const TpnLink *find_lasting(TpnLinks links, int side, TpnLinks others)
{
    const TpnLink *sole = NULL;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (tpn_link_side(link) != side || has_change(others, link->place, -change_of(link)))
            continue;
        if (sole != NULL)
            return NULL;
        sole = link;
    }
    return sole;
}

static void try_row(const Search *self, TpnLinks begin, const TpnLink *output)
{
    guint last = are_few(begin) ? find_last_step(self, output) : TPN_NONE;
    if (last == TPN_NONE)
        return;
    TpnLinks end = tpn_incidence_of_transition(self->incidence, last);
    const TpnLink *from = find_lasting(begin, -1, end);
    const TpnLink *to = find_lasting(end, 1, begin);
    if (from == NULL || to == NULL || change_of(from) != -change_of(to))
        return;
    tpn_groups_join(self->groups, from->place, to->place);
    self->result->is_move[output->transition] = self->result->is_move[last] = TRUE;
    for (const TpnLink *link = begin.begin; link < begin.end; link++)
        self->result->is_lent[link->place] |= link != from && tpn_link_side(link) < 0;
}

static void try_transition(const Search *self, guint transition)
{
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    const TpnLink *output = find_sole(links, 1);
    if (output == NULL)
        return;
    const TpnLink *input = find_sole(links, -1);
    if (input == NULL) {
        try_row(self, links, output);
    } else if (change_of(input) == -change_of(output) && !only_gives_back(self, input, output)) {
        self->result->is_move[transition] = TRUE;
        tpn_groups_join(self->groups, input->place, output->place);
    }
}

TpnMoves *tpn_moves_new(const TpnNet *net, const TpnIncidence *incidence, guint *groups)
{
    TpnMoves *self = g_new0(TpnMoves, 1);
    *self = (TpnMoves){g_new0(guint8, net->transitions->len + 1),
                       g_new0(guint8, net->places->len + 1), g_new0(guint8, net->places->len + 1)};
    for (guint p = 0; p < net->places->len; p++)
        self->is_shared[p] = joins_entities(net, tpn_incidence_of_place(incidence, p));
    for (guint t = 0; t < net->transitions->len; t++)
        try_transition(&(Search){net, incidence, groups, self}, t);
    return self;
}

void tpn_moves_free(TpnMoves *moves)
{
    g_free(moves->is_move);
    g_free(moves->is_lent);
    g_free(moves->is_shared);
    g_free(moves);
}
