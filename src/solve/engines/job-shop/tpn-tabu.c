#include "tpn-tabu.h"

/* A change of machine is charged a thrift times the priced load that it adds. No one thrift suits
 * every shop, so each run draws its own. */
#define MAX_THRIFT 24
#define MEMORY_BITS 14
#define LONGEST_JUMP 24
/* In steps: how long undoing a move is forbidden. */
#define LEAST_TENURE 5
#define TENURE_SPREAD 8
#define OPTION_TENURE_SPREAD 10

typedef struct {
    guint task;
    guint option;
    guint previous;
    guint from; /* along the path; equal for a change of machine */
    guint to;
    double surcharge;
} Move;

/* A task of the critical path. */
typedef struct {
    guint task;
    gint64 ready;
    gint64 duration;
    gint64 tail;
} Stop;

struct TpnTabu {
    TpnArena *arena;
    TpnSequencing *graph;
    TpnRandom *random;
    guint *banned_until; /* by the hash of "this task before that" or "this task on that option" */
    guint clock;
    Stop *path;
    guint length;
    gint64 effort;

    gint64 record;
    const TpnLoadPrices *prices; /* or NULL */
    double thrift;
    Move chosen;
    double estimate; /* with its surcharge */
    guint n_equal;
    Move fallback; /* any of the forbidden */
    guint n_forbidden;
};

TpnTabu *tpn_tabu_new(TpnSequencing *graph)
{
    TpnTabu *self = tpn_arena_new_owner(TpnTabu);
    self->graph = graph;
    self->banned_until = tpn_arena_array(self->arena, guint, 1U << MEMORY_BITS);
    self->path = tpn_arena_array(self->arena, Stop, graph->none);
    return self;
}

void tpn_tabu_free(TpnTabu *tabu)
{
    tpn_arena_free(tabu->arena);
}

void tpn_tabu_begin(TpnTabu *self, TpnWorker *worker)
{
    self->prices = worker->load_prices;
    if (self->prices != NULL)
        self->thrift = MAX_THRIFT * tpn_random_share(&worker->random);
    tpn_zero_items(self->banned_until, 1U << MEMORY_BITS);
    self->clock = 0;
}

static guint *ban(const TpnTabu *self, guint first, guint second)
{
    return &self->banned_until[(first * 0x9e3779b1U + second * 0x85ebca6bU) >> (32 - MEMORY_BITS)];
}

static void find_path(TpnTabu *self, gint64 makespan)
{
    const TpnSequencing *graph = self->graph;
    guint task = graph->none;
    for (guint f = 0, found = 0; f < graph->n_finals; f++)
        if (graph->ends[graph->finals[f]] == makespan && tpn_random_one_in(self->random, ++found))
            task = graph->finals[f];
    self->length = 0;
    for (; task != graph->none; task = tpn_sequencing_cause(graph, task, self->random))
        self->path[self->length++] =
            (Stop){task, tpn_sequencing_ready(graph, task), graph->slots[task].duration,
                   tpn_sequencing_tail(graph, task)};
    for (guint i = 0; i < self->length / 2; i++) {
        Stop stop = self->path[i];
        self->path[i] = self->path[self->length - 1 - i];
        self->path[self->length - 1 - i] = stop;
    }
}

static void consider(TpnTabu *self, Move move, gint64 makespan, gboolean is_forbidden)
{
    double estimate = (double)makespan + move.surcharge;
    if (is_forbidden && makespan >= self->record) {
        if (self->n_equal == 0 && tpn_random_one_in(self->random, ++self->n_forbidden))
            self->fallback = move;
        return;
    }
    if (estimate > self->estimate)
        return;
    self->n_equal = estimate < self->estimate ? 1 : self->n_equal + 1;
    self->estimate = estimate;
    if (self->n_equal == 1 || tpn_random_one_in(self->random, self->n_equal))
        self->chosen = move;
}

/* FALSE proves that no chain of waiting leads from the first task to the second. */
static gboolean may_lead(const TpnSequencing *graph, guint first, guint second)
{
    return first == second ||
           (graph->ends[first] <= tpn_sequencing_start(graph, second) &&
            graph->rests[first] - graph->slots[first].duration >= graph->rests[second] &&
            graph->ranks[first] < graph->ranks[second]);
}

static gboolean can_follow(const TpnSequencing *graph, guint task, guint other)
{
    TPN_EACH_LISTED (later, graph->tasks->after, task)
        if (may_lead(graph, *later, other))
            return FALSE;
    return TRUE;
}

static gboolean can_precede(const TpnSequencing *graph, guint task, guint other)
{
    TPN_EACH_LISTED (earlier, graph->tasks->before, task)
        if (may_lead(graph, other, *earlier))
            return FALSE;
    return TRUE;
}

static void try_later(TpnTabu *self, guint from, guint to)
{
    const TpnSequencing *graph = self->graph;
    const Stop *moved = &self->path[from];
    guint last = self->path[to].task;
    if (to - from > LONGEST_JUMP || !can_follow(graph, moved->task, last))
        return;
    gint64 end = graph->ends[graph->slots[moved->task].previous];
    gint64 estimate = 0;
    gboolean is_forbidden = FALSE;
    for (const Stop *stop = moved + 1; stop <= self->path + to; stop++) {
        end = MAX(end, stop->ready) + stop->duration;
        estimate = MAX(estimate, end + stop->tail);
        is_forbidden |= *ban(self, stop->task, moved->task) > self->clock;
    }
    end = MAX(end, moved->ready) + moved->duration;
    estimate = MAX(estimate, end + MAX(moved->tail, graph->rests[graph->slots[last].next]));
    self->effort += 4 + to - from;
    consider(self, (Move){moved->task, graph->options[moved->task], last, from, to}, estimate,
             is_forbidden);
}

static void try_earlier(TpnTabu *self, guint from, guint to)
{
    const TpnSequencing *graph = self->graph;
    const Stop *moved = &self->path[from];
    if (from - to > LONGEST_JUMP || !can_precede(graph, moved->task, self->path[to].task))
        return;
    guint previous = graph->slots[self->path[to].task].previous;
    gint64 end = MAX(graph->ends[previous], moved->ready) + moved->duration;
    gint64 estimate = end + moved->tail;
    gboolean is_forbidden = FALSE;
    for (const Stop *stop = self->path + to; stop < moved; stop++) {
        end = MAX(end, stop->ready) + stop->duration;
        estimate = MAX(estimate, end + stop->tail);
        is_forbidden |= *ban(self, moved->task, stop->task) > self->clock;
    }
    estimate = MAX(estimate, end + graph->rests[graph->slots[moved->task].next]);
    self->effort += 4 + from - to;
    consider(self, (Move){moved->task, graph->options[moved->task], previous, from, to}, estimate,
             is_forbidden);
}

/* Only a new first or last task can shorten a run. */
static void try_run(TpnTabu *self, guint first, guint last)
{
    gboolean front_counts = tpn_sequencing_start(self->graph, self->path[first].task) > 0;
    gboolean back_counts = last + 1 < self->length;
    if (front_counts || back_counts)
        try_later(self, first, last);
    if ((front_counts || back_counts) && last > first + 1)
        try_earlier(self, last, first);
    for (guint inner = first + 1; inner < last; inner++) {
        if (front_counts)
            try_later(self, first, inner);
        if (front_counts && inner > first + 1)
            try_earlier(self, inner, first);
        if (back_counts)
            try_later(self, inner, last);
        if (back_counts && inner + 1 < last)
            try_earlier(self, last, inner);
    }
}

static double cost_of(const TpnTabu *self, guint option)
{
    const TpnTasks *tasks = self->graph->tasks;
    return self->prices->costs[tasks->modes[tasks->options[option].mode].transition];
}

static double surcharge_for(const TpnTabu *self, guint task, guint option)
{
    if (self->prices == NULL)
        return 0;
    return self->thrift * (cost_of(self, option) - cost_of(self, self->graph->options[task]));
}

static void try_option(TpnTabu *self, guint index, guint option)
{
    const TpnSequencing *graph = self->graph;
    const Stop *stop = &self->path[index];
    gint64 duration = graph->tasks->options[option].duration;
    gboolean is_forbidden = *ban(self, stop->task, ~option) > self->clock;
    guint previous = graph->none;
    guint next = tpn_sequencing_first_on(graph, option);
    double surcharge = surcharge_for(self, stop->task, option);
    while ((double)(stop->ready + duration + stop->tail) + surcharge <= self->estimate) {
        self->effort++;
        /* Going behind a task that ends before this one is ready costs nothing. */
        if (next == graph->none ||
            (graph->ends[next] > stop->ready && can_precede(graph, stop->task, next))) {
            gint64 estimate = MAX(stop->ready, graph->ends[previous]) + duration +
                              MAX(stop->tail, graph->rests[next]);
            consider(self, (Move){stop->task, option, previous, index, index, surcharge}, estimate,
                     is_forbidden);
            if (graph->rests[next] <= stop->tail)
                return;
        }
        if (!can_follow(graph, stop->task, next))
            return;
        previous = next;
        next = graph->slots[next].next;
    }
}

static void try_moves(TpnTabu *self)
{
    const TpnSequencing *graph = self->graph;
    for (guint first = 0, last = 0; first < self->length; first = ++last) {
        while (last + 1 < self->length &&
               graph->slots[self->path[last].task].next == self->path[last + 1].task &&
               graph->slots[self->path[last].task].later != self->path[last + 1].task)
            last++;
        if (last > first)
            try_run(self, first, last);
    }
    for (guint i = 0; i < self->length; i++) {
        const TpnTask *task = &graph->tasks->all[self->path[i].task];
        guint own = graph->options[self->path[i].task];
        for (guint o = task->first_option;
             task->n_options > 1 && o < task->first_option + task->n_options; o++)
            if (graph->tasks->options[o].machine != graph->tasks->options[own].machine)
                try_option(self, i, o);
            else if (graph->tasks->options[o].duration < self->path[i].duration)
                consider(
                    self,
                    (Move){self->path[i].task, o, graph->slots[self->path[i].task].previous, i, i},
                    0, FALSE);
    }
}

static void forbid_undoing(TpnTabu *self, Move move)
{
    guint until = self->clock + LEAST_TENURE + tpn_random_below(self->random, TENURE_SPREAD);
    if (move.from == move.to)
        *ban(self, move.task, ~self->graph->options[move.task]) =
            until + tpn_random_below(self->random, OPTION_TENURE_SPREAD);
    for (guint i = move.from + 1; i <= move.to; i++)
        *ban(self, move.task, self->path[i].task) = until;
    for (guint i = move.to; i < move.from; i++)
        *ban(self, self->path[i].task, move.task) = until;
}

gboolean tpn_tabu_step(TpnTabu *self, TpnWorker *worker, gint64 makespan, gint64 record)
{
    self->random = &worker->random;
    self->record = record;
    self->estimate = G_MAXDOUBLE;
    self->n_equal = self->n_forbidden = 0;
    self->effort = 0;
    self->clock++;
    find_path(self, makespan);
    try_moves(self);
    worker->work += 4 * self->effort + 30 * (gint64)self->length + 4 * (gint64)self->graph->none;
    if (self->n_equal + self->n_forbidden == 0)
        return FALSE;
    Move move = self->n_equal > 0 ? self->chosen : self->fallback;
    forbid_undoing(self, move);
    if (tpn_sequencing_move(self->graph, move.task, move.option, move.previous))
        tpn_sequencing_retime(self->graph);
    return TRUE;
}
