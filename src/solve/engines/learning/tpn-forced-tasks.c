/* The n-th task of a kind stands for the kind's n-th firing to end. A transition does not overlap
 * itself, so that is also the n-th to start, unless it has twins: those may have one task only. */
#include "tpn-forced-tasks.h"

static guint kind_of(const TpnTasks *tasks, guint task)
{
    return tasks->modes[tasks->all[task].first_mode].transition;
}

/* What each firing of the kind gives to the place, or 0 if another kind can give to it too. */
static gint64 sole_gift(const TpnRelaxation *relaxation, guint place, guint kind)
{
    const TpnModel *model = relaxation->model;
    gint64 gift = 0;
    TPN_EACH_LINK_OF_PLACE (link, model, place) {
        if (link->gives == 0 || relaxation->outlooks[link->transition].head == TPN_NEVER)
            continue;
        if (model->steps[link->transition].kind != kind)
            return 0;
        gift = link->gives;
    }
    return gift;
}

/* Whether some place runs short unless the earlier task has ended. */
static gboolean must_wait(const TpnTasks *tasks, const TpnRelaxation *relaxation,
                          const guint *ranks, guint earlier, guint later)
{
    const TpnModel *model = tasks->model;
    if (kind_of(tasks, earlier) == kind_of(tasks, later))
        return ranks[earlier] < ranks[later];
    TPN_EACH_LINK_OF_STEP (link, model, kind_of(tasks, later)) {
        if (model->roles[link->place] != TPN_ROLE_FLOW || link->takes == 0)
            continue;
        gint64 gift = sole_gift(relaxation, link->place, kind_of(tasks, earlier));
        if (gift > 0 && (gint64)link->takes * (ranks[later] + 1) >
                            relaxation->tokens[link->place] + gift * ranks[earlier])
            return TRUE;
    }
    return FALSE;
}

gboolean tpn_tasks_are_forced(const TpnTasks *tasks, const TpnRelaxation *relaxation)
{
    g_autofree guint *ranks = g_new0(guint, tasks->count + 1);
    for (guint t = 0; t < tasks->count; t++) {
        const TpnTask *task = &tasks->all[t];
        if (ranks[t] >= relaxation->outlooks[kind_of(tasks, t)].count ||
            (ranks[t] > 0 && task->n_modes > 1))
            return FALSE;
        if (task->next_of_kind != TPN_NONE)
            ranks[task->next_of_kind] = ranks[t] + 1;
    }
    for (guint t = 0; t < tasks->count; t++)
        TPN_EACH_LISTED (earlier, tasks->before, t)
            if (!must_wait(tasks, relaxation, ranks, *earlier, t))
                return FALSE;
    return TRUE;
}
