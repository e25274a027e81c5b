#include "tpn-glyph.h"

#define PLACE_RADIUS 14.0
#define RESOURCE_RADIUS 17.0
#define DUPLICATE_RADIUS 12.0
#define BAR_HALF_HEIGHT 16.0

double tpn_estimate_text_width(const char *text)
{
    double width = 0;
    for (const char *c = text; *c != '\0' && width < TPN_LABEL_MAX_WIDTH; c = g_utf8_next_char(c)) {
        if (g_unichar_iswide(g_utf8_get_char(c)) || strchr("MWmw@", *c) != NULL)
            width += 11.5;
        else
            width += strchr(" .,:;il'", *c) != NULL ? 4 : g_ascii_isupper(*c) ? 8.5 : 7;
    }
    return MIN(width, TPN_LABEL_MAX_WIDTH);
}

const char *tpn_short_label(const TpnNet *net, const TpnNode *node, guint subnet)
{
    const char *label = tpn_node_label(node);
    const char *entity = subnet < net->entities->len ? tpn_net_entity(net, subnet)->id : NULL;
    if (entity == NULL || !g_str_has_prefix(label, entity))
        return label;
    const char *rest = label + strlen(entity);
    if (*rest == '@')
        return rest;
    return (*rest == '.' || *rest == ':') && rest[1] != '\0' ? rest + 1 : label;
}

static void clear_glyph(gpointer data)
{
    g_free(((TpnGlyph *)data)->label);
}

static TpnGlyph *add_glyph(GArray *glyphs, TpnGlyph glyph, const TpnNode *node, double radius)
{
    glyph.label_width = tpn_estimate_text_width(glyph.label);
    glyph.half_width = glyph.half_height = radius;
    glyph.at[TPN_VIEW_WHOLE] = glyph.at[TPN_VIEW_SUBNETS] = node->position;
    g_array_append_val(glyphs, glyph);
    return tpn_glyph_at(glyphs, glyphs->len - 1);
}

static void add_transition(GArray *glyphs, const TpnNet *net, guint t)
{
    const TpnTransition *transition = tpn_net_transition(net, t);
    guint subnet = tpn_subnet_of_transition(net, t);
    char *label = g_strdup(tpn_short_label(net, &transition->node, subnet));
    TpnGlyph *glyph = add_glyph(glyphs, (TpnGlyph){TPN_GLYPH_TRANSITION, t, subnet, label},
                                &transition->node, BAR_HALF_HEIGHT);
    char duration[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(duration, sizeof duration, "%.10g",
                    (double)transition->duration * net->time.step);
    glyph->half_width = 4 + 3.5 * (double)MAX(2, strlen(duration));
}

GArray *tpn_glyphs_new(const TpnNet *net, const TpnIncidence *incidence,
                       const TpnDecomposition *decomposition)
{
    GArray *glyphs = g_array_new(FALSE, FALSE, sizeof(TpnGlyph));
    g_array_set_clear_func(glyphs, clear_glyph);
    for (guint p = 0; p < net->places->len; p++) {
        const TpnNode *node = &tpn_net_place(net, p)->node;
        gboolean is_shared = decomposition->place_owners[p] == TPN_SHARED;
        guint subnet = is_shared ? TPN_NONE : decomposition->place_owners[p];
        TpnGlyph glyph = {is_shared ? TPN_GLYPH_RESOURCE : TPN_GLYPH_PLACE, p, subnet,
                          g_strdup(tpn_short_label(net, node, subnet))};
        glyph.label_is_above = is_shared || tpn_incidence_is_only_borrowed(incidence, p);
        add_glyph(glyphs, glyph, node, is_shared ? RESOURCE_RADIUS : PLACE_RADIUS);
    }
    for (guint t = 0; t < net->transitions->len; t++)
        add_transition(glyphs, net, t);
    for (guint s = 0; s < decomposition->subnets->len; s++) {
        const GArray *duplicates = tpn_decomposition_subnet(decomposition, s)->duplicates;
        for (guint d = 0; d < duplicates->len; d++) {
            const TpnDuplicate *duplicate = &g_array_index(duplicates, TpnDuplicate, d);
            TpnGlyph glyph = {TPN_GLYPH_DUPLICATE, duplicate->place, s,
                              tpn_duplicate_label(duplicate, net)};
            add_glyph(glyphs, glyph, &tpn_net_place(net, duplicate->place)->node, DUPLICATE_RADIUS);
        }
    }
    return glyphs;
}

TpnBox tpn_glyph_body(const TpnGlyph *glyph)
{
    return tpn_box_around((TpnPoint){0}, glyph->half_width, glyph->half_height);
}

/* Away from where the arcs usually arrive. */
TpnBox tpn_glyph_label_box(const TpnGlyph *glyph)
{
    double half_height = TPN_LABEL_HEIGHT / 2;
    TpnPoint centre = {0, glyph->half_height + 2 + half_height};
    if (glyph->label_is_above)
        centre.y = -centre.y;
    else if (glyph->kind == TPN_GLYPH_DUPLICATE)
        centre = (TpnPoint){glyph->half_width + 4 + glyph->label_width / 2, -3};
    return tpn_box_around(centre, glyph->label_width / 2, half_height);
}

TpnBox tpn_glyph_footprint(const TpnGlyph *glyph)
{
    return tpn_box_union(tpn_glyph_body(glyph), tpn_glyph_label_box(glyph));
}
