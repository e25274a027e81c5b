#include "tpn-general.h"

#include "knob.h"
#include "tpn-annealer.h"
#include "tpn-dispatching.h"
#include "tpn-plan-reading.h"

#define MAX_REPLICAS 64
#define MOVES_PER_TURN 256

enum {
    TRIED,
    TAKEN,
    UPHILL,
    RESAMPLED
};

typedef struct {
    TpnArena *arena;
    TpnAnnealer replicas[MAX_REPLICAS];
    double means[MAX_REPLICAS];
    guint n_made;
    guint n_first;
    guint count;
    guint turn;
    TpnBuilder *scratch;
    guint n_rules_tried;
    double temperature;
    double progress;
    double next_resampling;
    double offered;
    gint64 work_seen;
} General;

static void charge(TpnWorker *worker, TpnBuilder *builder)
{
    worker->work += builder->effort;
    builder->effort = 0;
}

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

static void offer(General *self, TpnWorker *worker, const TpnSavedList *record)
{
    if (!record->is_legal || record->objective >= (double)worker->score)
        return;
    if (tpn_saved_list_restore(record, self->scratch))
        tpn_general_offer(worker, self->scratch);
    charge(worker, self->scratch);
}

static gpointer create(TpnWorker *worker)
{
    const TpnActivities *activities = worker->activities;
    if (activities == NULL || activities->count == 0)
        return NULL;
    General *self = tpn_arena_new_owner(General);
    self->scratch = tpn_builder_new(activities);
    self->n_first = self->count = self->n_made = (guint)KNOB(POP, 1);
    for (guint r = 0; r < self->count; r++)
        self->replicas[r] = tpn_annealer_new(tpn_builder_new(activities), self->arena);
    self->temperature = activities->mean_duration / 4;
    return self;
}

static const double patiences[] = {0.01, 0.1, 0.03, 0.3, 1, 0.003};

static gboolean construct(General *self, TpnWorker *worker)
{
    TpnBuilder *builder = self->replicas->builder;
    guint rule = self->n_rules_tried++;
    guint n = G_N_ELEMENTS(patiences);
    if (rule == 0 && worker->best != NULL)
        tpn_builder_read_plan(builder, worker->best, INFINITY, NULL);
    else if (rule % (n + 2) == 0)
        tpn_builder_settle(builder, builder->total);
    else if (rule % (n + 2) == 1)
        tpn_dispatch_by_job(builder, rule > n ? &worker->random : NULL);
    else
        tpn_dispatch_by_urgency(builder, patiences[rule % (n + 2) - 2],
                                rule > n + 1 ? &worker->random : NULL);
    tpn_make_room_for_pins(builder);
    if (builder->total < INFINITY) {
        tpn_annealer_resume(self->replicas);
        offer(self, worker, &self->replicas->record);
    }
    worker->work += 1000;
    charge(worker, builder);
    if (self->n_rules_tried < n + 2 || builder->total == INFINITY)
        return self->n_rules_tried < 200;
    for (guint r = 0; r < self->count; r++) {
        tpn_saved_list_restore(&self->replicas->record, self->replicas[r].builder);
        tpn_annealer_resume(&self->replicas[r]);
    }
    self->n_rules_tried = G_MAXUINT;
    self->work_seen = worker->work;
    return TRUE;
}

static void resample(General *self, TpnWorker *worker)
{
    guint best = 0;
    guint worst = 0;
    for (guint r = 1; r < self->count; r++) {
        best = self->means[r] < self->means[best] ? r : best;
        worst = self->means[r] > self->means[worst] ? r : worst;
    }
    if (best == worst)
        return;
    double wanted = pow(self->n_first, 1 - KNOB(SHRINK, 1.0) * self->progress);
    if (self->count > wanted + 0.5) {
        TpnAnnealer gone = self->replicas[worst];
        self->count--;
        self->replicas[worst] = self->replicas[self->count];
        self->means[worst] = self->means[self->count];
        self->replicas[self->count] = gone;
        return;
    }
    guint other = tpn_random_below(&worker->random, self->count);
    best = other != worst && tpn_random_one_in(&worker->random, 2) ? other : best;
    TpnSavedList copy = {self->replicas[best].builder->kept_order, self->scratch->spare};
    for (guint a = 0; a < self->scratch->count; a++)
        copy.choices[a] = self->replicas[best].builder->kept[a].choice;
    tpn_saved_list_restore(&copy, self->replicas[worst].builder);
    tpn_annealer_resume(&self->replicas[worst]);
    self->means[worst] = self->means[best];
    worker->counts[RESAMPLED]++;
}

static void take_turn(General *self, TpnWorker *worker)
{
    guint r = self->turn++ % self->count;
    TpnAnnealer *annealer = &self->replicas[r];
    gint64 work = worker->work;
    guint n_moves = 0;
    guint n_uphill = 0;
    gint64 n_taken = annealer->n_taken;
    for (; n_moves < MOVES_PER_TURN && annealer->builder->effort < 500000; n_moves++)
        n_uphill += tpn_annealer_step(annealer, self->temperature, &worker->random);
    charge(worker, annealer->builder);
    worker->counts[TRIED] += n_moves;
    worker->counts[UPHILL] += n_uphill;
    worker->counts[TAKEN] += annealer->n_taken - n_taken;
    self->means[r] +=
        (self->means[r] == 0 ? 1 : KNOB(MEAN, 0.05)) * (annealer->builder->total - self->means[r]);
    double left = (double)(worker->budget + MAX(0, worker->pause - worker->work));
    double done = (double)(worker->work - work);
    self->progress += (1 - self->progress) * done / (done + left + 1);
    double share = KNOB(HOT, 0.04) * pow(KNOB(COLD, 0.001) / KNOB(HOT, 0.04), self->progress);
    double expected = share * n_moves;
    self->temperature *=
        exp(KNOB(GAIN, 0.01) * CLAMP((expected - n_uphill) / sqrt(MAX(1, expected)), -5, 5));
    self->temperature = CLAMP(self->temperature, 0.02, 1e15);
    if (self->progress > self->next_resampling) {
        if (KNOB(LOG, 0)) {
            g_printerr("%.2f T=%.2f now=%.0f best=%ld |", self->progress, self->temperature,
                       self->means[r], worker->score);
            for (guint k = 0; k < annealer->n_kinds; k++)
                g_printerr(" %.0f/%.1f", annealer->kinds[k].effort / annealer->kinds[k].tried,
                           100 * annealer->kinds[k].taken / annealer->kinds[k].tried);
            g_printerr("\n");
        }
        self->next_resampling += 1 / (KNOB(RESAMPLE, 10) * self->n_first);
        resample(self, worker);
    }
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    General *self = engine;
    while (tpn_worker_goes_on(worker)) {
        if (self->n_rules_tried == G_MAXUINT)
            take_turn(self, worker);
        else if (!construct(self, worker))
            return FALSE;
    }
    for (guint r = 0; r < self->n_made; r++)
        offer(self, worker, &self->replicas[r].record);
    return TRUE;
}

static void destroy(gpointer engine)
{
    General *self = engine;
    for (guint r = 0; r < self->n_made; r++)
        tpn_builder_free(self->replicas[r].builder);
    tpn_builder_free(self->scratch);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_general_engine = {
    "general",
    create,
    run,
    destroy,
    TPN_FEATURES_OF_FORMAT_2,
    {"moves tried", "moves taken", "moves taken uphill", "lists replaced"},
};
