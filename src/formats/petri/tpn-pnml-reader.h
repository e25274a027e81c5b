/* Shared by the parts of the PNML reader. The first failure sticks. */
#pragma once

#include "tpn-pnml.h"
#include "tpn-xml.h"

typedef struct {
    TpnSource *source;
    GError *error;
    const TpnXmlNode *net_element;
    /* TpnXmlNode from all pages. The first two are in step with the net's nodes. */
    GPtrArray *places;
    GPtrArray *transitions;
    GPtrArray *arcs;
    GHashTable *elements; /* the TpnXmlNode of each node and reference, by id */
    GHashTable *indices;  /* of a node in the net, by its TpnXmlNode */
    guint n_drawn_pages;
    TpnNet *net;
    TpnNet *embedded; /* what Tokenplan exported, or NULL */
    char *colour;     /* PIPE's name for the one kind of token */
} TpnPnmlReader;

/* Counts the first net's nodes and arcs as tags go by. It starts as zeros. */
typedef struct {
    int page_depth; /* of the innermost open page or net; 0 outside the net */
    gboolean has_seen_net;
    gsize n_nodes;
    gsize n_arcs;
} TpnPnmlCensus;

gboolean tpn_pnml_take_census(const char *name, int depth, gpointer census, GError **error);

G_GNUC_PRINTF(4, 5)
void tpn_pnml_fail(TpnPnmlReader *reader, const TpnXmlNode *element, TpnError code,
                   const char *format, ...);

/* The whole number in a child such as <initialMarking>, however the dialect spells it. */
gint64 tpn_pnml_count(TpnPnmlReader *reader, const TpnXmlNode *element, const char *child,
                      gint64 fallback);

/* Refuses the files whose meaning would be lost: coloured nets, and other tools' own formats. */
void tpn_pnml_check_dialect(TpnPnmlReader *reader, const TpnXmlNode *root);
void tpn_pnml_refuse_colours(TpnPnmlReader *reader, const TpnXmlNode *element);

/* The exported element that an id such as "p12" stands for, or NULL. */
gconstpointer tpn_pnml_find_exported(const GArray *exported, const TpnXmlNode *element);
/* The place or transition that an attribute names, through any references; or NULL. */
const TpnXmlNode *tpn_pnml_resolve(TpnPnmlReader *self, const TpnXmlNode *element,
                                   const char *attribute);
guint tpn_pnml_index_of(const TpnPnmlReader *self, const TpnXmlNode *node);
gboolean tpn_pnml_read_point(const TpnXmlNode *position, TpnPoint *point);

/* Once the nodes stand. Reset arcs and the like are refused. */
void tpn_pnml_add_arc(TpnPnmlReader *self, const TpnXmlNode *element);

/* For another tool's file, once its net stands: durations, capacities, and notices. */
void tpn_pnml_convert(TpnPnmlReader *reader);

/* The element's <toolspecific> child for that tool, or NULL. */
const TpnXmlNode *tpn_pnml_find_tool(const TpnXmlNode *element, const char *name);
