/* Why one operation starts when it does. */
#include "tpn-why.h"

#include "tpn-why-private.h"

#include <glib/gi18n.h>

char *tpn_task_title(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    const TpnJob *job = tpn_plan_job(plan, own->job);
    if (own->changes != TPN_NONE && job->is_support)
        return g_strdup_printf("%s · %s", tpn_plan_resource(plan, own->changes)->label, own->label);
    return job->entity->id != NULL ? g_strdup_printf("%s · %s", job->label, own->label)
                                   : g_strdup(own->label);
}

char *tpn_describe_stretch(const TpnPlan *plan, gint64 start, gint64 end)
{
    g_autofree char *from = moment(plan, start);
    if (start == end)
        /* Translators: a moment */
        return g_strdup_printf(_("At %s, in no time"), from);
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

/* A changeover that takes no time keeps nobody waiting, but the work before it does. */
static guint find_supplier(const TpnPlan *plan, const TpnTask *task)
{
    const TpnTask *supplier = tpn_plan_task(plan, task->supplier);
    return supplier->changes != TPN_NONE && supplier->start == supplier->end &&
                   supplier->input != TPN_NONE
               ? supplier->input
               : task->supplier;
}

/* Another job goes by its name; work of the same job, or of none, by the operation's. */
static const char *name_supplier(const TpnPlan *plan, const TpnTask *task)
{
    const TpnTask *supplier = tpn_plan_task(plan, find_supplier(plan, task));
    const TpnJob *job = tpn_plan_job(plan, supplier->job);
    return supplier->job != task->job && job->entity->id != NULL ? job->label : supplier->label;
}

/* How many other jobs had the resource while the task waited, apart from the last. */
static guint count_others(const TpnPlan *plan, const TpnTask *task, const TpnResource *resource)
{
    g_autofree gboolean *seen = g_new0(gboolean, plan->jobs->len);
    seen[task->job] = seen[tpn_plan_task(plan, find_supplier(plan, task))->job] = TRUE;
    guint count = 0;
    for (guint u = resource->first_use; u < resource->first_use + resource->n_uses; u++) {
        const TpnHolding *holding = &tpn_plan_use(plan, u)->holding;
        if (holding->start < task->possible && holding->end > task->ready) {
            count += !seen[holding->subnet] && !tpn_plan_job(plan, holding->subnet)->is_support;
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
    const TpnHours *hours = tpn_firing_hours(plan->timeline->rule, task->transition);
    gint64 free = tpn_hours_count_open(hours, task->ready, task->possible);
    for (guint s = 0; s < shortages->len; s++) {
        const TpnStretch *shortage = &g_array_index(shortages, TpnStretch, s);
        free -= tpn_hours_count_open(hours, MAX(shortage->start, task->ready),
                                     MIN(shortage->end, task->possible));
    }
    g_autofree char *length = span(plan, free);
    if (free > 0)
        /* Translators: a resource, and a length of time */
        say(reasons, TPN_NONE, _("%s was available for %s of that wait, but kept for other work"),
            tpn_plan_awaited_label(plan, task->awaited), length);
}

static void tell_of_test_arc(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *waited = span(plan, task->possible - task->ready);
    g_autofree char *supplier = tpn_task_title(plan, task->supplier);
    say(reasons, task->supplier,
        task->need == TPN_NEED_READ
            /* Translators: a length of time, a stock or a condition, and an operation */
            ? _("Waited %s for %s, which must be there, until %s had ended")
            /* Translators: a length of time, a stock or a condition, and an operation */
            : _("Held back for %s by %s, until %s cleared it"),
        waited, tpn_plan_place_label(plan->net, task->awaited), supplier);
}

static void tell_of_stock(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *waited = span(plan, task->possible - task->ready);
    g_autofree char *arrival = moment(plan, task->possible);
    const char *stock = tpn_plan_awaited_label(plan, task->awaited);
    guint maker = find_supplier(plan, task);
    const TpnJob *job = tpn_plan_job(plan, tpn_plan_task(plan, maker)->job);
    /* An import names the link between two orders so. */
    g_autofree char *link =
        g_strconcat(job->label, ">", tpn_plan_job(plan, task->job)->label, NULL);
    if (job->is_support)
        /* Translators: a length of time, a material, and a moment */
        say(reasons, maker, _("Spent %s waiting for %s, delivered at %s"), waited, stock, arrival);
    else if (g_str_equal(stock, link))
        /* Translators: a length of time, and a job */
        say(reasons, maker, _("Spent %s waiting for %s to end"), waited, job->label);
    else
        /* Translators: a length of time, a stock, and a job */
        say(reasons, maker, _("Spent %s waiting for %s, made by %s"), waited, stock,
            name_supplier(plan, task));
}

/* "changing from steel to brass", if the changeover's name says that much. */
static char *describe_change(const TpnTask *changeover)
{
    g_auto(GStrv) states = g_strsplit(changeover->label, " → ", 0);
    if (g_strv_length(states) != 2)
        /* Translators: what a machine was doing */
        return g_strdup(_("changing over"));
    /* Translators: what a machine was doing, with two families of products */
    return g_strdup_printf(_("changing from %s to %s"), states[0], states[1]);
}

static void tell_of_holder(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *waited = span(plan, task->possible - task->ready);
    guint resource = plan->resource_of_place[task->awaited];
    const char *awaited = tpn_plan_awaited_label(plan, task->awaited);
    guint holder = find_supplier(plan, task);
    guint changes = tpn_plan_task(plan, holder)->changes;
    const char *name = name_supplier(plan, task);
    guint others = count_others(plan, task, tpn_plan_resource(plan, resource));
    g_autofree char *change = describe_change(tpn_plan_task(plan, holder));
    if (changes == resource && others == 0)
        /* Translators: a length of time, a machine, and "changing from steel to brass" */
        say(reasons, holder, _("Waited %s for %s, which was %s"), waited, awaited, change);
    else if (changes == resource)
        say(reasons, holder,
            /* Translators: a length of time, a machine, and "changing from steel to brass" */
            ngettext("Waited %s for %s, held by %u other job and then %s",
                     "Waited %s for %s, held by %u other jobs and then %s", others),
            waited, awaited, others, change);
    else if (changes != TPN_NONE)
        /* Translators: a length of time, a person, a machine, and "changing from steel to brass" */
        say(reasons, holder, _("Waited %s for %s, needed while %s was %s"), waited, awaited,
            tpn_plan_resource(plan, changes)->label, change);
    else if (others == 0)
        /* Translators: a length of time, a resource, and a job */
        say(reasons, holder, _("Waited %s for %s, held by %s"), waited, awaited, name);
    else
        say(reasons, holder,
            /* Translators: a length of time, a resource, and a job */
            ngettext("Waited %s for %s, held by %s and %u other job",
                     "Waited %s for %s, held by %s and %u other jobs", others),
            waited, awaited, name, others);
}

static void tell_of_wait(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    if (task->need != TPN_NEED_TAKE) {
        tell_of_test_arc(reasons, plan, task);
        return;
    }
    (plan->resource_of_place[task->awaited] != TPN_NONE ? tell_of_holder
                                                        : tell_of_stock)(reasons, plan, task);
    TpnPause closure = tpn_pause_within(tpn_place_hours(plan->timeline->rule, task->awaited),
                                        task->ready, task->possible);
    g_autofree char *closed = span(plan, tpn_pause_count(&closure, task->ready, task->possible));
    if (closure.hours != NULL)
        /* Translators: a resource, and a length of time */
        say(reasons, TPN_NONE, _("%s was closed for %s of that wait"),
            tpn_plan_awaited_label(plan, task->awaited), closed);
    tell_of_gaps(reasons, plan, task);
}

static void tell_of_readiness(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *ready = moment(plan, task->ready);
    const TpnTask *previous =
        task->previous != TPN_NONE ? tpn_plan_task(plan, task->previous) : NULL;
    g_autofree char *before = previous == NULL             ? NULL
                              : previous->job == task->job ? g_strdup(previous->label)
                                                           : tpn_task_title(plan, task->previous);
    if (task->start > task->ready && before != NULL)
        /* Translators: a moment, and an operation */
        say(reasons, task->previous, _("Ready at %s, after %s"), ready, before);
    else if (before != NULL)
        say(reasons, task->previous, _("Started as soon as %s had ended"), before);
    else if (task->ready > tpn_plan_job(plan, task->job)->entity->release)
        /* Translators: a moment */
        say(reasons, TPN_NONE, _("Could not start before now, which is %s"), ready);
    else if (task->start > task->ready)
        say(reasons, TPN_NONE,
            task->ready > 0 ? _("Ready at %s, when the job was released")
                            : _("Ready at %s, when the plan begins"),
            ready);
    else
        say(reasons, TPN_NONE, "%s",
            task->ready > 0 ? _("Started as soon as the job was released")
                            : _("Started as soon as the plan began"));
}

/* The longer wait comes first: that for tokens, or that for hours. */
static void tell_of_obstacles(GArray *reasons, const TpnPlan *plan, const TpnTask *task,
                              const TpnDelays *delays)
{
    gboolean hours_matter_more = delays->earliest - task->possible > task->possible - task->ready;
    if (hours_matter_more)
        tpn_tell_of_delays(reasons, plan, task, delays);
    if (task->awaited != TPN_NONE)
        tell_of_wait(reasons, plan, task);
    if (!hours_matter_more)
        tpn_tell_of_delays(reasons, plan, task, delays);
}

static void tell_of_start(GArray *reasons, const TpnPlan *plan, guint index)
{
    const TpnTask *task = tpn_plan_task(plan, index);
    TpnDelays delays = tpn_find_delays(plan, index);
    tell_of_obstacles(reasons, plan, task, &delays);
    g_autofree char *slack = span(plan, task->start - delays.earliest);
    if (task->start > delays.earliest)
        say(reasons, TPN_NONE,
            task->kind == TPN_OCCURRENCE_PINNED
                ? _("Without the pin it could start %s earlier")
                : _("Could start %s earlier: all that it needs is free by then"),
            slack);
    tell_of_readiness(reasons, plan, task);
}

static void tell_of_fixing(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    g_autofree char *start = moment(plan, task->start);
    gint64 now = plan->net->now;
    g_autofree char *left =
        span(plan, task->end - now - tpn_pause_count(&task->pause, now, task->end));
    if (task->kind == TPN_OCCURRENCE_PINNED)
        say(reasons, TPN_NONE, _("Is pinned to start at %s"), start);
    else if (task->kind == TPN_OCCURRENCE_DONE)
        say(reasons, TPN_NONE, "%s", _("Is a record of work that is done"));
    else if (task->kind == TPN_OCCURRENCE_RUNNING)
        say(reasons, TPN_NONE, _("Is a record of work that is running now, with %s left"), left);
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
        else if (next->awaited == TPN_NONE || next->need != TPN_NEED_TAKE)
            /* Translators: a resource, a length of time, and an operation */
            say(reasons, blockage->next, _("Then blocks %s for %s, until %s starts"), held, length,
                next->label);
        else
            /* Translators: a resource, a length of time, another resource, and a job */
            say(reasons, next->supplier, _("Then blocks %s for %s, waiting for %s from %s"), held,
                length, tpn_plan_awaited_label(plan, next->awaited), name_supplier(plan, next));
    }
}

GArray *tpn_why_task(const TpnPlan *plan, guint task)
{
    GArray *reasons = new_reasons();
    const TpnTask *own = tpn_plan_task(plan, task);
    const TpnUse *use = own->use != TPN_NONE ? tpn_plan_use(plan, own->use) : NULL;
    tell_of_fixing(reasons, plan, own);
    /* Work on a resource that the job took earlier has done its waiting then. */
    if (use != NULL && use->task == task && use->holding.taker < task && own->start == own->ready &&
        !tpn_task_is_record(own)) {
        TpnDelays delays = tpn_find_delays(plan, use->holding.taker);
        tell_of_obstacles(reasons, plan, tpn_plan_task(plan, use->holding.taker), &delays);
    }
    if (!tpn_task_is_record(own))
        tell_of_start(reasons, plan, task);
    tpn_tell_of_pause(reasons, plan, own);
    if (use != NULL)
        tell_of_blockages(reasons, plan, use, task);
    return reasons;
}
