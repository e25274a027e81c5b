#include "tpn-arrange.h"

#include "tpn-error.h"

#include <glib/gi18n.h>
#include <math.h>

#define CLEARANCE 50.0

TpnPoint tpn_snap(TpnPoint point)
{
    /* Adding zero keeps "-0" out of the file. */
    return (TpnPoint){round(point.x / TPN_GRID) * TPN_GRID + 0.0,
                      round(point.y / TPN_GRID) * TPN_GRID + 0.0};
}

static int compare_coordinates(gconstpointer a, gconstpointer b)
{
    double first = **(double *const *)a;
    double second = **(double *const *)b;
    return (first > second) - (first < second);
}

void tpn_arrange(TpnNet *net, const TpnSelection *selection, TpnArrangement how)
{
    guint count = tpn_selection_count_nodes(selection);
    if (count < 2)
        return;
    g_autoptr(GPtrArray) coordinates = g_ptr_array_new();
    for (guint n = 0; n < count; n++) {
        TpnPoint *at = &tpn_net_node(net, tpn_selection_node(selection, net, n))->position;
        g_ptr_array_add(coordinates, tpn_arrangement_is_vertical(how) ? &at->y : &at->x);
    }
    g_ptr_array_sort(coordinates, compare_coordinates);
    double first = *(double *)coordinates->pdata[0];
    double last = *(double *)coordinates->pdata[count - 1];
    double middle = CLAMP(tpn_snap((TpnPoint){(first + last) / 2}).x, first, last);
    for (guint n = 0; n < count; n++) {
        double even = n == 0           ? first
                      : n == count - 1 ? last
                                       : round(first + (last - first) * n / (count - 1)) + 0.0;
        const double wanted[] = {first, middle, last, even};
        *(double *)coordinates->pdata[n] = wanted[how % G_N_ELEMENTS(wanted)];
    }
}

gboolean tpn_measure_nodes(const TpnNet *net, TpnPoint *least, TpnPoint *most)
{
    *least = (TpnPoint){INFINITY, INFINITY};
    *most = (TpnPoint){-INFINITY, -INFINITY};
    for (guint n = 0; n < net->places->len + net->transitions->len; n++) {
        const TpnNode *node = tpn_net_node(net, n);
        if (node->placed) {
            *least = (TpnPoint){MIN(least->x, node->position.x), MIN(least->y, node->position.y)};
            *most = (TpnPoint){MAX(most->x, node->position.x), MAX(most->y, node->position.y)};
        }
    }
    return least->x <= most->x;
}

/* After how many steps a coordinate has left a range that holds it. */
static double steps_to_leave(double at, double least, double most, double step)
{
    return step == 0 ? INFINITY : ceil((step > 0 ? at - least : at - most) / step);
}

TpnPoint tpn_find_room(const TpnNet *net, TpnPoint least, TpnPoint most, TpnPoint step)
{
    g_return_val_if_fail(step.x != 0 || step.y != 0, step);
    TpnPoint by = {0, 0};
    for (gboolean has_moved = TRUE; has_moved;) {
        has_moved = FALSE;
        for (guint n = 0; n < net->places->len + net->transitions->len; n++) {
            const TpnNode *node = tpn_net_node(net, n);
            TpnPoint at = {node->position.x - by.x, node->position.y - by.y};
            if (!node->placed || at.x <= least.x - CLEARANCE || at.x >= most.x + CLEARANCE ||
                at.y <= least.y - CLEARANCE || at.y >= most.y + CLEARANCE)
                continue;
            double steps =
                MIN(steps_to_leave(at.x, least.x - CLEARANCE, most.x + CLEARANCE, step.x),
                    steps_to_leave(at.y, least.y - CLEARANCE, most.y + CLEARANCE, step.y));
            by = (TpnPoint){by.x + steps * step.x, by.y + steps * step.y};
            has_moved = TRUE;
        }
    }
    return by;
}

static gboolean is_near(TpnPoint point)
{
    return fabs(point.x) <= (double)TPN_MAX_NUMBER && fabs(point.y) <= (double)TPN_MAX_NUMBER;
}

gboolean tpn_net_is_within_limits(const TpnNet *net, GError **error)
{
    guint n_nodes = net->places->len + net->transitions->len;
    if (n_nodes > TPN_MAX_NODES || net->entities->len > TPN_MAX_NODES ||
        net->arcs->len > TPN_MAX_ARCS) {
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    _("A net can have at most %d nodes and %d arcs"), TPN_MAX_NODES, TPN_MAX_ARCS);
        return FALSE;
    }
    gboolean all_near = TRUE;
    for (guint n = 0; n < n_nodes; n++)
        all_near &= is_near(tpn_net_node(net, n)->position);
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        all_near &= is_near(arc->duplicate);
        for (guint b = 0; arc->bends != NULL && b < arc->bends->len; b++)
            all_near &= is_near(g_array_index(arc->bends, TpnPoint, b));
    }
    if (!all_near)
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    _("Nothing can stand further than %" PRId64 " from the origin"),
                    TPN_MAX_NUMBER);
    return all_near;
}

gboolean tpn_lies_between(TpnPoint point, TpnPoint a, TpnPoint b, double reach)
{
    double length = hypot(b.x - a.x, b.y - a.y);
    double area = fabs((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x));
    return area <= reach * length && hypot(point.x - a.x, point.y - a.y) <= length &&
           hypot(point.x - b.x, point.y - b.y) <= length;
}
