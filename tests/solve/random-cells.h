/* Seeded nets whose resources are held over several steps, or have states. Those with the least
 * sizes are small enough for brute force. None has a horizon. */
#pragma once

#include "tpn-net.h"

/* Lots that go from station to station by instant hand-overs, mostly without buffers. The first
 * kind of part may have a choice of stations. The objective is the makespan. */
TpnNet *random_cell(GRand *random, int n_kinds, int n_steps, int n_stations, int lot);

/* Jobs that visit one machine with setups, and perhaps a plain one. Steps may need a setting and
 * keep it, or change it, or hold the machine between loading and working. */
TpnNet *random_setup_shop(GRand *random, int n_jobs, int n_states);

/* Two parts that are made on two machines and then joined, and a third job beside them. */
TpnNet *random_assembly(GRand *random);
