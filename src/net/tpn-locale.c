#include "tpn-locale.h"

#include <glib/gi18n.h>
#include <locale.h>

void tpn_set_up_locale(void)
{
    /* In the plain C locale, GLib would print a question mark for each letter outside ASCII. */
    if (setlocale(LC_ALL, "") == NULL || g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    bindtextdomain(GETTEXT_PACKAGE, TOKENPLAN_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
