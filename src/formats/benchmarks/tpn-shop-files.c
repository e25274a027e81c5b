#include "tpn-shop-files.h"

#include "tpn-summary.h"

#include <glib/gi18n.h>

typedef struct {
    TpnSource *source;
    TpnNumberLines lines;
    gint64 jobs;
    gint64 machines;
    gint64 first_machine;
    GArray *route; /* TpnOperation */
    gint64 n_steps;
    gboolean has_more; /* another instance follows, after some text */
} Reader;

/* Fills `route` from the current line. */
typedef gboolean (*ReadRoute)(Reader *self, GError **error);

static Reader new_reader(const TpnSource *source)
{
    return (Reader){.lines = tpn_number_lines_new(source),
                    .route = g_array_new(FALSE, FALSE, sizeof(TpnOperation))};
}

static void clear_reader(Reader *self)
{
    tpn_number_lines_clear(&self->lines);
    g_array_unref(self->route);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

G_GNUC_PRINTF(3, 4)
static gboolean fail(const Reader *self, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tpn_source_fail(self->lines.source, error, TPN_ERROR_INVALID, self->lines.line, "%s",
                           cause);
}

static gboolean check_size(const Reader *self, gint64 operations, GError **error)
{
    g_autoptr(GError) cause = NULL;
    return tpn_shop_check_size(self->jobs, self->machines, operations, &cause) ||
           tpn_source_fail(self->lines.source, error, TPN_ERROR_LIMIT, self->lines.line, "%s",
                           cause->message);
}

/* "jobs machines", and up to `most_numbers` in all. */
static gboolean read_header(Reader *self, guint most_numbers, GError **error)
{
    self->lines.cuts_decimals = most_numbers > 2;
    g_autoptr(GError) cause = NULL;
    if (!tpn_number_lines_next(&self->lines, &cause) && cause->code == TPN_ERROR_LIMIT) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    self->lines.cuts_decimals = FALSE;
    if (cause != NULL || self->lines.numbers->len < 2 || self->lines.numbers->len > most_numbers)
        return fail(self, error, _("expected a line with the numbers of jobs and of machines"));
    self->jobs = tpn_number_at(&self->lines, 0);
    self->machines = tpn_number_at(&self->lines, 1);
    if (self->jobs == 0 || self->machines == 0)
        return fail(self, error, _("a shop needs at least one job and one machine"));
    return check_size(self, self->jobs, error);
}

TpnNet *tpn_new_numbered_shop(gint64 machines, gint64 first_machine, const TpnReadOptions *options)
{
    TpnNet *net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    tpn_read_options_set_time(options, &net->time);
    for (gint64 m = 0; m < machines; m++) {
        g_autofree char *name = g_strdup_printf("M%" PRId64, first_machine + m);
        tpn_shop_add_machine(net, name);
    }
    return net;
}

void tpn_add_numbered_job(TpnSource *source, guint line, TpnNet *net, GArray *route)
{
    if (tpn_shop_drop_instant_steps(route))
        tpn_source_warn(source, line, _("operations of duration 0 are left out"));
    g_autofree char *id = g_strdup_printf("J%u", net->entities->len + 1);
    tpn_shop_add_route(net, tpn_net_add_entity(net, id), (TpnOperation *)route->data, route->len,
                       1);
}

static void add_job(Reader *self, TpnNet *net)
{
    tpn_add_numbered_job(self->source, self->lines.line, net, self->route);
    for (guint i = 0; i < self->route->len; i++)
        self->n_steps += !g_array_index(self->route, TpnOperation, i).is_alternative;
    if (net->entities->len == self->jobs)
        tpn_summarise_shop(self->source, net, self->n_steps, self->machines);
}

gboolean tpn_check_instance(const TpnNumberLines *lines, gboolean has_more, guint instance,
                            const TpnReadOptions *options, GError **error)
{
    return instance == 1 || has_more ||
           tpn_source_fail(lines->source, error, TPN_ERROR_INVALID, lines->line,
                           _("there is no instance %u; the last is number %u"), options->instance,
                           instance - 1);
}

void tpn_warn_of_instances(TpnSource *source, guint line, gboolean has_more,
                           const TpnReadOptions *options)
{
    source->has_instances = has_more || options->instance > 1;
    if (options->instance == 0 && has_more)
        tpn_source_warn(
            source, line + 1,
            _("only the first instance is read; the import options (--instance) choose another"));
}

/* Takes the pair "machine duration" at the index. */
static gboolean add_pair(Reader *self, guint index, gboolean is_alternative, GError **error)
{
    gint64 first_machine = self->first_machine;
    gint64 machine = tpn_number_at(&self->lines, index);
    if (machine < first_machine || machine >= first_machine + self->machines)
        return fail(
            self, error,
            _("there is no machine %" PRId64 "; they are numbered from %" PRId64 " to %" PRId64),
            machine, first_machine, first_machine + self->machines - 1);
    TpnOperation operation = {(guint)(machine - first_machine),
                              tpn_number_at(&self->lines, index + 1), is_alternative};
    g_array_append_val(self->route, operation);
    return TRUE;
}

/* Demanding one pair for each machine catches a line that is cut short, and other layouts. */
static gboolean read_fixed_route(Reader *self, GError **error)
{
    guint count = self->lines.numbers->len;
    if (count != 2 * self->machines)
        return fail(
            self, error,
            _("a job needs %" PRId64
              " numbers, a machine and a duration for each operation, but this line has %u"),
            2 * self->machines, count);
    for (guint index = 0; index < count; index += 2)
        if (!add_pair(self, index, FALSE, error))
            return FALSE;
    return TRUE;
}

static gboolean read_flexible_route(Reader *self, GError **error)
{
    guint count = self->lines.numbers->len;
    guint index = 1;
    for (gint64 step = 1; step <= tpn_number_at(&self->lines, 0); step++) {
        gint64 options = index < count ? tpn_number_at(&self->lines, index++) : 1;
        if (options == 0)
            return fail(self, error, _("operation %" PRId64 " has no machine"), step);
        if (index + 2 * options > count)
            return fail(self, error, _("the line is cut short in operation %" PRId64), step);
        for (gint64 option = 0; option < options; option++, index += 2)
            if (!add_pair(self, index, option > 0, error))
                return FALSE;
    }
    return index == count || fail(self, error, _("the line goes on after its last operation"));
}

static gboolean read_next_route(Reader *self, gint64 job, ReadRoute read_route, GError **error)
{
    g_array_set_size(self->route, 0);
    if (!tpn_number_lines_next(&self->lines, error))
        return FALSE;
    if (self->lines.numbers->len == 0)
        return fail(self, error,
                    ngettext("the file is cut short: it has %" PRId64 " of its %" PRId64 " job",
                             "the file is cut short: it has %" PRId64 " of its %" PRId64 " jobs",
                             self->jobs),
                    job, self->jobs);
    return read_route(self, error);
}

/* Before anything is built, so that too large a shop is refused at once. */
static gboolean check_jobs(Reader *self, ReadRoute read_route, GError **error)
{
    gint64 operations = 0;
    tpn_watch_begin_stage(self->source->watch, 0.1);
    for (gint64 job = 0; job < self->jobs; job++)
        if (!tpn_watch_step(self->source->watch, job, self->jobs, error) ||
            !read_next_route(self, job, read_route, error) ||
            !check_size(self, operations += self->route->len, error))
            return FALSE;
    gboolean has_prose =
        read_route == read_fixed_route && tpn_number_lines_skip_prose(&self->lines);
    TpnNumberLines next = self->lines;
    if (!tpn_number_lines_next(&next, error))
        return FALSE;
    self->has_more = next.numbers->len > 0;
    return !self->has_more || (has_prose && next.numbers->len == 2) ||
           tpn_source_fail(next.source, error, TPN_ERROR_INVALID, next.line,
                           _("there are more jobs than the %" PRId64 " announced"), self->jobs);
}

static TpnNet *read_jobs(Reader *self, ReadRoute read_route, const TpnReadOptions *options,
                         GError **error)
{
    TpnNumberLines first_job = self->lines;
    if (!check_jobs(self, read_route, error))
        return NULL;
    self->lines = first_job;
    g_autoptr(TpnNet) net = tpn_new_numbered_shop(self->machines, self->first_machine, options);
    tpn_watch_begin_stage(self->source->watch, 1);
    for (gint64 job = 0; job < self->jobs; job++) {
        if (!tpn_watch_step(self->source->watch, job, self->jobs, error) ||
            !read_next_route(self, job, read_route, error))
            return NULL;
        add_job(self, net);
    }
    return g_steal_pointer(&net);
}

gboolean tpn_job_shop_recognise(const TpnSource *source)
{
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(source);
    g_autoptr(GError) error = NULL;
    /* After a preface, the first job must bear the header out. */
    if (tpn_number_lines_skip_prose(&lines)) {
        if (!tpn_number_lines_next(&lines, NULL) || lines.numbers->len != 2)
            return FALSE;
        gint64 machines = tpn_number_at(&lines, 1);
        return machines > 1 && tpn_number_lines_next(&lines, NULL) &&
               lines.numbers->len == 2 * machines;
    }
    return tpn_number_lines_next(&lines, &error) ? lines.numbers->len == 2
                                                 : error->code == TPN_ERROR_LIMIT;
}

TpnNet *tpn_job_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(Reader) reader = new_reader(source);
    reader.source = source;
    for (guint instance = 1; instance <= MAX(options->instance, 1); instance++) {
        if (instance == 1 && tpn_job_shop_recognise(source))
            tpn_number_lines_skip_prose(&reader.lines);
        if (!tpn_check_instance(&reader.lines, reader.has_more, instance, options, error) ||
            !read_header(&reader, 2, error) ||
            !check_size(&reader, reader.jobs * reader.machines, error) ||
            (instance < options->instance && !check_jobs(&reader, read_fixed_route, error)))
            return NULL;
    }
    TpnNet *net = read_jobs(&reader, read_fixed_route, options, error);
    tpn_warn_of_instances(source, reader.lines.line, reader.has_more, options);
    return net;
}

/* Flexible shops count their machines from 1, unless they use a machine 0. */
static gint64 find_first_machine(const TpnSource *source)
{
    g_auto(Reader) reader = new_reader(source);
    if (!read_header(&reader, 3, NULL))
        return 1;
    for (gint64 job = 0;
         job < reader.jobs && read_next_route(&reader, job, read_flexible_route, NULL); job++)
        for (guint i = 0; i < reader.route->len; i++)
            if (g_array_index(reader.route, TpnOperation, i).machine == 0)
                return 0;
    return 1;
}

gboolean tpn_flexible_shop_recognise(const TpnSource *source)
{
    g_auto(Reader) reader = new_reader(source);
    gboolean is_sound = read_header(&reader, 3, NULL);
    if (reader.lines.numbers->len == 3 && strchr("#\n", *reader.lines.at) != NULL)
        return TRUE;
    if (!is_sound)
        return FALSE;
    reader.first_machine = find_first_machine(source);
    if (!tpn_number_lines_next(&reader.lines, NULL) || reader.lines.numbers->len == 0 ||
        !read_flexible_route(&reader, NULL))
        return FALSE;
    /* A job shop's first line may read as a flexible one by chance. */
    reader.first_machine = 0;
    while (reader.lines.numbers->len > 0) {
        if (!read_fixed_route(&reader, NULL))
            return TRUE;
        g_array_set_size(reader.route, 0);
        if (!tpn_number_lines_next(&reader.lines, NULL))
            break;
    }
    return FALSE;
}

TpnNet *tpn_flexible_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(Reader) reader = new_reader(source);
    reader.source = source;
    reader.first_machine = find_first_machine(source);
    return read_header(&reader, 3, error) ? read_jobs(&reader, read_flexible_route, options, error)
                                          : NULL;
}

gboolean tpn_taillard_recognise(const TpnSource *source)
{
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(source);
    lines.skips_text = TRUE;
    lines.keeps_any_size = TRUE;
    return tpn_number_lines_next(&lines, NULL) && lines.numbers->len == 5;
}

/* Fills `durations`, by machine and then job. */
static gboolean read_instance(Reader *self, GArray *durations, GError **error)
{
    self->lines.keeps_any_size = TRUE;
    gboolean has_header = read_header(self, 5, error);
    self->lines.keeps_any_size = FALSE;
    if (!has_header || !check_size(self, tpn_capped_multiply(self->jobs, self->machines), error))
        return FALSE;
    g_array_set_size(durations, 0);
    for (gint64 m = 1; m <= self->machines; m++) {
        if (!tpn_number_lines_next(&self->lines, error))
            return FALSE;
        if (self->lines.numbers->len == 0)
            return fail(self, error,
                        _("the file is cut short before the times of machine %" PRId64), m);
        if (self->lines.numbers->len != self->jobs)
            return fail(self, error,
                        ngettext("machine %" PRId64 " needs a time for the %" PRId64
                                 " job, but has %u",
                                 "machine %" PRId64 " needs a time for each of the %" PRId64
                                 " jobs, but has %u",
                                 self->jobs),
                        m, self->jobs, self->lines.numbers->len);
        g_array_append_vals(durations, self->lines.numbers->data, self->lines.numbers->len);
    }
    return TRUE;
}

static gboolean has_more(const TpnNumberLines *lines)
{
    return strpbrk(lines->at, "0123456789") != NULL;
}

TpnNet *tpn_taillard_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(Reader) reader = new_reader(source);
    reader.source = source;
    reader.lines.skips_text = TRUE;
    g_autoptr(GArray) durations = g_array_new(FALSE, FALSE, sizeof(gint64));
    for (guint instance = 1; instance <= MAX(options->instance, 1); instance++) {
        if (!tpn_check_instance(&reader.lines, has_more(&reader.lines), instance, options, error) ||
            !read_instance(&reader, durations, error))
            return NULL;
    }
    tpn_warn_of_instances(source, reader.lines.line, has_more(&reader.lines), options);

    g_autoptr(TpnNet) net = tpn_new_numbered_shop(reader.machines, 1, options);
    tpn_watch_begin_stage(source->watch, 1);
    for (gint64 j = 0; j < reader.jobs; j++) {
        if (!tpn_watch_step(source->watch, j, reader.jobs, error))
            return NULL;
        g_array_set_size(reader.route, 0);
        for (guint m = 0; m < reader.machines; m++)
            g_array_append_vals(
                reader.route,
                &(TpnOperation){m, g_array_index(durations, gint64, m * reader.jobs + j)}, 1);
        add_job(&reader, net);
    }
    return g_steal_pointer(&net);
}
