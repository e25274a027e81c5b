/* The import options that only a plant's tables have. */
#pragma once

#include "tpn-read-options.h"

typedef struct {
    char *now;
    char *time_step;
    GStrv tables;
    GStrv priorities;
    TpnPlantMapping *mapping;
} CliPlantFlags;

void cli_plant_flags_clear(CliPlantFlags *flags);
void cli_plant_add_entries(GOptionContext *context, CliPlantFlags *flags);
/* The options borrow from the flags. It prints its errors. */
gboolean cli_plant_set_options(CliPlantFlags *flags, TpnReadOptions *options);
