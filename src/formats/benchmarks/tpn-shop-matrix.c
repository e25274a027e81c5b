#include "tpn-shop-matrix.h"

#include "tpn-number-lines.h"
#include "tpn-shop-files.h"
#include "tpn-summary.h"

#include <glib/gi18n.h>

/* jobs, machines, two seeds and two bounds */
#define TAILLARD_HEADER 6

typedef struct {
    TpnNumberLines lines;
    gint64 jobs;
    gint64 machines;
    guint width;
    GArray *cells; /* gint64, row by row */
    gboolean has_more;
} Matrix;

static void clear_matrix(Matrix *self)
{
    tpn_number_lines_clear(&self->lines);
    g_array_unref(self->cells);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matrix, clear_matrix)

static gint64 cell_at(const Matrix *self, gint64 row, gint64 column)
{
    return g_array_index(self->cells, gint64, row * self->width + column);
}

static gboolean fail(const Matrix *self, GError **error, const char *cause)
{
    return tpn_source_fail(self->lines.source, error, TPN_ERROR_INVALID, self->lines.line, "%s",
                           cause);
}

static gboolean read_header(Matrix *self, GError **error)
{
    self->lines.skips_text = self->lines.keeps_any_size = TRUE;
    if (!tpn_number_lines_next(&self->lines, error))
        return FALSE;
    self->lines.keeps_any_size = FALSE;
    guint length = self->lines.numbers->len;
    if (length != 2 && length != TAILLARD_HEADER)
        return fail(self, error, _("expected a line with the numbers of jobs and of machines"));
    self->jobs = tpn_number_at(&self->lines, 0);
    self->machines = tpn_number_at(&self->lines, 1);
    g_autoptr(GError) cause = NULL;
    if (!tpn_shop_check_size(self->jobs, self->machines,
                             tpn_capped_multiply(self->jobs, self->machines), &cause))
        return tpn_source_fail(self->lines.source, error, TPN_ERROR_LIMIT, self->lines.line, "%s",
                               cause->message);
    return (self->jobs > 0 && self->machines > 0) ||
           fail(self, error, _("a shop needs at least one job and one machine"));
}

static gboolean read_instance(Matrix *self, GError **error)
{
    if (!read_header(self, error))
        return FALSE;
    gboolean needs_machines = self->lines.numbers->len == TAILLARD_HEADER;
    gint64 size = self->jobs * self->machines;
    g_array_set_size(self->cells, 0);
    while (self->cells->len < 2 * size) {
        if (!tpn_number_lines_next(&self->lines, error))
            return FALSE;
        guint length = self->lines.numbers->len;
        if (length == 0 && self->cells->len == size && !needs_machines)
            break;
        self->width = self->cells->len == 0 && length == self->jobs && !needs_machines ? length
                      : self->cells->len == 0 ? self->machines
                                              : self->width;
        if (length != self->width || (self->cells->len >= size && self->width != self->machines))
            return fail(self, error, _("the rows do not fill a matrix of the announced size"));
        g_array_append_vals(self->cells, self->lines.numbers->data, length);
    }
    self->has_more = strpbrk(self->lines.at, "0123456789") != NULL;
    return TRUE;
}

/* 0 or 1 if each row of the block holds every machine's number once, counted from there; or -1. */
static gint64 find_first_machine(const Matrix *self, gint64 first_row)
{
    gint64 first = 1;
    for (gint64 m = 0; m < self->machines; m++)
        first = MIN(first, cell_at(self, first_row, m));
    g_autofree gint64 *seen_in = g_new0(gint64, self->machines); /* a row plus one */
    for (gint64 row = first_row; row < first_row + self->jobs; row++)
        for (gint64 m = 0; m < self->machines; m++) {
            gint64 machine = cell_at(self, row, m) - first;
            if (machine < 0 || machine >= self->machines || seen_in[machine] == row + 1)
                return -1;
            seen_in[machine] = row + 1;
        }
    return first;
}

gboolean tpn_shop_matrix_recognise(const TpnSource *source)
{
    g_auto(Matrix)
        self = {tpn_number_lines_new(source), .cells = g_array_new(FALSE, FALSE, sizeof(gint64))};
    if (!read_header(&self, NULL))
        return FALSE;
    if (self.lines.numbers->len == TAILLARD_HEADER)
        return g_strstr_len(self.lines.at, 64, "Times") != NULL;
    if (!tpn_number_lines_next(&self.lines, NULL))
        return FALSE;
    /* Pairs of a machine and its time are a job shop's, though they may be too few. */
    guint length = self.lines.numbers->len;
    gboolean are_pairs = length % 2 == 0;
    do
        for (guint i = 0; i < self.lines.numbers->len; i += 2)
            are_pairs &= tpn_number_at(&self.lines, i) <= self.machines;
    while (are_pairs && length == self.machines && tpn_number_lines_next(&self.lines, NULL) &&
           self.lines.numbers->len > 0);
    return !are_pairs && (length == self.machines || length == self.jobs);
}

static TpnNet *build_shop(const Matrix *self, TpnSource *source, const TpnReadOptions *options,
                          GError **error)
{
    gboolean has_routes = self->cells->len > self->jobs * self->machines;
    gint64 machine_rows = has_routes && find_first_machine(self, self->jobs) >= 0 ? self->jobs : 0;
    gint64 time_rows = has_routes ? self->jobs - machine_rows : 0;
    gint64 first = has_routes ? find_first_machine(self, machine_rows) : 1;
    if (first < 0) {
        fail(self, error,
             _("of two matrices, one must hold every machine’s number once in each row"));
        return NULL;
    }
    if (!has_routes)
        tpn_source_warn(
            source, 0, "%s",
            self->width == self->machines
                ? _("the numbers are read as a flow shop, with a row for each job")
                : _("the numbers are read as a flow shop, with a row for each machine"));
    TpnNet *net = tpn_new_numbered_shop(self->machines, first, options);
    g_autoptr(GArray) route = g_array_new(FALSE, FALSE, sizeof(TpnOperation));
    for (gint64 j = 0; j < self->jobs; j++) {
        g_array_set_size(route, 0);
        for (gint64 m = 0; m < self->machines; m++) {
            TpnOperation operation = {has_routes ? cell_at(self, machine_rows + j, m) - first : m,
                                      self->width == self->machines
                                          ? cell_at(self, time_rows + j, m)
                                          : cell_at(self, m, j)};
            g_array_append_val(route, operation);
        }
        tpn_add_numbered_job(source, 0, net, route);
    }
    tpn_summarise_shop(source, net, net->transitions->len, self->machines);
    return net;
}

TpnNet *tpn_shop_matrix_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_auto(Matrix) self = {tpn_number_lines_new(source),
                           .cells = g_array_new(FALSE, FALSE, sizeof(gint64)), .has_more = TRUE};
    for (guint instance = 1; instance <= MAX(options->instance, 1); instance++)
        if (!tpn_check_instance(&self.lines, self.has_more, instance, options, error) ||
            !read_instance(&self, error))
            return NULL;
    tpn_warn_of_instances(source, self.lines.line, self.has_more, options);
    return build_shop(&self, source, options, error);
}
