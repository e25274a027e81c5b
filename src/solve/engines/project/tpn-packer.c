#include "tpn-packer.h"

/* Several resources share one word, each in a field with a guard bit on top, so that one
 * subtraction tests them all. */
#define MAX_FIELDS 6

typedef struct {
    gint64 time; /* up to the next segment's */
    guint64 room;
} Segment;

typedef struct {
    guint64 guards;
    guint64 full;
    Segment *segments; /* ending in one that never begins */
    guint length;
    guint n_users;
} Bank;

typedef struct {
    guint bank;
    guint64 amounts;
    guint segment; /* where it was last found to fit */
} Need;

struct TpnPacker {
    TpnArena *arena;
    const TpnTasks *tasks;
    Bank *banks;
    guint n_banks;
    Need *needs;
    guint *first_needs; /* by mode */
    gint64 *ends;
    gint64 *completions;
    TpnKeyed *keyed;
    gint64 effort;
};

static void fill_banks(TpnPacker *self, guint *banks, guint *shifts)
{
    guint used = 0;
    guint n_fields = MAX_FIELDS;
    for (guint r = 0; r < self->tasks->n_resources; r++) {
        guint width = g_bit_storage(self->tasks->capacities[r]) + 1;
        if (n_fields == MAX_FIELDS || used + width > 64) {
            self->n_banks++;
            used = n_fields = 0;
        }
        Bank *bank = &self->banks[banks[r] = self->n_banks - 1];
        shifts[r] = used;
        used += width;
        n_fields++;
        bank->guards |= G_GUINT64_CONSTANT(1) << (used - 1);
        bank->full |= (guint64)self->tasks->capacities[r] << shifts[r] | bank->guards;
    }
}

TpnPacker *tpn_packer_new(const TpnTasks *tasks)
{
    TpnPacker *self = tpn_arena_new_owner(TpnPacker);
    self->tasks = tasks;
    self->banks = tpn_arena_array(self->arena, Bank, tasks->n_resources);
    self->needs = tpn_arena_array(self->arena, Need, tasks->modes[tasks->n_modes].first_demand);
    self->first_needs = tpn_arena_array(self->arena, guint, tasks->n_modes);
    self->ends = tpn_arena_array(self->arena, gint64, tasks->count);
    self->completions = tpn_arena_array(self->arena, gint64, tasks->model->n_entities);
    self->keyed = tpn_arena_array(self->arena, TpnKeyed, 2 * tasks->count);
    g_autofree guint *banks = g_new0(guint, tasks->n_resources + 1);
    g_autofree guint *shifts = g_new0(guint, tasks->n_resources + 1);
    fill_banks(self, banks, shifts);
    for (guint m = 0; m < tasks->n_modes; m++) {
        self->first_needs[m + 1] = self->first_needs[m];
        TPN_EACH_DEMAND (demand, tasks, m) {
            guint n = self->first_needs[m];
            while (n < self->first_needs[m + 1] && self->needs[n].bank != banks[demand->resource])
                n++;
            self->first_needs[m + 1] = MAX(self->first_needs[m + 1], n + 1);
            self->needs[n].bank = banks[demand->resource];
            self->needs[n].amounts |= (guint64)demand->amount << shifts[demand->resource];
        }
    }
    for (const TpnTask *task = tasks->all; task < tasks->all + tasks->count; task++)
        for (guint n = self->first_needs[task->first_mode];
             n < self->first_needs[task->first_mode + task->n_modes]; n++)
            self->banks[self->needs[n].bank].n_users++;
    for (guint b = 0; b < self->n_banks; b++)
        self->banks[b].segments =
            tpn_arena_array(self->arena, Segment, 2 * self->banks[b].n_users + 2);
    return self;
}

void tpn_packer_free(TpnPacker *packer)
{
    tpn_arena_free(packer->arena);
}

static gint64 fit_in_bank(TpnPacker *self, Need *need, gint64 start, gint64 duration)
{
    const Bank *bank = &self->banks[need->bank];
    const Segment *first = bank->segments;
    for (guint left = bank->length; left > 1; left -= left / 2)
        first += first[left / 2].time <= start ? left / 2 : 0;
    const Segment *segment = first;
    self->effort -= segment - bank->segments;
    for (; segment->time < start + duration; segment++) {
        gboolean is_short = (~(segment->room - need->amounts) & bank->guards) != 0;
        start = is_short ? segment[1].time : start;
        first = is_short ? segment + 1 : first;
    }
    self->effort += segment - bank->segments;
    need->segment = (guint)(first - bank->segments);
    return start;
}

static gint64 fit(TpnPacker *self, guint mode, gint64 start)
{
    guint first = self->first_needs[mode];
    guint count = self->first_needs[mode + 1] - first;
    for (guint n = 0, n_agreed = 0; n_agreed < count; n = n + 1 < count ? n + 1 : 0) {
        gint64 fitted =
            fit_in_bank(self, &self->needs[first + n], start, self->tasks->modes[mode].duration);
        n_agreed = fitted == start ? n_agreed + 1 : 1;
        start = fitted;
    }
    return start;
}

static void split(Bank *bank, Segment *segment, gint64 time)
{
    memmove(segment + 1, segment, (bank->segments + ++bank->length - segment) * sizeof(Segment));
    segment[1].time = time;
}

static void book(TpnPacker *self, const Need *need, gint64 start, gint64 end)
{
    Bank *bank = &self->banks[need->bank];
    Segment *segment = bank->segments + need->segment;
    if (segment->time < start)
        split(bank, segment++, start);
    for (; segment->time < end; segment++) {
        if (segment[1].time > end)
            split(bank, segment, end);
        segment->room -= need->amounts;
    }
}

static guint choose_mode(TpnPacker *self, const TpnTask *task, gint64 ready)
{
    guint best = task->first_mode;
    gint64 best_end = TPN_TOO_LARGE;
    for (guint m = best; task->n_modes > 1 && m < task->first_mode + task->n_modes; m++) {
        gint64 end = fit(self, m, ready) + self->tasks->modes[m].duration;
        if (end < best_end) {
            best = m;
            best_end = end;
        }
    }
    return best;
}

/* Places the tasks in the order of `keyed`; `starts` holds each one's release until then. */
static void place_all(TpnPacker *self, TpnWorker *worker, TpnTiming *timing, TpnLists waits_for)
{
    const TpnTasks *tasks = self->tasks;
    for (Bank *bank = self->banks; bank < self->banks + self->n_banks; bank++) {
        bank->segments[0] = (Segment){0, bank->full};
        bank->segments[bank->length = 1] = (Segment){TPN_TOO_LARGE, bank->full};
    }
    self->effort = 0;
    for (guint i = 0; i < tasks->count; i++) {
        guint t = self->keyed[i].index;
        gint64 ready = timing->starts[t];
        TPN_EACH_LISTED (other, waits_for, t)
            ready = MAX(ready, self->ends[*other]);
        if (timing->modes[t] == TPN_NONE)
            timing->modes[t] = choose_mode(self, &tasks->all[t], ready);
        guint mode = timing->modes[t];
        timing->starts[t] = fit(self, mode, ready);
        self->ends[t] = timing->starts[t] + tasks->modes[mode].duration;
        for (guint n = self->first_needs[mode]; n < self->first_needs[mode + 1]; n++)
            book(self, &self->needs[n], timing->starts[t], self->ends[t]);
    }
    worker->work += 2 * self->effort + 100 * (gint64)tasks->count;
}

static void pack_forwards(TpnPacker *self, TpnWorker *worker, TpnTiming *timing)
{
    const TpnTasks *tasks = self->tasks;
    for (guint t = 0; t < tasks->count; t++)
        timing->starts[t] = tasks->all[t].release;
    place_all(self, worker, timing, tasks->before);
    tpn_zero_items(self->completions, tasks->model->n_entities);
    for (guint t = 0; t < tasks->count; t++)
        self->completions[tasks->all[t].entity] =
            MAX(self->completions[tasks->all[t].entity], self->ends[t]);
    timing->score = tpn_model_score(tasks->model, self->completions);
}

void tpn_packer_pack(TpnPacker *self, TpnWorker *worker, TpnTiming *timing)
{
    tpn_timing_sort(self->tasks, timing, self->keyed);
    pack_forwards(self, worker, timing);
}

/* Latest end first. The last order, turned round, is nearly that already. */
static void turn_round(TpnPacker *self)
{
    guint count = self->tasks->count;
    for (guint i = 0; i < (count + 1) / 2; i++) {
        guint front = self->keyed[i].index;
        guint back = self->keyed[count - 1 - i].index;
        self->keyed[i] = (TpnKeyed){-self->ends[back], back};
        self->keyed[count - 1 - i] = (TpnKeyed){-self->ends[front], front};
    }
    tpn_sort_keyed(self->keyed, self->keyed + count, count);
}

void tpn_packer_justify(TpnPacker *self, TpnWorker *worker, TpnTiming *timing)
{
    const TpnTasks *tasks = self->tasks;
    gboolean is_sum =
        tasks->model->objective != TPN_OBJECTIVE_MAKESPAN && timing->score < TPN_OVERRUN;
    turn_round(self);
    gint64 makespan = -self->keyed[0].key;
    for (guint t = 0; t < tasks->count; t++) {
        const TpnTerms *terms = &tasks->model->terms[tasks->all[t].entity];
        gint64 deadline = MAX(terms->grace, self->completions[tasks->all[t].entity]);
        timing->starts[t] = is_sum && terms->weight > 0 ? MAX(0, makespan - deadline) : 0;
    }
    place_all(self, worker, timing, tasks->after);
    turn_round(self);
    pack_forwards(self, worker, timing);
}
