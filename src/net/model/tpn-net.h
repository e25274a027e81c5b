/* A timed Petri net with its entities. Elements refer to each other by index, and the net owns all
 * their strings. A pointer to an element holds until the next one of its kind is added. */
#pragma once

#include "tpn-net-type.h"
#include "tpn-schedule.h"
#include "tpn-schema.h"

/* An element refers only to those of the kinds before its own. */
typedef enum {
    TPN_ENTITIES,
    TPN_PLACES,
    TPN_TRANSITIONS,
    TPN_ARCS,
    TPN_N_ELEMENT_KINDS,
} TpnElementKind;

TpnNet *tpn_net_new(void);
TpnNet *tpn_net_copy(const TpnNet *net);
/* Everything but the places, transitions and arcs. */
TpnNet *tpn_net_copy_without_graph(const TpnNet *net);
void tpn_net_free(TpnNet *net);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnNet, tpn_net_free)

/* Each returns the index of a new element with default fields, or TPN_NONE if the id is taken. */
guint tpn_net_add_entity(TpnNet *net, const char *id);
guint tpn_net_add_place(TpnNet *net, const char *id);
guint tpn_net_add_transition(TpnNet *net, const char *id, gint64 duration, guint entity);
TpnArc *tpn_net_add_arc(TpnNet *net, guint place, guint transition, TpnArcDirection direction,
                        gint64 weight);

/* Removes the flagged elements; the others keep their order. A node's arcs go with it, and the
 * transitions of an entity stay, unassigned. Each array is by index, or NULL for none. */
void tpn_net_remove(TpnNet *net, const gboolean *entities, const gboolean *places,
                    const gboolean *transitions, const gboolean *arcs);

/* For code that treats all kinds alike. After changing a net's arrays or ids directly, call
 * tpn_net_index_ids(). */
GArray *tpn_net_elements(const TpnNet *net, TpnElementKind kind);
const TpnSchema *tpn_element_schema(TpnElementKind kind);
void tpn_net_index_ids(TpnNet *net);

/* Each returns TPN_NONE if there is no such element. */
guint tpn_net_find_entity(const TpnNet *net, const char *id);
guint tpn_net_find_place(const TpnNet *net, const char *id);
guint tpn_net_find_transition(const TpnNet *net, const char *id);
guint tpn_net_find_node(const TpnNet *net, const char *id); /* as for tpn_net_node() */

/* NULL if there is none, or `id` is NULL. */
TpnCalendar *tpn_net_find_calendar(const TpnNet *net, const char *id);

/* `wanted` if no place or transition has that id, else a free one such as "wanted~2". */
char *tpn_net_free_node_id(const TpnNet *net, const char *wanted);

/* For TPN_NONE, or the index just past the entities: the unnamed entity of all unassigned
 * transitions, whose id is NULL. */
const TpnEntity *tpn_net_entity_or_unnamed(const TpnNet *net, guint entity);
const char *tpn_entity_label(const TpnEntity *entity);

static inline TpnObjective tpn_net_resolve_objective(const TpnNet *net, TpnObjective objective)
{
    return objective == TPN_OBJECTIVE_OF_NET ? net->objective : objective;
}

static inline TpnEntity *tpn_net_entity(const TpnNet *net, guint index)
{
    return &g_array_index(net->entities, TpnEntity, index);
}

static inline TpnPlace *tpn_net_place(const TpnNet *net, guint index)
{
    return &g_array_index(net->places, TpnPlace, index);
}

static inline TpnTransition *tpn_net_transition(const TpnNet *net, guint index)
{
    return &g_array_index(net->transitions, TpnTransition, index);
}

/* Nodes are numbered places first, then transitions. */
static inline TpnNode *tpn_net_node(const TpnNet *net, guint index)
{
    return index < net->places->len ? &tpn_net_place(net, index)->node
                                    : &tpn_net_transition(net, index - net->places->len)->node;
}

static inline TpnArc *tpn_net_arc(const TpnNet *net, guint index)
{
    return &g_array_index(net->arcs, TpnArc, index);
}

/* The index of its entity, or the number of entities for the unnamed one. */
static inline guint tpn_subnet_of_transition(const TpnNet *net, guint transition)
{
    return MIN(tpn_net_transition(net, transition)->entity, net->entities->len);
}
