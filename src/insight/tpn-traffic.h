/* The plant's floor, derived from the places that have a floor position, and the tokens that travel
 * on it. It owns its text, but borrows working hours from its plan. */
#pragma once

#include "tpn-plan.h"

typedef struct {
    TpnPoint position;
    const char *label;
    const TpnHours *hours; /* NULL: always open, or there is no plan */
} TpnSpot;

/* A lane between two spots. */
typedef struct {
    guint from;
    guint to;
    gboolean is_two_way;
} TpnWay;

typedef struct {
    gint64 start;
    gint64 end;
    guint from; /* spots */
    guint to;
    guint task;
    TpnPause pause;
} TpnTripLeg;

/* One token. It is on the floor from `appears` to `vanishes`, both included. */
typedef struct {
    guint job; /* the first that moves it, or else that owns its place; or TPN_NONE */
    guint home;
    guint goal; /* the spot of its job's target; or TPN_NONE */
    gint64 appears;
    gint64 vanishes;
    GArray *legs; /* TpnTripLeg, by start */
} TpnTraveller;

typedef struct {
    GArray *spots;      /* TpnSpot: the stations */
    GArray *ways;       /* TpnWay */
    GArray *travellers; /* TpnTraveller */
    double spacing;     /* the usual distance between neighbouring spots */
    GStringChunk *labels;
} TpnTraffic;

gboolean tpn_net_has_floor(const TpnNet *net);

/* Without a plan, everything stands where it starts. */
TpnTraffic *tpn_traffic_new(const TpnNet *net, const TpnIncidence *incidence,
                            const TpnDecomposition *decomposition, const TpnPlan *plan);
void tpn_traffic_free(TpnTraffic *traffic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnTraffic, tpn_traffic_free)

/* FALSE if the traveller is not on the floor then. `leg` gets the last that has begun, or NULL. */
gboolean tpn_traffic_locate(const TpnTraffic *traffic, const TpnTraveller *traveller, double time,
                            TpnPoint *position, const TpnTripLeg **leg);

/* Whether the traveller stands still on the leg, which may be NULL, as its hours are closed. */
gboolean tpn_trip_leg_is_paused(const TpnTripLeg *leg, double time);

static inline TpnSpot *tpn_traffic_spot(const TpnTraffic *traffic, guint index)
{
    return &g_array_index(traffic->spots, TpnSpot, index);
}

static inline TpnTraveller *tpn_traffic_traveller(const TpnTraffic *traffic, guint index)
{
    return &g_array_index(traffic->travellers, TpnTraveller, index);
}
