/* Paints a scene in layers: the net, which can be cached, and over it what is pointed at and the
 * tokens. The canvas is in the view's coordinates. */
#pragma once

#include "tpn-net-sight.h"
#include "tpn-timeline.h"

typedef struct {
    const gint64 *counts;        /* by place; if NULL, the timeline's or else the initial ones */
    const TpnTimeline *timeline; /* may be NULL */
    const GArray *running;       /* TpnOccurrence; if NULL, the timeline's or else none */
    double time;
    gboolean is_still;         /* no tokens on their way */
    const TpnFiringRule *rule; /* says what is closed; if NULL, the timeline's or else nothing is */
} TpnMarking;

void tpn_paint_grid(const TpnCanvas *canvas, const TpnNetSight *sight);
void tpn_paint_net(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight);
/* The lit glyph with its twins and wires, and the lit wire. */
void tpn_paint_highlights(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight);
/* At the view's left edge, the names of the lanes that begin further left. */
void tpn_paint_lane_tags(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight);

void tpn_paint_marking(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                       const TpnMarking *marking);

static inline void tpn_paint_tokens(const TpnCanvas *canvas, const TpnScene *scene,
                                    const TpnNetSight *sight, const TpnTimeline *timeline,
                                    double time)
{
    tpn_paint_marking(canvas, scene, sight, &(TpnMarking){.timeline = timeline, .time = time});
}
