#include "tpn-replace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACL "system.posix_acl_access"
/* Linux's limit on a value, and on the list of names. */
#define MAX_ATTRIBUTE_BYTES 65536
/* So that the longer name still fits a folder's entry. */
#define MAX_NAME_BYTES 200

static int write_durably(int file, const char *bytes, gsize length)
{
    for (gsize done = 0; done < length;) {
        ssize_t written = pwrite(file, bytes + done, length - done, (off_t)done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += MAX(written, 0);
    }
    return ftruncate(file, (off_t)length) == 0 && (fsync(file) == 0 || errno == EINVAL) ? 0 : errno;
}

static char *name_beside(const char *path, const char *word)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    return g_strdup_printf("%s/%s.%s-XXXXXX", folder,
                           strlen(name) < MAX_NAME_BYTES ? name : "tokenplan", word);
}

/* So that a new name outlives a loss of power. Not every file system can promise that. */
static void sync_folder_of(const char *path)
{
    g_autofree char *name = g_path_get_dirname(path);
    int folder = g_open(name, O_RDONLY | O_CLOEXEC, 0);
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
}

/* FALSE if the file could not get the old one's owner, group or ACL. */
static gboolean make_equal(int file, const char *path, const GStatBuf *old)
{
    GStatBuf made;
    if (fstat(file, &made) != 0 || ((made.st_uid != old->st_uid || made.st_gid != old->st_gid) &&
                                    fchown(file, old->st_uid, old->st_gid) != 0))
        return FALSE;
    /* It may have inherited the folder's ACL. Where modes cannot be set, it is saved all the same.
     */
    (void)fremovexattr(file, ACL);
    (void)fchmod(file, old->st_mode & 0777);
    g_autofree char *names = g_malloc(MAX_ATTRIBUTE_BYTES);
    g_autofree char *value = g_malloc(MAX_ATTRIBUTE_BYTES);
    ssize_t length = listxattr(path, names, MAX_ATTRIBUTE_BYTES);
    for (const char *name = names; name < names + MAX(length, 0); name += strlen(name) + 1) {
        ssize_t size = getxattr(path, name, value, MAX_ATTRIBUTE_BYTES);
        if ((size < 0 || fsetxattr(file, name, value, size, 0) != 0) &&
            g_str_has_prefix(name, "system."))
            return FALSE;
    }
    return TRUE;
}

/* -1 if a new file cannot stand in for the old one, which may be NULL. */
static int rename_over(const char *path, const GStatBuf *old, const GString *text)
{
    g_autofree char *name = name_beside(path, "new");
    int file = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, old != NULL ? 0600 : 0666);
    if (file < 0)
        return errno;
    int problem =
        old == NULL || make_equal(file, path, old) ? write_durably(file, text->str, text->len) : -1;
    if (close(file) != 0 && problem == 0)
        problem = errno;
    if (problem == 0 && g_rename(name, path) != 0)
        problem = errno;
    if (problem != 0)
        g_unlink(name);
    else
        sync_folder_of(path);
    return problem;
}

static int overwrite(int file, const char *path, const GStatBuf *old, const GString *text)
{
    g_autofree char *before = NULL;
    gsize length = 0;
    if (!g_file_get_contents(path, &before, &length, NULL))
        return EACCES;
    g_autofree char *name = name_beside(path, "old");
    int copy = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, 0600);
    if (copy < 0)
        return errno;
    /* The team must be able to read the copy, should it be left behind. */
    if (fchown(copy, (uid_t)-1, old->st_gid) == 0)
        (void)fchmod(copy, old->st_mode & 0777);
    int problem = write_durably(copy, before, length);
    close(copy);
    sync_folder_of(path);
    gboolean is_whole = TRUE;
    if (problem == 0) {
        problem = write_durably(file, text->str, text->len);
        is_whole = problem == 0 || write_durably(file, before, length) == 0;
    }
    if (is_whole)
        g_unlink(name);
    return problem;
}

int tpn_replace_contents(const char *path, const GString *text)
{
    GStatBuf old;
    if (g_stat(path, &old) != 0)
        return rename_over(path, NULL, text);
    int problem = old.st_nlink == 1 ? rename_over(path, &old, text) : -1;
    if (problem != -1)
        return problem;
    int file = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    if (file < 0)
        return errno;
    problem = overwrite(file, path, &old, text);
    close(file);
    return problem;
}
