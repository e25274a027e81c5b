/* A* on the whole net. Firings are chosen in the order of their starts, each as soon as the last
 * one and its own tokens allow, so it also finds plans that wait on purpose. It raises the worker's
 * bound as it goes, and stops when its memory is full. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_exact_engine;
