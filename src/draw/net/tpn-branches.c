#include "tpn-branches.h"

#include "tpn-scene-private.h"
#include "tpn-wires.h"

#define MAX_LEVELS 36
#define MAX_DROPS 12
#define FIRST_DROP 30.0
#define DROP_SPACING 6.0
#define PORT_SPACING 8.0
#define SHORT_WIRE 100.0
#define MIN_TRUNK 26.0
#define MAX_RAILS 3
/* Only so many branches are kept apart from a new one; they are in the order of their rows. */
#define MAX_COMPARED 200
#define SOLID (TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_PLAN)

typedef struct {
    guint wire;
    guint place;
    guint transition;
    TpnPoint from;
    TpnPoint to; /* its port, at the height of the transition's centre */
    double y;    /* at which it leaves the trunk; NAN if it does not */
    double drop; /* the x at which it comes down, if there is something above its port */
} Branch;

static int compare_numbers(double a, double b)
{
    return (a > b) - (a < b);
}

static int compare_places(gconstpointer first, gconstpointer second)
{
    const Branch *a = first;
    const Branch *b = second;
    return tpn_compare(a->place, b->place);
}

/* On each side the longest branch, which runs highest, comes down furthest in, so none cross. */
static int compare_ports(gconstpointer first, gconstpointer second)
{
    const Branch *a = first;
    const Branch *b = second;
    if (a->transition != b->transition)
        return tpn_compare(a->transition, b->transition);
    int sides = compare_numbers(a->from.x, a->to.x) - compare_numbers(b->from.x, b->to.x);
    return sides != 0 ? sides : compare_numbers(b->from.x, a->from.x);
}

/* Short branches come first, and so run lowest. */
static int compare_spans(gconstpointer first, gconstpointer second)
{
    const Branch *a = first;
    const Branch *b = second;
    return a->to.y != b->to.y
               ? compare_numbers(a->to.y, b->to.y)
               : compare_numbers(fabs(a->to.x - a->from.x), fabs(b->to.x - b->from.x));
}

static gboolean is_forced(const TpnZone *zone, guint place)
{
    return tpn_scene_glyph(zone->scene, place)->kind == TPN_GLYPH_RESOURCE &&
           zone->scene->sharing == TPN_SHARING_TRUNKS;
}

static double top_row_of(const TpnZone *zone, guint transition)
{
    const TpnSceneLane *lane = &zone->scene->lanes[tpn_scene_glyph(zone->scene, transition)->lane];
    return lane->top_row + (zone->view == TPN_VIEW_SUBNETS ? lane->shift.y : 0);
}

static gboolean wants_trunk(const TpnZone *zone, const Branch *wires, guint count)
{
    guint place = wires[0].place;
    if (is_forced(zone, place))
        return TRUE;
    gboolean is_hindered = FALSE;
    for (const Branch *wire = wires; wire < wires + count; wire++)
        if (wire->from.y + 28 > wire->to.y - TPN_BRANCH_RISE)
            return FALSE;
    for (const Branch *wire = wires; wire < wires + count && !is_hindered; wire++)
        is_hindered = tpn_distance(wire->from, wire->to) > 2.2 * SHORT_WIRE ||
                      (tpn_distance(wire->from, wire->to) > SHORT_WIRE &&
                       tpn_obstacles_find_on(zone->obstacles, wire->from, wire->to, SOLID, place,
                                             wire->transition) != NULL);
    return is_hindered && (tpn_scene_glyph(zone->scene, place)->kind != TPN_GLYPH_PLACE ||
                           tpn_scene_glyph(zone->scene, place)->usual_side == TPN_SIDE_ABOVE ||
                           wires[0].from.y < top_row_of(zone, wires[0].transition));
}

/* Leaves in `wires` those that become branches. */
static void choose_branches(const TpnZone *zone, GArray *wires)
{
    g_array_sort(wires, compare_places);
    Branch *all = (Branch *)wires->data;
    guint kept = 0;
    g_autoptr(GArray) stalks = g_array_new(FALSE, FALSE, sizeof(TpnBox));
    for (guint first = 0, end = 0; first < wires->len; first = end) {
        while (end < wires->len && all[end].place == all[first].place)
            end++;
        TpnBox span = tpn_box_between(all[first].from, all[first].to);
        if (wants_trunk(zone, all + first, end - first)) {
            memmove(all + kept, all + first, (end - first) * sizeof *all);
            kept += end - first;
        } else if (span.left == span.right && span.bottom - span.top < SHORT_WIRE) {
            g_array_append_val(stalks, span);
        }
    }
    g_array_set_size(wires, kept);
    /* A branch across a stalk would hide its arrowheads. */
    for (guint i = 0; i < stalks->len && kept > 0; i++)
        tpn_obstacles_add_box(zone->obstacles, tpn_box_grow(g_array_index(stalks, TpnBox, i), 1),
                              TPN_TAKEN_BY_STALK, TPN_NONE);
}

/* It counts twice, as a branch cannot go round a label. */
static void reserve(const TpnZone *zone, TpnPoint from, TpnPoint to)
{
    tpn_obstacles_add_wire(zone->obstacles, from, to);
    tpn_obstacles_add_wire(zone->obstacles, from, to);
}

/* The branches are in the order of their places. */
static void reserve_trunks(const TpnZone *zone, const GArray *branches)
{
    const Branch *all = (const Branch *)branches->data;
    for (guint first = 0, end = 0; first < branches->len; first = end) {
        TpnPoint foot = all[first].from;
        for (; end < branches->len && all[end].place == all[first].place; end++) {
            gboolean stays_low = fabs(all[end].to.x - foot.x) < TPN_LOW_BRANCH_REACH;
            foot.y =
                MAX(foot.y, (stays_low ? all[end].to.y : top_row_of(zone, all[end].transition)) -
                                TPN_BRANCH_RISE);
        }
        if (!is_forced(zone, all[first].place))
            reserve(zone, all[first].from, foot);
    }
    for (guint t = 0; t < zone->scene->trunks->len && zone->view == TPN_VIEW_WHOLE; t++) {
        const TpnTrunk *trunk = &g_array_index(zone->scene->trunks, TpnTrunk, t);
        double x = tpn_scene_glyph(zone->scene, trunk->place)->at[TPN_VIEW_WHOLE].x;
        if (trunk->top < zone->bounds.bottom && trunk->bottom > zone->bounds.top &&
            x < zone->bounds.right)
            reserve(zone, (TpnPoint){x, MAX(trunk->top, zone->bounds.top)},
                    (TpnPoint){x, MIN(trunk->bottom + TPN_MAX_DROP_DEPTH, zone->bounds.bottom)});
    }
}

static void spread_ports(const TpnZone *zone, GArray *branches)
{
    g_array_sort(branches, compare_ports);
    Branch *all = (Branch *)branches->data;
    for (guint first = 0, end = 0; first < branches->len; first = end) {
        while (end < branches->len && all[end].transition == all[first].transition)
            end++;
        double room = 2 * tpn_scene_glyph(zone->scene, all[first].transition)->half_width - 1;
        double spacing = MIN(PORT_SPACING, room / MAX(end - first - 1, 1));
        for (guint i = first; i < end; i++)
            all[i].to.x += spacing * (i - (first + end - 1) / 2.0);
    }
}

static gboolean is_free(const TpnZone *zone, const Branch *branch, TpnPoint from, TpnPoint to)
{
    return tpn_obstacles_find_on(zone->obstacles, from, to,
                                 TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_LABEL | TPN_TAKEN_BY_STALK,
                                 branch->transition, branch->place) == NULL;
}

/* Whether a stretch, which lies along an axis, would be taken for one of another place's. */
static gboolean runs_along_another(const Branch *all, guint index, TpnPoint from, TpnPoint to)
{
    const Branch *own = &all[index];
    TpnBox span = tpn_box_grow(tpn_box_between(from, to), TPN_BRANCH_SPACING - 0.5);
    for (const Branch *other = own - MIN(index, MAX_COMPARED); other < own; other++) {
        if (other->place == own->place || isnan(other->y))
            continue;
        TpnPoint turn = {other->drop, other->y};
        TpnPoint end = from.y == to.y ? (TpnPoint){other->from.x, other->y}
                                      : (TpnPoint){other->drop, other->to.y - TPN_BRANCH_RISE};
        if (tpn_boxes_meet(span, tpn_box_between(turn, end)))
            return TRUE;
    }
    return FALSE;
}

/* Takes the lowest free level from `lowest` up, from which it can come down at `drop`. */
static gboolean take_level(const TpnZone *zone, Branch *all, guint index, double lowest,
                           double drop)
{
    Branch *own = &all[index];
    double highest =
        MAX(zone->ceiling + 3, own->from.y < own->to.y ? own->from.y + MIN_TRUNK : -INFINITY);
    TpnPoint foot = {drop, own->to.y - TPN_BRANCH_RISE};
    for (int level = 0; level < MAX_LEVELS; level++) {
        TpnPoint turn = {drop, lowest - level * TPN_BRANCH_SPACING};
        TpnPoint fork = {own->from.x, turn.y};
        if (turn.y < highest || tpn_obstacles_work(zone->obstacles) > zone->max_work)
            return FALSE;
        if (runs_along_another(all, index, fork, turn))
            continue;
        if (!is_free(zone, own, turn, foot))
            return FALSE;
        if (is_free(zone, own, fork, turn) &&
            (is_forced(zone, own->place) || is_free(zone, own, own->from, fork))) {
            own->y = turn.y;
            own->drop = drop;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_beside_trunk(const Branch *all, guint count, guint index, double x)
{
    for (guint i = index - MIN(index, MAX_COMPARED); i < MIN(count, index + MAX_COMPARED); i++)
        if (all[i].place != all[index].place && fabs(all[i].from.x - x) < TPN_BRANCH_SPACING)
            return TRUE;
    return FALSE;
}

/* Across above the whole lane, and down the gap beside the transition. */
static gboolean take_high_road(const TpnZone *zone, Branch *all, guint count, guint index)
{
    const Branch *own = &all[index];
    TpnPoint port = {own->to.x, own->to.y - TPN_BRANCH_RISE};
    double lowest = top_row_of(zone, own->transition) - TPN_BRANCH_RISE;
    if (take_level(zone, all, index, lowest, port.x))
        return TRUE;
    double first_side = own->from.x > port.x ? 1 : -1;
    for (int trial = 0; trial < 2 * MAX_DROPS; trial++) {
        double side = trial < MAX_DROPS ? first_side : -first_side;
        TpnPoint foot = {port.x + side * (FIRST_DROP + DROP_SPACING * (trial % MAX_DROPS)), port.y};
        if (!is_beside_trunk(all, count, index, foot.x) &&
            !runs_along_another(all, index, (TpnPoint){foot.x, lowest}, foot) &&
            is_free(zone, own, foot, port) && take_level(zone, all, index, lowest, foot.x))
            return TRUE;
    }
    return FALSE;
}

/* How many duplicates have branches, or 0 if they are too many for each to have a rail. */
static guint count_rails(const TpnZone *zone, const GArray *branches)
{
    guint places[MAX_RAILS];
    guint count = 0;
    for (guint i = 0; i < branches->len; i++) {
        guint place = g_array_index(branches, Branch, i).place;
        gboolean is_new = tpn_scene_glyph(zone->scene, place)->kind == TPN_GLYPH_DUPLICATE;
        for (guint known = 0; known < count; known++)
            is_new &= places[known] != place;
        if (is_new && count == MAX_RAILS)
            return 0;
        if (is_new)
            places[count++] = place;
    }
    return count;
}

/* Across just below its duplicate, and so above those that stand near their transitions. */
static gboolean take_rail(const TpnZone *zone, Branch *all, guint index, guint n_rails)
{
    const Branch *own = &all[index];
    double lowest = own->from.y + MIN_TRUNK + TPN_BRANCH_SPACING * n_rails;
    return n_rails > 0 && tpn_scene_glyph(zone->scene, own->place)->kind == TPN_GLYPH_DUPLICATE &&
           lowest < own->to.y - TPN_BRANCH_RISE && take_level(zone, all, index, lowest, own->to.x);
}

static void find_course(const TpnZone *zone, Branch *all, guint count, guint index, guint n_rails)
{
    Branch *own = &all[index];
    double lowest = own->to.y - TPN_BRANCH_RISE;
    double depth = own->to.y - top_row_of(zone, own->transition);
    own->y = NAN;
    gboolean may_go_high = depth > 0 && depth < TPN_MAX_DROP_DEPTH;
    gboolean is_near = fabs(own->from.x - own->to.x) < TPN_LOW_BRANCH_REACH ||
                       zone->scene->net->entities->len == 0;
    if (is_free(zone, own, (TpnPoint){own->to.x, lowest}, own->to) &&
        (take_rail(zone, all, index, n_rails) ||
         (is_near && take_level(zone, all, index, lowest, own->to.x)) ||
         (may_go_high && take_high_road(zone, all, count, index)) ||
         (!is_near && take_level(zone, all, index, lowest, own->to.x))))
        return;
    if (is_forced(zone, own->place)) {
        own->y = lowest;
        own->drop = own->to.x;
    }
}

GArray *tpn_zone_plan_branches(const TpnZone *zone)
{
    TpnScene *scene = zone->scene;
    TpnNetView view = zone->view;
    GArray *branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    for (guint i = 0; i < zone->wires->len; i++) {
        guint w = g_array_index(zone->wires, guint, i);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        const TpnGlyph *transition = tpn_scene_glyph(scene, wire->transition);
        Branch branch = {w, tpn_wire_place_in(scene, wire, view), wire->transition,
                         tpn_scene_glyph(scene, wire->place)->at[view], transition->at[view]};
        if (tpn_wire_bent_arc(scene, wire, view) == TPN_NONE &&
            wire->courses[view].kind != TPN_COURSE_BUNDLE &&
            (!scene->lanes[transition->lane].is_floor ||
             (view == TPN_VIEW_WHOLE && tpn_wire_is_shared(scene, wire))))
            g_array_append_val(branches, branch);
    }
    choose_branches(zone, branches);
    reserve_trunks(zone, branches);
    spread_ports(zone, branches);
    for (guint i = 0; i < branches->len; i++) {
        const Branch *branch = &g_array_index(branches, Branch, i);
        tpn_scene_wire(scene, branch->wire)->courses[view].kind = TPN_COURSE_BRANCH;
        reserve(zone, (TpnPoint){branch->to.x, branch->to.y - TPN_BRANCH_RISE},
                (TpnPoint){branch->to.x, branch->to.y - TPN_BRANCH_RISE / 2});
    }
    return branches;
}

void tpn_zone_lead_branches(const TpnZone *zone, GArray *branches)
{
    TpnScene *scene = zone->scene;
    TpnNetView view = zone->view;
    g_array_sort(branches, compare_spans);
    Branch *all = (Branch *)branches->data;
    guint n_rails = count_rails(zone, branches);
    for (guint i = 0; i < branches->len; i++) {
        find_course(zone, all, branches->len, i, n_rails);
        const Branch *branch = &all[i];
        tpn_scene_wire(scene, branch->wire)->courses[view] = (TpnCourse){0};
        if (isnan(branch->y))
            continue;
        double low = branch->to.y - TPN_BRANCH_RISE;
        const TpnPoint corners[] = {{branch->from.x, branch->y},
                                    {branch->drop, branch->y},
                                    {branch->drop, low},
                                    {branch->to.x, low}};
        guint count = branch->drop == branch->to.x ? 2 : 4;
        tpn_scene_wire(scene, branch->wire)->courses[view] =
            (TpnCourse){scene->corners[view]->len, count, TPN_COURSE_BRANCH};
        g_array_append_vals(scene->corners[view], corners, count);
    }
}
