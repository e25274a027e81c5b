/* Seeded nets that use the keys of format 2. */
#pragma once

#include "tpn-net.h"

/* Small, with every key of format 2 now and then, due dates in the past, and a horizon. */
TpnNet *random_format_2_net(GRand *random, int n_entities, int horizon);

/* Gives a net some of those keys, with times within the span. Read and inhibitor arcs, pins and
 * records go anywhere, so the net may be left without a plan. */
void add_random_features(GRand *random, TpnNet *net, int span);
