#include "tpn-features.h"
#include "tpn-net-file.h"
#include "tpn-record-file.h"
#include "tpn-schedule-file.h"

typedef void (*WriteElement)(TpnJsonWriter *writer, const TpnNet *net, gconstpointer element);

static void write_entity(TpnJsonWriter *writer, const TpnNet *net, gconstpointer entity)
{
    tpn_record_write_first(writer, &tpn_entity_schema, entity);
    tpn_record_write_rest(writer, &tpn_entity_schema, entity, ((const TpnEntity *)entity)->extra);
}

static void write_position(TpnJsonWriter *writer, const TpnNode *node)
{
    if (node->placed) {
        tpn_json_put_real(writer, "x", node->position.x);
        tpn_json_put_real(writer, "y", node->position.y);
    }
}

static void write_place(TpnJsonWriter *writer, const TpnNet *net, gconstpointer element)
{
    const TpnPlace *place = element;
    tpn_record_write_first(writer, &tpn_place_schema, place);
    write_position(writer, &place->node);
    if (place->has_floor)
        tpn_json_put_point(writer, "floor", place->floor);
    tpn_record_write_rest(writer, &tpn_place_schema, place, place->node.extra);
}

static void write_transition(TpnJsonWriter *writer, const TpnNet *net, gconstpointer element)
{
    const TpnTransition *transition = element;
    tpn_record_write_first(writer, &tpn_transition_schema, transition);
    tpn_json_put_string(writer, "entity", tpn_net_entity_or_unnamed(net, transition->entity)->id);
    write_position(writer, &transition->node);
    tpn_record_write_rest(writer, &tpn_transition_schema, transition, transition->node.extra);
}

static void write_arc(TpnJsonWriter *writer, const TpnNet *net, gconstpointer element)
{
    const TpnArc *arc = element;
    const char *place = tpn_net_place(net, arc->place)->node.id;
    const char *transition = tpn_net_transition(net, arc->transition)->node.id;
    tpn_json_put_string(writer, "from", arc->direction == TPN_ARC_TAKES ? place : transition);
    tpn_json_put_string(writer, "to", arc->direction == TPN_ARC_TAKES ? transition : place);
    tpn_record_write_first(writer, &tpn_arc_schema, arc);
    if (arc->has_duplicate)
        tpn_json_put_point(writer, "duplicate", arc->duplicate);
    tpn_record_write_rest(writer, &tpn_arc_schema, arc, arc->extra);
}

static void write_calendar(TpnJsonWriter *writer, const TpnNet *net, gconstpointer element)
{
    const TpnCalendar *calendar = element;
    tpn_record_write_first(writer, &tpn_calendar_schema, calendar);
    /* It is open only in its exceptions, and says so, as a period alone looks like a slip. */
    if (calendar->period != TPN_UNSET && tpn_list_length(calendar->shifts) == 0)
        tpn_json_put_text(writer, "shifts", "[]");
    tpn_record_write_rest(writer, &tpn_calendar_schema, calendar, calendar->extra);
}

static void write_elements(TpnJsonWriter *writer, const char *key, const TpnNet *net,
                           const GArray *list, WriteElement write)
{
    tpn_json_begin(writer, key, '[', TPN_JSON_LINES);
    for (guint index = 0; index < list->len; index++) {
        tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
        write(writer, net, tpn_element_at(list, index));
        tpn_json_end(writer, '}');
    }
    tpn_json_end(writer, ']');
}

static void write_fixed(TpnJsonWriter *writer, const TpnNet *net)
{
    gboolean has_begun = FALSE;
    TPN_EACH_IN (TpnTransition, transition, net->transitions) {
        TPN_EACH_IN (TpnFixed, fixed, transition->fixed) {
            if (!has_begun)
                tpn_json_begin(writer, "fixed", '[', TPN_JSON_LINES);
            has_begun = TRUE;
            tpn_json_begin(writer, NULL, '{', TPN_JSON_INLINE);
            tpn_json_put_string(writer, "transition", transition->node.id);
            tpn_record_write_first(writer, &tpn_fixed_schema, fixed);
            tpn_record_write_rest(writer, &tpn_fixed_schema, fixed, fixed->extra);
            tpn_json_end(writer, '}');
        }
    }
    if (has_begun)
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
    TpnJsonWriter writer = {.text = g_string_new(NULL), .version = tpn_net_format_version(net)};
    tpn_json_begin(&writer, NULL, '{', TPN_JSON_LINES);
    tpn_json_put_string(&writer, "format", TPN_NET_FILE_FORMAT);
    tpn_json_put_whole(&writer, "version", writer.version, TPN_UNSET);
    tpn_record_write_first(&writer, &tpn_settings_schema, net);
    write_time(&writer, &net->time);
    tpn_record_write_rest(&writer, &tpn_settings_schema, net, net->extra);
    tpn_json_put_lines(&writer, "floor", net->floor, 2);
    tpn_json_put_lines(&writer, "plant", net->plant, 2);
    if (tpn_list_length(net->calendars) > 0)
        write_elements(&writer, "calendars", net, net->calendars, write_calendar);
    if (net->entities->len > 0)
        write_elements(&writer, "entities", net, net->entities, write_entity);
    write_elements(&writer, "places", net, net->places, write_place);
    write_elements(&writer, "transitions", net, net->transitions, write_transition);
    write_elements(&writer, "arcs", net, net->arcs, write_arc);
    write_fixed(&writer, net);
    if (net->schedules->len > 0) {
        tpn_json_begin(&writer, "schedules", '[', TPN_JSON_LINES);
        for (guint s = 0; s < net->schedules->len; s++)
            tpn_schedule_to_json(&writer, net->schedules->pdata[s]);
        tpn_json_end(&writer, ']');
    }
    tpn_json_end(&writer, '}');
    return writer.text;
}
