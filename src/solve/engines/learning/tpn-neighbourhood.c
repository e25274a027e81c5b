#include "tpn-neighbourhood.h"

#include <math.h>

/* Tokens of a resource, and the last task to have had them. */
typedef struct {
    guint task;
    gint64 end;
    gint64 amount;
} Parcel;

void tpn_neighbourhood_init(TpnNeighbourhood *self, const TpnTasks *tasks, TpnArena *arena)
{
    *self = (TpnNeighbourhood){tasks, tpn_arena_array(arena, guint8, tasks->count), tpn_pairs_new(),
                               tpn_arena_array(arena, TpnStretch, tasks->count),
                               tpn_arena_array(arena, TpnKeyed, 2 * tasks->count)};
}

void tpn_neighbourhood_clear(TpnNeighbourhood *self)
{
    g_array_unref(self->orders);
}

static guint group_of(const TpnTasks *tasks, const TpnTiming *timing, guint task,
                      TpnNeighbourhoodKind kind, TpnRandom *random)
{
    const TpnMode *mode = &tasks->modes[timing->modes[task]];
    guint n_demands = mode[1].first_demand - mode->first_demand;
    if (kind == TPN_NEIGHBOURHOOD_ENTITIES)
        return tasks->all[task].entity;
    return n_demands == 0
               ? TPN_NONE
               : tasks->demands[mode->first_demand + tpn_random_below(random, n_demands)].resource;
}

static gboolean is_in_group(const TpnTasks *tasks, const TpnTiming *timing, guint task,
                            TpnNeighbourhoodKind kind, guint group)
{
    if (kind == TPN_NEIGHBOURHOOD_ENTITIES)
        return tasks->all[task].entity == group;
    TPN_EACH_DEMAND (demand, tasks, timing->modes[task])
        if (demand->resource == group)
            return TRUE;
    return FALSE;
}

static void free_tasks(TpnNeighbourhood *self, TpnRandom *random, const TpnTiming *timing,
                       TpnNeighbourhoodKind kind, guint size)
{
    guint count = self->tasks->count;
    guint wider = size + size / 2 + tpn_random_below(random, count);
    guint width = kind == TPN_NEIGHBOURHOOD_WINDOW ? size : MIN(count, wider);
    /* It may hang over either end, or the ends would seldom be free. */
    int from = (int)tpn_random_below(random, count - width + width / 2 + 1) - (int)width / 4;
    const TpnKeyed *window = self->by_start + CLAMP(from, 0, (int)(count - width));
    tpn_zero_items(self->is_free, count);
    for (guint i = 0; i < width && kind == TPN_NEIGHBOURHOOD_WINDOW; i++)
        self->is_free[window[i].index] = TRUE;
    for (guint n_free = 0; n_free < size && kind != TPN_NEIGHBOURHOOD_WINDOW;) {
        guint seed = window[tpn_random_below(random, width)].index;
        if (self->is_free[seed])
            continue;
        guint group = group_of(self->tasks, timing, seed, kind, random);
        guint offset = tpn_random_below(random, width);
        for (guint i = 0; i < width && n_free < size; i++) {
            guint t = window[(offset + i) % width].index;
            if (!self->is_free[t] &&
                (t == seed || is_in_group(self->tasks, timing, t, kind, group))) {
                self->is_free[t] = TRUE;
                n_free++;
            }
        }
    }
}

/* Of the parcels that are back by the start, the last; else the first to come back. */
static guint choose_parcel(const GArray *parcels, gint64 start)
{
    const Parcel *all = (const Parcel *)parcels->data;
    guint best = 0;
    for (guint p = 1; p < parcels->len; p++) {
        if (all[best].end > start ? all[p].end < all[best].end
                                  : all[p].end <= start && all[p].end > all[best].end)
            best = p;
    }
    return best;
}

/* Hands the resource's tokens from task to task. */
static void chain(TpnNeighbourhood *self, const TpnTiming *timing, guint resource, GArray *parcels)
{
    const TpnTasks *tasks = self->tasks;
    g_array_set_size(parcels, 0);
    g_array_append_vals(parcels, &(Parcel){TPN_NONE, 0, tasks->capacities[resource]}, 1);
    for (guint i = 0; i < tasks->count; i++) {
        guint t = self->by_start[i].index;
        TPN_EACH_DEMAND (demand, tasks, timing->modes[t]) {
            if (self->is_free[t] || demand->resource != resource)
                continue;
            for (gint64 wanted = demand->amount; wanted > 0;) {
                guint p = choose_parcel(parcels, timing->starts[t]);
                Parcel *parcel = &g_array_index(parcels, Parcel, p);
                gint64 taken = MIN(wanted, parcel->amount);
                if (parcel->task != TPN_NONE)
                    tpn_pairs_add(self->orders, parcel->task, t);
                wanted -= taken;
                parcel->amount -= taken;
                if (parcel->amount == 0)
                    g_array_remove_index_fast(parcels, p);
            }
            gint64 end = tpn_timing_end(tasks, timing, t);
            g_array_append_vals(parcels, &(Parcel){t, end, demand->amount}, 1);
        }
    }
}

static void confine(TpnNeighbourhood *self, const TpnTiming *timing)
{
    const TpnTasks *tasks = self->tasks;
    TpnStretch of_free = {TPN_TOO_LARGE, 0};
    for (guint t = 0; t < tasks->count; t++) {
        self->stretches[t] = (TpnStretch){timing->starts[t], tpn_timing_end(tasks, timing, t)};
        if (self->is_free[t])
            of_free = (TpnStretch){MIN(of_free.start, self->stretches[t].start),
                                   MAX(of_free.end, self->stretches[t].end)};
    }
    gint64 leeway = (gint64)ceil(tasks->mean_duration);
    for (guint t = 0; t < tasks->count; t++) {
        TpnStretch own = self->is_free[t] ? of_free : self->stretches[t];
        self->stretches[t] = (TpnStretch){own.start - leeway, own.end + leeway};
    }
}

void tpn_neighbourhood_draw(TpnNeighbourhood *self, TpnWorker *worker, const TpnTiming *timing,
                            TpnNeighbourhoodKind kind, guint size)
{
    const TpnTasks *tasks = self->tasks;
    tpn_timing_sort(tasks, timing, self->by_start);
    free_tasks(self, &worker->random, timing, kind, MIN(size, tasks->count));
    confine(self, timing);
    g_autoptr(GArray) parcels = g_array_new(FALSE, FALSE, sizeof(Parcel));
    g_array_set_size(self->orders, 0);
    for (guint r = 0; r < tasks->n_resources; r++)
        chain(self, timing, r, parcels);
    worker->work += 5 * (gint64)tasks->count * tasks->n_resources + 50 * (gint64)self->orders->len;
}
