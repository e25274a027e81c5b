#include "tpn-save.h"

#include "tpn-error.h"
#include "tpn-net-file.h"
#include "tpn-pnml.h"
#include "tpn-replace.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static gboolean fail_with(const char *path, int problem, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(problem), _("%s: cannot save: %s"),
                name, g_strerror(problem));
    return FALSE;
}

/* A pipe or a device cannot be replaced. */
static gboolean write_in_place(const char *path, const GString *text, GError **error)
{
    FILE *file = g_fopen(path, "wb");
    if (file == NULL)
        return fail_with(path, errno, error);
    int problem = fwrite(text->str, 1, text->len, file) == text->len ? 0 : errno;
    if (fclose(file) != 0 && problem == 0)
        problem = errno;
    return problem == 0 || fail_with(path, problem, error);
}

gboolean tpn_save_text(const char *path, const GString *text, GError **error)
{
    GStatBuf old;
    gboolean exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_in_place(path, text, error);
    if (exists && g_access(path, W_OK) != 0)
        return fail_with(path, errno, error);

    g_autofree char *resolved = realpath(path, NULL);
    const char *target = resolved != NULL ? resolved : path;
    g_autofree char *folder = g_path_get_dirname(target);
    if (g_access(folder, W_OK) != 0)
        return fail_with(path, errno, error);
    int problem = tpn_replace_contents(target, text);
    return problem == 0 || fail_with(path, problem, error);
}

gboolean tpn_is_pnml_name(const char *path)
{
    g_autofree char *folded = g_ascii_strdown(path, -1);
    return g_str_has_suffix(folded, ".pnml");
}

gboolean tpn_save_net(const char *path, const TpnNet *net, GError **error)
{
    g_autoptr(GString) text =
        tpn_is_pnml_name(path) ? tpn_pnml_write(net) : tpn_net_file_write(net);
    return tpn_save_net_text(path, text, error);
}

gboolean tpn_save_net_text(const char *path, const GString *text, GError **error)
{
    if (text->len <= (gsize)TPN_MAX_FILE_MIB << 20)
        return tpn_save_text(path, text, error);
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("%s: cannot save: the file would be past the limit of %d MiB"), name,
                TPN_MAX_FILE_MIB);
    return FALSE;
}

gboolean tpn_is_same_file(const char *first, const char *second)
{
    GStatBuf a;
    GStatBuf b;
    return g_stat(first, &a) == 0 && g_stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}
