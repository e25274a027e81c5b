/* Puts in a line what an import understood, so that a misreading shows at a glance. */
#pragma once

#include "tpn-net.h"
#include "tpn-source-text.h"

/* The machines are the net's first places. */
void tpn_summarise_shop(TpnSource *source, const TpnNet *net, gint64 n_operations,
                        guint n_machines);

void tpn_summarise_net(TpnSource *source, const TpnNet *net);
