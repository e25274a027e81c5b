/* Why one operation starts when it does. */
#include "tpn-why-private.h"

#include <glib/gi18n.h>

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
        /* Translators: a resource, and a length of time */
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
        /* Translators: a length of time, a stock, and a job */
        say(reasons, task->supplier, _("Waited %s for %s, made by %s"), waited, awaited, supplier);
    else if (others == 0)
        /* Translators: a length of time, a resource, and a job */
        say(reasons, task->supplier, _("Waited %s for %s, held by %s"), waited, awaited, supplier);
    else
        say(reasons, task->supplier,
            /* Translators: a length of time, a resource, and a job */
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
        /* Translators: a moment, and an operation */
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
            /* Translators: a resource, and a length of time */
            say(reasons, TPN_NONE, _("Then stays on %s for %s"), held, length);
        else if (next->awaited == TPN_NONE)
            /* Translators: a resource, a length of time, and an operation */
            say(reasons, blockage->next, _("Then blocks %s for %s, until %s starts"), held, length,
                next->label);
        else
            /* Translators: a resource, a length of time, another resource, and a job */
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
