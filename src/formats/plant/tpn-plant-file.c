#include "tpn-plant-file.h"

#include "tpn-json-writer.h"
#include "tpn-plant-values.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of the year 9999, after which no date can be written. */
#define LAST_MIDNIGHT G_GINT64_CONSTANT(253402300800)

/* The tables' keys come first, in their order. Each is a list of rows, of which the first is the
 * header. */
static const TpnJsonKind plant_kind = {N_("plant"),
                                       {"orders", "routings", "resources", "calendars",
                                        "changeovers", "materials", "downtime", "progress",
                                        "origin", "now", "step", "mapping", "typed"}};
static const TpnJsonKind typed_kind = {N_("typed cell"), {"table", "row", "column"}};
static const TpnJsonKind entry_kind = {N_("mapping"), {"kind", "sheet", "name", "meaning"}};
static const char *const entry_kinds[] = {"sheet", "column", "weight", NULL};

static void write_date(TpnJsonWriter *writer, const char *key, gint64 seconds)
{
    g_autofree char *text = seconds != TPN_UNSET ? tpn_value_write_date(seconds, FALSE) : NULL;
    tpn_json_put_string(writer, key, text);
}

static void write_mapping(TpnJsonWriter *writer, const GArray *entries)
{
    if (entries->len == 0)
        return;
    tpn_json_begin(writer, "mapping", '[', TPN_JSON_INLINE);
    TPN_EACH_IN (TpnMapEntry, entry, entries) {
        tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
        tpn_json_put_string(writer, "kind", entry_kinds[entry->kind]);
        tpn_json_put_string(writer, "sheet", *entry->sheet != '\0' ? entry->sheet : NULL);
        tpn_json_put_string(writer, "name", entry->name);
        tpn_json_put_string(writer, "meaning", entry->meaning);
        tpn_json_end(writer, '}');
    }
    tpn_json_end(writer, ']');
}

static void write_table(TpnJsonWriter *writer, const TpnPlantTable *table)
{
    guint n_columns = tpn_plant_count_columns(table);
    if (tpn_plant_count_rows(table) == 0 && table->notes->len == 0)
        return;
    tpn_json_begin(writer, plant_kind.keys[table->kind], '[', TPN_JSON_INLINE);
    tpn_json_begin(writer, NULL, '[', TPN_JSON_INLINE);
    for (guint c = 0; c < n_columns; c++)
        tpn_json_put_string(writer, NULL, tpn_plant_column_key(table, c));
    tpn_json_end(writer, ']');
    for (guint r = 0; r < tpn_plant_count_rows(table); r++) {
        guint length = n_columns;
        while (length > 0 && *tpn_plant_cell(table, r, length - 1) == '\0')
            length--;
        tpn_json_begin(writer, NULL, '[', TPN_JSON_INLINE);
        for (guint c = 0; c < length; c++)
            tpn_json_put_string(writer, NULL, tpn_plant_cell(table, r, c));
        tpn_json_end(writer, ']');
    }
    tpn_json_end(writer, ']');
}

static void write_mark(TpnJsonWriter *writer, const TpnPlantTable *table, guint row,
                       const char *column)
{
    tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
    tpn_json_put_string(writer, "table", plant_kind.keys[table->kind]);
    tpn_json_put_whole(writer, "row", row + 1, TPN_UNSET);
    tpn_json_put_string(writer, "column", column);
    tpn_json_end(writer, '}');
}

static void write_marks(TpnJsonWriter *writer, const TpnPlantTable *table)
{
    for (guint r = 0; r < tpn_plant_count_rows(table); r++) {
        gboolean is_whole = tpn_plant_is_typed(table, r, TPN_NONE);
        if (is_whole)
            write_mark(writer, table, r, NULL);
        /* Of single cells, an update keeps only links. */
        for (guint c = TPN_ORDERS_AFTER;
             table->kind == TPN_ORDERS && !is_whole && c <= TPN_ORDERS_BEFORE; c++)
            if (tpn_plant_is_typed(table, r, c))
                write_mark(writer, table, r, tpn_plant_column_key(table, c));
    }
}

char *tpn_plant_to_json(const TpnPlant *plant)
{
    TpnJsonWriter writer = {.text = g_string_new(NULL)};
    tpn_json_begin(&writer, NULL, '{', TPN_JSON_INLINE);
    write_date(&writer, "origin", plant->clock.origin);
    write_date(&writer, "now", plant->clock.now);
    tpn_json_put_whole(&writer, "step", plant->clock.step, TPN_UNSET);
    write_mapping(&writer, plant->mapping->entries);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        write_table(&writer, plant->tables[kind]);
    tpn_json_begin(&writer, "typed", '[', TPN_JSON_INLINE);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++)
        write_marks(&writer, plant->tables[kind]);
    tpn_json_end(&writer, ']');
    tpn_json_end(&writer, '}');
    return g_strchomp(g_string_free(writer.text, FALSE));
}

static gint64 read_date(TpnJsonObject *object, const char *key)
{
    const char *text = tpn_json_string(object, key);
    gint64 seconds = 0;
    if (text != NULL && tpn_value_read_date(text, &seconds, NULL) && seconds < LAST_MIDNIGHT)
        return seconds;
    if (text != NULL)
        tpn_json_fail(object, key, TPN_ERROR_INVALID, _("“%s” is not a date"), text);
    return TPN_UNSET;
}

static void read_entry(TpnJsonObject *object, gpointer mapping)
{
    TpnMapKind kind = tpn_json_choice(object, "kind", entry_kinds, TPN_MAP_COLUMN);
    const char *sheet = tpn_json_string(object, "sheet");
    const char *name = tpn_json_string(object, "name");
    const char *meaning = tpn_json_id(object, "meaning");
    if (tpn_json_require(object, "name") && name != NULL)
        tpn_plant_mapping_set(mapping, kind, sheet != NULL ? sheet : "", name, meaning);
}

/* Adds to `columns` the table's column for each header. */
static gboolean read_header(TpnPlantTable *table, TpnJsonSpan row, GArray *columns)
{
    guint taken = 0;
    for (TpnJsonSpan cell; tpn_json_next(&row, NULL, &cell);) {
        if (*cell.begin != '"' || columns->len == TPN_MAX_PLANT_COLUMNS)
            return FALSE;
        g_autofree char *header = tpn_json_key(cell);
        int role = tpn_plant_find_role(table->kind, header);
        gboolean is_role = role >= 0 && (taken >> role & 1) == 0;
        guint column = is_role ? (guint)role : tpn_plant_ensure_note(table, header);
        taken |= is_role ? 1U << role : 0;
        g_array_append_val(columns, column);
    }
    return TRUE;
}

static gboolean read_row(TpnPlantTable *table, TpnJsonSpan row, const GArray *columns)
{
    guint added = tpn_plant_insert_row(table, TPN_NONE);
    guint c = 0;
    for (TpnJsonSpan cell; tpn_json_next(&row, NULL, &cell); c++) {
        if (*cell.begin != '"' || c == columns->len)
            return FALSE;
        g_autofree char *text = cell.end - cell.begin > 2 ? tpn_json_key(cell) : NULL;
        if (text != NULL)
            tpn_plant_set_cell(table, added, g_array_index(columns, guint, c), text);
    }
    return TRUE;
}

static void read_table(TpnJsonObject *object, TpnPlantTable *table)
{
    const char *key = plant_kind.keys[table->kind];
    TpnJsonSpan rows = tpn_json_list(object, key);
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
    for (TpnJsonSpan row; object->reader->error == NULL && tpn_json_next(&rows, NULL, &row);)
        if (*row.begin != '[' ||
            !(columns->len == 0 ? read_header(table, row, columns) : read_row(table, row, columns)))
            tpn_json_fail(object, key, TPN_ERROR_INVALID,
                          _("each row must be a list of strings, no longer than the first"));
}

/* A mark for what is not there means nothing. */
static void read_mark(TpnJsonObject *object, gpointer data)
{
    const char *name = tpn_json_id(object, "table");
    const char *column = tpn_json_string(object, "column");
    gint64 row = tpn_json_whole(object, "row", 1, TPN_MAX_NUMBER, TPN_MAX_NUMBER) - 1;
    TpnPlantTableKind kind = name != NULL ? tpn_plant_find_table(name) : TPN_NO_TABLE;
    TpnPlantTable *table = kind != TPN_NO_TABLE ? ((TpnPlant *)data)->tables[kind] : NULL;
    int role = table != NULL && column != NULL ? tpn_plant_find_role(kind, column) : -1;
    if (table != NULL && row < tpn_plant_count_rows(table) && (column == NULL || role >= 0))
        tpn_plant_mark_typed(table, (guint)row, column != NULL ? (guint)role : TPN_NONE);
}

TpnPlant *tpn_plant_from_json(TpnJsonReader *reader, TpnJsonSpan span)
{
    TpnPlant *plant = tpn_plant_new();
    g_auto(TpnJsonObject) object;
    tpn_json_object_open(&object, reader, &plant_kind, span);
    tpn_json_require(&object, "step");
    plant->clock.origin = read_date(&object, "origin");
    plant->clock.now = read_date(&object, "now");
    plant->clock.step = tpn_json_whole(&object, "step", 1, TPN_DAY_SECONDS, 60);
    if (!tpn_plant_step_is_valid(plant->clock.step))
        tpn_json_fail(&object, "step", TPN_ERROR_INVALID, _("the step must divide a day"));
    tpn_json_read_list(&object, "mapping", &entry_kind, read_entry, plant->mapping);
    for (TpnPlantTableKind kind = 0; kind < TPN_N_PLANT_TABLES; kind++) {
        read_table(&object, plant->tables[kind]);
        tpn_plant_mark_exported(plant->tables[kind]);
    }
    tpn_json_read_list(&object, "typed", &typed_kind, read_mark, plant);
    return plant;
}

/* The net's clock may have been set since, and the tables' dates must fall where it shows them. */
static void follow_clock(TpnPlantClock *clock, const TpnTimeScale *time)
{
    g_autoptr(GDateTime) origin = time->origin != NULL ? tpn_parse_origin(time->origin) : NULL;
    if (origin != NULL)
        clock->origin = g_date_time_to_unix(origin);
    double step =
        time->unit != TPN_UNIT_NONE ? time->step * (double)tpn_unit_seconds(time->unit) : 0;
    if (step <= (double)TPN_DAY_SECONDS && fabs(step - round(step)) < 1e-6 &&
        tpn_plant_step_is_valid(llround(step)))
        clock->step = llround(step);
}

TpnPlant *tpn_plant_of_net(const TpnNet *net, GError **error)
{
    g_return_val_if_fail(net->plant != NULL, NULL);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    TpnSource source = {_("plant"), net->plant, strlen(net->plant), warnings};
    g_auto(TpnJsonReader) reader;
    tpn_json_reader_init(&reader, &source, NULL);
    g_autoptr(TpnPlant) plant = tpn_plant_from_json(&reader, reader.root);
    follow_clock(&plant->clock, &net->time);
    return tpn_json_reader_finish(&reader, error) ? g_steal_pointer(&plant) : NULL;
}

TpnNet *tpn_plant_build_net(const TpnPlant *plant, GPtrArray *slips)
{
    TpnNet *net = tpn_plant_build_graph(plant, slips);
    net->plant = tpn_plant_to_json(plant);
    return net;
}

void tpn_plant_apply(TpnNet *net, TpnNet **built, const TpnPlant *edited, GPtrArray *slips)
{
    g_autoptr(TpnNet) before = *built;
    *built = tpn_plant_build_net(edited, slips);
    tpn_hand_edits_keep(net, before, *built);
}

GArray *tpn_plant_hand_edits(const TpnNet *net, const TpnPlant *plant, GPtrArray *slips)
{
    g_autoptr(TpnNet) built = tpn_plant_build_graph(plant, slips);
    return tpn_hand_edits_find(net, built);
}
