#include "tpn-game.h"

#include "tpn-checker.h"
#include "tpn-error.h"
#include "tpn-timeline.h"

#include <glib/gi18n.h>

typedef struct {
    guint transition; /* TPN_NONE if time passes */
    gint64 time;      /* after the move */
} Move;

struct TpnGame {
    const TpnNet *net;
    TpnRun *run;
    GArray *moves;
};

TpnGame *tpn_game_new(const TpnNet *net)
{
    TpnGame *self = g_new(TpnGame, 1);
    *self = (TpnGame){net, tpn_run_new(net), g_array_new(FALSE, FALSE, sizeof(Move))};
    return self;
}

void tpn_game_free(TpnGame *game)
{
    tpn_run_free(game->run);
    g_array_unref(game->moves);
    g_free(game);
}

gint64 tpn_game_time(const TpnGame *game)
{
    return game->moves->len > 0 ? g_array_index(game->moves, Move, game->moves->len - 1).time : 0;
}

guint tpn_game_count_moves(const TpnGame *game)
{
    return game->moves->len;
}

gboolean tpn_game_is_enabled(const TpnGame *game, guint transition)
{
    return tpn_run_check(game->run, transition, NULL) == TPN_OBSTACLE_NONE;
}

gint64 tpn_game_next_event(const TpnGame *game)
{
    gint64 now = tpn_game_time(game);
    gint64 next = G_MAXINT64;
    for (guint t = 0; t < game->net->transitions->len; t++) {
        guint entity = tpn_net_transition(game->net, t)->entity;
        gint64 event = MAX(now + tpn_run_residual(game->run, t),
                           tpn_net_entity_or_unnamed(game->net, entity)->release);
        next = event > now ? MIN(next, event) : next;
    }
    return next != G_MAXINT64 ? next : TPN_UNSET;
}

TpnGameState tpn_game_state(const TpnGame *game)
{
    const TpnNet *net = game->net;
    gboolean can_fire = FALSE;
    gboolean is_running = FALSE;
    for (guint t = 0; t < net->transitions->len; t++) {
        can_fire |= tpn_game_is_enabled(game, t);
        is_running |= tpn_run_residual(game->run, t) > 0;
    }
    gboolean has_target = FALSE;
    gboolean all_met = TRUE;
    for (guint p = 0; p < net->places->len; p++) {
        gint64 target = tpn_net_place(net, p)->target;
        has_target |= target != TPN_UNSET;
        all_met &= target == TPN_UNSET || target == tpn_run_tokens(game->run, p);
    }
    if (has_target && all_met && !is_running)
        return TPN_GAME_FINISHED;
    if (can_fire)
        return TPN_GAME_CAN_FIRE;
    return tpn_game_next_event(game) != TPN_UNSET ? TPN_GAME_MUST_WAIT : TPN_GAME_STUCK;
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
    for (guint t = 0; t < game->net->transitions->len; t++) {
        gint64 end = tpn_game_time(game) + tpn_run_residual(game->run, t);
        TpnOccurrence firing = {t, end - tpn_net_transition(game->net, t)->duration, end};
        if (end > tpn_game_time(game))
            g_array_append_val(running, firing);
    }
    return running;
}

static char *explain(const TpnGame *game, guint t, TpnObstacle obstacle, guint lacking)
{
    const TpnNet *net = game->net;
    const TpnTransition *transition = tpn_net_transition(net, t);
    const TpnEntity *entity = tpn_net_entity_or_unnamed(net, transition->entity);
    const char *name = tpn_node_label(&transition->node);
    if (obstacle == TPN_OBSTACLE_LACKS_TOKENS)
        return g_strdup_printf(_("“%s” waits for tokens in “%s”"), name,
                               tpn_node_label(tpn_net_node(net, lacking)));
    gint64 time = obstacle == TPN_OBSTACLE_NOT_RELEASED ? entity->release
                  : obstacle == TPN_OBSTACLE_PAST_HORIZON
                      ? net->horizon
                      : tpn_game_time(game) + tpn_run_residual(game->run, t);
    g_autofree char *moment = tpn_time_scale_format_moment(&net->time, (double)time);
    if (obstacle == TPN_OBSTACLE_NOT_RELEASED)
        return g_strdup_printf(_("“%s” is not released until %s"), tpn_entity_label(entity),
                               moment);
    if (obstacle == TPN_OBSTACLE_PAST_HORIZON)
        return g_strdup_printf(_("“%s” would end past the horizon, %s"), name, moment);
    return g_strdup_printf(_("“%s” is still firing until %s"), name, moment);
}

gboolean tpn_game_fire(TpnGame *game, guint transition, GError **error)
{
    guint lacking = TPN_NONE;
    TpnObstacle obstacle = tpn_run_fire(game->run, transition, &lacking);
    if (obstacle != TPN_OBSTACLE_NONE) {
        g_autofree char *reason = explain(game, transition, obstacle, lacking);
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_ILLEGAL, reason);
        return FALSE;
    }
    Move move = {transition, tpn_game_time(game)};
    g_array_append_val(game->moves, move);
    return TRUE;
}

void tpn_game_advance(TpnGame *game, gint64 time)
{
    g_return_if_fail(time > tpn_game_time(game));
    tpn_run_advance(game->run, time);
    Move move = {TPN_NONE, time};
    g_array_append_val(game->moves, move);
}

void tpn_game_take_back(TpnGame *game, guint n_kept)
{
    g_array_set_size(game->moves, MIN(n_kept, game->moves->len));
    tpn_run_free(game->run);
    game->run = tpn_run_new(game->net);
    for (guint m = 0; m < game->moves->len; m++) {
        const Move *move = &g_array_index(game->moves, Move, m);
        tpn_run_advance(game->run, move->time);
        if (move->transition != TPN_NONE)
            tpn_run_fire(game->run, move->transition, NULL);
    }
}

TpnSchedule *tpn_game_to_schedule(const TpnGame *game, GError **error)
{
    g_autoptr(TpnSchedule) schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, game->net->objective);
    schedule->method = g_strdup("by-hand");
    for (guint m = 0; m < game->moves->len; m++) {
        const Move *move = &g_array_index(game->moves, Move, m);
        if (move->transition != TPN_NONE)
            tpn_schedule_add_firing(
                schedule, tpn_net_transition(game->net, move->transition)->node.id, move->time);
    }
    gint64 value = 0;
    if (!tpn_check_schedule(game->net, schedule, &value, error))
        return NULL;
    schedule->value = value;
    return g_steal_pointer(&schedule);
}
