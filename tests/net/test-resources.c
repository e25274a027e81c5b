#include "random-plans.h"
#include "test-support.h"
#include "tpn-holdings.h"
#include "tpn-resource-hours.h"

static gint64 weight_in(TpnShares shares, guint resource)
{
    for (const TpnShare *share = shares.begin; share < shares.end; share++)
        if (share->resource == resource)
            return share->weight;
    return 0;
}

static gint64 weight_of(const TpnResources *resources, guint r, guint place)
{
    return tpn_resources_of_state(resources, place) == r
               ? tpn_resources_get(resources, r)->unit
               : weight_in(tpn_resources_held_in(resources, place), r);
}

/* From the net's own arcs, for every transition. */
static void assert_invariants(const TpnNet *net, const TpnResources *resources)
{
    for (guint r = 0; r < tpn_resources_count(resources); r++) {
        gint64 total = 0;
        for (guint p = 0; p < net->places->len; p++)
            total += weight_of(resources, r, p) * tpn_net_place(net, p)->tokens;
        g_assert_cmpint(total, ==, tpn_resources_get(resources, r)->total);
        for (guint t = 0; t < net->transitions->len; t++) {
            gint64 sums[2] = {0, 0};
            TPN_EACH_IN (TpnArc, arc, net->arcs)
                if (arc->transition == t && arc->kind == TPN_ARC_ORDINARY)
                    sums[arc->direction] += arc->weight * weight_of(resources, r, arc->place);
            g_assert_cmpint(sums[TPN_ARC_TAKES], ==, sums[TPN_ARC_GIVES]);
            g_assert_cmpint(sums[0], ==, weight_in(tpn_resources_occupied_by(resources, t), r));
        }
    }
}

/* As "states=capacity held*weight ~moves;" for each resource, and then "$stock". */
static char *describe(const TpnNet *net)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    assert_invariants(net, resources);
    GString *text = g_string_new(NULL);
    for (guint r = 0; r < tpn_resources_count(resources); r++) {
        const TpnResourceInvariant *resource = tpn_resources_get(resources, r);
        for (const guint *p = resource->states.begin; p < resource->states.end; p++)
            g_string_append_printf(text, "%s%c", tpn_net_node(net, *p)->id,
                                   p + 1 < resource->states.end ? '+' : '=');
        g_string_append_printf(text, "%" PRId64, resource->capacity);
        for (const guint *p = resource->held.begin; p < resource->held.end; p++)
            g_string_append_printf(text, " %s*%g", tpn_net_node(net, *p)->id,
                                   (double)weight_of(resources, r, *p) / (double)resource->unit);
        for (guint t = 0; t < net->transitions->len; t++)
            if (tpn_resources_moved_by(resources, t) == r)
                g_string_append_printf(text, " ~%s", tpn_net_transition(net, t)->node.id);
        g_string_append_c(text, ';');
    }
    for (guint p = 0; p < net->places->len; p++)
        if (tpn_resources_place_kind(resources, p) == TPN_PLACE_STOCK)
            g_string_append_printf(text, "$%s", tpn_net_node(net, p)->id);
    return g_string_free(text, FALSE);
}

#define JOB "place a tokens=1; place z target=1; place M tokens=1;"
#define JOBS JOB "place k tokens=1; place y target=1;"
#define HELD JOB "fire load 1 J a M > b; fire turn 4 J b > c; fire unload 1 J c > z M;"

static const struct {
    const char *sketch;
    const char *reading;
    gboolean needs_entities;
} patterns[] = {
    {JOB "fire t 1 J a M > z M", "M=1;"},
    {HELD, "M=1 b*1 c*1;"},
    /* Still being drawn: no tokens, no target, and a job that has not given M back yet. */
    {"fire t 1 J a M > z M", "M=0;"},
    {"place a tokens=1; place M tokens=1; fire t 1 J a M > b; fire u 1 J b > z M", "M=1 b*1;"},
    {JOBS "fire t 1 J a M > z M; fire u 1 K k M > m", "M=1 m*1;"},
    /* The job begins in the machine. */
    {JOBS "place M tokens=0; fire u 1 J a > z M; fire v 1 K k M > y M", "M=1 a*1;"},
    {JOB "place M tokens=3; fire t 1 J a M > b; fire u 1 J b M*2 > c; fire v 1 J c > z M*3",
     "M=3 b*1 c*3;"},
    {JOB "fire t 1 J a M > b*4; fire u 1 J b > c; fire v 1 J c*4 > z M", "M=1 b*0.25 c*0.25;"},
    /* Only one branch of the fork keeps the machine. */
    {JOB "fire t 1 J a M > b c; fire u 1 J c > d M; fire v 1 J b d > z", "M=1 c*1;"},
    {JOB "place S tokens=1; fire t 1 J a N > z N; fire set 2 C M S > N S", "M+N=1 ~set;S=1;"},
    {JOBS "place S tokens=1; fire t 1 J a M > z M; fire u 1 K k N S > y N S;"
          "fire begin 1 C M S > half; fire end 1 C half > N S",
     "M+N=1 half*1;S=1 half*1;"},
    /* Only the changeovers use the setter. */
    {JOBS "place S tokens=1; fire t 1 J a M > z M; fire u 1 K k N > y N;"
          "fire begin 1 C M S > half; fire rinse 1 C half > wet; fire end 1 C wet > N S;"
          "fire back 1 C N S > undo; fire done 1 C undo > M S",
     "M+N=1 half*1 wet*1 undo*1;S=1 half*1 wet*1 undo*1;"},
    /* The setup depends on the job before, and the first job needs none. */
    {JOBS "fire t0 1 J a M > z did1; fire t 1 J a for1 > z did1; fire u0 1 K k M > y did2;"
          "fire u 1 K k for2 > y did2; fire s1 1 C did2 > for1; fire s2 1 C did1 > for2;"
          "fire s3 1 C did1 > for1",
     "M+did1+for1+did2+for2=1 ~s1 ~s2 ~s3;"},
    /* The machine's token is all that goes round. */
    {"place M tokens=1; fire t 1 J M > b; fire u 1 J b > M; fire v 1 K M > c; fire w 1 K c > M",
     "M=1 b*1 c*1;", TRUE},
    {"place M tokens=1; place z target=1; place y target=1; fire t 1 J M > b;"
     "fire u 1 J b > M z; fire v 1 K M > c; fire w 1 K c > M y",
     "M=1 b*1 c*1;", TRUE},
    /* The job's last step gives back the machine, and nothing else. */
    {JOBS "fire t 1 J a M > there; fire u 1 J there > M; fire v 1 K k M > y M", "M=1 there*1;"},
    {JOBS "place N tokens=1; fire s 1 J a N > b; fire t 1 J b M > there N;"
          "fire u 1 J there > gone; fire w 1 J gone > M; fire v 1 K k M N > y M N",
     "M=1 there*1 gone*1;N=1 b*1;", TRUE},
    /* A job that chooses between machines to hold is no stock. */
    {JOB "place N tokens=1; fire t 1 J a M > b; fire u 1 J b > z M; fire v 1 J a N > c;"
         "fire w 1 J c > z N",
     "M=1 b*1;N=1 c*1;"},
    {JOBS "place M tokens=0; place lorry tokens=1; fire t 1 J a M > z; fire u 1 K k M > y;"
          "fire fill 1 L lorry > M*2",
     "$M"},
    /* A vehicle that carries the job, and a tool that wears. */
    {JOB "fire carry 2 J a M > z N; fire back 2 V N > M", "M+N=1 ~back;"},
    {JOB "place M tokens=5; fire cut 2 J a M > z N; fire grind 2 V N*5 > M*5", "M+N=5 ~grind;"},
    /* The jobs' own steps change the setting. */
    {JOBS "fire t 1 J a M > z N; fire u 1 K k N > y M; fire v 3 K k M > y M;"
          "fire w 3 J a N > z N; fire x 4 J a M > z M",
     "M+N=1;", TRUE},
    {JOBS "place lorry tokens=1; fire t 1 J a M > z; fire u 1 K k M > y;"
          "fire fill 1 L lorry > M*2",
     "$M"},
    {JOBS "fire t 1 J a M > z; fire u 1 K k M > y", "$M"},
    {JOBS "fire t 1 J a ?M > z; fire u 1 K k !M > y", "$M"},
    /* One entity hands the part to another in its fixture. */
    {JOB "place y target=1; fire t 1 J a M > z part; fire u 1 K part > y M", "M=1 part*1;", TRUE},
    /* A job that waits for another's end does not make a machine of it. */
    {JOBS "fire t 1 J a > z; fire u 1 K k z > y z", "$z", TRUE},
    {"place home tokens=1 target=1; place M tokens=1; fire t 1 J home M > b M; fire u 1 J b > "
     "home",
     "M=1;"},
};

static void test_patterns(void)
{
    for (gsize c = 0; c < G_N_ELEMENTS(patterns); c++) {
        g_autoptr(TpnNet) net = test_net(patterns[c].sketch);
        g_test_message("%s", patterns[c].sketch);
        g_autofree char *reading = describe(net);
        g_assert_cmpstr(reading, ==, patterns[c].reading);
        TPN_EACH_IN (TpnTransition, transition, net->transitions)
            transition->entity = TPN_NONE;
        g_autofree char *bare = describe(net);
        if (!patterns[c].needs_entities)
            g_assert_cmpstr(bare, ==, patterns[c].reading);
    }
}

static void test_random_nets(void)
{
    guint n_holding = 0;
    for (guint seed = 0; seed < 1000; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(TpnSchedule) plan = NULL;
        g_autoptr(TpnNet) net =
            seed % 2 ? test_random_net(random, 3, 9) : random_net_with_plan(random, &plan);
        g_autofree char *reading = describe(net);
        n_holding += strchr(reading, '*') != NULL;
    }
    g_assert_cmpuint(n_holding, >, 100);
}

static void test_labels(void)
{
    g_autoptr(TpnNet) net = test_net(
        JOB "place L.red tokens=1; place N tokens=1; fire t 1 J a M N L.rose > z M N L.rose;"
            "fire set 1 C L.red > L.rose");
    tpn_net_place(net, tpn_net_find_place(net, "M"))->resource = g_strdup("Cell");
    tpn_net_place(net, tpn_net_find_place(net, "N"))->resource = g_strdup("Cell");
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    g_assert_cmpuint(tpn_resources_count(resources), ==, 3);
    for (guint r = 0; r < 3; r++) {
        g_assert_cmpstr(tpn_resources_get(resources, r)->label, ==, r == 1 ? "L" : "Cell");
        g_assert_cmpuint(tpn_resources_get(resources, r)->row, ==, r == 1);
    }
}

static void test_holdings(void)
{
    static const char *const cases[][3] = {
        {HELD, "load@0 turn@2 unload@7", "0-8 "},
        /* Giving back and taking again at one step make two holdings, and instant ones none. */
        {JOB "place a tokens=3; place z target=3; fire in 0 J a M > b; fire out 0 J b > z M",
         "in@0 out@3 in@3 out@3 in@3 out@5", "0-3 3-5 "},
        {HELD "net now=4; fixed load 0 end=3; fixed turn 3 left=2", "load@0 turn@3 unload@6",
         "0-7 "},
        {JOB "fire carry 2 J a N > z M; fire go 3 V M > N", "go@0 carry@4", "0-3 4-6 "},
        {JOB "place y target=1; fire t 1 J a M > z part; fire u 1 K part > y M", "t@1 u@4", "1-5 "},
    };
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(TpnNet) net = test_net(cases[c][0]);
        g_autoptr(TpnSchedule) plan = test_schedule(cases[c][1]);
        g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
        g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
        g_autoptr(TpnTimeline) timeline = tpn_timeline_new(net, incidence, plan, NULL);
        g_assert_nonnull(timeline);
        g_autoptr(GArray) holdings =
            tpn_find_resource_holdings(net, incidence, resources, timeline);
        g_autoptr(GString) text = g_string_new(NULL);
        TPN_EACH_IN (TpnHolding, holding, holdings)
            g_string_append_printf(text, "%" PRId64 "-%" PRId64 " ", holding->start, holding->end);
        g_assert_cmpstr(text->str, ==, cases[c][2]);
    }
}

static void assert_hours(const TpnNet *net, const char *id, const char *calendar, guint exceptions)
{
    const TpnNode *node = tpn_net_node(net, tpn_net_find_node(net, id));
    g_assert_cmpstr(node->calendar, ==, calendar);
    g_assert_cmpuint(tpn_list_length(node->exceptions), ==, exceptions);
}

static void test_giving_hours(void)
{
    g_autoptr(TpnNet) net = test_net(
        JOB "fire load 1 J a M > b; fire turn 4 J b > c; fire cool 4 J c > d; fire flip 0 J d > e;"
            "fire unload 1 J e > z M; fire set 1 C M > N; calendar Day 8 0-6; calendar Own 8 0-3;"
            "hours cool Own 1-2; place list; hours list - 9-12 +14-16 20-30/1");
    guint machine = tpn_net_find_place(net, "M");
    const GArray *exceptions = tpn_net_node(net, tpn_net_find_node(net, "list"))->exceptions;
    for (int again = 0; again < 2; again++)
        tpn_set_resource_hours(net, machine, "Day", exceptions);
    assert_hours(net, "M", "Day", 3);
    assert_hours(net, "N", "Day", 2);
    assert_hours(net, "turn", "Day", 2);
    assert_hours(net, "cool", "Own", 2);
    assert_hours(net, "load", NULL, 0);
    assert_hours(net, "flip", NULL, 0);

    tpn_set_resource_hours(net, machine, NULL, NULL);
    assert_hours(net, "N", NULL, 0);
    assert_hours(net, "turn", NULL, 0);
    assert_hours(net, "cool", "Own", 1);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/resources/patterns", test_patterns);
    g_test_add_func("/resources/random-nets", test_random_nets);
    g_test_add_func("/resources/labels", test_labels);
    g_test_add_func("/resources/holdings", test_holdings);
    g_test_add_func("/resources/giving-hours", test_giving_hours);
    return g_test_run();
}
