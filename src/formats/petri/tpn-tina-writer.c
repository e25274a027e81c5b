#include "tpn-features.h"
#include "tpn-incidence.h"
#include "tpn-pnml.h"
#include "tpn-tina.h"

#include <glib/gi18n.h>

static void write_name(GString *text, const char *name)
{
    static const char *const keywords[] = {"net", "tr", "pl", "lb", "pr", "nt", NULL};
    if (name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_'")] == '\0' &&
        !g_strv_contains(keywords, name)) {
        g_string_append(text, name);
        return;
    }
    g_string_append_c(text, '{');
    for (const char *c = name; *c != '\0'; c++)
        g_string_append_c(strchr("{}\\", *c) != NULL ? g_string_append_c(text, '\\') : text, *c);
    g_string_append_c(text, '}');
}

static void write_label(GString *text, const char *before, const char *name)
{
    g_autofree char *label = tpn_pnml_label(name != NULL ? name : "");
    if (*label != '\0')
        write_name(g_string_append(text, before), label);
}

/* An id with a line break cannot be written, so its node gets another. */
static void write_id(GString *text, const TpnNet *net, guint node)
{
    const char *id = tpn_net_node(net, node)->id;
    g_autofree char *wanted = strpbrk(id, "\r\n") != NULL ? g_strdup_printf("n%u", node) : NULL;
    g_autofree char *other = wanted != NULL ? tpn_net_free_node_id(net, wanted) : NULL;
    write_name(g_string_append_c(text, ' '), other != NULL ? other : id);
}

static void write_arc(GString *text, const TpnNet *net, guint place, const char *sign,
                      gint64 weight)
{
    if (weight == 0)
        return;
    write_id(text, net, place);
    if (weight != 1 || *sign != '*')
        g_string_append_printf(text, "%s%" PRId64, sign, weight);
}

static void write_transition(GString *text, const TpnNet *net, guint index, TpnLinks links)
{
    const TpnTransition *transition = tpn_net_transition(net, index);
    write_id(g_string_append(text, "tr"), net, net->places->len + index);
    write_label(text, " : ", transition->node.name);
    g_string_append_printf(text, " [%" PRId64 ",%" PRId64 "]", transition->duration,
                           transition->duration);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        write_arc(text, net, link->place, "*", link->takes);
        write_arc(text, net, link->place, "?", link->reads);
        write_arc(text, net, link->place, "?-", link->inhibits);
    }
    g_string_append(text, " ->");
    for (const TpnLink *link = links.begin; link < links.end; link++)
        write_arc(text, net, link->place, "*", link->gives);
    g_string_append_c(text, '\n');
}

GString *tpn_tina_write(const TpnNet *net)
{
    GString *text = g_string_new(NULL);
    write_label(text, "net ", net->name);
    if (text->len > 0)
        g_string_append_c(text, '\n');
    for (guint p = 0; p < net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(net, p);
        write_id(g_string_append(text, "pl"), net, p);
        write_label(text, " : ", place->node.name);
        if (place->tokens > 0)
            g_string_append_printf(text, " (%" PRId64 ")", place->tokens);
        g_string_append_c(text, '\n');
    }
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    for (guint t = 0; t < net->transitions->len; t++)
        write_transition(text, net, t, tpn_incidence_of_transition(incidence, t));
    return text;
}

GPtrArray *tpn_tina_list_losses(const TpnNet *net)
{
    GPtrArray *losses = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(losses,
                    g_strdup(_("TINA’s format holds only the graph and its tokens, without "
                               "targets, entities, objective, notes, positions or schedules; each "
                               "duration became an interval, which is a wait there")));
    TpnFeatures features = tpn_net_features(net, TPN_OBJECTIVE_OF_NET);
    g_autofree char *lost =
        tpn_features_describe(features & ~(TPN_FEATURE_READ_ARCS | TPN_FEATURE_INHIBITOR_ARCS));
    if (*lost != '\0')
        /* Translators: %s is a list such as "working hours, pins" */
        g_ptr_array_add(losses, g_strdup_printf(_("TINA’s format also cannot hold: %s"), lost));
    return losses;
}
