#include "tpn-game.h"

#include "tpn-absence.h"
#include "tpn-checker.h"
#include "tpn-error.h"
#include "tpn-incidence.h"
#include "tpn-refusals.h"

typedef struct {
    guint transition; /* TPN_NONE if time passes */
    gint64 time;      /* after the move */
} Move;

struct TpnGame {
    const TpnNet *net;
    TpnIncidence *incidence;
    TpnRun *run;
    GArray *pins; /* TpnOccurrence that have not been fired, by start */
    GArray *moves;
};

static void begin(TpnGame *self)
{
    self->run = tpn_run_new(self->net);
    self->pins = tpn_fixed_occurrences(self->net, tpn_run_rule(self->run), FALSE);
}

TpnGame *tpn_game_new(const TpnNet *net)
{
    TpnGame *self = g_new(TpnGame, 1);
    *self =
        (TpnGame){net, tpn_incidence_new(net), .moves = g_array_new(FALSE, FALSE, sizeof(Move))};
    begin(self);
    return self;
}

void tpn_game_free(TpnGame *game)
{
    tpn_run_free(game->run);
    tpn_incidence_free(game->incidence);
    g_array_unref(game->pins);
    g_array_unref(game->moves);
    g_free(game);
}

gint64 tpn_game_time(const TpnGame *game)
{
    return tpn_run_time(game->run);
}

guint tpn_game_count_moves(const TpnGame *game)
{
    return game->moves->len;
}

const TpnFiringRule *tpn_game_rule(const TpnGame *game)
{
    return tpn_run_rule(game->run);
}

static const TpnOccurrence *next_pin(const TpnGame *self)
{
    return self->pins->len > 0 ? tpn_element_at(self->pins, 0) : NULL;
}

guint tpn_game_due_pin(const TpnGame *game)
{
    const TpnOccurrence *pin = next_pin(game);
    return pin != NULL && pin->start <= tpn_game_time(game) ? pin->transition : TPN_NONE;
}

/* When the number of tokens that are away next changes, in a place that the transition takes from;
 * TPN_UNSET if none of those ever has any away. */
static gint64 next_change_of_staff(const TpnGame *self, guint transition)
{
    gint64 next = TPN_UNSET;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        const TpnHours *hours = tpn_place_hours(tpn_game_rule(self), link->place);
        gint64 until = TPN_NEVER;
        if (link->takes == 0 || !tpn_hours_send_away(hours))
            continue;
        tpn_hours_away(hours, tpn_game_time(self), &until);
        next = next == TPN_UNSET ? until : MIN(next, until);
    }
    return next;
}

/* When a firing that starts now would use a token that is away, or TPN_NEVER. A place that is more
 * than borrowed may yet be filled in time, so its turn comes when time is to pass. */
static gint64 foresee_absence(const TpnGame *self, guint transition, guint *place)
{
    gint64 now = tpn_game_time(self);
    TpnOccurrence firing = {transition, now, tpn_firing_end(tpn_game_rule(self), transition, now),
                            TPN_OCCURRENCE_PLANNED, TPN_NONE};
    if (firing.end == now || next_change_of_staff(self, transition) == TPN_UNSET)
        return TPN_NEVER;
    g_autoptr(GArray) firings = g_array_copy((GArray *)tpn_run_occurrences(self->run));
    g_array_append_val(firings, firing);
    gint64 time = tpn_find_absence(self->net, tpn_game_rule(self), firings, firing.end, place);
    return time != TPN_NEVER && tpn_incidence_is_only_borrowed(self->incidence, *place) ? time
                                                                                        : TPN_NEVER;
}

gboolean tpn_game_is_enabled(const TpnGame *game, guint transition)
{
    guint place = TPN_NONE;
    return tpn_run_check(game->run, transition, NULL) == TPN_OBSTACLE_NONE &&
           foresee_absence(game, transition, &place) == TPN_NEVER;
}

/* When time alone may let the transition start, if it cannot now; else TPN_NEVER. */
static gint64 next_chance(const TpnGame *self, guint t)
{
    const TpnNet *net = self->net;
    gint64 now = tpn_game_time(self);
    gint64 release = tpn_net_entity_or_unnamed(net, tpn_net_transition(net, t)->entity)->release;
    if (release > now)
        return release;
    if (tpn_run_check_tokens(self->run, t, NULL) != TPN_OBSTACLE_NONE)
        return TPN_NEVER;
    gint64 start = tpn_firing_next_start(tpn_game_rule(self), t, now);
    if (tpn_run_check(self->run, t, NULL) == TPN_OBSTACLE_NONE && !tpn_game_is_enabled(self, t))
        start = next_change_of_staff(self, t);
    return start > now && (net->horizon == TPN_UNSET || start <= net->horizon) ? start : TPN_NEVER;
}

gint64 tpn_game_next_event(const TpnGame *game)
{
    if (tpn_game_due_pin(game) != TPN_NONE)
        return TPN_UNSET;
    gint64 next = tpn_run_next_end(game->run);
    if (next_pin(game) != NULL)
        next = MIN(next, next_pin(game)->start);
    for (guint t = 0; t < game->net->transitions->len; t++) {
        gint64 chance = next_chance(game, t);
        next = MIN(next, chance);
    }
    return next != TPN_NEVER ? next : TPN_UNSET;
}

static gboolean is_finished(const TpnGame *self)
{
    gboolean has_target = FALSE;
    for (guint p = 0; p < self->net->places->len; p++) {
        gint64 target = tpn_net_place(self->net, p)->target;
        gint64 tokens = tpn_run_tokens(self->run, p);
        if (target != TPN_UNSET ? tokens != target : tokens < 0)
            return FALSE;
        has_target |= target != TPN_UNSET;
    }
    g_autoptr(GArray) running = tpn_game_running(self);
    return has_target && running->len == 0 && self->pins->len == 0;
}

TpnGameState tpn_game_state(const TpnGame *game)
{
    if (is_finished(game))
        return TPN_GAME_FINISHED;
    for (guint t = 0; t < game->net->transitions->len; t++)
        if (tpn_game_is_enabled(game, t))
            return TPN_GAME_CAN_FIRE;
    gint64 next = tpn_game_next_event(game);
    guint place = TPN_NONE;
    return next != TPN_UNSET && tpn_run_find_absence(game->run, next, &place) == TPN_NEVER
               ? TPN_GAME_MUST_WAIT
               : TPN_GAME_STUCK;
}

gint64 *tpn_game_marking(const TpnGame *game)
{
    gint64 *marking = g_new0(gint64, game->net->places->len + 1);
    for (guint p = 0; p < game->net->places->len; p++)
        marking[p] = tpn_run_tokens(game->run, p);
    return marking;
}

GArray *tpn_game_running(const TpnGame *game)
{
    GArray *running = g_array_new(FALSE, FALSE, sizeof(TpnOccurrence));
    TPN_EACH_IN (TpnOccurrence, firing, tpn_run_occurrences(game->run))
        if (firing->end > tpn_game_time(game))
            g_array_append_vals(running, firing, 1);
    return running;
}

static gboolean refuse(GError **error, char *taken)
{
    g_set_error_literal(error, TPN_ERROR, TPN_ERROR_ILLEGAL, taken);
    g_free(taken);
    return FALSE;
}

static void play(TpnGame *self, Move move)
{
    tpn_run_advance(self->run, move.time);
    if (move.transition == TPN_NONE)
        return;
    tpn_run_fire(self->run, move.transition, NULL);
    for (guint i = 0; i < self->pins->len; i++) {
        const TpnOccurrence *pin = tpn_element_at(self->pins, i);
        if (pin->transition == move.transition && pin->start == move.time) {
            g_array_remove_index(self->pins, i);
            return;
        }
    }
}

static gboolean make_move(TpnGame *self, Move move)
{
    play(self, move);
    g_array_append_val(self->moves, move);
    return TRUE;
}

gboolean tpn_game_fire(TpnGame *game, guint transition, GError **error)
{
    guint place = TPN_NONE;
    TpnObstacle obstacle = tpn_run_check(game->run, transition, &place);
    if (obstacle != TPN_OBSTACLE_NONE)
        return refuse(error,
                      tpn_explain_obstacle(game->net, game->run, transition, obstacle, place));
    gint64 absence = foresee_absence(game, transition, &place);
    if (absence != TPN_NEVER)
        return refuse(error, tpn_explain_absence(game->net, place, absence));
    return make_move(game, (Move){transition, tpn_game_time(game)});
}

gboolean tpn_game_advance(TpnGame *game, gint64 time, GError **error)
{
    g_return_val_if_fail(time > tpn_game_time(game), FALSE);
    if (next_pin(game) != NULL && next_pin(game)->start < time)
        return refuse(error, tpn_explain_pin(game->net, next_pin(game)));
    guint place = TPN_NONE;
    gint64 absence = tpn_run_find_absence(game->run, time, &place);
    if (absence != TPN_NEVER)
        return refuse(error, tpn_explain_absence(game->net, place, absence));
    return make_move(game, (Move){TPN_NONE, time});
}

void tpn_game_take_back(TpnGame *game, guint n_kept)
{
    g_array_set_size(game->moves, MIN(n_kept, game->moves->len));
    tpn_run_free(game->run);
    g_array_unref(game->pins);
    begin(game);
    TPN_EACH_IN (Move, move, game->moves)
        play(game, *move);
}

TpnSchedule *tpn_game_to_schedule(const TpnGame *game, GError **error)
{
    g_autoptr(TpnSchedule) schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, game->net->objective);
    schedule->method = g_strdup("by-hand");
    TPN_EACH_IN (TpnOccurrence, firing, tpn_run_occurrences(game->run))
        tpn_schedule_add_firing(
            schedule, tpn_net_transition(game->net, firing->transition)->node.id, firing->start);
    tpn_schedule_state_ends(schedule, game->net, tpn_game_rule(game));
    gint64 value = 0;
    if (!tpn_check_schedule(game->net, schedule, &value, error))
        return NULL;
    schedule->value = value;
    return g_steal_pointer(&schedule);
}
