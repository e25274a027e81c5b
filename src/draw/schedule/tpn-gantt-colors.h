/* Sorts a chart's bars into groups that share a colour and a mark. */
#pragma once

#include "tpn-gantt.h"

/* By value and ending in NULL, as actions spell them. */
extern const char *const tpn_coloring_names[];

/* Whether the plan has the notes, or the due dates, for it. */
gboolean tpn_coloring_suits(TpnColoring coloring, const TpnPlan *plan);
/* Once, for a chart whose bars are all there. */
void tpn_gantt_group_bars(TpnGantt *gantt, TpnColoring coloring);
