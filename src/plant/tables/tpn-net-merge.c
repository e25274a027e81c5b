/* tpn_hand_edits_keep(): a merge of three nets, member by member. Where the tables and a hand edit
 * both changed one value, the tables win, as theirs is the later edit. */
#include "tpn-hand-edits.h"

#include "tpn-net-match.h"

typedef struct {
    TpnNet *net;
    const TpnNet *before;
    const TpnNet *after;
    TpnNetMatch built; /* from before to after */
    TpnNetMatch old;   /* from the net to before */
    TpnNetMatch new;   /* from the net to after; `backward` grows with the net */
} Merge;

static guint find_item(const TpnSchema *schema, const GArray *list, gconstpointer item,
                       gboolean *taken)
{
    for (guint i = 0; i < tpn_list_length(list); i++)
        if (!taken[i] && tpn_record_equal(schema, tpn_element_at(list, i), item)) {
            taken[i] = TRUE;
            return i;
        }
    return TPN_NONE;
}

/* The new items but for those removed by hand, and then those added by hand, which so have the last
 * word among exceptions. */
static void merge_list(const TpnSchema *schema, GArray **list, const GArray *before,
                       const GArray *after)
{
    g_autoptr(GArray) own = g_steal_pointer(list);
    g_autofree gboolean *is_built = g_new0(gboolean, tpn_list_length(own) + 1);
    g_autofree gboolean *is_dropped = g_new0(gboolean, tpn_list_length(after) + 1);
    g_autofree gboolean *is_old = g_new0(gboolean, tpn_list_length(after) + 1);
    for (guint i = 0; i < tpn_list_length(before); i++) {
        guint stays = find_item(schema, after, tpn_element_at(before, i), is_old);
        if (find_item(schema, own, tpn_element_at(before, i), is_built) == TPN_NONE &&
            stays != TPN_NONE)
            is_dropped[stays] = TRUE;
    }
    for (guint i = 0; i < tpn_list_length(after); i++)
        if (!is_dropped[i])
            tpn_list_add_copy(schema, list, tpn_element_at(after, i));
    for (guint i = 0; i < tpn_list_length(own); i++)
        if (!is_built[i] && find_item(schema, after, tpn_element_at(own, i), is_old) == TPN_NONE)
            tpn_list_add_copy(schema, list, tpn_element_at(own, i));
}

/* Of two notes with one key, the first stays. */
static void drop_repeated_notes(GArray **notes)
{
    for (guint n = tpn_list_length(*notes); *notes != NULL && n-- > 1;)
        for (guint earlier = 0; earlier < n; earlier++)
            if (g_str_equal(g_array_index(*notes, TpnNote, n).key,
                            g_array_index(*notes, TpnNote, earlier).key)) {
                tpn_list_remove(notes, n);
                break;
            }
}

/* `before` is NULL if both made the record. Calendars are left to the caller. */
static void merge_record(const TpnSchema *schema, gpointer record, gconstpointer before,
                         gconstpointer after)
{
    if (before != NULL && tpn_record_equal(schema, before, after))
        return;
    g_autofree gpointer blank = before == NULL ? g_malloc(schema->size) : NULL;
    if (blank != NULL)
        tpn_record_init(schema, blank);
    before = before != NULL ? before : blank;
    g_assert(before != NULL);
    /* The id stays, as the net's index points to it. */
    for (const TpnMember *member = schema->members; member < schema->members + schema->n_members;
         member++) {
        TpnSchema one = {schema->size, member, 1};
        if (tpn_record_equal(&one, before, after) || tpn_record_equal(&one, record, after) ||
            member->items == &tpn_calendar_schema)
            continue;
        if (member->type != TPN_MEMBER_LIST) {
            tpn_record_assign(&one, record, after);
            continue;
        }
        GArray **list = &TPN_MEMBER_OF(GArray *, record, member);
        merge_list(member->items, list, TPN_MEMBER_OF(GArray *, before, member),
                   TPN_MEMBER_OF(GArray *, after, member));
        if (member->items == &tpn_note_schema)
            drop_repeated_notes(list);
    }
}

static gboolean is_calendar_used(const TpnNet *net, const char *id)
{
    for (guint n = 0; n < net->places->len + net->transitions->len; n++)
        if (g_strcmp0(tpn_net_node(net, n)->calendar, id) == 0)
            return TRUE;
    return FALSE;
}

/* Once the nodes are settled, as none may lose its calendar. */
static void merge_calendars(const Merge *self)
{
    TpnNet *net = self->net;
    TPN_EACH_IN (TpnCalendar, after, self->after->calendars) {
        const TpnCalendar *before = tpn_net_find_calendar(self->before, after->id);
        TpnCalendar *own = tpn_net_find_calendar(net, after->id);
        if (own != NULL)
            merge_record(&tpn_calendar_schema, own, before, after);
        else if (before == NULL || is_calendar_used(net, after->id))
            tpn_list_add_copy(&tpn_calendar_schema, &net->calendars, after);
    }
    for (guint c = tpn_list_length(net->calendars); net->calendars != NULL && c-- > 0;) {
        const char *id = g_array_index(net->calendars, TpnCalendar, c).id;
        if (tpn_net_find_calendar(self->before, id) != NULL &&
            tpn_net_find_calendar(self->after, id) == NULL && !is_calendar_used(net, id))
            tpn_list_remove(&net->calendars, c);
    }
}

/* The net's index of an element of `after`, which is added if the net lacks it. */
static guint ensure(Merge *self, TpnElementKind kind, guint index)
{
    guint *own = index != TPN_NONE ? &self->new.backward[kind][index] : &index;
    if (index == TPN_NONE || *own != TPN_NONE)
        return *own;
    const char *wanted = tpn_element_id(self->after, kind, index);
    g_autofree char *id = kind != TPN_ENTITIES ? tpn_net_free_node_id(self->net, wanted) : NULL;
    *own = kind == TPN_ENTITIES ? tpn_net_add_entity(self->net, wanted)
           : kind == TPN_PLACES ? tpn_net_add_place(self->net, id)
                                : tpn_net_add_transition(self->net, id, 0, TPN_NONE);
    tpn_record_assign_but_id(tpn_element_schema(kind),
                             tpn_element_at(tpn_net_elements(self->net, kind), *own),
                             tpn_element_at(tpn_net_elements(self->after, kind), index));
    return *own;
}

static void merge_arc(Merge *self, guint index)
{
    TpnArc arc = *tpn_net_arc(self->after, index);
    arc.transition = self->new.backward[TPN_TRANSITIONS][arc.transition];
    if (arc.transition == TPN_NONE)
        return;
    /* A new step would not work without its place, so one that was removed by hand comes back. */
    arc.place = ensure(self, TPN_PLACES, arc.place);
    tpn_list_add_copy(&tpn_arc_schema, &self->net->arcs, &arc);
}

/* An order's step happens once, so a new record takes the place of a pin or record made by hand. */
static void prefer_new_record(const Merge *self, guint own, guint old, guint index)
{
    const TpnTransition *after = tpn_net_transition(self->after, index);
    if (after->fixed == NULL || tpn_net_transition(self->before, old)->fixed != NULL ||
        tpn_net_entity_or_unnamed(self->after, after->entity)->weight == 0)
        return;
    GArray **fixed = &tpn_net_transition(self->net, own)->fixed;
    g_clear_pointer(fixed, g_array_unref);
    *fixed = tpn_list_copy(&tpn_fixed_schema, after->fixed);
}

static void merge_elements(Merge *self, TpnElementKind kind)
{
    const GArray *elements = tpn_net_elements(self->after, kind);
    for (guint i = 0; i < elements->len; i++) {
        guint old = self->built.backward[kind][i];
        guint own = self->new.backward[kind][i];
        if (own != TPN_NONE)
            merge_record(
                tpn_element_schema(kind), tpn_element_at(tpn_net_elements(self->net, kind), own),
                old != TPN_NONE ? tpn_element_at(tpn_net_elements(self->before, kind), old) : NULL,
                tpn_element_at(elements, i));
        else if (old == TPN_NONE && kind == TPN_ARCS)
            merge_arc(self, i);
        else if (old == TPN_NONE)
            own = ensure(self, kind, i);
        if (kind == TPN_TRANSITIONS && own != TPN_NONE && old != TPN_NONE)
            prefer_new_record(self, own, old, i);
        if (kind == TPN_TRANSITIONS && old == TPN_NONE) {
            guint entity = ensure(self, TPN_ENTITIES, tpn_net_transition(self->after, i)->entity);
            tpn_net_transition(self->net, own)->entity = entity;
        }
    }
}

/* What the tables no longer have goes, unless something drawn by hand still depends on it. */
static void remove_gone(const Merge *self, const guint counts[TPN_N_ELEMENT_KINDS])
{
    TpnNet *net = self->net;
    gboolean *gone[TPN_N_ELEMENT_KINDS];
    gboolean any = FALSE;
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++) {
        gone[kind] = g_new0(gboolean, tpn_net_elements(net, kind)->len + 1);
        for (guint i = 0; i < counts[kind]; i++) {
            gone[kind][i] =
                self->old.forward[kind][i] != TPN_NONE && self->new.forward[kind][i] == TPN_NONE;
            any |= gone[kind][i];
        }
    }
    for (guint a = 0; any && a < counts[TPN_ARCS]; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        if (gone[TPN_ARCS][a] || gone[TPN_TRANSITIONS][arc->transition])
            continue;
        /* A place of an order that has gone would never get its token. */
        const TpnPlace *place = tpn_net_place(net, arc->place);
        if (place->tokens > 0 || place->resource != NULL)
            gone[TPN_PLACES][arc->place] = FALSE;
    }
    for (guint t = 0; any && t < counts[TPN_TRANSITIONS]; t++)
        if (!gone[TPN_TRANSITIONS][t] && tpn_net_transition(net, t)->entity != TPN_NONE)
            gone[TPN_ENTITIES][tpn_net_transition(net, t)->entity] = FALSE;
    if (any)
        tpn_net_remove(net, gone[TPN_ENTITIES], gone[TPN_PLACES], gone[TPN_TRANSITIONS],
                       gone[TPN_ARCS]);
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        g_free(gone[kind]);
}

void tpn_hand_edits_keep(TpnNet *net, const TpnNet *before, const TpnNet *after)
{
    Merge self = {net,
                  before,
                  after,
                  tpn_net_match(before, after),
                  tpn_net_match(net, before),
                  tpn_net_match(net, after)};
    guint counts[TPN_N_ELEMENT_KINDS];
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        counts[kind] = tpn_net_elements(net, kind)->len;
    for (TpnElementKind kind = 0; kind < TPN_N_ELEMENT_KINDS; kind++)
        merge_elements(&self, kind);
    remove_gone(&self, counts);
    merge_record(&tpn_settings_schema, net, before, after);
    merge_calendars(&self);
    tpn_net_match_clear(&self.built);
    tpn_net_match_clear(&self.old);
    tpn_net_match_clear(&self.new);
}
