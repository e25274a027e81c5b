#include "tpn-list-edits.h"

TpnPair tpn_list_room(const TpnBuilder *self, guint activity)
{
    TpnPair room = {0, self->count - 1};
    TPN_EACH_LISTED (earlier, self->activities->before, activity)
        room.from = MAX(room.from, self->placed[*earlier].position + 1);
    TPN_EACH_LISTED (later, self->activities->after, activity)
        room.to = MIN(room.to, self->placed[*later].position - 1);
    return room;
}

static void put(TpnBuilder *self, guint activity, guint position)
{
    self->order[position] = activity;
    self->placed[activity].position = position;
}

/* Marks the activities that must go along, in the direction of the shift. */
static void shift_with_others(TpnBuilder *self, guint from, guint to)
{
    int step = to > from ? 1 : -1;
    TpnLists along = to > from ? self->activities->after : self->activities->before;
    guint n_carried = 0;
    guint hole = from;
    self->marks[self->order[from]] = TRUE;
    for (guint i = from; i != to + step; i += step) {
        guint a = self->order[i];
        if (!self->marks[a]) {
            put(self, a, hole);
            hole += step;
            continue;
        }
        self->marks[a] = FALSE;
        self->spare[n_carried++] = a;
        self->reach = MAX(self->reach, self->insights[a].reach);
        TPN_EACH_LISTED (other, along, a)
            self->marks[*other] = step > 0 ? self->placed[*other].position <= to
                                           : self->placed[*other].position >= to;
    }
    for (guint c = 0; c < n_carried; c++, hole += step)
        put(self, self->spare[c], hole);
}

void tpn_list_shift(TpnBuilder *self, guint activity, guint to)
{
    guint from = self->placed[activity].position;
    if (from == to)
        return;
    tpn_builder_touch(self, activity, from, to);
    self->effort += 8 + (from < to ? to - from : from - to);
    TpnPair room = tpn_list_room(self, activity);
    if (to < room.from || to > room.to) {
        shift_with_others(self, from, to);
        return;
    }
    for (; from < to; from++)
        put(self, self->order[from + 1], from);
    for (; from > to; from--)
        put(self, self->order[from - 1], from);
    put(self, activity, to);
}

static gboolean is_in_room(const TpnBuilder *self, guint activity)
{
    guint position = self->placed[activity].position;
    TPN_EACH_LISTED (earlier, self->activities->before, activity)
        if (self->placed[*earlier].position > position)
            return FALSE;
    TPN_EACH_LISTED (later, self->activities->after, activity)
        if (self->placed[*later].position < position)
            return FALSE;
    return TRUE;
}

gboolean tpn_list_trade(TpnBuilder *self, const TpnPair *pairs, guint count)
{
    for (const TpnPair *pair = pairs; pair < pairs + count; pair++) {
        guint first = self->placed[pair->from].position;
        guint second = self->placed[pair->to].position;
        tpn_builder_touch(self, pair->from, first, second);
        tpn_builder_touch(self, pair->to, first, second);
        put(self, pair->from, second);
        put(self, pair->to, first);
    }
    self->effort += 10 * (gint64)count;
    for (const TpnPair *pair = pairs; pair < pairs + count; pair++)
        if (!is_in_room(self, pair->from) || !is_in_room(self, pair->to))
            return FALSE;
    return TRUE;
}

guint tpn_list_find_time(const TpnBuilder *self, gint64 time)
{
    guint low = 0;
    for (guint left = self->count; left > 1; left -= left / 2)
        low += tpn_builder_start(self, self->kept_order[low + left / 2 - 1]) < time ? left / 2 : 0;
    return low;
}

static void set_choice(TpnBuilder *self, guint activity, guint choice)
{
    guint position = self->placed[activity].position;
    self->placed[activity].choice = choice;
    tpn_builder_touch(self, activity, position, position);
}

/* One that meets the junction, and if possible keeps its other end. */
static guint find_link(const TpnBuilder *self, guint a, guint junction, gboolean is_later,
                       TpnRandom *random)
{
    const TpnActivity *activity = &self->activities->all[a];
    const TpnAlternative *all = self->activities->alternatives;
    const TpnAlternative *old = tpn_builder_alternative(self, a);
    guint found = TPN_NONE;
    guint n_found = 0;
    for (guint c = activity->first_alternative;
         c < activity->first_alternative + activity->n_alternatives; c += all[c].n_siblings) {
        if ((is_later ? all[c].from : all[c].to) != junction)
            continue;
        if (is_later ? all[c].to == old->to : all[c].from == old->from)
            return c;
        if (tpn_random_one_in(random, ++n_found))
            found = c;
    }
    return found;
}

static guint soonest_of(const TpnBuilder *self, guint choice)
{
    return self->activities->alternatives[choice].n_siblings > 1 ? choice | TPN_CHOOSE_SOONEST
                                                                 : choice;
}

void tpn_list_choose(TpnBuilder *self, guint activity, guint choice, TpnRandom *random)
{
    TpnChain job = self->activities->jobs[self->activities->all[activity].job];
    set_choice(self, activity, choice);
    for (guint a = activity + 1;
         a < job.first + job.count &&
         tpn_builder_alternative(self, a)->from != tpn_builder_alternative(self, a - 1)->to;
         a++)
        set_choice(self, a,
                   soonest_of(self, find_link(self, a, tpn_builder_alternative(self, a - 1)->to,
                                              TRUE, random)));
    for (guint a = activity; a > job.first && tpn_builder_alternative(self, a)->from !=
                                                  tpn_builder_alternative(self, a - 1)->to;
         a--)
        set_choice(self, a - 1,
                   soonest_of(self, find_link(self, a - 1, tpn_builder_alternative(self, a)->from,
                                              FALSE, random)));
}

void tpn_list_free_choice(TpnBuilder *self, guint activity)
{
    if (tpn_builder_alternative(self, activity)->n_siblings > 1)
        set_choice(self, activity, self->placed[activity].choice | TPN_CHOOSE_SOONEST);
}

static void sort_keyed(TpnBuilder *self)
{
    tpn_sort_keyed(self->keyed, self->keyed + self->count, self->count);
    for (guint i = 0; i < self->count; i++)
        self->order[i] = self->keyed[i].index;
    self->effort += 15 * (gint64)self->count;
    tpn_builder_rewrite(self);
}

void tpn_list_sort(TpnBuilder *self)
{
    for (guint i = 0; i < self->count; i++)
        self->keyed[i] = (TpnKeyed){tpn_builder_start(self, self->order[i]), self->order[i]};
    sort_keyed(self);
}

void tpn_list_sort_by_keys(TpnBuilder *self, gint64 *keys)
{
    for (guint i = 0; i < self->count; i++) {
        guint a = self->order[i];
        TPN_EACH_LISTED (earlier, self->activities->before, a)
            keys[a] = MAX(keys[a], keys[*earlier]);
        self->keyed[i] = (TpnKeyed){keys[a], a};
    }
    sort_keyed(self);
}
