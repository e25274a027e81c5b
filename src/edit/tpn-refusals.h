/* Why the token game refuses a move, in plain words. Each returns new, translated text. */
#pragma once

#include "tpn-run.h"

/* For what tpn_run_check() said of the transition and the place. */
char *tpn_explain_obstacle(const TpnNet *net, const TpnRun *run, guint transition,
                           TpnObstacle obstacle, guint place);
char *tpn_explain_absence(const TpnNet *net, guint place, gint64 time);
char *tpn_explain_pin(const TpnNet *net, const TpnOccurrence *pin);
