/* A quick look at the tags of XML, so that input past a limit is refused before libxml2 spends
 * seconds on it. It checks no syntax, and stops where the text makes no sense. */
#pragma once

#include "tpn-source.h"

#define TPN_MAX_ELEMENTS 16000000

typedef struct {
    const char *name; /* without its prefix, and not ended by a NUL */
    gsize length;
    int depth; /* 0 for the root */
} TpnXmlTag;

/* Sets the cause, without a position, and returns FALSE if the element is one too many. */
typedef gboolean (*TpnXmlCensus)(const TpnXmlTag *tag, gpointer data, GError **error);

/* Checks the depth and the number of elements. `census` may be NULL. */
gboolean tpn_xml_skim(const TpnSource *source, const char *text, gsize length, TpnXmlCensus census,
                      gpointer data, GError **error);

static inline gboolean tpn_xml_tag_is(const TpnXmlTag *tag, const char *name)
{
    return tag->length == strlen(name) && memcmp(tag->name, name, strlen(name)) == 0;
}
