/* Which literal to branch on: the open one that took part in the most recent conflicts. A
 * variable's range is cut into a bounded number of bands, each with an activity of its own. */
#pragma once

#include "tpn-trail.h"

typedef struct TpnActivity TpnActivity;

/* For the trail's variables with their present ranges. */
TpnActivity *tpn_activity_new(const TpnTrail *trail);
void tpn_activity_free(TpnActivity *self);

/* The variable is never to be chosen. */
void tpn_activity_ignore(TpnActivity *self, guint view);
void tpn_activity_bump(TpnActivity *self, TpnLiteral literal);
/* After each conflict, so that later ones count for more. */
void tpn_activity_decay(TpnActivity *self);
void tpn_activity_undo_to(TpnActivity *self, guint level);

/* FALSE if no literal that was ever bumped is open. The literal is of an even view. */
gboolean tpn_activity_choose(TpnActivity *self, TpnTrail *trail, TpnLiteral *literal);
