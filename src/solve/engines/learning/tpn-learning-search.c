#include "tpn-learning-search.h"

#include "tpn-inquiry.h"
#include "tpn-neighbourhood.h"

#define FIRST_SIZE 15
#define LEAST_SIZE 4
#define GROWTH 1.04
#define QUESTIONS_PER_BUDGET 300
#define LEAST_WORK_PER_QUESTION 4000000
#define MOST_WORK_PER_QUESTION 50000000
/* Now and then it accepts a timing that is worse than the best, by one part in so many. */
#define UPHILL_ONE_IN 12
#define UPHILL_PARTS 200
/* In mean durations. */
#define SHAKE 4
#define MODES_DRAWN 2

enum {
    COUNT_FREED = TPN_COUNT_DECISIONS + 1,
    COUNT_MOVES,
};

typedef struct {
    TpnArena *arena;
    TpnQuestion question;
    TpnNeighbourhood neighbourhood;
    TpnTiming current;
    TpnTiming guide;
    gint64 known_score;
    double sizes[TPN_N_NEIGHBOURHOODS];

    TpnInquiry *inquiry; /* or NULL between two */
    TpnNeighbourhoodKind kind;
    gint64 work_per_question;
    gint64 work_left;
} Search;

static gpointer create(TpnWorker *worker)
{
    if (worker->tasks == NULL)
        return NULL;
    Search *self = tpn_arena_new_owner(Search);
    self->current = tpn_timing_new(worker->tasks, self->arena);
    self->guide = tpn_timing_new(worker->tasks, self->arena);
    tpn_neighbourhood_init(&self->neighbourhood, worker->tasks, self->arena);
    self->work_per_question = CLAMP(worker->budget / QUESTIONS_PER_BUDGET, LEAST_WORK_PER_QUESTION,
                                    MOST_WORK_PER_QUESTION);
    for (guint k = 0; k < TPN_N_NEIGHBOURHOODS; k++)
        self->sizes[k] = FIRST_SIZE;
    return self;
}

/* Otherwise the first answer would be the timing that it started from. */
static void shake_guide(Search *self, TpnRandom *random)
{
    const TpnTasks *tasks = self->question.tasks;
    for (guint t = 0; t < tasks->count; t++) {
        if (!self->neighbourhood.is_free[t])
            continue;
        double shift = (tpn_random_share(random) - 0.5) * tasks->mean_duration * SHAKE;
        self->guide.starts[t] = MAX(0, self->guide.starts[t] + (gint64)shift);
        for (int i = 0; i < MODES_DRAWN; i++) {
            guint mode = tasks->all[t].first_mode + tpn_random_below(random, tasks->all[t].n_modes);
            if (tasks->modes[mode].duration <= tasks->modes[self->guide.modes[t]].duration)
                self->guide.modes[t] = mode;
        }
    }
}

static void ask(Search *self, TpnWorker *worker)
{
    const TpnTasks *tasks = self->question.tasks;
    self->kind = tpn_random_below(&worker->random, TPN_N_NEIGHBOURHOODS);
    guint size = (guint)self->sizes[self->kind];
    tpn_neighbourhood_draw(&self->neighbourhood, worker, &self->current, self->kind, size);
    tpn_timing_copy(tasks, &self->guide, &self->current);
    gint64 limit = tpn_question_value(&self->question, self->current.score);
    if (tpn_random_one_in(&worker->random, UPHILL_ONE_IN)) {
        limit = tpn_question_value(&self->question, worker->score);
        limit += 1 + limit / UPHILL_PARTS;
    }
    self->inquiry = tpn_inquiry_new(&self->question, limit, worker);
    shake_guide(self, &worker->random);
    tpn_inquiry_follow_guide(self->inquiry);
    self->work_left = self->work_per_question;
    worker->counts[COUNT_FREED] += size;
}

/* Sizes settle where half of the questions are answered in full. */
static void conclude(Search *self, gboolean was_easy)
{
    double *size = &self->sizes[self->kind];
    *size = MAX(LEAST_SIZE,
                MIN(was_easy ? *size * GROWTH : *size / GROWTH, self->question.tasks->count));
    g_clear_pointer(&self->inquiry, tpn_inquiry_free);
}

/* FALSE if even the smallest question is too large. */
static gboolean pursue(Search *self, TpnWorker *worker)
{
    gint64 work = worker->work;
    TpnAnswer answer = tpn_inquiry_pursue(
        self->inquiry, worker, MIN(worker->pause, work + self->work_left), &self->current);
    self->work_left -= worker->work - work;
    self->known_score = worker->score;
    if (answer == TPN_ANSWER_YES) {
        worker->counts[COUNT_MOVES]++;
        tpn_timing_copy(self->question.tasks, &self->guide, &self->current);
        tpn_inquiry_follow_guide(self->inquiry);
    } else if (answer != TPN_ANSWER_NOT_YET || self->work_left <= 0) {
        conclude(self, answer == TPN_ANSWER_NO);
    }
    return answer != TPN_ANSWER_TOO_LARGE || self->sizes[self->kind] > LEAST_SIZE;
}

/* FALSE if no question can be asked. */
static gboolean follow_best_plan(Search *self, const TpnWorker *worker)
{
    g_clear_pointer(&self->inquiry, tpn_inquiry_free);
    if (!tpn_question_init(&self->question, worker) ||
        !tpn_timing_read(worker->tasks, &self->current, worker->best))
        return FALSE;
    self->question.guide = &self->guide;
    self->question.is_free = self->neighbourhood.is_free;
    self->question.orders = self->neighbourhood.orders;
    self->question.stretches = self->neighbourhood.stretches;
    self->current.score = self->known_score = worker->score;
    return TRUE;
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Search *self = engine;
    while (tpn_worker_goes_on(worker)) {
        if ((worker->score != self->known_score || !tpn_question_suits(&self->question, worker)) &&
            !follow_best_plan(self, worker))
            return FALSE;
        if (self->inquiry == NULL)
            ask(self, worker);
        if (!pursue(self, worker))
            return FALSE;
    }
    return TRUE;
}

static void destroy(gpointer engine)
{
    Search *self = engine;
    g_clear_pointer(&self->inquiry, tpn_inquiry_free);
    tpn_neighbourhood_clear(&self->neighbourhood);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_learning_search_engine = {
    "learning-search", create, run, destroy,
    .counters = {TPN_INQUIRY_COUNTERS, "tasks freed", "moves"}};
