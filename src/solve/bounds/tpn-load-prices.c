#include "tpn-load-prices.h"

#include <math.h>

#define MOST_ROUNDS 400
#define LEAST_ROUNDS 20
/* Rounds times uses: a few milliseconds, since the first plan waits for it. */
#define MAX_EFFORT 2000000
/* A price changes by about this times the share by which its machine is overloaded. */
#define FIRST_STEP 0.5
#define LAST_STEP 0.002
/* Far above what rounding can add to the bound. */
#define MARGIN 1e-9

typedef struct {
    guint machine;
    double time; /* of the whole place, were its tokens to share the work evenly */
} Use;

typedef struct {
    guint transition;
    guint first_use; /* up to the next choice's */
} Choice;

typedef struct {
    double count;
    guint first_choice; /* up to the next need's */
} Need;

typedef struct {
    gint64 head;
    gint64 tail;
    double price; /* they sum to 1 */
    double end;   /* under the cheapest choices */
} Machine;

typedef struct {
    const TpnRelaxation *relaxation;
    GArray *needs; /* this and the next end with a sentinel */
    GArray *choices;
    GArray *uses;
    GArray *machines;
} Market;

#define NEED(self, index) (&g_array_index((self)->needs, Need, index))
#define CHOICE(self, index) (&g_array_index((self)->choices, Choice, index))
#define EACH_USE(use, self, choice)                                                                \
    for (const Use *(use) = (Use *)(self)->uses->data + (choice)[0].first_use;                     \
         (use) < (Use *)(self)->uses->data + (choice)[1].first_use; (use)++)
#define MACHINE(self, index) (&g_array_index((self)->machines, Machine, index))

/* `numbers` is by place: its machine's, plus one. */
static void add_choice(Market *self, guint transition, guint *numbers)
{
    const TpnModel *model = self->relaxation->model;
    const TpnOutlook *outlooks = self->relaxation->outlooks;
    const TpnStep *step = &model->steps[transition];
    g_array_append_vals(self->choices, &(Choice){transition, self->uses->len}, 1);
    TPN_EACH_LINK_OF_STEP (link, model, transition) {
        if (model->roles[link->place] != TPN_ROLE_BORROWED || link->takes == 0)
            continue;
        if (numbers[link->place] == 0)
            numbers[link->place] =
                g_array_append_vals(self->machines, &(Machine){TPN_NEVER, TPN_NEVER, 1}, 1)->len;
        Machine *machine = MACHINE(self, numbers[link->place] - 1);
        machine->head = MIN(machine->head, outlooks[transition].head);
        machine->tail = MIN(machine->tail, outlooks[step->kind].tail);
        double share = (double)link->takes / (double)tpn_net_place(model->net, link->place)->tokens;
        g_array_append_vals(self->uses,
                            &(Use){numbers[link->place] - 1, share * (double)step->duration}, 1);
    }
}

static void add_needs(Market *self)
{
    const TpnRelaxation *relaxation = self->relaxation;
    g_autofree guint *numbers = g_new0(guint, relaxation->model->n_places + 1);
    for (guint k = 0; k < relaxation->n_needed; k++) {
        guint kind = relaxation->needed[k];
        g_array_append_vals(
            self->needs, &(Need){(double)relaxation->outlooks[kind].count, self->choices->len}, 1);
        TPN_EACH_TWIN (twin, relaxation->model, kind)
            if (relaxation->outlooks[twin].head < TPN_NEVER)
                add_choice(self, twin, numbers);
    }
    g_array_append_vals(self->needs, &(Need){0, self->choices->len}, 1);
    g_array_append_vals(self->choices, &(Choice){TPN_NONE, self->uses->len}, 1);
}

static double cost_of(const Market *self, const Choice *choice)
{
    double cost = 0;
    EACH_USE (use, self, choice)
        cost += MACHINE(self, use->machine)->price * use->time;
    return cost;
}

static const Choice *cheapest_for(const Market *self, const Need *need)
{
    const Choice *cheapest = CHOICE(self, need->first_choice);
    double least = G_MAXDOUBLE;
    for (guint c = need[0].first_choice; c < need[1].first_choice; c++) {
        double cost = cost_of(self, CHOICE(self, c));
        if (cost < least) {
            least = cost;
            cheapest = CHOICE(self, c);
        }
    }
    return cheapest;
}

/* A plan may leave a machine unused, and end before that could have started. */
static double idle_time(const Market *self, const Machine *machine)
{
    return (double)MIN(machine->head + machine->tail, self->relaxation->makespan);
}

/* Returns the bound at today's prices. */
static double load_machines(Market *self)
{
    for (Machine *machine = MACHINE(self, 0); machine < MACHINE(self, self->machines->len);
         machine++)
        machine->end = idle_time(self, machine);
    for (const Need *need = NEED(self, 0); need < NEED(self, self->needs->len - 1); need++) {
        const Choice *choice = cheapest_for(self, need);
        EACH_USE (use, self, choice)
            MACHINE(self, use->machine)->end += need->count * use->time;
    }
    double bound = 0;
    for (guint m = 0; m < self->machines->len; m++)
        bound += MACHINE(self, m)->price * MACHINE(self, m)->end;
    return bound;
}

static void adjust_prices(Market *self, double step, double bound)
{
    double sum = 0;
    for (guint m = 0; m < self->machines->len; m++) {
        Machine *machine = MACHINE(self, m);
        machine->price *= exp(step * MIN(1, machine->end / MAX(1, bound) - 1));
        sum += machine->price;
    }
    for (guint m = 0; m < self->machines->len; m++)
        MACHINE(self, m)->price /= sum;
}

static TpnLoadPrices *settle(Market *self, guint n_rounds)
{
    TpnLoadPrices *prices = tpn_arena_new_owner(TpnLoadPrices);
    double step = FIRST_STEP;
    double bound = 0;
    double highest = 0;
    for (guint round = 0; round < n_rounds; round++) {
        adjust_prices(self, step, bound);
        bound = load_machines(self);
        highest = MAX(highest, bound);
        step *= pow(LAST_STEP / FIRST_STEP, 1.0 / n_rounds);
    }
    prices->makespan = (gint64)MIN(ceil(highest * (1 - MARGIN)), (double)TPN_NEVER);
    prices->costs = tpn_arena_array(prices->arena, double, self->relaxation->model->n_steps);
    for (const Choice *choice = CHOICE(self, 0); choice->transition != TPN_NONE; choice++)
        prices->costs[choice->transition] = cost_of(self, choice);
    TPN_EACH_IN (Machine, machine, self->machines)
        prices->idle += machine->price * idle_time(self, machine);
    return prices;
}

static gboolean has_choice(const TpnRelaxation *relaxation)
{
    for (guint k = 0; k < relaxation->n_needed; k++)
        if (relaxation->outlooks[relaxation->needed[k]].n_live > 1)
            return TRUE;
    return FALSE;
}

TpnLoadPrices *tpn_load_prices_new(const TpnRelaxation *relaxation)
{
    if (!has_choice(relaxation))
        return NULL;
    g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(Need));
    g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(Use));
    g_autoptr(GArray) machines = g_array_new(FALSE, FALSE, sizeof(Machine));
    Market market = {relaxation, needs, choices, uses, machines};
    add_needs(&market);
    guint n_rounds = MIN(MOST_ROUNDS, MAX_EFFORT / (uses->len + choices->len));
    return machines->len > 0 && n_rounds >= LEAST_ROUNDS ? settle(&market, n_rounds) : NULL;
}

void tpn_load_prices_free(TpnLoadPrices *prices)
{
    tpn_arena_free(prices->arena);
}
