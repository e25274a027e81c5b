/* Who holds the tokens of each resource, and when: what a Gantt chart by resource shows. */
#pragma once

#include "tpn-decomposition.h"
#include "tpn-resources.h"
#include "tpn-timeline.h"

typedef struct {
    guint place; /* the state that the tokens were taken from, or else are given to */
    guint subnet;
    guint transition; /* the one that borrows the tokens; TPN_NONE if they span several firings */
    gint64 tokens;
    gint64 start;
    gint64 end;
    guint taker; /* the occurrence that took the tokens; TPN_NONE if they were held from time 0 */
    guint giver; /* the one that gives them back; TPN_NONE if none does */
    guint resource;
} TpnHolding;

/* A new array of TpnHolding, by resource and then start. A move is a holding like any other, and
 * those that take no time are left out. Tokens that a job gives without having taken them were held
 * from time 0; those that it never gives back, to the end. */
GArray *tpn_find_resource_holdings(const TpnNet *net, const TpnIncidence *incidence,
                                   const TpnResources *resources, const TpnTimeline *timeline);
