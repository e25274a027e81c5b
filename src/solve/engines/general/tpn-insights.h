/* Reads the kept plan backwards: which activities delay what costs, and by how much. Moves are
 * aimed at those, and trials are given up once their delays are bound to cost too much. */
#pragma once

#include "tpn-builder.h"

typedef struct {
    guint *critical; /* those under pressure that wait for a supply */
    guint n_critical;
    guint *pressed; /* all under pressure */
    guint n_pressed;
    gint64 *rests; /* private; by supply */
    guint *next_users;
} TpnCritical;

TpnCritical tpn_critical_new(const TpnActivities *activities, TpnArena *arena);

/* Fills the builder's insights too. */
void tpn_critical_find(TpnCritical *self, TpnBuilder *builder);
