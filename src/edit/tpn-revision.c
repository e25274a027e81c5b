#include "tpn-revision.h"

/* One round of SplitMix64, in which every bit of the number affects every bit of the hash. */
static guint64 mix(guint64 hash, gint64 number)
{
    hash = (hash ^ (guint64)number) + 0x9e3779b97f4a7c15U;
    hash = (hash ^ (hash >> 30)) * 0xbf58476d1ce4e5b9U;
    hash = (hash ^ (hash >> 27)) * 0x94d049bb133111ebU;
    return hash ^ (hash >> 31);
}

static guint64 mix_text(guint64 hash, const char *text)
{
    for (const char *c = text; *c != '\0'; c++)
        hash = mix(hash, *c);
    return mix(hash, 0);
}

guint64 tpn_net_revision(const TpnNet *net)
{
    guint64 hash = mix(mix(mix(0, net->objective), net->horizon), net->entities->len);
    for (guint e = 0; e < net->entities->len; e++) {
        const TpnEntity *entity = tpn_net_entity(net, e);
        hash = mix(mix(mix(hash, entity->release), entity->due), entity->weight);
    }
    hash = mix(hash, net->places->len);
    for (guint p = 0; p < net->places->len; p++)
        hash = mix(mix(hash, tpn_net_place(net, p)->tokens), tpn_net_place(net, p)->target);
    for (guint t = 0; t < net->transitions->len; t++) {
        const TpnTransition *transition = tpn_net_transition(net, t);
        hash =
            mix_text(mix(mix(hash, transition->duration), transition->entity), transition->node.id);
    }
    for (guint a = 0; a < net->arcs->len; a++) {
        const TpnArc *arc = tpn_net_arc(net, a);
        hash += mix(mix(mix(mix(0, arc->place), arc->transition), arc->direction), arc->weight);
    }
    return MAX(hash, 1);
}
