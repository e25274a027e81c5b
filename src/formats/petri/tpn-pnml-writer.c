#include "tpn-net-file.h"
#include "tpn-pnml.h"

char *tpn_pnml_label(const char *name)
{
    GString *label = g_string_new(NULL);
    for (const char *c = name; *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        g_string_append_unichar(
            label, g_unichar_iscntrl(character) || (character | 1) == 0xffff ? ' ' : character);
    }
    return g_strstrip(g_string_free(label, FALSE));
}

static void write_name(GString *xml, const char *name)
{
    g_autofree char *label = tpn_pnml_label(name);
    g_autofree char *escaped = g_markup_escape_text(label, -1);
    g_string_append_printf(xml, "<name><text>%s</text></name>", escaped);
}

static void write_position(GString *xml, TpnPoint point)
{
    char x[G_ASCII_DTOSTR_BUF_SIZE];
    char y[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(xml, "<position x=\"%s\" y=\"%s\"/>",
                           g_ascii_dtostr(x, sizeof x, point.x),
                           g_ascii_dtostr(y, sizeof y, point.y));
}

static void write_node(GString *xml, const TpnNode *node)
{
    write_name(xml, tpn_node_label(node));
    if (node->placed) {
        g_string_append(xml, "<graphics>");
        write_position(xml, node->position);
        g_string_append(xml, "</graphics>");
    }
}

static void write_arc(GString *xml, const TpnArc *arc, guint index, gboolean is_strict)
{
    if (arc->direction == TPN_ARC_TAKES)
        g_string_append_printf(xml, "      <arc id=\"a%u\" source=\"p%u\" target=\"t%u\">", index,
                               arc->place, arc->transition);
    else
        g_string_append_printf(xml, "      <arc id=\"a%u\" source=\"t%u\" target=\"p%u\">", index,
                               arc->transition, arc->place);
    if (arc->weight != 1)
        g_string_append_printf(xml, "<inscription><text>%" PRId64 "</text></inscription>",
                               arc->weight);
    /* The standard's place/transition nets have no such arcs; this is how TINA spells them. */
    if (arc->kind != TPN_ARC_ORDINARY && !is_strict)
        g_string_append_printf(xml, "<type value=\"%s\"/>",
                               arc->kind == TPN_ARC_READ ? "test" : "inhibitor");
    if (arc->bends != NULL) {
        g_string_append(xml, "<graphics>");
        for (guint b = 0; b < arc->bends->len; b++)
            write_position(xml, g_array_index(arc->bends, TpnPoint, b));
        g_string_append(xml, "</graphics>");
    }
    g_string_append(xml, "</arc>\n");
}

static void write_page(GString *xml, const TpnNet *net, gboolean is_strict)
{
    g_string_append(xml, "    <page id=\"page\">\n");
    for (guint p = 0; p < net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(net, p);
        g_string_append_printf(xml, "      <place id=\"p%u\">", p);
        write_node(xml, &place->node);
        if (place->tokens > 0)
            g_string_append_printf(xml, "<initialMarking><text>%" PRId64 "</text></initialMarking>",
                                   place->tokens);
        g_string_append(xml, "</place>\n");
    }
    for (guint t = 0; t < net->transitions->len; t++) {
        g_string_append_printf(xml, "      <transition id=\"t%u\">", t);
        write_node(xml, &tpn_net_transition(net, t)->node);
        g_string_append(xml, "</transition>\n");
    }
    for (guint a = 0; a < net->arcs->len; a++)
        write_arc(xml, tpn_net_arc(net, a), a, is_strict);
    g_string_append(xml, "    </page>\n");
}

static void write_targets(GString *xml, const TpnNet *net)
{
    g_autoptr(GString) targets = g_string_new(NULL);
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_net_place(net, p)->target != TPN_UNSET)
            g_string_append_printf(targets,
                                   "      <place idref=\"p%u\"><text>%" PRId64 "</text></place>\n",
                                   p, tpn_net_place(net, p)->target);
    if (targets->len > 0)
        g_string_append_printf(
            xml, "    <finalmarkings><marking>\n%s    </marking></finalmarkings>\n", targets->str);
}

/* XML cannot hold U+FFFE or U+FFFF, but JSON's escapes can. */
static void write_net_file(GString *xml, const TpnNet *net)
{
    g_autoptr(GString) json = tpn_net_file_write(net);
    g_string_append(xml, "    <toolspecific tool=\"Tokenplan\" version=\"1\"><netFile>\n");
    for (const char *c = json->str; *c != '\0'; c = g_utf8_next_char(c)) {
        gunichar character = g_utf8_get_char(c);
        if (*c == '<' || *c == '>' || *c == '&')
            g_string_append(xml, *c == '<' ? "&lt;" : *c == '>' ? "&gt;" : "&amp;");
        else if ((character | 1) == 0xffff)
            g_string_append_printf(xml, "\\u%04x", character);
        else
            g_string_append_len(xml, c, g_utf8_next_char(c) - c);
    }
    g_string_append(xml, "    </netFile></toolspecific>\n");
}

static GString *write_document(const TpnNet *net, gboolean is_strict)
{
    GString *xml = g_string_new(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<pnml xmlns=\"http://www.pnml.org/version-2009/grammar/pnml\">\n"
        "  <net id=\"net\" type=\"http://www.pnml.org/version-2009/grammar/ptnet\">\n    ");
    write_name(xml, net->name != NULL ? net->name : "");
    g_string_append_c(xml, '\n');
    write_page(xml, net, is_strict);
    if (!is_strict)
        write_targets(xml, net);
    write_net_file(xml, net);
    return g_string_append(xml, "  </net>\n</pnml>\n");
}

GString *tpn_pnml_write(const TpnNet *net)
{
    return write_document(net, FALSE);
}

GString *tpn_pnml_write_strictly(const TpnNet *net)
{
    return write_document(net, TRUE);
}
