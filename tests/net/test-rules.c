/* The checker against a plain reading of the rules. */
#include "plain-rules.h"
#include "random-plans.h"
#include "test-support.h"
#include "tpn-checker.h"
#include "tpn-net-file.h"
#include "tpn-schedule-file.h"

#define N_NETS 1500

static PlainVerdict assert_agreement(const TpnNet *net, const TpnSchedule *plan)
{
    PlainOutcome plain = plain_check(net, plan);
    gint64 value = 0;
    g_autoptr(GError) error = NULL;
    gboolean is_legal = tpn_check_schedule(net, plan, &value, &error);
    if (is_legal != (plain.verdict == PLAIN_LEGAL) || (is_legal && value != plain.value))
        g_error("verdict %d and value %" PRId64 ", but the checker says %s and %" PRId64 "\n%s%s",
                plain.verdict, plain.value, is_legal ? "legal" : error->message, value,
                tpn_net_file_write(net)->str, tpn_schedule_file_write(plan)->str);
    return plain.verdict;
}

static void test_random_plans(void)
{
    guint counts[PLAIN_N_VERDICTS] = {0};
    for (guint seed = 0; seed < N_NETS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(TpnSchedule) plan = NULL;
        g_autoptr(TpnNet) net = random_net_with_plan(random, &plan);
        counts[assert_agreement(net, plan)]++;
        for (int i = 0; i < 5; i++) {
            g_autoptr(TpnSchedule) near = tpn_schedule_copy(plan);
            disturb_plan(net, near, random);
            counts[assert_agreement(net, near)]++;
        }
    }
    for (PlainVerdict verdict = 0; verdict < PLAIN_N_VERDICTS; verdict++) {
        g_test_message("verdict %d: %u", verdict, counts[verdict]);
        g_assert_cmpuint(counts[verdict], >, N_NETS / 10);
    }
}

/* Read step by step, or shift by shift, these would outlast the test's time limit. */
static void test_long_pauses(void)
{
    static const struct {
        const char *hours;
        gint64 end;
    } cases[] = {
        {"fire t 2 J a M > b M; hours M - 1-1000000000", 1000000001},
        {"fire t 1000 J a M > b M; calendar C 1000000000 0-1; hours M C", 999000000001},
        {"fire t 1000000000 J a M > b M; calendar C 2 0-1; hours M C", 1999999999},
        {"fire t 1000000000 J a M > b M; calendar C 2 0-1/1; hours M C", 1999999999},
        {"fire t 2 J a M > b M; calendar C 2 0-1/1 1-2; hours M C; hours t - 1-1000000000",
         1000000001},
        /* Only its being paused excuses the second token that it takes. */
        {"fire t 2 J a M*2 > b M*2; calendar C 2 0-1 1-2/1; hours M C; hours t - 1-1000000000",
         1000000001},
        {"fire t 1000000000 J a M*2 > b M*2; calendar C 2 0-1 1-2/1; calendar D 2 0-1; hours M C;"
         "hours t D",
         1999999999},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *sketch =
            g_strconcat("place a tokens=1; place b target=1; place M tokens=2;", cases[c].hours,
                        "; step t pauses", NULL);
        g_autoptr(TpnNet) net = test_net(sketch);
        g_autoptr(TpnSchedule) plan = test_schedule("t@0");
        gint64 value = 0;
        g_autoptr(GError) error = NULL;
        tpn_check_schedule(net, plan, &value, &error);
        g_assert_no_error(error);
        g_assert_cmpint(value, ==, cases[c].end);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/rules/random-plans", test_random_plans);
    g_test_add_func("/rules/long-pauses", test_long_pauses);
    return g_test_run();
}
