#include "test-support.h"
#include "test-workbook.h"
#include "tpn-blocking-shop.h"
#include "tpn-pnml-reader.h"

#include <gio/gio.h>

typedef struct {
    guint calls;
    guint last_call; /* the one that cancels */
    double share;
} Follower;

static gboolean follow(double share, gpointer data)
{
    Follower *self = data;
    g_assert_cmpuint(++self->calls, <=, self->last_call);
    g_assert_true(share >= self->share && share <= 1);
    self->share = share;
    return self->calls < self->last_call;
}

static gboolean read_following(const char *path, Follower *follower, GError **error)
{
    TpnWatch watch = {follow, follower};
    TpnReadOptions options = {NULL, TPN_UNIT_MINUTE, "2027-01-01", TPN_DATE_ORDER_UNKNOWN,
                              .watch = &watch};
    g_autoptr(TpnSource) source = tpn_source_load_with(path, &options, error);
    g_autoptr(TpnNet) net = source != NULL ? tpn_read_net(source, &options, NULL, error) : NULL;
    return net != NULL;
}

static char *write_sample(const char *seed)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "fuzz", "seeds", seed, NULL);
    g_autofree char *text = test_file_text(path);
    g_auto(GStrv) pieces = g_strsplit(text, "\f", 3);
    char *sample = test_scratch_file("sample", pieces[0]);
    if (g_strv_length(pieces) == 2)
        g_free(test_scratch_file("m.map", pieces[1]));
    if (g_strv_length(pieces) == 3) {
        g_autoptr(GBytes) bytes = test_workbook(pieces[0], pieces[1], pieces[2]);
        g_file_set_contents(sample, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
                            NULL);
    }
    return sample;
}

static void test_cancelling_anywhere(gconstpointer seed)
{
    g_autofree char *path = write_sample(seed);
    g_autoptr(GError) error = NULL;
    Follower whole = {.last_call = G_MAXUINT};
    read_following(path, &whole, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(whole.calls, >=, 3);
    g_assert_cmpfloat(whole.share, >, 0.3);
    for (guint call = 1; call <= whole.calls; call++) {
        g_assert_false(read_following(path, &(Follower){.last_call = call}, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_clear_error(&error);
    }
}

static void test_census_counts_only_the_net(void)
{
    const char *text =
        "<?xml version='1.0'?><!DOCTYPE pnml><x:pnml xmlns:x='x'><place/><x:net a='>'><!-- "
        "<place/> -->"
        "<place><toolspecific><place/><page><arc/></page></toolspecific></place><page/>"
        "<page><page><x:transition b=\"/>\"></x:transition><![CDATA[<arc/>]]></page><arc/><?p "
        "<arc/>?></page>"
        "<arc/><placeholder/><finalmarkings><marking><place/></marking></finalmarkings></x:net>"
        "<net><place/></net></x:pnml>";
    TpnPnmlCensus census = {0};
    g_autoptr(TpnXml) xml =
        tpn_xml_parse(&(TpnSource){"in"}, text, strlen(text), tpn_pnml_take_census, &census, NULL);
    g_assert_nonnull(xml);
    g_assert_cmpuint(census.n_nodes, ==, 2);
    g_assert_cmpuint(census.n_arcs, ==, 2);
}

/* The items are faulty too, which only a reader that went on to build the net would say. */
static void test_limits_come_first(void)
{
    static const struct {
        const char *head;
        const char *item;
        int count;
        const char *cause;
    } cases[] = {
        {"<pnml><net><page>", "<place/>\n", TPN_MAX_NODES + 1,
         "in:1000001: the number of nodes is past the limit of 1000000"},
        {"tr t ", "p ", TPN_MAX_ARCS + 1, "the number of arcs is past the limit of 4000000"},
        {"job,A\nJ", ",", 100000, "in:2: the table is past the limit of 100000 columns"},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GString) text = g_string_new(cases[c].head);
        for (int i = 0; i < cases[c].count; i++)
            g_string_append(text, cases[c].item);
        g_autoptr(GError) error = NULL;
        g_assert_null(test_read(text->str, NULL, NULL, &error));
        g_assert_error(error, TPN_ERROR, TPN_ERROR_LIMIT);
        assert_contains(error->message, cases[c].cause);
    }
}

static void test_blocking_nodes_are_foreseen(void)
{
    const TpnOperation route[] = {{0, 1}, {0, 1, TRUE}, {0, 1}, {0, 1, TRUE}, {0, 1, TRUE}, {0, 1}};
    for (guint length = 0; length <= G_N_ELEMENTS(route); length++) {
        g_autoptr(TpnNet) net = test_net("entity J; place M tokens=1;");
        g_assert_true(tpn_shop_add_blocking_route(net, 0, route, length, 1, NULL));
        g_assert_cmpint(tpn_shop_count_blocking_nodes(route, length), ==,
                        net->places->len + net->transitions->len - 1);
    }
}

int main(int argc, char **argv)
{
    static const char *const seeds[] = {"net/every-key", "net/floor",     "table/long",
                                        "table/wide",    "xlsx/parts",    "jobshop/shop",
                                        "flexible/shop", "taillard/shop", "scenario/floor",
                                        "pnml/dialects", "pnml/exported", "tina/net"};
    test_init(&argc, &argv);
    for (gsize s = 0; s < G_N_ELEMENTS(seeds); s++) {
        g_autofree char *name = g_strconcat("/long-reads/cancelling/", seeds[s], NULL);
        g_test_add_data_func(name, seeds[s], test_cancelling_anywhere);
    }
    g_test_add_func("/long-reads/census-counts-only-the-net", test_census_counts_only_the_net);
    g_test_add_func("/long-reads/limits-come-first", test_limits_come_first);
    g_test_add_func("/long-reads/blocking-nodes-are-foreseen", test_blocking_nodes_are_foreseen);
    return g_test_run();
}
