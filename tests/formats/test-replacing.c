/* Saving keeps what belongs to a file, and its old contents if it fails. */
#include "test-support.h"
#include "tpn-formats.h"
#include "tpn-replace.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

static int replace(const char *path, const char *text)
{
    g_autoptr(GString) contents = g_string_new(text);
    return tpn_replace_contents(path, contents);
}

static void assert_holds(const char *path, const char *expected)
{
    g_autofree char *text = test_file_text(path);
    g_assert_cmpstr(text, ==, expected);
}

static void test_links_and_failure(void)
{
    g_autofree char *path = test_scratch_file("linked", "old contents");
    g_autofree char *other = g_strconcat(path, "-too", NULL);
    g_assert_no_errno(link(path, other));
    g_assert_cmpint(replace(path, "new"), ==, 0);
    assert_holds(other, "new");

    g_autofree char *single = test_scratch_file("single", "old");
    struct rlimit usual;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    (void)signal(SIGXFSZ, SIG_IGN);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, usual.rlim_max}));
    const int problems[] = {replace(path, "far too long"), replace(single, "far too long")};
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));
    g_assert_true(problems[0] == EFBIG && problems[1] == EFBIG);
    assert_holds(path, "new");
    assert_holds(single, "old");
    g_autoptr(GDir) folder = g_dir_open(test_scratch_folder(), 0, NULL);
    for (const char *name = g_dir_read_name(folder); name != NULL; name = g_dir_read_name(folder))
        g_assert_null(strchr(name, '.'));
}

static void die(int number)
{
    (void)raise(SIGKILL);
}

/* The saving process is killed when it has written the first 8 bytes of a longer text. */
static void kill_while_saving(const char *path)
{
    pid_t child = fork();
    g_assert_cmpint(child, >=, 0);
    if (child == 0) {
        (void)signal(SIGXFSZ, die);
        (void)setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, 8});
        _exit(replace(path, "far too long"));
    }
    int status = 0;
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

static char *find_scratch(const char *prefix)
{
    g_autoptr(GDir) folder = g_dir_open(test_scratch_folder(), 0, NULL);
    const char *name = g_dir_read_name(folder);
    while (name != NULL && !g_str_has_prefix(name, prefix))
        name = g_dir_read_name(folder);
    g_assert_nonnull(name);
    return g_build_filename(test_scratch_folder(), name, NULL);
}

static void test_killed(void)
{
    g_autofree char *single = test_scratch_file("alone", "old");
    kill_while_saving(single);
    assert_holds(single, "old");

    /* A file with links is overwritten, but not before its copy is whole. */
    g_autofree char *path = test_scratch_file("twin", "old");
    g_autofree char *other = g_strconcat(path, "-too", NULL);
    g_assert_no_errno(link(path, other));
    kill_while_saving(path);
    g_autofree char *copy = find_scratch("twin.old-");
    assert_holds(copy, "old");

    g_assert_cmpint(replace(path, "too long to copy"), ==, 0);
    kill_while_saving(path);
    assert_holds(other, "too long to copy");
}

static void test_owner_and_acl(void)
{
    /* The version; then tag, rights and id of the owner, user 77, the group, the mask and others.
     */
    static const guint8 acl[] = {2, 0,  0,   0,   1,   0,   6,  0, 255, 255, 255, 255, 2,   0,  6,
                                 0, 77, 0,   0,   0,   4,   0,  4, 0,   255, 255, 255, 255, 16, 0,
                                 6, 0,  255, 255, 255, 255, 32, 0, 0,   0,   255, 255, 255, 255};
    g_autofree char *path = test_scratch_file("shared", "old");
    if (chown(path, 12, 34) != 0 ||
        setxattr(path, "system.posix_acl_access", acl, sizeof acl, 0) != 0) {
        g_test_skip("this needs root, and a file system with ACLs");
        return;
    }
    g_assert_cmpint(replace(path, "new"), ==, 0);
    GStatBuf status;
    g_assert_no_errno(g_stat(path, &status));
    g_assert_true(status.st_uid == 12 && status.st_gid == 34);
    guint8 kept[2 * sizeof acl];
    ssize_t size = getxattr(path, "system.posix_acl_access", kept, sizeof kept);
    g_assert_cmpmem(kept, (int)size, acl, sizeof acl);
}

static void test_suffix_comes_once(void)
{
    const char *names[] = {"a",          "a.tpn",           "a.json",
                           "a.TPN.JSON", "a.tpn.json.json", "a.tpn.tpn.json"};
    for (gsize n = 0; n < G_N_ELEMENTS(names); n++)
        g_assert_cmpuint(tpn_length_without_net_suffix(names[n]), ==, 1);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/replacing/links-and-failure", test_links_and_failure);
    g_test_add_func("/replacing/killed", test_killed);
    g_test_add_func("/replacing/owner-and-acl", test_owner_and_acl);
    g_test_add_func("/replacing/suffix-comes-once", test_suffix_comes_once);
    return g_test_run();
}
