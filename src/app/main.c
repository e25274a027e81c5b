#include "tokenplan-application.h"
#include "tpn-locale.h"

#include <glib/gi18n.h>

int main(int argc, char **argv)
{
    tpn_set_up_locale();
    g_set_application_name(_("Tokenplan"));
    g_autoptr(TokenplanApplication) application = tokenplan_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
