#include "tpn-locale.h"

#include <glib/gi18n.h>

char *tpn_program_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    return g_path_get_dirname(program != NULL ? program : "/");
}

/* A program that runs from the build folder is in its src/app or src/cli. */
static char *find_translations(void)
{
    g_autofree char *folder = tpn_program_folder();
    g_autofree char *mark = g_build_filename(folder, "..", "..", "meson-info", NULL);
    return g_file_test(mark, G_FILE_TEST_IS_DIR) ? g_build_filename(folder, "..", "..", "po", NULL)
                                                 : g_strdup(TOKENPLAN_LOCALEDIR);
}

void tpn_set_up_locale(void)
{
    /* In the plain C locale, GLib would print a question mark for each letter outside ASCII. */
    if (setlocale(LC_ALL, "") == NULL || g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    g_autofree char *translations = find_translations();
    bindtextdomain(GETTEXT_PACKAGE, translations);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

TpnUntranslated tpn_untranslated_begin(void)
{
    /* The character set stays, as GLib remembers it for the whole process. */
    locale_t copy = duplocale(uselocale(NULL));
    g_assert(copy != NULL);
    locale_t own = newlocale(LC_MESSAGES_MASK | LC_NUMERIC_MASK | LC_TIME_MASK, "C", copy);
    g_assert(own != NULL);
    return (TpnUntranslated){own, uselocale(own)};
}

void tpn_untranslated_end(TpnUntranslated *scope)
{
    uselocale(scope->before);
    freelocale(scope->own);
}

void tpn_stop_translating(void)
{
    (void)setlocale(LC_MESSAGES, "C");
    (void)setlocale(LC_NUMERIC, "C");
    (void)setlocale(LC_TIME, "C");
}
