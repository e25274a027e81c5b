#include "tpn-floor-net.h"

#include "tpn-error.h"

#include <glib/gi18n.h>

/* The free places come first, so a station's index is its free place's too. */
typedef struct {
    const TpnFloor *floor;
    TpnNet *net;
    guint entity;
    GString *leg_name; /* "AGV1", or "AGV1.2" on a trip with stops */
    GString *id;
} Builder;

gboolean tpn_floor_check_size(const TpnFloor *floor, GError **error)
{
    /* A move has four arcs, so nodes reach their limit first. */
    gint64 per_leg = floor->stations->len;
    for (guint l = 0; l < floor->lanes->len; l++)
        per_leg += 1 + !!tpn_floor_lane(floor, l)->is_two_way;
    gint64 nodes = floor->stations->len;
    for (guint v = 0; v < floor->vehicles->len; v++) {
        gint64 stops = tpn_floor_vehicle(floor, v)->stops->len;
        nodes = tpn_capped_add(nodes, per_leg * (stops + 1) + stops);
    }
    if (nodes <= TPN_MAX_NODES)
        return TRUE;
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("the vehicles’ net would have %" PRId64 " nodes, past the limit of %d"), nodes,
                TPN_MAX_NODES);
    return FALSE;
}

static const char *name_of(const Builder *self, guint station)
{
    return tpn_floor_station(self->floor, station)->name;
}

static void start_id(Builder *self, const char *separator, guint station)
{
    g_string_append(g_string_append(g_string_assign(self->id, self->leg_name->str), separator),
                    name_of(self, station));
}

/* A place for a duration of 0. Names that hold "@" or ">" can make two ids alike. */
static guint add_node(Builder *self, gint64 duration)
{
    g_autofree char *other = NULL;
    for (const char *id = self->id->str;; id = other) {
        guint index = duration > 0 ? tpn_net_add_transition(self->net, id, duration, self->entity)
                                   : tpn_net_add_place(self->net, id);
        if (index != TPN_NONE)
            return index;
        other = tpn_net_free_node_id(self->net, id);
    }
}

static void name_leg(Builder *self, const TpnVehicle *vehicle, guint leg)
{
    g_string_assign(self->leg_name, vehicle->name);
    if (vehicle->stops->len > 0)
        g_string_append_printf(self->leg_name, ".%u", leg + 1);
}

/* Whether being at the station ends the leg at once. It then has no place there of its own. */
static gboolean ends_leg(const TpnVehicle *vehicle, guint leg, guint station)
{
    return leg < vehicle->stops->len && tpn_vehicle_stop(vehicle, leg)->station == station &&
           tpn_vehicle_stop(vehicle, leg)->wait == 0;
}

/* Returns the vehicle's places, by leg and then station. */
static guint *add_places(Builder *self, const TpnVehicle *vehicle)
{
    gsize n_stations = self->floor->stations->len;
    guint *places = g_new0(guint, (vehicle->stops->len + 1) * n_stations);
    for (guint leg = 0; leg <= vehicle->stops->len; leg++) {
        name_leg(self, vehicle, leg);
        for (guint s = 0; s < n_stations; s++) {
            if (ends_leg(vehicle, leg, s))
                continue;
            start_id(self, "@", s);
            guint place = places[leg * n_stations + s] = add_node(self, 0);
            tpn_net_place(self->net, place)->has_floor = TRUE;
            tpn_net_place(self->net, place)->floor = tpn_floor_station(self->floor, s)->position;
        }
    }
    for (guint leg = vehicle->stops->len; leg-- > 0;) {
        guint station = tpn_vehicle_stop(vehicle, leg)->station;
        if (ends_leg(vehicle, leg, station))
            places[leg * n_stations + station] = places[(leg + 1) * n_stations + station];
    }
    return places;
}

static void add_move(Builder *self, const guint *at, guint from, guint to, gint64 duration)
{
    start_id(self, ":", from);
    g_string_append(g_string_append_c(self->id, '>'), name_of(self, to));
    guint move = add_node(self, duration);
    tpn_net_add_arc(self->net, at[from], move, TPN_ARC_TAKES, 1);
    tpn_net_add_arc(self->net, to, move, TPN_ARC_TAKES, 1);
    tpn_net_add_arc(self->net, at[to], move, TPN_ARC_GIVES, 1);
    tpn_net_add_arc(self->net, from, move, TPN_ARC_GIVES, 1);
}

static void add_leg(Builder *self, const TpnVehicle *vehicle, guint leg, const guint *at)
{
    name_leg(self, vehicle, leg);
    for (guint l = 0; l < self->floor->lanes->len; l++) {
        const TpnFloorLane *lane = tpn_floor_lane(self->floor, l);
        if (!ends_leg(vehicle, leg, lane->from))
            add_move(self, at, lane->from, lane->to, lane->duration);
        if (lane->is_two_way && !ends_leg(vehicle, leg, lane->to))
            add_move(self, at, lane->to, lane->from, lane->duration);
    }
    const TpnStop *stop = leg < vehicle->stops->len ? tpn_vehicle_stop(vehicle, leg) : NULL;
    if (stop == NULL || stop->wait == 0)
        return;
    start_id(self, ":stop ", stop->station);
    guint wait = add_node(self, stop->wait);
    tpn_net_add_arc(self->net, at[stop->station], wait, TPN_ARC_TAKES, 1);
    tpn_net_add_arc(self->net, at[self->floor->stations->len + stop->station], wait, TPN_ARC_GIVES,
                    1);
}

static void add_vehicle(Builder *self, const TpnVehicle *vehicle)
{
    gsize n_stations = self->floor->stations->len;
    g_autofree guint *places = add_places(self, vehicle);
    tpn_net_place(self->net, vehicle->start)->tokens = 0;
    tpn_net_place(self->net, places[vehicle->start])->tokens = 1;
    tpn_net_place(self->net, places[vehicle->stops->len * n_stations + vehicle->goal])->target = 1;
    for (guint leg = 0; leg <= vehicle->stops->len; leg++)
        add_leg(self, vehicle, leg, places + leg * n_stations);
}

TpnNet *tpn_floor_build_entities(const TpnFloor *floor, const TpnNet *earlier)
{
    TpnNet *net = earlier != NULL ? tpn_net_copy_without_graph(earlier) : tpn_net_new();
    g_clear_pointer(&net->floor, g_free);
    g_array_set_size(net->entities, 0);
    tpn_net_index_ids(net);
    for (guint v = 0; v < floor->vehicles->len; v++) {
        const TpnVehicle *vehicle = tpn_floor_vehicle(floor, v);
        tpn_net_add_entity(net, vehicle->name);
        guint former = earlier != NULL && vehicle->built_as != NULL
                           ? tpn_net_find_entity(earlier, vehicle->built_as)
                           : TPN_NONE;
        if (former == TPN_NONE)
            continue;
        TpnEntity *entity = tpn_net_entity(net, v);
        tpn_record_assign_but_id(&tpn_entity_schema, entity, tpn_net_entity(earlier, former));
        if (!g_str_equal(vehicle->name, vehicle->built_as))
            g_clear_pointer(&entity->name, g_free);
    }
    return net;
}

static TpnNet *build(const TpnFloor *floor, const TpnNet *earlier, TpnWatch *watch, GError **error)
{
    g_autoptr(TpnNet) net = tpn_floor_build_entities(floor, earlier);
    g_autoptr(GString) leg_name = g_string_new("free");
    g_autoptr(GString) id = g_string_new(NULL);
    Builder builder = {floor, net, 0, leg_name, id};
    for (guint s = 0; s < floor->stations->len; s++) {
        start_id(&builder, ".", s);
        add_node(&builder, 0);
        tpn_net_place(net, s)->tokens = 1;
    }
    tpn_watch_begin_stage(watch, 1);
    for (; builder.entity < floor->vehicles->len; builder.entity++) {
        if (!tpn_watch_step(watch, builder.entity, floor->vehicles->len, error))
            return NULL;
        add_vehicle(&builder, tpn_floor_vehicle(floor, builder.entity));
    }
    return g_steal_pointer(&net);
}

static void take_former_name(char **name, const char *built_as, guint index)
{
    g_free(*name);
    /* What is new gets a name that no earlier id has. */
    *name = built_as != NULL ? g_strdup(built_as) : g_strdup_printf("\xff%u", index);
}

/* The same nodes in the same order as the floor's net, but with the ids that they had before any
 * station or vehicle was renamed. */
static TpnNet *build_with_former_names(const TpnFloor *floor)
{
    g_autoptr(TpnFloor) former = tpn_floor_copy(floor);
    for (guint s = 0; s < former->stations->len; s++)
        take_former_name(&tpn_floor_station(former, s)->name,
                         tpn_floor_station(former, s)->built_as, s);
    for (guint v = 0; v < former->vehicles->len; v++)
        take_former_name(&tpn_floor_vehicle(former, v)->name,
                         tpn_floor_vehicle(former, v)->built_as, v);
    return build(former, NULL, NULL, NULL);
}

/* A floor says nothing of hours, notes, fixed firings and the other members of version 2, so a node
 * that is still there keeps its own. */
static void keep_new_members(TpnNet *net, const TpnFloor *floor, const TpnNet *earlier)
{
    g_autoptr(TpnNet) former = build_with_former_names(floor);
    for (guint p = 0; p < net->places->len; p++) {
        guint was = tpn_net_find_place(earlier, tpn_net_place(former, p)->node.id);
        if (was != TPN_NONE)
            tpn_record_assign_since(&tpn_place_schema, tpn_net_place(net, p),
                                    tpn_net_place(earlier, was), 2);
    }
    for (guint t = 0; t < net->transitions->len; t++) {
        guint was = tpn_net_find_transition(earlier, tpn_net_transition(former, t)->node.id);
        if (was != TPN_NONE)
            tpn_record_assign_since(&tpn_transition_schema, tpn_net_transition(net, t),
                                    tpn_net_transition(earlier, was), 2);
    }
}

TpnNet *tpn_floor_build_graph(const TpnFloor *floor, const TpnNet *earlier, TpnWatch *watch,
                              GError **error)
{
    TpnNet *net = tpn_floor_check_size(floor, error) ? build(floor, earlier, watch, error) : NULL;
    if (net != NULL && earlier != NULL && earlier->places->len > 0)
        keep_new_members(net, floor, earlier);
    return net;
}
