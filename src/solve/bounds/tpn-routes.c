#include "tpn-routes.h"

#include "tpn-groups.h"

typedef struct {
    gint64 tokens;
    gint64 targets;
    gboolean is_spoilt;
    /* While its places are gone through in order: */
    gint64 behind;  /* the tokens so far */
    guint farthest; /* the latest position that an exit has led to */
    gboolean has_ended;
} Route;

typedef struct {
    const TpnModel *model;
    TpnRoutes *result;
    guint *groups;  /* by place */
    Route *routes;  /* by group */
    gint64 *tokens; /* by place */
} Reading;

gint64 *tpn_tokens_after_records(const TpnModel *model)
{
    gint64 *tokens = g_new0(gint64, model->n_places + 1);
    tpn_copy_items(tokens, model->initial->marking, model->n_places);
    TPN_EACH_IN (TpnOccurrence, record, model->initial->records)
        if (record->end > model->initial->time)
            TPN_EACH_LINK_OF_STEP (link, model, record->transition)
                tokens[link->place] += link->gives;
    return tokens;
}

gboolean tpn_resource_keeps_total(const TpnModel *model, guint resource)
{
    const TpnResourceInvariant *invariant = tpn_resources_get(model->resources, resource);
    gboolean keeps = invariant->total > 0;
    for (const guint *p = invariant->states.begin; p < invariant->states.end; p++)
        keeps &= model->initial->marking[*p] >= 0;
    for (const guint *p = invariant->held.begin; p < invariant->held.end; p++)
        keeps &= model->initial->marking[*p] >= 0;
    return keeps;
}

static gboolean is_candidate(const TpnModel *model, guint place)
{
    return model->roles[place] == TPN_ROLE_FLOW &&
           tpn_resources_place_kind(model->resources, place) == TPN_PLACE_FLOW;
}

static Route *route_of(const Reading *self, guint place)
{
    return &self->routes[tpn_groups_find(self->groups, place)];
}

/* Returns one of the transition's places if it does more than pass a token on, else TPN_NONE. */
static guint read_transition(const Reading *self, guint t)
{
    guint first = TPN_NONE;
    guint count = 0;
    TPN_EACH_LINK_OF_STEP (link, self->model, t) {
        if (!is_candidate(self->model, link->place) || !tpn_link_moves_tokens(link))
            continue;
        first = count++ == 0 ? link->place : first;
        tpn_groups_join(self->groups, first, link->place);
        if (link->takes + link->gives == 1)
            (link->takes == 1 ? self->result->from : self->result->to)[t] = link->place;
    }
    return count == 2 && self->result->from[t] != TPN_NONE && self->result->to[t] != TPN_NONE
               ? TPN_NONE
               : first;
}

static void find_candidates(const Reading *self)
{
    const TpnModel *model = self->model;
    g_autofree guint *spoilt = g_new(guint, model->n_steps + 1);
    for (guint t = 0; t < model->n_steps; t++)
        spoilt[t] = read_transition(self, t);
    for (guint t = 0; t < model->n_steps; t++) {
        guint from = self->result->from[t];
        if (spoilt[t] != TPN_NONE)
            route_of(self, spoilt[t])->is_spoilt = TRUE;
        else if (from != TPN_NONE && tpn_net_place(model->net, from)->target > 0)
            route_of(self, from)->is_spoilt = TRUE;
    }
    for (guint p = 0; p < model->n_places; p++) {
        Route *route = route_of(self, p);
        route->tokens += self->tokens[p];
        route->targets += MAX(0, tpn_net_place(model->net, p)->target);
        route->is_spoilt |= !is_candidate(model, p) || model->initial->marking[p] < 0;
    }
    for (guint p = 0; p < model->n_places; p++)
        self->routes[p].is_spoilt |= self->routes[p].tokens != self->routes[p].targets;
}

/* Leaves out the routes that are spoilt, and spoils those with a cycle. */
static void put_in_order(const Reading *self)
{
    const TpnModel *model = self->model;
    TpnRoutes *result = self->result;
    g_autofree guint *n_entries = g_new0(guint, model->n_places + 1);
    g_autoptr(GArray) exits = tpn_pairs_new();
    for (guint t = 0; t < model->n_steps; t++) {
        if (result->from[t] == TPN_NONE || route_of(self, result->from[t])->is_spoilt) {
            result->from[t] = result->to[t] = TPN_NONE;
            continue;
        }
        tpn_pairs_add(exits, result->from[t], t);
        n_entries[result->to[t]]++;
    }
    result->exits = tpn_lists_new(result->arena, exits, model->n_places, FALSE);
    result->n_places = 0;
    for (guint p = 0; p < model->n_places; p++)
        if (n_entries[p] == 0 && !route_of(self, p)->is_spoilt)
            result->places[result->n_places++] = p;
    for (guint i = 0; i < result->n_places; i++)
        TPN_EACH_LISTED (t, result->exits, result->places[i])
            if (--n_entries[result->to[*t]] == 0)
                result->places[result->n_places++] = result->to[*t];
    for (guint p = 0; p < model->n_places; p++)
        route_of(self, p)->is_spoilt |= n_entries[p] > 0;
}

/* A token before a place must pass it, unless an exit leads past it or a target comes first. */
static void count_passes(const Reading *self)
{
    TpnRoutes *result = self->result;
    g_autofree guint *positions = g_new0(guint, self->model->n_places + 1);
    for (guint i = 0; i < result->n_places; i++)
        positions[result->places[i]] = i;
    for (guint i = 0; i < result->n_places; i++) {
        guint p = result->places[i];
        Route *route = route_of(self, p);
        route->behind += self->tokens[p];
        route->has_ended |= tpn_net_place(self->model->net, p)->target > 0;
        result->passes[p] = route->farthest <= i && !route->has_ended ? route->behind : 0;
        result->is_single[p] = route->tokens == 1;
        TPN_EACH_LISTED (t, result->exits, p)
            route->farthest = MAX(route->farthest, positions[result->to[*t]]);
    }
}

TpnRoutes *tpn_routes_new(const TpnModel *model)
{
    TpnRoutes *self = tpn_arena_new_owner(TpnRoutes);
    self->places = tpn_arena_array(self->arena, guint, model->n_places);
    self->from = tpn_arena_nones(self->arena, model->n_steps);
    self->to = tpn_arena_nones(self->arena, model->n_steps);
    self->rest = tpn_arena_array(self->arena, gint64, model->n_places);
    self->passes = tpn_arena_array(self->arena, gint64, model->n_places);
    self->is_single = tpn_arena_array(self->arena, guint8, model->n_places);
    g_autofree guint *groups = tpn_groups_new(model->n_places + 1);
    g_autofree Route *routes = g_new0(Route, model->n_places + 1);
    g_autofree gint64 *tokens = tpn_tokens_after_records(model);
    Reading reading = {model, self, groups, routes, tokens};
    find_candidates(&reading);
    put_in_order(&reading);
    put_in_order(&reading); /* now without the cycles */
    count_passes(&reading);
    for (guint i = self->n_places; i-- > 0;) {
        guint p = self->places[i];
        self->rest[p] = tpn_net_place(model->net, p)->target > 0 ? 0 : TPN_NEVER;
        TPN_EACH_LISTED (t, self->exits, p)
            self->rest[p] =
                MIN(self->rest[p], model->steps[*t].duration + self->rest[self->to[*t]]);
    }
    return self;
}

void tpn_routes_free(TpnRoutes *routes)
{
    tpn_arena_free(routes->arena);
}
