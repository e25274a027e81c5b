/* A plan or a net as a file to take away. Each function returns the file's bytes, or NULL with an
 * error. Any thread may call them. */
#pragma once

#include "tpn-gantt.h"
#include "tpn-glyph.h"

typedef enum {
    TPN_EXPORT_SVG, /* these three are pictures: of the chart, or of a net */
    TPN_EXPORT_PNG,
    TPN_EXPORT_PDF,
    TPN_EXPORT_REPORT,
    TPN_EXPORT_CSV,
    TPN_EXPORT_XLSX,
    TPN_EXPORT_HTML,
} TpnExportKind;

/* By value and ending in NULL, without the dot. */
extern const char *const tpn_export_suffixes[];

/* The first kind with the file name's suffix, in any case; -1 if there is none. */
int tpn_export_kind_of(const char *path);

/* What is exported. */
typedef struct {
    const TpnPlan *plan;
    const TpnPlan *baseline; /* or NULL */
    TpnGanttGrouping grouping;
} TpnHandout;

GString *tpn_export_plan(const TpnHandout *handout, TpnExportKind kind, GError **error);

/* Lays out the nodes that have no position. `view` is a TpnNetView, or -1 for the one in which a
 * net of that size reads best. */
GString *tpn_export_net(TpnNet *net, int view, TpnExportKind kind, GError **error);
