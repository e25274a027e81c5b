#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

static char *join_id(const char *part, va_list rest)
{
    GString *id = g_string_sized_new(63);
    for (; part != NULL; part = va_arg(rest, const char *))
        g_string_append(id, part);
    return g_string_free(id, FALSE);
}

guint tpn_build_place(TpnPlantBuilder *self, const char *part, ...)
{
    va_list rest;
    va_start(rest, part);
    g_autofree char *wanted = join_id(part, rest);
    va_end(rest);
    guint place = tpn_net_add_place(self->net, wanted);
    g_autofree char *other = place == TPN_NONE ? tpn_net_free_node_id(self->net, wanted) : NULL;
    return other != NULL ? tpn_net_add_place(self->net, other) : place;
}

guint tpn_build_transition(TpnPlantBuilder *self, guint entity, gint64 duration, const char *part,
                           ...)
{
    va_list rest;
    va_start(rest, part);
    g_autofree char *wanted = join_id(part, rest);
    va_end(rest);
    guint added = tpn_net_add_transition(self->net, wanted, duration, entity);
    g_autofree char *other = added == TPN_NONE ? tpn_net_free_node_id(self->net, wanted) : NULL;
    return other != NULL ? tpn_net_add_transition(self->net, other, duration, entity) : added;
}

guint tpn_build_helper_entity(TpnPlantBuilder *self, const char *id)
{
    g_autoptr(GString) free_id = g_string_new(id);
    while (tpn_net_find_entity(self->net, free_id->str) != TPN_NONE)
        g_string_append_c(free_id, '~');
    guint entity = tpn_net_add_entity(self->net, free_id->str);
    tpn_net_entity(self->net, entity)->weight = 0;
    return entity;
}

void tpn_build_arc(TpnPlantBuilder *self, guint place, TpnArcDirection direction, gint64 weight)
{
    guint transition = self->net->transitions->len - 1;
    for (guint a = self->net->arcs->len; a > 0; a--) {
        TpnArc *arc = tpn_net_arc(self->net, a - 1);
        if (arc->transition != transition)
            break;
        if (arc->place == place && arc->direction == direction) {
            arc->weight += weight;
            return;
        }
    }
    if (weight > 0)
        tpn_net_add_arc(self->net, place, transition, direction, weight);
}

void tpn_build_holds(TpnPlantBuilder *self, const GArray *way, TpnArcDirection direction)
{
    TPN_EACH_IN (TpnHold, hold, way) {
        if (hold->family != TPN_NONE) {
            TpnFamily *family = tpn_family_at(hold->resource, hold->family);
            family->has_work |= hold->works;
            gboolean needs_ready = hold->works && direction == TPN_ARC_TAKES;
            tpn_build_arc(self, needs_ready ? family->ready : family->after, direction, 1);
        }
        if (hold->resource->place != TPN_NONE)
            tpn_build_arc(self, hold->resource->place, direction, 1);
    }
}

gboolean tpn_build_has_room(TpnPlantBuilder *self, gint64 transitions)
{
    /* A place for each, and the arcs of a step that needs all that one may. */
    const TpnNet *net = self->net;
    if (!self->is_full &&
        (net->places->len + net->transitions->len + 2 * transitions > TPN_MAX_NODES ||
         net->arcs->len + 8 * transitions > TPN_MAX_ARCS)) {
        self->is_full = TRUE;
        tpn_slips_add(
            self->slips, NULL, TPN_NONE, TPN_NONE, g_strdup(_("The plant is too large.")),
            _("Plan fewer orders at once, or give resources that are alike one row with a count."));
    }
    return !self->is_full;
}
