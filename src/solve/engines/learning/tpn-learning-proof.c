#include "tpn-learning-proof.h"

#include "tpn-forced-tasks.h"
#include "tpn-inquiry.h"

/* It halves the gap until that is one part in so many, and then asks for any better plan. */
#define PARTS_FOR_LAST_QUESTION 50
/* Each halving takes several times longer than the last, so one that takes this share of the work
 * that is left shows that no proof will come. */
#define PATIENCE 0.2

typedef struct {
    TpnArena *arena;
    TpnQuestion question;
    TpnInquiry *inquiry;
    TpnTiming guide;
    GArray *orders;
    gint64 spent; /* on this inquiry */
} Proof;

gboolean tpn_learning_proof_applies(const TpnWorker *worker)
{
    TpnQuestion question;
    return tpn_question_init(&question, worker) &&
           tpn_tasks_are_forced(worker->tasks, worker->relaxation);
}

static gpointer create(TpnWorker *worker)
{
    if (!tpn_learning_proof_applies(worker))
        return NULL;
    const TpnTasks *tasks = worker->tasks;
    Proof *self = tpn_arena_new_owner(Proof);
    self->guide = tpn_timing_new(tasks, self->arena);
    self->orders = tpn_pairs_new();
    for (guint t = 0; t < tasks->count; t++) {
        self->guide.modes[t] = tasks->all[t].first_mode;
        if (tasks->all[t].next_of_kind != TPN_NONE)
            tpn_pairs_add(self->orders, t, tasks->all[t].next_of_kind);
    }
    return self;
}

static gboolean pose(Proof *self, const TpnWorker *worker)
{
    g_clear_pointer(&self->inquiry, tpn_inquiry_free);
    if (!tpn_question_init(&self->question, worker))
        return FALSE;
    self->question.guide = &self->guide;
    self->question.orders = self->orders;
    self->question.prices = self->question.is_sum ? NULL : worker->load_prices;
    return TRUE;
}

static void follow_best_plan(Proof *self, const TpnWorker *worker)
{
    tpn_timing_read(self->question.tasks, &self->guide, worker->best);
    self->guide.score = worker->score;
    if (self->inquiry == NULL)
        return;
    tpn_inquiry_follow_guide(self->inquiry);
    tpn_inquiry_tighten(self->inquiry, tpn_question_value_below(&self->question, worker->score));
}

/* The limit whose refutation would end the search. */
static gint64 last_limit(const Proof *self, const TpnWorker *worker)
{
    return worker->score >= TPN_OVERRUN ? worker->model->horizon / self->question.unit
                                        : tpn_question_value_below(&self->question, worker->score);
}

static void ask(Proof *self, TpnWorker *worker)
{
    gint64 limit = last_limit(self, worker);
    gint64 gap = limit - tpn_question_value(&self->question, worker->bound);
    if (worker->score < TPN_OVERRUN && gap * PARTS_FOR_LAST_QUESTION > limit)
        limit -= gap / 2;
    self->spent = 0;
    self->inquiry = tpn_inquiry_new(&self->question, limit, worker);
}

static gboolean is_hopeless(const Proof *self, const TpnWorker *worker)
{
    return self->inquiry != NULL && tpn_inquiry_limit(self->inquiry) < last_limit(self, worker) &&
           (double)self->spent > PATIENCE * (double)worker->budget;
}

static gboolean is_open(const TpnWorker *worker)
{
    return worker->bound < MIN(worker->score, TPN_OVERRUN);
}

static gboolean run(gpointer engine, TpnWorker *worker)
{
    Proof *self = engine;
    while (is_open(worker)) {
        if (!tpn_question_suits(&self->question, worker) && !pose(self, worker))
            return FALSE;
        if (!tpn_worker_goes_on(worker))
            return !is_hopeless(self, worker);
        if (worker->score != self->guide.score)
            follow_best_plan(self, worker);
        if (self->inquiry == NULL)
            ask(self, worker);
        self->spent -= worker->work;
        TpnAnswer answer = tpn_inquiry_pursue(self->inquiry, worker, worker->pause, &self->guide);
        self->spent += worker->work;
        if (answer == TPN_ANSWER_TOO_LARGE)
            return FALSE;
        if (answer == TPN_ANSWER_YES)
            tpn_inquiry_follow_guide(self->inquiry);
        if (answer == TPN_ANSWER_NO) {
            gint64 least = tpn_inquiry_limit(self->inquiry) + 1;
            worker->bound = MAX(worker->bound, tpn_question_bound(&self->question, least));
            g_clear_pointer(&self->inquiry, tpn_inquiry_free);
        }
    }
    return FALSE;
}

static void destroy(gpointer engine)
{
    Proof *self = engine;
    g_clear_pointer(&self->inquiry, tpn_inquiry_free);
    g_array_unref(self->orders);
    tpn_arena_free(self->arena);
}

const TpnEngine tpn_learning_proof_engine = {"learning-proof", create, run, destroy,
                                             .counters = {TPN_INQUIRY_COUNTERS}};
