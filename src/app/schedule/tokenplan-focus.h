/* What the selection, the search and the critical path's switch ask about a plan, and the answer.
 */
#pragma once

#include "tokenplan-document.h"
#include "tpn-emphasis.h"
#include "tpn-why.h"

/* What the document's selection does not say. */
typedef struct {
    gint64 start; /* tells apart the firings of the selected transition */
    guint task;   /* and those that start together */
    gboolean shows_critical_path;
    char *search;                /* or NULL */
    gboolean is_selection_newer; /* than the search */
} TokenplanInquiry;

typedef struct {
    guint job; /* each may be TPN_NONE */
    guint task;
    guint resource;
    guint anchor; /* the task to scroll to */
    TpnEmphasis *emphasis;
    char *title;     /* this and the next are NULL if nothing is asked about */
    GArray *reasons; /* TpnReason */
    char *subtitle;  /* or NULL */
} TokenplanFocus;

/* `plan` may be NULL. */
TokenplanFocus *tokenplan_focus_new(const TpnPlan *plan, const TokenplanContent *content,
                                    const TokenplanInquiry *inquiry);
void tokenplan_focus_free(TokenplanFocus *focus);
