#include "cli-plant.h"

#include "cli.h"
#include "tpn-daylight.h"
#include "tpn-plant-file.h"
#include "tpn-plant-spelling.h"
#include "tpn-plant-values.h"

#include <glib/gi18n.h>

void cli_plant_flags_clear(CliPlantFlags *flags)
{
    g_free(flags->now);
    g_free(flags->time_step);
    g_strfreev(flags->tables);
    g_strfreev(flags->priorities);
    g_clear_pointer(&flags->mapping, tpn_plant_mapping_free);
}

void cli_plant_add_entries(GOptionContext *context, CliPlantFlags *flags)
{
    const GOptionEntry entries[] = {
        {"now", 0, 0, G_OPTION_ARG_STRING, &flags->now, _("When a plant’s tables were exported"),
         _("TIME")},
        {"time-step", 0, 0, G_OPTION_ARG_STRING, &flags->time_step,
         _("What a plant’s times are rounded to, such as 15min (1min)"), _("LENGTH")},
        {"table", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->tables,
         _("Which of a plant’s tables a sheet is, as in Lots=Orders; repeat it for each"),
         _("SHEET=TABLE")},
        {"priority", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->priorities,
         _("The weight of a plant’s priority, as in Rush=10; repeat it for each"),
         _("WORD=WEIGHT")},
        {NULL},
    };
    g_option_context_add_main_entries(context, entries, NULL);
}

static gboolean read_step(const char *text, gint64 *seconds)
{
    g_autofree char *plain = tpn_plant_respell(text, TPN_VALUE_LENGTH, TPN_UNIT_NONE,
                                               &(TpnSpelling){'.', TPN_DATE_ORDER_UNKNOWN}, NULL);
    gint64 length = 0;
    gboolean is_whole = tpn_value_read_length(plain, &length) && length % TPN_VALUE_ONE == 0;
    *seconds = length / TPN_VALUE_ONE;
    return (is_whole && tpn_plant_step_is_valid(*seconds)) ||
           cli_complain(_("--time-step must divide a day, as 30s, 15min or 1h do, not “%s”"), text);
}

static gboolean add_entry(TpnPlantMapping *mapping, TpnMapKind kind, const char *pair)
{
    const char *sign = strrchr(pair, '=');
    const char *meaning = sign != NULL ? sign + 1 : "";
    gint64 weight = 0;
    if (kind == TPN_MAP_WEIGHT && !tpn_value_read_count(meaning, &weight))
        return cli_complain(_("--priority must be a word, “=” and a whole number, not “%s”"), pair);
    if (kind == TPN_MAP_SHEET && tpn_plant_find_table(meaning) == TPN_NO_TABLE &&
        !g_str_equal(meaning, TPN_MEANS_IGNORE)) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (TpnPlantTableKind table = 0; table < TPN_N_PLANT_TABLES; table++)
            g_string_append_printf(names, "%s, ", tpn_plant_table_key(table));
        return cli_complain(_("--table must be a sheet, “=” and one of %s, not “%s”"),
                            g_string_append(names, TPN_MEANS_IGNORE)->str, pair);
    }
    g_autofree char *name = g_strndup(pair, meaning - pair - 1);
    tpn_plant_mapping_set(mapping, kind, "", name, meaning);
    return TRUE;
}

gboolean cli_plant_set_options(CliPlantFlags *flags, TpnReadOptions *options)
{
    g_autoptr(GDateTime) now = flags->now != NULL ? tpn_parse_origin(flags->now) : NULL;
    if (flags->now != NULL && now == NULL)
        return cli_complain(_("--now must be a date and time such as 2027-03-01T09:00, not “%s”"),
                            flags->now);
    options->now = flags->now;
    if (flags->tables != NULL || flags->priorities != NULL)
        options->mapping = flags->mapping = tpn_plant_mapping_new();
    for (char **pair = flags->tables; pair != NULL && *pair != NULL; pair++)
        if (!add_entry(flags->mapping, TPN_MAP_SHEET, *pair))
            return FALSE;
    for (char **pair = flags->priorities; pair != NULL && *pair != NULL; pair++)
        if (!add_entry(flags->mapping, TPN_MAP_WEIGHT, *pair))
            return FALSE;
    return flags->time_step == NULL || read_step(flags->time_step, &options->time_step);
}

void cli_plant_warn_of_errors(const TpnNet *net)
{
    g_autoptr(TpnPlant) plant = net->plant != NULL ? tpn_plant_of_net(net, NULL) : NULL;
    if (plant == NULL)
        return;
    g_autoptr(GPtrArray) slips = tpn_slips_new();
    tpn_net_free(tpn_plant_build_graph(plant, slips));
    for (guint s = 0; s < slips->len && ((TpnSlip *)slips->pdata[s])->is_error; s++) {
        g_autofree char *text = tpn_slip_describe(slips->pdata[s]);
        cli_complain(_("warning: %s"), text);
    }
}

void cli_plant_warn_of_daylight(const TpnNet *net, const TpnSchedule *schedule)
{
    g_autofree char *text = tpn_daylight_warning_for(net, schedule, NULL);
    if (text != NULL)
        cli_complain(_("warning: %s"), text);
}
