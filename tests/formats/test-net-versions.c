/* What version 2 of the net file refuses, and what its keys are in a file of version 1. */
#include "import-cases.h"
#include "tpn-checker.h"
#include "tpn-features.h"
#include "tpn-fragment.h"
#include "tpn-net-file.h"
#include "tpn-pnml.h"
#include "tpn-schedule-file.h"

#define NET(version, members, place, transition, arcs)                                             \
    "{'format': 'tokenplan-net', 'version': " #version ",\n" members "'places': [{'id': 'p'" place \
    "}],\n"                                                                                        \
    "'transitions': [{'id': 't', " transition "}],\n'arcs': [" arcs "]}"
#define WITH(members) NET(2, members ", ", "", "'duration': 1", "")
#define CALENDAR(members) WITH("'calendars': [{'id': 'c', " members "}]")
#define SHIFT(members) CALENDAR("'period': 24, 'shifts': [\n{" members "}]")
#define PLACE(members) NET(2, "", ", " members, "'duration': 1", "")
#define FIXED(members) WITH("'now': 5, 'fixed': [\n{'transition': 't', " members "}]")

static TpnNet *read_quoted(const char *text, GError **error)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return test_read(json, NULL, NULL, error);
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {SHIFT("'from': 6, 'to': 31"),
         "in:3: calendar “c”: shift: it runs from 6 to 31, which is longer than the period of 24"},
        {SHIFT("'from': 6, 'to': 6"),
         "in:3: calendar “c”: shift: it runs from 6 to 6, but must end"},
        {SHIFT("'from': 22, 'to': 6"), "for a night shift"},
        {SHIFT("'from': 6"), "shift: the key “to” is missing"},
        {SHIFT("'from': 6, 'to': 7, 'away': -1"), "“away” must be 0 or more"},
        {CALENDAR("'shifts': [{'from': 1, 'to': 2}]"),
         "in:2: calendar “c”: it has “shifts”, but no"},
        {CALENDAR("'period': 24"), "in:2: calendar “c”: it has a “period”, but no “shifts”"},
        {CALENDAR("'period': 0, 'shifts': []"), "“period” must be 1 or more"},
        {WITH("'calendars': [{'id': 'c'},\n{'id': 'c'}]"),
         "in:3: calendar “c”: the id is repeated"},
        {WITH("'calendars': [{}]"), "calendar: the key “id” is missing"},
        {PLACE("'calendar': 'x'"), "in:2: place “p”: there is no calendar “x”"},
        {PLACE("'exceptions': [{'from': 5, 'to': 4}]"),
         "in:2: place “p”: exception: it ends at 4, before it begins at 5"},
        {PLACE("'exceptions': [{'from': 1, 'to': 4, 'open': true, 'away': 0}]"),
         "both “open” and “away”"},
        {PLACE("'exceptions': {'from': 1, 'to': 4}"), "“exceptions” must be a list"},
        {PLACE("'resource': 7"), "“resource” must be a string"},
        {FIXED("'start': 5, 'end': 5"),
         "in:3: fixed firing: the record of “t” starts at 5, but must"},
        {FIXED("'start': 6, 'left': 1"), "must start before “now”, which is 5"},
        {FIXED("'start': 1, 'end': 6"), "ends at 6, after “now”"},
        {FIXED("'start': 3, 'end': 2"), "ends at 2, before it starts at 3"},
        {FIXED("'start': 1, 'end': 2, 'left': 1"), "both “end” and “left”"},
        {FIXED("'end': 2"), "the key “start” is missing"},
        {WITH("'fixed': [{'transition': 'p', 'start': 1}]"),
         "in:2: fixed firing: there is no transition “p”"},
        {WITH("'entities': [{'id': 'J', 'notes': 'rush'}]"),
         "entity “J”: “notes” must be an object"},
        {WITH("'entities': [{'id': 'J', 'notes': {'lot': 3}}]"), "the note “lot” must be a string"},
        {WITH("'entities': [{'id': 'J', 'notes': {'a': '', 'a': ''}}]"), "the key “a” is repeated"},
        {NET(2, "", "", "'duration': 1, 'pauses': 1", ""), "“pauses” must be true or false"},
        {NET(2, "", "", "'duration': 1", "{'from': 't', 'to': 'p', 'kind': 'read'}"),
         "in:4: arc: it runs from the transition “t”"},
        {NET(2, "", "", "'duration': 1", "{'from': 'p', 'to': 't', 'kind': 'reset'}"),
         "one of ordinary, read, inhibitor"},
        {NET(1, "", "", "'duration': 0", ""), "an instant transition needs version 2"},
        {NET(1, "'objective': 'late-jobs', ", "", "'duration': 1", ""),
         "in:2: the objective “late-jobs” needs version 2"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_quoted(cases[c][0], &error));
        assert_contains(error->message, cases[c][1]);
    }
}

static void test_odd_but_meaningful(void)
{
    static const char *const cases[] = {
        SHIFT("'from': 6, 'to': 30"),
        SHIFT("'from': 30, 'to': 31"),
        SHIFT("'from': -2, 'to': 6"),
        CALENDAR("'period': 24, 'shifts': []"),
        CALENDAR("'shifts': []"),
        PLACE(
            "'exceptions': [{'from': 4, 'to': 4}, {'from': 1, 'to': 2, 'open': false, 'away': 1}]"),
        FIXED("'start': 4, 'end': 4"),
        FIXED("'start': 4, 'left': 0"),
        FIXED("'start': 1"),
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TpnNet) net = read_quoted(cases[c], &error);
        g_assert_no_error(error);
        g_assert_cmpuint(tpn_net_format_version(net), ==, 2);
    }
}

static void test_nothing_new_is_version_1(void)
{
    g_autoptr(TpnNet) net =
        read_quoted(NET(2, "'now': 0, 'fixed': [], ", ", 'resource': 'M'",
                        "'duration': 1, 'parallel': 1, 'notes': {'a': 'b'}", ""),
                    NULL);
    g_assert_cmpuint(net->version_read, ==, 2);
    g_autoptr(GString) saved = tpn_net_file_write(net);
    assert_contains(saved->str, "\"version\": 1");
    g_autoptr(TpnNet) again = test_read(saved->str, NULL, NULL, NULL);
    g_assert_cmpstr(tpn_net_place(again, 0)->resource, ==, "M");
    g_assert_cmpuint(tpn_list_length(tpn_net_transition(again, 0)->notes), ==, 1);
}

static TpnNet *load_sleeping_keys(void)
{
    g_autofree char *path = test_project_path("tests/data/release-1/sleeping-keys.tpn.json");
    return test_load(path);
}

static TpnNet *reopen(const TpnNet *net, GString *(*write)(const TpnNet *))
{
    g_autoptr(GString) text = write(net);
    g_autoptr(GError) error = NULL;
    TpnNet *again = test_read(text->str, NULL, NULL, &error);
    g_assert_no_error(error);
    return again;
}

static void test_raising_wakes_nothing(gconstpointer is_pnml)
{
    g_autoptr(TpnNet) net = load_sleeping_keys();
    g_assert_cmpuint(tpn_net_features(net, TPN_OBJECTIVE_OF_NET), ==, 0);
    tpn_net_transition(net, 0)->parallel = 2;
    g_autoptr(TpnNet) raised = reopen(net, is_pnml != NULL ? tpn_pnml_write : tpn_net_file_write);
    g_assert_cmpuint(raised->version_read, ==, 2);
    g_assert_cmpuint(tpn_net_features(raised, TPN_OBJECTIVE_OF_NET), ==, TPN_FEATURE_PARALLEL);
    g_assert_null(raised->calendars);
    g_assert_false(tpn_net_transition(raised, 0)->pauses);
    g_assert_cmpuint(raised->schedules->len, ==, 2);
    for (guint s = 0; s < raised->schedules->len; s++)
        g_assert_true(tpn_check_schedule(raised, raised->schedules->pdata[s], NULL, NULL));

    tpn_net_transition(raised, 0)->parallel = 1;
    g_autoptr(GString) lowered = tpn_net_file_write(raised);
    static const char *const kept[] = {
        "\"now\": 40",        "\"v1:now\": \"taken\"", "\"parallel\": \"yes\", \"pauses\": true",
        "\"kind\": \"belt\"", "\"notes\": \"rush\"",   "\"resource\": \"A\", \"resource\": \"B\"",
        "\"end\": 99"};
    for (gsize k = 0; k < G_N_ELEMENTS(kept); k++)
        assert_contains(lowered->str, kept[k]);
}

static void test_pasting_wakes_nothing(void)
{
    g_autoptr(TpnNet) source = load_sleeping_keys();
    tpn_net_transition(source, 0)->duration = 0;
    g_autoptr(GString) clipboard = tpn_net_file_write(source);
    g_autoptr(TpnNet) fragment = tpn_fragment_from_text(clipboard->str, NULL);
    g_autoptr(TpnNet) net = tpn_net_new();
    tpn_selection_free(tpn_paste(net, fragment, (TpnPoint){0}));
    g_autoptr(TpnNet) again = reopen(net, tpn_net_file_write);
    g_assert_cmpuint(tpn_net_features(again, TPN_OBJECTIVE_OF_NET), ==, TPN_FEATURE_INSTANT);
    assert_contains(tpn_net_arc(again, 0)->extra, "\"kind\": \"inhibitor\"");
}

static void test_notes_beside_unreadable_ones(void)
{
    g_autoptr(TpnNet) net = load_sleeping_keys();
    g_assert_cmpuint(tpn_list_length(tpn_net_entity(net, 0)->notes), ==, 1);
    g_assert_cmpstr(tpn_net_place(net, 2)->resource, ==, "Saw");
    g_assert_null(tpn_net_entity(net, 1)->notes);
    *(TpnNote *)tpn_list_add(&tpn_note_schema, &tpn_net_entity(net, 1)->notes) =
        (TpnNote){g_strdup("a"), g_strdup("b")};
    g_autoptr(GString) saved = tpn_net_file_write(net);
    assert_contains(saved->str, "\"Shaft\", \"notes\": {\"a\": \"b\"}, \"v1:notes\": \"rush\"}");
    g_assert_cmpuint(tpn_net_format_version(net), ==, 1);
}

static gboolean verifies(const TpnNet *net, const char *end)
{
    g_autofree char *text =
        g_strdup_printf("{\"firings\": [{\"transition\": \"t\", \"start\": 0, \"end\": %s}]}", end);
    g_autoptr(TpnSource) source = tpn_source_new("in", text, strlen(text), NULL);
    g_autoptr(TpnSchedule) schedule = tpn_schedule_file_read(source, net, NULL);
    return schedule != NULL && tpn_check_schedule(net, schedule, NULL, NULL);
}

static void test_ends_count_from_version_2(void)
{
    g_autoptr(TpnNet) first = read_quoted(NET(1, "", "", "'duration': 3", ""), NULL);
    g_autoptr(TpnNet) second = read_quoted(NET(2, "", "", "'duration': 3", ""), NULL);
    g_assert_true(verifies(first, "4") && verifies(first, "\"06:03\"") && verifies(first, "1e30"));
    g_assert_true(verifies(second, "3") && verifies(second, "null"));
    g_assert_false(verifies(second, "4") || verifies(second, "\"06:03\""));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/net-versions/refusals", test_refusals);
    g_test_add_func("/net-versions/odd-but-meaningful", test_odd_but_meaningful);
    g_test_add_func("/net-versions/nothing-new-is-version-1", test_nothing_new_is_version_1);
    g_test_add_data_func("/net-versions/raising-wakes-nothing/net", NULL,
                         test_raising_wakes_nothing);
    g_test_add_data_func("/net-versions/raising-wakes-nothing/pnml", "",
                         test_raising_wakes_nothing);
    g_test_add_func("/net-versions/pasting-wakes-nothing", test_pasting_wakes_nothing);
    g_test_add_func("/net-versions/notes-beside-unreadable-ones",
                    test_notes_beside_unreadable_ones);
    g_test_add_func("/net-versions/ends-count-from-version-2", test_ends_count_from_version_2);
    return g_test_run();
}
