#include "tpn-jobs.h"

#include <math.h>

#define MAX_TICKS 1e9
#define MAX_FRONT_CELLS 4000000
#define LEAST_FORWARD_SHARE 0.85

static guint next_task(const TpnTasks *tasks, guint task)
{
    return tpn_lists_length(tasks->after, task) > 0 ? tasks->after.items[tasks->after.starts[task]]
                                                    : TPN_NONE;
}

static guint machine_of(const TpnTasks *tasks, guint task)
{
    return MIN(tasks->options[tasks->all[task].first_option].machine, tasks->n_machines);
}

gboolean tpn_tasks_are_flow(const TpnTasks *tasks)
{
    if (tasks->options == NULL || tasks->n_machines == 0)
        return FALSE;
    g_autofree guint *depths = g_new0(guint, tasks->count + 1);
    g_autofree double *depth_sums = g_new0(double, tasks->n_machines + 1);
    g_autofree guint *n_visits = g_new0(guint, tasks->n_machines + 1);
    gsize n_jobs = 0;
    for (guint t = 0; t < tasks->count; t++) {
        if (tpn_lists_length(tasks->before, t) > 1 || tpn_lists_length(tasks->after, t) > 1)
            return FALSE;
        n_jobs += depths[t] == 0;
        depth_sums[machine_of(tasks, t)] += depths[t];
        n_visits[machine_of(tasks, t)]++;
        TPN_EACH_LISTED (later, tasks->after, t)
            depths[*later] = depths[t] + 1;
    }
    guint n_backward = 0;
    for (guint t = 0; t < tasks->count; t++) {
        TPN_EACH_LISTED (later, tasks->after, t) {
            guint from = machine_of(tasks, t);
            guint to = machine_of(tasks, *later);
            n_backward += MAX(from, to) < tasks->n_machines &&
                          depth_sums[to] / n_visits[to] <= depth_sums[from] / n_visits[from];
        }
    }
    return n_jobs > 1 && n_jobs * tasks->n_machines <= MAX_FRONT_CELLS &&
           n_backward <= (1 - LEAST_FORWARD_SHARE) * (double)(tasks->count - n_jobs);
}

static double choose_tick(const TpnTasks *tasks)
{
    double total = 0;
    double release = 0;
    for (const TpnTask *task = tasks->all; task < tasks->all + tasks->count; task++) {
        gint64 longest = 0;
        for (guint m = task->first_mode; m < task->first_mode + task->n_modes; m++)
            longest = MAX(longest, tasks->modes[m].duration);
        total += (double)longest;
        release = MAX(release, (double)task->release);
    }
    return MAX(1, (total + release) / MAX_TICKS);
}

static gint32 to_ticks(const TpnJobs *self, gint64 time)
{
    return (gint32)MIN(2 * MAX_TICKS, ceil((double)time / self->tick));
}

static void add_job(TpnJobs *self, guint first_task, GArray *options, GArray *group_sizes,
                    GArray *option_tasks)
{
    const TpnTasks *tasks = self->tasks;
    TpnJob *job = &self->all[self->count++];
    *job = (TpnJob){first_task, options->len};
    for (guint t = first_task; t != TPN_NONE; t = next_task(tasks, t)) {
        const TpnTask *task = &tasks->all[t];
        const TpnTerms *terms = &tasks->model->terms[task->entity];
        job->release = MAX(job->release, to_ticks(self, task->release));
        job->grace = to_ticks(self, terms->grace);
        job->weight = (float)terms->weight;
        job->has_choices |= task->n_options > 1;
        for (guint o = task->first_option; o < task->first_option + task->n_options; o++) {
            /* What needs no machine gets one past the others, which is cleared for each job. */
            guint machine = MIN(tasks->options[o].machine, tasks->n_machines);
            job->has_choices |= machine == tasks->n_machines;
            g_array_append_vals(
                options,
                &(TpnJobOption){(gint32)machine, to_ticks(self, tasks->options[o].duration)}, 1);
            g_array_append_vals(group_sizes, &task->n_options, 1);
            g_array_append_val(option_tasks, t);
        }
    }
    self->has_choices |= job->has_choices;
    job[1].first_option = options->len;
}

TpnJobs *tpn_jobs_new(const TpnTasks *tasks, gboolean seeks_makespan)
{
    TpnJobs *self = tpn_arena_new_owner(TpnJobs);
    self->tasks = tasks;
    self->seeks_makespan = seeks_makespan;
    self->n_machines = tasks->n_machines + 1;
    self->instructions = tpn_best_instructions();
    self->tick = choose_tick(tasks);
    self->horizon = to_ticks(self, tasks->model->horizon);
    self->all = tpn_arena_array(self->arena, TpnJob, tasks->count);
    GArray *options = g_array_new(FALSE, TRUE, sizeof(TpnJobOption));
    GArray *group_sizes = g_array_new(FALSE, TRUE, sizeof(guint));
    GArray *option_tasks = g_array_new(FALSE, TRUE, sizeof(guint));
    for (guint t = 0; t < tasks->count; t++)
        if (tpn_lists_length(tasks->before, t) == 0)
            add_job(self, t, options, group_sizes, option_tasks);
    self->arrivals = tpn_arena_array(self->arena, gint32, options->len);
    self->is_midway = tpn_arena_array(self->arena, guint8, self->count);
    self->option_tasks = tpn_arena_adopt(self->arena, option_tasks);
    self->options = tpn_arena_adopt(self->arena, options);
    self->group_sizes = tpn_arena_adopt(self->arena, group_sizes);
    gint32 *room =
        tpn_arena_array(self->arena, gint32, (self->n_machines + self->count + 1) * TPN_SLOTS);
    self->slots = room + (TPN_SLOTS - GPOINTER_TO_SIZE(room) / sizeof(gint32) % TPN_SLOTS);
    return self;
}

void tpn_jobs_free(TpnJobs *jobs)
{
    tpn_arena_free(jobs->arena);
}

/* The option that ends soonest, and then leaves its machine idle least. */
static guint choose_option(const TpnJobs *self, const gint32 *free, guint first, gint32 ready)
{
    guint best = first;
    gint32 best_end = G_MAXINT32;
    for (guint o = first; o < first + self->group_sizes[first]; o++) {
        gint32 own_free = free[self->options[o].machine];
        gint32 end = MAX(ready, own_free) + self->options[o].ticks;
        if (end < best_end || (end == best_end && own_free > free[self->options[best].machine])) {
            best = o;
            best_end = end;
        }
    }
    return best;
}

void tpn_jobs_advance(const TpnJobs *self, const TpnFront *before, TpnLeg leg, TpnFront *after,
                      TpnTiming *timing)
{
    const TpnJob *own = &self->all[leg.job];
    gint32 *free = after->free;
    gint32 end = leg.first == own->first_option ? own->release : self->arrivals[leg.first];
    memmove(free, before->free, self->n_machines * sizeof(gint32));
    free[self->n_machines - 1] = 0;
    for (guint first = leg.first; first < leg.end;
         first += own->has_choices ? self->group_sizes[first] : 1) {
        guint chosen = own->has_choices ? choose_option(self, free, first, end) : first;
        TpnJobOption option = self->options[chosen];
        end = free[option.machine] = MAX(end, free[option.machine]) + option.ticks;
        if (G_UNLIKELY(timing != NULL)) {
            guint task = self->option_tasks[first];
            timing->starts[task] = (gint64)((end - option.ticks) * self->tick);
            timing->modes[task] =
                self->tasks->options[self->tasks->all[task].first_option + chosen - first].mode;
        }
    }
    after->latest = MAX(before->latest, end);
    after->cost = before->cost;
    if (leg.end == own[1].first_option)
        after->cost += own->weight * (float)MAX(0, end - own->grace);
    else
        self->arrivals[leg.end] = end;
}

TpnLeg tpn_cut_job(const TpnJobs *jobs, guint job, TpnRandom *random)
{
    TpnLeg leg = tpn_whole_job(jobs, job);
    guint second = leg.first + jobs->group_sizes[leg.first];
    if (second == leg.end)
        return leg;
    guint cut = second + tpn_random_below(random, leg.end - second);
    while (jobs->option_tasks[cut - 1] == jobs->option_tasks[cut])
        cut--;
    *(tpn_random_one_in(random, 2) ? &leg.first : &leg.end) = cut;
    return leg;
}

void tpn_jobs_retreat(const TpnJobs *self, const TpnFront *after, guint job, TpnFront *before)
{
    const TpnJob *own = &self->all[job];
    gint32 rest = 0;
    tpn_copy_items(before->free, after->free, self->n_machines);
    for (guint o = own[1].first_option; o-- > own->first_option;) {
        gint32 *follows = &before->free[self->options[o].machine];
        rest = *follows = MAX(rest, *follows) + self->options[o].ticks;
    }
    before->latest = MAX(after->latest, own->release + rest);
}

float tpn_jobs_cost(const TpnJobs *self, const TpnFront *front)
{
    if (self->seeks_makespan)
        return (float)front->latest;
    return front->cost + TPN_OVERRUN_FINE * (float)MAX(0, front->latest - self->horizon);
}
