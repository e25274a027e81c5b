/* How working hours are kept, for the files that build them and ask them. */
#pragma once

#include "tpn-hours.h"

/* Open steps within a period, all with the same number of tokens away. */
typedef struct {
    gint64 from;
    gint64 to;
    gint64 away;
    gint64 open_before; /* in this period */
    gint64 closes;      /* the next closed step, which may lie in the next period */
} TpnOpening;

/* Repeats from step 0. */
typedef struct {
    gint64 period;
    gint64 open_steps; /* in one period */
    gint64 longest;    /* open steps in a row; TPN_NEVER if it never closes */
    gint64 most_away;
    guint n_openings;
    TpnOpening openings[]; /* in order */
} TpnPattern;

/* A stretch of time that follows one pattern, until the next era begins. */
typedef struct {
    gint64 from;
    const TpnPattern *pattern;
    gint64 away;        /* beside the pattern's */
    gint64 open_before; /* since step 0 */
} TpnEra;

struct TpnHours {
    GArray *eras; /* TpnEra; the first begins at 0 */
    GPtrArray *patterns;
    gboolean sends_away;
};

/* Open steps from 0 up to `step`, if the pattern held throughout. */
gint64 tpn_pattern_count_open(const TpnPattern *pattern, gint64 step);
