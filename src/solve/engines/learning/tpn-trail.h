/* The bounds of integer variables, and the history of how they came about. Variable x has two
 * views, 2x for itself and 2x + 1 for its negative, so that every bound is a lower bound. A Boolean
 * is a variable from 0 to 1. Nothing is kept per value, so the unit of time does not matter. */
#pragma once

#include "tpn-arena.h"

/* Values stay within this either way, so that a sum of several does not overflow. */
#define TPN_MAX_VALUE (1 << 28)
/* Very short tasks in a very long plan can push each other for ever. The search then gives up. */
#define TPN_MAX_EVENTS 300000

/* Says that the view is at least the value. */
typedef struct {
    guint view;
    gint32 value;
} TpnLiteral;

/* Variable 0 is always 0. */
#define TPN_TRUTH ((TpnLiteral){0, 0})

typedef enum {
    TPN_CAUSE_DECISION,
    TPN_CAUSE_CLAUSE,
    TPN_CAUSE_LAG,
    TPN_CAUSE_BROKEN_LAG,
    TPN_CAUSE_POOL_PUSH,
    TPN_CAUSE_POOL_FULL,
    TPN_CAUSE_SUM,
} TpnCause;

/* Enough for the constraint to explain a bound later, should anyone ask. */
typedef struct {
    TpnCause cause;
    guint index;
    gint32 detail;
} TpnReason;

typedef struct {
    TpnLiteral literal;
    gint32 old;
    gint32 since;   /* the bound that the constraints last saw */
    guint previous; /* event of the same view */
    guint level;
    TpnReason reason;
} TpnBoundEvent;

typedef struct {
    TpnLiteral *items;
    guint length;
    guint capacity;
} TpnLiterals;

typedef struct {
    guint n_views;
    gint32 *lower; /* by view, like the next two */
    gint32 *root;  /* what holds without any decision */
    guint *latest; /* event */

    TpnBoundEvent *events; /* the first stands for all that holds at the root */
    guint length;
    guint capacity;
    guint n_propagated;
    guint level;

    TpnLiteral refused; /* by the last tpn_trail_set() that failed */
    TpnReason refused_reason;
    gint64 work;
} TpnTrail;

void tpn_trail_init(TpnTrail *self);
void tpn_trail_clear(TpnTrail *self);
/* Returns its view. */
guint tpn_trail_add_variable(TpnTrail *self, gint32 least, gint32 most);
void tpn_trail_undo_to(TpnTrail *self, guint level);
/* At level 0, once all is propagated: forgets why the bounds hold. */
void tpn_trail_settle(TpnTrail *self);

static inline TpnLiteral tpn_literal_not(TpnLiteral literal)
{
    return (TpnLiteral){literal.view ^ 1, 1 - literal.value};
}

static inline TpnLiteral tpn_literal_at_most(guint view, gint32 value)
{
    return (TpnLiteral){view ^ 1, -value};
}

static inline void tpn_literals_add(TpnLiterals *self, TpnLiteral literal)
{
    if (self->length == self->capacity) {
        self->capacity = MAX(64, 2 * self->capacity);
        self->items = g_renew(TpnLiteral, self->items, self->capacity);
    }
    self->items[self->length++] = literal;
}

static inline gint32 tpn_trail_upper(const TpnTrail *self, guint view)
{
    return -self->lower[view ^ 1];
}

static inline gboolean tpn_trail_holds(const TpnTrail *self, TpnLiteral literal)
{
    return self->lower[literal.view] >= literal.value;
}

static inline gboolean tpn_trail_denies(const TpnTrail *self, TpnLiteral literal)
{
    return tpn_trail_upper(self, literal.view) < literal.value;
}

/* The event that first made the literal hold. */
static inline guint tpn_trail_find(const TpnTrail *self, TpnLiteral literal)
{
    guint event = self->latest[literal.view];
    while (self->events[event].old >= literal.value)
        event = self->events[event].previous;
    return event;
}

static inline gint32 tpn_trail_lower_before(const TpnTrail *self, guint view, guint event)
{
    gint32 lower = self->lower[view];
    for (guint e = self->latest[view]; e >= event; e = self->events[e].previous)
        lower = self->events[e].old;
    return lower;
}

/* FALSE if the literal is denied, which is a conflict. */
static inline gboolean tpn_trail_set(TpnTrail *self, TpnLiteral literal, TpnReason reason)
{
    gint32 old = self->lower[literal.view];
    if (old >= literal.value)
        return TRUE;
    if (tpn_trail_denies(self, literal)) {
        self->refused = literal;
        self->refused_reason = reason;
        return FALSE;
    }
    if (self->length == self->capacity) {
        self->capacity *= 2;
        self->events = g_renew(TpnBoundEvent, self->events, self->capacity);
    }
    self->events[self->length] =
        (TpnBoundEvent){literal, old, old, self->latest[literal.view], self->level, reason};
    self->latest[literal.view] = self->length++;
    self->lower[literal.view] = literal.value;
    return TRUE;
}

/* A moment that lies a fixed time after a view. */
typedef struct {
    guint view;
    gint32 offset;
} TpnMoment;

/* The same moment, with time running backwards. */
static inline TpnMoment tpn_moment_mirror(TpnMoment moment)
{
    return (TpnMoment){moment.view ^ 1, -moment.offset};
}

static inline TpnLiteral tpn_moment_from(TpnMoment moment, gint32 time)
{
    return (TpnLiteral){moment.view, time - moment.offset};
}

static inline TpnLiteral tpn_moment_by(TpnMoment moment, gint32 time)
{
    return tpn_literal_at_most(moment.view, time - moment.offset);
}

static inline gint32 tpn_trail_earliest(const TpnTrail *self, TpnMoment moment)
{
    return self->lower[moment.view] + moment.offset;
}

static inline gint32 tpn_trail_latest(const TpnTrail *self, TpnMoment moment)
{
    return tpn_trail_upper(self, moment.view) + moment.offset;
}
