/* What the web page's script draws. Long lists hold arrays, whose fields page/common.js names. An
 * absent index is -1. */
#include "tpn-floor-painter.h"
#include "tpn-gantt-legend.h"
#include "tpn-json-writer.h"
#include "tpn-notes.h"
#include "tpn-playback.h"
#include "tpn-shades.h"
#include "tpn-why.h"
#include "tpn-writers.h"

#include <glib/gi18n.h>

/* A reason costs a pass over its resource's work, so plans past this many passes go without. */
#define MAX_REASON_WORK 2e8
/* For each set of hours, so that the page does not grow with the length of the plan. */
#define MAX_SHADES 2000

/* Hours as the page paints them; see tpn_list_shades(). */
typedef struct {
    const TpnHours *hours;
    gint64 capacity;
} Shading;

/* Those that the page refers to, by their index. */
typedef struct {
    GArray *all;
    gint64 end; /* of the longer chart */
} Shadings;

static void begin(TpnJsonWriter *json, const char *key, char bracket)
{
    tpn_json_begin(json, key, bracket, TPN_JSON_INLINE);
}

static void put_whole(TpnJsonWriter *json, const char *key, gint64 value)
{
    tpn_json_put_whole(json, key, value, TPN_UNSET);
}

static void put_index(TpnJsonWriter *json, const char *key, guint index)
{
    put_whole(json, key, index != TPN_NONE ? (gint64)index : -1);
}

static guint find_shading(Shadings *self, const TpnHours *hours, gint64 capacity)
{
    if (hours == NULL)
        return TPN_NONE;
    TPN_EACH_IN (Shading, shading, self->all)
        if (shading->hours == hours && shading->capacity == capacity)
            return (guint)(shading - (Shading *)self->all->data);
    g_array_append_vals(self->all, &(Shading){hours, capacity}, 1);
    return self->all->len - 1;
}

static void put_shadings(TpnJsonWriter *json, const Shadings *shadings, gint64 start)
{
    begin(json, "shadings", '[');
    TPN_EACH_IN (Shading, shading, shadings->all) {
        g_autoptr(GArray) shades = tpn_list_few_shades(
            shading->hours, shading->capacity, (TpnStretch){start, shadings->end + 1}, MAX_SHADES);
        begin(json, NULL, '[');
        TPN_EACH_IN (TpnShade, shade, shades) {
            begin(json, NULL, '[');
            put_whole(json, NULL, shade->start);
            put_whole(json, NULL, shade->end);
            tpn_json_put_real(json, NULL, round(shade->share * 100) / 100);
            tpn_json_end(json, ']');
        }
        tpn_json_end(json, ']');
    }
    tpn_json_end(json, ']');
}

static void put_pauses(TpnJsonWriter *json, Shadings *shadings, const TpnPause *pauses, guint count)
{
    begin(json, NULL, '[');
    for (guint p = 0; p < count; p++) {
        begin(json, NULL, '[');
        put_whole(json, NULL, pauses[p].start);
        put_whole(json, NULL, pauses[p].end);
        put_index(json, NULL, find_shading(shadings, pauses[p].hours, 0));
        tpn_json_end(json, ']');
    }
    tpn_json_end(json, ']');
}

static void put_playback(TpnJsonWriter *json, const TpnPlan *plan)
{
    g_autoptr(TpnPlayback) playback = tpn_playback_new(plan->net, plan->timeline, TPN_NONE);
    put_whole(json, "now", plan->net->now);
    tpn_json_put_real(json, "begin", playback->begin);
    tpn_json_put_real(json, "end", playback->end);
    tpn_json_put_real(json, "stepsPerSecond", playback->steps_per_second);
    begin(json, "stops", '[');
    TPN_EACH_IN (double, stop, playback->stops)
        tpn_json_put_real(json, NULL, *stop);
    tpn_json_end(json, ']');
}

/* Takes the reasons. */
static void put_reasons(TpnJsonWriter *json, const char *key, GArray *reasons, guint most)
{
    begin(json, key, '[');
    for (guint r = 0; reasons != NULL && r < MIN(reasons->len, most); r++) {
        begin(json, NULL, '[');
        tpn_json_put_string(json, NULL, g_array_index(reasons, TpnReason, r).text);
        put_index(json, NULL, g_array_index(reasons, TpnReason, r).task);
        tpn_json_end(json, ']');
    }
    tpn_json_end(json, ']');
    g_clear_pointer(&reasons, g_array_unref);
}

static void put_jobs(TpnJsonWriter *json, const TpnPlan *plan)
{
    begin(json, "jobs", '[');
    for (guint j = 0; j < plan->jobs->len; j++) {
        const TpnJob *job = tpn_plan_job(plan, j);
        g_autoptr(GString) color = g_string_new(NULL);
        g_autoptr(GString) ink = g_string_new(NULL);
        tpn_append_color(color, tpn_subnet_color(plan->net, j));
        tpn_append_color(ink, tpn_color_contrast(tpn_subnet_color(plan->net, j)));
        g_autofree char *mark = tpn_vehicle_mark(job->label);
        begin(json, NULL, '{');
        tpn_json_put_string(json, "name", job->label);
        tpn_json_put_string(json, "mark", mark);
        tpn_json_put_string(json, "color", color->str);
        tpn_json_put_string(json, "ink", ink->str);
        put_whole(json, "release", job->entity->release);
        put_whole(json, "due", job->entity->due);
        put_whole(json, "tardiness", job->tardiness);
        put_index(json, "last", job->last);
        put_reasons(json, "reasons", tpn_why_job(plan, j), 4);
        tpn_json_end(json, '}');
    }
    tpn_json_end(json, ']');
}

static void put_tasks(TpnJsonWriter *json, const TpnPlan *plan)
{
    double work = (double)plan->tasks->len * plan->jobs->len;
    for (guint r = 0; r < plan->resources->len; r++)
        work += pow(tpn_plan_resource(plan, r)->n_uses, 2);
    begin(json, "tasks", '[');
    for (guint t = 0; t < plan->tasks->len; t++) {
        const TpnTask *task = tpn_plan_task(plan, t);
        g_autofree char *title = tpn_task_title(plan, t);
        begin(json, NULL, '[');
        tpn_json_put_string(json, NULL, title);
        put_index(json, NULL, task->job);
        put_whole(json, NULL, task->start);
        put_whole(json, NULL, task->end);
        put_index(json, NULL, task->input);
        put_index(json, NULL, tpn_find_cause(plan, t));
        put_reasons(json, NULL, work <= MAX_REASON_WORK ? tpn_why_task(plan, t) : NULL, 3);
        g_autofree char *notes = tpn_plan_notes(plan, task->job, t, "\n");
        if (*notes != '\0')
            tpn_json_put_string(json, NULL, notes);
        tpn_json_end(json, ']');
    }
    tpn_json_end(json, ']');
}

static void put_bar(TpnJsonWriter *json, Shadings *shadings, const TpnPlan *plan, const TpnBar *bar)
{
    begin(json, NULL, '[');
    put_whole(json, NULL, bar->start);
    put_whole(json, NULL, bar->end);
    put_index(json, NULL, bar->track);
    put_index(json, NULL, bar->job);
    put_index(json, NULL, bar->task);
    tpn_json_put_string(json, NULL, bar->label);
    put_whole(json, NULL, bar->is_changeover);
    put_whole(json, NULL, MAX(bar->pin, -1));
    put_pauses(json, shadings, bar->pauses, bar->n_pauses);
    const TpnUse *use = bar->use != TPN_NONE ? tpn_plan_use(plan, bar->use) : NULL;
    for (guint b = 0; use != NULL && b < use->n_blockages; b++) {
        put_whole(json, NULL, tpn_use_blockage(plan, use, b)->start);
        put_whole(json, NULL, tpn_use_blockage(plan, use, b)->end);
    }
    if (bar->is_blockage) {
        put_whole(json, NULL, bar->start);
        put_whole(json, NULL, bar->end);
    }
    tpn_json_end(json, ']');
}

static void put_row(TpnJsonWriter *json, Shadings *shadings, const TpnGanttRow *row)
{
    begin(json, NULL, '{');
    tpn_json_put_string(json, "name", row->label);
    tpn_json_put_string(json, "note", row->note);
    put_index(json, "job", row->kind == TPN_ROW_JOB ? row->index : TPN_NONE);
    put_index(json, "track", row->first_track);
    put_index(json, "tracks", row->n_tracks);
    put_index(json, "closed", find_shading(shadings, row->hours, 0));
    if (tpn_hours_send_away(row->hours))
        put_index(json, "away", find_shading(shadings, row->hours, MAX(row->most, 1)));
    if (row->levels != NULL) {
        put_whole(json, "most", row->most);
        begin(json, "levels", '[');
        for (guint i = 0; i < row->levels->len; i++) {
            const TpnLevel *level = &g_array_index(row->levels, TpnLevel, i);
            tpn_json_put_point(json, NULL, (TpnPoint){(double)level->time, (double)level->tokens});
        }
        tpn_json_end(json, ']');
    }
    tpn_json_end(json, '}');
}

static void put_chart(TpnJsonWriter *json, Shadings *shadings, const TpnPlan *plan,
                      TpnGanttGrouping grouping)
{
    g_autoptr(TpnGantt) gantt = tpn_gantt_new(plan, NULL, grouping);
    if (gantt->grouping != grouping)
        return;
    begin(json, grouping == TPN_GANTT_BY_ENTITY ? "byJob" : "byResource", '{');
    shadings->end = MAX(shadings->end, gantt->end);
    put_whole(json, "start", gantt->start);
    put_whole(json, "end", gantt->end);
    put_whole(json, "samples", tpn_gantt_samples(gantt));
    put_index(json, "tracks", gantt->n_tracks);
    begin(json, "rows", '[');
    for (guint r = 0; r < gantt->rows->len; r++)
        put_row(json, shadings, tpn_gantt_row(gantt, r));
    tpn_json_end(json, ']');
    begin(json, "bars", '[');
    for (guint b = 0; b < gantt->bars->len; b++)
        put_bar(json, shadings, plan, tpn_gantt_bar(gantt, b));
    tpn_json_end(json, ']');
    begin(json, "taskBars", '[');
    for (guint t = 0; t < plan->tasks->len; t++)
        put_index(json, NULL, gantt->task_bars[t]);
    tpn_json_end(json, ']');
    tpn_json_end(json, '}');
}

static void put_traveller(TpnJsonWriter *json, Shadings *shadings, const TpnTraveller *traveller)
{
    begin(json, NULL, '{');
    put_index(json, "job", traveller->job);
    put_index(json, "home", traveller->home);
    put_index(json, "goal", traveller->goal);
    put_whole(json, "appears", traveller->appears);
    tpn_json_put_whole(json, "vanishes", traveller->vanishes, G_MAXINT64);
    begin(json, "legs", '[');
    for (guint l = 0; l < traveller->legs->len; l++) {
        const TpnTripLeg *leg = &g_array_index(traveller->legs, TpnTripLeg, l);
        begin(json, NULL, '[');
        put_whole(json, NULL, leg->start);
        put_whole(json, NULL, leg->end);
        put_index(json, NULL, leg->from);
        put_index(json, NULL, leg->to);
        put_pauses(json, shadings, &leg->pause, leg->pause.hours != NULL);
        tpn_json_end(json, ']');
    }
    tpn_json_end(json, ']');
    tpn_json_end(json, '}');
}

static void put_floor(TpnJsonWriter *json, Shadings *shadings, const TpnPlan *plan)
{
    g_autoptr(TpnTraffic) traffic =
        tpn_traffic_new(plan->net, plan->incidence, plan->decomposition, plan);
    TpnBox extent = tpn_floor_extent(traffic);
    begin(json, "floor", '{');
    tpn_json_put_real(json, "spacing", traffic->spacing);
    tpn_json_put_point(json, "corner", (TpnPoint){extent.left, extent.top});
    tpn_json_put_point(json, "size",
                       (TpnPoint){extent.right - extent.left, extent.bottom - extent.top});
    begin(json, "stations", '[');
    for (guint s = 0; s < traffic->spots->len; s++) {
        begin(json, NULL, '{');
        tpn_json_put_string(json, "name", tpn_traffic_spot(traffic, s)->label);
        tpn_json_put_point(json, "at", tpn_traffic_spot(traffic, s)->position);
        put_index(json, "closed", find_shading(shadings, tpn_traffic_spot(traffic, s)->hours, 0));
        tpn_json_end(json, '}');
    }
    tpn_json_end(json, ']');
    begin(json, "lanes", '[');
    for (guint w = 0; w < traffic->ways->len; w++) {
        const TpnWay *way = &g_array_index(traffic->ways, TpnWay, w);
        tpn_json_put_point(json, NULL, (TpnPoint){way->from, way->to});
    }
    tpn_json_end(json, ']');
    begin(json, "vehicles", '[');
    for (guint t = 0; t < traffic->travellers->len; t++)
        put_traveller(json, shadings, tpn_traffic_traveller(traffic, t));
    tpn_json_end(json, ']');
    tpn_json_end(json, '}');
}

GString *tpn_write_page_data(const TpnHandout *handout)
{
    const TpnPlan *plan = handout->plan;
    const TpnTimeScale *scale = &plan->net->time;
    TpnJsonWriter json = {.text = g_string_new(NULL)};
    begin(&json, NULL, '{');
    put_playback(&json, plan);
    tpn_json_put_real(&json, "step", scale->step);
    tpn_json_put_string(&json, "unit",
                        scale->unit != TPN_UNIT_NONE ? tpn_unit_names[scale->unit] : "");
    g_autoptr(GDateTime) origin = tpn_time_scale_to_clock(scale, 0);
    g_autoptr(GDateTime) end = tpn_time_scale_to_clock(scale, 2 * (double)plan->end);
    if (origin != NULL && end != NULL) {
        put_whole(&json, "origin", g_date_time_to_unix(origin));
        put_whole(&json, "unitSeconds", tpn_unit_seconds(scale->unit));
    }
    tpn_json_put_string(
        &json, "rows",
        handout->grouping == TPN_GANTT_BY_ENTITY || plan->uses->len == 0 ? "byJob" : "byResource");
    tpn_json_put_string(&json, "pause", _("Pause"));
    tpn_json_put_string(&json, "nowLabel", _("Now"));
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Shading));
    Shadings shadings = {all, plan->end};
    put_reasons(&json, "reasons", tpn_why_end(plan), 5);
    put_jobs(&json, plan);
    put_tasks(&json, plan);
    put_chart(&json, &shadings, plan, TPN_GANTT_BY_RESOURCE);
    put_chart(&json, &shadings, plan, TPN_GANTT_BY_ENTITY);
    if (tpn_net_has_floor(plan->net))
        put_floor(&json, &shadings, plan);
    put_shadings(&json, &shadings, MAX(plan->begin - (shadings.end - plan->begin), 0));
    tpn_json_end(&json, '}');
    return json.text;
}
