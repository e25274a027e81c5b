/* Which rows a chart has, and in which order. */
#include "tpn-figures.h"
#include "tpn-gantt-colors.h"
#include "tpn-gantt-rows.h"

/* Places that pass on a single token only order the work. A few are worth a curve; many are not. */
#define MAX_HANDOVERS 6
/* Two plans with more rows than this do not fit one above the other, so their rows alternate. */
#define MAX_STACKED_ROWS 12

static gboolean is_handover(const TpnPlan *plan, guint place)
{
    TpnLinks links = tpn_incidence_of_place(plan->incidence, place);
    g_autoptr(GArray) changes = tpn_timeline_changes(plan->timeline, place);
    gint64 most = tpn_net_place(plan->net, place)->tokens;
    for (const TpnLink *link = links.begin; link < links.end; link++)
        most = MAX(most, MAX(link->takes, link->gives));
    return most <= 1 && changes->len <= 2;
}

/* An import calls the place by which order B waits for order A "A>B". */
static gboolean links_orders(const TpnPlan *plan, guint place)
{
    g_auto(GStrv) orders = g_strsplit(tpn_plan_place_label(plan->net, place), ">", 2);
    return g_strv_length(orders) == 2 && tpn_net_find_entity(plan->net, orders[0]) != TPN_NONE &&
           tpn_net_find_entity(plan->net, orders[1]) != TPN_NONE;
}

static GArray *choose_stocks(const TpnPlan *plan)
{
    GArray *stocks = g_array_new(FALSE, FALSE, sizeof(guint));
    guint n_handovers = 0;
    TPN_EACH_IN (guint, place, plan->stocks)
        n_handovers += is_handover(plan, *place);
    TPN_EACH_IN (guint, place, plan->stocks)
        if (!is_handover(plan, *place) ||
            (n_handovers <= MAX_HANDOVERS && !links_orders(plan, *place)))
            g_array_append_val(stocks, *place);
    return stocks;
}

static gboolean is_worth_a_row(const TpnGantt *self, guint resource)
{
    for (guint side = 0; side < 2 && self->plans[0]->is_on_floor; side++)
        TPN_EACH_IN (guint, t, self->loose_tasks[side])
            if (tpn_plan_task(self->plans[side], *t)->resource == resource)
                return TRUE;
    return !self->plans[0]->is_on_floor ||
           tpn_plan_resource(self->plans[0], resource)->n_uses > 0 ||
           (self->plans[1] != NULL && tpn_plan_resource(self->plans[1], resource)->n_uses > 0);
}

/* The rows of the sides from `first` to `last`, alternating. */
static void add_rows(TpnGantt *self, guint first, guint last)
{
    const TpnPlan *plan = self->plans[0];
    gboolean by_job = self->grouping == TPN_GANTT_BY_ENTITY;
    for (guint i = 0; i < (by_job ? plan->jobs : plan->resources)->len; i++)
        for (guint side = first; side <= last && (by_job || is_worth_a_row(self, i)); side++)
            (by_job ? tpn_gantt_add_job_row : tpn_gantt_add_resource_row)(self, side, i);
    for (guint side = first; side <= last && !by_job; side++)
        tpn_gantt_add_other_work(self, side);
    g_autoptr(GArray) stocks = choose_stocks(plan);
    for (guint s = 0; s < stocks->len; s++)
        for (guint side = first; side <= last; side++)
            tpn_gantt_add_stock_row(self, side, g_array_index(stocks, guint, s));
}

static void add_both_plans(TpnGantt *self)
{
    const TpnPlan *plan = self->plans[0];
    if ((self->grouping == TPN_GANTT_BY_ENTITY ? plan->jobs : plan->resources)->len >
        MAX_STACKED_ROWS) {
        add_rows(self, 0, 1);
        return;
    }
    for (guint side = 0; side < 2; side++) {
        tpn_gantt_add_heading(self, side, tpn_plan_name(self->plans[side]));
        add_rows(self, side, side);
    }
}

/* The work that a task without a bar leads to, or else its machine's last. */
static guint find_stand_in(const TpnPlan *plan, guint task)
{
    guint wait = tpn_gantt_wait_begun_by(plan, task);
    if (wait != TPN_NONE)
        return wait;
    const TpnTask *changeover = tpn_plan_task(plan, task);
    const TpnResource *resource = tpn_plan_resource(plan, changeover->changes);
    guint found = TPN_NONE;
    for (guint u = resource->first_use; u < resource->first_use + resource->n_uses; u++) {
        const TpnUse *use = tpn_plan_use(plan, u);
        found = use->task != TPN_NONE ? use->task : found;
        if (use->holding.start >= changeover->start)
            break;
    }
    return found;
}

static void find_task_bars(TpnGantt *self)
{
    const TpnPlan *plan = self->plans[0];
    g_autofree guint *use_bars = g_new0(guint, plan->uses->len + 1);
    self->task_bars = g_new0(guint, plan->tasks->len + 1);
    for (guint r = 0; r < self->rows->len; r++) {
        const TpnGanttRow *row = tpn_gantt_row(self, r);
        for (guint b = row->first_bar; row->side == 0 && b < row->first_bar + row->n_bars; b++) {
            const TpnBar *bar = tpn_gantt_bar(self, b);
            if (bar->use != TPN_NONE)
                use_bars[bar->use] = b;
            else if (!bar->is_blockage)
                self->task_bars[bar->task] = b;
        }
    }
    for (guint t = 0; t < plan->tasks->len && self->grouping == TPN_GANTT_BY_RESOURCE; t++)
        if (tpn_plan_task(plan, t)->use != TPN_NONE)
            self->task_bars[t] = use_bars[tpn_plan_task(plan, t)->use];
    for (guint t = 0; t < plan->tasks->len; t++)
        if (tpn_gantt_skips(plan, t))
            self->task_bars[t] = self->task_bars[find_stand_in(plan, t)];
}

/* Due dates are in the picture too, unless they would squeeze the plan into a corner. */
static gint64 find_end(const TpnGantt *self)
{
    const TpnPlan *plan = self->plans[0];
    gint64 work = MAX(MAX(plan->end, self->plans[1] != NULL ? self->plans[1]->end : 0), 1);
    gint64 end = work;
    for (guint j = 0; j < plan->jobs->len && self->grouping == TPN_GANTT_BY_ENTITY; j++)
        if (tpn_plan_job(plan, j)->entity->due <= work + work / 4)
            end = MAX(end, tpn_plan_job(plan, j)->entity->due);
    return end;
}

/* A long time before now in which nothing happened is left out. */
static gint64 find_start(const TpnGantt *self)
{
    gint64 begin = self->plans[0]->begin;
    if (self->plans[1] != NULL)
        begin = MIN(begin, self->plans[1]->begin);
    return MAX(begin - (self->end - begin) / 25 - 1, 0);
}

static GArray *list_loose_tasks(const TpnPlan *plan)
{
    GArray *tasks = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint t = 0; plan != NULL && t < plan->tasks->len; t++)
        if (tpn_plan_task(plan, t)->use == TPN_NONE)
            g_array_append_val(tasks, t);
    return tasks;
}

static void clear_row(gpointer data)
{
    TpnGanttRow *row = data;
    g_clear_pointer(&row->levels, g_array_unref);
    g_clear_pointer(&row->shortages, g_array_unref);
}

TpnGanttGrouping tpn_gantt_usual_grouping(const TpnPlan *plan)
{
    return plan->is_on_floor || plan->uses->len == 0 ? TPN_GANTT_BY_ENTITY : TPN_GANTT_BY_RESOURCE;
}

TpnGantt *tpn_gantt_new(const TpnPlan *plan, const TpnPlan *other, TpnGanttGrouping grouping)
{
    TpnGantt *self = g_new(TpnGantt, 1);
    *self = (TpnGantt){
        .plans = {plan, other},
        .grouping = plan->uses->len > 0 ? grouping : TPN_GANTT_BY_ENTITY,
        .rows = g_array_new(FALSE, FALSE, sizeof(TpnGanttRow)),
        .bars = g_array_new(FALSE, FALSE, sizeof(TpnBar)),
        .loose_tasks = {list_loose_tasks(plan), list_loose_tasks(other)},
        .groups = g_array_new(FALSE, FALSE, sizeof(TpnBarGroup)),
        .texts = g_string_chunk_new(256),
    };
    g_array_set_clear_func(self->rows, clear_row);
    if (other != NULL)
        add_both_plans(self);
    else
        add_rows(self, 0, 0);
    find_task_bars(self);
    self->end = find_end(self);
    self->start = find_start(self);
    return self;
}

void tpn_gantt_set_look(TpnGantt *gantt, TpnGanttLook look)
{
    tpn_gantt_group_bars(gantt, look.coloring);
    if (look.squeezes)
        gantt->squeeze = tpn_squeeze_new(gantt->plans, (TpnStretch){gantt->start, gantt->end});
}

void tpn_gantt_free(TpnGantt *gantt)
{
    g_clear_pointer(&gantt->squeeze, tpn_squeeze_free);
    g_array_unref(gantt->groups);
    g_array_unref(gantt->rows);
    g_array_unref(gantt->bars);
    g_string_chunk_free(gantt->texts);
    g_array_unref(gantt->loose_tasks[0]);
    g_array_unref(gantt->loose_tasks[1]);
    g_free(gantt->task_bars);
    g_free(gantt);
}
