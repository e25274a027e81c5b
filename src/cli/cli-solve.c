#include "cli-plant.h"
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
    g_autofree char *value = tpn_objective_format(schedule->objective, &net->time, schedule->value);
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

static gboolean read_start(const char *path, const TpnNet *net, TpnMethod method,
                           TpnSchedule **start)
{
    if (path == NULL)
        return method != TPN_METHOD_RETIME ||
               cli_complain(
                   _("--method retime needs a plan to start from; name it with --start-from"));
    if (method == TPN_METHOD_DPN || method == TPN_METHOD_DPN_BASIC || method == TPN_METHOD_FCFS)
        return cli_complain(_("--method %s cannot start from a plan"), tpn_method_names[method]);
    *start = cli_read_schedule(path, net);
    if (*start == NULL)
        return FALSE;
    TPN_EACH_IN (TpnFiring, firing, (*start)->firings)
        if (tpn_net_find_transition(net, firing->transition) != TPN_NONE)
            return TRUE;
    return cli_complain(_("%s has no firing of this net to start from"), path);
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
    cli_plant_warn_of_daylight(net, schedule);
    if (tpn_schedule_has_plan(schedule))
        return CLI_DONE;
    cli_complain("%s", schedule->reason);
    return CLI_NO_SCHEDULE;
}

typedef struct {
    TpnSolveOptions options;
    char *output;
    char *start_file;
    char *method_name;
    char *objective_name;
    gboolean traces;
} Request;

static void clear_request(Request *self)
{
    g_free(self->output);
    g_free(self->start_file);
    g_free(self->method_name);
    g_free(self->objective_name);
    g_clear_pointer(&self->options.start, tpn_schedule_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, clear_request)

static gboolean read_request(Request *self, CliInput *input, char **arguments)
{
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &self->output,
         _("Write the schedule file; - prints it in place of the summary"), _("FILE")},
        {"method", 0, 0, G_OPTION_ARG_STRING, &self->method_name, _("How to search (auto)"),
         "auto, dpn, dpn-basic, anneal, exact, fcfs, retime"},
        {"start-from", 0, 0, G_OPTION_ARG_FILENAME, &self->start_file,
         _("Start from this plan, even if it no longer fits, and change it little"), _("SCHEDULE")},
        {"objective", 0, 0, G_OPTION_ARG_STRING, &self->objective_name,
         _("makespan, total-completion, total-tardiness, late-jobs or max-tardiness (the net’s)"),
         _("NAME")},
        {"time-limit", 0, 0, G_OPTION_ARG_DOUBLE, &self->options.time_limit,
         _("Stop after so long (10)"), _("SECONDS")},
        {"iterations", 0, 0, G_OPTION_ARG_INT64, &self->options.iterations,
         _("Stop after so much work, in place of the clock"), "N"},
        {"threads", 0, 0, G_OPTION_ARG_INT, &self->options.threads,
         _("Use at most so many threads (all)"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_INT64, &self->options.seed, _("Seed for random choices (1)"),
         "N"},
        {"stop-at", 0, 0, G_OPTION_ARG_INT64, &self->options.good_enough,
         _("Stop at a plan of this value or less"), "N"},
        {"horizon", 0, 0, G_OPTION_ARG_INT64, &self->options.horizon,
         _("End every firing by this step (chosen from the net)"), "N"},
        {"penalty-step", 0, 0, G_OPTION_ARG_DOUBLE, &self->options.penalty_step,
         _("How fast penalties grow, the paper’s delta omega (chosen from the net)"), "X"},
        {"no-repair", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &self->options.repair,
         _("Give only plans that the paper’s method finds by itself")},
        {"trace", 0, 0, G_OPTION_ARG_NONE, &self->traces,
         _("Say which engines ran, their work, and what each gained")},
        {NULL},
    };
    const CliSyntax syntax = {_("NET"), 1, _("Finds a schedule for a net."), entries};
    TpnSolveOptions *options = &self->options;
    options->time_limit = options->penalty_step = (double)TPN_UNSET;
    options->iterations = TPN_UNSET;
    options->threads = (int)g_get_num_processors();
    int method = options->method;
    int objective = options->objective;
    gboolean is_sound =
        cli_input_read(input, &syntax, arguments) &&
        cli_choose("--method", self->method_name, tpn_method_names, &method) &&
        cli_choose("--objective", self->objective_name, tpn_objective_names, &objective) &&
        check_range("--threads", options->threads, 1) && settle_limits(options) &&
        (self->output == NULL || cli_may_write(input, self->output, FALSE)) &&
        read_start(self->start_file, input->net, method, &options->start);
    options->method = method;
    options->objective = objective;
    return is_sound;
}

CliStatus cli_solve(char **arguments)
{
    g_auto(Request) request = {TPN_SOLVE_OPTIONS_INIT};
    g_auto(CliInput) input = {0};
    if (!read_request(&request, &input, arguments))
        return CLI_BAD_INPUT;

    /* The schedule's note and reason go into the file, which is the same in every language. */
    if (request.output != NULL)
        tpn_stop_translating();
    g_autoptr(TpnSchedule) schedule = solve_until_interrupted(input.net, &request.options);
    tpn_set_up_locale();
    if (request.traces)
        g_printerr("%s", schedule->trace);
    return deliver(input.net, schedule, request.output);
}
