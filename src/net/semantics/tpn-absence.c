#include "tpn-absence.h"

/* How many tokens count as held at the step. No fewer do until `until`. */
static gint64 count_present(const TpnPresence *self, const TpnFiringRule *rule, gint64 step,
                            gint64 *until)
{
    gint64 present = self->held;
    for (guint i = 0; i < self->n_borrowers; i++) {
        const TpnBorrower *borrower = &self->borrowers[i];
        gint64 resumes =
            borrower->is_record
                ? TPN_NEVER
                : tpn_hours_next_open(tpn_firing_hours(rule, borrower->transition), step);
        if (resumes > step) {
            present += borrower->tokens;
            *until = MIN(*until, resumes);
        }
    }
    return present;
}

static gint64 find_shift_by_shift(const TpnPresence *self, const TpnFiringRule *rule, gint64 from,
                                  gint64 to)
{
    while (from < to) {
        gint64 until = to;
        gint64 present = count_present(self, rule, from, &until);
        gint64 shortage =
            tpn_hours_next_shortage(tpn_place_hours(rule, self->place), from, present);
        if (shortage == from)
            return from;
        from = MIN(shortage, until);
    }
    return TPN_NEVER;
}

/* The period with which the place's hours and its borrowers' repeat together, as far as `until`. */
static gint64 find_joint_period(const TpnPresence *self, const TpnFiringRule *rule, gint64 step,
                                gint64 *until)
{
    gint64 joint = tpn_hours_period_at(tpn_place_hours(rule, self->place), step, until);
    for (guint i = 0; i < self->n_borrowers; i++) {
        gint64 changes = TPN_NEVER;
        gint64 period = tpn_hours_period_at(tpn_firing_hours(rule, self->borrowers[i].transition),
                                            step, &changes);
        *until = MIN(*until, changes);
        joint = tpn_capped_multiply(joint / tpn_common_divisor(joint, period), period);
    }
    return joint;
}

/* One period stands for all its repeats, so a long firing costs no more than a short one. */
gint64 tpn_presence_find_absence(const TpnPresence *self, const TpnFiringRule *rule, gint64 from,
                                 gint64 to)
{
    const TpnHours *hours = tpn_place_hours(rule, self->place);
    for (gint64 until = 0; (from = tpn_hours_next_shortage(hours, from, self->held)) < to;
         from = until) {
        gint64 period = find_joint_period(self, rule, from, &until);
        until = MIN(until, to);
        gint64 found =
            find_shift_by_shift(self, rule, from, MIN(until, tpn_capped_add(from, period)));
        if (found != TPN_NEVER)
            return found;
    }
    return TPN_NEVER;
}

static void remove_borrower(GArray *borrowers, TpnBorrower ended)
{
    TPN_EACH_IN (TpnBorrower, borrower, borrowers) {
        if (borrower->transition == ended.transition && borrower->is_record == ended.is_record) {
            g_array_remove_index_fast(borrowers, borrower - (TpnBorrower *)borrowers->data);
            return;
        }
    }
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

    g_autoptr(GArray) borrowers = g_array_new(FALSE, FALSE, sizeof(TpnBorrower));
    TpnPresence presence = {place, tpn_net_place(net, place)->tokens};
    gint64 from = net->now;
    TPN_EACH_IN (TpnEvent, event, events) {
        const TpnOccurrence *firing = &g_array_index(occurrences, TpnOccurrence, event->occurrence);
        guint t = firing->transition;
        if (takes[t] == 0 && gives[t] == 0)
            continue;
        gint64 found = tpn_presence_find_absence(&presence, rule, from, MIN(event->time, until));
        if (found != TPN_NEVER)
            return found;
        from = MAX(from, event->time);
        TpnBorrower borrower = {t, tpn_occurrence_is_record(firing), takes[t]};
        if (event->is_end)
            remove_borrower(borrowers, borrower);
        else
            g_array_append_val(borrowers, borrower);
        presence.held =
            event->is_end ? tpn_capped_add(presence.held, gives[t]) : presence.held - takes[t];
        presence.borrowers = (const TpnBorrower *)borrowers->data;
        presence.n_borrowers = borrowers->len;
    }
    return tpn_presence_find_absence(&presence, rule, from, until);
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
