/* What the canvas's camera and its painting share. */
#pragma once

#include "tokenplan-net-canvas.h"
#include "tpn-backdrop.h"

#include <adwaita.h>

/* How the zoom follows the window and the view, until the user sets it or edits. */
typedef enum {
    TOKENPLAN_FIT_READABLE,
    TOKENPLAN_FIT_ALL,
    TOKENPLAN_FIT_NONE,
} TokenplanFit;

typedef struct {
    double zoom; /* 0 until the widget has a size */
    double split;
    TpnNetView view;
    TokenplanFit fit;
    AdwAnimation *splitting;
    guint anchor_lane; /* keeps its height on the screen while the view changes */
    double anchor_share;
    double anchor_height;
    TpnPoint panned;

    TpnBackdrop *resting;
    TpnBackdrop *carried;
    TpnStamps *stamps[2]; /* for those two, which may lag behind the zoom, and for the rest */
    const TpnTheme *theme;
    double painted_split;
    double painted_zoom;
    gboolean is_draft; /* no text, as the split would otherwise stutter */
    gboolean is_finished;
    gboolean has_grid;
    guint next_frame;

    TpnMarks *marks;
    guint n_carried;
    gboolean is_dragging;
    TpnPoint drag;
    guint bent_arc;
    GArray *bends;
    guint hovered_glyph;
    guint hovered_wire;
    gint64 *counts;
    GArray *running;
    const TpnFiringRule *rule;
    double time;
} TokenplanNetCanvasPrivate;

TokenplanNetCanvasPrivate *tokenplan_net_canvas_private(gpointer self);
void tokenplan_net_canvas_repaint(TokenplanNetCanvas *self);

void tokenplan_net_camera_init(TokenplanNetCanvas *self);
void tokenplan_net_camera_resize(TokenplanViewport *viewport);
void tokenplan_net_camera_zoom(TokenplanViewport *viewport, double factor, TpnPoint around);
/* After the scene's extent has changed. */
void tokenplan_net_camera_hold(TokenplanNetCanvas *self);

void tokenplan_net_frames_init(TokenplanNetCanvas *self);
void tokenplan_net_frames_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

static inline TpnScene *tokenplan_net_canvas_scene(gpointer self)
{
    return tokenplan_viewport_content(self)->scene;
}
