#include "plans.h"

TpnPlan *plan_of(const TpnNet *net, const char *firings)
{
    g_autoptr(TpnSchedule) schedule = test_schedule(firings);
    g_autoptr(GError) error = NULL;
    TpnPlan *plan = tpn_plan_new(net, schedule, &error);
    g_assert_no_error(error);
    return plan;
}

TpnTransition *transition_of(const TpnNet *net, const char *id)
{
    return tpn_net_transition(net, tpn_net_find_transition(net, id));
}

void give_shifts(TpnNet *net, const char *node, gint64 open, gint64 period)
{
    TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &net->calendars);
    calendar->id = g_strdup(node);
    calendar->period = period;
    TpnShift *shift = tpn_list_add(&tpn_shift_schema, &calendar->shifts);
    shift->from = 0;
    shift->to = open;
    tpn_net_node(net, tpn_net_find_node(net, node))->calendar = g_strdup(node);
}

TpnException *add_exception(TpnNet *net, const char *node, TpnStretch stretch, const char *name)
{
    TpnException *exception = tpn_list_add(
        &tpn_exception_schema, &tpn_net_node(net, tpn_net_find_node(net, node))->exceptions);
    exception->from = stretch.start;
    exception->to = stretch.end;
    exception->name = g_strdup(name);
    return exception;
}

TpnFixed *add_fixed(TpnNet *net, const char *transition, gint64 start)
{
    TpnFixed *fixed = tpn_list_add(&tpn_fixed_schema, &transition_of(net, transition)->fixed);
    fixed->start = start;
    return fixed;
}

void add_note(GArray **notes, const char *key, const char *text)
{
    TpnNote *note = tpn_list_add(&tpn_note_schema, notes);
    note->key = g_strdup(key);
    note->text = g_strdup(text);
}

TpnNet *busy_plant(gint64 factor)
{
    TpnNet *net = test_net(
        "entity A; entity B; entity Setups weight=0; place Lathe.a tokens=1; place Lathe.b;"
        "place Crew tokens=2; place a0 tokens=1; place b0 tokens=1; place a3 target=1;"
        "place b1 target=1; fire A.old 3 A a0 Lathe.a > a1 Lathe.a;"
        "fire A.check 0 A a1 Crew > a2 Crew; fire A.turn 6 A a2 Lathe.a > a3 Lathe.a;"
        "fire Lathe.a>b 2 Setups Lathe.a Crew > Lathe.b Crew;"
        "fire B.turn 2 B b0 Lathe.b > b1 Lathe.b");
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        transition->duration *= factor;
    net->now = 4 * factor;
    for (guint p = 0; p < 2; p++) {
        const char *state = tpn_net_place(net, p)->node.id;
        tpn_net_place(net, p)->resource = g_strdup("Lathe");
        add_exception(net, state, (TpnStretch){8 * factor, 10 * factor}, "Repair");
        add_exception(net, state, (TpnStretch){14 * factor, 16 * factor}, NULL);
    }
    add_exception(net, "Crew", (TpnStretch){4 * factor, 8 * factor}, "Ill")->away = 1;
    transition_of(net, "A.turn")->pauses = TRUE;
    add_fixed(net, "A.old", 0)->end = 3 * factor;
    add_fixed(net, "B.turn", 16 * factor);
    add_note(&tpn_net_entity(net, 0)->notes, "customer", "Acme");
    add_note(&transition_of(net, "A.turn")->notes, "tool", "T7");
    return net;
}

TpnPlan *busy_plan(const TpnNet *net, gint64 factor)
{
    g_autofree char *firings = g_strdup_printf("A.old@0 A.check@%" PRId64 " A.turn@%" PRId64
                                               " Lathe.a>b@%" PRId64 " B.turn@%" PRId64,
                                               4 * factor, 4 * factor, 12 * factor, 16 * factor);
    return plan_of(net, firings);
}
