#include "tpn-detect.h"

#include "tpn-groups.h"
#include "tpn-place-roles.h"
#include "tpn-resources.h"

#include <glib/gi18n.h>

/* Each round closes one more level of forks within forks. */
#define MAX_ROUNDS 32
#define SEVERAL (TPN_NONE - 1)

enum {
    HAS_TOKENS = 1,
    HAS_TARGET = 2
};

typedef struct {
    TpnNet *net;
    const TpnIncidence *incidence;
    const guint8 *roles;
    guint *groups;   /* of transitions */
    guint8 *assets;  /* by group */
    GArray *feeders; /* guint: places where one line ends in another */
} Detection;

static guint count_links(const Detection *self, guint place, int side)
{
    guint count = 0;
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        count += tpn_link_side(link) == side;
    return count;
}

static guint degree_of(const Detection *self, guint place)
{
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    return (guint)(links.end - links.begin);
}

/* What is there from the start and is drawn on by several, such as kits, belongs to nobody. */
static gboolean is_common(const Detection *self, guint place)
{
    return self->roles[place] == TPN_ROLE_RESOURCE ||
           (self->roles[place] == TPN_ROLE_UNKNOWN && degree_of(self, place) > 1 &&
            tpn_net_place(self->net, place)->tokens > 0);
}

static gboolean bind_users(const Detection *self, guint place)
{
    gboolean has_joined = FALSE;
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++)
        has_joined |= tpn_groups_join(self->groups, links.begin->transition, link->transition);
    return has_joined;
}

/* A machine that only one job uses does not make a second line. */
static gboolean is_own(const Detection *self, guint place)
{
    return !is_common(self, place) &&
           (self->roles[place] != TPN_ROLE_PRIVATE || tpn_net_place(self->net, place)->tokens == 0);
}

/* A transition continues its only own input. If none seems its own, the least shared one is. */
static void choose_input(const Detection *self, guint transition, guint8 *must_bind)
{
    guint own = 0;
    guint least = G_MAXUINT;
    TpnLinks links = tpn_incidence_of_transition(self->incidence, transition);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        if (tpn_link_side(link) < 0 && self->roles[link->place] != TPN_ROLE_RESOURCE) {
            own += is_own(self, link->place);
            least = is_common(self, link->place) ? MIN(least, degree_of(self, link->place)) : least;
        }
    }
    for (const TpnLink *link = links.begin; link < links.end; link++)
        if (tpn_link_side(link) < 0 && self->roles[link->place] != TPN_ROLE_RESOURCE)
            must_bind[link->place] |= own == 0 ? degree_of(self, link->place) == least
                                               : own == 1 && is_own(self, link->place);
}

static void bind_lines(const Detection *self)
{
    g_autofree guint8 *must_bind = g_new0(guint8, self->net->places->len + 1);
    for (guint t = 0; t < self->net->transitions->len; t++)
        choose_input(self, t, must_bind);
    for (guint p = 0; p < self->net->places->len; p++) {
        gboolean is_drawn_on = !is_common(self, p) && count_links(self, p, -1) > 0;
        if (must_bind[p] || self->roles[p] == TPN_ROLE_PRIVATE ||
            (is_drawn_on && count_links(self, p, 1) == 0))
            bind_users(self, p);
        else if (is_drawn_on)
            g_array_append_val(self->feeders, p);
    }
}

static guint merge_choice(guint so_far, guint next)
{
    return so_far == TPN_NONE || so_far == next ? next : SEVERAL;
}

/* The one group on that side of the place, among those with the assets; TPN_NONE or SEVERAL. */
static guint find_group(const Detection *self, guint place, int side, guint8 assets)
{
    guint found = TPN_NONE;
    TpnLinks links = tpn_incidence_of_place(self->incidence, place);
    for (const TpnLink *link = links.begin; link < links.end; link++) {
        guint group = tpn_groups_find(self->groups, link->transition);
        if ((side == 0 || tpn_link_side(link) == side) && (self->assets[group] & assets) == assets)
            found = merge_choice(found, group);
    }
    return found;
}

static void count_assets(const Detection *self)
{
    memset(self->assets, 0, self->net->transitions->len);
    for (guint p = 0; p < self->net->places->len; p++) {
        const TpnPlace *place = tpn_net_place(self->net, p);
        guint group = is_common(self, p) ? TPN_NONE : find_group(self, p, 0, 0);
        if (group < SEVERAL)
            self->assets[group] |= (place->tokens > 0 ? HAS_TOKENS : 0) |
                                   (place->target != TPN_UNSET ? HAS_TARGET : 0);
    }
}

/* Where lines meet, the one that goes on is the only one, or the only one that has no target of its
 * own. The others make parts for it, and stay entities. */
static gboolean continue_lines(const Detection *self)
{
    count_assets(self);
    guint n_transitions = self->net->transitions->len;
    g_autofree guint *lines = g_new(guint, 2 * n_transitions + 1);
    memset(lines, 0xff, 2 * sizeof *lines * n_transitions);
    guint *open_lines = lines + n_transitions;
    for (guint f = 0; f < self->feeders->len; f++) {
        guint p = g_array_index(self->feeders, guint, f);
        guint maker = find_group(self, p, 1, 0);
        TpnLinks links = tpn_incidence_of_place(self->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end && maker < SEVERAL; link++) {
            guint t = link->transition;
            if (tpn_link_side(link) >= 0 || tpn_groups_find(self->groups, t) == maker)
                continue;
            lines[t] = merge_choice(lines[t], maker);
            if (!(self->assets[maker] & HAS_TARGET))
                open_lines[t] = merge_choice(open_lines[t], maker);
        }
    }
    /* All are judged before any is bound, so that their order cannot matter. */
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint f = 0; f < self->feeders->len; f++) {
        guint p = g_array_index(self->feeders, guint, f);
        guint maker = find_group(self, p, 1, 0);
        guint starter = find_group(self, p, -1, HAS_TOKENS);
        gboolean goes_on = FALSE;
        TpnLinks links = tpn_incidence_of_place(self->incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++)
            goes_on |= open_lines[link->transition] == maker ||
                       (lines[link->transition] == maker && starter == TPN_NONE);
        if (goes_on && maker < SEVERAL && starter != SEVERAL)
            g_array_append_val(chosen, p);
    }
    gboolean has_joined = FALSE;
    for (guint i = 0; i < chosen->len; i++)
        has_joined |= bind_users(self, g_array_index(chosen, guint, i));
    return has_joined;
}

/* What a group's transitions say about its entity. */
typedef struct {
    guint entity; /* TPN_NONE or SEVERAL */
    gsize stem;   /* how many bytes all their ids share */
} Naming;

/* An entity without transitions that has the group's stem as its id is taken to mean the group. */
static guint make_entity(TpnNet *net, const char *first_id, gsize shared, const guint8 *is_used,
                         guint n_known, guint *number)
{
    gsize length = strcspn(first_id, ".:@_");
    if (length > 0 && length < shared) {
        g_autofree char *stem = g_strndup(first_id, length);
        guint known = tpn_net_find_entity(net, stem);
        if (known == TPN_NONE)
            return tpn_net_add_entity(net, stem);
        if (known < n_known && !is_used[known])
            return known;
    }
    guint entity = TPN_NONE;
    while (entity == TPN_NONE) {
        g_autofree char *id = g_strdup_printf(_("Job %u"), ++*number);
        entity = tpn_net_add_entity(net, id);
    }
    return entity;
}

static guint assign(const Detection *self)
{
    TpnNet *net = self->net;
    guint n_known = net->entities->len;
    g_autofree guint8 *is_used = g_new0(guint8, n_known + net->transitions->len + 1);
    g_autofree Naming *namings = g_new0(Naming, net->transitions->len + 1);
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        guint group = tpn_groups_find(self->groups, t);
        const char *first_id = tpn_net_transition(net, group)->node.id;
        Naming *naming = &namings[group];
        if (group == t)
            *naming = (Naming){TPN_NONE, strlen(first_id)};
        gsize same = 0;
        while (same < naming->stem && first_id[same] == transition->node.id[same])
            same++;
        naming->stem = same;
        if (transition->entity != TPN_NONE) {
            naming->entity = merge_choice(naming->entity, transition->entity);
            is_used[transition->entity] = TRUE;
        }
    }
    guint count = 0;
    guint number = 0;
    for (guint t = 0; t < net->transitions->len; t++) {
        guint group = tpn_groups_find(self->groups, t);
        Naming *naming = &namings[group];
        if (tpn_net_transition(net, t)->entity != TPN_NONE)
            continue;
        if (naming->entity >= SEVERAL) {
            naming->entity = make_entity(net, tpn_net_transition(net, group)->node.id, naming->stem,
                                         is_used, n_known, &number);
            is_used[naming->entity] = TRUE;
            count++;
        }
        tpn_net_transition(net, t)->entity = naming->entity;
    }
    return count;
}

/* The settings of a machine must not bind the jobs that use them. Its changeovers are one entity.
 */
static void set_moves_apart(const TpnNet *net, const TpnIncidence *incidence, guint8 *roles,
                            guint *groups)
{
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    for (guint r = 0; r < tpn_resources_count(resources); r++) {
        const TpnResourceInvariant *resource = tpn_resources_get(resources, r);
        guint first = TPN_NONE;
        for (const guint *t = resource->users.begin; t < resource->users.end; t++) {
            if (tpn_resources_moved_by(resources, *t) == r) {
                first = MIN(first, *t);
                tpn_groups_join(groups, first, *t);
            }
        }
        for (const guint *p = resource->states.begin; first != TPN_NONE && p < resource->states.end;
             p++)
            roles[*p] = TPN_ROLE_RESOURCE;
    }
}

guint tpn_detect_entities(TpnNet *net)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autofree guint8 *roles = tpn_find_place_roles(net, incidence);
    g_autofree guint *groups = tpn_groups_new(net->transitions->len);
    g_autofree guint8 *assets = g_new0(guint8, net->transitions->len + 1);
    g_autoptr(GArray) feeders = g_array_new(FALSE, FALSE, sizeof(guint));
    Detection detection = {net, incidence, roles, groups, assets, feeders};
    set_moves_apart(net, incidence, roles, groups);
    bind_lines(&detection);
    for (int round = 0; round < MAX_ROUNDS && feeders->len > 0; round++)
        if (!continue_lines(&detection))
            break;
    return assign(&detection);
}
