#include "test-support.h"

#include "tpn-decomposition.h"
#include "tpn-shop.h"

#include <glib/gstdio.h>
#include <locale.h>

static char *scratch_folder;

static gint64 number(const char *text)
{
    return g_ascii_strtoll(text, NULL, 10);
}

static void set_field(char **words, const char *prefix, gint64 *field)
{
    for (; *words != NULL; words++)
        if (g_str_has_prefix(*words, prefix))
            *field = number(*words + strlen(prefix));
}

static guint place_named(TpnNet *net, const char *id)
{
    guint place = tpn_net_find_place(net, id);
    return place != TPN_NONE ? place : tpn_net_add_place(net, id);
}

static guint entity_named(TpnNet *net, const char *id)
{
    guint entity = tpn_net_find_entity(net, id);
    return entity != TPN_NONE || g_str_equal(id, "-") ? entity : tpn_net_add_entity(net, id);
}

static void add_transition(TpnNet *net, char **words)
{
    guint t = tpn_net_add_transition(net, words[1], number(words[2]), entity_named(net, words[3]));
    TpnArcDirection direction = TPN_ARC_TAKES;
    for (char **word = words + 4; *word != NULL; word++) {
        g_auto(GStrv) parts = g_strsplit(*word, "*", 2);
        TpnArcKind kind = **word == '?'   ? TPN_ARC_READ
                          : **word == '!' ? TPN_ARC_INHIBITOR
                                          : TPN_ARC_ORDINARY;
        if (g_str_equal(*word, ">"))
            direction = TPN_ARC_GIVES;
        else
            tpn_net_add_arc(net, place_named(net, parts[0] + (kind != TPN_ARC_ORDINARY)), t,
                            direction, parts[1] != NULL ? number(parts[1]) : 1)
                ->kind = kind;
    }
}

/* "2-5", or "2-5/1" with one token away. */
static void read_stretch(const char *text, gint64 *from, gint64 *to, gint64 *away)
{
    g_auto(GStrv) parts = g_strsplit_set(text, "-/", 3);
    *from = number(parts[0]);
    *to = number(parts[1]);
    *away = parts[2] != NULL ? number(parts[2]) : *away;
}

static void add_calendar(TpnNet *net, char **words)
{
    TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &net->calendars);
    calendar->id = g_strdup(words[1]);
    calendar->period = number(words[2]);
    for (char **word = words + 3; *word != NULL; word++) {
        TpnShift *shift = tpn_list_add(&tpn_shift_schema, &calendar->shifts);
        read_stretch(*word, &shift->from, &shift->to, &shift->away);
    }
}

static void set_hours(TpnNet *net, char **words)
{
    TpnNode *node = tpn_net_node(net, tpn_net_find_node(net, words[1]));
    node->calendar = g_str_equal(words[2], "-") ? NULL : g_strdup(words[2]);
    for (char **word = words + 3; *word != NULL; word++) {
        TpnException *exception = tpn_list_add(&tpn_exception_schema, &node->exceptions);
        exception->open = **word == '+';
        read_stretch(*word, &exception->from, &exception->to, &exception->away);
    }
}

static void set_step(TpnNet *net, char **words)
{
    TpnTransition *transition = tpn_net_transition(net, tpn_net_find_transition(net, words[1]));
    transition->pauses |= g_strv_contains((const char *const *)words, "pauses");
    set_field(words, "parallel=", &transition->parallel);
    if (!g_str_equal(words[0], "fixed"))
        return;
    TpnFixed *fixed = tpn_list_add(&tpn_fixed_schema, &transition->fixed);
    fixed->start = number(words[2]);
    set_field(words, "end=", &fixed->end);
    set_field(words, "left=", &fixed->left);
}

TpnNet *test_net(const char *sketch)
{
    TpnNet *net = tpn_net_new();
    g_auto(GStrv) statements = g_strsplit(sketch, ";", -1);
    for (char **statement = statements; *statement != NULL; statement++) {
        g_auto(GStrv) words = g_strsplit(g_strstrip(*statement), " ", -1);
        if (g_strcmp0(words[0], "net") == 0) {
            set_field(words, "horizon=", &net->horizon);
            set_field(words, "now=", &net->now);
        } else if (g_strcmp0(words[0], "calendar") == 0) {
            add_calendar(net, words);
        } else if (g_strcmp0(words[0], "hours") == 0) {
            set_hours(net, words);
        } else if (g_strcmp0(words[0], "step") == 0 || g_strcmp0(words[0], "fixed") == 0) {
            set_step(net, words);
        } else if (g_strcmp0(words[0], "entity") == 0) {
            TpnEntity *entity = tpn_net_entity(net, entity_named(net, words[1]));
            set_field(words, "due=", &entity->due);
            set_field(words, "release=", &entity->release);
            set_field(words, "weight=", &entity->weight);
        } else if (g_strcmp0(words[0], "place") == 0) {
            TpnPlace *place = tpn_net_place(net, place_named(net, words[1]));
            set_field(words, "tokens=", &place->tokens);
            set_field(words, "target=", &place->target);
        } else if (words[0] != NULL) {
            g_assert_cmpstr(words[0], ==, "fire");
            add_transition(net, words);
        }
    }
    return net;
}

TpnSchedule *test_schedule(const char *sketch)
{
    TpnSchedule *schedule = tpn_schedule_new(TPN_STATUS_FEASIBLE, TPN_OBJECTIVE_OF_NET);
    g_auto(GStrv) words = g_strsplit_set(sketch, " @", -1);
    for (char **word = words; *word != NULL; word += 2)
        tpn_schedule_add_firing(schedule, word[0], number(word[1]));
    return schedule;
}

static gboolean one_in(GRand *random, int count)
{
    return g_rand_int_range(random, 0, count) == 0;
}

static void add_random_entity(TpnNet *net, GRand *random, int n_shared)
{
    g_autofree char *name = g_strdup_printf("E%u", net->entities->len);
    guint e = tpn_net_add_entity(net, name);
    tpn_net_entity(net, e)->release = one_in(random, 3) ? g_rand_int_range(random, 1, 3) : 0;
    tpn_net_entity(net, e)->due = one_in(random, 4) ? TPN_UNSET : g_rand_int_range(random, 0, 5);
    tpn_net_entity(net, e)->weight = g_rand_int_range(random, 0, 4);
    guint first = net->places->len;
    int n_places = g_rand_int_range(random, 2, 4);
    for (int p = 0; p < n_places; p++) {
        g_autofree char *id = g_strdup_printf("%s.p%d", name, p);
        tpn_net_add_place(net, id);
    }
    gint64 tokens = 1 + one_in(random, 4);
    tpn_net_place(net, first)->tokens = tokens;
    tpn_net_place(net, first + n_places - 1)->target = one_in(random, 8) ? 0 : tokens;

    for (int step = 0; step < n_places; step++) {
        g_autofree char *id = g_strdup_printf("%s.t%d", name, step);
        guint t = tpn_net_add_transition(net, id, g_rand_int_range(random, 1, 4), e);
        gboolean is_on_route = step + 1 < n_places;
        if (is_on_route || !one_in(random, 6))
            tpn_net_add_arc(net,
                            first + (is_on_route ? step : g_rand_int_range(random, 0, n_places)), t,
                            TPN_ARC_TAKES, 1);
        tpn_net_add_arc(net,
                        first + (is_on_route ? step + 1 : g_rand_int_range(random, 0, n_places)), t,
                        TPN_ARC_GIVES, 1 + one_in(random, 10));
        guint shared = g_rand_int_range(random, 0, n_shared);
        gint64 weight = 1 + one_in(random, 6);
        if (!one_in(random, 4))
            tpn_net_add_arc(net, shared, t, TPN_ARC_TAKES, weight);
        if (!one_in(random, 4))
            tpn_net_add_arc(net, shared, t, TPN_ARC_GIVES, weight);
    }
}

TpnNet *test_random_net(GRand *random, int n_entities, int horizon)
{
    TpnNet *net = test_net("place R0; place R1");
    int n_shared = (int)net->places->len;
    net->horizon = horizon;
    net->objective = g_rand_int_range(random, 0, 3);
    for (int p = 0; p < n_shared; p++)
        tpn_net_place(net, p)->tokens = one_in(random, 6) ? 0 : g_rand_int_range(random, 1, 3);
    for (int e = 0; e < n_entities; e++)
        add_random_entity(net, random, n_shared);
    return net;
}

TpnNet *test_flow_shop(guint seed, int jobs, int machines, gint64 time_factor)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    TpnNet *net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_TOTAL_TARDINESS;
    g_autofree TpnOperation *route = g_new0(TpnOperation, machines);
    for (int m = 0; m < machines; m++) {
        g_autofree char *name = g_strdup_printf("M%d", m);
        route[m].machine = tpn_shop_add_machine(net, name);
    }
    for (int j = 0; j < jobs; j++) {
        g_autofree char *name = g_strdup_printf("J%d", j);
        guint job = tpn_net_add_entity(net, name);
        tpn_net_entity(net, job)->due =
            time_factor * g_rand_int_range(random, 10, 10 * (jobs + machines));
        for (int m = 0; m < machines; m++)
            route[m].duration = time_factor * g_rand_int_range(random, 1, 21);
        tpn_shop_add_route(net, job, route, machines, 1);
    }
    return net;
}

TpnNet *test_read(const char *text, const TpnReadOptions *options, char **warnings, GError **error)
{
    const TpnReadOptions defaults = TPN_READ_OPTIONS_INIT;
    g_autoptr(TpnSource) source = tpn_source_new("in", text, strlen(text), error);
    if (source == NULL)
        return NULL;
    TpnNet *net = tpn_read_net(source, options != NULL ? options : &defaults, NULL, error);
    g_ptr_array_add(source->warnings, NULL);
    if (warnings != NULL)
        *warnings = g_strjoinv("\n", (char **)source->warnings->pdata);
    return net;
}

char *test_file_text(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

TpnNet *test_load(const char *path)
{
    g_autofree char *text = test_file_text(path);
    g_autoptr(GError) error = NULL;
    TpnNet *net = test_read(text, NULL, NULL, &error);
    g_assert_no_error(error);
    return net;
}

char *test_project_path(const char *relative)
{
    return g_test_build_filename(G_TEST_DIST, "..", relative, NULL);
}

static void remove_folder(gpointer folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_assert_cmpint(g_remove(path), ==, 0);
    }
    g_assert_cmpint(g_rmdir(folder), ==, 0);
    g_clear_pointer(&scratch_folder, g_free);
}

const char *test_scratch_folder(void)
{
    if (scratch_folder == NULL) {
        scratch_folder = g_dir_make_tmp("tokenplan-test-XXXXXX", NULL);
        g_test_queue_destroy(remove_folder, scratch_folder);
    }
    return scratch_folder;
}

char *test_scratch_file(const char *name, const char *text)
{
    char *path = g_build_filename(test_scratch_folder(), name, NULL);
    if (text != NULL)
        g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

void test_init(int *argc, char ***argv)
{
    g_assert_nonnull(setlocale(LC_ALL, "C.UTF-8"));
    g_test_init(argc, argv, NULL);
}

void test_assert_contains(const char *text, const char *part, const char *file, int line)
{
    if (text == NULL || strstr(text, part) == NULL)
        g_error("%s:%d: expected “%s” in “%s”", file, line, part,
                text != NULL ? text : "(nothing)");
}
