#include "tpn-json-outline.h"

#include <string.h>

static inline const char *skip_string(const char *at)
{
    for (at++; *at != '"'; at++)
        if (G_UNLIKELY(*at == '\\'))
            at++;
    return at + 1;
}

static const char *skip_value(const char *at)
{
    static const signed char nesting[256] = {['{'] = 1, ['['] = 1, ['}'] = -1, [']'] = -1};
    if (*at != '"' && *at != '{' && *at != '[')
        return at + strcspn(at, ",]} \n\t");
    int depth = 0;
    do {
        if (*at == '"')
            at = skip_string(at);
        else
            depth += nesting[(guchar)*at++];
    } while (depth > 0);
    return at;
}

gboolean tpn_json_next(TpnJsonSpan *rest, TpnJsonSpan *key, TpnJsonSpan *value)
{
    /* It stands on the opening bracket, a comma, or the closing bracket. */
    if (rest->begin == NULL || rest->begin + 1 == rest->end)
        return FALSE;
    const char *at = tpn_json_skip_space(rest->begin + 1);
    if (at + 1 == rest->end)
        return FALSE;
    if (key != NULL) {
        *key = (TpnJsonSpan){at, skip_string(at)};
        at = tpn_json_skip_space(tpn_json_skip_space(key->end) + 1);
    }
    *value = (TpnJsonSpan){at, skip_value(at)};
    rest->begin = tpn_json_skip_space(value->end);
    return TRUE;
}

void tpn_json_append_span(GString *text, TpnJsonSpan value)
{
    for (const char *at = value.begin; at < value.end; at = tpn_json_skip_space(at)) {
        const char *next = *at == '"' ? skip_string(at) : at + 1;
        g_string_append_len(text, at, next - at);
        if (*at == ',' || *at == ':')
            g_string_append_c(text, ' ');
        at = next;
    }
}
