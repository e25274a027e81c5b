/* The bars of a Gantt chart, with their hatching and their labels. */
#include "tpn-gantt-parts.h"

#define DIMMING 0.8
#define LATE_LINE 2.0
#define MIN_LABEL_ROOM 12.0
#define MIN_LABEL_SIZE 8.0
#define MIN_ROOM_FOR_CUT_LABEL 60.0

typedef struct {
    const char *text;
    const char *mark; /* for a bar that is too narrow for the text; or NULL */
    TpnBox box;
    TpnColor color;
    const char *operation; /* for a bar that is wide enough for both; or NULL */
} Label;

typedef struct {
    const TpnGanttPainter *painter;
    TpnBoxPainter box_painter;
    TpnColor *colors; /* by job; the red is negative until it has been looked up */
    GArray *labels;   /* Label, painted after all the bars */
    TpnColor rim;     /* of the bar that is being painted, in high contrast */
} Pass;

/* One bar, as it is painted from left to right. */
typedef struct {
    const TpnPlan *plan;
    const TpnBar *bar;
    TpnBox box;
    TpnColor color;
    double now;   /* where its past ends */
    TpnBox clear; /* the widest part in sight that is neither thin nor hatched, for the label */
} Stroke;

TpnBox tpn_gantt_bar_box(const TpnGanttSight *sight, const TpnBar *bar)
{
    double inset = sight->track_height >= 24 ? 4 : 2;
    TpnBox box = {tpn_gantt_x(sight, (double)bar->start), tpn_gantt_y(sight, bar->track) + inset,
                  tpn_gantt_x(sight, (double)bar->end),
                  tpn_gantt_y(sight, bar->track + 1) - MAX(inset - 1, LATE_LINE)};
    if (bar->start == bar->end)
        return tpn_box_around((TpnPoint){box.left, box.top + TPN_INSTANT_RADIUS - 1},
                              TPN_INSTANT_RADIUS, TPN_INSTANT_RADIUS);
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

static void offer_room(const Pass *self, Stroke *stroke, double left, double right)
{
    left = MAX(left, self->painter->sight->names_width);
    right = MIN(right, self->painter->sight->width);
    if (right - left > stroke->clear.right - stroke->clear.left) {
        stroke->clear.left = left;
        stroke->clear.right = right;
    }
}

static void hatch_blockages(const Pass *self, Stroke *stroke, TpnBox box, TpnColor color)
{
    const TpnGanttSight *sight = self->painter->sight;
    const TpnBar *bar = stroke->bar;
    const TpnUse *use = bar->use != TPN_NONE ? tpn_plan_use(stroke->plan, bar->use) : NULL;
    double left = box.left;
    for (guint i = 0; use != NULL && i < use->n_blockages; i++) {
        const TpnBlockage *blockage = tpn_use_blockage(stroke->plan, use, i);
        TpnBox part = {MAX(tpn_gantt_x(sight, (double)blockage->start), box.left), box.top,
                       MIN(tpn_gantt_x(sight, (double)blockage->end), box.right), box.bottom};
        if (part.right < part.left)
            continue;
        tpn_box_painter_hatch(&self->box_painter, part, color);
        offer_room(self, stroke, left, part.left);
        left = MAX(left, part.right);
    }
    offer_room(self, stroke, left, box.right);
}

static void paint_solid(const Pass *self, Stroke *stroke, TpnBox box, TpnColor color)
{
    const TpnTheme *theme = self->painter->canvas->theme;
    if (stroke->bar->is_blockage) {
        tpn_box_painter_hatch(&self->box_painter, box, color);
        return;
    }
    gboolean has_rim = theme->is_high_contrast && box.right - box.left > 3;
    if (stroke->bar->is_changeover) {
        tpn_paint_changeover(&self->box_painter, box, color);
    } else {
        if (has_rim)
            tpn_box_painter_fill(&self->box_painter, box, self->rim, FALSE);
        tpn_box_painter_fill(&self->box_painter, tpn_box_grow(box, has_rim ? -1 : 0), color,
                             !has_rim && box.right - box.left > 8);
    }
    hatch_blockages(self, stroke, box, color);
}

/* The part of the bar between two places, of which that share is paused. */
static void paint_part(const Pass *self, Stroke *stroke, double left, double right, double share)
{
    const double edges[] = {left, CLAMP(stroke->now, left, right), right};
    for (int e = 0; e < 2; e++) {
        if (edges[e] >= edges[e + 1])
            continue;
        TpnBox box = {edges[e], stroke->box.top, edges[e + 1], stroke->box.bottom};
        TpnColor color =
            e == 0 ? tpn_past_color(self->painter->canvas->theme, stroke->color) : stroke->color;
        if (share > 0)
            tpn_box_painter_fill(&self->box_painter, tpn_thin_box(box, share), color, FALSE);
        else
            paint_solid(self, stroke, box, color);
    }
}

static void paint_parts(const Pass *self, Stroke *stroke)
{
    const TpnGanttSight *sight = self->painter->sight;
    double left = stroke->box.left;
    for (guint p = 0; p < stroke->bar->n_pauses; p++) {
        const TpnPause *pause = &stroke->bar->pauses[p];
        TpnStretch shown = tpn_gantt_steps_between(sight, sight->names_width, sight->width);
        shown = (TpnStretch){MAX(shown.start, pause->start), MIN(shown.end, pause->end)};
        g_autoptr(GArray) shades =
            tpn_list_shades(pause->hours, 0, shown, 1 / sight->pixels_per_step);
        TPN_EACH_IN (TpnShade, shade, shades) {
            double from = CLAMP(tpn_gantt_x(sight, (double)shade->start), left, stroke->box.right);
            double to = CLAMP(tpn_gantt_x(sight, (double)shade->end), from, stroke->box.right);
            paint_part(self, stroke, left, from, 0);
            paint_part(self, stroke, from, to, shade->share);
            left = to;
        }
    }
    paint_part(self, stroke, left, stroke->box.right, 0);
}

static TpnColor color_of(Pass *self, const TpnGanttRow *row, const TpnBar *bar, gboolean lit)
{
    const TpnTheme *theme = self->painter->canvas->theme;
    if (self->colors[bar->job].red < 0)
        self->colors[bar->job] =
            tpn_subnet_color(self->painter->gantt->plans[row->side]->net, bar->job);
    TpnColor color = bar->is_changeover   ? tpn_color_mix(theme->paper, theme->ink, 0.65)
                     : bar->group != NULL ? bar->group->color
                                          : self->colors[bar->job];
    return lit ? color : tpn_color_mix(color, theme->paper, DIMMING);
}

static void add_label(Pass *self, Stroke *stroke, gboolean lit)
{
    const TpnTheme *theme = self->painter->canvas->theme;
    TpnBox clear = stroke->clear;
    if (stroke->bar->pin != TPN_UNSET) {
        double pin = tpn_gantt_x(self->painter->sight, (double)stroke->bar->pin);
        if (pin < clear.left + TPN_PIN_WIDTH)
            clear.left = MAX(clear.left, pin + TPN_PIN_WIDTH);
    }
    if (clear.right - clear.left < (lit ? 1 : 2) * MIN_LABEL_ROOM || clear.bottom - clear.top < 11)
        return;
    TpnColor ground = stroke->bar->is_changeover   ? theme->paper
                      : clear.right <= stroke->now ? tpn_past_color(theme, stroke->color)
                                                   : stroke->color;
    Label label = {stroke->bar->label, stroke->bar->group != NULL ? stroke->bar->group->mark : NULL,
                   clear,
                   lit ? tpn_color_contrast(ground)
                       : tpn_color_mix(ground, theme->ink, tpn_theme_firm(theme, 0.45)),
                   stroke->bar->operation};
    g_array_append_val(self->labels, label);
}

static void paint_bar(Pass *self, const TpnGanttRow *row, const TpnBar *bar)
{
    const TpnGanttSight *sight = self->painter->sight;
    const TpnTheme *theme = self->painter->canvas->theme;
    const TpnPlan *plan = self->painter->gantt->plans[row->side];
    TpnBox box = tpn_gantt_bar_box(sight, bar);
    if (!tpn_boxes_meet(tpn_box_grow(box, LATE_LINE - 0.5), self->painter->area))
        return;
    gboolean lit = is_lit(self, row, bar);
    self->rim = tpn_color_mix(theme->paper, theme->ink, lit ? 1 : 0.5);
    Stroke stroke = {plan,
                     bar,
                     box,
                     color_of(self, row, bar, lit),
                     bar->start < plan->net->now ? tpn_gantt_x(sight, (double)plan->net->now)
                                                 : -INFINITY,
                     {0, box.top, 0, box.bottom}};
    paint_parts(self, &stroke);
    if (bar->is_blockage)
        return;
    const TpnJob *job = tpn_plan_job(plan, bar->job);
    if (row->kind != TPN_ROW_JOB && job->tardiness > 0 && bar->end > job->entity->due)
        tpn_box_painter_fill(&self->box_painter,
                             (TpnBox){MAX(box.left, tpn_gantt_x(sight, (double)job->entity->due)),
                                      box.bottom, box.right, box.bottom + LATE_LINE},
                             lit ? theme->late : tpn_color_mix(theme->late, theme->paper, DIMMING),
                             FALSE);
    add_label(self, &stroke, lit);
}

/* What lies on top of the row's bars. */
static void paint_badges(Pass *self, const TpnGanttRow *row, const TpnBar *bar)
{
    TpnBox box = tpn_gantt_bar_box(self->painter->sight, bar);
    if (bar->start == bar->end)
        tpn_paint_instant(&self->box_painter,
                          (TpnPoint){box.left + TPN_INSTANT_RADIUS, box.top + TPN_INSTANT_RADIUS},
                          color_of(self, row, bar, is_lit(self, row, bar)));
    if (bar->pin == TPN_UNSET)
        return;
    box.left = tpn_gantt_x(self->painter->sight, (double)bar->pin);
    box.top += bar->start == bar->end;
    tpn_paint_pin(&self->box_painter, box);
}

/* A line through the time in which a job is in the plant, which shows where it waits. */
static void paint_stay(const Pass *self, const TpnGanttRow *row)
{
    const TpnGanttSight *sight = self->painter->sight;
    const TpnTheme *theme = self->painter->canvas->theme;
    const TpnJob *job = tpn_plan_job(self->painter->gantt->plans[row->side], row->index);
    double y = tpn_gantt_y(sight, row->first_track) + floor(sight->track_height / 2);
    if (job->last != TPN_NONE && !job->is_support)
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
        const char *text = label->text;
        g_autofree char *both = label->operation != NULL && share > 1
                                    ? g_strjoin(" · ", text, label->operation, NULL)
                                    : NULL;
        if (both != NULL && tpn_canvas_text_width(canvas, both, style) <= room)
            text = both;
        if (share * TPN_GANTT_TEXT_SIZE < MIN_LABEL_SIZE && label->mark != NULL) {
            text = label->mark;
            share = room / MAX(tpn_canvas_text_width(canvas, text, style), 1);
        }
        if (share * TPN_GANTT_TEXT_SIZE >= MIN_LABEL_SIZE)
            style.size = floor(MIN(share, 1) * TPN_GANTT_TEXT_SIZE);
        else if (!painter->sight->has_tooltips || room < MIN_ROOM_FOR_CUT_LABEL)
            continue;
        tpn_canvas_set_color(canvas, label->color, 1);
        tpn_canvas_text(canvas, text, tpn_box_grow(label->box, -0.5), style);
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
    double first_time = tpn_gantt_time_at(
        painter->sight, MAX(painter->area.left, painter->sight->names_width) - TPN_PIN_WIDTH);
    double last_time = tpn_gantt_time_at(painter->sight, painter->area.right + TPN_INSTANT_RADIUS);
    for (const TpnGanttRow *row = painter->first_row; row < painter->end_row; row++) {
        if (row->kind == TPN_ROW_JOB)
            paint_stay(&pass, row);
        guint first = tpn_gantt_first_bar_from(gantt, row, first_time);
        guint end = first;
        gboolean has_badges = FALSE;
        for (; end < row->first_bar + row->n_bars &&
               (double)tpn_gantt_bar(gantt, end)->start < last_time;
             end++) {
            const TpnBar *bar = tpn_gantt_bar(gantt, end);
            has_badges |= bar->start == bar->end || bar->pin != TPN_UNSET;
            if (bar->start < bar->end)
                paint_bar(&pass, row, bar);
        }
        for (guint b = first; has_badges && b < end; b++)
            paint_badges(&pass, row, tpn_gantt_bar(gantt, b));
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
