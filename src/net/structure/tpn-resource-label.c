#include "tpn-resource-label.h"

const char *tpn_resource_key(const TpnNet *net, TpnIndices states)
{
    for (const guint *p = states.begin; p < states.end; p++)
        if (tpn_net_place(net, *p)->resource != NULL)
            return tpn_net_place(net, *p)->resource;
    return NULL;
}

static const char *name_of(const TpnNet *net, const guint *place)
{
    return tpn_node_label(&tpn_net_place(net, *place)->node);
}

static gboolean is_separator(char c)
{
    return c != '\0' && strchr(" .,:;@_-/(", c) != NULL;
}

/* How many bytes of whole words all the names begin with. */
static gsize measure_stem(const TpnNet *net, TpnIndices states)
{
    const char *first = name_of(net, states.begin);
    gsize shared = strlen(first);
    for (const guint *p = states.begin; p < states.end; p++) {
        gsize same = 0;
        while (same < shared && name_of(net, p)[same] == first[same])
            same++;
        shared = same;
    }
    gsize length = shared;
    while (length > 0 && first[length] != '\0' && !is_separator(first[length - 1]))
        length--;
    if (length == 0 && g_ascii_isdigit(first[shared]))
        length = shared;
    while (length > 0 && is_separator(first[length - 1]))
        length--;
    return length;
}

char *tpn_resource_label(const TpnNet *net, TpnIndices states)
{
    const char *key = tpn_resource_key(net, states);
    const char *first = name_of(net, states.begin);
    if (key != NULL || states.end - states.begin == 1)
        return g_strdup(key != NULL ? key : first);
    gsize stem = measure_stem(net, states);
    if (stem > 0)
        return g_strndup(first, stem);
    return g_strconcat(first, " / ", name_of(net, states.begin + 1),
                       states.end - states.begin > 2 ? " / …" : "", NULL);
}
