/* What a Gantt chart shows beside bars: levels, conflicts, dates, and the lines of a route or
 * chain.
 */
#include "tpn-gantt-parts.h"

#include <glib/gi18n.h>

static const TpnTextStyle small_text = {TPN_GANTT_TEXT_SIZE - 1, FALSE, 0};

static double level_y(const TpnGanttRow *row, TpnBox box, gint64 tokens)
{
    double share = CLAMP((double)tokens / (double)MAX(row->most, 1), 0, 1);
    return round(tpn_mix(box.bottom - 4, box.top + 14, share));
}

/* What arrives and is taken at once never lies in stock, so it shows as a spike. */
static void trace_spikes(const TpnGanttPainter *self, const TpnGanttRow *row, TpnBox box)
{
    const TpnPlan *plan = self->gantt->plans[row->side];
    if (plan->resource_of_place[row->index] != TPN_NONE)
        return;
    g_autoptr(GArray) changes = tpn_timeline_changes(plan->timeline, row->index);
    for (guint i = 0; i < changes->len; i++) {
        double time = (double)g_array_index(changes, gint64, i);
        double x = MAX(round(tpn_gantt_x(self->sight, time)), box.left + 1);
        gint64 peak = tpn_timeline_tokens(plan->timeline, row->index, time);
        gint64 after = tpn_timeline_tokens(plan->timeline, row->index, time + 0.5);
        if (peak > after && time >= tpn_gantt_time_at(self->sight, box.left) && x < box.right)
            tpn_canvas_line(self->canvas, (TpnPoint){x, level_y(row, box, peak)},
                            (TpnPoint){x, level_y(row, box, after)});
    }
}

/* From where the level begins to where it ends, and from the row's top down to the curve. */
static TpnBox step_of(const TpnGanttPainter *self, const TpnGanttRow *row, TpnBox box, guint index)
{
    const TpnLevel *level = &g_array_index(row->levels, TpnLevel, index);
    gint64 end = index + 1 < row->levels->len ? level[1].time : self->gantt->end;
    return (TpnBox){MAX(round(tpn_gantt_x(self->sight, (double)level->time)), box.left - 2),
                    box.top, round(tpn_gantt_x(self->sight, (double)end)),
                    level_y(row, box, level->tokens)};
}

static void paint_level(const TpnGanttPainter *self, const TpnGanttRow *row, TpnBox box)
{
    const TpnCanvas *canvas = self->canvas;
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TpnBox));
    for (guint i = 0; i < row->levels->len; i++) {
        TpnBox step = step_of(self, row, box, i);
        if (step.right < box.left || step.left > box.right)
            continue;
        g_array_append_val(steps, step);
        tpn_gantt_fill(canvas, (TpnBox){step.left, step.bottom, step.right, level_y(row, box, 0)},
                       canvas->theme->resource, 0.2);
        g_autofree char *count =
            g_strdup_printf("%" PRId64, g_array_index(row->levels, TpnLevel, i).tokens);
        tpn_canvas_set_color(canvas, canvas->theme->ink, 0.85);
        if (tpn_canvas_text_width(canvas, count, small_text) + 8 < step.right - step.left)
            tpn_canvas_text(canvas, count,
                            (TpnBox){step.left + 5, step.bottom - 14, step.right, step.bottom},
                            small_text);
    }
    for (guint i = 0; i < steps->len; i++) {
        const TpnBox *step = &g_array_index(steps, TpnBox, i);
        cairo_line_to(canvas->cr, step->left, step->bottom);
        cairo_line_to(canvas->cr, step->right, step->bottom);
    }
    trace_spikes(self, row, box);
    tpn_canvas_set_color(canvas, canvas->theme->resource, 1);
    cairo_set_line_width(canvas->cr, 2);
    cairo_stroke(canvas->cr);
}

static void paint_shortages(const TpnGanttPainter *self, const TpnGanttRow *row, TpnBox box)
{
    const TpnCanvas *canvas = self->canvas;
    for (guint s = 0; s < row->shortages->len; s++) {
        const TpnStretch *shortage = &g_array_index(row->shortages, TpnStretch, s);
        double left = round(tpn_gantt_x(self->sight, (double)shortage->start));
        double right = MAX(round(tpn_gantt_x(self->sight, (double)shortage->end)), left + 2);
        if (right < box.left || left > box.right)
            continue;
        TpnColor red = canvas->theme->late;
        tpn_gantt_fill(canvas, (TpnBox){left, box.top + 1, right, box.bottom}, red, 0.4);
        tpn_gantt_fill(canvas, (TpnBox){left, box.top + 1, right, box.top + 4}, red, 1);
        tpn_gantt_fill(canvas, (TpnBox){left, box.bottom - 3, right, box.bottom}, red, 1);
    }
}

static void paint_dates(const TpnGanttPainter *self, const TpnJob *job, TpnBox box)
{
    const TpnCanvas *canvas = self->canvas;
    tpn_canvas_set_color(canvas, canvas->theme->ink, 0.8);
    if (job->entity->release > 0)
        tpn_paint_release_mark(canvas, tpn_gantt_x(self->sight, (double)job->entity->release),
                               box.top + 2, box.bottom - 1);
    if (job->entity->due == TPN_UNSET)
        return;
    double x = round(tpn_gantt_x(self->sight, (double)job->entity->due));
    if (job->tardiness > 0)
        tpn_gantt_fill(canvas,
                       (TpnBox){x, box.bottom - 3,
                                round(tpn_gantt_x(self->sight, (double)job->completion)),
                                box.bottom},
                       canvas->theme->late, 1);
    tpn_paint_due_mark(canvas, x, box.top + 1, box.bottom);
}

/* A line down the chart, with a word at its foot. */
static void paint_flag(const TpnGanttPainter *self, gint64 time, const char *word, TpnColor color,
                       double lift)
{
    const TpnCanvas *canvas = self->canvas;
    const TpnTextStyle style = {TPN_GANTT_TEXT_SIZE - 1, TRUE, 0.5};
    double x = round(tpn_gantt_x(self->sight, (double)time));
    double bottom = MIN(self->sight->height, tpn_gantt_y(self->sight, self->gantt->n_tracks) + 18);
    if (x < self->sight->names_width || x > self->sight->width)
        return;
    for (int y = TPN_GANTT_AXIS_HEIGHT; y < bottom - lift - 4; y += 8)
        tpn_canvas_box(canvas, (TpnBox){x - 1, y, x + 1, y + 5}, 0);
    tpn_canvas_set_color(canvas, color, 1);
    cairo_fill(canvas->cr);
    double width = tpn_canvas_text_width(canvas, word, style) + 10;
    double left = x + width < self->sight->width ? x - 1 : x + 1 - width;
    TpnBox tag = {left, bottom - lift - 17, left + width, bottom - lift - 1};
    tpn_canvas_box(canvas, tag, 3);
    cairo_fill(canvas->cr);
    tpn_canvas_set_color(canvas, tpn_color_contrast(color), 1);
    tpn_canvas_text(canvas, word, tag, style);
}

/* A flag with an unbroken line. */
static void paint_now(const TpnGanttPainter *self, gint64 now)
{
    TpnColor ink = self->canvas->theme->ink;
    double x = round(tpn_gantt_x(self->sight, (double)now));
    double bottom = MIN(self->sight->height, tpn_gantt_y(self->sight, self->gantt->n_tracks) + 2);
    tpn_gantt_fill(self->canvas, (TpnBox){x - 1, TPN_GANTT_AXIS_HEIGHT, x + 1, bottom}, ink, 1);
    paint_flag(self, now, _("Now"), ink, 0);
}

static void paint_flags(const TpnGanttPainter *self)
{
    const TpnTheme *theme = self->canvas->theme;
    const TpnGantt *gantt = self->gantt;
    const TpnEmphasis *emphasis = self->sight->emphasis;
    TpnColor grey = tpn_color_mix(theme->paper, theme->ink, 0.7);
    if (gantt->plans[1] != NULL && gantt->plans[0]->end != gantt->plans[1]->end) {
        paint_flag(self, gantt->plans[0]->end, _("A ends"), theme->accent, 18);
        paint_flag(self, gantt->plans[1]->end, _("B ends"), grey, 0);
    }
    if (gantt->plans[0]->net->now > 0)
        paint_now(self, gantt->plans[0]->net->now);
    if (emphasis == NULL || emphasis->job == TPN_NONE || gantt->grouping != TPN_GANTT_BY_RESOURCE)
        return;
    const TpnJob *job = tpn_plan_job(gantt->plans[0], emphasis->job);
    if (job->entity->release > 0)
        paint_flag(self, job->entity->release, _("Released"), grey, 0);
    if (job->entity->due != TPN_UNSET)
        paint_flag(self, job->entity->due, _("Due"), job->tardiness > 0 ? theme->late : grey, 0);
}

/* Straight to the next task's track, and along it for as long as that task waits. */
static void paint_link(const TpnGanttPainter *self, const TpnTaskLink *link, TpnColor color)
{
    const TpnGanttSight *sight = self->sight;
    const TpnPlan *plan = self->gantt->plans[0];
    const TpnBar *from = tpn_gantt_bar(self->gantt, self->gantt->task_bars[link->from]);
    const TpnBar *to = tpn_gantt_bar(self->gantt, self->gantt->task_bars[link->to]);
    const TpnTask *cause = tpn_plan_task(plan, link->from);
    gint64 effect = tpn_plan_task(plan, link->to)->start;
    /* It is by starting that a task lifts an inhibition. */
    double left =
        round(tpn_gantt_x(sight, (double)(cause->end <= effect ? cause->end : cause->start)));
    double right = round(tpn_gantt_x(sight, (double)effect));
    /* In a job's own row, its route is plain to see. */
    if (!sight->emphasis->is_chain && self->gantt->grouping == TPN_GANTT_BY_ENTITY &&
        from->track == to->track)
        return;
    if (from == to || right < sight->names_width - 2 || left > sight->width)
        return;
    double half = floor(sight->track_height / 2);
    double start = CLAMP(tpn_gantt_y(sight, from->track) + half, 0, sight->height + 8);
    double end = CLAMP(tpn_gantt_y(sight, to->track) + half, 0, sight->height + 8);
    /* A wait runs along the track's edge, clear of the names on the bars that it passes. */
    double edge = right - left < 4 ? end : end + (start > end ? half - 1 : 1 - half);
    const TpnBox parts[] = {
        {left - 1, MIN(start, edge) - 1, left + 1, MAX(start, edge) + 1},
        {left, edge - 1, right, edge + 1},
        {right - 1, MIN(end, edge) - 1, right + 1, MAX(end, edge) + 1},
    };
    for (gsize p = 0; p < G_N_ELEMENTS(parts); p++)
        tpn_gantt_fill(self->canvas, parts[p], color, 1);
}

static void paint_emphasis(const TpnGanttPainter *self, const TpnEmphasis *emphasis)
{
    const TpnCanvas *canvas = self->canvas;
    TpnColor color = emphasis->is_chain
                         ? canvas->theme->late
                         : tpn_color_mix(canvas->theme->paper, canvas->theme->ink, 0.8);
    for (guint i = 0; i < emphasis->links->len; i++)
        paint_link(self, &g_array_index(emphasis->links, TpnTaskLink, i), color);
    if (emphasis->task == TPN_NONE)
        return;
    TpnBox box = tpn_gantt_bar_box(
        self->sight, tpn_gantt_bar(self->gantt, self->gantt->task_bars[emphasis->task]));
    if (box.bottom < 0 || box.top > self->sight->height)
        return;
    box.left = round(box.left);
    box.right = round(box.right);
    tpn_canvas_box(canvas, tpn_box_grow(box, 1), 4);
    tpn_canvas_set_color(canvas, canvas->theme->ink, 1);
    cairo_set_line_width(canvas->cr, 2);
    cairo_stroke(canvas->cr);
}

void tpn_gantt_paint_marks(const TpnGanttPainter *painter)
{
    for (const TpnGanttRow *row = painter->first_row; row < painter->end_row; row++) {
        TpnBox box = tpn_gantt_row_box(painter->sight, row);
        if (row->kind == TPN_ROW_LEVEL)
            paint_level(painter, row, box);
        if (row->kind == TPN_ROW_JOB)
            paint_dates(painter, tpn_plan_job(painter->gantt->plans[row->side], row->index), box);
        if (row->shortages != NULL)
            paint_shortages(painter, row, box);
    }
    if (painter->sight->emphasis != NULL)
        paint_emphasis(painter, painter->sight->emphasis);
    paint_flags(painter);
}
