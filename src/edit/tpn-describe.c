#include "tpn-describe.h"

#include <glib/gi18n.h>

#define MAX_NEIGHBOURS 3

typedef enum {
    INWARD = 1,
    OUTWARD = 2,
    BOTH_WAYS = INWARD | OUTWARD,
    READING,
    INHIBITING,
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

static gboolean goes_that_way(const TpnLink *link, gboolean is_place, Way way)
{
    if (way > BOTH_WAYS)
        return (way == READING ? link->reads : link->inhibits) > 0;
    gboolean is_inward = (is_place ? link->gives : link->takes) > 0;
    gboolean is_outward = (is_place ? link->takes : link->gives) > 0;
    return way == (is_inward ? INWARD : 0U) + (is_outward ? OUTWARD : 0U);
}

/* NULL if there are none. */
static char *list_neighbours(const TpnDescriber *self, guint node, Way way)
{
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    TpnLinks links = tpn_links_of_node(self->net, self->incidence, node);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (goes_that_way(link, node == link->place, way) && count++ < MAX_NEIGHBOURS)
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
    if (way == READING)
        /* Translators: in the description of a node; %s is the nodes that its arcs join it to. */
        return g_strdup_printf(node < self->net->places->len ? _("read by %s") : _("reads %s"),
                               all);
    if (way == INHIBITING)
        return g_strdup_printf(
            node < self->net->places->len ? _("inhibits %s") : _("inhibited by %s"), all);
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
    if (owner == TPN_SHARED || tpn_resources_is_state(self->resources, index))
        add_part(text, g_strdup(_("Resource Place")));
    else if (owner < self->net->entities->len)
        add_part(text, g_strdup_printf(_("Place of %s"),
                                       tpn_entity_label(tpn_net_entity(self->net, owner))));
    else
        add_part(text, g_strdup(_("Place")));
    if (tokens != 0)
        add_part(text,
                 g_strdup_printf(ngettext("%" PRId64 " token", "%" PRId64 " tokens", ABS(tokens)),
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
    add_part(text, transition->duration == 0 ? g_strdup(_("instant"))
                                             : g_strdup_printf(_("duration %s"), duration));
}

static void describe_fixed(const TpnNet *net, const GArray *list, GString *text)
{
    guint count = tpn_list_length(list);
    for (guint i = 0; i < MIN(count, MAX_NEIGHBOURS); i++) {
        const TpnFixed *fixed = tpn_element_at(list, i);
        g_autofree char *start = tpn_time_scale_format_moment(&net->time, (double)fixed->start);
        add_part(text, g_strdup_printf(fixed->end != TPN_UNSET    ? _("done, started at %s")
                                       : fixed->left != TPN_UNSET ? _("running since %s")
                                                                  : _("pinned to %s"),
                                       start));
    }
    if (count > MAX_NEIGHBOURS)
        add_part(text, g_strdup_printf(
                           ngettext("%u pin or record in all", "%u pins and records in all", count),
                           count));
}

static void add_traits(const TpnNet *net, guint index, GString *text)
{
    const TpnNode *node = tpn_net_node(net, index);
    const TpnCalendar *calendar = tpn_net_find_calendar(net, node->calendar);
    guint n_exceptions = tpn_list_length(node->exceptions);
    if (calendar != NULL)
        add_part(text, g_strdup_printf(_("hours: %s"), tpn_calendar_label(calendar)));
    if (n_exceptions > 0)
        add_part(text, g_strdup_printf(ngettext("%u exception", "%u exceptions", n_exceptions),
                                       n_exceptions));
    if (index < net->places->len) {
        if (tpn_net_place(net, index)->resource != NULL)
            add_part(text,
                     g_strdup_printf(_("a state of %s"), tpn_net_place(net, index)->resource));
        return;
    }
    const TpnTransition *transition = tpn_net_transition(net, index - net->places->len);
    if (transition->pauses)
        add_part(text, g_strdup(_("may pause")));
    if (transition->parallel != 1)
        add_part(text, transition->parallel == 0
                           ? g_strdup(_("any number at once"))
                           : g_strdup_printf(_("up to %" PRId64 " at once"), transition->parallel));
    describe_fixed(net, transition->fixed, text);
    TPN_EACH_IN (TpnNote, note, transition->notes)
        add_part(text, g_strdup_printf("%s: %s", note->key, note->text));
}

char *tpn_describe_traits(const TpnNet *net, guint node)
{
    GString *text = g_string_new(NULL);
    add_traits(net, node, text);
    return g_string_free(text, FALSE);
}

static gboolean is_closed(const TpnDescriber *self, guint node)
{
    const TpnFiringRule *rule = tpn_game_rule(self->game);
    guint t = node - self->net->places->len;
    const TpnHours *hours = node < self->net->places->len ? tpn_place_hours(rule, node)
                            : tpn_net_transition(self->net, t)->duration > 0
                                ? tpn_firing_hours(rule, t)
                                : NULL;
    return !tpn_hours_are_open(hours, tpn_game_time(self->game));
}

char *tpn_describe_node(const TpnDescriber *describer, guint node)
{
    GString *text = g_string_new(NULL);
    if (node < describer->net->places->len)
        describe_place(describer, node, text);
    else
        describe_transition(describer, node - describer->net->places->len, text);
    if (describer->game != NULL && is_closed(describer, node))
        add_part(text, g_strdup(_("closed now")));
    add_traits(describer->net, node, text);
    for (Way way = INWARD; way <= INHIBITING; way++)
        add_part(text, list_neighbours(describer, node, way));
    return g_string_free(text, FALSE);
}

static char *describe_moves(const char *transition, const char *place, const TpnLink *link)
{
    /* Translators: this and the next two describe an arc: a transition, a weight and a place. */
    if (link->gives == 0)
        return g_strdup_printf(_("%s takes %" PRId64 " from %s"), transition, link->takes, place);
    if (link->takes == 0)
        return g_strdup_printf(_("%s gives %" PRId64 " to %s"), transition, link->gives, place);
    return g_strdup_printf(_("%s takes %" PRId64 " from %s and gives %" PRId64 " back"), transition,
                           link->takes, place, link->gives);
}

char *tpn_describe_link(const TpnNet *net, const TpnLink *link)
{
    const char *place = tpn_node_label(&tpn_net_place(net, link->place)->node);
    const char *transition = tpn_node_label(&tpn_net_transition(net, link->transition)->node);
    GString *text = g_string_new(NULL);
    if (tpn_link_moves_tokens(link))
        add_part(text, describe_moves(transition, place, link));
    if (link->reads > 0)
        add_part(text, g_strdup_printf(_("read arc: %s needs at least %" PRId64 " in %s"),
                                       transition, link->reads, place));
    if (link->inhibits > 0)
        add_part(text, g_strdup_printf(_("inhibitor arc: %s needs fewer than %" PRId64 " in %s"),
                                       transition, link->inhibits, place));
    return g_string_free(text, FALSE);
}
