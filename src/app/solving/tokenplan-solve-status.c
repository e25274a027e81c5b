#include "tokenplan-solve-status.h"

#include "tokenplan-search-plot.h"

#include <glib/gi18n.h>

struct _TokenplanSolveStatus {
    AdwBin parent_instance;
    TokenplanDocument *document;
    gboolean was_solving;
    TpnSchedule *plotted; /* the result of the search in the plot, or NULL */

    GtkLabel *label;
    TokenplanSearchPlot *plot;
    GtkWidget *improve;
};

G_DEFINE_FINAL_TYPE(TokenplanSolveStatus, tokenplan_solve_status, ADW_TYPE_BIN)

static char *describe(const TpnProgress *progress)
{
    if (progress->round == 0)
        return g_strdup_printf(_("Solving for %.0f s"), floor(progress->seconds));
    return g_strdup_printf(_("Round %" PRId64 " · conflicts left: %" PRId64), progress->round,
                           progress->conflicts);
}

static void update_parts(TokenplanSolveStatus *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    gboolean can_improve = !content->is_solving && content->timeline != NULL &&
                           content->schedule->status == TPN_STATUS_FEASIBLE;
    gtk_widget_set_visible(GTK_WIDGET(self->label), content->is_solving);
    gtk_widget_set_visible(GTK_WIDGET(self->plot),
                           content->is_solving ||
                               (can_improve && content->schedule == self->plotted));
    gtk_widget_set_visible(self->improve, can_improve);
}

static void follow_progress(TokenplanSolveStatus *self)
{
    const TokenplanContent *content = tokenplan_document_content(self->document);
    const TpnProgress *progress = &content->progress;
    if (content->is_solving && !self->was_solving)
        tokenplan_search_plot_begin(self->plot, content->time_limit, content->objective,
                                    &content->net->time);
    if (progress->value != TPN_UNSET && progress->seconds > 0)
        tokenplan_search_plot_add(self->plot, progress->seconds, progress->value, progress->bound);
    g_clear_pointer(&self->plotted, tpn_schedule_unref);
    if (!content->is_solving && content->schedule != NULL)
        self->plotted = tpn_schedule_ref(content->schedule);
    self->was_solving = content->is_solving;
    g_autofree char *text = describe(progress);
    gtk_label_set_label(self->label, text);
    update_parts(self);
}

void tokenplan_solve_status_bind(TokenplanSolveStatus *self, TokenplanDocument *document)
{
    self->document = document;
    g_signal_connect_object(document, "progress", G_CALLBACK(follow_progress), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "schedule-changed", G_CALLBACK(update_parts), self,
                            G_CONNECT_SWAPPED);
    update_parts(self);
}

static void tokenplan_solve_status_finalize(GObject *object)
{
    g_clear_pointer(&TOKENPLAN_SOLVE_STATUS(object)->plotted, tpn_schedule_unref);
    G_OBJECT_CLASS(tokenplan_solve_status_parent_class)->finalize(object);
}

static void tokenplan_solve_status_class_init(TokenplanSolveStatusClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tokenplan_solve_status_finalize;
    g_type_ensure(TOKENPLAN_TYPE_SEARCH_PLOT);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                TOKENPLAN_RESOURCES "/tokenplan-solve-status.ui");
    gtk_widget_class_bind_template_child(widget_class, TokenplanSolveStatus, label);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSolveStatus, plot);
    gtk_widget_class_bind_template_child(widget_class, TokenplanSolveStatus, improve);
}

static void tokenplan_solve_status_init(TokenplanSolveStatus *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
