/* Which transitions might ever fire. It errs on the side of firing: a place that gains tokens at
 * all is taken to gain enough, and inhibitor arcs never stand in the way. */
#pragma once

#include "tpn-incidence.h"

typedef struct {
    guint *obstacles; /* by transition: 0 if it might fire, and otherwise it never does */
    guint8 *fed;      /* by place: some transition that might fire adds to it */
} TpnReach;

/* `tokens` is by place. `barred` is by transition, or NULL: those that are known never to fire. */
TpnReach *tpn_reach_new(const TpnNet *net, const TpnIncidence *incidence, const gint64 *tokens,
                        const guint8 *barred);
void tpn_reach_free(TpnReach *reach);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnReach, tpn_reach_free)

static inline gboolean tpn_link_lacks(const TpnLink *link, const gint64 *tokens)
{
    return tpn_link_needs(link) > MAX(0, tokens[link->place]);
}
