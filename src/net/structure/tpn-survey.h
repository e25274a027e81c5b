/* What the files that look for problems share. */
#pragma once

#include "tpn-occurrences.h"
#include "tpn-problem.h"
#include "tpn-reach.h"
#include "tpn-resources.h"

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    const TpnFiringRule *rule;
    const TpnInitialState *initial;
    const GArray *pins;   /* TpnOccurrence, by start */
    const gint64 *tokens; /* by place, once all records have ended */
    const TpnReach *reach;
    GArray *problems;
    TpnResources *resources; /* private */
} TpnSurvey;

/* Read when first asked for, since most nets have no problem that concerns them. */
const TpnResources *tpn_survey_resources(TpnSurvey *survey);

/* The node, which may be NULL, takes the place of the text's "%s". The result holds until the next
 * report. */
TpnProblem *tpn_report(TpnSurvey *survey, TpnProblemKind kind, TpnMend mend, const TpnNode *node,
                       const char *text);
/* The same for a text that also has "{other}" or "{time}". */
TpnProblem *tpn_report_with(TpnSurvey *survey, TpnProblemKind kind, TpnMend mend,
                            const TpnNode *node, const TpnNode *other, gint64 step,
                            const char *text);

void tpn_survey_tokens(TpnSurvey *survey);
void tpn_survey_entities(TpnSurvey *survey);
void tpn_survey_instant_loops(TpnSurvey *survey);
/* FALSE if the net's hours cannot be trusted, so that the rest must not run. */
gboolean tpn_survey_calendars(TpnSurvey *survey);
void tpn_survey_step_hours(TpnSurvey *survey);
void tpn_survey_resource_hours(TpnSurvey *survey);
void tpn_survey_fixed_firings(TpnSurvey *survey);
void tpn_survey_pin_overlaps(TpnSurvey *survey);
void tpn_survey_pin_order(TpnSurvey *survey);

static inline const TpnNode *tpn_survey_step(const TpnSurvey *survey, guint transition)
{
    return &tpn_net_transition(survey->net, transition)->node;
}

/* No firing of the transition starts earlier, but for records. */
static inline gint64 tpn_survey_first_start(const TpnSurvey *survey, guint transition)
{
    guint entity = tpn_net_transition(survey->net, transition)->entity;
    return MAX(survey->net->now, tpn_net_entity_or_unnamed(survey->net, entity)->release);
}
