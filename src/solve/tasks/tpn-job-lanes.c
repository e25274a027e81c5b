/* The inner loop of the job order search. */
#include "tpn-lanes.h"

static const Row lane_bits = {1 << 0, 1 << 1, 1 << 2,  1 << 3,  1 << 4,  1 << 5,  1 << 6,  1 << 7,
                              1 << 8, 1 << 9, 1 << 10, 1 << 11, 1 << 12, 1 << 13, 1 << 14, 1 << 15};

KERNEL void pass(Row *free, const TpnJobOption *option, const TpnJobOption *last,
                 gint32 *restrict ends)
{
    for (; option < last; option++) {
        gint32 *restrict machine = free[option->machine];
        gint32 ticks = option->ticks;
        EACH_LANE (l)
            machine[l] = ends[l] = later(ends[l], machine[l]) + ticks;
    }
}

/* `mask` has all bits set in the lanes that take part. */
KERNEL void pass_masked(Row *free, const TpnJobOption *option, const TpnJobOption *last,
                        gint32 *restrict ends, const gint32 *restrict mask)
{
    for (; option < last; option++) {
        gint32 *restrict machine = free[option->machine];
        gint32 ticks = option->ticks;
        EACH_LANE (l) {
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
    EACH_LANE (l)
        best_ends[l] = best_free[l] = chosen[l] = G_MAXINT32;
    for (gint32 o = 0; o < count; o++) {
        const gint32 *restrict machine = free[options[o].machine];
        gint32 ticks = options[o].ticks;
        EACH_LANE (l) {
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
        EACH_LANE (l)
            machine[l] = later(machine[l], best_ends[l] & mask[l] & -(chosen[l] == o));
    }
    EACH_LANE (l)
        ends[l] = best_ends[l];
}

KERNEL void pass_choosing(const TpnJobs *self, Row *free, const TpnJob *job, gint32 *restrict ends,
                          const gint32 *restrict mask)
{
    EACH_LANE (l)
        free[self->n_machines - 1][l] = 0;
    for (guint o = job->first_option; o < job[1].first_option; o += self->group_sizes[o]) {
        if (self->group_sizes[o] == 1)
            pass_masked(free, self->options + o, self->options + o + 1, ends, mask);
        else
            choose(free, self->options + o, (gint32)self->group_sizes[o], ends, mask);
    }
}

KERNEL void run(const TpnJobs *self, const TpnFront *front, const TpnTurn *turns, guint n_turns,
                const TpnFront *rest, float *restrict result)
{
    Row *free = (Row *)self->lanes;
    const TpnJobOption *options = self->options;
    Row latest;
    float costs[TPN_LANES];
    for (guint m = 0; m < self->n_machines; m++) {
        gint32 time = front->free[m];
        EACH_LANE (l)
            free[m][l] = time;
    }
    EACH_LANE (l) {
        latest[l] = later(front->latest, rest != NULL ? rest->latest : 0);
        costs[l] = front->cost;
    }
    for (const TpnTurn *turn = turns; turn < turns + n_turns; turn++) {
        const TpnJob job = self->all[turn->job];
        const TpnJobOption *last = options + self->all[turn->job + 1].first_option;
        gint32 lanes = (gint32)turn->lanes;
        Row ends;
        Row mask;
        EACH_LANE (l) {
            ends[l] = job.release;
            mask[l] = -((lanes & lane_bits[l]) != 0);
        }
        if (job.has_choices)
            pass_choosing(self, free, &self->all[turn->job], ends, mask);
        else if (lanes == TPN_ALL_LANES)
            pass(free, options + job.first_option, last, ends);
        else
            pass_masked(free, options + job.first_option, last, ends, mask);
        EACH_LANE (l) {
            latest[l] = later(latest[l], ends[l] & mask[l]);
            costs[l] += job.weight * (float)later(0, (ends[l] & mask[l]) - job.grace);
        }
    }
    for (guint m = 0; rest != NULL && m < self->n_machines; m++) {
        gint32 follows = rest->free[m];
        EACH_LANE (l)
            latest[l] = later(latest[l], free[m][l] + follows);
    }
    for (int l = 0; l < TPN_LANES; l++)
        result[l] = self->seeks_makespan
                        ? (float)latest[l]
                        : costs[l] + TPN_OVERRUN_FINE * (float)later(0, latest[l] - self->horizon);
}

FOR_AVX512 static void run_avx512(const TpnJobs *self, const TpnFront *front, const TpnTurn *turns,
                                  guint n_turns, const TpnFront *rest, float *costs)
{
    run(self, front, turns, n_turns, rest, costs);
}

FOR_AVX2 static void run_avx2(const TpnJobs *self, const TpnFront *front, const TpnTurn *turns,
                              guint n_turns, const TpnFront *rest, float *costs)
{
    run(self, front, turns, n_turns, rest, costs);
}

void tpn_jobs_run_lanes(const TpnJobs *self, const TpnFront *front, const TpnTurn *turns,
                        guint n_turns, const TpnFront *rest, float *costs)
{
    if (self->instructions == TPN_INSTRUCTIONS_AVX512)
        run_avx512(self, front, turns, n_turns, rest, costs);
    else if (self->instructions == TPN_INSTRUCTIONS_AVX2)
        run_avx2(self, front, turns, n_turns, rest, costs);
    else
        run(self, front, turns, n_turns, rest, costs);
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
