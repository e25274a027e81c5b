/* What every method shares in one run: the net, when to stop, the best plan, and the verdict. */
#pragma once

#include "tpn-features.h"
#include "tpn-incidence.h"
#include "tpn-occurrences.h"
#include "tpn-solve-options.h"
#include "tpn-starts.h"

typedef struct {
    const TpnNet *net;
    TpnIncidence *incidence;
    TpnFiringRule *rule;
    TpnInitialState *initial;
    TpnFeatures features;
    TpnSolveOptions options; /* with the objective resolved */
    gint64 horizon;          /* the net's or the user's, else TPN_MAX_START */
    gint64 bound;            /* proven so far */
    GArray *best;            /* or NULL */
    gint64 best_value;
    gboolean best_is_repaired;
    GArray *tentative; /* a plan to show in the next report, or NULL */
    char *note;
    GString *log;    /* what --trace says beside the tallies */
    GArray *tallies; /* TpnTally, or NULL */

    GCancellable *cancellable;
    TpnProgressFunc on_progress;
    gpointer progress_data;
    TpnProgress progress; /* the method keeps `round` and `conflicts` up to date */

    gint64 started;

    GThread *thread; /* private from here on */
    gint64 next_report;
    TpnStatus verdict;
    char *reason; /* once it is given up */
} TpnSearch;

void tpn_search_init(TpnSearch *search, const TpnNet *net, const TpnSolveOptions *options,
                     GCancellable *cancellable);
void tpn_search_clear(TpnSearch *search);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnSearch, tpn_search_clear)

/* TRUE once cancelled, out of time, proven optimal or given up. It also reports progress, so call
 * it every few milliseconds. On any thread but the one that began the search, it is always FALSE.
 */
gboolean tpn_search_should_stop(TpnSearch *search);

/* Takes a plan that respects the tokens, and copies it if it is the best that fits the horizon.
 * Returns its value, or TPN_UNSET if it does not fit. */
gint64 tpn_search_offer(TpnSearch *search, const GArray *plan, gboolean repaired);

/* A new array of each entity's completion, with the unnamed one last. */
gint64 *tpn_search_completions(const TpnSearch *search, const GArray *plan);

/* A new plan of the schedule's firings, less records and transitions that the net lacks. */
GArray *tpn_search_read_plan(const TpnSearch *search, const TpnSchedule *schedule);

/* Whether the plan passes the checker, its horizon included. */
gboolean tpn_search_is_legal(const TpnSearch *search, const GArray *plan);

/* FALSE, having given up with the features as the reason, if the net has others than these. */
gboolean tpn_search_require(TpnSearch *search, TpnFeatures supported);

/* Ends the search without a plan, as TPN_STATUS_INFEASIBLE or TPN_STATUS_UNKNOWN. */
G_GNUC_PRINTF(3, 4)
void tpn_search_give_up(TpnSearch *search, TpnStatus verdict, const char *format, ...);

/* As infeasible, for every order of firings has been tried. */
void tpn_search_give_up_as_blocked(TpnSearch *search);

/* FALSE if the user has set a shorter one. */
static inline gboolean tpn_search_has_net_horizon(const TpnSearch *search)
{
    return search->horizon ==
           (search->net->horizon != TPN_UNSET ? search->net->horizon : TPN_MAX_START);
}

TpnSchedule *tpn_search_result(TpnSearch *search);
