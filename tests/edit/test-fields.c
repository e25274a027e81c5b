#include "test-support.h"
#include "tpn-fields.h"

static void test_typing(void)
{
    static const struct {
        TpnField field;
        const char *typed;
        const char *shown;     /* afterwards */
        const char *complaint; /* or NULL */
    } cases[] = {
        {TPN_FIELD_TOKENS, " 4 ", "4"},
        {TPN_FIELD_TOKENS, "2.5", "4", "whole number"},
        {TPN_FIELD_TOKENS, "-1", "4", "The least is 0"},
        {TPN_FIELD_TOKENS, "1000000001", "4", "The most is 1000000000"},
        {TPN_FIELD_TOKENS, "0x10", "4", "Enter a number"},
        {TPN_FIELD_TOKENS, "", "0"},
        {TPN_FIELD_TARGET, "0", "0"},
        {TPN_FIELD_TARGET, "", ""},
        {TPN_FIELD_DURATION, "0.3", "0.3"},
        {TPN_FIELD_DURATION, "0.1234567", "0.3", "time step, 0.1 min"},
        {TPN_FIELD_DURATION, "0", "0"},
        {TPN_FIELD_DURATION, "0.3", "0.3"},
        {TPN_FIELD_DURATION, "-0.1", "0.3", "The least is 0"},
        {TPN_FIELD_PARALLEL, "0", "0"},
        {TPN_FIELD_PARALLEL, "", "1"},
        {TPN_FIELD_RESOURCE, "Saw", "Saw"},
        {TPN_FIELD_NOW, "2027-03-01 07:00", "2027-03-01 07:00"},
        {TPN_FIELD_DURATION, "", "0.3", "Enter a number"},
        {TPN_FIELD_DUE, "90", "2027-03-01 07:30"},
        {TPN_FIELD_DUE, "2027-02-28 23:59:30", "2027-02-28 23:59:30"},
        {TPN_FIELD_DUE, "soon", "2027-02-28 23:59:30", "a time such as"},
        {TPN_FIELD_RELEASE, "2027-02-28", "2027-03-01 06:00", "The least is 2027-03-01 06:00"},
        {TPN_FIELD_GIVES, "3", "3"},
        {TPN_FIELD_TAKES, "0", "0"},
        {TPN_FIELD_GIVES, "0", "3", "at least one token"},
        {TPN_FIELD_COLOR, "reddish", "", "#3584e4"},
        {TPN_FIELD_ENTITY_NAME, "Gear", "Gear"},
        {TPN_FIELD_ENTITY_NAME, "", "J"},
        {TPN_FIELD_STEP, "0", "0.1", "time step"},
        {TPN_FIELD_ORIGIN, "2027-02-30", "2027-03-01 06:00", "a time such as"},
    };
    g_autoptr(TpnNet) net = test_net("entity J; fire t 1 J a > b; fire u 2 J b > c");
    net->time = (TpnTimeScale){TPN_UNIT_MINUTE, 0.1, g_strdup("2027-03-01T06:00")};
    g_autoptr(TpnSelection) all = tpn_selection_new_all(net);
    tpn_selection_toggle_joint(all, (TpnJoint){0, 0});
    TpnSubject subject = {all, TPN_NONE};
    g_assert_null(tpn_field_get(TPN_FIELD_DURATION, net, subject));
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(GError) error = NULL;
        gboolean is_taken = tpn_field_set(cases[c].field, net, subject, cases[c].typed, &error);
        g_assert_cmpint(is_taken, ==, cases[c].complaint == NULL);
        if (!is_taken)
            assert_contains(error->message, cases[c].complaint);
        g_autofree char *shown = tpn_field_get(cases[c].field, net, subject);
        g_assert_cmpstr(shown, ==, cases[c].shown);
    }
    g_assert_cmpint(tpn_net_transition(net, 1)->duration, ==, 3);
    g_assert_cmpint(tpn_net_entity(net, 0)->due, ==, -3605);
    g_assert_cmpuint(net->arcs->len, ==, 4);
}

static void test_times_between_steps(void)
{
    g_autoptr(TpnNet) net =
        test_net("net horizon=9; entity J due=4; fire t 1 J a > b; fire u 2 J b > c");
    g_autoptr(TpnSelection) t = tpn_selection_new_node(net, net->places->len);
    net->time.step = 0.3;
    g_assert_false(tpn_field_set(TPN_FIELD_DURATION, net, (TpnSubject){t}, "-0.1", NULL));
    g_assert_true(tpn_field_set(TPN_FIELD_DURATION, net, (TpnSubject){t}, "0.4", NULL));
    g_assert_cmpfloat(net->time.step, ==, 0.1);
    g_assert_cmpint(tpn_net_transition(net, 0)->duration, ==, 4);
    g_assert_cmpint(tpn_net_transition(net, 1)->duration, ==, 6);
    g_assert_cmpint(tpn_net_entity(net, 0)->due, ==, 12);
    g_assert_cmpint(net->horizon, ==, 27);
    net->horizon = TPN_MAX_NUMBER;
    g_assert_false(tpn_field_set(TPN_FIELD_DURATION, net, (TpnSubject){t}, "0.45", NULL));
}

static void test_stepping(void)
{
    static const struct {
        TpnField field;
        int steps;
        const char *from;
        const char *to;
    } cases[] = {
        {TPN_FIELD_DURATION, 1, "1", "1.5"}, {TPN_FIELD_DURATION, -1, "0", "0"},
        {TPN_FIELD_TARGET, 1, "", "1"},      {TPN_FIELD_TARGET, -1, "0", ""},
        {TPN_FIELD_NAME, 1, "1", NULL},
    };
    g_autoptr(TpnNet) net = tpn_net_new();
    net->time.step = 0.5;
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *text = tpn_field_step(cases[c].field, net, cases[c].from, cases[c].steps);
        g_assert_cmpstr(text, ==, cases[c].to);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/fields/typing", test_typing);
    g_test_add_func("/fields/times-between-steps", test_times_between_steps);
    g_test_add_func("/fields/stepping", test_stepping);
    return g_test_run();
}
