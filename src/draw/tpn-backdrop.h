/* A picture of a view that is kept between frames. Scrolling moves it and paints only what comes
 * into sight. If a new zoom takes longer to paint than a frame may, the last whole picture stands
 * in, scaled, while the new one is painted a band at a time. All sizes are device pixels. */
#pragma once

#include "tpn-canvas.h"

typedef struct {
    int width;
    int height;
    double pixels;   /* per unit of the view */
    TpnPoint origin; /* the pixel of the plane at the top left; whole numbers */
} TpnFraming;

/* What it shows of the view. */
TpnBox tpn_framing_box(TpnFraming framing);

/* The context is in the view's coordinates, and the box has been cleared. */
typedef void (*TpnBackdropFunc)(cairo_t *cr, TpnBox box, double pixels, gpointer data);

typedef struct TpnBackdrop TpnBackdrop;

TpnBackdrop *tpn_backdrop_new(TpnBackdropFunc paint, gpointer data);
void tpn_backdrop_free(TpnBackdrop *backdrop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnBackdrop, tpn_backdrop_free)

/* What has changed is painted at the next showing, however long that takes. */
void tpn_backdrop_clear(TpnBackdrop *self);
void tpn_backdrop_damage(TpnBackdrop *self, TpnBox box);

/* Paints for about `seconds` at most if it has a stand-in, and puts the picture on a context
 * without a transformation. It covers the context with `paper`, or lies over it if that is NULL.
 * Returns whether it is finished; if not, show it again in the next frame. */
gboolean tpn_backdrop_show(TpnBackdrop *self, cairo_t *cr, TpnFraming framing,
                           const TpnColor *paper, double seconds);

/* How long painting all of it would take now. */
double tpn_backdrop_estimate_seconds(const TpnBackdrop *self);
