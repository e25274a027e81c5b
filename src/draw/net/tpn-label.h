/* The text and size of labels. It needs no fonts, so a layout is the same on every machine. */
#pragma once

#include "tpn-net.h"

#define TPN_LABEL_SIZE 11.0
#define TPN_LABEL_LINE_HEIGHT 14.0
#define TPN_LABEL_MAX_WIDTH 128.0
/* The last line of a longer name ends in an ellipsis. */
#define TPN_LABEL_MAX_LINES 6

/* A node's label without the "J1." that its lane says already. */
const char *tpn_short_label(const TpnNet *net, const TpnNode *node, guint subnet);

/* Returns where the text's second line starts, which may be at its end. */
const char *tpn_break_label(const char *text, double *width);

/* The size of all its lines. */
TpnPoint tpn_measure_label(const char *text);
