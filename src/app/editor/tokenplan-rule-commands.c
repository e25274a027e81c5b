/* The commands that change when a transition may fire: the kinds of its arcs, and working hours. */
#include "tokenplan-commands.h"
#include "tokenplan-window-actions.h"
#include "tpn-arcs.h"
#include "tpn-calendars.h"

#include <glib/gi18n.h>

static void change_arc_kind(const TokenplanCall *call, TpnArcKind kind)
{
    tpn_set_arc_kind(tokenplan_document_begin_edit(call->document), call->content->selection, kind);
    tokenplan_document_commit(call->document, _("Set Kind of Arc"), NULL);
}

static void arc_kind(const TokenplanCall *call)
{
    static const char *const kinds[] = {"ordinary", "read", "inhibitor", NULL};
    int kind = tokenplan_find_choice(call->parameter, kinds);
    if (kind >= 0)
        change_arc_kind(call, kind);
}

static void next_arc_kind(const TokenplanCall *call)
{
    int kind = tpn_selection_arc_kind(call->content->selection, call->content->net);
    change_arc_kind(call, (kind + 1) % (TPN_ARC_INHIBITOR + 1));
}

static void set_pauses(const TokenplanCall *call)
{
    TpnNet *net = tokenplan_document_begin_edit(call->document);
    TPN_EACH_IN (guint, t, call->content->selection->transitions)
        tpn_net_transition(net, *t)->pauses = g_variant_get_boolean(call->parameter);
    tokenplan_document_commit(call->document, _("Set Pausing"), NULL);
}

static void set_calendar(const TokenplanCall *call)
{
    const char *id = g_variant_get_string(call->parameter, NULL);
    guint calendar = tpn_calendar_index(call->content->net, id);
    if (calendar == TPN_NONE && *id != '\0') {
        tokenplan_document_notice(call->document, _("Nothing has the id “%s”"), id);
        return;
    }
    tpn_give_calendar(tokenplan_document_begin_edit(call->document), call->content->selection,
                      calendar);
    tokenplan_document_commit(call->document, _("Set Hours"), NULL);
}

static void new_calendar(const TokenplanCall *call)
{
    TpnNet *net = tokenplan_document_begin_edit(call->document);
    guint calendar = tpn_add_calendar(net);
    tpn_give_calendar(net, call->content->selection, calendar);
    tokenplan_document_commit(call->document, _("New Calendar"), NULL);
    tokenplan_net_page_edit_hours(call->page, calendar);
}

static void edit_hours(const TokenplanCall *call)
{
    const TpnNet *net = call->content->net;
    const TpnSelection *selection = call->content->selection;
    const char *id = NULL;
    for (guint i = 0; i < tpn_selection_count_nodes(selection) && id == NULL; i++)
        id = tpn_net_node(net, tpn_selection_node(selection, net, i))->calendar;
    tokenplan_net_page_edit_hours(call->page, tpn_calendar_index(net, id));
}

const TokenplanCommand tokenplan_rule_commands[] = {
    {"arc-kind", arc_kind, TOKENPLAN_NEEDS_UNLOCKED | TOKENPLAN_NEEDS_JOINTS, "s"},
    {"next-arc-kind", next_arc_kind, TOKENPLAN_NEEDS_UNLOCKED | TOKENPLAN_NEEDS_JOINTS},
    {"set-pauses", set_pauses, TOKENPLAN_NEEDS_UNLOCKED | TOKENPLAN_NEEDS_TRANSITIONS, "b"},
    {"set-calendar", set_calendar, TOKENPLAN_NEEDS_UNLOCKED | TOKENPLAN_NEEDS_NODES, "s"},
    {"new-calendar", new_calendar, TOKENPLAN_NEEDS_UNLOCKED},
    {"edit-hours", edit_hours},
    {NULL},
};
