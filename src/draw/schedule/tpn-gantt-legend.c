#include "tpn-gantt-legend.h"

#include "tpn-gantt-parts.h"

#include <glib/gi18n.h>

#define LINE_HEIGHT 18.0
#define SAMPLE_WIDTH 18.0
#define ITEM_GAP 16.0

typedef struct {
    const TpnCanvas *canvas;
    double width;
    gboolean only_measures;
    TpnPoint pen;
} Legend;

guint tpn_gantt_samples(const TpnGantt *gantt)
{
    const TpnPlan *plan = gantt->plans[0];
    gboolean by_job = gantt->grouping == TPN_GANTT_BY_ENTITY;
    gboolean has[TPN_N_SAMPLES] = {[TPN_SAMPLE_BAR] = TRUE,
                                   [TPN_SAMPLE_BLOCKED] = plan->blockages->len > 0,
                                   [TPN_SAMPLE_SQUEEZED] = gantt->squeeze != NULL,
                                   [TPN_SAMPLE_WAITING] = by_job,
                                   [TPN_SAMPLE_UTILISATION] = !by_job};
    TPN_EACH_IN (TpnJob, job, plan->jobs) {
        has[TPN_SAMPLE_RELEASE] |= by_job && job->entity->release > 0;
        has[TPN_SAMPLE_DUE] |= by_job && job->entity->due != TPN_UNSET;
        has[TPN_SAMPLE_LATE] |= job->tardiness > 0;
    }
    TPN_EACH_IN (TpnBar, bar, gantt->bars) {
        has[TPN_SAMPLE_PAUSED] |= bar->n_pauses > 0;
        has[TPN_SAMPLE_CHANGEOVER] |= bar->is_changeover && bar->start < bar->end;
        has[TPN_SAMPLE_INSTANT] |= bar->start == bar->end;
        has[TPN_SAMPLE_PINNED] |= bar->pin != TPN_UNSET;
        has[TPN_SAMPLE_PAST] |= bar->start < plan->net->now;
    }
    TPN_EACH_IN (TpnGanttRow, row, gantt->rows) {
        has[TPN_SAMPLE_CLOSED] |= tpn_hours_next_closed(row->hours, gantt->start) < gantt->end;
        has[TPN_SAMPLE_AWAY] |= tpn_hours_next_shortage(row->hours, gantt->start, 0) < gantt->end;
    }
    guint bits = 0;
    for (guint s = 0; s < TPN_N_SAMPLES; s++)
        bits |= has[s] ? 1U << s : 0;
    return bits;
}

const char *tpn_sample_meaning(TpnSample sample)
{
    const char *const meanings[] = {
        [TPN_SAMPLE_BAR] = _("Working"),
        [TPN_SAMPLE_BLOCKED] = _("Blocked: holds a resource without working"),
        [TPN_SAMPLE_PAUSED] = _("Paused"),
        [TPN_SAMPLE_CHANGEOVER] = _("Changeover"),
        [TPN_SAMPLE_INSTANT] = _("Instant step"),
        [TPN_SAMPLE_PINNED] = C_("operation", "Pinned"),
        [TPN_SAMPLE_PAST] = _("Done before now"),
        [TPN_SAMPLE_CLOSED] = C_("hours", "Closed"),
        [TPN_SAMPLE_AWAY] = C_("hours", "Away"),
        [TPN_SAMPLE_SQUEEZED] = _("On the axis: closed hours, squeezed"),
        [TPN_SAMPLE_WAITING] = _("Waiting"),
        [TPN_SAMPLE_RELEASE] = _("Release"),
        [TPN_SAMPLE_DUE] = _("Due"),
        [TPN_SAMPLE_LATE] = _("Past the due date"),
        [TPN_SAMPLE_UTILISATION] = _("Beside each name: its utilisation"),
    };
    return meanings[sample];
}

static void paint_boxes(const TpnBoxPainter *painter, TpnSample sample, TpnBox box, TpnColor color)
{
    const TpnTheme *theme = painter->canvas->theme;
    double y = box.top + 5;
    switch (sample) {
    case TPN_SAMPLE_BLOCKED:
        tpn_box_painter_hatch(painter, box, color);
        break;
    case TPN_SAMPLE_PAUSED:
        tpn_box_painter_fill(painter, tpn_thin_box(box, 1), color, FALSE);
        tpn_box_painter_fill(painter, (TpnBox){box.left, box.top, box.left + 4, box.bottom}, color,
                             FALSE);
        tpn_box_painter_fill(painter, (TpnBox){box.right - 4, box.top, box.right, box.bottom},
                             color, FALSE);
        break;
    case TPN_SAMPLE_CHANGEOVER:
        tpn_paint_changeover(painter, box, color);
        break;
    case TPN_SAMPLE_INSTANT:
        tpn_paint_instant(painter, (TpnPoint){(box.left + box.right) / 2, y + 1}, color);
        break;
    case TPN_SAMPLE_CLOSED:
        tpn_paint_closed(painter, box, 1);
        break;
    case TPN_SAMPLE_AWAY:
        tpn_paint_away(painter, box);
        break;
    case TPN_SAMPLE_SQUEEZED:
        tpn_box_painter_fill(painter, (TpnBox){box.left + 5, y, box.right - 5, y + 4}, color,
                             FALSE);
        break;
    case TPN_SAMPLE_WAITING:
        tpn_box_painter_fill(painter, (TpnBox){box.left, y, box.right, y + 1}, color, FALSE);
        break;
    case TPN_SAMPLE_LATE:
        tpn_box_painter_fill(painter, (TpnBox){box.left, y, box.right, y + 3}, theme->late, FALSE);
        break;
    default:
        tpn_box_painter_fill(
            painter, box, sample == TPN_SAMPLE_PAST ? tpn_past_color(theme, color) : color, TRUE);
        if (sample == TPN_SAMPLE_PINNED)
            tpn_paint_pin(painter, box);
    }
}

static void paint_sample(const TpnCanvas *canvas, TpnSample sample, TpnBox box, TpnColor color)
{
    double middle = (box.left + box.right) / 2;
    tpn_canvas_set_color(canvas, canvas->theme->ink, 1);
    if (sample == TPN_SAMPLE_RELEASE) {
        tpn_paint_release_mark(canvas, middle, box.top, box.bottom);
    } else if (sample == TPN_SAMPLE_DUE) {
        tpn_paint_due_mark(canvas, middle, box.top, box.bottom);
    } else if (sample == TPN_SAMPLE_UTILISATION) {
        tpn_canvas_text(canvas, "%", box, (TpnTextStyle){TPN_GANTT_TEXT_SIZE, FALSE, 0.5});
    } else {
        TpnBoxPainter box_painter = tpn_box_painter_begin(canvas);
        paint_boxes(&box_painter, sample, box, color);
        tpn_box_painter_end(&box_painter);
    }
}

static TpnColor grey(const TpnCanvas *canvas)
{
    return tpn_color_mix(canvas->theme->paper, canvas->theme->ink, 0.6);
}

void tpn_paint_sample(const TpnCanvas *canvas, TpnSample sample, TpnBox box)
{
    paint_sample(canvas, sample, box, grey(canvas));
}

char *tpn_bar_group_meaning(const TpnBarGroup *group)
{
    return g_str_equal(group->mark, group->label)
               ? g_strdup(group->label)
               : g_strdup_printf("%s (%s)", group->label, group->mark);
}

static void add_item(Legend *self, TpnSample sample, TpnColor color, const char *text)
{
    const TpnTextStyle style = {TPN_GANTT_TEXT_SIZE, FALSE, 0};
    double indent = SAMPLE_WIDTH + 5;
    double width = indent + tpn_canvas_text_width(self->canvas, text, style) + 1;
    if (self->pen.x > 0 && self->pen.x + width > self->width)
        self->pen = (TpnPoint){0, self->pen.y + LINE_HEIGHT};
    TpnPoint at = self->pen;
    self->pen.x += ceil(width) + ITEM_GAP;
    if (self->only_measures)
        return;
    paint_sample(self->canvas, sample, (TpnBox){at.x, at.y + 3, at.x + SAMPLE_WIDTH, at.y + 15},
                 color);
    tpn_canvas_set_color(self->canvas, self->canvas->theme->ink, 0.85);
    tpn_canvas_text(self->canvas, text,
                    (TpnBox){at.x + indent, at.y, self->width, at.y + LINE_HEIGHT}, style);
}

double tpn_paint_gantt_legend(const TpnCanvas *canvas, const TpnGantt *gantt, double width,
                              gboolean names_jobs, gboolean only_measures)
{
    Legend legend = {canvas, width, only_measures};
    guint samples = tpn_gantt_samples(gantt);
    for (TpnSample s = 0; s < TPN_N_SAMPLES; s++)
        if (samples & 1U << s)
            add_item(&legend, s, grey(canvas), tpn_sample_meaning(s));
    const TpnPlan *plan = gantt->plans[0];
    if (gantt->groups->len > 0) {
        legend.pen = (TpnPoint){0, legend.pen.y + LINE_HEIGHT + 4};
        TPN_EACH_IN (TpnBarGroup, group, gantt->groups) {
            g_autofree char *meaning = tpn_bar_group_meaning(group);
            add_item(&legend, TPN_SAMPLE_BAR, group->color, meaning);
        }
    } else if (names_jobs && gantt->grouping == TPN_GANTT_BY_RESOURCE) {
        legend.pen = (TpnPoint){0, legend.pen.y + LINE_HEIGHT + 4};
        for (guint j = 0; j < plan->jobs->len; j++)
            if (!tpn_plan_job(plan, j)->is_support)
                add_item(&legend, TPN_SAMPLE_BAR, tpn_subnet_color(plan->net, j),
                         tpn_plan_job(plan, j)->label);
    }
    return legend.pen.y + LINE_HEIGHT;
}
