/* Times tasks one by one in the order of their priorities, each in the first gap in which all its
 * resources have room. */
#pragma once

#include "tpn-tasks.h"

typedef struct TpnPacker TpnPacker;

TpnPacker *tpn_packer_new(const TpnTasks *tasks);
void tpn_packer_free(TpnPacker *packer);

/* Turns priorities into starts, and scores them. A task whose mode is TPN_NONE takes the one that
 * ends soonest. */
void tpn_packer_pack(TpnPacker *self, TpnWorker *worker, TpnTiming *timing);

/* Packs the timing that was just packed backwards, as late as costs nothing, and then forwards
 * again. That closes gaps, and never makes it worse. */
void tpn_packer_justify(TpnPacker *self, TpnWorker *worker, TpnTiming *timing);
