#include "plain-rules.h"
#include "random-plans.h"
#include "test-support.h"
#include "tpn-mends.h"
#include "tpn-net-file.h"

#define JOB "place a tokens=1; place z target=1; place M tokens=1;"
#define ONE JOB "fire t 3 J a M > z M;"
#define TWO ONE "place k tokens=1; place y target=1; fire u 2 K k M > y M;"
#define HELD JOB "fire load 1 J a M > b; fire turn 2 J b > c; fire unload 1 J c > z M;"
#define IMPOSSIBLE TPN_PROBLEM_IMPOSSIBLE
#define DOUBTFUL TPN_PROBLEM_DOUBTFUL

typedef struct {
    const char *sketch;
    TpnProblemKind kind;
    const char *message; /* of the first problem; NULL if there must be none */
    TpnMend mend;        /* if there is one, it must leave no problem */
} Case;

static const Case token_cases[] = {
    {"place a tokens=1; fire t 1 - a > b", TPN_PROBLEM_UNFINISHED, "No place has a target"},
    {"place b target=1; fire t 1 - a > b", TPN_PROBLEM_IMPOSSIBLE, "No place has a token"},
    {"place a tokens=1; place c target=1; fire t 1 - a > b", TPN_PROBLEM_IMPOSSIBLE,
     "Nothing feeds the place “c”"},
    {"place a tokens=1; place b target=1; fire t 1 - a M > b M", TPN_PROBLEM_IMPOSSIBLE,
     "No token can reach the place “b”"},
    {"place a tokens=2 target=1; fire t 1 - a > a", TPN_PROBLEM_IMPOSSIBLE,
     "“a” has more tokens than its target"},
    {"entity E; place a tokens=1; place b target=1; fire t 1 - a > b", TPN_PROBLEM_DOUBTFUL,
     "“t” belongs to no entity"},
    {ONE},
    {JOB "fire t 1 J a ?M*2 > z", IMPOSSIBLE, "No token can reach the place “z”"},
    {JOB "fire t 1 J a !M*2 > z"},
    {JOB "fire t 1 J a ?b > z; fire u 1 K M > b"},
    {JOB "fire t 1 J a N > z N; fire set 1 C M > N; fire spare 1 C O > N; fire last 1 C N > P"},
    {JOB "fire t 0 J a M > b; fire u 0 J b > z M"},
    {ONE "fire spin 0 J M > M", DOUBTFUL, "“spin” may be able to fire for ever",
     TPN_MEND_GIVE_DURATION},
    {ONE "fire on 0 J M > N; fire off 0 J N > M", DOUBTFUL, "for ever", TPN_MEND_GIVE_DURATION},
    {JOB "fire t 1 J a M S > z M; fire refill 0 J !S > S"},
    {NULL},
};

static const Case hours_cases[] = {
    {ONE "calendar C 8 0-3; hours M C"},
    {ONE "calendar C 8 0-2; hours M C", IMPOSSIBLE, "“t” fits in no shift", TPN_MEND_LET_PAUSE},
    {ONE "calendar C 8 0-2; hours M C +40-43"},
    {ONE "calendar C 8 0-2; hours M C +40-43; net now=41", IMPOSSIBLE, "“t” fits in no shift"},
    {ONE "fire fast 2 J a M > z M; calendar C 8 0-2; hours M C", DOUBTFUL, "“t” fits in no shift",
     TPN_MEND_LET_PAUSE},
    {JOB "fire t 3 J a M > b M; fire u 1 J b > z; calendar C 8 0-2; hours M C", IMPOSSIBLE,
     "“t” fits"},
    {ONE "calendar C 8", DOUBTFUL, "The calendar “C” is never open"},
    {ONE "calendar C 8; hours M C", IMPOSSIBLE, "because “M” is closed from 0 on"},
    {ONE "calendar C 8 0-4; calendar D 8 4-8; hours M C; hours t D", IMPOSSIBLE, "never overlap"},
    {ONE "calendar C 8; hours t C +0-2; step t pauses", IMPOSSIBLE, "too few of its working hours"},
    {ONE "hours M Lost", TPN_PROBLEM_UNFINISHED, "“M” follows the calendar “Lost”",
     TPN_MEND_FORGET_CALENDAR},
    {ONE "calendar C 999983 0-9; calendar D 999979 0-9; hours M C; hours t D",
     TPN_PROBLEM_UNFINISHED, "that “t” depends on"},
    {HELD "calendar C 8 0-4; hours M C", DOUBTFUL, "“turn” runs while its job holds “M”",
     TPN_MEND_SPREAD_HOURS},
    {HELD "calendar C 8 0-4; hours M C 9-11; hours turn C", DOUBTFUL, "“turn” runs",
     TPN_MEND_SPREAD_HOURS},
    {HELD "calendar C 8 0-4; calendar D 4 0-2; hours M C; hours turn D", DOUBTFUL, "“turn” runs"},
    {HELD "calendar C 8 0-4; calendar D 8 1-3; hours M C; hours turn D"},
    {HELD "hours M - 2-4; net now=5"},
    {ONE "fire set 1 C M > N; hours M - 5-9", DOUBTFUL, "“N” is open while “M” is closed",
     TPN_MEND_SPREAD_HOURS},
    {ONE "hours M - 20-30/2", DOUBTFUL, "At 20, more tokens of “M” are away"},
    {ONE "hours M - 20-30/1"},
    {NULL},
};

static const Case fixed_cases[] = {
    {TWO "fixed t 1; fixed u 4"},
    {TWO "fixed t 1; fixed u 3", IMPOSSIBLE, "The pins of “u” and “t” clash", TPN_MEND_UNPIN},
    {TWO "place M tokens=2; fixed t 1; fixed u 3"},
    {TWO "net now=2; fixed t 1 left=2; fixed u 3", IMPOSSIBLE, "“t” is still running",
     TPN_MEND_UNPIN},
    {HELD "place k tokens=1; place y target=1; fire u 2 K k M > y M; fixed turn 5; fixed u 6",
     IMPOSSIBLE, "“u” and “turn” clash", TPN_MEND_UNPIN},
    {"place a tokens=2; place z target=2; fire t 3 J a > z; fixed t 0; fixed t 2", IMPOSSIBLE,
     "while it is still firing", TPN_MEND_UNPIN},
    {HELD "fixed load 5; fixed unload 7", IMPOSSIBLE, "“unload” at 7 and of “load” clash",
     TPN_MEND_UNPIN},
    {HELD "fixed load 5; fixed unload 8"},
    {HELD "fixed unload 2", IMPOSSIBLE, "cannot have its tokens by then", TPN_MEND_UNPIN},
    {ONE "fire v 1 J a > z; fixed t 0; fixed v 9", IMPOSSIBLE, "use up the same tokens",
     TPN_MEND_UNPIN},
    {ONE "net now=4; fixed t 3", IMPOSSIBLE, "at 3, which is before now", TPN_MEND_UNPIN},
    {ONE "entity J release=4; fixed t 3", IMPOSSIBLE, "before its release", TPN_MEND_UNPIN},
    {ONE "hours M - 2-4; fixed t 3", IMPOSSIBLE, "outside its working hours", TPN_MEND_UNPIN},
    {ONE "hours M - 2-4; fixed t 0", IMPOSSIBLE, "cannot finish before", TPN_MEND_UNPIN},
    {ONE "net horizon=5; fixed t 3", IMPOSSIBLE, "past the horizon", TPN_MEND_UNPIN},
    {ONE "net now=2; fixed t 1 end=4", IMPOSSIBLE, "does not lie before now", TPN_MEND_MOVE_NOW},
    {ONE "net now=9; fixed t 4 end=1", IMPOSSIBLE, "ends before it starts"},
    {ONE "net now=9 horizon=9; fixed t 4 left=1", IMPOSSIBLE, "ends past the horizon"},
    {ONE "net now=2; fixed t 1 left=2; calendar C 8; hours M C +0-3", IMPOSSIBLE,
     "has been running since 1"},
    {TWO "net now=9; fixed t 0 end=3; fixed u 2 end=4", DOUBTFUL,
     "“u” at 2 takes tokens that “M” does not have"},
    {JOB "fire t 1 J a M*2 > z; net now=2; fixed t 0 end=1", IMPOSSIBLE,
     "The records take more tokens from “M”", TPN_MEND_ADD_TOKENS},
    /* What is done need not fit in a shift. */
    {TWO "calendar C 8 0-2; hours M C; net now=4; fixed t 0 end=3"},
    {NULL},
};

static GArray *problems_of(const TpnNet *net)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    return tpn_find_problems(net, incidence);
}

static void assert_no_problem(const TpnNet *net)
{
    g_autoptr(GArray) problems = problems_of(net);
    g_assert_cmpstr(problems->len > 0 ? g_array_index(problems, TpnProblem, 0).message : NULL, ==,
                    NULL);
}

static void test_cases(gconstpointer data)
{
    for (const Case *one = data; one->sketch != NULL; one++) {
        g_test_message("%s", one->sketch);
        g_autoptr(TpnNet) net = test_net(one->sketch);
        if (one->message == NULL) {
            assert_no_problem(net);
            continue;
        }
        g_autoptr(GArray) problems = problems_of(net);
        g_assert_cmpuint(problems->len, >, 0);
        const TpnProblem *first = &g_array_index(problems, TpnProblem, 0);
        assert_contains(first->message, one->message);
        g_assert_cmpint(first->kind, ==, one->kind);
        if (one->mend != TPN_MEND_NONE) {
            g_assert_cmpint(first->mend, ==, one->mend);
            g_assert_nonnull(tpn_mend_label(first->mend));
            tpn_mend(net, first);
            assert_no_problem(net);
        }
    }
}

static void test_due_dates(void)
{
    g_autoptr(TpnNet) net = test_net(ONE);
    for (net->objective = 0; net->objective <= TPN_OBJECTIVE_MAX_TARDINESS; net->objective++) {
        g_autoptr(GArray) problems = problems_of(net);
        g_assert_cmpuint(problems->len, ==, net->objective > TPN_OBJECTIVE_TOTAL_COMPLETION);
    }
}

static void test_caption(void)
{
    g_autoptr(TpnNet) net = test_net(TWO "fixed t 1; fixed u 3");
    net->time.unit = TPN_UNIT_HOUR;
    tpn_net_transition(net, 1)->node.name = g_strdup("100 %s {time}");
    g_autoptr(GArray) problems = problems_of(net);
    assert_contains(g_array_index(problems, TpnProblem, 0).caption,
                    "“100 %s {time}” and “t” clash, because they need the same resource at 3");
    assert_contains(g_array_index(problems, TpnProblem, 0).caption, "h. Unpin");

    tpn_net_transition(net, 0)->node.name = g_strdup("100 %s {time}");
    g_autoptr(GArray) namesakes = problems_of(net);
    assert_contains(g_array_index(namesakes, TpnProblem, 0).caption, "“u” and “t” clash");
}

/* A net with a legal plan is never called impossible. */
static void test_proofs(void)
{
    guint n_legal = 0;
    for (guint seed = 0; seed < (g_test_thorough() ? 40000 : 2500); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(TpnSchedule) plan = NULL;
        g_autoptr(TpnNet) net = random_net_with_plan(random, &plan);
        g_autoptr(GArray) problems = problems_of(net);
        if (plain_check(net, plan).verdict != PLAIN_LEGAL)
            continue;
        n_legal++;
        TPN_EACH_IN (TpnProblem, problem, problems)
            if (problem->kind == IMPOSSIBLE)
                g_error("%s\n%s", problem->message, tpn_net_file_write(net)->str);
    }
    g_assert_cmpuint(n_legal, >, 1000);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_data_func("/problems/tokens", token_cases, test_cases);
    g_test_add_data_func("/problems/hours", hours_cases, test_cases);
    g_test_add_data_func("/problems/fixed", fixed_cases, test_cases);
    g_test_add_func("/problems/due-dates", test_due_dates);
    g_test_add_func("/problems/caption", test_caption);
    g_test_add_func("/problems/proofs", test_proofs);
    return g_test_run();
}
