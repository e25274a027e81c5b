/* The annealer that the solver is compared with on generated plants; annealer.py feeds it.
 * A plan is one list of operations, each with a machine. Going down the list, each starts as early
 * as the tokens allow, and a changeover is put in where the machine is in the wrong family.
 * It is a yardstick: a change to its moves or its speed changes the published ratios.
 * Usage: bench-anneal SECONDS SEED < PLANT */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A state is saved at every STRIDE operations. HELD is the time of a token that is not yet back. */
enum {
    OPS = 2600,
    SLOTS = 256,
    STRIDE = 8,
    HORIZON = 1 << 19,
    HELD = 1 << 29,
    ANY = -1
};

typedef struct {
    int machine, duration, load_cal, run_cal;
} Option;

typedef struct {
    int job, crew, load, stock, need, take, give, last, pauses, n_pred, pred[4], next, n;
    Option o[8];
} Op;

typedef struct {
    int release, due, weight, family, first, n;
} Job;

typedef struct {
    int slot, count, state, families, cal, change[64][64], n_supply, at[4], total[4];
} Resource;

typedef struct {
    int64_t cost;
    int v[SLOTS];
} State;

/* done[t] counts the open steps before t, step[k] is the kth open step, and until[t] is the end of
 * the shift at t. */
typedef struct {
    int *done, *step, *until;
} Calendar;

typedef struct {
    int start, run, end, change, from;
} Times;

static Op op[OPS];
static Job job[OPS];
static Resource res[96];
static Calendar cal[96];
static int n, n_jobs, n_res, n_cal, n_slots, makespan, loader, setter;
static int list[OPS], mode[OPS], end[OPS], try_list[OPS], try_mode[OPS], try_end[OPS],
    best_list[OPS], best_mode[OPS], pos[OPS];
static State saved[OPS / STRIDE + 2], trial[OPS / STRIDE + 2];
static Times times[OPS];
static uint64_t rng;

static inline uint32_t below(uint32_t k)
{
    rng = rng * 6364136223846793005ULL + 1442695040888963407ULL;
    return (rng >> 32) * k >> 32;
}

static inline int max(int a, int b)
{
    return a > b ? a : b;
}

static int number(void)
{
    char word[16];
    if (scanf("%15s", word) != 1)
        exit(2);
    return (int)strtol(word, NULL, 10);
}

static double now(void)
{
    return clock() / (double)CLOCKS_PER_SEC;
}

/* Moves *start to the first step at which the work can begin, and returns its end. */
static inline int work(int c, int *start, int duration, int pauses)
{
    if (c < 0 || *start >= HORIZON / 2)
        return *start + duration;
    Calendar *k = &cal[c];
    int s = k->step[k->done[*start]];
    while (!pauses && s < HORIZON / 2 && k->until[s] < s + duration)
        s = k->step[k->done[k->until[s]]];
    *start = s;
    return k->step[k->done[s] + duration - 1] + 1;
}

static inline int soonest(State *s, int r)
{
    int *v = s->v + res[r].slot, t = v[0];
    for (int i = 1; i < res[r].count; i++)
        t = v[i] < t ? v[i] : t;
    return t;
}

/* Takes the token that came back last before `start`. */
static inline void hold(State *s, int r, int start, int until)
{
    int *v = s->v + res[r].slot, pick = 0, t = -1;
    for (int i = 0; i < res[r].count; i++)
        if (v[i] <= start && v[i] > t)
            t = v[pick = i];
    v[pick] = until;
}

static inline Times time_option(State *s, Op *p, Option *o, int t, int *changed)
{
    Times x = {.change = -1};
    Resource *m = &res[o->machine];
    int free = soonest(s, o->machine), family = job[p->job].family;
    if (m->families && s->v[m->state] != family) {
        x.from = s->v[m->state], x.change = setter >= 0 ? max(free, soonest(s, setter)) : free;
        *changed = free = work(m->cal, &x.change, m->change[x.from][family], 1);
    }
    x.start = max(t, free);
    if (p->load) {
        x.start = max(x.start, soonest(s, loader));
        x.run = work(o->load_cal, &x.start, p->load, 0);
        x.end = work(o->run_cal, &x.run, o->duration, p->pauses);
    } else
        x.end = work(o->run_cal, &x.start, o->duration, p->pauses), x.run = x.start;
    return x;
}

/* Times try_list from position `from`, and gives up past `limit`. */
static int64_t decode(int from, int64_t limit)
{
    State s;
    size_t size = 8 + 4 * n_slots;
    memcpy(&s, &saved[from / STRIDE], size);
    for (int i = from / STRIDE * STRIDE; i < n; i++) {
        if (i % STRIDE == 0)
            memcpy(&trial[i / STRIDE], &s, size);
        int a = try_list[i], changed = 0;
        Op *p = &op[a];
        Job *j = &job[p->job];
        int t = j->release;
        for (int k = 0; k < p->n_pred; k++)
            t = max(t, try_end[p->pred[k]]);
        if (p->crew >= 0)
            t = max(t, soonest(&s, p->crew));
        if (p->take >= 0 && (t = max(t, soonest(&s, p->take))) >= HELD)
            return INT64_MAX;
        if (p->stock >= 0) {
            Resource *r = &res[p->stock];
            int used = s.v[r->state] += p->need, k = 0;
            while (r->total[k] < used)
                k++;
            t = max(t, r->at[k]);
        }
        if (try_mode[a] == ANY)
            for (int k = 0, least = HELD; k < p->n; k++) {
                int e = time_option(&s, p, &p->o[k], t, &changed).end;
                if (e < least)
                    least = e, try_mode[a] = k;
            }
        Option *o = &p->o[try_mode[a]];
        Times x = times[a] = time_option(&s, p, o, t, &changed);
        if (x.change >= 0 && setter >= 0)
            hold(&s, setter, x.change, changed);
        if (res[o->machine].families)
            s.v[res[o->machine].state] = j->family;
        hold(&s, o->machine, x.start, x.end);
        if (p->load)
            hold(&s, loader, x.start, x.start + p->load);
        if (p->crew >= 0)
            hold(&s, p->crew, x.start, x.end);
        if (p->take >= 0)
            hold(&s, p->take, x.start, HELD);
        if (p->give >= 0)
            hold(&s, p->give, HELD, x.end);
        try_end[a] = x.end;
        if (makespan)
            s.cost = max(s.cost, x.end);
        else if (p->last && j->due >= 0)
            s.cost += (int64_t)j->weight * max(0, x.end - j->due);
        if (s.cost > limit)
            return INT64_MAX;
    }
    return s.cost;
}

static int by_key(const void *a, const void *b)
{
    int64_t x = *(int64_t *)a, y = *(int64_t *)b;
    return (x > y) - (x < y);
}

static int keeps_routes(void)
{
    static int at[OPS];
    for (int i = 0; i < n; i++)
        at[try_list[i]] = i;
    for (int a = 0; a < n; a++)
        if (op[a].next >= 0 && at[op[a].next] < at[a])
            return 0;
    return 1;
}

static void shift(int from, int to)
{
    int a = try_list[from];
    if (from < to)
        memmove(try_list + from, try_list + from + 1, (to - from) * 4);
    else
        memmove(try_list + to + 1, try_list + to, (from - to) * 4);
    try_list[to] = a;
}

/* Moves one operation, anywhere between its neighbours on the route. */
static int move_operation(void)
{
    int i = below(n), a = list[i], low = 0, high = op[a].next >= 0 ? pos[op[a].next] - 1 : n - 1;
    for (int k = 0; k < op[a].n_pred; k++)
        low = max(low, pos[op[a].pred[k]] + 1);
    if (high - low > 60 && below(2))
        low = max(low, i - 30), high = high < i + 30 ? high : i + 30;
    int to = low + below(high - low + 1);
    if (op[a].n > 1 && below(2))
        try_mode[a] = below(op[a].n);
    if (to == i && try_mode[a] == mode[a])
        return -1;
    shift(i, to);
    return i < to ? i : to;
}

/* Moves a job's whole route, or its beginning or end, earlier or later. */
static int move_job(const Job *x)
{
    int first = n;
    int a = x->first, b = a + x->n, by = 1 + below(below(3) ? n / 6 + 1 : n), later = below(2),
        greedy = below(2);
    if (below(2)) {
        if (later)
            a += below(x->n);
        else
            b -= below(x->n);
    }
    for (int k = 0; k < b - a; k++) {
        int c = later ? b - 1 - k : a + k, i = pos[c], to = later ? i + by : i - by;
        to = to > n - 1 - k && later ? n - 1 - k : to < k && !later ? k : to;
        shift(i, to);
        if (greedy)
            try_mode[c] = op[c].n > 1 ? ANY : 0;
        first = i < first ? i : first, first = to < first ? to : first;
    }
    return first;
}

static int trade_jobs(const Job *x)
{
    int first = n;
    Job *y = &job[op[list[below(2) ? below(n) : (pos[x->first] + 1 + below(n / 5 + 1)) % n]].job];
    if (x == y || x->n != y->n)
        return -1;
    int greedy = below(2);
    for (int k = 0; k < x->n; k++) {
        int a = x->first + k, b = y->first + k;
        try_list[pos[a]] = b, try_list[pos[b]] = a;
        if (op[a].o[0].machine == op[b].o[0].machine)
            try_mode[a] = mode[b], try_mode[b] = mode[a];
        else if (greedy)
            try_mode[a] = try_mode[b] = ANY;
        first = pos[a] < first ? pos[a] : first, first = pos[b] < first ? pos[b] : first;
    }
    return first;
}

/* Changes the trial plan, and returns the first position that differs, or -1. */
static int move(int has_parts)
{
    int kind = below(100);
    if (kind < 55)
        return move_operation();
    const Job *x = &job[below(n_jobs)];
    int first = kind < 80 ? move_job(x) : trade_jobs(x);
    return first >= 0 && has_parts && !keeps_routes() ? -1 : first;
}

static void keep_trial(int from)
{
    memcpy(list, try_list, n * 4), memcpy(mode, try_mode, n * 4), memcpy(end, try_end, n * 4);
    for (int k = from / STRIDE; k * STRIDE < n; k++)
        memcpy(&saved[k], &trial[k], 8 + 4 * n_slots);
    for (int i = from; i < n; i++)
        pos[list[i]] = i;
}

static void reset_trial(void)
{
    memcpy(try_list, list, n * 4), memcpy(try_mode, mode, n * 4), memcpy(try_end, end, n * 4);
}

static void read_calendars(void)
{
    n_cal = number();
    for (Calendar *c = cal; c < cal + n_cal; c++) {
        c->done = calloc(HORIZON + 1, 4), c->step = calloc(HORIZON + 1, 4),
        c->until = calloc(HORIZON + 1, 4);
        int open = 0;
        for (int k = number(); k--;)
            for (int t = number(), to = number(); t < to; t++)
                c->until[t] = to;
        for (int t = 0; t < HORIZON; t++) {
            c->done[t] = open;
            if (t >= HORIZON / 2)
                c->until[t] = HORIZON;
            if (c->until[t])
                c->step[open++] = t;
        }
    }
}

static void read_resources(void)
{
    n_res = number();
    for (Resource *r = res; r < res + n_res; r++) {
        r->count = number(), r->families = number(), r->cal = number(), r->n_supply = number();
        r->slot = n_slots, n_slots += r->count;
        if (r->families || r->n_supply)
            r->state = n_slots++;
        for (int f = 0; f < r->families; f++)
            for (int g = 0; g < r->families; g++)
                r->change[f][g] = number();
        for (int k = 0; k < r->n_supply; k++)
            r->at[k] = number(), r->total[k] = number();
    }
}

/* Returns whether any job is assembled from others. */
static int read_jobs(void)
{
    int has_parts = 0;
    n_jobs = number();
    for (Job *j = job; j < job + n_jobs; j++) {
        j->release = number(), j->due = number(), j->weight = number(), j->family = number(),
        j->n = number(), j->first = n;
        for (int k = 0; k < j->n; k++, n++) {
            Op *p = &op[n];
            p->job = j - job, p->last = k == j->n - 1, p->next = -1;
            p->crew = number(), p->load = number(), p->stock = number(), p->need = number(),
            p->take = number(), p->give = number();
            p->pauses = number(), p->n_pred = number();
            for (int i = 0; i < p->n_pred; i++)
                p->pred[i] = number(), op[p->pred[i]].next = n, has_parts |= k == 0;
            p->n = number();
            for (Option *o = p->o; o < p->o + p->n; o++)
                o->machine = number(), o->duration = number(), o->load_cal = number(),
                o->run_cal = number();
        }
    }
    return has_parts;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fputs("Usage: bench-anneal SECONDS SEED < PLANT\n", stderr);
        return 2;
    }
    double seconds = strtod(argv[1], NULL), temperature = 1;
    rng = strtoull(argv[2], NULL, 10) * 7919 + 1;
    makespan = number();
    loader = number();
    setter = number();
    read_calendars();
    read_resources();
    int has_parts = read_jobs();
    static int64_t key[OPS];
    for (int a = 0; a < n; a++)
        key[a] = (int64_t)(has_parts ? 0 : job[op[a].job].due + 1) << 16 | a, try_mode[a] = ANY;
    qsort(key, n, 8, by_key);
    for (int i = 0; i < n; i++)
        try_list[i] = key[i] & 0xffff;
    int64_t cost = decode(0, INT64_MAX - 1), best = INT64_MAX, moves = 0;
    keep_trial(0);
    double begun = now(), part = 0;
    while (part < 1 && best > 0) {
        int uphill = 0;
        for (int k = 0; k < 1000; k++, moves++) {
            if (cost < best)
                best = cost, memcpy(best_list, list, n * 4), memcpy(best_mode, mode, n * 4);
            reset_trial();
            int from = move(has_parts);
            if (from < 0)
                continue;
            int64_t value =
                decode(from, cost - temperature * log((below(1 << 30) + 1.0) / (1 << 30)));
            if (value != INT64_MAX)
                uphill += value > cost, cost = value, keep_trial(from);
        }
        /* The temperature follows a falling share of uphill moves. */
        temperature = fmax(0.05, temperature * (uphill > 40 * pow(0.01, part) ? 0.97 : 1.03));
        /* Sorting by start keeps neighbours in time near each other in the list. */
        reset_trial(), decode(0, INT64_MAX - 1);
        for (int a = 0; a < n; a++)
            key[a] = (int64_t)times[a].start << 16 | a;
        qsort(key, n, 8, by_key);
        for (int i = 0; i < n; i++)
            try_list[i] = key[i] & 0xffff;
        int64_t value = decode(0, cost);
        if (value != INT64_MAX)
            cost = value, keep_trial(0);
        part = (now() - begun) / seconds;
    }
    memcpy(try_list, best_list, n * 4), memcpy(try_mode, best_mode, n * 4);
    printf("%" PRId64 " %" PRId64 "\n", decode(0, INT64_MAX - 1), moves);
    for (int a = 0; a < n; a++)
        printf("%d %d %d %d %d\n", try_mode[a], times[a].start, times[a].run, times[a].change,
               times[a].from);
    return 0;
}
