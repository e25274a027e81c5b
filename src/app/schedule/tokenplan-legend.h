/* What the marks of a chart mean. */
#pragma once

#include "tpn-gantt.h"

#include <gtk/gtk.h>

/* A popover that lists the marks that the chart has. It keeps no pointer to it. */
GtkWidget *tokenplan_legend_new(const TpnGantt *gantt);
