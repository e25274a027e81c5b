#include "tpn-resource-hours.h"

#include "tpn-held-hours.h"

static void drop_exceptions(TpnNode *node, const GArray *dropped)
{
    for (guint i = tpn_list_length(node->exceptions); i-- > 0;) {
        const TpnException *exception = &g_array_index(node->exceptions, TpnException, i);
        if (exception->away == TPN_UNSET && tpn_exceptions_include(dropped, exception))
            g_array_remove_index(node->exceptions, i);
    }
    if (tpn_list_length(node->exceptions) == 0)
        g_clear_pointer(&node->exceptions, g_array_unref);
}

static void set_calendar(TpnNode *node, const char *calendar)
{
    char *copy = g_strdup(calendar);
    g_free(node->calendar);
    node->calendar = copy;
}

/* Overtime of one calendar must not open another. */
static void add_exceptions(TpnNode *node, const TpnNode *source)
{
    gboolean same_calendar = g_strcmp0(node->calendar, source->calendar) == 0;
    TPN_EACH_IN (TpnException, exception, source->exceptions)
        if (exception->away == TPN_UNSET && (same_calendar || !exception->open))
            tpn_list_add_copy(&tpn_exception_schema, &node->exceptions, exception);
}

/* The last exception decides, so those that the node has already are added anew, in order. */
static void pass_on(TpnNode *node, const TpnNode *before, const TpnNode *source, gboolean overrules)
{
    if (overrules || node->calendar == NULL || g_strcmp0(node->calendar, before->calendar) == 0)
        set_calendar(node, source->calendar);
    drop_exceptions(node, before->exceptions);
    drop_exceptions(node, source->exceptions);
    add_exceptions(node, source);
}

static void spread(TpnNet *net, guint place, const TpnNode *before)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    guint r = tpn_resources_of_state(resources, place);
    if (r == TPN_NONE)
        return;
    const TpnNode *source = &tpn_net_place(net, place)->node;
    const TpnResourceInvariant *resource = tpn_resources_get(resources, r);
    for (const guint *p = resource->states.begin; p < resource->states.end; p++)
        if (*p != place)
            pass_on(&tpn_net_place(net, *p)->node, before, source, before != source);
    for (const guint *t = resource->users.begin; t < resource->users.end; t++)
        if (tpn_step_needs_hours_of(net, incidence, resources, *t, r))
            pass_on(&tpn_net_transition(net, *t)->node, before, source, FALSE);
}

void tpn_set_resource_hours(TpnNet *net, guint place, const char *calendar,
                            const GArray *exceptions)
{
    TpnNode *node = &tpn_net_place(net, place)->node;
    g_autofree char *old_calendar = node->calendar;
    g_autoptr(GArray) old_exceptions = node->exceptions;
    node->calendar = g_strdup(calendar);
    node->exceptions = tpn_list_copy(&tpn_exception_schema, exceptions);
    spread(net, place, &(TpnNode){.calendar = old_calendar, .exceptions = old_exceptions});
}

void tpn_spread_resource_hours(TpnNet *net, guint place)
{
    spread(net, place, &tpn_net_place(net, place)->node);
}
