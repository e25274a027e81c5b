/* The inner loop of the job order search. */
#include "tpn-simd.h"

static const Row slot_bits = {1 << 0, 1 << 1, 1 << 2,  1 << 3,  1 << 4,  1 << 5,  1 << 6,  1 << 7,
                              1 << 8, 1 << 9, 1 << 10, 1 << 11, 1 << 12, 1 << 13, 1 << 14, 1 << 15};

KERNEL void pass(Row *free, const TpnJobOption *option, const TpnJobOption *last,
                 gint32 *restrict ends)
{
    for (; option < last; option++) {
        gint32 *restrict machine = free[option->machine];
        gint32 ticks = option->ticks;
        EACH_SLOT (l)
            machine[l] = ends[l] = later(ends[l], machine[l]) + ticks;
    }
}

/* `mask` has all bits set in the slots that take part. */
KERNEL void pass_masked(Row *free, const TpnJobOption *option, const TpnJobOption *last,
                        gint32 *restrict ends, const gint32 *restrict mask)
{
    for (; option < last; option++) {
        gint32 *restrict machine = free[option->machine];
        gint32 ticks = option->ticks;
        EACH_SLOT (l) {
            ends[l] = later(ends[l], machine[l]) + ticks;
            machine[l] = later(machine[l], ends[l] & mask[l]);
        }
    }
}

KERNEL void choose(Row *free, const TpnJobOption *options, gint32 count, gint32 *restrict ends,
                   const gint32 *restrict mask)
{
    Row best_ends;
    Row best_free;
    Row chosen;
    EACH_SLOT (l)
        best_ends[l] = best_free[l] = chosen[l] = G_MAXINT32;
    for (gint32 o = 0; o < count; o++) {
        const gint32 *restrict machine = free[options[o].machine];
        gint32 ticks = options[o].ticks;
        EACH_SLOT (l) {
            gint32 end = later(ends[l], machine[l]) + ticks;
            gint32 wins =
                -((end < best_ends[l]) | ((end == best_ends[l]) & (machine[l] > best_free[l])));
            best_ends[l] ^= (best_ends[l] ^ end) & wins;
            best_free[l] ^= (best_free[l] ^ machine[l]) & wins;
            chosen[l] ^= (chosen[l] ^ o) & wins;
        }
    }
    for (gint32 o = 0; o < count; o++) {
        gint32 *restrict machine = free[options[o].machine];
        EACH_SLOT (l)
            machine[l] = later(machine[l], best_ends[l] & mask[l] & -(chosen[l] == o));
    }
    EACH_SLOT (l)
        ends[l] = best_ends[l];
}

KERNEL void pass_choosing(const TpnJobs *self, Row *free, TpnLeg leg, gint32 *restrict ends,
                          const gint32 *restrict mask)
{
    EACH_SLOT (l)
        free[self->n_machines - 1][l] = 0;
    for (guint o = leg.first; o < leg.end; o += self->group_sizes[o]) {
        if (self->group_sizes[o] == 1)
            pass_masked(free, self->options + o, self->options + o + 1, ends, mask);
        else
            choose(free, self->options + o, (gint32)self->group_sizes[o], ends, mask);
    }
}

KERNEL void run_legs(const TpnJobs *self, const TpnLeg *legs, guint count, gint32 *restrict latest,
                     float *restrict costs)
{
    Row *free = (Row *)self->slots;
    Row *arrivals = free + self->n_machines;
    const TpnJobOption *options = self->options;
    for (guint i = 0; i < count; i++) {
        const TpnLeg leg = legs[i];
        const TpnJob job = self->all[leg.job];
        gboolean is_first = leg.first == job.first_option;
        gboolean is_last = leg.end == self->all[leg.job + 1].first_option;
        gint32 *restrict arrival = arrivals[leg.job];
        Row ends;
        Row mask;
        if (!(is_first && is_last) && !self->is_midway[leg.job]) {
            gint32 time = is_first ? 0 : self->arrivals[leg.first];
            self->is_midway[leg.job] = TRUE;
            EACH_SLOT (l)
                arrival[l] = time;
        }
        if (is_first) {
            EACH_SLOT (l)
                ends[l] = job.release;
        } else {
            EACH_SLOT (l)
                ends[l] = arrival[l];
        }
        if (leg.slots == TPN_ALL_SLOTS && !job.has_choices) {
            pass(free, options + leg.first, options + leg.end, ends);
        } else {
            EACH_SLOT (l)
                mask[l] = -(((gint32)leg.slots & slot_bits[l]) != 0);
            if (job.has_choices)
                pass_choosing(self, free, leg, ends, mask);
            else
                pass_masked(free, options + leg.first, options + leg.end, ends, mask);
            EACH_SLOT (l)
                ends[l] &= mask[l];
        }
        if (is_last) {
            EACH_SLOT (l) {
                latest[l] = later(latest[l], ends[l]);
                costs[l] += job.weight * (float)later(0, ends[l] - job.grace);
            }
        } else {
            EACH_SLOT (l)
                arrival[l] = later(arrival[l], ends[l]);
        }
    }
}

KERNEL void run_all(const TpnJobs *self, const TpnRun *run, float *restrict result)
{
    Row *free = (Row *)self->slots;
    const TpnFront *rest = run->rest;
    Row latest;
    float costs[TPN_SLOTS];
    for (guint m = 0; m < self->n_machines; m++) {
        gint32 time = run->front->free[m];
        EACH_SLOT (l)
            free[m][l] = time;
    }
    EACH_SLOT (l) {
        latest[l] = later(run->front->latest, rest != NULL ? rest->latest : 0);
        costs[l] = run->front->cost;
    }
    tpn_zero_items(self->is_midway, self->count);
    run_legs(self, run->turns, run->n_turns, latest, costs);
    run_legs(self, run->following, run->n_following, latest, costs);
    for (guint m = 0; rest != NULL && m < self->n_machines; m++) {
        gint32 follows = rest->free[m];
        EACH_SLOT (l)
            latest[l] = later(latest[l], free[m][l] + follows);
    }
    for (int l = 0; l < TPN_SLOTS; l++)
        result[l] = self->seeks_makespan
                        ? (float)latest[l]
                        : costs[l] + TPN_OVERRUN_FINE * (float)later(0, latest[l] - self->horizon);
}

FOR_AVX512 static void run_avx512(const TpnJobs *self, const TpnRun *run, float *costs)
{
    run_all(self, run, costs);
}

FOR_AVX2 static void run_avx2(const TpnJobs *self, const TpnRun *run, float *costs)
{
    run_all(self, run, costs);
}

void tpn_jobs_run_slots(const TpnJobs *self, const TpnRun *run, float *costs)
{
    if (self->instructions == TPN_INSTRUCTIONS_AVX512)
        run_avx512(self, run, costs);
    else if (self->instructions == TPN_INSTRUCTIONS_AVX2)
        run_avx2(self, run, costs);
    else
        run_all(self, run, costs);
}

TpnInstructions tpn_best_instructions(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"))
        return TPN_INSTRUCTIONS_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return TPN_INSTRUCTIONS_AVX2;
#endif
    return TPN_INSTRUCTIONS_PLAIN;
}
