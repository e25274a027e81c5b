/* Shows a document's scene: zoom and framing, the split between the two views, folding, highlights
 * and tokens. It takes no clicks; the editor derives from it and adds the tools. Signal:
 * "view-changed", whenever the zoom, the offset or the split has changed. */
#pragma once

#include "tokenplan-viewport.h"
#include "tpn-net-painter.h"
#include "tpn-scene-edit.h"

#define TOKENPLAN_TYPE_NET_CANVAS (tokenplan_net_canvas_get_type())
G_DECLARE_DERIVABLE_TYPE(TokenplanNetCanvas, tokenplan_net_canvas, TOKENPLAN, NET_CANVAS,
                         TokenplanViewport)

struct _TokenplanNetCanvasClass {
    TokenplanViewportClass parent_class;
    /* Optional. Paints a tool's feedback over each frame, in the view's coordinates. Ask for a
     * frame with gtk_widget_queue_draw(), which leaves the cached net alone. */
    void (*paint_overlay)(TokenplanNetCanvas *self, const TpnCanvas *canvas,
                          const TpnNetSight *sight);
};

/* Call it when the document's scene has been replaced. The zoom and offset stay; the marks, the
 * tokens, the drag and the hovered glyph are dropped. */
void tokenplan_net_canvas_reload(TokenplanNetCanvas *self);

/* Takes the marks, which may be NULL, and repaints only what differs from the last. */
void tokenplan_net_canvas_set_marks(TokenplanNetCanvas *self, TpnMarks *marks);
const TpnMarks *tokenplan_net_canvas_get_marks(TokenplanNetCanvas *self);
/* Draws what is marked TPN_MARK_CARRIED so far from where the scene has it. */
void tokenplan_net_canvas_set_drag(TokenplanNetCanvas *self, TpnPoint by);
/* Draws an arc with these bends (TpnPoint, as the arc would store them); TPN_NONE ends that. */
void tokenplan_net_canvas_preview_bends(TokenplanNetCanvas *self, guint arc, const GArray *bends);
/* Lights a glyph with its twins and wires, or a wire. Either may be TPN_NONE. */
void tokenplan_net_canvas_set_hovered(TokenplanNetCanvas *self, guint glyph, guint wire);
/* Copies a marking (by place) and the running firings (TpnOccurrence, or NULL) to show at `time`.
 * It borrows the rule, which may be NULL. With NULL counts, the canvas follows the player again. */
void tokenplan_net_canvas_set_tokens(TokenplanNetCanvas *self, const gint64 *counts,
                                     const GArray *running, const TpnFiringRule *rule, double time);

void tokenplan_net_canvas_show_subnets(TokenplanNetCanvas *self, gboolean subnets);
/* The view that is shown, or that is being changed to. */
TpnNetView tokenplan_net_canvas_get_view(TokenplanNetCanvas *self);
/* Whether the view has finished changing, and the last frame was painted whole. */
gboolean tokenplan_net_canvas_is_settled(TokenplanNetCanvas *self);
/* TPN_NONE stands for all lanes. */
void tokenplan_net_canvas_fold(TokenplanNetCanvas *self, guint lane, gboolean folded);

double tokenplan_net_canvas_get_zoom(TokenplanNetCanvas *self);
void tokenplan_net_canvas_zoom_by(TokenplanNetCanvas *self, double factor);
void tokenplan_net_canvas_zoom_to_fit(TokenplanNetCanvas *self);
/* These scroll as little as they can. The first unfolds the node's lane. */
void tokenplan_net_canvas_reveal_node(TokenplanNetCanvas *self, guint node);
void tokenplan_net_canvas_reveal_lane(TokenplanNetCanvas *self, guint lane);
/* Scrolls by pixels of the widget, past the net's edge if need be. */
void tokenplan_net_canvas_pan_by(TokenplanNetCanvas *self, TpnPoint by);

TpnPoint tokenplan_net_canvas_to_view(TokenplanNetCanvas *self, TpnPoint in_widget);
TpnPoint tokenplan_net_canvas_to_widget(TokenplanNetCanvas *self, TpnPoint in_view);
TpnHit tokenplan_net_canvas_hit(TokenplanNetCanvas *self, TpnPoint in_widget);
