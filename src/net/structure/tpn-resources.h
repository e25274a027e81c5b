/* The one reading of what a resource is. A resource has *state* places, in which its free tokens
 * lie: one for a plain machine, pool or buffer, and several for a machine with setups or a vehicle
 * that jobs use. Jobs keep its other tokens in their *held* places, or in running firings.
 *
 * Together these are a place invariant, and each has been checked against every transition:
 *
 *     Σ place's weight × its tokens + Σ weight that running firings occupy = total
 *
 * Records keep the sum too, but can take a place below zero, and so occupy more than the total.
 * Which invariants count as resources is a judgement from arcs, tokens, targets and entities, and
 * never from names. It is a snapshot that keeps no pointer to the net. */
#pragma once

#include "tpn-incidence.h"
#include "tpn-indices.h"

typedef enum {
    TPN_PLACE_FLOW,  /* says where a job is; also a place without arcs */
    TPN_PLACE_STATE, /* of a resource */
    TPN_PLACE_STOCK, /* made, used up, passed between entities, or only read */
} TpnPlaceKind;

typedef struct {
    char *label;       /* its states' `resource` key, or else made from their names */
    guint row;         /* the first resource with the same `resource` key, or its own index */
    TpnIndices states; /* places, in order */
    TpnIndices held;   /* places, in order */
    TpnIndices users;  /* the transitions that occupy some of it, in order */
    gint64 capacity;   /* in tokens */
    gint64 unit;       /* the weight of one token: 1, unless the parts of a split lot share one */
    gint64 total;      /* the constant sum */
} TpnResourceInvariant;

/* So much of one resource. Divide the weight by the resource's `unit` to get tokens. */
typedef struct {
    guint resource;
    gint64 weight;
} TpnShare;

typedef struct {
    const TpnShare *begin;
    const TpnShare *end;
} TpnShares;

typedef struct TpnResources TpnResources;

TpnResources *tpn_resources_new(const TpnNet *net, const TpnIncidence *incidence);
void tpn_resources_free(TpnResources *resources);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnResources, tpn_resources_free)

/* They are in the order of their first states. */
guint tpn_resources_count(const TpnResources *resources);
const TpnResourceInvariant *tpn_resources_get(const TpnResources *resources, guint resource);

TpnPlaceKind tpn_resources_place_kind(const TpnResources *resources, guint place);
/* The resource that the place is a state of, or TPN_NONE. */
guint tpn_resources_of_state(const TpnResources *resources, guint place);

static inline gboolean tpn_resources_is_state(const TpnResources *resources, guint place)
{
    return tpn_resources_of_state(resources, place) != TPN_NONE;
}

/* What each token in a flow place holds, in the order of the resources. */
TpnShares tpn_resources_held_in(const TpnResources *resources, guint place);
/* What a firing occupies from its start to its end, even without an arc to it; in that order. */
TpnShares tpn_resources_occupied_by(const TpnResources *resources, guint transition);

/* If all that the transition changes is the state of one resource, as a changeover or an empty trip
 * does, that resource. It may borrow others, such as a setter. Otherwise TPN_NONE. */
guint tpn_resources_moved_by(const TpnResources *resources, guint transition);
