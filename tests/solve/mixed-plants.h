/* Seeded plants that mix the manual's modelling patterns, each drawn in more than one way. */
#pragma once

#include "tpn-net.h"

typedef enum {
    MIX_ALTERNATIVES = 1 << 0,
    MIX_POOLS = 1 << 1,
    MIX_CREW = 1 << 2,
    MIX_LOADING = 1 << 3,
    MIX_CHANGEOVERS = 1 << 4,
    MIX_SETTER = 1 << 5,
    MIX_BUFFERS = 1 << 6,
    MIX_STOCK = 1 << 7,
    MIX_ASSEMBLY = 1 << 8,
    MIX_LOTS = 1 << 9,
    MIX_VEHICLES = 1 << 10,
    MIX_TOOL_WEAR = 1 << 11,
    MIX_NO_BUFFERS = 1 << 12,
    MIX_RETURN_HOME = 1 << 13,  /* a machine must end as it was set up */
    MIX_USED_AND_SET = 1 << 14, /* changeovers are drawn from "used" states to "set" ones */
} MixPattern;

#define N_MIX_PATTERNS 15

/* Every job goes through the machines in order, or in a random one where that cannot deadlock.
 * `patterns` are MixPattern bits, and higher ones are ignored. */
TpnNet *random_mixed_plant(GRand *random, guint patterns, int n_jobs, int n_machines);
