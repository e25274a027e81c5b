#include "tpn-xml.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

#define BLOCK_SIZE (1 << 16)
#define CHUNK_SIZE (1 << 20)
#define N_KNOWN_NAMES 61

/* How SAX2 lists an attribute. */
enum {
    LOCAL_NAME,
    PREFIX,
    URI,
    VALUE,
    VALUE_END,
    ATTRIBUTE_FIELDS
};

typedef struct {
    const TpnSource *source;
    TpnXml *xml;
    xmlParserCtxt *context;
    GError *error;
    TpnXmlNode *open[TPN_MAX_DEPTH];
    TpnXmlNode **slots[TPN_MAX_DEPTH + 1]; /* by depth: where the next element is linked in */
    int depth;
    guint n_elements;
    TpnXmlCensus census;
    gpointer census_data;
    GString *text;
    char *room;
    gsize room_size;
    struct {
        const xmlChar *theirs;
        const char *ours;
    } known_names[N_KNOWN_NAMES];
} Parser;

static gpointer allocate(Parser *self, gsize size)
{
    if (size > self->room_size) {
        self->room_size = MAX(size, BLOCK_SIZE);
        self->room = g_malloc0(self->room_size);
        g_ptr_array_add(self->xml->blocks, self->room);
    }
    self->room_size -= size;
    self->room += size;
    return self->room - size;
}

/* libxml2 keeps one copy of each name, so its address spares us hashing the text. */
static const char *keep_name(Parser *self, const xmlChar *name)
{
    gsize slot = GPOINTER_TO_SIZE(name) % N_KNOWN_NAMES;
    if (self->known_names[slot].theirs != name) {
        self->known_names[slot].theirs = name;
        self->known_names[slot].ours =
            g_string_chunk_insert_const(self->xml->strings, (const char *)name);
    }
    return self->known_names[slot].ours;
}

static guint current_line(const Parser *self)
{
    return (guint)xmlSAX2GetLineNumber(self->context);
}

static TpnXmlNode *add_node(Parser *self, const char *name)
{
    TpnXmlNode *node = allocate(self, sizeof *node);
    *node = (TpnXmlNode){name, "", .line = current_line(self)};
    *self->slots[self->depth] = node;
    self->slots[self->depth] = &node->next;
    return node;
}

static void keep_text(Parser *self)
{
    TpnXmlNode *node = self->depth > 0 ? self->open[self->depth - 1] : NULL;
    if (node != NULL && node->first_child != NULL) {
        gboolean is_prose =
            self->text->len > 0 && (tpn_xml_is(node, "p") || tpn_xml_is(node, "span"));
        node = is_prose ? add_node(self, TPN_XML_TEXT) : NULL;
        self->n_elements += is_prose;
    }
    if (node != NULL && self->text->len > 0)
        node->text = g_string_chunk_insert(self->xml->strings, self->text->str);
    g_string_truncate(self->text, 0);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes)
{
    Parser *self = data;
    g_autoptr(GError) cause = NULL;
    if (self->depth == TPN_MAX_DEPTH)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_LIMIT, current_line(self),
                        _("the nesting is past the depth limit of %d"), TPN_MAX_DEPTH);
    else if (++self->n_elements > TPN_MAX_ELEMENTS)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_LIMIT, current_line(self),
                        _("the XML is past the limit of %d elements"), TPN_MAX_ELEMENTS);
    else if (self->census != NULL &&
             !self->census((const char *)name, self->depth, self->census_data, &cause))
        tpn_source_fail(self->source, &self->error, TPN_ERROR_LIMIT, current_line(self), "%s",
                        cause->message);
    if (self->error != NULL) {
        xmlStopParser(self->context);
        return;
    }
    keep_text(self);
    GStringChunk *strings = self->xml->strings;
    TpnXmlNode *node = add_node(self, keep_name(self, name));
    const char **pair = node->attributes =
        n_attributes > 0 ? allocate(self, (2 * n_attributes + 1) * sizeof(char *)) : NULL;
    for (int a = 0; a < n_attributes; a++, attributes += ATTRIBUTE_FIELDS) {
        *pair++ = keep_name(self, attributes[LOCAL_NAME]);
        *pair++ = g_string_chunk_insert_len(strings, (const char *)attributes[VALUE],
                                            attributes[VALUE_END] - attributes[VALUE]);
    }
    self->open[self->depth++] = node;
    self->slots[self->depth] = &node->first_child;
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Parser *self = data;
    keep_text(self);
    self->depth--;
}

static void on_text(void *data, const xmlChar *text, int length)
{
    g_string_append_len(((Parser *)data)->text, (const char *)text, length);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libxml2 sets the signature */
static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    Parser *self = data;
    if (self->error == NULL)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, current_line(self),
                        _("the XML declares the entity “%s”; entities are not read"),
                        (const char *)name);
    xmlStopParser(self->context);
}

static void explain_syntax(Parser *self, gboolean is_cut_short)
{
    const xmlError *cause = xmlCtxtGetLastError(self->context);
    g_autofree char *message =
        g_utf8_make_valid(cause != NULL && cause->message != NULL ? cause->message : "", -1);
    guint line = cause != NULL ? (guint)cause->line : 0;
    if (is_cut_short && self->depth > 0)
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, line,
                        _("the file is cut short: it ends inside <%s>"),
                        self->open[self->depth - 1]->name);
    else
        tpn_source_fail(self->source, &self->error, TPN_ERROR_INVALID, line, _("not valid XML: %s"),
                        g_strchomp(message));
}

TpnXml *tpn_xml_parse(const TpnSource *source, const char *text, gsize length, TpnXmlCensus census,
                      gpointer data, GError **error)
{
    g_autoptr(TpnXml) xml = g_new(TpnXml, 1);
    *xml = (TpnXml){NULL, g_ptr_array_new_with_free_func(g_free), g_string_chunk_new(BLOCK_SIZE)};
    g_autoptr(GString) pending = g_string_new(NULL);
    Parser parser = {
        source, xml, .slots = {&xml->root}, .text = pending, .census = census, .census_data = data};
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity};
    xmlInitParser();
    parser.context = xmlCreatePushParserCtxt(&handler, &parser, NULL, 0, NULL);
    /* No entity can be declared, so NOENT only makes &amp; in an attribute arrive as "&". */
    xmlCtxtUseOptions(parser.context, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC |
                                          XML_PARSE_NOERROR | XML_PARSE_NOWARNING);

    tpn_watch_begin_stage(source->watch, 0.35);
    for (gsize at = 0; at < length && parser.context->wellFormed && parser.error == NULL &&
                       tpn_watch_step(source->watch, at, length, &parser.error);
         at += CHUNK_SIZE)
        xmlParseChunk(parser.context, text + at, (int)MIN(CHUNK_SIZE, length - at), FALSE);
    gboolean was_well_formed = parser.context->wellFormed;
    if (was_well_formed && parser.error == NULL)
        xmlParseChunk(parser.context, NULL, 0, TRUE);
    if (parser.error == NULL &&
        (!parser.context->wellFormed || xml->root == NULL || parser.depth > 0))
        explain_syntax(&parser, was_well_formed);
    xmlFreeDoc(parser.context->myDoc);
    xmlFreeParserCtxt(parser.context);
    if (parser.error == NULL)
        return g_steal_pointer(&xml);
    g_propagate_error(error, parser.error);
    return NULL;
}

void tpn_xml_free(TpnXml *xml)
{
    g_ptr_array_unref(xml->blocks);
    g_string_chunk_free(xml->strings);
    g_free(xml);
}

const TpnXmlNode *tpn_xml_find(const TpnXmlNode *node, const char *path)
{
    while (node != NULL && *path != '\0') {
        gsize length = strcspn(path, "/");
        node = node->first_child;
        while (node != NULL &&
               (strncmp(node->name, path, length) != 0 || node->name[length] != '\0'))
            node = node->next;
        path += length + (path[length] == '/');
    }
    return node;
}

const char *tpn_xml_text(const TpnXmlNode *node, const char *path)
{
    node = tpn_xml_find(node, path);
    return node != NULL ? node->text : NULL;
}

const char *tpn_xml_attribute(const TpnXmlNode *node, const char *name)
{
    for (const char **pair = node != NULL ? node->attributes : NULL; pair != NULL && *pair != NULL;
         pair += 2)
        if (g_str_equal(pair[0], name))
            return pair[1];
    return NULL;
}

const TpnXmlNode *tpn_xml_next_alike(const TpnXmlNode *node)
{
    const TpnXmlNode *next = node->next;
    while (next != NULL && next->name != node->name)
        next = next->next;
    return next;
}

gint64 tpn_xml_number(const TpnXmlNode *node, const char *name, gint64 fallback)
{
    const char *text = tpn_xml_attribute(node, name);
    return text != NULL ? g_ascii_strtoll(text, NULL, 10) : fallback;
}
