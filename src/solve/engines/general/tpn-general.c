#include "tpn-general.h"

#include "tpn-dispatching.h"
#include "tpn-plan-reading.h"
#include "tpn-population.h"

/* How much a job's slack counts beside the time that it could start. */
static const double patiences[] = {0.01, 0.1, 0.03, 0.3, 1, 0.003};
#define FIRST_BY_URGENCY 4
#define N_RULES (FIRST_BY_URGENCY + G_N_ELEMENTS(patiences))
/* If every list deadlocks, the rules are tried again with noise. */
#define MAX_RULES_TRIED 200
/* A short first run shows a good plan early. */
#define SHARE_OF_FIRST_RUN 0.03
#define LONGEST_RUN 3e10

enum {
    TRIED,
    TAKEN,
    UPHILL,
    RUNS
};

typedef struct {
    TpnArena *arena;
    TpnBuilder *builder; /* for first lists, and for turning saved ones into plans */
    guint n_rules_tried;
    TpnPopulation *population; /* NULL until the rules have been tried */
    double run_left;           /* in work; INFINITY if the run lasts to the end of the budget */
    double progress;
    gint64 known_score; /* of the last plan that it has made or read */
} General;

void tpn_general_offer(TpnWorker *worker, TpnBuilder *builder)
{
    if (builder->total == INFINITY || builder->costs.broken > 0)
        return;
    g_autoptr(GArray) plan = tpn_builder_plan(builder);
    /* The builder knows absences only from pools, and not of tokens that are held from the start.
     */
    if (worker->model->n_away_places == 0 || tpn_search_is_legal(worker->search, plan))
        tpn_worker_offer(worker, g_steal_pointer(&plan));
}

static void charge(TpnWorker *worker, TpnBuilder *builder)
{
    worker->work += builder->effort;
    builder->effort = 0;
}

static gpointer create(TpnWorker *worker)
{
    if (worker->activities == NULL || worker->activities->count == 0)
        return NULL;
    General *self = tpn_arena_new_owner(General);
    self->builder = tpn_builder_new(worker->activities);
    return self;
}

static void try_rule(General *self, TpnWorker *worker)
{
    TpnBuilder *builder = self->builder;
    guint rule = self->n_rules_tried % N_RULES;
    TpnRandom *noise = self->n_rules_tried >= N_RULES ? &worker->random : NULL;
    double before = builder->total;
    if (self->n_rules_tried++ == 0 && worker->best != NULL)
        tpn_builder_read_plan(builder, worker->best, INFINITY, NULL);
    else if (rule == 0)
        tpn_builder_settle(builder, builder->total);
    else if (rule == 1)
        tpn_dispatch_by_job(builder, noise);
    else if (rule < FIRST_BY_URGENCY)
        tpn_dispatch_by_window(builder, rule == 2 ? 0.5 : 1);
    else
        tpn_dispatch_by_urgency(builder, patiences[rule - FIRST_BY_URGENCY], noise);
    if (builder->total < before) {
        tpn_make_room_for_pins(builder);
        tpn_general_offer(worker, builder);
    }
    worker->work += 1000;
    charge(worker, builder);
}

/* From the builder's list. */
static void begin_run(General *self, TpnWorker *worker)
{
    double budget = (double)worker->budget;
    gboolean is_first = self->population == NULL;
    self->run_left = is_first                   ? MIN(SHARE_OF_FIRST_RUN * budget, 1e8)
                     : budget > 2 * LONGEST_RUN ? LONGEST_RUN
                                                : INFINITY;
    self->progress = 0;
    g_clear_pointer(&self->population, tpn_population_free);
    self->population = tpn_population_new(self->builder, MIN(self->run_left, budget));
    self->known_score = worker->score;
    worker->counts[RUNS]++;
    charge(worker, self->builder);
}

static void offer_record(General *self, TpnWorker *worker)
{
    const TpnSavedList *record = tpn_population_record(self->population);
    gboolean is_better =
        record->is_legal ? record->objective < (double)worker->score : worker->score >= TPN_OVERRUN;
    gint64 score = worker->score;
    if (is_better && record->total != self->builder->total &&
        tpn_saved_list_restore(record, self->builder))
        tpn_general_offer(worker, self->builder);
    if (worker->score < score)
        self->known_score = worker->score;
    charge(worker, self->builder);
}

static void take_turn(General *self, TpnWorker *worker)
{
    TpnTurn turn = tpn_population_take_turn(self->population, self->progress, &worker->random);
    worker->work += turn.work;
    worker->counts[TRIED] += turn.n_tried;
    worker->counts[TAKEN] += turn.n_taken;
    worker->counts[UPHILL] += turn.n_uphill;
    self->run_left -= (double)turn.work;
    double left =
        MIN(self->run_left, (double)(worker->budget + MAX(0, worker->pause - worker->work)));
    self->progress +=
        (1 - self->progress) * (double)turn.work / ((double)turn.work + MAX(0, left) + 1);
    if (self->run_left > 0)
        return;
    offer_record(self, worker);
    tpn_saved_list_restore(tpn_population_record(self->population), self->builder);
    begin_run(self, worker);
}

/* Another thread's or engine's plan may join the population. */
static void learn(General *self, TpnWorker *worker)
{
    if (worker->score >= self->known_score ||
        !tpn_population_wants_guest(self->population, self->progress))
        return;
    self->known_score = worker->score;
    if (tpn_builder_read_plan(self->builder, worker->best, INFINITY, NULL))
        tpn_population_admit(self->population, self->builder, self->progress);
    charge(worker, self->builder);
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    General *self = engine;
    while (self->population == NULL && tpn_worker_goes_on(worker)) {
        if (self->n_rules_tried >= N_RULES && self->builder->total < INFINITY)
            begin_run(self, worker);
        else if (self->n_rules_tried < MAX_RULES_TRIED)
            try_rule(self, worker);
        else
            return FALSE;
    }
    if (self->population == NULL)
        return TRUE;
    learn(self, worker);
    while (tpn_worker_goes_on(worker))
        take_turn(self, worker);
    offer_record(self, worker);
    return TRUE;
}

static gboolean run_rules(gpointer engine, TpnWorker *worker)
{
    General *self = engine;
    while (self->n_rules_tried < N_RULES && tpn_worker_goes_on(worker))
        try_rule(self, worker);
    return self->n_rules_tried < N_RULES;
}

static void destroy(gpointer engine)
{
    General *self = engine;
    g_clear_pointer(&self->population, tpn_population_free);
    tpn_builder_free(self->builder);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_general_engine = {
    "general",
    create,
    run,
    destroy,
    TPN_FEATURES_OF_FORMAT_2,
    {"moves tried", "moves taken", "moves taken uphill", "runs"},
};
const TpnEngine tpn_rules_engine = {"rules", create, run_rules, destroy, TPN_FEATURES_OF_FORMAT_2};
