/* Finds a short way for a wire round the bodies and labels between its ends. */
#pragma once

#include "tpn-obstacles.h"

#define TPN_MAX_CORNERS 12

typedef struct {
    TpnPoint from;
    TpnPoint to;
    guint from_glyph;
    guint to_glyph;
    TpnBox bounds; /* of the corners */
} TpnErrand;

/* Returns the number of corners, which is 0 if the straight line is free or no way was found. */
guint tpn_find_way(TpnObstacles *obstacles, const TpnErrand *errand,
                   TpnPoint corners[TPN_MAX_CORNERS]);
