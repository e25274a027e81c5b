#include "test-support.h"
#include "tpn-net-file.h"

#include <gio/gio.h>
#include <json-glib/json-glib.h>
#include <signal.h>

#define TABLE "job,M1,M2,due\nJ1,3,2,6\nJ2,1,4,5\nJ3,2,2,7\n"

/* Runs in the test's scratch folder. */
static GSubprocess *launch(const char *arguments)
{
    g_autofree char *quoted = g_shell_quote(g_getenv("TOKENPLAN_CLI"));
    g_autofree char *line = g_strjoin(" ", quoted, arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_cwd(launcher, test_scratch_folder());
    g_subprocess_launcher_setenv(launcher, "LC_ALL", "C", TRUE);
    return g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, NULL);
}

/* Returns standard output. `complaint` is a part of standard error, or NULL for silence. */
static char *finish(GSubprocess *process, int status, const char *complaint)
{
    char *output = NULL;
    g_autofree char *errors = NULL;
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, &output, &errors, NULL));
    /* An import always says in a line what it found. */
    gboolean has_summary = g_regex_match_simple("\\A\\S+: \\S+: [0-9]+, .*\n", errors, 0, 0);
    if (complaint != NULL)
        assert_contains(errors, complaint);
    else
        g_assert_cmpstr(has_summary ? strchr(errors, '\n') + 1 : errors, ==, "");
    g_assert_true(g_subprocess_get_if_exited(process));
    g_assert_cmpint(g_subprocess_get_exit_status(process), ==, status);
    return output;
}

static void expect(const char *arguments, int status, const char *output_part,
                   const char *complaint)
{
    g_autoptr(GSubprocess) process = launch(arguments);
    g_autofree char *output = finish(process, status, complaint);
    assert_contains(output, output_part);
}

static JsonObject *parse(const char *text)
{
    g_autoptr(JsonNode) root = json_from_string(text, NULL);
    return json_node_dup_object(root);
}

static JsonObject *run_for_json(const char *arguments, int status, const char *complaint)
{
    g_autoptr(GSubprocess) process = launch(arguments);
    g_autofree char *output = finish(process, status, complaint);
    return parse(output);
}

static void put(const char *name, const char *text)
{
    g_free(test_scratch_file(name, text));
}

static void test_convert_solve_verify(void)
{
    put("Säge.csv", TABLE);
    expect("convert Säge.csv -o shop.tpn.json", 0, "", NULL);
    expect("solve shop.tpn.json -o plan.json", 0, "Total tardiness: 3\n", NULL);
    expect("convert shop.tpn.json -o shop.pnml", 0, "", NULL);
    expect("verify shop.pnml plan.json", 0, "3\n", NULL);
    expect("verify Säge.csv plan.json", 0, "3\n", NULL);
    expect("solve Säge.csv --time-unit min --origin 2027-03-01T06:00", 0,
           "J3 ends at 1 Mar 06:09, 2 min late", NULL);
    expect("info shop.tpn.json", 0, "Säge\n", NULL);
}

static void assert_file_has(const char *name, const char *part)
{
    g_autofree char *path = test_scratch_file(name, NULL);
    g_autofree char *text = test_file_text(path);
    assert_contains(text, part);
}

#define PLAN(firings) "{\"format\": \"tokenplan-schedule\", \"version\": 1, " firings "}"

static void test_export(void)
{
    put("shop.csv", "job,Saw\nJ1,2\n");
    expect("solve shop.csv -o plan.json", 0, "", NULL);
    const char *const files[][2] = {{"a.svg", ">Saw</text>"}, {"a.PNG", "PNG"},
                                    {"a.pdf", "%PDF"},        {"a.csv", "J1,op1.Saw,Saw,0,2,2"},
                                    {"a.xlsx", "PK"},         {"a.html", "<td>J1</td>"}};
    for (gsize f = 0; f < G_N_ELEMENTS(files); f++) {
        g_autofree char *command = g_strconcat("export shop.csv plan.json -o ", files[f][0], NULL);
        expect(command, 0, "", NULL);
        assert_file_has(files[f][0], files[f][1]);
    }
    expect("export shop.csv plan.json --rows entities --compare plan.json -o b.svg", 0, "", NULL);
    assert_file_has("b.svg", "is the same as in “plan”");

    expect("export shop.csv plan.json", 2, "", "-o FILE");
    expect("export shop.csv plan.json -o a.doc", 2, "", "a.doc: cannot write this kind");
    expect("export shop.csv plan.json -o shop.csv", 2, "", "this is the input file");
    expect("export shop.csv plan.json -o a.csv --chart", 2, "", "--chart goes only with");
    expect("export shop.csv plan.json -o a.svg --rows up", 2, "", "--rows");
    expect("export shop.csv plan.json -o a.svg --colors up", 2, "", "--colors");
    expect("export shop.csv plan.json -o a.svg --squeeze --colors family", 0, "", "the jobs’");
    expect("export shop.csv plan.json -o no/a.svg", 2, "", "cannot save");
    put("none.json", PLAN("\"status\": \"unknown\", \"firings\": []"));
    expect("export shop.csv none.json -o a.csv", 1, "", "holds no plan");
    put("wrong.json", PLAN("\"status\": \"feasible\", \"firings\": []"));
    expect("export shop.csv wrong.json -o a.csv", 1, "", "wrong.json: ");
    assert_file_has("a.csv", "J1,op1.Saw");
}

static void test_draw_and_assign(void)
{
    g_autofree char *path = test_project_path("tests/data/small/no-entities.tpn.json");
    g_autofree char *text = test_file_text(path);
    put("net.json", text);
    expect("convert net.json -o net.svg --view subnets", 0, "", NULL);
    assert_file_has("net.svg", "</text>");
    expect("convert net.json -o net.png", 0, "", NULL);
    assert_file_has("net.png", "PNG");
    expect("convert net.json -o net.pdf", 0, "", NULL);
    assert_file_has("net.pdf", "%PDF");
    expect("convert net.json -o net.svg --view side", 2, "", "--view");
    expect("convert net.json --assign-entities -o jobs.json", 0, "", NULL);
    g_autoptr(JsonObject) before = run_for_json("info net.json --json", 0, NULL);
    g_autoptr(JsonObject) after = run_for_json("info jobs.json --json", 0, NULL);
    g_assert_cmpint(json_object_get_int_member(before, "resource_places"), ==, 0);
    g_assert_cmpint(json_object_get_int_member(after, "resource_places"), ==, 2);
}

static void test_schedule_keys(void)
{
    put("shop", TABLE);
    g_autoptr(JsonObject) plan =
        run_for_json("solve shop -o - --method dpn-basic --objective makespan --seed 7 --threads 2 "
                     "--iterations 500 --time-limit 600 --horizon 40 --penalty-step 0.5",
                     0, NULL);
    g_assert_cmpstr(json_object_get_string_member(plan, "format"), ==, "tokenplan-schedule");
    g_assert_cmpint(json_object_get_int_member(plan, "version"), ==, 1);
    g_assert_cmpstr(json_object_get_string_member(plan, "status"), ==, "feasible");
    g_assert_cmpstr(json_object_get_string_member(plan, "objective"), ==, "makespan");
    g_assert_cmpstr(json_object_get_string_member(plan, "method"), ==, "dpn-basic");
    g_assert_cmpint(json_object_get_int_member(plan, "seed"), ==, 7);
    g_assert_cmpint(json_object_get_int_member(plan, "value"), >=, 9);
    g_assert_cmpint(json_object_get_int_member(plan, "bound"), ==, 5);
    g_assert_true(json_object_has_member(plan, "seconds"));
    JsonArray *firings = json_object_get_array_member(plan, "firings");
    g_assert_cmpuint(json_array_get_length(firings), ==, 6);
    for (guint f = 1; f < 6; f++)
        g_assert_cmpint(
            json_object_get_int_member(json_array_get_object_element(firings, f - 1), "start"), <=,
            json_object_get_int_member(json_array_get_object_element(firings, f), "start"));
}

static void test_info_keys(void)
{
    static const struct {
        const char *key;
        int count;
    } counts[] = {{"places", 11}, {"transitions", 6}, {"arcs", 24},
                  {"tokens", 5},  {"entities", 3},    {"resource_places", 2}};
    put("shop", TABLE);
    g_autoptr(JsonObject) info = run_for_json("info shop --json --from table", 0, NULL);
    for (gsize c = 0; c < G_N_ELEMENTS(counts); c++)
        g_assert_cmpint(json_object_get_int_member(info, counts[c].key), ==, counts[c].count);
    g_assert_true(json_object_get_boolean_member(info, "decomposes"));
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(info, "problems")), ==, 0);
}

static void test_format_2(void)
{
    g_autofree char *path = test_project_path("tests/data/every-key-2.tpn.json");
    g_autofree char *net = test_file_text(path);
    g_autofree char *plan_path = test_project_path("tests/fuzz/seeds/schedule/ends");
    g_autofree char *plan = test_file_text(plan_path);
    put("net", net);
    put("plan", plan);
    put("shop", TABLE);
    expect("info shop --json", 0, "\"version\": 1,\n  \"features\": [],", NULL);
    expect("info net --json", 0,
           "\"version\": 2,\n  \"features\": [\"hours\", \"away\", \"instant\"", "unknown");
    expect("info net", 0, "Features: working hours, ", "unknown");
    expect("convert net -o net.pnml", 0, "", "unknown");
    expect("convert net -o net.net", 0, "", "cannot hold: working hours");
    expect("verify net.pnml plan", 0, "33\n", "unknown");
    strstr(plan, "\"end\": 23")[strlen("\"end\": 2")] = '4';
    put("plan", plan);
    expect("verify net plan", 1, "illegal: ", "unknown");
}

static void put_net(const char *name, TpnNet *net)
{
    g_autoptr(GString) text = tpn_net_file_write(net);
    put(name, text->str);
    tpn_net_free(net);
}

static void test_no_schedule(void)
{
    put_net("net", test_net("place a tokens=1; place b target=1; fire t 1 A a > a"));
    g_autoptr(JsonObject) plan = run_for_json("solve net -o -", 1, "Nothing feeds the place “b”");
    g_assert_cmpstr(json_object_get_string_member(plan, "status"), ==, "infeasible");
    assert_contains(json_object_get_string_member(plan, "reason"), "Nothing feeds");
    g_assert_false(json_object_has_member(plan, "value"));
    expect("info net --json", 0, "{\"kind\": \"impossible\", \"node\": \"b\"", NULL);
    put("plan", "{\"firings\": []}");
    expect("verify net plan", 1, "illegal: “b” ends with a token count of 0", NULL);
}

/* Leaves the longer job first, which no search for the least total completion would. */
static void put_earlier_plan(void)
{
    put("before.csv", "job,Saw\nJ1,1\nJ2,2\n");
    expect("solve before.csv --objective total-completion -o old.json", 0, "J2 ends at 3\n", NULL);
    put("after.csv", "job,Saw\nJ1,5\nJ2,2\n");
    expect("verify after.csv old.json", 1, "illegal: ", NULL);
}

static void test_start_from(void)
{
    put_earlier_plan();
    expect("solve after.csv --objective total-completion --method retime --start-from old.json "
           "-o new.json",
           0, "J1 ends at 5\n  J2 ends at 7\n", NULL);
    expect("verify after.csv new.json", 0, "\n", NULL);
    expect("solve after.csv --objective total-completion --start-from old.json --iterations 20", 0,
           "J1 ends at 7\n  J2 ends at 2\n", NULL);

    /* Both orders end at the same time, so the earlier plan decides. */
    expect("solve after.csv --objective makespan --start-from old.json --iterations 20", 0,
           "J1 ends at 5\n  J2 ends at 7\n", NULL);
    expect("solve after.csv --objective total-completion -o other.json", 0, "", NULL);
    expect("solve after.csv --objective makespan --start-from other.json --iterations 20", 0,
           "J1 ends at 7\n  J2 ends at 2\n", NULL);
}

static void test_start_from_is_refused(void)
{
    static const char *const cases[][2] = {
        {"solve after.csv --method retime", "--method retime needs a plan to start from"},
        {"solve after.csv --start-from old.json --method fcfs", "--method fcfs cannot start"},
        {"solve after.csv --start-from old.json --method dpn", "--method dpn cannot start"},
        {"solve after.csv --start-from old.json --method dpn-basic", "dpn-basic cannot start"},
        {"solve after.csv --start-from absent", "absent: No such file"},
        {"solve after.csv --start-from before.csv", "before.csv:1: not valid JSON"},
        {"solve other.csv --start-from old.json", "old.json has no firing of this net"},
    };
    put_earlier_plan();
    put("other.csv", "job,Drill\nK1,5\n");
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++)
        expect(cases[c][0], 2, "", cases[c][1]);
}

static void test_trace(void)
{
    put("shop.csv", TABLE);
    g_autoptr(JsonObject) plan =
        run_for_json("solve shop.csv --method exact --trace -o -", 0, "exact: slices ");
    g_assert_cmpint(json_object_get_int_member(plan, "value"), ==, 3);
    expect("solve shop.csv --method exact", 0, "Total tardiness: 3\n", NULL);
}

static void test_bad_input(void)
{
    static const char *const cases[][2] = {
        {"", "Usage"},
        {"dance", "no command “dance”"},
        {"solve", "usage: tokenplan-cli solve"},
        {"solve shop shop", "usage"},
        {"solve absent", "absent: No such file"},
        {"solve broken", "broken:2: “x1” in the column “A”"},
        {"solve shop --fast", "Unknown option --fast"},
        {"solve shop --method best",
         "--method must be one of auto, dpn, dpn-basic, anneal, exact, fcfs, retime, not “best”"},
        {"solve shop --time-limit 0", "--time-limit must be a number above 0"},
        {"solve shop --time-limit nan", "--time-limit must be a number above 0"},
        {"solve shop --iterations -3", "--iterations must be"},
        {"solve shop --vehicles 0", "--vehicles must be"},
        {"solve shop --threads 0", "--threads must be"},
        {"solve shop --origin monday", "--origin must be a date"},
        {"solve shop --from abacus", "no format “abacus”"},
        {"solve shop --from jobshop", "shop:1: expected a line with the numbers of jobs"},
        {"solve shop -o ./shop", "this is the input file"},
        {"verify shop broken", "broken:1: not valid JSON"},
        {"convert shop", "-o FILE"},
        {"convert shop -o shop.doc", "end its name in .tpn.json"},
        {"convert shop -o absent/shop.tpn.json", "cannot save: No such file"},
    };
    put("shop", TABLE);
    put("broken", "job,A\nJ,x1\nK,2\n");
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++)
        expect(cases[c][0], 2, "", cases[c][1]);
    expect("solve shop -o absent/plan.json", 2, "\"firings\"", "cannot save");
}

/* The kernel's status file says when the process has begun to catch the signal. */
static gboolean catches_interrupt(GSubprocess *process)
{
    g_autofree char *path =
        g_strdup_printf("/proc/%s/status", g_subprocess_get_identifier(process));
    g_autofree char *status = test_file_text(path);
    return (g_ascii_strtoull(strstr(status, "SigCgt:") + strlen("SigCgt:"), NULL, 16) >>
                (SIGINT - 1) &
            1) != 0;
}

static void test_interrupt_writes_the_best(void)
{
    put_net("net", test_flow_shop(1, 150, 5, 1));
    /* A slow machine may have no plan yet, and then gets longer. */
    for (gulong wait = G_USEC_PER_SEC / 4;; wait *= 2) {
        g_autoptr(GSubprocess) process = launch("solve net --time-limit 9999 -o plan.json");
        while (!catches_interrupt(process))
            g_usleep(1000);
        g_usleep(wait);
        g_subprocess_send_signal(process, SIGINT);
        g_assert_true(g_subprocess_communicate(process, NULL, NULL, NULL, NULL, NULL));
        g_assert_true(g_subprocess_get_if_exited(process));
        if (g_subprocess_get_exit_status(process) != 1)
            break;
    }
    expect("verify net plan.json", 0, "\n", NULL);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/cli/convert-solve-verify", test_convert_solve_verify);
    g_test_add_func("/cli/export", test_export);
    g_test_add_func("/cli/draw-and-assign", test_draw_and_assign);
    g_test_add_func("/cli/schedule-keys", test_schedule_keys);
    g_test_add_func("/cli/info-keys", test_info_keys);
    g_test_add_func("/cli/format-2", test_format_2);
    g_test_add_func("/cli/no-schedule", test_no_schedule);
    g_test_add_func("/cli/start-from", test_start_from);
    g_test_add_func("/cli/start-from-is-refused", test_start_from_is_refused);
    g_test_add_func("/cli/trace", test_trace);
    g_test_add_func("/cli/bad-input", test_bad_input);
    g_test_add_func("/cli/interrupt-writes-the-best", test_interrupt_writes_the_best);
    return g_test_run();
}
