#include "tokenplan-floor-view.h"

#include "tpn-floor-painter.h"

#include <glib/gi18n.h>

#define MAX_SPACING 320.0
#define DRAG_THRESHOLD 4.0
/* A followed vehicle stays so far from the edges, as a share of the view. */
#define FOLLOW_MARGIN 0.15

struct _TokenplanFloorView {
    TokenplanViewport parent_instance;
    TokenplanShownPlans *shown_plans;
    TpnTraffic *traffic; /* made when first wanted */
    TpnBox extent;
    double zoom; /* 1 when the whole floor fits */
    double fitted_scale;
    gboolean is_panning;
    TpnPoint drag_offset;
};

G_DEFINE_FINAL_TYPE(TokenplanFloorView, tokenplan_floor_view, TOKENPLAN_TYPE_VIEWPORT)

static const TokenplanContent *content_of(TokenplanFloorView *self)
{
    return tokenplan_viewport_content(TOKENPLAN_VIEWPORT(self));
}

static double player_time(TokenplanFloorView *self)
{
    return tokenplan_player_get_time(tokenplan_viewport_get_player(TOKENPLAN_VIEWPORT(self)));
}

static const TpnTraffic *traffic_of(TokenplanFloorView *self)
{
    if (self->traffic == NULL) {
        const TokenplanContent *content = content_of(self);
        self->traffic = tpn_traffic_new(content->net, content->incidence, content->decomposition,
                                        tokenplan_shown_plans_get_plan(self->shown_plans));
        self->extent = tpn_floor_extent(self->traffic);
    }
    return self->traffic;
}

static TpnFloorSight sight_of(TokenplanFloorView *self)
{
    TpnPoint corner = tokenplan_viewport_get_corner(TOKENPLAN_VIEWPORT(self));
    return (TpnFloorSight){tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self)),
                           self->fitted_scale * self->zoom,
                           {-corner.x, -corner.y},
                           content_of(self)->selected_subnet};
}

static void zoom_around(TokenplanViewport *viewport, double factor, TpnPoint around)
{
    TokenplanFloorView *self = TOKENPLAN_FLOOR_VIEW(viewport);
    TpnFloorSight before = sight_of(self);
    self->fitted_scale = tpn_floor_fit(traffic_of(self), before.size).scale;
    self->zoom = MAX(
        1, MIN(self->zoom * factor, MAX_SPACING / (self->fitted_scale * self->traffic->spacing)));
    double scale = self->fitted_scale * self->zoom;
    TpnBox extent = self->extent;
    TpnPoint middle = {(extent.left + extent.right) / 2 * scale,
                       (extent.top + extent.bottom) / 2 * scale};
    TpnBox range =
        tpn_box_around(middle, MAX((extent.right - extent.left) * scale - 1, before.size.x) / 2,
                       MAX((extent.bottom - extent.top) * scale - 1, before.size.y) / 2);
    double growth = scale / before.scale;
    tokenplan_viewport_configure(viewport, range,
                                 (TpnPoint){(around.x - before.origin.x) * growth - around.x,
                                            (around.y - before.origin.y) * growth - around.y});
}

static void resize(TokenplanViewport *viewport)
{
    zoom_around(viewport, 1, (TpnPoint){0});
}

static void paint_plane(TokenplanViewport *viewport, const TpnCanvas *canvas, TpnBox box)
{
    TokenplanFloorView *self = TOKENPLAN_FLOOR_VIEW(viewport);
    TpnFloorSight sight = sight_of(self);
    tpn_paint_floor_plane(canvas, content_of(self)->net, traffic_of(self), &sight, box);
}

static void paint_vehicles(TokenplanViewport *viewport, const TpnCanvas *canvas)
{
    TokenplanFloorView *self = TOKENPLAN_FLOOR_VIEW(viewport);
    TpnFloorSight sight = sight_of(self);
    tpn_paint_vehicles(canvas, content_of(self)->net, traffic_of(self), &sight, player_time(self));
}

static gboolean locate(TokenplanFloorView *self, const TpnTraveller *traveller, TpnPoint *point,
                       const TpnTripLeg **leg)
{
    TpnFloorSight sight = sight_of(self);
    gboolean is_there = tpn_traffic_locate(self->traffic, traveller, player_time(self), point, leg);
    *point = tpn_floor_to_canvas(&sight, *point);
    return is_there;
}

gboolean tokenplan_floor_view_locate(TokenplanFloorView *self, guint job, TpnPoint *point)
{
    const TpnTripLeg *leg = NULL;
    for (guint t = 0; t < traffic_of(self)->travellers->len && job != TPN_NONE; t++) {
        const TpnTraveller *traveller = tpn_traffic_traveller(self->traffic, t);
        if (traveller->job == job && locate(self, traveller, point, &leg))
            return TRUE;
    }
    return FALSE;
}

static const TpnTraveller *pick(TokenplanFloorView *self, TpnPoint point, const TpnTripLeg **leg)
{
    TpnFloorSight sight = sight_of(self);
    double reach = tpn_vehicle_radius(traffic_of(self), &sight) + 2;
    for (guint t = self->traffic->travellers->len; t > 0; t--) {
        const TpnTraveller *traveller = tpn_traffic_traveller(self->traffic, t - 1);
        TpnPoint at;
        if (traveller->job != TPN_NONE && locate(self, traveller, &at, leg) &&
            tpn_distance(at, point) <= reach)
            return traveller;
    }
    return NULL;
}

static char *describe_vehicle(TokenplanFloorView *self, const TpnTraveller *traveller,
                              const TpnTripLeg *leg)
{
    const TpnTraffic *traffic = self->traffic;
    GString *text = g_string_new(
        tpn_entity_label(tpn_net_entity_or_unnamed(content_of(self)->net, traveller->job)));
    g_string_append_c(text, '\n');
    if (leg != NULL && player_time(self) < (double)leg->end && leg->from != leg->to)
        g_string_append_printf(text, _("On its way from %s to %s"),
                               tpn_traffic_spot(traffic, leg->from)->label,
                               tpn_traffic_spot(traffic, leg->to)->label);
    else
        g_string_append_printf(
            text, _("At %s"),
            tpn_traffic_spot(traffic, leg != NULL ? leg->to : traveller->home)->label);
    if (traveller->goal != TPN_NONE)
        g_string_append_printf(g_string_append_c(text, '\n'), _("Its goal is %s"),
                               tpn_traffic_spot(traffic, traveller->goal)->label);
    return g_string_free(text, FALSE);
}

static char *describe(TokenplanViewport *viewport, TpnPoint point)
{
    TokenplanFloorView *self = TOKENPLAN_FLOOR_VIEW(viewport);
    const TpnTripLeg *leg = NULL;
    const TpnTraveller *traveller = pick(self, point, &leg);
    if (traveller != NULL)
        return describe_vehicle(self, traveller, leg);
    TpnFloorSight sight = sight_of(self);
    for (guint s = 0; s < self->traffic->spots->len; s++) {
        const TpnSpot *spot = tpn_traffic_spot(self->traffic, s);
        if (tpn_distance(tpn_floor_to_canvas(&sight, spot->position), point) <=
            tpn_vehicle_radius(self->traffic, &sight))
            return g_strdup(spot->label);
    }
    return NULL;
}

static void drop_traffic(TokenplanFloorView *self)
{
    g_clear_pointer(&self->traffic, tpn_traffic_free);
    tokenplan_viewport_queue_resize(TOKENPLAN_VIEWPORT(self));
}

static void follow_player(TokenplanFloorView *self, TokenplanPlayer *player)
{
    TpnPoint at;
    if (!tokenplan_player_is_following(player) || self->is_panning ||
        !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        !tokenplan_floor_view_locate(self, content_of(self)->selected_subnet, &at))
        return;
    TpnPoint size = tokenplan_viewport_get_size(TOKENPLAN_VIEWPORT(self));
    TpnPoint offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
    offset.x += at.x - CLAMP(at.x, FOLLOW_MARGIN * size.x, (1 - FOLLOW_MARGIN) * size.x);
    offset.y += at.y - CLAMP(at.y, FOLLOW_MARGIN * size.y, (1 - FOLLOW_MARGIN) * size.y);
    tokenplan_viewport_scroll_to(TOKENPLAN_VIEWPORT(self), offset);
}

void tokenplan_floor_view_bind(TokenplanFloorView *self, TokenplanShownPlans *shown_plans,
                               TokenplanPlayer *player)
{
    self->shown_plans = g_object_ref(shown_plans);
    tokenplan_viewport_bind(TOKENPLAN_VIEWPORT(self),
                            tokenplan_shown_plans_get_document(shown_plans), player);
    g_signal_connect_object(shown_plans, "plan-changed", G_CALLBACK(drop_traffic), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(shown_plans, "focus-changed", G_CALLBACK(tokenplan_viewport_invalidate),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(player, "changed", G_CALLBACK(follow_player), self, G_CONNECT_SWAPPED);
}

static void on_drag_begin(TokenplanFloorView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->drag_offset = tokenplan_viewport_get_offset(TOKENPLAN_VIEWPORT(self));
}

static void on_drag_update(TokenplanFloorView *self, double dx, double dy)
{
    self->is_panning |= hypot(dx, dy) >= DRAG_THRESHOLD;
    if (self->is_panning)
        tokenplan_viewport_scroll_to(
            TOKENPLAN_VIEWPORT(self),
            (TpnPoint){self->drag_offset.x - dx, self->drag_offset.y - dy});
}

static void on_drag_end(TokenplanFloorView *self, double dx, double dy, GtkGestureDrag *drag)
{
    TpnPoint start;
    if (!self->is_panning && gtk_gesture_drag_get_start_point(drag, &start.x, &start.y)) {
        const TpnTripLeg *leg = NULL;
        const TpnTraveller *traveller = pick(self, start, &leg);
        tokenplan_shown_plans_select_job(self->shown_plans,
                                         traveller != NULL ? traveller->job : TPN_NONE);
    }
    self->is_panning = FALSE;
}

static void tokenplan_floor_view_finalize(GObject *object)
{
    TokenplanFloorView *self = TOKENPLAN_FLOOR_VIEW(object);
    g_clear_pointer(&self->traffic, tpn_traffic_free);
    g_clear_object(&self->shown_plans);
    G_OBJECT_CLASS(tokenplan_floor_view_parent_class)->finalize(object);
}

static void tokenplan_floor_view_class_init(TokenplanFloorViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tokenplan_floor_view_finalize;
    class->parent_class.describe = describe;
    class->parent_class.paint_over = paint_vehicles;
    class->parent_class.paint_plane = paint_plane;
    class->parent_class.is_animated = TRUE;
    class->parent_class.resize = resize;
    class->parent_class.zoom = zoom_around;
}

static void tokenplan_floor_view_init(TokenplanFloorView *self)
{
    self->zoom = self->fitted_scale = 1;
    GtkGesture *drag = gtk_gesture_drag_new();
    g_object_connect(drag, "swapped-signal::drag-begin", on_drag_begin, self,
                     "swapped-signal::drag-update", on_drag_update, self,
                     "swapped-signal::drag-end", on_drag_end, self, NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}
