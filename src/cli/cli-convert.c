#include "cli.h"
#include "tpn-detect.h"
#include "tpn-export.h"
#include "tpn-locale.h"
#include "tpn-net-file.h"
#include "tpn-plant-export.h"
#include "tpn-plant-file.h"
#include "tpn-pnml.h"
#include "tpn-save.h"
#include "tpn-tina.h"

#include <glib/gi18n.h>

static gboolean draw_net(const CliInput *input, const char *output, TpnExportKind kind, int view)
{
    if (!cli_may_write(input, output, FALSE))
        return FALSE;
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) bytes = tpn_export_net(input->net, view, kind, &error);
    return (bytes != NULL && tpn_save_text(output, bytes, &error)) ||
           cli_complain("%s", error->message);
}

static gboolean write_tina(const CliInput *input, const char *output)
{
    if (!cli_may_write(input, output, FALSE))
        return FALSE;
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) text = tpn_tina_write(input->net);
    if (!tpn_save_text(output, text, &error))
        return cli_complain("%s", error->message);
    g_autoptr(GPtrArray) losses = tpn_tina_list_losses(input->net);
    for (guint i = 0; i < losses->len; i++)
        cli_complain(_("warning: %s"), (const char *)losses->pdata[i]);
    return TRUE;
}

static gboolean write_tables(const CliInput *input, const char *output)
{
    if (input->net->plant == NULL)
        return cli_complain(_("this net has no tables of a plant"));
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnPlant) plant = tpn_plant_of_net(input->net, &error);
    if (!cli_may_write(input, output, FALSE))
        return FALSE;
    if (plant == NULL || !tpn_plant_export(plant, output, &error))
        return cli_complain("%s", error->message);
    g_autoptr(GArray) edits = tpn_plant_hand_edits(input->net, plant, NULL);
    TPN_EACH_IN (TpnHandEdit, edit, edits)
        cli_complain(_("warning: the tables cannot show this: %s"), edit->text);
    return TRUE;
}

static gboolean write_strict_pnml(const CliInput *input, const char *output)
{
    if (output == NULL || !tpn_is_pnml_name(output))
        return cli_complain(_("--strict needs an output whose name ends in .pnml"));
    for (guint a = 0; a < input->net->arcs->len; a++)
        if (tpn_net_arc(input->net, a)->kind != TPN_ARC_ORDINARY) {
            cli_complain(
                _("warning: %s"),
                _("the standard has no read or inhibitor arcs, so other tools see ordinary ones"));
            break;
        }
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) text = tpn_pnml_write_strictly(input->net);
    return cli_may_write(input, output, TRUE) &&
           (tpn_save_net_text(output, text, &error) || cli_complain("%s", error->message));
}

gboolean cli_write_net(const CliInput *input, const char *output, int view)
{
    if (output == NULL)
        return cli_complain(_("name the file to write with -o FILE"));
    if (g_str_equal(output, "-")) {
        g_autoptr(GString) text = tpn_net_file_write(input->net);
        (void)fputs(text->str, stdout);
        return TRUE;
    }
    int kind = tpn_export_kind_of(output);
    if (kind >= 0 && kind <= TPN_EXPORT_PDF)
        return draw_net(input, output, kind, view);
    g_autofree char *name = g_filename_display_name(output);
    g_autofree char *folded = g_ascii_strdown(output, -1);
    if (g_str_has_suffix(folded, ".xlsx") || g_str_has_suffix(folded, "/"))
        return write_tables(input, output);
    if (g_str_has_suffix(folded, ".net"))
        return write_tina(input, output);
    if (!g_str_has_suffix(folded, ".json") && !tpn_is_pnml_name(output))
        return cli_complain(_("%s: cannot write this kind of file; end its name in %s, .pnml, "
                              ".net, .svg, .pdf or .png"),
                            name, TPN_NET_FILE_SUFFIX);
    g_autoptr(GError) error = NULL;
    return cli_may_write(input, output, TRUE) &&
           (tpn_save_net(output, input->net, &error) || cli_complain("%s", error->message));
}

CliStatus cli_convert(char **arguments)
{
    static const char *const views[] = {"whole", "subnets", NULL};
    g_autofree char *output = NULL;
    g_autofree char *view_name = NULL;
    gboolean assigns_entities = FALSE;
    gboolean is_strict = FALSE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         _("NAME.tpn.json, NAME.pnml, TINA’s NAME.net, or a picture as .svg, .pdf or .png; - "
           "prints the net file"),
         _("FILE")},
        {"assign-entities", 0, 0, G_OPTION_ARG_NONE, &assigns_entities,
         _("Detect the entities of transitions that have none"), NULL},
        {"strict", 0, 0, G_OPTION_ARG_NONE, &is_strict,
         _("Write PNML with only what its standard allows"), NULL},
        {"view", 0, 0, G_OPTION_ARG_STRING, &view_name, _("What a picture shows: whole or subnets"),
         _("VIEW")},
        {NULL},
    };
    const CliSyntax syntax = {
        _("NET"), 1, _("Writes any file that Tokenplan opens as a net file, PNML or a picture."),
        entries};
    g_auto(CliInput) input = {0};
    int view = -1;
    if (!cli_input_read(&input, &syntax, arguments) ||
        !cli_choose("--view", view_name, views, &view))
        return CLI_BAD_INPUT;
    if (assigns_entities) {
        /* The new ids must not depend on the language. */
        g_auto(TpnUntranslated) untranslated = tpn_untranslated_begin();
        tpn_detect_entities(input.net);
    }
    gboolean is_written =
        is_strict ? write_strict_pnml(&input, output) : cli_write_net(&input, output, view);
    return is_written ? CLI_DONE : CLI_BAD_INPUT;
}
