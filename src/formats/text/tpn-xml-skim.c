#include "tpn-xml-skim.h"

#include "tpn-bytes.h"
#include "tpn-limits.h"

#include <glib/gi18n.h>
#include <stdbool.h>

static gboolean starts_with(const char *at, const char *end, const char *mark)
{
    return (gsize)(end - at) >= strlen(mark) && memcmp(at, mark, strlen(mark)) == 0;
}

/* This and the next two return `end` if they find nothing. */
static inline const char *find(const char *at, const char *end, char character)
{
    /* It is seldom far, and then a loop is quicker than a call. */
    for (const char *near = at + MIN(end - at, 12); at < near; at++)
        if (*at == character)
            return at;
    const char *found = at < end ? memchr(at, character, end - at) : NULL;
    return found != NULL ? found : end;
}

static const char *find_mark(const char *at, const char *end, const char *mark)
{
    while (at < end && !starts_with(at, end, mark))
        at = find(at + 1, end, *mark);
    return at;
}

static inline const char *read_tag(const char *at, const char *end, TpnXmlTag *tag)
{
    static const bool ends_name[256] = {
        [0 ... ' '] = true, ['>'] = true, ['/'] = true, [':'] = true};
    static const bool is_mark[256] = {['>'] = true, ['"'] = true, ['\''] = true};
    for (at--; at < end && (*at == '<' || *at == ':');) {
        tag->name = ++at;
        while (at < end && !ends_name[(guchar)*at])
            at++;
    }
    tag->length = at - tag->name;
    for (;; at++) {
        while (at < end && !is_mark[(guchar)*at])
            at++;
        if (at == end || *at == '>')
            return at;
        at = find(at + 1, end, *at);
        if (at == end)
            return at;
    }
}

static gboolean check_tag(const TpnXmlTag *tag, gsize n_elements, GError **error)
{
    if (tag->depth >= TPN_MAX_DEPTH)
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    _("the nesting is past the depth limit of %d"), TPN_MAX_DEPTH);
    else if (n_elements > TPN_MAX_ELEMENTS)
        g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                    _("the XML is past the limit of %d elements"), TPN_MAX_ELEMENTS);
    return *error == NULL;
}

/* Without comments and the like, each "<" past a declaration begins a start tag or an end tag. */
static gboolean plainly_has_too_many_elements(const char *text, const char *end)
{
    if ((gsize)(end - text) < strlen("<a/>") * TPN_MAX_ELEMENTS)
        return FALSE;
    const char *at = starts_with(text, end, "<?") ? find_mark(text, end, "?>") : text;
    gsize n_tags = tpn_count_bytes(at, end, '<');
    return n_tags > TPN_MAX_ELEMENTS &&
           n_tags - tpn_count_pairs(at, end, '<', '/') > TPN_MAX_ELEMENTS &&
           tpn_count_pairs(at, end, '<', '!') == 0 && tpn_count_pairs(at, end, '<', '?') == 0;
}

gboolean tpn_xml_skim(const TpnSource *source, const char *text, gsize length, TpnXmlCensus census,
                      gpointer data, GError **error)
{
    const char *end = text + length;
    if (plainly_has_too_many_elements(text, end))
        return tpn_source_fail(source, error, TPN_ERROR_LIMIT, 0,
                               _("the XML is past the limit of %d elements"), TPN_MAX_ELEMENTS);
    g_autoptr(GError) cause = NULL;
    TpnXmlTag tag = {0};
    gsize n_elements = 0;
    tpn_watch_begin_stage(source->watch, 0.05);
    for (const char *at = find(text, end, '<'); end - at > 1 && tag.depth >= 0;
         at = find(at, end, '<')) {
        at++;
        if (*at == '/') {
            tag.depth--;
        } else if (*at == '?') {
            at = find_mark(at, end, "?>");
        } else if (*at == '!') {
            at = starts_with(at, end, "!--")        ? find_mark(at + 3, end, "-->")
                 : starts_with(at, end, "![CDATA[") ? find_mark(at, end, "]]>")
                                                    : at;
        } else {
            at = read_tag(at, end, &tag);
            if (!check_tag(&tag, ++n_elements, &cause) ||
                (census != NULL && !census(&tag, data, &cause)))
                return tpn_source_fail(
                    source, error, TPN_ERROR_LIMIT,
                    tpn_source_line_at(&(TpnSource){.text = (char *)text}, tag.name), "%s",
                    cause->message);
            if (source->watch != NULL && !tpn_watch_step(source->watch, at - text, length, error))
                return FALSE;
            tag.depth += at[-1] != '/';
        }
    }
    return TRUE;
}
