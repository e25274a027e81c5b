#include "tpn-firing-rule.h"

#include "tpn-error.h"
#include "tpn-hash.h"

#include <glib/gi18n.h>

typedef struct {
    gint64 duration;
    gboolean pauses;
    const TpnHours *own;
    const TpnHours *joint;
} Work;

struct TpnFiringRule {
    gint64 now;
    Work *work;              /* by transition */
    const TpnHours **places; /* NULL if no node has hours */
    GPtrArray *all_hours;
    guint too_intricate; /* a transition, or TPN_NONE */
};

typedef struct {
    const TpnHours *first;
    const TpnHours *second;
} Pair;

static guint hash_node_hours(gconstpointer data)
{
    const TpnNode *node = data;
    guint64 hash = tpn_hash_text(0, node->calendar);
    TPN_EACH_IN (TpnException, exception, node->exceptions)
        hash = tpn_record_hash_meaning(&tpn_exception_schema, exception, hash);
    return (guint)hash;
}

static gboolean equal_node_hours(gconstpointer first, gconstpointer second)
{
    const TpnNode *a = first;
    const TpnNode *b = second;
    return g_strcmp0(a->calendar, b->calendar) == 0 &&
           tpn_list_equal(&tpn_exception_schema, a->exceptions, b->exceptions);
}

static const TpnHours *own_hours(TpnFiringRule *self, GHashTable *known, const TpnNet *net,
                                 const TpnNode *node)
{
    if (!tpn_node_has_hours(node))
        return NULL;
    TpnHours *hours = g_hash_table_lookup(known, node);
    if (hours == NULL) {
        hours = tpn_hours_new(net, node);
        g_ptr_array_add(self->all_hours, hours);
        g_hash_table_insert(known, (gpointer)node, hours);
    }
    return hours;
}

static guint hash_pair(gconstpointer data)
{
    const Pair *pair = data;
    return (guint)tpn_hash_number(tpn_mix_bits((gsize)pair->first), (gint64)(gsize)pair->second);
}

static gboolean equal_pairs(gconstpointer first, gconstpointer second)
{
    const Pair *a = first;
    const Pair *b = second;
    return a->first == b->first && a->second == b->second;
}

static void add_known(GHashTable *known, Pair pair, const TpnHours *joint)
{
    g_hash_table_insert(known, g_memdup2(&pair, sizeof pair), (gpointer)joint);
}

static void join_hours(TpnFiringRule *self, GHashTable *known, guint t, const TpnHours *hours)
{
    Pair pair = {self->work[t].joint, hours};
    if (pair.first == NULL || pair.first == hours) {
        self->work[t].joint = hours;
        return;
    }
    gpointer joint = NULL;
    if (!g_hash_table_lookup_extended(known, &pair, NULL, &joint)) {
        joint = tpn_hours_intersect(pair.first, pair.second);
        add_known(known, pair, joint);
        if (joint != NULL) {
            g_ptr_array_add(self->all_hours, joint);
            add_known(known, (Pair){joint, pair.first}, joint);
            add_known(known, (Pair){joint, pair.second}, joint);
        }
    }
    if (joint != NULL)
        self->work[t].joint = joint;
    else
        self->too_intricate = MIN(self->too_intricate, t);
}

TpnFiringRule *tpn_firing_rule_new(const TpnNet *net)
{
    TpnFiringRule *self = g_new0(TpnFiringRule, 1);
    self->now = net->now;
    self->work = g_new0(Work, net->transitions->len + 1);
    self->all_hours = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_hours_free);
    self->too_intricate = TPN_NONE;

    g_autoptr(GHashTable) by_node = g_hash_table_new(hash_node_hours, equal_node_hours);
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        const TpnHours *own = own_hours(self, by_node, net, &transition->node);
        self->work[t] = (Work){transition->duration, transition->pauses, own, own};
    }
    for (guint p = 0; p < net->places->len; p++) {
        const TpnHours *own = own_hours(self, by_node, net, &tpn_net_place(net, p)->node);
        if (own != NULL && self->places == NULL)
            self->places = g_new0(const TpnHours *, net->places->len);
        if (own != NULL)
            self->places[p] = own;
    }
    if (self->places == NULL)
        return self;
    g_autoptr(GHashTable) by_pair = g_hash_table_new_full(hash_pair, equal_pairs, g_free, NULL);
    TPN_EACH_IN (TpnArc, arc, net->arcs)
        if (arc->kind != TPN_ARC_INHIBITOR && self->places[arc->place] != NULL)
            join_hours(self, by_pair, arc->transition, self->places[arc->place]);
    return self;
}

void tpn_firing_rule_free(TpnFiringRule *rule)
{
    g_ptr_array_unref(rule->all_hours);
    g_free(rule->places);
    g_free(rule->work);
    g_free(rule);
}

gboolean tpn_firing_rule_check(const TpnFiringRule *rule, const TpnNet *net, guint *transition,
                               GError **error)
{
    if (transition != NULL)
        *transition = rule->too_intricate;
    if (rule->too_intricate == TPN_NONE)
        return TRUE;
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("the calendars that “%s” depends on repeat together only after more than %d "
                  "shifts; give them the same period"),
                tpn_net_transition(net, rule->too_intricate)->node.id, TPN_MAX_JOINT_SHIFTS);
    return FALSE;
}

const TpnHours *tpn_place_hours(const TpnFiringRule *rule, guint place)
{
    return rule->places != NULL ? rule->places[place] : NULL;
}

const TpnHours *tpn_transition_hours(const TpnFiringRule *rule, guint transition)
{
    return rule->work[transition].own;
}

const TpnHours *tpn_firing_hours(const TpnFiringRule *rule, guint transition)
{
    return rule->work[transition].joint;
}

gint64 tpn_firing_next_start(const TpnFiringRule *rule, guint transition, gint64 from)
{
    const Work *work = &rule->work[transition];
    if (work->joint == NULL || work->duration == 0)
        return from;
    return work->pauses ? tpn_hours_next_open(work->joint, from)
                        : tpn_hours_next_fit(work->joint, from, work->duration);
}

gint64 tpn_firing_end(const TpnFiringRule *rule, guint transition, gint64 start)
{
    const Work *work = &rule->work[transition];
    return tpn_hours_work_until(start >= 0 ? work->joint : NULL, start, work->duration);
}

gint64 tpn_fixed_end(const TpnFiringRule *rule, guint transition, const TpnFixed *fixed)
{
    if (fixed->end != TPN_UNSET)
        return fixed->end;
    if (fixed->left != TPN_UNSET)
        return tpn_hours_work_until(rule->work[transition].joint, rule->now, fixed->left);
    return tpn_firing_end(rule, transition, fixed->start);
}
