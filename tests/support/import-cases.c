#include "import-cases.h"

static void append_arcs(GString *text, const TpnNet *net, guint t, TpnArcDirection direction)
{
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (arc->transition != t || arc->direction != direction)
            continue;
        g_string_append_printf(text, " %s", tpn_node_label(&tpn_net_place(net, arc->place)->node));
        if (arc->kind != TPN_ARC_ORDINARY)
            g_string_append_c(text, arc->kind == TPN_ARC_READ ? '?' : '!');
        if (arc->weight != 1)
            g_string_append_printf(text, "*%" PRId64, arc->weight);
    }
}

char *summarise_graph(const TpnNet *net)
{
    GString *text = g_string_new(NULL);
    for (guint p = 0; p < net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(net, p);
        g_string_append_printf(text, "%s:%" PRId64, tpn_node_label(&place->node), place->tokens);
        if (place->target != TPN_UNSET)
            g_string_append_printf(text, ">%" PRId64, place->target);
        g_string_append_c(text, ' ');
    }
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        append_arcs(g_string_append_c(text, t == 0 ? '|' : ';'), net, t, TPN_ARC_TAKES);
        g_string_append_printf(text, " -%s=%" PRId64 ">", tpn_node_label(&transition->node),
                               transition->duration);
        append_arcs(text, net, t, TPN_ARC_GIVES);
    }
    return g_strchomp(g_string_free(text, FALSE));
}

char *summarise_shop(const TpnNet *net)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%g%s:", net->time.step,
                    net->time.unit != TPN_UNIT_NONE ? tpn_unit_names[net->time.unit] : "");
    for (guint t = 0; t < net->transitions->len; t++)
        g_string_append_printf(text, " %s=%" PRId64, tpn_net_transition(net, t)->node.id,
                               tpn_net_transition(net, t)->duration);
    for (guint e = 0; e < net->entities->len; e++)
        if (tpn_net_entity(net, e)->due != TPN_UNSET)
            g_string_append_printf(text, " %s<%" PRId64, tpn_net_entity(net, e)->id,
                                   tpn_net_entity(net, e)->due);
    return g_string_free(text, FALSE);
}

void assert_all_read(const Case *cases, const TpnReadOptions *options, Summarise summarise)
{
    for (; cases->text != NULL; cases++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *warnings = NULL;
        g_autoptr(TpnNet) net = test_read(cases->text, options, &warnings, &error);
        g_assert_no_error(error);
        g_autofree char *summary = summarise(net);
        g_assert_cmpstr(summary, ==, cases->expected);
        if (cases->warning != NULL)
            assert_contains(warnings, cases->warning);
        else
            g_assert_cmpstr(warnings, ==, "");
    }
}

void assert_all_refused(const Case *cases, const TpnReadOptions *options)
{
    for (; cases->text != NULL; cases++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(test_read(cases->text, options, NULL, &error));
        assert_contains(error->message, cases->expected);
    }
}
