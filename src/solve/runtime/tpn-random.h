/* A seeded generator (SplitMix64) that is cheap enough for inner loops. */
#pragma once

#include "tpn-hash.h"

typedef struct {
    guint64 state;
} TpnRandom;

static inline guint32 tpn_random_bits(TpnRandom *random)
{
    random->state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    return (guint32)(tpn_mix_bits(random->state) >> 32);
}

/* From 0 to count - 1. */
static inline guint tpn_random_below(TpnRandom *random, guint count)
{
    return (guint)(((guint64)tpn_random_bits(random) * count) >> 32);
}

/* Above 0 and below 1. */
static inline double tpn_random_share(TpnRandom *random)
{
    return (tpn_random_bits(random) + 0.5) / 4294967296.0;
}

static inline gboolean tpn_random_one_in(TpnRandom *random, guint count)
{
    return tpn_random_below(random, count) == 0;
}

static inline void tpn_random_shuffle(TpnRandom *random, guint *items, guint count)
{
    for (guint i = 1; i < count; i++) {
        guint j = tpn_random_below(random, i + 1);
        guint item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}
