#include "tokenplan-printing.h"

#include "tpn-report.h"

typedef struct {
    TpnNet *net;
    TpnPlan *plan;
    TpnPlan *baseline;
    TpnGanttGrouping grouping;
    TpnGanttLook look;
    TpnReport *report;
} Printing;

static void free_printing(gpointer data)
{
    Printing *self = data;
    g_clear_pointer(&self->report, tpn_report_free);
    g_clear_pointer(&self->baseline, tpn_plan_free);
    tpn_plan_free(self->plan);
    tpn_net_free(self->net);
    g_free(self);
}

static void on_begin(GtkPrintOperation *operation, GtkPrintContext *context, Printing *self)
{
    TpnHandout handout = {self->plan, self->baseline, self->grouping, self->look};
    g_clear_pointer(&self->report, tpn_report_free);
    self->report = tpn_report_new(&handout, (TpnPoint){gtk_print_context_get_width(context),
                                                       gtk_print_context_get_height(context)});
    gtk_print_operation_set_n_pages(operation, (int)tpn_report_n_pages(self->report));
}

static void on_draw(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                    Printing *self)
{
    tpn_report_paint_page(self->report, gtk_print_context_get_cairo_context(context), (guint)page);
}

GtkPrintOperation *tokenplan_new_printing(const TpnHandout *handout)
{
    Printing *self = g_new0(Printing, 1);
    self->net = tpn_net_copy(handout->plan->net);
    self->plan = tpn_plan_new(self->net, handout->plan->schedule, NULL);
    if (handout->baseline != NULL)
        self->baseline = tpn_plan_new(self->net, handout->baseline->schedule, NULL);
    self->grouping = handout->grouping;
    self->look = handout->look;

    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
    GtkPrintOperation *operation = g_object_new(
        GTK_TYPE_PRINT_OPERATION, "default-page-setup", setup, "embed-page-setup", TRUE, "unit",
        GTK_UNIT_POINTS, "use-full-page", TRUE, "show-progress", TRUE, NULL);
    if (self->net->name != NULL)
        gtk_print_operation_set_job_name(operation, self->net->name);
    g_object_set_data_full(G_OBJECT(operation), "printing", self, free_printing);
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin), self);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw), self);
    return operation;
}
