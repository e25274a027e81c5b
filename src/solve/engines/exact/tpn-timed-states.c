#include "tpn-timed-states.h"

#include "tpn-random.h"

#define MAX_NUMBER_BYTES 10

typedef struct {
    gint64 now;
    guint offset;     /* of its key in `bytes`, which its costs follow */
    guint key_length; /* 0 once it is replaced */
    guint hash;
    guint next; /* in its bucket */
    guint parent;
    guint transition;
} Node;

struct TpnTimedStates {
    const TpnModel *model;
    guint n_completions;
    GArray *nodes;
    GByteArray *bytes;
    guint *buckets;
    guint n_buckets;
    guint8 *draft;
};

void tpn_timed_state_init(TpnTimedState *state, const TpnModel *model, TpnArena *arena)
{
    *state = (TpnTimedState){.marking = tpn_arena_array(arena, gint64, model->n_places),
                             .running = tpn_arena_array(arena, TpnStart, model->n_steps),
                             .completions = tpn_arena_array(arena, gint64, model->n_entities)};
    for (guint p = 0; p < model->n_places; p++)
        state->marking[p] =
            model->roles[p] != TPN_ROLE_IGNORED ? tpn_net_place(model->net, p)->tokens : 0;
}

void tpn_timed_state_copy(TpnTimedState *to, const TpnTimedState *from, const TpnModel *model)
{
    to->now = from->now;
    to->n_running = from->n_running;
    to->settled = from->settled;
    tpn_copy_items(to->marking, from->marking, model->n_places);
    tpn_copy_items(to->running, from->running, from->n_running);
    tpn_copy_items(to->completions, from->completions, model->n_entities);
}

static void advance(TpnTimedState *state, const TpnModel *model, gint64 time)
{
    guint ended = 0;
    state->now = MAX(state->now, time);
    for (; ended < state->n_running && state->running[ended].time <= time; ended++)
        TPN_EACH_LINK_OF_STEP (link, model, state->running[ended].transition)
            state->marking[link->place] +=
                model->roles[link->place] != TPN_ROLE_IGNORED ? link->gives : 0;
    state->n_running -= ended;
    memmove(state->running, state->running + ended, state->n_running * sizeof(TpnStart));
}

gboolean tpn_timed_state_fire(TpnTimedState *state, const TpnModel *model, guint transition)
{
    const TpnStep *step = &model->steps[transition];
    gint64 start = model->terms[step->entity].release;
    for (guint r = 0; r < state->n_running; r++)
        if (state->running[r].transition == transition)
            start = MAX(start, state->running[r].time);
    advance(state, model, start);
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        while (state->marking[link->place] < link->takes) {
            if (state->n_running == 0)
                return FALSE;
            advance(state, model, state->running[0].time);
        }
        state->marking[link->place] -= link->takes;
    }
    TpnStart firing = {transition, state->now + step->duration};
    guint hole = state->n_running++;
    for (; hole > 0 && (state->running[hole - 1].time > firing.time ||
                        (state->running[hole - 1].time == firing.time &&
                         state->running[hole - 1].transition > transition));
         hole--)
        state->running[hole] = state->running[hole - 1];
    state->running[hole] = firing;
    return TRUE;
}

static Node *node_at(const TpnTimedStates *self, guint index)
{
    return &g_array_index(self->nodes, Node, index);
}

static void rehash(TpnTimedStates *self, guint n_buckets)
{
    self->n_buckets = n_buckets;
    self->buckets =
        memset(g_renew(guint, self->buckets, n_buckets), 0xff, n_buckets * sizeof(guint));
    for (guint n = 0; n < self->nodes->len; n++) {
        guint *bucket = &self->buckets[node_at(self, n)->hash & (n_buckets - 1)];
        node_at(self, n)->next = *bucket;
        *bucket = n;
    }
}

TpnTimedStates *tpn_timed_states_new(const TpnModel *model)
{
    TpnTimedStates *self = g_new0(TpnTimedStates, 1);
    self->model = model;
    self->n_completions = model->objective != TPN_OBJECTIVE_MAKESPAN ? model->n_entities : 0;
    self->nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    self->bytes = g_byte_array_new();
    self->draft = g_malloc_n(model->n_places + 2 * (gsize)model->n_steps + model->n_entities + 2,
                             MAX_NUMBER_BYTES);
    rehash(self, 1024);
    return self;
}

void tpn_timed_states_free(TpnTimedStates *states)
{
    g_array_unref(states->nodes);
    g_byte_array_unref(states->bytes);
    g_free(states->buckets);
    g_free(states->draft);
    g_free(states);
}

gsize tpn_timed_states_bytes(const TpnTimedStates *self)
{
    return self->nodes->len * sizeof(Node) + self->bytes->len + self->n_buckets * sizeof(guint);
}

/* Seven bits a byte, with the eighth set while more follow. */
static void pack(guint8 **out, guint64 number)
{
    for (; number >= 0x80; number >>= 7)
        *(*out)++ = (guint8)(number | 0x80);
    *(*out)++ = (guint8)number;
}

static gint64 unpack(const guint8 **in)
{
    guint64 number = 0;
    for (int shift = 0;; shift += 7) {
        guint8 byte = *(*in)++;
        number |= (guint64)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return (gint64)number;
    }
}

static guint8 *pack_key(const TpnTimedStates *self, const TpnTimedState *state)
{
    guint8 *out = self->draft;
    for (guint p = 0; p < self->model->n_places; p++)
        pack(&out, state->marking[p]);
    pack(&out, state->n_running);
    for (guint r = 0; r < state->n_running; r++) {
        pack(&out, state->running[r].transition);
        pack(&out, state->running[r].time - state->now);
    }
    return out;
}

/* TRUE if the node is at least as good as the state. If the state is better, it replaces the node.
 */
static gboolean outdoes(const TpnTimedStates *self, Node *node, const TpnTimedState *state)
{
    const guint8 *in = self->bytes->data + node->offset + node->key_length;
    gint64 settled = unpack(&in);
    gboolean is_worse = node->now > state->now || settled > state->settled;
    gboolean is_better = node->now < state->now || settled < state->settled;
    for (guint e = 0; e < self->n_completions && !(is_worse && is_better); e++) {
        gint64 completion = unpack(&in);
        is_worse |= completion > state->completions[e];
        is_better |= completion < state->completions[e];
    }
    if (is_worse && !is_better)
        node->key_length = 0;
    return !is_worse;
}

guint tpn_timed_states_add(TpnTimedStates *self, const TpnTimedState *state, guint parent,
                           guint transition)
{
    guint8 *out = pack_key(self, state);
    Node node = {state->now, self->bytes->len, (guint)(out - self->draft), 0, 0,
                 parent,     transition};
    guint64 hash = 0;
    for (guint i = 0; i < node.key_length; i++)
        hash = hash * 1000003 + self->draft[i];
    node.hash = (guint)tpn_mix_bits(hash);
    guint *bucket = &self->buckets[node.hash & (self->n_buckets - 1)];
    for (guint n = *bucket; n != TPN_NONE; n = node_at(self, n)->next) {
        Node *other = node_at(self, n);
        if (other->hash == node.hash && other->key_length == node.key_length &&
            memcmp(self->bytes->data + other->offset, self->draft, node.key_length) == 0 &&
            outdoes(self, other, state))
            return TPN_NONE;
    }
    pack(&out, state->settled);
    for (guint e = 0; e < self->n_completions; e++)
        pack(&out, state->completions[e]);
    g_byte_array_append(self->bytes, self->draft, (guint)(out - self->draft));
    node.next = *bucket;
    *bucket = self->nodes->len;
    g_array_append_val(self->nodes, node);
    if (self->nodes->len > self->n_buckets)
        rehash(self, 2 * self->n_buckets);
    return self->nodes->len - 1;
}

gboolean tpn_timed_states_get(const TpnTimedStates *self, guint index, TpnTimedState *state)
{
    const Node *node = node_at(self, index);
    if (node->key_length == 0)
        return FALSE;
    const guint8 *in = self->bytes->data + node->offset;
    state->now = node->now;
    for (guint p = 0; p < self->model->n_places; p++)
        state->marking[p] = unpack(&in);
    state->n_running = (guint)unpack(&in);
    for (guint r = 0; r < state->n_running; r++) {
        state->running[r].transition = (guint)unpack(&in);
        state->running[r].time = state->now + unpack(&in);
    }
    state->settled = unpack(&in);
    for (guint e = 0; e < self->n_completions; e++)
        state->completions[e] = unpack(&in);
    return TRUE;
}

GArray *tpn_timed_states_trace(const TpnTimedStates *self, guint index)
{
    GArray *plan = tpn_plan_new();
    for (const Node *node = node_at(self, index); node->parent != TPN_NONE;
         node = node_at(self, node->parent))
        g_array_append_vals(plan, &(TpnStart){node->transition, node->now}, 1);
    return plan;
}
