/* Paints a scene in two layers: the net, which can be cached, and its tokens, which move. The
 * canvas is in the net's coordinates. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-scene.h"
#include "tpn-timeline.h"

typedef struct {
    double split;
    double zoom; /* decides how much detail is drawn */
    TpnBox visible;
    guint lit_glyph; /* lit with its twins and arcs; or TPN_NONE */
    guint lit_lane;  /* or TPN_NONE */
} TpnNetSight;

void tpn_paint_net(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight);

/* Without a timeline, the initial marking. */
void tpn_paint_tokens(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                      const TpnTimeline *timeline, double time);

/* Below these zooms, text and then arrowheads and tokens are too small to read. */
#define TPN_ZOOM_FOR_TEXT 0.42
#define TPN_ZOOM_FOR_DETAIL 0.2

static inline gboolean tpn_glyph_is_in_sight(const TpnGlyph *glyph, const TpnNetSight *sight)
{
    return tpn_glyph_opacity(glyph, sight->split) > 0 &&
           tpn_box_holds(tpn_box_grow(sight->visible, TPN_LABEL_MAX_WIDTH + 24),
                         tpn_glyph_position(glyph, sight->split));
}

/* Strokes one wire, with its arrowheads and weights. `points` is scratch space of TpnPoint. */
void tpn_paint_wire(const TpnCanvas *canvas, const TpnScene *scene, const TpnNetSight *sight,
                    const TpnWire *wire, double width, GArray *points);
