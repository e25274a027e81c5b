#include "tpn-objective.h"

#include <glib/gi18n.h>

const char *const tpn_objective_names[] = {"makespan",  "total-completion", "total-tardiness",
                                           "late-jobs", "max-tardiness",    NULL};

const char *tpn_objective_label(TpnObjective objective)
{
    switch (objective) {
    case TPN_OBJECTIVE_MAKESPAN:
        return _("Makespan");
    case TPN_OBJECTIVE_TOTAL_COMPLETION:
        return _("Total completion time");
    case TPN_OBJECTIVE_TOTAL_TARDINESS:
        return _("Total tardiness");
    case TPN_OBJECTIVE_LATE_JOBS:
        return _("Late jobs");
    case TPN_OBJECTIVE_MAX_TARDINESS:
        return _("Maximum tardiness");
    default:
        g_return_val_if_reached("");
    }
}

char *tpn_objective_format(TpnObjective objective, const TpnTimeScale *scale, gint64 value)
{
    return tpn_objective_is_time(objective) ? tpn_time_scale_format_span(scale, (double)value)
                                            : g_strdup_printf("%" G_GINT64_FORMAT, value);
}

gint64 tpn_entity_cost(const TpnEntity *entity, TpnObjective objective, gint64 completion)
{
    switch (objective) {
    case TPN_OBJECTIVE_MAKESPAN:
        return completion;
    case TPN_OBJECTIVE_TOTAL_COMPLETION:
        return tpn_capped_multiply(entity->weight, completion);
    case TPN_OBJECTIVE_TOTAL_TARDINESS:
    case TPN_OBJECTIVE_MAX_TARDINESS:
        return tpn_capped_multiply(entity->weight, tpn_entity_tardiness(entity, completion));
    case TPN_OBJECTIVE_LATE_JOBS:
        return tpn_entity_tardiness(entity, completion) > 0 ? entity->weight : 0;
    default:
        g_return_val_if_reached(0);
    }
}

gint64 tpn_objective_value(TpnObjective objective, const GArray *entities,
                           const gint64 *completions)
{
    gint64 value = tpn_entity_cost(&tpn_unnamed_entity, objective, completions[entities->len]);
    for (guint e = 0; e < entities->len; e++) {
        gint64 cost =
            tpn_entity_cost(&g_array_index(entities, TpnEntity, e), objective, completions[e]);
        value =
            tpn_objective_is_maximum(objective) ? MAX(value, cost) : tpn_capped_add(value, cost);
    }
    return value;
}
