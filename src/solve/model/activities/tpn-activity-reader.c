#include "tpn-activity-reader.h"

#include "tpn-activity-roles.h"
#include "tpn-hash.h"
#include "tpn-stages.h"

/* The routes of all chains with the same transitions, such as the parts of a lot. */
typedef struct {
    guint64 key;
    TpnRouteGraph routes;
    GArray *stages;
} Pattern;

typedef struct {
    guint first_firing;
    guint n_firings;
    Pattern *pattern;
} Chain;

typedef struct {
    TpnActivities *result;
    const TpnJobFlow *flow;
    TpnSupplies supplies;
    GHashTable *patterns;
    GArray *chains;
    GArray *alternatives;
    GArray *activities;
    GArray *precedences;
    guint *marks;     /* by junction */
    guint *of_firing; /* the activity that a firing belongs to, or ends with */
    GArray *ranks;    /* TpnKeyed: where each activity stands in the sequence */
} Reader;

static void free_pattern(gpointer data)
{
    Pattern *pattern = data;
    tpn_route_graph_clear(&pattern->routes);
    g_clear_pointer(&pattern->stages, g_array_unref);
    g_free(pattern);
}

/* It ends where it would come to a junction for the second time. The rest is another chain. */
static void add_chain(Reader *self, guint first, guint8 *begins)
{
    const TpnJobFlow *flow = self->flow;
    g_autoptr(GArray) transitions = g_array_new(FALSE, FALSE, sizeof(guint));
    gboolean is_fixed = flow->firings[first].pin != TPN_UNSET;
    guint64 key = tpn_hash_number(0, is_fixed);
    for (guint f = first; f != TPN_NONE; f = flow->firings[f].next) {
        guint t = flow->firings[f].transition;
        self->marks[flow->junctions[t].from] = TRUE;
        if (f != first && self->marks[flow->junctions[t].to]) {
            self->marks[flow->junctions[t].from] = FALSE;
            begins[f] = TRUE;
            break;
        }
        g_array_append_val(transitions, t);
        key = tpn_hash_number(key, t);
    }
    TPN_EACH_IN (guint, t, transitions)
        self->marks[flow->junctions[*t].from] = FALSE;
    Pattern *pattern = g_hash_table_lookup(self->patterns, &key);
    if (pattern == NULL) {
        pattern = g_new(Pattern, 1);
        *pattern = (Pattern){key, tpn_route_graph_find(flow, transitions, is_fixed, self->marks)};
        g_hash_table_insert(self->patterns, &pattern->key, pattern);
    }
    TPN_EACH_IN (guint, t, pattern->routes.transitions)
        self->supplies.firings[*t]++;
    g_array_append_vals(self->chains, &(Chain){first, transitions->len, pattern}, 1);
}

static guint find_known_choice(const Reader *self, const TpnStage *stage, guint junction,
                               guint firing)
{
    const TpnAlternative *all = (const TpnAlternative *)self->alternatives->data;
    for (guint a = stage->first_alternative; a < stage->first_alternative + stage->n_alternatives;
         a++)
        if (all[a].from == junction &&
            (all[a].n_parts == 0 ||
             tpn_alternative_begins_with(&all[a], self->flow->firings[firing].transition)))
            return a;
    g_assert_not_reached();
}

static void add_activities(Reader *self, const Chain *chain, guint job)
{
    const TpnJobFlow *flow = self->flow;
    guint first = self->activities->len;
    guint firing = chain->first_firing;
    guint rank = firing;
    guint junction = 0;
    TPN_EACH_IN (TpnStage, stage, chain->pattern->stages) {
        guint index = self->activities->len;
        TpnActivity activity = {
            .release = flow->firings[chain->first_firing].release,
            .completes = TPN_NONE,
            .pin = flow->firings[chain->first_firing].pin,
            .first_alternative = stage->first_alternative,
            .n_alternatives = stage->n_alternatives,
            .known_choice = find_known_choice(self, stage, junction, firing),
            .job = job,
        };
        const TpnAlternative *known =
            &g_array_index(self->alternatives, TpnAlternative, activity.known_choice);
        rank = known->n_parts > 0 ? firing : rank;
        g_array_append_val(self->activities, activity);
        g_array_append_vals(self->ranks, &(TpnKeyed){rank, index}, 1);
        for (guint k = 0; k < known->n_parts; k++, firing = flow->firings[firing].next)
            self->of_firing[firing] = first + chain->pattern->stages->len - 1;
        junction = known->to;
        if (index > first)
            tpn_pairs_add(self->precedences, index - 1, index);
    }
    TPN_EACH_LISTED (earlier, flow->before, chain->first_firing)
        tpn_pairs_add(self->precedences, self->of_firing[*earlier], first);
    self->result->jobs[job] = (TpnChain){first, self->activities->len - first};
}

/* An activity without a firing, which lets a carrier go home before the others have finished. */
static void add_way_home(Reader *self, guint s)
{
    const TpnSupply *supply = tpn_supplies_get(&self->supplies, s);
    guint n_homes = 0;
    guint home = 0;
    for (guint state = 0; state < supply->n_states && supply->home != NULL; state++) {
        if (supply->home[state].moves == NULL && supply->home[state].delay == 0) {
            home = state;
            n_homes++;
        }
    }
    if (n_homes != 1)
        return;
    TpnUse *use = tpn_arena_array(self->result->arena, TpnUse, 1);
    *use = (TpnUse){supply->kind,     .size = 1,  .slot = supply->slot, .supply = s,
                    .to_state = home, .takes = 1, .gives = 1,           .hops = supply->home};
    guint choice = self->alternatives->len;
    guint index = self->activities->len;
    TpnAlternative way = {
        .n_uses = 1, .uses = use, .entity = TPN_NONE, .first_sibling = choice, .n_siblings = 1};
    TpnActivity activity = {.completes = TPN_NONE,
                            .pin = TPN_UNSET,
                            .first_alternative = choice,
                            .n_alternatives = 1,
                            .known_choice = choice,
                            .job = self->result->n_jobs};
    g_array_append_val(self->alternatives, way);
    g_array_append_val(self->activities, activity);
    g_array_append_vals(self->ranks, &(TpnKeyed){self->flow->count, index}, 1);
    self->result->jobs[self->result->n_jobs++] = (TpnChain){index, 1};
}

static void read_chains(Reader *self)
{
    const TpnJobFlow *flow = self->flow;
    TpnActivities *result = self->result;
    g_autofree guint8 *begins = g_new0(guint8, flow->count + 1);
    for (guint f = 0; f < flow->count; f++)
        if (begins[f] || !flow->firings[f].continues)
            add_chain(self, f, begins);
    g_autoptr(TpnHops) ways = tpn_hops_new(&self->supplies);
    result->n_jobs = self->chains->len;
    result->jobs = tpn_arena_array(result->arena, TpnChain,
                                   result->n_jobs + flow->equipment->floor.n_carriers);
    for (guint c = 0; c < self->chains->len; c++) {
        const Chain *chain = &g_array_index(self->chains, Chain, c);
        if (chain->pattern->stages == NULL)
            chain->pattern->stages = tpn_stages_new(&self->supplies, ways, &chain->pattern->routes,
                                                    self->alternatives, self->marks);
        add_activities(self, chain, c);
    }
    tpn_hops_find_homes(ways);
    tpn_hops_find_carriers(ways, result);
    for (guint c = 0; c < result->n_carriers; c++)
        add_way_home(self, result->carriers[c].supply);
    for (guint p = 0; p < flow->model->n_places; p++)
        if (!flow->is_own[p] && tpn_net_place(flow->model->net, p)->target != TPN_UNSET)
            tpn_supplies_of_place(&self->supplies, p);
}

static void finish(Reader *self)
{
    TpnActivities *result = self->result;
    TpnArena *arena = result->arena;
    result->count = self->activities->len;
    result->all = tpn_arena_adopt(arena, self->activities);
    result->n_alternatives = self->alternatives->len;
    result->alternatives = tpn_arena_adopt(arena, self->alternatives);
    result->before = tpn_lists_new(arena, self->precedences, result->count, TRUE);
    result->after = tpn_lists_new(arena, self->precedences, result->count, FALSE);
    result->is_move = tpn_arena_keep(
        arena, g_memdup2(self->flow->equipment->is_move, result->model->n_steps + 1));
    result->known_order = tpn_arena_array(arena, guint, result->count);
    TpnKeyed *ranks = (TpnKeyed *)g_array_set_size(self->ranks, 2 * result->count + 1)->data;
    tpn_sort_keyed(ranks, ranks + result->count, result->count);
    for (guint i = 0; i < result->count; i++)
        result->known_order[i] = ranks[i].index;

    tpn_activities_find_roles(result, &self->supplies);
    result->n_supplies = self->supplies.all->len;
    result->supplies = tpn_arena_adopt(arena, self->supplies.all);
    result->n_slots = self->supplies.slots->len;
    result->first_slots = tpn_arena_adopt(arena, self->supplies.slots);
}

TpnActivities *tpn_activities_new(const TpnModel *model, const TpnEquipment *equipment,
                                  const GArray *sequence)
{
    if (sequence->len > TPN_MAX_ACTIVITIES)
        return NULL;
    TPN_EACH_IN (TpnStart, start, sequence)
        if (equipment->is_dead[start->transition])
            return NULL;
    g_autoptr(TpnActivities) result = tpn_arena_new_owner(TpnActivities);
    result->model = model;
    g_autoptr(TpnJobFlow) flow = tpn_job_flow_new(model, equipment, sequence);
    g_autoptr(GHashTable) patterns =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, free_pattern);
    g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
    g_autoptr(GArray) precedences = tpn_pairs_new();
    g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(TpnKeyed));
    g_autofree guint *marks = g_new0(guint, flow->n_junctions + 1);
    g_autofree guint *of_firing = g_new0(guint, flow->count + 1);
    Reader self = {
        .result = result,
        .flow = flow,
        .patterns = patterns,
        .chains = chains,
        .alternatives = g_array_new(FALSE, TRUE, sizeof(TpnAlternative)),
        .activities = g_array_new(FALSE, TRUE, sizeof(TpnActivity)),
        .precedences = precedences,
        .marks = marks,
        .of_firing = of_firing,
        .ranks = ranks,
    };
    tpn_supplies_init(&self.supplies, result->arena, flow);
    read_chains(&self);
    finish(&self);
    tpn_supplies_clear(&self.supplies);
    gboolean fits = result->count <= TPN_MAX_ACTIVITIES;
    for (const TpnAlternative *own = result->alternatives;
         own < result->alternatives + result->n_alternatives; own++)
        fits &=
            own->n_uses <= TPN_MAX_STATEFUL_USES || own->uses[TPN_MAX_STATEFUL_USES].hops == NULL;
    return fits ? g_steal_pointer(&result) : NULL;
}
