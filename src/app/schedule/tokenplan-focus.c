#include "tokenplan-focus.h"
#include "tpn-notes.h"

#include <glib/gi18n.h>

static guint find_firing(const TpnPlan *plan, guint transition, const TokenplanInquiry *inquiry)
{
    const GArray *tasks =
        tpn_plan_job(plan, tpn_subnet_of_transition(plan->net, transition))->tasks;
    guint found = TPN_NONE;
    for (guint i = 0; i < tasks->len; i++) {
        const TpnTask *task = tpn_plan_task(plan, g_array_index(tasks, guint, i));
        if (task->transition != transition || (found != TPN_NONE && task->start != inquiry->start))
            continue;
        found = g_array_index(tasks, guint, i);
        if (found == inquiry->task && task->start == inquiry->start)
            break;
    }
    return found;
}

static void read_selection(TokenplanFocus *self, const TpnPlan *plan,
                           const TokenplanContent *content, const TokenplanInquiry *inquiry)
{
    guint node = content->selected_glyph;
    guint n_places = plan->net->places->len;
    if (node < n_places)
        self->resource = plan->resource_of_place[node];
    else if (node - n_places < plan->net->transitions->len)
        self->task = find_firing(plan, node - n_places, inquiry);
    if (self->task != TPN_NONE)
        self->job = tpn_plan_task(plan, self->task)->job;
    else if (self->resource == TPN_NONE && content->selected_subnet < plan->jobs->len)
        self->job = content->selected_subnet;
}

static void add_notes(TokenplanFocus *self, const TpnPlan *plan)
{
    g_autofree char *notes = tpn_plan_notes(plan, self->job, self->task, "\n");
    g_autofree char *subtitle = self->subtitle;
    self->subtitle = *notes != '\0' && subtitle != NULL ? g_strjoin("\n", subtitle, notes, NULL)
                                                        : g_steal_pointer(&subtitle);
}

static void explain_task(TokenplanFocus *self, const TpnPlan *plan)
{
    const TpnTask *task = tpn_plan_task(plan, self->task);
    g_autofree char *stretch = tpn_describe_stretch(plan, task->start, task->end);
    g_autofree char *resources = tpn_plan_task_resources(plan, self->task);
    self->title = tpn_task_title(plan, self->task);
    self->subtitle = *resources != '\0' ? g_strdup_printf("%s · %s", resources, stretch)
                                        : g_steal_pointer(&stretch);
    self->reasons = tpn_why_task(plan, self->task);
    self->anchor = self->task;
    add_notes(self, plan);
}

static void explain_job(TokenplanFocus *self, const TpnPlan *plan)
{
    const TpnJob *job = tpn_plan_job(plan, self->job);
    self->title = g_strdup(job->label);
    if (job->last != TPN_NONE)
        self->subtitle = tpn_describe_stretch(plan, job->start, job->completion);
    self->reasons = tpn_why_job(plan, self->job);
    self->anchor = job->last;
    add_notes(self, plan);
}

static void light_job(TokenplanFocus *self, const TpnPlan *plan)
{
    const TpnJob *job = tpn_plan_job(plan, self->job);
    if (self->task != TPN_NONE || job->tardiness == 0 || plan->is_tentative) {
        tpn_emphasis_trace_route(self->emphasis, plan, self->job);
        return;
    }
    g_autoptr(GArray) chain = tpn_find_chain(plan, job->last);
    tpn_emphasis_trace_chain(self->emphasis, plan, chain);
    tpn_emphasis_light(self->emphasis, plan, job->tasks);
}

static void light_resource(TokenplanFocus *self, const TpnPlan *plan)
{
    const TpnResource *resource = tpn_plan_resource(plan, self->resource);
    g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint u = resource->first_use; u < resource->first_use + resource->n_uses; u++)
        if (tpn_plan_use(plan, u)->task != TPN_NONE)
            g_array_append_val(tasks, tpn_plan_use(plan, u)->task);
    tpn_emphasis_light(self->emphasis, plan, tasks);
}

static void search(TokenplanFocus *self, const TpnPlan *plan, const char *text)
{
    g_autoptr(GArray) matches = tpn_search_tasks(plan, text);
    tpn_emphasis_light(self->emphasis, plan, matches);
    if (self->title != NULL)
        return;
    self->title = g_strdup_printf(_("“%s”"), text);
    self->subtitle = matches->len > 0
                         ? g_strdup_printf(ngettext("%u operation matches. Enter goes to it.",
                                                    "%u operations match. Enter goes to the next.",
                                                    matches->len),
                                           matches->len)
                         : g_strdup(_("No job, operation or resource has such a name or note."));
    self->reasons = g_array_new(FALSE, FALSE, sizeof(TpnReason));
    self->anchor = matches->len > 0 ? g_array_index(matches, guint, 0) : TPN_NONE;
}

static void light_critical_path(TokenplanFocus *self, const TpnPlan *plan)
{
    g_autoptr(GArray) path = tpn_find_critical_path(plan);
    tpn_emphasis_trace_chain(self->emphasis, plan, path);
    if (self->title != NULL)
        return;
    self->title = g_strdup(_("Critical path"));
    self->subtitle = g_strdup(_("Each lit operation waits for the one before it"));
    self->reasons = tpn_why_end(plan);
}

TokenplanFocus *tokenplan_focus_new(const TpnPlan *plan, const TokenplanContent *content,
                                    const TokenplanInquiry *inquiry)
{
    TokenplanFocus *self = g_new(TokenplanFocus, 1);
    *self = (TokenplanFocus){TPN_NONE, TPN_NONE, TPN_NONE, TPN_NONE, tpn_emphasis_new()};
    if (plan == NULL)
        return self;
    if (inquiry->search == NULL || inquiry->is_selection_newer)
        read_selection(self, plan, content, inquiry);
    self->emphasis->job = self->job;
    self->emphasis->task = self->task;
    /* A tentative plan breaks the rules from which reasons follow. */
    if (plan->is_tentative) {
        if (self->job != TPN_NONE)
            light_job(self, plan);
        return self;
    }
    if (self->task != TPN_NONE) {
        explain_task(self, plan);
    } else if (self->job != TPN_NONE) {
        explain_job(self, plan);
    } else if (self->resource != TPN_NONE) {
        self->title = g_strdup(tpn_plan_resource(plan, self->resource)->label);
        self->reasons = tpn_why_resource(plan, self->resource);
    }
    if (inquiry->search != NULL)
        search(self, plan, inquiry->search);
    else if (inquiry->shows_critical_path && (self->job == TPN_NONE || self->task != TPN_NONE))
        light_critical_path(self, plan);
    else if (self->job != TPN_NONE)
        light_job(self, plan);
    else if (self->resource != TPN_NONE)
        light_resource(self, plan);
    return self;
}

void tokenplan_focus_free(TokenplanFocus *focus)
{
    tpn_emphasis_free(focus->emphasis);
    g_clear_pointer(&focus->reasons, g_array_unref);
    g_free(focus->title);
    g_free(focus->subtitle);
    g_free(focus);
}
