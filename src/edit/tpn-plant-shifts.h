/* The weekly rows of a plant's Calendars table as shifts on a week grid: in minutes from Monday
 * 00:00, one for each day of each row. Rows of dates are no part of it, and are never changed. */
#pragma once

#include "tpn-plant.h"
#include "tpn-week.h"

TpnWeek tpn_plant_week(void);

/* The calendars that the Calendars and Resources tables name, each once. */
GStrv tpn_plant_calendar_names(const TpnPlant *plant);

/* A new array of TpnShift, in the order of their starts. */
GArray *tpn_plant_shifts(const TpnPlant *plant, const char *calendar);

/* Either may be NULL, to add or to remove a shift. Days with the same hours share a row, and a
 * shift of more than a day becomes several. */
void tpn_plant_replace_shift(TpnPlant *plant, const char *calendar, const TpnShift *old,
                             const TpnShift *new);
