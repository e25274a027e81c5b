#include "tpn-source.h"

#include "tpn-encoding.h"
#include "tpn-limits.h"
#include "tpn-preview.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/mman.h>

#define MAX_BYTES ((gsize)TPN_MAX_FILE_MIB << 20)
#define PIECE_SIZE (1 << 16)

static TpnSource *new_empty(const char *name, const TpnReadOptions *options)
{
    TpnSource *self = g_new0(TpnSource, 1);
    self->name = g_filename_display_name(name);
    self->warnings = g_ptr_array_new_with_free_func(g_free);
    self->watch = options->watch;
    return self;
}

static gboolean check_size(const TpnSource *self, gsize size, GError **error)
{
    return size <= MAX_BYTES ||
           tpn_source_fail(self, error, TPN_ERROR_LIMIT, 0,
                           _("the file is past the limit of %d MiB"), TPN_MAX_FILE_MIB);
}

TpnSource *tpn_source_new_with(const char *name, const char *bytes, gsize length,
                               const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnSource) self = new_empty(name, options);
    if (!check_size(self, length, error) ||
        !tpn_decode(self, g_string_new_len(bytes, (gssize)length), options->encoding, error))
        return NULL;
    return g_steal_pointer(&self);
}

TpnSource *tpn_source_new(const char *name, const char *bytes, gsize length, GError **error)
{
    return tpn_source_new_with(name, bytes, length, &(TpnReadOptions)TPN_READ_OPTIONS_INIT, error);
}

static gboolean fail_with_errno(const TpnSource *self, GError **error)
{
    int problem = errno;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(problem), "%s: %s", self->name,
                g_strerror(problem));
    return FALSE;
}

/* Reads in pieces, as a pipe or a device has no size to check first. */
static gboolean read_up_to_limit(const TpnSource *self, gsize expected, GString *bytes,
                                 GError **error)
{
    FILE *file = g_fopen(self->path, "rb");
    if (file == NULL)
        return fail_with_errno(self, error);
    gboolean goes_on = TRUE;
    tpn_watch_begin_stage(self->watch, 0.05);
    while (goes_on && !feof(file)) {
        gsize length = bytes->len;
        g_string_set_size(bytes, length + PIECE_SIZE);
        g_string_truncate(bytes, length + fread(bytes->str + length, 1, PIECE_SIZE, file));
        goes_on = (!ferror(file) || fail_with_errno(self, error)) &&
                  check_size(self, bytes->len, error) &&
                  tpn_watch_step(self->watch, bytes->len, expected, error);
    }
    (void)fclose(file);
    return goes_on;
}

/* Touching a large buffer's pages one by one takes as long as reading the file into them. */
static void ask_for_huge_pages(const GString *bytes)
{
#ifdef MADV_HUGEPAGE
    const gsize page = 1 << 21;
    if (bytes->allocated_len > 4 * page)
        (void)madvise(bytes->str + page - (guintptr)bytes->str % page, bytes->allocated_len - page,
                      MADV_HUGEPAGE);
#endif
}

static TpnSource *load(const char *path, const TpnReadOptions *options, gboolean may_be_folder,
                       GError **error)
{
    g_autoptr(TpnSource) self = new_empty(path, options);
    self->path = g_strdup(path);
    self->is_folder = may_be_folder && g_file_test(path, G_FILE_TEST_IS_DIR);
    if (self->is_folder) {
        self->text = g_strdup("");
        return g_steal_pointer(&self);
    }
    GStatBuf status;
    gsize size = g_stat(path, &status) == 0 ? status.st_size : 0;
    if (!check_size(self, size, error))
        return NULL;
    g_autoptr(GString) bytes = g_string_sized_new(size + PIECE_SIZE);
    ask_for_huge_pages(bytes);
    if (!read_up_to_limit(self, size, bytes, error) ||
        !tpn_decode(self, g_steal_pointer(&bytes), options->encoding, error))
        return NULL;
    return g_steal_pointer(&self);
}

TpnSource *tpn_source_load_with(const char *path, const TpnReadOptions *options, GError **error)
{
    return load(path, options, TRUE, error);
}

TpnSource *tpn_source_load(const char *path, GError **error)
{
    return load(path, &(TpnReadOptions)TPN_READ_OPTIONS_INIT, FALSE, error);
}

void tpn_source_free(TpnSource *source)
{
    g_free(source->name);
    g_free(source->text);
    g_free(source->path);
    g_free(source->misreading);
    g_free(source->missing_map);
    g_free(source->summary);
    g_clear_pointer(&source->preview, tpn_preview_free);
    g_clear_pointer(&source->archive, g_bytes_unref);
    g_ptr_array_unref(source->warnings);
    g_free(source);
}
