#include "tokenplan-shown-plans.h"

#include "tokenplan-document-schedules.h"

struct _TokenplanShownPlans {
    GObject parent_instance;
    TokenplanDocument *document;
    TpnSchedule *compared;
    TpnSchedule *shown;
    guint shown_index; /* among the kept schedules, when last seen; or TPN_NONE */
    guint n_kept;

    TpnPlan *plan;
    TpnPlan *tentative;
    TpnPlan *baseline;
    gboolean has_tried_baseline;

    TokenplanInquiry inquiry;
    TokenplanFocus *focus;
};

G_DEFINE_FINAL_TYPE(TokenplanShownPlans, tokenplan_shown_plans, G_TYPE_OBJECT)

static guint plan_changed_signal;
static guint focus_changed_signal;

static const TokenplanContent *content_of(TokenplanShownPlans *self)
{
    return tokenplan_document_content(self->document);
}

static void refocus(TokenplanShownPlans *self)
{
    g_clear_pointer(&self->focus, tokenplan_focus_free);
    g_signal_emit(self, focus_changed_signal, 0);
}

static void drop_plans(TokenplanShownPlans *self)
{
    g_clear_pointer(&self->focus, tokenplan_focus_free);
    g_clear_pointer(&self->plan, tpn_plan_free);
    g_clear_pointer(&self->tentative, tpn_plan_free);
    g_clear_pointer(&self->baseline, tpn_plan_free);
    self->has_tried_baseline = FALSE;
}

static void replan(TokenplanShownPlans *self)
{
    drop_plans(self);
    TpnSchedule *shown = content_of(self)->schedule;
    if (shown != self->shown) {
        g_clear_pointer(&self->shown, tpn_schedule_unref);
        self->shown = shown != NULL ? tpn_schedule_ref(shown) : NULL;
        self->shown_index = tokenplan_document_find_schedule(self->document, shown);
    }
    g_signal_emit(self, plan_changed_signal, 0);
    refocus(self);
}

/* Renaming, deleting and their undoing all change the list under what is shown. */
static void follow_kept_schedules(TokenplanShownPlans *self)
{
    const TokenplanContent *content = content_of(self);
    const GPtrArray *kept = content->net->schedules;
    guint index = tokenplan_document_shown_index(self->document);
    gboolean is_gone = index == TPN_NONE && self->shown_index != TPN_NONE;
    gboolean is_back = content->schedule == NULL && self->n_kept == 0 && !content->is_solving;
    guint near = MIN(self->shown_index, kept->len - 1);
    self->shown_index = index;
    self->n_kept = kept->len;
    if (is_gone || is_back)
        tokenplan_document_show(self->document, kept->len > 0 ? kept->pdata[near] : NULL);
    if (self->compared != NULL &&
        tokenplan_document_find_schedule(self->document, self->compared) == TPN_NONE)
        tokenplan_shown_plans_compare_with(self, NULL);
}

static void follow_selection(TokenplanShownPlans *self)
{
    const TokenplanContent *content = content_of(self);
    if (content->selected_subnet != TPN_NONE || content->selected_glyph != TPN_NONE)
        self->inquiry.is_selection_newer = TRUE;
    refocus(self);
}

TokenplanShownPlans *tokenplan_shown_plans_new(TokenplanDocument *document)
{
    TokenplanShownPlans *self = g_object_new(TOKENPLAN_TYPE_SHOWN_PLANS, NULL);
    self->document = g_object_ref(document);
    self->shown_index = TPN_NONE;
    replan(self);
    self->n_kept = content_of(self)->net->schedules->len;
    g_signal_connect_object(document, "edited", G_CALLBACK(replan), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(replan), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_kept_schedules), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "selected", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    return self;
}

TokenplanDocument *tokenplan_shown_plans_get_document(TokenplanShownPlans *self)
{
    return self->document;
}

const TpnPlan *tokenplan_shown_plans_get_plan(TokenplanShownPlans *self)
{
    const TokenplanContent *content = content_of(self);
    if (self->plan == NULL && content->timeline != NULL)
        self->plan = tpn_plan_new(content->net, content->schedule, NULL);
    return self->plan;
}

const TpnPlan *tokenplan_shown_plans_get_charted(TokenplanShownPlans *self)
{
    TpnSchedule *tentative = tokenplan_document_get_tentative(self->document);
    if (tentative == NULL)
        return tokenplan_shown_plans_get_plan(self);
    if (self->tentative == NULL)
        self->tentative = tpn_plan_new_tentative(content_of(self)->net, tentative);
    return self->tentative;
}

void tokenplan_shown_plans_compare_with(TokenplanShownPlans *self, TpnSchedule *schedule)
{
    if (schedule == self->compared)
        return;
    g_clear_pointer(&self->compared, tpn_schedule_unref);
    self->compared = schedule != NULL ? tpn_schedule_ref(schedule) : NULL;
    replan(self);
}

TpnSchedule *tokenplan_shown_plans_get_compared(TokenplanShownPlans *self)
{
    return self->compared;
}

const TpnPlan *tokenplan_shown_plans_get_baseline(TokenplanShownPlans *self)
{
    if (self->compared == NULL || self->compared == content_of(self)->schedule ||
        tokenplan_document_playable(self->document) == NULL)
        return NULL;
    if (!self->has_tried_baseline)
        self->baseline = tpn_plan_new(content_of(self)->net, self->compared, NULL);
    self->has_tried_baseline = TRUE;
    return self->baseline;
}

static void select_in_document(TokenplanShownPlans *self, guint job, guint node)
{
    g_signal_handlers_block_by_func(self->document, follow_selection, self);
    tokenplan_document_select(self->document, job, node);
    g_signal_handlers_unblock_by_func(self->document, follow_selection, self);
    follow_selection(self);
}

void tokenplan_shown_plans_select_task(TokenplanShownPlans *self, guint task)
{
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self);
    if (plan == NULL || task >= plan->tasks->len) {
        select_in_document(self, TPN_NONE, TPN_NONE);
        return;
    }
    const TpnTask *own = tpn_plan_task(plan, task);
    self->inquiry.start = own->start;
    self->inquiry.task = task;
    select_in_document(self, own->job, plan->net->places->len + own->transition);
}

void tokenplan_shown_plans_select_job(TokenplanShownPlans *self, guint job)
{
    select_in_document(self, job < content_of(self)->decomposition->subnets->len ? job : TPN_NONE,
                       TPN_NONE);
}

void tokenplan_shown_plans_select_resource(TokenplanShownPlans *self, guint resource)
{
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self);
    select_in_document(self, TPN_NONE,
                       plan != NULL && resource < plan->resources->len
                           ? tpn_plan_resource(plan, resource)->place
                           : TPN_NONE);
}

void tokenplan_shown_plans_show_critical_path(TokenplanShownPlans *self, gboolean shown)
{
    self->inquiry.shows_critical_path = shown;
    if (shown)
        tokenplan_document_select(self->document, TPN_NONE, TPN_NONE);
    refocus(self);
}

void tokenplan_shown_plans_search(TokenplanShownPlans *self, const char *text)
{
    g_free(self->inquiry.search);
    self->inquiry.search = g_strstrip(g_strdup(text));
    if (*self->inquiry.search == '\0')
        g_clear_pointer(&self->inquiry.search, g_free);
    self->inquiry.is_selection_newer = FALSE;
    refocus(self);
}

void tokenplan_shown_plans_select_next_match(TokenplanShownPlans *self, gboolean forward)
{
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self);
    if (plan == NULL || self->inquiry.search == NULL)
        return;
    g_autoptr(GArray) matches = tpn_search_tasks(plan, self->inquiry.search);
    guint current = tokenplan_shown_plans_get_focus(self)->task;
    guint next = forward ? 0 : matches->len - 1;
    for (guint m = 0; m < matches->len; m++)
        if (g_array_index(matches, guint, m) == current)
            next = (m + (forward ? 1 : matches->len - 1)) % matches->len;
    if (matches->len > 0)
        tokenplan_shown_plans_select_task(self, g_array_index(matches, guint, next));
}

const TokenplanFocus *tokenplan_shown_plans_get_focus(TokenplanShownPlans *self)
{
    if (self->focus == NULL)
        self->focus = tokenplan_focus_new(tokenplan_shown_plans_get_charted(self), content_of(self),
                                          &self->inquiry);
    return self->focus;
}

static void tokenplan_shown_plans_finalize(GObject *object)
{
    TokenplanShownPlans *self = TOKENPLAN_SHOWN_PLANS(object);
    drop_plans(self);
    g_clear_pointer(&self->compared, tpn_schedule_unref);
    g_clear_pointer(&self->shown, tpn_schedule_unref);
    g_clear_object(&self->document);
    g_free(self->inquiry.search);
    G_OBJECT_CLASS(tokenplan_shown_plans_parent_class)->finalize(object);
}

static void tokenplan_shown_plans_class_init(TokenplanShownPlansClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_shown_plans_finalize;
    plan_changed_signal = g_signal_new("plan-changed", TOKENPLAN_TYPE_SHOWN_PLANS,
                                       G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    focus_changed_signal = g_signal_new("focus-changed", TOKENPLAN_TYPE_SHOWN_PLANS,
                                        G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void tokenplan_shown_plans_init(TokenplanShownPlans *self)
{
}
