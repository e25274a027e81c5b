/* The paper's equations 7 to 13 to the letter, on dense vectors and one step at a time. It is the
 * reference for the firing rule and the solvers, and shares no code with them. */
#pragma once

#include "tpn-net.h"

#define PAPER_MAX 16

typedef struct {
    gint64 marking[PAPER_MAX];  /* M */
    gint64 residual[PAPER_MAX]; /* c */
} PaperState;

PaperState paper_initial(const TpnNet *net);

/* Equations 9 and 10 for the firing vector r, given as bits; FALSE if it breaks 7 or 8. */
gboolean paper_fire(const TpnNet *net, PaperState *state, guint r);
/* Equations 11 to 13. */
void paper_tick(const TpnNet *net, PaperState *state);
/* Whether nothing fires and all targets are met. */
gboolean paper_is_final(const TpnNet *net, const PaperState *state);

/* The best value over all firing vectors up to the net's horizon, or TPN_UNSET. */
gint64 paper_optimum(const TpnNet *net);
