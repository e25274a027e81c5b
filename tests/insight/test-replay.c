/* On random nets, what is shown and said about a plan agrees with the firing rule. */
#include "test-support.h"
#include "tpn-run.h"
#include "tpn-why.h"

/* Fires at random, by the rule. The net loses its targets, so that whatever happens is legal. */
static TpnSchedule *play_at_random(TpnNet *net, GRand *random)
{
    for (guint p = 0; p < net->places->len; p++)
        tpn_net_place(net, p)->target = TPN_UNSET;
    TpnSchedule *schedule = test_schedule("");
    g_autoptr(TpnRun) run = tpn_run_new(net);
    for (gint64 time = 0; time < net->horizon; time++) {
        tpn_run_advance(run, time);
        for (guint t = 0; t < net->transitions->len; t++)
            if (g_rand_boolean(random) && tpn_run_fire(run, t, NULL) == TPN_OBSTACLE_NONE)
                tpn_schedule_add_firing(schedule, tpn_net_transition(net, t)->node.id, time);
    }
    return schedule;
}

/* The marking by the firing rule alone, at a whole or a half time. */
static void assert_marking(const TpnPlan *plan, double time)
{
    g_autoptr(TpnRun) run = tpn_run_new(plan->net);
    guint n_running = 0;
    for (guint f = 0; f < plan->schedule->firings->len; f++) {
        const TpnFiring *firing = tpn_schedule_firing(plan->schedule, f);
        if ((double)firing->start >= time)
            break;
        tpn_run_advance(run, firing->start);
        g_assert_cmpint(
            tpn_run_fire(run, tpn_net_find_transition(plan->net, firing->transition), NULL), ==,
            TPN_OBSTACLE_NONE);
    }
    tpn_run_advance(run, (gint64)time);
    for (guint p = 0; p < plan->net->places->len; p++)
        g_assert_cmpint(tpn_timeline_tokens(plan->timeline, p, time), ==, tpn_run_tokens(run, p));
    for (guint t = 0; t < plan->net->transitions->len; t++)
        n_running += tpn_run_residual(run, t) > 0;
    g_autoptr(GArray) running = tpn_timeline_running(plan->timeline, time);
    g_assert_cmpuint(running->len, ==, n_running);
}

/* Whether the task could begin at the time, with all tasks before its own start left as they are.
 */
static gboolean could_start(const TpnPlan *plan, const TpnTask *task, gint64 time)
{
    g_autoptr(TpnRun) run = tpn_run_new(plan->net);
    for (guint t = 0; t < plan->tasks->len && tpn_plan_task(plan, t)->start <= time; t++) {
        tpn_run_advance(run, tpn_plan_task(plan, t)->start);
        tpn_run_fire(run, tpn_plan_task(plan, t)->transition, NULL);
    }
    tpn_run_advance(run, time);
    TpnLinks links = tpn_incidence_of_transition(plan->incidence, task->transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_run_tokens(run, link->place) < link->takes)
            return FALSE;
    return tpn_run_residual(run, task->transition) == 0 &&
           time >= tpn_plan_job(plan, task->job)->entity->release;
}

static void test_random_plans(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    guint n_waits = 0;
    for (int round = 0; round < 300; round++) {
        g_autoptr(TpnNet) net = test_random_net(random, 3, 14);
        g_autoptr(TpnSchedule) schedule = play_at_random(net, random);
        g_autoptr(TpnPlan) plan = tpn_plan_new(net, schedule, NULL);
        for (gint64 half = 0; half <= 2 * plan->end; half++)
            assert_marking(plan, (double)half / 2);
        for (gint64 half = 2 * plan->end; half >= 0; half--)
            assert_marking(plan, (double)half / 2);

        for (guint t = 0; t < plan->tasks->len; t++) {
            const TpnTask *task = tpn_plan_task(plan, t);
            g_assert_true(task->ready <= task->possible && task->possible <= task->start);
            for (gint64 time = MAX(task->possible - 1, 0); time < task->start; time++)
                g_assert_cmpint(could_start(plan, task, time), ==, time >= task->possible);
            if (task->supplier != TPN_NONE)
                g_assert_cmpint(tpn_plan_task(plan, task->supplier)->end, ==, task->possible);
            n_waits += task->supplier != TPN_NONE;
            g_autoptr(GArray) reasons = tpn_why_task(plan, t);
            g_assert_cmpuint(reasons->len, >, 0);
        }
        for (guint r = 0; r < plan->resources->len; r++)
            g_assert_cmpfloat(tpn_plan_resource(plan, r)->utilisation +
                                  tpn_plan_resource(plan, r)->blocked,
                              <=, 1 + 1e-9);
    }
    g_assert_cmpuint(n_waits, >, 50);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/replay/random-plans", test_random_plans);
    return g_test_run();
}
