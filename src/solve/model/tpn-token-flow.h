/* Follows the tokens through a plan, to learn which firings wait for which. */
#pragma once

#include "tpn-model.h"
#include "tpn-sorting.h"

typedef struct {
    guint place;
    guint firing;
    gint64 change; /* negative when the firing takes */
} TpnTokenEvent;

/* A new array of events by place and then by time, with what is given before what is taken. */
GArray *tpn_token_events(const TpnModel *model, const GArray *plan, gboolean with_borrowed);

/* How many events from `first` on are on its place. */
guint tpn_token_events_on_place(const GArray *events, guint first);

/* For one place's events, adds a pair from each giver to each taker of its tokens, which leave in
 * the order in which they came. */
void tpn_match_tokens(const TpnModel *model, const TpnTokenEvent *events, guint count,
                      GArray *pairs);
