/* Changes to a builder's trial that keep it a list in which every activity follows those that it
 * waits for, and every job has a whole route. */
#pragma once

#include "tpn-builder.h"
#include "tpn-random.h"

/* Takes along what it waits for, or what waits for it, as far as those lie in between. */
void tpn_list_shift(TpnBuilder *self, guint activity, guint to);

/* The positions between which it can be without taking any along. */
TpnPair tpn_list_room(const TpnBuilder *self, guint activity);

/* FALSE, with the trial to be undone, if they cannot trade places. Pairs are in `from` and `to`. */
gboolean tpn_list_trade(TpnBuilder *self, const TpnPair *pairs, guint count);

/* The first position whose activity starts no sooner in the kept plan, if that is in order. */
guint tpn_list_find_time(const TpnBuilder *self, gint64 time);

/* Gives it another alternative, perhaps with flags. If that is on another route, the stages before
 * and after it change as little as they can. */
void tpn_list_choose(TpnBuilder *self, guint activity, guint choice, TpnRandom *random);

/* Lets it take whichever sibling ends first. */
void tpn_list_free_choice(TpnBuilder *self, guint activity);

/* Rewrites the order by the kept starts. That changes no time, unless changeovers share a setter.
 */
void tpn_list_sort(TpnBuilder *self);

/* Rewrites the order by the keys in `keyed`, which is by activity, and then by the present order.
 * An activity whose key is below that of one that it waits for goes right after that. */
void tpn_list_sort_by_keys(TpnBuilder *self, gint64 *keys);
