/* Clauses over bounds, given and learned, each watched at two of its literals. */
#pragma once

#include "tpn-trail.h"

typedef struct TpnWatches TpnWatches;

typedef struct {
    TpnLiterals store; /* each clause is a header and its literals */
    guint n_learned;
    gint32 clock;        /* counts the learned clauses, to tell which were used of late */
    TpnWatches *watches; /* by view, once started */
    guint n_views;
} TpnClauses;

void tpn_clauses_clear(TpnClauses *self);

/* Before the start. No two literals may be of one view. */
void tpn_clauses_add(TpnClauses *self, const TpnLiteral *literals, guint count);
/* At the root: drops what is settled, and watches the rest. FALSE if a clause cannot hold. */
gboolean tpn_clauses_start(TpnClauses *self, TpnTrail *trail);

/* Sets the first literal. The others are denied, the second of them last. `glue` is the number of
 * their levels. */
void tpn_clauses_learn(TpnClauses *self, TpnTrail *trail, const TpnLiterals *clause, guint glue);
/* At the root: forgets the less useful half of what was learned, and starts again. */
gboolean tpn_clauses_forget(TpnClauses *self, TpnTrail *trail);

/* The view's bound has risen from `since`. FALSE on a conflict. */
gboolean tpn_clauses_propagate(TpnClauses *self, TpnTrail *trail, guint view, gint32 since);
void tpn_clauses_explain(const TpnClauses *self, TpnReason reason, guint view, TpnLiterals *causes);
void tpn_clauses_note_use(TpnClauses *self, TpnReason reason);
