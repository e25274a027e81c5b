/* One subnet TPNⁱ (equations 23 to 26), or the whole net, in flat arrays for a search. A "store" is
 * one of its own places, which counts tokens, or a duplicate, which counts how many tokens the
 * entity has added to the resource place and is negative while it holds some. */
#pragma once

#include "tpn-decomposition.h"
#include "tpn-grid.h"

typedef struct {
    guint store;
    gint64 takes;
    gint64 gives;
} TpnFlow;

typedef struct {
    gint64 initial;
    gint64 least;  /* below this, no plan of the whole net is legal (equation 27) */
    gint64 most;   /* above this, the target is lost */
    gint64 target; /* or TPN_UNSET */
    /* Transitions that cannot fire while this store is empty; each is watched by one store. */
    GArray *watched;
} TpnStore;

typedef struct {
    guint transition; /* in the net */
    gint64 duration;  /* in steps of the grid */
    const TpnFlow *flows;
    guint n_flows;
} TpnMove;

typedef struct {
    TpnStore *stores; /* own places, then duplicates */
    guint n_places;
    guint n_stores;
    gint64 target_tokens; /* the sum of the targets */
    TpnMove *moves;
    guint n_moves;
    GArray *unwatched; /* the moves that need no token of an own place */
    TpnFlow *all_flows;
} TpnLocalNet;

/* `makers` is the decomposition's `place_makers`. */
TpnLocalNet *tpn_local_net_new(const TpnNet *net, const TpnIncidence *incidence,
                               const TpnSubnet *subnet, const guint *makers, const TpnGrid *grid);
TpnLocalNet *tpn_local_net_new_whole(const TpnNet *net, const TpnIncidence *incidence);
void tpn_local_net_free(TpnLocalNet *local);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnLocalNet, tpn_local_net_free)
