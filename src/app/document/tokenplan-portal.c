#include "tokenplan-portal.h"

#include <limits.h>
#include <sys/xattr.h>

gboolean tokenplan_is_in_portal(const char *path)
{
    g_autofree char *mount = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);
    return g_str_has_prefix(path, mount) || g_str_has_prefix(path, "/run/flatpak/doc/");
}

GFile *tokenplan_folder_for_user(GFile *file)
{
    const char *path = g_file_peek_path(file);
    if (!tokenplan_is_in_portal(path))
        return g_file_get_parent(file);
    char outside[PATH_MAX] = "";
    if (getxattr(path, "user.document-portal.host-path", outside, sizeof outside - 1) <= 0)
        return NULL;
    g_autofree char *folder = g_path_get_dirname(outside);
    return g_file_new_for_path(folder);
}
