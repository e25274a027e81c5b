#include "tpn-team.h"

#include "tpn-portfolio.h"

#include <pthread.h>

#define POLL_NANOSECONDS 5000000
#define NANOSECONDS_PER_SECOND 1000000000

typedef struct Team Team;

typedef struct {
    Team *team;
    TpnWorker worker;
    TpnPortfolio *portfolio;
    GThread *thread;
    gboolean is_idle;
    char apart[64]; /* so that no two threads write to one cache line */
} Member;

struct Team {
    Member *members;
    guint count;

    /* It guards the rest. ThreadSanitizer cannot see GLib's own locks and reference counts, so
     * these are POSIX's, and threads copy plans instead of sharing them. */
    pthread_mutex_t lock;
    pthread_cond_t round_is_over;
    pthread_cond_t has_news;
    TpnWorker *leader;
    guint n_arrived;
    gint64 n_rounds;
    gboolean is_called_off;
    gboolean is_over;
    gboolean is_stuck;
};

static void wait_briefly(Team *self, pthread_cond_t *condition)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += POLL_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS_PER_SECOND;
    until.tv_nsec %= NANOSECONDS_PER_SECOND;
    pthread_cond_timedwait(condition, &self->lock, &until);
}

static gboolean learn(TpnWorker *learner, const TpnWorker *teacher)
{
    learner->bound = MAX(learner->bound, teacher->bound);
    if (teacher->score >= learner->score)
        return FALSE;
    g_clear_pointer(&learner->best, g_array_unref);
    learner->best = g_array_copy(teacher->best);
    learner->score = teacher->score;
    return TRUE;
}

static void take_stock(Team *self, gboolean has_improved)
{
    const TpnWorker *leader = self->leader;
    const TpnSolveOptions *options = &leader->search->options;
    self->is_stuck = TRUE;
    for (guint m = 0; m < self->count; m++) {
        self->members[m].is_idle &= !has_improved;
        self->is_stuck &= self->members[m].is_idle;
    }
    self->is_over = self->is_called_off || self->is_stuck ||
                    leader->bound >= MIN(leader->score, TPN_OVERRUN) ||
                    (leader->score < TPN_OVERRUN &&
                     tpn_model_value(leader->model, leader->score) <= options->good_enough) ||
                    (options->iterations > 0 && self->n_rounds >= options->iterations);
    if (has_improved || self->is_over)
        pthread_cond_signal(&self->has_news);
}

static void share_freely(Team *self, Member *member)
{
    if (!self->is_over)
        take_stock(self, learn(self->leader, &member->worker));
    if (member->is_idle && !self->is_over)
        wait_briefly(self, &self->round_is_over);
    learn(&member->worker, self->leader);
}

/* The last to arrive shares for all, in the order of their numbers. */
static void share_in_step(Team *self)
{
    if (++self->n_arrived < self->count) {
        for (gint64 round = self->n_rounds; round == self->n_rounds;)
            pthread_cond_wait(&self->round_is_over, &self->lock);
        return;
    }
    gboolean has_improved = FALSE;
    for (guint m = 0; m < self->count; m++)
        has_improved |= learn(self->leader, &self->members[m].worker);
    for (guint m = 0; m < self->count; m++)
        learn(&self->members[m].worker, self->leader);
    self->n_arrived = 0;
    self->n_rounds++;
    take_stock(self, has_improved);
    pthread_cond_broadcast(&self->round_is_over);
}

static gpointer work(gpointer data)
{
    Member *member = data;
    Team *team = member->team;
    for (gboolean is_over = FALSE; !is_over;) {
        gboolean is_idle = !tpn_portfolio_run_slice(member->portfolio);
        pthread_mutex_lock(&team->lock);
        member->is_idle = is_idle && member->worker.score <= team->leader->score;
        if (member->worker.search->options.iterations > 0)
            share_in_step(team);
        else
            share_freely(team, member);
        is_over = team->is_over;
        pthread_mutex_unlock(&team->lock);
    }
    tpn_portfolio_dismiss(member->portfolio);
    return NULL;
}

void tpn_worker_publish(const TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    /* What is proven under a horizon of the user's own says nothing of the net. */
    if (tpn_search_has_net_horizon(search) && worker->bound < TPN_OVERRUN - 1)
        search->bound = tpn_model_value(worker->model, worker->bound);
    if (worker->score < TPN_OVERRUN &&
        (search->best == NULL ||
         tpn_model_value(worker->model, worker->score) < search->best_value))
        tpn_search_offer(search, worker->best, FALSE);
}

static void supervise(Team *self)
{
    TpnWorker seen = {self->leader->search, self->leader->model, .score = TPN_TOO_LARGE};
    pthread_mutex_lock(&self->lock);
    while (!self->is_over) {
        wait_briefly(self, &self->has_news);
        learn(&seen, self->leader);
        pthread_mutex_unlock(&self->lock);
        tpn_worker_publish(&seen);
        gboolean should_stop = tpn_search_should_stop(seen.search);
        pthread_mutex_lock(&self->lock);
        self->is_called_off = should_stop;
    }
    pthread_mutex_unlock(&self->lock);
    g_clear_pointer(&seen.best, g_array_unref);
}

gboolean tpn_team_run(TpnWorker *leader, guint n_threads)
{
    g_autofree Member *members = g_new0(Member, n_threads);
    Team team = {members, n_threads, .leader = leader};
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_mutex_init(&team.lock, NULL);
    pthread_cond_init(&team.round_is_over, &monotonic);
    pthread_cond_init(&team.has_news, &monotonic);
    for (guint m = 0; m < n_threads; m++) {
        members[m] = (Member){&team, *leader};
        members[m].worker.index = m;
        members[m].worker.random.state = tpn_mix_bits(leader->random.state + m);
        members[m].portfolio = tpn_portfolio_new(&members[m].worker);
        if (leader->best != NULL)
            members[m].worker.best = g_array_copy(leader->best);
    }
    for (guint m = 0; m < n_threads; m++)
        members[m].thread = g_thread_new("tpn-worker", work, &members[m]);
    supervise(&team);
    for (guint m = 0; m < n_threads; m++)
        g_thread_join(members[m].thread);
    for (guint m = 0; m < n_threads; m++) {
        learn(leader, &members[m].worker);
        tpn_portfolio_free(members[m].portfolio);
        g_clear_pointer(&members[m].worker.best, g_array_unref);
    }
    pthread_cond_destroy(&team.has_news);
    pthread_cond_destroy(&team.round_is_over);
    pthread_mutex_destroy(&team.lock);
    pthread_condattr_destroy(&monotonic);
    return !team.is_stuck;
}
