#include "tokenplan-schedule-pane.h"

#include "tokenplan-announce.h"
#include "tokenplan-cards.h"
#include "tokenplan-document-schedules.h"
#include "tokenplan-legend.h"
#include "tokenplan-narrow.h"
#include "tokenplan-paned.h"
#include "tokenplan-solve-status.h"
#include "tokenplan-why-view.h"
#include "tpn-figures.h"

#include <glib/gi18n.h>

#define PRESENTING_MAGNIFICATION 1.5
/* The chart's share of the height above the tables, at first. */
#define CHART_SHARE 0.42
#define WIDTH_FOR_LABELS 1200

struct _TokenplanSchedulePane {
    AdwBin parent_instance;
    TokenplanShownPlans *shown_plans;
    gboolean is_alone;
    gboolean is_presenting;
    gboolean shows_tables;
    gboolean was_solving;

    TokenplanCards *cards;
    GtkLabel *headline;
    GtkStack *remarks;
    GtkLabel *details;
    TokenplanWhyView *why_line;
    GtkWidget *solve_tools;
    TokenplanSolveStatus *solve_status;
    TokenplanPlanMenu *plan_menu;
    GtkWidget *grouping_buttons;
    GtkWidget *chart_tools;
    GtkMenuButton *legend_button;
    GtkEditable *search_entry;
    GtkStack *stack;
    GtkLabel *message;
    GtkWidget *solve_button;
    GtkPaned *paned;
    TokenplanGanttView *chart;
    GtkWidget *lower_part;
    TokenplanTables *tables;
    TokenplanWhyView *why_panel;
};

G_DEFINE_FINAL_TYPE(TokenplanSchedulePane, tokenplan_schedule_pane, ADW_TYPE_BIN)

static const TokenplanContent *content_of(TokenplanSchedulePane *self)
{
    return tokenplan_document_content(tokenplan_shown_plans_get_document(self->shown_plans));
}

static char *make_headline(const TokenplanContent *content, const TpnPlan *plan)
{
    if (plan != NULL)
        return plan->is_tentative ? g_strdup(_("Tentative Plan")) : tpn_plan_headline(plan);
    if (content->is_solving)
        return g_strdup(_("Solving…"));
    if (content->schedule == NULL)
        return g_strdup(_("No Plan Yet"));
    if (content->misfit != NULL || content->schedule->is_out_of_date)
        return g_strdup(_("Out of Date"));
    return g_strdup(content->schedule->status == TPN_STATUS_INFEASIBLE ? _("No Plan Is Possible")
                                                                       : _("No Plan Was Found"));
}

static char *make_details(const TpnPlan *plan, const TpnPlan *baseline, gboolean has_cards)
{
    if (plan == NULL || plan->is_tentative)
        return g_strdup(plan != NULL ? _("Red marks where a resource is used too often") : "");
    if (baseline != NULL)
        return tpn_describe_gain(plan, baseline);
    TpnFigures figures = tpn_figures_of(plan);
    g_autofree char *end = tpn_time_scale_describe_moment(&plan->net->time, (double)plan->end);
    g_autofree char *quality = plan->schedule->is_out_of_date
                                   ? tpn_plan_quality(plan)
                                   : tpn_schedule_describe_quality(plan->schedule);
    GString *text = g_string_new(NULL);
    if (quality != NULL && !has_cards)
        g_string_printf(text, "%s · ", quality);
    if (figures.n_due > 0 && !has_cards) {
        g_string_append_printf(text, _("%u of %u late"), figures.n_late, figures.n_due);
        g_string_append(text, " · ");
    }
    g_string_append_printf(text, _("Ends at %s"), end);
    if (plan->schedule->repaired)
        g_string_append_printf(text, " · %s", _("Repaired from a tentative plan"));
    return g_string_free(text, FALSE);
}

static char *make_message(const TokenplanContent *content, gboolean is_alone)
{
    if (content->is_solving)
        return g_strdup(_("Looking for a first plan"));
    if (content->net->plant != NULL && content->schedule == NULL)
        return g_strdup(_("Solve to see the plan here."));
    if (content->net->plant != NULL &&
        (content->misfit != NULL || content->schedule->is_out_of_date))
        return g_strdup(_("The plant has changed. Solve again to see its plan."));
    if (content->schedule == NULL)
        return g_strdup(_("Solve the net to see its plan here."));
    /* The rule is in the words of the net, so it is given only below the net. */
    if (content->misfit != NULL && is_alone)
        return g_strdup(_("The plant has changed, and this plan no longer fits. Solve again."));
    if (content->misfit != NULL)
        return g_strdup_printf(_("This plan no longer fits the net: %s. Solve again."),
                               content->misfit);
    if (content->schedule->is_out_of_date)
        return g_strdup(_("No plan was found, but the net has changed since. Solve again."));
    return g_strdup(content->schedule->reason != NULL ? content->schedule->reason : "");
}

static void update_visibility(TokenplanSchedulePane *self)
{
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self->shown_plans);
    gboolean is_tentative = plan != NULL && plan->is_tentative;
    gboolean has_figures = plan != NULL && !is_tentative && self->is_alone;
    gboolean has_panel = has_figures && self->shows_tables && !self->is_presenting;
    gboolean is_asking =
        !has_panel && tokenplan_shown_plans_get_focus(self->shown_plans)->title != NULL;
    gtk_widget_set_visible(GTK_WIDGET(self->cards), has_figures);
    gtk_widget_set_visible(GTK_WIDGET(self->headline), !has_figures);
    gtk_stack_set_visible_child_name(self->remarks, is_asking ? "why" : "details");
    gtk_widget_set_visible(GTK_WIDGET(self->plan_menu), !self->is_presenting && !is_tentative);
    gtk_widget_set_visible(self->solve_tools, !self->is_presenting);
    gtk_widget_set_visible(self->grouping_buttons,
                           plan != NULL && plan->uses->len > 0 && !self->is_presenting);
    /* A search needs their room, to say how it goes. */
    gtk_widget_set_visible(self->chart_tools,
                           has_figures && !self->is_presenting && !content_of(self)->is_solving);
    tokenplan_paned_show_child(self->paned, self->lower_part, has_panel);
    gtk_widget_set_visible(self->solve_button,
                           !content_of(self)->is_solving && !self->is_presenting && self->is_alone);
}

static void update(TokenplanSchedulePane *self)
{
    const TokenplanContent *content = content_of(self);
    const TpnPlan *plan = tokenplan_shown_plans_get_charted(self->shown_plans);
    g_autofree char *headline = make_headline(content, plan);
    const TpnPlan *baseline = tokenplan_shown_plans_get_baseline(self->shown_plans);
    g_autofree char *details = make_details(plan, baseline, self->is_alone);
    g_autofree char *message = make_message(content, self->is_alone);
    g_autofree char *tooltip =
        g_strjoin("\n", details, content->schedule != NULL ? content->schedule->note : NULL, NULL);
    gtk_label_set_text(self->headline, headline);
    gtk_label_set_text(self->details, details);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->details), g_strstrip(tooltip));
    gtk_label_set_text(self->message, message);
    gtk_stack_set_visible_child_name(self->stack, plan != NULL ? "chart" : "message");
    if (plan != NULL && !plan->is_tentative && self->is_alone)
        tokenplan_cards_show(self->cards, plan, baseline);
    update_visibility(self);
}

static void announce_result(TokenplanSchedulePane *self)
{
    gboolean has_ended = self->was_solving && !content_of(self)->is_solving;
    self->was_solving = content_of(self)->is_solving;
    if (!has_ended)
        return;
    GtkLabel *rest = content_of(self)->timeline != NULL ? self->details : self->message;
    g_autofree char *text =
        g_strjoin(" · ", gtk_label_get_text(self->headline), gtk_label_get_text(rest), NULL);
    tokenplan_announce(self, text);
}

void tokenplan_schedule_pane_arrange(TokenplanSchedulePane *self, gboolean is_alone,
                                     gboolean is_presenting)
{
    self->is_alone = is_alone;
    self->is_presenting = is_presenting;
    tokenplan_gantt_view_set_magnification(self->chart,
                                           is_presenting ? PRESENTING_MAGNIFICATION : 1);
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    gboolean is_placed = FALSE;
    g_object_get(self->paned, "position-set", &is_placed, NULL);
    if (is_alone && !is_placed && window != NULL && gtk_widget_get_height(GTK_WIDGET(window)) > 0)
        gtk_paned_set_position(self->paned,
                               (int)(CHART_SHARE * gtk_widget_get_height(GTK_WIDGET(window))) - 30);
    if (!is_alone || is_presenting)
        gtk_editable_set_text(self->search_entry, "");
    update(self);
}

void tokenplan_schedule_pane_show_tables(TokenplanSchedulePane *self, gboolean shown)
{
    self->shows_tables = shown;
    update_visibility(self);
}

void tokenplan_schedule_pane_begin_search(TokenplanSchedulePane *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->search_entry));
}

static void make_legend(GtkMenuButton *button, gpointer data)
{
    const TpnGantt *gantt = tokenplan_gantt_view_get_gantt(TOKENPLAN_SCHEDULE_PANE(data)->chart);
    if (gantt != NULL)
        gtk_menu_button_set_popover(button, tokenplan_legend_new(gantt));
}

static void on_search_changed(TokenplanSchedulePane *self)
{
    tokenplan_shown_plans_search(self->shown_plans, gtk_editable_get_text(self->search_entry));
}

static void on_next_match(TokenplanSchedulePane *self)
{
    tokenplan_shown_plans_select_next_match(self->shown_plans, TRUE);
}

static void on_previous_match(TokenplanSchedulePane *self)
{
    tokenplan_shown_plans_select_next_match(self->shown_plans, FALSE);
}

static void on_stop_search(TokenplanSchedulePane *self)
{
    gtk_editable_set_text(self->search_entry, "");
    gtk_widget_grab_focus(GTK_WIDGET(self->chart));
}

void tokenplan_schedule_pane_bind(TokenplanSchedulePane *self, TokenplanShownPlans *shown_plans,
                                  TokenplanPlayer *player)
{
    TokenplanDocument *document = tokenplan_shown_plans_get_document(shown_plans);
    self->shown_plans = shown_plans;
    tokenplan_gantt_view_bind(self->chart, shown_plans, player);
    tokenplan_solve_status_bind(self->solve_status, document);
    tokenplan_plan_menu_bind(self->plan_menu, document);
    tokenplan_tables_bind(self->tables, shown_plans, self->chart);
    tokenplan_why_view_bind(self->why_line, shown_plans, TRUE);
    tokenplan_why_view_bind(self->why_panel, shown_plans, FALSE);
    g_signal_connect_object(shown_plans, "plan-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "progress", G_CALLBACK(announce_result), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(shown_plans, "focus-changed", G_CALLBACK(update_visibility), self,
                            G_CONNECT_SWAPPED);
    update(self);
}

TokenplanGanttView *tokenplan_schedule_pane_get_chart(TokenplanSchedulePane *self)
{
    return self->chart;
}

TokenplanPlanMenu *tokenplan_schedule_pane_get_menu(TokenplanSchedulePane *self)
{
    return self->plan_menu;
}

TokenplanTables *tokenplan_schedule_pane_get_tables(TokenplanSchedulePane *self)
{
    return self->tables;
}

static void tokenplan_schedule_pane_class_init(TokenplanSchedulePaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(TOKENPLAN_TYPE_CARDS);
    g_type_ensure(TOKENPLAN_TYPE_GANTT_VIEW);
    g_type_ensure(TOKENPLAN_TYPE_PLAN_MENU);
    g_type_ensure(TOKENPLAN_TYPE_SOLVE_STATUS);
    g_type_ensure(TOKENPLAN_TYPE_TABLES);
    g_type_ensure(TOKENPLAN_TYPE_WHY_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-schedule-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, cards);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, headline);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, remarks);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, details);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, why_line);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, solve_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, solve_status);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, plan_menu);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, grouping_buttons);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, chart_tools);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, legend_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, search_entry);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, stack);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, message);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, solve_button);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, paned);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, chart);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, lower_part);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, tables);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, why_panel);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_next_match);
    gtk_widget_class_bind_template_callback(widget_class, on_previous_match);
    gtk_widget_class_bind_template_callback(widget_class, on_stop_search);
}

static void tokenplan_schedule_pane_init(TokenplanSchedulePane *self)
{
    self->shows_tables = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->legend_button, make_legend, self, NULL);
    tokenplan_shed_labels_when_narrow(gtk_widget_get_parent(self->chart_tools), WIDTH_FOR_LABELS);
}
