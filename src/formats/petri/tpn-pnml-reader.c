#include "tpn-pnml-reader.h"

#include "tpn-net-file.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_REFERENCE_HOPS TPN_MAX_DEPTH

static void clear_reader(TpnPnmlReader *self)
{
    g_clear_error(&self->error);
    g_ptr_array_unref(self->places);
    g_ptr_array_unref(self->transitions);
    g_ptr_array_unref(self->arcs);
    g_hash_table_unref(self->elements);
    g_hash_table_unref(self->indices);
    g_clear_pointer(&self->net, tpn_net_free);
    g_clear_pointer(&self->embedded, tpn_net_free);
    g_free(self->colour);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpnPnmlReader, clear_reader)

/* Whether to go on to the next of `total` elements. */
static gboolean step(TpnPnmlReader *self, gsize done, gsize total)
{
    return self->error == NULL && done < total &&
           tpn_watch_step(self->source->watch, done, total, &self->error);
}

static void enrol(TpnPnmlReader *self, const TpnXmlNode *element, GPtrArray *list)
{
    const char *id = tpn_xml_attribute(element, "id");
    if (id == NULL || *id == '\0')
        tpn_pnml_fail(self, element, TPN_ERROR_INVALID, _("a <%s> has no id"), element->name);
    else if (!g_hash_table_insert(self->elements, (gpointer)id, (gpointer)element))
        tpn_pnml_fail(self, element, TPN_ERROR_INVALID,
                      _("the id is repeated: another place or transition has it already"));
    if (list == NULL)
        return;
    g_hash_table_insert(self->indices, (gpointer)element, GUINT_TO_POINTER(list->len));
    g_ptr_array_add(list, (gpointer)element);
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is limited */
static void collect(TpnPnmlReader *self, const TpnXmlNode *page)
{
    self->n_drawn_pages +=
        tpn_xml_find(page, "place") != NULL || tpn_xml_find(page, "transition") != NULL;
    if (tpn_xml_find(page, "page/net") != NULL)
        tpn_pnml_fail(self, tpn_xml_find(page, "page"), TPN_ERROR_INVALID,
                      _("a subprocess cannot be read; draw its steps in the main net"));
    for (const TpnXmlNode *child = page->first_child; child != NULL && step(self, 0, 1);
         child = child->next) {
        if (tpn_xml_is(child, "page"))
            collect(self, child);
        else if (tpn_xml_is(child, "place") || tpn_xml_is(child, "transition"))
            enrol(self, child, tpn_xml_is(child, "place") ? self->places : self->transitions);
        else if (tpn_xml_is(child, "referencePlace") || tpn_xml_is(child, "referenceTransition"))
            enrol(self, child, NULL);
        else if (tpn_xml_is(child, "arc"))
            g_ptr_array_add(self->arcs, (gpointer)child);
    }
}

static void check_counts(TpnPnmlReader *self, gsize nodes, gsize arcs)
{
    if (nodes == 0 && self->embedded == NULL)
        tpn_pnml_fail(self, self->net_element, TPN_ERROR_INVALID,
                      _("the net has no places or transitions"));
    if (nodes > TPN_MAX_NODES)
        tpn_pnml_fail(self, self->net_element, TPN_ERROR_LIMIT,
                      _("the net has %zu nodes, past the limit of %d"), nodes, TPN_MAX_NODES);
    if (arcs > TPN_MAX_ARCS)
        tpn_pnml_fail(self, self->net_element, TPN_ERROR_LIMIT,
                      _("the net has %zu arcs, past the limit of %d"), arcs, TPN_MAX_ARCS);
}

/* The new net starts as the exported one without its nodes and arcs. */
static void read_embedded(TpnPnmlReader *self)
{
    const TpnXmlNode *tool = tpn_pnml_find_tool(self->net_element, "Tokenplan");
    const char *json = tpn_xml_text(tool, "netFile");
    if (json != NULL && self->error == NULL) {
        g_autofree char *name = g_strconcat(self->source->name, ": <netFile>", NULL);
        self->embedded =
            tpn_net_file_read(&(TpnSource){name, (char *)json, strlen(json), self->source->warnings,
                                           .watch = self->source->watch},
                              &self->error);
    }
    self->net = self->embedded != NULL ? tpn_net_copy_without_graph(self->embedded) : tpn_net_new();
}

gconstpointer tpn_pnml_find_exported(const GArray *exported, const TpnXmlNode *element)
{
    const char *id = tpn_xml_attribute(element, "id");
    guint64 index = 0;
    if (exported == NULL || exported->len == 0 || id == NULL || *id != *element->name ||
        !g_ascii_string_to_unsigned(id + 1, 10, 0, exported->len - 1, &index, NULL))
        return NULL;
    return exported->data + index * g_array_get_element_size((GArray *)exported);
}

/* `exported` is kept as long as the other tool still shows it. */
static char *read_name(const TpnXmlNode *element, const char *exported_name,
                       const char *exported_label)
{
    const char *text = tpn_xml_text(
        element, tpn_xml_find(element, "name/text") != NULL ? "name/text" : "name/value");
    g_autofree char *label = tpn_pnml_label(text != NULL ? text : "");
    g_autofree char *before = tpn_pnml_label(exported_label != NULL ? exported_label : "");
    return *label == '\0' || g_str_equal(label, before) ? g_strdup(exported_name)
                                                        : g_steal_pointer(&label);
}

gboolean tpn_pnml_read_point(const TpnXmlNode *position, TpnPoint *point)
{
    const char *x = tpn_xml_attribute(position, "x");
    const char *y = tpn_xml_attribute(position, "y");
    if (x == NULL || y == NULL || *x == '\0' || *y == '\0')
        return FALSE;
    *point = (TpnPoint){g_ascii_strtod(x, NULL), g_ascii_strtod(y, NULL)};
    return fabs(point->x) <= (double)TPN_MAX_NUMBER && fabs(point->y) <= (double)TPN_MAX_NUMBER;
}

static char *choose_id(const TpnPnmlReader *self, const TpnXmlNode *element,
                       const TpnNode *exported)
{
    return tpn_net_free_node_id(self->net,
                                exported != NULL ? exported->id : tpn_xml_attribute(element, "id"));
}

/* The node starts as the exported one, so it keeps whatever PNML has no words for. */
static void read_node(const TpnXmlNode *element, const TpnSchema *schema, const TpnNode *exported,
                      TpnNode *node)
{
    if (exported != NULL)
        tpn_record_assign_but_id(schema, node, exported);
    g_free(node->name);
    node->name = read_name(element, exported != NULL ? exported->name : NULL,
                           exported != NULL ? tpn_node_label(exported) : node->id);
    TpnPoint position;
    node->placed = tpn_pnml_read_point(tpn_xml_find(element, "graphics/position"), &position);
    node->position = node->placed ? position : (TpnPoint){0};
}

static void add_nodes(TpnPnmlReader *self)
{
    gboolean has_final_markings = tpn_xml_find(self->net_element, "finalmarkings") != NULL;
    tpn_watch_begin_stage(self->source->watch, 0.2);
    for (guint p = 0; step(self, p, self->places->len); p++) {
        const TpnXmlNode *element = self->places->pdata[p];
        const TpnPlace *exported =
            tpn_pnml_find_exported(self->embedded != NULL ? self->embedded->places : NULL, element);
        g_autofree char *id = choose_id(self, element, (const TpnNode *)exported);
        tpn_net_add_place(self->net, id);
        TpnPlace *place = tpn_net_place(self->net, p);
        read_node(element, &tpn_place_schema, (const TpnNode *)exported, &place->node);
        place->tokens = tpn_pnml_count(self, element, "initialMarking", 0);
        if (tpn_xml_find(element, "hlinitialMarking") != NULL)
            tpn_pnml_refuse_colours(self, element);
        if (has_final_markings)
            place->target = TPN_UNSET;
    }
    tpn_watch_begin_stage(self->source->watch, 0.25);
    for (guint t = 0; step(self, t, self->transitions->len); t++) {
        const TpnXmlNode *element = self->transitions->pdata[t];
        const TpnTransition *exported = tpn_pnml_find_exported(
            self->embedded != NULL ? self->embedded->transitions : NULL, element);
        g_autofree char *id = choose_id(self, element, (const TpnNode *)exported);
        tpn_net_add_transition(self->net, id, 1, TPN_NONE);
        read_node(element, &tpn_transition_schema, (const TpnNode *)exported,
                  &tpn_net_transition(self->net, t)->node);
        if (exported == NULL && self->embedded != NULL)
            tpn_source_warn(self->source, element->line,
                            _("the transition “%s” is new since the export, and lasts 1"), id);
    }
}

const TpnXmlNode *tpn_pnml_resolve(TpnPnmlReader *self, const TpnXmlNode *element,
                                   const char *attribute)
{
    const char *id = tpn_xml_attribute(element, attribute);
    const TpnXmlNode *node = NULL;
    for (int hops = 0; id != NULL && hops < MAX_REFERENCE_HOPS; hops++) {
        node = g_hash_table_lookup(self->elements, id);
        if (node == NULL || g_hash_table_contains(self->indices, node))
            break;
        id = tpn_xml_attribute(node, "ref");
    }
    if (node != NULL && g_hash_table_contains(self->indices, node))
        return node;
    /* Translators: an XML attribute, such as "source", and its value */
    tpn_pnml_fail(self, element, TPN_ERROR_INVALID, _("its %s, “%s”, is no place or transition"),
                  attribute, id != NULL ? id : "");
    return NULL;
}

guint tpn_pnml_index_of(const TpnPnmlReader *self, const TpnXmlNode *node)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(self->indices, node));
}

static void read_targets(TpnPnmlReader *self)
{
    const TpnXmlNode *marking = tpn_xml_find(self->net_element, "finalmarkings/marking");
    for (const TpnXmlNode *entry = tpn_xml_find(marking, "place"); entry != NULL;
         entry = tpn_xml_next_alike(entry)) {
        const TpnXmlNode *place = tpn_pnml_resolve(self, entry, "idref");
        if (place != NULL && !tpn_xml_is(place, "place"))
            tpn_pnml_fail(self, place, TPN_ERROR_INVALID,
                          _("a transition cannot be in the final marking"));
        else if (place != NULL)
            tpn_net_place(self->net, tpn_pnml_index_of(self, place))->target =
                tpn_pnml_count(self, entry, "text", 0);
    }
    if (marking != NULL && tpn_xml_next_alike(marking) != NULL)
        tpn_source_warn(self->source, marking->line,
                        _("only the first final marking is the target"));
}

/* Pages lie on top of each other, and some tools put every node on one spot. */
static void drop_useless_positions(TpnPnmlReader *self)
{
    TpnNet *net = self->net;
    guint n_nodes = net->places->len + net->transitions->len;
    g_autoptr(GHashTable) spots = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    gboolean are_piled = self->n_drawn_pages > 1;
    for (guint n = 0; n < n_nodes && !are_piled; n++)
        are_piled =
            tpn_net_node(net, n)->placed &&
            !g_hash_table_add(spots, g_strdup_printf("%.0f %.0f", tpn_net_node(net, n)->position.x,
                                                     tpn_net_node(net, n)->position.y));
    for (guint n = 0; n < n_nodes && are_piled; n++)
        tpn_net_node(net, n)->placed = FALSE;
    for (guint a = 0; a < net->arcs->len && are_piled; a++)
        g_clear_pointer(&tpn_net_arc(net, a)->bends, g_array_unref);
}

static void read_net(TpnPnmlReader *self, const TpnReadOptions *options)
{
    tpn_watch_begin_stage(self->source->watch, 0.1);
    collect(self, self->net_element);
    read_embedded(self);
    check_counts(self, self->places->len + self->transitions->len, self->arcs->len);
    if (self->error != NULL)
        return;
    const char *name = self->embedded != NULL ? self->embedded->name : NULL;
    g_free(self->net->name);
    self->net->name = read_name(self->net_element, name, name);
    add_nodes(self);
    tpn_watch_begin_stage(self->source->watch, 1);
    for (guint a = 0; step(self, a, self->arcs->len); a++)
        tpn_pnml_add_arc(self, self->arcs->pdata[a]);
    if (self->error == NULL)
        read_targets(self);
    if (tpn_xml_next_alike(self->net_element) != NULL)
        tpn_source_warn(self->source, tpn_xml_next_alike(self->net_element)->line,
                        _("only the first net is read"));
    if (self->embedded != NULL || self->error != NULL)
        return;
    tpn_read_options_set_time(options, &self->net->time);
    tpn_pnml_convert(self);
    drop_useless_positions(self);
    check_counts(self, self->net->places->len + self->net->transitions->len, self->net->arcs->len);
}

gboolean tpn_pnml_recognise(const TpnSource *source)
{
    return source->text[strspn(source->text, " \t\n")] == '<';
}

TpnNet *tpn_pnml_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    /* XML allows nothing before its declaration, but editors leave empty lines there. */
    gsize blank = strspn(source->text, " \t\n");
    g_autoptr(TpnXml) xml = tpn_xml_parse(source, source->text + blank, source->length - blank,
                                          tpn_pnml_take_census, &(TpnPnmlCensus){0}, error);
    if (xml == NULL)
        return NULL;
    g_auto(TpnPnmlReader) reader = {source,
                                    NULL,
                                    tpn_xml_find(xml->root, "net"),
                                    g_ptr_array_new(),
                                    g_ptr_array_new(),
                                    g_ptr_array_new(),
                                    g_hash_table_new(g_str_hash, g_str_equal),
                                    g_hash_table_new(NULL, NULL)};
    tpn_pnml_check_dialect(&reader, xml->root);
    if (reader.error == NULL)
        read_net(&reader, options);
    if (reader.error == NULL)
        return g_steal_pointer(&reader.net);
    g_propagate_error(error, g_steal_pointer(&reader.error));
    return NULL;
}
