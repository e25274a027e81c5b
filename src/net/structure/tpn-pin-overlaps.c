/* Pins that need more of a resource at once than there is. */
#include "tpn-survey.h"

#include <glib/gi18n.h>

typedef struct {
    gint64 room;
    const TpnOccurrence *last; /* of those that have used it so far, the one that ends last */
} Load;

/* Where records have left a place below zero, the rest of its resource has that much more. With
 * only one place there is no rest, and a pin must find its tokens there. */
static Load *measure_resources(TpnSurvey *survey)
{
    const TpnResources *resources = tpn_survey_resources(survey);
    Load *loads = g_new0(Load, tpn_resources_count(resources) + 1);
    for (guint r = 0; r < tpn_resources_count(resources); r++)
        loads[r].room = tpn_resources_get(resources, r)->total;
    for (guint p = 0; p < survey->net->places->len; p++) {
        gint64 debt = MAX(0, -survey->initial->marking[p]);
        TpnShares shares = tpn_resources_held_in(resources, p);
        TpnShare own = {tpn_resources_of_state(resources, p)};
        if (own.resource != TPN_NONE) {
            const TpnResourceInvariant *resource = tpn_resources_get(resources, own.resource);
            gboolean is_alone = resource->states.end - resource->states.begin == 1 &&
                                resource->held.begin == resource->held.end;
            own.weight = is_alone ? 0 : resource->unit;
            shares = (TpnShares){&own, &own + 1};
        }
        for (const TpnShare *share = shares.begin; share < shares.end; share++)
            loads[share->resource].room = tpn_capped_add(loads[share->resource].room,
                                                         tpn_capped_multiply(debt, share->weight));
    }
    return loads;
}

/* The firing that is in the way, or NULL. */
static const TpnOccurrence *occupy(Load *load, const TpnEvent *event, const TpnOccurrence *firing,
                                   gint64 weight)
{
    /* More than this is never taken, so that the sum cannot wrap. */
    weight = MIN(weight, TPN_MAX_NUMBER);
    load->room += event->is_end ? weight : -weight;
    if (event->is_end)
        return NULL;
    const TpnOccurrence *last = load->last;
    if (last == NULL || firing->end > last->end)
        load->last = firing;
    return load->room < 0 && last != NULL && last->end > firing->start ? last : NULL;
}

static void report_clash(TpnSurvey *survey, const TpnOccurrence *pin, const TpnOccurrence *rival)
{
    const char *text =
        rival->transition == pin->transition
            ? _("“%s” is pinned at {time}, while it is still firing. Unpin it.")
        : tpn_occurrence_is_record(rival)
            ? _("“%s” is pinned at {time}, but “{other}” is still running on a resource that it "
                "needs. Unpin it.")
            : _("The pins of “%s” and “{other}” clash, because they need the same resource at "
                "{time}. Unpin one of them.");
    tpn_report_with(survey, TPN_PROBLEM_IMPOSSIBLE, TPN_MEND_UNPIN,
                    tpn_survey_step(survey, pin->transition),
                    tpn_survey_step(survey, rival->transition), pin->start, text);
}

/* A plan may put the instant firings of a step before the others. */
static int compare_times(gconstpointer first, gconstpointer second)
{
    const TpnOccurrence *a = first;
    const TpnOccurrence *b = second;
    return a->start != b->start ? tpn_compare(a->start, b->start) : tpn_compare(a->end, b->end);
}

void tpn_survey_pin_overlaps(TpnSurvey *survey)
{
    const TpnNet *net = survey->net;
    if (survey->pins->len == 0)
        return;
    g_autoptr(GArray) firings = g_array_new(FALSE, FALSE, sizeof(TpnOccurrence));
    TPN_EACH_IN (TpnOccurrence, record, survey->initial->records)
        if (record->start < net->now && record->end > net->now)
            g_array_append_vals(firings, record, 1);
    TPN_EACH_IN (TpnOccurrence, pin, survey->pins)
        if (pin->start >= net->now)
            g_array_append_vals(firings, pin, 1);
    g_array_sort(firings, compare_times);

    g_autofree Load *loads = measure_resources(survey);
    g_autofree Load *own_loads = g_new0(Load, net->transitions->len + 1);
    for (guint t = 0; t < net->transitions->len; t++)
        own_loads[t].room = tpn_net_transition(net, t)->parallel;
    g_autoptr(GArray) events = tpn_occurrence_events(firings);
    TPN_EACH_IN (TpnEvent, event, events) {
        const TpnOccurrence *firing = &g_array_index(firings, TpnOccurrence, event->occurrence);
        guint t = firing->transition;
        const TpnOccurrence *rival =
            occupy(&own_loads[t], event, firing, tpn_net_transition(net, t)->parallel > 0);
        TpnShares shares = tpn_resources_occupied_by(tpn_survey_resources(survey), t);
        for (const TpnShare *share = shares.begin; share < shares.end; share++) {
            const TpnOccurrence *user =
                occupy(&loads[share->resource], event, firing, share->weight);
            rival = rival != NULL ? rival : user;
        }
        if (rival != NULL && !tpn_occurrence_is_record(firing))
            report_clash(survey, firing, rival);
    }
}
