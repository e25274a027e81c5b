#include "tpn-figures.h"

#include <glib/gi18n.h>
#include <math.h>

static TpnObjective objective_of(const TpnPlan *plan)
{
    return tpn_net_resolve_objective(plan->net, plan->schedule->objective);
}

gint64 tpn_plan_value(const TpnPlan *plan, TpnObjective objective)
{
    return tpn_objective_value(objective, plan->net->entities, plan->timeline->completions);
}

static TpnDatum value_field(TpnObjective objective, gint64 value)
{
    return (TpnDatum){tpn_objective_is_time(objective) ? TPN_DATUM_SPAN : TPN_DATUM_COUNT,
                      (double)value};
}

char *tpn_format_value(const TpnNet *net, TpnObjective objective, gint64 value)
{
    TpnDatum field = value_field(tpn_net_resolve_objective(net, objective), value);
    return tpn_datum_format(&field, &net->time);
}

static guint find_bottleneck(const TpnPlan *plan)
{
    guint found = TPN_NONE;
    for (guint r = 0; r < plan->resources->len; r++) {
        const TpnResource *resource = tpn_plan_resource(plan, r);
        const TpnResource *best = found != TPN_NONE ? tpn_plan_resource(plan, found) : NULL;
        if (resource->n_uses > 0 &&
            (best == NULL || resource->utilisation > best->utilisation ||
             (resource->utilisation == best->utilisation && resource->queueing > best->queueing)))
            found = r;
    }
    return found;
}

TpnFigures tpn_figures_of(const TpnPlan *plan)
{
    TpnFigures figures = {plan->end, tpn_plan_value(plan, objective_of(plan)),
                          .bottleneck = find_bottleneck(plan)};
    guint n_working = 0;
    for (guint j = 0; j < plan->jobs->len; j++) {
        const TpnJob *job = tpn_plan_job(plan, j);
        if (job->is_support)
            continue;
        figures.is_weighted |= job->entity->weight != 1;
        figures.n_due += job->entity->due != TPN_UNSET;
        figures.n_late += job->tardiness > 0;
        figures.total_tardiness = tpn_capped_add(figures.total_tardiness, job->tardiness);
        figures.worst_tardiness = MAX(figures.worst_tardiness, job->tardiness);
        figures.mean_flow += (double)job->flow;
        figures.mean_waiting += (double)job->waiting;
        n_working += job->last != TPN_NONE;
    }
    figures.mean_flow /= MAX(n_working, 1);
    figures.mean_waiting /= MAX(n_working, 1);
    return figures;
}

/* With weights, the objective is not the plain total that stands beside it. */
static const char *objective_label(TpnObjective objective, const TpnFigures *figures)
{
    if (figures->is_weighted && objective == TPN_OBJECTIVE_TOTAL_TARDINESS)
        return _("Weighted tardiness");
    if (figures->is_weighted && objective == TPN_OBJECTIVE_TOTAL_COMPLETION)
        return _("Weighted completion time");
    if (figures->is_weighted && objective == TPN_OBJECTIVE_LATE_JOBS)
        return _("Weighted late jobs");
    if (figures->is_weighted && objective == TPN_OBJECTIVE_MAX_TARDINESS)
        return _("Worst weighted tardiness");
    return tpn_objective_label(objective);
}

static const char *explain_objective(TpnObjective objective, const TpnFigures *figures)
{
    if (objective == TPN_OBJECTIVE_MAKESPAN)
        return _("From the beginning of the plan to the end of the last job");
    if (objective == TPN_OBJECTIVE_TOTAL_TARDINESS)
        return figures->is_weighted ? _("How late all jobs are together, each times its weight")
                                    : _("How late all jobs are together");
    if (objective == TPN_OBJECTIVE_LATE_JOBS)
        return figures->is_weighted
                   ? _("The sum of the weights of the jobs that end after their due date")
                   : _("Jobs that end after their due date");
    if (objective == TPN_OBJECTIVE_MAX_TARDINESS)
        return figures->is_weighted ? _("The largest of the jobs’ tardiness times their weight")
                                    : _("How late the latest job is");
    return figures->is_weighted ? _("The sum of the times at which jobs end, each times its weight")
                                : _("The sum of the times at which jobs end");
}

const char *tpn_plan_name(const TpnPlan *plan)
{
    return plan->schedule->name != NULL ? plan->schedule->name : _("Plan");
}

char *tpn_plan_headline(const TpnPlan *plan)
{
    TpnFigures figures = tpn_figures_of(plan);
    g_autofree char *value = tpn_format_value(plan->net, objective_of(plan), figures.value);
    return g_strdup_printf("%s: %s", objective_label(objective_of(plan), &figures), value);
}

char *tpn_plan_quality(const TpnPlan *plan)
{
    char *quality = tpn_schedule_describe_quality(plan->schedule);
    if (quality != NULL)
        return quality;
    if (plan->schedule->is_out_of_date)
        return g_strdup(_("Out of date: the net has changed"));
    if (plan->schedule->bound <= 0)
        return g_strdup(_("Not proven to be the best"));
    g_autofree char *bound = tpn_format_value(plan->net, objective_of(plan), plan->schedule->bound);
    return g_strdup_printf(_("No plan can go below %s"), bound);
}

typedef struct {
    const char *label;
    TpnDatum field;
    const char *meaning;
    gboolean counts_late_jobs;
} Figure;

#define MAX_FIGURES 8

/* The objective first, and no figure twice. Returns how many. */
static guint list_figures(const TpnPlan *plan, TpnObjective objective, Figure *list)
{
    TpnFigures figures = tpn_figures_of(plan);
    guint count = 0;
    list[count++] = (Figure){objective_label(objective, &figures),
                             value_field(objective, tpn_plan_value(plan, objective)),
                             explain_objective(objective, &figures),
                             objective == TPN_OBJECTIVE_LATE_JOBS && !figures.is_weighted};
    if (objective != TPN_OBJECTIVE_MAKESPAN)
        list[count++] = (Figure){_("Makespan"), tpn_span_datum((double)figures.makespan),
                                 explain_objective(TPN_OBJECTIVE_MAKESPAN, &figures)};
    if (figures.n_due > 0) {
        if (!list[0].counts_late_jobs)
            list[count++] = (Figure){_("Late jobs"),
                                     {TPN_DATUM_COUNT, figures.n_late},
                                     _("Jobs that end after their due date"),
                                     TRUE};
        if (objective != TPN_OBJECTIVE_TOTAL_TARDINESS || figures.is_weighted)
            list[count++] =
                (Figure){_("Total tardiness"), tpn_span_datum((double)figures.total_tardiness),
                         _("How late all jobs are together")};
        if (objective != TPN_OBJECTIVE_MAX_TARDINESS || figures.is_weighted)
            list[count++] =
                (Figure){_("Worst tardiness"), tpn_span_datum((double)figures.worst_tardiness),
                         _("How late the latest job is")};
    }
    list[count++] = (Figure){_("Mean flow time"),
                             {TPN_DATUM_MEAN, figures.mean_flow},
                             _("From a job’s release to its end, on average")};
    list[count++] =
        (Figure){_("Mean waiting"),
                 {TPN_DATUM_MEAN, figures.mean_waiting},
                 _("The part of the flow time in which no operation of the job is under way")};
    return count;
}

static void clear_card(gpointer data)
{
    g_free(((TpnCard *)data)->value);
    g_free(((TpnCard *)data)->note);
}

GArray *tpn_plan_cards(const TpnPlan *plan)
{
    GArray *cards = g_array_new(FALSE, FALSE, sizeof(TpnCard));
    g_array_set_clear_func(cards, clear_card);
    TpnFigures figures = tpn_figures_of(plan);
    Figure list[MAX_FIGURES];
    guint count = list_figures(plan, objective_of(plan), list);
    for (guint f = 0; f < count; f++) {
        TpnCard card = {list[f].label, list[f].meaning};
        if (list[f].counts_late_jobs) {
            card.value = g_strdup_printf(_("%u of %u"), figures.n_late, figures.n_due);
            card.is_bad = figures.n_late > 0;
        } else {
            card.value = tpn_datum_format(&list[f].field, &plan->net->time);
        }
        card.note = f == 0 ? tpn_plan_quality(plan) : NULL;
        g_array_append_val(cards, card);
    }
    if (figures.bottleneck != TPN_NONE) {
        const TpnResource *resource = tpn_plan_resource(plan, figures.bottleneck);
        TpnCard card = {plan->is_on_floor ? _("Busiest station") : _("Bottleneck"),
                        _("The resource that works the largest share of its open hours"),
                        g_strdup(resource->label),
                        g_strdup_printf(_("%.0f%% utilised"), 100 * resource->utilisation)};
        g_array_append_val(cards, card);
    }
    return cards;
}

TpnListing *tpn_list_figures(const TpnPlan *plan)
{
    const char *const columns[] = {_("Figure"), _("Value"), _("Unit"), NULL};
    const TpnTimeScale *scale = &plan->net->time;
    TpnListing *listing = tpn_listing_new(_("Summary"), scale, columns);
    g_autofree char *quality = tpn_plan_quality(plan);
    guint bottleneck = tpn_figures_of(plan).bottleneck;
    const char *const facts[][2] = {
        {_("Plant"), plan->net->name},
        {_("Plan"), plan->schedule->name},
        {_("Quality"), quality},
        {_("Bottleneck"),
         bottleneck != TPN_NONE ? tpn_plan_resource(plan, bottleneck)->label : NULL},
    };
    for (gsize f = 0; f < G_N_ELEMENTS(facts); f++) {
        const TpnDatum fields[] = {tpn_text_datum(facts[f][0]), tpn_text_datum(facts[f][1]), {0}};
        if (facts[f][1] != NULL)
            tpn_listing_add(listing, TPN_NONE, fields);
    }
    Figure list[MAX_FIGURES];
    guint count = list_figures(plan, objective_of(plan), list);
    for (guint f = 0; f < count; f++) {
        gboolean has_unit = list[f].field.kind != TPN_DATUM_COUNT && scale->unit != TPN_UNIT_NONE;
        const TpnDatum fields[] = {tpn_text_datum(list[f].label), list[f].field,
                                   tpn_text_datum(has_unit ? tpn_unit_names[scale->unit] : NULL)};
        tpn_listing_add(listing, TPN_NONE, fields);
    }
    return listing;
}

/* Only no change at all reads as 0%, and only nothing left as 100%. */
static double percent_of_change(double value, double base)
{
    double percent = MAX(1, round(100 * fabs(value - base) / base));
    return value > 0 && value < base ? MIN(percent, 99) : percent;
}

static char *describe_change(const TpnTimeScale *scale, TpnDatum field, double base)
{
    if (field.number == base)
        return g_strdup(_("the same"));
    TpnDatum change = {field.kind, fabs(field.number - base)};
    g_autofree char *amount = tpn_datum_format(&change, scale);
    const char *sign = field.number < base ? "−" : "+";
    if (base == 0)
        return g_strconcat(sign, amount, NULL);
    g_autofree char *percent =
        g_strdup_printf(C_("percentage", "%.0f%%"), percent_of_change(field.number, base));
    return g_strdup_printf("%s%s (%s%s)", sign, amount, sign, percent);
}

TpnListing *tpn_list_differences(const TpnPlan *plan, const TpnPlan *baseline)
{
    g_autofree char *first = g_strdup_printf("A · %s", tpn_plan_name(plan));
    g_autofree char *second = g_strdup_printf("B · %s", tpn_plan_name(baseline));
    const char *const columns[] = {_("Figure"), first, second, _("A against B"), NULL};
    TpnListing *listing = tpn_listing_new(_("Comparison"), &plan->net->time, columns);
    Figure own[MAX_FIGURES];
    Figure other[MAX_FIGURES];
    guint count = list_figures(plan, objective_of(plan), own);
    count = MIN(count, list_figures(baseline, objective_of(plan), other));
    for (guint f = 0; f < count; f++) {
        double base = other[f].field.number;
        g_autofree char *change = describe_change(&plan->net->time, own[f].field, base);
        TpnDatum difference = tpn_text_datum(change);
        difference.tone = own[f].field.number < base   ? TPN_TONE_GOOD
                          : own[f].field.number > base ? TPN_TONE_BAD
                                                       : TPN_TONE_PLAIN;
        const TpnDatum fields[] = {tpn_text_datum(own[f].label), own[f].field, other[f].field,
                                   difference};
        tpn_listing_add(listing, TPN_NONE, fields);
    }
    return listing;
}

char *tpn_describe_gain(const TpnPlan *plan, const TpnPlan *baseline)
{
    TpnFigures figures = tpn_figures_of(plan);
    const char *label = objective_label(objective_of(plan), &figures);
    const char *name = tpn_plan_name(baseline);
    gint64 base = tpn_plan_value(baseline, objective_of(plan));
    if (figures.value == base)
        return g_strdup_printf(_("%s is the same as in “%s”"), label, name);
    if (base == 0)
        return g_strdup_printf(_("%s is higher than in “%s”, which has none"), label, name);
    return g_strdup_printf(figures.value < base ? _("%s is %.0f%% lower than in “%s”")
                                                : _("%s is %.0f%% higher than in “%s”"),
                           label, percent_of_change((double)figures.value, (double)base), name);
}
