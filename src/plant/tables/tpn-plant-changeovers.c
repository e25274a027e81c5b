/* A machine with changeovers has a transition for each pair of its families. */
#include "tpn-plant-builder.h"

#include <glib/gi18n.h>

#define ANY "*"

static char *pair_key(const char *from, const char *to)
{
    return g_strconcat(from, "\n", to, NULL);
}

static guint add_family(TpnPlantResource *resource, const char *name)
{
    g_array_append_vals(resource->families,
                        &(TpnFamily){name, .after = TPN_NONE, .ready = TPN_NONE}, 1);
    g_hash_table_insert(resource->by_name, (char *)name, GUINT_TO_POINTER(resource->families->len));
    return resource->families->len - 1;
}

guint tpn_family_work(TpnPlantResource *resource, const char *name)
{
    if (resource->families == NULL)
        return TPN_NONE;
    guint index = GPOINTER_TO_UINT(g_hash_table_lookup(resource->by_name, name)) - 1;
    if (index == TPN_NONE)
        index = add_family(resource, name);
    tpn_family_at(resource, index)->is_worked = TRUE;
    return index;
}

static void add_rule(TpnRowReader *row, TpnPlantResource *resource, TpnChangeoverRule *rule)
{
    if (resource->count == 0) {
        if (rule->rank > 0)
            tpn_row_warn(row, TPN_CHANGEOVERS_RESOURCE, _("Give it a count in Resources."),
                         _("“%s” has no limit, so this changes nothing."), resource->name);
        return;
    }
    if (resource->rules == NULL) {
        resource->rules = g_hash_table_new_full(tpn_name_hash, tpn_name_equal, g_free, NULL);
        resource->families = g_array_new(FALSE, FALSE, sizeof(TpnFamily));
        resource->by_name = g_hash_table_new(tpn_name_hash, tpn_name_equal);
        add_family(resource, resource->first_family);
    }
    const char *from = tpn_row_text(row, TPN_CHANGEOVERS_FROM);
    const char *to = tpn_row_text(row, TPN_CHANGEOVERS_TO);
    g_autofree char *key = pair_key(from, to);
    const TpnChangeoverRule *earlier = g_hash_table_lookup(resource->rules, key);
    if (earlier == NULL || earlier->rank < rule->rank)
        g_hash_table_insert(resource->rules, g_steal_pointer(&key), rule);
    else if (earlier->rank == rule->rank && !row->is_faulty &&
             (earlier->time != rule->time ||
              !tpn_name_equal(tpn_row_text(row, TPN_CHANGEOVERS_NEEDS),
                              tpn_plant_cell(row->table, earlier->row, TPN_CHANGEOVERS_NEEDS))))
        tpn_row_fail(row, TPN_CHANGEOVERS_TIME, _("Remove one of the rows."),
                     _("“%s” has two changeovers from “%s” to “%s”."), resource->name, from, to);
}

/* A misspelt family would silently take no time. */
static void check_family(TpnRowReader *row, guint column)
{
    TpnPlantBuilder *self = row->builder;
    const char *name = tpn_row_text(row, column);
    if (!g_str_equal(name, ANY) && !g_hash_table_contains(self->families, name))
        tpn_row_warn(row, column,
                     tpn_suggest_name(self, self->families, name, _("Check Family in Routings.")),
                     _("No operation has the family “%s”."), name);
}

static void read_rule(TpnRowReader *row)
{
    TpnPlantBuilder *self = row->builder;
    const char *name = tpn_row_text(row, TPN_CHANGEOVERS_RESOURCE);
    const char *from = tpn_row_text(row, TPN_CHANGEOVERS_FROM);
    gboolean is_for_all = g_str_equal(name, ANY) || *name == '\0';
    const GPtrArray *choice =
        is_for_all ? self->machines : tpn_row_choice(row, TPN_CHANGEOVERS_RESOURCE, name);
    TpnChangeoverRule *rule = g_new0(TpnChangeoverRule, 1);
    g_ptr_array_add(self->rules, rule);
    rule->rank = is_for_all ? 0 : g_hash_table_contains(self->groups, name) ? 1 : 2;
    rule->row = row->row;
    rule->time = tpn_row_value(row, TPN_CHANGEOVERS_TIME, 0);
    rule->needs = g_ptr_array_new();
    tpn_row_add_needs(row, TPN_CHANGEOVERS_NEEDS, rule->needs);
    if (row->is_faulty)
        return;
    if (!g_str_equal(from, ANY) && tpn_name_equal(from, tpn_row_text(row, TPN_CHANGEOVERS_TO))) {
        if (rule->time > 0)
            tpn_row_warn(row, TPN_CHANGEOVERS_TIME, _("Put this time under Setup in Routings."),
                         "%s", _("A family that follows itself needs no changeover."));
        return;
    }
    check_family(row, TPN_CHANGEOVERS_FROM);
    check_family(row, TPN_CHANGEOVERS_TO);
    TPN_EACH_POINTER (TpnPlantResource, resource, choice)
        add_rule(row, resource, rule);
}

void tpn_changeovers_read(TpnPlantBuilder *self)
{
    TPN_EACH_POINTER (TpnPlantResource, resource, self->resources)
        g_hash_table_add(self->families, (char *)resource->first_family);
    tpn_rows_read(self, TPN_CHANGEOVERS, read_rule);
}

void tpn_changeovers_mark_used(TpnPlantBuilder *self)
{
    TPN_EACH_POINTER (TpnChangeoverRule, rule, self->rules)
        tpn_needs_mark_used(rule->needs, "");
    /* A machine on which no family is worked never changes over. */
    TPN_EACH_POINTER (TpnPlantResource, resource, self->resources)
        if (resource->families != NULL && resource->families->len == 1 &&
            !tpn_family_at(resource, 0)->is_worked)
            g_clear_pointer(&resource->families, g_array_unref);
}

/* NULL if the change takes no time. */
static const TpnChangeoverRule *find_rule(const TpnPlantResource *resource, guint from, guint to)
{
    const char *froms[] = {tpn_family_at(resource, from)->name, ANY};
    const char *tos[] = {tpn_family_at(resource, to)->name, ANY};
    for (guint i = 0; i < 4 && from != to && *froms[0] != '\0'; i++) {
        g_autofree char *key = pair_key(froms[i / 2], tos[i % 2]);
        const TpnChangeoverRule *rule = g_hash_table_lookup(resource->rules, key);
        if (rule != NULL)
            return rule->time > 0 ? rule : NULL;
    }
    return NULL;
}

static guint add_changeover(TpnPlantBuilder *self, guint entity, TpnPlantResource *resource,
                            const TpnFamily *pair[2], gint64 time, const GArray *way)
{
    g_autofree char *with = way != NULL ? tpn_way_id(way) : g_strdup("");
    guint index = tpn_build_transition(self, entity, tpn_length_in_steps(self, time),
                                       resource->name, ".", pair[0]->name, ">", pair[1]->name,
                                       *with != '\0' ? "+" : "", with, NULL);
    TpnTransition *transition = tpn_net_transition(self->net, index);
    transition->node.name = g_strchug(g_strconcat(pair[0]->name, " → ", pair[1]->name, NULL));
    transition->pauses = time > 0;
    transition->parallel = resource->count;
    for (TpnArcDirection direction = TPN_ARC_TAKES; direction <= TPN_ARC_GIVES; direction++) {
        tpn_build_arc(self, direction == TPN_ARC_TAKES ? pair[0]->after : pair[1]->ready, direction,
                      1);
        if (resource->place != TPN_NONE && time > 0)
            tpn_build_arc(self, resource->place, direction, 1);
        tpn_build_holds(self, way, direction);
    }
    return index;
}

static void find_ways(TpnPlantBuilder *self, TpnChangeoverRule *rule)
{
    TpnRowReader row = tpn_row_at(self, TPN_CHANGEOVERS, rule->row);
    rule->ways = tpn_row_ways(&row, TPN_CHANGEOVERS_NEEDS, rule->needs, "");
}

static void build_pair(TpnPlantBuilder *self, guint entity, TpnPlantResource *resource, guint from,
                       guint to)
{
    const TpnFamily *pair[] = {tpn_family_at(resource, from), tpn_family_at(resource, to)};
    const TpnChangeoverRule *rule = find_rule(resource, from, to);
    guint *first = &resource->changeovers[(gsize)from * resource->families->len + to];
    *first = TPN_NONE;
    if (!pair[1]->is_worked)
        return;
    for (guint w = 0; rule != NULL && rule->ways != NULL && w < rule->ways->len; w++)
        /* The machine is held already. */
        if (tpn_way_count_units(rule->ways->pdata[w], resource) == 0 &&
            tpn_build_has_room(self, 1)) {
            guint added =
                add_changeover(self, entity, resource, pair, rule->time, rule->ways->pdata[w]);
            *first = MIN(*first, added);
        }
    if (*first == TPN_NONE)
        *first = add_changeover(self, entity, resource, pair, rule != NULL ? rule->time : 0, NULL);
}

void tpn_changeovers_build(TpnPlantBuilder *self)
{
    TPN_EACH_POINTER (TpnChangeoverRule, rule, self->rules)
        find_ways(self, rule);
    guint entity = TPN_NONE;
    TPN_EACH_POINTER (TpnPlantResource, resource, self->resources) {
        gint64 count = tpn_list_length(resource->families);
        if (count == 0 || !tpn_build_has_room(self, count * count))
            continue;
        if (entity == TPN_NONE)
            entity = tpn_build_helper_entity(self, tpn_plant_table_key(TPN_CHANGEOVERS));
        resource->changeovers = g_new(guint, count * count);
        for (guint from = 0; from < count; from++)
            for (guint to = 0; to < count; to++)
                build_pair(self, entity, resource, from, to);
    }
    if (entity != TPN_NONE)
        tpn_net_entity(self->net, entity)->name = g_strdup(tpn_plant_table_label(TPN_CHANGEOVERS));
}

static gboolean mark_idle_states(const TpnPlantBuilder *self, gboolean *places)
{
    gboolean any = FALSE;
    TPN_EACH_POINTER (TpnPlantResource, resource, self->resources)
        for (guint f = 0; f < tpn_list_length(resource->families); f++) {
            const TpnFamily *family = tpn_family_at(resource, f);
            if (!family->is_worked || family->has_work)
                continue;
            places[family->ready] = any = TRUE;
            places[family->after] = f > 0;
        }
    return any;
}

void tpn_changeovers_prune(TpnPlantBuilder *self)
{
    TpnNet *net = self->net;
    g_autofree gboolean *places = g_new0(gboolean, net->places->len + 1);
    if (!mark_idle_states(self, places))
        return;
    g_autofree gboolean *transitions = g_new0(gboolean, net->transitions->len + 1);
    g_autofree gboolean *entities = g_new0(gboolean, net->entities->len + 1);
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        transitions[arc->transition] |= places[arc->place];
    /* What is then left without an arc or a transition goes too. */
    for (guint p = 0; p < net->places->len; p++)
        places[p] = tpn_net_place(net, p)->target == TPN_UNSET;
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        places[arc->place] &= transitions[arc->transition];
    for (guint e = 0; e < net->entities->len; e++)
        entities[e] = TRUE;
    for (guint t = 0; t < net->transitions->len; t++)
        entities[tpn_net_transition(net, t)->entity] &= transitions[t];
    tpn_net_remove(net, entities, places, transitions, NULL);
}
