/* The sizes past which input is refused, and arithmetic that cannot wrap. */
#pragma once

#include <glib.h>
#include <inttypes.h>

#define TPN_MAX_FILE_MIB 256
#define TPN_MAX_DEPTH 64
#define TPN_MAX_NODES 1000000
#define TPN_MAX_ARCS 4000000
/* Any time, count or weight of a net. */
#define TPN_MAX_NUMBER G_GINT64_CONSTANT(1000000000)
/* A firing's start is a sum of such times, so it may be larger. */
#define TPN_MAX_START G_GINT64_CONSTANT(1000000000000000)

/* No index. */
#define TPN_NONE G_MAXUINT
/* An optional number that is absent. */
#define TPN_UNSET G_MININT64
/* Later than any time, and safe to add to. */
#define TPN_NEVER (G_GINT64_CONSTANT(1) << 60)
/* Where the sums below stop. */
#define TPN_TOO_LARGE G_MAXINT64

/* b is not negative. */
static inline gint64 tpn_capped_add(gint64 a, gint64 b)
{
    gint64 sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? TPN_TOO_LARGE : sum;
}

/* Neither factor is negative. */
static inline gint64 tpn_capped_multiply(gint64 a, gint64 b)
{
    gint64 product = 0;
    return __builtin_mul_overflow(a, b, &product) ? TPN_TOO_LARGE : product;
}

/* -1, 0 or 1, for sorting. */
static inline int tpn_compare(gint64 a, gint64 b)
{
    return (a > b) - (a < b);
}

/* The greatest; neither number is negative. */
static inline gint64 tpn_common_divisor(gint64 a, gint64 b)
{
    while (b != 0) {
        gint64 rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}
