/* What the viewport's scrolling, painting and input share. */
#pragma once

#include "tokenplan-screen.h"
#include "tokenplan-viewport.h"
#include "tpn-backdrop.h"

#define TOKENPLAN_VIEWPORT_KEY_STEP 48.0

typedef struct {
    TokenplanDocument *document;
    TokenplanPlayer *player;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */

    TokenplanScreen screen;
    TpnBackdrop *plane;
    GskRenderNode *picture; /* kept while it is right, so that GTK has nothing to redraw */

    TpnPoint pointer;
    double pinch_scale;
    gboolean shows_tooltip;
} TokenplanViewportPrivate;

TokenplanViewportPrivate *tokenplan_viewport_private(gpointer self);

void tokenplan_viewport_listen(TokenplanViewport *self);

void tokenplan_viewport_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
/* The plane is still right, but not where it is shown, or what lies over it. */
void tokenplan_viewport_redraw(TokenplanViewport *self);
void tokenplan_viewport_free_pictures(TokenplanViewport *self);
