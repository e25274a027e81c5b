/* Tells the places that say where a job is from those that it takes and gives back, without knowing
 * the entities. */
#pragma once

#include "tpn-incidence.h"

typedef enum {
    TPN_ROLE_UNKNOWN,
    TPN_ROLE_STATE,
    TPN_ROLE_PRIVATE, /* a state, or the resource that goes with it, which only one job uses */
    TPN_ROLE_RESOURCE,
} TpnPlaceRole;

/* A new array of TpnPlaceRole, by place. */
guint8 *tpn_find_place_roles(const TpnNet *net, const TpnIncidence *incidence);
