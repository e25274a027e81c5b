#include "tpn-dive.h"

/* It gives up once it has placed so many times the tasks without getting any further. */
#define PATIENCE 20

enum {
    PLACED,
    TAKEN_BACK
};

typedef struct {
    gint64 free;
    gint64 load;  /* of the tasks still to place */
    gint64 start; /* the soonest of those that wait, or TPN_NEVER */
    guint *queue; /* the tasks whose predecessors are placed */
    guint length;
} Machine;

typedef struct {
    guint task;
    gint64 was_free;
} Choice;

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    Machine *machines; /* and one more, for tasks that need none */
    gint64 *tails;     /* by task, from its start */
    gint64 *ready;
    guint *n_waited_for;
    TpnTiming timing;
    Choice *choices;
    guint depth;
    guint deepest;
    gint64 patience;
    guint refused; /* the task that was last taken back, or TPN_NONE */
} Dive;

static const TpnOption *option_of(const Dive *self, guint task)
{
    return &self->tasks->options[self->tasks->all[task].first_option];
}

static Machine *machine_of(const Dive *self, guint task)
{
    return &self->machines[MIN(option_of(self, task)->machine, self->tasks->n_machines)];
}

static void review(const Dive *self, Machine *machine)
{
    machine->start = TPN_NEVER;
    for (guint i = 0; i < machine->length; i++)
        machine->start = MIN(machine->start, MAX(machine->free, self->ready[machine->queue[i]]));
}

static void enqueue(Dive *self, guint task)
{
    Machine *machine = machine_of(self, task);
    self->ready[task] = self->tasks->all[task].release;
    TPN_EACH_LISTED (earlier, self->tasks->before, task)
        self->ready[task] = MAX(self->ready[task], self->timing.starts[*earlier] +
                                                       option_of(self, *earlier)->duration);
    machine->queue[machine->length++] = task;
    review(self, machine);
}

static void dequeue(Dive *self, guint task)
{
    Machine *machine = machine_of(self, task);
    guint i = 0;
    while (machine->queue[i] != task)
        i++;
    machine->queue[i] = machine->queue[--machine->length];
    review(self, machine);
}

static gpointer create(TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    for (guint t = 0; t < tasks->count; t++)
        if (tasks->all[t].n_options != 1)
            return NULL;
    Dive *self = tpn_arena_new_owner(Dive);
    TpnArena *arena = self->arena;
    *self = (Dive){arena,
                   tasks,
                   tpn_arena_array(arena, Machine, tasks->n_machines),
                   tpn_arena_array(arena, gint64, tasks->count),
                   tpn_arena_array(arena, gint64, tasks->count),
                   tpn_arena_array(arena, guint, tasks->count),
                   tpn_timing_new(tasks, arena),
                   tpn_arena_array(arena, Choice, tasks->count),
                   .patience = tasks->count,
                   .refused = TPN_NONE};
    for (guint t = tasks->count; t-- > 0;) {
        TPN_EACH_LISTED (later, tasks->after, t)
            self->tails[t] = MAX(self->tails[t], self->tails[*later]);
        self->tails[t] += option_of(self, t)->duration;
        self->timing.modes[t] = option_of(self, t)->mode;
        machine_of(self, t)->load += option_of(self, t)->duration;
        machine_of(self, t)->length++;
    }
    for (Machine *machine = self->machines; machine <= self->machines + tasks->n_machines;
         machine++)
        *machine =
            (Machine){0, machine->load, TPN_NEVER, tpn_arena_array(arena, guint, machine->length)};
    for (guint t = 0; t < tasks->count; t++)
        if ((self->n_waited_for[t] = tpn_lists_length(tasks->before, t)) == 0)
            enqueue(self, t);
    return self;
}

static gboolean goes_before(const Dive *self, guint a, guint b)
{
    return self->tails[a] != self->tails[b] ? self->tails[a] > self->tails[b] : a < b;
}

/* The next to try on the machine that can start first; TPN_NONE if the limit is out of reach. */
static guint choose(const Dive *self, gint64 limit)
{
    const Machine *first = &self->machines[self->tasks->n_machines];
    gint64 most_load = 0;
    for (const Machine *machine = self->machines;
         machine < self->machines + self->tasks->n_machines; machine++) {
        first = machine->start < first->start ? machine : first;
        most_load = MAX(most_load, machine->load);
    }
    guint best = TPN_NONE;
    for (guint i = 0; i < first->length && first->start + most_load <= limit; i++) {
        guint task = first->queue[i];
        if (first->start + self->tails[task] > limit)
            return TPN_NONE;
        if (self->ready[task] <= first->start &&
            (self->refused == TPN_NONE || goes_before(self, self->refused, task)) &&
            (best == TPN_NONE || goes_before(self, task, best)))
            best = task;
    }
    return best;
}

static void place(Dive *self, guint task)
{
    Machine *machine = machine_of(self, task);
    self->choices[self->depth++] = (Choice){task, machine->free};
    self->timing.starts[task] = machine->start;
    if (option_of(self, task)->machine != TPN_NONE)
        machine->free = machine->start + option_of(self, task)->duration;
    machine->load -= option_of(self, task)->duration;
    dequeue(self, task);
    TPN_EACH_LISTED (later, self->tasks->after, task)
        if (--self->n_waited_for[*later] == 0)
            enqueue(self, *later);
    self->refused = TPN_NONE;
}

static void take_back(Dive *self)
{
    Choice choice = self->choices[--self->depth];
    TPN_EACH_LISTED (later, self->tasks->after, choice.task)
        if (self->n_waited_for[*later]++ == 0)
            dequeue(self, *later);
    machine_of(self, choice.task)->free = choice.was_free;
    machine_of(self, choice.task)->load += option_of(self, choice.task)->duration;
    enqueue(self, choice.task);
    self->refused = choice.task;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Dive *self = engine;
    const TpnTasks *tasks = self->tasks;
    while (tpn_worker_goes_on(worker) && self->depth < tasks->count) {
        guint task = choose(self, worker->bound);
        if (task == TPN_NONE && (self->depth == 0 || self->patience-- == 0))
            return FALSE;
        if (task != TPN_NONE)
            place(self, task);
        else
            take_back(self);
        worker->counts[task != TPN_NONE ? PLACED : TAKEN_BACK]++;
        worker->work += 40 + tasks->n_machines +
                        4 * machine_of(self, task != TPN_NONE ? task : self->refused)->length;
        if (self->depth > self->deepest) {
            self->deepest = self->depth;
            self->patience = PATIENCE * (gint64)tasks->count;
        }
    }
    if (self->depth == tasks->count)
        tpn_worker_offer(worker, tpn_timing_to_plan(tasks, &self->timing));
    return self->depth < tasks->count;
}

static void destroy(gpointer engine)
{
    tpn_arena_free(((Dive *)engine)->arena);
}

const TpnEngine tpn_dive_engine = {"dive", create, run, destroy,
                                   .counters = {"tasks placed", "tasks taken back"}};
