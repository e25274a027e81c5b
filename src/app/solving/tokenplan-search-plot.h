/* A small plot of a search's best value and lower bound against its time. */
#pragma once

#include "tpn-objective.h"
#include "tpn-time-scale.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_SEARCH_PLOT (tokenplan_search_plot_get_type())
G_DECLARE_FINAL_TYPE(TokenplanSearchPlot, tokenplan_search_plot, TOKENPLAN, SEARCH_PLOT, GtkWidget)

/* Empties the plot, for a search of so many seconds on a net with that time scale. */
void tokenplan_search_plot_begin(TokenplanSearchPlot *self, double seconds, TpnObjective objective,
                                 const TpnTimeScale *scale);
void tokenplan_search_plot_add(TokenplanSearchPlot *self, double seconds, gint64 value,
                               gint64 bound);
