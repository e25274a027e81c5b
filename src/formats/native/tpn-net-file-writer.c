#include "tpn-net-file.h"
#include "tpn-schedule-file.h"

/* Writes the known members of one element, and returns its `extra`. */
typedef const char *(*WriteElement)(TpnJsonWriter *writer, const TpnNet *net, guint index);

static const char *write_entity(TpnJsonWriter *writer, const TpnNet *net, guint index)
{
    const TpnEntity *entity = tpn_net_entity(net, index);
    tpn_json_put_string(writer, "id", entity->id);
    tpn_json_put_string(writer, "name", entity->name);
    tpn_json_put_whole(writer, "release", entity->release, 0);
    tpn_json_put_whole(writer, "due", entity->due, TPN_UNSET);
    tpn_json_put_whole(writer, "weight", entity->weight, 1);
    tpn_json_put_string(writer, "color", entity->color);
    return entity->extra;
}

static void write_names(TpnJsonWriter *writer, const TpnNode *node)
{
    tpn_json_put_string(writer, "id", node->id);
    tpn_json_put_string(writer, "name", node->name);
}

static void write_position(TpnJsonWriter *writer, const TpnNode *node)
{
    if (node->placed) {
        tpn_json_put_real(writer, "x", node->position.x);
        tpn_json_put_real(writer, "y", node->position.y);
    }
}

static const char *write_place(TpnJsonWriter *writer, const TpnNet *net, guint index)
{
    const TpnPlace *place = tpn_net_place(net, index);
    write_names(writer, &place->node);
    tpn_json_put_whole(writer, "tokens", place->tokens, 0);
    tpn_json_put_whole(writer, "target", place->target, TPN_UNSET);
    write_position(writer, &place->node);
    if (place->has_floor)
        tpn_json_put_point(writer, "floor", place->floor);
    return place->node.extra;
}

static const char *write_transition(TpnJsonWriter *writer, const TpnNet *net, guint index)
{
    const TpnTransition *transition = tpn_net_transition(net, index);
    write_names(writer, &transition->node);
    tpn_json_put_whole(writer, "duration", transition->duration, TPN_UNSET);
    tpn_json_put_string(writer, "entity", tpn_net_entity_or_unnamed(net, transition->entity)->id);
    write_position(writer, &transition->node);
    return transition->node.extra;
}

static const char *write_arc(TpnJsonWriter *writer, const TpnNet *net, guint index)
{
    const TpnArc *arc = tpn_net_arc(net, index);
    const char *place = tpn_net_place(net, arc->place)->node.id;
    const char *transition = tpn_net_transition(net, arc->transition)->node.id;
    tpn_json_put_string(writer, "from", arc->direction == TPN_ARC_TAKES ? place : transition);
    tpn_json_put_string(writer, "to", arc->direction == TPN_ARC_TAKES ? transition : place);
    tpn_json_put_whole(writer, "weight", arc->weight, 1);
    if (arc->bends != NULL) {
        tpn_json_begin(writer, "points", '[', TPN_JSON_INLINE);
        for (guint b = 0; b < arc->bends->len; b++)
            tpn_json_put_point(writer, NULL, g_array_index(arc->bends, TpnPoint, b));
        tpn_json_end(writer, ']');
    }
    if (arc->has_duplicate)
        tpn_json_put_point(writer, "duplicate", arc->duplicate);
    return arc->extra;
}

static void write_elements(TpnJsonWriter *writer, const char *key, const TpnNet *net, guint count,
                           WriteElement write)
{
    tpn_json_begin(writer, key, '[', TPN_JSON_LINES);
    for (guint index = 0; index < count; index++) {
        tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
        tpn_json_put_text(writer, NULL, write(writer, net, index));
        tpn_json_end(writer, '}');
    }
    tpn_json_end(writer, ']');
}

static void write_time(TpnJsonWriter *writer, const TpnTimeScale *time)
{
    if (time->unit == TPN_UNIT_NONE && time->step == 1 && time->origin == NULL &&
        time->extra == NULL)
        return;
    tpn_json_begin(writer, "time", '{', TPN_JSON_INLINE);
    if (time->unit != TPN_UNIT_NONE)
        tpn_json_put_string(writer, "unit", tpn_unit_names[time->unit]);
    if (time->step != 1)
        tpn_json_put_real(writer, "step", time->step);
    tpn_json_put_string(writer, "origin", time->origin);
    tpn_json_put_text(writer, NULL, time->extra);
    tpn_json_end(writer, '}');
}

GString *tpn_net_file_write(const TpnNet *net)
{
    TpnJsonWriter writer = {.text = g_string_new(NULL)};
    tpn_json_begin(&writer, NULL, '{', TPN_JSON_LINES);
    tpn_json_put_string(&writer, "format", TPN_NET_FILE_FORMAT);
    tpn_json_put_whole(&writer, "version", TPN_NET_FILE_VERSION, TPN_UNSET);
    tpn_json_put_string(&writer, "name", net->name);
    tpn_json_put_string(&writer, "objective", tpn_objective_names[net->objective]);
    tpn_json_put_whole(&writer, "horizon", net->horizon, TPN_UNSET);
    write_time(&writer, &net->time);
    tpn_json_put_text(&writer, NULL, net->extra);
    tpn_json_put_lines(&writer, "floor", net->floor, 2);
    if (net->entities->len > 0)
        write_elements(&writer, "entities", net, net->entities->len, write_entity);
    write_elements(&writer, "places", net, net->places->len, write_place);
    write_elements(&writer, "transitions", net, net->transitions->len, write_transition);
    write_elements(&writer, "arcs", net, net->arcs->len, write_arc);
    if (net->schedules->len > 0) {
        tpn_json_begin(&writer, "schedules", '[', TPN_JSON_LINES);
        for (guint s = 0; s < net->schedules->len; s++)
            tpn_schedule_to_json(&writer, net->schedules->pdata[s]);
        tpn_json_end(&writer, ']');
    }
    tpn_json_end(&writer, '}');
    return writer.text;
}
