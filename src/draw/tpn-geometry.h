/* Boxes and lines in the net's own coordinates, which are pixels at 100% zoom. */
#pragma once

#include "tpn-net.h"

#include <math.h>

typedef struct {
    double left;
    double top;
    double right;
    double bottom;
} TpnBox;

/* The start of a union. */
#define TPN_BOX_EMPTY ((TpnBox){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline gboolean tpn_box_is_empty(TpnBox box)
{
    return box.left > box.right;
}

static inline TpnBox tpn_box_around(TpnPoint centre, double half_width, double half_height)
{
    return (TpnBox){centre.x - half_width, centre.y - half_height, centre.x + half_width,
                    centre.y + half_height};
}

static inline TpnBox tpn_box_union(TpnBox a, TpnBox b)
{
    return (TpnBox){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                    MAX(a.bottom, b.bottom)};
}

static inline TpnBox tpn_box_grow(TpnBox box, double margin)
{
    return (TpnBox){box.left - margin, box.top - margin, box.right + margin, box.bottom + margin};
}

static inline TpnBox tpn_box_move(TpnBox box, TpnPoint by)
{
    return (TpnBox){box.left + by.x, box.top + by.y, box.right + by.x, box.bottom + by.y};
}

static inline gboolean tpn_boxes_meet(TpnBox a, TpnBox b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

static inline gboolean tpn_box_holds(TpnBox box, TpnPoint point)
{
    return tpn_boxes_meet(box, tpn_box_around(point, 0, 0));
}

static inline double tpn_mix(double from, double to, double share)
{
    return from + (to - from) * share;
}

static inline TpnPoint tpn_point_mix(TpnPoint from, TpnPoint to, double share)
{
    return (TpnPoint){tpn_mix(from.x, to.x, share), tpn_mix(from.y, to.y, share)};
}

static inline TpnBox tpn_box_mix(TpnBox from, TpnBox to, double share)
{
    return (TpnBox){tpn_mix(from.left, to.left, share), tpn_mix(from.top, to.top, share),
                    tpn_mix(from.right, to.right, share), tpn_mix(from.bottom, to.bottom, share)};
}

static inline double tpn_distance(TpnPoint a, TpnPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The point so far from `from` on the way to `to`. */
static inline TpnPoint tpn_point_towards(TpnPoint from, TpnPoint to, double length)
{
    double distance = tpn_distance(from, to);
    return distance > 0 ? tpn_point_mix(from, to, length / distance) : from;
}

static inline TpnPoint tpn_point_add(TpnPoint a, TpnPoint b)
{
    return (TpnPoint){a.x + b.x, a.y + b.y};
}

static inline TpnPoint tpn_point_subtract(TpnPoint a, TpnPoint b)
{
    return (TpnPoint){a.x - b.x, a.y - b.y};
}

static inline TpnBox tpn_box_between(TpnPoint a, TpnPoint b)
{
    return (TpnBox){MIN(a.x, b.x), MIN(a.y, b.y), MAX(a.x, b.x), MAX(a.y, b.y)};
}

static inline TpnPoint tpn_box_centre(TpnBox box)
{
    return (TpnPoint){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

static inline gboolean tpn_box_contains(TpnBox outer, TpnBox inner)
{
    return outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top &&
           inner.bottom <= outer.bottom;
}

/* Zero inside it. */
static inline double tpn_distance_to_box(TpnPoint point, TpnBox box)
{
    return tpn_distance(point, (TpnPoint){CLAMP(point.x, box.left, box.right),
                                          CLAMP(point.y, box.top, box.bottom)});
}

static inline double tpn_distance_to_line(TpnPoint point, TpnPoint from, TpnPoint to)
{
    TpnPoint way = tpn_point_subtract(to, from);
    double square = way.x * way.x + way.y * way.y;
    double share =
        square > 0 ? ((point.x - from.x) * way.x + (point.y - from.y) * way.y) / square : 0;
    return tpn_distance(point, tpn_point_mix(from, to, CLAMP(share, 0, 1)));
}

static inline gboolean tpn_line_meets_box(TpnPoint from, TpnPoint to, TpnBox box)
{
    if (!tpn_boxes_meet(tpn_box_between(from, to), box))
        return FALSE;
    TpnPoint way = tpn_point_subtract(to, from);
    TpnPoint centre = tpn_point_subtract(tpn_box_centre(box), from);
    return 2 * fabs(way.x * centre.y - way.y * centre.x) <=
           fabs(way.x) * (box.bottom - box.top) + fabs(way.y) * (box.right - box.left);
}

/* To the grid that the editor snaps to. */
static inline double tpn_snap_to_grid(double coordinate)
{
    return 10 * floor(coordinate / 10 + 0.5);
}
