/* Hands pictures that are painted in memory to GTK, without copying them. A picture is used again
 * only when no render node refers to it any more, so a node shows the same for all its life. */
#pragma once

#include <gtk/gtk.h>

/* One is being shown, one painted, and a third may be held by a transition or a slow renderer. */
#define TOKENPLAN_SCREEN_N_IMAGES 3

/* All zeros to begin with. */
typedef struct {
    cairo_surface_t *images[TOKENPLAN_SCREEN_N_IMAGES];
} TokenplanScreen;

void tokenplan_screen_clear(TokenplanScreen *screen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TokenplanScreen, tokenplan_screen_clear)

/* A context on an image of so many device pixels, all of which must get opaque paint. */
cairo_t *tokenplan_screen_begin(TokenplanScreen *screen, int width, int height);

/* Ends the context, and returns a new node with `scale` pixels to the unit. Any renderer can draw
 * it; `suits_cairo` says which one does so quickly. */
GskRenderNode *tokenplan_screen_finish(cairo_t *cr, int scale, gboolean suits_cairo);
