/* An order is a chain of places with one between each two steps. Every way to do a step leads from
 * one to the next: as one transition, or as a setup and a run if the setup needs someone. A wait
 * follows as a transition that holds nothing. */
#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

typedef struct {
    TpnPlantBuilder *builder;
    TpnOrder *order;
    const TpnStep *step;
    TpnStepRecord *record; /* if the step has begun */
    gboolean is_first;
    gboolean is_last;
    guint before;
    guint after;
} Link;

gint64 tpn_operation_steps(const TpnPlantBuilder *self, const TpnOrder *order,
                           const TpnPlantOperation *operation)
{
    return tpn_length_in_steps(
        self,
        tpn_capped_add(operation->setup, tpn_multiply_by_amount(operation->run, order->quantity)));
}

static guint add_transition(const Link *link, gint64 duration, const char *middle, const char *end)
{
    return tpn_build_transition(link->builder, link->order->entity, duration, link->order->name,
                                ".", link->step->name, ".", middle, end, NULL);
}

static guint add_place(const Link *link, const char *middle, const char *end)
{
    return tpn_build_place(link->builder, link->order->name, ".", link->step->name, ".", middle,
                           end, NULL);
}

/* `part` is such as "setup", or NULL for the operation itself. */
static void describe(const Link *link, const TpnPlantOperation *operation, guint index,
                     const char *part)
{
    TpnTransition *transition = tpn_net_transition(link->builder->net, index);
    TpnRowReader row = tpn_row_at(link->builder, TPN_ROUTINGS, operation->row);
    const char *given = tpn_row_text(&row, TPN_ROUTINGS_OPERATION);
    g_autofree char *name =
        *given != '\0' ? g_strdup(given) : g_strdup_printf(_("Step %s"), link->step->name);
    transition->node.name =
        part != NULL ? g_strconcat(name, " (", part, ")", NULL) : g_steal_pointer(&name);
    tpn_notes_add(&transition->notes, "family", operation->family);
    tpn_row_add_notes(&row, &transition->notes);
}

static void enter(const Link *link, const TpnPlantOperation *operation)
{
    tpn_build_arc(link->builder, link->before, TPN_ARC_TAKES, 1);
    for (guint l = 0; link->is_first && l < link->order->takes->len; l++)
        tpn_net_add_arc(link->builder->net, g_array_index(link->order->takes, guint, l),
                        link->builder->net->transitions->len - 1, TPN_ARC_TAKES, 1);
    if (operation->material != NULL && link->record == NULL)
        tpn_build_arc(link->builder, operation->material->place, TPN_ARC_TAKES,
                      tpn_material_tokens(link->order, operation));
}

static void leave(const Link *link, guint place)
{
    tpn_build_arc(link->builder, place, TPN_ARC_GIVES, 1);
    for (guint l = 0; link->is_last && place == link->after && l < link->order->gives->len; l++)
        tpn_net_add_arc(link->builder->net, g_array_index(link->order->gives, guint, l),
                        link->builder->net->transitions->len - 1, TPN_ARC_GIVES, 1);
}

static guint add_work(const Link *link, const TpnPlantOperation *operation, gint64 duration,
                      const char *id, const char *suffix, const char *part)
{
    guint index = add_transition(link, duration, id, suffix);
    tpn_net_transition(link->builder->net, index)->pauses = operation->pauses && duration > 0;
    describe(link, operation, index, part);
    return index;
}

/* Someone who is held for the whole operation, and of whom there is no other, sets it up too. */
static GArray *extra_holds(const GArray *way, const GArray *setup_way)
{
    GArray *extra = g_array_new(FALSE, FALSE, sizeof(TpnHold));
    TPN_EACH_IN (TpnHold, hold, setup_way) {
        const TpnPlantResource *resource = hold->resource;
        if (resource->count == 0 ||
            tpn_way_count_units(way, resource) + tpn_way_count_units(extra, resource) <
                resource->count)
            g_array_append_val(extra, *hold);
    }
    return extra;
}

/* Leads to `set_up`, or if the run takes no time, past it to `done`. */
static guint add_setup(const Link *link, const TpnPlantOperation *operation, const GArray *way,
                       const GArray *setup_way, guint set_up, guint done)
{
    TpnPlantBuilder *self = link->builder;
    g_autofree char *id = tpn_way_id(way);
    g_autofree char *setter = tpn_way_id(setup_way);
    g_autofree char *suffix = g_strconcat(".setup.", setter, NULL);
    guint index = add_work(link, operation, tpn_length_in_steps(self, operation->setup), id, suffix,
                           set_up != TPN_NONE ? _("setup") : NULL);
    g_autoptr(GArray) extra = extra_holds(way, setup_way);
    enter(link, operation);
    tpn_build_holds(self, way, TPN_ARC_TAKES);
    tpn_build_holds(self, extra, TPN_ARC_TAKES);
    leave(link, set_up != TPN_NONE ? set_up : done);
    tpn_build_holds(self, set_up != TPN_NONE ? NULL : way, TPN_ARC_GIVES);
    tpn_build_holds(self, extra, TPN_ARC_GIVES);
    return index;
}

static void add_way(const Link *link, const TpnPlantOperation *operation, const GArray *way,
                    guint done)
{
    TpnPlantBuilder *self = link->builder;
    g_autofree char *id = tpn_way_id(way);
    gint64 run = tpn_operation_steps(self, link->order, operation);
    guint set_up = TPN_NONE;
    TpnStepRecord unused;
    TpnStepRecord *record = link->record != NULL ? link->record : &unused;
    if (operation->setup_ways != NULL) {
        run -= tpn_length_in_steps(self, operation->setup);
        set_up = run > 0 ? add_place(link, id, ".set") : TPN_NONE;
        for (guint w = 0; w < (link->record != NULL ? 1 : operation->setup_ways->len); w++) {
            const GArray *setters =
                link->record != NULL ? record->setup_way : operation->setup_ways->pdata[w];
            *(run > 0 ? &record->setup_transition : &record->transition) =
                add_setup(link, operation, way, setters, set_up, done);
        }
        if (run == 0)
            return;
    }
    record->transition = add_work(link, operation, run, id, "", NULL);
    if (set_up != TPN_NONE) {
        tpn_build_arc(self, set_up, TPN_ARC_TAKES, 1);
    } else {
        enter(link, operation);
        tpn_build_holds(self, way, TPN_ARC_TAKES);
    }
    leave(link, done);
    tpn_build_holds(self, way, TPN_ARC_GIVES);
}

/* The place that the operation's work leads to. Alternatives with the same wait share it. */
static guint add_wait(const Link *link, const TpnPlantOperation *operation, GHashTable **waits)
{
    gint64 wait = tpn_length_in_steps(link->builder, operation->wait);
    if (wait == 0)
        return link->after;
    if (*waits == NULL)
        *waits = g_hash_table_new(NULL, NULL);
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(*waits, GINT_TO_POINTER(wait))) - 1;
    if (place != TPN_NONE)
        return place;
    gboolean all_alike = TRUE;
    TPN_EACH_POINTER (TpnPlantOperation, other, link->step->operations)
        all_alike &= other->wait == operation->wait;
    g_autofree char *suffix = all_alike ? g_strdup("") : g_strdup_printf(".%" PRId64, wait);
    place = add_place(link, "waiting", suffix);
    g_hash_table_insert(*waits, GINT_TO_POINTER(wait), GUINT_TO_POINTER(place + 1));
    guint index = add_transition(link, wait, "wait", suffix);
    describe(link, operation, index, _("wait"));
    tpn_build_arc(link->builder, place, TPN_ARC_TAKES, 1);
    leave(link, link->after);
    if (link->record != NULL)
        link->record->wait_transition = index;
    return place;
}

static void add_step(const Link *link)
{
    g_autoptr(GHashTable) waits = NULL;
    if (link->record != NULL) {
        const TpnPlantOperation *operation = link->record->operation;
        add_way(link, operation, link->record->way, add_wait(link, operation, &waits));
        return;
    }
    TPN_EACH_POINTER (TpnPlantOperation, operation, link->step->operations) {
        gint64 setups = operation->setup_ways != NULL ? operation->setup_ways->len : 0;
        gint64 links = (link->is_first ? link->order->takes->len : 0) +
                       (link->is_last ? link->order->gives->len : 0);
        if (!tpn_build_has_room(link->builder,
                                operation->ways->len * (setups + 1) * (1 + links / 8) + 1))
            return;
        guint done = add_wait(link, operation, &waits);
        TPN_EACH_POINTER (GArray, way, operation->ways)
            add_way(link, operation, way, done);
    }
}

void tpn_order_build_chain(TpnPlantBuilder *self, TpnOrder *order)
{
    const GPtrArray *steps = order->routing->steps;
    Link link = {self, order, .after = tpn_build_place(self, order->name, ".start", NULL)};
    tpn_net_place(self->net, link.after)->tokens = 1;
    for (guint s = 0; s < steps->len && tpn_build_has_room(self, 3); s++) {
        link.step = steps->pdata[s];
        link.record = tpn_order_has_begun(order, s) ? &order->records[s] : NULL;
        link.is_first = s == 0;
        link.is_last = s + 1 == steps->len;
        link.before = link.after;
        link.after = add_place(&link, "done", "");
        add_step(&link);
    }
    tpn_net_place(self->net, link.after)->target = 1;
}
