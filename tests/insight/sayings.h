/* Checks what is said about a plan. */
#pragma once

#include "tpn-listings.h"
#include "tpn-why.h"

/* Takes the reasons: "text>task|…" */
void assert_reasons(GArray *taken, const char *expected);
/* Takes the listing: the titles, then each row, ending in semicolons. */
void assert_listing(TpnListing *taken, const char *expected);
