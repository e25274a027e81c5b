#include "test-support.h"
#include "tpn-checker.h"

static const char shop[] =
    "net horizon=20; entity A due=4 weight=2; entity B release=1 due=9;"
    "place M tokens=1; place a0 tokens=2; place a1 target=2; place b0 tokens=1;"
    "place b1 target=1; fire a 3 A a0 > a1; fire b 2 B b0 M > b1 M;"
    "fire idle 2 - M > M";

static void test_values(void)
{
    g_autoptr(TpnNet) net = test_net(shop);
    g_autoptr(TpnSchedule) schedule = test_schedule("b@2 a@3 a@0 idle@0");
    const gint64 expected[] = {6, 2 * 6 + 4 + 2, 4};
    for (schedule->objective = 0; schedule->objective < 3; schedule->objective++) {
        gint64 value = 0;
        g_assert_true(tpn_check_schedule(net, schedule, &value, NULL));
        g_assert_cmpint(value, ==, expected[schedule->objective]);
    }
}

static void assert_refused(const TpnNet *net, const TpnSchedule *schedule, TpnError code,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(tpn_check_schedule(net, schedule, NULL, &error));
    g_assert_error(error, TPN_ERROR, (int)code);
    assert_contains(error->message, cause);
}

static void test_broken_rules(void)
{
    static const char *const cases[][2] = {
        {"a@0 a@2 b@1", "“a” starts at 2 while it is still firing"},
        {"a@0 a@3 b@0", "before its release at 1"},
        {"a@-1 a@3 b@1", "“a” starts at -1"},
        {"a@0 a@3 b@1 idle@0", "“M” lacks tokens"},
        {"a@0 a@18 b@1", "ends at 21, past the horizon of 20"},
        {"a@0 b@1", "“a1” ends with a token count of 1, but its target is 2"},
        {"a@0 a@3 b@1 c@9", "no transition “c”"},
    };
    g_autoptr(TpnNet) net = test_net(shop);
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnSchedule) schedule = test_schedule(cases[c][0]);
        assert_refused(net, schedule, TPN_ERROR_ILLEGAL, cases[c][1]);
    }
}

static void test_false_claims(void)
{
    g_autoptr(TpnNet) net = test_net(shop);
    g_autoptr(TpnSchedule) schedule = test_schedule("a@0 a@3 b@1");
    schedule->value = 14;
    assert_refused(net, schedule, TPN_ERROR_ILLEGAL, "claims a value of 14, but its value is 15");
    schedule->value = 15;
    schedule->bound = 16;
    assert_refused(net, schedule, TPN_ERROR_ILLEGAL, "lower bound of 16");
    schedule->status = TPN_STATUS_UNKNOWN;
    assert_refused(net, schedule, TPN_ERROR_ILLEGAL, "holds no plan");
}

static void test_sums_never_wrap(void)
{
    g_autoptr(TpnNet) net = test_net("entity A weight=1000000000; fire a 1 A > done");
    g_autoptr(TpnSchedule) schedule = test_schedule("a@1000000000000");
    assert_refused(net, schedule, TPN_ERROR_LIMIT, "past the limit");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/checker/values", test_values);
    g_test_add_func("/checker/broken-rules", test_broken_rules);
    g_test_add_func("/checker/false-claims", test_false_claims);
    g_test_add_func("/checker/sums-never-wrap", test_sums_never_wrap);
    return g_test_run();
}
