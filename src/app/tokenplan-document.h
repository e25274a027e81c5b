/* An open net with all that is derived from it, the schedule that is shown, and what is selected.
 * Signals: "changed" (title or unsaved state), "schedule-changed", "progress", "selected". */
#pragma once

#include "tokenplan-input.h"
#include "tpn-scene.h"
#include "tpn-solver.h"
#include "tpn-timeline.h"

#define TOKENPLAN_TYPE_DOCUMENT (tokenplan_document_get_type())
G_DECLARE_FINAL_TYPE(TokenplanDocument, tokenplan_document, TOKENPLAN, DOCUMENT, GObject)

/* Read-only, and owned by the document. */
typedef struct {
    TpnNet *net;
    TpnIncidence *incidence;
    TpnDecomposition *decomposition;
    TpnScene *scene;
    GArray *problems;    /* TpnProblem */
    GPtrArray *warnings; /* from reading the file */
    TokenplanInput *input;
    const char *format; /* as for --from */
    GFile *file;        /* where Save writes; NULL for an example or an import */
    gboolean is_imported;
    gboolean is_modified;

    TpnSchedule *schedule; /* the one shown, which while solving is the best so far; or NULL */
    TpnTimeline *timeline; /* NULL unless that schedule has a plan which fits the net */
    char *misfit;          /* why its plan does not fit, or NULL */
    gboolean is_solving;
    TpnProgress progress; /* without `best` */
    double time_limit;

    guint selected_subnet; /* this and the next may be TPN_NONE */
    guint selected_glyph;
} TokenplanContent;

const TokenplanContent *tokenplan_document_content(TokenplanDocument *self);

void tokenplan_document_select(TokenplanDocument *self, guint subnet, guint glyph);
