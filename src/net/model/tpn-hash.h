/* Hashes that are built up from numbers and texts. */
#pragma once

#include <glib.h>

/* The finish of SplitMix64, in which every bit affects every other. */
static inline guint64 tpn_mix_bits(guint64 bits)
{
    bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

static inline guint64 tpn_hash_number(guint64 hash, gint64 number)
{
    return tpn_mix_bits((hash ^ (guint64)number) + G_GUINT64_CONSTANT(0x9e3779b97f4a7c15));
}

/* `text` may be NULL. */
static inline guint64 tpn_hash_text(guint64 hash, const char *text)
{
    for (const char *c = text; c != NULL && *c != '\0'; c++)
        hash = tpn_hash_number(hash, *c);
    return tpn_hash_number(hash, 0);
}
