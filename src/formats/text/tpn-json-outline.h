/* Where the items of a list or the members of an object lie in a text that tpn_json_check() has
 * passed. json-glib keeps no positions, and they are needed to cut a long list into batches, to
 * name a line in a message, and to save an unknown key exactly as it was. */
#pragma once

#include <glib.h>

typedef struct {
    const char *begin; /* NULL for a value that is absent */
    const char *end;
    struct _JsonNode *node; /* borrowed; NULL until json-glib has parsed it */
} TpnJsonSpan;

/* Takes the next item from a list, or with a `key` the next member from an object. `rest` starts as
 * the whole list or object, and may be absent. */
gboolean tpn_json_next(TpnJsonSpan *rest, TpnJsonSpan *key, TpnJsonSpan *value);

/* Appends the value on one line. */
void tpn_json_append_span(GString *text, TpnJsonSpan value);

static inline const char *tpn_json_skip_space(const char *at)
{
    while (*at == ' ' || *at == '\n' || *at == '\t')
        at++;
    return at;
}
