/* Plans for tests, and the hours, pins and notes of their nets. */
#pragma once

#include "test-support.h"
#include "tpn-plan.h"

TpnPlan *plan_of(const TpnNet *net, const char *firings);

TpnTransition *transition_of(const TpnNet *net, const char *id);
/* Opens the node for the first `open` steps of every period. */
void give_shifts(TpnNet *net, const char *node, gint64 open, gint64 period);
/* It closes the node, unless `away` is set afterwards. `name` may be NULL. */
TpnException *add_exception(TpnNet *net, const char *node, TpnStretch stretch, const char *name);
/* A pin, unless `end` or `left` is set afterwards. */
TpnFixed *add_fixed(TpnNet *net, const char *transition, gint64 start);
void add_note(GArray **notes, const char *key, const char *text);

/* A plant with every mark of a chart. Its times are so many steps long:
 *            0   2   4   6   8   10  12  14  16  18
 *   Lathe    [A.old] [A.turn]····[  ][change]····[B.turn]     closed from 8 to 10, and 14 to 16
 *   Crew     ◆ at 4; one of two is away from 4 to 8           now is 4, and B.turn is pinned */
TpnNet *busy_plant(gint64 factor);
TpnPlan *busy_plan(const TpnNet *net, gint64 factor);
