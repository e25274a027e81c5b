/* Finds the values in a JSON text without decoding them. It stands before json-glib, which recurses
 * without a limit, accepts more than JSON, keeps no positions, and needs some thirty times a
 * file's size to hold it whole. */
#pragma once

#include "tpn-source.h"

/* `begin` is NULL for a value that is absent. */
typedef struct {
    const char *begin;
    const char *end;
} TpnJsonSpan;

/* A limit on the items of up to two lists in the root, together. */
typedef struct {
    const char *keys[2];
    gsize most;
    const char *complaint; /* marked for translation */
    gsize count;           /* so far */
} TpnJsonQuota;

/* Checks the syntax and the depth of the whole text. The functions below rely on that. The quotas
 * end in one without keys, and may be NULL. */
gboolean tpn_json_scan(const TpnSource *source, TpnJsonQuota *quotas, TpnJsonSpan *root,
                       GError **error);

/* Takes the next item from a list, or with a `key` the next member from an object. `rest` starts as
 * the whole list or object, and may be absent. */
gboolean tpn_json_next(TpnJsonSpan *rest, TpnJsonSpan *key, TpnJsonSpan *value);

/* The text of a string, which the caller frees. */
char *tpn_json_decode(TpnJsonSpan string);

/* Appends the value on one line. */
void tpn_json_append_span(GString *text, TpnJsonSpan value);
