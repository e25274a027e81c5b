#include "tpn-stages.h"

/* A junction of the routes. */
typedef struct {
    guint n_ways;
    guint way;          /* the transition, if there is only one */
    guint entity;       /* of all that lead here; TPN_NONE if they differ */
    guint n_parts;      /* the most that an alternative has on coming here */
    gboolean is_passed; /* its only way joins whatever leads here */
    guint stage;
    guint first_passing; /* the first stage at which a route waits here for the longer ones */
} Junction;

typedef struct {
    TpnSupplies *supplies;
    TpnHops *ways;
    const TpnPair *ends;
    const guint *numbers; /* by the flow's junction */
    Junction *junctions;
} Cutter;

static Junction *start_of(const Cutter *self, guint transition)
{
    return &self->junctions[self->numbers[self->ends[transition].from]];
}

static Junction *end_of(const Cutter *self, guint transition)
{
    return &self->junctions[self->numbers[self->ends[transition].to]];
}

static void find_stages(Cutter *self, const GArray *transitions)
{
    const TpnStep *steps = self->supplies->model->steps;
    TPN_EACH_IN (guint, t, transitions) {
        start_of(self, *t)->n_ways++;
        start_of(self, *t)->way = *t;
    }
    TPN_EACH_IN (guint, t, transitions) {
        Junction *from = start_of(self, *t);
        Junction *to = end_of(self, *t);
        from->is_passed = from->n_ways == 1 && from->n_parts > 0 && from->n_parts < TPN_MAX_PARTS &&
                          from->entity == steps[*t].entity &&
                          tpn_supplies_needs_nothing(self->supplies, *t);
        to->entity =
            to->n_parts == 0 || to->entity == steps[*t].entity ? steps[*t].entity : TPN_NONE;
        to->n_parts = MAX(to->n_parts, from->is_passed ? from->n_parts + 1 : 1);
        to->stage = MAX(to->stage, from->stage + !from->is_passed);
        to->first_passing = to->stage;
    }
}

static TpnAlternative follow(Cutter *self, guint transition)
{
    guint parts[TPN_MAX_PARTS] = {transition};
    guint count = 1;
    Junction *to = end_of(self, transition);
    for (; to->is_passed; to = end_of(self, to->way))
        parts[count++] = to->way;
    TpnAlternative made = tpn_supplies_make_alternative(self->supplies, parts, count);
    made.from = (guint)(start_of(self, transition) - self->junctions);
    made.to = (guint)(to - self->junctions);
    to->first_passing = MIN(to->first_passing, start_of(self, transition)->stage + 1);
    return made;
}

static int compare_alternatives(gconstpointer first, gconstpointer second, gpointer data)
{
    const Junction *junctions = data;
    const TpnAlternative *a = first;
    const TpnAlternative *b = second;
    /* One that passes has its stage where the others have their siblings. */
    guint a_stage = a->n_parts > 0 ? junctions[a->from].stage : a->first_sibling;
    guint b_stage = b->n_parts > 0 ? junctions[b->from].stage : b->first_sibling;
    return a_stage != b_stage   ? tpn_compare(a_stage, b_stage)
           : a->from != b->from ? tpn_compare(a->from, b->from)
                                : tpn_compare(a->to, b->to);
}

static gboolean are_variants(const TpnAlternative *a, const TpnAlternative *b)
{
    if (a->n_uses == 0 || a->n_uses != b->n_uses || a->n_parts != b->n_parts ||
        a->entity != b->entity || !tpn_use_has_states(a->uses) || a->uses->takes == 0 ||
        a->uses->reads == b->uses->reads)
        return FALSE;
    for (guint k = 0; k < a->n_parts; k++)
        if (a->parts[k].duration != b->parts[k].duration ||
            a->parts[k].shifts != b->parts[k].shifts || a->parts[k].pauses != b->parts[k].pauses ||
            (k > 0 && a->parts[k].transition != b->parts[k].transition))
            return FALSE;
    for (guint u = 0; u < a->n_uses; u++) {
        const TpnUse *x = &a->uses[u];
        const TpnUse *y = &b->uses[u];
        if (x->supply != y->supply || x->takes != y->takes || x->gives != y->gives ||
            x->part != y->part || x->to_state != y->to_state || x->inhibits != y->inhibits ||
            (u > 0 && x->reads != y->reads))
            return FALSE;
    }
    return TRUE;
}

/* Takes over the later siblings that differ from it only in the state that they start from. */
static void find_ways_in(Cutter *self, TpnAlternative *own, const TpnAlternative *end,
                         guint8 *is_merged)
{
    GArray *variants = g_array_new(FALSE, TRUE, sizeof(TpnVariant));
    g_autoptr(GArray) goals = g_array_new(FALSE, FALSE, sizeof(guint));
    for (const TpnAlternative *other = own;
         other < end && other->from == own->from && other->to == own->to && own->n_uses > 0;
         other++) {
        if (other != own && (is_merged[other - own] || !are_variants(own, other)))
            continue;
        TpnVariant variant = {(guint)other->uses->reads, other->parts[0].transition};
        g_array_append_val(variants, variant);
        g_array_append_val(goals, variant.state);
        is_merged[other - own] = other != own;
    }
    for (guint u = 0; u < own->n_uses; u++) {
        TpnUse *use = (TpnUse *)&own->uses[u];
        guint state = (guint)use->reads;
        if (tpn_use_has_states(use) && use->takes > 0)
            use->hops =
                tpn_hops_towards(self->ways, use->supply, u == 0 ? (guint *)goals->data : &state,
                                 u == 0 ? goals->len : 1);
    }
    if (variants->len > 1)
        own->variants = tpn_arena_adopt(self->supplies->arena,
                                        g_array_append_vals(variants, &(TpnVariant){TPN_NONE}, 1));
    else
        g_array_unref(variants);
}

static void add_to_stage(GArray *alternatives, TpnStage *stage, TpnAlternative own)
{
    if (stage->n_alternatives++ == 0)
        stage->first_alternative = alternatives->len;
    own.first_sibling = alternatives->len;
    TpnAlternative *all = (TpnAlternative *)g_array_append_val(alternatives, own)->data;
    TpnAlternative *added = &all[alternatives->len - 1];
    if (stage->n_alternatives > 1 && added[-1].from == own.from && added[-1].to == own.to)
        added->first_sibling = added[-1].first_sibling;
    for (guint a = added->first_sibling; a < alternatives->len; a++)
        all[a].n_siblings = alternatives->len - added->first_sibling;
}

GArray *tpn_stages_new(TpnSupplies *supplies, TpnHops *ways, const TpnRouteGraph *routes,
                       GArray *alternatives, guint *marks)
{
    guint n_junctions = routes->junctions->len;
    g_autofree Junction *junctions = g_new0(Junction, n_junctions);
    Cutter self = {supplies, ways, supplies->flow->junctions, marks, junctions};
    for (guint j = 0; j < n_junctions; j++)
        marks[g_array_index(routes->junctions, guint, j)] = j;
    find_stages(&self, routes->transitions);
    g_autoptr(GArray) made = g_array_new(FALSE, TRUE, sizeof(TpnAlternative));
    TPN_EACH_IN (guint, t, routes->transitions) {
        if (!start_of(&self, *t)->is_passed) {
            TpnAlternative alternative = follow(&self, *t);
            g_array_append_val(made, alternative);
        }
    }
    for (guint j = 0; j < n_junctions; j++) {
        marks[g_array_index(routes->junctions, guint, j)] = 0;
        for (guint s = junctions[j].first_passing; s < junctions[j].stage; s++)
            g_array_append_vals(made,
                                &(TpnAlternative){.entity = TPN_NONE,
                                                  .from = j,
                                                  .to = j,
                                                  .first_sibling = s,
                                                  .main_supply = TPN_NONE},
                                1);
    }
    g_array_sort_with_data(made, compare_alternatives, junctions);

    GArray *stages = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(TpnStage)),
                                      junctions[n_junctions - 1].stage);
    g_autofree guint8 *is_merged = g_new0(guint8, made->len + 1);
    TpnAlternative *all = (TpnAlternative *)made->data;
    for (guint a = 0; a < made->len; a++) {
        if (is_merged[a])
            continue;
        find_ways_in(&self, &all[a], all + made->len, is_merged + a);
        guint stage = all[a].n_parts > 0 ? junctions[all[a].from].stage : all[a].first_sibling;
        add_to_stage(alternatives, &g_array_index(stages, TpnStage, stage), all[a]);
    }
    return stages;
}

gboolean tpn_alternative_begins_with(const TpnAlternative *alternative, guint transition)
{
    for (const TpnVariant *v = alternative->variants; v != NULL && v->state != TPN_NONE; v++)
        if (v->transition == transition)
            return TRUE;
    return alternative->n_parts > 0 && alternative->parts[0].transition == transition;
}
