/* A plan on paper: its figures, charts, late jobs and work lists, in pages. */
#pragma once

#include "tpn-handout.h"

#include <cairo.h>

typedef struct TpnReport TpnReport;

/* Its pages are all held in memory, so ask this first. */
gboolean tpn_report_check_size(const TpnPlan *plan, GError **error);

/* The paper's size is in points, margins included. The report keeps no pointer to the plans. */
TpnReport *tpn_report_new(const TpnHandout *handout, TpnPoint paper);
void tpn_report_free(TpnReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnReport, tpn_report_free)

guint tpn_report_n_pages(const TpnReport *report);
/* The context's unit is the point. */
void tpn_report_paint_page(const TpnReport *report, cairo_t *cr, guint page);
