/* The options and warnings that only a real plant needs. */
#pragma once

#include "tpn-net.h"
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

/* A net may have been saved while its tables had errors, and then lacks what they concern. */
void cli_plant_warn_of_errors(const TpnNet *net);
/* If the computer's clocks change while the plan runs. */
void cli_plant_warn_of_daylight(const TpnNet *net, const TpnSchedule *schedule);
