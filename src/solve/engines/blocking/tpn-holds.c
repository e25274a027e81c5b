#include "tpn-holds.h"

#include "tpn-token-flow.h"

/* A place whose arcs move more tokens than this, on average, keeps its order. */
#define MAX_MEAN_WEIGHT 6
#define LONGEST_WALK 32

typedef struct {
    guint maker; /* the firing that first gives it, or TPN_NONE */
    guint taker; /* the one that has it now, or TPN_NONE */
} Token;

typedef struct {
    TpnHolds *holds;
    TpnRandom *random;
    GArray *waits; /* TpnPair: the second starts after the first has ended */
    GArray *all;   /* TpnTokenHold */
    GArray *tokens;
    GArray *free;  /* of the place at hand, oldest first */
    GArray *taken; /* likewise */
} Builder;

static Token *token_at(const Builder *self, guint token)
{
    return &g_array_index(self->tokens, Token, token);
}

static void add_token(Builder *self, guint maker)
{
    g_array_append_val(self->free, self->tokens->len);
    g_array_append_vals(self->tokens, &(Token){maker, TPN_NONE}, 1);
}

static void take(Builder *self, guint firing)
{
    guint index = tpn_random_below(self->random, self->free->len);
    guint token = g_array_index(self->free, guint, index);
    g_array_remove_index_fast(self->free, index);
    g_array_append_val(self->taken, token);
    token_at(self, token)->taker = firing;
}

/* It gives back what it took itself, or else what its entity has held longest. */
static void give(Builder *self, guint firing)
{
    const TpnHolds *holds = self->holds;
    guint found = TPN_NONE;
    for (guint i = 0; i < self->taken->len; i++) {
        guint taker = token_at(self, g_array_index(self->taken, guint, i))->taker;
        if (taker == firing ||
            (found == TPN_NONE && holds->entities[taker] == holds->entities[firing] &&
             tpn_holds_start(holds, taker) < tpn_holds_start(holds, firing)))
            found = i;
    }
    if (found == TPN_NONE) {
        add_token(self, firing);
        return;
    }
    guint token = g_array_index(self->taken, guint, found);
    g_array_remove_index(self->taken, found);
    g_array_append_val(self->free, token);
    g_array_append_vals(self->all, &(TpnTokenHold){token_at(self, token)->taker, firing, token}, 1);
    token_at(self, token)->taker = TPN_NONE;
}

/* How many tokens to follow one by one, or -1 if the place is no resource. */
static gint64 count_tokens(const Builder *self, const TpnTokenEvent *events, guint count)
{
    const guint *entities = self->holds->entities;
    gint64 tokens = tpn_net_place(self->holds->model->net, events->place)->tokens;
    gint64 moved = 0;
    guint first_taker = TPN_NONE;
    gboolean is_shared = FALSE;
    gboolean is_returned = FALSE;
    for (const TpnTokenEvent *event = events; event < events + count; event++) {
        moved += ABS(event->change);
        is_shared |= entities[event->firing] != entities[events->firing];
        if (event->change < 0 && first_taker == TPN_NONE)
            first_taker = entities[event->firing];
        is_returned |= event->change > 0 && entities[event->firing] == first_taker;
    }
    gboolean is_resource = is_returned && (tokens > 0 || is_shared);
    return is_resource && moved <= MAX_MEAN_WEIGHT * (gint64)count && tokens <= 64 ? tokens : -1;
}

/* Whether first in, first out is the only way for the tokens to go. */
static gboolean has_one_matching(const Builder *self, const TpnTokenEvent *events, guint count)
{
    gint64 spare = tpn_net_place(self->holds->model->net, events->place)->tokens;
    guint n_takers = 0;
    for (guint e = 0; e < count; e++) {
        n_takers += events[e].change < 0;
        spare += events[e].change;
    }
    return n_takers == 0 || n_takers == count ||
           (n_takers == 1 && spare == 0 && events[count - 1].change < 0);
}

static void add_place(Builder *self, const TpnTokenEvent *events, guint count)
{
    gint64 n_tokens = count_tokens(self, events, count);
    guint first_token = self->tokens->len;
    if (n_tokens < 0) {
        tpn_match_tokens(self->holds->model, events, count, self->waits);
        self->holds->is_exact &= has_one_matching(self, events, count);
        return;
    }
    g_array_set_size(self->free, 0);
    g_array_set_size(self->taken, 0);
    for (gint64 t = 0; t < n_tokens; t++)
        add_token(self, TPN_NONE);
    for (const TpnTokenEvent *event = events; event < events + count; event++)
        for (gint64 t = 0; t < ABS(event->change); t++)
            (event->change < 0 ? take : give)(self, event->firing);
    self->holds->has_pools |= self->tokens->len - first_token > 1;
    self->holds->is_exact &=
        n_tokens == 1 && self->tokens->len - first_token == 1 && self->taken->len == 0;
}

/* Every hold lies between its token's making and its last taking. */
static void frame_holds(Builder *self)
{
    for (guint t = 0; t < self->tokens->len; t++)
        if (token_at(self, t)->maker != TPN_NONE && token_at(self, t)->taker != TPN_NONE)
            tpn_pairs_add(self->waits, token_at(self, t)->maker, token_at(self, t)->taker);
    for (guint h = 0; h < self->all->len; h++) {
        const TpnTokenHold *hold = &g_array_index(self->all, TpnTokenHold, h);
        const Token *token = token_at(self, hold->token);
        if (token->maker != TPN_NONE)
            tpn_pairs_add(self->waits, token->maker, hold->first);
        if (token->taker != TPN_NONE)
            tpn_pairs_add(self->waits, hold->last, token->taker);
    }
}

static void keep_from_overlapping(Builder *self)
{
    const GArray *plan = self->holds->plan;
    g_autoptr(GHashTable) latest = g_hash_table_new(NULL, NULL); /* by transition, plus one */
    for (guint f = 0; f < plan->len; f++) {
        gpointer transition = GUINT_TO_POINTER(tpn_plan_start(plan, f)->transition);
        guint before = GPOINTER_TO_UINT(g_hash_table_lookup(latest, transition));
        if (before > 0)
            tpn_pairs_add(self->waits, before - 1, f);
        g_hash_table_insert(latest, transition, GUINT_TO_POINTER(f + 1));
    }
}

static void list_precedences(Builder *self)
{
    TpnHolds *holds = self->holds;
    g_autofree guint *causes = g_new0(guint, holds->plan->len + 1); /* plus one */
    holds->precedences =
        tpn_arena_array(holds->arena, TpnPrecedence, self->waits->len + holds->count);
    for (guint w = 0; w < self->waits->len; w++) {
        TpnPair pair = g_array_index(self->waits, TpnPair, w);
        holds->precedences[holds->n_precedences++] =
            (TpnPrecedence){pair.from, pair.to, holds->durations[pair.from]};
        if (causes[pair.to] == 0 || holds->entities[pair.from] == holds->entities[pair.to])
            causes[pair.to] = pair.from + 1;
    }
    /* A hold must not end before it begins, which its entity's route mostly sees to. */
    for (const TpnTokenHold *hold = holds->all; hold < holds->all + holds->count; hold++) {
        guint firing = hold->last;
        for (guint steps = 0; steps < LONGEST_WALK && firing != hold->first && firing != TPN_NONE;
             steps++)
            firing = causes[firing] - 1;
        if (firing != hold->first) {
            holds->precedences[holds->n_precedences++] =
                (TpnPrecedence){hold->first, hold->last, 1};
            holds->is_exact = FALSE;
        }
    }
}

TpnHolds *tpn_holds_new(const TpnModel *model, const GArray *plan, TpnRandom *random)
{
    TpnHolds *self = tpn_arena_new_owner(TpnHolds);
    self->model = model;
    self->plan = tpn_plan_sorted(plan);
    self->is_exact = TRUE;
    self->durations = tpn_arena_array(self->arena, gint64, plan->len);
    self->entities = tpn_arena_array(self->arena, guint, plan->len);
    for (guint f = 0; f < plan->len; f++) {
        const TpnStep *step = &model->steps[tpn_plan_start(self->plan, f)->transition];
        self->durations[f] = step->duration;
        self->entities[f] = step->entity;
    }
    g_autoptr(GArray) waits = tpn_pairs_new();
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(Token));
    g_autoptr(GArray) free = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) events = tpn_token_events(model, self->plan, TRUE);
    Builder builder = {self,   random, waits, g_array_new(FALSE, TRUE, sizeof(TpnTokenHold)),
                       tokens, free,   taken};
    for (guint first = 0, count = 0; first < events->len; first += count) {
        count = tpn_token_events_on_place(events, first);
        add_place(&builder, &g_array_index(events, TpnTokenEvent, first), count);
    }
    frame_holds(&builder);
    keep_from_overlapping(&builder);
    self->count = builder.all->len;
    self->all = tpn_arena_adopt(self->arena, builder.all);
    self->n_tokens = tokens->len;
    list_precedences(&builder);

    g_autoptr(GArray) members = tpn_pairs_new();
    for (guint h = 0; h < self->count; h++)
        tpn_pairs_add(members, self->all[h].token, h);
    self->on_token = tpn_lists_new(self->arena, members, self->n_tokens, FALSE);
    return self;
}

void tpn_holds_free(TpnHolds *holds)
{
    g_array_unref(holds->plan);
    tpn_arena_free(holds->arena);
}

/* Whether the place can never serve the link twice, given transitions that fire once. */
static gboolean runs_dry(const TpnRelaxation *relaxation, const TpnLink *taker,
                         const guint8 *fires_once)
{
    gint64 supply = relaxation->tokens[taker->place];
    TPN_EACH_LINK_OF_PLACE (link, relaxation->model, taker->place) {
        if (link->gives > 0 && !fires_once[link->transition] &&
            relaxation->outlooks[link->transition].head != TPN_NEVER)
            return FALSE;
        supply += fires_once[link->transition] ? link->gives : 0;
    }
    return supply < 2 * taker->takes;
}

gboolean tpn_holds_firings_are_forced(const TpnHolds *self, const TpnRelaxation *relaxation)
{
    const TpnModel *model = self->model;
    g_autofree guint8 *fires_once = g_new0(guint8, model->n_steps + 1);
    for (guint f = 0; f < self->plan->len; f++) {
        guint t = tpn_plan_start(self->plan, f)->transition;
        const TpnOutlook *kind = &relaxation->outlooks[model->steps[t].kind];
        TPN_EACH_LINK_OF_STEP (link, model, t)
            fires_once[t] |= model->roles[link->place] == TPN_ROLE_FLOW &&
                             runs_dry(relaxation, link, fires_once);
        if (!fires_once[t] || kind->count != 1 || kind->n_live != 1)
            return FALSE;
    }
    for (guint t = 0; t < model->n_steps; t++)
        if (!fires_once[t] && relaxation->outlooks[t].head != TPN_NEVER)
            return FALSE;
    return TRUE;
}
