#include "tpn-report.h"

#include "tpn-error.h"
#include "tpn-figures.h"
#include "tpn-floor-painter.h"
#include "tpn-gantt-legend.h"
#include "tpn-gantt-painter.h"
#include "tpn-listings.h"
#include "tpn-load.h"
#include "tpn-pager.h"
#include "tpn-why.h"
#include "tpn-writers.h"

#include <glib/gi18n.h>

#define A4_LANDSCAPE ((TpnPoint){841.89, 595.28})
#define POINTS_PER_PIXEL 0.75
/* Smaller paper gets this layout, scaled down. */
#define MIN_PAGE_SIDE 700.0
#define MARGIN 48.0
#define FOOTER_HEIGHT 12.0
#define MIN_TRACK_HEIGHT 16.0
#define MAX_TRACK_HEIGHT 32.0
/* A chart of few tracks whose bars are narrower than this is repeated in slices of time. */
#define WANTED_BAR_WIDTH 30.0
#define MAX_SLICES 8
#define MAX_SLICED_TRACKS 20
#define MAX_JOBS_IN_LEGEND 40
#define MAX_FIRINGS 50000
#define MAX_ROUTES_ON_FLOOR 30
#define LOAD_PERIODS_PER_TABLE 7

struct TpnReport {
    GPtrArray *pages; /* cairo_surface_t */
    double scale;     /* points to the pixel */
    TpnPoint area;
    char *footer;
};

static const TpnTextStyle body_style = {12, FALSE, 0};
static const TpnTextStyle small_style = {10, FALSE, 0};

static TpnColor grey(void)
{
    return tpn_color_mix(tpn_theme_get(FALSE)->paper, tpn_theme_get(FALSE)->ink, 0.72);
}

static double put_card(TpnPager *pager, const TpnCard *card, TpnBox box, gboolean paints)
{
    const TpnTheme *theme = pager->canvas.theme;
    TpnColor dim = grey();
    double top = box.top;
    box = tpn_box_grow(box, -9);
    box.top += tpn_pager_text(pager, card->label, box, small_style, paints ? &dim : NULL);
    TpnTextStyle style = {18, TRUE, 0};
    if (tpn_canvas_text_width(&pager->canvas, card->value, style) > box.right - box.left)
        style.size = 12;
    const TpnColor *color = card->is_bad ? &theme->late : &theme->ink;
    box.top += tpn_pager_text(pager, card->value, box, style, paints ? color : NULL);
    if (card->note != NULL)
        box.top += tpn_pager_text(pager, card->note, box, small_style, paints ? &dim : NULL);
    return box.top + 9 - top;
}

static void put_cards(TpnPager *pager, const TpnPlan *plan)
{
    const TpnCanvas *canvas = &pager->canvas;
    const double gap = 8;
    g_autoptr(GArray) cards = tpn_plan_cards(plan);
    /* The first is wider, for its note. */
    double unit = (pager->size.x + gap) / (cards->len + 0.6);
    double height = 0;
    for (int paints = FALSE; paints <= TRUE; paints++) {
        for (guint c = 0; c < cards->len; c++) {
            TpnBox box = {c > 0 ? (c + 0.6) * unit : 0, pager->y, (c + 1.6) * unit - gap,
                          pager->y + pager->size.y / 3};
            if (paints) {
                tpn_canvas_box(canvas, (TpnBox){box.left, box.top, box.right, box.top + height}, 6);
                tpn_canvas_set_color(canvas, tpn_color_mix(canvas->theme->paper, grey(), 0.08), 1);
                cairo_fill(canvas->cr);
            }
            double needed = put_card(pager, &g_array_index(cards, TpnCard, c), box, paints);
            height = MAX(height, needed);
        }
    }
    pager->y += height;
}

static void put_summary(TpnPager *pager, const TpnHandout *handout)
{
    const TpnPlan *plan = handout->plan;
    TpnColor ink = pager->canvas.theme->ink;
    tpn_pager_paragraph(pager, tpn_title_of(plan->net), (TpnTextStyle){24, TRUE, 0}, ink);
    g_autofree char *period = tpn_describe_period(plan);
    tpn_pager_paragraph(pager, period, body_style, grey());
    pager->y += 12;
    put_cards(pager, plan);
    pager->y += 10;
    if (handout->baseline != NULL) {
        g_autofree char *gain = tpn_describe_gain(plan, handout->baseline);
        tpn_pager_paragraph(pager, gain, (TpnTextStyle){12, TRUE, 0}, ink);
    }
    g_autoptr(GArray) reasons = tpn_why_end(plan);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint r = 0; r < reasons->len; r++)
        g_string_append_printf(text, "%s. ", g_array_index(reasons, TpnReason, r).text);
    tpn_pager_paragraph(pager, text->str, body_style, ink);
}

/* As many tracks as fit, and the rest on further pages. */
static void put_tracks(TpnPager *pager, const TpnGantt *gantt, TpnGanttSight sight)
{
    for (guint first = 0; first < gantt->n_tracks;) {
        guint rest = gantt->n_tracks - first;
        tpn_pager_need(pager,
                       TPN_GANTT_AXIS_HEIGHT + MIN(rest, MAX_SLICED_TRACKS) * sight.track_height);
        double room = pager->size.y - pager->y - TPN_GANTT_AXIS_HEIGHT;
        guint count = MIN(rest, (guint)MAX(room / sight.track_height, 1));
        /* A curve is not cut in two. */
        const TpnGanttRow *cut = tpn_gantt_row_at(gantt, first + count);
        if (cut != NULL && cut->kind == TPN_ROW_LEVEL && cut->first_track > first)
            count = cut->first_track - first;
        sight.scroll = first * sight.track_height;
        sight.height = TPN_GANTT_AXIS_HEIGHT + count * sight.track_height + 1;
        if (count == rest && tpn_gantt_has_flags(gantt))
            sight.height += 17;
        cairo_save(pager->canvas.cr);
        cairo_translate(pager->canvas.cr, 0, pager->y);
        tpn_paint_gantt(&pager->canvas, gantt, &sight);
        cairo_restore(pager->canvas.cr);
        pager->y += sight.height + 8;
        first += count;
    }
}

/* Returns its height. */
static double put_legend(TpnPager *pager, const TpnGantt *gantt, gboolean only_measures)
{
    gboolean names_jobs = gantt->plans[0]->jobs->len <= MAX_JOBS_IN_LEGEND;
    double height = tpn_paint_gantt_legend(&pager->canvas, gantt, pager->size.x, names_jobs, TRUE);
    if (only_measures)
        return height;
    tpn_pager_need(pager, height);
    cairo_save(pager->canvas.cr);
    cairo_translate(pager->canvas.cr, 0, pager->y);
    tpn_paint_gantt_legend(&pager->canvas, gantt, pager->size.x, names_jobs, FALSE);
    cairo_restore(pager->canvas.cr);
    pager->y += height;
    return height;
}

static void put_chart(TpnPager *pager, const TpnGantt *gantt, const char *title)
{
    if (gantt->n_tracks == 0)
        return;
    const double around = 130; /* the heading, the axis and the legend */
    double room = pager->size.y - pager->y - around;
    if (room < MIN(gantt->n_tracks, MAX_SLICED_TRACKS) * MIN_TRACK_HEIGHT)
        room = pager->size.y - around;
    double names = tpn_gantt_measure_names(&pager->canvas, gantt);
    TpnGanttSight sight = {
        .width = pager->size.x,
        .squeeze = gantt->squeeze,
        .names_width = MIN(names, round(0.4 * pager->size.x)),
        .track_height = CLAMP(floor(room / gantt->n_tracks), MIN_TRACK_HEIGHT, MAX_TRACK_HEIGHT),
    };
    double length = tpn_gantt_length(gantt);
    sight.first_position = tpn_gantt_first_position(gantt);
    sight.pixels_per_step = (sight.width - sight.names_width - 8) / length;
    /* The key to a chart of several pages comes first. */
    gboolean is_long = gantt->n_tracks * sight.track_height > room;
    tpn_pager_heading(pager, title,
                      (is_long ? put_legend(pager, gantt, TRUE) : 0) + TPN_GANTT_AXIS_HEIGHT +
                          MIN(gantt->n_tracks, MAX_SLICED_TRACKS) * sight.track_height);
    if (is_long)
        put_legend(pager, gantt, FALSE);
    put_tracks(pager, gantt, sight);
    if (!is_long)
        put_legend(pager, gantt, FALSE);

    double wanted = WANTED_BAR_WIDTH / (tpn_gantt_usual_length(gantt) * sight.pixels_per_step);
    guint slices = (guint)MIN(ceil(wanted), MAX_SLICES);
    if (wanted < 2 || gantt->n_tracks > MAX_SLICED_TRACKS)
        return;
    sight.track_height = MIN(sight.track_height, gantt->n_tracks <= 8 ? 24 : MIN_TRACK_HEIGHT);
    sight.pixels_per_step *= slices;
    tpn_pager_heading(pager, _("The same in detail"),
                      TPN_GANTT_AXIS_HEIGHT + gantt->n_tracks * sight.track_height);
    for (guint s = 0; s < slices; s++) {
        sight.first_position = tpn_gantt_first_position(gantt) + length * s / slices;
        put_tracks(pager, gantt, sight);
    }
}

static void put_charts(TpnPager *pager, const TpnHandout *handout)
{
    g_autoptr(TpnGantt) first = tpn_handout_chart(handout, NULL, handout->grouping);
    gboolean by_job = first->grouping == TPN_GANTT_BY_ENTITY;
    put_chart(pager, first, by_job ? _("Schedule by job") : _("Schedule by resource"));
    g_autoptr(TpnGantt) second =
        tpn_handout_chart(handout, NULL, by_job ? TPN_GANTT_BY_RESOURCE : TPN_GANTT_BY_ENTITY);
    if (second->grouping != first->grouping && !(by_job && handout->plan->is_on_floor))
        put_chart(pager, second, by_job ? _("Schedule by resource") : _("Schedule by job"));
    if (handout->baseline == NULL)
        return;
    g_autoptr(TpnListing) differences = tpn_list_differences(handout->plan, handout->baseline);
    g_autoptr(TpnGantt) both = tpn_handout_chart(handout, handout->baseline, handout->grouping);
    tpn_pager_table(pager, differences);
    put_chart(pager, both, _("Both plans"));
}

static void put_floor(TpnPager *pager, const TpnPlan *plan)
{
    g_autoptr(TpnTraffic) traffic =
        tpn_traffic_new(plan->net, plan->incidence, plan->decomposition, plan);
    TpnBox extent = tpn_floor_extent(traffic);
    TpnFloorSight sight = tpn_floor_fit(traffic, (TpnPoint){pager->size.x, pager->size.y - 60});
    sight = tpn_floor_fit(
        traffic, (TpnPoint){pager->size.x, ceil((extent.bottom - extent.top) * sight.scale)});
    sight.shows_all_routes = traffic->travellers->len <= MAX_ROUTES_ON_FLOOR;
    tpn_pager_heading(pager,
                      sight.shows_all_routes ? _("The floor: each route from its start to its goal")
                                             : _("The floor: starts and goals"),
                      sight.size.y);
    cairo_save(pager->canvas.cr);
    cairo_translate(pager->canvas.cr, 0, pager->y);
    tpn_paint_floor(&pager->canvas, plan->net, traffic, &sight);
    tpn_paint_vehicles(&pager->canvas, plan->net, traffic, &sight, 0);
    cairo_restore(pager->canvas.cr);
    pager->y += sight.size.y;
}

/* Takes the listings, and puts them in as many columns as the widest allows. */
static void put_tables(TpnPager *pager, GPtrArray *listings)
{
    double widest = 1;
    for (guint i = 0; i < listings->len; i++) {
        double width = tpn_pager_measure_table(pager, listings->pdata[i]);
        widest = tpn_listing_n_rows(listings->pdata[i]) > 0 ? MAX(widest, width) : widest;
    }
    guint n_columns = (guint)((pager->size.x + TPN_PAGER_GUTTER) / (widest + TPN_PAGER_GUTTER));
    tpn_pager_set_columns(pager, CLAMP(n_columns, 1, 3));
    for (guint i = 0; i < listings->len; i++) {
        if (tpn_listing_n_rows(listings->pdata[i]) > 0)
            tpn_pager_table(pager, listings->pdata[i]);
        tpn_listing_free(listings->pdata[i]);
    }
    g_ptr_array_set_size(listings, 0);
    tpn_pager_set_columns(pager, 1);
}

/* They begin a page, so that they can be handed out without the rest. Each machine has its own. */
static void put_work_lists(TpnPager *pager, const TpnPlan *plan)
{
    g_autoptr(GPtrArray) listings = g_ptr_array_new();
    gboolean is_first = TRUE;
    for (guint i = 0; i < tpn_count_work_lists(plan); i++) {
        gboolean has_page = !tpn_work_is_listed_by_job(plan);
        if (has_page && tpn_plan_resource(plan, i)->n_uses == 0)
            continue;
        if (has_page || is_first) {
            tpn_pager_need(pager, pager->size.y);
            tpn_pager_paragraph(pager, has_page ? _("Work list") : _("Work lists"),
                                (TpnTextStyle){18, TRUE, 0}, pager->canvas.theme->ink);
        }
        is_first = FALSE;
        g_ptr_array_add(listings, tpn_list_work(plan, i));
        if (has_page)
            put_tables(pager, listings);
    }
    put_tables(pager, listings);
}

static void put_lists(TpnPager *pager, const TpnPlan *plan)
{
    TpnFigures figures = tpn_figures_of(plan);
    if (figures.n_due > 0 && figures.n_late == 0) {
        tpn_pager_heading(pager, _("Late jobs"), 20);
        tpn_pager_paragraph(pager, _("None: every job ends by its due date."), body_style,
                            pager->canvas.theme->ink);
    }
    g_autoptr(GPtrArray) listings = g_ptr_array_new();
    g_ptr_array_add(listings, tpn_list_late_jobs(plan));
    if (!plan->is_on_floor)
        g_ptr_array_add(listings, tpn_list_resources(plan));
    g_ptr_array_add(listings, tpn_list_jobs(plan));
    put_tables(pager, listings);
    gboolean has_load = !plan->is_on_floor && tpn_time_scale_has_clock(&plan->net->time);
    for (guint p = 0; has_load && p < tpn_count_load_periods(plan); p += LOAD_PERIODS_PER_TABLE)
        g_ptr_array_add(listings, tpn_list_load(plan, p, LOAD_PERIODS_PER_TABLE));
    put_tables(pager, listings);
    if (tpn_net_has_floor(plan->net))
        put_floor(pager, plan);
    if (plan->tasks->len > 0)
        put_work_lists(pager, plan);
}

gboolean tpn_report_check_size(const TpnPlan *plan, GError **error)
{
    if (plan->tasks->len <= MAX_FIRINGS && plan->jobs->len <= MAX_FIRINGS)
        return TRUE;
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("a report is limited to %d operations; export this plan as CSV"), MAX_FIRINGS);
    return FALSE;
}

TpnReport *tpn_report_new(const TpnHandout *handout, TpnPoint paper)
{
    const TpnPlan *plan = handout->plan;
    TpnReport *self = g_new(TpnReport, 1);
    self->scale = MIN(POINTS_PER_PIXEL, MAX(MIN(paper.x, paper.y), 1) / MIN_PAGE_SIDE);
    self->area = (TpnPoint){floor(paper.x / self->scale - 2 * MARGIN),
                            floor(paper.y / self->scale - 2 * MARGIN - FOOTER_HEIGHT)};
    self->footer = g_strjoin(" · ", tpn_title_of(plan->net), plan->schedule->name, NULL);
    TpnPager pager = tpn_pager_begin(self->area);
    put_summary(&pager, handout);
    put_charts(&pager, handout);

    put_lists(&pager, plan);
    self->pages = tpn_pager_end(&pager);
    return self;
}

void tpn_report_free(TpnReport *report)
{
    g_ptr_array_unref(report->pages);
    g_free(report->footer);
    g_free(report);
}

guint tpn_report_n_pages(const TpnReport *report)
{
    return report->pages->len;
}

void tpn_report_paint_page(const TpnReport *report, cairo_t *cr, guint page)
{
    g_return_if_fail(page < report->pages->len);
    cairo_save(cr);
    cairo_scale(cr, report->scale, report->scale);
    cairo_translate(cr, MARGIN, MARGIN);
    cairo_set_source_surface(cr, report->pages->pdata[page], 0, 0);
    cairo_paint(cr);
    g_auto(TpnCanvas) canvas = tpn_canvas_new(cr, tpn_theme_get(FALSE), NULL);
    g_autofree char *number = g_strdup_printf(_("Page %u of %u"), page + 1, report->pages->len);
    TpnBox box = {0, report->area.y + 14, report->area.x, report->area.y + 14 + FOOTER_HEIGHT};
    tpn_canvas_set_color(&canvas, grey(), 1);
    tpn_canvas_text(&canvas, number, box, (TpnTextStyle){small_style.size, FALSE, 1});
    box.right -= 140;
    tpn_canvas_text(&canvas, report->footer, box, small_style);
    cairo_restore(cr);
}

GString *tpn_write_report(const TpnHandout *handout, GError **error)
{
    if (!tpn_report_check_size(handout->plan, error))
        return NULL;
    g_autoptr(TpnReport) report = tpn_report_new(handout, A4_LANDSCAPE);
    g_autoptr(GString) bytes = g_string_new(NULL);
    cairo_surface_t *surface =
        tpn_pdf_surface_new(bytes, tpn_title_of(handout->plan->net), A4_LANDSCAPE);
    cairo_t *cr = cairo_create(surface);
    for (guint page = 0; page < report->pages->len; page++) {
        tpn_report_paint_page(report, cr, page);
        cairo_show_page(cr);
    }
    return tpn_finish_drawing(cr, surface, error) ? g_steal_pointer(&bytes) : NULL;
}
