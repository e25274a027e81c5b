#include "solving.h"

#include "tpn-checker.h"

TpnSolveOptions options_for(TpnMethod method, gint64 iterations)
{
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.method = method;
    options.time_limit = 0;
    options.iterations = iterations;
    options.threads = 2;
    return options;
}

TpnSchedule *solve_with(const TpnNet *net, TpnSolveOptions options)
{
    TpnSchedule *schedule = tpn_solve(net, &options, NULL, NULL, NULL);
    if (g_test_verbose() && schedule->reason != NULL)
        g_test_message("%s", schedule->reason);
    if (tpn_schedule_has_plan(schedule))
        g_assert_true(tpn_check_schedule(net, schedule, NULL, NULL));
    else
        g_assert_true(schedule->reason != NULL && schedule->value == TPN_UNSET &&
                      schedule->firings->len == 0);
    return schedule;
}

void assert_truthful(const TpnSchedule *schedule, gint64 optimum)
{
    if (!tpn_schedule_has_plan(schedule)) {
        g_assert_true(schedule->status == TPN_STATUS_UNKNOWN || optimum == TPN_UNSET);
        return;
    }
    g_assert_cmpint(optimum, !=, TPN_UNSET);
    g_assert_cmpint(schedule->bound, <=, optimum);
    g_assert_cmpint(schedule->value, >=, optimum);
    g_assert_true(schedule->status == TPN_STATUS_FEASIBLE || schedule->value == optimum);
}

void assert_proven(const TpnSchedule *schedule, gint64 optimum)
{
    assert_truthful(schedule, optimum);
    g_assert_cmpint(schedule->status, ==,
                    optimum == TPN_UNSET ? TPN_STATUS_INFEASIBLE : TPN_STATUS_OPTIMAL);
}

void assert_same_firings(const TpnSchedule *a, const TpnSchedule *b)
{
    g_assert_cmpuint(a->firings->len, ==, b->firings->len);
    for (guint f = 0; f < a->firings->len; f++) {
        g_assert_cmpstr(tpn_schedule_firing(a, f)->transition, ==,
                        tpn_schedule_firing(b, f)->transition);
        g_assert_cmpint(tpn_schedule_firing(a, f)->start, ==, tpn_schedule_firing(b, f)->start);
    }
}

typedef struct {
    SmallNetTest test;
    const char *folder;
    char **fields;
} SmallNet;

static void run_small_net(gconstpointer data)
{
    const SmallNet *row = data;
    g_autofree char *relative =
        g_strdup_printf("tests/data/%s/%s.tpn.json", row->folder, row->fields[0]);
    g_autofree char *path = test_project_path(relative);
    g_autoptr(TpnNet) net = test_load(path);
    gboolean is_feasible = !g_str_equal(row->fields[2], "infeasible");
    row->test(net, row->fields[0],
              is_feasible ? g_ascii_strtoll(row->fields[2], NULL, 10) : TPN_UNSET);
}

static void free_small_net(gpointer data)
{
    g_strfreev(((SmallNet *)data)->fields);
    g_free(data);
}

void add_small_nets(const char *prefix, const char *folder, SmallNetTest test)
{
    g_autofree char *relative = g_strdup_printf("tests/data/%s/optimum.tsv", folder);
    g_autofree char *path = test_project_path(relative);
    g_autofree char *table = test_file_text(path);
    g_auto(GStrv) rows = g_strsplit(g_strchomp(table), "\n", -1);
    for (char **line = rows + 1; *line != NULL; line++) {
        SmallNet *row = g_new(SmallNet, 1);
        *row = (SmallNet){test, folder, g_strsplit(*line, "\t", -1)};
        g_autofree char *name = g_strconcat(prefix, row->fields[0], NULL);
        g_test_add_data_func_full(name, row, run_small_net, free_small_net);
    }
}
