#include "tpn-question.h"

#include "tpn-timetable.h"

/* Building the constraints takes time and memory by the square of the tasks. */
#define MAX_TASKS 600
#define MAX_MODES 10000
#define MAX_RESOURCES 1000
G_STATIC_ASSERT(MAX_MODES <= TPN_MAX_POOL_USERS && MAX_RESOURCES <= TPN_MAX_POOLS);

static gint64 common_divisor(gint64 a, gint64 b)
{
    while (b != 0) {
        gint64 rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

gboolean tpn_question_init(TpnQuestion *self, const TpnWorker *worker)
{
    const TpnTasks *tasks = worker->tasks;
    *self = (TpnQuestion){tasks, .is_sum = !tpn_worker_seeks_makespan(worker)};
    if (tasks == NULL || tasks->count == 0 || tasks->count > MAX_TASKS ||
        tasks->n_resources > MAX_RESOURCES)
        return FALSE;
    gint64 last_release = 0;
    gint64 total = 0;
    guint n_modes = 0;
    for (const TpnTask *task = tasks->all; task < tasks->all + tasks->count; task++) {
        const TpnTerms *terms = &worker->model->terms[task->entity];
        gint64 longest = 0;
        for (guint m = task->first_mode; m < task->first_mode + task->n_modes; m++) {
            self->unit = common_divisor(self->unit, tasks->modes[m].duration);
            longest = MAX(longest, tasks->modes[m].duration);
        }
        self->unit = common_divisor(self->unit, task->release);
        if (self->is_sum && terms->weight > 0)
            self->unit = common_divisor(self->unit, terms->grace);
        last_release = MAX(last_release, task->release);
        total += longest;
        n_modes += task->n_modes;
    }
    self->span = (last_release + total) / self->unit;
    if (self->span > TPN_MAX_VALUE || n_modes > MAX_MODES)
        return FALSE;
    if (self->is_sum)
        self->span = MIN(self->span, worker->model->horizon / self->unit);
    return tpn_question_value(self, worker->score) < TPN_MAX_VALUE;
}

gint64 tpn_question_value(const TpnQuestion *self, gint64 score)
{
    return (score >= TPN_OVERRUN ? score - TPN_OVERRUN : score) / self->unit;
}

gint64 tpn_question_bound(const TpnQuestion *self, gint64 value)
{
    const TpnModel *model = self->tasks->model;
    gint64 least = value * self->unit;
    if (self->is_sum)
        return least;
    if (least > model->horizon)
        return TPN_OVERRUN + least;
    return model->objective == TPN_OBJECTIVE_MAKESPAN ? least : 0;
}
