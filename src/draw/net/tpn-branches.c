#include "tpn-branches.h"

#include "tpn-scene-private.h"
#include "tpn-wires.h"

#define MAX_LEVELS 28
#define PORT_SPACING 8.0
#define SHORT_WIRE 100.0
/* Only so many branches are kept apart from a new one; they are in the order of their rows. */
#define MAX_COMPARED 200
#define SOLID (TPN_TAKEN_BY_BODY | TPN_TAKEN_BY_PLAN)

typedef struct {
    guint wire;
    guint place;
    guint transition;
    TpnPoint from;
    TpnPoint to; /* its port, at the height of the transition's centre */
    double y;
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

static int compare_ports(gconstpointer first, gconstpointer second)
{
    const Branch *a = first;
    const Branch *b = second;
    return a->transition != b->transition ? tpn_compare(a->transition, b->transition)
                                          : compare_numbers(a->from.x, b->from.x);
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

static gboolean wants_trunk(const TpnZone *zone, const Branch *wires, guint count)
{
    guint place = wires[0].place;
    if (is_forced(zone, place))
        return TRUE;
    TpnPoint foot = wires[0].from;
    gboolean is_hindered = FALSE;
    for (const Branch *wire = wires; wire < wires + count; wire++) {
        if (wire->from.y + 28 > wire->to.y - TPN_BRANCH_RISE)
            return FALSE;
        foot.y = MAX(foot.y, wire->to.y - TPN_BRANCH_RISE);
    }
    for (const Branch *wire = wires; wire < wires + count && !is_hindered; wire++)
        is_hindered = fabs(wire->to.x - wire->from.x) > 2 * SHORT_WIRE ||
                      (tpn_distance(wire->from, wire->to) > SHORT_WIRE &&
                       tpn_obstacles_find_on(zone->obstacles, wire->from, wire->to, SOLID, place,
                                             wire->transition) != NULL);
    gboolean is_resource = tpn_scene_glyph(zone->scene, place)->kind != TPN_GLYPH_PLACE;
    return is_hindered && (is_resource || count > 1) &&
           tpn_obstacles_find_on(zone->obstacles, wires[0].from, foot, SOLID, place, place) == NULL;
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
    /* A branch would hide the arrowheads of the short wire between a bar and its duplicate. */
    for (guint i = 0; i < stalks->len && kept > 0; i++)
        tpn_obstacles_add_box(zone->obstacles, tpn_box_grow(g_array_index(stalks, TpnBox, i), 1),
                              TPN_TAKEN_BY_PLAN, TPN_NONE);
}

static void spread_ports(const TpnZone *zone, GArray *branches)
{
    g_array_sort(branches, compare_ports);
    Branch *all = (Branch *)branches->data;
    for (guint first = 0, end = 0; first < branches->len; first = end) {
        while (end < branches->len && all[end].transition == all[first].transition)
            end++;
        double room = 2 * tpn_scene_glyph(zone->scene, all[first].transition)->half_width - 6;
        double spacing = MIN(PORT_SPACING, room / MAX(end - first - 1, 1));
        for (guint i = first; i < end; i++)
            all[i].to.x += spacing * (i - (first + end - 1) / 2.0);
    }
}

static gboolean runs_along_another(const Branch *all, guint index, double y)
{
    const Branch *own = &all[index];
    TpnBox span = tpn_box_around((TpnPoint){(own->from.x + own->to.x) / 2, y},
                                 fabs(own->from.x - own->to.x) / 2 + 6, TPN_BRANCH_SPACING - 1);
    for (const Branch *other = own - MIN(index, MAX_COMPARED); other < own; other++)
        if (other->place != own->place &&
            tpn_boxes_meet(span, tpn_box_between((TpnPoint){other->from.x, other->y},
                                                 (TpnPoint){other->to.x, other->y})))
            return TRUE;
    return FALSE;
}

/* NAN if there is no free level. */
static double find_level(const TpnZone *zone, const Branch *all, guint index)
{
    const Branch *own = &all[index];
    double highest = MAX(zone->ceiling + 3, own->from.y < own->to.y ? own->from.y + 26 : -INFINITY);
    double shared = NAN;
    for (int level = 0; level < MAX_LEVELS; level++) {
        TpnPoint corner = {own->to.x, own->to.y - TPN_BRANCH_RISE - level * TPN_BRANCH_SPACING};
        if (corner.y < highest || tpn_obstacles_work(zone->obstacles) > zone->max_work)
            break;
        if (runs_along_another(all, index, corner.y)) {
            shared = isnan(shared) ? corner.y : shared;
            continue;
        }
        if (tpn_obstacles_find_on(zone->obstacles, corner, own->to, SOLID, own->transition,
                                  own->place) != NULL)
            break;
        if (tpn_obstacles_find_on(zone->obstacles, (TpnPoint){own->from.x, corner.y}, corner, SOLID,
                                  own->transition, own->place) == NULL)
            return corner.y;
    }
    if (!is_forced(zone, own->place))
        return NAN;
    return isnan(shared) ? own->to.y - TPN_BRANCH_RISE : shared;
}

void tpn_zone_add_branches(const TpnZone *zone)
{
    TpnScene *scene = zone->scene;
    TpnNetView view = zone->view;
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    for (guint i = 0; i < zone->wires->len; i++) {
        guint w = g_array_index(zone->wires, guint, i);
        const TpnWire *wire = tpn_scene_wire(scene, w);
        const TpnGlyph *transition = tpn_scene_glyph(scene, wire->transition);
        Branch branch = {w, tpn_wire_place_in(scene, wire, view), wire->transition,
                         tpn_scene_glyph(scene, wire->place)->at[view], transition->at[view]};
        if (tpn_wire_bent_arc(scene, wire, view) == TPN_NONE &&
            (!scene->lanes[transition->lane].is_floor ||
             (view == TPN_VIEW_WHOLE && tpn_wire_is_shared(scene, wire))))
            g_array_append_val(branches, branch);
    }
    choose_branches(zone, branches);
    spread_ports(zone, branches);
    g_array_sort(branches, compare_spans);
    Branch *all = (Branch *)branches->data;
    for (guint i = 0; i < branches->len; i++) {
        all[i].y = find_level(zone, all, i);
        if (isnan(all[i].y))
            continue;
        const TpnPoint corners[] = {{all[i].from.x, all[i].y}, {all[i].to.x, all[i].y}};
        tpn_scene_wire(scene, all[i].wire)->courses[view] =
            (TpnCourse){scene->corners[view]->len, 2, TPN_COURSE_BRANCH};
        g_array_append_vals(scene->corners[view], corners, 2);
    }
}
