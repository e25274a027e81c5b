/* A whole net with its initial marking on any Cairo surface, for exports and thumbnails. */
#pragma once

#include "tpn-canvas.h"
#include "tpn-scene.h"

/* With a margin, in the net's units. */
TpnPoint tpn_net_picture_size(const TpnScene *scene, TpnNetView view);

/* Paints from the origin, without a background. On an image, detail that the context's scale makes
 * too small is left out. */
void tpn_paint_net_picture(cairo_t *cr, const TpnScene *scene, TpnNetView view,
                           const TpnTheme *theme);
