/* A duplicate stands where the user put it, or near its transitions where its wires can be
 * straight, or else above the lane, over a gap down which they can run together. */
#include "tpn-obstacles.h"
#include "tpn-scene-private.h"

#define RISE 60.0
#define NEAR 190.0
#define STEP 20.0
#define MAX_STEPS 5
#define MAX_IN_FAN 16
#define MAX_TRUNK_STEPS 20
#define TRUNK_SPACING 10.0
#define TRUNK_CLEARANCE 5.0
#define WORK_PER_GLYPH 4000
#define SOLID (TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_PLAN)

typedef struct {
    TpnScene *scene;
    TpnObstacles *obstacles;
    gboolean is_floor;
    double top; /* of all that stands near its transitions */
    gsize max_work;
} Furnishing;

static TpnPoint position_of(const Furnishing *self, guint glyph)
{
    return tpn_scene_glyph(self->scene, glyph)->at[TPN_VIEW_SUBNETS];
}

static guint user_of(const Furnishing *self, guint wire)
{
    return tpn_scene_wire(self->scene, wire)->transition;
}

static void settle(Furnishing *self, guint g, TpnPoint at, gboolean has_straight_wires)
{
    TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
    glyph->at[TPN_VIEW_SUBNETS] = at;
    tpn_obstacles_add_body(self->obstacles, glyph, at, g);
    if (self->is_floor)
        return;
    tpn_obstacles_add_box(self->obstacles,
                          tpn_box_move(tpn_glyph_label_box(glyph, glyph->usual_side), at),
                          TPN_TAKEN_BY_PLAN, g);
    if (!has_straight_wires)
        return;
    self->top = MIN(self->top, at.y + tpn_glyph_footprint(glyph).top);
    TpnIndices wires = tpn_scene_wires_of_place(self->scene, g);
    for (const guint *w = wires.begin; w < wires.end; w++)
        if (tpn_distance(at, position_of(self, user_of(self, *w))) < 2 * NEAR)
            tpn_obstacles_add_wire(self->obstacles, at, position_of(self, user_of(self, *w)));
}

static gboolean find_pin(const Furnishing *self, guint g, TpnPoint *pin)
{
    guint count = 0;
    TpnIndices wires = tpn_scene_wires_of_place(self->scene, g);
    for (const guint *w = wires.begin; w < wires.end; w++) {
        for (int direction = 0; direction < 2; direction++) {
            guint a = tpn_scene_wire(self->scene, *w)->arcs[direction];
            const TpnArc *arc = a != TPN_NONE ? tpn_net_arc(self->scene->net, a) : NULL;
            if (arc != NULL && arc->has_duplicate)
                *pin = tpn_point_mix(
                    *pin, tpn_point_add(position_of(self, user_of(self, *w)), arc->duplicate),
                    1.0 / ++count);
        }
    }
    return count > 0;
}

static TpnBox box_of_users(const Furnishing *self, guint g)
{
    TpnBox box = TPN_BOX_EMPTY;
    TpnIndices wires = tpn_scene_wires_of_place(self->scene, g);
    for (const guint *w = wires.begin; w < wires.end; w++)
        box = tpn_box_union(box, tpn_box_around(position_of(self, user_of(self, *w)), 0, 0));
    return box;
}

guint tpn_scene_find_station(const TpnScene *scene, guint duplicate)
{
    const TpnWire *shared =
        tpn_scene_wire(scene, *tpn_scene_wires_of_place(scene, duplicate).begin);
    guint t = tpn_scene_glyph(scene, shared->transition)->element;
    for (guint w = scene->first_wires[t]; w < scene->first_wires[t + 1]; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        if (!tpn_wire_is_shared(scene, wire) && (shared->takes > 0 ? wire->gives : wire->takes) > 0)
            return wire->place;
    }
    return shared->transition;
}

static void settle_on_floor(Furnishing *self, guint g)
{
    TpnPoint wanted = tpn_point_add(position_of(self, tpn_scene_find_station(self->scene, g)),
                                    (TpnPoint){TPN_STATION_SPREAD, TPN_STATION_SPREAD});
    TpnBox body = tpn_box_grow(tpn_glyph_body(tpn_scene_glyph(self->scene, g)), 8);
    settle(self, g, tpn_obstacles_find_room(self->obstacles, body, wanted), TRUE);
}

static gboolean has_room(const Furnishing *self, guint g, TpnPoint spot)
{
    const TpnGlyph *glyph = tpn_scene_glyph(self->scene, g);
    return tpn_obstacles_count(self->obstacles,
                               tpn_box_move(tpn_box_grow(tpn_glyph_footprint(glyph), 3), spot),
                               SOLID, TPN_NONE) == 0 &&
           tpn_obstacles_count(self->obstacles,
                               tpn_box_move(tpn_box_grow(tpn_glyph_body(glyph), 5), spot),
                               TPN_TAKEN_BY_WIRE, TPN_NONE) == 0;
}

/* Labels in the way can move, at a price. */
static double rate_wires(const Furnishing *self, guint g, TpnPoint spot)
{
    double cost = 0;
    TpnIndices wires = tpn_scene_wires_of_place(self->scene, g);
    for (const guint *w = wires.begin; w < wires.end; w++) {
        guint user = user_of(self, *w);
        TpnPoint to = position_of(self, user);
        if (tpn_distance(spot, to) < RISE - 6)
            return INFINITY;
        if (tpn_obstacles_find_on(self->obstacles, spot, to, SOLID, user, TPN_NONE) == NULL)
            continue;
        if (tpn_obstacles_find_on(self->obstacles, spot, to, TPN_TAKEN_BY_BODY, user, TPN_NONE))
            return INFINITY;
        cost += 3 * STEP;
    }
    return cost;
}

/* The duplicates that only one transition uses stand in a row above it: what it takes, what it
 * borrows, and what it gives. Returns how far this one is from the middle of that row. */
static TpnPoint fan_out(const Furnishing *self, guint g)
{
    const TpnScene *scene = self->scene;
    TpnIndices own = tpn_scene_wires_of_place(scene, g);
    const TpnWire *own_wire = tpn_scene_wire(scene, *own.begin);
    guint t = tpn_scene_glyph(scene, own_wire->transition)->element;
    if (own.end - own.begin != 1 || scene->first_wires[t + 1] - scene->first_wires[t] > MAX_IN_FAN)
        return (TpnPoint){0};
    int own_side = tpn_compare(own_wire->gives, own_wire->takes);
    guint count = 0;
    guint rank = 0;
    double spacing = 2 * STEP;
    for (guint w = scene->first_wires[t]; w < scene->first_wires[t + 1]; w++) {
        const TpnWire *wire = tpn_scene_wire(scene, w);
        TpnIndices others = tpn_scene_wires_of_place(scene, wire->place);
        if (!tpn_wire_is_shared(scene, wire) || others.end - others.begin != 1)
            continue;
        int side = tpn_compare(wire->gives, wire->takes);
        count++;
        rank += side < own_side || (side == own_side && wire < own_wire);
        spacing = MAX(spacing, tpn_scene_glyph(scene, wire->place)->label_width + 8);
    }
    if (count == 2) {
        tpn_scene_glyph(scene, g)->usual_side = rank == 0 ? TPN_SIDE_LEFT : TPN_SIDE_RIGHT;
        return (TpnPoint){rank == 0 ? -STEP : STEP, 0};
    }
    if (count > 2)
        tpn_scene_glyph(scene, g)->usual_side = TPN_SIDE_ABOVE;
    double half_row = spacing * (count - 1) / 2;
    return (TpnPoint){spacing * rank - half_row, -10 * ceil(half_row / 50)};
}

static gboolean settle_near(Furnishing *self, guint g)
{
    TpnBox users = box_of_users(self, g);
    if (users.right - users.left > 2 * NEAR || users.bottom - users.top > NEAR)
        return FALSE;
    TpnPoint wanted = {tpn_box_centre(users).x, users.top - RISE};
    wanted = tpn_point_add(wanted, fan_out(self, g));
    TpnPoint best = wanted;
    double least = INFINITY;
    for (int ring = 0; ring <= MAX_STEPS && ring * STEP < least; ring++) {
        for (int row = -ring; row <= ring; row++) {
            for (int column = ring; column >= -ring; column -= ABS(row) == ring ? 1 : 2 * ring) {
                TpnPoint spot = {wanted.x + column * STEP, wanted.y + row * STEP};
                double cost = tpn_distance(spot, wanted);
                if (cost >= least || !has_room(self, g, spot))
                    continue;
                cost += rate_wires(self, g, spot);
                best = cost < least ? spot : best;
                least = MIN(least, cost);
            }
        }
        if (tpn_obstacles_work(self->obstacles) > self->max_work)
            break;
    }
    if (!isinf(least))
        settle(self, g, best, TRUE);
    return !isinf(least);
}

/* A branch to a transition that is almost below would be a kink, so it goes right above that. */
static double choose_trunk_x(const Furnishing *self, guint g, TpnBox users)
{
    double middle = tpn_snap_to_grid(tpn_box_centre(users).x);
    TpnIndices wires = tpn_scene_wires_of_place(self->scene, g);
    for (const guint *w = wires.begin; w < wires.end && users.top == users.bottom; w++)
        if (fabs(position_of(self, user_of(self, *w)).x - middle) <= STEP)
            return position_of(self, user_of(self, *w)).x;
    return middle;
}

/* A trunk that grazed a node would seem to end there. */
static gboolean has_clear_trunk(const Furnishing *self, TpnPoint top, double bottom)
{
    TpnBox trunk = {top.x - TRUNK_CLEARANCE, top.y, top.x + TRUNK_CLEARANCE, bottom};
    return tpn_obstacles_count(self->obstacles, trunk, TPN_TAKEN_BY_BODY, TPN_NONE) == 0 &&
           tpn_obstacles_find_on(self->obstacles, top, (TpnPoint){top.x, bottom}, SOLID, TPN_NONE,
                                 TPN_NONE) == NULL;
}

static void settle_above(Furnishing *self, guint g, double y)
{
    TpnBox users = box_of_users(self, g);
    TpnBox room = tpn_box_grow(tpn_glyph_footprint(tpn_scene_glyph(self->scene, g)), 4);
    TpnPoint wanted = {choose_trunk_x(self, g, users), y - room.bottom};
    TpnPoint spot = wanted;
    gboolean is_found = FALSE;
    for (int step = 0; step < 2 * MAX_TRUNK_STEPS && !is_found &&
                       tpn_obstacles_work(self->obstacles) < self->max_work;
         step++) {
        int offset = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
        spot.x = wanted.x + offset * TRUNK_SPACING;
        is_found = tpn_obstacles_count(self->obstacles, tpn_box_move(room, spot), SOLID, g) == 0 &&
                   has_clear_trunk(self, spot, users.bottom - TPN_BRANCH_RISE);
    }
    settle(self, g, is_found ? spot : tpn_obstacles_find_room(self->obstacles, room, wanted),
           FALSE);
}

/* Those with one user have the first choice. */
static int compare_use(gconstpointer first, gconstpointer second, gpointer scene)
{
    TpnIndices a = tpn_scene_wires_of_place(scene, *(const guint *)first);
    TpnIndices b = tpn_scene_wires_of_place(scene, *(const guint *)second);
    return tpn_compare(a.end - a.begin, b.end - b.begin);
}

void tpn_scene_place_duplicates(TpnScene *scene, guint lane)
{
    TpnIndices members = tpn_scene_members(scene, lane);
    const guint *first = members.begin;
    while (first < members.end && tpn_scene_glyph(scene, *first)->kind != TPN_GLYPH_DUPLICATE)
        first++;
    if (first == members.end)
        return;
    guint count = scene->lanes[lane].n_members;
    g_autoptr(TpnObstacles) obstacles = tpn_obstacles_new(count);
    Furnishing self = {scene, obstacles, scene->lanes[lane].is_floor, INFINITY,
                       (gsize)count * WORK_PER_GLYPH};
    for (const guint *g = members.begin; g < first; g++)
        settle(&self, *g, position_of(&self, *g), TRUE);

    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint));
    for (const guint *g = first; g < members.end; g++) {
        TpnPoint pin = {0};
        if (find_pin(&self, *g, &pin))
            settle(&self, *g, pin, TRUE);
        else
            g_array_append_vals(waiting, g, 1);
    }
    g_array_sort_with_data(waiting, compare_use, scene);
    guint n_far = 0;
    for (guint i = 0; i < waiting->len; i++) {
        guint g = g_array_index(waiting, guint, i);
        if (self.is_floor)
            settle_on_floor(&self, g);
        else if (!settle_near(&self, g))
            g_array_index(waiting, guint, n_far++) = g;
    }
    double band = self.top - TPN_BRANCH_RISE - TPN_BRANCH_SPACING * MIN(n_far, 20);
    for (guint i = 0; i < n_far; i++)
        settle_above(&self, g_array_index(waiting, guint, i), band);
}
