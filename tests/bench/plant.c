/* Times the import of a plant's tables, and one edit of a cell, in CPU time.
 * Usage: bench-plant [TABLES]     without them, a plant of 10,000 operations is made up */
#include "test-plants.h"
#include "tpn-plant-file.h"

#include <sys/resource.h>
#include <time.h>

static double lap(void)
{
    static clock_t last;
    clock_t before = last;
    last = clock();
    return 1000.0 * (double)(last - before) / CLOCKS_PER_SEC;
}

static GString *make_sheets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    GString *csv = g_string_new("Orders\norder,product,quantity,due,customer\n");
    for (int o = 0; o < 1000; o++)
        g_string_append_printf(csv, "WO-%d,P%d,%d,2027-04-%02d,C%d\n", o, o, 1 + o % 40, 1 + o % 28,
                               o % 9);
    g_string_append(csv, "\fRoutings\nproduct,step,operation,resource,setup,run,family\n");
    for (int r = 0; r < 10000; r++)
        g_string_append_printf(csv, "P%d,%d,Work,M%d,10,%d.5,F%d\n", r / 10, 10 + r % 10 * 10,
                               g_rand_int_range(random, 0, 50), r % 7,
                               g_rand_int_range(random, 0, 5));
    g_string_append(csv, "\fResources\nresource,calendar\n");
    for (int m = 0; m < 50; m++)
        g_string_append_printf(csv, "M%d,Days\n", m);
    return g_string_append(csv, "\fCalendars\ncalendar,days,from,to\nDays,Mon-Fri,06:00,22:00"
                                "\fChangeovers\nresource,from,to,time\nM1|M2|M3|M4|M5,*,*,20");
}

int main(int argc, char **argv)
{
    g_autoptr(GString) sheets = make_sheets();
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.origin = "2027-03-01T06:00";
    lap();
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSource) source = argc > 1 ? tpn_source_load_with(argv[1], &options, &error) : NULL;
    g_assert_no_error(error);
    g_autoptr(TpnPlantImport) import = source != NULL
                                           ? tpn_plant_import_new(source, &options, &error)
                                           : test_plant_sheets(sheets->str, &error);
    g_assert_no_error(error);
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) plant = tpn_plant_import_read(import, &options, NULL, slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(plant, slips);
    g_print("import: %.0f ms, for %u transitions and %u slips\n", lap(), net->transitions->len,
            slips->len);
    g_autoptr(TpnNet) built = tpn_net_copy(net);
    lap();
    for (int edit = 0; edit < 3; edit++) {
        tpn_plant_set_cell(plant->tables[TPN_ORDERS], 0, TPN_ORDERS_QUANTITY,
                           edit % 2 == 0 ? "77" : "78");
        tpn_plant_apply(net, &built, plant, NULL);
        g_print("edit of a cell: %.0f ms\n", lap());
    }
    g_array_unref(tpn_plant_hand_edits(net, plant, NULL));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    g_print("finding hand edits: %.0f ms\nmemory: %ld MB\n", lap(), usage.ru_maxrss / 1024);
    return 0;
}
