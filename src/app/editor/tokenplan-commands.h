/* The editor's stateless actions, in tables that say when each is enabled. */
#pragma once

#include "tokenplan-workspace.h"

typedef enum {
    TOKENPLAN_NEEDS_UNLOCKED = 1 << 0,
    TOKENPLAN_NEEDS_NET = 1 << 1,       /* with at least one node */
    TOKENPLAN_NEEDS_SELECTION = 1 << 2, /* nodes, arcs or an entity */
    TOKENPLAN_NEEDS_COPYABLE = 1 << 3,  /* nodes or an entity */
    TOKENPLAN_NEEDS_NODES = 1 << 4,
    TOKENPLAN_NEEDS_TWO_NODES = 1 << 5,
    TOKENPLAN_NEEDS_TRANSITIONS = 1 << 6,
    TOKENPLAN_NEEDS_JOINTS = 1 << 7,
    TOKENPLAN_NEEDS_ENTITY = 1 << 8,
    TOKENPLAN_NEEDS_SUBNET = 1 << 9, /* an entity, or the unassigned transitions */
    TOKENPLAN_NEEDS_UNDO = 1 << 10,
    TOKENPLAN_NEEDS_REDO = 1 << 11,
    TOKENPLAN_NEEDS_GAME = 1 << 12,
    TOKENPLAN_NEEDS_GAME_MOVE = 1 << 13,
    TOKENPLAN_NEEDS_GAME_EVENT = 1 << 14,
    TOKENPLAN_NEEDS_ELEMENTS = 1 << 15, /* nodes or arcs */
} TokenplanNeeds;

typedef struct {
    TokenplanWorkspace *workspace;
    TokenplanNetPage *page;
    TokenplanNetView *view;
    TokenplanDocument *document;
    const TokenplanContent *content;
    GVariant *parameter;
} TokenplanCall;

typedef struct {
    const char *name;
    void (*run)(const TokenplanCall *call);
    TokenplanNeeds needs;
    const char *parameter_type;
} TokenplanCommand;

/* Each ends in a NULL name. Those of the first change the net, and need it unlocked. */
extern const TokenplanCommand tokenplan_edit_commands[];
extern const TokenplanCommand tokenplan_view_commands[];
extern const TokenplanCommand tokenplan_rule_commands[];

/* The parameter, of type (ii). */
static inline TpnPoint tokenplan_call_point(const TokenplanCall *call)
{
    int x = 0;
    int y = 0;
    g_variant_get(call->parameter, "(ii)", &x, &y);
    return (TpnPoint){x, y};
}
