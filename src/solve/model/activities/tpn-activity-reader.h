/* Reads a net as activities, before any plan exists. */
#pragma once

#include "tpn-activities.h"

/* `sequence` is an order of firings that meets the targets, at least on the places that are not
 * equipment. Its pins have their times. NULL if there are too many, or one can never fire. */
TpnActivities *tpn_activities_new(const TpnModel *model, const TpnEquipment *equipment,
                                  const GArray *sequence);
