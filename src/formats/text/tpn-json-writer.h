/* Writes JSON with one element a line, so that files diff well; json-glib's generator can only put
 * one value on a line, or all. The text is the same in every locale. */
#pragma once

#include "tpn-net.h"

typedef enum {
    TPN_JSON_LINES,  /* each member or item on a line of its own */
    TPN_JSON_INLINE, /* all on one line, and so is everything inside */
} TpnJsonLayout;

/* Starts as {.text = a GString}. Below, `key` is NULL for an item of a list, or for the root. */
typedef struct {
    GString *text;
    int depth;
    int inline_depth;
    gboolean needs_comma;
    guint version; /* of the net file that is being written, or 0 */
} TpnJsonWriter;

void tpn_json_begin(TpnJsonWriter *writer, const char *key, char bracket, TpnJsonLayout layout);
void tpn_json_end(TpnJsonWriter *writer, char bracket);

/* Writes nothing for NULL. */
void tpn_json_put_string(TpnJsonWriter *writer, const char *key, const char *value);
/* Writes nothing if the value is `fallback`, which may be TPN_UNSET. */
void tpn_json_put_whole(TpnJsonWriter *writer, const char *key, gint64 value, gint64 fallback);
/* A member whose key may need escapes. */
void tpn_json_put_pair(TpnJsonWriter *writer, const char *key, const char *value);
void tpn_json_put_real(TpnJsonWriter *writer, const char *key, double value);
void tpn_json_put_point(TpnJsonWriter *writer, const char *key, TpnPoint point);
/* Text that is JSON already: a value, or without a key the members in an `extra`. May be NULL. */
void tpn_json_put_text(TpnJsonWriter *writer, const char *key, const char *json);
/* The same for a value, with each member or item on a line of its own down to that many levels. */
void tpn_json_put_lines(TpnJsonWriter *writer, const char *key, const char *json, int levels);
