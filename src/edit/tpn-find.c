#include "tpn-find.h"

typedef enum {
    RANK_WHOLE,
    RANK_BEGINS,
    RANK_HOLDS,
    RANK_NONE,
} Rank;

static char *fold(const char *text)
{
    if (g_str_is_ascii(text))
        return g_ascii_strdown(text, -1);
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_ALL_COMPOSE);
    return g_utf8_casefold(normal != NULL ? normal : "", -1);
}

static Rank rank_text(const char *text, const char *wanted)
{
    g_autofree char *folded = text != NULL ? fold(text) : NULL;
    const char *found = folded != NULL ? strstr(folded, wanted) : NULL;
    if (found == NULL)
        return RANK_NONE;
    return found > folded ? RANK_HOLDS : g_str_equal(folded, wanted) ? RANK_WHOLE : RANK_BEGINS;
}

static void consider(GArray **ranked, TpnMatch match, const char *id, const char *name,
                     const char *wanted)
{
    Rank by_id = rank_text(id, wanted);
    Rank by_name = rank_text(name, wanted);
    if (MIN(by_id, by_name) != RANK_NONE)
        g_array_append_val(ranked[MIN(by_id, by_name)], match);
}

GArray *tpn_find(const TpnNet *net, const char *text)
{
    g_autofree char *wanted = g_strstrip(fold(text));
    GArray *ranked[RANK_NONE];
    for (Rank rank = RANK_WHOLE; rank < RANK_NONE; rank++)
        ranked[rank] = g_array_new(FALSE, FALSE, sizeof(TpnMatch));
    for (guint e = 0; e < net->entities->len && *wanted != '\0'; e++)
        consider(ranked, (TpnMatch){TPN_NONE, e}, tpn_net_entity(net, e)->id,
                 tpn_net_entity(net, e)->name, wanted);
    for (guint n = 0; n < net->places->len + net->transitions->len && *wanted != '\0'; n++)
        consider(ranked, (TpnMatch){n, TPN_NONE}, tpn_net_node(net, n)->id,
                 tpn_net_node(net, n)->name, wanted);
    for (Rank rank = RANK_BEGINS; rank < RANK_NONE; rank++) {
        g_array_append_vals(ranked[RANK_WHOLE], ranked[rank]->data, ranked[rank]->len);
        g_array_unref(ranked[rank]);
    }
    return ranked[RANK_WHOLE];
}
