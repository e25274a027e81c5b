/* Paints a viewport's scene. A frame is the kept picture of the resting net, with all that moves
 * painted over it. */
#pragma once

#include "tokenplan-net-camera.h"

/* What a frame shows beside the scene. Tell the frames before the marks or the bent arc change. */
typedef struct {
    TpnMarks *marks;
    guint n_carried;
    gboolean is_dragging;
    TpnPoint drag;
    guint bent_arc;
    GArray *bends;
    guint hovered_glyph;
    guint hovered_wire;
} TokenplanNetLook;

typedef void (*TokenplanNetOverlay)(TokenplanViewport *viewport, const TpnCanvas *canvas,
                                    const TpnNetSight *sight);

typedef struct TokenplanNetFrames TokenplanNetFrames;

/* It borrows them all. */
TokenplanNetFrames *tokenplan_net_frames_new(TokenplanViewport *viewport,
                                             const TokenplanNetCamera *camera,
                                             const TokenplanNetLook *look,
                                             TokenplanNetOverlay paint_overlay);
void tokenplan_net_frames_free(TokenplanNetFrames *self);

/* The camera must be ready. */
void tokenplan_net_frames_snapshot(TokenplanNetFrames *self, GtkSnapshot *snapshot,
                                   const TpnMarking *marking);
/* Whether the last frame left nothing for the next to paint. */
gboolean tokenplan_net_frames_are_finished(const TokenplanNetFrames *self);

void tokenplan_net_frames_repaint(TokenplanNetFrames *self);
/* Repaints where the resting net will look different with these marks, dragged or not. */
void tokenplan_net_frames_damage_marks(TokenplanNetFrames *self, const TpnMarks *marks,
                                       gboolean is_dragging);
void tokenplan_net_frames_damage_arc(TokenplanNetFrames *self, guint arc);
