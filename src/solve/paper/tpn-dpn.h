/* The decomposition method of Maeno, Konishi and Imai (2006): steps 1 to 5 of section 3.2. The
 * options choose between its two kinds of penalty. docs/method.md lists where it departs. */
#pragma once

#include "tpn-search.h"

void tpn_dpn_run(TpnSearch *search);
