/* Plants for tests. */
#pragma once

#include "tpn-plant-import.h"

/* Sheets stand between form feeds, each as a line with its name and then CSV. */
TpnPlantImport *test_plant_sheets(const char *text, GError **error);

/* Starts on Monday 2027-03-01 at 06:00. `now` may be NULL. */
TpnPlant *test_plant(const char *text, const char *now, GPtrArray *slips);

/* Small and without errors; it may use any column of any table. */
TpnPlant *test_random_plant(GRand *random);

/* A line for each element, sorted, so that it does not depend on their order. */
char *test_describe_net(const TpnNet *net);
