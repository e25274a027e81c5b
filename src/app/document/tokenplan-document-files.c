#include "tokenplan-document-files.h"

#include "tokenplan-document-private.h"
#include "tokenplan-document-schedules.h"
#include "tokenplan-portal.h"
#include "tpn-net-file.h"
#include "tpn-save.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define STAMP_KEY "tokenplan-stamp"

char *tokenplan_file_stamp(GFile *file)
{
    GStatBuf status;
    if (g_file_peek_path(file) == NULL || g_stat(g_file_peek_path(file), &status) != 0)
        return NULL;
    return g_strdup_printf("%" PRId64 ".%09ld %" PRId64, (gint64)status.st_mtim.tv_sec,
                           status.st_mtim.tv_nsec, (gint64)status.st_size);
}

const char *tokenplan_document_get_stamp(TokenplanDocument *self)
{
    return g_object_get_data(G_OBJECT(self), STAMP_KEY);
}

static void set_file(TokenplanDocument *self, GFile *file, const char *stamp)
{
    g_set_object(&self->content.file, file);
    g_object_set_data_full(G_OBJECT(self), STAMP_KEY, g_strdup(stamp), g_free);
}

TokenplanDiskState tokenplan_document_check_disk(TokenplanDocument *self)
{
    if (self->content.file == NULL)
        return TOKENPLAN_DISK_SAME;
    g_autofree char *stamp = tokenplan_file_stamp(self->content.file);
    if (stamp == NULL)
        return TOKENPLAN_DISK_MISSING;
    return g_strcmp0(stamp, tokenplan_document_get_stamp(self)) == 0 ? TOKENPLAN_DISK_SAME
                                                                     : TOKENPLAN_DISK_CHANGED;
}

void tokenplan_document_set_origin(TokenplanDocument *self, GFile *source, gboolean is_imported,
                                   GFile *file, const char *stamp)
{
    tokenplan_input_free(self->content.input);
    self->content.input = tokenplan_input_new(source);
    self->content.is_imported = is_imported;
    set_file(self, file, stamp);
    tokenplan_document_mark_unsaved(self);
}

TokenplanDocument *tokenplan_document_new_unfiled(TpnNet *net)
{
    TokenplanDocument *self = tokenplan_document_new(net);
    self->content.warnings = g_ptr_array_new();
    self->content.input = tokenplan_input_new_for_text(net->name, "");
    self->content.format = "net";
    return self;
}

TokenplanDocument *tokenplan_document_new_for_source(TpnNet *net, const TokenplanInput *input,
                                                     const TpnSource *source, const char *stamp)
{
    TokenplanDocument *self = tokenplan_document_new(net);
    TokenplanContent *content = &self->content;
    content->warnings = g_ptr_array_ref(source->warnings);
    content->summary = g_strdup(source->summary);
    content->input = tokenplan_input_copy(input, NULL);
    content->format = source->format;
    content->is_imported = !g_str_equal(source->format, "net");
    /* Typed or pasted text is in no file yet. */
    if (input->text != NULL)
        tokenplan_document_mark_unsaved(self);
    if (!content->is_imported && source->path != NULL)
        set_file(self, input->file, stamp);
    if (net->schedules->len > 0)
        tokenplan_document_show_schedule(self, net->schedules->len - 1);
    return self;
}

TokenplanDocument *tokenplan_document_load(const TokenplanInput *input, GError **error)
{
    g_autofree char *stamp = tokenplan_file_stamp(input->file);
    g_autoptr(TpnSource) source = tokenplan_input_load(input, error);
    TpnNet *net = source != NULL ? tpn_read_net(source, &input->options, NULL, error) : NULL;
    return net != NULL ? tokenplan_document_new_for_source(net, input, source, stamp) : NULL;
}

gboolean tokenplan_document_export(TokenplanDocument *self, GFile *file, GError **error)
{
    TokenplanContent *content = &self->content;
    const char *path = g_file_peek_path(file);
    if (path == NULL) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("Choose a folder on this computer."));
        return FALSE;
    }
    const char *source = g_file_peek_path(content->input->file);
    if (content->is_imported && source != NULL && tpn_is_same_file(path, source)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                    _("This is the file that the net was imported from. Choose another name."));
        return FALSE;
    }
    return tpn_save_net(path, content->net, error);
}

GFile *tokenplan_complete_net_name(GFile *chosen)
{
    const char *path = g_file_peek_path(chosen);
    if (path == NULL || tokenplan_is_in_portal(path) || tpn_is_pnml_name(path) ||
        g_file_test(path, G_FILE_TEST_EXISTS))
        return g_object_ref(chosen);
    int stem = (int)tpn_length_without_net_suffix(path);
    g_autofree char *whole = g_strdup_printf("%.*s%s", stem, path, TPN_NET_FILE_SUFFIX);
    return g_file_test(whole, G_FILE_TEST_EXISTS) ? g_object_ref(chosen)
                                                  : g_file_new_for_path(whole);
}

static void name_after(TokenplanDocument *self, GFile *file)
{
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *shown = g_filename_display_name(base);
    g_autofree char *stem = tpn_file_stem(shown);
    tokenplan_document_set_name(self, stem);
}

gboolean tokenplan_document_save(TokenplanDocument *self, GFile *file, GError **error)
{
    /* A net that was made here has only a stand-in for a name, such as "Untitled Net". */
    g_autofree char *stand_in = tokenplan_input_name(self->content.input);
    gboolean takes_name = self->content.file == NULL &&
                          g_file_has_uri_scheme(self->content.input->file, "text") &&
                          g_str_equal(self->content.net->name, stand_in);
    if (takes_name)
        name_after(self, file);
    if (!tokenplan_document_export(self, file, error)) {
        if (takes_name)
            tokenplan_document_set_name(self, stand_in);
        return FALSE;
    }
    g_autofree char *stamp = tokenplan_file_stamp(file);
    set_file(self, file, stamp);
    tokenplan_document_mark_saved(self);
    return TRUE;
}
