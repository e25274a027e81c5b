#include "tpn-team.h"

#include "tpn-portfolio.h"

#define POLL_INTERVAL (5 * G_TIME_SPAN_MILLISECOND)

typedef struct Team Team;

typedef struct {
    Team *team;
    TpnWorker worker;
    GThread *thread;
    gboolean is_idle;
    char apart[64]; /* so that no two threads write to one cache line */
} Member;

struct Team {
    Member *members;
    guint count;

    GMutex lock; /* guards the rest */
    GCond round_is_over;
    GCond has_news;
    TpnWorker *leader;
    guint n_arrived;
    gint64 n_rounds;
    gboolean is_called_off;
    gboolean is_over;
    gboolean is_stuck;
};

static gboolean learn(TpnWorker *learner, const TpnWorker *teacher)
{
    learner->bound = MAX(learner->bound, teacher->bound);
    if (teacher->score >= learner->score)
        return FALSE;
    g_clear_pointer(&learner->best, g_array_unref);
    learner->best = g_array_ref(teacher->best);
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
                    leader->score <= options->good_enough ||
                    (options->iterations > 0 && self->n_rounds >= options->iterations);
    if (has_improved || self->is_over)
        g_cond_signal(&self->has_news);
}

static void share_freely(Team *self, Member *member)
{
    if (!self->is_over)
        take_stock(self, learn(self->leader, &member->worker));
    if (member->is_idle && !self->is_over)
        g_cond_wait_until(&self->round_is_over, &self->lock,
                          g_get_monotonic_time() + POLL_INTERVAL);
    learn(&member->worker, self->leader);
}

/* The last to arrive shares for all, in the order of their numbers. */
static void share_in_step(Team *self)
{
    if (++self->n_arrived < self->count) {
        for (gint64 round = self->n_rounds; round == self->n_rounds;)
            g_cond_wait(&self->round_is_over, &self->lock);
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
    g_cond_broadcast(&self->round_is_over);
}

static gpointer work(gpointer data)
{
    Member *member = data;
    Team *team = member->team;
    TpnPortfolio *portfolio = tpn_portfolio_new(&member->worker);
    for (gboolean is_over = FALSE; !is_over;) {
        gboolean is_idle = !tpn_portfolio_run_slice(portfolio);
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&team->lock);
        (void)locker;
        member->is_idle = is_idle && member->worker.score <= team->leader->score;
        if (member->worker.search->options.iterations > 0)
            share_in_step(team);
        else
            share_freely(team, member);
        is_over = team->is_over;
    }
    tpn_portfolio_free(portfolio);
    return NULL;
}

void tpn_worker_publish(const TpnWorker *worker)
{
    TpnSearch *search = worker->search;
    /* What is proven under a horizon of the user's own says nothing of the net. */
    if (tpn_search_has_net_horizon(search) && worker->bound < TPN_OVERRUN - 1)
        search->bound = worker->bound;
    if (worker->score < TPN_OVERRUN && (search->best == NULL || worker->score < search->best_value))
        tpn_search_offer(search, worker->best, FALSE);
}

static void supervise(Team *self)
{
    TpnWorker seen = {self->leader->search, .score = TPN_TOO_LARGE};
    g_mutex_lock(&self->lock);
    while (!self->is_over) {
        g_cond_wait_until(&self->has_news, &self->lock, g_get_monotonic_time() + POLL_INTERVAL);
        learn(&seen, self->leader);
        g_mutex_unlock(&self->lock);
        tpn_worker_publish(&seen);
        gboolean should_stop = tpn_search_should_stop(seen.search);
        g_mutex_lock(&self->lock);
        self->is_called_off = should_stop;
    }
    g_mutex_unlock(&self->lock);
    g_clear_pointer(&seen.best, g_array_unref);
}

gboolean tpn_team_run(TpnWorker *leader, guint n_threads)
{
    g_autofree Member *members = g_new0(Member, n_threads);
    Team team = {members, n_threads, .leader = leader};
    g_mutex_init(&team.lock);
    g_cond_init(&team.round_is_over);
    g_cond_init(&team.has_news);
    for (guint m = 0; m < n_threads; m++) {
        members[m] = (Member){&team, *leader};
        members[m].worker.index = m;
        members[m].worker.random.state = tpn_mix_bits(leader->random.state + m);
        if (leader->best != NULL)
            g_array_ref(leader->best);
    }
    for (guint m = 0; m < n_threads; m++)
        members[m].thread = g_thread_new("tpn-worker", work, &members[m]);
    supervise(&team);
    for (guint m = 0; m < n_threads; m++)
        g_thread_join(members[m].thread);
    for (guint m = 0; m < n_threads; m++) {
        learn(leader, &members[m].worker);
        g_clear_pointer(&members[m].worker.best, g_array_unref);
    }
    g_cond_clear(&team.has_news);
    g_cond_clear(&team.round_is_over);
    g_mutex_clear(&team.lock);
    return !team.is_stuck;
}
