/* A plant's tables as the JSON object that a net keeps under "plant". A net has tables if its
 * `plant` is not NULL. */
#pragma once

#include "tpn-hand-edits.h"
#include "tpn-json-reader.h"
#include "tpn-plant-net.h"

/* On one line. */
char *tpn_plant_to_json(const TpnPlant *plant);
/* Never NULL; the reader says whether it failed. */
TpnPlant *tpn_plant_from_json(TpnJsonReader *reader, TpnJsonSpan span);

/* The tables of a net that has some. Their origin and step are the net's. */
TpnPlant *tpn_plant_of_net(const TpnNet *net, GError **error);

/* As tpn_plant_build_graph(), and the net keeps the tables. */
TpnNet *tpn_plant_build_net(const TpnPlant *plant, GPtrArray *slips);

/* Gives a net that has tables the edited ones, even if they have errors. Only what the edit
 * concerns changes, and hand edits stay; new nodes have no position. `slips` gets all that the
 * edited tables have, and may be NULL. `built` is what the net's present tables alone give, and is
 * replaced by what the edited ones give. */
void tpn_plant_apply(TpnNet *net, TpnNet **built, const TpnPlant *edited, GPtrArray *slips);

/* A new array of TpnHandEdit: where the net goes beyond `plant`, which is its tables. `slips` gets
 * those of the tables, and may be NULL. */
GArray *tpn_plant_hand_edits(const TpnNet *net, const TpnPlant *plant, GPtrArray *slips);
