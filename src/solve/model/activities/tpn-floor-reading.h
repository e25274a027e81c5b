/* Finds carriers: single tokens whose every position holds a station, as vehicles on a floor do.
 * A drive leaves one position for another, takes the station ahead and gives back the one behind.
 * All other firings only borrow a position, as loading does. */
#pragma once

#include "tpn-model.h"

typedef struct {
    guint n_carriers;
    guint *carriers; /* by place: whose position it is, or TPN_NONE */
    guint *stations; /* by place: the place that a position holds a token of, or TPN_NONE */
    guint *drivers;  /* by transition: the carrier that it drives, or TPN_NONE */
} TpnFloorReading;

/* It has no carriers unless all that use the stations are such, and some firing needs one of them
 * somewhere. Both arrays are by place: its tokens once the running records have ended, and whether
 * a drive may borrow from it. */
TpnFloorReading tpn_floor_read(const TpnModel *model, const gint64 *expected, const guint8 *is_pool,
                               TpnArena *arena);
