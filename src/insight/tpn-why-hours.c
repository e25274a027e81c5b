/* The reasons that working hours give. */
#include "tpn-why-private.h"

#include <glib/gi18n.h>

/* Ends the last reason with the name of the exception that is behind it, if it has one. */
static void name_exception(GArray *reasons, const TpnPlan *plan, guint node, TpnStretch stretch,
                           gboolean away)
{
    const char *name = tpn_find_exception_name(plan->net, node, stretch, away);
    if (name == NULL)
        return;
    TpnReason *last = &g_array_index(reasons, TpnReason, reasons->len - 1);
    g_autofree char *text = last->text;
    last->text = g_strdup_printf("%s (%s)", text, name);
}

/* NULL for the task's own transition. */
static const char *name_place(const TpnPlan *plan, guint node)
{
    return node < plan->net->places->len ? tpn_plan_awaited_label(plan, node) : NULL;
}

static void tell_of_closure(GArray *reasons, const TpnPlan *plan, guint node, TpnStretch wait)
{
    g_autofree char *length = span(plan, wait.end - wait.start);
    if (name_place(plan, node) != NULL)
        /* Translators: a length of time, and a resource */
        say(reasons, TPN_NONE, _("Waited %s because %s was closed"), length,
            name_place(plan, node));
    else
        say(reasons, TPN_NONE, _("Waited %s for its working hours to begin"), length);
    name_exception(reasons, plan, node, wait, FALSE);
}

static void tell_of_short_shift(GArray *reasons, const TpnPlan *plan, const TpnTask *task,
                                const TpnDelays *delays)
{
    g_autofree char *length = span(plan, delays->fits - delays->opens);
    const TpnHours *hours = tpn_firing_hours(plan->timeline->rule, task->transition);
    gint64 closes = tpn_hours_next_closed(hours, delays->opens);
    g_autofree char *closing = moment(plan, closes);
    const char *place = name_place(plan, delays->closing_node);
    if (place != NULL)
        say(reasons, TPN_NONE,
            /* Translators: a length of time, a resource, and a moment */
            _("Waited %s for a long enough shift: it may not pause, and %s closed at %s"), length,
            place, closing);
    else
        say(reasons, TPN_NONE,
            /* Translators: a length of time, and a moment */
            _("Waited %s for a long enough shift: it may not pause, and its hours ended at %s"),
            length, closing);
    name_exception(reasons, plan, delays->closing_node, (TpnStretch){closes, closes + 1}, FALSE);
}

void tpn_tell_of_delays(GArray *reasons, const TpnPlan *plan, const TpnTask *task,
                        const TpnDelays *delays)
{
    if (delays->away_place != TPN_NONE) {
        g_autofree char *length = span(plan, delays->earliest - delays->fits);
        /* Translators: a length of time, and a pool such as "Operators" */
        say(reasons, TPN_NONE, _("Waited %s because too many of %s were away"), length,
            name_place(plan, delays->away_place));
        name_exception(reasons, plan, delays->away_place,
                       (TpnStretch){delays->fits, delays->earliest}, TRUE);
    }
    if (delays->closing_node != TPN_NONE)
        tell_of_short_shift(reasons, plan, task, delays);
    if (delays->closed_node != TPN_NONE)
        tell_of_closure(reasons, plan, delays->closed_node,
                        (TpnStretch){task->possible, delays->opens});
}

void tpn_tell_of_pause(GArray *reasons, const TpnPlan *plan, const TpnTask *task)
{
    if (task->paused == 0)
        return;
    TpnStretch first = tpn_hours_next_closure(task->pause.hours, task->pause.start);
    guint node = tpn_find_closed_node(plan, task->transition, first.start);
    g_autofree char *length = span(plan, task->paused);
    g_autofree char *from = moment(plan, first.start);
    gboolean is_only_one = first.end - first.start >= task->paused;
    if (name_place(plan, node) == NULL)
        say(reasons, TPN_NONE, _("Pauses for %s outside its working hours"), length);
    else
        say(reasons, TPN_NONE,
            /* Translators: a length of time, a resource, and a moment */
            is_only_one ? _("Pauses for %s when %s closes at %s")
                        /* Translators: a length of time, a resource, and a moment */
                        : _("Pauses for %s in all, first when %s closes at %s"),
            length, name_place(plan, node), from);
    name_exception(reasons, plan, node, first, FALSE);
}
