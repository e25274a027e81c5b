/* Builds the net of vehicles on a floor (the paper's figure 1). Each station has a token while it
 * is free. A move takes the free token of its end, and gives back that of its start. */
#pragma once

#include "tpn-net.h"

typedef struct {
    const char *name;
    TpnPoint position;
} TpnStation;

/* One way. This and the next refer to stations by index. */
typedef struct {
    guint from;
    guint to;
    gint64 duration;
} TpnLane;

typedef struct {
    guint start;
    guint goal;
} TpnVehicle;

/* FALSE, with a TPN_ERROR_LIMIT that has no position, if such a net would be too large. */
gboolean tpn_floor_check_size(gint64 stations, gint64 lanes, gint64 vehicles, GError **error);

/* From arrays of the above. Names are distinct and have no "@", ":" or ">"; starts are distinct,
 * and so are lanes. */
TpnNet *tpn_floor_build(const GArray *stations, const GArray *lanes, const GArray *vehicles);
