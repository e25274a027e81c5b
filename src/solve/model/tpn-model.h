/* What the searches know of a net's structure. It is built once, and all threads read it. */
#pragma once

#include "tpn-arena.h"
#include "tpn-search.h"

typedef enum {
    TPN_ROLE_IGNORED,  /* nothing takes from it, and it has no target */
    TPN_ROLE_BORROWED, /* every firing gives back what it took: a machine */
    TPN_ROLE_FLOW,
} TpnRole;

/* Twins are transitions of one entity that differ only in duration and in what they borrow. The
 * first of them stands for their "kind". */
typedef struct {
    gint64 duration;
    guint entity;    /* the unnamed one comes after all others */
    guint kind;      /* TPN_NONE if it borrows more than there is, and so never fires */
    guint next_twin; /* or TPN_NONE */
} TpnStep;

typedef struct {
    gint64 release;
    gint64 grace;  /* a sum objective counts the time after this */
    gint64 weight; /* 0 if it does not count */
} TpnTerms;

typedef struct {
    TpnArena *arena;
    const TpnNet *net;
    const TpnIncidence *incidence;
    TpnObjective objective;
    gint64 horizon;
    guint n_places;
    guint n_steps;
    guint n_entities;
    guint8 *roles;   /* TpnRole, by place */
    TpnStep *steps;  /* by transition */
    TpnTerms *terms; /* by entity */
} TpnModel;

TpnModel *tpn_model_new(const TpnSearch *search);
void tpn_model_free(TpnModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnModel, tpn_model_free)

/* A score is a plan's value or, if it ends after the horizon, this plus its makespan. */
#define TPN_OVERRUN (G_GINT64_CONSTANT(1) << 62)
/* No longer plan is searched for. */
#define TPN_MAX_FIRINGS 2000000

gint64 tpn_model_score(const TpnModel *model, const gint64 *completions);
gint64 tpn_model_score_plan(const TpnModel *model, const GArray *plan);

/* What one entity adds to a sum objective. */
static inline gint64 tpn_terms_cost(const TpnTerms *terms, gint64 completion)
{
    return tpn_capped_multiply(MAX(0, completion - terms->grace), terms->weight);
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
