#include "tpn-why.h"

#include "tpn-figures.h"

#include <glib/gi18n.h>

static char *span(const TpnPlan *plan, gint64 steps)
{
    return tpn_time_scale_format_span(&plan->net->time, (double)steps);
}

static char *moment(const TpnPlan *plan, gint64 steps)
{
    return tpn_time_scale_format_moment(&plan->net->time, (double)steps);
}

static void clear_reason(gpointer data)
{
    g_free(((TpnReason *)data)->text);
}

static GArray *new_reasons(void)
{
    GArray *reasons = g_array_new(FALSE, FALSE, sizeof(TpnReason));
    g_array_set_clear_func(reasons, clear_reason);
    return reasons;
}

G_GNUC_PRINTF(3, 4) static void say(GArray *reasons, guint task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    TpnReason reason = {g_strdup_vprintf(format, arguments), task};
    va_end(arguments);
    g_array_append_val(reasons, reason);
}

char *tpn_task_title(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    const TpnJob *job = tpn_plan_job(plan, own->job);
    return job->entity->id != NULL ? g_strdup_printf("%s · %s", job->label, own->label)
                                   : g_strdup(own->label);
}

char *tpn_describe_stretch(const TpnPlan *plan, gint64 start, gint64 end)
{
    g_autofree char *from = moment(plan, start);
    g_autofree char *to = moment(plan, end);
    g_autofree char *length = span(plan, end - start);
    return g_strdup_printf(_("From %s to %s (%s)"), from, to, length);
}

char *tpn_describe_lateness(const TpnPlan *plan, guint job)
{
    const TpnJob *own = tpn_plan_job(plan, job);
    if (own->entity->due == TPN_UNSET)
        return NULL;
    g_autofree char *late = span(plan, own->tardiness);
    return own->tardiness > 0 ? g_strdup_printf(_("%s late"), late) : g_strdup(_("on time"));
}

/* Another job goes by its name; work of the same job, or of none, by the operation's. */
static const char *name_supplier(const TpnPlan *plan, const TpnTask *task)
{
    const TpnTask *supplier = tpn_plan_task(plan, task->supplier);
    const TpnJob *job = tpn_plan_job(plan, supplier->job);
    return supplier->job != task->job && job->entity->id != NULL ? job->label : supplier->label;
}

/* How many other jobs had the resource while the task waited, apart from the last. */
static guint count_others(const TpnPlan *plan, const TpnTask *task, const TpnResource *resource)
{
    g_autofree gboolean *seen = g_new0(gboolean, plan->jobs->len);
    seen[task->job] = seen[tpn_plan_task(plan, task->supplier)->job] = TRUE;
    guint count = 0;
    for (guint u = resource->first_use; u < resource->first_use + resource->n_uses; u++) {
        const TpnHolding *holding = &tpn_plan_use(plan, u)->holding;
        if (holding->start < task->possible && holding->end > task->ready) {
            count += !seen[holding->subnet];
            seen[holding->subnet] = TRUE;
        }
    }
    return count;
}

/* A wait need not be one busy stretch, and the planner will see the gaps on the chart. */
static void tell_of_gaps(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    gint64 needed = 0;
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, task->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        needed += link->place == task->awaited ? link->takes : 0;
    g_autoptr(GArray) levels = tpn_plan_levels(plan, task->awaited);
    g_autoptr(GArray) shortages = tpn_find_shortages(levels, needed, task->possible);
    gint64 free = task->possible - task->ready;
    for (guint s = 0; s < shortages->len; s++) {
        const TpnStretch *shortage = &g_array_index(shortages, TpnStretch, s);
        free -= MAX(0, MIN(shortage->end, task->possible) - MAX(shortage->start, task->ready));
    }
    g_autofree char *length = span(plan, free);
    if (free > 0)
        say(reasons, TPN_NONE, _("%s was available for %s of that wait, but kept for other work"),
            tpn_plan_place_label(plan->net, task->awaited), length);
}

static void tell_of_wait(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *waited = span(plan, task->possible - task->ready);
    const char *awaited = tpn_plan_place_label(plan->net, task->awaited);
    const char *supplier = name_supplier(plan, task);
    guint resource = plan->resource_of_place[task->awaited];
    guint others =
        resource != TPN_NONE ? count_others(plan, task, tpn_plan_resource(plan, resource)) : 0;
    if (resource == TPN_NONE)
        say(reasons, task->supplier, _("Waited %s for %s, made by %s"), waited, awaited, supplier);
    else if (others == 0)
        say(reasons, task->supplier, _("Waited %s for %s, held by %s"), waited, awaited, supplier);
    else
        say(reasons, task->supplier,
            ngettext("Waited %s for %s, held by %s and %u other job",
                     "Waited %s for %s, held by %s and %u other jobs", others),
            waited, awaited, supplier, others);
    tell_of_gaps(reasons, plan, task);
}

static void tell_of_readiness(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *ready = moment(plan, task->ready);
    const char *before =
        task->previous != TPN_NONE ? tpn_plan_task(plan, task->previous)->label : NULL;
    if (task->start > task->ready && before != NULL)
        say(reasons, task->previous, _("Ready at %s, after %s"), ready, before);
    else if (task->start > task->ready)
        say(reasons, TPN_NONE,
            task->ready > 0 ? _("Ready at %s, when the job was released")
                            : _("Ready at %s, when the plan begins"),
            ready);
    else if (before != NULL)
        say(reasons, task->previous, _("Started as soon as %s had ended"), before);
    else
        say(reasons, TPN_NONE, "%s",
            task->ready > 0 ? _("Started as soon as the job was released")
                            : _("Started as soon as the plan began"));
}

static void tell_of_start(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    if (task->awaited != TPN_NONE)
        tell_of_wait(reasons, plan, task);
    g_autofree char *slack = span(plan, task->start - task->possible);
    if (task->start > task->possible)
        say(reasons, TPN_NONE, _("Could start %s earlier: all that it needs is free by then"),
            slack);
    tell_of_readiness(reasons, plan, task);
}

static void tell_of_blockages(GArray *reasons, const TpnPlan *plan, const TpnUse *use, guint task)
{
    const char *held = tpn_plan_resource(plan, use->resource)->label;
    for (guint b = 0; b < use->n_blockages; b++) {
        const TpnBlockage *blockage = tpn_use_blockage(plan, use, b);
        if (blockage->start < tpn_plan_task(plan, task)->end)
            continue;
        const TpnTask *next =
            blockage->next != TPN_NONE ? tpn_plan_task(plan, blockage->next) : NULL;
        g_autofree char *length = span(plan, blockage->end - blockage->start);
        if (next == NULL)
            say(reasons, TPN_NONE, _("Then stays on %s for %s"), held, length);
        else if (next->awaited == TPN_NONE)
            say(reasons, blockage->next, _("Then blocks %s for %s, until %s starts"), held, length,
                next->label);
        else
            say(reasons, next->supplier, _("Then blocks %s for %s, waiting for %s from %s"), held,
                length, tpn_plan_place_label(plan->net, next->awaited), name_supplier(plan, next));
    }
}

GArray *tpn_why_task(const TpnPlan *plan, guint task)
{
    GArray *reasons = new_reasons();
    const TpnTask *own = tpn_plan_task(plan, task);
    const TpnUse *use = own->use != TPN_NONE ? tpn_plan_use(plan, own->use) : NULL;
    /* Work on a resource that the job took earlier has done its waiting then. */
    if (use != NULL && use->task == task && use->holding.taker < task && own->start == own->ready &&
        tpn_plan_task(plan, use->holding.taker)->awaited != TPN_NONE)
        tell_of_wait(reasons, plan, tpn_plan_task(plan, use->holding.taker));
    tell_of_start(reasons, plan, own);
    if (use != NULL)
        tell_of_blockages(reasons, plan, use, task);
    return reasons;
}

GArray *tpn_find_chain(const TpnPlan *plan, guint task)
{
    GArray *chain = g_array_new(FALSE, FALSE, sizeof(guint));
    while (task != TPN_NONE) {
        g_array_append_val(chain, task);
        const TpnTask *own = tpn_plan_task(plan, task);
        task = own->supplier != TPN_NONE ? own->supplier : own->previous;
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
    gint64 slack = 0;
    g_autofree gint64 *loads = g_new0(gint64, plan->resources->len + 1);
    guint most = plan->resources->len;
    for (guint i = 0; i < chain->len; i++) {
        const TpnTask *task = tpn_plan_task(plan, g_array_index(chain, guint, i));
        slack += task->start - task->possible;
        if (task->use == TPN_NONE)
            continue;
        guint resource = tpn_plan_use(plan, task->use)->resource;
        loads[resource] += task->end - task->start;
        most = loads[resource] > loads[most] ? resource : most;
    }
    g_autofree char *load = span(plan, loads[most]);
    if (chain->len > 1 && most < plan->resources->len && !plan->is_on_floor)
        say(reasons, TPN_NONE, _("It spends %s on %s, its longest on any resource"), load,
            tpn_plan_resource(plan, most)->label);
    g_autofree char *idle = span(plan, slack);
    if (slack > 0)
        say(reasons, TPN_NONE, _("It has %s of pauses that nothing forces"), idle);
}

static void tell_of_longest_wait(GArray *reasons, const TpnPlan *plan, const TpnJob *job)
{
    if (job->longest_wait == TPN_NONE)
        return;
    const TpnTask *task = tpn_plan_task(plan, job->longest_wait);
    g_autofree char *length = span(plan, task->possible - task->ready);
    say(reasons, job->longest_wait, _("Its longest wait was %s, for %s"), length,
        tpn_plan_place_label(plan->net, task->awaited));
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

    g_autofree char *work = span(plan, own->flow - own->waiting);
    g_autofree char *waiting = span(plan, own->waiting);
    if (own->waiting > 0)
        say(reasons, TPN_NONE, _("Works for %s and waits for %s"), work, waiting);
    else
        say(reasons, TPN_NONE, _("Works for %s and never waits"), work);
    tell_of_longest_wait(reasons, plan, own);
    if (own->tardiness > own->waiting) {
        g_autofree char *anyway = span(plan, own->tardiness - own->waiting);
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
    say(reasons, TPN_NONE,
        tpn_figures_of(plan).bottleneck == resource
            ? _("Works %.0f%% of the time, which makes it the bottleneck")
            : _("Works %.0f%% of the time"),
        100 * own->utilisation);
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
