/* What the learner is asked: whether the tasks have a timing of at most some value. */
#pragma once

#include "tpn-tasks.h"

typedef struct {
    const TpnTasks *tasks;
    gint64 unit;     /* divides all times, so that some best timing uses only its multiples */
    gboolean is_sum; /* else the value is the makespan */
    gint64 span;     /* in units: if there is a best timing, one ends by then */

    const TpnTiming *guide;      /* which the search leans to */
    const guint8 *is_free;       /* by task; the others keep the guide's mode. NULL if all are */
    const GArray *orders;        /* further precedences, which keep those others apart */
    const TpnStretch *stretches; /* by task: it must lie within. Or NULL */
    const TpnLoadPrices *prices; /* or NULL */
} TpnQuestion;

/* For what the worker seeks at present, with all tasks free and no guide yet. FALSE if there are
 * too many tasks, or the numbers are too large. */
gboolean tpn_question_init(TpnQuestion *self, const TpnWorker *worker);

/* A sum is sought only once some plan ends by the horizon, and then calls for another question. */
static inline gboolean tpn_question_suits(const TpnQuestion *self, const TpnWorker *worker)
{
    return self->tasks != NULL && self->is_sum != tpn_worker_seeks_makespan(worker);
}

/* A value is in units, rounded down. */
gint64 tpn_question_value(const TpnQuestion *self, gint64 score);
/* The least score of a timing with that value or more. */
gint64 tpn_question_bound(const TpnQuestion *self, gint64 value);

/* The highest value that would be better than the score. */
static inline gint64 tpn_question_value_below(const TpnQuestion *self, gint64 score)
{
    return score == 0 ? -1 : tpn_question_value(self, score - 1);
}

static inline gint64 tpn_timing_end(const TpnTasks *tasks, const TpnTiming *timing, guint task)
{
    return timing->starts[task] + tasks->modes[timing->modes[task]].duration;
}

static inline gboolean tpn_question_frees(const TpnQuestion *self, guint task)
{
    return self->is_free == NULL || self->is_free[task];
}
