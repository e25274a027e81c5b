#include "tpn-fields.h"

#include "tpn-drawing.h"
#include "tpn-entities.h"
#include "tpn-error.h"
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
    gboolean is_whole; /* a gint64, as the next three describe it */
    TpnNumberKind kind;
    gint64 least;
    gint64 when_empty;
} Spec;

static const Spec specs[TPN_N_FIELDS] = {
    {N_("Name"), N_("Rename"), NULL, OF_NODES, offsetof(TpnNode, name)},
    {N_("Tokens"), N_("Set Tokens"), N_("0"), OF_PLACES, offsetof(TpnPlace, tokens), TRUE},
    {N_("Target"), N_("Set Target"), N_("Any"), OF_PLACES, offsetof(TpnPlace, target), TRUE,
     TPN_NUMBER_COUNT, 0, TPN_UNSET},
    {N_("Duration"), N_("Set Duration"), NULL, OF_TRANSITIONS, offsetof(TpnTransition, duration),
     TRUE, TPN_NUMBER_SPAN, 1},
    {N_("Takes"), N_("Set Arc Weight"), NULL, OF_JOINTS, offsetof(TpnLink, takes), TRUE},
    {N_("Gives"), N_("Set Arc Weight"), NULL, OF_JOINTS, offsetof(TpnLink, gives), TRUE},
    {N_("Name"), N_("Rename Entity"), NULL, OF_ENTITIES, offsetof(TpnEntity, name)},
    {N_("Colour"), N_("Recolour Entity"), N_("Automatic"), OF_ENTITIES, offsetof(TpnEntity, color)},
    {N_("Release"), N_("Set Release"), N_("0"), OF_ENTITIES, offsetof(TpnEntity, release), TRUE,
     TPN_NUMBER_MOMENT},
    {N_("Due"), N_("Set Due Date"), N_("None"), OF_ENTITIES, offsetof(TpnEntity, due), TRUE,
     TPN_NUMBER_MOMENT, -TPN_MAX_NUMBER, TPN_UNSET},
    {N_("Weight"), N_("Set Weight"), N_("1"), OF_ENTITIES, offsetof(TpnEntity, weight), TRUE,
     TPN_NUMBER_COUNT, 0, 1},
    {N_("Name"), N_("Rename Net"), NULL, OF_NET, offsetof(TpnNet, name)},
    {N_("Horizon"), N_("Set Horizon"), N_("None"), OF_NET, offsetof(TpnNet, horizon), TRUE,
     TPN_NUMBER_MOMENT, 0, TPN_UNSET},
    {N_("Time step"), N_("Set Time Step"), NULL, OF_NET, offsetof(TpnNet, time.step)},
    {N_("Starts at"), N_("Set Start Time"), N_("No clock"), OF_NET, offsetof(TpnNet, time.origin)},
};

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
    if (spec->is_whole)
        return tpn_number_format(spec->kind, &net->time,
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

static gboolean refuse(GError **error, const char *message)
{
    g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, message);
    return FALSE;
}

static gboolean parse_whole(const Spec *spec, const TpnTimeScale *scale, const char *text,
                            gint64 *number, GError **error)
{
    *number = spec->when_empty;
    return (*text == '\0' && spec->placeholder != NULL) ||
           tpn_number_parse(spec->kind, scale, text, spec->least, number, error);
}

static gboolean set_weights(TpnField field, TpnNet *net, const TpnSelection *selection,
                            gint64 weight, GError **error)
{
    g_autoptr(GPtrArray) links = list_links(net, selection->joints);
    for (guint i = 0; i < links->len && weight == 0; i++) {
        const TpnLink *link = links->pdata[i];
        if ((field == TPN_FIELD_TAKES ? link->gives : link->takes) == 0)
            return refuse(error, _("An arc takes or gives at least one token"));
    }
    tpn_set_weights(net, selection, field == TPN_FIELD_TAKES ? TPN_ARC_TAKES : TPN_ARC_GIVES,
                    weight);
    return TRUE;
}

static gboolean check_text(TpnField field, char *text, GError **error)
{
    if (field == TPN_FIELD_NET_NAME && *text == '\0')
        return refuse(error, _("Enter a name"));
    if (field == TPN_FIELD_COLOR && *text != '\0' &&
        !g_regex_match_simple("^#[[:xdigit:]]{6}$", text, 0, 0))
        return refuse(error, _("Enter a colour such as #3584e4"));
    if (field == TPN_FIELD_ORIGIN && *text != '\0') {
        g_autoptr(GDateTime) origin = tpn_parse_origin(g_strdelimit(text, " ", 'T'));
        if (origin == NULL)
            return refuse(error, _("Enter a time such as 2027-03-01 06:00"));
    }
    return TRUE;
}

static gboolean set_step(TpnNet *net, const char *text, GError **error)
{
    double step = tpn_parse_decimal(text);
    if (!(step >= 1.0 / (double)TPN_MAX_NUMBER && step <= (double)TPN_MAX_NUMBER))
        return refuse(error, _("Enter the length of one time step, such as 0.5"));
    net->time.step = step;
    return TRUE;
}

gboolean tpn_field_set(TpnField field, TpnNet *net, TpnSubject subject, const char *text,
                       GError **error)
{
    const Spec *spec = &specs[field];
    g_autofree char *value = g_strstrip(g_utf8_make_valid(text, -1));
    gint64 number = 0;
    if (field == TPN_FIELD_STEP)
        return set_step(net, value, error);
    int parts = tpn_number_find_cut(spec->kind, net, value);
    TpnTimeScale scale = tpn_cut_scale(net->time, parts);
    if (!(spec->is_whole ? parse_whole(spec, &scale, value, &number, error)
                         : check_text(field, value, error)))
        return FALSE;
    tpn_cut_steps(net, parts);
    if (spec->owner == OF_JOINTS)
        return set_weights(field, net, subject.selection, number, error);
    g_autoptr(GPtrArray) owners = list_owners(field, net, subject);
    for (guint i = 0; i < owners->len; i++) {
        gpointer owner = owners->pdata[i];
        if (spec->is_whole) {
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
    if (!spec->is_whole || !parse_whole(spec, &net->time, text, &number, NULL))
        return NULL;
    number = (number != TPN_UNSET ? number : 0) + steps;
    if (number < spec->least && spec->when_empty == TPN_UNSET)
        return g_strdup("");
    return tpn_number_format(spec->kind, &net->time, CLAMP(number, spec->least, TPN_MAX_NUMBER));
}
