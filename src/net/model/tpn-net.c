#include "tpn-net.h"

#include <glib/gi18n.h>

const TpnEntity tpn_unnamed_entity = {.due = TPN_UNSET, .weight = 1};

const TpnSchema *tpn_element_schema(TpnElementKind kind)
{
    static const TpnSchema *const all[] = {&tpn_entity_schema, &tpn_place_schema,
                                           &tpn_transition_schema, &tpn_arc_schema};
    return all[kind];
}

GArray *tpn_net_elements(const TpnNet *net, TpnElementKind kind)
{
    GArray *const all[] = {net->entities, net->places, net->transitions, net->arcs};
    return all[kind];
}

TpnNet *tpn_net_new(void)
{
    TpnNet *net = g_new0(TpnNet, 1);
    tpn_record_init(&tpn_settings_schema, net);
    net->entities = tpn_list_new(&tpn_entity_schema);
    net->places = tpn_list_new(&tpn_place_schema);
    net->transitions = tpn_list_new(&tpn_transition_schema);
    net->arcs = tpn_list_new(&tpn_arc_schema);
    net->schedules = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_schedule_unref);
    net->entity_ids = g_hash_table_new(g_str_hash, g_str_equal);
    net->place_ids = g_hash_table_new(g_str_hash, g_str_equal);
    net->transition_ids = g_hash_table_new(g_str_hash, g_str_equal);
    return net;
}

void tpn_net_free(TpnNet *net)
{
    g_hash_table_unref(net->entity_ids);
    g_hash_table_unref(net->place_ids);
    g_hash_table_unref(net->transition_ids);
    g_array_unref(net->entities);
    g_array_unref(net->places);
    g_array_unref(net->transitions);
    g_array_unref(net->arcs);
    g_ptr_array_unref(net->schedules);
    tpn_record_clear(&tpn_settings_schema, net);
    g_free(net);
}

/* Indices are stored plus one, so that a missing id reads as TPN_NONE. */
static guint remember_id(GHashTable *ids, char *id, guint index)
{
    g_hash_table_insert(ids, id, GUINT_TO_POINTER(index + 1));
    return index;
}

static guint find_id(GHashTable *ids, const char *id)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(ids, id)) - 1;
}

guint tpn_net_find_entity(const TpnNet *net, const char *id)
{
    return find_id(net->entity_ids, id);
}

guint tpn_net_find_place(const TpnNet *net, const char *id)
{
    return find_id(net->place_ids, id);
}

guint tpn_net_find_transition(const TpnNet *net, const char *id)
{
    return find_id(net->transition_ids, id);
}

guint tpn_net_find_node(const TpnNet *net, const char *id)
{
    guint transition = tpn_net_find_transition(net, id);
    return transition != TPN_NONE ? net->places->len + transition : tpn_net_find_place(net, id);
}

TpnCalendar *tpn_net_find_calendar(const TpnNet *net, const char *id)
{
    TPN_EACH_IN (TpnCalendar, calendar, net->calendars)
        if (id != NULL && g_str_equal(calendar->id, id))
            return calendar;
    return NULL;
}

static gboolean has_node(const TpnNet *net, const char *id)
{
    return tpn_net_find_node(net, id) != TPN_NONE;
}

char *tpn_net_free_node_id(const TpnNet *net, const char *wanted)
{
    char *id = g_strdup(wanted);
    /* Counting on from 2 each time would be quadratic in the number of namesakes. */
    guint n_nodes = net->places->len + net->transitions->len;
    for (guint number = 2; has_node(net, id); number = MAX(number + 1, number == 9 ? n_nodes : 0)) {
        g_free(id);
        id = g_strdup_printf("%s~%u", wanted, number);
    }
    return id;
}

guint tpn_net_add_entity(TpnNet *net, const char *id)
{
    if (tpn_net_find_entity(net, id) != TPN_NONE)
        return TPN_NONE;
    TpnEntity *entity = tpn_list_add(&tpn_entity_schema, &net->entities);
    entity->id = g_strdup(id);
    return remember_id(net->entity_ids, entity->id, net->entities->len - 1);
}

guint tpn_net_add_place(TpnNet *net, const char *id)
{
    if (has_node(net, id))
        return TPN_NONE;
    TpnPlace *place = tpn_list_add(&tpn_place_schema, &net->places);
    place->node.id = g_strdup(id);
    return remember_id(net->place_ids, place->node.id, net->places->len - 1);
}

guint tpn_net_add_transition(TpnNet *net, const char *id, gint64 duration, guint entity)
{
    g_return_val_if_fail(duration >= 0, TPN_NONE);
    g_return_val_if_fail(entity == TPN_NONE || entity < net->entities->len, TPN_NONE);
    if (has_node(net, id))
        return TPN_NONE;
    TpnTransition *transition = tpn_list_add(&tpn_transition_schema, &net->transitions);
    transition->node.id = g_strdup(id);
    transition->duration = duration;
    transition->entity = entity;
    return remember_id(net->transition_ids, transition->node.id, net->transitions->len - 1);
}

TpnArc *tpn_net_add_arc(TpnNet *net, guint place, guint transition, TpnArcDirection direction,
                        gint64 weight)
{
    g_assert(place < net->places->len && transition < net->transitions->len && weight >= 1);
    TpnArc arc = {place, transition, direction, weight};
    g_array_append_val(net->arcs, arc);
    return tpn_net_arc(net, net->arcs->len - 1);
}

const TpnEntity *tpn_net_entity_or_unnamed(const TpnNet *net, guint entity)
{
    return entity == TPN_NONE || entity == net->entities->len ? &tpn_unnamed_entity
                                                              : tpn_net_entity(net, entity);
}

const char *tpn_entity_label(const TpnEntity *entity)
{
    if (entity->id == NULL)
        return _("Unassigned");
    return entity->name != NULL ? entity->name : entity->id;
}

void tpn_net_index_ids(TpnNet *net)
{
    g_hash_table_remove_all(net->entity_ids);
    g_hash_table_remove_all(net->place_ids);
    g_hash_table_remove_all(net->transition_ids);
    for (guint e = 0; e < net->entities->len; e++)
        remember_id(net->entity_ids, tpn_net_entity(net, e)->id, e);
    for (guint p = 0; p < net->places->len; p++)
        remember_id(net->place_ids, tpn_net_place(net, p)->node.id, p);
    for (guint t = 0; t < net->transitions->len; t++)
        remember_id(net->transition_ids, tpn_net_transition(net, t)->node.id, t);
}

/* Returns each element's new index, or TPN_NONE. */
static guint *remove_elements(TpnNet *net, TpnElementKind kind, const gboolean *flags)
{
    GArray *elements = tpn_net_elements(net, kind);
    gsize length = 0;
    g_autofree char *before = g_array_steal(elements, &length);
    guint *indices = g_new0(guint, length + 1);
    for (gsize i = 0; i < length; i++) {
        gpointer element = before + i * tpn_element_schema(kind)->size;
        indices[i] = flags != NULL && flags[i] ? TPN_NONE : elements->len;
        if (indices[i] == TPN_NONE)
            tpn_record_clear(tpn_element_schema(kind), element);
        else
            g_array_append_vals(elements, element, 1);
    }
    return indices;
}

void tpn_net_remove(TpnNet *net, const gboolean *entities, const gboolean *places,
                    const gboolean *transitions, const gboolean *arcs)
{
    g_autofree guint *new_entities = remove_elements(net, TPN_ENTITIES, entities);
    g_autofree guint *new_places = remove_elements(net, TPN_PLACES, places);
    g_autofree guint *new_transitions = remove_elements(net, TPN_TRANSITIONS, transitions);
    for (guint t = 0; t < net->transitions->len; t++) {
        guint *entity = &tpn_net_transition(net, t)->entity;
        *entity = *entity != TPN_NONE ? new_entities[*entity] : TPN_NONE;
    }
    g_autofree gboolean *loose = g_new0(gboolean, net->arcs->len + 1);
    for (guint a = 0; a < net->arcs->len; a++) {
        TpnArc *arc = tpn_net_arc(net, a);
        arc->place = new_places[arc->place];
        arc->transition = new_transitions[arc->transition];
        loose[a] =
            (arcs != NULL && arcs[a]) || arc->place == TPN_NONE || arc->transition == TPN_NONE;
    }
    g_free(remove_elements(net, TPN_ARCS, loose));
    tpn_net_index_ids(net);
}

static TpnNet *copy_up_to(const TpnNet *net, TpnElementKind last)
{
    TpnNet *copy = tpn_net_new();
    tpn_record_assign(&tpn_settings_schema, copy, net);
    copy->version_read = net->version_read;
    for (TpnElementKind kind = 0; kind <= last; kind++) {
        const GArray *elements = tpn_net_elements(net, kind);
        GArray *copies = tpn_net_elements(copy, kind);
        g_array_append_vals(copies, elements->data, elements->len);
        for (guint i = 0; i < copies->len; i++)
            tpn_record_own(tpn_element_schema(kind), tpn_element_at(copies, i));
    }
    tpn_net_index_ids(copy);
    for (guint s = 0; s < net->schedules->len; s++)
        g_ptr_array_add(copy->schedules, tpn_schedule_ref(net->schedules->pdata[s]));
    return copy;
}

TpnNet *tpn_net_copy_without_graph(const TpnNet *net)
{
    return copy_up_to(net, TPN_ENTITIES);
}

TpnNet *tpn_net_copy(const TpnNet *net)
{
    return copy_up_to(net, TPN_ARCS);
}
