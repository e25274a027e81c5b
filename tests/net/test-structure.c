#include "test-support.h"
#include "tpn-decomposition.h"

static void test_duplicates(void)
{
    g_autoptr(TpnNet) net =
        test_net("place M tokens=1; place loose; fire a 1 A own M > M; fire b 1 B M > M;"
                 "fire a2 1 A M > own; fire c 1 C M > M; fire d 1 - M > M");
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnDecomposition) parts = tpn_decomposition_new(net, incidence);
    g_assert_cmpuint(parts->resources->len, ==, 1);
    g_assert_cmpuint(parts->place_owners[tpn_net_find_place(net, "M")], ==, TPN_SHARED);
    g_assert_cmpuint(parts->place_owners[tpn_net_find_place(net, "own")], ==, 0);
    g_assert_cmpuint(parts->place_owners[tpn_net_find_place(net, "loose")], ==, TPN_NONE);

    const char *const labels[] = {"M′", "M″", "M‴", "M⁽⁴⁾"};
    g_assert_cmpuint(parts->subnets->len, ==, G_N_ELEMENTS(labels));
    for (guint s = 0; s < G_N_ELEMENTS(labels); s++) {
        const GArray *duplicates = tpn_decomposition_subnet(parts, s)->duplicates;
        g_assert_cmpuint(duplicates->len, ==, 1);
        g_autofree char *label =
            tpn_duplicate_label(&g_array_index(duplicates, TpnDuplicate, 0), net);
        g_assert_cmpstr(label, ==, labels[s]);
    }

    g_assert_null(tpn_decomposition_obstacle(parts, net));
    tpn_net_place(net, 0)->target = 1;
    g_autofree char *obstacle = tpn_decomposition_obstacle(parts, net);
    assert_contains(obstacle, "“M” has a target");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/structure/duplicates", test_duplicates);
    return g_test_run();
}
