/* Which part of a viewport's scene is in sight: the zoom, the offset and the split between the two
 * views. It emits the viewport's "view-changed", and pans when the middle button is dragged. */
#pragma once

#include "tokenplan-viewport.h"
#include "tpn-net-painter.h"

typedef struct TokenplanNetCamera TokenplanNetCamera;

/* The viewport owns the camera. */
TokenplanNetCamera *tokenplan_net_camera_new(TokenplanViewport *viewport);
void tokenplan_net_camera_free(TokenplanNetCamera *self);

/* FALSE until the viewport has a size. The zoom is 1 until then. */
gboolean tokenplan_net_camera_is_ready(const TokenplanNetCamera *self);
double tokenplan_net_camera_get_zoom(const TokenplanNetCamera *self);
double tokenplan_net_camera_get_split(const TokenplanNetCamera *self);
/* The view that is shown, or that is being changed to. */
TpnNetView tokenplan_net_camera_get_view(const TokenplanNetCamera *self);
TpnPoint tokenplan_net_camera_to_view(const TokenplanNetCamera *self, TpnPoint in_widget);
TpnPoint tokenplan_net_camera_to_widget(const TokenplanNetCamera *self, TpnPoint in_view);

void tokenplan_net_camera_resize(TokenplanNetCamera *self);
/* After the scene's extent has changed. */
void tokenplan_net_camera_hold(TokenplanNetCamera *self);
void tokenplan_net_camera_zoom(TokenplanNetCamera *self, double factor, TpnPoint around);
void tokenplan_net_camera_zoom_to_fit(TokenplanNetCamera *self);
void tokenplan_net_camera_pan_by(TokenplanNetCamera *self, TpnPoint by);
/* Scrolls as little as it can. Unless `sideways`, it is enough that some of the width shows. */
void tokenplan_net_camera_reveal(TokenplanNetCamera *self, TpnBox box, gboolean sideways);

/* Glides to the other view. A lane that is marked and in sight keeps its height on the screen. */
void tokenplan_net_camera_change_view(TokenplanNetCamera *self, TpnNetView view,
                                      const TpnMarks *marks);
void tokenplan_net_camera_finish_split(TokenplanNetCamera *self);
