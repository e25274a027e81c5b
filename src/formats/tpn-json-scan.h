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

/* Checks the syntax and the depth of the whole text. The functions below rely on that. */
gboolean tpn_json_scan(const TpnSource *source, TpnJsonSpan *root, GError **error);

/* Takes the next item from a list, or with a `key` the next member from an object. `rest` starts as
 * the whole list or object, and may be absent. */
gboolean tpn_json_next(TpnJsonSpan *rest, TpnJsonSpan *key, TpnJsonSpan *value);

gsize tpn_json_count_items(TpnJsonSpan list);

/* Appends the value on one line. */
void tpn_json_append_span(GString *text, TpnJsonSpan value);
