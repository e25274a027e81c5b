/* Makes a tentative plan legal by keeping its order and starting each firing as soon as its tokens
 * are there. A firing whose tokens do not exist yet lets later ones pass until they do. */
#pragma once

#include "tpn-search.h"

/* A new plan with the same firings; NULL if that order ends in a deadlock, or the search should
 * stop. */
GArray *tpn_retime(TpnSearch *search, const GArray *plan);
