#include "tpn-penalties.h"

#include <math.h>

/* For a step of what is forbidden: above any sum of real prices, yet exact in sums itself. */
#define FORBIDDEN 0x1p38

/* Σ hηα over time, of one entity against one rival on one place. */
typedef struct {
    guint duplicate;
    guint rival;
    double size;
} Conflict;

struct TpnPenalties {
    const TpnPlanners *planners;
    TpnLedger *ledger;
    gboolean is_basic;
    double step; /* Δω */
    /* By entity and duplicate: NULL while all are 0, else one for each user, or just one ω. */
    double ***weights;
    GArray *old_conflicts; /* Conflict, by duplicate */
    GArray *new_conflicts;
    double *sizes; /* by user, and all 0 between calls */
};

/* An entity's own delay costs its weight for each step, so that is the scale of a price.
 * Equation 37 multiplies Δω by the length of the conflict, which the mean duration cancels. */
static double choose_step(const TpnPlanners *planners, gboolean is_basic)
{
    double given = planners->search->options.penalty_step;
    if (given > 0)
        return given;
    return planners->mean_weight / (is_basic ? MAX(planners->grid.mean_duration, 1) : 1);
}

TpnPenalties *tpn_penalties_new(const TpnPlanners *planners, TpnLedger *ledger)
{
    gboolean is_basic = planners->search->options.method == TPN_METHOD_DPN_BASIC;
    TpnPenalties *self = g_new(TpnPenalties, 1);
    *self = (TpnPenalties){
        .planners = planners,
        .ledger = ledger,
        .is_basic = is_basic,
        .step = choose_step(planners, is_basic),
        .weights = g_new0(double **, planners->count + 1),
        .old_conflicts = g_array_new(FALSE, FALSE, sizeof(Conflict)),
        .new_conflicts = g_array_new(FALSE, FALSE, sizeof(Conflict)),
        .sizes = g_new0(double, planners->count + 1),
    };
    for (guint j = 0; j < planners->count; j++)
        self->weights[j] = g_new0(double *, planners->all[j].subnet->duplicates->len + 1);
    return self;
}

void tpn_penalties_free(TpnPenalties *penalties)
{
    for (guint j = 0; j < penalties->planners->count; j++) {
        for (guint d = 0; d < penalties->planners->all[j].subnet->duplicates->len; d++)
            g_free(penalties->weights[j][d]);
        g_free(penalties->weights[j]);
    }
    g_free(penalties->weights);
    g_array_unref(penalties->old_conflicts);
    g_array_unref(penalties->new_conflicts);
    g_free(penalties->sizes);
    g_free(penalties);
}

double tpn_penalties_weight(const TpnPenalties *penalties, guint entity, guint duplicate,
                            guint rival)
{
    const double *weights = penalties->weights[entity][duplicate];
    return weights != NULL ? weights[penalties->is_basic ? 0 : rival] : 0;
}

/* ηα divided by the rivals' ΔX, so that times one rival's ΔX it is hηα (equations 43 to 45). */
static double involvement(const TpnLevel *stretch, gint64 level)
{
    gint64 withheld = stretch->peak - level;
    if (withheld <= 0 || stretch->withheld_by_rivals == 0)
        return 0;
    double eta = (stretch->n_rivals + 1.0) * (double)withheld /
                 (double)(stretch->withheld_by_rivals + withheld);
    return eta * (double)tpn_stretch_shortage(stretch, level) / (double)stretch->withheld_by_rivals;
}

/* ωα of equation 31, for one step. */
static double price_at(const TpnPenalties *self, const double *weights, const TpnLevel *stretch,
                       gint64 level)
{
    gint64 shortage = tpn_stretch_shortage(stretch, level);
    /* No change by the others could mend this: equation 27, and the ∞ of equation 43. */
    if (shortage > stretch->withheld_by_rivals)
        return FORBIDDEN;
    if (shortage == 0 || weights == NULL || (!self->is_basic && level >= stretch->peak))
        return 0;
    double price = 0;
    if (self->is_basic) {
        price = weights[0] * (double)shortage;
    } else {
        for (guint r = 0; r < stretch->n_rivals; r++) /* equation 41 */
            price += (double)stretch->withheld[stretch->rivals[r]] * weights[stretch->rivals[r]];
        price *= involvement(stretch, level);
    }
    return (double)(gint64)MIN(price / self->planners->mean_weight * TPN_COST_UNIT + 0.5,
                               FORBIDDEN);
}

/* Without penalties, every shortage is forbidden. */
static void charge_holds(const TpnPenalties *self, double *const *weights, TpnLedger *ledger,
                         const TpnPlanner *planner, gint64 horizon, TpnSubproblem *problem)
{
    const GArray *holds = planner->graph->holds;
    for (guint first = 0, end = 0; first < holds->len; first = end) {
        guint d = g_array_index(holds, TpnHold, first).duplicate;
        while (end < holds->len && g_array_index(holds, TpnHold, end).duplicate == d)
            end++;
        TpnLevel stretch = tpn_ledger_scan(ledger, tpn_planner_duplicate(planner, d), horizon + 1);
        while (tpn_stretch_next(&stretch)) {
            double idle = self != NULL ? price_at(self, weights[d], &stretch, 0)
                                       : FORBIDDEN * (stretch.available < 0);
            for (guint h = first; h < end; h++) {
                gint64 level = g_array_index(holds, TpnHold, h).level;
                double price = self != NULL ? price_at(self, weights[d], &stretch, level)
                                            : FORBIDDEN * (stretch.available + level < 0);
                if (price != idle)
                    tpn_subproblem_charge(problem, h, stretch.start, stretch.end, price - idle);
            }
        }
    }
}

void tpn_penalties_charge(const TpnPenalties *penalties, guint entity, gint64 horizon,
                          TpnSubproblem *problem)
{
    charge_holds(penalties, penalties->weights[entity], penalties->ledger,
                 &penalties->planners->all[entity], horizon, problem);
}

void tpn_forbid_shortages(TpnLedger *ledger, const TpnPlanner *planner, gint64 horizon,
                          TpnSubproblem *problem)
{
    charge_holds(NULL, NULL, ledger, planner, horizon, problem);
}

/* dpn-basic knows no rivals: its one conflict on a place is Σα. */
static void note_conflicts(TpnPenalties *self, guint duplicate, const TpnLevel *stretch,
                           GArray *conflicts)
{
    double length = (double)(stretch->end - stretch->start);
    double share = involvement(stretch, stretch->level);
    guint n_rivals = self->is_basic ? 1 : share > 0 ? stretch->n_rivals : 0;
    for (guint r = 0; r < n_rivals; r++) {
        Conflict conflict = {duplicate, self->is_basic ? 0 : stretch->rivals[r]};
        if (self->sizes[conflict.rival] == 0)
            g_array_append_val(conflicts, conflict);
        self->sizes[conflict.rival] +=
            length * (self->is_basic ? (double)tpn_stretch_shortage(stretch, stretch->level)
                                     : share * (double)stretch->withheld[conflict.rival]);
    }
}

static double measure(TpnPenalties *self, guint entity, gint64 horizon, GArray *conflicts)
{
    const TpnPlanner *planner = &self->planners->all[entity];
    double paid = 0;
    g_array_set_size(conflicts, 0);
    for (guint d = 0; d < planner->subnet->duplicates->len; d++) {
        guint first = conflicts->len;
        TpnLevel stretch =
            tpn_ledger_scan(self->ledger, tpn_planner_duplicate(planner, d), horizon + 1);
        while (tpn_stretch_next(&stretch)) {
            if (tpn_stretch_shortage(&stretch, stretch.level) == 0)
                continue;
            paid += price_at(self, self->weights[entity][d], &stretch, stretch.level) *
                    (double)(stretch.end - stretch.start);
            note_conflicts(self, d, &stretch, conflicts);
        }
        for (guint c = first; c < conflicts->len; c++) {
            Conflict *conflict = &g_array_index(conflicts, Conflict, c);
            conflict->size = self->sizes[conflict->rival];
            self->sizes[conflict->rival] = 0;
        }
    }
    return paid;
}

double tpn_penalties_assess(TpnPenalties *penalties, guint entity, gint64 horizon)
{
    return measure(penalties, entity, horizon, penalties->old_conflicts);
}

/* `first` moves on through the old conflicts, which are in the order of the new ones' places. */
static gboolean has_shrunk(const GArray *old_conflicts, guint *first, const Conflict *conflict)
{
    const double rounding = 1 - 1e-9;
    for (guint c = *first; c < old_conflicts->len; c++) {
        const Conflict *old = &g_array_index(old_conflicts, Conflict, c);
        if (old->duplicate < conflict->duplicate)
            *first = c + 1;
        else if (old->duplicate > conflict->duplicate)
            break;
        else if (old->rival == conflict->rival)
            return conflict->size < old->size * rounding;
    }
    return FALSE;
}

void tpn_penalties_raise(TpnPenalties *penalties, guint entity, gint64 horizon)
{
    const TpnPlanners *planners = penalties->planners;
    measure(penalties, entity, horizon, penalties->new_conflicts);
    guint first_old = 0;
    for (guint c = 0; c < penalties->new_conflicts->len; c++) {
        const Conflict *conflict = &g_array_index(penalties->new_conflicts, Conflict, c);
        guint place = tpn_planner_duplicate(&planners->all[entity], conflict->duplicate)->place;
        double **weights = &penalties->weights[entity][conflict->duplicate];
        if (*weights == NULL)
            *weights = g_new0(
                double, penalties->is_basic ? 1 : planners->decomposition->place_users[place]);
        if (penalties->is_basic) /* equation 37 */
            **weights += penalties->step * conflict->size * (double)planners->grid.step;
        else if (!has_shrunk(penalties->old_conflicts, &first_old, conflict)) /* equation 46 */
            (*weights)[conflict->rival] += penalties->step;
    }
}
