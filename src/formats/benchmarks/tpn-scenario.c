#include "tpn-scenario.h"

#include "tpn-floor-file.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
    BUCKET,
    MAP,
    WIDTH,
    HEIGHT,
    START_X,
    START_Y,
    GOAL_X,
    GOAL_Y,
    DISTANCE,
    N_FIELDS
};

typedef struct {
    const char *at;
    guint line;
} Cursor;

typedef struct {
    gint64 width;
    gint64 height;
    GHashTable *cells; /* a station's index plus one, by y × width + x */
    TpnFloor *floor;
    GHashTable *waters; /* the stations on water; NULL to leave all water out */
} Map;

static void clear_map(Map *self)
{
    g_hash_table_unref(self->cells);
    tpn_floor_free(self->floor);
    g_clear_pointer(&self->waters, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Map, clear_map)

/* The next line that is not empty, trimmed; or NULL. */
static char *next_line(Cursor *cursor)
{
    for (; g_ascii_isspace(*cursor->at); cursor->at++)
        cursor->line += *cursor->at == '\n';
    const char *begin = cursor->at;
    cursor->at += strcspn(begin, "\n");
    return *begin != '\0' ? g_strchomp(g_strndup(begin, cursor->at - begin)) : NULL;
}

/* The map's name is the only field that may hold spaces. */
static char **split_row(const char *row)
{
    return strchr(row, '\t') != NULL ? g_strsplit(row, "\t", N_FIELDS + 1)
                                     : g_regex_split_simple(" +", row, 0, 0);
}

/* -1 unless it is a whole number. */
static gint64 to_number(const char *text)
{
    gint64 number = -1;
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    return g_ascii_string_to_signed(trimmed, 10, 0, TPN_MAX_NUMBER, &number, NULL) ? number : -1;
}

static guint station_at(const Map *self, gint64 x, gint64 y)
{
    if (x < 0 || y < 0 || x >= self->width || y >= self->height)
        return TPN_NONE;
    return GPOINTER_TO_UINT(
               g_hash_table_lookup(self->cells, GSIZE_TO_POINTER(y * self->width + x))) -
           1;
}

static gboolean is_water(const Map *self, guint station)
{
    return self->waters != NULL && g_hash_table_contains(self->waters, GUINT_TO_POINTER(station));
}

/* No lane joins water and land. */
static void add_station(Map *self, gint64 x, gint64 y, gboolean on_water)
{
    g_autofree char *name = g_strdup_printf("%" PRId64 ",%" PRId64, x, y);
    guint here = tpn_floor_add_station(self->floor, name, (TpnPoint){(double)x, (double)y});
    g_hash_table_insert(self->cells, GSIZE_TO_POINTER(y * self->width + x),
                        GUINT_TO_POINTER(here + 1));
    if (on_water)
        g_hash_table_add(self->waters, GUINT_TO_POINTER(here));
    const guint neighbours[] = {station_at(self, x - 1, y), station_at(self, x, y - 1)};
    for (gsize n = 0; n < G_N_ELEMENTS(neighbours); n++)
        if (neighbours[n] != TPN_NONE && is_water(self, neighbours[n]) == on_water)
            g_array_append_vals(self->floor->lanes, &(TpnFloorLane){neighbours[n], here, 1, TRUE},
                                1);
}

static gboolean read_map_header(Map *self, const TpnSource *map, Cursor *cursor, GError **error)
{
    for (;;) {
        g_autofree char *line = next_line(cursor);
        if (g_strcmp0(line, "map") == 0 && self->width > 0 && self->height > 0)
            return TRUE;
        if (line != NULL && g_str_has_prefix(line, "width"))
            self->width = to_number(line + strlen("width"));
        else if (line != NULL && g_str_has_prefix(line, "height"))
            self->height = to_number(line + strlen("height"));
        else if (line == NULL || !g_str_has_prefix(line, "type"))
            return tpn_source_fail(
                map, error, TPN_ERROR_INVALID, cursor->line,
                _("a map begins with the lines “type”, “height N”, “width N” and “map”"));
    }
}

static gboolean read_map(Map *self, const TpnSource *map, GError **error)
{
    Cursor cursor = {map->text, 1};
    if (!read_map_header(self, map, &cursor, error))
        return FALSE;
    for (gint64 y = 0; y < self->height; y++) {
        g_autofree char *row = next_line(&cursor);
        if (row == NULL)
            return tpn_source_fail(
                map, error, TPN_ERROR_INVALID, cursor.line,
                ngettext("the map is cut short: it has %" PRId64 " of its %" PRId64 " row",
                         "the map is cut short: it has %" PRId64 " of its %" PRId64 " rows",
                         self->height),
                y, self->height);
        if ((gint64)strlen(row) != self->width || row[strspn(row, ".GS@OTW")] != '\0')
            return tpn_source_fail(map, error, TPN_ERROR_INVALID, cursor.line,
                                   ngettext("a row needs %" PRId64
                                            " cell, one of . G S (free) or @ O T W (blocked)",
                                            "a row needs %" PRId64
                                            " cells, each one of . G S (free) or @ O T W (blocked)",
                                            self->width),
                                   self->width);
        for (gint64 x = 0; x < self->width; x++) {
            if (strchr(self->waters != NULL ? ".GSW" : ".GS", row[x]) != NULL)
                add_station(self, x, y, row[x] == 'W');
            /* With one vehicle, a station is two places and a lane two moves. */
            if (2 * (self->floor->stations->len + self->floor->lanes->len) > TPN_MAX_NODES)
                return tpn_source_fail(map, error, TPN_ERROR_LIMIT, cursor.line,
                                       _("the vehicles’ net would be past the limit of %d nodes"),
                                       TPN_MAX_NODES);
        }
    }
    g_autofree char *surplus = next_line(&cursor);
    return surplus == NULL || tpn_source_fail(map, error, TPN_ERROR_INVALID, cursor.line,
                                              _("the map has more rows than its height"));
}

/* The cause if the row cannot be used, or NULL. */
static const char *add_vehicle(Map *self, char **fields, GHashTable *starts, GHashTable *goals)
{
    if (g_strv_length(fields) != N_FIELDS)
        return _("a row needs nine fields: bucket, map, width, height, start x and y, goal x and "
                 "y, and distance");
    if (to_number(fields[WIDTH]) != self->width || to_number(fields[HEIGHT]) != self->height)
        return _("the width and height are not those of the map");
    TpnVehicle vehicle = {station_at(self, to_number(fields[START_X]), to_number(fields[START_Y])),
                          station_at(self, to_number(fields[GOAL_X]), to_number(fields[GOAL_Y]))};
    if (vehicle.start == TPN_NONE || vehicle.goal == TPN_NONE ||
        is_water(self, vehicle.start) != is_water(self, vehicle.goal))
        return _("the start or the goal is not a free cell of the map");
    if (!g_hash_table_add(starts, GUINT_TO_POINTER(vehicle.start)) ||
        !g_hash_table_add(goals, GUINT_TO_POINTER(vehicle.goal)))
        return _("an earlier vehicle has the same start or the same goal");
    g_autofree char *name = g_strdup_printf("AGV%u", self->floor->vehicles->len + 1);
    tpn_floor_add_vehicle(self->floor, name, vehicle.start, vehicle.goal);
    return NULL;
}

static gboolean read_vehicles(Map *self, TpnSource *source, guint wanted, GError **error)
{
    guint count = wanted > 0 ? wanted : TPN_DEFAULT_VEHICLES;
    g_autoptr(GHashTable) starts = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) goals = g_hash_table_new(NULL, NULL);
    Cursor cursor = {source->text, 1};
    g_free(next_line(&cursor));
    for (;;) {
        g_autofree char *row = next_line(&cursor);
        if (row == NULL || self->floor->vehicles->len == count) {
            if (row != NULL && wanted == 0)
                tpn_source_warn(source, cursor.line,
                                _("only the first %u vehicles are read; the import options "
                                  "(--vehicles) set another number"),
                                count);
            break;
        }
        g_auto(GStrv) fields = split_row(row);
        const char *cause = add_vehicle(self, fields, starts, goals);
        if (cause != NULL)
            return tpn_source_fail(source, error, TPN_ERROR_INVALID, cursor.line, "%s", cause);
    }
    if (self->floor->vehicles->len < MAX(wanted, 1))
        return tpn_source_fail(source, error, TPN_ERROR_INVALID, cursor.line,
                               ngettext("the scenario ends after %u of %u vehicle",
                                        "the scenario ends after %u of %u vehicles", count),
                               self->floor->vehicles->len, count);
    g_autoptr(GError) cause = NULL;
    return tpn_floor_check_size(self->floor, &cause) ||
           tpn_source_fail(source, error, TPN_ERROR_LIMIT, 0, "%s", cause->message);
}

gboolean tpn_scenario_recognise(const TpnSource *source)
{
    const char *first = source->text + strspn(source->text, " \t\n");
    return g_str_has_prefix(first, "version ") &&
           first[strspn(first + 8, "0123456789. \t") + 8] == '\n';
}

TpnNet *tpn_scenario_read_on_map(TpnSource *source, const TpnSource *map,
                                 const TpnReadOptions *options, GError **error)
{
    g_auto(Map) reader = {0, 0, g_hash_table_new(NULL, NULL), tpn_floor_new()};
    if (!read_map(&reader, map, error))
        return NULL;
    /* Water would only make the net larger, unless a trip lies on it. */
    if (!read_vehicles(&reader, source, options->vehicles, NULL)) {
        clear_map(&reader);
        reader = (Map){0, 0, g_hash_table_new(NULL, NULL), tpn_floor_new(),
                       g_hash_table_new(NULL, NULL)};
        if (!read_map(&reader, map, error) ||
            !read_vehicles(&reader, source, options->vehicles, error))
            return NULL;
    }
    TpnNet *net = tpn_floor_build_net(reader.floor, NULL, source->watch, error);
    if (net != NULL)
        tpn_read_options_set_time(options, &net->time);
    return net;
}

static TpnSource *load_map_beside(TpnSource *source, GError **error)
{
    Cursor cursor = {source->text, 1};
    g_free(next_line(&cursor));
    g_autofree char *row = next_line(&cursor);
    g_auto(GStrv) fields = split_row(row != NULL ? row : "");
    if (g_strv_length(fields) <= MAP) {
        tpn_source_fail(source, error, TPN_ERROR_INVALID, cursor.line,
                        _("the scenario names no map"));
        return NULL;
    }
    /* Only the name counts, so a scenario cannot make us read a file elsewhere. */
    g_autofree char *name = g_path_get_basename(g_strdelimit(g_strstrip(fields[MAP]), "\\", '/'));
    g_autofree char *folder = source->path != NULL ? g_path_get_dirname(source->path) : NULL;
    g_autofree char *path = folder != NULL ? g_build_filename(folder, name, NULL) : NULL;
    if (path != NULL && g_file_test(path, G_FILE_TEST_IS_REGULAR) && g_access(path, R_OK) == 0)
        return tpn_source_load(path, error);
    tpn_source_fail(source, error, TPN_ERROR_NO_MAP, cursor.line,
                    _("the map “%s” is missing or cannot be read; put it beside the scenario, or "
                      "say where it is (--map)"),
                    name);
    g_free(source->missing_map);
    source->missing_map = g_steal_pointer(&name);
    return NULL;
}

TpnNet *tpn_scenario_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnSource) map = options->map != NULL ? tpn_source_load(options->map, error)
                                                    : load_map_beside(source, error);
    return map != NULL ? tpn_scenario_read_on_map(source, map, options, error) : NULL;
}
