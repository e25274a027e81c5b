#include "tpn-beam.h"

#include "tpn-heap.h"
#include "tpn-simd.h"

#define MAX_BYTES (24 << 20)
/* Scores are kept in the heap as whole numbers of this part of a tick. */
#define KEYS_PER_TICK 64

/* Sixteen of the jobs that some beginning still lacks. Their places in the blocks are columns. */
typedef struct {
    Row jobs;
    Row releases;
    Row graces;
    float weights[TPN_SLOTS];
    float reliefs[TPN_SLOTS];
    float scores[TPN_SLOTS];
} Block;

typedef struct {
    double cost;
    double idle;
    gint32 *free;  /* by stage */
    guint8 *lacks; /* by column */
} Beginning;

typedef struct {
    guint16 parent;
    guint16 job;
} Link;

struct TpnBeam {
    TpnArena *arena;
    const TpnPrices *prices;
    guint width;
    guint position;
    Block *blocks;
    Row *ticks; /* by block, then stage */
    guint n_columns;
    Beginning *kept;
    Beginning *next;
    guint n_kept;
    guint n_tried;
    TpnHeap best; /* worst first; each value is a parent and a column */
    Link *links;  /* by position, then beginning */
    guint *order;
};

typedef struct {
    float relief; /* of all the jobs that the beginning lacks */
    float least;  /* of the scores */
} Outlook;

KERNEL Outlook score(TpnBeam *self, const Beginning *from)
{
    const TpnPrices *prices = self->prices;
    guint n_stages = prices->n_stages;
    float idle_price = prices->idle_prices[self->position];
    float reliefs[TPN_SLOTS] = {0};
    float least[TPN_SLOTS];
    EACH_SLOT (l)
        least[l] = G_MAXFLOAT;
    for (gsize b = 0; b * TPN_SLOTS < self->n_columns; b++) {
        Block *restrict block = &self->blocks[b];
        const guint8 *restrict lacks = from->lacks + b * TPN_SLOTS;
        Row ends;
        float idle[TPN_SLOTS] = {0};
        EACH_SLOT (l)
            ends[l] = block->releases[l];
        for (guint s = 0; s < n_stages; s++) {
            const gint32 *restrict ticks = self->ticks[b * n_stages + s];
            gint32 free = from->free[s];
            float weight = prices->stage_weights[s];
            EACH_SLOT (l) {
                gint32 start = later(ends[l], free);
                idle[l] += weight * (float)(start - free);
                ends[l] = start + ticks[l];
            }
        }
        EACH_SLOT (l) {
            float lacking = (float)lacks[l];
            float value = block->weights[l] * (float)later(0, ends[l] - block->graces[l]) +
                          block->reliefs[l] + idle_price * idle[l] + (1 - lacking) * 1e30F;
            reliefs[l] += lacking * block->reliefs[l];
            least[l] = value < least[l] ? value : least[l];
            block->scores[l] = value;
        }
    }
    Outlook outlook = {0, G_MAXFLOAT};
    for (int l = 0; l < TPN_SLOTS; l++)
        outlook = (Outlook){outlook.relief + reliefs[l], MIN(outlook.least, least[l])};
    return outlook;
}

FOR_AVX512 static Outlook score_avx512(TpnBeam *self, const Beginning *from)
{
    return score(self, from);
}

FOR_AVX2 static Outlook score_avx2(TpnBeam *self, const Beginning *from)
{
    return score(self, from);
}

static double worst_kept_score(const TpnBeam *self)
{
    return self->best.length < self->width ? 1e29 : -(double)self->best.items->key / KEYS_PER_TICK;
}

static void try_next_jobs(TpnBeam *self, TpnWorker *worker, guint parent)
{
    const Beginning *from = &self->kept[parent];
    TpnInstructions instructions = self->prices->jobs->instructions;
    Outlook outlook = instructions == TPN_INSTRUCTIONS_AVX512 ? score_avx512(self, from)
                      : instructions == TPN_INSTRUCTIONS_AVX2 ? score_avx2(self, from)
                                                              : score(self, from);
    worker->work += 40 + (self->n_columns / TPN_SLOTS + 1) * (2 * self->prices->n_stages + 6);
    double base =
        from->cost + self->prices->idle_prices[self->position] * from->idle - outlook.relief;
    float limit = (float)(worst_kept_score(self) - base);
    if (outlook.least >= limit)
        return;
    worker->work += self->n_columns;
    for (guint column = 0; column < self->n_columns; column++) {
        float value = self->blocks[column / TPN_SLOTS].scores[column % TPN_SLOTS];
        if (value >= limit)
            continue;
        double key = -(base + value) * KEYS_PER_TICK;
        tpn_heap_push(&self->best, (gint64)CLAMP(key, -1e18, 1e18), (gint64)parent << 32 | column);
        if (self->best.length > self->width)
            tpn_heap_pop(&self->best);
        limit = (float)(worst_kept_score(self) - base);
        worker->work += 60;
    }
}

static void fill_column(TpnBeam *self, guint column, guint job)
{
    const TpnPrices *prices = self->prices;
    Block *block = &self->blocks[column / TPN_SLOTS];
    guint slot = column % TPN_SLOTS;
    block->jobs[slot] = (gint32)job;
    block->releases[slot] = prices->jobs->all[job].release;
    block->graces[slot] = prices->graces[job];
    block->weights[slot] = prices->weights[job];
    for (gsize s = 0; s < prices->n_stages; s++)
        self->ticks[column / TPN_SLOTS * prices->n_stages + s][slot] =
            prices->ticks[job * prices->n_stages + s];
}

static guint job_in(const TpnBeam *self, guint column)
{
    return self->blocks[column / TPN_SLOTS].jobs[column % TPN_SLOTS];
}

static void extend(TpnBeam *self, guint child, guint parent, guint column)
{
    const TpnPrices *prices = self->prices;
    const Beginning *from = &self->kept[parent];
    Beginning *to = &self->next[child];
    guint job = job_in(self, column);
    const gint32 *ticks = prices->ticks + (gsize)job * prices->n_stages;
    gint32 end = prices->jobs->all[job].release;
    float idle = 0;
    for (guint s = 0; s < prices->n_stages; s++) {
        gint32 start = MAX(end, from->free[s]);
        idle += prices->stage_weights[s] * (float)(start - from->free[s]);
        end = to->free[s] = start + ticks[s];
    }
    to->idle = from->idle + idle;
    to->cost = from->cost + (double)prices->weights[job] * MAX(0, end - prices->graces[job]);
    tpn_copy_items(to->lacks, from->lacks, MIN(prices->jobs->count, self->n_columns + TPN_SLOTS));
    to->lacks[column] = FALSE;
    self->links[(gsize)self->position * self->width + child] = (Link){parent, job};
}

/* A job that every beginning has need not be tried again. */
static void drop_placed_jobs(TpnBeam *self)
{
    for (guint column = self->n_columns; column-- > 0;) {
        guint k = 0;
        while (k < self->n_kept && !self->kept[k].lacks[column])
            k++;
        if (k < self->n_kept)
            continue;
        guint last = --self->n_columns;
        fill_column(self, column, job_in(self, last));
        for (k = 0; k < self->n_kept; k++) {
            self->kept[k].lacks[column] = self->kept[k].lacks[last];
            self->kept[k].lacks[last] = FALSE;
        }
    }
}

static void load_reliefs(TpnBeam *self)
{
    const float *reliefs =
        self->prices->reliefs + (gsize)self->position * self->prices->jobs->count;
    for (guint column = 0; column < self->n_columns; column++)
        self->blocks[column / TPN_SLOTS].reliefs[column % TPN_SLOTS] =
            reliefs[job_in(self, column)];
}

/* The best come first, so that the next position's limit tightens early. */
static void go_to_next_position(TpnBeam *self, TpnWorker *worker)
{
    self->n_kept = self->best.length;
    while (self->best.length > 0) {
        gint64 choice = tpn_heap_pop(&self->best).value;
        extend(self, self->best.length, choice >> 32, (guint32)choice);
    }
    Beginning *spare = self->kept;
    self->kept = self->next;
    self->next = spare;
    self->n_tried = 0;
    drop_placed_jobs(self);
    worker->work += self->n_kept * (100 + 3 * (gint64)self->prices->n_stages) + 3 * self->n_columns;
    self->position++;
}

const guint *tpn_beam_run(TpnBeam *self, TpnWorker *worker)
{
    guint count = self->prices->jobs->count;
    while (self->position < count) {
        if (!tpn_worker_goes_on(worker))
            return NULL;
        if (self->n_tried == 0)
            load_reliefs(self);
        try_next_jobs(self, worker, self->n_tried++);
        if (self->n_tried == self->n_kept)
            go_to_next_position(self, worker);
    }
    for (guint position = count, beginning = 0; position-- > 0;) {
        Link link = self->links[(gsize)position * self->width + beginning];
        self->order[position] = link.job;
        beginning = link.parent;
    }
    return self->order;
}

static Beginning *new_beginnings(TpnBeam *self, gsize n_columns)
{
    gsize n_stages = self->prices->n_stages;
    Beginning *all = tpn_arena_array(self->arena, Beginning, self->width);
    gint32 *free = tpn_arena_array(self->arena, gint32, self->width * n_stages);
    guint8 *lacks = tpn_arena_array(self->arena, guint8, self->width * n_columns);
    for (gsize k = 0; k < self->width; k++)
        all[k] = (Beginning){0, 0, free + k * n_stages, lacks + k * n_columns};
    return all;
}

guint tpn_beam_max_width(const TpnPrices *prices)
{
    gsize count = prices->jobs->count;
    gsize beginning = sizeof(Beginning) + prices->n_stages * sizeof(gint32) + count + TPN_SLOTS;
    return CLAMP(MAX_BYTES / (2 * beginning + count * sizeof(Link)), 1, G_MAXUINT16);
}

TpnBeam *tpn_beam_new(const TpnPrices *prices, guint width)
{
    guint count = prices->jobs->count;
    gsize n_blocks = count / TPN_SLOTS + 1;
    g_return_val_if_fail(count <= G_MAXUINT16 && width <= G_MAXUINT16, NULL);
    TpnBeam *self = tpn_arena_new_owner(TpnBeam);
    *self = (TpnBeam){self->arena, prices, width, .n_columns = count, .n_kept = 1};
    self->blocks = tpn_arena_array(self->arena, Block, n_blocks);
    self->ticks = tpn_arena_array(self->arena, Row, n_blocks * prices->n_stages);
    self->kept = new_beginnings(self, n_blocks * TPN_SLOTS);
    self->next = new_beginnings(self, n_blocks * TPN_SLOTS);
    self->links = tpn_arena_array(self->arena, Link, (gsize)count * width);
    self->order = tpn_arena_array(self->arena, guint, count);
    for (guint job = 0; job < count; job++) {
        fill_column(self, job, job);
        self->kept->lacks[job] = TRUE;
    }
    return self;
}

void tpn_beam_free(TpnBeam *beam)
{
    tpn_heap_clear(&beam->best);
    tpn_arena_free(beam->arena);
}
