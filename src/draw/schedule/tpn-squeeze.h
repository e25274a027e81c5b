/* A time axis on which the hours when the whole plant is closed take little room. A position on it
 * is counted in steps of full width. Wherever a function takes a squeeze, NULL is the plain axis.
 */
#pragma once

#include "tpn-plan.h"

/* It keeps some width, so that every time has a position of its own. */
typedef struct {
    double start;
    double end;
    double left; /* the positions of these */
    double right;
} TpnGap;

typedef struct {
    GArray *gaps; /* TpnGap, in order */
} TpnSqueeze;

/* The gaps are where every resource with shifts is closed. Work that lies wholly in such a time
 * keeps its width. NULL if there are none, or thousands. The second plan may be NULL. */
TpnSqueeze *tpn_squeeze_new(const TpnPlan *const plans[2], TpnStretch stretch);
void tpn_squeeze_free(TpnSqueeze *squeeze);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnSqueeze, tpn_squeeze_free)

double tpn_squeeze_position(const TpnSqueeze *squeeze, double time);
double tpn_squeeze_time(const TpnSqueeze *squeeze, double position);
