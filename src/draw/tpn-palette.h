/* The colours of the drawings: a theme for each style, and a palette for the entities. */
#pragma once

#include "tpn-geometry.h"

typedef struct {
    double red;
    double green;
    double blue;
} TpnColor;

typedef struct {
    TpnColor paper;
    TpnColor ink;
    TpnColor resource;
    TpnColor accent;
    TpnColor late;
    TpnColor ready;
    gboolean is_high_contrast;
} TpnTheme;

typedef struct {
    const char *name; /* not yet translated */
    const char *code; /* "#rrggbb" */
    TpnColor color;
} TpnSwatch;

#define TPN_N_SWATCHES 12
extern const TpnSwatch tpn_palette[TPN_N_SWATCHES];

const TpnTheme *tpn_theme_get(gboolean dark);
const TpnTheme *tpn_theme_get_high_contrast(gboolean dark);
/* The share of ink, from 0 to 1, for something faint: high contrast raises it, unless it is 0. */
double tpn_theme_firm(const TpnTheme *theme, double strength);

/* The entity's own colour if it has a valid one, else the palette's for its index. Grey for the
 * unassigned. */
TpnColor tpn_subnet_color(const TpnNet *net, guint subnet);
/* After an edit that turned `before` into `net`: an entity that has moved in the list gets the
 * colour that it had as its own, and a new one that would repeat a colour gets the rarest. */
void tpn_keep_entity_colors(const TpnNet *before, TpnNet *net);

TpnColor tpn_color_mix(TpnColor from, TpnColor to, double share);
/* Black or white, with a contrast ratio of at least 4.5 on the background. */
TpnColor tpn_color_contrast(TpnColor background);
