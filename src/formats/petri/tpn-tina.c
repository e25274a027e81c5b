#include "tpn-tina.h"

#include "tpn-parallel-arcs.h"
#include "tpn-tina-lines.h"

#include <glib/gi18n.h>

static TpnNet *build_net(const TpnTinaReader *self, GError **error)
{
    TpnWatch *watch = self->source->watch;
    g_autoptr(TpnNet) net = tpn_net_new();
    net->name = g_strdup(self->title);
    tpn_watch_begin_stage(watch, 1);
    for (guint n = 0; n < self->nodes->len; n++) {
        if (!tpn_watch_step(watch, n, self->nodes->len, error))
            return NULL;
        TpnTinaNode *node = tpn_tina_node(self, n);
        g_autofree char *id = tpn_net_free_node_id(net, node->name);
        if (node->label == NULL)
            node->label = g_hash_table_lookup(self->labels, node->name);
        if (node->is_transition) {
            node->index = tpn_net_add_transition(net, id, MAX(node->number, 1), TPN_NONE);
            tpn_net_transition(net, node->index)->node.name = g_strdup(node->label);
        } else {
            node->index = tpn_net_add_place(net, id);
            tpn_net_place(net, node->index)->node.name = g_strdup(node->label);
            tpn_net_place(net, node->index)->tokens = node->number;
        }
    }
    for (guint a = 0; a < self->arcs->len; a++) {
        const TpnTinaArc *arc = &g_array_index(self->arcs, TpnTinaArc, a);
        tpn_net_add_arc(net, tpn_tina_node(self, arc->place)->index,
                        tpn_tina_node(self, arc->transition)->index, arc->direction, arc->weight)
            ->kind = arc->kind;
    }
    tpn_keep_strictest_arcs(net);
    return g_steal_pointer(&net);
}

TpnNet *tpn_tina_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(TpnTinaReader) reader = tpn_tina_reader_new(source);
    tpn_tina_read_lines(&reader);
    if (reader.error == NULL && reader.nodes->len == 0)
        tpn_source_fail(source, &reader.error, TPN_ERROR_INVALID, 0,
                        _("the net has no places or transitions"));
    if (reader.error != NULL) {
        g_propagate_error(error, reader.error);
        return NULL;
    }
    tpn_source_warn(source, 0, "%s",
                    reader.has_intervals
                        ? _("an interval is a wait, not a duration; each transition lasts its "
                            "lower end, or at least 1")
                        : _("the file has no durations, so every transition lasts 1"));
    tpn_source_warn(source, 0, _("the file has no targets; set them before solving"));
    if (reader.has_priorities)
        tpn_source_warn(source, 0, _("priorities are dropped"));
    TpnNet *net = build_net(&reader, error);
    if (net != NULL)
        tpn_read_options_set_time(options, &net->time);
    return net;
}

gboolean tpn_tina_recognise(const TpnSource *source)
{
    return tpn_tina_has_node_lines(source);
}
