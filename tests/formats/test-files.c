#include "test-support.h"
#include "tpn-save.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static void test_encodings(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "WINDOWS-1252"};
    for (gsize e = 0; e < 2 * G_N_ELEMENTS(encodings) - 1; e++) {
        const char *text =
            e % 2 == 1 || e == 6 ? "\xef\xbb\xbfjob\r\nSäge €\rx\n" : "job\r\nSäge €\rx\n";
        gsize length = 0;
        g_autofree char *bytes =
            g_convert(text, -1, encodings[e / 2], "UTF-8", NULL, &length, NULL);
        g_autoptr(TpnSource) source = tpn_source_new("in", bytes, length, NULL);
        g_assert_cmpstr(source->text, ==, "job\nSäge €\nx\n");
        g_assert_cmpuint(source->warnings->len, ==, g_str_equal(encodings[e / 2], "WINDOWS-1252"));
    }
}

static TpnNet *read_encoded(const char *text, const char *written_as, const char *read_as,
                            GError **error)
{
    g_autofree char *bytes = g_convert(text, -1, written_as, "UTF-8", NULL, NULL, NULL);
    TpnReadOptions options = TPN_READ_OPTIONS_INIT;
    options.encoding = read_as;
    g_autoptr(TpnSource) source = tpn_source_new_with("in", bytes, strlen(bytes), &options, error);
    return source != NULL ? tpn_read_net(source, &options, NULL, error) : NULL;
}

static void test_code_pages(void)
{
    static const char *const cases[][2] = {{"Вал", "WINDOWS-1251"},
                                           {"齿轮", "GBK"},
                                           {"歯車", "CP932"},
                                           {"기어", "CP949"},
                                           {"Γρανάζι", "WINDOWS-1253"}};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autofree char *text = g_strdup_printf("job,A\n%s,2\n", cases[c][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(read_encoded(text, cases[c][1], NULL, &error));
        assert_contains(error->message, "in:2: ");
        assert_contains(error->message, "--encoding");
        g_autoptr(TpnNet) net = read_encoded(text, cases[c][1], cases[c][1], NULL);
        g_autoptr(TpnNet) unicode = read_encoded(text, "UTF-8", cases[c][1], NULL);
        g_assert_cmpstr(tpn_net_entity(net, 0)->id, ==, cases[c][0]);
        g_assert_cmpstr(tpn_net_entity(unicode, 0)->id, ==, cases[c][0]);
    }
    g_autoptr(TpnNet) western = read_encoded("job,A\nGröße,2\n", "WINDOWS-1252", NULL, NULL);
    g_assert_cmpstr(tpn_net_entity(western, 0)->id, ==, "Größe");
    g_autoptr(TpnNet) only_a_comment =
        read_encoded("# Задача\n1 1\n0 5\n", "WINDOWS-1251", NULL, NULL);
    g_assert_cmpint(tpn_net_transition(only_a_comment, 0)->duration, ==, 5);
}

static void assert_unreadable(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(tpn_source_load(path, &error));
    assert_contains(error->message, path);
    assert_contains(error->message, cause);
}

static void test_unreadable(void)
{
    g_autofree char *path = test_scratch_file("file", NULL);
    assert_unreadable(path, "No such file");
    assert_unreadable(test_scratch_folder(), "Is a directory");
    g_file_set_contents(path, "\xd0\xcf\x11\xe0\0\0", 6, NULL);
    assert_unreadable(path, "save the table as XLSX or CSV");
    g_file_set_contents(path, "ä\n\xe4 x", -1, NULL);
    assert_unreadable(path, ":2: a character is cut short or is not UTF-8");
    g_file_set_contents(path, "\xeb ä é", -1, NULL);
    assert_unreadable(path, ":1: a character is cut short or is not UTF-8");
    g_file_set_contents(path, "<?xml version='1.0' encoding='X\xe4'?>", -1, NULL);
    assert_unreadable(path, "or is not X; save it as UTF-8");
    g_assert_cmpint(truncate(path, (256 << 20) + 1), ==, 0);
    assert_unreadable(path, "past the limit of 256 MiB");
}

static void test_save_keeps_links_and_modes(void)
{
    g_autofree char *path = test_scratch_file("file", "old");
    g_autofree char *link = test_scratch_file("link", NULL);
    g_assert_cmpint(symlink(path, link) | g_chmod(path, 0660), ==, 0);
    g_autoptr(GString) text = g_string_new("new");
    g_assert_true(tpn_save_text(link, text, NULL));

    g_autofree char *saved = test_file_text(path);
    g_assert_cmpstr(saved, ==, "new");
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    GStatBuf status;
    g_assert_cmpint(g_stat(path, &status), ==, 0);
    g_assert_cmpint(status.st_mode & 0777, ==, 0660);
}

/* A limit on the size of files stands in for a full disk. */
static void test_failed_save_leaves_the_old_file(void)
{
    g_autofree char *path = test_scratch_file("file", "old");
    g_autoptr(GString) text = g_string_new("much longer than the limit");
    struct rlimit usual;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, usual.rlim_max}), ==, 0);
    g_autoptr(GError) error = NULL;
    gboolean saved = tpn_save_text(path, text, &error);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);

    g_assert_false(saved);
    assert_contains(error->message, "File too large");
    g_autofree char *kept = test_file_text(path);
    g_assert_cmpstr(kept, ==, "old");
    g_autoptr(GDir) folder = g_dir_open(test_scratch_folder(), 0, NULL);
    g_assert_cmpstr(g_dir_read_name(folder), ==, "file");
    g_assert_null(g_dir_read_name(folder));
}

static void test_counting_lines(void)
{
    char text[600];
    for (gsize at = 0; at < sizeof text; at++)
        text[at] = at < 300 || at % 2 == 1 ? '\n' : 'a';
    for (guint at = 0; at <= sizeof text; at++)
        g_assert_cmpuint(tpn_source_line_at(&(TpnSource){.text = text}, text + at), ==,
                         1 + (at < 300 ? at : 150 + at / 2));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/files/encodings", test_encodings);
    g_test_add_func("/files/code-pages", test_code_pages);
    g_test_add_func("/files/unreadable", test_unreadable);
    g_test_add_func("/files/save-keeps-links-and-modes", test_save_keeps_links_and_modes);
    g_test_add_func("/files/failed-save-leaves-the-old-file", test_failed_save_leaves_the_old_file);
    g_test_add_func("/files/counting-lines", test_counting_lines);
    return g_test_run();
}
