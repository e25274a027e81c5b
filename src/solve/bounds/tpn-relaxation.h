/* What holds in every way to go on from a state: how soon each transition can start, how often each
 * kind must fire, and how much must follow it. Conflicts over tokens are left out. */
#pragma once

#include "tpn-heap.h"
#include "tpn-model.h"
#include "tpn-sorting.h"

/* It leaves out inhibitor arcs and tokens that are away, which can only delay a plan. */
#define TPN_RELAXATION_SUPPORTS TPN_FEATURES_OF_FORMAT_2

typedef struct {
    gint64 head;    /* its earliest start, or TPN_NEVER; for a kind, see the next */
    gint64 soonest; /* this and the rest are by kind: the least head of its twins */
    gint64 soonest_end;
    gint64 shortest; /* the least duration of those that can fire */
    gint64 count;    /* it must fire at least so often */
    gint64 tail; /* from the end of the last of those to the end of the plan, or for a sum objective
                    of its entity */
    gint64 at_once; /* how many of its firings can overlap */
    guint n_live;
    guint n_missing; /* private */
} TpnOutlook;

typedef struct {
    TpnArena *arena;
    const TpnModel *model;

    /* The state, which starts as the net's first. */
    gint64 now;
    gint64 *tokens;          /* by place, with those on their way */
    gint64 *ready;           /* by place: when the first of them is there */
    gint64 *busy_until;      /* by transition */
    gint64 *completions;     /* by entity: so far; relaxing raises them to the soonest possible */
    const guint8 *has_fired; /* by pin, or NULL if none has */

    TpnOutlook *outlooks; /* by transition */
    guint *needed;        /* the kinds that must fire */
    guint n_needed;
    gint64 n_firings;  /* the sum of their counts */
    guint8 *must_fire; /* by entity */
    guint8 *can_fire;  /* by entity */
    gint64 makespan;   /* the least possible */
    guint stuck_place; /* why relaxing failed, or where counts were still rising */
    guint stuck_pin;   /* or TPN_NONE if it failed at the place */
    gboolean counts_still_rise;

    gint64 *produced; /* private from here on */
    guint8 *marks;
    guint *queue;
    guint *sole_makers;
    TpnKeyed *keyed;
    TpnHeap heap;
} TpnRelaxation;

TpnRelaxation *tpn_relaxation_new(const TpnModel *model);
void tpn_relaxation_free(TpnRelaxation *relaxation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnRelaxation, tpn_relaxation_free)

/* Set another state. The firings are added in the order of their ends. */
void tpn_relaxation_start_at(TpnRelaxation *self, gint64 now, const gint64 *marking);
void tpn_relaxation_add_running(TpnRelaxation *self, guint transition, gint64 end);

/* FALSE proves that the targets cannot be met from the state, whatever the horizon. */
gboolean tpn_relax(TpnRelaxation *self);
