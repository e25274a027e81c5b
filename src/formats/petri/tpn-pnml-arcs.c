/* The arcs of a PNML file, with their kinds as each tool spells them. */
#include "tpn-pnml-reader.h"

#include <glib/gi18n.h>

static TpnArcKind parse_arc_type(TpnPnmlReader *reader, const TpnXmlNode *arc, const char *type)
{
    if (g_str_equal(type, "inhibitor"))
        return TPN_ARC_INHIBITOR;
    if (g_str_equal(type, "test") || g_str_equal(type, "read"))
        return TPN_ARC_READ;
    if (!g_str_equal(type, "normal"))
        tpn_pnml_fail(reader, arc, TPN_ERROR_INVALID,
                      _("only ordinary, read and inhibitor arcs can be scheduled; remove this %s "
                        "arc from “%s” to “%s”"),
                      type, tpn_xml_attribute(arc, "source"), tpn_xml_attribute(arc, "target"));
    return TPN_ARC_ORDINARY;
}

/* `fallback` if the arc states no type. */
static TpnArcKind read_kind(TpnPnmlReader *reader, const TpnXmlNode *arc, TpnArcKind fallback)
{
    const char *const spellings[] = {
        tpn_xml_attribute(arc, "type"), tpn_xml_attribute(tpn_xml_find(arc, "type"), "value"),
        tpn_xml_text(arc, "type/text"), tpn_xml_text(arc, "arctype/text"),
        tpn_xml_text(arc, "type"), tpn_xml_text(arc, "arctype"),
        /* SNAKES wraps the inscription in its kind. */
        tpn_xml_find(arc, "inscription/inhibitor") != NULL ? "inhibitor" : NULL,
        tpn_xml_find(arc, "inscription/test") != NULL ? "test" : NULL,
        tpn_xml_find(arc, "inscription/flush") != NULL ? "flush" : NULL};
    if (tpn_xml_find(arc, "hlinscription") != NULL)
        tpn_pnml_refuse_colours(reader, arc);
    TpnArcKind kind = TPN_ARC_ORDINARY;
    for (gsize s = 0; s < G_N_ELEMENTS(spellings); s++) {
        g_autofree char *type =
            spellings[s] != NULL ? g_strstrip(g_ascii_strdown(spellings[s], -1)) : NULL;
        if (type != NULL && *type != '\0') {
            TpnArcKind stated = parse_arc_type(reader, arc, type);
            fallback = kind = MAX(kind, stated);
        }
    }
    return fallback;
}

/* As Tokenplan means it; 0 for an arc without any effect. */
static gint64 read_weight(TpnPnmlReader *reader, const TpnXmlNode *arc, TpnArcKind kind)
{
    gint64 weight = tpn_pnml_count(reader, arc, "inscription", 1);
    /* ProM and pm4py, which write <arctype>, ask for an empty place whatever the weight. */
    if (kind != TPN_ARC_INHIBITOR || weight == 1 ||
        (weight > 1 && tpn_xml_find(arc, "arctype") == NULL))
        return weight;
    tpn_source_warn(reader->source, arc->line,
                    _("this inhibitor arc is read as needing an empty place; its weight of %" PRId64
                      " is dropped"),
                    weight);
    return 1;
}

/* PIPE's path includes both ends. */
static GArray *read_bends(const TpnXmlNode *element, gboolean is_reversed)
{
    g_autoptr(GArray) bends = g_array_new(FALSE, FALSE, sizeof(TpnPoint));
    const TpnXmlNode *path = tpn_xml_find(element, "arcpath");
    TpnPoint point;
    for (const TpnXmlNode *at = path != NULL ? tpn_xml_next_alike(path)
                                             : tpn_xml_find(element, "graphics/position");
         at != NULL; at = tpn_xml_next_alike(at))
        if ((path == NULL || tpn_xml_next_alike(at) != NULL) && tpn_pnml_read_point(at, &point))
            g_array_append_val(bends, point);
    TpnPoint *points = (TpnPoint *)bends->data;
    for (guint b = 0; is_reversed && b < bends->len / 2; b++) {
        point = points[b];
        points[b] = points[bends->len - 1 - b];
        points[bends->len - 1 - b] = point;
    }
    return bends->len > 0 ? g_steal_pointer(&bends) : NULL;
}

static gboolean is_same_arc(const TpnPnmlReader *self, const TpnArc *exported, guint place,
                            guint transition)
{
    return self->embedded != NULL && exported != NULL &&
           tpn_pnml_find_exported(self->embedded->places, self->places->pdata[place]) ==
               tpn_net_place(self->embedded, exported->place) &&
           tpn_pnml_find_exported(self->embedded->transitions,
                                  self->transitions->pdata[transition]) ==
               tpn_net_transition(self->embedded, exported->transition);
}

void tpn_pnml_add_arc(TpnPnmlReader *self, const TpnXmlNode *element)
{
    const TpnXmlNode *from = tpn_pnml_resolve(self, element, "source");
    const TpnXmlNode *to = tpn_pnml_resolve(self, element, "target");
    if (from == NULL || to == NULL)
        return;
    if (from->name == to->name)
        tpn_pnml_fail(self, element, TPN_ERROR_INVALID, _("it joins two nodes of the same kind"));
    if (self->error != NULL)
        return;
    gboolean takes = tpn_xml_is(from, "place");
    guint place = tpn_pnml_index_of(self, takes ? from : to);
    guint transition = tpn_pnml_index_of(self, takes ? to : from);
    const TpnArc *exported =
        tpn_pnml_find_exported(self->embedded != NULL ? self->embedded->arcs : NULL, element);
    /* A tool that knows only ordinary arcs may have dropped the type. */
    TpnArcKind kind =
        read_kind(self, element,
                  takes && is_same_arc(self, exported, place, transition) ? exported->kind
                                                                          : TPN_ARC_ORDINARY);
    gint64 weight = read_weight(self, element, kind);
    if (self->error == NULL && weight == 0)
        tpn_source_warn(self->source, element->line, _("an arc of weight 0 is left out"));
    if (self->error != NULL || weight == 0)
        return;
    TpnArc *arc = tpn_net_add_arc(self->net, place, transition, TPN_ARC_TAKES, weight);
    if (exported != NULL)
        tpn_record_assign(&tpn_arc_schema, arc, exported);
    arc->place = place;
    arc->transition = transition;
    /* Yasper writes an inhibitor arc from its transition. */
    arc->direction = takes || kind != TPN_ARC_ORDINARY ? TPN_ARC_TAKES : TPN_ARC_GIVES;
    arc->kind = kind;
    arc->weight = weight;
    g_clear_pointer(&arc->bends, g_array_unref);
    arc->bends = read_bends(element, !takes && kind != TPN_ARC_ORDINARY);
}
