#include "cli.h"
#include "tpn-decomposition.h"
#include "tpn-locale.h"
#include "tpn-save.h"
#include "tpn-schedule-file.h"
#include "tpn-solver.h"
#include "tpn-timeline.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <unistd.h>

typedef struct {
    GCancellable *cancellable;
    TpnSchedule *schedule;
} Run;

static void show_progress(const TpnProgress *progress, gpointer data)
{
    g_autofree char *best =
        progress->best != NULL ? g_strdup_printf("%" PRId64, progress->best->value) : g_strdup("–");
    g_printerr("\r\033[K");
    g_printerr(_("%.1f s  best %s  bound %" PRId64), progress->seconds, best, progress->bound);
    if (progress->round > 0)
        g_printerr(_("  round %" PRId64 "  conflicts %" PRId64), progress->round,
                   progress->conflicts);
}

static gboolean on_interrupt(gpointer data)
{
    g_cancellable_cancel(((Run *)data)->cancellable);
    return G_SOURCE_CONTINUE;
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer data)
{
    ((Run *)data)->schedule = tpn_solve_finish(result);
}

static TpnSchedule *solve_until_interrupted(const TpnNet *net, const TpnSolveOptions *options)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Run run = {cancellable};
    guint interrupt = g_unix_signal_add(SIGINT, on_interrupt, &run);
    guint termination = g_unix_signal_add(SIGTERM, on_interrupt, &run);
    gboolean on_terminal = isatty(STDERR_FILENO);
    tpn_solve_async(net, options, cancellable, on_terminal ? show_progress : NULL, on_solved, &run);
    while (run.schedule == NULL)
        g_main_context_iteration(NULL, TRUE);
    g_source_remove(interrupt);
    g_source_remove(termination);
    if (on_terminal)
        g_printerr("\r\033[K");
    return run.schedule;
}

static void print_completions(const TpnNet *net, const TpnTimeline *timeline)
{
    for (guint e = 0; e < net->entities->len; e++) {
        const TpnEntity *entity = tpn_net_entity(net, e);
        gint64 completion = timeline->completions[e];
        g_autofree char *end = tpn_time_scale_format_moment(&net->time, (double)completion);
        g_print("  ");
        gint64 tardiness = tpn_entity_tardiness(entity, completion);
        if (tardiness > 0) {
            g_autofree char *late = tpn_time_scale_format_span(&net->time, (double)tardiness);
            g_print(_("%s ends at %s, %s late"), tpn_entity_label(entity), end, late);
        } else {
            g_print(_("%s ends at %s"), tpn_entity_label(entity), end);
        }
        g_print("\n");
    }
}

static void print_summary(const TpnNet *net, const TpnSchedule *schedule)
{
    g_print(_("%s: %s (%s, %.2f s)\n"), net->name, tpn_status_names[schedule->status],
            schedule->method, schedule->seconds);
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnTimeline) timeline = tpn_timeline_new(net, incidence, schedule, NULL);
    if (timeline == NULL)
        return;
    g_autofree char *value = tpn_objective_is_time(schedule->objective)
                                 ? tpn_time_scale_format_span(&net->time, (double)schedule->value)
                                 : g_strdup_printf("%" PRId64, schedule->value);
    g_autofree char *quality = tpn_schedule_describe_quality(schedule);
    g_print("%s: %s\n", tpn_objective_label(schedule->objective), value);
    if (quality != NULL)
        g_print("%s\n", quality);
    if (schedule->note != NULL)
        g_print("%s\n", schedule->note);
    print_completions(net, timeline);
}

static gboolean check_range(const char *option, double value, double least)
{
    return (value >= least && value <= (double)TPN_MAX_START) ||
           cli_complain(least > 0 ? _("%s must be a number above 0") : _("%s must be 0 or more"),
                        option);
}

/* TPN_UNSET stands for an option that was not given. */
static gboolean settle_limits(TpnSolveOptions *options)
{
    const TpnSolveOptions defaults = TPN_SOLVE_OPTIONS_INIT;
    gboolean counts_work = options->iterations != TPN_UNSET;
    gboolean has_clock = options->time_limit != (double)TPN_UNSET;
    gboolean has_step = options->penalty_step != (double)TPN_UNSET;
    if ((counts_work && !check_range("--iterations", (double)options->iterations, 1)) ||
        (has_clock && !check_range("--time-limit", options->time_limit, G_MINDOUBLE)) ||
        (has_step && !check_range("--penalty-step", options->penalty_step, G_MINDOUBLE)) ||
        (options->horizon != TPN_UNSET && !check_range("--horizon", (double)options->horizon, 0)))
        return FALSE;
    if (!has_clock)
        options->time_limit = counts_work ? 0 : defaults.time_limit;
    if (!counts_work)
        options->iterations = defaults.iterations;
    if (!has_step)
        options->penalty_step = defaults.penalty_step;
    return TRUE;
}

static CliStatus deliver(const TpnNet *net, const TpnSchedule *schedule, const char *output)
{
    g_autoptr(GString) text = tpn_schedule_file_write(schedule);
    g_autoptr(GError) error = NULL;
    gboolean to_stdout = g_strcmp0(output, "-") == 0;
    /* When the file cannot be written, the plan is printed so that it is not lost. */
    if (to_stdout || (output != NULL && !tpn_save_text(output, text, &error)))
        (void)fputs(text->str, stdout);
    else
        print_summary(net, schedule);
    if (error != NULL) {
        cli_complain("%s", error->message);
        return CLI_BAD_INPUT;
    }
    if (tpn_schedule_has_plan(schedule))
        return CLI_DONE;
    cli_complain("%s", schedule->reason);
    return CLI_NO_SCHEDULE;
}

CliStatus cli_solve(char **arguments)
{
    TpnSolveOptions options = TPN_SOLVE_OPTIONS_INIT;
    options.time_limit = options.penalty_step = (double)TPN_UNSET;
    options.iterations = TPN_UNSET;
    gboolean traces = FALSE;
    g_autofree char *output = NULL;
    g_autofree char *method_name = NULL;
    g_autofree char *objective_name = NULL;
    options.threads = (int)g_get_num_processors();
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         _("Write the schedule file; - prints it in place of the summary"), _("FILE")},
        {"method", 0, 0, G_OPTION_ARG_STRING, &method_name, _("How to search (auto)"),
         "auto, dpn, dpn-basic, anneal, exact, fcfs"},
        {"objective", 0, 0, G_OPTION_ARG_STRING, &objective_name,
         _("makespan, total-completion, total-tardiness, late-jobs or max-tardiness (the net’s)"),
         _("NAME")},
        {"time-limit", 0, 0, G_OPTION_ARG_DOUBLE, &options.time_limit, _("Stop after so long (10)"),
         _("SECONDS")},
        {"iterations", 0, 0, G_OPTION_ARG_INT64, &options.iterations,
         _("Stop after so much work, in place of the clock"), "N"},
        {"threads", 0, 0, G_OPTION_ARG_INT, &options.threads,
         _("Use at most so many threads (all)"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_INT64, &options.seed, _("Seed for random choices (1)"), "N"},
        {"stop-at", 0, 0, G_OPTION_ARG_INT64, &options.good_enough,
         _("Stop at a plan of this value or less"), "N"},
        {"horizon", 0, 0, G_OPTION_ARG_INT64, &options.horizon,
         _("End every firing by this step (chosen from the net)"), "N"},
        {"penalty-step", 0, 0, G_OPTION_ARG_DOUBLE, &options.penalty_step,
         _("How fast penalties grow, the paper’s delta omega (chosen from the net)"), "X"},
        {"no-repair", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &options.repair,
         _("Give only plans that the paper’s method finds by itself")},
        {"trace", 0, 0, G_OPTION_ARG_NONE, &traces,
         _("Say which engines ran, their work, and what each gained")},
        {NULL},
    };
    const CliSyntax syntax = {_("NET"), 1, _("Finds a schedule for a net."), entries};
    g_auto(CliInput) input = {0};
    int method = options.method;
    int objective = options.objective;
    if (!cli_input_read(&input, &syntax, arguments) ||
        !cli_choose("--method", method_name, tpn_method_names, &method) ||
        !cli_choose("--objective", objective_name, tpn_objective_names, &objective) ||
        !check_range("--threads", options.threads, 1) || !settle_limits(&options) ||
        (output != NULL && !cli_may_write(&input, output, FALSE)))
        return CLI_BAD_INPUT;
    options.method = method;
    options.objective = objective;

    /* The schedule's note and reason go into the file, which is the same in every language. */
    if (output != NULL)
        tpn_stop_translating();
    g_autoptr(TpnSchedule) schedule = solve_until_interrupted(input.net, &options);
    tpn_set_up_locale();
    if (traces)
        g_printerr("%s", schedule->trace);
    return deliver(input.net, schedule, output);
}
