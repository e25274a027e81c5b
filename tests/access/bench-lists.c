/* Times the list of nodes on a flow shop of 400,000 nodes: processor time, without the frame. */
#include "window-driver.h"

#include <time.h>

enum {
    N_JOBS = 10250,
    N_MACHINES = 19,
    N_STEPS = 20
};

static guint add_place(TpnNet *net, const char *kind, guint first, guint second)
{
    g_autofree char *id = g_strdup_printf("%s%u.%u", kind, first, second);
    return tpn_net_add_place(net, id);
}

static TpnNet *new_shop(void)
{
    TpnNet *net = tpn_net_new();
    for (guint m = 0; m < N_MACHINES; m++) {
        add_place(net, "M", m, 0);
        tpn_net_place(net, m)->tokens = 1;
    }
    for (guint j = 0; j < N_JOBS; j++) {
        g_autofree char *job = g_strdup_printf("J%u", j);
        tpn_net_add_entity(net, job);
        guint place = add_place(net, "p", j, 0);
        tpn_net_place(net, place)->tokens = 1;
        for (guint m = 0; m < N_MACHINES; m++) {
            g_autofree char *id = g_strdup_printf("t%u.%u", j, m);
            guint t = tpn_net_add_transition(net, id, 1 + (j + m) % 9, j);
            tpn_net_add_arc(net, place, t, TPN_ARC_TAKES, 1);
            tpn_net_add_arc(net, m, t, TPN_ARC_TAKES, 1);
            tpn_net_add_arc(net, m, t, TPN_ARC_GIVES, 1);
            place = add_place(net, "p", j, m + 1);
            tpn_net_add_arc(net, place, t, TPN_ARC_GIVES, 1);
        }
        tpn_net_place(net, place)->target = 1;
    }
    return net;
}

static double time_action(TokenplanWindow *window, const char *action)
{
    clock_t start = clock();
    activate(window, action);
    double milliseconds = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
    let_it_draw(window);
    return milliseconds;
}

static double time_selecting(TokenplanWindow *window)
{
    double sum = 0;
    for (guint step = 0; step < N_STEPS; step++) {
        g_autofree char *action = g_strdup_printf("select::t%u.3", step * (N_JOBS / N_STEPS));
        sum += time_action(window, action);
    }
    return sum / N_STEPS;
}

static void measure(void)
{
    TokenplanWindow *window = tokenplan_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    g_autofree char *path = save_scratch("shop.tpn.json", new_shop());
    start_opening(window, path);
    wait_until(tokenplan_window_get_workspace(window) != NULL);
    let_it_draw(window);
    const TpnNet *net = content_of(window)->net;
    g_print("nodes: %u\n", net->places->len + net->transitions->len);
    g_print("select a far node, list hidden: %.0f ms\n", time_selecting(window));
    g_print("open the list: %.0f ms\n", time_action(window, "show-nodes"));
    g_print("select a far node, list shown: %.0f ms\n", time_selecting(window));
    g_print("select a machine of %d arcs: %.0f ms\n", N_JOBS, time_action(window, "select::M3.0"));
    destroy(window);
}

int main(int argc, char **argv)
{
    start_application(&argc, &argv);
    g_test_add_func("/lists", measure);
    return run_tests_and_quit();
}
