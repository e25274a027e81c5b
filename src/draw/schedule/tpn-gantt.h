/* One plan, or two on one time axis, as rows of bars. It borrows the plans. */
#pragma once

#include "tpn-palette.h"
#include "tpn-squeeze.h"

typedef enum {
    TPN_GANTT_BY_RESOURCE,
    TPN_GANTT_BY_ENTITY,
} TpnGanttGrouping;

typedef enum {
    TPN_COLOR_BY_JOB,
    TPN_COLOR_BY_FAMILY,
    TPN_COLOR_BY_CUSTOMER,
    TPN_COLOR_BY_LATENESS,
} TpnColoring;

typedef struct {
    TpnColoring coloring;
    gboolean squeezes; /* closed hours */
} TpnGanttLook;

/* Bars of one colour. The mark tells them apart without it. */
typedef struct {
    const char *label;
    const char *mark;
    TpnColor color;
} TpnBarGroup;

/* An instant firing is a bar without length, on the first track of its row. */
typedef struct {
    gint64 start;
    gint64 end;
    guint job;
    guint task;  /* TPN_NONE if the job only holds the resource */
    guint use;   /* what it shows in a resource's row; or TPN_NONE */
    guint track; /* counted over all rows; bars that overlap get a track each */
    const char *label;
    gboolean is_blockage; /* in a job's row: it holds a resource while `task` cannot start */
    gboolean is_changeover;
    gint64 pin;             /* when a pinned task of it starts; or TPN_UNSET */
    const TpnPause *pauses; /* the plan's, in order */
    guint n_pauses;
    const TpnBarGroup *group; /* NULL: it has its job's colour */
    const char *operation; /* its name, which follows a job's label where there is room; or NULL */
} TpnBar;

typedef enum {
    TPN_ROW_RESOURCE,
    TPN_ROW_JOB,
    TPN_ROW_OTHER_WORK,
    TPN_ROW_LEVEL,   /* a stock, or how much of a pool is in use */
    TPN_ROW_HEADING, /* names the plan of the rows below */
} TpnRowKind;

typedef struct {
    TpnRowKind kind;
    guint side;  /* which of the plans */
    guint index; /* the resource, the job, or the level's place */
    const char *label;
    const char *note; /* beside the label; or NULL */
    gboolean is_late;
    guint first_track;
    guint n_tracks;
    guint first_bar;
    guint n_bars;
    gint64 longest;        /* of its bars */
    GArray *levels;        /* TpnLevel; or NULL */
    gint64 most;           /* the top of the levels' scale, or a resource's capacity */
    const TpnHours *hours; /* to be shaded; or NULL */
    GArray *shortages; /* TpnStretch in which a tentative plan uses more than there is; or NULL */
} TpnGanttRow;

typedef struct {
    const TpnPlan *plans[2];   /* the second may be NULL */
    TpnGanttGrouping grouping; /* by entity if no resource is ever held */
    gint64 start;              /* 0, or a little before the plans begin */
    gint64 end;                /* of the plans, and of due dates soon after */
    guint n_tracks;
    GArray *rows;           /* TpnGanttRow */
    GArray *bars;           /* TpnBar, by row and then start */
    guint *task_bars;       /* by task of the first plan: the bar that shows it */
    GArray *loose_tasks[2]; /* private: those of each plan that have no use */
    GArray *groups;         /* TpnBarGroup; empty if the colours are the jobs' */
    TpnSqueeze *squeeze;    /* or NULL */
    GStringChunk *texts;
} TpnGantt;

TpnGantt *tpn_gantt_new(const TpnPlan *plan, const TpnPlan *other, TpnGanttGrouping grouping);
/* At most once. What does not suit the plan is left as it was. */
void tpn_gantt_set_look(TpnGantt *gantt, TpnGanttLook look);
void tpn_gantt_free(TpnGantt *gantt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnGantt, tpn_gantt_free)

/* The one that suits the plan best. */
TpnGanttGrouping tpn_gantt_usual_grouping(const TpnPlan *plan);

/* The mean length of the bars that have one, without pauses, in steps; at least 1. */
double tpn_gantt_usual_length(const TpnGantt *gantt);

/* NULL outside the tracks. */
const TpnGanttRow *tpn_gantt_row_at(const TpnGantt *gantt, double track);
/* The first of the row's bars that may reach the time. */
guint tpn_gantt_first_bar_from(const TpnGantt *gantt, const TpnGanttRow *row, double time);
/* The bar on the track that is at the time, or else nearest within `reach`; or NULL. In the
 * upper part of a track, an instant one within reach comes first. */
const TpnBar *tpn_gantt_pick(const TpnGantt *gantt, double track, double time, double reach);

/* The next instant bar in the same spot, round and round; for any other bar, itself. */
const TpnBar *tpn_gantt_next_in_spot(const TpnGantt *gantt, const TpnBar *bar);

/* A few lines of plain text for a tooltip. */
char *tpn_gantt_describe_bar(const TpnGantt *gantt, const TpnBar *bar);
/* The same for a row; NULL if there is nothing to say. A negative time stands for its name. */
char *tpn_gantt_describe_row(const TpnGantt *gantt, const TpnGanttRow *row, double time);

/* Where the chart begins and ends on its axis; see tpn-squeeze.h. */
static inline double tpn_gantt_first_position(const TpnGantt *gantt)
{
    return tpn_squeeze_position(gantt->squeeze, (double)gantt->start);
}

static inline double tpn_gantt_length(const TpnGantt *gantt)
{
    return tpn_squeeze_position(gantt->squeeze, (double)gantt->end) -
           tpn_gantt_first_position(gantt);
}

/* Whether words stand below the tracks: for now, or for the ends of two plans. */
static inline gboolean tpn_gantt_has_flags(const TpnGantt *gantt)
{
    return gantt->plans[1] != NULL || gantt->plans[0]->net->now > 0;
}

static inline TpnGanttRow *tpn_gantt_row(const TpnGantt *gantt, guint index)
{
    return &g_array_index(gantt->rows, TpnGanttRow, index);
}

static inline TpnBar *tpn_gantt_bar(const TpnGantt *gantt, guint index)
{
    return &g_array_index(gantt->bars, TpnBar, index);
}
