#include "tpn-sleeping-keys.h"

#define PREFIX "v1:"

static gboolean is_among(const char *name, const char *const *keys)
{
    while (g_str_has_prefix(name, PREFIX))
        name += strlen(PREFIX);
    return g_strv_contains(keys, name);
}

static char *rename_keys(const char *extra, const char *const *keys, gboolean hides)
{
    if (extra == NULL || keys[0] == NULL)
        return g_strdup(extra);
    g_autofree char *object = g_strconcat("{", extra, "}", NULL);
    TpnJsonSpan rest = {object, object + strlen(object)};
    GString *renamed = g_string_new(NULL);
    const char *copied = object + 1;
    for (TpnJsonSpan key, value; tpn_json_next(&rest, &key, &value);) {
        g_autofree char *name = tpn_json_key(key);
        if (!is_among(name, keys) || (!hides && !g_str_has_prefix(name, PREFIX)))
            continue;
        g_string_append_len(renamed, copied, key.begin - copied);
        g_string_append_printf(renamed, "\"%s%s\"", hides ? PREFIX : "",
                               hides ? name : name + strlen(PREFIX));
        copied = key.end;
    }
    g_string_append_len(renamed, copied, rest.end - 1 - copied);
    return g_string_free(renamed, FALSE);
}

char *tpn_sleeping_keys_hide(const char *extra, const char *const *keys)
{
    return rename_keys(extra, keys, TRUE);
}

char *tpn_sleeping_keys_take(TpnJsonObject *object, const char *const *keys)
{
    g_autofree char *extra = tpn_json_take_extra(object);
    return object->reader->version < 2 ? g_steal_pointer(&extra) : rename_keys(extra, keys, FALSE);
}
