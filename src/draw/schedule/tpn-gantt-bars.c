/* The bars of a Gantt chart, with their hatching and their labels. */
#include "tpn-box-painter.h"
#include "tpn-gantt-parts.h"

#define DIMMING 0.8
#define LATE_LINE 2.0
#define MIN_LABEL_ROOM 12.0
#define MIN_LABEL_SIZE 8.0
#define MIN_ROOM_FOR_CUT_LABEL 60.0

typedef struct {
    const char *text;
    TpnBox box;
    TpnColor color;
} Label;

typedef struct {
    const TpnGanttPainter *painter;
    TpnBoxPainter box_painter;
    TpnColor *colors; /* by job; the red is negative until it has been looked up */
    GArray *labels;   /* Label, painted after all the bars */
} Pass;

TpnBox tpn_gantt_bar_box(const TpnGanttSight *sight, const TpnBar *bar)
{
    double inset = sight->track_height >= 24 ? 4 : 2;
    TpnBox box = {tpn_gantt_x(sight, (double)bar->start), tpn_gantt_y(sight, bar->track) + inset,
                  tpn_gantt_x(sight, (double)bar->end),
                  tpn_gantt_y(sight, bar->track + 1) - MAX(inset - 1, LATE_LINE)};
    box.right = box.right - box.left > 4 ? box.right - 1 : MAX(box.right, box.left + 0.3);
    return box;
}

static gboolean is_lit(const Pass *self, const TpnGanttRow *row, const TpnBar *bar)
{
    const TpnEmphasis *emphasis = self->painter->sight->emphasis;
    if (emphasis == NULL || emphasis->lit == NULL)
        return TRUE;
    if (row->side != 0 || bar->task == TPN_NONE)
        return bar->job == emphasis->job;
    if (bar->use == TPN_NONE)
        return emphasis->lit[bar->task];
    const TpnHolding *holding = &tpn_plan_use(self->painter->gantt->plans[0], bar->use)->holding;
    return emphasis->lit[bar->task] ||
           (holding->taker != TPN_NONE && emphasis->lit[holding->taker]) ||
           (holding->giver != TPN_NONE && emphasis->lit[holding->giver]);
}

/* Returns the widest part in sight that is not hatched, where the label reads best. */
static TpnBox hatch_blockages(Pass *self, const TpnPlan *plan, const TpnBar *bar, TpnBox box,
                              TpnColor color)
{
    const TpnGanttSight *sight = self->painter->sight;
    const TpnUse *use = bar->use != TPN_NONE ? tpn_plan_use(plan, bar->use) : NULL;
    guint n_blockages = use != NULL ? use->n_blockages : 0;
    TpnBox widest = {0, box.top, 0, box.bottom};
    double left = MAX(box.left, sight->names_width);
    for (guint i = 0; i <= n_blockages; i++) {
        TpnBox part = {box.right, box.top, box.right, box.bottom};
        if (i < n_blockages) {
            const TpnBlockage *blockage = tpn_use_blockage(plan, use, i);
            part.left = tpn_gantt_x(sight, (double)blockage->start);
            part.right = MIN(tpn_gantt_x(sight, (double)blockage->end), box.right);
            tpn_box_painter_hatch(&self->box_painter, part, color);
        }
        if (MIN(part.left, sight->width) - left > widest.right - widest.left) {
            widest.left = left;
            widest.right = MIN(part.left, sight->width);
        }
        left = MAX(left, part.right);
    }
    return widest;
}

static void paint_bar(Pass *self, const TpnGanttRow *row, const TpnBar *bar)
{
    const TpnGanttSight *sight = self->painter->sight;
    const TpnTheme *theme = self->painter->canvas->theme;
    const TpnPlan *plan = self->painter->gantt->plans[row->side];
    TpnBox box = tpn_gantt_bar_box(sight, bar);
    if (!tpn_boxes_meet(tpn_box_grow(box, LATE_LINE - 0.5), self->painter->area))
        return;
    if (self->colors[bar->job].red < 0)
        self->colors[bar->job] = tpn_subnet_color(plan->net, bar->job);
    gboolean lit = is_lit(self, row, bar);
    TpnColor color =
        lit ? self->colors[bar->job] : tpn_color_mix(self->colors[bar->job], theme->paper, DIMMING);
    if (bar->is_blockage) {
        tpn_box_painter_hatch(&self->box_painter, box, color);
        return;
    }
    gboolean has_rim = theme->is_high_contrast && box.right - box.left > 3;
    if (has_rim)
        tpn_box_painter_fill(&self->box_painter, box,
                             tpn_color_mix(theme->paper, theme->ink, lit ? 1 : 0.5), FALSE);
    tpn_box_painter_fill(&self->box_painter, tpn_box_grow(box, has_rim ? -1 : 0), color,
                         !has_rim && box.right - box.left > 8);
    TpnBox clear = hatch_blockages(self, plan, bar, box, color);

    const TpnJob *job = tpn_plan_job(plan, bar->job);
    if (row->kind != TPN_ROW_JOB && job->tardiness > 0 && bar->end > job->entity->due)
        tpn_box_painter_fill(&self->box_painter,
                             (TpnBox){MAX(box.left, tpn_gantt_x(sight, (double)job->entity->due)),
                                      box.bottom, box.right, box.bottom + LATE_LINE},
                             lit ? theme->late : tpn_color_mix(theme->late, theme->paper, DIMMING),
                             FALSE);
    if (clear.right - clear.left >= (lit ? 1 : 2) * MIN_LABEL_ROOM && box.bottom - box.top >= 11) {
        Label label = {bar->label, clear,
                       lit ? tpn_color_contrast(color)
                           : tpn_color_mix(color, theme->ink, tpn_theme_firm(theme, 0.45))};
        g_array_append_val(self->labels, label);
    }
}

/* A line through the time in which a job is in the plant, which shows where it waits. */
static void paint_stay(const Pass *self, const TpnGanttRow *row)
{
    const TpnGanttSight *sight = self->painter->sight;
    const TpnTheme *theme = self->painter->canvas->theme;
    const TpnJob *job = tpn_plan_job(self->painter->gantt->plans[row->side], row->index);
    double y = tpn_gantt_y(sight, row->first_track) + floor(sight->track_height / 2);
    if (job->last != TPN_NONE)
        tpn_box_painter_fill(&self->box_painter,
                             (TpnBox){tpn_gantt_x(sight, (double)job->entity->release), y,
                                      tpn_gantt_x(sight, (double)job->completion) - 1, y + 1},
                             tpn_color_mix(theme->paper, theme->ink, tpn_theme_firm(theme, 0.3)),
                             FALSE);
}

/* A name shrinks to fit. Cut short it could be another job's, so that takes a wide bar. */
static void paint_labels(const TpnGanttPainter *painter, const GArray *labels)
{
    const TpnCanvas *canvas = painter->canvas;
    for (guint i = 0; i < labels->len; i++) {
        const Label *label = &g_array_index(labels, Label, i);
        TpnTextStyle style = {TPN_GANTT_TEXT_SIZE, FALSE, 0.5};
        double room = label->box.right - label->box.left - 2;
        double share = room / MAX(tpn_canvas_text_width(canvas, label->text, style), 1);
        if (share * TPN_GANTT_TEXT_SIZE >= MIN_LABEL_SIZE)
            style.size = floor(MIN(share, 1) * TPN_GANTT_TEXT_SIZE);
        else if (!painter->sight->has_tooltips || room < MIN_ROOM_FOR_CUT_LABEL)
            continue;
        tpn_canvas_set_color(canvas, label->color, 1);
        tpn_canvas_text(canvas, label->text, tpn_box_grow(label->box, -0.5), style);
    }
}

void tpn_gantt_paint_bars(const TpnGanttPainter *painter)
{
    const TpnGantt *gantt = painter->gantt;
    guint n_jobs = gantt->plans[0]->jobs->len;
    g_autofree TpnColor *colors = g_new0(TpnColor, n_jobs + 1);
    for (guint j = 0; j < n_jobs; j++)
        colors[j].red = -1;
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(Label));
    Pass pass = {painter, tpn_box_painter_begin(painter->canvas), colors, labels};
    double first_time =
        tpn_gantt_time_at(painter->sight, MAX(painter->area.left, painter->sight->names_width - 2));
    double last_time = tpn_gantt_time_at(painter->sight, painter->area.right);
    for (const TpnGanttRow *row = painter->first_row; row < painter->end_row; row++) {
        if (row->kind == TPN_ROW_JOB)
            paint_stay(&pass, row);
        for (guint b = tpn_gantt_first_bar_from(gantt, row, first_time);
             b < row->first_bar + row->n_bars && (double)tpn_gantt_bar(gantt, b)->start < last_time;
             b++)
            paint_bar(&pass, row, tpn_gantt_bar(gantt, b));
    }
    tpn_box_painter_end(&pass.box_painter);
    paint_labels(painter, labels);
}

TpnBox tpn_gantt_bars_across(const TpnGanttPainter *painter, double x)
{
    const TpnGantt *gantt = painter->gantt;
    double time = tpn_gantt_time_at(painter->sight, x);
    TpnBox cut = {x, TPN_GANTT_AXIS_HEIGHT, x, painter->sight->height};
    for (const TpnGanttRow *row = painter->first_row; row < painter->end_row; row++) {
        for (guint b = tpn_gantt_first_bar_from(gantt, row, time);
             b < row->first_bar + row->n_bars && (double)tpn_gantt_bar(gantt, b)->start < time;
             b++) {
            const TpnBar *bar = tpn_gantt_bar(gantt, b);
            if ((double)bar->end <= time)
                continue;
            cut.left = MIN(cut.left, tpn_gantt_x(painter->sight, (double)bar->start));
            cut.right = MAX(cut.right, tpn_gantt_x(painter->sight, (double)bar->end));
        }
    }
    return cut;
}
