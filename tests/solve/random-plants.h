/* Seeded nets with the structures that the engines look for. */
#pragma once

#include "tpn-net.h"

typedef enum {
    PLANT_FLOW_SHOP,
    PLANT_JOB_SHOP,
    PLANT_FLEXIBLE_SHOP, /* alternative machines, some with two tokens, and lots */
    PLANT_ROUTED_SHOP,   /* some steps can be done in two shorter ones */
    PLANT_BLOCKING_SHOP,
    PLANT_PROJECT,
    PLANT_VEHICLES,
    N_PLANTS,
} PlantKind;

/* With a random objective, releases, due dates and weights, and no horizon. */
TpnNet *random_plant(GRand *random, PlantKind kind, int n_entities, int n_machines);

/* The same net with other ids, its elements in another order, and every time multiplied. */
TpnNet *disguise_net(GRand *random, const TpnNet *net, gint64 time_factor);
