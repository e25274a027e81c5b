#include "test-support.h"
#include "tpn-describe.h"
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

static void add_fixed(TpnNet *net, guint transition, TpnFixed fixed)
{
    tpn_list_add_copy(&tpn_fixed_schema, &tpn_net_transition(net, transition)->fixed, &fixed);
}

/* The net's first place is open in this shift of every 10 steps. */
static TpnCalendar *give_shift(TpnNet *net, TpnShift shift)
{
    TpnCalendar *calendar = tpn_list_add_copy(&tpn_calendar_schema, &net->calendars,
                                              &(TpnCalendar){(char *)"Days", .period = 10});
    tpn_list_add_copy(&tpn_shift_schema, &calendar->shifts, &shift);
    tpn_net_node(net, 0)->calendar = g_strdup("Days");
    return calendar;
}

static void test_hours(void)
{
    g_autoptr(TpnNet) net =
        test_net("place M tokens=1; place a tokens=3; place z target=1; fire short 3 - a M > z M;"
                 "fire long 6 - a M > z M; fire paused 6 - a M > z M");
    TpnCalendar *calendar = give_shift(net, (TpnShift){2, 6});
    tpn_net_transition(net, 2)->pauses = TRUE;
    g_autoptr(TpnGame) game = tpn_game_new(net);
    assert_refused(game, 0, "“M” is closed; the next possible start is 2");
    assert_refused(game, 1, "fits in no working hours");
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_MUST_WAIT);
    advance_to(game, 2);
    g_assert_true(tpn_game_advance(game, 4, NULL));
    assert_refused(game, 0, "may not pause; the next possible start is 12");
    g_assert_true(tpn_game_fire(game, 2, NULL));
    advance_to(game, 16);
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_FINISHED);

    tpn_list_add_copy(&tpn_exception_schema, &calendar->exceptions,
                      &(TpnException){0, 1, TRUE, TPN_UNSET});
    tpn_list_remove(&calendar->shifts, 0);
    g_autoptr(TpnGame) ending = tpn_game_new(net);
    assert_refused(ending, 2, "would pause, and never go on");
    g_assert_cmpint(tpn_game_state(ending), ==, TPN_GAME_STUCK);
}

static void test_openings_do_not_hide_a_deadlock(void)
{
    g_autoptr(TpnNet) net = test_net("place M tokens=1; place z target=1; fire t 1 - a M > z M");
    give_shift(net, (TpnShift){2, 6});
    g_autoptr(TpnGame) game = tpn_game_new(net);
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_STUCK);
}

static void test_away(void)
{
    g_autoptr(TpnNet) net =
        test_net("place M tokens=2; place a tokens=3; place z target=3; fire t 3 - a M > z M");
    TpnCalendar *calendar = give_shift(net, (TpnShift){0, 10});
    tpn_list_add_copy(&tpn_exception_schema, &calendar->exceptions,
                      &(TpnException){1, 2, FALSE, 1});
    tpn_net_transition(net, 0)->parallel = 2;
    g_autoptr(TpnGame) game = tpn_game_new(net);
    g_assert_true(tpn_game_fire(game, 0, NULL));
    assert_refused(game, 0, "“M” would lack the tokens that are away at 1");
    advance_to(game, 1);
    advance_to(game, 2);
    g_assert_true(tpn_game_fire(game, 0, NULL));
    assert_refused(game, 0, "all the firings that may overlap, until 3");
}

static void test_pins_and_records(void)
{
    g_autoptr(TpnNet) net =
        test_net("place a tokens=1; place z target=1; fire t 9 - a > b; fire u 2 - b > z");
    net->now = 4;
    add_fixed(net, 0, (TpnFixed){1, TPN_UNSET, 2});
    add_fixed(net, 1, (TpnFixed){8, TPN_UNSET, TPN_UNSET});
    g_autoptr(TpnGame) game = tpn_game_new(net);
    g_assert_cmpint(tpn_game_time(game), ==, 4);
    advance_to(game, 6);
    g_autoptr(GError) error = NULL;
    g_assert_false(tpn_game_advance(game, 9, &error));
    assert_contains(error->message, "“u” is pinned to start at 8");
    advance_to(game, 8);
    g_assert_cmpuint(tpn_game_due_pin(game), ==, 1);
    g_assert_true(tpn_game_fire(game, 1, NULL));
    advance_to(game, 10);
    g_autoptr(TpnSchedule) schedule = tpn_game_to_schedule(game, NULL);
    g_assert_cmpint(tpn_schedule_firing(schedule, 0)->end, ==, 6);
    tpn_game_take_back(game, 2);
    g_assert_cmpuint(tpn_game_due_pin(game), ==, 1);
}

static void test_instant_loop(void)
{
    g_autoptr(TpnNet) net = test_net("place a tokens=1; fire t 0 - a > a b; fire u 1 - a > c");
    tpn_net_add_arc(net, tpn_net_find_place(net, "b"), 1, TPN_ARC_TAKES, 2)->kind =
        TPN_ARC_INHIBITOR;
    g_autoptr(TpnGame) game = tpn_game_new(net);
    g_assert_true(tpn_game_fire(game, 0, NULL));
    g_assert_true(tpn_game_is_enabled(game, 1));
    g_assert_true(tpn_game_fire(game, 0, NULL));
    assert_refused(game, 1, "“u” is held back by the tokens in “b”");
    g_assert_cmpint(tpn_game_time(game), ==, 0);
    g_assert_cmpint(tpn_game_state(game), ==, TPN_GAME_CAN_FIRE);
}

/* The value of a game of random moves, or TPN_NEVER if it does not finish. */
static gint64 play_at_random(const TpnNet *net, GRand *random)
{
    g_autoptr(TpnGame) game = tpn_game_new(net);
    for (int move = 0; move < 150 && tpn_game_state(game) < TPN_GAME_FINISHED; move++) {
        gint64 next = tpn_game_next_event(game);
        if (next != TPN_UNSET &&
            (tpn_game_state(game) == TPN_GAME_MUST_WAIT || g_rand_int_range(random, 0, 8) == 0))
            tpn_game_advance(game, next, NULL);
        else
            tpn_game_fire(game, g_rand_int_range(random, 0, (int)net->transitions->len), NULL);
    }
    if (tpn_game_state(game) != TPN_GAME_FINISHED)
        return TPN_NEVER;
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSchedule) schedule = tpn_game_to_schedule(game, &error);
    g_assert_no_error(error);
    return schedule->value;
}

/* Every finished game passes the checker, and the best of them is the known optimum. */
static void test_small_nets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autofree char *folder = test_project_path("tests/data/small-2");
    g_autofree char *list = g_build_filename(folder, "optimum.tsv", NULL);
    g_autofree char *text = test_file_text(list);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", 0);
    g_assert_cmpuint(g_strv_length(lines), >, 20);
    for (char **line = lines + 1; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", 0);
        g_autofree char *path = g_strconcat(folder, "/", cells[0], ".tpn.json", NULL);
        g_autoptr(TpnNet) net = test_load(path);
        gint64 optimum =
            g_ascii_isdigit(*cells[2]) ? g_ascii_strtoll(cells[2], NULL, 10) : TPN_NEVER;
        gint64 best = TPN_NEVER;
        for (int round = 0; round < 20 || (round < 3000 && best > optimum); round++) {
            gint64 value = play_at_random(net, random);
            best = MIN(best, value);
        }
        g_test_message("%s", cells[0]);
        g_assert_cmpint(best, ==, optimum);
    }
}

static void test_descriptions(void)
{
    g_autoptr(TpnNet) net = test_net("place M tokens=1; fire t 0 - a > b");
    give_shift(net, (TpnShift){2, 6});
    add_fixed(net, 0, (TpnFixed){8, TPN_UNSET, TPN_UNSET});
    tpn_net_transition(net, 0)->parallel = 3;
    tpn_net_add_arc(net, 0, 0, TPN_ARC_TAKES, 1)->kind = TPN_ARC_READ;
    tpn_net_add_arc(net, 2, 0, TPN_ARC_TAKES, 4)->kind = TPN_ARC_INHIBITOR;
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(net, incidence);
    g_autoptr(TpnGame) game = tpn_game_new(net);
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    TpnDescriber describer = {net, incidence, decomposition, resources, game};
    g_autofree char *place = tpn_describe_node(&describer, 0);
    assert_contains(place, "closed now · hours: Days · read by t");
    g_autofree char *transition = tpn_describe_node(&describer, 3);
    g_assert_cmpstr(transition, ==,
                    "Transition · instant · up to 3 at once · pinned to 8 · from a · to b · reads "
                    "M · inhibited by b");
    g_autofree char *link = tpn_describe_link(net, tpn_incidence_of_place(incidence, 2).begin);
    g_assert_cmpstr(link, ==, "t gives 1 to b · inhibitor arc: t needs fewer than 4 in b");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/game/play", test_play);
    g_test_add_func("/game/taking-back", test_taking_back);
    g_test_add_func("/game/hours", test_hours);
    g_test_add_func("/game/openings-do-not-hide-a-deadlock", test_openings_do_not_hide_a_deadlock);
    g_test_add_func("/game/away", test_away);
    g_test_add_func("/game/pins-and-records", test_pins_and_records);
    g_test_add_func("/game/instant-loop", test_instant_loop);
    g_test_add_func("/game/small-nets", test_small_nets);
    g_test_add_func("/game/descriptions", test_descriptions);
    return g_test_run();
}
