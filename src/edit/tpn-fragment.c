#include "tpn-fragment.h"

#include "tpn-arrange.h"
#include "tpn-calendars.h"
#include "tpn-chains.h"
#include "tpn-error.h"
#include "tpn-namer.h"
#include "tpn-net-file.h"

#include <glib/gi18n.h>
#include <math.h>

static gpointer append_copy(TpnNet *to, TpnElementKind kind, const TpnNet *from, guint index)
{
    GArray *elements = tpn_net_elements(to, kind);
    tpn_list_add_copy(tpn_element_schema(kind), &elements,
                      tpn_element_at(tpn_net_elements(from, kind), index));
    return tpn_element_at(elements, elements->len - 1);
}

/* `outside` flags by place those that come along if a selected transition touches them. So
 * does any place that one reads or is inhibited by. */
static TpnNet *cut_out(const TpnNet *net, const TpnSelection *selection, const gboolean *outside)
{
    guint n_places = net->places->len;
    g_autofree gboolean *unwanted = tpn_selection_flag_nodes(selection, net);
    TpnNet *fragment = tpn_net_copy(net);
    g_ptr_array_set_size(fragment->schedules, 0);
    g_clear_pointer(&fragment->floor, g_free);
    g_clear_pointer(&fragment->plant, g_free);
    for (guint n = 0; n < n_places + net->transitions->len; n++)
        unwanted[n] = !unwanted[n];
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (unwanted[arc->place] && !unwanted[n_places + arc->transition] &&
            (outside == NULL || outside[arc->place] || arc->kind != TPN_ARC_ORDINARY)) {
            unwanted[arc->place] = FALSE;
            tpn_net_place(fragment, arc->place)->node.placed = FALSE;
        }
    }
    g_autofree gboolean *idle = g_new0(gboolean, net->entities->len + 1);
    for (guint e = 0; e < net->entities->len; e++)
        idle[e] = TRUE;
    for (guint t = 0; t < net->transitions->len; t++)
        idle[MIN(tpn_net_transition(net, t)->entity, net->entities->len)] &= unwanted[n_places + t];
    tpn_net_remove(fragment, idle, unwanted, unwanted + n_places, NULL);
    tpn_delete_unused_calendars(fragment);
    return fragment;
}

static gboolean *flag_resources(const TpnNet *net)
{
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    gboolean *flags = tpn_flag_resources(net, incidence);
    /* A machine whose only user was cut out is still that machine. */
    for (guint p = 0; p < net->places->len; p++) {
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        flags[p] |= links.begin == links.end;
    }
    return flags;
}

TpnNet *tpn_fragment_new(const TpnNet *net, const TpnSelection *selection)
{
    g_autofree gboolean *resources = flag_resources(net);
    return cut_out(net, selection, resources);
}

TpnNet *tpn_fragment_from_text(const char *text, GError **error)
{
    g_autoptr(TpnSource) source = tpn_source_new(_("Clipboard"), text, strlen(text), error);
    return source != NULL ? tpn_net_file_read(source, error) : NULL;
}

typedef struct {
    TpnNet *net;
    const TpnNet *fragment;
    TpnNamer *entity_namer;
    TpnNamer *node_namer;
    guint *entities; /* by the fragment's index: the net's, or TPN_NONE to add one */
    guint *places;
    guint *calendars;
    TpnSelection *added;
} Paste;

static guint *new_map(guint length)
{
    guint *map = g_new(guint, length + 1);
    for (guint i = 0; i < length; i++)
        map[i] = TPN_NONE;
    return map;
}

static Paste paste_new(TpnNet *net, const TpnNet *fragment)
{
    return (Paste){net,
                   fragment,
                   tpn_namer_new(net, TPN_ENTITIES),
                   tpn_namer_new(net, TPN_PLACES),
                   new_map(fragment->entities->len),
                   new_map(fragment->places->len),
                   new_map(tpn_list_length(fragment->calendars)),
                   tpn_selection_new()};
}

static void paste_clear(Paste *self)
{
    tpn_namer_free(self->entity_namer);
    tpn_namer_free(self->node_namer);
    g_free(self->entities);
    g_free(self->places);
    g_free(self->calendars);
    g_clear_pointer(&self->added, tpn_selection_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Paste, paste_clear)

static void replace_text(char **text, const char *by)
{
    g_free(*text);
    *text = g_strdup(by);
}

static guint add_entity(Paste *self, guint index)
{
    TpnEntity *entity = append_copy(self->net, TPN_ENTITIES, self->fragment, index);
    gboolean is_named_as_id = g_strcmp0(entity->name, entity->id) == 0;
    const char *id = tpn_namer_take(self->entity_namer, entity->id);
    if (!g_str_equal(id, entity->id))
        g_clear_pointer(&entity->color, g_free); /* or the copy would look like its original */
    replace_text(&entity->id, id);
    if (entity->name != NULL)
        replace_text(&entity->name,
                     is_named_as_id ? id : tpn_namer_take(self->entity_namer, entity->name));
    return self->net->entities->len - 1;
}

/* "J1.op1" becomes "J4.op1" in the copy of J1 that is called J4. */
static void replace_prefix(char **text, const char *old, const char *new)
{
    if (*text == NULL || !g_str_has_prefix(*text, old) || g_ascii_isalnum((*text)[strlen(old)]))
        return;
    g_autofree char *before = *text;
    *text = g_strconcat(new, before + strlen(old), NULL);
}

/* Records must lie before now. In a net whose now is earlier, work that has not begun by then is
 * pinned to its start, and work that has not ended is running. */
static void settle_records(const Paste *self, const TpnTransition *transition)
{
    gint64 now = self->net->now;
    TPN_EACH_IN (TpnFixed, fixed, transition->fixed) {
        if (fixed->start >= now) {
            fixed->end = fixed->left = TPN_UNSET;
        } else if (fixed->end > now) {
            fixed->left = MIN(fixed->end - now, transition->duration);
            fixed->end = TPN_UNSET;
        }
    }
}

static void settle_calendar(Paste *self, TpnNode *node)
{
    guint foreign = tpn_calendar_index(self->fragment, node->calendar);
    if (foreign == TPN_NONE)
        return;
    if (self->calendars[foreign] == TPN_NONE)
        self->calendars[foreign] =
            tpn_adopt_calendar(self->net, tpn_net_calendar(self->fragment, foreign));
    replace_text(&node->calendar, tpn_net_calendar(self->net, self->calendars[foreign])->id);
}

static void settle_node(Paste *self, TpnNode *node, guint old_entity, guint entity, TpnPoint by)
{
    settle_calendar(self, node);
    if (old_entity != TPN_NONE) {
        const TpnEntity *old = tpn_net_entity(self->fragment, old_entity);
        const TpnEntity *new = tpn_net_entity(self->net, entity);
        replace_prefix(&node->id, old->id, new->id);
        replace_prefix(&node->name, tpn_entity_label(old), tpn_entity_label(new));
    }
    replace_text(&node->id, tpn_namer_take(self->node_namer, node->id));
    node->position =
        node->placed ? (TpnPoint){node->position.x + by.x, node->position.y + by.y} : (TpnPoint){0};
}

static void add_arcs(Paste *self, const guint *places, guint first_transition, TpnPoint by)
{
    for (guint a = 0; a < self->fragment->arcs->len; a++) {
        TpnArc *arc = append_copy(self->net, TPN_ARCS, self->fragment, a);
        if (!tpn_net_place(self->fragment, arc->place)->node.placed)
            g_clear_pointer(&arc->bends, g_array_unref);
        arc->place = places[arc->place];
        arc->transition += first_transition;
        for (guint b = 0; arc->bends != NULL && b < arc->bends->len; b++) {
            TpnPoint *bend = tpn_element_at(arc->bends, b);
            *bend = (TpnPoint){bend->x + by.x, bend->y + by.y};
        }
    }
}

/* Leaves the net's ids to be indexed. */
static void add_copy(Paste *self, TpnPoint by)
{
    const TpnNet *fragment = self->fragment;
    TpnNet *net = self->net;
    g_autofree guint *entities = new_map(fragment->entities->len);
    for (guint e = 0; e < fragment->entities->len; e++)
        entities[e] = self->entities[e] != TPN_NONE ? self->entities[e] : add_entity(self, e);

    g_autofree guint *users = new_map(fragment->places->len);
    for (guint a = 0; a < fragment->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(fragment, a);
        users[arc->place] = tpn_net_transition(fragment, arc->transition)->entity;
    }
    g_autofree guint *places = new_map(fragment->places->len);
    for (guint p = 0; p < fragment->places->len; p++) {
        places[p] = MIN(self->places[p], net->places->len);
        if (places[p] < net->places->len)
            continue;
        g_array_append_val(self->added->places, places[p]);
        settle_node(self, append_copy(net, TPN_PLACES, fragment, p), users[p],
                    users[p] != TPN_NONE ? entities[users[p]] : TPN_NONE, by);
    }

    guint first_transition = net->transitions->len;
    for (guint t = 0; t < fragment->transitions->len; t++) {
        g_array_append_val(self->added->transitions, net->transitions->len);
        TpnTransition *transition = append_copy(net, TPN_TRANSITIONS, fragment, t);
        guint old_entity = transition->entity;
        transition->entity = old_entity != TPN_NONE ? entities[old_entity] : TPN_NONE;
        settle_node(self, &transition->node, old_entity, transition->entity, by);
        settle_records(self, transition);
    }
    add_arcs(self, places, first_transition, by);
}

static void match_entities(Paste *self)
{
    const TpnNet *net = self->net;
    g_autofree gboolean *has_any = g_new0(gboolean, net->entities->len + 1);
    g_autofree gboolean *has_more = g_new0(gboolean, net->entities->len + 1);
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        guint e = MIN(transition->entity, net->entities->len);
        has_any[e] = TRUE;
        has_more[e] |= tpn_net_find_transition(self->fragment, transition->node.id) == TPN_NONE;
    }
    /* The net's name tells a fragment of this net from one of another that has a J1 too. */
    gboolean is_own = g_strcmp0(net->name, self->fragment->name) == 0;
    for (guint e = 0; e < self->fragment->entities->len; e++) {
        guint found = tpn_net_find_entity(net, tpn_net_entity(self->fragment, e)->id);
        if (found != TPN_NONE && ((has_more[found] && is_own) || !has_any[found]))
            self->entities[e] = found;
    }
}

static void match_resources(Paste *self)
{
    g_autofree gboolean *resources = flag_resources(self->net);
    g_autoptr(GHashTable) by_label = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint p = 0; p < self->net->places->len; p++)
        if (resources[p])
            g_hash_table_insert(by_label, (char *)tpn_node_label(tpn_net_node(self->net, p)),
                                GUINT_TO_POINTER(p + 1));
    for (guint p = 0; p < self->fragment->places->len; p++) {
        const TpnNode *node = tpn_net_node(self->fragment, p);
        if (node->placed)
            continue;
        guint twin = tpn_net_find_place(self->net, node->id);
        gboolean is_same =
            twin != TPN_NONE &&
            (resources[twin] || g_strcmp0(self->net->name, self->fragment->name) == 0) &&
            g_strcmp0(tpn_net_node(self->net, twin)->name, node->name) == 0;
        self->places[p] =
            is_same ? twin
                    : GPOINTER_TO_UINT(g_hash_table_lookup(by_label, tpn_node_label(node))) - 1;
    }
}

TpnSelection *tpn_paste(TpnNet *net, const TpnNet *fragment, TpnPoint by)
{
    g_auto(Paste) paste = paste_new(net, fragment);
    match_entities(&paste);
    /* A net file without any positions is not a list of resources. */
    TpnPoint least;
    TpnPoint most;
    if (tpn_measure_nodes(fragment, &least, &most))
        match_resources(&paste);
    add_copy(&paste, by);
    tpn_net_index_ids(net);
    return g_steal_pointer(&paste.added);
}

TpnPoint tpn_fragment_find_room(const TpnNet *net, const TpnNet *fragment)
{
    TpnPoint least;
    TpnPoint most;
    return tpn_measure_nodes(fragment, &least, &most)
               ? tpn_find_room(net, least, most, (TpnPoint){0, TPN_NEXT_ROW})
               : (TpnPoint){0};
}

gboolean tpn_duplicate_entity(TpnNet *net, guint entity, guint copies, GError **error)
{
    g_return_val_if_fail(entity < net->entities->len, FALSE);
    g_autoptr(TpnSelection) own = tpn_select_subnet(net, entity);
    g_autoptr(TpnNet) fragment = cut_out(net, own, NULL);
    if (fragment->entities->len == 0)
        append_copy(fragment, TPN_ENTITIES, net, entity);
    guint64 n_nodes = net->places->len + net->transitions->len +
                      (guint64)copies * MAX(1, tpn_selection_count_nodes(own));
    if (n_nodes > TPN_MAX_NODES ||
        net->arcs->len + (guint64)copies * fragment->arcs->len > TPN_MAX_ARCS) {
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    _("So many copies would be past the limit of %d nodes and %d arcs"),
                    TPN_MAX_NODES, TPN_MAX_ARCS);
        return FALSE;
    }
    g_auto(Paste) paste = paste_new(net, fragment);
    for (guint p = 0; p < fragment->places->len; p++)
        if (!tpn_net_node(fragment, p)->placed)
            paste.places[p] = tpn_net_find_place(net, tpn_net_node(fragment, p)->id);
    TpnPoint least;
    TpnPoint most;
    TpnPoint net_least;
    TpnPoint net_most;
    if (!tpn_measure_nodes(fragment, &least, &most) ||
        !tpn_measure_nodes(net, &net_least, &net_most))
        least = most = net_most = (TpnPoint){0};
    for (guint c = 0; c < copies; c++) {
        double top = net_most.y + TPN_NEXT_ROW + c * (most.y - least.y + TPN_NEXT_ROW);
        add_copy(&paste, tpn_snap((TpnPoint){0, top - least.y}));
    }
    tpn_net_index_ids(net);
    return TRUE;
}
