/* Tasks in an order on each machine, with times as early as that allows. The index `none`, one past
 * the tasks, stands for no task, and its times are 0. */
#pragma once

#include "tpn-tasks.h"

typedef struct {
    guint previous; /* on its machine */
    guint next;
    guint earlier; /* one of the tasks that it waits for */
    guint later;
    gint64 duration;
    gint64 release;
} TpnSlot;

typedef struct {
    TpnArena *arena;
    const TpnTasks *tasks;
    guint none;
    gboolean has_joins; /* whether any task has several before or after it */
    TpnSlot *slots;
    guint *options;
    gint64 *ends;
    gint64 *rests; /* from its start to the end of the plan */
    guint *firsts; /* by machine */
    guint *order;  /* in which every task follows all that it waits for */
    guint *ranks;  /* in that order */
    guint *finals; /* the tasks that can end an entity */
    guint n_finals;
    guint low; /* the ranks between which the last move changed the order */
    guint high;

    guint *spare; /* private from here on */
    guint8 *marks;
    TpnKeyed *keyed;
} TpnSequencing;

/* The tasks must have options. */
TpnSequencing *tpn_sequencing_new(const TpnTasks *tasks);
void tpn_sequencing_free(TpnSequencing *sequencing);

/* Orders the tasks by their priorities, and times them. */
void tpn_sequencing_load(TpnSequencing *self, const TpnTiming *timing);
void tpn_sequencing_store(const TpnSequencing *self, TpnTiming *timing);

/* Puts a task behind `previous` on the option's machine, but leaves the times as they were. FALSE,
 * with nothing changed, if tasks would then wait for each other. */
gboolean tpn_sequencing_move(TpnSequencing *self, guint task, guint option, guint previous);
/* After a move. */
void tpn_sequencing_retime(TpnSequencing *self);
gint64 tpn_sequencing_makespan(const TpnSequencing *self);

/* A task whose end decides this one's start, or `none`. */
guint tpn_sequencing_cause(const TpnSequencing *self, guint task, TpnRandom *random);

static inline gint64 tpn_sequencing_start(const TpnSequencing *self, guint task)
{
    return self->ends[task] - self->slots[task].duration;
}

/* When the task could start if its machine were free. */
static inline gint64 tpn_sequencing_ready(const TpnSequencing *self, guint task)
{
    gint64 ready = MAX(self->slots[task].release, self->ends[self->slots[task].earlier]);
    if (G_UNLIKELY(self->has_joins))
        TPN_EACH_LISTED (earlier, self->tasks->before, task)
            ready = MAX(ready, self->ends[*earlier]);
    return ready;
}

/* What must follow the task's end, its machine aside. */
static inline gint64 tpn_sequencing_tail(const TpnSequencing *self, guint task)
{
    gint64 tail = self->rests[self->slots[task].later];
    if (G_UNLIKELY(self->has_joins))
        TPN_EACH_LISTED (later, self->tasks->after, task)
            tail = MAX(tail, self->rests[*later]);
    return tail;
}

static inline guint tpn_sequencing_first_on(const TpnSequencing *self, guint option)
{
    guint machine = self->tasks->options[option].machine;
    return machine != TPN_NONE ? self->firsts[machine] : self->none;
}
