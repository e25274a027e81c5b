/* A listing as a table that sorts by any column. It emits "picked" (guint key) when the user
 * chooses a row. */
#pragma once

#include "tpn-listing.h"

#include <adwaita.h>

#define TOKENPLAN_TYPE_LISTING_VIEW (tokenplan_listing_view_get_type())
G_DECLARE_FINAL_TYPE(TokenplanListingView, tokenplan_listing_view, TOKENPLAN, LISTING_VIEW, AdwBin)

/* Takes the listing. The order stays if the columns do. */
void tokenplan_listing_view_show(TokenplanListingView *self, TpnListing *listing);
/* Selects the row with that key, or none. */
void tokenplan_listing_view_mark(TokenplanListingView *self, guint key);
