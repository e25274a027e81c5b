#include "tpn-timed-states.h"

#include "tpn-hash.h"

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
    const TpnWaiting *waiting;
    guint n_completions;
    GArray *nodes;
    GByteArray *bytes;
    guint *buckets;
    guint n_buckets;
    Node admitted;
    GByteArray *draft; /* its bytes */
    GByteArray *matched;
    TpnTimedState other; /* only its time and running firings */
};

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

TpnTimedStates *tpn_timed_states_new(const TpnModel *model, const TpnWaiting *waiting)
{
    TpnTimedStates *self = g_new0(TpnTimedStates, 1);
    self->model = model;
    self->n_completions = model->is_maximum ? 0 : model->n_entities;
    self->waiting = waiting;
    self->nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    self->bytes = g_byte_array_new();
    self->draft = g_byte_array_new();
    self->matched = g_byte_array_new();
    rehash(self, 1024);
    return self;
}

void tpn_timed_states_free(TpnTimedStates *states)
{
    g_array_unref(states->nodes);
    g_byte_array_unref(states->bytes);
    g_free(states->buckets);
    g_byte_array_unref(states->draft);
    g_byte_array_unref(states->matched);
    tpn_timed_state_clear(&states->other);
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

static guint8 *pack_running(const TpnTimedState *state, guint8 *out)
{
    pack(&out, state->n_running);
    for (const TpnRunning *r = state->running; r < state->running + state->n_running; r++) {
        pack(&out, 2 * (guint64)r->transition + r->is_record);
        pack(&out, r->end - state->now);
    }
    return out;
}

static const guint8 *unpack_running(const guint8 *in, TpnTimedState *state)
{
    state->n_running = (guint)unpack(&in);
    tpn_timed_state_make_room(state, state->n_running);
    for (TpnRunning *r = state->running; r < state->running + state->n_running; r++) {
        gint64 both = unpack(&in);
        *r = (TpnRunning){(guint)(both / 2), both % 2 != 0};
        r->end = state->now + unpack(&in);
    }
    return in;
}

/* Records can take a place below zero, so the sign goes into the lowest bit. */
static guint8 *pack_tokens(const TpnModel *model, const TpnTimedState *state, guint8 *out)
{
    for (guint p = 0; p < model->n_places; p++)
        pack(&out, 2 * (guint64)ABS(state->expected[p]) + (state->expected[p] < 0));
    tpn_copy_items(out, state->has_fired, model->n_pins);
    return out + model->n_pins;
}

/* Whether each firing that still runs in `a` when `b` begins also runs in `b`, at least as long. */
static gboolean is_no_later(TpnTimedStates *self, const TpnTimedState *a, const TpnTimedState *b)
{
    if (a->now > b->now)
        return FALSE;
    guint8 *is_matched = memset(self->matched->data, FALSE, b->n_running);
    for (guint i = a->n_running; i-- > 0 && a->running[i].end > b->now;) {
        guint j = b->n_running;
        while (j-- > 0 && (is_matched[j] || b->running[j].transition != a->running[i].transition))
            ;
        if (j == TPN_NONE || b->running[j].end < a->running[i].end)
            return FALSE;
        is_matched[j] = TRUE;
    }
    return TRUE;
}

/* TRUE if the node is at least as good as the state. If the state is better, it replaces the node.
 */
static gboolean outdoes(TpnTimedStates *self, Node *node, const TpnTimedState *state)
{
    const guint8 *in = self->bytes->data + node->offset + node->key_length;
    gboolean is_worse = node->now > state->now;
    gboolean is_better = node->now < state->now;
    if (self->waiting == NULL) {
        self->other.now = node->now;
        in = unpack_running(in, &self->other);
        g_byte_array_set_size(self->matched, MAX(self->matched->len, self->other.n_running));
        is_worse = !is_no_later(self, &self->other, state);
        is_better = !is_no_later(self, state, &self->other);
    }
    gint64 settled = unpack(&in);
    is_worse |= settled > state->settled;
    is_better |= settled < state->settled;
    for (guint e = 0; e < self->n_completions && !(is_worse && is_better); e++) {
        gint64 completion = unpack(&in);
        is_worse |= completion > state->completions[e];
        is_better |= completion < state->completions[e];
    }
    if (is_worse && !is_better)
        node->key_length = 0;
    return !is_worse;
}

/* Into the draft: what must be equal, and then what is compared. Returns the length of the first.
 */
static guint pack_state(TpnTimedStates *self, const TpnTimedState *state)
{
    const TpnModel *model = self->model;
    g_byte_array_set_size(self->draft,
                          MAX_NUMBER_BYTES * (model->n_places + model->n_pins +
                                              2 * state->n_running + model->n_entities + 3));
    g_byte_array_set_size(self->matched, MAX(self->matched->len, state->n_running + 1));
    guint8 *key_end = pack_tokens(model, state, self->draft->data);
    guint8 *out = pack_running(state, key_end);
    if (self->waiting != NULL) {
        pack(&out, tpn_waiting_phase(self->waiting, state->now));
        key_end = out;
    }
    pack(&out, state->settled);
    for (guint e = 0; e < self->n_completions; e++)
        pack(&out, state->completions[e]);
    g_byte_array_set_size(self->draft, out - self->draft->data);
    return key_end - self->draft->data;
}

gboolean tpn_timed_states_admit(TpnTimedStates *self, const TpnTimedState *state, gint64 *effort)
{
    Node node = {state->now, self->bytes->len, pack_state(self, state)};
    *effort += 150 + 4 * self->draft->len;
    const guint8 *key = self->draft->data;
    guint64 hash = 0;
    for (guint i = 0; i < node.key_length; i++)
        hash = hash * 1000003 + key[i];
    node.hash = (guint)tpn_mix_bits(hash);
    guint *bucket = &self->buckets[node.hash & (self->n_buckets - 1)];
    for (guint *link = bucket; *link != TPN_NONE; *effort += 60) {
        Node *other = node_at(self, *link);
        if (other->hash == node.hash && other->key_length == node.key_length &&
            memcmp(self->bytes->data + other->offset, key, node.key_length) == 0 &&
            outdoes(self, other, state))
            return FALSE;
        if (other->key_length == 0)
            *link = other->next;
        else
            link = &other->next;
    }
    self->admitted = node;
    return TRUE;
}

guint tpn_timed_states_keep(TpnTimedStates *self, guint parent, guint transition)
{
    Node node = self->admitted;
    node.parent = parent;
    node.transition = transition;
    guint *bucket = &self->buckets[node.hash & (self->n_buckets - 1)];
    g_byte_array_append(self->bytes, self->draft->data, self->draft->len);
    node.next = *bucket;
    *bucket = self->nodes->len;
    g_array_append_val(self->nodes, node);
    if (self->nodes->len > self->n_buckets)
        rehash(self, 2 * self->n_buckets);
    return self->nodes->len - 1;
}

gboolean tpn_timed_states_get(const TpnTimedStates *self, guint index, TpnTimedState *state)
{
    const TpnModel *model = self->model;
    const Node *node = node_at(self, index);
    if (node->key_length == 0)
        return FALSE;
    const guint8 *in = self->bytes->data + node->offset;
    state->now = node->now;
    for (guint p = 0; p < model->n_places; p++) {
        gint64 signed_tokens = unpack(&in);
        state->marking[p] = state->expected[p] =
            signed_tokens / 2 * (signed_tokens % 2 != 0 ? -1 : 1);
    }
    tpn_copy_items(state->has_fired, in, model->n_pins);
    in = unpack_running(in + model->n_pins, state);
    for (guint r = 0; r < state->n_running; r++)
        TPN_EACH_LINK_OF_STEP (link, model, state->running[r].transition)
            state->marking[link->place] -=
                model->roles[link->place] != TPN_ROLE_IGNORED ? link->gives : 0;
    if (self->waiting != NULL)
        unpack(&in);
    state->settled = unpack(&in);
    for (guint e = 0; e < self->n_completions; e++)
        state->completions[e] = unpack(&in);
    /* A completion is not kept while its entity must fire again, but that firing may end first. */
    for (guint r = 0; r < state->n_running && self->n_completions > 0; r++) {
        gint64 *completion = &state->completions[model->steps[state->running[r].transition].entity];
        *completion = MAX(*completion, state->running[r].end);
    }
    return TRUE;
}

GArray *tpn_timed_states_trace(const TpnTimedStates *self, guint index)
{
    guint length = 0;
    for (const Node *node = node_at(self, index); node->parent != TPN_NONE;
         node = node_at(self, node->parent))
        length += node->transition != TPN_NONE;
    GArray *plan = g_array_set_size(tpn_plan_new(), length);
    for (const Node *node = node_at(self, index); length > 0; node = node_at(self, node->parent))
        if (node->transition != TPN_NONE)
            *tpn_plan_start(plan, --length) = (TpnStart){node->transition, node->now};
    return plan;
}
