/* Plans agents one after another around those before them, where one that is shut out evicts those
 * in its way. Then it takes out small groups that hinder each other, and plans them again. It needs
 * no plan to start from. */
#pragma once

#include "tpn-worker.h"

extern const TpnEngine tpn_replanning_engine;
