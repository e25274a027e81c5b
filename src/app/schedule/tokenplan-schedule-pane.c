#include "tokenplan-schedule-pane.h"

#include "tokenplan-gantt-view.h"

#include <glib/gi18n.h>

struct _TokenplanSchedulePane {
    AdwBin parent_instance;
    TokenplanDocument *document;
    TpnGanttGrouping grouping;

    GtkLabel *headline;
    GtkLabel *details;
    GtkProgressBar *progress;
    GtkMenuButton *chooser;
    GtkWidget *grouping_buttons;
    GtkStack *stack;
    GtkLabel *message;
    TokenplanGanttView *chart;
    TokenplanTimeBar *time_bar;
};

G_DEFINE_FINAL_TYPE(TokenplanSchedulePane, tokenplan_schedule_pane, ADW_TYPE_BIN)

static char *make_headline(const TokenplanContent *content)
{
    const TpnSchedule *schedule = content->schedule;
    if (content->timeline == NULL) {
        if (content->is_solving || schedule == NULL)
            return g_strdup(_("Solving…"));
        if (content->misfit != NULL)
            return g_strdup(_("Out of Date"));
        return g_strdup(schedule->status == TPN_STATUS_INFEASIBLE ? _("No Plan Is Possible")
                                                                  : _("No Plan Was Found"));
    }
    const char *objective =
        tpn_objective_label(tpn_net_resolve_objective(content->net, schedule->objective));
    if (schedule->value == TPN_UNSET)
        return g_strdup(objective);
    g_autofree char *value =
        tpn_time_scale_format_span(&content->net->time, (double)schedule->value);
    return g_strdup_printf("%s: %s", objective, value);
}

static char *make_details(const TokenplanContent *content)
{
    const TpnProgress *progress = &content->progress;
    if (content->is_solving)
        return g_strdup_printf(
            _("Solving for %.0f s · round %" PRId64 " · conflicts left: %" PRId64),
            floor(progress->seconds), progress->round, progress->conflicts);
    if (content->timeline == NULL)
        return g_strdup("");
    guint n_due = 0;
    guint n_late = 0;
    for (guint e = 0; e < content->net->entities->len; e++) {
        gint64 due = tpn_net_entity(content->net, e)->due;
        n_due += due != TPN_UNSET;
        n_late += due != TPN_UNSET && content->timeline->completions[e] > due;
    }
    g_autofree char *end =
        tpn_time_scale_format_moment(&content->net->time, (double)content->timeline->end);
    g_autofree char *quality = tpn_schedule_describe_quality(content->schedule);
    GString *text = g_string_new(NULL);
    if (quality != NULL)
        g_string_printf(text, "%s · ", quality);
    if (n_due > 0) {
        g_string_append_printf(text, _("%u of %u late"), n_late, n_due);
        g_string_append(text, " · ");
    }
    g_string_append_printf(text, _("Ends at %s"), end);
    if (content->schedule->repaired)
        g_string_append_printf(text, " · %s", _("Repaired from a tentative plan"));
    return g_string_free(text, FALSE);
}

static void update_chooser(TokenplanSchedulePane *self, const TokenplanContent *content)
{
    GPtrArray *kept = content->net->schedules;
    const char *shown = _("Kept Plans");
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint s = 0; s < kept->len; s++) {
        const TpnSchedule *schedule = kept->pdata[s];
        g_autofree char *numbered = g_strdup_printf(_("Plan %u"), s + 1);
        g_autoptr(GString) label = g_string_new(schedule->name != NULL ? schedule->name : numbered);
        g_string_replace(label, "_", "__", 0);
        g_autofree char *action = g_strdup_printf("win.show-schedule(%u)", s);
        g_menu_append(menu, label->str, action);
        if (schedule == content->schedule && schedule->name != NULL)
            shown = schedule->name;
    }
    gtk_menu_button_set_label(self->chooser, shown);
    gtk_menu_button_set_menu_model(self->chooser, G_MENU_MODEL(menu));
    gtk_widget_set_visible(GTK_WIDGET(self->chooser),
                           kept->len > 1 ||
                               (kept->len == 1 && kept->pdata[0] != content->schedule));
}

static void update_summary(TokenplanSchedulePane *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    const TpnSchedule *schedule = content->is_solving ? NULL : content->schedule;
    g_autofree char *headline = make_headline(content);
    g_autofree char *details = make_details(content);
    gtk_label_set_label(self->headline, headline);
    gtk_label_set_label(self->details, details);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->details),
                                schedule != NULL ? schedule->note : NULL);
    gtk_widget_set_opacity(GTK_WIDGET(self->progress), content->is_solving);
    gtk_progress_bar_set_fraction(
        self->progress, content->is_solving ? content->progress.seconds / content->time_limit : 0);

    g_autofree char *misfit =
        content->misfit != NULL
            ? g_strdup_printf(_("This plan no longer fits the net: %s. Solve again."),
                              content->misfit)
            : NULL;
    gtk_label_set_label(self->message, schedule == NULL ? _("Looking for a first plan")
                                       : misfit != NULL ? misfit
                                                        : schedule->reason);
    if (content->is_solving)
        gtk_widget_set_visible(GTK_WIDGET(self->chooser), FALSE);
    else
        update_chooser(self, content);
}

static void update_chart(TokenplanSchedulePane *self)
{
    gboolean has_plan = tokenplan_document_content(self->document)->timeline != NULL;
    gboolean has_choice =
        tokenplan_gantt_view_rebuild(self->chart, self->grouping) == self->grouping;
    gtk_stack_set_visible_child_name(self->stack, has_plan ? "chart" : "message");
    gtk_widget_set_visible(self->grouping_buttons, has_plan && has_choice);
    update_summary(self);
}

void tokenplan_schedule_pane_group_by_entity(TokenplanSchedulePane *self, gboolean by_entity)
{
    self->grouping = by_entity ? TPN_GANTT_BY_ENTITY : TPN_GANTT_BY_RESOURCE;
    update_chart(self);
}

void tokenplan_schedule_pane_bind(TokenplanSchedulePane *self, TokenplanDocument *document,
                                  TokenplanPlayer *player)
{
    self->document = document;
    tokenplan_viewport_bind(TOKENPLAN_VIEWPORT(self->chart), document, player);
    tokenplan_time_bar_bind(self->time_bar, document, player);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(update_chart), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "progress", G_CALLBACK(update_summary), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(player, "changed", G_CALLBACK(tokenplan_gantt_view_reveal_cursor),
                            self->chart, G_CONNECT_SWAPPED);
    update_chart(self);
}

static void tokenplan_schedule_pane_class_init(TokenplanSchedulePaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(TOKENPLAN_TYPE_GANTT_VIEW);
    g_type_ensure(TOKENPLAN_TYPE_TIME_BAR);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-schedule-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, headline);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, details);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, progress);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, chooser);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, grouping_buttons);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, stack);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, message);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, chart);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSchedulePane, time_bar);
}

static void tokenplan_schedule_pane_init(TokenplanSchedulePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
