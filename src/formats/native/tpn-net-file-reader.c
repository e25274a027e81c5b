#include "tpn-floor-file.h"
#include "tpn-net-file.h"
#include "tpn-schedule-file.h"

#include <glib/gi18n.h>

static const TpnJsonKind net_kind = {
    N_("net"),
    {"format", "version", "name", "objective", "horizon", "time", "entities", "places",
     "transitions", "arcs", "schedules", "floor"},
};
static const TpnJsonKind time_kind = {N_("time"), {"unit", "step", "origin"}};
static const TpnJsonKind entity_kind = {N_("entity"),
                                        {"id", "name", "release", "due", "weight", "color"}};
static const TpnJsonKind place_kind = {N_("place"),
                                       {"id", "name", "tokens", "target", "x", "y", "floor"}};
static const TpnJsonKind transition_kind = {N_("transition"),
                                            {"id", "name", "duration", "entity", "x", "y"}};
static const TpnJsonKind arc_kind = {N_("arc"), {"from", "to", "weight", "points", "duplicate"}};

typedef void (*ReadElement)(TpnJsonObject *object, TpnNet *net);

static gint64 read_count(TpnJsonObject *object, const char *key, gint64 least, gint64 fallback)
{
    return tpn_json_whole(object, key, least, TPN_MAX_NUMBER, fallback);
}

static const char *read_id(TpnJsonObject *object, const char *key)
{
    tpn_json_require(object, key);
    const char *id = tpn_json_string(object, key);
    if (id == NULL || *id != '\0')
        return id;
    tpn_json_fail(object, key, TPN_ERROR_INVALID, _("“%s” must not be empty"), key);
    return NULL;
}

static gboolean was_added(TpnJsonObject *object, guint index)
{
    if (index == TPN_NONE)
        tpn_json_fail(object, "id", TPN_ERROR_INVALID, "%s",
                      object->kind == &entity_kind
                          ? _("the id is repeated: another entity has it already")
                          : _("the id is repeated: another place or transition has it already"));
    return index != TPN_NONE;
}

static void read_entity(TpnJsonObject *object, TpnNet *net)
{
    const char *id = read_id(object, "id");
    if (id == NULL || !was_added(object, tpn_net_add_entity(net, id)))
        return;
    TpnEntity *entity = tpn_net_entity(net, net->entities->len - 1);
    entity->name = g_strdup(tpn_json_string(object, "name"));
    entity->release = read_count(object, "release", 0, 0);
    entity->due = read_count(object, "due", -TPN_MAX_NUMBER, TPN_UNSET);
    entity->weight = read_count(object, "weight", 0, 1);
    entity->color = g_strdup(tpn_json_string(object, "color"));
    entity->extra = tpn_json_take_extra(object);
}

static void read_node(TpnJsonObject *object, TpnNode *node)
{
    node->name = g_strdup(tpn_json_string(object, "name"));
    node->placed = tpn_json_has(object, "x") || tpn_json_has(object, "y");
    if (node->placed && tpn_json_require(object, "x") && tpn_json_require(object, "y"))
        node->position = (TpnPoint){tpn_json_real(object, "x", 0), tpn_json_real(object, "y", 0)};
    node->extra = tpn_json_take_extra(object);
}

static void read_place(TpnJsonObject *object, TpnNet *net)
{
    const char *id = read_id(object, "id");
    if (id == NULL || !was_added(object, tpn_net_add_place(net, id)))
        return;
    TpnPlace *place = tpn_net_place(net, net->places->len - 1);
    read_node(object, &place->node);
    place->tokens = read_count(object, "tokens", 0, 0);
    place->target = read_count(object, "target", 0, TPN_UNSET);
    place->has_floor = tpn_json_has(object, "floor");
    if (place->has_floor)
        place->floor = tpn_json_point(object, "floor", tpn_json_value(object, "floor"));
}

static void read_transition(TpnJsonObject *object, TpnNet *net)
{
    const char *id = read_id(object, "id");
    tpn_json_require(object, "duration");
    gint64 duration = read_count(object, "duration", 1, 1);
    const char *entity_id = tpn_json_string(object, "entity");
    guint entity = entity_id != NULL ? tpn_net_find_entity(net, entity_id) : TPN_NONE;
    if (entity_id != NULL && entity == TPN_NONE)
        tpn_json_fail(object, "entity", TPN_ERROR_INVALID,
                      _("there is no entity “%s”; add it to “entities”"), entity_id);
    if (id != NULL && was_added(object, tpn_net_add_transition(net, id, duration, entity)))
        read_node(object, &tpn_net_transition(net, net->transitions->len - 1)->node);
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

static void read_arc(TpnJsonObject *object, TpnNet *net)
{
    const char *from = read_id(object, "from");
    const char *to = read_id(object, "to");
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
    TpnArc *arc = tpn_net_add_arc(net, place, transition, takes ? TPN_ARC_TAKES : TPN_ARC_GIVES,
                                  read_count(object, "weight", 1, 1));
    TpnJsonSpan rest = tpn_json_list(object, "points");
    for (TpnJsonSpan item; object->reader->error == NULL && tpn_json_next(&rest, NULL, &item);) {
        TpnPoint bend = tpn_json_point(object, "points", item);
        if (arc->bends == NULL)
            arc->bends = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
        g_array_append_val(arc->bends, bend);
    }
    arc->has_duplicate = tpn_json_has(object, "duplicate");
    if (arc->has_duplicate)
        arc->duplicate = tpn_json_point(object, "duplicate", tpn_json_value(object, "duplicate"));
    arc->extra = tpn_json_take_extra(object);
}

static void read_elements(TpnJsonObject *root, const char *key, const TpnJsonKind *kind,
                          ReadElement read, TpnNet *net)
{
    TpnJsonSpan rest = tpn_json_list(root, key);
    for (TpnJsonSpan item; tpn_json_next_item(root->reader, &rest, &item);) {
        g_auto(TpnJsonObject) object;
        if (tpn_json_object_open(&object, root->reader, kind, item))
            read(&object, net);
    }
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

/* The net does not depend on its floor, so a faulty one only gets a warning. */
static void read_floor(TpnJsonObject *root, TpnNet *net)
{
    TpnJsonReader *reader = root->reader;
    TpnJsonSpan span = tpn_json_value(root, "floor");
    if (span.begin == NULL)
        return;
    GString *text = g_string_new(NULL);
    tpn_json_append_span(text, span);
    net->floor = g_string_free(text, FALSE);
    tpn_floor_free(tpn_floor_from_json(reader, span));
    if (reader->error == NULL || reader->error->domain != TPN_ERROR)
        return;
    g_ptr_array_add(
        reader->source->warnings,
        g_strdup_printf(_("%s; the floor is kept, but cannot be edited"), reader->error->message));
    g_clear_error(&reader->error);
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
    g_auto(TpnJsonObject) root;
    tpn_json_object_open(&root, &reader, &net_kind, reader.root);
    tpn_json_check_format(&root, TPN_NET_FILE_FORMAT, TPN_NET_FILE_VERSION);
    for (gsize k = 0; k < G_N_ELEMENTS(required); k++)
        tpn_json_require(&root, required[k]);

    g_autoptr(TpnNet) net = tpn_net_new();
    net->name = g_strdup(tpn_json_string(&root, "name"));
    net->objective = tpn_json_choice(&root, "objective", tpn_objective_names, net->objective);
    net->horizon = read_count(&root, "horizon", 0, TPN_UNSET);
    net->extra = tpn_json_take_extra(&root);
    read_time(&root, &net->time);
    read_floor(&root, net);
    read_elements(&root, "entities", &entity_kind, read_entity, net);
    read_elements(&root, "places", &place_kind, read_place, net);
    read_elements(&root, "transitions", &transition_kind, read_transition, net);
    read_elements(&root, "arcs", &arc_kind, read_arc, net);
    tpn_schedules_from_json(&root, net->schedules);
    return tpn_json_reader_finish(&reader, error) ? g_steal_pointer(&net) : NULL;
}
