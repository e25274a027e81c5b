/* Each group of candidates is completed to an invariant if it can be, and is a resource if what is
 * taken from it comes back. Those that fail alone are then tried together, which finds a machine
 * whose state only the jobs' own steps change. */
#include "tpn-resources.h"

#include "tpn-candidates.h"
#include "tpn-resource-label.h"
#include "tpn-weighing.h"

typedef struct {
    TpnResourceInvariant shown;
    guint *indices;  /* its states, held places and users */
    gint64 *weights; /* beside them */
} Resource;

struct TpnResources {
    GArray *all; /* Resource */
    guint n_places;
    guint8 *kinds;   /* by place */
    guint *of_state; /* by place */
    guint *moved;    /* by transition */
    guint *starts;   /* by node, in `shares` */
    TpnShare *shares;
};

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    const TpnCandidates *candidates;
    TpnResources *result;
    TpnWeighing *weighing;
    guint8 *readiness; /* by place */
    guint8 *is_held;   /* by place */
    guint *seen;       /* by node: the attempt that last came by */
    guint attempt;
    GArray *states; /* guint: those of this attempt */
    GArray *queue;  /* guint */
} Reading;

static Resource *resource_at(const TpnResources *self, guint index)
{
    return &g_array_index(self->all, Resource, index);
}

static gboolean is_undecided(const Reading *self, guint place)
{
    return self->candidates->is_candidate[place] && !self->is_held[place] &&
           self->result->kinds[place] != TPN_PLACE_STATE;
}

/* In this attempt. */
static gboolean is_state(const Reading *self, const TpnInvariant *invariant, guint place)
{
    return invariant->weights[place] > 0 &&
           (self->readiness[place] == TPN_WEIGH_NEVER || self->readiness[place] == TPN_WEIGH_FIRST);
}

static void visit(Reading *self, guint node)
{
    if (self->seen[node] != self->attempt)
        g_array_append_val(self->queue, node);
    self->seen[node] = self->attempt;
}

/* A stock that lorries fill and jobs use up has an invariant too, but no token of it returns. */
static gboolean comes_back(Reading *self, const TpnInvariant *invariant)
{
    guint n_places = self->net->places->len;
    gboolean holds_some = FALSE;
    g_array_set_size(self->queue, 0);
    TPN_EACH_IN (guint, p, invariant->places) {
        holds_some |= !is_state(self, invariant, *p);
        TpnLinks links = tpn_incidence_of_place(self->incidence, *p);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            if (link->takes == 0 || !is_state(self, invariant, *p))
                continue;
            if (link->takes == link->gives)
                return TRUE;
            visit(self, n_places + link->transition);
        }
    }
    for (guint i = 0; holds_some && i < self->queue->len; i++) {
        guint node = g_array_index(self->queue, guint, i);
        gboolean is_place = node < n_places;
        TpnLinks links = is_place ? tpn_incidence_of_place(self->incidence, node)
                                  : tpn_incidence_of_transition(self->incidence, node - n_places);
        gboolean takes_held = FALSE;
        gboolean gives_state = FALSE;
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            gboolean is_free = is_state(self, invariant, link->place);
            takes_held |= link->takes > 0 && !is_free && self->seen[link->place] == self->attempt;
            gives_state |= link->gives > 0 && is_free;
            if (is_place && link->takes > 0)
                g_array_append_vals(self->queue, &(guint){n_places + link->transition}, 1);
            else if (!is_place && link->gives > 0 && !is_free &&
                     invariant->weights[link->place] > 0)
                visit(self, link->place);
        }
        if (takes_held && gives_state)
            return TRUE;
    }
    return !holds_some;
}

/* A place that joins as a further state must weigh one token, and be of use to some step. */
static gboolean has_sound_states(const Reading *self, const TpnInvariant *invariant)
{
    TPN_EACH_IN (guint, p, invariant->places)
        if (self->readiness[*p] == TPN_WEIGH_FIRST &&
            (invariant->weights[*p] != invariant->unit || tpn_place_is_end(self->incidence, *p)))
            return FALSE;
    return TRUE;
}

static void add_resource(Reading *self, const TpnInvariant *invariant)
{
    guint n_places = invariant->places->len;
    guint count = n_places + invariant->transitions->len;
    Resource resource = {.indices = g_new0(guint, count), .weights = g_new0(gint64, count)};
    guint n_states = 0;
    TPN_EACH_IN (guint, p, invariant->places)
        n_states += is_state(self, invariant, *p);
    guint next[] = {n_states, 0};
    TPN_EACH_IN (guint, p, invariant->places) {
        gboolean is_free = is_state(self, invariant, *p);
        resource.weights[next[is_free]] = invariant->weights[*p];
        resource.indices[next[is_free]++] = *p;
        self->is_held[*p] = !is_free;
        self->result->kinds[*p] = is_free ? TPN_PLACE_STATE : TPN_PLACE_FLOW;
        self->readiness[*p] = is_free ? TPN_WEIGH_NEVER : TPN_WEIGH_USUALLY;
    }
    TPN_EACH_IN (guint, t, invariant->transitions) {
        resource.weights[next[0]] = invariant->occupied[*t];
        resource.indices[next[0]++] = *t;
    }
    const guint *all = resource.indices;
    resource.shown = (TpnResourceInvariant){.states = {all, all + n_states},
                                            .held = {all + n_states, all + n_places},
                                            .users = {all + n_places, all + count},
                                            .capacity = invariant->total / invariant->unit,
                                            .unit = invariant->unit,
                                            .total = invariant->total};
    resource.shown.label = tpn_resource_label(self->net, resource.shown.states);
    g_array_append_val(self->result->all, resource);
}

static void try_states(Reading *self)
{
    guint8 before = self->readiness[g_array_index(self->states, guint, 0)];
    TPN_EACH_IN (guint, p, self->states)
        self->readiness[*p] = TPN_WEIGH_NEVER;
    self->attempt++;
    const TpnInvariant *invariant = tpn_weigh(self->weighing, self->states);
    if (invariant != NULL && has_sound_states(self, invariant) && comes_back(self, invariant)) {
        add_resource(self, invariant);
        return;
    }
    TPN_EACH_IN (guint, p, self->states)
        self->readiness[*p] = before;
}

static void try_group(Reading *self, guint group)
{
    g_array_set_size(self->states, 0);
    for (guint p = group; p != TPN_NONE; p = self->candidates->next[p]) {
        if (!is_undecided(self, p))
            return;
        g_array_append_val(self->states, p);
    }
    try_states(self);
}

/* Entities may take turns with a machine without a token of their own. */
static void try_bare_cycles(Reading *self)
{
    const TpnCandidates *candidates = self->candidates;
    for (guint p = 0; p < self->net->places->len; p++) {
        if (self->result->kinds[p] != TPN_PLACE_STOCK || candidates->is_candidate[p] ||
            candidates->next[candidates->groups[p]] == TPN_NONE ||
            tpn_net_place(self->net, p)->tokens == 0)
            continue;
        g_array_set_size(self->states, 0);
        g_array_append_val(self->states, p);
        try_states(self);
    }
}

static void try_groups(Reading *self, gboolean marked)
{
    for (guint p = 0; p < self->net->places->len; p++)
        if (self->candidates->groups[p] == p && self->candidates->is_marked[p] == marked)
            try_group(self, p);
}

/* A setting that several jobs work with is no place for one of them to wait in. */
static gboolean is_lent_to_several(const Reading *self, guint place)
{
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (link->takes > 0 && link->gives > 0)
            return self->candidates->is_shared[place];
    return FALSE;
}

static void find_resources(Reading *self)
{
    const TpnCandidates *candidates = self->candidates;
    guint n_places = self->net->places->len;
    /* An empty candidate may be a station that a vehicle stands on, but also a part that one entity
     * hands to another in its fixture. */
    for (guint p = 0; p < n_places; p++) {
        gboolean is_alone = candidates->groups[p] == p && candidates->next[p] == TPN_NONE;
        if (candidates->is_shared[p] || (candidates->is_candidate[p] && is_alone))
            self->result->kinds[p] = TPN_PLACE_STOCK;
        self->readiness[p] = !candidates->is_candidate[p] ? TPN_WEIGH_USUALLY
                             : candidates->is_marked[p] || is_lent_to_several(self, p)
                                 ? TPN_WEIGH_NEVER
                                 : TPN_WEIGH_LAST;
    }
    try_groups(self, TRUE);
    try_groups(self, FALSE);
    try_bare_cycles(self);
    for (guint p = 0; p < n_places; p++)
        if (is_undecided(self, p))
            self->readiness[p] = TPN_WEIGH_FIRST;
    try_groups(self, TRUE);
}

static int compare_first_states(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const Resource *)a)->indices[0], ((const Resource *)b)->indices[0]);
}

static void number_resources(TpnResources *self, const TpnNet *net)
{
    g_array_sort(self->all, compare_first_states);
    memset(self->of_state, 0xff, self->n_places * sizeof(guint));
    g_autoptr(GHashTable) rows = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint r = 0; r < self->all->len; r++) {
        TpnResourceInvariant *shown = &resource_at(self, r)->shown;
        for (const guint *p = shown->states.begin; p < shown->states.end; p++)
            self->of_state[*p] = r;
        const char *key = tpn_resource_key(net, shown->states);
        const guint *row = key != NULL ? g_hash_table_lookup(rows, key) : NULL;
        shown->row = row != NULL ? *row : r;
        if (key != NULL && row == NULL)
            g_hash_table_insert(rows, (gpointer)key, &shown->row);
    }
}

/* Numbered as for tpn_net_node(). */
static guint node_at(const TpnResources *self, const Resource *resource, const guint *index)
{
    return *index + (index >= resource->shown.users.begin ? self->n_places : 0);
}

static void index_shares(TpnResources *self, guint n_nodes)
{
    self->starts = g_new0(guint, n_nodes + 2);
    TPN_EACH_IN (Resource, resource, self->all)
        for (const guint *i = resource->shown.held.begin; i < resource->shown.users.end; i++)
            self->starts[node_at(self, resource, i) + 2]++;
    for (guint node = 0; node < n_nodes; node++)
        self->starts[node + 2] += self->starts[node + 1];
    self->shares = g_new0(TpnShare, self->starts[n_nodes + 1] + 1);
    for (guint r = 0; r < self->all->len; r++) {
        const Resource *resource = resource_at(self, r);
        for (const guint *i = resource->shown.held.begin; i < resource->shown.users.end; i++)
            self->shares[self->starts[node_at(self, resource, i) + 1]++] =
                (TpnShare){r, resource->weights[i - resource->indices]};
    }
}

static guint find_moved(const TpnResources *self, TpnLinks links)
{
    guint moved = TPN_NONE;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint resource = self->of_state[link->place];
        if (tpn_link_side(link) == 0)
            continue;
        if (resource == TPN_NONE || (moved != TPN_NONE && moved != resource))
            return TPN_NONE;
        moved = resource;
    }
    return moved;
}

TpnResources *tpn_resources_new(const TpnNet *net, const TpnIncidence *incidence)
{
    guint n_places = net->places->len;
    guint n_nodes = n_places + net->transitions->len;
    TpnResources *self = g_new0(TpnResources, 1);
    *self = (TpnResources){g_array_new(FALSE, FALSE, sizeof(Resource)), n_places,
                           g_new0(guint8, n_places + 1), g_new0(guint, n_places + 1),
                           g_new0(guint, net->transitions->len + 1)};

    g_autoptr(TpnCandidates) candidates = tpn_candidates_new(net, incidence);
    g_autofree guint8 *readiness = g_new0(guint8, n_places + 1);
    g_autofree guint8 *is_held = g_new0(guint8, n_places + 1);
    g_autofree guint *seen = g_new0(guint, n_nodes + 1);
    g_autoptr(TpnWeighing) weighing = tpn_weighing_new(net, incidence, readiness);
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint));
    find_resources(&(Reading){net, incidence, candidates, self, weighing, readiness, is_held, seen,
                              0, states, queue});

    number_resources(self, net);
    index_shares(self, n_nodes);
    for (guint t = 0; t < net->transitions->len; t++)
        self->moved[t] = find_moved(self, tpn_incidence_of_transition(incidence, t));
    return self;
}

void tpn_resources_free(TpnResources *resources)
{
    TPN_EACH_IN (Resource, resource, resources->all) {
        g_free(resource->shown.label);
        g_free(resource->indices);
        g_free(resource->weights);
    }
    g_array_unref(resources->all);
    g_free(resources->kinds);
    g_free(resources->of_state);
    g_free(resources->moved);
    g_free(resources->starts);
    g_free(resources->shares);
    g_free(resources);
}

guint tpn_resources_count(const TpnResources *resources)
{
    return resources->all->len;
}

const TpnResourceInvariant *tpn_resources_get(const TpnResources *resources, guint resource)
{
    return &resource_at(resources, resource)->shown;
}

TpnPlaceKind tpn_resources_place_kind(const TpnResources *resources, guint place)
{
    return resources->kinds[place];
}

guint tpn_resources_of_state(const TpnResources *resources, guint place)
{
    return resources->of_state[place];
}

static TpnShares shares_of_node(const TpnResources *self, guint node)
{
    return (TpnShares){self->shares + self->starts[node], self->shares + self->starts[node + 1]};
}

TpnShares tpn_resources_held_in(const TpnResources *resources, guint place)
{
    return shares_of_node(resources, place);
}

TpnShares tpn_resources_occupied_by(const TpnResources *resources, guint transition)
{
    return shares_of_node(resources, resources->n_places + transition);
}

guint tpn_resources_moved_by(const TpnResources *resources, guint transition)
{
    return resources->moved[transition];
}
