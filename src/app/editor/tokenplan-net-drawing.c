/* Adds nodes and arcs at points of whichever view is shown. */
#include "tokenplan-net-view-private.h"
#include "tpn-jobs.h"

#include <glib/gi18n.h>

#define MAGNET_PIXELS 7.0
#define MAGNET_RANGE 400.0
#define SIDE_STEP 60.0

static TpnPoint to_net(TokenplanNetView *self, guint lane, TpnPoint point)
{
    return tpn_scene_to_net(self->content->scene, lane, point, view_of(self));
}

static TpnPoint from_net(TokenplanNetView *self, guint lane, TpnPoint point)
{
    return tpn_scene_from_net(self->content->scene, lane, point, view_of(self));
}

TokenplanSnap tokenplan_net_view_snap(TokenplanNetView *self, TpnPoint point, guint lane)
{
    if (self->modifiers & GDK_ALT_MASK)
        return (TokenplanSnap){{round(point.x) + 0.0, round(point.y) + 0.0}, TPN_NONE, TPN_NONE};
    TokenplanSnap snap = {from_net(self, lane, tpn_snap(to_net(self, lane, point))), TPN_NONE,
                          TPN_NONE};
    const TpnMarks *marks = tokenplan_net_canvas_get_marks(canvas_of(self));
    g_autoptr(GArray) near = tpn_scene_glyphs_in(
        self->content->scene, tpn_box_around(point, MAGNET_RANGE, MAGNET_RANGE), view_of(self));
    double reach = MIN(MAGNET_PIXELS * pixel_of(self), 2 * TPN_GRID);
    TpnPoint least = {reach, reach};
    for (guint i = 0; i < near->len; i++) {
        guint glyph = g_array_index(near, guint, i);
        TpnPoint at = centre_of(self, glyph);
        if (marks != NULL && (marks->glyphs[glyph] & TPN_MARK_CARRIED))
            continue;
        if (fabs(at.x - point.x) < least.x) {
            least.x = fabs(at.x - point.x);
            snap.at.x = at.x;
            snap.in_column = glyph;
        }
        if (fabs(at.y - point.y) < least.y) {
            least.y = fabs(at.y - point.y);
            snap.at.y = at.y;
            snap.in_row = glyph;
        }
    }
    return snap;
}

guint tokenplan_net_view_lane_at(TokenplanNetView *self, guint glyph, TpnPoint point)
{
    if (glyph != TPN_NONE && glyph_of(self, glyph)->lane != TPN_NONE)
        return glyph_of(self, glyph)->lane;
    if (view_of(self) == TPN_VIEW_WHOLE)
        return TPN_NONE;
    return tpn_scene_nearest_lane(self->content->scene,
                                  glyph != TPN_NONE ? centre_of(self, glyph) : point);
}

/* A machine that is held or set up needs single arcs, so only a plain one counts. */
gboolean tokenplan_net_view_is_machine(TokenplanNetView *self, guint glyph)
{
    guint node = node_of(self, glyph);
    const TpnResources *resources = self->content->scene->resources;
    if (node >= self->content->net->places->len || !tpn_resources_is_state(resources, node))
        return FALSE;
    const TpnResourceInvariant *resource =
        tpn_resources_get(resources, tpn_resources_of_state(resources, node));
    return resource->states.end - resource->states.begin == 1 &&
           resource->held.begin == resource->held.end;
}

gboolean tokenplan_net_view_can_serve(TokenplanNetView *self, guint node)
{
    return node < self->content->net->places->len &&
           (self->content->decomposition->place_users[node] != 1 ||
            tpn_resources_is_state(self->content->scene->resources, node));
}

/* One that the user has made and not drawn yet: the selected one, or else the first. */
static guint find_empty_entity(const TokenplanContent *content)
{
    guint found = TPN_NONE;
    for (guint e = 0; e < content->net->entities->len; e++)
        if (tpn_decomposition_subnet(content->decomposition, e)->transitions->len == 0 &&
            (found == TPN_NONE || e == content->selected_subnet))
            found = e;
    return found;
}

static guint entity_of_lane(TokenplanNetView *self, guint lane)
{
    return lane < self->content->net->entities->len ? lane : TPN_NONE;
}

void tokenplan_net_view_add(TokenplanNetView *self, TpnNewNode kind, TpnPoint at)
{
    const char *const labels[] = {_("Add Place"), _("Add Transition"), _("Add Resource")};
    const TokenplanContent *content = self->content;
    guint lane = tokenplan_net_view_lane_at(self, TPN_NONE, at);
    TpnPoint position = to_net(self, lane, tokenplan_net_view_snap(self, at, lane).at);
    guint entity = entity_of_lane(self, tpn_scene_hit(content->scene, at, view_of(self), 0).lane);
    if (entity == TPN_NONE && tpn_selection_is_empty(content->selection))
        entity = entity_of_lane(self, content->selected_subnet);
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    guint node = tpn_add_node(net, kind, position, entity);
    if (kind != TPN_NEW_TRANSITION && lane != TPN_NONE)
        tpn_scene_host_place(content->scene, tpn_net_node(net, node)->id, lane);
    tokenplan_document_commit(self->document, labels[kind], tpn_selection_new_node(net, node));
}

TpnPoint tokenplan_net_view_between(TokenplanNetView *self, guint from, guint to)
{
    TpnPoint start = centre_of(self, from);
    TpnPoint end = centre_of(self, to);
    TpnPoint middle = tpn_point_mix(start, end, 0.5);
    gboolean is_level = fabs(end.x - start.x) >= fabs(end.y - start.y);
    for (;;) {
        middle = (TpnPoint){round(middle.x) + 0.0, round(middle.y) + 0.0};
        g_autoptr(GArray) in_the_way = tpn_scene_glyphs_in(
            self->content->scene, tpn_box_around(middle, 14, 18), view_of(self));
        if (in_the_way->len == 0)
            return middle;
        *(is_level ? &middle.y : &middle.x) += SIDE_STEP;
    }
}

/* A new job goes to an entity that has nothing yet, and anything else to the lane it is drawn in.
 */
static guint entity_for_stroke(TokenplanNetView *self, const TpnStroke *stroke, guint lane)
{
    const TokenplanContent *content = self->content;
    guint drawn_in = view_of(self) == TPN_VIEW_SUBNETS ? entity_of_lane(self, lane) : TPN_NONE;
    if (!tpn_stroke_starts_job(content->net, stroke) ||
        (drawn_in != TPN_NONE && content->scene->lanes[lane].n_transitions == 0))
        return drawn_in;
    return find_empty_entity(content);
}

static void commit_stroke(TokenplanNetView *self, TpnStroke *stroke, guint lane)
{
    stroke->entity = entity_for_stroke(self, stroke, lane);
    if (!tpn_stroke_is_possible(self->content->net, stroke)) {
        if (stroke->from != stroke->to)
            tokenplan_document_notice(self->document, "%s",
                                      _("A resource is a place that a transition uses"));
        return;
    }
    TpnNet *net = tokenplan_document_begin_edit(self->document);
    if (net == NULL)
        return;
    gboolean starts_job = tpn_stroke_starts_job(net, stroke);
    guint node = tpn_draw_job_stroke(net, stroke);
    const char *label = starts_job                ? _("Start Job")
                        : stroke->uses            ? _("Use Resource")
                        : node == stroke->to      ? _("Draw Arc")
                        : node < net->places->len ? _("Add Place")
                                                  : _("Add Transition");
    if (stroke->uses && stroke->to != TPN_NONE)
        node = MIN(stroke->from, stroke->to);
    tokenplan_document_commit(self->document, label, tpn_selection_new_node(net, node));
}

void tokenplan_net_view_draw_arc(TokenplanNetView *self, guint from, guint to, gboolean uses,
                                 TpnPoint at)
{
    guint lane = tokenplan_net_view_lane_at(self, from, at);
    at = to != TPN_NONE ? tokenplan_net_view_between(self, from, to)
                        : tokenplan_net_view_snap(self, at, lane).at;
    self->arc_from = TPN_NONE;
    commit_stroke(self,
                  &(TpnStroke){node_of(self, from), to != TPN_NONE ? node_of(self, to) : to, uses,
                               to_net(self, lane, at)},
                  lane);
}

/* A chain grows to the right, and a resource stands above its transition. */
void tokenplan_net_view_add_after(TokenplanNetView *self, guint glyph, gboolean uses)
{
    guint lane = tokenplan_net_view_lane_at(self, glyph, (TpnPoint){0});
    gboolean is_transition = glyph_of(self, glyph)->kind == TPN_GLYPH_TRANSITION;
    TpnPoint at = to_net(self, lane, centre_of(self, glyph));
    TpnPoint step = {0, SIDE_STEP};
    if (uses) {
        at.y += is_transition ? -TPN_NEXT_ROW : TPN_NEXT_ROW;
        step = (TpnPoint){SIDE_STEP, 0};
    } else {
        at.x += TPN_NEXT_COLUMN;
    }
    TpnPoint by = tpn_find_room(self->content->net, at, at, step);
    self->holds_still = FALSE;
    commit_stroke(
        self, &(TpnStroke){node_of(self, glyph), TPN_NONE, uses, {at.x + by.x, at.y + by.y}}, lane);
}

/* Under the first column of the net if that is in sight, so that chains start in line. */
void tokenplan_net_view_add_in_free_part(TokenplanNetView *self, TpnNewNode kind)
{
    TpnBox visible = tokenplan_net_view_get_visible_box(self);
    TpnPoint at = {visible.left + 2 * TPN_NEXT_COLUMN, visible.top + 2 * TPN_NEXT_ROW};
    TpnPoint least;
    TpnPoint most;
    guint lane = tokenplan_net_view_lane_at(self, TPN_NONE, (TpnPoint){at.x, visible.bottom});
    at = to_net(self, lane, at);
    if (tpn_measure_nodes(self->content->net, &least, &most) &&
        from_net(self, lane, most).y < visible.bottom + TPN_NEXT_ROW)
        at = (TpnPoint){least.x, most.y + TPN_NEXT_ROW};
    at.y += tpn_find_room(self->content->net, at, at, (TpnPoint){0, SIDE_STEP}).y;
    self->modifiers = 0;
    tokenplan_net_view_add(self, kind, from_net(self, lane, at));
}

void tokenplan_net_view_add_at_spot(TokenplanNetView *self, TpnNewNode kind)
{
    tokenplan_net_view_add(self, kind, tokenplan_net_canvas_to_view(canvas_of(self), self->spot));
}

void tokenplan_net_view_add_next(TokenplanNetView *self)
{
    guint node = self->content->selected_glyph;
    if (node == TPN_NONE) {
        tokenplan_net_view_add_in_free_part(self, TPN_NEW_PLACE);
        return;
    }
    guint glyph = tokenplan_net_view_glyph_for(self, node);
    tokenplan_net_view_add_after(self, glyph, tokenplan_net_view_is_machine(self, glyph));
}
