/* Every member of the schema comes back from the net file and from PNML. */
#include "test-support.h"
#include "tpn-features.h"
#include "tpn-net-file.h"
#include "tpn-pnml.h"

#define TRIALS 200

static void assert_same(const TpnNet *a, const TpnNet *b)
{
    g_assert_true(tpn_record_equal(&tpn_settings_schema, a, b));
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        g_assert_true(tpn_list_equal(tpn_element_schema(kind), tpn_net_elements(a, kind),
                                     tpn_net_elements(b, kind)));
    /* Comparing leaves the indices out. */
    for (guint t = 0; t < a->transitions->len; t++)
        g_assert_cmpuint(tpn_net_transition(a, t)->entity, ==, tpn_net_transition(b, t)->entity);
    for (guint i = 0; i < a->arcs->len; i++) {
        g_assert_cmpuint(tpn_net_arc(a, i)->place, ==, tpn_net_arc(b, i)->place);
        g_assert_cmpuint(tpn_net_arc(a, i)->transition, ==, tpn_net_arc(b, i)->transition);
    }
}

static void assert_survives(const TpnNet *net)
{
    GString *(*const writers[])(const TpnNet *) = {tpn_net_file_write, tpn_pnml_write};
    for (gsize w = 0; w < G_N_ELEMENTS(writers); w++) {
        g_autoptr(GString) text = writers[w](net);
        g_autoptr(GError) error = NULL;
        g_autoptr(TpnNet) again = test_read(text->str, NULL, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpuint(again->version_read, ==, tpn_net_format_version(net));
        assert_same(net, again);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): lists nest no deeper than the schema does */
static void note_members(GHashTable *is_set, const TpnSchema *schema, gconstpointer record)
{
    g_autofree gpointer plain = g_malloc0(schema->size);
    tpn_record_init(schema, plain);
    for (const TpnMember *member = schema->members; member < schema->members + schema->n_members;
         member++) {
        gboolean differs =
            member->type == TPN_MEMBER_INDEX
                ? TPN_MEMBER_OF(guint, record, member) != TPN_MEMBER_OF(guint, plain, member)
                : !tpn_record_equal(&(TpnSchema){schema->size, member, 1}, record, plain);
        if (differs || !g_hash_table_contains(is_set, member))
            g_hash_table_insert(is_set, (gpointer)member, GINT_TO_POINTER(differs));
        const GArray *list = member->items != NULL ? TPN_MEMBER_OF(GArray *, record, member) : NULL;
        for (guint i = 0; list != NULL && i < list->len; i++)
            note_members(is_set, member->items, tpn_element_at(list, i));
    }
}

/* A new member fails this until one of the files sets it, and it is read and written. */
static void test_every_member(void)
{
    static const char *const files[] = {"tests/data/every-key.tpn.json",
                                        "tests/data/every-key-2.tpn.json",
                                        "tests/data/with-tables.tpn.json"};
    g_autoptr(GHashTable) is_set = g_hash_table_new(NULL, NULL);
    for (gsize f = 0; f < G_N_ELEMENTS(files); f++) {
        g_autofree char *path = test_project_path(files[f]);
        g_autoptr(TpnNet) net = test_load(path);
        assert_survives(net);
        note_members(is_set, &tpn_settings_schema, net);
        for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
            for (guint i = 0; i < tpn_net_elements(net, kind)->len; i++)
                note_members(is_set, tpn_element_schema(kind),
                             tpn_element_at(tpn_net_elements(net, kind), i));
    }
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, is_set);
    for (gpointer key, value; g_hash_table_iter_next(&iterator, &key, &value);) {
        const TpnMember *member = key;
        if (value == NULL)
            g_test_fail_printf("no file sets “%s”, at offset %zu",
                               member->key != NULL ? member->key : "", member->offset);
    }
}

static int below(GRand *random, int end)
{
    return g_rand_int_range(random, 0, end);
}

static char *random_text(GRand *random)
{
    static const char *const pieces[] = {"a",   " ", "\"", "\\", "\n",           "\x01", "<&>",
                                         "]]>", "ä", "旋", "😀",  "\xef\xbf\xbf", "/*",   "v1:"};
    GString *text = g_string_new(NULL);
    for (int count = below(random, 4); count > 0; count--)
        g_string_append(text, pieces[below(random, G_N_ELEMENTS(pieces))]);
    return g_string_free(text, FALSE);
}

static void add_notes(GRand *random, GArray **notes)
{
    for (int count = below(random, 3); count > 0; count--) {
        g_autofree char *key = random_text(random);
        *(TpnNote *)tpn_list_add(&tpn_note_schema, notes) =
            (TpnNote){g_strdup_printf("%s%d", key, count), random_text(random)};
    }
}

static void add_exceptions(GRand *random, GArray **exceptions)
{
    for (int count = below(random, 3); count > 0; count--) {
        TpnException *exception = tpn_list_add(&tpn_exception_schema, exceptions);
        exception->from = below(random, 50) - 5;
        exception->to = exception->from + below(random, 9);
        exception->open = below(random, 3) == 0;
        exception->away = exception->open || below(random, 2) ? TPN_UNSET : below(random, 3);
        exception->name = below(random, 2) ? random_text(random) : NULL;
    }
}

static void add_calendar(GRand *random, TpnNet *net)
{
    TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &net->calendars);
    calendar->id = g_strdup_printf("c\"%u", net->calendars->len);
    calendar->period = below(random, 4) ? 1 + below(random, 30) : TPN_UNSET;
    for (int count = calendar->period > 0 ? below(random, 3) : 0; count > 0; count--) {
        gint64 from = below(random, 30);
        *(TpnShift *)tpn_list_add(&tpn_shift_schema, &calendar->shifts) =
            (TpnShift){from, from + 1 + below(random, (int)calendar->period), below(random, 2)};
    }
    add_exceptions(random, &calendar->exceptions);
}

static void vary_transition(GRand *random, TpnTransition *transition, gint64 now)
{
    transition->duration = below(random, 3);
    transition->parallel = below(random, 3);
    transition->pauses = below(random, 2);
    for (int count = below(random, 3); count > 0; count--) {
        TpnFixed *fixed = tpn_list_add(&tpn_fixed_schema, &transition->fixed);
        fixed->start = below(random, 20);
        if (fixed->start < now && below(random, 2))
            fixed->end = fixed->start + below(random, (int)(now - fixed->start) + 1);
        else if (fixed->start < now)
            fixed->left = below(random, 4);
    }
}

static void use_version_2(GRand *random, TpnNet *net)
{
    net->now = below(random, 15);
    net->objective = below(random, (int)g_strv_length((char **)tpn_objective_names));
    for (int count = 1 + below(random, 2); count > 0; count--)
        add_calendar(random, net);
    for (guint n = 0; n < net->places->len + net->transitions->len; n++) {
        tpn_net_node(net, n)->calendar = below(random, 2) ? g_strdup("c\"1") : NULL;
        add_exceptions(random, &tpn_net_node(net, n)->exceptions);
    }
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        vary_transition(random, transition, net->now);
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        arc->kind = arc->direction == TPN_ARC_TAKES ? below(random, 3) : TPN_ARC_ORDINARY;
}

static void test_random_nets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(12);
    for (int trial = 0; trial < TRIALS; trial++) {
        /* The last is long enough to be read in many batches. */
        g_autoptr(TpnNet) net = trial + 1 < TRIALS
                                    ? test_random_net(random, 1 + below(random, 3), 20)
                                    : test_flow_shop(1, 40, 10, 1);
        g_free(net->name);
        net->name = random_text(random);
        TPN_EACH_IN (TpnEntity, entity, net->entities)
            add_notes(random, &entity->notes);
        TPN_EACH_IN (TpnTransition, transition, net->transitions)
            add_notes(random, &transition->notes);
        TPN_EACH_IN (TpnPlace, place, net->places)
            place->resource = below(random, 2) ? random_text(random) : NULL;
        g_assert_cmpuint(tpn_net_format_version(net), ==, 1);
        assert_survives(net);
        use_version_2(random, net);
        assert_survives(net);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/round-trips/every-member", test_every_member);
    g_test_add_func("/round-trips/random-nets", test_random_nets);
    return g_test_run();
}
