/* A schedule as rows of bars. It borrows the net. */
#pragma once

#include "tpn-holdings.h"

typedef enum {
    TPN_GANTT_BY_RESOURCE,
    TPN_GANTT_BY_ENTITY,
} TpnGanttGrouping;

typedef struct {
    gint64 start;
    gint64 end;
    guint subnet;
    guint transition; /* TPN_NONE for a resource that is held across firings */
    guint track;      /* counted over all rows; bars that overlap get a track each */
    gint64 tokens;
    const char *label;
    guint first_idle; /* in `idles` */
    guint n_idles;
} TpnBar;

/* A part of a bar in which its entity holds the resource without working. */
typedef struct {
    gint64 start;
    gint64 end;
} TpnIdle;

typedef struct {
    const char *label;
    guint subnet; /* TPN_NONE in a chart by resource */
    gint64 completion;
    guint first_track;
    guint n_tracks;
    guint first_bar;
    guint n_bars;
} TpnGanttRow;

typedef struct {
    const TpnNet *net;
    TpnGanttGrouping grouping; /* by entity if no resource is ever held */
    gint64 end;
    guint n_tracks;
    GArray *rows;  /* TpnGanttRow */
    GArray *bars;  /* TpnBar, by row and then start */
    GArray *idles; /* TpnIdle */
} TpnGantt;

TpnGantt *tpn_gantt_new(const TpnNet *net, const TpnIncidence *incidence,
                        const TpnDecomposition *decomposition, const TpnTimeline *timeline,
                        TpnGanttGrouping grouping);
void tpn_gantt_free(TpnGantt *gantt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnGantt, tpn_gantt_free)

/* The bar on the track at the time, or NULL. */
const TpnBar *tpn_gantt_pick(const TpnGantt *gantt, double track, double time);

/* A few lines of plain text for a tooltip. */
char *tpn_gantt_describe(const TpnGantt *gantt, const TpnBar *bar);

static inline TpnGanttRow *tpn_gantt_row(const TpnGantt *gantt, guint index)
{
    return &g_array_index(gantt->rows, TpnGanttRow, index);
}

static inline TpnBar *tpn_gantt_bar(const TpnGantt *gantt, guint index)
{
    return &g_array_index(gantt->bars, TpnBar, index);
}
