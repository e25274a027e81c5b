#include "tpn-fields.h"

#include "tpn-arcs.h"
#include "tpn-clock.h"
#include "tpn-entities.h"
#include "tpn-field-numbers.h"
#include "tpn-incidence.h"

#include <glib/gi18n.h>
#include <math.h>

typedef enum {
    OF_NODES,
    OF_PLACES,
    OF_TRANSITIONS,
    OF_JOINTS, /* whose fields are those of a TpnLink */
    OF_ENTITIES,
    OF_NET,
} Owner;

typedef struct {
    const char *label;
    const char *undo_label;
    const char *placeholder; /* if there is one, the field may be empty */
    Owner owner;
    gsize offset;
    TpnNumberKind kind; /* if it is a whole number */
    const char *help;
} Spec;

static const Spec specs[TPN_N_FIELDS] = {
    {N_("Name"), N_("Rename"), NULL, OF_NODES, offsetof(TpnNode, name)},
    {N_("Tokens"), N_("Set Tokens"), N_("0"), OF_PLACES, offsetof(TpnPlace, tokens)},
    {N_("Target"), N_("Set Target"), N_("Any"), OF_PLACES, offsetof(TpnPlace, target)},
    {N_("State of"), N_("Set Resource Name"), N_("None"), OF_PLACES, offsetof(TpnPlace, resource),
     .help = N_("Places with the same name here are states of one machine")},
    {N_("Duration"), N_("Set Duration"), NULL, OF_TRANSITIONS, offsetof(TpnTransition, duration),
     TPN_NUMBER_SPAN, N_("0 makes it instant")},
    {N_("At once"), N_("Set Overlap"), N_("1"), OF_TRANSITIONS, offsetof(TpnTransition, parallel),
     .help = N_("How many of its firings may overlap; 0 for no limit")},
    {N_("Takes"), N_("Set Arc Weight"), NULL, OF_JOINTS, offsetof(TpnLink, takes)},
    {N_("Gives"), N_("Set Arc Weight"), NULL, OF_JOINTS, offsetof(TpnLink, gives)},
    {N_("Reads"), N_("Set Arc Weight"), NULL, OF_JOINTS, offsetof(TpnLink, reads),
     .help = N_("So many tokens must be in the place, and stay there; 0 for no read arc")},
    {N_("Inhibits at"), N_("Set Arc Weight"), NULL, OF_JOINTS, offsetof(TpnLink, inhibits),
     .help = N_("So many tokens keep the transition from starting; 0 for no inhibitor arc")},
    {N_("Name"), N_("Rename Entity"), NULL, OF_ENTITIES, offsetof(TpnEntity, name)},
    {N_("Colour"), N_("Recolour Entity"), N_("Automatic"), OF_ENTITIES, offsetof(TpnEntity, color)},
    {N_("Release"), N_("Set Release"), N_("0"), OF_ENTITIES, offsetof(TpnEntity, release),
     TPN_NUMBER_MOMENT},
    {N_("Due"), N_("Set Due Date"), N_("None"), OF_ENTITIES, offsetof(TpnEntity, due),
     TPN_NUMBER_MOMENT},
    {N_("Weight"), N_("Set Weight"), N_("1"), OF_ENTITIES, offsetof(TpnEntity, weight)},
    {N_("Name"), N_("Rename Net"), NULL, OF_NET, offsetof(TpnNet, name)},
    {N_("Now"), N_("Set Now"), N_("0"), OF_NET, offsetof(TpnNet, now), TPN_NUMBER_MOMENT,
     N_("No firing starts before this time, but for records")},
    {N_("Horizon"), N_("Set Horizon"), N_("None"), OF_NET, offsetof(TpnNet, horizon),
     TPN_NUMBER_MOMENT},
    {N_("Time step"), N_("Set Time Step"), NULL, OF_NET, offsetof(TpnNet, time.step)},
    {N_("Starts at"), N_("Set Start Time"), N_("No clock"), OF_NET, offsetof(TpnNet, time.origin)},
};

/* Its type, its least value and its default. */
static const TpnMember *member_of(TpnField field)
{
    static const TpnMember weight = {.type = TPN_MEMBER_WHOLE};
    static const TpnSchema *const schemas[] = {
        [OF_NODES] = &tpn_place_schema,
        [OF_PLACES] = &tpn_place_schema,
        [OF_TRANSITIONS] = &tpn_transition_schema,
        [OF_ENTITIES] = &tpn_entity_schema,
        [OF_NET] = &tpn_settings_schema,
    };
    const TpnSchema *schema = schemas[specs[field].owner];
    for (guint m = 0; schema != NULL && m < schema->n_members; m++)
        if (schema->members[m].offset == specs[field].offset)
            return &schema->members[m];
    return &weight;
}

static gboolean is_whole(TpnField field)
{
    return member_of(field)->type == TPN_MEMBER_WHOLE;
}

const char *tpn_field_help(TpnField field)
{
    return specs[field].help != NULL ? _(specs[field].help) : NULL;
}

const char *tpn_field_label(TpnField field)
{
    return _(specs[field].label);
}

const char *tpn_field_undo_label(TpnField field)
{
    return _(specs[field].undo_label);
}

const char *tpn_field_placeholder(TpnField field)
{
    return specs[field].placeholder != NULL ? _(specs[field].placeholder) : NULL;
}

gboolean tpn_field_is_time(TpnField field)
{
    return specs[field].kind != TPN_NUMBER_COUNT || field == TPN_FIELD_STEP;
}

gboolean tpn_field_is_moment(TpnField field)
{
    return specs[field].kind == TPN_NUMBER_MOMENT || field == TPN_FIELD_ORIGIN;
}

static GPtrArray *list_links(const TpnNet *net, GArray *joints)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(TpnIncidence) incidence = joints->len > 0 ? tpn_incidence_new(net) : NULL;
    for (guint j = 0; j < joints->len; j++) {
        const TpnJoint *joint = tpn_element_at(joints, j);
        TpnLinks links = tpn_incidence_of_transition(incidence, joint->transition);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            if (link->place == joint->place)
                g_ptr_array_add(found, g_memdup2(link, sizeof *link));
    }
    return found;
}

static void add_indexed(GPtrArray *owners, GArray *elements, const GArray *indices)
{
    for (guint i = 0; i < indices->len; i++)
        g_ptr_array_add(owners, tpn_element_at(elements, g_array_index(indices, guint, i)));
}

/* The structs that hold the field. */
static GPtrArray *list_owners(TpnField field, const TpnNet *net, TpnSubject subject)
{
    Owner owner = specs[field].owner;
    if (owner == OF_JOINTS)
        return list_links(net, subject.selection->joints);
    GPtrArray *owners = g_ptr_array_new();
    if (owner == OF_NODES || owner == OF_PLACES)
        add_indexed(owners, net->places, subject.selection->places);
    if (owner == OF_NODES || owner == OF_TRANSITIONS)
        add_indexed(owners, net->transitions, subject.selection->transitions);
    if (owner == OF_ENTITIES) {
        g_autoptr(GArray) entities = tpn_selection_entities(subject.selection, net);
        if (entities->len == 0 && subject.entity < net->entities->len)
            g_array_append_val(entities, subject.entity);
        add_indexed(owners, net->entities, entities);
    }
    if (owner == OF_NET)
        g_ptr_array_add(owners, (gpointer)net);
    return owners;
}

guint tpn_subject_entity(TpnSubject subject, const TpnNet *net)
{
    g_autoptr(GArray) entities = tpn_selection_entities(subject.selection, net);
    return entities->len > 0 ? g_array_index(entities, guint, 0) : subject.entity;
}

guint tpn_field_count(TpnField field, const TpnNet *net, TpnSubject subject)
{
    g_autoptr(GPtrArray) owners = list_owners(field, net, subject);
    return owners->len;
}

/* What a name falls back to. Nodes and entities both begin with their id. */
static const char *id_of(TpnField field, gconstpointer owner)
{
    return field == TPN_FIELD_NAME || field == TPN_FIELD_ENTITY_NAME ? *(char *const *)owner : "";
}

static char *format_value(TpnField field, const TpnNet *net, gpointer owner)
{
    const Spec *spec = &specs[field];
    if (is_whole(field))
        return tpn_number_to_text(spec->kind, &net->time,
                                  G_STRUCT_MEMBER(gint64, owner, spec->offset));
    if (field == TPN_FIELD_STEP)
        return g_strdup_printf("%.15g", net->time.step);
    const char *text = G_STRUCT_MEMBER(char *, owner, spec->offset);
    char *shown = g_strdup(text != NULL ? text : id_of(field, owner));
    return field == TPN_FIELD_ORIGIN ? g_strdelimit(shown, "T", ' ') : shown;
}

char *tpn_field_get(TpnField field, const TpnNet *net, TpnSubject subject)
{
    g_autoptr(GPtrArray) owners = list_owners(field, net, subject);
    g_autofree char *first = owners->len > 0 ? format_value(field, net, owners->pdata[0]) : NULL;
    for (guint i = 1; i < owners->len; i++) {
        g_autofree char *other = format_value(field, net, owners->pdata[i]);
        if (!g_str_equal(first, other))
            return NULL;
    }
    return g_steal_pointer(&first);
}

static TpnRange range_of(TpnField field, const TpnNet *net)
{
    TpnRange range = {member_of(field)->least, TPN_MAX_NUMBER};
    if (field != TPN_FIELD_NOW)
        return range;
    range.reason = _("Records must lie before now.");
    TPN_EACH_IN (TpnTransition, transition, net->transitions)
        TPN_EACH_IN (TpnFixed, fixed, transition->fixed)
            if (tpn_fixed_is_record(fixed))
                range.least = MAX(range.least, MAX(fixed->start + 1, fixed->end));
    return range;
}

/* An empty field stands for its default, which the other values may rule out. */
static gboolean take_whole(TpnField field, TpnNet *net, const char *text, gint64 *number,
                           GError **error)
{
    TpnRange range = range_of(field, net);
    if (*text != '\0' || specs[field].placeholder == NULL)
        return tpn_number_take(specs[field].kind, net, text, range, number, error);
    *number = member_of(field)->fallback;
    return *number == TPN_UNSET || *number >= range.least || tpn_refuse(error, range.reason);
}

static gboolean set_weights(TpnField field, TpnNet *net, const TpnSelection *selection,
                            gint64 weight, GError **error)
{
    g_autoptr(GPtrArray) links = list_links(net, selection->joints);
    for (guint i = 0; i < links->len && weight == 0; i++) {
        TpnLink *link = links->pdata[i];
        G_STRUCT_MEMBER(gint64, link, specs[field].offset) = 0;
        if (!tpn_link_moves_tokens(link) && link->reads == 0 && link->inhibits == 0)
            return tpn_refuse(error, _("An arc has a weight of at least one token"));
    }
    tpn_set_weights(net, selection, field == TPN_FIELD_GIVES ? TPN_ARC_GIVES : TPN_ARC_TAKES,
                    field == TPN_FIELD_READS      ? TPN_ARC_READ
                    : field == TPN_FIELD_INHIBITS ? TPN_ARC_INHIBITOR
                                                  : TPN_ARC_ORDINARY,
                    weight);
    return TRUE;
}

static gboolean check_text(TpnField field, char *text, GError **error)
{
    if (field == TPN_FIELD_NET_NAME && *text == '\0')
        return tpn_refuse(error, _("Enter a name"));
    if (field == TPN_FIELD_COLOR && *text != '\0' &&
        !g_regex_match_simple("^#[[:xdigit:]]{6}$", text, 0, 0))
        return tpn_refuse(error, _("Enter a colour such as #3584e4"));
    if (field == TPN_FIELD_ORIGIN && *text != '\0') {
        g_autoptr(GDateTime) origin = tpn_parse_origin(g_strdelimit(text, " ", 'T'));
        if (origin == NULL)
            return tpn_refuse(error, _("Enter a time such as 2027-03-01 06:00"));
    }
    return TRUE;
}

static gboolean set_step(TpnNet *net, const char *text, gboolean moves_dates, GError **error)
{
    double step = tpn_parse_decimal(text);
    if (!(step >= 1.0 / (double)TPN_MAX_NUMBER && step <= (double)TPN_MAX_NUMBER))
        return tpn_refuse(error, _("Enter the length of one time step, such as 0.5"));
    return tpn_clock_set(net, (TpnTimeScale){net->time.unit, step, net->time.origin}, moves_dates,
                         error);
}

gboolean tpn_field_set(TpnField field, TpnNet *net, TpnSubject subject, const char *text,
                       GError **error)
{
    const Spec *spec = &specs[field];
    g_autofree char *value = g_strstrip(g_utf8_make_valid(text, -1));
    gint64 number = 0;
    if (field == TPN_FIELD_STEP)
        return set_step(net, value, subject.moves_dates, error);
    if (!(is_whole(field) ? take_whole(field, net, value, &number, error)
                          : check_text(field, value, error)))
        return FALSE;
    if (field == TPN_FIELD_ORIGIN)
        return tpn_clock_set(
            net, (TpnTimeScale){net->time.unit, net->time.step, *value != '\0' ? value : NULL},
            subject.moves_dates, error);
    if (spec->owner == OF_JOINTS)
        return set_weights(field, net, subject.selection, number, error);
    g_autoptr(GPtrArray) owners = list_owners(field, net, subject);
    for (guint i = 0; i < owners->len; i++) {
        gpointer owner = owners->pdata[i];
        if (is_whole(field)) {
            G_STRUCT_MEMBER(gint64, owner, spec->offset) = number;
            continue;
        }
        char **own = &G_STRUCT_MEMBER(char *, owner, spec->offset);
        g_free(*own);
        *own = *value == '\0' || g_str_equal(value, id_of(field, owner)) ? NULL : g_strdup(value);
    }
    return TRUE;
}

char *tpn_field_step(TpnField field, const TpnNet *net, const char *text, int steps)
{
    const Spec *spec = &specs[field];
    gint64 number = 0;
    TpnRange range = range_of(field, net);
    gint64 fallback = member_of(field)->fallback;
    if (is_whole(field) && *text == '\0' && spec->placeholder != NULL)
        number = fallback;
    else if (!is_whole(field) ||
             !tpn_number_parse(spec->kind, &net->time, text, range, &number, NULL))
        return NULL;
    number = (number != TPN_UNSET ? number : 0) + steps;
    if (number < range.least && fallback == TPN_UNSET)
        return g_strdup("");
    return tpn_number_to_text(spec->kind, &net->time, CLAMP(number, range.least, range.most));
}
