/* Saving, exporting, editing and updating a plant's tables. */
#include "test-plants.h"
#include "test-support.h"
#include "tpn-net-file.h"
#include "tpn-plant-export.h"
#include "tpn-plant-file.h"
#include "tpn-plant-update.h"

#define TRIALS 16

static void assert_same_net(const TpnNet *found, const TpnNet *expected)
{
    g_autofree char *a = test_describe_net(found);
    g_autofree char *b = test_describe_net(expected);
    g_assert_cmpstr(a, ==, b);
}

static TpnNet *build_soundly(const TpnPlant *plant)
{
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    TpnNet *net = tpn_plant_build_net(plant, slips);
    g_assert_cmpuint(tpn_slips_count_errors(slips), ==, 0);
    return net;
}

static TpnNet *save_and_open(const TpnNet *net)
{
    g_autoptr(GString) text = tpn_net_file_write(net);
    g_autofree char *warnings = NULL;
    TpnNet *again = test_read(text->str, NULL, &warnings, NULL);
    g_assert_cmpstr(warnings, ==, "");
    return again;
}

static void test_saving(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(TpnPlant) plant = test_random_plant(random);
        g_autoptr(TpnNet) net = build_soundly(plant);
        g_autoptr(TpnNet) opened = save_and_open(net);
        g_autoptr(TpnPlant) kept = tpn_plant_of_net(opened, NULL);
        g_autoptr(TpnNet) rebuilt = build_soundly(kept);
        g_assert_cmpstr(rebuilt->plant, ==, net->plant);
        assert_same_net(rebuilt, opened);
        g_autoptr(GArray) edits = tpn_plant_hand_edits(opened, kept, NULL);
        g_assert_cmpuint(edits->len, ==, 0);
    }
}

static void test_exporting(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(TpnPlant) plant =
            trial < 2 ? tpn_plant_new_template(1803880800) : test_random_plant(random);
        for (int n = 0; trial == 2 && n < 30; n++) {
            g_autofree char *header = g_strdup_printf("Note %d", n);
            tpn_plant_set_cell(plant->tables[TPN_ORDERS], 0,
                               tpn_plant_ensure_note(plant->tables[TPN_ORDERS], header), header);
        }
        tpn_plant_mapping_set(plant->mapping, TPN_MAP_WEIGHT, "", "high", "5");
        g_autofree char *path = trial % 2 == 0 ? test_scratch_file("plant.xlsx", NULL)
                                               : g_strdup(test_scratch_folder());
        g_assert_true(tpn_plant_export(plant, path, NULL));
        TpnReadOptions options = TPN_READ_OPTIONS_INIT;
        options.origin = "2027-03-01T06:00";
        options.now = plant->clock.now != TPN_UNSET ? "2027-03-01T08:00" : NULL;
        options.time_step = plant->clock.step;
        g_autoptr(GError) error = NULL;
        g_autoptr(TpnSource) source = tpn_source_load_with(path, &options, &error);
        g_autoptr(TpnNet) imported = tpn_read_net(source, &options, NULL, &error);
        g_assert_no_error(error);
        g_autoptr(TpnNet) net = build_soundly(plant);
        assert_same_net(imported, net);
    }
}

static void test_reordered_rows(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < TRIALS; trial++) {
        g_autoptr(TpnPlant) plant = test_random_plant(random);
        g_autoptr(TpnNet) net = build_soundly(plant);
        for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
            for (int left = (int)tpn_plant_count_rows(plant->tables[kind]); left > 0; left--) {
                guint row = g_rand_int_range(random, 0, left);
                tpn_plant_append_copy(plant->tables[kind], plant->tables[kind], row);
                tpn_plant_remove_row(plant->tables[kind], row);
            }
        g_autoptr(TpnNet) shuffled = build_soundly(plant);
        assert_same_net(shuffled, net);
    }
}

/* Takes a cell from another plant, or removes a row, which may well make slips. */
static void edit_at_random(TpnPlant *plant, GRand *random)
{
    g_autoptr(TpnPlant) other = test_random_plant(random);
    TpnPlantTableKind kind = g_rand_int_range(random, 0, TPN_N_PLANT_TABLES);
    TpnPlantTable *table = plant->tables[kind];
    int rows = (int)MIN(tpn_plant_count_rows(table), tpn_plant_count_rows(other->tables[kind]));
    guint row = rows > 0 ? (guint)g_rand_int_range(random, 0, rows) : TPN_NONE;
    if (row == TPN_NONE || g_rand_int_range(random, 0, 6) == 0) {
        TpnPlant swapped = *plant;
        *plant = *other;
        *other = swapped;
    } else if (g_rand_int_range(random, 0, 4) == 0) {
        tpn_plant_remove_row(table, row);
    } else {
        for (guint c = g_rand_int_range(random, 0, 4); c < tpn_plant_count_columns(table); c += 2)
            tpn_plant_set_cell(table, row, c, tpn_plant_cell(other->tables[kind], row, c));
    }
}

static void test_edit_equals_fresh_build(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(TpnPlant) plant = test_random_plant(random);
    g_autoptr(TpnNet) net = build_soundly(plant);
    g_autoptr(TpnNet) built = tpn_net_copy(net);
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
        edit_at_random(plant, random);
        tpn_plant_apply(net, &built, plant, NULL);
        g_autoptr(TpnNet) fresh = tpn_plant_build_net(plant, NULL);
        assert_same_net(net, fresh);
        g_assert_cmpstr(net->plant, ==, fresh->plant);
    }
}

#define ROUTINGS "\fRoutings\nproduct,step,resource,run\nP,10,Saw,10\nP,20,Mill,20"

static TpnNet *new_net(const char *sheets)
{
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) plant = test_plant(sheets, NULL, slips);
    return build_soundly(plant);
}

static TpnTransition *transition_named(const TpnNet *net, const char *id)
{
    g_assert_cmpuint(tpn_net_find_transition(net, id), !=, TPN_NONE);
    return tpn_net_transition(net, tpn_net_find_transition(net, id));
}

static void pin(TpnNet *net, const char *id, gint64 start)
{
    ((TpnFixed *)tpn_list_add(&tpn_fixed_schema, &transition_named(net, id)->fixed))->start = start;
}

static void test_hand_edits_stay(void)
{
    g_autoptr(TpnNet) net = new_net("Orders\norder,product\nA,P\nB,P" ROUTINGS);
    g_autoptr(TpnNet) built = tpn_net_copy(net);
    transition_named(net, "A.10.Saw")->duration = 99;
    transition_named(net, "A.20.Mill")->node.position.x = 42;
    pin(net, "A.20.Mill", 500);
    guint crane = tpn_net_add_place(net, "Crane");
    tpn_net_add_arc(net, crane, tpn_net_find_transition(net, "B.20.Mill"), TPN_ARC_GIVES, 1);
    guint mill = tpn_net_find_place(net, "Mill");
    ((TpnException *)tpn_list_add(&tpn_exception_schema,
                                  &tpn_net_place(net, mill)->node.exceptions))
        ->to = 5;

    g_autoptr(TpnPlant) plant = tpn_plant_of_net(net, NULL);
    tpn_plant_set_cell(plant->tables[TPN_ROUTINGS], 1, TPN_ROUTINGS_RUN, "25");
    TpnPlantTable *downtime = plant->tables[TPN_DOWNTIME];
    tpn_plant_insert_row(downtime, TPN_NONE);
    tpn_plant_set_cell(downtime, 0, TPN_DOWNTIME_RESOURCE, "Mill");
    tpn_plant_set_cell(downtime, 0, TPN_DOWNTIME_FROM, "2027-03-02");
    tpn_plant_set_cell(downtime, 0, TPN_DOWNTIME_TO, "2027-03-02");
    tpn_plant_apply(net, &built, plant, NULL);

    g_assert_cmpint(transition_named(net, "A.10.Saw")->duration, ==, 99);
    const TpnTransition *milling = transition_named(net, "A.20.Mill");
    g_assert_true(milling->duration == 25 && milling->node.position.x == 42 &&
                  milling->fixed->len == 1);
    g_assert_cmpuint(tpn_net_place(net, mill)->node.exceptions->len, ==, 2);
    g_autoptr(GArray) edits = tpn_plant_hand_edits(net, plant, NULL);
    g_autoptr(GString) ids = g_string_new(NULL);
    TPN_EACH_IN (TpnHandEdit, edit, edits)
        g_string_append_printf(ids, "%s%s ", edit->change == TPN_HAND_ADDED ? "+" : "", edit->id);
    g_assert_cmpstr(ids->str, ==, "Mill +Crane A.10.Saw A.20.Mill B.20.Mill ");
}

static void test_update(void)
{
    g_autoptr(TpnNet) net =
        new_net("Orders\norder,product,quantity\nA,P,1\nB,P,1\nC,P,1\nG,P,1" ROUTINGS);
    g_autoptr(TpnNet) built = tpn_net_copy(net);
    g_autoptr(TpnPlant) plant = tpn_plant_of_net(net, NULL);
    TpnPlantTable *orders = plant->tables[TPN_ORDERS];
    tpn_plant_set_cell(orders, tpn_plant_insert_row(orders, TPN_NONE), TPN_ORDERS_ORDER, "P");
    tpn_plant_set_cell(orders, 2, TPN_ORDERS_AFTER, "P, G");
    tpn_plant_apply(net, &built, plant, NULL);
    pin(net, "A.10.Saw", 200);
    pin(net, "B.10.Saw", 10);
    pin(net, "B.20.Mill", 300);
    g_autoptr(TpnNet) opened = save_and_open(net);

    g_autoptr(TpnPlantImport) import =
        test_plant_sheets("Orders\norder,product,quantity\nA,P,1\nB,P,2\nC,P,1\nD,P,"
                          "1\fProgress\norder,step,start,end\n"
                          "A,10,2027-03-01 06:00,2027-03-01 06:10",
                          NULL);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.now = "2027-03-01T07:00";
    g_autoptr(TpnPlantUpdate) update = tpn_plant_update_new(opened, import, &options, NULL);
    g_assert_cmpuint(update->slips->len, ==, 0);
    g_autofree char *changes = tpn_plant_changes_describe(&update->changes);
    g_assert_cmpstr(changes, ==, "1 new, 2 changed, 1 gone, 1 done");
    g_assert_cmpuint(update->dropped_pins->len, ==, 2);
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) whole = test_plant("Orders\norder,product,quantity,after\nA,P,1\nB,P,2\nC,"
                                           "P,1,P\nD,P,1\nP\fProgress\norder,step,start,end\n"
                                           "A,10,2027-03-01 06:00,2027-03-01 06:10" ROUTINGS,
                                           options.now, slips);
    g_autoptr(TpnNet) expected = build_soundly(whole);
    pin(expected, "B.20.Mill", 300);
    assert_same_net(update->net, expected);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/plant/saving", test_saving);
    g_test_add_func("/plant/exporting", test_exporting);
    g_test_add_func("/plant/reordered-rows", test_reordered_rows);
    g_test_add_func("/plant/edit-equals-fresh-build", test_edit_equals_fresh_build);
    g_test_add_func("/plant/hand-edits-stay", test_hand_edits_stay);
    g_test_add_func("/plant/update", test_update);
    return g_test_run();
}
