/* A plan of any net as orders that may change and precedences that may not. A hold is the stretch
 * for which an entity keeps one token of a resource, and holds on the same token can go in any
 * order. That covers machines that stay blocked, buffers and slots alike. */
#pragma once

#include "tpn-random.h"
#include "tpn-relaxation.h"

typedef struct {
    guint first; /* the firing that takes the token */
    guint last;  /* the one that gives it back */
    guint token;
} TpnTokenHold;

typedef struct {
    guint from;
    guint to;
    gint64 lag; /* between their starts */
} TpnPrecedence;

typedef struct {
    TpnArena *arena;
    const TpnModel *model;
    GArray *plan; /* by start at first; its times are the search's to change */
    gint64 *durations;
    guint *entities;
    TpnPrecedence *precedences;
    guint n_precedences;
    TpnTokenHold *all;
    guint count;
    TpnLists on_token; /* holds, in their present order */
    guint n_tokens;
    gboolean has_pools; /* so that another draw could give the holds other tokens */
    gboolean is_exact;  /* every plan with these firings is some order of the holds */
} TpnHolds;

TpnHolds *tpn_holds_new(const TpnModel *model, const GArray *plan, TpnRandom *random);
void tpn_holds_free(TpnHolds *holds);

/* Whether every legal plan of the net has exactly this plan's firings, each transition at most
 * once. */
gboolean tpn_holds_firings_are_forced(const TpnHolds *self, const TpnRelaxation *relaxation);

static inline gint64 tpn_holds_start(const TpnHolds *self, guint firing)
{
    return tpn_plan_start(self->plan, firing)->time;
}
