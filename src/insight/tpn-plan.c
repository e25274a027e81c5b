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

const char *tpn_plan_awaited_label(const TpnPlan *plan, guint place)
{
    guint resource = plan->resource_of_place[place];
    return resource != TPN_NONE ? tpn_plan_resource(plan, resource)->label
                                : tpn_plan_place_label(plan->net, place);
}

TpnPause tpn_pause_within(const TpnHours *hours, gint64 start, gint64 end)
{
    start = MAX(start, 0);
    return (TpnPause){start, end, tpn_hours_next_closed(hours, start) < end ? hours : NULL};
}

gint64 tpn_pause_count(const TpnPause *pause, gint64 from, gint64 to)
{
    from = MAX(from, pause->start);
    to = MIN(to, pause->end);
    return pause->hours != NULL && from < to
               ? to - from - tpn_hours_count_open(pause->hours, from, to)
               : 0;
}

static int compare_times(gconstpointer a, gconstpointer b)
{
    return tpn_compare(*(const gint64 *)a, *(const gint64 *)b);
}

static GArray *sum_levels(const TpnPlan *plan, const guint *places, guint n_places)
{
    g_autoptr(GArray) times = g_array_new(FALSE, TRUE, sizeof(gint64));
    g_array_set_size(times, 1);
    for (guint p = 0; p < n_places; p++) {
        g_autoptr(GArray) own = tpn_timeline_changes(plan->timeline, places[p]);
        g_array_append_vals(times, own->data, own->len);
    }
    g_array_sort(times, compare_times);
    GArray *levels = g_array_new(FALSE, FALSE, sizeof(TpnLevel));
    TPN_EACH_IN (gint64, time, times) {
        TpnLevel level = {MAX(*time, 0), 0};
        for (guint p = 0; p < n_places; p++)
            level.tokens +=
                tpn_timeline_tokens(plan->timeline, places[p], (double)level.time + 0.5);
        if (levels->len == 0 ||
            level.tokens != g_array_index(levels, TpnLevel, levels->len - 1).tokens)
            g_array_append_val(levels, level);
    }
    return levels;
}

GArray *tpn_plan_levels(const TpnPlan *plan, guint place)
{
    return sum_levels(plan, &place, 1);
}

guint tpn_plan_resource_of(const TpnPlan *plan, guint invariant)
{
    return plan->resource_of_place[*tpn_resources_get(plan->invariants, invariant)->states.begin];
}

GArray *tpn_plan_free_units(const TpnPlan *plan, guint resource)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < tpn_resources_count(plan->invariants); i++) {
        TpnIndices states = tpn_resources_get(plan->invariants, i)->states;
        if (plan->resource_of_place[*states.begin] == resource)
            g_array_append_vals(places, states.begin, (guint)(states.end - states.begin));
    }
    return sum_levels(plan, (const guint *)places->data, places->len);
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
    guint main = own->resource;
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
