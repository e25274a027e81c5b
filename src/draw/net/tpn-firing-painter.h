/* Paints the firings that are under way, over the net. */
#pragma once

#include "tpn-net-painter.h"
#include "tpn-painters.h"

#define TPN_TOKEN_RADIUS 5.0

/* The share of its work that is done, which stands still while it pauses. `rule` may be NULL. */
double tpn_firing_progress(const TpnFiringRule *rule, const TpnOccurrence *firing, double time);

/* `running` holds TpnOccurrence, in the order in which they started. */
void tpn_paint_firings(TpnPainter *self, const GArray *running, const TpnMarking *marking);
/* They take no time, so each glows for a little while after it. */
void tpn_paint_instant_firings(TpnPainter *self, const TpnTimeline *timeline, double time);

static inline TpnColor tpn_color_of_tokens(const TpnPainter *self, const TpnGlyph *place)
{
    return place->kind == TPN_GLYPH_PLACE ? self->theme->ink : self->theme->resource;
}
