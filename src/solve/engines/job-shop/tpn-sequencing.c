#include "tpn-sequencing.h"

TpnSequencing *tpn_sequencing_new(const TpnTasks *tasks)
{
    TpnSequencing *self = tpn_arena_new_owner(TpnSequencing);
    TpnArena *arena = self->arena;
    guint count = tasks->count;
    self->tasks = tasks;
    self->none = count;
    self->slots = tpn_arena_array(arena, TpnSlot, count);
    self->options = tpn_arena_array(arena, guint, count);
    self->ends = tpn_arena_array(arena, gint64, count);
    self->rests = tpn_arena_array(arena, gint64, count);
    self->firsts = tpn_arena_array(arena, guint, tasks->n_machines);
    self->order = tpn_arena_array(arena, guint, count);
    self->ranks = tpn_arena_array(arena, guint, count);
    self->finals = tpn_arena_array(arena, guint, count);
    self->spare = tpn_arena_array(arena, guint, MAX(count, tasks->n_machines));
    self->marks = tpn_arena_array(arena, guint8, count);
    self->keyed = tpn_arena_array(arena, TpnKeyed, 2 * count);
    for (guint t = 0; t < count; t++) {
        TpnSlot *slot = &self->slots[t];
        gboolean is_final = TRUE;
        *slot = (TpnSlot){count, count, count, count, 0, tasks->all[t].release};
        TPN_EACH_LISTED (earlier, tasks->before, t)
            slot->earlier = *earlier;
        TPN_EACH_LISTED (later, tasks->after, t) {
            slot->later = *later;
            is_final &= tasks->all[*later].entity != tasks->all[t].entity;
        }
        self->has_joins |=
            tpn_lists_length(tasks->before, t) > 1 || tpn_lists_length(tasks->after, t) > 1;
        if (is_final)
            self->finals[self->n_finals++] = t;
    }
    return self;
}

void tpn_sequencing_free(TpnSequencing *sequencing)
{
    tpn_arena_free(sequencing->arena);
}

static void link_task(TpnSequencing *self, guint task, guint option, guint previous)
{
    const TpnOption *chosen = &self->tasks->options[option];
    TpnSlot *slot = &self->slots[task];
    self->options[task] = option;
    slot->duration = chosen->duration;
    slot->previous = slot->next = self->none;
    if (chosen->machine == TPN_NONE)
        return;
    guint *before =
        previous != self->none ? &self->slots[previous].next : &self->firsts[chosen->machine];
    slot->previous = previous;
    slot->next = *before;
    *before = task;
    self->slots[slot->next].previous = task;
}

static void unlink_task(TpnSequencing *self, guint task)
{
    const TpnSlot *slot = &self->slots[task];
    guint machine = self->tasks->options[self->options[task]].machine;
    if (machine == TPN_NONE)
        return;
    *(slot->previous != self->none ? &self->slots[slot->previous].next : &self->firsts[machine]) =
        slot->next;
    self->slots[slot->next].previous = slot->previous;
}

/* Among the mode's machines, the one that is free soonest and then idle least. */
static guint choose_option(const TpnSequencing *self, guint task, guint mode, gint64 ready)
{
    const TpnTask *own = &self->tasks->all[task];
    guint best = TPN_NONE;
    gint64 best_free = 0;
    for (guint o = own->first_option; o < own->first_option + own->n_options; o++) {
        const TpnOption *option = &self->tasks->options[o];
        gint64 free = option->machine != TPN_NONE ? self->ends[self->spare[option->machine]] : 0;
        if (option->mode == mode &&
            (best == TPN_NONE ||
             (best_free > ready ? free < best_free : free <= ready && free > best_free))) {
            best = o;
            best_free = free;
        }
    }
    return best;
}

void tpn_sequencing_load(TpnSequencing *self, const TpnTiming *timing)
{
    const TpnTasks *tasks = self->tasks;
    guint *lasts = self->spare;
    for (guint m = 0; m < tasks->n_machines; m++)
        self->firsts[m] = lasts[m] = self->none;
    tpn_timing_sort(tasks, timing, self->keyed);
    for (guint rank = 0; rank < tasks->count; rank++) {
        guint t = self->order[rank] = self->keyed[rank].index;
        gint64 ready = tpn_sequencing_ready(self, t);
        guint option = choose_option(self, t, timing->modes[t], MAX(ready, timing->starts[t]));
        guint machine = tasks->options[option].machine;
        self->ranks[t] = rank;
        link_task(self, t, option, machine != TPN_NONE ? lasts[machine] : self->none);
        self->ends[t] = MAX(ready, self->ends[self->slots[t].previous]) + self->slots[t].duration;
        if (machine != TPN_NONE)
            lasts[machine] = t;
    }
    self->low = self->high = tasks->count - 1;
    tpn_sequencing_retime(self);
}

void tpn_sequencing_store(const TpnSequencing *self, TpnTiming *timing)
{
    for (guint t = 0; t < self->none; t++) {
        timing->starts[t] = tpn_sequencing_start(self, t);
        timing->modes[t] = self->tasks->options[self->options[t]].mode;
    }
}

static gboolean follows_marked(const TpnSequencing *self, guint task, int direction)
{
    const TpnSlot *slot = &self->slots[task];
    gboolean is_marked = direction > 0 ? self->marks[slot->previous] | self->marks[slot->earlier]
                                       : self->marks[slot->next] | self->marks[slot->later];
    if (G_UNLIKELY(self->has_joins))
        TPN_EACH_LISTED (other, direction > 0 ? self->tasks->before : self->tasks->after, task)
            is_marked |= self->marks[*other];
    return is_marked;
}

/* Carries a task, with all that depends on it, past another in the order. FALSE if that one does.
 */
static inline gboolean carry_past(TpnSequencing *self, guint task, guint other, int direction)
{
    guint from = self->ranks[task];
    guint beyond = self->ranks[other] + direction;
    guint n_carried = 0;
    self->marks[task] = TRUE;
    self->spare[n_carried++] = task;
    for (guint rank = from + direction; rank != beyond; rank += direction) {
        guint t = self->order[rank];
        self->marks[t] = follows_marked(self, t, direction);
        self->spare[n_carried] = t;
        n_carried += self->marks[t];
    }
    gboolean is_possible = !self->marks[other];
    guint out = from;
    for (guint rank = from; rank != beyond && is_possible; rank += direction) {
        guint t = self->order[rank];
        self->order[out] = t;
        self->ranks[t] = out;
        out += self->marks[t] ? 0 : direction;
    }
    for (guint c = 0; c < n_carried; c++, out += direction) {
        self->marks[self->spare[c]] = FALSE;
        if (is_possible) {
            self->order[out] = self->spare[c];
            self->ranks[self->spare[c]] = out;
        }
    }
    return is_possible;
}

gboolean tpn_sequencing_move(TpnSequencing *self, guint task, guint option, guint previous)
{
    guint old_option = self->options[task];
    guint old_previous = self->slots[task].previous;
    unlink_task(self, task);
    link_task(self, task, option, previous);
    previous = self->slots[task].previous;
    guint next = self->slots[task].next;
    gboolean is_possible = TRUE;
    self->low = self->high = self->ranks[task];
    if (previous != self->none && self->ranks[previous] > self->high) {
        self->high = self->ranks[previous];
        is_possible = carry_past(self, task, previous, 1);
    } else if (next != self->none && self->ranks[next] < self->low) {
        self->low = self->ranks[next];
        is_possible = carry_past(self, task, next, -1);
    }
    if (!is_possible) {
        unlink_task(self, task);
        link_task(self, task, old_option, old_previous);
    }
    return is_possible;
}

void tpn_sequencing_retime(TpnSequencing *self)
{
    /* A copy, so that the compiler need not fear that the stores change it. */
    const TpnSequencing graph = *self;
    for (guint rank = graph.low; rank < graph.none; rank++) {
        guint t = graph.order[rank];
        gint64 ready = tpn_sequencing_ready(&graph, t);
        graph.ends[t] = MAX(ready, graph.ends[graph.slots[t].previous]) + graph.slots[t].duration;
    }
    for (guint rank = graph.high + 1; rank-- > 0;) {
        guint t = graph.order[rank];
        gint64 tail = tpn_sequencing_tail(&graph, t);
        graph.rests[t] = MAX(tail, graph.rests[graph.slots[t].next]) + graph.slots[t].duration;
    }
}

gint64 tpn_sequencing_makespan(const TpnSequencing *self)
{
    gint64 makespan = 0;
    for (guint f = 0; f < self->n_finals; f++)
        makespan = MAX(makespan, self->ends[self->finals[f]]);
    return makespan;
}

guint tpn_sequencing_cause(const TpnSequencing *self, guint task, TpnRandom *random)
{
    const TpnSlot *slot = &self->slots[task];
    gint64 start = tpn_sequencing_start(self, task);
    guint earlier = slot->earlier;
    if (G_UNLIKELY(self->has_joins))
        TPN_EACH_LISTED (other, self->tasks->before, task)
            if (self->ends[*other] == start &&
                (self->ends[earlier] != start || tpn_random_one_in(random, 2)))
                earlier = *other;
    if (self->ends[earlier] != start)
        return self->ends[slot->previous] == start ? slot->previous : self->none;
    return self->ends[slot->previous] == start && tpn_random_one_in(random, 2) ? slot->previous
                                                                               : earlier;
}
