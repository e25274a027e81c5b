#include "tpn-label.h"

const char *tpn_short_label(const TpnNet *net, const TpnNode *node, guint subnet)
{
    const char *label = tpn_node_label(node);
    if (subnet >= net->entities->len)
        return label;
    const char *rest = label;
    for (const char *entity = tpn_net_entity(net, subnet)->id; *entity != '\0'; entity++, rest++)
        if (*rest != *entity)
            return label;
    if (*rest == '@')
        return rest;
    return (*rest == '.' || *rest == ':') && rest[1] != '\0' ? rest + 1 : label;
}

static double width_of_character(const char *c)
{
    static const guint8 halves[128] = {
        [' '] = 7,  ['.'] = 7,  [','] = 7,  [':'] = 7,  [';'] = 7,  ['\''] = 7, ['i'] = 7,
        ['j'] = 7,  ['l'] = 7,  ['I'] = 7,  ['f'] = 9,  ['r'] = 9,  ['t'] = 9,  ['-'] = 9,
        ['m'] = 21, ['w'] = 19, ['M'] = 21, ['W'] = 23, ['@'] = 23,
    };
    guchar byte = (guchar)*c;
    if (byte >= G_N_ELEMENTS(halves))
        return g_unichar_iswide(g_utf8_get_char(c)) ? 11.5 : 7.5;
    return halves[byte] > 0 ? halves[byte] / 2.0 : byte >= 'A' && byte <= 'Z' ? 8 : 6.6;
}

const char *tpn_break_label(const char *text, double *width)
{
    const char *after_word = NULL;
    double up_to_word = 0;
    const char *c = text;
    for (*width = 0; *c != '\0'; c = g_utf8_next_char(c)) {
        double more = width_of_character(c);
        if (*width + more > TPN_LABEL_MAX_WIDTH && *c != ' ' &&
            !g_unichar_iszerowidth(g_utf8_get_char(c))) {
            *width = after_word != NULL ? up_to_word : *width;
            return after_word != NULL ? after_word : c;
        }
        *width = MIN(*width + more, TPN_LABEL_MAX_WIDTH);
        if (*width > TPN_LABEL_MAX_WIDTH / 4 &&
            (*c == ' ' || *c == '-' || *c == '.' || *c == '_')) {
            after_word = c + 1;
            up_to_word = *width;
        }
    }
    return c;
}

TpnPoint tpn_measure_label(const char *text)
{
    TpnPoint size = {0};
    for (int line = 0; line == 0 || (*text != '\0' && line < TPN_LABEL_MAX_LINES); line++) {
        double width = 0;
        text = tpn_break_label(text, &width);
        size = (TpnPoint){MAX(size.x, width), size.y + TPN_LABEL_LINE_HEIGHT};
    }
    return size;
}
