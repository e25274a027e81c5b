/* Paints the plant's floor in two layers: stations, lanes and routes, which can be cached, and the
 * vehicles, which move. The canvas is in pixels. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-traffic.h"

typedef struct {
    TpnPoint size;
    double scale;    /* pixels to one unit of the floor */
    TpnPoint origin; /* where the floor's (0, 0) is on the canvas */
    guint lit_job;   /* whose route is drawn; or TPN_NONE */
    gboolean shows_all_routes;
} TpnFloorSight;

/* In the floor's units, with room for labels around the outermost stations. */
TpnBox tpn_floor_extent(const TpnTraffic *traffic);
/* The whole floor, centred. */
TpnFloorSight tpn_floor_fit(const TpnTraffic *traffic, TpnPoint size);

void tpn_paint_floor(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                     const TpnFloorSight *sight);
/* A box of the same, as it lies if the sight's origin is the canvas's. */
void tpn_paint_floor_plane(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                           const TpnFloorSight *sight, TpnBox box);
void tpn_paint_vehicles(const TpnCanvas *canvas, const TpnNet *net, const TpnTraffic *traffic,
                        const TpnFloorSight *sight, double time);

double tpn_vehicle_radius(const TpnTraffic *traffic, const TpnFloorSight *sight);
/* What fits on a vehicle: the number that ends its name, or else the name's first letters. */
char *tpn_vehicle_mark(const char *name);

static inline TpnPoint tpn_floor_to_canvas(const TpnFloorSight *sight, TpnPoint point)
{
    /* Kept within Cairo's fixed-point coordinates. */
    return (TpnPoint){CLAMP(sight->origin.x + point.x * sight->scale, -1e6, 1e6),
                      CLAMP(sight->origin.y + point.y * sight->scale, -1e6, 1e6)};
}
