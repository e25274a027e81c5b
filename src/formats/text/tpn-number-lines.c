#include "tpn-number-lines.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>

#define MAX_PROSE_BYTES (1 << 16)
#define SPACE " \t"

TpnNumberLines tpn_number_lines_new(const TpnSource *source)
{
    return (TpnNumberLines){source, source->text, 1, g_array_new(FALSE, FALSE, sizeof(gint64))};
}

void tpn_number_lines_clear(TpnNumberLines *lines)
{
    g_array_unref(lines->numbers);
}

static void skip_to_numbers(TpnNumberLines *self)
{
    const char *at = self->at + strspn(self->at, SPACE);
    while (*at == '#' || *at == '\n' || (self->skips_text && g_ascii_isalpha(*at))) {
        at += strcspn(at, "\n");
        self->line += *at == '\n';
        at += *at == '\n';
        at += strspn(at, SPACE);
    }
    self->at = at;
}

static gboolean read_word(TpnNumberLines *self, const char *end, GError **error)
{
    const char *digits = self->at + (self->takes_negatives && *self->at == '-');
    gboolean is_number =
        digits < end &&
        digits + strspn(digits, self->cuts_decimals ? "0123456789." : "0123456789") == end;
    gint64 number = g_ascii_strtoll(self->at, NULL, 10);
    if (is_number &&
        ((number <= TPN_MAX_NUMBER && number >= -TPN_MAX_NUMBER) || self->keeps_any_size)) {
        g_array_append_val(self->numbers, number);
        return TRUE;
    }
    g_autofree char *word = tpn_source_excerpt(self->at, end);
    if (is_number)
        return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, self->line,
                               _("%s is past the limit of %" PRId64), word, TPN_MAX_NUMBER);
    return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                           _("expected a whole number, 0 or more, not “%s”"), word);
}

gboolean tpn_number_lines_next(TpnNumberLines *lines, GError **error)
{
    g_array_set_size(lines->numbers, 0);
    skip_to_numbers(lines);
    while (strchr("#\n", *lines->at) == NULL) {
        const char *end = lines->at + strcspn(lines->at, "#\n" SPACE);
        if (!read_word(lines, end, error))
            return FALSE;
        if (lines->numbers->len > 2 * TPN_MAX_NODES)
            return tpn_source_fail(lines->source, error, TPN_ERROR_LIMIT, lines->line,
                                   _("the shop’s net would be past the limit of %d nodes"),
                                   TPN_MAX_NODES);
        lines->at = end + strspn(end, SPACE);
    }
    return TRUE;
}

gboolean tpn_number_lines_skip_prose(TpnNumberLines *lines)
{
    const char *begin = lines->at;
    gboolean has_skipped = FALSE;
    for (skip_to_numbers(lines);
         lines->at - begin < MAX_PROSE_BYTES &&
         strchr("#\n", lines->at[strspn(lines->at, "0123456789" SPACE)]) == NULL;
         skip_to_numbers(lines)) {
        lines->at += strcspn(lines->at, "\n");
        has_skipped = TRUE;
    }
    return has_skipped;
}
