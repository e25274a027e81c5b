/* A *move* takes tokens from one place and gives as many to another, and may borrow more: a job's
 * step, a changeover or an empty trip. It may be one transition, or a row of them. */
#pragma once

#include "tpn-incidence.h"

typedef struct {
    guint8 *is_move;   /* by transition: it is a move, or begins or ends one */
    guint8 *is_lent;   /* by place: a move of several steps holds it, and gives it back */
    guint8 *is_shared; /* by place: several entities touch it */
} TpnMoves;

/* Also joins the two places of each move in `groups`, which is from tpn_groups_new(). */
TpnMoves *tpn_moves_new(const TpnNet *net, const TpnIncidence *incidence, guint *groups);
void tpn_moves_free(TpnMoves *moves);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnMoves, tpn_moves_free)
