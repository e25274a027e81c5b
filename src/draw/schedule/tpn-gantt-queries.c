/* What is where on a chart, and what to say about it. */
#include "tpn-delays.h"
#include "tpn-figures.h"
#include "tpn-gantt.h"
#include "tpn-notes.h"
#include "tpn-why.h"

#include <glib/gi18n.h>
#include <math.h>

/* How far down a track the marks of instant firings are picked. */
#define INSTANT_DEPTH 0.5

static gint64 count_paused(const TpnBar *bar)
{
    gint64 paused = 0;
    for (guint p = 0; p < bar->n_pauses; p++)
        paused += tpn_pause_count(&bar->pauses[p], bar->start, bar->end);
    return paused;
}

double tpn_gantt_usual_length(const TpnGantt *gantt)
{
    double sum = 0;
    guint count = 0;
    TPN_EACH_IN (TpnBar, bar, gantt->bars) {
        sum += (double)(bar->end - bar->start - count_paused(bar));
        count += bar->start < bar->end;
    }
    return MAX(sum / MAX(count, 1), 1);
}

const TpnGanttRow *tpn_gantt_row_at(const TpnGantt *gantt, double track)
{
    if (!(track >= 0 && track < gantt->n_tracks))
        return NULL;
    guint low = 0;
    guint high = gantt->rows->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (tpn_gantt_row(gantt, middle)->first_track <= track)
            low = middle;
        else
            high = middle;
    }
    return tpn_gantt_row(gantt, low);
}

guint tpn_gantt_first_bar_from(const TpnGantt *gantt, const TpnGanttRow *row, double time)
{
    guint low = row->first_bar;
    guint high = row->first_bar + row->n_bars;
    while (low < high) {
        guint middle = (low + high) / 2;
        if ((double)(tpn_gantt_bar(gantt, middle)->start + row->longest) < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const TpnBar *tpn_gantt_pick(const TpnGantt *gantt, double track, double time, double reach)
{
    const TpnGanttRow *row = tpn_gantt_row_at(gantt, track);
    if (row == NULL)
        return NULL;
    const TpnBar *under = NULL;
    const TpnBar *nearest = NULL;
    const TpnBar *instant = NULL;
    double instant_reach = 2 * reach;
    for (guint b = tpn_gantt_first_bar_from(gantt, row, time - instant_reach);
         b < row->first_bar + row->n_bars; b++) {
        const TpnBar *bar = tpn_gantt_bar(gantt, b);
        double distance = MAX((double)bar->start - time, time - (double)bar->end);
        if (bar->track != floor(track))
            continue;
        if (under == NULL && (double)bar->start <= time && time < (double)bar->end)
            under = bar;
        if (bar->start == bar->end && distance < instant_reach) {
            instant_reach = distance;
            instant = bar;
        }
        if (distance < reach) {
            reach = distance;
            nearest = bar;
        }
    }
    if (instant != NULL && track - floor(track) < INSTANT_DEPTH)
        return instant;
    return under != NULL ? under : nearest;
}

const TpnBar *tpn_gantt_next_in_spot(const TpnGantt *gantt, const TpnBar *bar)
{
    const TpnGanttRow *row = tpn_gantt_row_at(gantt, bar->track);
    const TpnBar *bars = tpn_gantt_bar(gantt, row->first_bar);
    for (guint step = 1; bar->start == bar->end && step < row->n_bars; step++) {
        const TpnBar *other = &bars[(bar - bars + step) % row->n_bars];
        if (other->start == bar->start && other->end == bar->end)
            return other;
    }
    return bar;
}

/* Takes the line, which may be NULL. */
static void add_line(GString *text, char *line)
{
    if (line != NULL)
        g_string_append(text->len > 0 ? g_string_append_c(text, '\n') : text, line);
    g_free(line);
}

static char *describe_due(const TpnPlan *plan, guint job)
{
    g_autofree char *lateness = tpn_describe_lateness(plan, job);
    if (lateness == NULL)
        return NULL;
    g_autofree char *due =
        tpn_time_scale_describe_due(&plan->net->time, (double)tpn_plan_job(plan, job)->entity->due);
    return g_strdup_printf(_("Job due at %s: %s"), due, lateness);
}

static GString *begin_text(const TpnGantt *gantt, const TpnGanttRow *row)
{
    return g_string_new(gantt->plans[1] != NULL ? tpn_plan_name(gantt->plans[row->side]) : NULL);
}

char *tpn_gantt_describe_bar(const TpnGantt *gantt, const TpnBar *bar)
{
    const TpnGanttRow *row = tpn_gantt_row_at(gantt, bar->track);
    const TpnPlan *plan = gantt->plans[row->side];
    const TpnUse *use = bar->use != TPN_NONE ? tpn_plan_use(plan, bar->use) : NULL;
    GString *text = begin_text(gantt, row);
    g_autofree char *title = bar->task != TPN_NONE ? tpn_task_title(plan, bar->task)
                                                   : g_strdup(tpn_plan_job(plan, bar->job)->label);
    add_line(text,
             bar->is_blockage ? g_strdup_printf(_("Blocked before %s"), title) : g_strdup(title));
    g_autofree char *notes = tpn_plan_notes(plan, bar->job, bar->task, "\n");
    add_line(text, *notes != '\0' ? g_strdup(notes) : NULL);
    if (bar->is_changeover)
        add_line(text,
                 g_strdup_printf(
                     _("Changeover of %s"),
                     tpn_plan_resource(plan, tpn_plan_task(plan, bar->task)->changes)->label));
    g_autofree char *resources =
        use != NULL ? g_strdup(row->label) : tpn_plan_task_resources(plan, bar->task);
    if (use != NULL && use->holding.tokens > 1)
        add_line(text, g_strdup_printf(ngettext("On %" PRId64 " unit of %s",
                                                "On %" PRId64 " units of %s", use->holding.tokens),
                                       use->holding.tokens, resources));
    else if (*resources != '\0' && !bar->is_blockage)
        add_line(text, g_strdup_printf(_("On %s"), resources));
    add_line(text, tpn_describe_stretch(plan, bar->start, bar->end));
    g_autofree char *paused =
        tpn_time_scale_describe_span(&plan->net->time, (double)count_paused(bar));
    if (bar->n_pauses > 0)
        add_line(text, g_strdup_printf(_("Paused for %s"), paused));
    if (use != NULL && use->pinned != TPN_NONE && use->pinned != bar->task)
        add_line(text, g_strdup_printf(_("%s is pinned"), tpn_plan_task(plan, use->pinned)->label));
    if (use != NULL && use->blocked > 0) {
        g_autofree char *blocked =
            tpn_time_scale_describe_span(&plan->net->time, (double)use->blocked);
        add_line(text, g_strdup_printf(_("Held without working for %s"), blocked));
    }
    if (bar->task != TPN_NONE && !plan->is_tentative) {
        g_autoptr(GArray) reasons = tpn_why_task(plan, bar->task);
        add_line(text, g_strdup(g_array_index(reasons, TpnReason, 0).text));
    }
    add_line(text, describe_due(plan, bar->job));
    return g_string_free(text, FALSE);
}

static char *describe_level(const TpnPlan *plan, const TpnGanttRow *row, double time)
{
    gint64 tokens = 0;
    for (guint i = 0; i < row->levels->len; i++)
        if ((double)g_array_index(row->levels, TpnLevel, i).time <= time)
            tokens = g_array_index(row->levels, TpnLevel, i).tokens;
    g_autofree char *moment = tpn_time_scale_describe_moment(&plan->net->time, floor(time));
    /* Translators: the level of a stock, at a moment */
    return g_strdup_printf(_("%" PRId64 " at %s"), tokens, moment);
}

static char *describe_shortage(const TpnGanttRow *row, double time)
{
    for (guint s = 0; row->shortages != NULL && s < row->shortages->len; s++) {
        const TpnStretch *shortage = &g_array_index(row->shortages, TpnStretch, s);
        if ((double)shortage->start <= time && time < (double)shortage->end)
            return g_strdup(_("Conflict: more is used here than there is"));
    }
    return NULL;
}

static char *describe_hours(const TpnPlan *plan, const TpnGanttRow *row, double time)
{
    if (row->hours == NULL || time < 0)
        return NULL;
    gint64 step = (gint64)time;
    gint64 away = tpn_hours_away(row->hours, step, NULL);
    gint64 opens = tpn_hours_next_open(row->hours, step);
    if (away == 0 && opens == step)
        return NULL;
    g_autofree char *moment = tpn_time_scale_describe_moment(&plan->net->time, (double)opens);
    /* Translators: how many of a pool's people or machines are off duty */
    g_autofree char *text = away > 0             ? g_strdup_printf(_("%" PRId64 " away"), away)
                            : opens == TPN_NEVER ? g_strdup(_("Closed from here on"))
                                                 : g_strdup_printf(_("Closed until %s"), moment);
    guint place =
        row->kind == TPN_ROW_RESOURCE ? tpn_plan_resource(plan, row->index)->place : row->index;
    const char *name =
        tpn_find_exception_name(plan->net, place, (TpnStretch){step, step + 1}, away > 0);
    return name != NULL ? g_strdup_printf("%s (%s)", text, name) : g_steal_pointer(&text);
}

char *tpn_gantt_describe_row(const TpnGantt *gantt, const TpnGanttRow *row, double time)
{
    const TpnPlan *plan = gantt->plans[row->side];
    g_autofree char *shortage = describe_shortage(row, time);
    g_autofree char *hours = describe_hours(plan, row, time);
    if (row->kind == TPN_ROW_HEADING ||
        (time >= 0 && row->kind != TPN_ROW_LEVEL && row->kind != TPN_ROW_JOB && shortage == NULL &&
         hours == NULL))
        return NULL;
    GString *text = begin_text(gantt, row);
    add_line(text, g_strdup(row->label));
    add_line(text, g_steal_pointer(&shortage));
    add_line(text, g_steal_pointer(&hours));
    if (row->kind == TPN_ROW_LEVEL && time >= 0)
        add_line(text, describe_level(plan, row, time));
    if (row->kind == TPN_ROW_RESOURCE && row->note != NULL)
        add_line(text, g_strdup_printf(row->hours != NULL ? _("Works %s of its open hours")
                                                          : _("Works %s of the time"),
                                       row->note));
    if (row->kind == TPN_ROW_JOB) {
        g_autofree char *notes = tpn_plan_notes(plan, row->index, TPN_NONE, "\n");
        add_line(text, *notes != '\0' ? g_strdup(notes) : NULL);
        gint64 release = tpn_plan_job(plan, row->index)->entity->release;
        g_autofree char *moment = tpn_time_scale_describe_moment(&plan->net->time, (double)release);
        add_line(text, release > 0 ? g_strdup_printf(_("Released at %s"), moment) : NULL);
        add_line(text, describe_due(plan, row->index));
    }
    return g_string_free(text, FALSE);
}
