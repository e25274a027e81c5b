/* What is exported, and as what. */
#pragma once

#include "tpn-gantt.h"

typedef enum {
    TPN_EXPORT_SVG, /* these three are pictures: of the chart, or of a net */
    TPN_EXPORT_PNG,
    TPN_EXPORT_PDF,
    TPN_EXPORT_REPORT,
    TPN_EXPORT_CSV,
    TPN_EXPORT_XLSX,
    TPN_EXPORT_HTML,
} TpnExportKind;

typedef struct {
    const TpnPlan *plan;
    const TpnPlan *baseline; /* or NULL */
    TpnGanttGrouping grouping;
    TpnGanttLook look; /* of pictures and the report */
} TpnHandout;

/* In the handout's look. `other` is its baseline or NULL. */
TpnGantt *tpn_handout_chart(const TpnHandout *handout, const TpnPlan *other,
                            TpnGanttGrouping grouping);

/* "Plan 1 · From 0 to 12 (12)" */
char *tpn_describe_period(const TpnPlan *plan);

static inline const char *tpn_title_of(const TpnNet *net)
{
    return net->name != NULL ? net->name : "";
}
