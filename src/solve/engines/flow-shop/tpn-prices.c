#include "tpn-prices.h"

#include <math.h>

/* Machines, by how far into their routes the jobs are when they get there. */
static guint *find_stages(const TpnJobs *jobs, guint n_stages)
{
    g_autofree TpnKeyed *keyed = g_new0(TpnKeyed, 2 * jobs->n_machines);
    g_autofree guint *n_visits = g_new0(guint, jobs->n_machines);
    for (const TpnJob *job = jobs->all; job < jobs->all + jobs->count; job++) {
        for (guint o = job->first_option; o < job[1].first_option; o++) {
            keyed[jobs->options[o].machine].key += 1000 * (gint64)(o - job->first_option);
            n_visits[jobs->options[o].machine]++;
        }
    }
    for (guint m = 0; m < n_stages; m++)
        keyed[m] = (TpnKeyed){keyed[m].key / MAX(1, n_visits[m]), m};
    tpn_sort_keyed(keyed, keyed + jobs->n_machines, n_stages);
    guint *stages = g_new0(guint, jobs->n_machines);
    for (guint s = 0; s < n_stages; s++)
        stages[keyed[s].index] = s;
    return stages;
}

TpnPrices *tpn_prices_new(const TpnJobs *jobs)
{
    TpnPrices *self = tpn_arena_new_owner(TpnPrices);
    self->jobs = jobs;
    self->n_stages = jobs->n_machines - 1;
    self->ticks = tpn_arena_array(self->arena, gint32, (gsize)jobs->count * self->n_stages);
    self->graces = tpn_arena_array(self->arena, gint32, jobs->count);
    self->weights = tpn_arena_array(self->arena, float, jobs->count);
    self->stage_weights = tpn_arena_array(self->arena, float, self->n_stages);
    self->idle_prices = tpn_arena_array(self->arena, float, jobs->count);
    self->reliefs = tpn_arena_array(self->arena, float, (gsize)jobs->count * jobs->count);
    g_autofree guint *stages = find_stages(jobs, self->n_stages);
    float heaviest = 1;
    for (guint j = 0; j < jobs->count; j++)
        heaviest = MAX(heaviest, jobs->all[j].weight);
    for (guint j = 0; j < jobs->count; j++) {
        self->graces[j] = jobs->all[j].grace;
        self->weights[j] = jobs->all[j].weight / heaviest;
        for (guint o = jobs->all[j].first_option; o < jobs->all[j + 1].first_option; o++) {
            guint machine = jobs->options[o].machine;
            gint32 part = jobs->options[o].ticks / (gint32)jobs->group_sizes[o];
            if (machine < self->n_stages)
                self->ticks[(gsize)j * self->n_stages + stages[machine]] += part;
            else
                self->graces[j] -= part;
        }
    }
    return self;
}

void tpn_prices_free(TpnPrices *prices)
{
    tpn_arena_free(prices->arena);
}

static void find_ends(const TpnPrices *self, const guint *order, gint32 *ends)
{
    g_autofree gint32 *free = g_new0(gint32, self->n_stages);
    for (guint position = 0; position < self->jobs->count; position++) {
        const gint32 *ticks = self->ticks + (gsize)order[position] * self->n_stages;
        gint32 end = self->jobs->all[order[position]].release;
        for (guint s = 0; s < self->n_stages; s++)
            end = free[s] = MAX(end, free[s]) + ticks[s];
        ends[position] = end;
    }
}

static void weigh_stages(TpnPrices *self, double tilt, float *loads)
{
    guint count = self->n_stages;
    for (guint s = 0; s < count; s++)
        self->stage_weights[s] =
            (float)((1 + tanh(log(tilt)) * (1 - (2.0 * s + 1) / count)) / count);
    for (guint j = 0; j < self->jobs->count; j++)
        for (guint s = 0; s < count; s++)
            loads[j] += self->stage_weights[s] * (float)self->ticks[(gsize)j * count + s];
}

void tpn_prices_set(TpnPrices *self, const guint *order, const TpnKnobs *knobs)
{
    const double *knob = knobs->values;
    guint count = self->jobs->count;
    g_autofree gint32 *ends = g_new0(gint32, count);
    g_autofree float *loads = g_new0(float, count);
    g_autofree float *least_later = g_new0(float, count);
    find_ends(self, order, ends);
    weigh_stages(self, knob[TPN_KNOB_TILT], loads);
    double softness = knob[TPN_KNOB_SOFTNESS] * self->jobs->tasks->mean_duration / self->jobs->tick;
    double late_weight = 0;
    for (guint position = count; position-- > 0;) {
        float *reliefs = self->reliefs + (gsize)position * count;
        float load_price = (float)(knob[TPN_KNOB_LOAD] * late_weight);
        self->idle_prices[position] = (float)(knob[TPN_KNOB_IDLE] * late_weight);
        for (guint j = 0; j < count; j++) {
            float delay = load_price * loads[j];
            float here = self->weights[j] * (float)MAX(0, ends[position] - self->graces[j]) + delay;
            reliefs[j] = delay - least_later[j];
            least_later[j] = position + 1 == count ? here : MIN(least_later[j], here);
        }
        double lateness = (double)ends[position] - self->graces[order[position]];
        late_weight += self->weights[order[position]] *
                       (knob[TPN_KNOB_FLOOR] + CLAMP(0.5 + lateness / (2 * softness + 1e-9), 0, 1));
    }
}
