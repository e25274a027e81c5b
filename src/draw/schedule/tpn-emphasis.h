/* What stands out on a chart of a plan. While anything is lit, the rest is dimmed. */
#pragma once

#include "tpn-plan.h"

typedef struct {
    guint from; /* tasks */
    guint to;
} TpnTaskLink;

typedef struct {
    guint job;         /* whose release and due date are marked; or TPN_NONE */
    guint task;        /* outlined; or TPN_NONE */
    guint8 *lit;       /* by task; NULL if nothing is dimmed */
    GArray *links;     /* TpnTaskLink, drawn as lines */
    gboolean is_chain; /* the links are causes of delay, not a job's route */
} TpnEmphasis;

TpnEmphasis *tpn_emphasis_new(void);
void tpn_emphasis_free(TpnEmphasis *emphasis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnEmphasis, tpn_emphasis_free)

/* `tasks` holds guint. */
void tpn_emphasis_light(TpnEmphasis *emphasis, const TpnPlan *plan, const GArray *tasks);
/* Lights the job, and links each of its tasks to the one that feeds it. */
void tpn_emphasis_trace_route(TpnEmphasis *emphasis, const TpnPlan *plan, guint job);
/* Lights and links the tasks that lead to this one; see tpn_find_chain(). */
void tpn_emphasis_trace_chain(TpnEmphasis *emphasis, const TpnPlan *plan, const GArray *chain);

/* A new array of guint: the tasks whose job, operation or resource has the text in its name or
 * notes, whatever the case and accents. If some are called just that, only those. */
GArray *tpn_search_tasks(const TpnPlan *plan, const char *text);
