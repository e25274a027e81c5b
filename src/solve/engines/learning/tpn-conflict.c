#include "tpn-conflict.h"

#define MAX_DEPTH 16

typedef enum {
    UNSEEN,
    NEEDED,  /* by the conflict */
    IMPLIED, /* by the clause's literals */
    NOT_IMPLIED,
} Verdict;

/* By event. Often less is needed than the event gave, which makes the clause more general. */
struct TpnConflictMark {
    Verdict verdict;
    gint32 value;
};

typedef struct {
    guint event;
    gint32 value;
    guint first_cause;
} Frame;

void tpn_conflict_clear(TpnConflict *self)
{
    g_free(self->clause.items);
    g_free(self->causes.items);
    g_free(self->marks);
    g_free(self->members);
    g_free(self->touched);
    g_free(self->level_stamps);
}

static void prepare(TpnConflict *self, const TpnTrail *trail)
{
    if (self->members == NULL)
        self->members = g_new0(guint, trail->n_views);
    while (self->n_touched > 0) {
        guint event = self->touched[--self->n_touched];
        self->marks[event].verdict = UNSEEN;
    }
    if (self->n_marks < trail->capacity || self->stamp > G_MAXUINT - 2) {
        self->n_marks = trail->capacity;
        g_free(self->marks);
        g_free(self->level_stamps);
        self->marks = g_new0(TpnConflictMark, self->n_marks);
        self->level_stamps = g_new0(guint, self->n_marks);
        self->touched = g_renew(guint, self->touched, self->n_marks);
        self->stamp = 0;
    }
    self->n_open = self->causes.length = self->clause.length = 0;
}

static inline void mark(TpnConflict *self, guint event, Verdict verdict, gint32 value)
{
    if (self->marks[event].verdict == UNSEEN)
        self->touched[self->n_touched++] = event;
    self->marks[event] = (TpnConflictMark){verdict, value};
}

static void need_causes(TpnConflict *self, TpnTrail *trail, guint level)
{
    trail->work += 20 * (gint64)self->causes.length;
    while (self->causes.length > 0) {
        TpnLiteral cause = self->causes.items[--self->causes.length];
        guint event = tpn_trail_find(trail, cause);
        if (event == 0)
            continue;
        if (self->marks[event].verdict == NEEDED)
            cause.value = MAX(cause.value, self->marks[event].value);
        else
            self->n_open += trail->events[event].level == level;
        mark(self, event, NEEDED, cause.value);
    }
}

static inline TpnLiteral needed_of(const TpnConflict *self, const TpnTrail *trail, guint event)
{
    return (TpnLiteral){trail->events[event].literal.view, self->marks[event].value};
}

/* Returns the last level among the causes. */
static guint explain_refusal(TpnConflict *self, TpnConstraints *constraints)
{
    const TpnTrail *trail = &constraints->trail;
    TpnLiteral refused = trail->refused;
    if (trail->refused_reason.cause != TPN_CAUSE_CLAUSE)
        refused.value = tpn_trail_upper(trail, refused.view) + 1;
    tpn_clauses_note_use(&constraints->clauses, trail->refused_reason);
    tpn_constraints_explain(constraints, trail->length, trail->refused_reason, refused,
                            &self->causes);
    tpn_literals_add(&self->causes, tpn_literal_not(refused));
    guint level = 0;
    for (guint c = 0; c < self->causes.length; c++)
        level = MAX(level, trail->events[tpn_trail_find(trail, self->causes.items[c])].level);
    return level;
}

/* Returns the one event of the level that is left. */
static guint resolve(TpnConflict *self, TpnConstraints *constraints, TpnActivity *activity,
                     guint level)
{
    TpnTrail *trail = &constraints->trail;
    for (guint event = trail->length;;) {
        need_causes(self, trail, level);
        do
            event--;
        while (self->marks[event].verdict != NEEDED);
        if (--self->n_open == 0)
            return event;
        TpnLiteral literal = needed_of(self, trail, event);
        tpn_activity_bump(activity, literal);
        tpn_clauses_note_use(&constraints->clauses, trail->events[event].reason);
        tpn_constraints_explain(constraints, event, trail->events[event].reason, literal,
                                &self->causes);
    }
}

/* A literal of the clause may vouch only for later events, or two could vouch for each other. */
static inline gboolean is_vouched_for(const TpnConflict *self, TpnLiteral cause, guint before,
                                      guint pivot)
{
    guint member = self->members[cause.view];
    return member != 0 && (member < before || member == pivot) &&
           self->marks[member].value >= cause.value;
}

static inline gboolean is_member(const TpnConflict *self, const TpnTrail *trail, guint event)
{
    return self->members[trail->events[event].literal.view] == event;
}

static Frame open_frame(TpnConflict *self, TpnConstraints *constraints, guint event,
                        TpnLiteral literal)
{
    Frame frame = {event, literal.value, self->causes.length};
    tpn_constraints_explain(constraints, event, constraints->trail.events[event].reason, literal,
                            &self->causes);
    constraints->trail.work += 20 + 5 * (gint64)(self->causes.length - frame.first_cause);
    return frame;
}

static gboolean is_redundant(TpnConflict *self, TpnConstraints *constraints, guint member,
                             guint pivot)
{
    const TpnTrail *trail = &constraints->trail;
    if (trail->events[member].reason.cause == TPN_CAUSE_DECISION)
        return FALSE;
    Frame frames[MAX_DEPTH];
    guint depth = 1;
    self->causes.length = 0;
    frames[0] = open_frame(self, constraints, member, needed_of(self, trail, member));
    while (depth > 0) {
        const Frame *frame = &frames[depth - 1];
        if (self->causes.length == frame->first_cause) {
            if (--depth > 0 && !is_member(self, trail, frame->event))
                mark(self, frame->event, IMPLIED, frame->value);
            continue;
        }
        TpnLiteral cause = self->causes.items[--self->causes.length];
        if (trail->root[cause.view] >= cause.value ||
            is_vouched_for(self, cause, frame->event, pivot))
            continue;
        guint event = tpn_trail_find(trail, cause);
        const TpnConflictMark *known = &self->marks[event];
        if (known->verdict == IMPLIED && known->value >= cause.value)
            continue;
        if (depth == MAX_DEPTH || (known->verdict == NOT_IMPLIED && known->value <= cause.value) ||
            trail->events[event].reason.cause == TPN_CAUSE_DECISION ||
            self->level_stamps[trail->events[event].level] != self->stamp)
            break;
        frames[depth++] = open_frame(self, constraints, event, cause);
    }
    for (guint d = 1; d < depth; d++)
        if (!is_member(self, trail, frames[d].event))
            mark(self, frames[d].event, NOT_IMPLIED, frames[d].value);
    return depth == 0;
}

/* Of several bounds on one view, the last implies the others. */
static void find_members(TpnConflict *self, const TpnTrail *trail, guint pivot)
{
    self->stamp++;
    for (guint t = 0; t < self->n_touched; t++) {
        guint event = self->touched[t];
        guint *member = &self->members[trail->events[event].literal.view];
        if (event <= pivot) {
            *member = MAX(*member, event);
            self->level_stamps[trail->events[event].level] = self->stamp;
        }
    }
}

static void write_clause(TpnConflict *self, TpnConstraints *constraints, TpnActivity *activity,
                         guint pivot)
{
    TpnTrail *trail = &constraints->trail;
    guint n_needed = self->n_touched;
    tpn_literals_add(&self->clause, tpn_literal_not(needed_of(self, trail, pivot)));
    for (guint t = 0; t < n_needed; t++) {
        guint event = self->touched[t];
        if (!is_member(self, trail, event))
            continue;
        tpn_activity_bump(activity, needed_of(self, trail, event));
        if (event != pivot && !is_redundant(self, constraints, event, pivot))
            tpn_literals_add(&self->clause, tpn_literal_not(needed_of(self, trail, event)));
    }
    trail->work += 40 * (gint64)n_needed;
    for (guint t = 0; t < n_needed; t++)
        self->members[trail->events[self->touched[t]].literal.view] = 0;
}

static void weigh_clause(TpnConflict *self, const TpnTrail *trail)
{
    TpnLiteral *literals = self->clause.items;
    self->stamp++;
    self->glue = 1;
    self->level = 0;
    for (guint i = 1; i < self->clause.length; i++) {
        TpnLiteral literal = literals[i];
        guint level = trail->events[tpn_trail_find(trail, tpn_literal_not(literal))].level;
        self->glue += self->level_stamps[level] != self->stamp;
        self->level_stamps[level] = self->stamp;
        if (level > self->level) {
            self->level = level;
            literals[i] = literals[1];
            literals[1] = literal;
        }
    }
}

gboolean tpn_conflict_analyse(TpnConflict *self, TpnConstraints *constraints, TpnActivity *activity)
{
    TpnTrail *trail = &constraints->trail;
    if (trail->level == 0)
        return FALSE;
    prepare(self, trail);
    guint level = explain_refusal(self, constraints);
    if (level == 0)
        return FALSE;
    guint pivot = resolve(self, constraints, activity, level);
    find_members(self, trail, pivot);
    write_clause(self, constraints, activity, pivot);
    weigh_clause(self, trail);
    return TRUE;
}
