#include "tpn-source-text.h"

#include <glib/gi18n.h>

#define BLOCK_SIZE 128
#define EXCERPT_CHARACTERS 40
#define MAX_WARNINGS 200

G_GNUC_PRINTF(3, 0)
static char *locate(const TpnSource *source, guint line, const char *format, va_list arguments)
{
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    return line > 0 ? g_strdup_printf("%s:%u: %s", source->name, line, cause)
                    : g_strdup_printf("%s: %s", source->name, cause);
}

gboolean tpn_source_fail(const TpnSource *source, GError **error, TpnError code, guint line,
                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = locate(source, line, format, arguments);
    va_end(arguments);
    g_set_error_literal(error, TPN_ERROR, (int)code, message);
    return FALSE;
}

void tpn_source_warn(TpnSource *source, guint line, const char *format, ...)
{
    if (source->warnings->len == MAX_WARNINGS)
        g_ptr_array_add(source->warnings,
                        g_strdup_printf(_("%s: further warnings are left out"), source->name));
    if (source->warnings->len > MAX_WARNINGS)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(source->warnings, locate(source, line, format, arguments));
    va_end(arguments);
}

guint tpn_source_line_at(const TpnSource *source, const char *position)
{
    guint line = 1;
    const char *at = source->text;
    /* The compiler vectorises a loop of fixed length, and each warning counts a long file anew. */
    for (; position - at >= BLOCK_SIZE; at += BLOCK_SIZE) {
        guint8 in_block = 0;
        for (int i = 0; i < BLOCK_SIZE; i++)
            in_block += at[i] == '\n';
        line += in_block;
    }
    for (; at < position; at++)
        line += *at == '\n';
    return line;
}

char *tpn_source_excerpt(const char *begin, const char *end)
{
    const char *cut = begin;
    for (int count = 0; cut < end && *cut != '\n' && count < EXCERPT_CHARACTERS; count++)
        cut = g_utf8_next_char(cut);
    return g_strdup_printf("%.*s%s", (int)(cut - begin), begin, cut < end ? "…" : "");
}
