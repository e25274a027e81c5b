#include "tpn-hand-edits.h"

#include "tpn-net-match.h"

#include <glib/gi18n.h>

static void clear_edit(gpointer data)
{
    g_free(((TpnHandEdit *)data)->id);
    g_free(((TpnHandEdit *)data)->text);
}

static void add_edit(GArray *edits, TpnHandChange change, const char *id, const char *label)
{
    TpnHandEdit edit = {change, g_strdup(id)};
    edit.text = change == TPN_HAND_ADDED ? g_strdup_printf(_("“%s” was added by hand."), label)
                : change == TPN_HAND_REMOVED
                    ? g_strdup_printf(_("“%s” was removed by hand."), label)
                    : g_strdup_printf(_("“%s” was changed by hand."), label);
    g_array_append_val(edits, edit);
}

static gboolean mean_the_same(const TpnSchema *schema, gconstpointer a, gconstpointer b)
{
    for (const TpnMember *member = schema->members; member < schema->members + schema->n_members;
         member++) {
        TpnSchema one = {schema->size, member, 1};
        if (member->has_meaning && !tpn_record_equal(&one, a, b) &&
            tpn_record_hash_meaning(&one, a, 0) != tpn_record_hash_meaning(&one, b, 0))
            return FALSE;
    }
    return TRUE;
}

static void add_element(GArray *edits, TpnHandChange change, const TpnNet *net, TpnElementKind kind,
                        guint index)
{
    const char *id = tpn_element_id(net, kind, index);
    const char *label = kind == TPN_ENTITIES
                            ? tpn_entity_label(tpn_net_entity(net, index))
                            : tpn_node_label(tpn_element_at(tpn_net_elements(net, kind), index));
    guint entity = kind == TPN_TRANSITIONS ? tpn_net_transition(net, index)->entity : TPN_NONE;
    g_autofree char *both =
        entity != TPN_NONE && label != id
            ? g_strconcat(tpn_entity_label(tpn_net_entity(net, entity)), ": ", label, NULL)
            : NULL;
    add_edit(edits, change, id, both != NULL ? both : label);
}

/* For each transition of `net`: whether its arcs or its entity differ. */
static gboolean *find_rewired(const TpnNet *net, const TpnNet *built, const TpnNetMatch *match)
{
    gboolean *rewired = g_new0(gboolean, net->transitions->len + 1);
    for (guint a = 0; a < net->arcs->len; a++) {
        guint twin = match->forward[TPN_ARCS][a];
        rewired[tpn_net_arc(net, a)->transition] |=
            twin == TPN_NONE || tpn_net_arc(built, twin)->weight != tpn_net_arc(net, a)->weight;
    }
    for (guint a = 0; a < built->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(built, a);
        guint transition = match->backward[TPN_TRANSITIONS][arc->transition];
        if (match->backward[TPN_ARCS][a] == TPN_NONE && transition != TPN_NONE &&
            match->backward[TPN_PLACES][arc->place] != TPN_NONE)
            rewired[transition] = TRUE;
    }
    for (guint t = 0; t < net->transitions->len; t++) {
        guint twin = match->forward[TPN_TRANSITIONS][t];
        rewired[t] |= twin != TPN_NONE && g_strcmp0(tpn_transition_entity_id(net, t),
                                                    tpn_transition_entity_id(built, twin)) != 0;
    }
    return rewired;
}

static void compare_settings(GArray *edits, const TpnNet *net, const TpnNet *built)
{
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars) {
        const TpnCalendar *twin = tpn_net_find_calendar(built, calendar->id);
        if (twin == NULL || !mean_the_same(&tpn_calendar_schema, calendar, twin))
            add_edit(edits, twin == NULL ? TPN_HAND_ADDED : TPN_HAND_CHANGED, calendar->id,
                     tpn_calendar_label(calendar));
    }
    TPN_EACH_IN (TpnCalendar, calendar, built->calendars)
        if (tpn_net_find_calendar(net, calendar->id) == NULL)
            add_edit(edits, TPN_HAND_REMOVED, calendar->id, tpn_calendar_label(calendar));
    if (net->now != built->now)
        add_edit(edits, TPN_HAND_CHANGED, NULL, _("Now"));
    if (net->horizon != built->horizon)
        add_edit(edits, TPN_HAND_CHANGED, NULL, _("Horizon"));
}

GArray *tpn_hand_edits_find(const TpnNet *net, const TpnNet *built)
{
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(TpnHandEdit));
    g_array_set_clear_func(edits, clear_edit);
    compare_settings(edits, net, built);
    g_auto(TpnNetMatch) match = tpn_net_match(net, built);
    g_autofree gboolean *rewired = find_rewired(net, built, &match);
    for (TpnElementKind kind = 0; kind < TPN_ARCS; kind++) {
        const GArray *own = tpn_net_elements(net, kind);
        const GArray *others = tpn_net_elements(built, kind);
        for (guint i = 0; i < own->len; i++) {
            guint twin = match.forward[kind][i];
            if (twin == TPN_NONE)
                add_element(edits, TPN_HAND_ADDED, net, kind, i);
            else if ((kind == TPN_TRANSITIONS && rewired[i]) ||
                     !mean_the_same(tpn_element_schema(kind), tpn_element_at(own, i),
                                    tpn_element_at(others, twin)))
                add_element(edits, TPN_HAND_CHANGED, net, kind, i);
        }
        for (guint i = 0; i < others->len; i++)
            if (match.backward[kind][i] == TPN_NONE)
                add_element(edits, TPN_HAND_REMOVED, built, kind, i);
    }
    return edits;
}
