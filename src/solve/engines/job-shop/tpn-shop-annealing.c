#include "tpn-shop-annealing.h"

#include "tpn-cooling.h"
#include "tpn-sequencing.h"

#include <math.h>

/* The shares of moves that go uphill; see tpn-cooling.h. */
#define HOT 0.05
#define COLD 0.005
#define FIRST_CYCLE_PER_TASK 20000
/* The baseline's first temperature, in mean durations of a mean entity, and its last as a share
 * of that. */
#define BASELINE_START 6
#define BASELINE_END 0.02
/* Moving a task that delays nobody can make room for a later move. */
#define ANY_TASK_ONE_IN 8

typedef struct {
    guint task;
    guint option;
    guint previous;
} Move;

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    TpnSequencing *graph;
    TpnCooling cooling;
    gint64 score;
    TpnTiming best;
    gint64 known_score;
    gint64 *completions;
    TpnKeyed *changes; /* the ends that the last move replaced */
    guint n_changes;
    guint *delays; /* tasks that wait for their machine on the way to a costly end */
    guint n_delays;
    double first_budget;
    double first_temperature;
} Annealer;

static gint64 find_score(Annealer *self)
{
    const TpnSequencing *graph = self->graph;
    tpn_zero_items(self->completions, self->tasks->model->n_entities);
    for (guint f = 0; f < graph->n_finals; f++) {
        gint64 *completion = &self->completions[self->tasks->all[graph->finals[f]].entity];
        *completion = MAX(*completion, graph->ends[graph->finals[f]]);
    }
    return tpn_model_score(self->tasks->model, self->completions);
}

/* Stops at the rank past which nothing waits for a changed end. */
static void retime(Annealer *self, TpnWorker *worker, guint task, guint old_next)
{
    const TpnSequencing graph = *self->graph;
    guint reach = MAX(graph.high, MAX(graph.ranks[old_next], graph.ranks[graph.slots[task].next]));
    guint n_changes = 0;
    guint rank = graph.low;
    if (graph.has_joins)
        reach = graph.none - 1;
    for (; rank <= reach; rank++) {
        guint t = graph.order[rank];
        const TpnSlot *slot = &graph.slots[t];
        gint64 ready = tpn_sequencing_ready(&graph, t);
        gint64 end = MAX(ready, graph.ends[slot->previous]) + slot->duration;
        gboolean has_changed = end != graph.ends[t];
        guint last_waiting = MAX(graph.ranks[slot->next], graph.ranks[slot->later]) * has_changed;
        self->changes[n_changes] = (TpnKeyed){graph.ends[t], t};
        n_changes += has_changed;
        graph.ends[t] = end;
        reach = MAX(reach, last_waiting);
    }
    self->n_changes = n_changes;
    worker->work += 6 * (gint64)(rank - graph.low) + 4 * (gint64)graph.n_finals;
}

/* Returns whether the move was kept and made the plan worse. */
static gboolean try_move(Annealer *self, TpnWorker *worker, Move move, double temperature)
{
    TpnSequencing *graph = self->graph;
    Move back = {move.task, graph->options[move.task], graph->slots[move.task].previous};
    guint old_next = graph->slots[move.task].next;
    worker->work += 200;
    if (move.previous == move.task ||
        (move.previous == back.previous && move.option == back.option))
        return FALSE;
    gboolean is_possible = tpn_sequencing_move(graph, move.task, move.option, move.previous);
    worker->work += 8 * (gint64)(graph->high - graph->low);
    if (!is_possible)
        return FALSE;
    retime(self, worker, move.task, old_next);
    gint64 rise = find_score(self) - self->score;
    if (rise > 0 && (double)rise > -temperature * log(tpn_random_share(&worker->random))) {
        tpn_sequencing_move(graph, back.task, back.option, back.previous);
        for (guint c = 0; c < self->n_changes; c++)
            graph->ends[self->changes[c].index] = self->changes[c].key;
        return FALSE;
    }
    self->score += rise;
    self->n_delays = 0;
    if (self->score < self->best.score) {
        tpn_sequencing_store(graph, &self->best);
        self->best.score = self->score;
    }
    return rise > 0;
}

static void find_delays(Annealer *self, TpnWorker *worker)
{
    const TpnSequencing *graph = self->graph;
    guint task = graph->none;
    for (guint tries = 0; tries < graph->n_finals; tries++) {
        task = graph->finals[tpn_random_below(&worker->random, graph->n_finals)];
        if (tpn_terms_cost(&worker->model->terms[self->tasks->all[task].entity],
                           graph->ends[task]) > 0)
            break;
    }
    self->n_delays = 0;
    for (guint cause = 0; task != graph->none; task = cause) {
        cause = tpn_sequencing_cause(graph, task, &worker->random);
        worker->work += 10;
        if ((cause != graph->none && cause == graph->slots[task].previous) ||
            self->tasks->all[task].n_options > 1)
            self->delays[self->n_delays++] = task;
    }
}

static Move choose_machine(const Annealer *self, TpnRandom *random, guint task)
{
    const TpnSequencing *graph = self->graph;
    const TpnTask *own = &self->tasks->all[task];
    Move move = {task, own->first_option + tpn_random_below(random, own->n_options), graph->none};
    gint64 ready = tpn_sequencing_ready(graph, task);
    gint64 time = ready + (gint64)(tpn_random_share(random) * (double)(graph->ends[task] - ready));
    for (guint t = tpn_sequencing_first_on(graph, move.option);
         t != graph->none && graph->ends[t] - graph->slots[t].duration / 2 < time;
         t = graph->slots[t].next)
        if (t != task)
            move.previous = t;
    return move;
}

static Move choose_delay_move(Annealer *self, TpnWorker *worker)
{
    const TpnSequencing *graph = self->graph;
    TpnRandom *random = &worker->random;
    if (self->n_delays == 0 || tpn_random_one_in(random, 4))
        find_delays(self, worker);
    guint task = self->n_delays > 0 && !tpn_random_one_in(random, ANY_TASK_ONE_IN)
                     ? self->delays[tpn_random_below(random, self->n_delays)]
                     : tpn_random_below(random, graph->none);
    guint rival = graph->slots[task].previous;
    if (self->tasks->all[task].n_options > 1 &&
        (rival == graph->none || tpn_random_one_in(random, 2)))
        return choose_machine(self, random, task);
    if (rival == graph->none)
        return (Move){task, graph->options[task], task};
    if (tpn_random_one_in(random, 2)) {
        while (graph->slots[task].next != graph->none && tpn_random_one_in(random, 3))
            task = graph->slots[task].next;
        return (Move){rival, graph->options[rival], task};
    }
    while (graph->slots[rival].previous != graph->none && tpn_random_one_in(random, 3))
        rival = graph->slots[rival].previous;
    return (Move){task, graph->options[task], graph->slots[rival].previous};
}

static Move choose_any_move(const Annealer *self, TpnWorker *worker)
{
    const TpnSequencing *graph = self->graph;
    guint task = tpn_random_below(&worker->random, graph->none);
    Move move = {task, graph->options[task], graph->none};
    guint count = 0;
    for (guint t = tpn_sequencing_first_on(graph, move.option); t != graph->none;
         t = graph->slots[t].next)
        if (t != task)
            self->delays[count++] = t;
    worker->work += 3 * (gint64)count;
    self->delays[count] = graph->none;
    move.previous = self->delays[tpn_random_below(&worker->random, count + 1)];
    return move;
}

static void restart(Annealer *self, TpnWorker *worker)
{
    if (worker->score < self->known_score)
        tpn_timing_read(self->tasks, &self->best, worker->best);
    self->known_score = worker->score;
    tpn_sequencing_load(self->graph, &self->best);
    tpn_sequencing_store(self->graph, &self->best);
    self->best.score = self->score = find_score(self);
    self->n_delays = 0;
    worker->work += 100 * (gint64)self->tasks->count;
}

static void share_best(Annealer *self, TpnWorker *worker)
{
    if (self->best.score >= worker->score)
        return;
    tpn_worker_offer(worker, tpn_timing_to_plan(self->tasks, &self->best));
    self->known_score = worker->score;
}

static gpointer create(TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    const TpnModel *model = worker->model;
    Annealer *self = tpn_arena_new_owner(Annealer);
    self->tasks = tasks;
    self->graph = tpn_sequencing_new(tasks);
    self->best = tpn_timing_new(tasks, self->arena);
    self->completions = tpn_arena_array(self->arena, gint64, model->n_entities);
    self->changes = tpn_arena_array(self->arena, TpnKeyed, tasks->count);
    self->delays = tpn_arena_array(self->arena, guint, tasks->count);
    self->known_score = TPN_TOO_LARGE;
    double weight = 0;
    for (guint t = 0; t < tasks->count; t++)
        weight += (double)model->terms[tasks->all[t].entity].weight / tasks->count;
    self->first_temperature =
        tasks->mean_duration * (model->objective == TPN_OBJECTIVE_MAKESPAN ? 1 : weight);
    self->first_budget = (double)worker->budget + 1;
    self->cooling = (TpnCooling){HOT, COLD, (double)FIRST_CYCLE_PER_TASK * tasks->count,
                                 self->first_temperature / 8};
    restart(self, worker);
    return self;
}

static gboolean run_on_delays(gpointer engine, TpnWorker *worker)
{
    Annealer *self = engine;
    if (worker->score < self->known_score && self->best.score - worker->score > worker->score / 20)
        restart(self, worker);
    tpn_cooling_resume(&self->cooling, worker);
    while (tpn_worker_goes_on(worker)) {
        gboolean went_uphill =
            try_move(self, worker, choose_delay_move(self, worker), self->cooling.temperature);
        if (tpn_cooling_step(&self->cooling, worker, went_uphill)) {
            share_best(self, worker);
            restart(self, worker);
        }
    }
    share_best(self, worker);
    return TRUE;
}

/* One operation at a time hardly ever carries a job past another on all machines, so the order
 * that it starts from counts for much. */
static gpointer create_baseline(TpnWorker *worker)
{
    Annealer *self = create(worker);
    const TpnTasks *tasks = self->tasks;
    TpnTiming by_due_date = tpn_timing_new(tasks, self->arena);
    tpn_timing_copy(tasks, &by_due_date, &self->best);
    for (guint t = 0; t < tasks->count; t++) {
        const TpnTerms *terms = &worker->model->terms[tasks->all[t].entity];
        gint64 due = terms->weight > 0 ? MAX(terms->grace, terms->release) : TPN_MAX_NUMBER;
        by_due_date.starts[t] = due * tasks->count;
    }
    tpn_timing_mend(tasks, &by_due_date);
    tpn_sequencing_load(self->graph, &by_due_date);
    if (find_score(self) < self->best.score)
        tpn_sequencing_store(self->graph, &self->best);
    restart(self, worker);
    return self;
}

static gboolean run_baseline(gpointer engine, TpnWorker *worker)
{
    Annealer *self = engine;
    self->first_budget = MAX(self->first_budget, (double)worker->budget);
    double temperature = self->first_temperature * BASELINE_START *
                         pow(BASELINE_END, 1 - (double)worker->budget / self->first_budget);
    while (tpn_worker_goes_on(worker))
        try_move(self, worker, choose_any_move(self, worker), temperature);
    share_best(self, worker);
    return TRUE;
}

static void destroy(gpointer engine)
{
    Annealer *self = engine;
    tpn_sequencing_free(self->graph);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_delay_engine = {"delays", create, run_on_delays, destroy};
const TpnEngine tpn_baseline_engine = {"anneal", create_baseline, run_baseline, destroy};
