/* Makes a drawing legible: puts each label on a free side of its glyph, and leads the wires round
 * bodies and labels. */
#pragma once

#include "tpn-scene.h"

/* Does it for a lane of a view, unless it is done. TPN_NONE stands for what lies in no lane. */
void tpn_scene_place_labels(const TpnScene *scene, guint lane, TpnNetView view);

/* Where the glyph's label stands in the view. */
TpnLabelSide tpn_scene_side(const TpnScene *scene, const TpnGlyph *glyph, TpnNetView view);
