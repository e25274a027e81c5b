#include "tpn-selecting.h"

TpnSelection *tpn_selection_new(void)
{
    TpnSelection *self = g_new(TpnSelection, 1);
    self->places = g_array_new(FALSE, FALSE, sizeof(guint));
    self->transitions = g_array_new(FALSE, FALSE, sizeof(guint));
    self->joints = g_array_new(FALSE, FALSE, sizeof(TpnJoint));
    return self;
}

TpnSelection *tpn_selection_new_node(const TpnNet *net, guint node)
{
    TpnSelection *self = tpn_selection_new();
    tpn_selection_add_node(self, net, node);
    return self;
}

TpnSelection *tpn_selection_new_all(const TpnNet *net)
{
    TpnSelection *self = tpn_selection_new();
    for (guint node = 0; node < net->places->len + net->transitions->len; node++)
        tpn_selection_add_node(self, net, node);
    return self;
}

TpnSelection *tpn_selection_copy(const TpnSelection *selection)
{
    TpnSelection *self = tpn_selection_new();
    g_array_append_vals(self->places, selection->places->data, selection->places->len);
    g_array_append_vals(self->transitions, selection->transitions->data,
                        selection->transitions->len);
    g_array_append_vals(self->joints, selection->joints->data, selection->joints->len);
    return self;
}

void tpn_selection_free(TpnSelection *selection)
{
    g_array_unref(selection->places);
    g_array_unref(selection->transitions);
    g_array_unref(selection->joints);
    g_free(selection);
}

static gboolean arrays_equal(GArray *a, GArray *b)
{
    gsize size = (gsize)a->len * g_array_get_element_size(a);
    return a->len == b->len && (size == 0 || memcmp(a->data, b->data, size) == 0);
}

gboolean tpn_selection_equal(const TpnSelection *a, const TpnSelection *b)
{
    return arrays_equal(a->places, b->places) && arrays_equal(a->transitions, b->transitions) &&
           arrays_equal(a->joints, b->joints);
}

static guint find_item(GArray *items, gconstpointer item)
{
    for (guint i = 0; i < items->len; i++)
        if (memcmp(tpn_element_at(items, i), item, g_array_get_element_size(items)) == 0)
            return i;
    return TPN_NONE;
}

static void toggle_item(GArray *items, gconstpointer item)
{
    guint found = find_item(items, item);
    if (found != TPN_NONE)
        g_array_remove_index(items, found);
    else
        g_array_append_vals(items, item, 1);
}

/* Also turns the node into an index of its kind. */
static GArray *list_for(const TpnSelection *selection, const TpnNet *net, guint *node)
{
    if (*node < net->places->len)
        return selection->places;
    *node -= net->places->len;
    return selection->transitions;
}

gboolean tpn_selection_has_node(const TpnSelection *selection, const TpnNet *net, guint node)
{
    GArray *list = list_for(selection, net, &node);
    return find_item(list, &node) != TPN_NONE;
}

gboolean tpn_selection_has_joint(const TpnSelection *selection, TpnJoint joint)
{
    return find_item(selection->joints, &joint) != TPN_NONE;
}

void tpn_selection_add_node(TpnSelection *selection, const TpnNet *net, guint node)
{
    GArray *list = list_for(selection, net, &node);
    g_array_append_val(list, node);
}

void tpn_selection_toggle_node(TpnSelection *selection, const TpnNet *net, guint node)
{
    GArray *list = list_for(selection, net, &node);
    toggle_item(list, &node);
}

void tpn_selection_toggle_joint(TpnSelection *selection, TpnJoint joint)
{
    toggle_item(selection->joints, &joint);
}

gboolean *tpn_selection_flag_nodes(const TpnSelection *selection, const TpnNet *net)
{
    gboolean *flags = g_new0(gboolean, net->places->len + net->transitions->len + 1);
    for (guint n = 0; n < tpn_selection_count_nodes(selection); n++)
        flags[tpn_selection_node(selection, net, n)] = TRUE;
    return flags;
}

static guint hash_joint(gconstpointer data)
{
    const TpnJoint *joint = data;
    return joint->place * 1000003U + joint->transition;
}

static gboolean joints_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(TpnJoint)) == 0;
}

GHashTable *tpn_joint_set_new(GArray *joints)
{
    GHashTable *set = g_hash_table_new(hash_joint, joints_equal);
    for (guint j = 0; j < joints->len; j++)
        g_hash_table_add(set, tpn_element_at(joints, j));
    return set;
}

gboolean *tpn_selection_flag_arcs(const TpnSelection *selection, const TpnNet *net)
{
    g_autoptr(GHashTable) selected = tpn_joint_set_new(selection->joints);
    gboolean *flags = g_new0(gboolean, net->arcs->len + 1);
    for (guint a = 0; a < net->arcs->len && selection->joints->len > 0; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        flags[a] = g_hash_table_contains(selected, &(TpnJoint){arc->place, arc->transition});
    }
    return flags;
}

static guint carry_place(guint place, const TpnNet *from, const TpnNet *to)
{
    return tpn_net_find_place(to, tpn_net_place(from, place)->node.id);
}

static guint carry_transition(guint transition, const TpnNet *from, const TpnNet *to)
{
    return tpn_net_find_transition(to, tpn_net_transition(from, transition)->node.id);
}

static void carry_joints(GArray *carried, GArray *joints, const TpnNet *from, const TpnNet *to)
{
    g_autoptr(GArray) wanted = g_array_copy(joints);
    for (guint j = 0; j < wanted->len; j++) {
        TpnJoint *joint = tpn_element_at(wanted, j);
        *joint = (TpnJoint){carry_place(joint->place, from, to),
                            carry_transition(joint->transition, from, to)};
    }
    g_autoptr(GHashTable) lost = tpn_joint_set_new(wanted);
    for (guint a = 0; a < to->arcs->len; a++)
        g_hash_table_remove(lost,
                            &(TpnJoint){tpn_net_arc(to, a)->place, tpn_net_arc(to, a)->transition});
    for (guint j = 0; j < wanted->len; j++)
        if (!g_hash_table_contains(lost, tpn_element_at(wanted, j)))
            g_array_append_vals(carried, tpn_element_at(wanted, j), 1);
}

TpnSelection *tpn_selection_carry(const TpnSelection *selection, const TpnNet *from,
                                  const TpnNet *to)
{
    TpnSelection *self = tpn_selection_new();
    for (guint i = 0; i < selection->places->len; i++) {
        guint place = carry_place(g_array_index(selection->places, guint, i), from, to);
        if (place != TPN_NONE)
            g_array_append_val(self->places, place);
    }
    for (guint i = 0; i < selection->transitions->len; i++) {
        guint t = carry_transition(g_array_index(selection->transitions, guint, i), from, to);
        if (t != TPN_NONE)
            g_array_append_val(self->transitions, t);
    }
    if (selection->joints->len > 0)
        carry_joints(self->joints, selection->joints, from, to);
    return self;
}
