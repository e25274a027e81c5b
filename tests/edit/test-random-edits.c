/* Thousands of seeded edits of every kind. Every state must save and reopen equal, and undo and
 * redo must pass through exactly the same files. */
#include "test-support.h"
#include "tpn-arrange.h"
#include "tpn-calendars.h"
#include "tpn-chains.h"
#include "tpn-detect.h"
#include "tpn-entities.h"
#include "tpn-features.h"
#include "tpn-fields.h"
#include "tpn-fragment.h"
#include "tpn-history.h"
#include "tpn-jobs.h"
#include "tpn-mends.h"
#include "tpn-net-file.h"
#include "tpn-patch.h"
#include "tpn-revision.h"
#include "tpn-rows.h"

#define EDITS_PER_NET 1000
#define MOST_NODES 36
#define MOST_ENTITIES 8
#define MOST_ROWS 4

typedef struct {
    GRand *random;
    TpnNet *net;
    TpnSelection *selection;
} Session;

static guint below(Session *self, guint end)
{
    return end > 0 ? (guint)g_rand_int_range(self->random, 0, (int)end) : TPN_NONE;
}

static guint count_nodes(Session *self)
{
    return self->net->places->len + self->net->transitions->len;
}

static TpnPoint any_point(Session *self)
{
    return (TpnPoint){below(self, 7200) / 4.0 - 900, below(self, 90) * TPN_GRID};
}

static guint any_entity_or_none(Session *self)
{
    return below(self, self->net->entities->len + 1) - 1;
}

static TpnSelection *any_selection(Session *self)
{
    TpnSelection *selection = tpn_selection_new();
    for (guint n = below(self, 5); n > 0 && count_nodes(self) > 0; n--)
        tpn_selection_toggle_node(selection, self->net, below(self, count_nodes(self)));
    for (guint n = below(self, 3); n > 0 && self->net->arcs->len > 0; n--) {
        const TpnArc *arc = tpn_net_arc(self->net, below(self, self->net->arcs->len));
        tpn_selection_toggle_joint(selection, (TpnJoint){arc->place, arc->transition});
    }
    return selection;
}

static void add_node(Session *self)
{
    tpn_add_node(self->net, below(self, 3), any_point(self), any_entity_or_none(self));
}

static void draw(Session *self)
{
    TpnStroke stroke = {below(self, count_nodes(self)), below(self, count_nodes(self) + 1) - 1};
    stroke.to = below(self, 3) == 0 ? TPN_NONE : stroke.to;
    stroke.uses = below(self, 4) == 0;
    stroke.at = any_point(self);
    stroke.entity = any_entity_or_none(self);
    if (stroke.from != TPN_NONE && tpn_stroke_is_possible(self->net, &stroke))
        tpn_draw_job_stroke(self->net, &stroke);
}

static void delete_selection(Session *self)
{
    tpn_delete(self->net, self->selection);
}

static void change_arcs(Session *self)
{
    void (*const changes[])(TpnNet *, const TpnSelection *) = {
        tpn_reverse_arcs, tpn_straighten_arcs, tpn_use_resources};
    changes[below(self, G_N_ELEMENTS(changes))](self->net, self->selection);
}

static void bend(Session *self)
{
    g_autoptr(GArray) bends =
        g_array_set_size(g_array_new(FALSE, TRUE, sizeof(TpnPoint)), below(self, 4));
    for (guint b = 0; b < bends->len; b++)
        g_array_index(bends, TpnPoint, b) = any_point(self);
    guint arc = below(self, self->net->arcs->len);
    if (arc == TPN_NONE)
        return;
    tpn_set_bends(self->net, arc, bends);
    tpn_net_arc(self->net, arc)->has_duplicate = TRUE;
    tpn_net_arc(self->net, arc)->duplicate = any_point(self);
}

static void arrange(Session *self)
{
    tpn_arrange(self->net, self->selection, below(self, TPN_DISTRIBUTE_DOWN + 1));
}

static const char *any_text(Session *self)
{
    static const char *const texts[] = {"",
                                        "0",
                                        "1",
                                        "2",
                                        "7",
                                        "-3",
                                        "0.5",
                                        "1000000000",
                                        "1000000001",
                                        "1e300",
                                        "nan",
                                        "J1",
                                        "p1",
                                        "#aa00ff",
                                        "2027-03-01 06:30",
                                        "2027-02-30",
                                        "\"\\\n\t<b>&",
                                        "旋盤 😀",
                                        "\xff\xfe",
                                        " a ",
                                        "40",
                                        "Mon 22:00",
                                        "06:30",
                                        "2 d",
                                        "Note 1"};
    return texts[below(self, G_N_ELEMENTS(texts))];
}

static void type(Session *self)
{
    TpnField field = below(self, TPN_N_FIELDS);
    TpnSubject subject = {self->selection, any_entity_or_none(self)};
    tpn_field_set(field, self->net, subject, any_text(self), NULL);
}

static void choose_settings(Session *self)
{
    self->net->objective = below(self, TPN_OBJECTIVE_MAX_TARDINESS + 1);
    self->net->time.unit = (int)below(self, 5) - 1;
}

static void change_rule(Session *self)
{
    tpn_set_arc_kind(self->net, self->selection, below(self, TPN_ARC_INHIBITOR + 1));
    TPN_EACH_IN (guint, t, self->selection->transitions)
        tpn_net_transition(self->net, *t)->pauses = below(self, 2) == 0;
    tpn_field_set(TPN_FIELD_NOW, self->net, (TpnSubject){self->selection}, any_text(self), NULL);
}

static void change_calendars(Session *self)
{
    guint count = tpn_list_length(self->net->calendars);
    guint calendar = below(self, count + 1) - 1;
    guint choice = below(self, 4);
    if (calendar == TPN_NONE || choice < 2)
        tpn_give_calendar(self->net, self->selection, calendar);
    else if (choice == 2)
        tpn_apply_preset(self->net, calendar, below(self, TPN_N_PRESETS), NULL);
    else if (count < MOST_ROWS)
        tpn_duplicate_calendar(self->net, calendar);
}

/* Few owners, so that the same rows are edited again and again. */
static void change_rows(Session *self)
{
    TpnRows rows = {below(self, TPN_N_ROWS_KINDS), below(self, 3)};
    if (!tpn_rows_exist(self->net, rows))
        return;
    guint count = tpn_rows_count(self->net, rows);
    guint row = below(self, count);
    if (count == 0 || (count < MOST_ROWS && below(self, 5) == 0)) {
        tpn_rows_add(self->net, rows);
        return;
    }
    const TpnRowsForm *form = tpn_rows_form(rows.kind);
    for (guint c = 0; c < form->n_columns; c++) {
        const char *const *choices = form->columns[c].choices;
        g_autofree char *old = tpn_rows_get(self->net, rows, row, c);
        if (old != NULL && below(self, 2) == 0)
            tpn_rows_set(self->net, rows, row, c,
                         choices != NULL ? choices[below(self, g_strv_length((GStrv)choices))]
                                         : any_text(self),
                         NULL);
    }
    if (below(self, 10) == 0)
        tpn_rows_remove(self->net, rows, row);
}

static void change_entities(Session *self)
{
    guint entity = any_entity_or_none(self);
    guint choice = below(self, 6);
    if (choice == 0)
        tpn_assign(self->net, self->selection, tpn_add_entity(self->net));
    else if (choice == 1)
        tpn_detect_entities(self->net);
    else if (choice == 2 || entity == TPN_NONE)
        tpn_assign(self->net, self->selection, entity);
    else if (choice == 3)
        g_assert_true(tpn_duplicate_entity(self->net, entity, 1 + below(self, 2), NULL));
    else
        tpn_delete_entity(self->net, entity, choice == 4);
}

static char *file_of(const TpnNet *net)
{
    return g_string_free(tpn_net_file_write(net), FALSE);
}

static void cut_or_copy_and_paste(Session *self)
{
    g_autoptr(TpnSelection) chains = tpn_select_chains(self->net, self->selection);
    const TpnSelection *selection = below(self, 4) == 0 ? chains : self->selection;
    g_autoptr(TpnNet) fragment = tpn_fragment_new(self->net, selection);
    g_autofree char *text = file_of(fragment);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnNet) pasted = tpn_fragment_from_text(text, &error);
    g_assert_no_error(error);
    if (below(self, 2) == 0)
        tpn_delete(self->net, selection);
    /* As when the net has changed since the copy was made. */
    if (below(self, 3) == 0)
        tpn_field_set(TPN_FIELD_NOW, self->net, (TpnSubject){selection}, any_text(self), NULL);
    tpn_selection_free(tpn_paste(self->net, pasted, tpn_fragment_find_room(self->net, pasted)));
}

static void mend(Session *self)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(self->net);
    g_autoptr(GArray) problems = tpn_find_problems(self->net, incidence);
    if (problems->len > 0)
        tpn_mend(self->net, tpn_element_at(problems, below(self, problems->len)));
}

static void edit(Session *self)
{
    static void (*const edits[])(Session *) = {add_node,
                                               draw,
                                               draw,
                                               draw,
                                               delete_selection,
                                               change_arcs,
                                               bend,
                                               arrange,
                                               type,
                                               type,
                                               type,
                                               choose_settings,
                                               change_rule,
                                               change_calendars,
                                               change_rows,
                                               change_rows,
                                               change_rows,
                                               change_rows,
                                               change_entities,
                                               change_entities,
                                               cut_or_copy_and_paste,
                                               mend};
    g_autoptr(TpnSelection) selection = any_selection(self);
    self->selection = selection;
    if (count_nodes(self) > MOST_NODES)
        delete_selection(self);
    else if (self->net->entities->len > MOST_ENTITIES)
        tpn_delete_entity(self->net, below(self, MOST_ENTITIES), FALSE);
    else
        edits[below(self, G_N_ELEMENTS(edits))](self);
    self->selection = NULL;
}

static void assert_file(const TpnNet *net, const char *expected)
{
    g_autofree char *text = file_of(net);
    g_assert_cmpstr(text, ==, expected);
}

static char *save_and_reopen(const TpnNet *net)
{
    char *text = file_of(net);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnNet) reopened = test_read(text, NULL, NULL, &error);
    g_assert_no_error(error);
    assert_file(reopened, text);
    g_assert_cmphex(tpn_net_revision(reopened), ==, tpn_net_revision(net));
    for (guint n = 0; n < net->places->len + net->transitions->len; n++)
        g_assert_cmpuint(tpn_net_find_node(net, tpn_net_node(net, n)->id), ==, n);
    return text;
}

/* `files` holds the file of every state up to the present one. */
static void take_step(Session *self, TpnHistory *history, GPtrArray *files)
{
    g_autoptr(TpnSelection) none = tpn_selection_new();
    guint choice = below(self, 20);
    if (choice == 0 && files->len > 1) {
        tpn_history_undo(history);
        g_ptr_array_set_size(files, (int)files->len - 1);
    } else {
        edit(self);
        if (choice == 1 || !tpn_net_is_within_limits(self->net, NULL))
            tpn_history_roll_back(history);
        else if (tpn_history_commit(history, "Edit", none, none, FALSE))
            g_ptr_array_add(files, save_and_reopen(self->net));
    }
    assert_file(self->net, files->pdata[files->len - 1]);
}

/* Returns the features that its edits have brought. */
static TpnFeatures run_session(const char *path)
{
    TpnFeatures features_seen = 0;
    g_autofree char *full_path = test_project_path(path);
    g_autoptr(TpnNet) net = test_load(full_path);
    g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(path));
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    Session session = {random, net};
    for (guint n = 0; n < count_nodes(&session); n++)
        tpn_net_node(net, n)->placed = TRUE;
    g_autoptr(TpnHistory) history = tpn_history_new(net);
    g_ptr_array_add(files, save_and_reopen(net));
    while (files->len <= EDITS_PER_NET || tpn_history_redo_label(history) != NULL) {
        take_step(&session, history, files);
        features_seen |= tpn_net_features(net, TPN_OBJECTIVE_OF_NET);
    }

    for (guint state = files->len - 1; state-- > 0;) {
        tpn_history_undo(history);
        assert_file(net, files->pdata[state]);
    }
    g_assert_null(tpn_history_undo_label(history));
    g_assert_cmpuint(tpn_history_state(history), ==, 0);
    for (guint state = 1; state < files->len; state++) {
        tpn_history_redo(history);
        assert_file(net, files->pdata[state]);
    }
    g_assert_null(tpn_history_redo_label(history));
    return features_seen;
}

static void test_sessions(void)
{
    static const char *const paths[] = {
        "tests/data/small/flow-shop-3x2.tpn.json", "tests/data/small/agv-siding.tpn.json",
        "tests/data/every-key.tpn.json", "tests/data/small-2/now.tpn.json",
        "tests/data/small-2/paused-and-away.tpn.json"};
    TpnFeatures seen = 0;
    for (gsize p = 0; p < G_N_ELEMENTS(paths); p++)
        seen |= run_session(paths[p]);
    g_assert_cmphex(seen, ==, 2 * TPN_FEATURE_MAX_TARDINESS - 1);
}

/* Removing the first place renumbers every arc, and must still be remembered as little. */
static void test_steps_stay_small(void)
{
    g_autoptr(TpnNet) before = test_flow_shop(1, 100, 20, 1);
    g_autoptr(TpnNet) after = tpn_net_copy(before);
    g_assert_null(tpn_patch_new(before, after));
    tpn_delete_entity(after, 0, TRUE);
    g_autoptr(TpnPatch) patch = tpn_patch_new(before, after);
    g_assert_cmpuint(tpn_patch_size(patch), ==, 1 + 21 + 20 + 4 * 20);
}

static void test_any_two_nets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int round = 0; round < 300; round++) {
        g_autoptr(TpnNet) before = test_random_net(random, 1 + round % 3, 9);
        g_autoptr(TpnNet) after = test_random_net(random, 1 + round % 4, 8);
        g_autofree char *first = file_of(before);
        g_autofree char *last = file_of(after);
        g_autoptr(TpnPatch) patch = tpn_patch_new(before, after);
        tpn_patch_apply(patch, before, TPN_AFTER);
        tpn_patch_apply(patch, after, TPN_BEFORE);
        assert_file(before, last);
        assert_file(after, first);
    }
}

static void test_merging(void)
{
    g_autoptr(TpnNet) net = test_net("fire t 1 - a > b");
    g_autoptr(TpnHistory) history = tpn_history_new(net);
    g_autoptr(TpnSelection) a = tpn_selection_new_node(net, 0);
    g_autoptr(TpnSelection) b = tpn_selection_new_node(net, 1);
    for (int tokens = 1; tokens <= 3; tokens++) {
        tpn_net_place(net, 0)->tokens = tokens;
        g_assert_true(tpn_history_commit(history, "Set", a, a, TRUE));
    }
    tpn_net_place(net, 1)->tokens = 1;
    tpn_history_commit(history, "Set", b, b, TRUE);
    g_assert_true(tpn_selection_equal(tpn_history_undo(history), b));
    g_assert_cmpint(tpn_net_place(net, 0)->tokens, ==, 3);
    g_assert_true(tpn_selection_equal(tpn_history_undo(history), a));
    g_assert_cmpint(tpn_net_place(net, 0)->tokens, ==, 0);
    g_assert_null(tpn_history_undo_label(history));
}

static void test_schedules_kept_meanwhile(void)
{
    g_autoptr(TpnNet) net = test_net("fire t 1 - a > b");
    g_ptr_array_add(net->schedules, test_schedule("t@1"));
    g_autoptr(TpnHistory) history = tpn_history_new(net);
    g_autoptr(TpnSelection) none = tpn_selection_new();
    tpn_history_replace_schedules(history, "Delete Plan", g_ptr_array_new(), none);
    g_assert_cmpuint(net->schedules->len, ==, 0);
    g_ptr_array_add(net->schedules, test_schedule("t@2"));
    tpn_history_undo(history);
    g_assert_cmpuint(net->schedules->len, ==, 2);
    g_assert_cmpint(tpn_schedule_firing(net->schedules->pdata[0], 0)->start, ==, 1);
    tpn_history_redo(history);
    g_assert_cmpuint(net->schedules->len, ==, 1);
    g_assert_cmpint(tpn_schedule_firing(net->schedules->pdata[0], 0)->start, ==, 2);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/history/random", test_sessions);
    g_test_add_func("/history/steps-stay-small", test_steps_stay_small);
    g_test_add_func("/history/any-two-nets", test_any_two_nets);
    g_test_add_func("/history/merging", test_merging);
    g_test_add_func("/history/schedules-kept-meanwhile", test_schedules_kept_meanwhile);
    return g_test_run();
}
