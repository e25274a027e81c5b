/* All the constraints on one trail: runs them until nothing changes, and has them explain. */
#pragma once

#include "tpn-clauses.h"
#include "tpn-lags.h"
#include "tpn-timetable.h"
#include "tpn-weighted-sum.h"

typedef struct {
    TpnArena *arena;
    TpnTrail trail;
    TpnClauses clauses;
    TpnLags lags;

    /* Pools and sums are slow, and wait until the rest is quiet. They share the bits of a word. */
    GPtrArray *timetables;
    GArray *sums;
    GArray *wakers;   /* pairs of a view and a bit */
    guint64 *wakes;   /* by view */
    guint64 is_awake; /* the lower half for timetables */
} TpnConstraints;

void tpn_constraints_init(TpnConstraints *self, TpnArena *arena);
void tpn_constraints_clear(TpnConstraints *self);

void tpn_constraints_add_pool(TpnConstraints *self, gint64 capacity, const GArray *users);
void tpn_constraints_add_sum(TpnConstraints *self, const GArray *summands, gint64 limit);

/* These return FALSE on a conflict. Nothing can be added after the start. */
gboolean tpn_constraints_start(TpnConstraints *self);
/* It stops short once the trail has more than TPN_MAX_EVENTS. */
gboolean tpn_constraints_propagate(TpnConstraints *self);

/* Adds literals that held before the event and imply this one, which is no stronger than what the
 * reason gave. */
void tpn_constraints_explain(TpnConstraints *self, guint event, TpnReason reason,
                             TpnLiteral literal, TpnLiterals *causes);
