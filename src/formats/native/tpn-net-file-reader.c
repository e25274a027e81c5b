#include "tpn-features.h"
#include "tpn-floor-file.h"
#include "tpn-net-file.h"
#include "tpn-plant-file.h"
#include "tpn-record-file.h"
#include "tpn-schedule-file.h"

#include <glib/gi18n.h>

static const TpnJsonKind time_kind = {N_("time"), {"unit", "step", "origin"}};

typedef struct {
    TpnNet *net;
    GHashTable *calendar_ids;
} Reader;

static gboolean was_added(TpnJsonObject *object, guint index, gboolean is_entity)
{
    if (index == TPN_NONE)
        tpn_json_fail(object, "id", TPN_ERROR_INVALID, "%s",
                      is_entity
                          ? _("the id is repeated: another entity has it already")
                          : _("the id is repeated: another place or transition has it already"));
    return index != TPN_NONE;
}

static void read_entity(TpnJsonObject *object, gpointer data)
{
    TpnNet *net = ((Reader *)data)->net;
    const char *id = tpn_json_id(object, "id");
    if (id == NULL || !was_added(object, tpn_net_add_entity(net, id), TRUE))
        return;
    TpnEntity *entity = tpn_net_entity(net, net->entities->len - 1);
    entity->extra = tpn_record_read(object, &tpn_entity_schema, entity);
}

static void read_node(Reader *self, TpnJsonObject *object, const TpnSchema *schema, TpnNode *node)
{
    node->extra = tpn_record_read(object, schema, node);
    node->placed = tpn_json_has(object, "x") || tpn_json_has(object, "y");
    if (node->placed && tpn_json_require(object, "x") && tpn_json_require(object, "y"))
        node->position = (TpnPoint){tpn_json_real(object, "x", 0), tpn_json_real(object, "y", 0)};
    if (node->calendar != NULL && !g_hash_table_contains(self->calendar_ids, node->calendar))
        tpn_json_fail(object, "calendar", TPN_ERROR_INVALID,
                      _("there is no calendar “%s”; add it to “calendars”"), node->calendar);
}

static void read_place(TpnJsonObject *object, gpointer data)
{
    TpnNet *net = ((Reader *)data)->net;
    const char *id = tpn_json_id(object, "id");
    if (id == NULL || !was_added(object, tpn_net_add_place(net, id), FALSE))
        return;
    TpnPlace *place = tpn_net_place(net, net->places->len - 1);
    read_node(data, object, &tpn_place_schema, &place->node);
    place->has_floor = tpn_json_has(object, "floor");
    if (place->has_floor)
        place->floor = tpn_json_point(object, "floor", tpn_json_value(object, "floor"));
}

static void read_transition(TpnJsonObject *object, gpointer data)
{
    TpnNet *net = ((Reader *)data)->net;
    const char *id = tpn_json_id(object, "id");
    const char *entity_id = tpn_json_string(object, "entity");
    guint entity = entity_id != NULL ? tpn_net_find_entity(net, entity_id) : TPN_NONE;
    if (entity_id != NULL && entity == TPN_NONE)
        tpn_json_fail(object, "entity", TPN_ERROR_INVALID,
                      _("there is no entity “%s”; add it to “entities”"), entity_id);
    if (id == NULL || !was_added(object, tpn_net_add_transition(net, id, 1, entity), FALSE))
        return;
    TpnTransition *transition = tpn_net_transition(net, net->transitions->len - 1);
    read_node(data, object, &tpn_transition_schema, &transition->node);
    if (transition->duration == 0 && object->reader->version < 2)
        tpn_json_fail(object, "duration", TPN_ERROR_INVALID,
                      _("“duration” must be 1 or more, not 0; an instant transition needs version "
                        "2 of the format"));
}

static void explain_loose_arc(TpnJsonObject *object, const TpnNet *net, const char *from,
                              const char *to)
{
    const char *ends[] = {from, to};
    for (gsize e = 0; e < G_N_ELEMENTS(ends); e++)
        if (tpn_net_find_place(net, ends[e]) == TPN_NONE &&
            tpn_net_find_transition(net, ends[e]) == TPN_NONE)
            tpn_json_fail(object, NULL, TPN_ERROR_INVALID,
                          _("it runs from “%s” to “%s”, but there is no place or transition “%s”"),
                          from, to, ends[e]);
    if (tpn_net_find_place(net, from) != TPN_NONE)
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID,
                      _("it joins two places, “%s” and “%s”; put a transition between them"), from,
                      to);
    else
        tpn_json_fail(object, NULL, TPN_ERROR_INVALID,
                      _("it joins two transitions, “%s” and “%s”; put a place between them"), from,
                      to);
}

static void read_arc(TpnJsonObject *object, gpointer data)
{
    TpnNet *net = ((Reader *)data)->net;
    const char *from = tpn_json_id(object, "from");
    const char *to = tpn_json_id(object, "to");
    if (from == NULL || to == NULL)
        return;
    guint place = tpn_net_find_place(net, from);
    gboolean takes = place != TPN_NONE;
    place = takes ? place : tpn_net_find_place(net, to);
    guint transition = tpn_net_find_transition(net, takes ? to : from);
    if (place == TPN_NONE || transition == TPN_NONE) {
        explain_loose_arc(object, net, from, to);
        return;
    }
    TpnArc *arc = tpn_net_add_arc(net, place, transition, takes ? TPN_ARC_TAKES : TPN_ARC_GIVES, 1);
    arc->extra = tpn_record_read(object, &tpn_arc_schema, arc);
    if (!takes && arc->kind != TPN_ARC_ORDINARY)
        tpn_json_fail(object, "kind", TPN_ERROR_INVALID,
                      _("it runs from the transition “%s” to “%s”, but only an arc from a place "
                        "can have a “kind”"),
                      from, to);
    arc->has_duplicate = tpn_json_has(object, "duplicate");
    if (arc->has_duplicate)
        arc->duplicate = tpn_json_point(object, "duplicate", tpn_json_value(object, "duplicate"));
}

static void check_record(TpnJsonObject *object, const char *id, const TpnFixed *fixed, gint64 now)
{
    if (fixed->end != TPN_UNSET && fixed->left != TPN_UNSET)
        tpn_json_fail(
            object, "left", TPN_ERROR_INVALID,
            _("the record of “%s” has both “end” and “left”; work is either done or running"), id);
    else if (fixed->end != TPN_UNSET && fixed->end < fixed->start)
        tpn_json_fail(object, "end", TPN_ERROR_INVALID,
                      _("the record of “%s” ends at %" PRId64 ", before it starts at %" PRId64), id,
                      fixed->end, fixed->start);
    else if (fixed->start >= now)
        tpn_json_fail(object, "start", TPN_ERROR_INVALID,
                      _("the record of “%s” starts at %" PRId64
                        ", but must start before “now”, which is %" PRId64),
                      id, fixed->start, now);
    else if (fixed->end > now)
        tpn_json_fail(object, "end", TPN_ERROR_INVALID,
                      _("the record of “%s” ends at %" PRId64 ", after “now”, which is %" PRId64
                        "; give running work “left” instead"),
                      id, fixed->end, now);
}

static void read_fixed(TpnJsonObject *object, gpointer data)
{
    TpnNet *net = ((Reader *)data)->net;
    const char *id = tpn_json_id(object, "transition");
    if (id == NULL)
        return;
    guint transition = tpn_net_find_transition(net, id);
    if (transition == TPN_NONE) {
        tpn_json_fail(object, "transition", TPN_ERROR_INVALID, _("there is no transition “%s”"),
                      id);
        return;
    }
    TpnFixed *fixed = tpn_list_add(&tpn_fixed_schema, &tpn_net_transition(net, transition)->fixed);
    fixed->extra = tpn_record_read(object, &tpn_fixed_schema, fixed);
    if (tpn_fixed_is_record(fixed))
        check_record(object, id, fixed, net->now);
}

static void read_calendar(TpnJsonObject *object, gpointer data)
{
    Reader *self = data;
    const char *id = tpn_json_id(object, "id");
    if (id == NULL)
        return;
    TpnCalendar *calendar = tpn_list_add(&tpn_calendar_schema, &self->net->calendars);
    calendar->id = g_strdup(id);
    if (!g_hash_table_add(self->calendar_ids, calendar->id))
        tpn_json_fail(object, "id", TPN_ERROR_INVALID,
                      _("the id is repeated: another calendar has it already"));
    calendar->extra = tpn_record_read(object, &tpn_calendar_schema, calendar);
    if (calendar->period == TPN_UNSET && calendar->shifts != NULL)
        tpn_json_fail(object, "shifts", TPN_ERROR_INVALID,
                      _("it has “shifts”, but no “period” after which they repeat"));
    if (calendar->period != TPN_UNSET && !tpn_json_has(object, "shifts"))
        tpn_json_fail(object, "period", TPN_ERROR_INVALID,
                      _("it has a “period”, but no “shifts” in which it is open"));
}

static void read_elements(Reader *self, TpnJsonObject *root, const char *key,
                          const TpnSchema *schema, TpnJsonReadItem read)
{
    tpn_json_read_list(root, key, tpn_record_kind(schema, root->reader->version), read, self);
}

static void read_time(TpnJsonObject *root, TpnTimeScale *time)
{
    if (!tpn_json_has(root, "time"))
        return;
    g_auto(TpnJsonObject) object;
    tpn_json_object_open(&object, root->reader, &time_kind, tpn_json_value(root, "time"));
    time->unit = tpn_json_choice(&object, "unit", tpn_unit_names, TPN_UNIT_NONE);
    time->step = tpn_json_real(&object, "step", 1);
    if (time->step <= 0)
        tpn_json_fail(&object, "step", TPN_ERROR_INVALID, _("“step” must be above 0"));
    time->origin = g_strdup(tpn_json_string(&object, "origin"));
    g_autoptr(GDateTime) origin = time->origin != NULL ? tpn_parse_origin(time->origin) : NULL;
    if (time->origin != NULL && origin == NULL)
        tpn_json_fail(&object, "origin", TPN_ERROR_INVALID,
                      _("“origin” must be a date and time such as 2027-03-01T06:00, not “%s”"),
                      time->origin);
    time->extra = tpn_json_take_extra(&object);
}

static char *keep_text(TpnJsonSpan span)
{
    GString *text = g_string_new(NULL);
    tpn_json_append_span(text, span);
    return g_string_free(text, FALSE);
}

/* Takes the reader's failure, if it lies in the text. */
static GError *take_fault(TpnJsonReader *reader)
{
    return reader->error != NULL && reader->error->domain == TPN_ERROR
               ? g_steal_pointer(&reader->error)
               : NULL;
}

/* The net does not depend on the floor or the tables that it was built from, so faulty ones only
 * get a warning. */
static void read_floor(TpnJsonObject *root, TpnNet *net)
{
    TpnJsonSpan span = tpn_json_value(root, "floor");
    if (span.begin == NULL)
        return;
    net->floor = keep_text(span);
    tpn_floor_free(tpn_floor_from_json(root->reader, span));
    g_autoptr(GError) fault = take_fault(root->reader);
    if (fault != NULL)
        g_ptr_array_add(
            root->reader->source->warnings,
            g_strdup_printf(_("%s; the floor is kept, but cannot be edited"), fault->message));
}

static void read_plant(TpnJsonObject *root, TpnNet *net)
{
    TpnJsonSpan span = tpn_json_value(root, "plant");
    if (span.begin == NULL)
        return;
    net->plant = keep_text(span);
    tpn_plant_free(tpn_plant_from_json(root->reader, span));
    g_autoptr(GError) fault = take_fault(root->reader);
    if (fault != NULL)
        g_ptr_array_add(
            root->reader->source->warnings,
            g_strdup_printf(_("%s; the tables are kept, but cannot be edited"), fault->message));
}

TpnNet *tpn_net_file_read(TpnSource *source, GError **error)
{
    static const char *const required[] = {"format", "version", "places", "transitions", "arcs"};
    TpnJsonQuota quotas[] = {
        {{"places", "transitions"}, TPN_MAX_NODES, N_("the number of nodes")},
        {{"arcs"}, TPN_MAX_ARCS, N_("the number of arcs")},
        {{"entities"}, TPN_MAX_NODES, N_("the number of entities")},
        {{NULL}},
    };
    g_auto(TpnJsonReader) reader;
    tpn_json_reader_init(&reader, source, quotas);
    reader.version = tpn_json_peek_version(&reader);
    g_auto(TpnJsonObject) root;
    tpn_json_object_open(&root, &reader, tpn_record_kind(&tpn_settings_schema, reader.version),
                         reader.root);
    if (!tpn_json_has(&root, "format"))
        tpn_json_fail(&root, NULL, TPN_ERROR_INVALID,
                      _("this JSON is not a Tokenplan file: the key “format” is missing"));
    tpn_json_check_format(&root, TPN_NET_FILE_FORMAT, TPN_NET_FILE_VERSION);
    for (gsize k = 0; k < G_N_ELEMENTS(required); k++)
        tpn_json_require(&root, required[k]);

    g_autoptr(TpnNet) net = tpn_net_new();
    g_autoptr(GHashTable) calendar_ids = g_hash_table_new(g_str_hash, g_str_equal);
    Reader self = {net, calendar_ids};
    net->version_read = reader.version;
    net->extra = tpn_record_read(&root, &tpn_settings_schema, net);
    if (reader.version < tpn_net_format_version(net))
        tpn_json_fail(&root, "objective", TPN_ERROR_INVALID,
                      _("the objective “%s” needs version 2 of the format"),
                      tpn_objective_names[net->objective]);
    read_time(&root, &net->time);
    read_floor(&root, net);
    read_plant(&root, net);
    read_elements(&self, &root, "calendars", &tpn_calendar_schema, read_calendar);
    read_elements(&self, &root, "entities", &tpn_entity_schema, read_entity);
    read_elements(&self, &root, "places", &tpn_place_schema, read_place);
    read_elements(&self, &root, "transitions", &tpn_transition_schema, read_transition);
    read_elements(&self, &root, "arcs", &tpn_arc_schema, read_arc);
    read_elements(&self, &root, "fixed", &tpn_fixed_schema, read_fixed);
    tpn_schedules_from_json(&root, net->schedules);
    return tpn_json_reader_finish(&reader, error) ? g_steal_pointer(&net) : NULL;
}
