#include "tokenplan-search-plot.h"

#include "tokenplan-style.h"

#include <glib/gi18n.h>
#include <math.h>

#define WIDTH 150
#define HEIGHT 30
#define MARGIN 3.0

typedef struct {
    double seconds;
    double levels[2]; /* the value and the bound */
} Sample;

struct _TokenplanSearchPlot {
    GtkWidget parent_instance;
    GArray *samples;
    double duration;
    TpnObjective objective;
    TpnTimeScale scale;
};

G_DEFINE_FINAL_TYPE(TokenplanSearchPlot, tokenplan_search_plot, GTK_TYPE_WIDGET)

static Sample *sample_at(const TokenplanSearchPlot *self, guint index)
{
    return &g_array_index(self->samples, Sample, index);
}

void tokenplan_search_plot_begin(TokenplanSearchPlot *self, double seconds, TpnObjective objective,
                                 const TpnTimeScale *scale)
{
    g_array_set_size(self->samples, 0);
    self->duration = seconds;
    self->objective = objective;
    self->scale = (TpnTimeScale){scale->unit, scale->step};
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tokenplan_search_plot_add(TokenplanSearchPlot *self, double seconds, gint64 value,
                               gint64 bound)
{
    Sample sample = {seconds, {(double)value, (double)bound}};
    g_array_append_val(self->samples, sample);
    self->duration = MAX(self->duration, seconds);
    g_autofree char *first =
        tpn_objective_format(self->objective, &self->scale, (gint64)sample_at(self, 0)->levels[0]);
    g_autofree char *best = tpn_objective_format(self->objective, &self->scale, value);
    g_autofree char *least = tpn_objective_format(self->objective, &self->scale, bound);
    g_autofree char *text = g_strdup_printf(
        _("The best plan (solid line) went from %s to %s. No plan can be below %s (dashed line)."),
        first, best, least);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Time runs by its square root, since most happens at the start. */
static void trace(const TokenplanSearchPlot *self, cairo_t *cr, int line)
{
    double top = sample_at(self, 0)->levels[0];
    double range = MAX(1, top - sample_at(self, 0)->levels[1]);
    double y = 0;
    for (guint s = 0; s < self->samples->len; s++) {
        const Sample *sample = sample_at(self, s);
        double x = MARGIN + (WIDTH - 2 * MARGIN) * sqrt(sample->seconds / self->duration);
        if (s > 0)
            cairo_line_to(cr, x, y);
        y = MARGIN + (HEIGHT - 2 * MARGIN) * (top - sample->levels[line]) / range;
        cairo_line_to(cr, s > 0 ? x : MARGIN, y);
    }
}

static void tokenplan_search_plot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TokenplanSearchPlot *self = TOKENPLAN_SEARCH_PLOT(widget);
    if (self->samples->len == 0)
        return;
    const TpnTheme *theme = tokenplan_theme();
    TpnColor grey = tpn_color_mix(theme->paper, theme->ink, tpn_theme_firm(theme, 0.55));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, WIDTH, HEIGHT));
    cairo_set_source_rgb(cr, theme->accent.red, theme->accent.green, theme->accent.blue);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    trace(self, cr, 0);
    cairo_stroke(cr);
    cairo_set_source_rgb(cr, grey.red, grey.green, grey.blue);
    cairo_set_line_width(cr, 1.5);
    cairo_set_dash(cr, (double[]){3, 2}, 2, 0);
    trace(self, cr, 1);
    cairo_stroke(cr);
    cairo_destroy(cr);
}

static void tokenplan_search_plot_finalize(GObject *object)
{
    g_array_unref(TOKENPLAN_SEARCH_PLOT(object)->samples);
    G_OBJECT_CLASS(tokenplan_search_plot_parent_class)->finalize(object);
}

static void tokenplan_search_plot_class_init(TokenplanSearchPlotClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_search_plot_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tokenplan_search_plot_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "searchplot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void tokenplan_search_plot_init(TokenplanSearchPlot *self)
{
    self->samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    gtk_widget_set_size_request(GTK_WIDGET(self), WIDTH, HEIGHT);
    tokenplan_follow_theme(self, G_CALLBACK(gtk_widget_queue_draw));
}
