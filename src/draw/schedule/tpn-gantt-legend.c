#include "tpn-gantt-legend.h"

#include "tpn-box-painter.h"
#include "tpn-gantt-parts.h"

#include <glib/gi18n.h>

#define LINE_HEIGHT 18.0
#define SAMPLE_WIDTH 18.0
#define ITEM_GAP 16.0

typedef enum {
    SAMPLE_BAR,
    SAMPLE_BLOCKED,
    SAMPLE_WAITING,
    SAMPLE_RELEASE,
    SAMPLE_DUE,
    SAMPLE_LATE,
    SAMPLE_NONE,
} Sample;

typedef struct {
    const TpnCanvas *canvas;
    double width;
    gboolean only_measures;
    TpnPoint pen;
} Legend;

static void paint_sample(const TpnCanvas *canvas, Sample sample, TpnBox box, TpnColor color)
{
    double middle = (box.left + box.right) / 2;
    tpn_canvas_set_color(canvas, color, 1);
    if (sample == SAMPLE_RELEASE) {
        tpn_paint_release_mark(canvas, middle, box.top, box.bottom);
    } else if (sample == SAMPLE_DUE) {
        tpn_paint_due_mark(canvas, middle, box.top, box.bottom);
    } else if (sample == SAMPLE_LATE || sample == SAMPLE_WAITING) {
        double y = box.top + 5;
        tpn_gantt_fill(canvas,
                       (TpnBox){box.left, y, box.right, y + (sample == SAMPLE_LATE ? 3 : 1)}, color,
                       1);
    } else if (sample != SAMPLE_NONE) {
        TpnBoxPainter box_painter = tpn_box_painter_begin(canvas);
        if (sample == SAMPLE_BAR)
            tpn_box_painter_fill(&box_painter, box, color, TRUE);
        else
            tpn_box_painter_hatch(&box_painter, box, color);
        tpn_box_painter_end(&box_painter);
    }
}

static void add_item(Legend *self, Sample sample, TpnColor color, const char *text)
{
    const TpnTextStyle style = {TPN_GANTT_TEXT_SIZE, FALSE, 0};
    double indent = sample != SAMPLE_NONE ? SAMPLE_WIDTH + 5 : 0;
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

static void add_marks(Legend *self, const TpnGantt *gantt)
{
    const TpnTheme *theme = self->canvas->theme;
    const TpnPlan *plan = gantt->plans[0];
    TpnColor grey = tpn_color_mix(theme->paper, theme->ink, 0.6);
    gboolean by_job = gantt->grouping == TPN_GANTT_BY_ENTITY;
    gboolean has_release = FALSE;
    gboolean has_due = FALSE;
    gboolean has_late = FALSE;
    for (guint j = 0; j < plan->jobs->len; j++) {
        has_release |= tpn_plan_job(plan, j)->entity->release > 0;
        has_due |= tpn_plan_job(plan, j)->entity->due != TPN_UNSET;
        has_late |= tpn_plan_job(plan, j)->tardiness > 0;
    }
    add_item(self, SAMPLE_BAR, grey, _("Working"));
    if (plan->blockages->len > 0)
        add_item(self, SAMPLE_BLOCKED, grey, _("Blocked: holds a resource without working"));
    if (by_job)
        add_item(self, SAMPLE_WAITING, grey, _("Waiting"));
    if (by_job && has_release)
        add_item(self, SAMPLE_RELEASE, theme->ink, _("Release"));
    if (by_job && has_due)
        add_item(self, SAMPLE_DUE, theme->ink, _("Due"));
    if (has_late)
        add_item(self, SAMPLE_LATE, theme->late, _("Past the due date"));
    if (!by_job)
        add_item(self, SAMPLE_NONE, grey, _("Beside each name: its utilisation"));
}

double tpn_paint_gantt_legend(const TpnCanvas *canvas, const TpnGantt *gantt, double width,
                              gboolean names_jobs, gboolean only_measures)
{
    Legend legend = {canvas, width, only_measures};
    add_marks(&legend, gantt);
    const TpnPlan *plan = gantt->plans[0];
    if (names_jobs && gantt->grouping == TPN_GANTT_BY_RESOURCE) {
        legend.pen = (TpnPoint){0, legend.pen.y + LINE_HEIGHT + 4};
        for (guint j = 0; j < plan->jobs->len; j++)
            add_item(&legend, SAMPLE_BAR, tpn_subnet_color(plan->net, j),
                     tpn_plan_job(plan, j)->label);
    }
    return legend.pen.y + LINE_HEIGHT;
}
