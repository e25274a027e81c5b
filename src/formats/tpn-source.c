#include "tpn-source.h"

#include "tpn-limits.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define MAX_BYTES ((gsize)TPN_MAX_FILE_MIB << 20)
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
    for (const char *c = source->text; c < position; c++)
        line += *c == '\n';
    return line;
}

char *tpn_source_excerpt(const char *begin, const char *end)
{
    const char *cut = begin;
    for (int count = 0; cut < end && *cut != '\n' && count < EXCERPT_CHARACTERS; count++)
        cut = g_utf8_next_char(cut);
    return g_strdup_printf("%.*s%s", (int)(cut - begin), begin, cut < end ? "…" : "");
}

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
    if (!starts_with(bytes, length, "<?xml", 5) || g_utf8_validate_len(bytes, length, NULL))
        return NULL;
    g_autofree char *head = g_strndup(bytes, MIN(length, 100));
    g_auto(GStrv) parts = g_regex_split_simple("encoding *= *[\"']([\\w-]+)", head, G_REGEX_RAW, 0);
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

static gboolean decode(TpnSource *self, const char *bytes, gsize length, GError **error)
{
    if (starts_with(bytes, length, "PK\3\4", 4)) {
        self->archive = g_bytes_new(bytes, length);
        self->text = g_strdup("");
        return TRUE;
    }
    g_autofree char *declared = declared_encoding(bytes, length);
    const char *encoding = declared != NULL ? declared : wide_encoding(bytes, length);
    const char *invalid = NULL;
    if (encoding == NULL && memchr(bytes, 0, length) != NULL)
        return tpn_source_fail(
            self, error, TPN_ERROR_INVALID, 0, "%s",
            starts_with(bytes, length, "\xd0\xcf\x11\xe0", 4)
                ? _("this is an old or an encrypted workbook; save the table as XLSX or CSV")
                : _("this is not a text file"));
    if (encoding == NULL && g_utf8_validate_len(bytes, length, &invalid)) {
        self->text = g_strndup(bytes, length);
        self->length = length;
        return TRUE;
    }
    if (encoding == NULL && is_damaged_utf8(bytes, bytes + length)) {
        self->text = g_strndup(bytes, invalid - bytes);
        return tpn_source_fail(self, error, TPN_ERROR_INVALID,
                               tpn_source_line_at(self, self->text + (invalid - bytes)),
                               _("a character is cut short or is not UTF-8"));
    }

    self->text = g_convert(bytes, (gssize)length, "UTF-8",
                           encoding != NULL ? encoding : "WINDOWS-1252", NULL, &self->length, NULL);
    if (self->text == NULL || strlen(self->text) != self->length)
        return tpn_source_fail(self, error, TPN_ERROR_INVALID, 0,
                               _("the text is cut short, or its encoding is unknown; save it as "
                                 "UTF-8"));
    if (encoding == NULL)
        tpn_source_warn(self, 0, _("the text is not UTF-8, and was read as Windows-1252"));
    return TRUE;
}

/* Drops byte-order marks and the end-of-file mark of DOS, and makes every line end a \n. */
static void tidy(TpnSource *self)
{
    const char *in = self->text;
    char *out = self->text;
    while (g_str_has_prefix(in, "\xef\xbb\xbf"))
        in += 3;
    for (; *in != '\0'; in++) {
        if (*in == '\r' && in[1] != '\n')
            *out++ = '\n';
        else if (*in != '\r' && !(*in == '\x1a' && in[1] == '\0'))
            *out++ = *in;
    }
    *out = '\0';
    self->length = out - self->text;
}

static TpnSource *new_empty(const char *name)
{
    TpnSource *self = g_new0(TpnSource, 1);
    self->name = g_filename_display_name(name);
    self->warnings = g_ptr_array_new_with_free_func(g_free);
    return self;
}

static gboolean check_size(const TpnSource *self, gsize size, GError **error)
{
    return size <= MAX_BYTES ||
           tpn_source_fail(self, error, TPN_ERROR_LIMIT, 0,
                           _("the file is past the limit of %d MiB"), TPN_MAX_FILE_MIB);
}

TpnSource *tpn_source_new(const char *name, const char *bytes, gsize length, GError **error)
{
    g_autoptr(TpnSource) self = new_empty(name);
    if (!check_size(self, length, error) || !decode(self, bytes, length, error))
        return NULL;
    g_assert(self->text != NULL);
    tidy(self);
    return g_steal_pointer(&self);
}

/* Reads in pieces, as a pipe or a device has no size to check first. Returns an errno, or 0. */
static int read_up_to_limit(const char *path, GString *bytes)
{
    FILE *file = g_fopen(path, "rb");
    if (file == NULL)
        return errno;
    char piece[1 << 16];
    while (bytes->len <= MAX_BYTES && !feof(file) && !ferror(file))
        g_string_append_len(bytes, piece, (gssize)fread(piece, 1, sizeof piece, file));
    int problem = ferror(file) ? errno : 0;
    (void)fclose(file);
    return problem;
}

TpnSource *tpn_source_load(const char *path, GError **error)
{
    g_autoptr(TpnSource) named = new_empty(path);
    GStatBuf status;
    if (g_stat(path, &status) == 0 && !check_size(named, status.st_size, error))
        return NULL;
    g_autoptr(GString) bytes = g_string_new(NULL);
    int problem = read_up_to_limit(path, bytes);
    if (problem != 0) {
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(problem), "%s: %s", named->name,
                    g_strerror(problem));
        return NULL;
    }
    TpnSource *self = tpn_source_new(path, bytes->str, bytes->len, error);
    if (self != NULL)
        self->path = g_strdup(path);
    return self;
}

void tpn_source_free(TpnSource *source)
{
    g_free(source->name);
    g_free(source->text);
    g_free(source->path);
    g_clear_pointer(&source->archive, g_bytes_unref);
    g_ptr_array_unref(source->warnings);
    g_free(source);
}
