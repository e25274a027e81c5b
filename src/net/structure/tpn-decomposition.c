#include "tpn-decomposition.h"

#include <glib/gi18n.h>

static void clear_subnet(gpointer data)
{
    TpnSubnet *subnet = data;
    g_array_unref(subnet->transitions);
    g_array_unref(subnet->places);
    g_array_unref(subnet->duplicates);
}

static void add_subnet(TpnDecomposition *self, guint entity)
{
    TpnSubnet subnet = {
        .entity = entity,
        .transitions = g_array_new(FALSE, FALSE, sizeof(guint)),
        .places = g_array_new(FALSE, FALSE, sizeof(guint)),
        .duplicates = g_array_new(FALSE, FALSE, sizeof(TpnDuplicate)),
    };
    g_array_append_val(self->subnets, subnet);
}

/* Equation 14. */
static void split_transitions(TpnDecomposition *self, const TpnNet *net)
{
    for (guint e = 0; e < net->entities->len; e++)
        add_subnet(self, e);
    for (guint t = 0; t < net->transitions->len; t++) {
        guint subnet = tpn_subnet_of_transition(net, t);
        if (subnet == self->subnets->len)
            add_subnet(self, TPN_NONE);
        g_array_append_val(tpn_decomposition_subnet(self, subnet)->transitions, t);
    }
}

/* Equation 15. */
static void split_places(TpnDecomposition *self, const TpnNet *net, const TpnIncidence *incidence)
{
    for (guint p = 0; p < net->places->len; p++) {
        guint owner = TPN_NONE;
        guint maker = TPN_NONE;
        TpnLinks links = tpn_incidence_of_place(incidence, p);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint subnet = tpn_subnet_of_transition(net, link->transition);
            owner = owner == TPN_NONE || owner == subnet ? subnet : TPN_SHARED;
            if (link->gives > link->takes)
                maker = maker == TPN_NONE || maker == subnet ? subnet : TPN_SHARED;
        }
        self->place_owners[p] = owner;
        self->place_makers[p] = maker;
        if (owner == TPN_SHARED) {
            g_array_append_val(self->resources, p);
        } else if (owner != TPN_NONE) {
            g_array_append_val(tpn_decomposition_subnet(self, owner)->places, p);
            self->place_users[p] = 1;
        }
    }
}

static void duplicate_resources(TpnDecomposition *self, const TpnNet *net,
                                const TpnIncidence *incidence)
{
    for (guint r = 0; r < self->resources->len; r++) {
        TpnDuplicate duplicate = {.place = g_array_index(self->resources, guint, r)};
        TpnLinks links = tpn_incidence_of_place(incidence, duplicate.place);
        for (const TpnLink *link = links.begin; link < links.end; link++) {
            guint subnet = tpn_subnet_of_transition(net, link->transition);
            GArray *duplicates = tpn_decomposition_subnet(self, subnet)->duplicates;
            if (duplicates->len == 0 ||
                g_array_index(duplicates, TpnDuplicate, duplicates->len - 1).place !=
                    duplicate.place)
                g_array_append_val(duplicates, duplicate);
        }
    }
    for (guint s = 0; s < self->subnets->len; s++) {
        GArray *duplicates = tpn_decomposition_subnet(self, s)->duplicates;
        for (guint d = 0; d < duplicates->len; d++) {
            TpnDuplicate *duplicate = &g_array_index(duplicates, TpnDuplicate, d);
            duplicate->ordinal = self->place_users[duplicate->place]++;
        }
    }
}

TpnDecomposition *tpn_decomposition_new(const TpnNet *net, const TpnIncidence *incidence)
{
    TpnDecomposition *self = g_new0(TpnDecomposition, 1);
    self->subnets = g_array_new(FALSE, FALSE, sizeof(TpnSubnet));
    g_array_set_clear_func(self->subnets, clear_subnet);
    self->resources = g_array_new(FALSE, FALSE, sizeof(guint));
    self->place_owners = g_new0(guint, net->places->len + 1);
    self->place_makers = g_new0(guint, net->places->len + 1);
    self->place_users = g_new0(guint, net->places->len + 1);
    split_transitions(self, net);
    split_places(self, net, incidence);
    duplicate_resources(self, net, incidence);
    return self;
}

void tpn_decomposition_free(TpnDecomposition *decomposition)
{
    g_array_unref(decomposition->subnets);
    g_array_unref(decomposition->resources);
    g_free(decomposition->place_owners);
    g_free(decomposition->place_makers);
    g_free(decomposition->place_users);
    g_free(decomposition);
}

char *tpn_decomposition_obstacle(const TpnDecomposition *decomposition, const TpnNet *net)
{
    for (guint r = 0; r < decomposition->resources->len; r++) {
        const TpnPlace *place =
            tpn_net_place(net, g_array_index(decomposition->resources, guint, r));
        if (place->target != TPN_UNSET)
            return g_strdup_printf(
                _("The net does not decompose: the place “%s” has a target, but several entities "
                  "share it. Move the target to places of one entity each, or give all the "
                  "transitions that touch it to one entity."),
                place->node.id);
    }
    return NULL;
}

char *tpn_duplicate_label(const TpnDuplicate *duplicate, const TpnNet *net)
{
    static const char *const primes[] = {"′", "″", "‴"};
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    GString *label = g_string_new(tpn_node_label(&tpn_net_place(net, duplicate->place)->node));
    if (duplicate->ordinal < G_N_ELEMENTS(primes)) {
        g_string_append(label, primes[duplicate->ordinal]);
        return g_string_free(label, FALSE);
    }
    g_autofree char *digits = g_strdup_printf("%u", duplicate->ordinal + 1);
    g_string_append(label, "⁽");
    for (const char *digit = digits; *digit != '\0'; digit++)
        g_string_append(label, raised[*digit - '0']);
    g_string_append(label, "⁾");
    return g_string_free(label, FALSE);
}
