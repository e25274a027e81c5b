/* The three layouts in which benchmark shops are published; docs/imports.md shows each. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_job_shop_recognise(const TpnSource *source);
TpnNet *tpn_job_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error);

/* Ask this before the job shop, whose header may be the same. */
gboolean tpn_flexible_shop_recognise(const TpnSource *source);
TpnNet *tpn_flexible_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error);

gboolean tpn_taillard_recognise(const TpnSource *source);
TpnNet *tpn_taillard_read(TpnSource *source, const TpnReadOptions *options, GError **error);
