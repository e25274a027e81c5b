#include "tpn-absence.h"

/* One place, followed through a plan. */
typedef struct {
    const TpnFiringRule *rule;
    const TpnHours *hours;
    const gint64 *takes; /* by transition */
    gint64 held;
    GPtrArray *holders; /* the running TpnOccurrence that took from it */
} Watch;

/* How many tokens count as held at the step. No fewer do until `until`. */
static gint64 count_present(const Watch *self, gint64 step, gint64 *until)
{
    gint64 present = self->held;
    for (guint i = 0; i < self->holders->len; i++) {
        const TpnOccurrence *holder = self->holders->pdata[i];
        gint64 resumes =
            tpn_occurrence_is_record(holder)
                ? TPN_NEVER
                : tpn_hours_next_open(tpn_firing_hours(self->rule, holder->transition), step);
        if (resumes > step) {
            present += self->takes[holder->transition];
            *until = MIN(*until, resumes);
        }
    }
    return present;
}

/* Within a stretch in which no firing starts or ends. */
static gint64 find_in_stretch(const Watch *self, gint64 from, gint64 to)
{
    while (from < to) {
        gint64 until = to;
        gint64 present = count_present(self, from, &until);
        gint64 shortage = tpn_hours_next_shortage(self->hours, from, present);
        if (shortage == from || (present < 0 && tpn_hours_away(self->hours, from, NULL) > 0))
            return from;
        from = MIN(shortage, until);
    }
    return TPN_NEVER;
}

static gint64 find_for_place(const TpnNet *net, const TpnFiringRule *rule,
                             const GArray *occurrences, const GArray *events, guint place,
                             gint64 until)
{
    g_autofree gint64 *takes = g_new0(gint64, net->transitions->len + 1);
    g_autofree gint64 *gives = g_new0(gint64, net->transitions->len + 1);
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->place == place && arc->kind == TPN_ARC_ORDINARY)
            (arc->direction == TPN_ARC_TAKES ? takes : gives)[arc->transition] += arc->weight;

    g_autoptr(GPtrArray) holders = g_ptr_array_new();
    Watch watch = {rule, tpn_place_hours(rule, place), takes, tpn_net_place(net, place)->tokens,
                   holders};
    gint64 from = net->now;
    TPN_EACH_IN (TpnEvent, event, events) {
        TpnOccurrence *firing = &g_array_index(occurrences, TpnOccurrence, event->occurrence);
        guint t = firing->transition;
        if (takes[t] == 0 && gives[t] == 0)
            continue;
        gint64 found = find_in_stretch(&watch, from, MIN(event->time, until));
        if (found != TPN_NEVER)
            return found;
        from = MAX(from, event->time);
        watch.held = event->is_end ? tpn_capped_add(watch.held, gives[t]) : watch.held - takes[t];
        if (event->is_end)
            g_ptr_array_remove_fast(holders, firing);
        else if (takes[t] > 0)
            g_ptr_array_add(holders, firing);
    }
    return find_in_stretch(&watch, from, until);
}

gint64 tpn_find_absence(const TpnNet *net, const TpnFiringRule *rule, const GArray *occurrences,
                        gint64 until, guint *place)
{
    g_autoptr(GArray) events = NULL;
    gint64 first = TPN_NEVER;
    for (guint p = 0; p < net->places->len; p++) {
        if (!tpn_hours_send_away(tpn_place_hours(rule, p)))
            continue;
        if (events == NULL)
            events = tpn_occurrence_events(occurrences);
        gint64 found = find_for_place(net, rule, occurrences, events, p, MIN(first, until));
        if (found < first) {
            first = found;
            *place = p;
        }
    }
    return first;
}
