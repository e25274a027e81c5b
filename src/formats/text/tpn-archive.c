#include "tpn-archive.h"

#include "tpn-limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

#define MAX_BYTES ((gint64)TPN_MAX_FILE_MIB << 20)

/* Such a part is read at once, and gets no share of the progress. */
#define SMALL_PART (1 << 16)

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

static gboolean fail_damaged(const TpnSource *source, Archive *archive, GError **error)
{
    const char *message = archive_error_string(archive);
    g_autofree char *cause = g_utf8_make_valid(message != NULL ? message : "", -1);
    return tpn_source_fail(source, error, TPN_ERROR_INVALID, 0,
                           _("the archive is damaged or cut short: %s"), cause);
}

/* `room` is what may still be unpacked. The size that an entry declares is not trusted. */
static GBytes *read_entry(const TpnSource *source, Archive *archive, gint64 declared, gint64 *room,
                          GError **error)
{
    g_autoptr(GString) content = g_string_new(NULL);
    char piece[1 << 16];
    while (declared <= *room && (gint64)content->len <= *room) {
        if (!tpn_watch_step(source->watch, MAX_BYTES - *room + content->len, MAX_BYTES, error))
            return NULL;
        la_ssize_t length = archive_read_data(archive, piece, sizeof piece);
        if (length < 0) {
            fail_damaged(source, archive, error);
            return NULL;
        }
        if (length == 0) {
            *room -= (gint64)content->len;
            return g_string_free_to_bytes(g_steal_pointer(&content));
        }
        g_string_append_len(content, piece, length);
    }
    tpn_source_fail(source, error, TPN_ERROR_LIMIT, 0,
                    _("unpacked, the archive is past the limit of %d MiB"), TPN_MAX_FILE_MIB);
    return NULL;
}

/* Names of parts are URIs, in which the case of letters means nothing. */
static char *key_of(const char *path)
{
    g_autofree char *plain = g_uri_unescape_string(path, NULL);
    return g_strdelimit(g_ascii_strdown(plain != NULL ? plain : path, -1), "\\", '/');
}

GBytes *tpn_archive_find(GHashTable *parts, const char *path)
{
    g_autofree char *key = key_of(path);
    return g_hash_table_lookup(parts, key);
}

gboolean tpn_archive_fail_lacking(const TpnSource *source, const char *path, GError **error)
{
    return tpn_source_fail(
        source, error, TPN_ERROR_INVALID, 0,
        _("this is not an XLSX workbook: it lacks %s; save the table as XLSX or CSV"), path);
}

GHashTable *tpn_archive_unpack(const TpnSource *source, GError **error)
{
    g_autoptr(GHashTable) parts =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    g_autoptr(Archive) archive = archive_read_new();
    archive_read_support_format_zip_seekable(archive);
    int status = archive_read_open_memory(archive, g_bytes_get_data(source->archive, NULL),
                                          g_bytes_get_size(source->archive));
    gint64 room = MAX_BYTES;
    tpn_watch_begin_stage(source->watch, 0.05);
    struct archive_entry *entry = NULL;
    while (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        status = archive_read_next_header(archive, &entry);
        const char *path =
            status == ARCHIVE_OK || status == ARCHIVE_WARN ? archive_entry_pathname(entry) : NULL;
        g_autofree char *key = key_of(path != NULL ? path : "");
        if (!g_str_has_suffix(key, ".xml") && !g_str_has_suffix(key, ".rels"))
            continue;
        GBytes *content = read_entry(source, archive, archive_entry_size(entry), &room, error);
        if (content == NULL)
            return NULL;
        g_hash_table_insert(parts, g_steal_pointer(&key), content);
    }
    return status == ARCHIVE_EOF || fail_damaged(source, archive, error) ? g_steal_pointer(&parts)
                                                                         : NULL;
}

TpnXml *tpn_archive_parse(const TpnSource *source, GHashTable *parts, const char *path,
                          GError **error)
{
    GBytes *content = tpn_archive_find(parts, path);
    if (content == NULL) {
        tpn_archive_fail_lacking(source, path, error);
        return NULL;
    }
    g_autofree char *name = g_strdup_printf("%s: %s", source->name, path);
    return tpn_xml_parse(
        &(TpnSource){.name = name,
                     .watch = g_bytes_get_size(content) > SMALL_PART ? source->watch : NULL},
        g_bytes_get_size(content) > 0 ? g_bytes_get_data(content, NULL) : "",
        g_bytes_get_size(content), NULL, NULL, error);
}
