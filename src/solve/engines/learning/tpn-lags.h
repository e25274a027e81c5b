/* Constraints that one moment comes no sooner than another, if some literal holds. */
#pragma once

#include "tpn-sorting.h"
#include "tpn-trail.h"

typedef struct {
    guint from; /* views */
    guint to;
    gint32 gap;
    TpnLiteral condition;
} TpnLag;

typedef struct {
    GArray *given;
    TpnLag *all;   /* once started: by their `from` */
    guint *firsts; /* by view */
    TpnLists by_condition;
} TpnLags;

void tpn_lags_init(TpnLags *self);
void tpn_lags_clear(TpnLags *self);
void tpn_lags_add(TpnLags *self, TpnMoment earlier, TpnMoment later, TpnLiteral condition);

/* These return FALSE on a conflict. */
gboolean tpn_lags_start(TpnLags *self, TpnTrail *trail, TpnArena *arena);
gboolean tpn_lags_propagate(const TpnLags *self, TpnTrail *trail, guint view, gint32 since);

void tpn_lags_explain(const TpnLags *self, TpnReason reason, gint32 value, TpnLiterals *causes);
