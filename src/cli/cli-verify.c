#include "cli.h"
#include "tpn-checker.h"

#include <glib/gi18n.h>

CliStatus cli_verify(char **arguments)
{
    const CliSyntax syntax = {_("NET SCHEDULE"), 2,
                              _("Prints a schedule’s value, or the first rule that it breaks.")};
    g_auto(CliInput) input = {0};
    if (!cli_input_read(&input, &syntax, arguments))
        return CLI_BAD_INPUT;

    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSchedule) schedule = cli_read_schedule(input.files[1], input.net);
    if (schedule == NULL)
        return CLI_BAD_INPUT;

    gint64 value = 0;
    if (tpn_check_schedule(input.net, schedule, &value, &error)) {
        g_print("%" PRId64 "\n", value);
        return CLI_DONE;
    }
    if (error->code == TPN_ERROR_LIMIT) {
        cli_complain("%s: %s", input.files[1], error->message);
        return CLI_BAD_INPUT;
    }
    /* Scripts look for the first word. */
    g_print("illegal: %s\n", error->message);
    return CLI_NO_SCHEDULE;
}
