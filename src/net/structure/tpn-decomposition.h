/* A net split into one subnet per entity, each with its own duplicate of the resource places that
 * it touches (the paper's equations 14, 15 and 23 to 26). A snapshot, derived and never stored. */
#pragma once

#include "tpn-incidence.h"

/* In `place_owners`, beside a subnet's index, and TPN_NONE for a place without arcs. */
#define TPN_SHARED (TPN_NONE - 1)

typedef struct {
    guint place;
    guint ordinal; /* 0 in the first subnet that touches the place, 1 in the second… */
} TpnDuplicate;

typedef struct {
    guint entity;        /* TPN_NONE for the unassigned transitions */
    GArray *transitions; /* guint */
    GArray *places;      /* guint: those that no other entity touches */
    GArray *duplicates;  /* TpnDuplicate, in the order of their places */
} TpnSubnet;

typedef struct {
    /* TpnSubnet: one for each entity, at the entity's index, then one for the unassigned
     * transitions if there are any. */
    GArray *subnets;
    GArray *resources;   /* guint: the places that several entities touch */
    guint *place_owners; /* by place */
    guint *place_makers; /* by place, as its owner, but among those that give more than they take */
    guint *place_users;  /* by place: how many subnets touch it */
} TpnDecomposition;

TpnDecomposition *tpn_decomposition_new(const TpnNet *net, const TpnIncidence *incidence);
void tpn_decomposition_free(TpnDecomposition *decomposition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnDecomposition, tpn_decomposition_free)

/* Why the paper's method does not apply, naming the place; NULL if it does. Of the three conditions
 * of section 3.2, only the one that forbids a target on a resource place can fail. */
char *tpn_decomposition_obstacle(const TpnDecomposition *decomposition, const TpnNet *net);

/* M1′, M1″, M1‴, then M1⁽⁴⁾ and so on. */
char *tpn_duplicate_label(const TpnDuplicate *duplicate, const TpnNet *net);

static inline TpnSubnet *tpn_decomposition_subnet(const TpnDecomposition *decomposition,
                                                  guint index)
{
    return &g_array_index(decomposition->subnets, TpnSubnet, index);
}
