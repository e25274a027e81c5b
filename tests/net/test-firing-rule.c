#include "paper-state.h"
#include "test-support.h"
#include "tpn-run.h"
#include "tpn-timeline.h"

#define STEPS 20

static TpnNet *unconstrained_net(GRand *random)
{
    TpnNet *net = test_random_net(random, 3, 0);
    net->horizon = TPN_UNSET;
    for (guint e = 0; e < net->entities->len; e++)
        tpn_net_entity(net, e)->release = 0;
    for (guint p = 0; p < net->places->len; p++)
        tpn_net_place(net, p)->target = TPN_UNSET;
    return net;
}

static void assert_same_state(const TpnNet *net, const TpnRun *run, const PaperState *state)
{
    for (guint p = 0; p < net->places->len; p++)
        g_assert_cmpint(tpn_run_tokens(run, p), ==, state->marking[p]);
    for (guint t = 0; t < net->transitions->len; t++)
        g_assert_cmpint(tpn_run_residual(run, t), ==, state->residual[t]);
}

static void test_matches_the_equations(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    int outcomes[2] = {0};
    for (int trial = 0; trial < 300; trial++) {
        g_autoptr(TpnNet) net = unconstrained_net(random);
        g_autoptr(TpnRun) run = tpn_run_new(net);
        PaperState state = paper_initial(net);
        for (gint64 k = 0; k < STEPS; k++, paper_tick(net, &state)) {
            /* The run must also be right when it jumps over steps. */
            if (g_rand_boolean(random))
                continue;
            tpn_run_advance(run, k);
            assert_same_state(net, run, &state);
            const PaperState before = state;
            guint r = 0;
            for (guint t = 0; t < net->transitions->len; t++) {
                if (g_rand_boolean(random))
                    continue;
                PaperState after = before;
                gboolean allowed = paper_fire(net, &after, r | 1U << t);
                g_assert_cmpint(tpn_run_fire(run, t, NULL) == TPN_OBSTACLE_NONE, ==, allowed);
                outcomes[allowed]++;
                r |= allowed ? 1U << t : 0;
                state = allowed ? after : state;
            }
            assert_same_state(net, run, &state);
        }
    }
    g_assert_cmpint(MIN(outcomes[FALSE], outcomes[TRUE]), >, 1000);
}

static void assert_moment(const TpnNet *net, const TpnTimeline *timeline, double time,
                          const PaperState *state)
{
    for (guint p = 0; p < net->places->len; p++)
        g_assert_cmpint(tpn_timeline_tokens(timeline, p, time), ==, state->marking[p]);
    guint n_running = 0;
    for (guint t = 0; t < net->transitions->len; t++)
        n_running += state->residual[t] > 0;
    g_autoptr(GArray) running = tpn_timeline_running(timeline, time);
    g_assert_cmpuint(running->len, ==, n_running);
}

static void test_timeline_matches_the_equations(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (int trial = 0; trial < 100; trial++) {
        g_autoptr(TpnNet) net = unconstrained_net(random);
        g_autoptr(TpnSchedule) schedule = test_schedule("");
        PaperState states[2 * STEPS];
        PaperState state = paper_initial(net);
        for (gsize k = 0; k < STEPS; k++, paper_tick(net, &state)) {
            states[2 * k] = state;
            for (guint t = 0; t < net->transitions->len; t++)
                if (g_rand_boolean(random) && paper_fire(net, &state, 1U << t))
                    tpn_schedule_add_firing(schedule, tpn_net_transition(net, t)->node.id,
                                            (gint64)k);
            states[2 * k + 1] = state;
        }
        g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
        g_autoptr(TpnTimeline) timeline = tpn_timeline_new(net, incidence, schedule, NULL);
        for (int half = 2 * STEPS - 1; half >= 0; half--)
            assert_moment(net, timeline, half / 2.0, &states[half]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/firing-rule/matches-the-equations", test_matches_the_equations);
    g_test_add_func("/firing-rule/timeline-matches-the-equations",
                    test_timeline_matches_the_equations);
    return g_test_run();
}
