#include "cli.h"
#include "tpn-plant-update.h"
#include "tpn-save.h"

#include <glib/gi18n.h>

static gboolean bring_in(CliInput *input, const TpnReadOptions *options)
{
    if (input->net->plant == NULL)
        return cli_complain(_("this net has no tables of a plant"));
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSource) source = tpn_source_load_with(input->files[1], options, &error);
    g_autoptr(TpnPlantImport) import =
        source != NULL ? tpn_plant_import_new(source, options, &error) : NULL;
    g_autoptr(TpnPlantUpdate) update =
        import != NULL ? tpn_plant_update_new(input->net, import, options, &error) : NULL;
    if (update == NULL || !tpn_plant_report_slips(source, update->slips, &error))
        return cli_complain("%s", error->message);
    cli_print_warnings(source);
    g_ptr_array_insert(update->dropped_pins, 0, tpn_plant_changes_describe(&update->changes));
    g_ptr_array_add(update->dropped_pins, NULL);
    input->changes = g_strjoinv("\n", (char **)update->dropped_pins->pdata);
    TpnNet *old = input->net;
    input->net = update->net;
    update->net = old;
    return TRUE;
}

CliStatus cli_update(char **arguments)
{
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, _("The net file to write; - prints it"),
         _("FILE")},
        {NULL},
    };
    const CliSyntax syntax = {_("NET TABLES"), 2,
                              _("Brings a newer export of a plant’s tables into a net."), entries,
                              bring_in};
    g_auto(CliInput) input = {0};
    if (!cli_input_read(&input, &syntax, arguments))
        return CLI_BAD_INPUT;
    if (output != NULL && tpn_is_same_file(output, input.files[1])) {
        g_autofree char *name = g_filename_display_name(output);
        cli_complain(_("%s: this is the input file; choose another for the output"), name);
        return CLI_BAD_INPUT;
    }
    if (!cli_write_net(&input, output, -1))
        return CLI_BAD_INPUT;
    (g_strcmp0(output, "-") == 0 ? g_printerr : g_print)("%s\n", input.changes);
    return CLI_DONE;
}
