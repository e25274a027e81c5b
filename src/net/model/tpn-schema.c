#include "tpn-schema.h"

#include "tpn-net-type.h"

#define MEMBER(Type, member, file_key, kind, ...)                                                  \
    {                                                                                              \
        .key = (file_key), .type = TPN_MEMBER_##kind, .offset = offsetof(Type, member),            \
        __VA_ARGS__                                                                                \
    }
#define MEANS .has_meaning = TRUE
#define REQUIRED .is_required = TRUE
#define SIGNED .least = -TPN_MAX_NUMBER
#define OPTIONAL .fallback = TPN_UNSET
#define SCHEMA(name, Type)                                                                         \
    static void clear_##name(gpointer record)                                                      \
    {                                                                                              \
        tpn_record_clear(&tpn_##name##_schema, record);                                            \
    }                                                                                              \
    const TpnSchema tpn_##name##_schema = {sizeof(Type), name##_members,                           \
                                           G_N_ELEMENTS(name##_members), clear_##name}

static const TpnMember point_members[] = {
    MEMBER(TpnPoint, x, NULL, REAL),
    MEMBER(TpnPoint, y, NULL, REAL),
};
SCHEMA(point, TpnPoint);

static const TpnMember note_members[] = {
    MEMBER(TpnNote, key, NULL, TEXT),
    MEMBER(TpnNote, text, NULL, TEXT),
};
SCHEMA(note, TpnNote);

static const TpnMember shift_members[] = {
    MEMBER(TpnShift, from, "from", WHOLE, MEANS, REQUIRED, SIGNED),
    MEMBER(TpnShift, to, "to", WHOLE, MEANS, REQUIRED, SIGNED),
    MEMBER(TpnShift, away, "away", WHOLE, MEANS),
    MEMBER(TpnShift, extra, NULL, TEXT),
};
SCHEMA(shift, TpnShift);

static const TpnMember exception_members[] = {
    MEMBER(TpnException, from, "from", WHOLE, MEANS, REQUIRED, SIGNED),
    MEMBER(TpnException, to, "to", WHOLE, MEANS, REQUIRED, SIGNED),
    MEMBER(TpnException, open, "open", FLAG, MEANS),
    MEMBER(TpnException, away, "away", WHOLE, MEANS, OPTIONAL),
    MEMBER(TpnException, name, "name", TEXT),
    MEMBER(TpnException, extra, NULL, TEXT),
};
SCHEMA(exception, TpnException);

static const TpnMember fixed_members[] = {
    MEMBER(TpnFixed, start, "start", WHOLE, MEANS, REQUIRED),
    MEMBER(TpnFixed, end, "end", WHOLE, MEANS, OPTIONAL),
    MEMBER(TpnFixed, left, "left", WHOLE, MEANS, OPTIONAL),
    MEMBER(TpnFixed, extra, NULL, TEXT),
};
SCHEMA(fixed, TpnFixed);

static const TpnMember calendar_members[] = {
    MEMBER(TpnCalendar, id, "id", TEXT, MEANS),
    MEMBER(TpnCalendar, name, "name", TEXT),
    MEMBER(TpnCalendar, period, "period", WHOLE, MEANS, OPTIONAL, .least = 1),
    MEMBER(TpnCalendar, shifts, "shifts", LIST, MEANS, .items = &tpn_shift_schema),
    MEMBER(TpnCalendar, exceptions, "exceptions", LIST, MEANS, .items = &tpn_exception_schema),
    MEMBER(TpnCalendar, extra, NULL, TEXT),
};
SCHEMA(calendar, TpnCalendar);

static const TpnMember entity_members[] = {
    MEMBER(TpnEntity, id, "id", TEXT),
    MEMBER(TpnEntity, name, "name", TEXT),
    MEMBER(TpnEntity, release, "release", WHOLE, MEANS),
    MEMBER(TpnEntity, due, "due", WHOLE, MEANS, OPTIONAL, SIGNED),
    MEMBER(TpnEntity, weight, "weight", WHOLE, MEANS, .fallback = 1),
    MEMBER(TpnEntity, color, "color", TEXT),
    MEMBER(TpnEntity, notes, "notes", LIST, .version = 2, .items = &tpn_note_schema),
    MEMBER(TpnEntity, extra, NULL, TEXT),
};
SCHEMA(entity, TpnEntity);

#define NODE_MEMBERS                                                                               \
    MEMBER(TpnNode, calendar, "calendar", TEXT, MEANS, .version = 2),                              \
        MEMBER(TpnNode, exceptions, "exceptions", LIST, MEANS, .version = 2,                       \
               .items = &tpn_exception_schema),                                                    \
        MEMBER(TpnNode, placed, NULL, FLAG), MEMBER(TpnNode, position.x, NULL, REAL),              \
        MEMBER(TpnNode, position.y, NULL, REAL), MEMBER(TpnNode, extra, NULL, TEXT)

static const TpnMember place_members[] = {
    MEMBER(TpnNode, id, "id", TEXT),
    MEMBER(TpnNode, name, "name", TEXT),
    MEMBER(TpnPlace, tokens, "tokens", WHOLE, MEANS),
    MEMBER(TpnPlace, target, "target", WHOLE, MEANS, OPTIONAL),
    MEMBER(TpnPlace, resource, "resource", TEXT, .version = 2),
    NODE_MEMBERS,
    MEMBER(TpnPlace, has_floor, NULL, FLAG),
    MEMBER(TpnPlace, floor.x, NULL, REAL),
    MEMBER(TpnPlace, floor.y, NULL, REAL),
};
SCHEMA(place, TpnPlace);

static const TpnMember transition_members[] = {
    /* A schedule names its transitions by id. */
    MEMBER(TpnNode, id, "id", TEXT, MEANS),
    MEMBER(TpnNode, name, "name", TEXT),
    MEMBER(TpnTransition, duration, "duration", WHOLE, MEANS, REQUIRED, .fallback = 1),
    MEMBER(TpnTransition, entity, NULL, INDEX, MEANS, .fallback = TPN_NONE),
    MEMBER(TpnTransition, parallel, "parallel", WHOLE, MEANS, .version = 2, .fallback = 1),
    MEMBER(TpnTransition, pauses, "pauses", FLAG, MEANS, .version = 2),
    MEMBER(TpnTransition, notes, "notes", LIST, .version = 2, .items = &tpn_note_schema),
    MEMBER(TpnTransition, fixed, NULL, LIST, MEANS, .version = 2, .items = &tpn_fixed_schema),
    NODE_MEMBERS,
};
SCHEMA(transition, TpnTransition);

static const char *const arc_kinds[] = {"ordinary", "read", "inhibitor", NULL};
static const TpnMember arc_members[] = {
    MEMBER(TpnArc, place, NULL, INDEX, MEANS),
    MEMBER(TpnArc, transition, NULL, INDEX, MEANS),
    MEMBER(TpnArc, direction, NULL, CHOICE, MEANS),
    MEMBER(TpnArc, kind, "kind", CHOICE, MEANS, .version = 2, .choices = arc_kinds),
    MEMBER(TpnArc, weight, "weight", WHOLE, MEANS, .fallback = 1, .least = 1),
    MEMBER(TpnArc, bends, "points", LIST, .items = &tpn_point_schema),
    MEMBER(TpnArc, has_duplicate, NULL, FLAG),
    MEMBER(TpnArc, duplicate.x, NULL, REAL),
    MEMBER(TpnArc, duplicate.y, NULL, REAL),
    MEMBER(TpnArc, extra, NULL, TEXT),
};
SCHEMA(arc, TpnArc);

static const TpnMember settings_members[] = {
    MEMBER(TpnNet, name, "name", TEXT),
    MEMBER(TpnNet, objective, "objective", CHOICE, MEANS, .choices = tpn_objective_names,
           .is_stated = TRUE, .fallback = TPN_OBJECTIVE_TOTAL_COMPLETION),
    MEMBER(TpnNet, horizon, "horizon", WHOLE, MEANS, OPTIONAL),
    MEMBER(TpnNet, now, "now", WHOLE, MEANS, .version = 2),
    MEMBER(TpnNet, time.unit, NULL, CHOICE, .fallback = TPN_UNIT_NONE),
    MEMBER(TpnNet, time.step, NULL, REAL, .fallback = 1),
    MEMBER(TpnNet, time.origin, NULL, TEXT),
    MEMBER(TpnNet, time.extra, NULL, TEXT),
    MEMBER(TpnNet, calendars, "calendars", LIST, MEANS, .version = 2,
           .items = &tpn_calendar_schema),
    MEMBER(TpnNet, floor, NULL, TEXT),
    MEMBER(TpnNet, plant, NULL, TEXT),
    MEMBER(TpnNet, extra, NULL, TEXT),
};
SCHEMA(settings, TpnNet);
