/* When some places and transitions are all open. Time is kept as stretches that each repeat one
 * pattern, so no question costs more for a longer pause or a finer step. Wherever a function takes
 * hours, NULL stands for always open. An answer that does not exist is TPN_NEVER. */
#pragma once

#include "tpn-net.h"

/* Calendars of different periods repeat together only after a common multiple. */
#define TPN_MAX_JOINT_SHIFTS 100000

typedef struct TpnHours TpnHours;

/* The steps start ≤ k < end. */
typedef struct {
    gint64 start;
    gint64 end;
} TpnStretch;

/* A node's own hours. It keeps no pointer to the net. */
TpnHours *tpn_hours_new(const TpnNet *net, const TpnNode *node);
/* When both are open; neither is NULL. The result is NULL if it would take more than
 * TPN_MAX_JOINT_SHIFTS shifts to repeat. It knows nothing of tokens that are away. */
TpnHours *tpn_hours_intersect(const TpnHours *a, const TpnHours *b);
void tpn_hours_free(TpnHours *hours);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnHours, tpn_hours_free)

/* The first such step at or after `from`, which is not negative. */
gint64 tpn_hours_next_open(const TpnHours *hours, gint64 from);
gint64 tpn_hours_next_closed(const TpnHours *hours, gint64 from);
/* The first at which `length` open steps in a row begin. */
gint64 tpn_hours_next_fit(const TpnHours *hours, gint64 from, gint64 length);

/* How many of the steps from ≤ k < to are open. */
gint64 tpn_hours_count_open(const TpnHours *hours, gint64 from, gint64 to);
/* When that much work is done, if it begins at `from` and pauses whenever it is closed. */
gint64 tpn_hours_work_until(const TpnHours *hours, gint64 from, gint64 work);

/* The first closed stretch that reaches past `from`, cut to begin no earlier. */
TpnStretch tpn_hours_next_closure(const TpnHours *hours, gint64 from);

/* From `settled` on, the hours repeat with this period, which is 1 if they no longer change. */
gint64 tpn_hours_period(const TpnHours *hours, gint64 *settled);
/* The period with which they repeat from the step on, at least as far as `until`. */
gint64 tpn_hours_period_at(const TpnHours *hours, gint64 step, gint64 *until);

gboolean tpn_hours_send_away(const TpnHours *hours);
/* How many tokens are away at the step, which is 0 when it is closed. The count holds at least
 * until `until`, which may be NULL. */
gint64 tpn_hours_away(const TpnHours *hours, gint64 step, gint64 *until);
/* The first open step at or after `from` at which more than `present` tokens, and at least one, are
 * away. */
gint64 tpn_hours_next_shortage(const TpnHours *hours, gint64 from, gint64 present);
/* How many steps of one token are lost to being away, in all, at the steps from ≤ k < to. No step
 * loses more than `tokens`. */
gint64 tpn_hours_count_away(const TpnHours *hours, gint64 from, gint64 to, gint64 tokens);

/* The first later step that is open if this one is closed, or closed if it is open. */
static inline gint64 tpn_hours_next_change(const TpnHours *hours, gint64 step)
{
    gint64 opens = tpn_hours_next_open(hours, step);
    return opens > step ? opens : tpn_hours_next_closed(hours, step);
}

static inline gboolean tpn_hours_are_open(const TpnHours *hours, gint64 step)
{
    return tpn_hours_next_open(hours, step) == step;
}
