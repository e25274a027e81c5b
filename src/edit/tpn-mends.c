#include "tpn-mends.h"

#include "tpn-chains.h"
#include "tpn-detect.h"
#include "tpn-drawing.h"
#include "tpn-entities.h"
#include "tpn-resource-hours.h"

#include <glib/gi18n.h>

const char *tpn_mend_label(TpnMend mend)
{
    static const char *const labels[] = {
        [TPN_MEND_MARK_STARTS] = N_("Add Tokens"),
        [TPN_MEND_MARK_ENDS] = N_("Set Targets"),
        [TPN_MEND_ADD_TOKENS] = N_("Add Tokens"),
        [TPN_MEND_DELETE] = N_("Delete"),
        [TPN_MEND_DETECT_ENTITIES] = N_("Detect Entities"),
        [TPN_MEND_LET_PAUSE] = N_("Let It Pause"),
        [TPN_MEND_UNPIN] = N_("Unpin"),
        [TPN_MEND_SPREAD_HOURS] = N_("Give It the Hours"),
        [TPN_MEND_FORGET_CALENDAR] = N_("Use No Calendar"),
        [TPN_MEND_MOVE_NOW] = N_("Move Now"),
        [TPN_MEND_GIVE_DURATION] = N_("Give It a Duration"),
    };
    return mend != TPN_MEND_NONE ? _(labels[mend]) : NULL;
}

/* A place that nothing adds to needs from the start what its hungriest transition takes or
 * reads, and all that its records have used up. */
static void fill_place(TpnNet *net, const TpnIncidence *incidence, guint p)
{
    gint64 needed = tpn_net_place(net, p)->tokens;
    gint64 used_up = 0;
    TpnLinks links = tpn_incidence_of_place(incidence, p);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (link->gives > link->takes)
            return;
        needed = MAX(needed, tpn_link_needs(link));
        TPN_EACH_IN (TpnFixed, fixed, tpn_net_transition(net, link->transition)->fixed)
            if (tpn_fixed_is_record(fixed))
                used_up = tpn_capped_add(used_up, link->takes - link->gives);
    }
    tpn_net_place(net, p)->tokens = MIN(MAX(needed, used_up), TPN_MAX_NUMBER);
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
        const TpnLink *feeder = tpn_incidence_of_place(incidence, p).begin;
        while (feeder->gives == 0)
            feeder++;
        if (entity == TPN_NONE || tpn_net_transition(net, feeder->transition)->entity == entity)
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

static TpnTransition *transition_of(const TpnNet *net, const TpnProblem *problem)
{
    return tpn_net_transition(net, tpn_net_find_transition(net, problem->node));
}

static void unpin(TpnTransition *transition, gint64 start)
{
    for (guint i = 0; i < tpn_list_length(transition->fixed); i++) {
        const TpnFixed *fixed = &g_array_index(transition->fixed, TpnFixed, i);
        if (fixed->start == start && !tpn_fixed_is_record(fixed)) {
            g_array_remove_index(transition->fixed, i);
            break;
        }
    }
    if (tpn_list_length(transition->fixed) == 0)
        g_clear_pointer(&transition->fixed, g_array_unref);
}

static void move_now_past_records(TpnNet *net)
{
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        TPN_EACH_IN (TpnFixed, fixed, transition->fixed)
            if (tpn_fixed_is_record(fixed))
                net->now = MAX(net->now, MAX(fixed->start + 1, fixed->end));
    net->now = MIN(net->now, TPN_MAX_NUMBER);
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
    case TPN_MEND_LET_PAUSE:
        transition_of(net, problem)->pauses = TRUE;
        break;
    case TPN_MEND_UNPIN:
        unpin(transition_of(net, problem), problem->step);
        break;
    case TPN_MEND_SPREAD_HOURS:
        tpn_spread_resource_hours(net, tpn_net_find_place(net, problem->other));
        break;
    case TPN_MEND_FORGET_CALENDAR:
        g_clear_pointer(&tpn_net_node(net, tpn_net_find_node(net, problem->node))->calendar,
                        g_free);
        break;
    case TPN_MEND_MOVE_NOW:
        move_now_past_records(net);
        break;
    case TPN_MEND_GIVE_DURATION:
        transition_of(net, problem)->duration = 1;
        break;
    }
}
