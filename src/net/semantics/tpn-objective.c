#include "tpn-objective.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>

const char *const tpn_objective_names[] = {"makespan", "total-completion", "total-tardiness", NULL};

const char *tpn_objective_label(TpnObjective objective)
{
    switch (objective) {
    case TPN_OBJECTIVE_MAKESPAN:
        return _("Makespan");
    case TPN_OBJECTIVE_TOTAL_COMPLETION:
        return _("Total completion time");
    case TPN_OBJECTIVE_TOTAL_TARDINESS:
        return _("Total tardiness");
    default:
        g_return_val_if_reached("");
    }
}

gint64 tpn_objective_add(TpnObjective objective, gint64 value, gint64 completion, gint64 due,
                         gint64 weight)
{
    switch (objective) {
    case TPN_OBJECTIVE_MAKESPAN:
        return MAX(value, completion);
    case TPN_OBJECTIVE_TOTAL_COMPLETION:
        return tpn_capped_add(value, tpn_capped_multiply(weight, completion));
    case TPN_OBJECTIVE_TOTAL_TARDINESS:
        if (due == TPN_UNSET || completion <= due)
            return value;
        return tpn_capped_add(value, tpn_capped_multiply(weight, completion - due));
    default:
        g_return_val_if_reached(value);
    }
}
