/* Hands JSON to json-glib, which gives every value that Tokenplan reads. It needs some thirty times
 * a text's size to hold it, so a long list goes to it in batches, and a large object member by
 * member. */
#pragma once

#include "tpn-json-outline.h"

#include <json-glib/json-glib.h>

/* A new node, or NULL with json-glib's error. */
JsonNode *tpn_json_parse(TpnJsonSpan value, GError **error);

/* The text of a string in quotes, which the caller frees. */
char *tpn_json_decode(TpnJsonSpan string);
/* The same for a key, which seldom has anything to decode. */
char *tpn_json_key(TpnJsonSpan key);

/* Starts as {the list}, which may be absent. */
typedef struct {
    TpnJsonSpan rest;
    JsonParser *parser;
    GArray *batch; /* TpnJsonSpan */
    guint next;    /* in the batch, or in a list that came parsed */
} TpnJsonItems;

/* The item's node holds until the next call. One that is too large for a batch has none. */
gboolean tpn_json_items_next(TpnJsonItems *items, TpnJsonSpan *item);
void tpn_json_items_clear(TpnJsonItems *items);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnJsonItems, tpn_json_items_clear)
