#include "tpn-obstacles.h"

#define CELL_SIZE 96.0
#define CLEARANCE 2.0
#define MAX_STEPS_ON_LINE 400
#define SEARCH_STEP 20.0
#define MAX_SEARCH_RINGS 10
/* Nodes that a file piles on one spot would otherwise make every look-up slow. */
#define MAX_SEEN_PER_CELL 96

typedef struct {
    guint taken;
    guint next; /* in the same bucket; 0 ends the list */
} Entry;

/* Cells may share a bucket, as their boxes are compared anyway. */
struct TpnObstacles {
    TpnTaken *taken;
    Entry *entries;
    guint n_taken;
    guint n_entries;
    guint capacity; /* of both arrays */
    guint *buckets; /* two for each hash: wires are many, and seldom asked for */
    guint mask;
    guint visit;
    gsize work;
    double top;
};

typedef struct {
    int left;
    int top;
    int right;
    int bottom;
} Cells;

TpnObstacles *tpn_obstacles_new(guint expected_count)
{
    TpnObstacles *self = g_new0(TpnObstacles, 1);
    self->mask = (4U << g_bit_storage(MAX(expected_count, 16))) - 1;
    self->buckets = g_new0(guint, 2 * ((gsize)self->mask + 1));
    self->n_entries = 1;
    return self;
}

void tpn_obstacles_free(TpnObstacles *obstacles)
{
    g_free(obstacles->taken);
    g_free(obstacles->entries);
    g_free(obstacles->buckets);
    g_free(obstacles);
}

gsize tpn_obstacles_work(const TpnObstacles *self)
{
    return self->work;
}

static int cell_of(double coordinate)
{
    const double limit = 1 << 29;
    double cell = coordinate / CELL_SIZE;
    return (int)(CLAMP(cell, -limit, limit) + limit);
}

static Cells cells_of(TpnBox box)
{
    return (Cells){cell_of(box.left), cell_of(box.top), cell_of(box.right), cell_of(box.bottom)};
}

static guint *bucket_of(const TpnObstacles *self, int column, int row, gboolean of_wires)
{
    return &self->buckets[2 * (((guint)column + (guint)row * 40503U) & self->mask) + of_wires];
}

static void make_room(TpnObstacles *self)
{
    if (MAX(self->n_entries, self->n_taken) < self->capacity)
        return;
    self->capacity = MAX(256, 2 * self->capacity);
    self->taken = g_renew(TpnTaken, self->taken, self->capacity);
    self->entries = g_renew(Entry, self->entries, self->capacity);
}

static void begin_thing(TpnObstacles *self, TpnTaken taken)
{
    make_room(self);
    self->top = self->n_taken == 0 ? taken.box.top : MIN(self->top, taken.box.top);
    self->taken[self->n_taken++] = taken;
}

/* Enters the latest thing in the cells of the box. */
static void enter(TpnObstacles *self, TpnBox box, gboolean is_wire)
{
    Cells cells = cells_of(box);
    for (int row = cells.top; row <= cells.bottom; row++) {
        for (int column = cells.left; column <= cells.right; column++) {
            guint *bucket = bucket_of(self, column, row, is_wire);
            if (*bucket != 0 && self->entries[*bucket].taken == self->n_taken - 1)
                continue;
            make_room(self);
            self->entries[self->n_entries] = (Entry){self->n_taken - 1, *bucket};
            *bucket = self->n_entries++;
        }
    }
}

void tpn_obstacles_add_box(TpnObstacles *self, TpnBox box, TpnTakenBy kind, guint owner)
{
    begin_thing(self, (TpnTaken){box, owner, kind});
    enter(self, tpn_box_grow(box, CLEARANCE), FALSE);
}

void tpn_obstacles_add_body(TpnObstacles *self, const TpnGlyph *glyph, TpnPoint at, guint owner)
{
    tpn_obstacles_add_box(self, tpn_box_move(tpn_box_grow(tpn_glyph_body(glyph), 1), at),
                          TPN_TAKEN_BY_BODY, owner);
    self->taken[self->n_taken - 1].is_round =
        glyph->kind != TPN_GLYPH_TRANSITION && !glyph->has_target;
}

static int count_steps(TpnPoint from, TpnPoint to)
{
    double steps = MAX(fabs(to.x - from.x), fabs(to.y - from.y)) / CELL_SIZE;
    return steps < MAX_STEPS_ON_LINE ? (int)steps + 1 : 0;
}

static TpnBox box_of_step(TpnPoint from, TpnPoint to, int step, int steps)
{
    return tpn_box_between(tpn_point_mix(from, to, (double)step / steps),
                           tpn_point_mix(from, to, (step + 1.0) / steps));
}

void tpn_obstacles_add_wire(TpnObstacles *self, TpnPoint from, TpnPoint to)
{
    begin_thing(self, (TpnTaken){{from.x, from.y, to.x, to.y}, TPN_NONE, TPN_TAKEN_BY_WIRE});
    for (int step = 0, steps = count_steps(from, to); step < steps; step++)
        enter(self, box_of_step(from, to, step, steps), TRUE);
}

static gboolean meets_box(const TpnTaken *taken, TpnBox box)
{
    TpnBox own = taken->box;
    if (taken->kind == TPN_TAKEN_BY_WIRE)
        return tpn_line_meets_box((TpnPoint){own.left, own.top}, (TpnPoint){own.right, own.bottom},
                                  box);
    return tpn_boxes_meet(own, box);
}

static guint count_in_bucket(TpnObstacles *self, guint entry, TpnBox box, TpnTakenBy kinds,
                             guint owner)
{
    guint count = 0;
    for (int seen = 0; entry != 0 && seen < MAX_SEEN_PER_CELL; seen++, self->work++) {
        TpnTaken *taken = &self->taken[self->entries[entry].taken];
        if (taken->visit != self->visit && taken->kind & kinds &&
            (owner == TPN_NONE || taken->owner != owner))
            count += meets_box(taken, box);
        taken->visit = self->visit;
        entry = self->entries[entry].next;
    }
    return count;
}

guint tpn_obstacles_count(TpnObstacles *self, TpnBox box, TpnTakenBy kinds, guint owner)
{
    guint count = 0;
    Cells cells = cells_of(box);
    self->visit++;
    for (int row = cells.top; row <= cells.bottom; row++) {
        for (int column = cells.left; column <= cells.right; column++) {
            if (kinds != TPN_TAKEN_BY_WIRE)
                count +=
                    count_in_bucket(self, *bucket_of(self, column, row, FALSE), box, kinds, owner);
            if (kinds & TPN_TAKEN_BY_WIRE)
                count +=
                    count_in_bucket(self, *bucket_of(self, column, row, TRUE), box, kinds, owner);
        }
    }
    return count;
}

static gboolean meets_line(const TpnTaken *taken, TpnPoint from, TpnPoint to)
{
    TpnBox box = tpn_box_grow(taken->box, CLEARANCE);
    return tpn_line_meets_box(from, to, box) &&
           (!taken->is_round ||
            2 * tpn_distance_to_line(tpn_box_centre(box), from, to) < box.right - box.left);
}

TpnTaken *tpn_obstacles_find_on(TpnObstacles *self, TpnPoint from, TpnPoint to, TpnTakenBy kinds,
                                guint first_owner, guint second_owner)
{
    for (int step = 0, steps = count_steps(from, to); step < steps; step++) {
        Cells cells = cells_of(box_of_step(from, to, step, steps));
        int columns = cells.right - cells.left + 1;
        for (int cell = 0; cell < columns * (cells.bottom - cells.top + 1); cell++) {
            guint entry =
                *bucket_of(self, cells.left + cell % columns, cells.top + cell / columns, FALSE);
            self->work++;
            for (int seen = 0; entry != 0 && seen < MAX_SEEN_PER_CELL; seen++, self->work++) {
                TpnTaken *taken = &self->taken[self->entries[entry].taken];
                gboolean is_own = taken->kind != TPN_TAKEN_BY_LABEL && taken->owner != TPN_NONE &&
                                  (taken->owner == first_owner || taken->owner == second_owner);
                if (taken->kind & kinds && !is_own && meets_line(taken, from, to))
                    return taken;
                entry = self->entries[entry].next;
            }
        }
    }
    return NULL;
}

static gboolean search_ring(TpnObstacles *self, TpnBox shape, TpnPoint wanted, int ring,
                            TpnPoint *found)
{
    const TpnTakenBy solid = TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_LABEL | TPN_TAKEN_BY_PLAN;
    double nearest = INFINITY;
    for (int row = -ring; row <= ring; row++) {
        for (int column = -ring; column <= ring; column += ABS(row) == ring ? 1 : 2 * ring) {
            TpnPoint spot = {wanted.x + column * SEARCH_STEP, wanted.y + row * SEARCH_STEP};
            if (tpn_distance(spot, wanted) < nearest &&
                tpn_obstacles_count(self, tpn_box_move(shape, spot), solid, TPN_NONE) == 0) {
                nearest = tpn_distance(spot, wanted);
                *found = spot;
            }
        }
    }
    return !isinf(nearest);
}

TpnPoint tpn_obstacles_find_room(TpnObstacles *self, TpnBox shape, TpnPoint wanted)
{
    /* In a pile, searching costs much and finds nothing. */
    gboolean may_search = self->work < 2000000 + 2000 * (gsize)self->n_taken;
    TpnPoint spot = {wanted.x, tpn_snap_to_grid(self->top - shape.bottom - 5)};
    for (int ring = 0; ring <= (may_search ? MAX_SEARCH_RINGS : 0); ring++)
        if (search_ring(self, shape, wanted, ring, &spot))
            break;
    return spot;
}
