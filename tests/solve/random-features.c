#include "random-features.h"

#include "test-support.h"

typedef struct {
    GRand *random;
    TpnNet *net;
    int span;
} Dice;

static int draw(const Dice *self, int least, int most)
{
    return g_rand_int_range(self->random, least, MAX(least, most) + 1);
}

static gboolean one_in(const Dice *self, int count)
{
    return draw(self, 1, count) == 1;
}

static guint any_place(const Dice *self)
{
    return draw(self, 0, (int)self->net->places->len - 1);
}

static guint any_transition(const Dice *self)
{
    return draw(self, 0, (int)self->net->transitions->len - 1);
}

/* More often one that has tokens, which is likely to be a machine. */
static TpnNode *any_node(const Dice *self)
{
    guint place = any_place(self);
    for (int tries = 0; tries < 3 && tpn_net_place(self->net, place)->tokens == 0; tries++)
        place = any_place(self);
    return one_in(self, 3) ? &tpn_net_transition(self->net, any_transition(self))->node
                           : &tpn_net_place(self->net, place)->node;
}

static void add_exception(const Dice *self, GArray **exceptions)
{
    TpnException *exception = tpn_list_add(&tpn_exception_schema, exceptions);
    exception->from = draw(self, 0, self->span - 1);
    exception->to = exception->from + draw(self, 1, self->span / 3);
    if (one_in(self, 2))
        exception->away = 1;
    else
        exception->open = one_in(self, 4);
}

static void add_calendar(const Dice *self)
{
    TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &self->net->calendars);
    calendar->id = g_strdup_printf("C%u", self->net->calendars->len);
    int period = draw(self, 3, self->span);
    calendar->period = period;
    for (int count = draw(self, 1, 2); count > 0; count--) {
        TpnShift *shift = tpn_list_add(&tpn_shift_schema, &calendar->shifts);
        shift->from = draw(self, 0, period - 1);
        shift->to = shift->from + draw(self, period / 2, period - 1);
        shift->away = one_in(self, 6);
    }
    if (one_in(self, 3))
        add_exception(self, &calendar->exceptions);
    for (int count = draw(self, 1, 3); count > 0; count--) {
        TpnNode *node = any_node(self);
        g_free(node->calendar);
        node->calendar = g_strdup(calendar->id);
    }
}

static void add_record(const Dice *self)
{
    TpnNet *net = self->net;
    TpnFixed *record =
        tpn_list_add(&tpn_fixed_schema,
                     &tpn_net_transition(net, one_in(self, 2) ? 0 : any_transition(self))->fixed);
    record->start = draw(self, 0, (int)net->now - 1);
    if (one_in(self, 2))
        record->end = draw(self, (int)record->start, (int)net->now);
    else
        record->left = draw(self, 0, 3);
}

void add_random_features(GRand *random, TpnNet *net, int span)
{
    const Dice *self = &(Dice){random, net, span};
    net->objective = draw(self, 0, TPN_OBJECTIVE_MAX_TARDINESS);
    TPN_EACH_IN (TpnEntity, entity, net->entities)
        if (one_in(self, 4))
            entity->due = -draw(self, 1, 5);
    gboolean has_instants = one_in(self, 3);
    TPN_EACH_IN (TpnTransition, transition, net->transitions) {
        transition->pauses = !one_in(self, 3);
        transition->parallel = one_in(self, 5) ? 2 * draw(self, 0, 1) : 1;
        if (has_instants && one_in(self, 3))
            transition->duration = 0;
    }
    for (int count = draw(self, -1, 2); count > 0; count--)
        add_calendar(self);
    for (int count = draw(self, -1, 2); count > 0; count--)
        add_exception(self, &any_node(self)->exceptions);
    for (int count = draw(self, -2, 2); count > 0; count--) {
        guint place = any_place(self);
        TpnArc *arc = tpn_net_add_arc(net, place, any_transition(self), TPN_ARC_TAKES, 1);
        arc->kind = one_in(self, 3) ? TPN_ARC_READ : TPN_ARC_INHIBITOR;
        arc->weight += one_in(self, 4);
    }
    net->now = one_in(self, 3) ? draw(self, 1, 2) : 0;
    for (int count = net->now > 0 ? draw(self, 0, 2) : 0; count > 0; count--)
        add_record(self);
    for (int count = draw(self, -3, 2); count > 0; count--) {
        TpnFixed *pin =
            tpn_list_add(&tpn_fixed_schema, &tpn_net_transition(net, any_transition(self))->fixed);
        pin->start = net->now + draw(self, 0, span / 2);
    }
}

TpnNet *random_format_2_net(GRand *random, int n_entities, int horizon)
{
    TpnNet *net = test_random_net(random, n_entities, horizon);
    add_random_features(random, net, horizon);
    return net;
}
