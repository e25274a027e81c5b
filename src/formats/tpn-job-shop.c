#include "tpn-job-shop.h"

#include "tpn-shop.h"

#include <glib/gi18n.h>

#define SPACE " \t"

typedef struct {
    TpnSource *source;
    const char *at;
    guint line;
    GArray *numbers; /* gint64: those of the current line */
} Reader;

/* Moves to the first word that is in no comment, counting lines. */
static const char *skip_to_word(const char *at, guint *line)
{
    for (at += strspn(at, SPACE); *at == '#' || *at == '\n'; at += strspn(at, SPACE)) {
        at += strcspn(at, "\n");
        *line += *at == '\n';
        at += *at == '\n';
    }
    return at;
}

guint tpn_count_leading_numbers(const TpnSource *source)
{
    guint line = 0;
    guint count = 0;
    const char *word = skip_to_word(source->text, &line);
    for (; g_ascii_isdigit(*word); word += strspn(word, SPACE)) {
        word += strspn(word, "0123456789.");
        count++;
    }
    return strchr("#\n", *word) != NULL ? count : 0;
}

/* Leaves `numbers` empty at the end of the text. */
static gboolean read_line(Reader *self, GError **error)
{
    g_array_set_size(self->numbers, 0);
    self->at = skip_to_word(self->at, &self->line);
    while (strchr("#\n", *self->at) == NULL) {
        const char *end = self->at + strcspn(self->at, "#\n" SPACE);
        gboolean is_whole = self->at + strspn(self->at, "0123456789") == end;
        gint64 number = g_ascii_strtoll(self->at, NULL, 10);
        if (!is_whole || number > TPN_MAX_NUMBER) {
            g_autofree char *word = tpn_source_excerpt(self->at, end);
            return is_whole
                       ? tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, self->line,
                                         _("%s is past the limit of %" PRId64), word,
                                         TPN_MAX_NUMBER)
                       : tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                                         _("expected a whole number, 0 or more, not “%s”"), word);
        }
        g_array_append_val(self->numbers, number);
        if (self->numbers->len > TPN_MAX_NODES)
            return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, self->line,
                                   _("the shop’s net would be past the limit of %d nodes"),
                                   TPN_MAX_NODES);
        self->at = end + strspn(end, SPACE);
    }
    return TRUE;
}

static gint64 number_at(const Reader *self, guint index)
{
    return g_array_index(self->numbers, gint64, index);
}

static gboolean read_header(Reader *self, gint64 *jobs, gint64 *machines, GError **error)
{
    g_autoptr(GError) failure = NULL;
    if (!read_line(self, &failure) && failure->code == TPN_ERROR_LIMIT) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    if (failure != NULL || self->numbers->len != 2)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                               _("a job shop begins with two whole numbers, its jobs and its "
                                 "machines; flexible and Taillard files cannot be read"));
    *jobs = number_at(self, 0);
    *machines = number_at(self, 1);
    if (*jobs == 0 || *machines == 0)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                               _("a job shop needs at least one job and one machine"));
    if (!tpn_shop_check_size(*jobs, *machines, *jobs * *machines, &failure))
        return tpn_source_fail(self->source, error, TPN_ERROR_LIMIT, self->line, "%s",
                               failure->message);
    return TRUE;
}

/* Demanding one pair for each machine catches a line that is cut short, and other layouts. */
static gboolean add_job(Reader *self, TpnNet *net, gint64 machines, GError **error)
{
    if (self->numbers->len != 2 * machines)
        return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                               _("a job needs %" PRId64 " numbers, a machine and a duration for "
                                 "each operation, but this line has %u"),
                               2 * machines, self->numbers->len);
    g_autofree TpnOperation *route = g_new(TpnOperation, machines);
    guint length = 0;
    for (guint n = 0; n < self->numbers->len; n += 2) {
        if (number_at(self, n) >= machines)
            return tpn_source_fail(
                self->source, error, TPN_ERROR_INVALID, self->line,
                _("there is no machine %" PRId64 "; they are numbered from 0 to %" PRId64),
                number_at(self, n), machines - 1);
        route[length] = (TpnOperation){(guint)number_at(self, n), number_at(self, n + 1)};
        if (route[length].duration > 0)
            length++;
    }
    if (length < machines)
        tpn_source_warn(self->source, self->line, _("operations of duration 0 are left out"));
    g_autofree char *id = g_strdup_printf("J%u", net->entities->len + 1);
    tpn_shop_add_route(net, tpn_net_add_entity(net, id), route, length, 1);
    return TRUE;
}

static gboolean read_jobs(Reader *self, TpnNet *net, gint64 jobs, gint64 machines, GError **error)
{
    while (read_line(self, error)) {
        gboolean complete = net->entities->len == jobs;
        if (self->numbers->len == 0)
            return complete ||
                   tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                                   _("the file is cut short: it has %u of its %" PRId64 " jobs"),
                                   net->entities->len, jobs);
        if (complete)
            return tpn_source_fail(self->source, error, TPN_ERROR_INVALID, self->line,
                                   _("there are more jobs than the %" PRId64 " announced"), jobs);
        if (!add_job(self, net, machines, error))
            break;
    }
    return FALSE;
}

TpnNet *tpn_job_shop_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    Reader reader = {source, source->text, 1, numbers};
    gint64 jobs = 0;
    gint64 machines = 0;
    if (!read_header(&reader, &jobs, &machines, error))
        return NULL;

    g_autoptr(TpnNet) net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    net->time.unit = options->unit;
    net->time.origin = g_strdup(options->origin);
    for (gint64 m = 0; m < machines; m++) {
        g_autofree char *name = g_strdup_printf("M%" PRId64, m);
        tpn_shop_add_machine(net, name);
    }
    return read_jobs(&reader, net, jobs, machines, error) ? g_steal_pointer(&net) : NULL;
}
