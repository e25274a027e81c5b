#include "cli.h"
#include "tpn-net-file.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

static gboolean write_net(const CliInput *input, const char *output)
{
    if (output == NULL)
        return cli_complain(_("name the file to write with -o FILE"));
    if (g_str_equal(output, "-")) {
        g_autoptr(GString) text = tpn_net_file_write(input->net);
        (void)fputs(text->str, stdout);
        return TRUE;
    }
    g_autofree char *name = g_filename_display_name(output);
    g_autofree char *folded = g_ascii_strdown(output, -1);
    if (!g_str_has_suffix(folded, ".json") && !tpn_is_pnml_name(output))
        return cli_complain(_("%s: cannot write this kind of file; end its name in %s or .pnml"),
                            name, TPN_NET_FILE_SUFFIX);
    g_autoptr(GError) error = NULL;
    return cli_may_write(input, output, TRUE) &&
           (tpn_save_net(output, input->net, &error) || cli_complain("%s", error->message));
}

CliStatus cli_convert(char **arguments)
{
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         _("NAME.tpn.json or NAME.pnml; - prints the net file"), _("FILE")},
        {NULL},
    };
    const CliSyntax syntax = {
        _("NET"), 1, _("Writes any file that Tokenplan opens as a net file, or as PNML."), entries};
    g_auto(CliInput) input = {0};
    return cli_input_read(&input, &syntax, arguments) && write_net(&input, output) ? CLI_DONE
                                                                                   : CLI_BAD_INPUT;
}
