/* XML as a light tree, parsed by libxml2 without the network, entities or namespaces. libxml2's own
 * tree takes several times the memory, and knows no limit on depth but its own. */
#pragma once

#include "tpn-source.h"

#define TPN_MAX_ELEMENTS 16000000

/* In a <p> or a <span>, text that follows a child becomes a child of this name. */
#define TPN_XML_TEXT "#text"

/* Told of each element as it opens; the root's depth is 0. It sets the cause, without a position,
 * and returns FALSE if the element is one too many. */
typedef gboolean (*TpnXmlCensus)(const char *name, int depth, gpointer data, GError **error);

typedef struct TpnXmlNode TpnXmlNode;

struct TpnXmlNode {
    const char *name;
    const char *text;        /* its own, before any child; "" if there is none */
    const char **attributes; /* names and values in turn, up to a NULL; or NULL */
    TpnXmlNode *first_child;
    TpnXmlNode *next;
    guint line;
};

typedef struct {
    TpnXmlNode *root;
    GPtrArray *blocks; /* private */
    GStringChunk *strings;
} TpnXml;

/* The text is UTF-8, whatever it declares. Errors are the source's. `census` may be NULL. */
TpnXml *tpn_xml_parse(const TpnSource *source, const char *text, gsize length, TpnXmlCensus census,
                      gpointer data, GError **error);
void tpn_xml_free(TpnXml *xml);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpnXml, tpn_xml_free)

/* These take NULL for the node, and return NULL for what is absent. A path is "name/text". */
const TpnXmlNode *tpn_xml_find(const TpnXmlNode *node, const char *path);
const char *tpn_xml_text(const TpnXmlNode *node, const char *path);
const char *tpn_xml_attribute(const TpnXmlNode *node, const char *name);
/* An attribute, as far as it is a whole number. */
gint64 tpn_xml_number(const TpnXmlNode *node, const char *name, gint64 fallback);
/* The next sibling of the same name. */
const TpnXmlNode *tpn_xml_next_alike(const TpnXmlNode *node);

static inline gboolean tpn_xml_is(const TpnXmlNode *node, const char *name)
{
    return g_str_equal(node->name, name);
}
