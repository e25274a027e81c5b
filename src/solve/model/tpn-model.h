/* What the searches know of a net's structure. It is built once, and all threads read it. */
#pragma once

#include "tpn-arena.h"
#include "tpn-resources.h"
#include "tpn-search.h"

typedef enum {
    TPN_ROLE_IGNORED,  /* no firing depends on it, and it has no target */
    TPN_ROLE_BORROWED, /* every firing gives back what it took: a machine */
    TPN_ROLE_FLOW,
} TpnRole;

/* Twins are transitions of one entity that differ only in duration and in what they borrow. The
 * first of them stands for their "kind". */
typedef struct {
    gint64 duration;
    gint64 parallel;       /* TPN_NEVER for no limit */
    const TpnHours *hours; /* NULL if they cannot hold it up */
    guint entity;          /* the unnamed one comes after all others */
    guint kind;            /* TPN_NONE if it needs more than there ever is, and so never fires */
    guint next_twin;       /* or TPN_NONE */
} TpnStep;

typedef struct {
    gint64 release;   /* no sooner than now */
    gint64 grace;     /* the objective counts the time after this */
    gint64 weight;    /* 0 if it does not count */
    gboolean is_flat; /* it costs its weight once, however late */
} TpnTerms;

typedef struct {
    guint transition;
    gint64 end;
} TpnRunningFiring;

typedef struct {
    TpnArena *arena;
    const TpnNet *net;
    const TpnIncidence *incidence;
    TpnResources *resources;
    const TpnSearch *search;
    const TpnFiringRule *rule;
    const TpnInitialState *initial;
    TpnFeatures features;
    TpnObjective objective;
    gboolean is_maximum;
    /* What records and due dates in the past cost in any plan. A sum's scores leave it out, so that
     * an entity which has not fired costs nothing. A maximum's scores are never below it. */
    gint64 owed;
    gint64 records_end;
    gint64 horizon;
    guint n_places;
    guint n_steps;
    guint n_entities;
    guint8 *roles;   /* TpnRole, by place */
    TpnStep *steps;  /* by transition */
    TpnTerms *terms; /* by entity */
    GArray *running; /* TpnRunningFiring: the records that run at now, soonest end first */
    TpnStart *pins;  /* by time */
    guint n_pins;
    guint *away_places; /* those whose tokens can be away */
    guint n_away_places;
} TpnModel;

TpnModel *tpn_model_new(const TpnSearch *search);
void tpn_model_free(TpnModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnModel, tpn_model_free)

/* A score is a plan's value, less what a sum owes in any case, or, if it ends after the horizon,
 * this plus its makespan. */
#define TPN_OVERRUN (G_GINT64_CONSTANT(1) << 62)
/* No longer plan is searched for. */
#define TPN_MAX_FIRINGS 2000000

gint64 tpn_model_score(const TpnModel *model, const gint64 *completions);
gint64 tpn_model_score_plan(const TpnModel *model, const GArray *plan);

/* Of a score below TPN_OVERRUN. */
static inline gint64 tpn_model_value(const TpnModel *model, gint64 score)
{
    return model->is_maximum ? score : tpn_capped_add(model->owed, score);
}

/* What one entity adds to the score. */
static inline gint64 tpn_terms_cost(const TpnTerms *terms, gint64 completion)
{
    gint64 late = MAX(0, completion - terms->grace);
    return tpn_capped_multiply(terms->is_flat ? late > 0 : late, terms->weight);
}

static inline gint64 tpn_model_add_cost(const TpnModel *model, gint64 score, gint64 cost)
{
    return model->is_maximum ? MAX(score, cost) : tpn_capped_add(score, cost);
}

/* Whether an engine, bound or proof that supports these features may be used on the net. */
static inline gboolean tpn_model_allows(const TpnModel *model, TpnFeatures supported)
{
    return (model->features & ~supported) == 0;
}

/* The firing rule, without a call for steps that have no hours. */
static inline gint64 tpn_step_next_start(const TpnModel *model, guint step, gint64 from)
{
    return model->steps[step].hours == NULL ? from : tpn_firing_next_start(model->rule, step, from);
}

static inline gint64 tpn_step_end(const TpnModel *model, guint step, gint64 start)
{
    return model->steps[step].hours == NULL ? start + model->steps[step].duration
                                            : tpn_firing_end(model->rule, step, start);
}

#define TPN_EACH_LINK(link, links)                                                                 \
    for (const TpnLink *(link) = (links).begin, *link##_end = (links).end; (link) < link##_end;    \
         (link)++)
#define TPN_EACH_LINK_OF_STEP(link, model, step)                                                   \
    TPN_EACH_LINK (link, tpn_incidence_of_transition((model)->incidence, step))
#define TPN_EACH_LINK_OF_PLACE(link, model, place)                                                 \
    TPN_EACH_LINK (link, tpn_incidence_of_place((model)->incidence, place))
#define TPN_EACH_TWIN(twin, model, kind)                                                           \
    for (guint(twin) = (kind); (twin) != TPN_NONE; (twin) = (model)->steps[twin].next_twin)
