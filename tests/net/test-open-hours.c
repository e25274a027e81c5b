/* Every question about working hours, against a table of their steps. */
#include "plain-rules.h"
#include "random-plans.h"
#include "test-support.h"
#include "tpn-hours.h"

#define LAST_ASKED (RANDOM_LAST_CHANGE + 14)
#define MOST_WORK 8
#define N_STEPS (LAST_ASKED + (MOST_WORK + 2) * RANDOM_JOINT_PERIOD)

/* Each takes a table of plain_away(), by step. */
static gint64 next_run(const gint64 *away, gint64 from, gint64 length, gboolean open)
{
    for (gint64 step = from, run = 0; step < N_STEPS; step++) {
        run = (away[step] != PLAIN_CLOSED) == open ? run + 1 : 0;
        if (run == length)
            return step + 1 - length;
    }
    return TPN_NEVER;
}

static gint64 work_until(const gint64 *away, gint64 step, gint64 work)
{
    for (; work > 0 && step < N_STEPS; step++)
        work -= away[step] != PLAIN_CLOSED;
    return work > 0 ? TPN_NEVER : step;
}

static void check_openings(const TpnHours *hours, const gint64 *away, gint64 from, GRand *random)
{
    g_assert_cmpint(tpn_hours_are_open(hours, from), ==, away[from] != PLAIN_CLOSED);
    g_assert_cmpint(tpn_hours_next_open(hours, from), ==, next_run(away, from, 1, TRUE));
    gint64 closes = next_run(away, from, 1, FALSE);
    g_assert_cmpint(tpn_hours_next_closed(hours, from), ==, closes);
    g_assert_cmpint(tpn_hours_next_change(hours, from), ==,
                    next_run(away, from, 1, away[from] == PLAIN_CLOSED));
    TpnStretch closure = tpn_hours_next_closure(hours, from);
    g_assert_cmpint(closure.start, ==, closes);
    g_assert_cmpint(closure.end, ==, next_run(away, closes, 1, TRUE));
    gint64 length = g_rand_int_range(random, 1, 16);
    g_assert_cmpint(tpn_hours_next_fit(hours, from, length), ==,
                    next_run(away, from, length, TRUE));
    gint64 work = g_rand_int_range(random, 0, MOST_WORK + 1);
    g_assert_cmpint(tpn_hours_work_until(hours, from, work), ==, work_until(away, from, work));
}

static void check_counts(const TpnHours *hours, const gint64 *away, gint64 from, GRand *random)
{
    gint64 to = g_rand_int_range(random, 0, 150);
    gint64 tokens = g_rand_int_range(random, -1, 4);
    gint64 open = 0;
    gint64 lost = 0;
    for (gint64 step = from; step < to; step++) {
        open += away[step] != PLAIN_CLOSED;
        lost += MAX(0, MIN(away[step], tokens));
    }
    g_assert_cmpint(tpn_hours_count_open(hours, from, to), ==, open);
    g_assert_cmpint(tpn_hours_count_away(hours, from, to, MAX(0, tokens)), ==, lost);

    gint64 shortage = from;
    while (shortage < N_STEPS && away[shortage] <= MAX(0, tokens))
        shortage++;
    g_assert_cmpint(tpn_hours_next_shortage(hours, from, tokens), ==,
                    shortage < N_STEPS ? shortage : TPN_NEVER);
    g_assert_true(tpn_hours_send_away(hours) || away[from] <= 0);
    gint64 until = 0;
    gint64 count = tpn_hours_away(hours, from, &until);
    g_assert_cmpint(until, >, from);
    for (gint64 step = from; step < MIN(until, 150); step++)
        g_assert_cmpint(count, ==, MAX(0, away[step]));
    gint64 period = tpn_hours_period_at(hours, from, &until);
    g_assert_cmpint(until, >, from);
    for (gint64 step = from; step + period < MIN(until, 150); step++)
        g_assert_cmpint(away[step], ==, away[step + period]);
}

static void check_hours(const TpnHours *hours, const gint64 *away, GRand *random)
{
    for (gint64 from = 0; from <= LAST_ASKED; from++) {
        check_openings(hours, away, from, random);
        check_counts(hours, away, from, random);
    }
    gint64 settled = 0;
    gint64 period = tpn_hours_period(hours, &settled);
    g_assert_cmpint(settled, <=, RANDOM_LAST_CHANGE);
    g_assert_cmpint(RANDOM_JOINT_PERIOD % period, ==, 0);
    for (gint64 step = settled; step < 150; step++)
        g_assert_cmpint(away[step], ==, away[step + period]);
}

static void test_random_hours(void)
{
    for (guint seed = 0; seed < 400; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(TpnNet) net = test_net("place a; place b; place c");
        add_random_calendars(net, random);
        g_autoptr(TpnHours) joint = tpn_hours_new(net, &(TpnNode){0});
        gint64 joint_away[N_STEPS] = {0};
        for (guint p = 0; p < net->places->len; p++) {
            TpnNode *node = tpn_net_node(net, p);
            give_random_hours(net, node, random, TRUE);
            gint64 away[N_STEPS];
            for (gint64 step = 0; step < N_STEPS; step++) {
                away[step] = plain_away(net, node, step);
                joint_away[step] = MIN(joint_away[step], away[step]);
            }
            g_autoptr(TpnHours) own = tpn_hours_new(net, node);
            check_hours(own, away, random);
            g_autoptr(TpnHours) before = joint;
            joint = tpn_hours_intersect(before, own);
            check_hours(joint, joint_away, random);
        }
    }
}

static void test_always_open(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    check_hours(NULL, (gint64[N_STEPS]){0}, random);
}

/* Read shift by shift, these would outlast the test's time limit. */
static void test_far_questions(void)
{
    g_autoptr(TpnNet) net =
        test_net("place a; calendar C 3 0-2/1; hours a C +999999999-1000000000");
    g_autoptr(TpnHours) hours = tpn_hours_new(net, tpn_net_node(net, 0));
    const gint64 far = 3 * TPN_MAX_NUMBER * 1000;
    g_assert_cmpint(tpn_hours_count_open(hours, 0, far), ==, far / 3 * 2);
    g_assert_cmpint(tpn_hours_count_away(hours, 0, far, 5), ==, far / 3 * 2 - 1);
    g_assert_cmpint(tpn_hours_work_until(hours, 0, far / 3 * 2), ==, far - 1);
    g_assert_cmpint(tpn_hours_next_fit(hours, 0, 3), ==, TPN_NEVER);
    g_assert_cmpint(tpn_hours_next_shortage(hours, 0, 1), ==, TPN_NEVER);
}

static void test_too_intricate(void)
{
    g_autoptr(TpnNet) net =
        test_net("place a; place b; calendar C 999983 0-9; calendar D 999979 0-9;"
                 "hours a C; hours b D");
    g_autoptr(TpnHours) a = tpn_hours_new(net, tpn_net_node(net, 0));
    g_autoptr(TpnHours) b = tpn_hours_new(net, tpn_net_node(net, 1));
    g_assert_null(tpn_hours_intersect(a, b));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/hours/random", test_random_hours);
    g_test_add_func("/hours/always-open", test_always_open);
    g_test_add_func("/hours/far-questions", test_far_questions);
    g_test_add_func("/hours/too-intricate", test_too_intricate);
    return g_test_run();
}
