#include "tokenplan-commands.h"
#include "tokenplan-field-row.h"
#include "tokenplan-window-actions.h"
#include "tpn-chains.h"
#include "tpn-detect.h"
#include "tpn-entities.h"
#include "tpn-fragment.h"
#include "tpn-layout.h"
#include "tpn-mends.h"

#include <glib/gi18n.h>

/* Never NULL: these commands are disabled while the net is locked. */
static TpnNet *begin(const TokenplanCall *call)
{
    return tokenplan_document_begin_edit(call->document);
}

static void undo(const TokenplanCall *call)
{
    tokenplan_document_undo(call->document);
}

static void redo(const TokenplanCall *call)
{
    tokenplan_document_redo(call->document);
}

static void delete_as(const TokenplanCall *call, const char *label)
{
    const TokenplanContent *content = call->content;
    TpnNet *net = begin(call);
    if (!tpn_selection_is_empty(content->selection)) {
        tpn_delete(net, content->selection);
    } else if (content->selected_subnet < net->entities->len) {
        tpn_delete_entity(net, content->selected_subnet, TRUE);
    } else {
        g_autoptr(TpnSelection) unassigned = tpn_select_subnet(net, content->selected_subnet);
        tpn_delete(net, unassigned);
    }
    tokenplan_document_commit(call->document, label, tpn_selection_new());
}

static void delete_selection(const TokenplanCall *call)
{
    delete_as(call,
              tpn_selection_is_empty(call->content->selection) ? _("Delete Entity") : _("Delete"));
}

static void cut(const TokenplanCall *call)
{
    tokenplan_net_view_copy(call->view);
    delete_as(call, _("Cut"));
}

static void paste(const TokenplanCall *call)
{
    tokenplan_net_view_paste(call->view, FALSE);
}

static void paste_here(const TokenplanCall *call)
{
    tokenplan_net_view_paste(call->view, TRUE);
}

static void copy_entity(const TokenplanCall *call, guint entity, int copies)
{
    g_autoptr(GError) error = NULL;
    guint first = call->content->net->entities->len;
    if (copies < 1)
        tokenplan_document_notice(call->document, "%s", _("Ask for at least one copy"));
    else if (!tpn_duplicate_entity(begin(call), entity, copies, &error))
        tokenplan_document_notice(call->document, "%s", error->message);
    else if (tokenplan_document_commit(call->document, _("Duplicate Entity"), NULL))
        tokenplan_document_select(call->document, first, TPN_NONE);
}

static guint selected_entity(const TokenplanContent *content)
{
    return tpn_subject_entity(tokenplan_subject_of(content), content->net);
}

static void duplicate_entity(const TokenplanCall *call)
{
    copy_entity(call, selected_entity(call->content), g_variant_get_int32(call->parameter));
}

static void ask_for_copies(const TokenplanCall *call)
{
    tokenplan_net_page_ask_for_copies(call->page);
}

static void duplicate(const TokenplanCall *call)
{
    const TokenplanContent *content = call->content;
    gboolean has_nodes = tpn_selection_count_nodes(content->selection) > 0;
    if (!has_nodes && content->selected_subnet < content->net->entities->len) {
        copy_entity(call, content->selected_subnet, 1);
        return;
    }
    TpnNet *net = begin(call);
    g_autoptr(TpnSelection) nodes = has_nodes ? tpn_selection_copy(content->selection)
                                              : tpn_select_subnet(net, content->selected_subnet);
    g_autoptr(TpnNet) fragment = tpn_fragment_new(net, nodes);
    tokenplan_document_commit(call->document, _("Duplicate"),
                              tpn_paste(net, fragment, tpn_fragment_find_room(net, fragment)));
}

static void add_here(const TokenplanCall *call)
{
    static const char *const kinds[] = {"place", "transition", "resource", NULL};
    int kind = tokenplan_find_choice(call->parameter, kinds);
    if (kind >= 0)
        tokenplan_net_view_add_at_spot(call->view, kind);
}

static void add_next(const TokenplanCall *call)
{
    tokenplan_net_view_add_next(call->view);
}

static void connect_from(const TokenplanCall *call)
{
    tokenplan_net_view_start_arc(call->view, FALSE);
}

static void use_resource(const TokenplanCall *call)
{
    const TpnSelection *selection = call->content->selection;
    if (selection->places->len == 0 || selection->transitions->len == 0) {
        if (tpn_selection_count_nodes(selection) > 1)
            tokenplan_document_notice(
                call->document, "%s",
                _("Select a resource together with the transitions that use it"));
        tokenplan_net_view_start_arc(call->view, TRUE);
        return;
    }
    tpn_use_resources(begin(call), selection);
    tokenplan_document_commit(call->document, _("Use Resource"), NULL);
}

static void confirm(const TokenplanCall *call)
{
    tokenplan_net_view_confirm(call->view);
}

static void rename_selection(const TokenplanCall *call)
{
    tokenplan_net_view_edit_in_place(call->view, TRUE, NULL);
}

static void edit_values(const TokenplanCall *call)
{
    tokenplan_net_view_edit_in_place(call->view, FALSE, NULL);
}

static void reverse_arcs(const TokenplanCall *call)
{
    tpn_reverse_arcs(begin(call), call->content->selection);
    if (!tokenplan_document_commit(call->document, _("Reverse Arc"), NULL))
        tokenplan_document_notice(call->document, "%s",
                                  _("A read or inhibitor arc always leads from its place"));
}

static void straighten_arcs(const TokenplanCall *call)
{
    tpn_straighten_arcs(begin(call), call->content->selection);
    tokenplan_document_commit(call->document, _("Straighten Arcs"), NULL);
}

static void add_bend(const TokenplanCall *call)
{
    tokenplan_net_view_bend(call->view, TRUE, (TpnPoint){0});
}

static void next_bend(const TokenplanCall *call)
{
    tokenplan_net_view_hold_next_bend(call->view);
}

static void nudge(const TokenplanCall *call)
{
    tokenplan_net_view_nudge(call->view, tokenplan_call_point(call));
}

static void arrange(const TokenplanCall *call)
{
    static const char *const names[] = {"left",   "centre", "right", "across", "top",
                                        "middle", "bottom", "down",  NULL};
    int how = tokenplan_find_choice(call->parameter, names);
    if (how >= 0)
        tokenplan_net_view_arrange(call->view, how);
}

static void tidy_up(const TokenplanCall *call)
{
    tpn_tidy_up(begin(call), call->content->incidence, call->content->decomposition);
    tokenplan_document_commit(call->document, _("Tidy Up"), NULL);
    tokenplan_net_canvas_zoom_to_fit(TOKENPLAN_NET_CANVAS(call->view));
}

static void new_entity(const TokenplanCall *call)
{
    TpnNet *net = begin(call);
    guint entity = tpn_add_entity(net);
    tpn_assign(net, call->content->selection, entity);
    if (tokenplan_document_commit(call->document, _("New Entity"), NULL) &&
        call->content->selection->transitions->len == 0)
        tokenplan_document_select(call->document, entity, TPN_NONE);
}

static void assign(const TokenplanCall *call)
{
    int entity = g_variant_get_int32(call->parameter);
    if (entity >= (int)call->content->net->entities->len) {
        tokenplan_document_notice(call->document, _("There is no entity %u"), (guint)entity + 1);
        return;
    }
    tpn_assign(begin(call), call->content->selection, entity >= 0 ? (guint)entity : TPN_NONE);
    tokenplan_document_commit(call->document, entity >= 0 ? _("Assign to Entity") : _("Unassign"),
                              NULL);
}

static void detect_entities(const TokenplanCall *call)
{
    guint found = tpn_detect_entities(begin(call));
    if (!tokenplan_document_commit(call->document, _("Detect Entities"), NULL))
        tokenplan_document_notice(call->document, "%s",
                                  _("Every transition has an entity already"));
    else if (found > 0)
        tokenplan_document_notice(call->document,
                                  ngettext("Found %u entity", "Found %u entities", found), found);
}

static void dissolve_entity(const TokenplanCall *call)
{
    tpn_delete_entity(begin(call), selected_entity(call->content), FALSE);
    tokenplan_document_commit(call->document, _("Delete Entity"), NULL);
}

static void color_entity(const TokenplanCall *call)
{
    g_autoptr(GError) error = NULL;
    if (tpn_field_set(TPN_FIELD_COLOR, begin(call), tokenplan_subject_of(call->content),
                      g_variant_get_string(call->parameter, NULL), &error))
        tokenplan_document_commit(call->document, tpn_field_undo_label(TPN_FIELD_COLOR), NULL);
    else
        tokenplan_document_notice(call->document, "%s", error->message);
}

static void mend(const TokenplanCall *call)
{
    guint index = (guint)g_variant_get_int32(call->parameter);
    if (index >= call->content->problems->len)
        return;
    const TpnProblem *problem = &g_array_index(call->content->problems, TpnProblem, index);
    const char *label = tpn_mend_label(problem->mend);
    if (label == NULL)
        return;
    tpn_mend(begin(call), problem);
    if (!tokenplan_document_commit(call->document, label, NULL))
        tokenplan_document_notice(
            call->document, "%s",
            _("It is not clear which place is meant. Select it, and fill in its properties."));
}

const TokenplanCommand tokenplan_edit_commands[] = {
    {"undo", undo, TOKENPLAN_NEEDS_UNDO},
    {"redo", redo, TOKENPLAN_NEEDS_REDO},
    {"delete", delete_selection, TOKENPLAN_NEEDS_SELECTION},
    {"cut", cut, TOKENPLAN_NEEDS_COPYABLE},
    {"paste", paste},
    {"paste-here", paste_here},
    {"duplicate", duplicate, TOKENPLAN_NEEDS_COPYABLE},
    {"add-here", add_here, 0, "s"},
    {"add-next", add_next},
    {"connect", connect_from, TOKENPLAN_NEEDS_NODES},
    {"use-resource", use_resource, TOKENPLAN_NEEDS_NODES},
    {"confirm", confirm},
    {"rename", rename_selection, TOKENPLAN_NEEDS_SELECTION},
    {"edit-values", edit_values, TOKENPLAN_NEEDS_SELECTION},
    {"reverse-arcs", reverse_arcs, TOKENPLAN_NEEDS_JOINTS},
    {"straighten-arcs", straighten_arcs, TOKENPLAN_NEEDS_SELECTION},
    {"nudge", nudge, TOKENPLAN_NEEDS_ELEMENTS, "(ii)"},
    {"add-bend", add_bend, TOKENPLAN_NEEDS_JOINTS},
    {"next-bend", next_bend, TOKENPLAN_NEEDS_JOINTS},
    {"arrange", arrange, TOKENPLAN_NEEDS_TWO_NODES, "s"},
    {"tidy-up", tidy_up, TOKENPLAN_NEEDS_NET},
    {"new-entity", new_entity},
    {"assign", assign, TOKENPLAN_NEEDS_TRANSITIONS, "i"},
    {"assign-entities", detect_entities, TOKENPLAN_NEEDS_NET},
    {"duplicate-entity", duplicate_entity, TOKENPLAN_NEEDS_ENTITY, "i"},
    {"ask-for-copies", ask_for_copies, TOKENPLAN_NEEDS_ENTITY},
    {"dissolve-entity", dissolve_entity, TOKENPLAN_NEEDS_ENTITY},
    {"color-entity", color_entity, TOKENPLAN_NEEDS_ENTITY, "s"},
    {"mend", mend, 0, "i"},
    {NULL},
};
