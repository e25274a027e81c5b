/* Brings a newer export into a net that has tables. */
#pragma once

#include "tpn-plant-import.h"
#include "tpn-plant-renewal.h"

typedef struct {
    TpnNet *net; /* a changed copy; not to be used if a slip is an error */
    GPtrArray *slips;
    TpnPlantChanges changes;
    GPtrArray *dropped_pins; /* a sentence for each */
} TpnPlantUpdate;

/* The export is read with the net's mapping and then the options', and may lack any table. Hand
 * edits and kept plans stay. NULL if the net's own tables cannot be read. */
TpnPlantUpdate *tpn_plant_update_new(const TpnNet *net, TpnPlantImport *import,
                                     const TpnReadOptions *options, GError **error);
void tpn_plant_update_free(TpnPlantUpdate *update);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnPlantUpdate, tpn_plant_update_free)
