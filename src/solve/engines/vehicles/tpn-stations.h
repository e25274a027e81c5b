/* Tells the places where an entity's tokens stand from those that count a resource. */
#pragma once

#include "tpn-model.h"

/* A new array, by place: the entity whose station it is, else TPN_NONE. NULL unless every firing
 * moves one token from a station to a station, and only stations have targets that can be missed.
 */
guint *tpn_find_stations(const TpnModel *model);
