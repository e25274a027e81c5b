#include "tpn-describe.h"

#include <glib/gi18n.h>

#define MAX_NEIGHBOURS 3

typedef enum {
    INWARD = 1,
    OUTWARD = 2,
    BOTH_WAYS = INWARD | OUTWARD
} Way;

TpnLinks tpn_links_of_node(const TpnNet *net, const TpnIncidence *incidence, guint node)
{
    return node < net->places->len
               ? tpn_incidence_of_place(incidence, node)
               : tpn_incidence_of_transition(incidence, node - net->places->len);
}

guint tpn_link_other_end(const TpnNet *net, const TpnLink *link, guint node)
{
    return node == link->place ? net->places->len + link->transition : link->place;
}

/* Takes the part, which may be NULL. */
static void add_part(GString *text, char *part)
{
    if (part != NULL)
        g_string_append_printf(text, "%s%s", text->len > 0 ? " · " : "", part);
    g_free(part);
}

/* NULL if there are none. */
static char *list_neighbours(const TpnDescriber *self, guint node, Way way)
{
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    TpnLinks links = tpn_links_of_node(self->net, self->incidence, node);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        gboolean is_place = node == link->place;
        Way own = (link->takes == 0 ? 0
                   : is_place       ? OUTWARD
                                    : INWARD) |
                  (link->gives == 0 ? 0
                   : is_place       ? INWARD
                                    : OUTWARD);
        if (own == way && count++ < MAX_NEIGHBOURS)
            g_string_append_printf(
                names, "%s%s", count > 1 ? ", " : "",
                tpn_node_label(tpn_net_node(self->net, tpn_link_other_end(self->net, link, node))));
    }
    if (count == 0)
        return NULL;
    guint more = count - MIN(count, MAX_NEIGHBOURS);
    g_autofree char *all =
        more == 0
            ? g_strdup(names->str)
            : g_strdup_printf(ngettext("%s and %u more", "%s and %u more", more), names->str, more);
    /* Translators: in the description of a node; %s is the nodes that its arcs join it to. */
    return g_strdup_printf(way == INWARD                   ? _("from %s")
                           : way == OUTWARD                ? _("to %s")
                           : node < self->net->places->len ? _("used by %s")
                                                           : _("uses %s"),
                           all);
}

static void describe_place(const TpnDescriber *self, guint index, GString *text)
{
    const TpnPlace *place = tpn_net_place(self->net, index);
    guint owner = self->decomposition->place_owners[index];
    gint64 tokens = self->marking != NULL ? self->marking[index] : place->tokens;
    if (owner == TPN_SHARED || tpn_incidence_is_only_borrowed(self->incidence, index))
        add_part(text, g_strdup(_("Resource Place")));
    else if (owner < self->net->entities->len)
        add_part(text, g_strdup_printf(_("Place of %s"),
                                       tpn_entity_label(tpn_net_entity(self->net, owner))));
    else
        add_part(text, g_strdup(_("Place")));
    if (tokens > 0)
        add_part(text, g_strdup_printf(ngettext("%" PRId64 " token", "%" PRId64 " tokens", tokens),
                                       tokens));
    if (place->target != TPN_UNSET)
        add_part(text, g_strdup_printf(_("target %" PRId64), place->target));
}

static void describe_transition(const TpnDescriber *self, guint index, GString *text)
{
    const TpnTransition *transition = tpn_net_transition(self->net, index);
    g_autofree char *duration =
        tpn_time_scale_format_span(&self->net->time, (double)transition->duration);
    if (self->game != NULL && tpn_game_is_enabled(self->game, index))
        add_part(text, g_strdup(_("Can fire")));
    add_part(text, transition->entity == TPN_NONE
                       ? g_strdup(_("Transition"))
                       : g_strdup_printf(
                             _("Transition of %s"),
                             tpn_entity_label(tpn_net_entity(self->net, transition->entity))));
    add_part(text, g_strdup_printf(_("duration %s"), duration));
}

char *tpn_describe_node(const TpnDescriber *describer, guint node)
{
    GString *text = g_string_new(NULL);
    if (node < describer->net->places->len)
        describe_place(describer, node, text);
    else
        describe_transition(describer, node - describer->net->places->len, text);
    for (Way way = INWARD; way <= BOTH_WAYS; way++)
        add_part(text, list_neighbours(describer, node, way));
    return g_string_free(text, FALSE);
}

char *tpn_describe_link(const TpnNet *net, const TpnLink *link)
{
    const char *place = tpn_node_label(&tpn_net_place(net, link->place)->node);
    const char *transition = tpn_node_label(&tpn_net_transition(net, link->transition)->node);
    /* Translators: this and the next two describe an arc: a transition, a weight and a place. */
    if (link->gives == 0)
        return g_strdup_printf(_("%s takes %" PRId64 " from %s"), transition, link->takes, place);
    if (link->takes == 0)
        return g_strdup_printf(_("%s gives %" PRId64 " to %s"), transition, link->gives, place);
    return g_strdup_printf(_("%s takes %" PRId64 " from %s and gives %" PRId64 " back"), transition,
                           link->takes, place, link->gives);
}
