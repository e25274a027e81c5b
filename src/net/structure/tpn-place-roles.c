/* A machine that is held over several steps mirrors the stretch of the job that holds it: it loses
 * a token wherever the stretch gains one, and the other way round. A place that mirrors a stretch
 * and has further arcs is therefore a resource. Taking resources away leaves more transitions with
 * one way in and out, and so longer stretches, until nothing changes. */
#include "tpn-place-roles.h"

#include "tpn-groups.h"

/* Each round uncovers one more level of resources that are held within one another. */
#define MAX_ROUNDS 16
/* Mirrors are not sought across a transition with more arcs, which would take quadratic time. */
#define MAX_WIDTH 64

enum {
    MIRRORS_MORE = 1, /* a stretch, and has further arcs */
    IS_MIRRORED = 2,
    HAS_TWIN = 4, /* it mirrors a stretch exactly, so nobody else uses it */
    IS_NEEDED = 8,
};

typedef struct {
    const TpnNet *net;
    const TpnIncidence *incidence;
    guint8 *roles;
    guint *stretches; /* groups of places */
    guint8 *findings; /* by place or stretch, in this round */
} Search;

typedef struct {
    guint stretch;
    guint transition;
    int side;
} Crossing;

/* The only input or output that is not a resource, or TPN_NONE. */
static guint find_sole(const Search *self, guint transition, int side)
{
    guint sole = TPN_NONE;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (tpn_link_side(link) != side || self->roles[link->place] == TPN_ROLE_RESOURCE)
            continue;
        if (sole != TPN_NONE)
            return TPN_NONE;
        sole = link->place;
    }
    return sole;
}

static void note_state(const Search *self, guint place)
{
    if (place != TPN_NONE && self->roles[place] == TPN_ROLE_UNKNOWN)
        self->roles[place] = TPN_ROLE_STATE;
}

static void extend_stretches(const Search *self)
{
    for (guint t = 0; t < self->net->transitions->len; t++) {
        guint input = find_sole(self, t, -1);
        guint output = find_sole(self, t, 1);
        note_state(self, input);
        note_state(self, output);
        if (input != TPN_NONE && output != TPN_NONE)
            tpn_groups_join(self->stretches, input, output);
    }
}

/* The arcs by which tokens enter or leave each stretch, sorted by stretch. */
static GArray *list_crossings(const Search *self)
{
    guint n_places = self->net->places->len;
    g_autofree guint *starts = g_new0(guint, n_places + 2);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Crossing));
    for (guint t = 0; t < self->net->transitions->len; t++) {
        if (find_sole(self, t, -1) != TPN_NONE && find_sole(self, t, 1) != TPN_NONE)
            continue;
        TpnLinks links = tpn_incidence_of_transition(self->incidence, t);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            Crossing crossing = {tpn_groups_find(self->stretches, link->place), t,
                                 tpn_link_side(link)};
            if (crossing.side != 0 && self->roles[link->place] != TPN_ROLE_RESOURCE) {
                g_array_append_val(found, crossing);
                starts[crossing.stretch + 1]++;
            }
        }
    }
    for (guint p = 0; p < n_places; p++)
        starts[p + 1] += starts[p];
    GArray *sorted = g_array_copy(found);
    for (guint i = 0; i < found->len; i++) {
        Crossing crossing = g_array_index(found, Crossing, i);
        g_array_index(sorted, Crossing, starts[crossing.stretch]++) = crossing;
    }
    return sorted;
}

static int compare_to_place(gconstpointer place, gconstpointer link)
{
    return tpn_compare(*(const guint *)place, ((const TpnLink *)link)->place);
}

static gboolean mirrors(const Search *self, guint place, const Crossing *crossings, guint count)
{
    for (const Crossing *crossing = crossings; crossing < crossings + count; crossing++) {
        TpnLinks links = tpn_incidence_of_transition(self->incidence, crossing->transition);
        const TpnLink *link =
            bsearch(&place, links.begin, links.end - links.begin, sizeof *link, compare_to_place);
        if (link == NULL || tpn_link_side(link) != -crossing->side)
            return FALSE;
    }
    return TRUE;
}

static void find_mirrors(const Search *self, const Crossing *crossings, guint count)
{
    gboolean is_entered_and_left = FALSE;
    for (guint i = 1; i < count; i++)
        is_entered_and_left |= crossings[i].side != crossings[0].side;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, crossings[0].transition);
    for (guint i = 1; i < count; i++) {
        TpnLinks other = tpn_incidence_of_transition(self->incidence, crossings[i].transition);
        links = other.end - other.begin < links.end - links.begin ? other : links;
    }
    if (!is_entered_and_left || links.end - links.begin > MAX_WIDTH)
        return;
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (self->roles[link->place] != TPN_ROLE_UNKNOWN ||
            !mirrors(self, link->place, crossings, count))
            continue;
        TpnLinks all = tpn_incidence_of_place(self->incidence, link->place);
        gboolean has_more = all.end - all.begin > count;
        self->findings[link->place] |= has_more ? MIRRORS_MORE : HAS_TWIN;
        self->findings[crossings[0].stretch] |= has_more ? IS_MIRRORED : HAS_TWIN;
    }
}

/* A junction mirrors a dead end, but is itself mirrored by its station's resource. */
static gboolean is_outermost(const Search *self, guint place)
{
    return self->roles[place] == TPN_ROLE_UNKNOWN &&
           (self->findings[place] & ~IS_NEEDED) == MIRRORS_MORE;
}

/* No transition may lose all its inputs or outputs at once. */
static void keep_a_way_through(const Search *self, guint transition, int side)
{
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_link_side(link) == side && self->roles[link->place] != TPN_ROLE_RESOURCE &&
            !is_outermost(self, link->place))
            return;
    for (const TpnLink *link = links.begin; link < links.end; link++)
        self->findings[link->place] |= tpn_link_side(link) == side ? IS_NEEDED : 0;
}

static gboolean take_resources_away(const Search *self)
{
    memset(self->findings, 0, self->net->places->len);
    g_autoptr(GArray) crossings = list_crossings(self);
    const Crossing *all = (const Crossing *)crossings->data;
    for (guint first = 0, end = 0; first < crossings->len; first = end) {
        while (end < crossings->len && all[end].stretch == all[first].stretch)
            end++;
        find_mirrors(self, all + first, end - first);
    }
    for (guint t = 0; t < self->net->transitions->len; t++) {
        keep_a_way_through(self, t, -1);
        keep_a_way_through(self, t, 1);
    }
    gboolean has_changed = FALSE;
    for (guint p = 0; p < self->net->places->len; p++) {
        if (self->roles[p] == TPN_ROLE_UNKNOWN && self->findings[p] == MIRRORS_MORE) {
            self->roles[p] = TPN_ROLE_RESOURCE;
            has_changed = TRUE;
        }
    }
    return has_changed;
}

guint8 *tpn_find_place_roles(const TpnNet *net, const TpnIncidence *incidence)
{
    guint n_places = net->places->len;
    g_autofree guint *stretches = tpn_groups_new(n_places);
    g_autofree guint8 *findings = g_new0(guint8, n_places + 1);
    Search search = {net, incidence, g_new0(guint8, n_places + 1), stretches, findings};
    for (guint p = 0; p < n_places; p++) {
        const TpnPlace *place = tpn_net_place(net, p);
        if (tpn_incidence_is_only_borrowed(incidence, p))
            search.roles[p] = TPN_ROLE_RESOURCE;
        else if (place->target != TPN_UNSET && place->target > place->tokens)
            search.roles[p] = TPN_ROLE_STATE;
    }
    int round = 0;
    do
        extend_stretches(&search);
    while (take_resources_away(&search) && ++round < MAX_ROUNDS);
    for (guint p = 0; p < n_places; p++)
        if (search.roles[p] != TPN_ROLE_RESOURCE &&
            findings[tpn_groups_find(stretches, p)] & HAS_TWIN)
            search.roles[p] = TPN_ROLE_PRIVATE;
    return search.roles;
}
