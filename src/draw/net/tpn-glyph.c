#include "tpn-glyph.h"

#define PLACE_RADIUS 14
#define RESOURCE_RADIUS 17
#define DUPLICATE_RADIUS 12
#define BAR_HALF_HEIGHT 16
#define INSTANT_HALF_WIDTH 3
#define LABEL_GAP 3.0
#define BOLDNESS 1.08

const char *tpn_glyph_label(const TpnGlyph *glyph, const TpnNet *net)
{
    if (glyph->kind == TPN_GLYPH_TRANSITION)
        return tpn_short_label(net, &tpn_net_transition(net, glyph->element)->node, glyph->subnet);
    return tpn_short_label(net, &tpn_net_place(net, glyph->element)->node,
                           glyph->kind == TPN_GLYPH_PLACE ? glyph->subnet : TPN_NONE);
}

void tpn_format_duration(const TpnNet *net, guint transition, char text[G_ASCII_DTOSTR_BUF_SIZE])
{
    g_snprintf(text, G_ASCII_DTOSTR_BUF_SIZE, "%.10g",
               (double)tpn_net_transition(net, transition)->duration * net->time.step);
}

static guint count_digits(gint64 number)
{
    guint digits = 1;
    for (; number >= 10; number /= 10)
        digits++;
    return digits;
}

static void make_node(TpnGlyph *glyph, const TpnNet *net, const TpnNode *node)
{
    TpnPoint size = tpn_measure_label(tpn_glyph_label(glyph, net));
    glyph->label_width = (guint8)(size.x * (glyph->kind == TPN_GLYPH_RESOURCE ? BOLDNESS : 1) + 1);
    glyph->label_height = (guint8)size.y;
    glyph->at[TPN_VIEW_WHOLE] = glyph->at[TPN_VIEW_SUBNETS] = node->position;
    glyph->lane = glyph->subnet;
    glyph->next_twin = TPN_NONE;
    glyph->sides[TPN_VIEW_WHOLE] = glyph->sides[TPN_VIEW_SUBNETS] = glyph->usual_side;
}

static void make_place(TpnGlyph *glyph, const TpnNet *net, const TpnResources *resources, guint p,
                       guint owner)
{
    gboolean is_shared = owner == TPN_SHARED;
    *glyph = (TpnGlyph){
        .kind = is_shared ? TPN_GLYPH_RESOURCE : TPN_GLYPH_PLACE,
        .element = p,
        .subnet = is_shared ? TPN_NONE : owner,
        .half_width = is_shared ? RESOURCE_RADIUS : PLACE_RADIUS,
        .half_height = is_shared ? RESOURCE_RADIUS : PLACE_RADIUS,
        /* Away from where the arcs usually arrive. */
        .usual_side =
            is_shared || tpn_resources_is_state(resources, p) ? TPN_SIDE_ABOVE : TPN_SIDE_BELOW,
        .has_target = tpn_net_place(net, p)->target != TPN_UNSET,
        .signs = tpn_node_has_hours(&tpn_net_place(net, p)->node) ? TPN_SIGN_HOURS : 0,
    };
    make_node(glyph, net, &tpn_net_place(net, p)->node);
}

/* Hours, pauses and overlaps mean nothing to an instant firing. */
static TpnSign signs_of(const TpnTransition *transition)
{
    TpnSign signs = tpn_list_length(transition->fixed) > 0 ? TPN_SIGN_FIXED : 0;
    if (transition->duration == 0)
        return signs;
    return signs | (tpn_node_has_hours(&transition->node) ? TPN_SIGN_HOURS : 0) |
           (transition->pauses ? TPN_SIGN_PAUSES : 0) |
           (transition->parallel != 1 ? TPN_SIGN_PARALLEL : 0);
}

static void make_transition(TpnGlyph *glyph, const TpnNet *net, guint t)
{
    const TpnTransition *transition = tpn_net_transition(net, t);
    guint digits = count_digits(transition->duration);
    if (net->time.step != 1) {
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        tpn_format_duration(net, t, text);
        digits = strlen(text);
    }
    *glyph = (TpnGlyph){
        .kind = TPN_GLYPH_TRANSITION,
        .element = t,
        .subnet = tpn_subnet_of_transition(net, t),
        .half_width = transition->duration == 0 ? INSTANT_HALF_WIDTH : 4 + 7 * MAX(2, digits) / 2,
        .half_height = BAR_HALF_HEIGHT,
        .is_instant = transition->duration == 0,
        .signs = signs_of(transition),
    };
    make_node(glyph, net, &tpn_net_transition(net, t)->node);
}

static void make_duplicate(TpnGlyph *glyph, const TpnGlyph *resource, guint subnet, guint ordinal)
{
    *glyph = *resource;
    glyph->kind = TPN_GLYPH_DUPLICATE;
    glyph->subnet = glyph->lane = subnet;
    glyph->ordinal = ordinal;
    glyph->next_twin = TPN_NONE;
    glyph->half_width = glyph->half_height = DUPLICATE_RADIUS;
    glyph->label_width += ordinal < 3 ? 6 : 6 + 5 * count_digits(ordinal + 1);
    glyph->usual_side = glyph->sides[TPN_VIEW_WHOLE] = glyph->sides[TPN_VIEW_SUBNETS] =
        TPN_SIDE_RIGHT;
}

GArray *tpn_glyphs_new(const TpnNet *net, const TpnResources *resources,
                       const TpnDecomposition *decomposition)
{
    guint n_places = net->places->len;
    guint count = n_places + net->transitions->len;
    for (guint s = 0; s < decomposition->subnets->len; s++)
        count += tpn_decomposition_subnet(decomposition, s)->duplicates->len;
    GArray *glyphs = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(TpnGlyph)), count);
    g_autofree guint *last_twins = g_new0(guint, n_places + 1);
    guint next = 0;
    for (guint p = 0; p < n_places; p++) {
        make_place(tpn_glyph_at(glyphs, next++), net, resources, p, decomposition->place_owners[p]);
        last_twins[p] = p;
    }
    for (guint t = 0; t < net->transitions->len; t++)
        make_transition(tpn_glyph_at(glyphs, next++), net, t);
    for (guint s = 0; s < decomposition->subnets->len; s++) {
        const GArray *duplicates = tpn_decomposition_subnet(decomposition, s)->duplicates;
        for (guint d = 0; d < duplicates->len; d++, next++) {
            TpnDuplicate duplicate = g_array_index(duplicates, TpnDuplicate, d);
            make_duplicate(tpn_glyph_at(glyphs, next), tpn_glyph_at(glyphs, duplicate.place), s,
                           duplicate.ordinal);
            tpn_glyph_at(glyphs, last_twins[duplicate.place])->next_twin = next;
            last_twins[duplicate.place] = next;
        }
    }
    return glyphs;
}

TpnPoint tpn_side_direction(TpnLabelSide side)
{
    static const TpnPoint directions[TPN_N_SIDES] = {{0, 1}, {0, -1},  {1, 0},  {-1, 0},
                                                     {1, 1}, {-1, -1}, {-1, 1}, {1, -1}};
    return directions[side];
}

TpnBox tpn_glyph_label_box(const TpnGlyph *glyph, TpnLabelSide side)
{
    TpnPoint way = tpn_side_direction(side);
    TpnPoint gap = {glyph->half_width + LABEL_GAP + 1, glyph->half_height + LABEL_GAP};
    if (way.x != 0 && way.y != 0) {
        double share = glyph->kind == TPN_GLYPH_TRANSITION ? 0.85 : 0.68;
        gap = (TpnPoint){gap.x * share, gap.y * share};
    }
    /* A target's count stands at the upper right. */
    if (glyph->has_target && way.x >= 0 && way.y < 0)
        gap.y = glyph->half_height + LABEL_GAP + 3;
    TpnPoint half = {glyph->label_width / 2.0, glyph->label_height / 2.0};
    return tpn_box_around((TpnPoint){way.x * (gap.x + half.x), way.y * (gap.y + half.y)}, half.x,
                          half.y);
}
