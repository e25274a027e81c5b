#include "tpn-export.h"

#include "tpn-figures.h"
#include "tpn-gantt-legend.h"
#include "tpn-gantt-painter.h"
#include "tpn-layout.h"
#include "tpn-listings.h"
#include "tpn-locale.h"
#include "tpn-net-picture.h"
#include "tpn-writers.h"

#define MARGIN 20.0
#define TITLE_HEIGHT 52.0
#define MIN_CHART_WIDTH 1000.0
#define MAX_CHART_WIDTH 6000.0
/* What a short name needs. */
#define WANTED_BAR_WIDTH 34.0
/* With more duplicates than this, the arcs to the resources hide the whole net. */
#define MAX_DUPLICATES_IN_WHOLE_NET 60
/* In a larger net, the vehicles' lanes stay folded. */
#define MAX_UNFOLDED_NODES 20000

const char *const tpn_export_suffixes[] = {"svg", "png", "pdf", "pdf", "csv", "xlsx", "html", NULL};

int tpn_export_kind_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (int kind = 0; dot != NULL && tpn_export_suffixes[kind] != NULL; kind++)
        if (g_ascii_strcasecmp(dot + 1, tpn_export_suffixes[kind]) == 0)
            return kind;
    return dot != NULL && g_ascii_strcasecmp(dot + 1, "htm") == 0 ? TPN_EXPORT_HTML : -1;
}

typedef struct {
    const TpnGantt *gantt;
    TpnGanttSight sight;
    const char *summary;
} Chart;

static const TpnTextStyle title_style = {17, TRUE, 0};
static const TpnTextStyle summary_style = {12, FALSE, 0};

static void paint_chart(cairo_t *cr, gconstpointer data)
{
    const Chart *chart = data;
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    cairo_translate(cr, MARGIN, MARGIN);
    tpn_canvas_set_color(&canvas, canvas.theme->ink, 1);
    tpn_canvas_text(&canvas, tpn_title_of(chart->gantt->plans[0]->net),
                    (TpnBox){0, 0, chart->sight.width, 22}, title_style);
    tpn_canvas_text(&canvas, chart->summary, (TpnBox){0, 24, chart->sight.width, 42},
                    summary_style);
    cairo_translate(cr, 0, TITLE_HEIGHT);
    tpn_paint_gantt(&canvas, chart->gantt, &chart->sight);
    cairo_translate(cr, 0, chart->sight.height + 4);
    tpn_paint_gantt_legend(&canvas, chart->gantt, chart->sight.width, TRUE, FALSE);
}

/* Wide enough for most bars to carry their names, and for every name that stands alone. */
static TpnPoint measure_chart(Chart *chart)
{
    const TpnGantt *gantt = chart->gantt;
    const TpnPlan *plan = gantt->plans[0];
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    cairo_t *cr = cairo_create(surface);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    TpnGanttSight *sight = &chart->sight;
    sight->names_width = tpn_gantt_measure_names(&canvas, gantt);
    double widest = MAX(tpn_canvas_text_width(&canvas, tpn_title_of(plan->net), title_style),
                        tpn_canvas_text_width(&canvas, chart->summary, summary_style));
    for (guint j = 0; j < plan->jobs->len; j++) {
        double width = tpn_canvas_text_width(&canvas, tpn_plan_job(plan, j)->label, summary_style);
        widest = MAX(widest, width + 2 * MARGIN);
    }
    double length = tpn_gantt_length(gantt);
    double width = round(WANTED_BAR_WIDTH * length / tpn_gantt_usual_length(gantt));
    width = MAX(CLAMP(width, MIN_CHART_WIDTH, MAX_CHART_WIDTH), ceil(widest));
    sight->width = sight->names_width + width + MARGIN;
    sight->pixels_per_step = width / length;
    sight->first_position = tpn_gantt_first_position(gantt);
    sight->squeeze = gantt->squeeze;
    sight->track_height = gantt->n_tracks <= 16 ? 32 : 20;
    sight->height = TPN_GANTT_AXIS_HEIGHT + gantt->n_tracks * sight->track_height +
                    (tpn_gantt_has_flags(gantt) ? 18 : 4);
    double legend = tpn_paint_gantt_legend(&canvas, gantt, sight->width, TRUE, TRUE);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return (TpnPoint){sight->width + 2 * MARGIN,
                      TITLE_HEIGHT + sight->height + legend + 2 * MARGIN};
}

static GString *write_chart(const TpnHandout *handout, TpnExportKind kind, GError **error)
{
    const TpnPlan *plan = handout->plan;
    g_autoptr(TpnGantt) gantt = tpn_handout_chart(handout, handout->baseline, handout->grouping);
    g_autofree char *period = tpn_describe_period(plan);
    g_autofree char *headline = tpn_plan_headline(plan);
    g_autofree char *verdict = handout->baseline != NULL
                                   ? tpn_describe_gain(plan, handout->baseline)
                                   : tpn_plan_quality(plan);
    g_autofree char *summary = g_strjoin(" · ", period, headline, verdict, NULL);
    Chart chart = {gantt, .summary = summary};
    TpnPoint size = measure_chart(&chart);
    return tpn_write_picture(kind, tpn_title_of(plan->net), size, paint_chart, &chart, error);
}

static GString *write_workbook(const TpnHandout *handout, GError **error)
{
    const TpnPlan *plan = handout->plan;
    g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_listing_free);
    g_ptr_array_add(sheets, tpn_list_operations(plan));
    g_ptr_array_add(sheets, tpn_list_jobs(plan));
    if (plan->resources->len > 0)
        g_ptr_array_add(sheets, tpn_list_resources(plan));
    g_ptr_array_add(sheets, tpn_list_all_work(plan));
    g_ptr_array_add(sheets, tpn_list_figures(plan));
    if (handout->baseline != NULL)
        g_ptr_array_add(sheets, tpn_list_differences(plan, handout->baseline));
    return tpn_write_xlsx(sheets, error);
}

GString *tpn_export_plan(const TpnHandout *handout, TpnExportKind kind, GError **error)
{
    switch (kind) {
    case TPN_EXPORT_REPORT:
        return tpn_write_report(handout, error);
    case TPN_EXPORT_CSV: {
        g_auto(TpnUntranslated) untranslated = tpn_untranslated_begin();
        g_autoptr(TpnListing) operations = tpn_list_operations(handout->plan);
        return tpn_write_csv(operations);
    }
    case TPN_EXPORT_XLSX:
        return write_workbook(handout, error);
    case TPN_EXPORT_HTML:
        return tpn_write_page(handout);
    default:
        return write_chart(handout, kind, error);
    }
}

typedef struct {
    const TpnScene *scene;
    TpnNetView view;
} NetPicture;

static void paint_net(cairo_t *cr, gconstpointer data)
{
    const NetPicture *picture = data;
    tpn_paint_net_picture(cr, picture->scene, picture->view, tpn_theme_get(FALSE));
}

static TpnNetView choose_view(const TpnDecomposition *decomposition)
{
    guint duplicates = 0;
    for (guint s = 0; s < decomposition->subnets->len; s++)
        duplicates += tpn_decomposition_subnet(decomposition, s)->duplicates->len;
    return duplicates > MAX_DUPLICATES_IN_WHOLE_NET ? TPN_VIEW_SUBNETS : TPN_VIEW_WHOLE;
}

GString *tpn_export_net(TpnNet *net, int view, TpnExportKind kind, GError **error)
{
    g_return_val_if_fail(kind <= TPN_EXPORT_PDF, NULL);
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(net, incidence);
    tpn_lay_out(net, incidence, decomposition);
    g_autoptr(TpnScene) scene = tpn_scene_new(net, incidence, decomposition);
    if (net->places->len + net->transitions->len <= MAX_UNFOLDED_NODES)
        tpn_scene_fold(scene, TPN_NONE, FALSE);
    NetPicture picture = {scene, view >= 0 ? (TpnNetView)view : choose_view(decomposition)};
    return tpn_write_picture(kind, tpn_title_of(net), tpn_net_picture_size(scene, picture.view),
                             paint_net, &picture, error);
}
