#include "tpn-delays.h"

#include "tpn-absence.h"

/* After so many changes of staff in one wait, the rest of the wait is put down to them too. */
#define MAX_LOOKS 2000

guint tpn_find_closed_node(const TpnPlan *plan, guint transition, gint64 step)
{
    const TpnFiringRule *rule = plan->timeline->rule;
    guint node = TPN_NONE;
    gint64 latest = step;
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        gint64 opens = tpn_hours_next_open(tpn_place_hours(rule, link->place), step);
        if (opens > latest && (tpn_link_moves_tokens(link) || link->reads > 0)) {
            latest = opens;
            node = link->place;
        }
    }
    return tpn_hours_next_open(tpn_transition_hours(rule, transition), step) > latest
               ? plan->net->places->len + transition
               : node;
}

const char *tpn_find_exception_name(const TpnNet *net, guint node, TpnStretch stretch,
                                    gboolean away)
{
    const TpnCalendar *calendar = tpn_net_find_calendar(net, tpn_net_node(net, node)->calendar);
    const GArray *const lists[] = {calendar != NULL ? calendar->exceptions : NULL,
                                   tpn_net_node(net, node)->exceptions};
    const char *name = NULL;
    for (gsize l = 0; l < G_N_ELEMENTS(lists); l++)
        TPN_EACH_IN (TpnException, exception, lists[l])
            if (exception->name != NULL && exception->from < stretch.end &&
                exception->to > stretch.start &&
                (away ? exception->away > 0 : exception->away == TPN_UNSET && !exception->open))
                name = exception->name;
    return name;
}

static gint64 count_taken(const TpnPlan *plan, guint transition, guint place)
{
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->place == place)
            return link->takes;
    return 0;
}

/* Whether the task, if it ran from the step to `until`, would need a token of the place that is
 * away. `until` falls to where that may change. */
static gboolean is_short(const TpnPlan *plan, const TpnLink *link, gint64 step, gint64 *until)
{
    const TpnTimeline *timeline = plan->timeline;
    const TpnHours *hours = tpn_place_hours(timeline->rule, link->place);
    gint64 changes = TPN_NEVER;
    gint64 away = tpn_hours_away(hours, step, &changes);
    *until = MIN(*until, changes);
    if (away == 0)
        return FALSE;
    g_autoptr(GArray) times = tpn_timeline_changes(timeline, link->place);
    TPN_EACH_IN (gint64, time, times)
        *until = *time > step ? MIN(*until, *time) : *until;
    g_autoptr(GArray) running = tpn_timeline_running(timeline, (double)step + 0.5);
    g_autoptr(GArray) borrowers = g_array_new(FALSE, FALSE, sizeof(TpnBorrower));
    TPN_EACH_IN (TpnOccurrence, firing, running) {
        TpnBorrower borrower = {firing->transition, tpn_occurrence_is_record(firing),
                                count_taken(plan, firing->transition, link->place)};
        if (borrower.tokens == 0)
            continue;
        g_array_append_val(borrowers, borrower);
        *until =
            MIN(*until,
                tpn_hours_next_change(tpn_firing_hours(timeline->rule, firing->transition), step));
    }
    TpnPresence presence = {
        link->place, tpn_timeline_tokens(timeline, link->place, (double)step + 0.5) - link->takes,
        (const TpnBorrower *)borrowers->data, borrowers->len};
    return tpn_presence_find_absence(&presence, timeline->rule, step, step + 1) == step;
}

static guint find_short_place(const TpnPlan *plan, const TpnTask *task, gint64 step, gint64 *until)
{
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, task->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->takes > 0 && is_short(plan, link, step, until))
            return link->place;
    return TPN_NONE;
}

/* Only steps before its real start need a look: from then on, it holds its tokens anyway. */
static void wait_for_staff(const TpnPlan *plan, const TpnTask *task, TpnDelays *delays)
{
    const TpnFiringRule *rule = plan->timeline->rule;
    const TpnHours *hours = tpn_firing_hours(rule, task->transition);
    gint64 step = delays->earliest;
    for (int look = 0; look < MAX_LOOKS; look++) {
        if (step >= MIN(task->start, tpn_firing_end(rule, task->transition, delays->earliest)))
            return;
        gint64 until = task->start;
        guint place = find_short_place(plan, task, step, &until);
        if (place != TPN_NONE) {
            delays->away_place = place;
            delays->earliest = until =
                MIN(tpn_firing_next_start(rule, task->transition, until), task->start);
        }
        step = tpn_hours_next_open(hours, until);
    }
    if (delays->away_place != TPN_NONE)
        delays->earliest = task->start;
}

TpnDelays tpn_find_delays(const TpnPlan *plan, guint task)
{
    const TpnTask *own = tpn_plan_task(plan, task);
    gint64 time = own->possible;
    TpnDelays delays = {time, TPN_NONE, time, TPN_NONE, time, TPN_NONE};
    if (time >= own->start || own->start == own->end)
        return delays;
    const TpnFiringRule *rule = plan->timeline->rule;
    const TpnHours *hours = tpn_firing_hours(rule, own->transition);
    delays.opens = MIN(tpn_hours_next_open(hours, time), own->start);
    delays.fits = delays.earliest =
        MIN(tpn_firing_next_start(rule, own->transition, time), own->start);
    if (delays.opens > time)
        delays.closed_node = tpn_find_closed_node(plan, own->transition, time);
    if (delays.fits > delays.opens)
        delays.closing_node =
            tpn_find_closed_node(plan, own->transition, tpn_hours_next_closed(hours, delays.opens));
    wait_for_staff(plan, own, &delays);
    return delays;
}
