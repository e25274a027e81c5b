/* The job shop benchmark layout: "jobs machines", then a line of "machine duration" pairs for each
 * job, with machines counted from 0. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

gboolean tpn_job_shop_recognise(const TpnSource *source);
TpnNet *tpn_job_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error);
