#include "tpn-conditions.h"

#include <glib/gi18n.h>

static const char *name_first(const TpnSelection *where, const TpnNet *net)
{
    return tpn_node_label(tpn_net_node(net, tpn_selection_node(where, net, 0)));
}

static void judge_entities(TpnVerdict *verdict, const TpnNet *net,
                           const TpnDecomposition *decomposition)
{
    guint n_busy = 0;
    for (guint s = 0; s < decomposition->subnets->len; s++) {
        const TpnSubnet *subnet = tpn_decomposition_subnet(decomposition, s);
        if (subnet->entity == TPN_NONE)
            g_array_append_vals(verdict->where->transitions, subnet->transitions->data,
                                subnet->transitions->len);
        else
            n_busy += subnet->transitions->len > 0;
    }
    guint n_loose = verdict->where->transitions->len;
    verdict->title = _("The plant consists of several entities");
    verdict->holds = n_busy >= 2 && n_loose == 0;
    if (n_loose == 1)
        verdict->finding =
            g_strdup_printf(_("“%s” belongs to no entity."), name_first(verdict->where, net));
    else if (n_loose > 1)
        verdict->finding = g_strdup_printf(ngettext("%u transition belongs to no entity.",
                                                    "%u transitions belong to no entity.", n_loose),
                                           n_loose);
    else if (n_busy < 2)
        verdict->finding = g_strdup(_("It takes two entities with transitions to split a net."));
    else
        verdict->finding =
            g_strdup_printf(ngettext("Each transition belongs to one of %u entity.",
                                     "Each transition belongs to one of %u entities.", n_busy),
                            n_busy);
}

static void judge_objective(TpnVerdict *verdict, const TpnNet *net)
{
    verdict->title = _("The objective is a sum over the entities");
    verdict->holds = !tpn_objective_is_maximum(net->objective);
    verdict->finding = g_strdup(
        verdict->holds ? _("Each entity adds a cost of its own.")
        : net->objective == TPN_OBJECTIVE_MAKESPAN
            ? _("The makespan is the latest of the entities’ ends, not a sum.")
            : _("The maximum tardiness is the largest of the entities’ costs, not a sum."));
}

static void judge_targets(TpnVerdict *verdict, const TpnNet *net,
                          const TpnDecomposition *decomposition)
{
    for (guint r = 0; r < decomposition->resources->len; r++) {
        guint place = g_array_index(decomposition->resources, guint, r);
        if (tpn_net_place(net, place)->target != TPN_UNSET)
            tpn_selection_add_node(verdict->where, net, place);
    }
    guint n_places = verdict->where->places->len;
    verdict->title = _("No resource place has a target");
    verdict->holds = n_places == 0;
    if (n_places == 0)
        verdict->finding = g_strdup(_("Every target is on a place that no two entities share."));
    else if (n_places == 1)
        verdict->finding = g_strdup_printf(_("“%s” has a target, but several entities share it."),
                                           name_first(verdict->where, net));
    else
        verdict->finding = g_strdup_printf(
            ngettext("%u shared place has a target.", "%u shared places have a target.", n_places),
            n_places);
}

TpnVerdict *tpn_judge_condition(TpnCondition condition, const TpnNet *net,
                                const TpnDecomposition *decomposition)
{
    TpnVerdict *verdict = g_new0(TpnVerdict, 1);
    verdict->where = tpn_selection_new();
    if (condition == TPN_CONDITION_ENTITIES)
        judge_entities(verdict, net, decomposition);
    else if (condition == TPN_CONDITION_SUM)
        judge_objective(verdict, net);
    else
        judge_targets(verdict, net, decomposition);
    return verdict;
}

void tpn_verdict_free(TpnVerdict *verdict)
{
    g_free(verdict->finding);
    tpn_selection_free(verdict->where);
    g_free(verdict);
}
