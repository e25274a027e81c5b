#include "tpn-job-trees.h"

typedef struct {
    TpnJobTrees *result;
    const TpnModel *model;
    guint8 *is_claimed; /* by transition */
    guint8 *is_seen;    /* by place */
    guint8 *is_borne;   /* by entity */
    GArray *stack;      /* guint: twice a place, plus one once its inputs are done */
} Reading;

/* A place can be followed back if its tokens come one at a time, from firings that serve no other
 * node, and are not lent out meanwhile. */
static gboolean claim(const Reading *self, guint place)
{
    const TpnModel *model = self->model;
    if (self->is_seen[place] || tpn_resources_of_state(model->resources, place) != TPN_NONE)
        return FALSE;
    self->is_seen[place] = TRUE;
    TPN_EACH_LINK_OF_PLACE (link, model, place)
        if (tpn_job_trees_is_maker(self->result, link) &&
            (link->gives > 1 || link->takes > 0 || self->is_claimed[link->transition]))
            return FALSE;
    TPN_EACH_LINK_OF_PLACE (link, model, place) {
        if (!tpn_job_trees_is_maker(self->result, link))
            continue;
        self->is_claimed[link->transition] = TRUE;
        self->result->n_makers++;
    }
    return TRUE;
}

static void add_node(const Reading *self, guint place, guint first)
{
    TpnJobTrees *result = self->result;
    const TpnRelaxation *relaxation = result->relaxation;
    gint64 supply = MAX(relaxation->now, relaxation->ready[place]);
    result->node_of[place] = result->n_nodes;
    result->nodes[result->n_nodes++] =
        (TpnTreeNode){place, first, relaxation->tokens[place] > 0 ? supply : TPN_NEVER};
}

static void follow_back(const Reading *self, guint target)
{
    guint first = self->result->n_nodes;
    g_array_append_vals(self->stack, &(guint){2 * target}, 1);
    while (self->stack->len > 0) {
        guint item = g_array_index(self->stack, guint, self->stack->len - 1);
        g_array_set_size(self->stack, self->stack->len - 1);
        if (item % 2 == 1)
            add_node(self, item / 2, first);
        if (item % 2 == 1 || !claim(self, item / 2))
            continue;
        g_array_append_vals(self->stack, &(guint){item + 1}, 1);
        TPN_EACH_LINK_OF_PLACE (maker, self->model, item / 2)
            if (tpn_job_trees_is_maker(self->result, maker))
                TPN_EACH_LINK_OF_STEP (link, self->model, maker->transition)
                    if (link->takes > 0 && !self->is_seen[link->place])
                        g_array_append_vals(self->stack, &(guint){2 * link->place}, 1);
    }
}

/* The one entity that fills the place, if no job bears its cost yet. */
static guint find_entity(const Reading *self, guint place)
{
    guint entity = TPN_NONE;
    TPN_EACH_LINK_OF_PLACE (link, self->model, place) {
        if (!tpn_job_trees_is_maker(self->result, link))
            continue;
        guint own = self->model->steps[link->transition].entity;
        if (self->is_borne[own] || (entity != TPN_NONE && entity != own))
            return TPN_NONE;
        entity = own;
    }
    if (entity != TPN_NONE)
        self->is_borne[entity] = TRUE;
    return entity;
}

static void add_job(const Reading *self, guint target)
{
    TpnJobTrees *result = self->result;
    guint first = result->n_nodes;
    follow_back(self, target);
    if (result->n_nodes == first)
        return;
    result->nodes[result->n_nodes - 1].supply = TPN_NEVER;
    result->most_nodes = MAX(result->most_nodes, result->n_nodes - first);
    result->jobs[result->n_jobs++] = (TpnJobTree){result->n_nodes - 1,
                                                  tpn_net_place(self->model->net, target)->target -
                                                      result->relaxation->tokens[target],
                                                  find_entity(self, target)};
}

TpnJobTrees *tpn_job_trees_new(const TpnRelaxation *relaxation)
{
    const TpnModel *model = relaxation->model;
    TpnJobTrees *self = tpn_arena_new_owner(TpnJobTrees);
    self->relaxation = relaxation;
    self->nodes = tpn_arena_array(self->arena, TpnTreeNode, model->n_places);
    self->node_of = tpn_arena_nones(self->arena, model->n_places);
    self->jobs = tpn_arena_array(self->arena, TpnJobTree, model->n_places);

    /* The targets that are met last have the longest histories, so they choose first. */
    g_autofree TpnKeyed *targets = g_new0(TpnKeyed, 2 * model->n_places + 1);
    guint n_targets = 0;
    for (guint p = 0; p < model->n_places; p++) {
        gint64 soonest = TPN_NEVER;
        TPN_EACH_LINK_OF_PLACE (link, model, p)
            if (tpn_job_trees_is_maker(self, link))
                soonest = MIN(soonest, relaxation->outlooks[link->transition].head);
        if (tpn_net_place(model->net, p)->target > relaxation->tokens[p])
            targets[n_targets++] = (TpnKeyed){-soonest, p};
    }
    tpn_sort_keyed(targets, targets + n_targets, n_targets);

    g_autofree guint8 *is_claimed = g_new0(guint8, model->n_steps + 1);
    g_autofree guint8 *is_seen = g_new0(guint8, model->n_places + 1);
    g_autofree guint8 *is_borne = g_new0(guint8, model->n_entities);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < n_targets; i++)
        add_job(&(Reading){self, model, is_claimed, is_seen, is_borne, stack}, targets[i].index);
    return self;
}

void tpn_job_trees_free(TpnJobTrees *trees)
{
    tpn_arena_free(trees->arena);
}
