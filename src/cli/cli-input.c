#include "cli-plant.h"
#include "cli.h"
#include "tpn-encoding.h"
#include "tpn-header-row.h"
#include "tpn-plant-import.h"
#include "tpn-save.h"
#include "tpn-schedule-file.h"

#include <glib/gi18n.h>

#define NOT_GIVEN G_MININT

typedef struct {
    char *format;
    char *unit;
    char *origin;
    char *date_order;
    char *sheet;
    char *encoding;
    char *map;
    GStrv columns;
    int vehicles;
    int instance;
    gboolean has_no_buffers;
    CliPlantFlags plant;
} ImportFlags;

static void clear_flags(ImportFlags *flags)
{
    cli_plant_flags_clear(&flags->plant);
    g_free(flags->format);
    g_free(flags->unit);
    g_free(flags->origin);
    g_free(flags->date_order);
    g_free(flags->sheet);
    g_free(flags->encoding);
    g_free(flags->map);
    g_strfreev(flags->columns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ImportFlags, clear_flags)

gboolean cli_complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_printerr("%s\n", message);
    return FALSE;
}

gboolean cli_choose(const char *option, const char *value, const char *const *names, int *choice)
{
    if (value == NULL)
        return TRUE;
    for (*choice = 0; names[*choice] != NULL; ++*choice)
        if (g_str_equal(value, names[*choice]))
            return TRUE;
    g_autofree char *choices = g_strjoinv(", ", (char **)names);
    return cli_complain(_("%s must be one of %s, not “%s”"), option, choices, value);
}

void cli_print_warnings(const TpnSource *source)
{
    for (guint w = 0; w < source->warnings->len; w++)
        cli_complain(_("warning: %s"), (const char *)source->warnings->pdata[w]);
}

gboolean cli_may_write(const CliInput *input, const char *path, gboolean writes_net)
{
    if (!tpn_is_same_file(path, input->files[0]) || (writes_net && !input->is_imported))
        return TRUE;
    g_autofree char *name = g_filename_display_name(path);
    return cli_complain(_("%s: this is the input file; choose another for the output"), name);
}

static gboolean parse(CliInput *input, const CliSyntax *syntax, char **arguments,
                      ImportFlags *flags)
{
    g_autofree char *formats = tpn_format_names();
    g_autofree char *from_help = g_strdup_printf(
        _("The file’s format, if it is not to be told from the content: %s"), formats);
    const GOptionEntry common[] = {
        {"from", 0, 0, G_OPTION_ARG_STRING, &flags->format, from_help, _("FORMAT")},
        {"time-unit", 0, 0, G_OPTION_ARG_STRING, &flags->unit, _("The unit of imported times"),
         "s, min, h, d"},
        {"origin", 0, 0, G_OPTION_ARG_STRING, &flags->origin,
         _("When an imported plan starts, as in 2027-03-01T06:00"), _("TIME")},
        {"date-order", 0, 0, G_OPTION_ARG_STRING, &flags->date_order,
         _("Whether the day or the month comes first in dates"), "dmy, mdy"},
        {"no-buffers", 0, 0, G_OPTION_ARG_NONE, &flags->has_no_buffers,
         _("A table’s jobs block their machine until the next is free")},
        {"column", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->columns,
         _("What a table’s column holds, as in Price=ignore; repeat it for each"),
         _("HEADER=ROLE")},
        {"sheet", 0, 0, G_OPTION_ARG_STRING, &flags->sheet, _("Which sheet of a workbook to read"),
         _("NAME")},
        {"encoding", 0, 0, G_OPTION_ARG_STRING, &flags->encoding,
         _("The encoding of text that is not Unicode, such as WINDOWS-1251"), _("NAME")},
        {"vehicles", 0, 0, G_OPTION_ARG_INT, &flags->vehicles,
         _("How many rows of a scenario to read (10)"), "N"},
        {"map", 0, 0, G_OPTION_ARG_FILENAME, &flags->map,
         _("A scenario’s map, if it does not lie beside it"), _("FILE")},
        {"instance", 0, 0, G_OPTION_ARG_INT, &flags->instance,
         _("Which of a file’s flow shops to read (1)"), "N"},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &input->files, NULL,
         syntax->operands},
        {NULL},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, syntax->summary);
    if (syntax->entries != NULL)
        g_option_context_add_main_entries(context, syntax->entries, NULL);
    g_option_context_add_main_entries(context, common, NULL);
    cli_plant_add_entries(context, &flags->plant);

    g_auto(GStrv) copy = g_strdupv(arguments);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse_strv(context, &copy, &error))
        return cli_complain(_("%s; see “%s --help”"), error->message, g_get_prgname());
    if (input->files == NULL || g_strv_length(input->files) != syntax->n_files)
        return cli_complain(_("usage: %s [OPTION…] %s"), g_get_prgname(), syntax->operands);
    return TRUE;
}

static gboolean check_count(const char *flag, int count)
{
    if (count != NOT_GIVEN && count < 1)
        return cli_complain(_("%s must be a number above 0"), flag);
    return TRUE;
}

static gboolean check_columns(char **columns, gboolean may_be_plant)
{
    for (char **column = columns; column != NULL && *column != NULL; column++)
        if (tpn_stated_role(*column) == TPN_COLUMN_UNCLEAR &&
            !(may_be_plant && tpn_plant_states_role(*column))) {
            g_autofree char *roles = g_strjoinv(", ", (char **)tpn_column_role_names);
            return cli_complain(_("--column must be a header, “=” and one of %s, not “%s”"), roles,
                                *column);
        }
    return TRUE;
}

static gboolean to_options(const ImportFlags *flags, TpnReadOptions *options)
{
    static const char *const date_orders[] = {"dmy", "mdy", NULL};
    g_autoptr(GDateTime) origin = flags->origin != NULL ? tpn_parse_origin(flags->origin) : NULL;
    if (flags->origin != NULL && origin == NULL)
        return cli_complain(
            _("--origin must be a date and time such as 2027-03-01T06:00, not “%s”"),
            flags->origin);
    if (flags->encoding != NULL && !tpn_encoding_is_known(flags->encoding))
        return cli_complain(_("there is no encoding “%s”; “iconv -l” lists them"), flags->encoding);
    int unit = TPN_UNIT_NONE;
    int date_order = TPN_DATE_ORDER_UNKNOWN;
    if (!cli_choose("--time-unit", flags->unit, tpn_unit_names, &unit) ||
        !cli_choose("--date-order", flags->date_order, date_orders, &date_order))
        return FALSE;
    if (!check_count("--vehicles", flags->vehicles) || !check_count("--instance", flags->instance))
        return FALSE;
    if (!check_columns(flags->columns, TRUE))
        return FALSE;
    *options = (TpnReadOptions){flags->format,
                                unit,
                                flags->origin,
                                date_order,
                                MAX(flags->vehicles, 0),
                                MAX(flags->instance, 0),
                                flags->sheet,
                                flags->has_no_buffers,
                                .encoding = flags->encoding,
                                .map = flags->map,
                                .columns = flags->columns};
    return TRUE;
}

gboolean cli_input_read(CliInput *input, const CliSyntax *syntax, char **arguments)
{
    g_auto(ImportFlags) flags = {.vehicles = NOT_GIVEN, .instance = NOT_GIVEN};
    TpnReadOptions options;
    if (!parse(input, syntax, arguments, &flags) || !to_options(&flags, &options) ||
        !cli_plant_set_options(&flags.plant, &options))
        return FALSE;
    g_autoptr(GError) error = NULL;
    const TpnReadOptions for_tables = options;
    if (syntax->read_tables != NULL)
        options = (TpnReadOptions){.unit = TPN_UNIT_NONE,
                                   .origin = options.origin,
                                   .date_order = options.date_order,
                                   .time_step = options.time_step,
                                   .encoding = options.encoding};
    g_autoptr(TpnSource) source = tpn_source_load_with(input->files[0], &options, &error);
    if (source != NULL && options.columns != NULL &&
        !check_columns(options.columns, tpn_is_plant(source, &options)))
        return FALSE;
    if (source != NULL)
        input->net = tpn_read_net(source, &options, &input->is_imported, &error);
    if (source == NULL || input->net == NULL)
        return cli_complain("%s", error->message);
    if (source->summary != NULL)
        cli_complain("%s", source->summary);
    cli_print_warnings(source);
    if (syntax->read_tables != NULL)
        return syntax->read_tables(input, &for_tables);
    if (!input->is_imported)
        cli_plant_warn_of_errors(input->net);
    return TRUE;
}

void cli_input_clear(CliInput *input)
{
    g_strfreev(input->files);
    g_free(input->changes);
    g_clear_pointer(&input->net, tpn_net_free);
}

TpnSchedule *cli_read_schedule(const char *path, const TpnNet *net)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSource) source = tpn_source_load(path, &error);
    TpnSchedule *schedule = source != NULL ? tpn_schedule_file_read(source, net, &error) : NULL;
    if (schedule != NULL)
        cli_print_warnings(source);
    else
        cli_complain("%s", error->message);
    return schedule;
}
