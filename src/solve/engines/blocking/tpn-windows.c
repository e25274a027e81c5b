#include "tpn-windows.h"

enum {
    FORWARDS,
    BACKWARDS
};

struct TpnWindowLink {
    guint targets[2];
    guint nexts[2];
    gint64 lag;
};

static void add_link(TpnWindows *self, guint from, guint to, gint64 lag)
{
    self->links[self->n_links] = (TpnWindowLink){
        {to, from}, {self->firsts[FORWARDS][from], self->firsts[BACKWARDS][to]}, lag};
    self->firsts[FORWARDS][from] = self->firsts[BACKWARDS][to] = self->n_links++;
}

TpnWindows *tpn_windows_new(const TpnHolds *holds, guint room)
{
    TpnWindows *self = tpn_arena_new_owner(TpnWindows);
    guint count = holds->plan->len;
    self->holds = holds;
    for (int way = FORWARDS; way <= BACKWARDS; way++) {
        self->bounds[way] = tpn_arena_array(self->arena, gint64, count);
        self->firsts[way] = tpn_arena_nones(self->arena, count);
    }
    self->links = tpn_arena_array(self->arena, TpnWindowLink, holds->n_precedences + room);
    self->queue_mask = (1U << g_bit_storage(count)) - 1;
    self->queue = tpn_arena_array(self->arena, guint, self->queue_mask);
    self->is_queued = tpn_arena_array(self->arena, guint8, count);
    for (const TpnPrecedence *p = holds->precedences; p < holds->precedences + holds->n_precedences;
         p++)
        add_link(self, p->from, p->to, p->lag);
    return self;
}

void tpn_windows_free(TpnWindows *windows)
{
    g_free(windows->changes);
    tpn_arena_free(windows->arena);
}

void tpn_windows_undo(TpnWindows *self, TpnWindowsMark mark)
{
    while (self->n_changes > mark.n_changes) {
        TpnKeyed change = self->changes[--self->n_changes];
        self->bounds[change.index & 1][change.index >> 1] = change.key;
    }
    while (self->n_links > mark.n_links) {
        const TpnWindowLink *link = &self->links[--self->n_links];
        self->firsts[FORWARDS][link->targets[BACKWARDS]] = link->nexts[FORWARDS];
        self->firsts[BACKWARDS][link->targets[FORWARDS]] = link->nexts[BACKWARDS];
    }
}

void tpn_windows_reset(TpnWindows *self)
{
    self->n_changes = 0;
    tpn_windows_undo(self, (TpnWindowsMark){0, self->holds->n_precedences});
}

void tpn_windows_link(TpnWindows *self, guint from, guint to)
{
    add_link(self, from, to, self->holds->durations[from]);
}

static inline void record(TpnWindows *self, int way, guint firing, gint64 bound)
{
    if (G_UNLIKELY(self->n_changes == self->changes_capacity)) {
        self->changes_capacity = 2 * self->changes_capacity + 1024;
        self->changes = g_renew(TpnKeyed, self->changes, self->changes_capacity);
    }
    self->changes[self->n_changes++] = (TpnKeyed){self->bounds[way][firing], 2 * firing + way};
    self->bounds[way][firing] = bound;
}

/* Raises a bound and all that follow from it. If that comes round to `origin`, there is a cycle. */
static inline gboolean push(TpnWindows *self, int way, guint firing, gint64 bound, guint origin)
{
    const gint64 *bounds = self->bounds[way];
    const gint64 *opposite = self->bounds[!way];
    if (bound <= bounds[firing])
        return TRUE;
    gboolean fits = bound + opposite[firing] <= 0;
    guint head = 0;
    guint tail = 1;
    record(self, way, firing, bound);
    self->queue[0] = firing;
    for (; head != tail; head++) {
        guint from = self->queue[head & self->queue_mask];
        self->is_queued[from] = FALSE;
        for (guint l = self->firsts[way][from]; l != TPN_NONE && fits;
             l = self->links[l].nexts[way]) {
            guint to = self->links[l].targets[way];
            gint64 pushed = bounds[from] + self->links[l].lag;
            if (pushed <= bounds[to])
                continue;
            fits = to != origin && pushed + opposite[to] <= 0;
            record(self, way, to, pushed);
            self->queue[tail & self->queue_mask] = to;
            tail += !self->is_queued[to];
            self->is_queued[to] = TRUE;
        }
    }
    self->effort += 20 * (gint64)tail;
    return fits;
}

gboolean tpn_windows_open(TpnWindows *self, const TpnKeyed *order, gint64 deadline)
{
    const TpnHolds *holds = self->holds;
    guint count = holds->plan->len;
    for (int way = FORWARDS; way <= BACKWARDS; way++) {
        gint64 *bounds = self->bounds[way];
        for (guint i = 0; i < count; i++) {
            guint f = order[way == FORWARDS ? i : count - 1 - i].index;
            gint64 bound = way == FORWARDS ? holds->model->terms[holds->entities[f]].release
                                           : holds->durations[f] - deadline;
            for (guint l = self->firsts[!way][f]; l != TPN_NONE; l = self->links[l].nexts[!way])
                bound = MAX(bound, bounds[self->links[l].targets[!way]] + self->links[l].lag);
            bounds[f] = bound;
        }
    }
    self->effort += 20 * (gint64)count;
    for (guint f = 0; f < count; f++)
        if (self->bounds[FORWARDS][f] + self->bounds[BACKWARDS][f] > 0)
            return FALSE;
    return TRUE;
}

gboolean tpn_windows_add(TpnWindows *self, guint from, guint to)
{
    gint64 lag = self->holds->durations[from];
    add_link(self, from, to, lag);
    return from != to && push(self, FORWARDS, to, self->bounds[FORWARDS][from] + lag, from) &&
           push(self, BACKWARDS, from, self->bounds[BACKWARDS][to] + lag, TPN_NONE);
}

gboolean tpn_windows_end_by(TpnWindows *self, guint firing, gint64 deadline)
{
    return push(self, BACKWARDS, firing, self->holds->durations[firing] - deadline, TPN_NONE);
}
