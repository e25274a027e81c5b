#include "tpn-portfolio.h"

#include "tpn-engine-selection.h"
#include "tpn-tasks.h"
#include "tpn-trace.h"

/* In work or nanoseconds: what a search without any limit plans for. */
#define ENDLESS 6e11
/* A slice that finds a better plan is not charged, and neither are so many after it. */
#define REWARD 2
/* Before an engine has been timed, it counts as having done this much work in as many nanoseconds.
 */
#define PRIOR 4e6

typedef struct {
    TpnTally tally;
    gpointer state;
    gboolean is_retired;
    gboolean uses_tasks;
    double charged; /* its time divided by its share */
    double work;
    double time;
} Seat;

struct TpnPortfolio {
    TpnWorker *worker;
    TpnTasks *tasks;
    TpnEngineSelection selection;
    Seat seats[2 * TPN_MAX_ENGINES];
    guint n_seats;
    gint64 n_slices;
    gint64 checked_score; /* of the plan that the tasks and the selection are known to suit */
    double least_charge;
    gboolean is_late;
};

TpnPortfolio *tpn_portfolio_new(TpnWorker *worker)
{
    TpnPortfolio *self = g_new0(TpnPortfolio, 1);
    self->worker = worker;
    self->checked_score = -1;
    return self;
}

static void vacate(Seat *seat)
{
    if (seat->state != NULL)
        seat->tally.engine->destroy(g_steal_pointer(&seat->state));
}

void tpn_portfolio_dismiss(TpnPortfolio *self)
{
    for (guint s = 0; s < self->n_seats; s++)
        vacate(&self->seats[s]);
    g_clear_pointer(&self->tasks, tpn_tasks_free);
}

void tpn_portfolio_free(TpnPortfolio *portfolio)
{
    tpn_portfolio_dismiss(portfolio);
    for (guint s = 0; s < portfolio->n_seats; s++)
        tpn_trace_add(portfolio->worker->search, &portfolio->seats[s].tally);
    g_free(portfolio);
}

/* With a limit on iterations, slices stand in for the clock, so that the run can be repeated. */
static double read_clock(const TpnPortfolio *self)
{
    const TpnSearch *search = self->worker->search;
    if (search->options.iterations > 0)
        return (double)self->n_slices * TPN_SLICE_WORK;
    return 1e3 * (double)(g_get_monotonic_time() - search->started);
}

static double total_time(const TpnPortfolio *self)
{
    const TpnSolveOptions *options = &self->worker->search->options;
    if (options->iterations > 0)
        return (double)options->iterations * TPN_SLICE_WORK;
    return options->time_limit > 0 ? MIN(1e9 * options->time_limit, 1e17) : ENDLESS;
}

static Seat *seat_of(TpnPortfolio *self, const TpnEntrant *entrant)
{
    guint s = 0;
    while (s < self->n_seats && self->seats[s].tally.engine != entrant->engine)
        s++;
    if (s == self->n_seats)
        self->seats[self->n_seats++] = (Seat){
            {entrant->engine}, .uses_tasks = entrant->uses_tasks, .work = PRIOR, .time = PRIOR};
    return &self->seats[s];
}

static gboolean tasks_still_suit(const TpnPortfolio *self)
{
    const TpnWorker *worker = self->worker;
    if (self->tasks == NULL || self->tasks->has_contest ||
        (self->checked_score >= TPN_OVERRUN) != (worker->score >= TPN_OVERRUN))
        return FALSE;
    g_autoptr(GPtrArray) arena = g_ptr_array_new_with_free_func(g_free);
    TpnTiming timing = tpn_timing_new(self->tasks, arena);
    return tpn_timing_read(self->tasks, &timing, worker->best);
}

static void follow_best_plan(TpnPortfolio *self)
{
    TpnWorker *worker = self->worker;
    if (!tasks_still_suit(self)) {
        for (guint s = 0; s < self->n_seats; s++)
            if (self->seats[s].uses_tasks)
                vacate(&self->seats[s]);
        g_clear_pointer(&self->tasks, tpn_tasks_free);
        worker->tasks = self->tasks = tpn_engine_selection_wants_tasks(worker)
                                          ? tpn_tasks_new(worker->model, worker->best)
                                          : NULL;
        self->selection = tpn_engine_selection_choose(worker, MIN(total_time(self), 1e17));
    }
    self->checked_score = worker->score;
}

static double share_of(TpnPortfolio *self, const TpnEntrant *entrant, gboolean is_late)
{
    double sum = 0;
    for (guint e = 0; e < self->selection.count; e++)
        if (!seat_of(self, &self->selection.entrants[e])->is_retired)
            sum += self->selection.entrants[e].shares[is_late];
    return sum > 0 ? entrant->shares[is_late] / sum : 0;
}

static const TpnEntrant *choose_entrant(TpnPortfolio *self, gboolean is_late)
{
    const TpnEntrant *chosen = NULL;
    double least = G_MAXDOUBLE;
    for (const TpnEntrant *entrant = self->selection.entrants;
         entrant < self->selection.entrants + self->selection.count; entrant++) {
        Seat *seat = seat_of(self, entrant);
        if (seat->is_retired)
            continue;
        /* One that joins late is not owed the time that has passed. */
        if (entrant->shares[is_late] == 0 || seat->time == PRIOR)
            seat->charged = self->least_charge;
        if (self->n_slices % 2 == 1 && seat->time - PRIOR < entrant->head_start)
            return entrant;
        if (entrant->shares[is_late] > 0 && seat->charged < least) {
            chosen = entrant;
            least = seat->charged;
        }
    }
    if (chosen != NULL)
        self->least_charge = MAX(self->least_charge, least);
    return chosen;
}

static gint64 find_budget(TpnPortfolio *self, const TpnEntrant *entrant, double now)
{
    const Seat *seat = seat_of(self, entrant);
    double total = total_time(self);
    double turning = MAX(now, self->selection.turning_point * total);
    double time = (turning - now) * share_of(self, entrant, FALSE) +
                  MAX(0, total - turning) * share_of(self, entrant, TRUE);
    double speed = self->worker->search->options.iterations > 0 ? 1 : seat->work / seat->time;
    return (gint64)CLAMP(time * speed - TPN_SLICE_WORK, 0, 1e18);
}

/* An engine that takes over starts afresh from the best plan. */
static void turn(TpnPortfolio *self)
{
    self->is_late = TRUE;
    for (const TpnEntrant *entrant = self->selection.entrants;
         entrant < self->selection.entrants + self->selection.count; entrant++)
        if (entrant->shares[TRUE] > entrant->shares[FALSE])
            vacate(seat_of(self, entrant));
}

gboolean tpn_portfolio_run_slice(TpnPortfolio *self)
{
    TpnWorker *worker = self->worker;
    if (worker->score != self->checked_score)
        follow_best_plan(self);
    double now = read_clock(self);
    gboolean is_late = now >= self->selection.turning_point * total_time(self);
    if (is_late && !self->is_late)
        turn(self);
    const TpnEntrant *entrant = choose_entrant(self, is_late);
    self->n_slices++;
    if (entrant == NULL)
        return FALSE;

    Seat *seat = seat_of(self, entrant);
    gint64 work = worker->work;
    gint64 score = worker->score;
    worker->pause = work + TPN_SLICE_WORK;
    worker->budget = find_budget(self, entrant, now);
    seat->is_retired = !tpn_tally_run(&seat->tally, worker, &seat->state);
    if (seat->is_retired)
        vacate(seat);
    double time = MAX(1, read_clock(self) - now);
    seat->work += (double)(worker->work - work);
    seat->time += time;
    seat->charged +=
        (worker->score < score ? -REWARD * time : time) / MAX(1, entrant->shares[is_late]);
    seat->charged =
        MAX(seat->charged, self->least_charge - REWARD * time / MAX(1, entrant->shares[is_late]));
    /* An engine's plan always suits the tasks that it was made from. */
    if (entrant->uses_tasks && (score >= TPN_OVERRUN) == (worker->score >= TPN_OVERRUN))
        self->checked_score = worker->score;
    return TRUE;
}
