#include "brute-force.h"

#include "tpn-hours.h"

#define MAX_NODES 24
#define MAX_RUNNING 8
#define MAX_TOKENS 20
#define MAX_STATES 15000

typedef struct {
    guint8 transition;
    guint8 left; /* 0 for a free slot */
    guint8 is_record;
} Running;

typedef struct {
    gint8 time;
    guint8 fired_pins;
    gint8 marking[MAX_NODES];
    gint8 completions[MAX_NODES];
    Running running[MAX_RUNNING];
} State;

typedef struct {
    const TpnNet *net;
    GPtrArray *hours;                     /* by node */
    int weights[4][MAX_NODES][MAX_NODES]; /* by the next, transition and place */
    GArray *pins; /* TpnException: `from` is the start, `to` the transition */
    GHashTable *seen;
    GArray *open;
    gboolean is_too_large;
} Search;

enum {
    TAKES,
    READS,
    INHIBITS,
    GIVES
};

static gboolean works(const Search *self, guint t, int step)
{
    guint n_places = self->net->places->len;
    gboolean is_open = tpn_hours_are_open(self->hours->pdata[n_places + t], step);
    for (guint p = 0; p < n_places; p++)
        if (self->weights[TAKES][t][p] + self->weights[READS][t][p] + self->weights[GIVES][t][p] >
            0)
            is_open &= tpn_hours_are_open(self->hours->pdata[p], step);
    return is_open;
}

static int compare_running(const void *a, const void *b)
{
    return memcmp(b, a, sizeof(Running));
}

static void visit(Search *self, State state)
{
    qsort(state.running, MAX_RUNNING, sizeof(Running), compare_running);
    if (g_hash_table_add(self->seen, g_bytes_new(&state, sizeof state)))
        g_array_append_val(self->open, state);
    self->is_too_large |= g_hash_table_size(self->seen) > MAX_STATES;
}

static void end_firing(Search *self, State *state, guint t, int time)
{
    for (guint p = 0; p < self->net->places->len; p++) {
        state->marking[p] += self->weights[GIVES][t][p];
        self->is_too_large |= state->marking[p] > MAX_TOKENS;
    }
    gint8 *completion = &state->completions[tpn_subnet_of_transition(self->net, t)];
    *completion = MAX(*completion, time);
}

static void start_firing(Search *self, State *state, Running firing, int end_if_done)
{
    for (guint p = 0; p < self->net->places->len; p++)
        state->marking[p] -= self->weights[TAKES][firing.transition][p];
    guint slot = 0;
    while (slot < MAX_RUNNING && state->running[slot].left > 0)
        slot++;
    if (firing.left == 0)
        end_firing(self, state, firing.transition, end_if_done);
    else if (slot < MAX_RUNNING)
        state->running[slot] = firing;
    else
        self->is_too_large = TRUE;
}

static void try_firing(Search *self, State state, guint t)
{
    const TpnTransition *transition = tpn_net_transition(self->net, t);
    int overlaps = 0;
    for (guint r = 0; r < MAX_RUNNING; r++)
        overlaps += state.running[r].left > 0 && state.running[r].transition == t;
    gboolean can = (transition->parallel == 0 || overlaps < transition->parallel) &&
                   state.time >= tpn_net_entity_or_unnamed(self->net, transition->entity)->release;
    for (int k = 0; k < (transition->pauses ? MIN(1, transition->duration) : transition->duration);
         k++)
        can &= works(self, t, state.time + k);
    for (guint p = 0; p < self->net->places->len; p++) {
        int needs = MAX(self->weights[TAKES][t][p], self->weights[READS][t][p]);
        int inhibits = self->weights[INHIBITS][t][p];
        can &= (needs == 0 || state.marking[p] >= needs) &&
               (inhibits == 0 || state.marking[p] < inhibits);
    }
    if (!can)
        return;
    for (guint i = 0; i < self->pins->len; i++) {
        const TpnException *pin = &g_array_index(self->pins, TpnException, i);
        if (pin->from == state.time && pin->to == t && !(state.fired_pins >> i & 1)) {
            state.fired_pins |= 1 << i;
            break;
        }
    }
    start_firing(self, &state, (Running){t, transition->duration}, state.time);
    visit(self, state);
}

static void try_next_step(Search *self, State state)
{
    for (guint p = 0; p < self->net->places->len; p++) {
        int present = (int)state.marking[p];
        for (const Running *r = state.running; r < state.running + MAX_RUNNING; r++)
            if (r->left > 0 && (r->is_record || !works(self, r->transition, state.time)))
                present += self->weights[TAKES][r->transition][p];
        gint64 away = tpn_hours_away(self->hours->pdata[p], state.time, NULL);
        if (away > 0 && present < away)
            return;
    }
    for (Running *r = state.running; r < state.running + MAX_RUNNING; r++) {
        if (r->left > 0 && works(self, r->transition, state.time) && --r->left == 0) {
            end_firing(self, &state, r->transition, state.time + 1);
            *r = (Running){0};
        }
    }
    if (++state.time <= self->net->horizon)
        visit(self, state);
}

static gint64 value_of(const Search *self, const State *state)
{
    const TpnNet *net = self->net;
    gboolean is_plan = state->fired_pins + 1 == 1 << self->pins->len;
    for (guint r = 0; r < MAX_RUNNING; r++)
        is_plan &= state->running[r].left == 0;
    for (guint p = 0; p < net->places->len; p++) {
        gint64 target = tpn_net_place(net, p)->target;
        is_plan &= target == TPN_UNSET ? state->marking[p] >= 0 : state->marking[p] == target;
    }
    gint64 value = 0;
    for (guint e = 0; e <= net->entities->len; e++) {
        const TpnEntity *entity = tpn_net_entity_or_unnamed(net, e);
        gint64 end = (gint64)state->completions[e];
        gint64 late = entity->due != TPN_UNSET ? MAX(0, end - entity->due) : 0;
        const gint64 values[] = {MAX(value, end), value + entity->weight * end,
                                 value + entity->weight * late, value + entity->weight * (late > 0),
                                 MAX(value, entity->weight * late)};
        value = values[net->objective];
        is_plan &= end <= net->horizon;
    }
    return is_plan ? value : TPN_TOO_LARGE;
}

static State read_net(Search *self)
{
    const TpnNet *net = self->net;
    State state = {(gint8)net->now};
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        self->weights[arc->direction == TPN_ARC_GIVES ? GIVES : arc->kind][arc->transition]
                     [arc->place] += (int)arc->weight;
    for (guint n = 0; n < net->places->len + net->transitions->len; n++)
        g_ptr_array_add(self->hours, tpn_hours_new(net, tpn_net_node(net, n)));
    for (guint p = 0; p < net->places->len; p++)
        state.marking[p] = (gint8)tpn_net_place(net, p)->tokens;
    for (guint t = 0; t < net->transitions->len; t++) {
        TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(net, t)->fixed) {
            if (tpn_fixed_is_record(fixed))
                start_firing(self, &state, (Running){t, MAX(0, fixed->left), TRUE},
                             (int)(fixed->end != TPN_UNSET ? fixed->end : net->now));
            else
                g_array_append_vals(self->pins, &(TpnException){fixed->start, t}, 1);
        }
    }
    return state;
}

gboolean brute_force_optimum(const TpnNet *net, gint64 *optimum)
{
    g_assert_cmpuint(MAX(net->places->len, net->transitions->len), <=, MAX_NODES);
    g_autoptr(GPtrArray) hours = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_hours_free);
    g_autoptr(GArray) pins = g_array_new(FALSE, FALSE, sizeof(TpnException));
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autofree Search *self = g_new(Search, 1);
    *self = (Search){net, hours, .pins = pins, .seen = seen, .open = open};
    visit(self, read_net(self));
    gint64 best = TPN_TOO_LARGE;
    while (open->len > 0 && !self->is_too_large) {
        State state = g_array_index(open, State, open->len - 1);
        g_array_set_size(open, open->len - 1);
        best = MIN(best, value_of(self, &state));
        for (guint t = 0; t < net->transitions->len && state.time <= net->horizon; t++)
            try_firing(self, state, t);
        try_next_step(self, state);
    }
    *optimum = best != TPN_TOO_LARGE ? best : TPN_UNSET;
    return !self->is_too_large;
}
