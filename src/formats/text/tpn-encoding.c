#include "tpn-encoding.h"

#include <glib/gi18n.h>

#define WESTERN "WINDOWS-1252"

static gboolean starts_with(const char *bytes, gsize length, const char *mark, gsize mark_length)
{
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

/* By the byte-order mark, or else by the zero halves of the first ASCII characters. */
static const char *wide_encoding(const char *bytes, gsize length)
{
    if (starts_with(bytes, length, "\xff\xfe\0\0", 4) ||
        starts_with(bytes, length, "\0\0\xfe\xff", 4))
        return "UTF-32";
    if (starts_with(bytes, length, "\xff\xfe", 2) || starts_with(bytes, length, "\xfe\xff", 2))
        return "UTF-16";
    if (length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)
        return "UTF-16LE";
    if (length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)
        return "UTF-16BE";
    return NULL;
}

/* That of an XML declaration, for text that is not UTF-8 after all. */
static char *declared_encoding(const char *bytes, gsize length)
{
    if (!starts_with(bytes, length, "<?xml", 5))
        return NULL;
    g_autofree char *head = g_strndup(bytes, MIN(length, 100));
    g_auto(GStrv) parts =
        g_regex_split_simple("encoding *= *[\"']([-_A-Za-z0-9]+)", head, G_REGEX_RAW, 0);
    gboolean is_declared = g_strv_length(parts) > 1 && g_ascii_strncasecmp(parts[1], "UTF", 3) != 0;
    return is_declared ? g_strdup(parts[1]) : NULL;
}

/* UTF-8 with a damaged or missing byte must not be taken for a code page. */
static gboolean is_damaged_utf8(const char *bytes, const char *end)
{
    gsize whole = 0;
    gsize broken = 0;
    for (const char *c = bytes; c < end;) {
        gunichar character = g_utf8_get_char_validated(c, end - c);
        gboolean is_cut_off =
            character == (gunichar)-2 && end - c > 1 && ((guchar)c[1] & 0xc0) == 0x80;
        gboolean is_valid = g_unichar_validate(character);
        if (is_cut_off)
            return TRUE;
        whole += is_valid && character >= 0x80;
        broken += !is_valid;
        c = is_valid ? g_utf8_next_char(c) : c + 1;
    }
    return whole >= broken;
}

/* In Western text, accented letters stand alone or in pairs. Other scripts make longer runs, or use
 * bytes that Windows-1252 does not have. */
static gboolean looks_western(const GString *bytes)
{
    gsize in_short_runs = 0;
    gsize in_long_runs = 0;
    for (gsize at = 0, run = 0; at <= bytes->len; at++) {
        if ((guchar)bytes->str[at] < 0x80) {
            *(run > 2 ? &in_long_runs : &in_short_runs) += run;
            run = 0;
        } else {
            run++;
        }
    }
    return in_long_runs < in_short_runs && strpbrk(bytes->str, "\x81\x8d\x8f\x90\x9d") == NULL;
}

static gboolean convert(TpnSource *self, const GString *bytes, const char *encoding, GError **error)
{
    self->text =
        g_convert(bytes->str, (gssize)bytes->len, "UTF-8", encoding, NULL, &self->length, NULL);
    if (self->text != NULL && g_utf8_validate_len(self->text, self->length, NULL))
        return TRUE;
    return tpn_source_fail(self, error, TPN_ERROR_INVALID, 0,
                           _("the text is cut short, or is not %s; save it as UTF-8"), encoding);
}

/* The word around a position of the source's text. */
static char *word_at(const TpnSource *self, const char *at)
{
    const char *const breaks = " \t\r\n,;|\"<>{}";
    const char *begin = at;
    while (begin > self->text && at - begin < 20 && strchr(breaks, begin[-1]) == NULL)
        begin--;
    return tpn_source_excerpt(begin, at + strcspn(at, breaks));
}

/* Nothing in a file names its code page, so the user is shown what the guess gives. The text is
 * ASCII before `first_foreign`. */
static gboolean guess_code_page(TpnSource *self, const GString *bytes, gsize first_foreign,
                                GError **error)
{
    gboolean is_western = looks_western(bytes);
    if (!convert(self, bytes, is_western ? WESTERN : "ISO-8859-1", error))
        return FALSE;
    guint line = tpn_source_line_at(self, self->text + first_foreign);
    g_autofree char *word = word_at(self, self->text + first_foreign);
    if (is_western)
        tpn_source_warn(self, line,
                        _("the text is not UTF-8, and was read as Windows-1252; if “%s” is wrong, "
                          "the import options (--encoding) set another encoding"),
                        word);
    else
        self->misreading = g_strdup_printf(
            _("%s:%u: the text is neither UTF-8 nor Western, which gives “%s”; name its encoding "
              "in the import options (--encoding), such as WINDOWS-1251 or GBK, or save it as "
              "UTF-8"),
            self->name, line, word);
    return TRUE;
}

static gboolean decode_narrow(TpnSource *self, GString **owned, const char *code_page,
                              GError **error)
{
    const GString *bytes = *owned;
    const char *invalid = NULL;
    if (g_utf8_validate_len(bytes->str, bytes->len, &invalid)) {
        self->length = bytes->len;
        self->text = g_string_free(g_steal_pointer(owned), FALSE);
        return TRUE;
    }
    if (strlen(bytes->str) < bytes->len)
        return tpn_source_fail(
            self, error, TPN_ERROR_INVALID, 0, "%s",
            starts_with(bytes->str, bytes->len, "\xd0\xcf\x11\xe0", 4)
                ? _("this is an old or an encrypted workbook; save the table as XLSX or CSV")
                : _("this is not a text file"));
    g_autofree char *declared = declared_encoding(bytes->str, bytes->len);
    self->is_code_page = TRUE;
    if (code_page != NULL || declared != NULL)
        return convert(self, bytes, code_page != NULL ? code_page : declared, error);
    gsize n_ascii = 0;
    while ((guchar)bytes->str[n_ascii] < 0x80)
        n_ascii++;
    if (!is_damaged_utf8(bytes->str, bytes->str + bytes->len))
        return guess_code_page(self, bytes, n_ascii, error);
    self->text = g_strndup(bytes->str, invalid - bytes->str);
    return tpn_source_fail(self, error, TPN_ERROR_INVALID,
                           tpn_source_line_at(self, self->text + (invalid - bytes->str)),
                           _("a character is cut short or is not UTF-8; if the file has another "
                             "encoding, name it (--encoding)"));
}

/* Drops byte-order marks and the end-of-file mark of DOS, and makes every line end a \n. */
static void tidy(TpnSource *self)
{
    const char *in = self->text;
    const char *end = in + self->length - (self->length > 0 && in[self->length - 1] == '\x1a');
    char *out = self->text;
    while (starts_with(in, end - in, "\xef\xbb\xbf", 3))
        in += 3;
    while (in < end) {
        const char *carriage_return = memchr(in, '\r', end - in);
        gsize length = (carriage_return != NULL ? carriage_return : end) - in;
        if (out != in)
            memmove(out, in, length);
        out += length;
        in += length;
        if (carriage_return != NULL && *++in != '\n')
            *out++ = '\n';
    }
    *out = '\0';
    self->length = out - self->text;
}

gboolean tpn_decode(TpnSource *source, GString *bytes, const char *code_page, GError **error)
{
    g_autoptr(GString) owned = bytes;
    if (starts_with(bytes->str, bytes->len, "PK\3\4", 4)) {
        source->archive = g_string_free_to_bytes(g_steal_pointer(&owned));
        source->text = g_strdup("");
        return TRUE;
    }
    const char *wide = wide_encoding(bytes->str, bytes->len);
    if (wide != NULL ? !convert(source, bytes, wide, error)
                     : !decode_narrow(source, &owned, code_page, error))
        return FALSE;
    g_assert(source->text != NULL);
    tidy(source);
    return TRUE;
}

gboolean tpn_encoding_is_known(const char *name)
{
    g_autofree char *nothing = g_convert("", 0, "UTF-8", name, NULL, NULL, NULL);
    return nothing != NULL && *name != '\0';
}
