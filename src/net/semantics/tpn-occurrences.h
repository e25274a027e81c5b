/* A plan's firings with their ends, and the one order in which they start and end. At each step,
 * first the firings that end give their tokens. Then those that start do so in the order of the
 * schedule's list, and an instant one ends before the next starts. */
#pragma once

#include "tpn-firing-rule.h"

typedef enum {
    TPN_OCCURRENCE_PLANNED,
    TPN_OCCURRENCE_PINNED,
    TPN_OCCURRENCE_DONE,    /* a record with an end */
    TPN_OCCURRENCE_RUNNING, /* a record with work left */
} TpnOccurrenceKind;

typedef struct {
    guint transition;
    gint64 start;
    gint64 end; /* TPN_NEVER if it pauses for ever */
    TpnOccurrenceKind kind;
    guint firing; /* its index in the schedule, or TPN_NONE */
} TpnOccurrence;

typedef struct {
    gint64 time;
    guint occurrence;
    gboolean is_end;
} TpnEvent;

/* A new array of TpnOccurrence, in the order in which they start. Firings of transitions that the
 * net lacks are left out. `missing` may be NULL; it gets a fixed firing that the schedule lacks, or
 * TPN_NONE as the transition. */
GArray *tpn_schedule_occurrences(const TpnNet *net, const TpnFiringRule *rule,
                                 const TpnSchedule *schedule, TpnOccurrence *missing);

/* The same for the net's fixed firings alone: its records if `records`, else its pins. */
GArray *tpn_fixed_occurrences(const TpnNet *net, const TpnFiringRule *rule, gboolean records);

/* A new array of TpnEvent, two for each occurrence. */
GArray *tpn_occurrence_events(const GArray *occurrences);

/* A new array of each entity's completion, with the unnamed entity last. */
gint64 *tpn_occurrence_completions(const TpnNet *net, const GArray *occurrences);

/* Sets each firing's `end` if the net's schedules state it, and unsets it otherwise. */
void tpn_schedule_state_ends(TpnSchedule *schedule, const TpnNet *net, const TpnFiringRule *rule);

static inline gboolean tpn_occurrence_is_record(const TpnOccurrence *occurrence)
{
    return occurrence->kind >= TPN_OCCURRENCE_DONE;
}

/* Where every plan begins: the net at `now`, once its records have moved their tokens. */
typedef struct {
    gint64 time;
    gint64 *marking;     /* by place; records can take it below zero */
    GArray *records;     /* TpnOccurrence, by start. Those that end after `time` are running */
    gint64 *completions; /* of the records; by entity, with the unnamed one last */
} TpnInitialState;

TpnInitialState *tpn_initial_state_new(const TpnNet *net, const TpnFiringRule *rule);
void tpn_initial_state_free(TpnInitialState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnInitialState, tpn_initial_state_free)
