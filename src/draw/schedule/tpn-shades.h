/* Working hours as stretches to paint. There are never more of them than pixels, however short the
 * shifts are. */
#pragma once

#include "tpn-hours.h"

typedef struct {
    gint64 start;
    gint64 end;
    double share; /* above 0 and at most 1: how much of it is closed, or away */
} TpnShade;

/* A new array of TpnShade, in order, for the closed steps of a stretch. With a `capacity` above 0,
 * for how many of so many tokens are away instead. What is narrower than a pixel is averaged over
 * its pixel column. Columns are counted from step 0, so that pieces of a picture fit. */
GArray *tpn_list_shades(const TpnHours *hours, gint64 capacity, TpnStretch stretch,
                        double steps_per_pixel);

/* For a picture whose scale is not known: exact if that takes at most `most` shades, else averaged
 * over so many columns. */
GArray *tpn_list_few_shades(const TpnHours *hours, gint64 capacity, TpnStretch stretch, guint most);
