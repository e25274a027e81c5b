/* What the entities' plans take from and give to each resource place over time. Markings are those
 * just after the firings of a step. Users of a place are numbered by their duplicate's ordinal. */
#pragma once

#include "tpn-planners.h"

typedef struct TpnLedger TpnLedger;

/* A stretch of time in which nothing changes on one resource place, as one of its users sees it. */
typedef struct {
    gint64 start;
    gint64 end;
    gint64 available; /* K: the initial marking, plus what all others have given and taken */
    gint64 level;     /* what this user has given and taken */
    gint64 peak;      /* x of equation 40: the most that its level could be */
    /* The others with ΔX above 0 (equation 42): who could have left more tokens than they do. */
    const guint *rivals;
    guint n_rivals;
    const gint64 *withheld; /* ΔX, by user */
    gint64 withheld_by_rivals;

    TpnLedger *ledger; /* private from here on */
    const GArray *events;
    guint next;
    guint user;
    gint64 limit;
} TpnLevel;

/* At first every entity is unplanned. */
TpnLedger *tpn_ledger_new(const TpnPlanners *planners);
void tpn_ledger_free(TpnLedger *ledger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnLedger, tpn_ledger_free)

/* Replaces an entity's plan. An unplanned one (NULL) counts at its peak: as helpful as it can be.
 */
void tpn_ledger_enter(TpnLedger *ledger, guint entity, const GArray *plan);

/* For tpn_stretch_next(), which then runs up to `limit`. A ledger allows one scan at a time. */
TpnLevel tpn_ledger_scan(TpnLedger *ledger, const TpnDuplicate *duplicate, gint64 limit);
gboolean tpn_stretch_next(TpnLevel *stretch);

/* α of equation 32, were this user at the level. */
static inline gint64 tpn_stretch_shortage(const TpnLevel *stretch, gint64 level)
{
    return MAX(0, -(stretch->available + level));
}

/* How often a place falls below zero; 0 means that equation 17 holds. `worst` gets the place where
 * it happens most. */
gint64 tpn_ledger_count_conflicts(const TpnLedger *ledger, guint *worst);

/* Whether any place that the entity touches is ever short. */
gboolean tpn_ledger_is_short(const TpnLedger *ledger, guint entity);

/* The time of the last change on any place that the entity touches. */
gint64 tpn_ledger_last_change(const TpnLedger *ledger, guint entity);
