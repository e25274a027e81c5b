/* The base of the net view, the chart and the floor: a drawing of a document for a
 * GtkScrolledWindow. Its plane is kept until it is invalidated, and scrolling paints only the part
 * that comes into sight. */
#pragma once

#include "tokenplan-document.h"
#include "tokenplan-player.h"
#include "tpn-canvas.h"

#define TOKENPLAN_TYPE_VIEWPORT (tokenplan_viewport_get_type())
G_DECLARE_DERIVABLE_TYPE(TokenplanViewport, tokenplan_viewport, TOKENPLAN, VIEWPORT, GtkWidget)

/* All are called only once there is a document. Points and canvases are in the widget's pixels. */
struct _TokenplanViewportClass {
    GtkWidgetClass parent_class;
    /* A part of the plane. This canvas and the box have the plane's origin, not the widget's. */
    void (*paint_plane)(TokenplanViewport *self, const TpnCanvas *canvas, TpnBox box);
    /* What does not scroll with the plane. */
    void (*paint_over)(TokenplanViewport *self, const TpnCanvas *canvas);
    gboolean is_animated; /* paint_over() depends on the player's time */
    /* The widget's size changed; call tokenplan_viewport_configure(). */
    void (*resize)(TokenplanViewport *self);
    void (*zoom)(TokenplanViewport *self, double factor, TpnPoint around);
    /* Plain text, or NULL. */
    char *(*describe)(TokenplanViewport *self, TpnPoint point);
    /* Optional. */
    void (*scrolled)(TokenplanViewport *self);
};

/* A viewport shows one document in its life. */
void tokenplan_viewport_bind(TokenplanViewport *self, TokenplanDocument *document,
                             TokenplanPlayer *player);
TokenplanDocument *tokenplan_viewport_get_document(TokenplanViewport *self);
TokenplanPlayer *tokenplan_viewport_get_player(TokenplanViewport *self);
const TokenplanContent *tokenplan_viewport_content(TokenplanViewport *self);

/* Sets the part of the plane that can be scrolled to, and the point at the widget's top left. */
void tokenplan_viewport_configure(TokenplanViewport *self, TpnBox range, TpnPoint offset);
TpnPoint tokenplan_viewport_get_offset(TokenplanViewport *self);
/* The offset in whole pixels, at which the plane is shown. */
TpnPoint tokenplan_viewport_get_corner(TokenplanViewport *self);
TpnPoint tokenplan_viewport_get_size(TokenplanViewport *self);
void tokenplan_viewport_scroll_to(TokenplanViewport *self, TpnPoint offset);
void tokenplan_viewport_invalidate(TokenplanViewport *self);
/* Also has resize() called before the next frame. */
void tokenplan_viewport_queue_resize(TokenplanViewport *self);

/* With the widget's font and the current style. */
TpnCanvas tokenplan_viewport_new_canvas(TokenplanViewport *self, cairo_t *cr);
/* For a subclass with a snapshot of its own: a context in device pixels, to be covered with opaque
 * paint and handed back. */
cairo_t *tokenplan_viewport_begin_frame(TokenplanViewport *self);
void tokenplan_viewport_end_frame(TokenplanViewport *self, cairo_t *cr, GtkSnapshot *snapshot);
