/* A shop as rows of bare numbers: a flow shop's times, or a job shop's times and then its machines,
 * as Taillard distributes them. */
#pragma once

#include "tpn-net.h"
#include "tpn-source.h"

/* Ask this before the job shop, whose first line may be the same. */
gboolean tpn_shop_matrix_recognise(const TpnSource *source);
TpnNet *tpn_shop_matrix_read(TpnSource *source, const TpnReadOptions *options, GError **error);
