#include "tpn-resource-constraints.h"

/* Pairs of uses of one resource, and those of them that exclude each other. */
#define MAX_PAIRS 2000000
#define MAX_CLASHES 60000
/* Times its span and the number of uses, this still fits in a sum. */
#define MAX_CAPACITY_FOR_LOAD (1 << 16)
/* Prices become whole numbers, in so many parts of a unit; the margin is far above their error. */
#define PRICE_SCALE 4096
#define PRICE_MARGIN 16

typedef struct {
    TpnTaskConstraints *all;
    TpnLists uses_of; /* by resource */
    guint *orders;    /* by two tasks: the first of their choices of order, plus one */
    guint8 *shares;   /* by use: it can run beside another, so that orders are not enough */
    guint n_clashes;
} Builder;

#define USE(self, index) (&g_array_index((self)->all->uses, TpnUse, index))

static gboolean is_sure(const TpnUse *use)
{
    return use->is_used.view == TPN_TRUTH.view;
}

static gboolean may_overlap(const TpnTaskConstraints *all, guint a, guint b)
{
    guint count = all->question->tasks->count;
    return a != b &&
           (tpn_question_frees(all->question, a) || tpn_question_frees(all->question, b)) &&
           all->tasks[a].head < all->span - all->tasks[b].tail &&
           all->tasks[b].head < all->span - all->tasks[a].tail && !all->is_ordered[a * count + b] &&
           !all->is_ordered[b * count + a];
}

static TpnLiteral add_order(TpnTaskConstraints *all, guint a, guint b, gboolean is_either_way)
{
    TpnLiteral holds = tpn_constraints_add_boolean(all->constraints);
    g_array_append_vals(all->orders, &(TpnOrderChoice){a, b, holds.view, is_either_way}, 1);
    tpn_lags_add(&all->constraints->lags, all->tasks[a].end, all->tasks[b].start, holds);
    if (is_either_way)
        tpn_lags_add(&all->constraints->lags, all->tasks[b].end, all->tasks[a].start,
                     tpn_literal_not(holds));
    all->constraints->trail.work += 150;
    return holds;
}

static void keep_apart(Builder *self, const TpnUse *a, const TpnUse *b)
{
    TpnTaskConstraints *all = self->all;
    guint *first = &self->orders[a->task * all->question->tasks->count + b->task];
    if (*first == 0) {
        gboolean is_either_way = is_sure(a) && is_sure(b);
        TpnLiteral forward = add_order(all, a->task, b->task, is_either_way);
        *first = all->orders->len;
        if (!is_either_way)
            tpn_constraints_imply(all->constraints, forward,
                                  tpn_literal_not(add_order(all, b->task, a->task, FALSE)));
    }
    const TpnOrderChoice *order = &g_array_index(all->orders, TpnOrderChoice, *first - 1);
    if (order->is_either_way)
        return;
    TpnLiteral clause[] = {tpn_literal_not(a->is_used),
                           tpn_literal_not(b->is_used),
                           {order[0].view, 1},
                           {order[1].view, 1}};
    tpn_clauses_add(&all->constraints->clauses, clause, G_N_ELEMENTS(clause));
}

static void add_orders(Builder *self, guint resource, gboolean are_sure)
{
    TpnTaskConstraints *all = self->all;
    gint64 capacity = all->question->tasks->capacities[resource];
    TPN_EACH_LISTED (first, self->uses_of, resource) {
        const TpnUse *a = USE(self, *first);
        all->constraints->trail.work += 4 * (first_end - first);
        for (const guint *second = first + 1; second < first_end; second++) {
            const TpnUse *b = USE(self, *second);
            if (!may_overlap(all, a->task, b->task))
                continue;
            all->tasks[a->task].has_rivals = all->tasks[b->task].has_rivals = TRUE;
            if (a->demand.amount + b->demand.amount <= capacity)
                self->shares[*first] = self->shares[*second] = TRUE;
            else if ((is_sure(a) && is_sure(b)) == are_sure && ++self->n_clashes <= MAX_CLASHES)
                keep_apart(self, a, b);
        }
    }
}

static void add_timetable(const Builder *self, guint resource)
{
    g_autoptr(GArray) users = g_array_new(FALSE, FALSE, sizeof(TpnPoolUser));
    TPN_EACH_LISTED (u, self->uses_of, resource) {
        const TpnUse *use = USE(self, *u);
        const TpnTaskVariables *task = &self->all->tasks[use->task];
        if (self->shares[*u])
            g_array_append_vals(
                users, &(TpnPoolUser){task->start, task->end, use->is_used, use->demand.amount}, 1);
    }
    if (users->len > 0)
        tpn_constraints_add_pool(self->all->constraints,
                                 self->all->question->tasks->capacities[resource], users);
}

/* Adds `weight` to the sum if the Boolean holds. */
static void add_if(GArray *summands, gint64 *limit, TpnLiteral boolean, gint64 weight)
{
    *limit += weight * (boolean.value - 1);
    if (weight > 0 && boolean.view != TPN_TRUTH.view)
        g_array_append_vals(summands, &(TpnSummand){boolean.view, weight}, 1);
}

/* All that the resource does must fit between the least head and the least tail. */
static void add_load(const Builder *self, guint resource)
{
    const TpnTaskConstraints *all = self->all;
    gint64 capacity = all->question->tasks->capacities[resource];
    if (all->question->is_sum || capacity > MAX_CAPACITY_FOR_LOAD)
        return;
    g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(TpnSummand));
    gint64 limit = 0;
    gint64 most = 0;
    gint32 head = all->span;
    gint32 tail = all->span;
    TPN_EACH_LISTED (u, self->uses_of, resource) {
        const TpnUse *use = USE(self, *u);
        const TpnTaskVariables *task = &all->tasks[use->task];
        gint32 longest = use->shortest;
        head = MIN(head, task->head);
        tail = MIN(tail, task->tail);
        add_if(summands, &limit, use->is_used, use->demand.amount * use->shortest);
        for (const TpnChoice *c = task->choices; c < task->choices + task->n_choices; c++) {
            if (c->duration > use->shortest &&
                tpn_mode_has_demand(all->question->tasks, c->mode, use->demand)) {
                longest = c->duration;
                add_if(summands, &limit, c->is_chosen,
                       use->demand.amount * (c->duration - use->shortest));
            }
        }
        most += use->demand.amount * longest;
    }
    /* A plan may leave the resource unused, and end before that could have started. */
    gint32 idle = MIN(head + tail, all->longest_path);
    if (summands->len == 0 || most <= capacity * (all->span - idle))
        return;
    g_array_append_vals(summands, &(TpnSummand){all->objective ^ 1, capacity}, 1);
    tpn_constraints_add_sum(all->constraints, summands, limit - capacity * idle);
}

static gint64 scale_price(const TpnQuestion *question, double price)
{
    return (gint64)(price * PRICE_SCALE / (double)question->unit);
}

static gint64 price_of(const TpnQuestion *question, const TpnChoice *choice)
{
    return scale_price(question,
                       question->prices->costs[question->tasks->modes[choice->mode].transition]);
}

/* All loads at once, each at its price. This rules out choices that no single load would. */
static void add_priced_load(TpnTaskConstraints *all)
{
    const TpnQuestion *question = all->question;
    g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(TpnSummand));
    gint64 limit = PRICE_MARGIN - scale_price(question, question->prices->idle);
    for (const TpnTaskVariables *task = all->tasks; task < all->tasks + question->tasks->count;
         task++) {
        gint64 least = G_MAXINT64;
        for (guint c = 0; c < task->n_choices; c++)
            least = MIN(least, price_of(question, &task->choices[c]));
        limit -= least;
        for (guint c = 0; c < task->n_choices; c++)
            add_if(summands, &limit, task->choices[c].is_chosen,
                   price_of(question, &task->choices[c]) - least);
    }
    g_array_append_vals(summands, &(TpnSummand){all->objective ^ 1, PRICE_SCALE}, 1);
    tpn_constraints_add_sum(all->constraints, summands, limit);
}

gboolean tpn_resource_constraints_add(TpnTaskConstraints *self)
{
    const TpnTasks *tasks = self->question->tasks;
    g_autoptr(GArray) members = tpn_pairs_new();
    for (guint u = 0; u < self->uses->len; u++)
        tpn_pairs_add(members, g_array_index(self->uses, TpnUse, u).demand.resource, u);
    g_autofree guint *orders = g_new0(guint, (gsize)tasks->count * tasks->count);
    g_autofree guint8 *shares = g_new0(guint8, self->uses->len + 1);
    Builder builder = {self,
                       tpn_lists_new(self->constraints->arena, members, tasks->n_resources, FALSE),
                       orders, shares};
    guint64 n_pairs = 0;
    for (guint r = 0; r < tasks->n_resources; r++)
        n_pairs += (guint64)tpn_lists_length(builder.uses_of, r) *
                   tpn_lists_length(builder.uses_of, r) / 2;
    if (n_pairs > MAX_PAIRS)
        return FALSE;
    /* Two tasks that clash in any case need only one Boolean, so those come first. */
    for (guint r = 0; r < tasks->n_resources; r++)
        add_orders(&builder, r, TRUE);
    for (guint r = 0; r < tasks->n_resources && builder.n_clashes <= MAX_CLASHES; r++) {
        add_orders(&builder, r, FALSE);
        add_timetable(&builder, r);
        add_load(&builder, r);
    }
    if (self->question->prices != NULL)
        add_priced_load(self);
    return builder.n_clashes <= MAX_CLASHES;
}
