#include "test-support.h"
#include "tpn-game.h"

static void assert_refused(TpnGame *game, guint transition, const char *reason)
{
    g_autoptr(GError) error = NULL;
    guint n_moves = tpn_game_count_moves(game);
    g_assert_false(tpn_game_is_enabled(game, transition));
    g_assert_false(tpn_game_fire(game, transition, &error));
    assert_contains(error->message, reason);
    g_assert_cmpuint(tpn_game_count_moves(game), ==, n_moves);
}

static void advance_to(TpnGame *game, gint64 time)
{
    g_assert_cmpint(tpn_game_next_event(game), ==, time);
    g_assert_true(tpn_game_advance(game, time, NULL));
}

static void test_play(void)
{
    g_autoptr(TpnNet) net =
        test_net("net horizon=6; entity A; entity B release=1; place M tokens=1; place a tokens=1;"
                 "place b tokens=1; place x target=1; place y target=1;"
                 "fire t 3 A a M > x M; fire u 2 B b M > y M");
    g_autoptr(TpnGame) game = tpn_game_new(net);
    assert_refused(game, 1, "“B” is not released until 1");
    g_assert_true(tpn_game_fire(game, 0, NULL));
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_MUST_WAIT);
    advance_to(game, 1);
    assert_refused(game, 0, "still firing until 3");
    assert_refused(game, 1, "waits for tokens in “M”");
    g_autoptr(GArray) running = tpn_game_running(game);
    g_assert_cmpuint(running->len, ==, 1);
    advance_to(game, 3);
    g_assert_null(tpn_game_to_schedule(game, NULL));

    g_assert_true(tpn_game_advance(game, 5, NULL));
    assert_refused(game, 1, "past the horizon, 6");
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_STUCK);
    tpn_game_take_back(game, tpn_game_count_moves(game) - 1);
    g_assert_cmpint(tpn_game_time(game), ==, 3);
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_CAN_FIRE);

    g_assert_true(tpn_game_fire(game, 1, NULL));
    advance_to(game, 5);
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_FINISHED);
    g_autoptr(TpnSchedule) schedule = tpn_game_to_schedule(game, NULL);
    g_assert_cmpint(schedule->value, ==, 3 + 5);
    g_assert_cmpint(schedule->status, ==, TPN_STATUS_FEASIBLE);
}

static void test_taking_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 100; round++) {
        g_autoptr(TpnNet) net = test_random_net(random, 3, 30);
        g_autoptr(TpnGame) game = tpn_game_new(net);
        g_autoptr(GPtrArray) markings = g_ptr_array_new_with_free_func(g_free);
        while (markings->len < 20) {
            g_ptr_array_add(markings, tpn_game_marking(game));
            if (!tpn_game_fire(game, g_rand_int_range(random, 0, (int)net->transitions->len), NULL))
                g_assert_true(tpn_game_advance(game, tpn_game_time(game) + 1, NULL));
        }
        gsize size = net->places->len * sizeof(gint64);
        for (guint moves = markings->len; moves-- > 0;) {
            tpn_game_take_back(game, moves);
            g_autofree gint64 *marking = tpn_game_marking(game);
            g_assert_cmpmem(marking, size, markings->pdata[moves], size);
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/game/play", test_play);
    g_test_add_func("/game/taking-back", test_taking_back);
    return g_test_run();
}
