#include "cli.h"
#include "tpn-locale.h"

#include <errno.h>
#include <glib/gi18n.h>

static const struct {
    const char *name;
    CliStatus (*run)(char **arguments);
    const char *summary;
} commands[] = {
    {"solve", cli_solve, N_("Find a schedule for a net")},
    {"verify", cli_verify, N_("Check a schedule against its net")},
    {"info", cli_info, N_("Count a net’s elements and list its problems")},
    {"convert", cli_convert, N_("Write a net file, PNML or a picture of the net")},
    {"update", cli_update, N_("Bring a newer export of a plant’s tables into a net")},
    {"export", cli_export, N_("Write a schedule as a chart, a report, tables or a web page")},
};

static void print_usage(void (*print)(const char *format, ...))
{
    print("%s\n\n", _("Usage: tokenplan-cli COMMAND [OPTION…] FILE…"));
    for (gsize c = 0; c < G_N_ELEMENTS(commands); c++)
        print("  %-9s %s\n", commands[c].name, _(commands[c].summary));
    print("\n%s\n", _("“tokenplan-cli COMMAND --help” lists a command’s options."));
}

static CliStatus run_command(char **arguments)
{
    const char *name = arguments[0];
    if (name == NULL) {
        print_usage(g_printerr);
        return CLI_BAD_INPUT;
    }
    for (gsize c = 0; c < G_N_ELEMENTS(commands); c++) {
        if (g_str_equal(name, commands[c].name)) {
            g_autofree char *program = g_strconcat("tokenplan-cli ", name, NULL);
            g_set_prgname(program);
            return commands[c].run(arguments);
        }
    }
    if (g_str_equal(name, "--version")) {
        g_print("tokenplan-cli %s\n", TOKENPLAN_VERSION);
        return CLI_DONE;
    }
    if (g_str_equal(name, "--help") || g_str_equal(name, "-h") || g_str_equal(name, "help")) {
        print_usage(g_print);
        return CLI_DONE;
    }
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    cli_complain(_("there is no command “%s”"), shown);
    print_usage(g_printerr);
    return CLI_BAD_INPUT;
}

int main(int argc, char **argv)
{
    tpn_set_up_locale();
    CliStatus status = run_command(argv + MIN(argc, 1));
    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    cli_complain(_("cannot write the output: %s"), g_strerror(errno));
    return CLI_BAD_INPUT;
}
