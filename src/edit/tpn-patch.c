#include "tpn-patch.h"

/* In a map of indices. It is not TPN_NONE, so that losing an entity differs from having none. */
#define GONE (TPN_NONE - 1)

typedef struct {
    guint at[2]; /* by side; TPN_NONE where the element does not exist */
} Change;

typedef struct {
    GArray *changes;   /* in the order of the elements */
    GArray *values[2]; /* by side: the elements of the changes that have one there */
} Part;

struct TpnPatch {
    TpnNet *settings[2];             /* nets without elements; NULL if the settings are equal */
    Part parts[TPN_N_ELEMENT_KINDS]; /* all NULL for a kind without changes */
};

/* By kind: from an element's index on one side to that on the other. */
typedef struct {
    guint *of[TPN_N_ELEMENT_KINDS];
} Maps;

static void clear_maps(Maps *maps)
{
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        g_free(maps->of[kind]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Maps, clear_maps)

static guint map_entity(const Maps *maps, guint entity)
{
    return entity != TPN_NONE ? maps->of[TPN_ENTITIES][entity] : TPN_NONE;
}

static gboolean same_text(const char *a, const char *b)
{
    return g_strcmp0(a, b) == 0;
}

static gboolean same_point(TpnPoint a, TpnPoint b)
{
    return a.x == b.x && a.y == b.y;
}

static gboolean same_entity(const TpnEntity *a, const TpnEntity *b)
{
    return same_text(a->name, b->name) && a->release == b->release && a->due == b->due &&
           a->weight == b->weight && same_text(a->color, b->color) && same_text(a->extra, b->extra);
}

static gboolean same_node(const TpnNode *a, const TpnNode *b)
{
    return same_text(a->name, b->name) && a->placed == b->placed &&
           same_point(a->position, b->position) && same_text(a->extra, b->extra);
}

static gboolean same_place(const TpnPlace *a, const TpnPlace *b)
{
    return same_node(&a->node, &b->node) && a->tokens == b->tokens && a->target == b->target &&
           a->has_floor == b->has_floor && same_point(a->floor, b->floor);
}

static gboolean same_transition(const TpnTransition *a, const TpnTransition *b, const Maps *maps)
{
    return same_node(&a->node, &b->node) && a->duration == b->duration &&
           map_entity(maps, a->entity) == b->entity;
}

static gboolean same_bends(const GArray *a, const GArray *b)
{
    if (a == NULL || b == NULL || a->len != b->len)
        return a == b;
    for (guint i = 0; i < a->len; i++)
        if (!same_point(g_array_index(a, TpnPoint, i), g_array_index(b, TpnPoint, i)))
            return FALSE;
    return TRUE;
}

static gboolean same_arc(const TpnArc *a, const TpnArc *b)
{
    return a->direction == b->direction && a->weight == b->weight &&
           same_bends(a->bends, b->bends) && same_text(a->extra, b->extra) &&
           a->has_duplicate == b->has_duplicate && same_point(a->duplicate, b->duplicate);
}

/* Of two elements that correspond. */
static gboolean same_element(TpnElementKind kind, gconstpointer a, gconstpointer b,
                             const Maps *maps)
{
    if (kind == TPN_ENTITIES)
        return same_entity(a, b);
    if (kind == TPN_PLACES)
        return same_place(a, b);
    return kind == TPN_TRANSITIONS ? same_transition(a, b, maps) : same_arc(a, b);
}

/* The index, from `next` on, of what corresponds to the element in the later net; or TPN_NONE.
 * Arcs have no ids, but edits keep their order and add new ones at the end. */
static guint find_partner(TpnElementKind kind, gconstpointer element, const TpnNet *after,
                          guint next, const Maps *maps)
{
    GArray *candidates = tpn_net_elements(after, kind);
    if (next == candidates->len)
        return TPN_NONE;
    if (kind == TPN_ARCS) {
        const TpnArc *arc = element;
        const TpnArc *candidate = tpn_net_arc(after, next);
        return maps->of[TPN_PLACES][arc->place] == candidate->place &&
                       maps->of[TPN_TRANSITIONS][arc->transition] == candidate->transition
                   ? next
                   : TPN_NONE;
    }
    /* Entities and nodes all begin with their id. */
    const char *id = *(char *const *)element;
    if (g_str_equal(id, *(char **)tpn_element_at(candidates, next)))
        return next;
    guint found = kind == TPN_ENTITIES ? tpn_net_find_entity(after, id)
                  : kind == TPN_PLACES ? tpn_net_find_place(after, id)
                                       : tpn_net_find_transition(after, id);
    return found >= next ? found : TPN_NONE;
}

static void add_change(Part *part, TpnElementKind kind, GArray *const elements[2], Change change)
{
    if (part->changes == NULL)
        *part = (Part){g_array_new(FALSE, FALSE, sizeof(Change)),
                       {tpn_elements_new(kind), tpn_elements_new(kind)}};
    g_array_append_val(part->changes, change);
    for (TpnSide side = TPN_BEFORE; side <= TPN_AFTER; side++)
        if (change.at[side] != TPN_NONE)
            tpn_elements_append_copy(part->values[side], kind,
                                     tpn_element_at(elements[side], change.at[side]));
}

static void compare_elements(Part *part, TpnElementKind kind, const TpnNet *before,
                             const TpnNet *after, Maps *maps)
{
    GArray *const elements[2] = {tpn_net_elements(before, kind), tpn_net_elements(after, kind)};
    maps->of[kind] = g_new0(guint, elements[TPN_BEFORE]->len + 1);
    guint next = 0;
    for (guint i = 0; i < elements[TPN_BEFORE]->len; i++) {
        gconstpointer element = tpn_element_at(elements[TPN_BEFORE], i);
        guint partner = find_partner(kind, element, after, next, maps);
        maps->of[kind][i] = partner != TPN_NONE ? partner : GONE;
        if (partner == TPN_NONE) {
            add_change(part, kind, elements, (Change){{i, TPN_NONE}});
            continue;
        }
        while (next < partner)
            add_change(part, kind, elements, (Change){{TPN_NONE, next++}});
        if (!same_element(kind, element, tpn_element_at(elements[TPN_AFTER], next++), maps))
            add_change(part, kind, elements, (Change){{i, partner}});
    }
    while (next < elements[TPN_AFTER]->len)
        add_change(part, kind, elements, (Change){{TPN_NONE, next++}});
}

static gboolean same_settings(const TpnNet *a, const TpnNet *b)
{
    return same_text(a->name, b->name) && a->objective == b->objective &&
           a->horizon == b->horizon && a->time.unit == b->time.unit &&
           a->time.step == b->time.step && same_text(a->time.origin, b->time.origin) &&
           same_text(a->time.extra, b->time.extra) && same_text(a->floor, b->floor) &&
           same_text(a->extra, b->extra);
}

static void copy_text(char **to, const char *from)
{
    g_free(*to);
    *to = g_strdup(from);
}

static TpnNet *copy_settings(TpnNet *to, const TpnNet *from)
{
    to->objective = from->objective;
    to->horizon = from->horizon;
    to->time.unit = from->time.unit;
    to->time.step = from->time.step;
    copy_text(&to->name, from->name);
    copy_text(&to->time.origin, from->time.origin);
    copy_text(&to->time.extra, from->time.extra);
    copy_text(&to->floor, from->floor);
    copy_text(&to->extra, from->extra);
    return to;
}

TpnPatch *tpn_patch_new(const TpnNet *before, const TpnNet *after)
{
    g_autoptr(TpnPatch) self = g_new0(TpnPatch, 1);
    if (!same_settings(before, after)) {
        self->settings[TPN_BEFORE] = copy_settings(tpn_net_new(), before);
        self->settings[TPN_AFTER] = copy_settings(tpn_net_new(), after);
    }
    g_auto(Maps) maps = {0};
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        compare_elements(&self->parts[kind], kind, before, after, &maps);
    return self->settings[TPN_BEFORE] != NULL || tpn_patch_size(self) > 0 ? g_steal_pointer(&self)
                                                                          : NULL;
}

void tpn_patch_free(TpnPatch *patch)
{
    g_clear_pointer(&patch->settings[TPN_BEFORE], tpn_net_free);
    g_clear_pointer(&patch->settings[TPN_AFTER], tpn_net_free);
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++) {
        g_clear_pointer(&patch->parts[kind].changes, g_array_unref);
        g_clear_pointer(&patch->parts[kind].values[TPN_BEFORE], g_array_unref);
        g_clear_pointer(&patch->parts[kind].values[TPN_AFTER], g_array_unref);
    }
    g_free(patch);
}

void tpn_patch_rename(TpnPatch *patch, const char *from, const char *to)
{
    for (TpnSide side = TPN_BEFORE; side <= TPN_AFTER; side++)
        if (patch->settings[side] != NULL && same_text(patch->settings[side]->name, from))
            copy_text(&patch->settings[side]->name, to);
}

static guint count_changes(const Part *part)
{
    return part->changes != NULL ? part->changes->len : 0;
}

guint tpn_patch_size(const TpnPatch *patch)
{
    guint size = 0;
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        size += count_changes(&patch->parts[kind]);
    return size;
}

static void keep_element(GArray *elements, TpnElementKind kind, gpointer element, const Maps *maps)
{
    if (kind == TPN_TRANSITIONS) {
        TpnTransition *transition = element;
        transition->entity = map_entity(maps, transition->entity);
    } else if (kind == TPN_ARCS) {
        TpnArc *arc = element;
        arc->place = maps->of[TPN_PLACES][arc->place];
        arc->transition = maps->of[TPN_TRANSITIONS][arc->transition];
    }
    g_array_append_vals(elements, element, 1);
}

static void apply_part(const Part *part, TpnElementKind kind, GArray *elements, TpnSide wanted,
                       Maps *maps)
{
    gsize size = g_array_get_element_size(elements);
    gsize length = 0;
    g_autofree char *old = g_array_steal(elements, &length);
    guint *map = maps->of[kind] = g_new0(guint, length + 1);
    guint next = 0;
    guint next_value = 0;
    for (guint c = 0; c <= count_changes(part); c++) {
        /* One more round, for the elements after the last change. */
        Change change = {{TPN_NONE, TPN_NONE}};
        if (c < count_changes(part))
            change = g_array_index(part->changes, Change, c);
        guint from = change.at[1 - wanted];
        guint to = change.at[wanted];
        for (; next < length && next < from && elements->len < to; next++) {
            map[next] = elements->len;
            keep_element(elements, kind, old + next * size, maps);
        }
        if (from != TPN_NONE) {
            g_assert(next == from);
            map[next] = to;
            tpn_element_clear(kind, old + next++ * size);
        }
        if (to != TPN_NONE)
            tpn_elements_append_copy(elements, kind,
                                     tpn_element_at(part->values[wanted], next_value++));
    }
}

void tpn_patch_apply(const TpnPatch *patch, TpnNet *net, TpnSide wanted)
{
    if (patch->settings[wanted] != NULL)
        copy_settings(net, patch->settings[wanted]);
    g_auto(Maps) maps = {0};
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        apply_part(&patch->parts[kind], kind, tpn_net_elements(net, kind), wanted, &maps);
    tpn_net_index_ids(net);
}
