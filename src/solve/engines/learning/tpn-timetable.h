/* Keeps a pool within its capacity. The stretches that tasks cover wherever they start add up to a
 * profile, which pushes other tasks away. Each push is explained by one point in time. */
#pragma once

#include "tpn-trail.h"

typedef struct {
    TpnMoment start;
    TpnMoment end;
    TpnLiteral is_present;
    gint64 amount;
} TpnPoolUser;

typedef struct TpnTimetable TpnTimetable;

/* `number` goes into its reasons, which tpn_timetable_number() reads. */
TpnTimetable *tpn_timetable_new(TpnArena *arena, guint number, gint64 capacity,
                                const GArray *users);
guint tpn_timetable_number(TpnReason reason);

#define TPN_MAX_POOL_USERS (1U << 15)
#define TPN_MAX_POOLS (1U << 16)

/* FALSE on a conflict. */
gboolean tpn_timetable_propagate(TpnTimetable *self, TpnTrail *trail);
void tpn_timetable_explain(const TpnTimetable *self, TpnTrail *trail, guint event, TpnReason reason,
                           gint32 value, TpnLiterals *causes);
