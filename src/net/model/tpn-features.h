/* What a net uses beyond the paper's timed nets. Each engine, bound and proof says which of these
 * it supports, and is given no net that has another. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_FEATURE_HOURS = 1 << 0,
    TPN_FEATURE_AWAY = 1 << 1,
    TPN_FEATURE_INSTANT = 1 << 2,
    TPN_FEATURE_PARALLEL = 1 << 3,
    TPN_FEATURE_READ_ARCS = 1 << 4,
    TPN_FEATURE_INHIBITOR_ARCS = 1 << 5,
    TPN_FEATURE_NOW = 1 << 6,
    TPN_FEATURE_PINS = 1 << 7,
    TPN_FEATURE_RECORDS = 1 << 8,
    TPN_FEATURE_LATE_JOBS = 1 << 9,
    TPN_FEATURE_MAX_TARDINESS = 1 << 10,
} TpnFeature;

typedef guint TpnFeatures;

/* Those above. A later feature must not be added to it. */
#define TPN_FEATURES_OF_FORMAT_2 ((TpnFeatures)(2 * TPN_FEATURE_MAX_TARDINESS - 1))

/* With the objective's own; that may be TPN_OBJECTIVE_OF_NET. */
TpnFeatures tpn_net_features(const TpnNet *net, TpnObjective objective);

/* As JSON spells them, by bit and ending in NULL. */
extern const char *const tpn_feature_names[];

/* Translated and joined by commas, such as "working hours, pins". */
char *tpn_features_describe(TpnFeatures features);

/* The oldest version of the net file that can hold the net. */
guint tpn_net_format_version(const TpnNet *net);

/* Whether its schedules say when each firing ends: it is of version 2, or was read as that. */
gboolean tpn_net_states_ends(const TpnNet *net);
