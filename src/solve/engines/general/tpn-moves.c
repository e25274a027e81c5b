#include "tpn-moves.h"

/* The shares of picks that are under pressure, of jumps that pass one more, and of changes of
 * machine that also change the position. */
#define AIMED 0.7
#define JUMPS_FURTHER 0.45
#define SHIFTS_TOO 0.7
/* In places on one machine. */
#define FARTHEST_SHIFT 15
#define FARTHEST_TRADE 7
#define LONGEST_RUN 24
#define FARTHEST_SCAN 400

guint tpn_moving_distance(TpnMoving *self, guint most)
{
    guint bits = 1 + tpn_random_below(self->random, g_bit_storage(most));
    return 1 + tpn_random_below(self->random, MAX(1, MIN(most, 1U << bits)));
}

guint tpn_moving_pick(TpnMoving *self)
{
    const TpnCritical *critical = self->critical;
    if (critical->n_pressed > 0 && tpn_moving_chance(self, AIMED))
        return critical->pressed[tpn_random_below(self->random, critical->n_pressed)];
    return tpn_random_below(self->random, self->builder->count);
}

static guint supply_of(const TpnMoving *self, guint activity)
{
    return tpn_builder_alternative(self->builder, activity)->main_supply;
}

guint tpn_moving_neighbour(TpnMoving *self, guint position, guint supply, int steps)
{
    TpnBuilder *builder = self->builder;
    int step = steps > 0 ? 1 : -1;
    guint found = TPN_NONE;
    for (guint i = position + step, n_seen = 0;
         i < builder->count && steps != 0 && n_seen < FARTHEST_SCAN; i += step, n_seen++) {
        builder->effort += 2;
        if (supply_of(self, builder->order[i]) == supply) {
            found = builder->order[i];
            steps -= step;
        }
    }
    return found;
}

guint tpn_moving_choice_on(TpnMoving *self, guint activity, guint supply)
{
    const TpnAlternative *all = self->builder->activities->alternatives;
    const TpnAlternative *own = tpn_builder_alternative(self->builder, activity);
    guint found = TPN_NONE;
    for (guint c = own->first_sibling, n_found = 0; c < own->first_sibling + own->n_siblings; c++)
        if (all[c].main_supply == supply &&
            (n_found++ == 0 || tpn_random_one_in(self->random, n_found)))
            found = c;
    return found;
}

static gboolean put_on(TpnMoving *self, guint activity, guint supply)
{
    guint choice = supply_of(self, activity) != supply
                       ? tpn_moving_choice_on(self, activity, supply)
                       : TPN_NONE;
    if (choice != TPN_NONE)
        tpn_list_choose(self->builder, activity, choice, self->random);
    return supply_of(self, activity) == supply;
}

void tpn_moving_trade_machines(TpnMoving *self, guint first, guint second)
{
    guint supplies[] = {supply_of(self, first), supply_of(self, second)};
    if (!put_on(self, first, supplies[1]))
        tpn_list_free_choice(self->builder, first);
    if (!put_on(self, second, supplies[0]))
        tpn_list_free_choice(self->builder, second);
}

static guint position_of(const TpnMoving *self, guint activity)
{
    return self->builder->placed[activity].position;
}

static int draw_steps(TpnMoving *self, guint most)
{
    int steps = (int)tpn_moving_distance(self, most);
    return tpn_moving_chance(self, 0.5) ? steps : -steps;
}

/* Within a critical block: one that waits goes before those that it waits for, or the reverse. */
gboolean tpn_move_jump_queue(TpnMoving *self)
{
    TpnBuilder *builder = self->builder;
    if (self->critical->n_critical == 0)
        return FALSE;
    guint waiter =
        self->critical->critical[tpn_random_below(self->random, self->critical->n_critical)];
    guint ahead = builder->insights[waiter].cause;
    while (builder->insights[ahead].cause != builder->count &&
           builder->insights[ahead].cause != builder->activities->all[ahead].earlier &&
           tpn_moving_chance(self, JUMPS_FURTHER))
        ahead = builder->insights[ahead].cause;
    if (tpn_moving_chance(self, 0.5))
        tpn_list_shift(builder, waiter, position_of(self, ahead));
    else
        tpn_list_shift(builder, ahead, position_of(self, waiter));
    return TRUE;
}

gboolean tpn_move_along_machine(TpnMoving *self)
{
    guint a = tpn_moving_pick(self);
    guint other = tpn_moving_neighbour(self, position_of(self, a), supply_of(self, a),
                                       draw_steps(self, FARTHEST_SHIFT));
    if (other != TPN_NONE)
        tpn_list_shift(self->builder, a, position_of(self, other));
    return other != TPN_NONE;
}

static guint draw_in_room(TpnMoving *self, guint a)
{
    TpnPair room = tpn_list_room(self->builder, a);
    guint position = position_of(self, a);
    guint reach = tpn_moving_chance(self, 0.25) ? self->builder->count : 30;
    room.from = MAX(room.from, position - MIN(position, reach));
    room.to = MIN(room.to, position + reach);
    return room.from + tpn_random_below(self->random, room.to - room.from + 1);
}

gboolean tpn_move_anywhere(TpnMoving *self)
{
    guint a = tpn_moving_pick(self);
    guint to = draw_in_room(self, a);
    if (to == position_of(self, a))
        return FALSE;
    tpn_list_shift(self->builder, a, to);
    if (tpn_moving_chance(self, 0.5))
        tpn_list_free_choice(self->builder, a);
    return TRUE;
}

gboolean tpn_move_choose_other(TpnMoving *self)
{
    TpnBuilder *builder = self->builder;
    guint a = tpn_moving_pick(self);
    const TpnActivity *activity = &builder->activities->all[a];
    const TpnAlternative *all = builder->activities->alternatives;
    if (activity->n_alternatives < 2)
        return FALSE;
    guint present = builder->placed[a].choice & TPN_CHOICE_MASK;
    guint best = TPN_NONE;
    /* The best of a few, where there are many. */
    for (guint draws = activity->n_alternatives > 4 ? 1 + tpn_random_below(self->random, 3) : 1;
         draws > 0; draws--) {
        guint c = activity->first_alternative +
                  tpn_random_below(self->random, activity->n_alternatives - 1);
        c += c >= present;
        best = best == TPN_NONE || all[c].duration < all[best].duration ? c : best;
    }
    tpn_list_choose(builder, a, best, self->random);
    if (tpn_moving_chance(self, SHIFTS_TOO))
        tpn_list_shift(builder, a, draw_in_room(self, a));
    return TRUE;
}

/* With one on the same machine, or on another that it could use. */
gboolean tpn_move_trade(TpnMoving *self)
{
    TpnBuilder *builder = self->builder;
    guint a = tpn_moving_pick(self);
    const TpnAlternative *own = tpn_builder_alternative(builder, a);
    guint supply =
        builder->activities
            ->alternatives[own->first_sibling + tpn_random_below(self->random, own->n_siblings)]
            .main_supply;
    guint other =
        tpn_moving_neighbour(self, position_of(self, a), supply, draw_steps(self, FARTHEST_TRADE));
    if (other == TPN_NONE)
        return FALSE;
    gboolean changes_machine = supply != own->main_supply;
    guint positions[] = {position_of(self, a), position_of(self, other)};
    tpn_moving_trade_machines(self, a, other);
    if (changes_machine && tpn_moving_chance(self, 0.3))
        return TRUE;
    tpn_list_shift(builder, a, positions[1]);
    tpn_list_shift(builder, other, positions[0]);
    return TRUE;
}

static gboolean needs_no_change(const TpnMoving *self, guint first, guint second)
{
    const TpnUse *before = tpn_builder_alternative(self->builder, first)->uses;
    const TpnUse *after = tpn_builder_alternative(self->builder, second)->uses;
    return before != NULL && after != NULL && after->hops != NULL &&
           before->supply == after->supply && after->hops[before->to_state].delay == 0;
}

/* Activities in a row on its machine: a few, or as far as they need no changeover. */
static guint find_run(TpnMoving *self, guint a, guint *run)
{
    guint supply = supply_of(self, a);
    gboolean by_family = tpn_moving_chance(self, 0.5);
    guint wanted = by_family ? LONGEST_RUN : 1 + tpn_moving_distance(self, LONGEST_RUN / 2);
    for (guint steps = 0; by_family && steps < LONGEST_RUN; steps++) {
        guint earlier = tpn_moving_neighbour(self, position_of(self, a), supply, -1);
        if (earlier == TPN_NONE || !needs_no_change(self, earlier, a))
            break;
        a = earlier;
    }
    guint count = 0;
    while (a != TPN_NONE && count < wanted &&
           (count == 0 || !by_family || needs_no_change(self, run[count - 1], a))) {
        run[count++] = a;
        a = tpn_moving_neighbour(self, position_of(self, a), supply, 1);
    }
    return count;
}

gboolean tpn_move_run(TpnMoving *self)
{
    TpnBuilder *builder = self->builder;
    guint run[LONGEST_RUN] = {0};
    guint count = find_run(self, tpn_moving_pick(self), run);
    const TpnAlternative *own = tpn_builder_alternative(builder, run[0]);
    guint supply =
        builder->activities
            ->alternatives[own->first_sibling + tpn_random_below(self->random, own->n_siblings)]
            .main_supply;
    int steps = draw_steps(self, 31);
    guint other = tpn_moving_neighbour(self, position_of(self, run[steps > 0 ? count - 1 : 0]),
                                       supply, steps);
    if (other == TPN_NONE)
        return FALSE;
    for (guint k = 0; k < count; k++) {
        guint a = run[steps > 0 ? count - 1 - k : k];
        put_on(self, a, supply);
        if ((position_of(self, other) > position_of(self, a)) == (steps > 0))
            tpn_list_shift(builder, a, position_of(self, other));
    }
    return TRUE;
}

gboolean tpn_move_take_other_token(TpnMoving *self)
{
    guint a = tpn_moving_pick(self);
    TPN_EACH_USE (use, tpn_builder_alternative(self->builder, a)) {
        if (use->kind == TPN_SUPPLY_FLEET && use->takes > 0) {
            tpn_list_choose(self->builder, a,
                            self->builder->placed[a].choice ^ TPN_CHOOSE_OTHER_TOKEN, self->random);
            return TRUE;
        }
    }
    return FALSE;
}
