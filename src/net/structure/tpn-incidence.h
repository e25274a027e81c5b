/* The arcs of a net by node: the sparse form of the paper's matrices A⁻ and A⁺ (equations 3 and 4).
 * It is a snapshot; make a new one when the net changes. */
#pragma once

#include "tpn-net.h"

/* All the arcs between one place and one transition. With only read or inhibitor arcs, it takes and
 * gives nothing. */
typedef struct {
    guint place;
    guint transition;
    gint64 takes;
    gint64 gives;
    gint64 reads;
    gint64 inhibits; /* so many tokens or more keep it from firing; 0 if none do */
} TpnLink;

typedef struct {
    const TpnLink *begin;
    const TpnLink *end;
} TpnLinks;

typedef struct {
    TpnLink *by_transition;
    TpnLink *by_place;
    guint *transition_starts;
    guint *place_starts;
} TpnIncidence;

TpnIncidence *tpn_incidence_new(const TpnNet *net);
void tpn_incidence_free(TpnIncidence *incidence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnIncidence, tpn_incidence_free)

/* In the order of their places. */
static inline TpnLinks tpn_incidence_of_transition(const TpnIncidence *incidence, guint transition)
{
    return (TpnLinks){incidence->by_transition + incidence->transition_starts[transition],
                      incidence->by_transition + incidence->transition_starts[transition + 1]};
}

/* In the order of their transitions. */
static inline TpnLinks tpn_incidence_of_place(const TpnIncidence *incidence, guint place)
{
    return (TpnLinks){incidence->by_place + incidence->place_starts[place],
                      incidence->by_place + incidence->place_starts[place + 1]};
}

/* Whether some transition gives to the place, and none takes from it. */
gboolean tpn_place_is_end(const TpnIncidence *incidence, guint place);

/* Whether the place is taken from, and every firing gives back what it took: a machine, not a
 * state. */
gboolean tpn_incidence_is_only_borrowed(const TpnIncidence *incidence, guint place);

/* The tokens that must be there for the transition to start. */
static inline gint64 tpn_link_needs(const TpnLink *link)
{
    return MAX(link->takes, link->reads);
}

static inline gboolean tpn_link_moves_tokens(const TpnLink *link)
{
    return link->takes > 0 || link->gives > 0;
}

/* -1 for an input, 1 for an output, 0 for a place that is only borrowed or read. */
static inline int tpn_link_side(const TpnLink *link)
{
    return tpn_compare(link->gives, link->takes);
}
