/* Brings the tables of a newer export together with those that a planner has worked on. */
#pragma once

#include "tpn-plant.h"

/* Counts of orders, but for the last. */
typedef struct {
    guint added;
    guint changed;
    guint gone;
    guint steps_done; /* that had not been done before */
} TpnPlantChanges;

/* A table that the export has replaces the old one, but rows and links that were typed stay unless
 * the export speaks of them. Other tables stay whole. The clock is the old one, with the export's
 * `now` if it has one or has progress; the mapping is the export's. */
TpnPlant *tpn_plant_renew(const TpnPlant *old, const TpnPlant *export, TpnPlantChanges *changes);

/* Such as "3 new, 2 changed, 1 gone, 64 done". */
char *tpn_plant_changes_describe(const TpnPlantChanges *changes);
