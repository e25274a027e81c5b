#include "tpn-plan.h"

#include <math.h>

const char *tpn_plan_place_label(const TpnNet *net, guint place)
{
    static const char prefix[] = "free.";
    const TpnNode *node = &tpn_net_place(net, place)->node;
    if (node->name == NULL && g_str_has_prefix(node->id, prefix) &&
        node->id[strlen(prefix)] != '\0')
        return node->id + strlen(prefix);
    return tpn_node_label(node);
}

GArray *tpn_plan_levels(const TpnPlan *plan, guint place)
{
    g_autoptr(GArray) times = tpn_timeline_changes(plan->timeline, place);
    GArray *levels = g_array_new(FALSE, FALSE, sizeof(TpnLevel));
    TpnLevel level = {0, tpn_timeline_tokens(plan->timeline, place, 0.5)};
    g_array_append_val(levels, level);
    for (guint i = 0; i < times->len; i++) {
        gint64 time = g_array_index(times, gint64, i);
        gint64 tokens = tpn_timeline_tokens(plan->timeline, place, (double)time + 0.5);
        if (tokens != level.tokens) {
            level = (TpnLevel){time, tokens};
            g_array_append_val(levels, level);
        }
    }
    return levels;
}

GArray *tpn_find_shortages(const GArray *levels, gint64 least, gint64 end)
{
    GArray *shortages = g_array_new(FALSE, FALSE, sizeof(TpnStretch));
    for (guint i = 0; i < levels->len; i++) {
        const TpnLevel *level = &g_array_index(levels, TpnLevel, i);
        TpnStretch stretch = {level->time, i + 1 < levels->len ? level[1].time : end};
        if (level->tokens >= least || stretch.start >= stretch.end)
            continue;
        if (i > 0 && level[-1].tokens < least)
            g_array_index(shortages, TpnStretch, shortages->len - 1).end = stretch.end;
        else
            g_array_append_val(shortages, stretch);
    }
    return shortages;
}

char *tpn_plan_task_resources(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    guint main = own->use != TPN_NONE ? tpn_plan_use(plan, own->use)->resource : TPN_NONE;
    GString *text = g_string_new(main != TPN_NONE ? tpn_plan_resource(plan, main)->label : NULL);
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, own->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint resource = plan->resource_of_place[link->place];
        if (resource != TPN_NONE && resource != main && link->takes > 0)
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "",
                                   tpn_plan_resource(plan, resource)->label);
    }
    return g_string_free(text, FALSE);
}

double tpn_plan_find_event(const TpnPlan *plan, guint job, double time, gboolean forward)
{
    double found = forward ? (double)plan->end : 0;
    for (guint t = 0; t < plan->tasks->len; t++) {
        const TpnTask *task = tpn_plan_task(plan, t);
        const double events[] = {(double)task->start, (double)task->end};
        for (int e = 0; e < 2 && (job == TPN_NONE || job == task->job); e++)
            if (forward ? time < events[e] && events[e] < found
                        : found < events[e] && events[e] < time)
                found = events[e];
    }
    return found;
}

guint tpn_plan_count_started(const TpnPlan *plan, const TpnJob *job, double time)
{
    guint low = 0;
    guint high = job->tasks->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        if ((double)tpn_plan_task(plan, g_array_index(job->tasks, guint, middle))->start < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint tpn_plan_current_task(const TpnPlan *plan, guint job, double time)
{
    const TpnJob *own = tpn_plan_job(plan, job);
    if (own->tasks->len == 0)
        return TPN_NONE;
    return g_array_index(own->tasks, guint,
                         MAX(tpn_plan_count_started(plan, own, floor(time) + 1), 1) - 1);
}
