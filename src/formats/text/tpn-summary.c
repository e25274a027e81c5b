#include "tpn-summary.h"

#include <glib/gi18n.h>

#define MAX_NAMED_MACHINES 10

void tpn_summarise_shop(TpnSource *source, const TpnNet *net, gint64 n_operations, guint n_machines)
{
    g_autoptr(GString) machines = g_string_new(NULL);
    for (guint m = 0; m < MIN(n_machines, MAX_NAMED_MACHINES); m++) {
        const char *id = tpn_net_place(net, m)->node.id;
        g_autofree char *name = tpn_source_excerpt(id, id + strlen(id));
        g_string_append_printf(machines, "%s%s", m > 0 ? ", " : "", name);
    }
    g_string_append(machines, n_machines > MAX_NAMED_MACHINES ? ", …" : "");
    g_free(source->summary);
    source->summary =
        g_strdup_printf(_("%s: jobs: %u, operations: %u, machines: %u (%s)"), source->name,
                        net->entities->len, (guint)n_operations, n_machines, machines->str);
}

void tpn_summarise_net(TpnSource *source, const TpnNet *net)
{
    g_free(source->summary);
    source->summary = g_strdup_printf(_("%s: entities: %u, places: %u, transitions: %u, arcs: %u"),
                                      source->name, net->entities->len, net->places->len,
                                      net->transitions->len, net->arcs->len);
}
