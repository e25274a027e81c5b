#include "test-support.h"
#include "tpn-arrange.h"
#include "tpn-chains.h"
#include "tpn-conditions.h"
#include "tpn-entities.h"
#include "tpn-find.h"
#include "tpn-fragment.h"
#include "tpn-jobs.h"
#include "tpn-mends.h"
#include "tpn-revision.h"

#define ONE_JOB                                                                                    \
    "entity J1 due=9; place J1.in tokens=1; place M tokens=1; place J1.out target=1;"              \
    "fire J1.saw 3 J1 J1.in M > J1.mid M; fire J1.pack 2 J1 J1.mid > J1.out"

static TpnNet *placed_net(const char *sketch)
{
    TpnNet *net = test_net(sketch);
    for (guint n = 0; n < net->places->len + net->transitions->len; n++) {
        tpn_net_node(net, n)->placed = TRUE;
        tpn_net_node(net, n)->position = (TpnPoint){n * TPN_NEXT_COLUMN, 0};
    }
    return net;
}

static TpnSelection *select_ids(const TpnNet *net, const char *ids)
{
    g_auto(GStrv) list = g_strsplit(ids, " ", 0);
    TpnSelection *selection = tpn_selection_new();
    for (char **id = list; *id != NULL; id++)
        tpn_selection_add_node(selection, net, tpn_net_find_node(net, *id));
    return selection;
}

/* As "entity: inputs > outputs", in the order of the arcs. */
static void assert_step(const TpnNet *net, const char *id, const char *expected)
{
    guint t = tpn_net_find_transition(net, id);
    g_assert_cmpuint(t, !=, TPN_NONE);
    g_autoptr(GString) text = g_string_new(
        tpn_entity_label(tpn_net_entity_or_unnamed(net, tpn_net_transition(net, t)->entity)));
    for (TpnArcDirection direction = TPN_ARC_TAKES; direction <= TPN_ARC_GIVES; direction++) {
        g_string_append(text, direction == TPN_ARC_TAKES ? ":" : " >");
        for (guint a = 0; a < net->arcs->len; a++)
            if (tpn_net_arc(net, a)->transition == t && tpn_net_arc(net, a)->direction == direction)
                g_string_append_printf(text, " %s",
                                       tpn_net_node(net, tpn_net_arc(net, a)->place)->id);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void stroke(TpnNet *net, const char *from, const char *to, gboolean uses)
{
    tpn_draw_job_stroke(net, &(TpnStroke){tpn_net_find_node(net, from),
                                          to != NULL ? tpn_net_find_node(net, to) : TPN_NONE,
                                          uses,
                                          {0, 100},
                                          TPN_NONE});
}

static GArray *problems_of(const TpnNet *net)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    return tpn_find_problems(net, incidence);
}

static void test_a_drawn_chain_is_a_job(void)
{
    g_autoptr(TpnNet) net = tpn_net_new();
    tpn_add_node(net, TPN_NEW_PLACE, (TpnPoint){0}, TPN_NONE);
    stroke(net, "p1", NULL, FALSE);
    stroke(net, "t1", NULL, TRUE);
    stroke(net, "t1", NULL, FALSE);
    stroke(net, "p2", NULL, FALSE);
    stroke(net, "t2", NULL, FALSE);
    assert_step(net, "t1", "J1: p1 M1 > M1 p2");
    assert_step(net, "t2", "J1: p2 > p3");
    g_assert_cmpint(tpn_net_place(net, tpn_net_find_place(net, "p2"))->target, ==, TPN_UNSET);
    g_assert_cmpint(tpn_net_place(net, tpn_net_find_place(net, "p3"))->target, ==, 1);
    g_autoptr(GArray) problems = problems_of(net);
    g_assert_cmpuint(problems->len, ==, 0);
}

static void test_strokes(void)
{
    g_autoptr(TpnNet) net =
        placed_net(ONE_JOB "; fire u 1 - x > y; fire v 1 - y > z; fire w 1 - q > r");
    stroke(net, "J1.in", "J1.out", FALSE);
    assert_step(net, "t1", "J1: J1.in > J1.out");
    stroke(net, "M", "w", FALSE);
    stroke(net, "w", "M", FALSE);
    stroke(net, "w", "M", TRUE);
    assert_step(net, "w", "Unassigned: q M > r M");
    stroke(net, "J1.pack", "u", FALSE);
    assert_step(net, "u", "J1: x p1 > y");
    assert_step(net, "v", "J1: y > z");
    g_assert_false(tpn_stroke_is_possible(net, &(TpnStroke){0, 0}));
    g_assert_false(tpn_stroke_is_possible(net, &(TpnStroke){0, 1, TRUE}));
}

static void test_delete_leaves_no_arc(void)
{
    g_autoptr(TpnNet) net = placed_net(ONE_JOB);
    g_autoptr(TpnSelection) selection = select_ids(net, "J1.in J1.pack");
    tpn_delete(net, selection);
    g_assert_cmpuint(net->arcs->len, ==, 3);
    assert_step(net, "J1.saw", "J1: M > J1.mid M");
}

static void test_duplicate_entity(void)
{
    g_autoptr(TpnNet) net =
        placed_net(ONE_JOB "; place crane tokens=1; fire J1.up 1 J1 J1.mid crane > J1.air;"
                           "fire J1.down 1 J1 J1.air > J1.out crane");
    g_assert_true(tpn_duplicate_entity(net, 0, 2, NULL));
    assert_step(net, "J3.saw", "J3: J3.in M > J3.mid M");
    assert_step(net, "J2.down", "J2: J2.air > J2.out crane");
    g_assert_cmpint(tpn_net_entity(net, 2)->due, ==, 9);
    g_assert_cmpfloat(tpn_net_node(net, tpn_net_find_node(net, "J3.saw"))->position.y, ==,
                      2 * TPN_NEXT_ROW);

    g_autoptr(GError) error = NULL;
    g_assert_false(tpn_duplicate_entity(net, 0, G_MAXINT, &error));
    assert_contains(error->message, "past the limit");
    g_assert_cmpuint(net->entities->len, ==, 3);
}

static void test_round_trip_is_no_resource(void)
{
    g_autoptr(TpnNet) net = placed_net(
        "entity V; place home tokens=1; fire go 1 V home > away; fire back 1 V away > home");
    tpn_duplicate_entity(net, 0, 1, NULL);
    assert_step(net, "go2", "V2: home2 > away2");
}

static void paste(TpnNet *into, const TpnNet *fragment)
{
    tpn_selection_free(tpn_paste(into, fragment, tpn_fragment_find_room(into, fragment)));
}

static void test_paste(void)
{
    g_autoptr(TpnNet) net = placed_net(ONE_JOB);
    g_autoptr(TpnSelection) job = tpn_select_subnet(net, 0);
    g_autoptr(TpnSelection) part = select_ids(net, "J1.saw J1.mid");
    g_autoptr(TpnNet) whole = tpn_fragment_new(net, job);
    g_autoptr(TpnNet) piece = tpn_fragment_new(net, part);

    g_autoptr(TpnNet) other = tpn_net_new();
    paste(other, whole);
    paste(other, whole);
    assert_step(other, "J1.saw", "J1: J1.in M > J1.mid M");
    assert_step(other, "J2.saw", "J2: J2.in M > J2.mid M");

    tpn_delete(net, job);
    paste(net, whole);
    assert_step(net, "J1.saw", "J1: J1.in M > J1.mid M");
    paste(net, piece);
    assert_step(net, "J1.saw2", "J1: M > J1.mid2 M");
    g_assert_cmpuint(net->entities->len, ==, 1);

    g_autoptr(GError) error = NULL;
    g_assert_null(tpn_fragment_from_text("{\"format\": \"tokenplan-net\"", &error));
    assert_contains(error->message, "Clipboard:1");
}

static void test_arrange(void)
{
    static const double expected[][3] = {
        {0, 0, 0}, {200, 200, 200}, {400, 400, 400}, {0, 200, 400}};
    for (TpnArrangement how = TPN_ALIGN_LEFT; how <= TPN_DISTRIBUTE_ACROSS; how++) {
        g_autoptr(TpnNet) net = placed_net(ONE_JOB);
        g_autoptr(TpnSelection) selection = select_ids(net, "J1.in M J1.pack");
        tpn_arrange(net, selection, how);
        for (guint n = 0; n < 3; n++)
            g_assert_cmpfloat(tpn_net_node(net, tpn_selection_node(selection, net, n))->position.x,
                              ==, expected[how][n]);
    }
}

static void test_mends(void)
{
    g_autoptr(TpnNet) net = test_net("entity idle; place loose; place b tokens=3;"
                                     "fire t 1 - a M > x M; fire u 1 - b M > y M");
    for (int round = 0;; round++) {
        g_autoptr(GArray) problems = problems_of(net);
        if (problems->len == 0)
            break;
        g_assert_cmpint(round, <, 9);
        guint i = 0;
        while (g_array_index(problems, TpnProblem, i).mend == TPN_MEND_NONE)
            g_assert_cmpuint(++i, <, problems->len);
        tpn_mend(net, tpn_element_at(problems, i));
    }
    g_assert_cmpuint(net->entities->len, ==, 2);
    g_assert_cmpint(tpn_net_place(net, tpn_net_find_place(net, "y"))->target, ==, 3);
    g_assert_cmpuint(tpn_net_find_place(net, "loose"), ==, TPN_NONE);
}

static void test_job_without_target(void)
{
    g_autoptr(TpnNet) net = test_net(ONE_JOB "; entity J2; place a tokens=1; fire t 1 J2 a > b");
    tpn_net_entity(net, 1)->name = g_strdup("100%s");
    g_autoptr(GArray) problems = problems_of(net);
    g_assert_cmpuint(problems->len, ==, 1);
    assert_contains(g_array_index(problems, TpnProblem, 0).message, "Nothing asks “J2” to finish");
    assert_contains(g_array_index(problems, TpnProblem, 0).caption,
                    "Nothing asks “100%s” to finish");
}

static void test_conditions(void)
{
    g_autoptr(TpnNet) net = placed_net(ONE_JOB);
    tpn_duplicate_entity(net, 0, 2, NULL);
    const char *const where[] = {"J1.pack", "", "M"};
    for (int is_broken = FALSE; is_broken <= TRUE; is_broken++) {
        g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
        g_autoptr(TpnDecomposition) decomposition = tpn_decomposition_new(net, incidence);
        for (TpnCondition c = 0; c < TPN_N_CONDITIONS; c++) {
            g_autoptr(TpnVerdict) verdict = tpn_judge_condition(c, net, decomposition);
            g_autoptr(TpnSelection) expected = select_ids(net, is_broken ? where[c] : "");
            g_assert_cmpint(verdict->holds, !=, is_broken);
            g_assert_true(tpn_selection_equal(verdict->where, expected));
        }
        tpn_net_transition(net, 1)->entity = TPN_NONE;
        tpn_net_place(net, tpn_net_find_place(net, "M"))->target = 1;
        net->objective = TPN_OBJECTIVE_MAKESPAN;
    }
}

static void test_revision(void)
{
    g_autoptr(TpnNet) net = placed_net(ONE_JOB);
    guint64 first = tpn_net_revision(net);
    tpn_net_node(net, 0)->position.x++;
    tpn_net_node(net, 0)->name = g_strdup("Start");
    net->time.step = 2;
    TpnEntity *entity = tpn_net_entity(net, 0);
    gint64 *const meanings[] = {&net->horizon,
                                &entity->release,
                                &entity->due,
                                &entity->weight,
                                &tpn_net_place(net, 0)->tokens,
                                &tpn_net_place(net, 0)->target,
                                &tpn_net_transition(net, 0)->duration,
                                &tpn_net_arc(net, 0)->weight};
    for (gsize m = 0; m < G_N_ELEMENTS(meanings); m++) {
        g_assert_cmpuint(tpn_net_revision(net), ==, first);
        ++*meanings[m];
        g_assert_cmpuint(tpn_net_revision(net), !=, first);
        --*meanings[m];
    }
    tpn_net_arc(net, 0)->direction = TPN_ARC_GIVES;
    g_assert_cmpuint(tpn_net_revision(net), !=, first);
}

static void test_find(void)
{
    g_autoptr(TpnNet) net = test_net("fire resaw 1 - saws > p");
    tpn_net_node(net, 1)->name = g_strdup("SAW");
    tpn_net_node(net, 2)->name = g_strdup("Säge");
    g_autoptr(GArray) matches = tpn_find(net, "saw");
    g_assert_cmpuint(matches->len, ==, 3);
    for (guint m = 0; m < 3; m++)
        g_assert_cmpuint(g_array_index(matches, TpnMatch, m).node, ==, m < 2 ? 1 - m : 2);
    g_autoptr(GArray) accented = tpn_find(net, "SÄG");
    g_assert_cmpuint(accented->len, ==, 1);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/edits/a-drawn-chain-is-a-job", test_a_drawn_chain_is_a_job);
    g_test_add_func("/edits/strokes", test_strokes);
    g_test_add_func("/edits/delete-leaves-no-arc", test_delete_leaves_no_arc);
    g_test_add_func("/edits/duplicate-entity", test_duplicate_entity);
    g_test_add_func("/edits/round-trip-is-no-resource", test_round_trip_is_no_resource);
    g_test_add_func("/edits/paste", test_paste);
    g_test_add_func("/edits/arrange", test_arrange);
    g_test_add_func("/edits/mends", test_mends);
    g_test_add_func("/edits/job-without-target", test_job_without_target);
    g_test_add_func("/edits/conditions", test_conditions);
    g_test_add_func("/edits/revision", test_revision);
    g_test_add_func("/edits/find", test_find);
    return g_test_run();
}
