/* The first pass over a JSON text, which reads no value. json-glib 1.6 overflows its stack on deep
 * nesting, takes numbers such as 0x10, cuts a string at \u0000 and overlooks a missing comma, so
 * these are refused before it sees them. */
#pragma once

#include "tpn-json-outline.h"
#include "tpn-source.h"

/* A limit on the items of up to two lists in the root, together. */
typedef struct {
    const char *keys[2];
    gsize most;
    const char *complaint; /* marked for translation */
    gsize count;           /* so far */
} TpnJsonQuota;

/* The quotas end in one without keys, and may be NULL. */
gboolean tpn_json_check(const TpnSource *source, TpnJsonQuota *quotas, TpnJsonSpan *root,
                        GError **error);
