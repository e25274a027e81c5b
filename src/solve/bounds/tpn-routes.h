/* The parts of a net in which tokens only travel. A route is a connected set of places without a
 * cycle. Each of its transitions takes one token from it and gives one to it, and its targets call
 * for all of its tokens. So each token must go along some path to a target, in any plan. */
#pragma once

#include "tpn-model.h"
#include "tpn-sorting.h"

typedef struct {
    TpnArena *arena;
    guint *places; /* those of all routes; a transition leads to a later one */
    guint n_places;
    guint *from; /* by transition, or TPN_NONE if it is on no route */
    guint *to;
    TpnLists exits; /* by place: the transitions that lead on; none at a target */
    gint64 *rest;   /* by place: the least time from it to a target, or TPN_NEVER */
    /* By place: how many tokens leave it in a whole plan; 0 if they have a way round it. */
    gint64 *passes;
    guint8 *is_single; /* by place: its route has only one token */
} TpnRoutes;

TpnRoutes *tpn_routes_new(const TpnModel *model);
void tpn_routes_free(TpnRoutes *routes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnRoutes, tpn_routes_free)

/* By place: the tokens that are there once the running records have ended. */
gint64 *tpn_tokens_after_records(const TpnModel *model);

/* FALSE if records have taken one of its places below zero, so that its total may be exceeded. */
gboolean tpn_resource_keeps_total(const TpnModel *model, guint resource);
