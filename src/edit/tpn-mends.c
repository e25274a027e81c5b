#include "tpn-mends.h"

#include "tpn-chains.h"
#include "tpn-detect.h"
#include "tpn-drawing.h"
#include "tpn-entities.h"

#include <glib/gi18n.h>

const char *tpn_mend_label(TpnMend mend)
{
    static const char *const labels[] = {
        NULL,         N_("Add Tokens"),     N_("Set Targets"), N_("Add Tokens"),
        N_("Delete"), N_("Detect Entities")};
    return mend != TPN_MEND_NONE ? _(labels[mend]) : NULL;
}

/* A place that nothing adds to needs from the start what its hungriest transition takes. */
static void fill_place(TpnNet *net, const TpnIncidence *incidence, guint p)
{
    gint64 needed = tpn_net_place(net, p)->tokens;
    TpnLinks links = tpn_incidence_of_place(incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->gives > link->takes)
            return;
        needed = MAX(needed, link->takes);
    }
    tpn_net_place(net, p)->tokens = MIN(needed, TPN_MAX_NUMBER);
}

/* A lot of n pieces at the one start of a chain should end as n pieces. */
static gint64 count_pieces(const TpnNet *net, const TpnIncidence *incidence,
                           const gboolean *resources, guint place)
{
    for (guint steps = 0; steps < net->places->len; steps++) {
        TpnLinks links = tpn_incidence_of_place(incidence, place);
        const TpnLink *feeder = links.begin;
        while (feeder < links.end && feeder->gives <= feeder->takes)
            feeder++;
        if (feeder == links.end)
            return MAX(1, tpn_net_place(net, place)->tokens);
        links = tpn_incidence_of_transition(incidence, feeder->transition);
        const TpnLink *input = links.begin;
        while (input < links.end && (input->takes == 0 || resources[input->place]))
            input++;
        if (input == links.end || input->takes != feeder->gives)
            return MIN(feeder->gives, TPN_MAX_NUMBER);
        place = input->place;
    }
    return 1;
}

static void mark_ends(TpnNet *net, const TpnIncidence *incidence, guint entity)
{
    g_autofree gboolean *resources = tpn_flag_resources(net, incidence);
    for (guint p = 0; p < net->places->len; p++) {
        if (!tpn_place_is_end(incidence, p) || tpn_net_place(net, p)->target != TPN_UNSET)
            continue;
        guint feeder = tpn_incidence_of_place(incidence, p).begin->transition;
        if (entity == TPN_NONE || tpn_net_transition(net, feeder)->entity == entity)
            tpn_net_place(net, p)->target = count_pieces(net, incidence, resources, p);
    }
}

static void delete_element(TpnNet *net, const TpnProblem *problem)
{
    if (problem->node == NULL) {
        tpn_delete_entity(net, problem->entity, FALSE);
        return;
    }
    g_autoptr(TpnSelection) selection =
        tpn_selection_new_node(net, tpn_net_find_node(net, problem->node));
    tpn_delete(net, selection);
}

void tpn_mend(TpnNet *net, const TpnProblem *problem)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    switch (problem->mend) {
    case TPN_MEND_NONE:
        break;
    case TPN_MEND_MARK_STARTS:
        for (guint p = 0; p < net->places->len; p++)
            fill_place(net, incidence, p);
        break;
    case TPN_MEND_MARK_ENDS:
        mark_ends(net, incidence, problem->entity);
        break;
    case TPN_MEND_ADD_TOKENS:
        fill_place(net, incidence, tpn_net_find_place(net, problem->node));
        break;
    case TPN_MEND_DELETE:
        delete_element(net, problem);
        break;
    case TPN_MEND_DETECT_ENTITIES:
        tpn_detect_entities(net);
        break;
    }
}
