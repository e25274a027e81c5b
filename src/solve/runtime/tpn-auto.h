/* The methods that are not the paper's decomposition: auto, anneal, exact, fcfs and retime. They
 * share a bound and a first plan, and differ in the engines that go on from there. */
#pragma once

#include "tpn-search.h"

void tpn_auto_run(TpnSearch *search);
