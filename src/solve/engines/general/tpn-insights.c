#include "tpn-insights.h"

TpnCritical tpn_critical_new(const TpnActivities *activities, TpnArena *arena)
{
    return (TpnCritical){
        .critical = tpn_arena_array(arena, guint, activities->count),
        .pressed = tpn_arena_array(arena, guint, activities->count),
        .rests = tpn_arena_array(arena, gint64, activities->n_supplies),
        .next_users = tpn_arena_array(arena, guint, activities->n_supplies),
    };
}

/* A least time from each end to the plan's: along jobs and machines, leaving pools and hours out.
 */
static void find_rests(TpnCritical *self, TpnBuilder *builder)
{
    const TpnActivities *activities = builder->activities;
    TpnInsight *insights = builder->insights;
    memset(self->next_users, 0xff, activities->n_supplies * sizeof(guint));
    for (guint a = 0; a < builder->count; a++)
        insights[a].rest = 0;
    for (guint i = builder->count; i-- > 0;) {
        guint a = builder->order[i];
        const TpnAlternative *own = tpn_builder_alternative(builder, a);
        gint64 rest = insights[a].rest;
        TPN_EACH_USE (use, own) {
            guint next = self->next_users[use->supply];
            if (use->size != 1 || use->gives == 0 || next == TPN_NONE)
                continue;
            const TpnUse *taker = tpn_builder_alternative(builder, next)->uses;
            gint64 after = self->rests[use->supply];
            after += taker->supply == use->supply && taker->hops != NULL
                         ? taker->hops[use->to_state].delay
                         : 0;
            for (guint k = use->part + 1U; k < own->n_parts; k++)
                after -= own->parts[k].shifts == NULL ? own->parts[k].duration : TPN_LAST_TIME;
            rest = MAX(rest, after);
        }
        insights[a].rest = rest;
        rest += own->duration;
        TPN_EACH_USE (use, own) {
            if (use->takes > 0) {
                self->next_users[use->supply] = a;
                self->rests[use->supply] = rest;
            }
        }
        TPN_EACH_LISTED (earlier, activities->before, a)
            insights[*earlier].rest = MAX(insights[*earlier].rest, rest);
    }
    builder->effort += 6 * (gint64)builder->count;
}

/* Where the cost has no slope to follow, the worst is what to work on. */
static gboolean is_worst(const TpnBuilder *builder, guint a)
{
    const TpnGoal *goal = &builder->goal;
    const TpnActivity *activity = &builder->activities->all[a];
    gint64 end = tpn_builder_end(builder, a);
    if (end == builder->costs.last_end && (goal->is_makespan || end > goal->horizon))
        return TRUE;
    if (activity->pin != TPN_UNSET && tpn_builder_start(builder, a) > activity->pin)
        return TRUE;
    const TpnCharge *charge =
        activity->completes != TPN_NONE ? &goal->charges[activity->completes] : NULL;
    return goal->is_maximum && charge != NULL &&
           charge->weight * (double)(end - charge->grace) >= MAX(1, builder->costs.objective) &&
           !goal->is_makespan;
}

void tpn_critical_find(TpnCritical *self, TpnBuilder *builder)
{
    const TpnActivities *activities = builder->activities;
    const TpnGoal *goal = &builder->goal;
    TpnInsight *insights = builder->insights;
    gboolean has_worst = goal->is_maximum || !tpn_builder_is_legal(builder);
    for (guint a = 0; a <= builder->count; a++) {
        insights[a].pressure = 0;
        insights[a].reach = 0;
    }
    self->n_critical = self->n_pressed = 0;
    for (guint i = builder->count; i-- > 0;) {
        guint a = builder->order[i];
        const TpnActivity *activity = &activities->all[a];
        TpnInsight *own = &insights[a];
        gint64 end = tpn_builder_end(builder, a);
        if (activity->completes != TPN_NONE && !has_worst)
            own->pressure += (float)tpn_goal_slope(goal, activity->completes, end);
        else if (has_worst && is_worst(builder, a))
            own->pressure += 1;
        own->cause = MIN(builder->count, tpn_stamp_cause(builder->kept[a].start));
        own->lag = end - tpn_builder_end(builder, own->cause);
        gboolean is_pressed = own->pressure > 0;
        insights[own->cause].pressure += own->pressure;
        insights[own->cause].reach = MAX(insights[own->cause].reach, is_pressed ? i : 0);
        self->pressed[self->n_pressed] = self->critical[self->n_critical] = a;
        self->n_pressed += is_pressed;
        self->n_critical +=
            is_pressed && own->cause != activity->earlier && own->cause != builder->count;
    }
    builder->effort += 4 * (gint64)builder->count;
    if (goal->is_makespan)
        find_rests(self, builder);
    builder->has_insights = goal->is_makespan || (!has_worst && goal->wishes == NULL);
}
