/* The place-timed nets of Huang and others: an incidence matrix in NAME_matrix.txt, and the initial
 * marking, the delays and the goal in NAME_init.txt. Opening either file reads both. */
#pragma once

#include "tpn-net.h"
#include "tpn-source.h"

gboolean tpn_place_timed_recognise(const TpnSource *source);
TpnNet *tpn_place_timed_read(TpnSource *source, const TpnReadOptions *options, GError **error);

TpnNet *tpn_place_timed_read_both(const TpnSource *matrix, const TpnSource *init,
                                  const TpnReadOptions *options, GError **error);
