/* Paints a scene in layers: the net, which can be cached, and over it what is pointed at and the
 * tokens. The canvas is in the view's coordinates. */
#pragma once

#include "tpn-marks.h"
#include "tpn-stamps.h"
#include "tpn-timeline.h"

/* Below these zooms, text, then tokens, then wires are too small to make out. */
#define TPN_ZOOM_FOR_TEXT 0.42
#define TPN_ZOOM_FOR_DETAIL 0.2
#define TPN_ZOOM_FOR_WIRES 0.1

/* A drag divides the net into three parts. */
typedef enum {
    TPN_PART_ALL,
    TPN_PART_RESTING,
    TPN_PART_CARRIED,   /* where it stood; the caller moves the canvas */
    TPN_PART_STRETCHED, /* the wires between the two */
} TpnNetPart;

/* All after `lit_wire` may be zero. */
typedef struct {
    double split;
    double zoom; /* decides how much detail is drawn */
    TpnBox visible;
    guint lit_glyph; /* this and the next may be TPN_NONE */
    guint lit_wire;
    const TpnMarks *marks;
    TpnNetPart part;
    TpnPoint drag;
    const GArray *bends; /* if not NULL, `bent_arc` is left out of the net and lit with these */
    guint bent_arc;
    TpnStamps *stamps; /* on a screen, for which lines are also snapped to its pixels */
} TpnNetSight;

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
