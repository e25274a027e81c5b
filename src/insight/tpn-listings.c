#include "tpn-listings.h"

#include "tpn-notes.h"

#include <glib/gi18n.h>

/* Scripts count on these. Further ones come after them, and only in plans that fill them. */
#define N_OPERATION_COLUMNS 11

static GArray *new_noted(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TpnNoted));
}

static void add_row(TpnListing *listing, GArray *noted, guint key, TpnNoted owners,
                    const TpnDatum *fields)
{
    tpn_listing_add(listing, key, fields);
    g_array_append_val(noted, owners);
}

static TpnDatum span_if(gboolean is_shown, gint64 steps)
{
    return is_shown ? tpn_span_datum((double)steps) : (TpnDatum){0};
}

static TpnDatum tardiness_of(const TpnJob *job)
{
    TpnDatum field = span_if(job->tardiness > 0, job->tardiness);
    field.tone = TPN_TONE_BAD;
    return field;
}

/* What sets a task apart from ordinary planned work. */
static TpnDatum status_of(const TpnPlan *plan, guint task)
{
    if (task == TPN_NONE)
        return (TpnDatum){0};
    const TpnTask *own = tpn_plan_task(plan, task);
    const char *const words[] = {
        [TPN_OCCURRENCE_PLANNED] = own->changes != TPN_NONE ? _("Changeover") : NULL,
        [TPN_OCCURRENCE_PINNED] = C_("operation", "Pinned"),
        [TPN_OCCURRENCE_DONE] = C_("operation", "Done"),
        [TPN_OCCURRENCE_RUNNING] = C_("operation", "Running"),
    };
    return tpn_text_datum(words[own->kind]);
}

static TpnDatum pause_of(const TpnPlan *plan, guint task)
{
    gint64 paused = task != TPN_NONE ? tpn_plan_task(plan, task)->paused : 0;
    return span_if(paused > 0, paused);
}

TpnListing *tpn_list_jobs(const TpnPlan *plan)
{
    const char *const columns[] = {
        _("Job"),       _("Release"), _("Start"),  _("End"),    _("Due"), _("Late by"),
        _("Flow time"), _("Waiting"), _("Weight"), _("Paused"), NULL};
    TpnListing *listing = tpn_listing_new(_("Jobs"), &plan->net->time, columns);
    g_autoptr(GArray) noted = new_noted();
    gboolean has_releases = FALSE;
    gboolean has_weights = FALSE;
    for (guint j = 0; j < plan->jobs->len; j++) {
        if (tpn_plan_job(plan, j)->is_support)
            continue;
        has_releases |= tpn_plan_job(plan, j)->entity->release > 0;
        has_weights |= tpn_plan_job(plan, j)->entity->weight != 1;
    }
    for (guint j = 0; j < plan->jobs->len; j++) {
        const TpnJob *job = tpn_plan_job(plan, j);
        gboolean works = job->last != TPN_NONE;
        const TpnDatum fields[] = {
            tpn_text_datum(job->label),
            tpn_moment_datum(has_releases ? job->entity->release : TPN_UNSET),
            tpn_moment_datum(works ? job->start : TPN_UNSET),
            tpn_moment_datum(works ? job->completion : TPN_UNSET),
            tpn_due_datum(job->entity->due),
            tardiness_of(job),
            span_if(works, job->flow),
            span_if(works, job->waiting),
            {has_weights ? TPN_DATUM_COUNT : TPN_DATUM_EMPTY, (double)job->entity->weight},
            span_if(job->paused > 0, job->paused),
        };
        if (!job->is_support)
            add_row(listing, noted, j, (TpnNoted){j, TPN_NONE}, fields);
    }
    tpn_listing_add_notes(listing, listing->n_columns, plan, noted);
    tpn_listing_drop_empty_columns(listing, 0);
    return listing;
}

static int compare_lateness(gconstpointer a, gconstpointer b, gpointer plan)
{
    return tpn_compare(tpn_plan_job(plan, *(const guint *)b)->tardiness,
                       tpn_plan_job(plan, *(const guint *)a)->tardiness);
}

TpnListing *tpn_list_late_jobs(const TpnPlan *plan)
{
    const char *const columns[] = {_("Job"),     _("Due"),          _("End"),        _("Late by"),
                                   _("Waiting"), _("Longest wait"), _("Waited for"), NULL};
    TpnListing *listing = tpn_listing_new(_("Late jobs"), &plan->net->time, columns);
    g_autoptr(GArray) noted = new_noted();
    g_autoptr(GArray) late = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint j = 0; j < plan->jobs->len; j++)
        if (tpn_plan_job(plan, j)->tardiness > 0)
            g_array_append_val(late, j);
    g_array_sort_with_data(late, compare_lateness, (gpointer)plan);
    for (guint i = 0; i < late->len; i++) {
        guint j = g_array_index(late, guint, i);
        const TpnJob *job = tpn_plan_job(plan, j);
        const TpnTask *worst =
            job->longest_wait != TPN_NONE ? tpn_plan_task(plan, job->longest_wait) : NULL;
        const TpnDatum fields[] = {
            tpn_text_datum(job->label),
            tpn_due_datum(job->entity->due),
            tpn_moment_datum(job->completion),
            tardiness_of(job),
            tpn_span_datum((double)job->waiting),
            span_if(worst != NULL, worst != NULL ? worst->possible - worst->ready : 0),
            tpn_text_datum(worst != NULL ? tpn_plan_awaited_label(plan, worst->awaited) : NULL),
        };
        add_row(listing, noted, j, (TpnNoted){j, TPN_NONE}, fields);
    }
    tpn_listing_add_notes(listing, listing->n_columns, plan, noted);
    tpn_listing_drop_empty_columns(listing, 0);
    return listing;
}

TpnListing *tpn_list_resources(const TpnPlan *plan)
{
    const char *const columns[] = {_("Resource"),    _("Units"),   _("Operations"),
                                   _("Utilisation"), _("Blocked"), _("Jobs wait for it"),
                                   _("Changeovers"), NULL};
    TpnListing *listing = tpn_listing_new(_("Resources"), &plan->net->time, columns);
    for (guint r = 0; r < plan->resources->len; r++) {
        const TpnResource *resource = tpn_plan_resource(plan, r);
        const TpnDatum fields[] = {
            tpn_text_datum(resource->label),
            {TPN_DATUM_COUNT, (double)resource->capacity},
            {TPN_DATUM_COUNT, resource->n_uses},
            {TPN_DATUM_SHARE, resource->utilisation},
            {plan->blockages->len > 0 ? TPN_DATUM_SHARE : TPN_DATUM_EMPTY, resource->blocked},
            tpn_span_datum((double)resource->queueing),
            {resource->changing > 0 ? TPN_DATUM_SHARE : TPN_DATUM_EMPTY, resource->changing},
        };
        if (resource->n_uses > 0 || !plan->is_on_floor)
            tpn_listing_add(listing, r, fields);
    }
    tpn_listing_drop_empty_columns(listing, 0);
    return listing;
}

TpnListing *tpn_list_operations(const TpnPlan *plan)
{
    const char *const columns[] = {
        _("Job"),        _("Operation"), _("Resource"),   _("Start"), _("End"),
        _("Duration"),   _("Waiting"),   _("Waited for"), _("Due"),   _("Job late by"),
        _("Transition"), _("Paused"),    _("Status"),     NULL};
    TpnListing *listing = tpn_listing_new(_("Operations"), &plan->net->time, columns);
    g_autoptr(GArray) noted = new_noted();
    for (guint t = 0; t < plan->tasks->len; t++) {
        const TpnTask *task = tpn_plan_task(plan, t);
        const TpnJob *job = tpn_plan_job(plan, task->job);
        g_autofree char *resources = tpn_plan_task_resources(plan, t);
        const TpnDatum fields[] = {
            tpn_text_datum(job->label),
            tpn_text_datum(task->label),
            tpn_text_datum(resources),
            tpn_moment_datum(task->start),
            tpn_moment_datum(task->end),
            tpn_span_datum((double)tpn_task_work(task)),
            tpn_span_datum((double)(task->start - task->ready)),
            tpn_text_datum(task->awaited != TPN_NONE ? tpn_plan_awaited_label(plan, task->awaited)
                                                     : NULL),
            tpn_due_datum(job->entity->due),
            tardiness_of(job),
            tpn_text_datum(tpn_net_transition(plan->net, task->transition)->node.id),
            pause_of(plan, t),
            status_of(plan, t),
        };
        add_row(listing, noted, t, (TpnNoted){task->job, t}, fields);
    }
    tpn_listing_add_notes(listing, listing->n_columns, plan, noted);
    tpn_listing_drop_empty_columns(listing, N_OPERATION_COLUMNS);
    return listing;
}

gboolean tpn_work_is_listed_by_job(const TpnPlan *plan)
{
    return plan->is_on_floor || plan->uses->len == 0;
}

guint tpn_count_work_lists(const TpnPlan *plan)
{
    return tpn_work_is_listed_by_job(plan) ? plan->jobs->len : plan->resources->len;
}

const char *tpn_work_list_title(const TpnPlan *plan, guint index)
{
    return tpn_work_is_listed_by_job(plan) ? tpn_plan_job(plan, index)->label
                                           : tpn_plan_resource(plan, index)->label;
}

static void add_work_of_job(TpnListing *listing, GArray *noted, const TpnPlan *plan, guint index,
                            guint skipped)
{
    const TpnJob *job = tpn_plan_job(plan, index);
    for (guint i = 0; i < job->tasks->len; i++) {
        guint t = g_array_index(job->tasks, guint, i);
        const TpnTask *task = tpn_plan_task(plan, t);
        const TpnDatum fields[] = {
            tpn_text_datum(job->label),
            tpn_moment_datum(task->start),
            tpn_moment_datum(task->end),
            tpn_text_datum(task->label),
            span_if(task->start > task->ready, task->start - task->ready),
            pause_of(plan, t),
            status_of(plan, t),
        };
        add_row(listing, noted, t, (TpnNoted){index, t}, fields + skipped);
    }
}

/* An operator's list names the machine, and a machine's the operator. */
static char *name_partners(const TpnPlan *plan, const TpnUse *use)
{
    GString *text = g_string_new(NULL);
    if (use->task == TPN_NONE)
        return g_string_free(text, FALSE);
    guint transition = tpn_plan_task(plan, use->task)->transition;
    /* Without hours or notes, the list keeps the columns that scripts count on. */
    gboolean has_column =
        tpn_list_length(plan->net->calendars) > 0 ||
        tpn_list_length(tpn_plan_job(plan, use->holding.subnet)->entity->notes) > 0;
    TpnShares shares = tpn_resources_occupied_by(plan->invariants, transition);
    guint last = TPN_NONE;
    for (const TpnShare *share = shares.begin; has_column && share < shares.end; share++) {
        guint other = tpn_plan_resource_of(plan, share->resource);
        if (other != use->resource && other != last)
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "",
                                   tpn_plan_resource(plan, other)->label);
        last = other;
    }
    return g_string_free(text, FALSE);
}

static void add_work_of_resource(TpnListing *listing, GArray *noted, const TpnPlan *plan,
                                 guint index, guint skipped)
{
    const TpnResource *resource = tpn_plan_resource(plan, index);
    for (guint u = resource->first_use; u < resource->first_use + resource->n_uses; u++) {
        const TpnUse *use = tpn_plan_use(plan, u);
        const TpnJob *job = tpn_plan_job(plan, use->holding.subnet);
        g_autofree char *partners = name_partners(plan, use);
        const TpnDatum fields[] = {
            tpn_text_datum(resource->label),
            tpn_moment_datum(use->holding.start),
            tpn_moment_datum(use->holding.end),
            tpn_text_datum(job->label),
            tpn_text_datum(use->task != TPN_NONE ? tpn_plan_task(plan, use->task)->label : NULL),
            tpn_text_datum(partners),
            {use->holding.tokens > 1 ? TPN_DATUM_COUNT : TPN_DATUM_EMPTY,
             (double)use->holding.tokens},
            span_if(use->blocked > 0, use->blocked),
            tpn_due_datum(job->entity->due),
            tardiness_of(job),
            pause_of(plan, use->task),
            status_of(plan, use->pinned != TPN_NONE ? use->pinned : use->task),
        };
        add_row(listing, noted, use->task, (TpnNoted){use->holding.subnet, use->task},
                fields + skipped);
    }
}

/* One list leaves out the first column, which would repeat its title. */
static TpnListing *list_work(const TpnPlan *plan, const char *title, guint first, guint end,
                             guint skipped)
{
    const char *const of_job[] = {_("Job"),          _("Start"),  _("End"),    _("Operation"),
                                  _("Waits before"), _("Paused"), _("Status"), NULL};
    const char *const of_resource[] = {_("Resource"),
                                       _("Start"),
                                       _("End"),
                                       _("Job"),
                                       _("Operation"),
                                       C_("resources", "With"),
                                       _("Units"),
                                       _("Blocked"),
                                       _("Due"),
                                       _("Job late by"),
                                       _("Paused"),
                                       _("Status"),
                                       NULL};
    gboolean by_job = tpn_work_is_listed_by_job(plan);
    TpnListing *listing =
        tpn_listing_new(title, &plan->net->time, (by_job ? of_job : of_resource) + skipped);
    g_autoptr(GArray) noted = new_noted();
    for (guint index = first; index < end; index++)
        (by_job ? add_work_of_job : add_work_of_resource)(listing, noted, plan, index, skipped);
    /* What is made stands right after the operation. */
    tpn_listing_add_notes(listing, (by_job ? 4 : 5) - skipped, plan, noted);
    tpn_listing_drop_empty_columns(listing, 0);
    return listing;
}

TpnListing *tpn_list_work(const TpnPlan *plan, guint index)
{
    return list_work(plan, tpn_work_list_title(plan, index), index, index + 1, 1);
}

TpnListing *tpn_list_all_work(const TpnPlan *plan)
{
    return list_work(plan, _("Work lists"), 0, tpn_count_work_lists(plan), 0);
}
