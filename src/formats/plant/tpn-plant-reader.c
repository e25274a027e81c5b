/* The whole import in one go, with its slips as lines of text that name the command line's flags.
 */
#include "tpn-plant-file.h"
#include "tpn-plant-import.h"

#include <glib/gi18n.h>

static char *describe(const TpnSource *source, const TpnSlip *slip)
{
    static const char *const flags[] = {
        [TPN_SETTING_ORIGIN] = "--origin",
        [TPN_SETTING_NOW] = "--now",
        [TPN_SETTING_STEP] = "--time-step",
        [TPN_SETTING_DATE_ORDER] = "--date-order",
        [TPN_SETTING_MAPPING] = "--table, --column, --priority",
    };
    g_autofree char *text = tpn_slip_describe(slip);
    return slip->setting != TPN_SETTING_NONE
               ? g_strdup_printf("%s: %s (%s)", source->name, text, flags[slip->setting])
               : g_strdup_printf("%s: %s", source->name, text);
}

gboolean tpn_plant_report_slips(TpnSource *source, const GPtrArray *slips, GError **error)
{
    /* A warning often names the cause of an error, so a failure lists both. */
    gboolean fails = tpn_slips_count_errors(slips) > 0;
    g_autoptr(GString) all = g_string_new(NULL);
    for (guint s = 0; s < slips->len; s++) {
        const TpnSlip *slip = slips->pdata[s];
        g_autofree char *line = describe(source, slip);
        if (!fails)
            g_ptr_array_add(source->warnings, g_steal_pointer(&line));
        else if (slip->is_error)
            g_string_append(g_string_append(all, s > 0 ? "\n" : ""), line);
        else
            g_string_append_printf(g_string_append_c(all, '\n'), _("warning: %s"), line);
    }
    if (fails)
        g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, all->str);
    return !fails;
}

TpnNet *tpn_plant_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(TpnPlantImport) import = tpn_plant_import_new(source, options, error);
    if (import == NULL)
        return NULL;
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    g_autoptr(TpnPlant) plant = tpn_plant_import_read(import, options, options->mapping, slips);
    g_autoptr(TpnNet) net = tpn_plant_build_net(plant, slips);
    return tpn_plant_report_slips(source, slips, error) ? g_steal_pointer(&net) : NULL;
}
