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

/* Of two elements that correspond. */
static gboolean same_element(TpnElementKind kind, gconstpointer a, gconstpointer b,
                             const Maps *maps)
{
    return tpn_record_equal(tpn_element_schema(kind), a, b) &&
           (kind != TPN_TRANSITIONS || map_entity(maps, ((const TpnTransition *)a)->entity) ==
                                           ((const TpnTransition *)b)->entity);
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
        *part = (Part){
            g_array_new(FALSE, FALSE, sizeof(Change)),
            {tpn_list_new(tpn_element_schema(kind)), tpn_list_new(tpn_element_schema(kind))}};
    g_array_append_val(part->changes, change);
    for (TpnSide side = TPN_BEFORE; side <= TPN_AFTER; side++)
        if (change.at[side] != TPN_NONE)
            tpn_list_add_copy(tpn_element_schema(kind), &part->values[side],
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

static void copy_text(char **to, const char *from)
{
    g_free(*to);
    *to = g_strdup(from);
}

static TpnNet *copy_settings(TpnNet *to, const TpnNet *from)
{
    tpn_record_assign(&tpn_settings_schema, to, from);
    return to;
}

TpnPatch *tpn_patch_new(const TpnNet *before, const TpnNet *after)
{
    g_autoptr(TpnPatch) self = g_new0(TpnPatch, 1);
    if (!tpn_record_equal(&tpn_settings_schema, before, after)) {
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
            tpn_record_clear(tpn_element_schema(kind), old + next++ * size);
        }
        if (to != TPN_NONE)
            tpn_list_add_copy(tpn_element_schema(kind), &elements,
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
