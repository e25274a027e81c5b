#include "tpn-floor-file.h"

#include "tpn-json-writer.h"

#include <glib/gi18n.h>

static const TpnJsonKind floor_kind = {N_("floor"), {"stations", "lanes", "vehicles"}};
static const TpnJsonKind station_kind = {N_("station"), {"id", "x", "y"}};
static const TpnJsonKind lane_kind = {N_("lane"), {"from", "to", "duration", "one_way"}};
static const TpnJsonKind vehicle_kind = {N_("vehicle"), {"id", "start", "stops", "goal"}};
static const TpnJsonKind stop_kind = {N_("stop"), {"station", "wait"}};

typedef struct {
    TpnFloor *floor;
    GHashTable *stations; /* this and the next: index plus one, by name */
    GHashTable *vehicles;
    GHashTable *starts;
} Reader;

/* NULL after a failure. */
static const char *read_new_id(TpnJsonObject *object, GHashTable *ids)
{
    tpn_json_require(object, "id");
    const char *id = tpn_json_string(object, "id");
    if (id != NULL &&
        (*id == '\0' ||
         !g_hash_table_insert(ids, g_strdup(id), GUINT_TO_POINTER(g_hash_table_size(ids) + 1))))
        tpn_json_fail(object, "id", TPN_ERROR_INVALID, _("the id is empty or repeated"));
    return object->reader->error == NULL ? id : NULL;
}

static guint read_reference(Reader *self, TpnJsonObject *object, const char *key)
{
    tpn_json_require(object, key);
    const char *id = tpn_json_string(object, key);
    guint station =
        id != NULL ? GPOINTER_TO_UINT(g_hash_table_lookup(self->stations, id)) - 1 : TPN_NONE;
    if (id != NULL && station == TPN_NONE)
        tpn_json_fail(object, key, TPN_ERROR_INVALID, _("there is no station “%s”"), id);
    return station;
}

static void read_station(TpnJsonObject *object, gpointer data)
{
    Reader *self = data;
    const char *id = read_new_id(object, self->stations);
    if (!tpn_json_require(object, "x") || !tpn_json_require(object, "y"))
        return;
    guint station = tpn_floor_add_station(
        self->floor, id, (TpnPoint){tpn_json_real(object, "x", 0), tpn_json_real(object, "y", 0)});
    tpn_floor_station(self->floor, station)->built_as = g_strdup(id);
}

static void read_lane(TpnJsonObject *object, gpointer data)
{
    Reader *self = data;
    TpnFloorLane lane = {.from = read_reference(self, object, "from")};
    lane.to = read_reference(self, object, "to");
    lane.duration = tpn_json_whole(object, "duration", 1, TPN_MAX_NUMBER, 1);
    lane.is_two_way = !tpn_json_boolean(object, "one_way");
    if (lane.from == lane.to)
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID, _("it ends where it starts"));
    g_array_append_val(self->floor->lanes, lane);
}

static void read_stop(TpnJsonObject *object, gpointer data)
{
    Reader *self = data;
    TpnStop stop = {.station = read_reference(self, object, "station")};
    stop.wait = tpn_json_whole(object, "wait", 0, TPN_MAX_NUMBER, 0);
    g_array_append_val(tpn_floor_vehicle(self->floor, self->floor->vehicles->len - 1)->stops, stop);
}

static void read_vehicle(TpnJsonObject *object, gpointer data)
{
    Reader *self = data;
    const char *id = read_new_id(object, self->vehicles);
    guint start = read_reference(self, object, "start");
    guint vehicle =
        tpn_floor_add_vehicle(self->floor, id, start, read_reference(self, object, "goal"));
    tpn_floor_vehicle(self->floor, vehicle)->built_as = g_strdup(id);
    if (!g_hash_table_add(self->starts, GUINT_TO_POINTER(start)))
        tpn_json_fail(object, "start", TPN_ERROR_INVALID,
                      _("an earlier vehicle has the same start"));
    tpn_json_read_list(object, "stops", &stop_kind, read_stop, self);
}

TpnFloor *tpn_floor_from_json(TpnJsonReader *reader, TpnJsonSpan span)
{
    g_autoptr(GHashTable) stations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) vehicles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) starts = g_hash_table_new(NULL, NULL);
    Reader self = {tpn_floor_new(), stations, vehicles, starts};
    g_auto(TpnJsonObject) object;
    tpn_json_object_open(&object, reader, &floor_kind, span);
    tpn_json_require(&object, "stations");
    tpn_json_read_list(&object, "stations", &station_kind, read_station, &self);
    tpn_json_read_list(&object, "lanes", &lane_kind, read_lane, &self);
    tpn_json_read_list(&object, "vehicles", &vehicle_kind, read_vehicle, &self);
    return self.floor;
}

TpnFloor *tpn_floor_of_net(const TpnNet *net, GError **error)
{
    g_return_val_if_fail(net->floor != NULL, NULL);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    TpnSource source = {_("floor"), net->floor, strlen(net->floor), warnings};
    g_auto(TpnJsonReader) reader;
    tpn_json_reader_init(&reader, &source, NULL);
    g_autoptr(TpnFloor) floor = tpn_floor_from_json(&reader, reader.root);
    return tpn_json_reader_finish(&reader, error) ? g_steal_pointer(&floor) : NULL;
}

static void put_station(TpnJsonWriter *writer, const char *key, const TpnFloor *floor, guint index)
{
    tpn_json_put_string(writer, key, tpn_floor_station(floor, index)->name);
}

static void write_station(TpnJsonWriter *writer, const TpnFloor *floor, guint index)
{
    put_station(writer, "id", floor, index);
    tpn_json_put_real(writer, "x", tpn_floor_station(floor, index)->position.x);
    tpn_json_put_real(writer, "y", tpn_floor_station(floor, index)->position.y);
}

static void write_lane(TpnJsonWriter *writer, const TpnFloor *floor, guint index)
{
    const TpnFloorLane *lane = tpn_floor_lane(floor, index);
    put_station(writer, "from", floor, lane->from);
    put_station(writer, "to", floor, lane->to);
    tpn_json_put_whole(writer, "duration", lane->duration, 1);
    tpn_json_put_text(writer, "one_way", lane->is_two_way ? NULL : "true");
}

static void write_vehicle(TpnJsonWriter *writer, const TpnFloor *floor, guint index)
{
    const TpnVehicle *vehicle = tpn_floor_vehicle(floor, index);
    tpn_json_put_string(writer, "id", vehicle->name);
    put_station(writer, "start", floor, vehicle->start);
    if (vehicle->stops->len > 0) {
        tpn_json_begin(writer, "stops", '[', TPN_JSON_INLINE);
        for (guint s = 0; s < vehicle->stops->len; s++) {
            tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
            put_station(writer, "station", floor, tpn_vehicle_stop(vehicle, s)->station);
            tpn_json_put_whole(writer, "wait", tpn_vehicle_stop(vehicle, s)->wait, 0);
            tpn_json_end(writer, '}');
        }
        tpn_json_end(writer, ']');
    }
    put_station(writer, "goal", floor, vehicle->goal);
}

static void write_list(TpnJsonWriter *writer, const char *key, const TpnFloor *floor, guint count,
                       void (*write)(TpnJsonWriter *, const TpnFloor *, guint))
{
    tpn_json_begin(writer, key, '[', TPN_JSON_INLINE);
    for (guint index = 0; index < count; index++) {
        tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
        write(writer, floor, index);
        tpn_json_end(writer, '}');
    }
    tpn_json_end(writer, ']');
}

char *tpn_floor_to_json(const TpnFloor *floor)
{
    TpnJsonWriter writer = {.text = g_string_new(NULL)};
    tpn_json_begin(&writer, NULL, '{', TPN_JSON_INLINE);
    write_list(&writer, "stations", floor, floor->stations->len, write_station);
    write_list(&writer, "lanes", floor, floor->lanes->len, write_lane);
    write_list(&writer, "vehicles", floor, floor->vehicles->len, write_vehicle);
    tpn_json_end(&writer, '}');
    return g_strchomp(g_string_free(writer.text, FALSE));
}

TpnNet *tpn_floor_build_net(const TpnFloor *floor, const TpnNet *earlier, TpnWatch *watch,
                            GError **error)
{
    TpnNet *net = tpn_floor_build_graph(floor, earlier, watch, error);
    if (net != NULL)
        net->floor = tpn_floor_to_json(floor);
    return net;
}
