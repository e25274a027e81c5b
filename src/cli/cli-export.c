#include "cli.h"
#include "tpn-error.h"
#include "tpn-export.h"
#include "tpn-gantt-colors.h"
#include "tpn-save.h"
#include "tpn-schedule-file.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *rows;
    char *colors;
    char *compared;
    gboolean squeezes;
    gboolean only_chart;
} Options;

/* NULL, with the status to end with, if the file gives no legal plan. */
static TpnPlan *read_plan(const TpnNet *net, const char *path, CliStatus *status)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TpnSchedule) schedule = cli_read_schedule(path, net);
    if (schedule == NULL) {
        *status = CLI_BAD_INPUT;
        return NULL;
    }
    TpnPlan *plan = tpn_plan_new(net, schedule, &error);
    if (plan == NULL) {
        cli_complain("%s: %s", path, error->message);
        *status = error->code == TPN_ERROR_ILLEGAL ? CLI_NO_SCHEDULE : CLI_BAD_INPUT;
    }
    return plan;
}

static int choose_kind(const CliInput *input, const Options *options)
{
    if (options->output == NULL) {
        cli_complain(_("name the file to write with -o FILE"));
        return -1;
    }
    g_autofree char *name = g_filename_display_name(options->output);
    int kind = tpn_export_kind_of(options->output);
    if (kind < 0)
        cli_complain(
            _("%s: cannot write this kind of file; end its name in .svg, .png, .pdf, .csv, "
              ".xlsx or .html"),
            name);
    else if (options->only_chart && kind > TPN_EXPORT_PDF)
        cli_complain(_("%s: --chart goes only with .svg, .png and .pdf"), name);
    else if (tpn_is_same_file(options->output, input->files[1]) ||
             (options->compared != NULL && tpn_is_same_file(options->output, options->compared)))
        cli_complain(_("%s: this is the input file; choose another for the output"), name);
    else if (cli_may_write(input, options->output, FALSE))
        return kind == TPN_EXPORT_PDF && !options->only_chart ? TPN_EXPORT_REPORT : kind;
    return -1;
}

/* Two plans need names to be told apart. */
static void name_after_file(const TpnPlan *plan, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    if (plan->schedule->name == NULL)
        plan->schedule->name = tpn_file_stem(name);
}

static CliStatus export_plan(const CliInput *input, const Options *options)
{
    static const char *const groupings[] = {"resources", "entities", NULL};
    int grouping = -1;
    int coloring = TPN_COLOR_BY_JOB;
    int kind = choose_kind(input, options);
    if (kind < 0 || !cli_choose("--rows", options->rows, groupings, &grouping) ||
        !cli_choose("--colors", options->colors, tpn_coloring_names, &coloring))
        return CLI_BAD_INPUT;
    CliStatus status = CLI_DONE;
    g_autoptr(TpnPlan) plan = read_plan(input->net, input->files[1], &status);
    g_autoptr(TpnPlan) baseline = plan != NULL && options->compared != NULL
                                      ? read_plan(input->net, options->compared, &status)
                                      : NULL;
    if (status != CLI_DONE || plan == NULL)
        return status;
    if (baseline != NULL) {
        name_after_file(plan, input->files[1]);
        name_after_file(baseline, options->compared);
    }
    TpnHandout handout = {plan,
                          baseline,
                          grouping >= 0 ? (TpnGanttGrouping)grouping
                                        : tpn_gantt_usual_grouping(plan),
                          {coloring, options->squeezes}};
    if (!tpn_coloring_suits(coloring, plan))
        cli_complain(_("no operation has anything for --colors %s, so the colours are the jobs’"),
                     options->colors);
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) bytes = tpn_export_plan(&handout, kind, &error);
    if (bytes != NULL && tpn_save_text(options->output, bytes, &error))
        return CLI_DONE;
    cli_complain("%s", error->message);
    return CLI_BAD_INPUT;
}

CliStatus cli_export(char **arguments)
{
    Options options = {0};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
         _("The chart as .svg or .png, a report as .pdf, tables as .csv or .xlsx, or a page that "
           "plays as .html"),
         _("FILE")},
        {"rows", 0, 0, G_OPTION_ARG_STRING, &options.rows,
         _("The chart’s rows: resources or entities"), _("KIND")},
        {"colors", 0, 0, G_OPTION_ARG_STRING, &options.colors,
         _("What the bars’ colours show: job, family, customer or lateness"), _("KIND")},
        {"squeeze", 0, 0, G_OPTION_ARG_NONE, &options.squeezes,
         _("Squeeze closed hours out of the charts"), NULL},
        {"compare", 0, 0, G_OPTION_ARG_FILENAME, &options.compared,
         _("Another schedule to show beside it"), _("SCHEDULE")},
        {"chart", 0, 0, G_OPTION_ARG_NONE, &options.only_chart,
         _("Write only the chart to a .pdf file"), NULL},
        {NULL},
    };
    const CliSyntax syntax = {_("NET SCHEDULE"), 2,
                              _("Writes a schedule as a chart, a report, tables or a web page."),
                              entries};
    g_auto(CliInput) input = {0};
    CliStatus status =
        cli_input_read(&input, &syntax, arguments) ? export_plan(&input, &options) : CLI_BAD_INPUT;
    g_free(options.output);
    g_free(options.rows);
    g_free(options.colors);
    g_free(options.compared);
    return status;
}
