#include "test-support.h"
#include "tpn-net-file.h"

#define HEAD "{'format': 'tokenplan-net', 'version': 1,\n"
#define NET(places, transitions, arcs)                                                             \
    HEAD "'places': [" places "],\n'transitions': [" transitions "],\n'arcs': [" arcs "]}"
#define WITH(members) HEAD members ", 'places': [], 'transitions': [], 'arcs': []}"

static char *every_key(void)
{
    g_autofree char *path = test_project_path("tests/data/every-key.tpn.json");
    return test_file_text(path);
}

static TpnNet *read_quoted(const char *text, GError **error)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return test_read(json, NULL, NULL, error);
}

static void assert_refused(const char *text, TpnError code, const char *message)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(read_quoted(text, &error));
    assert_contains(error->message, message);
    g_assert_error(error, TPN_ERROR, (int)code);
}

static void test_version_1_survives_a_save(void)
{
    g_autofree char *text = every_key();
    g_autofree char *warnings = NULL;
    g_autoptr(TpnNet) net = test_read(text, NULL, &warnings, NULL);
    g_assert_cmpstr(net->name, ==, "Säge \"旋盤\" \\ <b>&\n😀");
    g_assert_cmpint(tpn_net_entity(net, 0)->due, ==, -2);
    g_assert_cmpint(tpn_net_arc(net, 0)->weight, ==, 2);
    assert_contains(warnings, "in:8: net: the key “author” is unknown");
    assert_contains(warnings, "firing: the key “pinned” is unknown");
    g_autoptr(TpnNet) copy = tpn_net_copy(net);
    g_autoptr(GString) saved = tpn_net_file_write(copy);
    g_assert_cmpstr(saved->str, ==, text);
}

static void test_defaults_and_spellings(void)
{
    g_autoptr(TpnNet) net = read_quoted(
        NET("{'\\u0069d': '\\ud83d\\ude00\\/', 'target': null}, {'id': 'b', 'tokens': 2.0}",
            "{'id': 't', 'duration': 1e3}", "{'to': 't', 'from': 'b'}"),
        NULL);
    g_assert_cmpstr(net->name, ==, "in");
    g_assert_cmpint(net->objective, ==, TPN_OBJECTIVE_TOTAL_COMPLETION);
    g_assert_cmpstr(tpn_net_place(net, 0)->node.id, ==, "😀/");
    g_assert_cmpint(tpn_net_place(net, 0)->target, ==, TPN_UNSET);
    g_assert_cmpint(tpn_net_place(net, 1)->tokens, ==, 2);
    g_assert_cmpint(tpn_net_transition(net, 0)->duration, ==, 1000);
    g_assert_cmpint(tpn_net_arc(net, 0)->weight, ==, 1);
}

static void test_malformed(void)
{
    static const char *const cases[][2] = {
        {NET("{'id': 'p'}", "", "{'from': 'p', 'to': 'ghost'}"),
         "in:4: arc: it runs from “p” to “ghost”, but there is no place or transition “ghost”"},
        {NET("{'id': 'p'}, {'id': 'q'}", "", "{'from': 'p', 'to': 'q'}"), "joins two places"},
        {NET("{'id': 'p'}", "{'id': 'p', 'duration': 1}", ""),
         "in:3: transition “p”: the id is repeated"},
        {WITH("'entities': [{'id': 'J'}, {'id': 'J'}]"), "entity “J”: the id is repeated"},
        {NET("{'id': ''}", "", ""), "“id” must not be empty"},
        {NET("{'id': 7}", "", ""), "“id” must be a string in quotes, not 7"},
        {NET("7", "", ""), "place: expected an object in braces, not 7"},
        {NET("{'id': 'p', 'tokens': -1}", "", ""), "place “p”: “tokens” must be 0 or more, not -1"},
        {NET("{'id': 'p', 'tokens': 1.5}", "", ""), "must be a whole number, not 1.5"},
        {NET("{'id': 'p', 'tokens': '1'}", "", ""), "must be a whole number"},
        {NET("{'id': 'p', 'tokens': 1, 'tokens': 2}", "", ""), "the key “tokens” is repeated"},
        {NET("{'id': 'p', 'x': 1}", "", ""), "the key “y” is missing"},
        {NET("{'id': 'p', 'floor': [1]}", "", ""), "“floor” must be given as [x, y]"},
        {NET("{'id': 'a\\u0000b'}", "", ""), "cannot hold the character \\u0000"},
        {NET("{'id': '\\ud800'}", "", ""), "the escape of a character"},
        {NET("{'id': 'p', 'tokens': 0x10}", "", ""), "in:2: not valid JSON"},
        {NET("{'id': 'p', 'floor': [1 2]}", "", ""), "expected a comma"},
        {NET("{'id': 'p'},", "", ""), "in:2: not valid JSON: expected a value"},
        {NET("", "{'id': 't'}", ""), "transition “t”: the key “duration” is missing"},
        {NET("", "{'id': 't', 'duration': 0}", ""), "“duration” must be 1 or more"},
        {NET("", "{'id': 't', 'duration': 1, 'entity': 'J'}", ""), "there is no entity “J”"},
        {NET("", "", "") " x", "expected the end of the file"},
        {WITH("'objective': 'speed'"),
         "must be one of makespan, total-completion, total-tardiness"},
        {WITH("'time': {'step': 0}"), "“step” must be above 0"},
        {WITH("'time': {'origin': '2027-02-30'}"), "“origin” must be a date"},

        {HEAD "'places': []}", "the key “transitions” is missing"},
        {"{'format': 'tokenplan-schedule', 'version': 1}", "but “tokenplan-net” is needed"},
        {" \n", "the file is empty"},
        {"Dear planner,", "the format is unknown"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++)
        assert_refused(cases[c][0], TPN_ERROR_INVALID, cases[c][1]);
}

static void test_cut_short_anywhere(void)
{
    g_autofree char *text = every_key();
    for (gsize length = 1; length < strlen(text) - 1; length++) {
        g_autofree char *start = g_strndup(text, length);
        assert_refused(start, TPN_ERROR_INVALID, "cut short");
    }
}

static void test_newer_version(void)
{
    assert_refused("{'places': 'changed', 'format': 'tokenplan-net', 'version': 3}",
                   TPN_ERROR_VERSION, "version 3 of the format is newer");
}

static void test_malformed_schedule_is_kept(void)
{
    static const char *const cases[][3] = {
        {"[{'firings': [{'start': 1}]}]", "in:2: firing: the key “transition” is missing",
         "{'start': 1}"},
        {"[{'status': 'fine', 'firings': []}]", "“status” must be one of", "'status': 'fine'"},
        {"[{'name': 7, 'firings': []}]", "“name” must be a string", "'name': 7"},
        {"[{'name': 'a', 'name': 'b'}]", "the key “name” is repeated",
         "'name': 'a',\n      'name': 'b'"},
        {"[{'version': 2, 'steps': 'new'}]", "version 2 of the format is newer", "'steps': 'new'"},
        {"[12345]", "expected an object in braces", "12345"},
        {"'Monday'", "“schedules” must be a list", "'Monday'"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *text =
            g_strdelimit(g_strdup_printf(WITH("'schedules': %s"), cases[c][0]), "'", '"');
        g_autofree char *warnings = NULL;
        g_autoptr(TpnNet) net = test_read(text, NULL, &warnings, NULL);
        assert_contains(warnings, cases[c][1]);
        assert_contains(warnings, "the schedule is kept, but cannot be shown");
        g_assert_false(tpn_schedule_has_plan(net->schedules->pdata[0]));

        g_autoptr(GString) saved = tpn_net_file_write(net);
        g_autofree char *kept = g_strdelimit(g_strdup(cases[c][2]), "'", '"');
        assert_contains(saved->str, kept);
        g_autoptr(TpnNet) reopened = test_read(saved->str, NULL, NULL, NULL);
        g_autoptr(GString) saved_again = tpn_net_file_write(reopened);
        g_assert_cmpstr(saved_again->str, ==, saved->str);
    }
}

static void test_malformed_schedule_among_others(void)
{
    g_autoptr(TpnNet) net = read_quoted(WITH("'schedules': [{'value': 'low', 'name': 'Monday'}, "
                                             "{'name': 'Tuesday', 'firings': []}]"),
                                        NULL);
    g_assert_cmpuint(net->schedules->len, ==, 2);
    g_assert_true(tpn_schedule_has_plan(net->schedules->pdata[1]));

    TpnSchedule *renamed = tpn_schedule_copy(net->schedules->pdata[0]);
    g_assert_cmpstr(renamed->name, ==, "Monday");
    g_free(renamed->name);
    renamed->name = g_strdup("Broken");
    g_ptr_array_remove_index(net->schedules, 0);
    g_ptr_array_add(net->schedules, renamed);
    g_autoptr(GString) saved = tpn_net_file_write(net);
    assert_contains(saved->str, "\"name\": \"Broken\",\n      \"value\": \"low\"\n");
}

static char *repeat(const char *before, const char *item, int count, const char *after)
{
    GString *text = g_string_new(before);
    for (int i = 0; i < count; i++)
        g_string_append(text, item);
    return g_string_free(g_string_append(text, after), FALSE);
}

/* Many batches, and one item too large for any. */
static void test_lines_in_long_lists(void)
{
    g_autofree char *bends =
        repeat("{'from': 'p', 'to': 't', 'points': [", "[1, 2], ", 2000, "[3, 4]]},\n");
    g_autofree char *head = g_strconcat(
        HEAD "'places': [{'id': 'p'}], 'transitions': [{'id': 't', 'duration': 1}], 'arcs': [",
        bends, NULL);
    g_autofree char *faulty = repeat(head, "{'from': 't', 'to': 'p'},\n", 5000,
                                     "{'from': 't', 'to': 'p',\n'weight': 0}]}");
    assert_refused(faulty, TPN_ERROR_INVALID, "in:5004: arc: “weight” must be 1 or more, not 0");
    g_autofree char *sound = repeat(head, "{'from': 't', 'to': 'p'},\n", 5000,
                                    "{'from': 't', 'to': 'p', 'weight': 7}]}");
    g_autoptr(TpnNet) net = read_quoted(sound, NULL);
    g_assert_cmpuint(net->arcs->len, ==, 5002);
    g_assert_cmpfloat(g_array_index(tpn_net_arc(net, 0)->bends, TpnPoint, 2000).y, ==, 4);
    g_assert_cmpint(tpn_net_arc(net, 5001)->weight, ==, 7);
}

static void test_limits(void)
{
    assert_refused(WITH("'horizon': 1000000001"), TPN_ERROR_LIMIT, "past the limit of 1000000000");
    assert_refused(WITH("'horizon': 18446744073709551617"), TPN_ERROR_LIMIT, "past the limit");
    assert_refused(NET("{'id': 'p', 'x': 18446744073709551617, 'y': 0}", "", ""), TPN_ERROR_LIMIT,
                   "past the limit");
    assert_refused(NET("{'id': 'p', 'x': 1e999, 'y': 0}", "", ""), TPN_ERROR_LIMIT,
                   "past the limit");
    assert_refused(WITH("'schedules': [{'firings': [{'transition': 't', 'start': 1e16}]}]"),
                   TPN_ERROR_LIMIT, "past the limit");
    g_autofree char *deep = repeat(HEAD "'x': ", "[", 100000, "");
    assert_refused(deep, TPN_ERROR_LIMIT, "depth limit of 64");
    g_autofree char *nodes =
        repeat(HEAD "'arcs': [], 'transitions': [], 'places': [", "0,", TPN_MAX_NODES, "0]}");
    assert_refused(nodes, TPN_ERROR_LIMIT, "the number of nodes is past the limit of 1000000");
    g_autofree char *arcs =
        repeat(HEAD "'places': [], 'transitions': [], 'arcs': [", "0,", TPN_MAX_ARCS, "0]}");
    assert_refused(arcs, TPN_ERROR_LIMIT, "past the limit of 4000000");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/net-file/version-1-survives-a-save", test_version_1_survives_a_save);
    g_test_add_func("/net-file/defaults-and-spellings", test_defaults_and_spellings);
    g_test_add_func("/net-file/malformed", test_malformed);
    g_test_add_func("/net-file/cut-short-anywhere", test_cut_short_anywhere);
    g_test_add_func("/net-file/newer-version", test_newer_version);
    g_test_add_func("/net-file/malformed-schedule-is-kept", test_malformed_schedule_is_kept);
    g_test_add_func("/net-file/malformed-schedule-among-others",
                    test_malformed_schedule_among_others);
    g_test_add_func("/net-file/lines-in-long-lists", test_lines_in_long_lists);
    g_test_add_func("/net-file/limits", test_limits);
    return g_test_run();
}
