#include "tpn-bound.h"

#define MAX_GROUPS 64
#define GROUP_BITS 64

/* Work that a machine, or a group of them, has to do. */
typedef struct {
    gint64 head;
    gint64 energy; /* tokens times time */
    gint64 tail;
    guint entity;
} Load;

struct TpnBounder {
    TpnArena *arena;
    const TpnRelaxation *relaxation;
    const TpnModel *model;
    guint *machines; /* the borrowed places */
    guint n_machines;
    const TpnHours *hours; /* of the machine at hand */
    Load *loads;
    guint n_loads;
    Load *by_entity;
    guint *twins_seen; /* by kind */
    gint64 *least_energy;
    TpnKeyed *keyed;
    gint64 alone; /* the sum objective with every entity at its soonest */
    gint64 sum;   /* the best bounds so far */
    gint64 makespan;
};

TpnBounder *tpn_bounder_new(const TpnRelaxation *relaxation)
{
    const TpnModel *model = relaxation->model;
    TpnBounder *self = tpn_arena_new_owner(TpnBounder);
    self->relaxation = relaxation;
    self->model = model;
    self->machines = tpn_arena_array(self->arena, guint, model->n_places);
    for (guint p = 0; p < model->n_places; p++)
        if (model->roles[p] == TPN_ROLE_BORROWED && tpn_net_place(model->net, p)->tokens > 0)
            self->machines[self->n_machines++] = p;
    self->loads = tpn_arena_array(self->arena, Load, model->n_steps);
    self->by_entity = tpn_arena_array(self->arena, Load, model->n_entities);
    self->twins_seen = tpn_arena_array(self->arena, guint, model->n_steps);
    self->least_energy = tpn_arena_array(self->arena, gint64, model->n_steps);
    self->keyed = tpn_arena_array(self->arena, TpnKeyed, 3 * model->n_steps);
    return self;
}

void tpn_bounder_free(TpnBounder *bounder)
{
    tpn_arena_free(bounder->arena);
}

static gint64 add_energy(gint64 a, gint64 b)
{
    return MIN(TPN_NEVER, tpn_capped_add(a, b));
}

static gint64 end_of_load(const TpnBounder *self, gint64 head, gint64 energy, gint64 capacity)
{
    gint64 time = capacity == 1 ? energy : (energy + capacity - 1) / capacity;
    return self->hours == NULL ? head + time : tpn_hours_work_until(self->hours, head, time);
}

/* The loads that start latest, or that leave most to do, must fit between their ends. */
static void bound_makespan(TpnBounder *self, gint64 capacity)
{
    for (int by_tail = 0; by_tail < 2; by_tail++) {
        for (guint i = 0; i < self->n_loads; i++)
            self->keyed[i] = (TpnKeyed){by_tail ? -self->loads[i].tail : -self->loads[i].head, i};
        tpn_sort_keyed(self->keyed, self->keyed + self->n_loads, self->n_loads);
        Load all = {TPN_NEVER, 0, TPN_NEVER};
        for (guint i = 0; i < self->n_loads; i++) {
            const Load *load = &self->loads[self->keyed[i].index];
            all = (Load){MIN(all.head, load->head), add_energy(all.energy, load->energy),
                         MIN(all.tail, load->tail)};
            self->makespan =
                MAX(self->makespan, end_of_load(self, all.head, all.energy, capacity) + all.tail);
        }
    }
}

/* The k-th entity to leave the machine does so no sooner than the k lightest could, and it costs
 * least if it is the one with the k-th soonest date. */
static void bound_sum(TpnBounder *self, gint64 capacity)
{
    const TpnTerms *terms = self->model->terms;
    TpnKeyed *energies = self->keyed;
    TpnKeyed *dates = energies + self->n_loads;
    guint count = 0;
    gint64 head = TPN_NEVER;
    gint64 weight = TPN_NEVER;
    for (const Load *load = self->loads; load < self->loads + self->n_loads; load++) {
        Load *own = &self->by_entity[load->entity];
        if (terms[load->entity].weight == 0)
            continue;
        if (own->energy == 0)
            energies[count++].index = load->entity;
        own->tail = own->energy == 0 ? load->tail : MIN(own->tail, load->tail);
        own->energy = add_energy(own->energy, load->energy);
        head = MIN(head, load->head);
        weight = MIN(weight, terms[load->entity].weight);
    }
    gint64 alone = 0;
    for (guint i = 0; i < count; i++) {
        guint e = energies[i].index;
        energies[i].key = self->by_entity[e].energy;
        dates[i].key = terms[e].grace - self->by_entity[e].tail;
        self->by_entity[e].energy = 0;
        alone = tpn_capped_add(alone, MAX(0, self->relaxation->completions[e] - terms[e].grace));
    }
    tpn_sort_keyed(energies, dates + self->n_loads, count);
    tpn_sort_keyed(dates, dates + self->n_loads, count);
    gint64 energy = 0;
    gint64 together = 0;
    for (guint i = 0; i < count; i++) {
        energy = add_energy(energy, energies[i].key);
        together = tpn_capped_add(together,
                                  MAX(0, end_of_load(self, head, energy, capacity) - dates[i].key));
    }
    if (together > alone)
        self->sum = MAX(self->sum,
                        tpn_capped_add(self->alone, tpn_capped_multiply(together - alone, weight)));
}

/* Counts the kinds whose twins all borrow from these machines. A twin that borrows from two of them
 * could be counted twice, so it counts for the first alone. */
static void weigh_machines(TpnBounder *self, const guint *machines, guint count, guint8 *is_counted)
{
    const TpnModel *model = self->model;
    const TpnOutlook *outlooks = self->relaxation->outlooks;
    gint64 capacity = 0;
    self->n_loads = 0;
    self->hours = count == 1 ? tpn_place_hours(model->rule, machines[0]) : NULL;
    for (guint m = 0; m < count; m++) {
        capacity += tpn_net_place(model->net, machines[m])->tokens;
        TPN_EACH_LINK_OF_PLACE (link, model, machines[m]) {
            const TpnStep *step = &model->steps[link->transition];
            if (outlooks[link->transition].head == TPN_NEVER || outlooks[step->kind].count == 0 ||
                (is_counted != NULL && is_counted[link->transition]))
                continue;
            if (is_counted != NULL)
                is_counted[link->transition] = TRUE;
            const TpnOutlook *kind = &outlooks[step->kind];
            gint64 *least = &self->least_energy[step->kind];
            gint64 energy = tpn_capped_multiply(step->duration, link->takes);
            *least = self->twins_seen[step->kind]++ == 0 ? energy : MIN(*least, energy);
            if (self->twins_seen[step->kind] == kind->n_live && *least > 0)
                self->loads[self->n_loads++] =
                    (Load){kind->soonest, tpn_capped_multiply(*least, kind->count), kind->tail,
                           step->entity};
        }
    }
    for (guint k = 0; k < self->relaxation->n_needed && count > 1; k++)
        self->twins_seen[self->relaxation->needed[k]] = 0;
    TPN_EACH_LINK_OF_PLACE (link, model, machines[0])
        if (model->steps[link->transition].kind != TPN_NONE)
            self->twins_seen[model->steps[link->transition].kind] = 0;
    if (model->objective == TPN_OBJECTIVE_MAKESPAN || model->horizon < TPN_MAX_START)
        bound_makespan(self, capacity);
    if (model->objective == TPN_OBJECTIVE_TOTAL_COMPLETION ||
        model->objective == TPN_OBJECTIVE_TOTAL_TARDINESS)
        bound_sum(self, capacity);
}

/* The sets of machines among which some kind can choose, and their union, as bits. */
static guint find_groups(const TpnBounder *self, guint64 *groups)
{
    const TpnModel *model = self->model;
    g_autofree guint64 *choices = g_new0(guint64, model->n_steps + 1);
    for (guint m = 0; m < MIN(self->n_machines, GROUP_BITS); m++)
        TPN_EACH_LINK_OF_PLACE (link, model, self->machines[m])
            if (model->steps[link->transition].kind != TPN_NONE)
                choices[model->steps[link->transition].kind] |= G_GUINT64_CONSTANT(1) << m;
    guint count = 1;
    groups[0] = 0;
    for (guint k = 0; k < self->relaxation->n_needed; k++) {
        guint kind = self->relaxation->needed[k];
        if (self->relaxation->outlooks[kind].n_live < 2)
            continue;
        guint g = 1;
        while (g < count && groups[g] != choices[kind])
            g++;
        if (g == count && count < MAX_GROUPS)
            groups[count++] = choices[kind];
        groups[0] |= choices[kind];
    }
    return count;
}

static void weigh_groups(TpnBounder *self)
{
    guint64 groups[MAX_GROUPS];
    guint n_groups = find_groups(self, groups);
    for (guint g = 0; g < n_groups; g++) {
        guint machines[GROUP_BITS];
        guint count = 0;
        for (guint m = 0; m < GROUP_BITS; m++)
            if (groups[g] >> m & 1)
                machines[count++] = self->machines[m];
        g_autofree guint8 *is_counted = g_new0(guint8, self->model->n_steps + 1);
        if (count > 1)
            weigh_machines(self, machines, count, is_counted);
    }
}

static void weigh_each_machine(TpnBounder *self)
{
    const TpnModel *model = self->model;
    self->alone = model->is_maximum ? model->owed : 0;
    for (guint e = 0; e < model->n_entities; e++)
        self->alone = tpn_model_add_cost(
            model, self->alone, tpn_terms_cost(&model->terms[e], self->relaxation->completions[e]));
    self->sum = self->alone;
    self->makespan = self->relaxation->makespan;
    for (guint m = 0; m < self->n_machines; m++)
        weigh_machines(self, &self->machines[m], 1, NULL);
}

static gint64 score_so_far(const TpnBounder *self)
{
    const TpnModel *model = self->model;
    if (self->makespan > model->horizon)
        return TPN_OVERRUN + MIN(self->makespan, TPN_NEVER);
    return model->objective == TPN_OBJECTIVE_MAKESPAN ? self->makespan
                                                      : MIN(self->sum, TPN_OVERRUN - 1);
}

gint64 tpn_bounder_score(TpnBounder *self)
{
    weigh_each_machine(self);
    return score_so_far(self);
}

gint64 tpn_bounder_score_thoroughly(TpnBounder *self, const TpnLoadPrices *prices)
{
    weigh_each_machine(self);
    weigh_groups(self);
    if (prices != NULL)
        self->makespan = MAX(self->makespan, prices->makespan);
    return score_so_far(self);
}
