/* The parts of a net as plain records, which own their strings and lists. A list is NULL while it
 * is empty. Every member has a row in tpn-schema.c, which is all that copying, undo and files need.
 *
 * `extra` is the file's text for keys that this release does not know, carried along so that a save
 * loses nothing. It is NULL when there are none. */
#pragma once

#include "tpn-limits.h"

typedef struct {
    double x;
    double y;
} TpnPoint;

/* Open for the steps from ≤ k < to of each period. It may run past the period's end. */
typedef struct {
    gint64 from;
    gint64 to;
    gint64 away; /* how many of a place's tokens are off duty */
    char *extra;
} TpnShift;

/* The steps from ≤ k < to, which are closed unless `open`. One with `away` leaves the hours as they
 * are, and takes that many more tokens off duty. */
typedef struct {
    gint64 from;
    gint64 to;
    gboolean open;
    gint64 away; /* or TPN_UNSET */
    char *name;
    char *extra;
} TpnException;

typedef struct {
    char *id;
    char *name;         /* NULL: the id */
    gint64 period;      /* TPN_UNSET: always open, but for its exceptions */
    GArray *shifts;     /* TpnShift */
    GArray *exceptions; /* TpnException; the last that covers a step decides */
    char *extra;
} TpnCalendar;

/* A firing that every plan must hold. With `end` it is a record of work done, with `left` a record
 * of work that is running at now, and with neither a pin. */
typedef struct {
    gint64 start;
    gint64 end;  /* or TPN_UNSET */
    gint64 left; /* or TPN_UNSET */
    char *extra;
} TpnFixed;

typedef struct {
    char *key;
    char *text;
} TpnNote;

typedef struct {
    char *id;
    char *name; /* NULL: the id */
    gint64 release;
    gint64 due; /* or TPN_UNSET */
    gint64 weight;
    char *color;
    GArray *notes; /* TpnNote */
    char *extra;
} TpnEntity;

/* That of all transitions without one. Its id is NULL. */
extern const TpnEntity tpn_unnamed_entity;

/* What places and transitions have in common. */
typedef struct {
    char *id;
    char *name; /* NULL: the id */
    gboolean placed;
    TpnPoint position;
    char *calendar;     /* the id of one of the net's, or NULL */
    GArray *exceptions; /* TpnException, which come after the calendar's */
    char *extra;
} TpnNode;

typedef struct {
    TpnNode node;
    gint64 tokens;
    gint64 target; /* or TPN_UNSET */
    gboolean has_floor;
    TpnPoint floor;
    char *resource; /* the machine that it is a state of, for display only; or NULL */
} TpnPlace;

typedef struct {
    TpnNode node;
    gint64 duration; /* 0: instant */
    guint entity;    /* or TPN_NONE */
    gboolean pauses;
    gint64 parallel; /* how many of its firings may overlap; 0 for no limit */
    GArray *notes;   /* TpnNote */
    /* TpnFixed. A file has one list of them for the whole net. Here they go wherever their
     * transition goes, so no edit can leave one behind. */
    GArray *fixed;
} TpnTransition;

typedef enum {
    TPN_ARC_TAKES, /* from the place to the transition */
    TPN_ARC_GIVES,
} TpnArcDirection;

/* The last two move no token, and their direction is always TPN_ARC_TAKES. */
typedef enum {
    TPN_ARC_ORDINARY,
    TPN_ARC_READ,      /* needs at least its weight in the place */
    TPN_ARC_INHIBITOR, /* needs fewer than its weight */
} TpnArcKind;

typedef struct {
    guint place;
    guint transition;
    TpnArcDirection direction;
    gint64 weight;
    GArray *bends; /* TpnPoint */
    char *extra;
    TpnArcKind kind;
    gboolean has_duplicate;
    TpnPoint duplicate; /* where Subnets draws the place's duplicate, seen from the transition */
} TpnArc;

static inline guint tpn_list_length(const GArray *list)
{
    return list != NULL ? list->len : 0;
}

static inline gboolean tpn_fixed_is_record(const TpnFixed *fixed)
{
    return fixed->end != TPN_UNSET || fixed->left != TPN_UNSET;
}

static inline gboolean tpn_node_has_hours(const TpnNode *node)
{
    return node->calendar != NULL || tpn_list_length(node->exceptions) > 0;
}

static inline const char *tpn_node_label(const TpnNode *node)
{
    return node->name != NULL ? node->name : node->id;
}

static inline const char *tpn_calendar_label(const TpnCalendar *calendar)
{
    return calendar->name != NULL ? calendar->name : calendar->id;
}

/* Runs with `item` pointing at each record of a list, which may be NULL. */
#define TPN_EACH_IN(Type, item, list)                                                              \
    for (Type *item = (list) != NULL ? (Type *)(list)->data : NULL,                                \
              *item##_end = item != NULL ? item + (list)->len : NULL;                              \
         item != item##_end; item++)
