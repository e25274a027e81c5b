/* The key to a Gantt chart. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-gantt.h"

typedef enum {
    TPN_SAMPLE_BAR,
    TPN_SAMPLE_BLOCKED,
    TPN_SAMPLE_PAUSED,
    TPN_SAMPLE_CHANGEOVER,
    TPN_SAMPLE_INSTANT,
    TPN_SAMPLE_PINNED,
    TPN_SAMPLE_PAST,
    TPN_SAMPLE_CLOSED,
    TPN_SAMPLE_AWAY,
    TPN_SAMPLE_SQUEEZED,
    TPN_SAMPLE_WAITING,
    TPN_SAMPLE_RELEASE,
    TPN_SAMPLE_DUE,
    TPN_SAMPLE_LATE,
    TPN_SAMPLE_UTILISATION,
    TPN_N_SAMPLES,
} TpnSample;

/* One bit for each sample that the chart has. */
guint tpn_gantt_samples(const TpnGantt *gantt);
const char *tpn_sample_meaning(TpnSample sample);
/* In a box of about 18 × 12. */
void tpn_paint_sample(const TpnCanvas *canvas, TpnSample sample, TpnBox box);

/* "Steel (St)" */
char *tpn_bar_group_meaning(const TpnBarGroup *group);

/* Says what the chart's colours and marks mean, from the canvas's origin down. Returns the height,
 * and paints nothing if `only_measures`. With `names_jobs`, it lists the colour of each job, if the
 * bars have those. */
double tpn_paint_gantt_legend(const TpnCanvas *canvas, const TpnGantt *gantt, double width,
                              gboolean names_jobs, gboolean only_measures);
