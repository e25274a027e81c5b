/* The figures that sum up a plan, and how they differ between two. */
#pragma once

#include "tpn-listing.h"
#include "tpn-plan.h"

/* Times are in steps. */
typedef struct {
    gint64 makespan;
    gint64 value; /* of the schedule's objective */
    gboolean is_weighted;
    guint n_due;
    guint n_late;
    gint64 total_tardiness; /* without weights */
    gint64 worst_tardiness;
    double mean_flow; /* this and the next over the jobs that have work */
    double mean_waiting;
    guint
        bottleneck; /* the resource that works most, or on a tie is waited for most; or TPN_NONE */
} TpnFigures;

TpnFigures tpn_figures_of(const TpnPlan *plan);
gint64 tpn_plan_value(const TpnPlan *plan, TpnObjective objective);
/* A length of time or a count, as the objective has it. */
char *tpn_format_value(const TpnNet *net, TpnObjective objective, gint64 value);

/* "Weighted tardiness: 35 min": what was minimised. */
char *tpn_plan_headline(const TpnPlan *plan);
/* "Optimal", "At most 4% above the best possible", or why neither can be said. */
char *tpn_plan_quality(const TpnPlan *plan);

/* A figure for people to read. */
typedef struct {
    const char *label;
    const char *meaning;
    char *value;
    char *note; /* or NULL */
    gboolean is_bad;
} TpnCard;

/* A new array of TpnCard. The first is the objective, with the plan's quality as its note. */
GArray *tpn_plan_cards(const TpnPlan *plan);

/* Figure, value and unit, for a workbook. */
TpnListing *tpn_list_figures(const TpnPlan *plan);

/* Each figure in both plans, and the change from `baseline` to `plan`. Both are judged by the
 * objective of `plan`, and the rows are in the order of its cards. */
TpnListing *tpn_list_differences(const TpnPlan *plan, const TpnPlan *baseline);
/* "Total tardiness is 40% lower than in Plan 1" */
char *tpn_describe_gain(const TpnPlan *plan, const TpnPlan *baseline);

/* The schedule's own name, or "Plan". */
const char *tpn_plan_name(const TpnPlan *plan);
