/* The job shop benchmark layout: "jobs machines", then a line of "machine duration" pairs for each
 * job, with machines counted from 0. */
#pragma once

#include "tpn-net.h"
#include "tpn-read-options.h"
#include "tpn-source.h"

/* Those of the first line that is no comment; 0 if it holds anything else. */
guint tpn_count_leading_numbers(const TpnSource *source);

TpnNet *tpn_job_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error);
