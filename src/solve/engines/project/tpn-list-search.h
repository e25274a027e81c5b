/* Pooled resources and assembly: breeds lists of priorities, each packed forwards and backwards. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_list_engine;
