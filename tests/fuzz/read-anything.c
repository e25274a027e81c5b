#include "read-anything.h"

#include "test-plants.h"
#include "test-support.h"
#include "test-workbook.h"
#include "tpn-floor-file.h"
#include "tpn-net-file.h"
#include "tpn-place-timed.h"
#include "tpn-plant-file.h"
#include "tpn-pnml.h"
#include "tpn-scenario.h"
#include "tpn-schedule-file.h"

static void assert_survives(const TpnNet *net, GString *(*write)(const TpnNet *))
{
    g_autoptr(GString) expected = tpn_net_file_write(net);
    g_autoptr(GString) saved = write(net);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnNet) again = test_read(saved->str, NULL, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(GString) found = tpn_net_file_write(again);
    g_assert_cmpstr(found->str, ==, expected->str);
}

static void rebuild_floor(const TpnNet *net)
{
    g_autoptr(TpnFloor) floor = net->floor != NULL ? tpn_floor_of_net(net, NULL) : NULL;
    if (floor == NULL)
        return;
    g_free(tpn_floor_find_problem(floor));
    g_autoptr(TpnNet) rebuilt = tpn_floor_build_net(floor, net, NULL, NULL);
    if (rebuilt != NULL)
        assert_survives(rebuilt, tpn_net_file_write);
}

static gboolean is_in_two_files(const char *format, char **pieces)
{
    return (g_str_equal(format, "scenario") || g_str_equal(format, "place-timed")) &&
           g_strv_length(pieces) > 1;
}

/* Whatever its slips, a plant gives a net that can be saved, and that has no hand edits. */
static gboolean read_plant(const char *text)
{
    g_autoptr(TpnPlantImport) import = test_plant_sheets(text, NULL);
    if (import == NULL)
        return FALSE;
    TpnReadOptions options = {NULL,
                              TPN_UNIT_NONE,
                              "2027-03-01T06:00",
                              TPN_DATE_ORDER_UNKNOWN,
                              .now = "2027-03-01T09:00",
                              .time_step = strlen(text) % 2 == 0 ? 60 : 900};
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) plant = tpn_plant_import_read(import, &options, NULL, slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(plant, slips);
    net->name = g_strdup("in");
    if (net->transitions->len < 1000) {
        assert_survives(net, tpn_net_file_write);
        g_autoptr(TpnPlant) kept = tpn_plant_of_net(net, NULL);
        g_autoptr(GArray) edits = tpn_plant_hand_edits(net, kept, NULL);
        g_assert_cmpuint(edits->len, ==, 0);
    }
    return tpn_slips_count_errors(slips) == 0;
}

static GBytes *assemble(const char *format, const char *bytes, gsize length, char **pieces)
{
    if (g_str_equal(format, "xlsx") && g_strv_length(pieces) == 3)
        return test_workbook(pieces[0], pieces[1], pieces[2]);
    if (g_str_equal(format, "ods"))
        return test_zip((const char *const[]){"content.xml", *pieces != NULL ? *pieces : "", NULL});
    if (is_in_two_files(format, pieces))
        return g_bytes_new(pieces[0], strlen(pieces[0]));
    return g_bytes_new(bytes, length);
}

static gboolean read_source(const char *format, TpnSource *source, char **pieces, GError **error)
{
    TpnReadOptions options = {NULL, TPN_UNIT_MINUTE, "2027-01-01", TPN_DATE_ORDER_UNKNOWN};
    if (g_str_equal(format, "schedule")) {
        g_autoptr(TpnSchedule) schedule = tpn_schedule_file_read(source, NULL, error);
        return schedule != NULL;
    }
    g_autoptr(TpnNet) net = NULL;
    if (is_in_two_files(format, pieces)) {
        g_autoptr(TpnSource) map = tpn_source_new("in", pieces[1], strlen(pieces[1]), error);
        if (map != NULL)
            net = g_str_equal(format, "scenario")
                      ? tpn_scenario_read_on_map(source, map, &options, error)
                      : tpn_place_timed_read_both(source, map, &options, error);
        if (net != NULL)
            net->name = g_strdup("in");
    } else {
        /* Half of the inputs also exercise the choice of format. */
        options.format = source->length % 2 == 0 && !g_str_equal(format, "ods") ? format : NULL;
        options.has_no_buffers = source->length % 3 == 0;
        net = tpn_read_net(source, &options, NULL, error);
    }
    /* A short header can ask for a huge net, which would only slow the search down. */
    if (net != NULL && net->places->len < 1000) {
        assert_survives(net, tpn_net_file_write);
        assert_survives(net, tpn_pnml_write);
        rebuild_floor(net);
    }
    return net != NULL;
}

gboolean read_anything(const char *format, const char *bytes, gsize length)
{
    g_autofree char *text = g_strndup(length > 0 ? bytes : "", length);
    if (g_str_equal(format, "plant"))
        return read_plant(text);
    g_auto(GStrv) pieces = g_strsplit(text, "\f", 3);
    g_autoptr(GBytes) input = assemble(format, bytes, length, pieces);
    gsize size = g_bytes_get_size(input);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSource) source =
        tpn_source_new("in", size > 0 ? g_bytes_get_data(input, NULL) : "", size, &error);
    if (source != NULL && read_source(format, source, pieces, &error))
        return TRUE;
    g_assert_true(error != NULL && g_str_has_prefix(error->message, "in:") &&
                  g_utf8_validate(error->message, -1, NULL));
    return FALSE;
}
