/* Why a job, a resource or the whole plan is as it is. */
#include "tpn-figures.h"
#include "tpn-why-private.h"
#include "tpn-why.h"

#include <glib/gi18n.h>

guint tpn_find_cause(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    if (tpn_task_is_record(own) ||
        (own->kind == TPN_OCCURRENCE_PINNED && tpn_find_delays(plan, task).earliest < own->start))
        return TPN_NONE;
    return own->supplier != TPN_NONE ? own->supplier : own->previous;
}

GArray *tpn_find_chain(const TpnPlan *plan, guint task)
{
    GArray *chain = g_array_new(FALSE, FALSE, sizeof(guint));
    while (task != TPN_NONE) {
        g_array_append_val(chain, task);
        task = tpn_find_cause(plan, task);
    }
    guint *tasks = (guint *)chain->data;
    for (guint i = 0; i < chain->len / 2; i++) {
        guint later = tasks[i];
        tasks[i] = tasks[chain->len - 1 - i];
        tasks[chain->len - 1 - i] = later;
    }
    return chain;
}

static guint find_last_task(const TpnPlan *plan)
{
    for (guint t = plan->tasks->len; t > 0; t--)
        if (tpn_plan_task(plan, t - 1)->end == plan->end)
            return t - 1;
    return TPN_NONE;
}

GArray *tpn_find_critical_path(const TpnPlan *plan)
{
    return tpn_find_chain(plan, find_last_task(plan));
}

static void tell_of_origin(GArray *reasons, const TpnPlan *plan, guint first)
{
    const TpnTask *task = tpn_plan_task(plan, first);
    g_autofree char *title = tpn_task_title(plan, first);
    if (task->kind == TPN_OCCURRENCE_PINNED)
        say(reasons, first, _("%s is pinned"), title);
    else if (tpn_task_is_record(task))
        say(reasons, first, _("%s is a record of what has happened"), title);
    else if (task->ready > tpn_plan_job(plan, task->job)->entity->release)
        say(reasons, first, _("%s could not start before now"), title);
}

static void tell_of_losses(GArray *reasons, const TpnPlan *plan, const GArray *chain)
{
    struct {
        gint64 closed, away, changing, slack;
    } lost = {0};
    TPN_EACH_IN (guint, index, chain) {
        const TpnTask *task = tpn_plan_task(plan, *index);
        TpnDelays delays = tpn_find_delays(plan, *index);
        lost.closed += task->paused;
        lost.changing += task->changes != TPN_NONE ? tpn_task_work(task) : 0;
        if (task->kind == TPN_OCCURRENCE_PINNED && delays.earliest < task->start)
            continue;
        lost.closed += delays.fits - task->possible;
        lost.away += delays.earliest - delays.fits;
        lost.slack += task->start - delays.earliest;
    }
    g_autofree char *closed = span(plan, lost.closed);
    g_autofree char *away = span(plan, lost.away);
    g_autofree char *changing = span(plan, lost.changing);
    g_autofree char *slack = span(plan, lost.slack);
    if (lost.closed > 0)
        say(reasons, TPN_NONE, _("It loses %s to closed hours"), closed);
    if (lost.away > 0)
        say(reasons, TPN_NONE, _("It loses %s because people or machines are away"), away);
    if (lost.changing > 0)
        say(reasons, TPN_NONE, _("It spends %s on changeovers"), changing);
    if (lost.slack > 0)
        say(reasons, TPN_NONE, _("It has %s of delay that nothing forces"), slack);
}

static void tell_of_chain(GArray *reasons, const TpnPlan *plan, guint last)
{
    g_autoptr(GArray) chain = tpn_find_chain(plan, last);
    guint first = g_array_index(chain, guint, 0);
    g_autofree char *title = tpn_task_title(plan, first);
    if (chain->len > 1)
        say(reasons, first,
            ngettext("A chain of %u operation leads to this end, beginning with %s",
                     "A chain of %u operations leads to this end, beginning with %s", chain->len),
            chain->len, title);
    tell_of_origin(reasons, plan, first);
    g_autofree gint64 *loads = g_new0(gint64, plan->resources->len + 1);
    guint most = plan->resources->len;
    for (guint i = 0; i < chain->len; i++) {
        const TpnTask *task = tpn_plan_task(plan, g_array_index(chain, guint, i));
        if (task->use == TPN_NONE)
            continue;
        guint resource = tpn_plan_use(plan, task->use)->resource;
        loads[resource] += tpn_task_work(task);
        most = loads[resource] > loads[most] ? resource : most;
    }
    g_autofree char *load = span(plan, loads[most]);
    if (chain->len > 1 && most < plan->resources->len && !plan->is_on_floor)
        say(reasons, TPN_NONE, _("It spends %s on %s, its longest on any resource"), load,
            tpn_plan_resource(plan, most)->label);
    tell_of_losses(reasons, plan, chain);
}

static void tell_of_longest_wait(GArray *reasons, const TpnPlan *plan, const TpnJob *job)
{
    if (job->longest_wait == TPN_NONE)
        return;
    const TpnTask *task = tpn_plan_task(plan, job->longest_wait);
    g_autofree char *length = span(plan, task->possible - task->ready);
    say(reasons, job->longest_wait, _("Its longest wait was %s, for %s"), length,
        tpn_plan_awaited_label(plan, task->awaited));
}

GArray *tpn_why_job(const TpnPlan *plan, guint job)
{
    GArray *reasons = new_reasons();
    const TpnJob *own = tpn_plan_job(plan, job);
    if (own->last == TPN_NONE) {
        say(reasons, TPN_NONE, "%s", _("It has nothing to do in this plan"));
        return reasons;
    }
    g_autofree char *end = moment(plan, own->completion);
    gint64 due = own->entity->due;
    g_autofree char *margin = due != TPN_UNSET ? span(plan, ABS(own->completion - due)) : NULL;
    if (due == TPN_UNSET)
        say(reasons, own->last, _("Ends at %s"), end);
    else if (own->completion == due)
        say(reasons, own->last, _("Ends at %s, just on time"), end);
    else
        say(reasons, own->last,
            own->tardiness > 0 ? _("Ends at %s, %s late") : _("Ends at %s, %s early"), end, margin);

    g_autofree char *work = span(plan, own->flow - own->waiting - own->paused);
    g_autofree char *waiting = span(plan, own->waiting);
    if (own->waiting > 0)
        say(reasons, TPN_NONE, _("Works for %s and waits for %s"), work, waiting);
    else
        say(reasons, TPN_NONE, _("Works for %s and never waits"), work);
    g_autofree char *paused = span(plan, own->paused);
    if (own->paused > 0)
        say(reasons, TPN_NONE, _("Its work is paused for %s, in closed hours"), paused);
    tell_of_longest_wait(reasons, plan, own);
    if (own->tardiness > own->waiting + own->paused) {
        g_autofree char *anyway = span(plan, own->tardiness - own->waiting - own->paused);
        say(reasons, TPN_NONE, _("On this route it would be %s late even without waiting"), anyway);
    }
    if (own->tardiness > 0)
        tell_of_chain(reasons, plan, own->last);
    return reasons;
}

GArray *tpn_why_resource(const TpnPlan *plan, guint resource)
{
    GArray *reasons = new_reasons();
    const TpnResource *own = tpn_plan_resource(plan, resource);
    gboolean is_bottleneck = tpn_figures_of(plan).bottleneck == resource;
    if (own->hours == NULL)
        say(reasons, TPN_NONE,
            is_bottleneck ? _("Works %.0f%% of the time, which makes it the bottleneck")
                          : _("Works %.0f%% of the time"),
            100 * own->utilisation);
    else
        say(reasons, TPN_NONE,
            is_bottleneck ? _("Works %.0f%% of its open hours, which makes it the bottleneck")
                          : _("Works %.0f%% of its open hours"),
            100 * own->utilisation);
    TpnPause closure = tpn_pause_within(own->hours, plan->begin, plan->end);
    g_autofree char *closed = span(plan, tpn_pause_count(&closure, plan->begin, plan->end));
    if (closure.hours != NULL)
        say(reasons, TPN_NONE, _("Is closed for %s of the plan"), closed);
    if (own->changing > 0)
        say(reasons, TPN_NONE, _("Changes over %.0f%% of the time, which counts as work"),
            100 * own->changing);
    if (own->blocked > 0)
        say(reasons, TPN_NONE, _("Is held without working %.0f%% of the time"), 100 * own->blocked);
    g_autofree char *queueing = span(plan, own->queueing);
    if (own->queueing > 0)
        say(reasons, TPN_NONE, _("Jobs wait %s for it in all"), queueing);
    return reasons;
}

GArray *tpn_why_end(const TpnPlan *plan)
{
    GArray *reasons = new_reasons();
    guint last = find_last_task(plan);
    if (last == TPN_NONE) {
        say(reasons, TPN_NONE, "%s", _("There is nothing to do"));
        return reasons;
    }
    g_autofree char *end = moment(plan, plan->end);
    g_autofree char *title = tpn_task_title(plan, last);
    say(reasons, last, _("The plan ends at %s, with %s"), end, title);
    tell_of_chain(reasons, plan, last);
    return reasons;
}
