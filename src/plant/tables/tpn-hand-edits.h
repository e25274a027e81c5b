/* What has been done to a net since it was built, and how to keep that when it is built again. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_HAND_ADDED,
    TPN_HAND_REMOVED,
    TPN_HAND_CHANGED,
} TpnHandChange;

typedef struct {
    TpnHandChange change;
    char *id;   /* of the entity, node or calendar; for an arc, its transition's; or NULL */
    char *text; /* a sentence that says what differs */
} TpnHandEdit;

/* A new array of TpnHandEdit: each difference that a plan can depend on. Positions, names, colours,
 * notes and the objective do not count. */
GArray *tpn_hand_edits_find(const TpnNet *net, const TpnNet *built);

/* Makes in `net` the changes that lead from `before` to `after`. All else in it stays. */
void tpn_hand_edits_keep(TpnNet *net, const TpnNet *before, const TpnNet *after);
