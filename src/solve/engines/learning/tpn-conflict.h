/* Turns a conflict into a clause: it follows the reasons back to the first single bound of the
 * last level that leads to the conflict, and drops the literals that the others imply. */
#pragma once

#include "tpn-activity.h"
#include "tpn-constraints.h"

typedef struct TpnConflictMark TpnConflictMark;

/* Starts zeroed. */
typedef struct {
    TpnLiterals clause; /* as tpn_clauses_learn() wants it */
    guint glue;
    guint level; /* at which it sets its first literal */

    TpnLiterals causes; /* private from here on */
    TpnConflictMark *marks;
    guint n_marks;
    guint *members; /* by view: the event of its literal in the clause */
    guint *touched; /* the events with marks */
    guint n_touched;
    guint *level_stamps;
    guint stamp;
    guint n_open;
} TpnConflict;

void tpn_conflict_clear(TpnConflict *self);

/* Of the literal that the trail refused. FALSE if the conflict rests on no decision. */
gboolean tpn_conflict_analyse(TpnConflict *self, TpnConstraints *constraints,
                              TpnActivity *activity);
