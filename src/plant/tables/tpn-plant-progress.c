/* Reads Progress into a record for each step that has begun, and writes those into the net. */
#include "tpn-plant-builder.h"

#include "tpn-firing-rule.h"

#include <glib/gi18n.h>

static gboolean check_now(TpnRowReader *row)
{
    TpnPlantBuilder *self = row->builder;
    if (self->net->now > 0)
        return TRUE;
    if (!self->lacks_now && self->plant->clock.now == TPN_UNSET)
        tpn_row_fail(row, TPN_PROGRESS_START, _("Say when the export was made."), "%s",
                     _("Progress needs a present time."))
            ->setting = TPN_SETTING_NOW;
    else if (!self->lacks_now)
        tpn_row_fail(row, TPN_PROGRESS_START, _("Let the plan start earlier."), "%s",
                     _("With progress, the plan must start before the present time."))
            ->setting = TPN_SETTING_ORIGIN;
    self->lacks_now = TRUE;
    return FALSE;
}

static TpnStepRecord *find_record(TpnRowReader *row)
{
    const char *name = tpn_row_text(row, TPN_PROGRESS_STEP);
    TpnOrder *order = tpn_row_order(row, TPN_PROGRESS_ORDER, tpn_row_text(row, TPN_PROGRESS_ORDER));
    if (order == NULL || order->routing == NULL)
        return NULL;
    guint step = tpn_routing_find_step(order->routing, name);
    if (step == TPN_NONE)
        tpn_row_fail(row, TPN_PROGRESS_STEP, _("Use a step of its product’s routing."),
                     _("The order “%s” has no step “%s”."), order->name, name);
    if (step == TPN_NONE || order->is_left_out)
        return NULL;
    if (order->records == NULL)
        order->records = g_new0(TpnStepRecord, order->routing->steps->len);
    order->records[step].step = order->routing->steps->pdata[step];
    return &order->records[step];
}

static void check_times(TpnRowReader *row, gint64 start, gint64 end)
{
    gint64 now = row->builder->net->now;
    if (end != TPN_UNSET && end < start)
        tpn_row_fail(row, TPN_PROGRESS_END, _("Check both dates."), "%s",
                     _("It does not end after it starts."));
    else if (MAX(start, end) > now)
        tpn_row_fail(row, start > now ? TPN_PROGRESS_START : TPN_PROGRESS_END,
                     _("Check the date, and when the export was made."), "%s",
                     _("This lies after the present time."))
            ->setting = TPN_SETTING_NOW;
}

static void read_row(TpnRowReader *row)
{
    TpnStepRecord *record = row->is_faulty ? NULL : find_record(row);
    gint64 start = tpn_row_moment(row, TPN_PROGRESS_START, TPN_ROUND_DOWN);
    gint64 end = tpn_row_moment(row, TPN_PROGRESS_END, TPN_ROUND_UP);
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    tpn_row_add_needs(row, TPN_PROGRESS_RESOURCE, named);
    if (row->is_faulty || start == TPN_UNSET || !check_now(row))
        return;
    check_times(row, start, end);
    if (row->is_faulty || record == NULL)
        return;
    start = CLAMP(start, 0, row->builder->net->now - 1);
    end = end != TPN_UNSET ? MAX(end, 0) : end;
    /* Several rows for one step are its parts. */
    if (record->has_begun) {
        start = MIN(start, record->start);
        end = end == TPN_UNSET || record->end == TPN_UNSET ? TPN_UNSET : MAX(end, record->end);
    }
    record->has_begun = TRUE;
    record->row = row->row;
    record->start = start;
    record->end = end;
    if (named->len == 0)
        return;
    TPN_EACH_POINTER (TpnPlantOperation, operation, record->step->operations)
        tpn_needs_mark_used(named, operation->family);
    g_clear_pointer(&record->named, g_ptr_array_unref);
    record->named = g_steal_pointer(&named);
}

/* Nothing is known of their times, so they take none, and stand as early as they can. */
static void imply_earlier_steps(TpnPlantBuilder *self, TpnOrder *order)
{
    guint count = order->routing->steps->len;
    while (count > 0 && !order->records[count - 1].has_begun)
        count--;
    gint64 moment = 0;
    for (guint s = 0; s < count; s++) {
        TpnStepRecord *record = &order->records[s];
        if (!record->has_begun)
            *record =
                (TpnStepRecord){TRUE, TPN_NONE, moment, moment, order->routing->steps->pdata[s]};
        moment = MIN(MAX(record->start, record->end), self->net->now - 1);
        record->setup_transition = record->transition = record->wait_transition = TPN_NONE;
    }
}

void tpn_progress_read(TpnPlantBuilder *self)
{
    tpn_rows_read(self, TPN_PROGRESS, read_row);
    TPN_EACH_POINTER (TpnOrder, order, self->orders)
        if (order->records != NULL)
            imply_earlier_steps(self, order);
}

static void add_fixed(TpnNet *net, guint transition, TpnFixed fixed)
{
    /* What would begin just now is still to be planned. */
    if (fixed.start < net->now)
        tpn_list_add_copy(&tpn_fixed_schema, &tpn_net_transition(net, transition)->fixed, &fixed);
}

static void add_done(TpnNet *net, guint transition, gint64 start, gint64 end)
{
    add_fixed(net, transition, (TpnFixed){MIN(start, net->now - 1), end, TPN_UNSET});
}

static void add_running(TpnNet *net, const TpnFiringRule *rule, guint transition, gint64 start)
{
    gint64 worked = tpn_hours_count_open(tpn_firing_hours(rule, transition), start, net->now);
    gint64 left = MAX(tpn_net_transition(net, transition)->duration - worked, 0);
    add_fixed(net, transition, (TpnFixed){start, TPN_UNSET, left});
}

static void add_work(TpnNet *net, const TpnFiringRule *rule, const TpnStepRecord *record)
{
    gint64 start = record->start;
    if (record->setup_transition != TPN_NONE) {
        gint64 set_up = tpn_firing_end(rule, record->setup_transition, start);
        if (record->end == TPN_UNSET && set_up > net->now) {
            add_running(net, rule, record->setup_transition, start);
            return;
        }
        if (record->end != TPN_UNSET)
            set_up = MIN(set_up, MIN(record->end, net->now - 1));
        add_done(net, record->setup_transition, start, set_up);
        start = set_up;
    }
    if (record->end != TPN_UNSET)
        add_done(net, record->transition, start, record->end);
    else
        add_running(net, rule, record->transition, start);
}

/* `next` is the record of the next step, or NULL. */
static void add_wait(TpnNet *net, const TpnFiringRule *rule, const TpnStepRecord *record,
                     const TpnStepRecord *next)
{
    if (record->wait_transition == TPN_NONE || record->end == TPN_UNSET)
        return;
    gint64 over = tpn_firing_end(rule, record->wait_transition, record->end);
    if (next != NULL)
        over = CLAMP(next->start, record->end, over);
    if (over <= net->now)
        add_done(net, record->wait_transition, record->end, over);
    else
        add_running(net, rule, record->wait_transition, record->end);
}

void tpn_records_build(TpnPlantBuilder *self)
{
    if (self->records->len == 0 || self->is_full)
        return;
    g_autoptr(TpnFiringRule) rule = tpn_firing_rule_new(self->net);
    TPN_EACH_POINTER (TpnOrder, order, self->orders) {
        guint count = order->is_left_out ? 0 : order->routing->steps->len;
        for (guint s = 0; s < count && tpn_order_has_begun(order, s); s++) {
            gboolean next_has_begun = s + 1 < count && tpn_order_has_begun(order, s + 1);
            add_work(self->net, rule, &order->records[s]);
            add_wait(self->net, rule, &order->records[s],
                     next_has_begun ? &order->records[s + 1] : NULL);
        }
    }
    TPN_EACH_IN (TpnPastChangeover, past, self->past_changeovers) {
        gsize pair = (gsize)past->from * past->resource->families->len + past->to;
        add_done(self->net, past->resource->changeovers[pair], past->step, past->step);
    }
}
