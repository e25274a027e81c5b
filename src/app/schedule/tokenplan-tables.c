#include "tokenplan-tables.h"

#include "tokenplan-document-schedules.h"
#include "tokenplan-listing-view.h"
#include "tokenplan-plan-menu.h"
#include "tpn-figures.h"
#include "tpn-listings.h"
#include "tpn-load.h"

#include <glib/gi18n.h>

/* A table takes longer to fill than a search takes to find a better plan. */
#define DELAY_WHILE_SOLVING_MS 1000

struct _TokenplanTables {
    AdwBin parent_instance;
    TokenplanShownPlans *shown_plans;
    GtkWidget *filled; /* the page that is up to date, or NULL */
    guint refill_source;
    guint work_index;
    guint shown_index; /* when the menu of plans to compare with was made */
    gboolean is_updating;

    GtkStack *stack;
    TokenplanListingView *jobs;
    TokenplanListingView *resources;
    TokenplanListingView *load;
    TokenplanListingView *work;
    GtkDropDown *work_choice;
    TokenplanBarList *bars;
    GtkStack *compare_stack;
    GtkMenuButton *compare_choice;

    TokenplanListingView *differences;
};

G_DEFINE_FINAL_TYPE(TokenplanTables, tokenplan_tables, ADW_TYPE_BIN)

static gboolean shows(TokenplanTables *self, gpointer page)
{
    return gtk_stack_get_visible_child(self->stack) == page;
}

static void fill_work(TokenplanTables *self, const TpnPlan *plan)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    guint count = tpn_count_work_lists(plan);
    for (guint i = 0; i < count; i++)
        gtk_string_list_append(titles, tpn_work_list_title(plan, i));
    self->work_index = self->work_index < count ? self->work_index : 0;
    self->is_updating = TRUE;
    gtk_drop_down_set_model(self->work_choice, G_LIST_MODEL(titles));
    gtk_drop_down_set_selected(self->work_choice, self->work_index);
    self->is_updating = FALSE;
    if (count > 0)
        tokenplan_listing_view_show(self->work, tpn_list_work(plan, self->work_index));
}

static void fill_comparison(TokenplanTables *self, const TpnPlan *plan)
{
    const TpnPlan *baseline = tokenplan_shown_plans_get_baseline(self->shown_plans);
    gtk_stack_set_visible_child_name(self->compare_stack, baseline != NULL ? "figures" : "offer");
    if (baseline != NULL)
        tokenplan_listing_view_show(self->differences, tpn_list_differences(plan, baseline));
}

/* The work list follows the selection to another machine. */
static void choose_work_list(TokenplanTables *self, const TpnPlan *plan,
                             const TokenplanFocus *focus)
{
    guint index = focus->resource;
    if (tpn_work_is_listed_by_job(plan)) {
        index = focus->job;
    } else if (focus->task != TPN_NONE && tpn_plan_task(plan, focus->task)->use != TPN_NONE) {
        index = tpn_plan_use(plan, tpn_plan_task(plan, focus->task)->use)->resource;
        /* A task with several resources stays in the list that it was picked from. */
        if (self->work_index < plan->resources->len) {
            const TpnResource *shown = tpn_plan_resource(plan, self->work_index);
            for (guint u = shown->first_use; u < shown->first_use + shown->n_uses; u++)
                index = tpn_plan_use(plan, u)->task == focus->task ? self->work_index : index;
        }
    }
    if (index != TPN_NONE && index != self->work_index) {
        self->work_index = index;
        self->filled = shows(self, self->work) ? NULL : self->filled;
    }
}

static void update(TokenplanTables *self)
{
    if (self->shown_plans == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        self->refill_source != 0)
        return;
    const TpnPlan *plan = tokenplan_shown_plans_get_plan(self->shown_plans);
    gboolean is_charted =
        plan != NULL && plan == tokenplan_shown_plans_get_charted(self->shown_plans);
    gtk_widget_set_sensitive(GTK_WIDGET(self), is_charted);
    if (!is_charted)
        return;
    const TokenplanFocus *focus = tokenplan_shown_plans_get_focus(self->shown_plans);
    GtkWidget *page = gtk_stack_get_visible_child(self->stack);
    if (page != self->filled) {
        if (shows(self, self->jobs))
            tokenplan_listing_view_show(self->jobs, tpn_list_jobs(plan));
        else if (shows(self, self->resources))
            tokenplan_listing_view_show(self->resources, tpn_list_resources(plan));
        else if (shows(self, self->load))
            tokenplan_listing_view_show(self->load, tpn_list_load(plan, 0, G_MAXUINT));
        else if (shows(self, self->work))
            fill_work(self, plan);
        else if (shows(self, self->compare_stack))
            fill_comparison(self, plan);
        self->filled = page;
    }
    tokenplan_listing_view_mark(self->jobs, focus->job);
    tokenplan_listing_view_mark(self->resources, focus->resource);
    tokenplan_listing_view_mark(self->load, focus->resource);
    tokenplan_listing_view_mark(self->work, focus->task);
}

static void follow_focus(TokenplanTables *self)
{
    const TpnPlan *plan = gtk_widget_get_mapped(GTK_WIDGET(self))
                              ? tokenplan_shown_plans_get_charted(self->shown_plans)
                              : NULL;
    if (plan != NULL)
        choose_work_list(self, plan, tokenplan_shown_plans_get_focus(self->shown_plans));
    update(self);
}

static gboolean on_refill(gpointer data)
{
    TokenplanTables *self = data;
    self->refill_source = 0;
    update(self);
    return G_SOURCE_REMOVE;
}

static void offer_plans(TokenplanTables *self, TokenplanDocument *document)
{
    g_autoptr(GMenuModel) menu = tokenplan_new_compare_menu(document);
    gtk_menu_button_set_menu_model(self->compare_choice, menu);
    self->shown_index = tokenplan_document_shown_index(document);
}

static void follow_shown_plan(TokenplanTables *self, TokenplanDocument *document)
{
    if (self->shown_index != tokenplan_document_shown_index(document))
        offer_plans(self, document);
}

static void follow_document(TokenplanTables *self, TokenplanDocument *document)
{
    offer_plans(self, document);
    if (self->refill_source != 0 && !tokenplan_document_content(document)->is_solving) {
        g_clear_handle_id(&self->refill_source, g_source_remove);
        update(self);
    }
}

static void follow_plan(TokenplanTables *self)
{
    self->filled = NULL;
    if (self->refill_source == 0 &&
        tokenplan_document_content(tokenplan_shown_plans_get_document(self->shown_plans))
            ->is_solving)
        self->refill_source = g_timeout_add(DELAY_WHILE_SOLVING_MS, on_refill, self);
}

static void on_page_changed(TokenplanTables *self)
{
    if (self->shown_plans == NULL)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->work_choice), shows(self, self->work));
    gtk_widget_set_visible(GTK_WIDGET(self->compare_choice), shows(self, self->compare_stack));
    update(self);
}

static void on_work_chosen(TokenplanTables *self)
{
    const TpnPlan *plan =
        self->is_updating ? NULL : tokenplan_shown_plans_get_plan(self->shown_plans);
    guint index = gtk_drop_down_get_selected(self->work_choice);
    if (plan == NULL || index >= tpn_count_work_lists(plan))
        return;
    self->work_index = index;
    tokenplan_listing_view_show(self->work, tpn_list_work(plan, index));
}

static void on_picked(TokenplanTables *self, guint key, TokenplanListingView *view)
{
    if (view == self->jobs)
        tokenplan_shown_plans_select_job(self->shown_plans, key);
    else if (view == self->resources || view == self->load)
        tokenplan_shown_plans_select_resource(self->shown_plans, key);
    else
        tokenplan_shown_plans_select_task(self->shown_plans, key);
}

TokenplanBarList *tokenplan_tables_get_bars(TokenplanTables *self)
{
    return self->bars;
}

void tokenplan_tables_bind(TokenplanTables *self, TokenplanShownPlans *shown_plans,
                           TokenplanGanttView *chart)
{
    TokenplanDocument *document = tokenplan_shown_plans_get_document(shown_plans);
    self->shown_plans = shown_plans;
    tokenplan_bar_list_bind(self->bars, shown_plans, chart);
    g_signal_connect_object(shown_plans, "plan-changed", G_CALLBACK(follow_plan), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(shown_plans, "focus-changed", G_CALLBACK(follow_focus), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_document), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(follow_shown_plan), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(self, "map", G_CALLBACK(follow_focus), NULL);
    follow_document(self, document);
}

void tokenplan_tables_show_page(TokenplanTables *self, const char *name)
{
    gtk_stack_set_visible_child_name(self->stack, name);
}

static void tokenplan_tables_dispose(GObject *object)
{
    TokenplanTables *self = TOKENPLAN_TABLES(object);
    g_clear_handle_id(&self->refill_source, g_source_remove);
    self->shown_plans = NULL;
    self->is_updating = TRUE;
    G_OBJECT_CLASS(tokenplan_tables_parent_class)->dispose(object);
}

static void tokenplan_tables_class_init(TokenplanTablesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tokenplan_tables_dispose;
    g_type_ensure(TOKENPLAN_TYPE_BAR_LIST);
    g_type_ensure(TOKENPLAN_TYPE_LISTING_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-tables.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, stack);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, jobs);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, resources);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, load);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, work);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, bars);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, work_choice);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, compare_stack);
    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, compare_choice);

    gtk_widget_class_bind_template_child(widget_class, TokenplanTables, differences);
    gtk_widget_class_bind_template_callback(widget_class, on_page_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_work_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
}

static void tokenplan_tables_init(TokenplanTables *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
