/* The changes that the general engine tries on a list. Each alters the builder's trial, and is
 * FALSE if it has found nothing worth building; the trial must then still be undone. */
#pragma once

#include "tpn-insights.h"
#include "tpn-list-edits.h"

typedef struct {
    TpnBuilder *builder;
    const TpnCritical *critical;
    TpnRandom *random;
} TpnMoving;

typedef gboolean (*TpnMoveFunc)(TpnMoving *self);

/* Of single activities, and runs of them on one machine. */
gboolean tpn_move_jump_queue(TpnMoving *self);
gboolean tpn_move_along_machine(TpnMoving *self);
gboolean tpn_move_anywhere(TpnMoving *self);
gboolean tpn_move_choose_other(TpnMoving *self);
gboolean tpn_move_trade(TpnMoving *self);
gboolean tpn_move_run(TpnMoving *self);
gboolean tpn_move_take_other_token(TpnMoving *self);

/* Of whole jobs, or their beginnings or ends. */
gboolean tpn_move_shift_job(TpnMoving *self);
gboolean tpn_move_thread_job(TpnMoving *self);
gboolean tpn_move_job_beside(TpnMoving *self);
gboolean tpn_move_trade_jobs(TpnMoving *self);

static inline gboolean tpn_moving_chance(TpnMoving *self, double share)
{
    return tpn_random_bits(self->random) < share * 4294967296.0;
}

/* From 1 to `most`, each order of magnitude as likely as the next. */
guint tpn_moving_distance(TpnMoving *self, guint most);

/* Often one that is under pressure, or that such a one waits for. */
guint tpn_moving_pick(TpnMoving *self);

/* The activity so many further on that has the same main supply; fewer if the list ends, or
 * TPN_NONE if there is none. `steps` may be negative. */
guint tpn_moving_neighbour(TpnMoving *self, guint position, guint supply, int steps);

/* The activity's sibling on that supply, or TPN_NONE. */
guint tpn_moving_choice_on(TpnMoving *self, guint activity, guint supply);

/* For two that trade places: each takes the other's machine if it can. */
void tpn_moving_trade_machines(TpnMoving *self, guint first, guint second);
