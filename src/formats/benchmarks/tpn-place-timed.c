#include "tpn-place-timed.h"

#include "tpn-number-lines.h"

#include <glib/gi18n.h>

#define MATRIX "_matrix.txt"
#define INIT "_init.txt"

enum {
    MARKING,
    DELAYS,
    GOAL,
    N_INIT_ROWS
};

/* The path of the file that goes with this one, or NULL. */
static char *partner_of(const TpnSource *source)
{
    const char *path = source->path != NULL ? source->path : "";
    gboolean is_matrix = g_str_has_suffix(path, MATRIX);
    if (!is_matrix && !g_str_has_suffix(path, INIT))
        return NULL;
    return g_strdup_printf("%.*s%s", (int)(strlen(path) - strlen(is_matrix ? MATRIX : INIT)), path,
                           is_matrix ? INIT : MATRIX);
}

gboolean tpn_place_timed_recognise(const TpnSource *source)
{
    g_autofree char *partner = partner_of(source);
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(source);
    lines.takes_negatives = TRUE;
    /* A shop's first line has at most six numbers. */
    return partner != NULL && tpn_number_lines_next(&lines, NULL) &&
           (lines.numbers->len > 6 || g_file_test(partner, G_FILE_TEST_IS_REGULAR));
}

static gboolean check_row(const TpnNumberLines *lines, guint n_places, GError **error)
{
    return (lines->numbers->len == n_places && n_places > 0) ||
           tpn_source_fail(lines->source, error, TPN_ERROR_INVALID, lines->line,
                           _("a row needs a number for each place (%u), but this has %u"), n_places,
                           lines->numbers->len);
}

static gboolean read_init(const TpnSource *init, GArray *rows, GError **error)
{
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(init);
    for (guint row = 0; row < N_INIT_ROWS; row++) {
        if (!tpn_number_lines_next(&lines, error) ||
            !check_row(&lines, row > 0 ? rows->len / row : lines.numbers->len, error))
            return FALSE;
        g_array_append_vals(rows, lines.numbers->data, lines.numbers->len);
    }
    return tpn_number_lines_next(&lines, error) &&
           (lines.numbers->len == 0 ||
            tpn_source_fail(init, error, TPN_ERROR_INVALID, lines.line,
                            _("expected only three rows: the marking, the delays and the goal")));
}

/* Before anything is built, so that too large a net is refused at once. */
static gboolean check_matrix(const TpnSource *matrix, guint n_places, GError **error)
{
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(matrix);
    lines.takes_negatives = TRUE;
    gint64 nodes = 3 * (gint64)n_places;
    /* Zeros cost time too. */
    for (gint64 cells = 0; nodes++ < TPN_MAX_NODES && cells + 2 * (gint64)n_places <= TPN_MAX_ARCS;
         cells += n_places) {
        if (!tpn_number_lines_next(&lines, error))
            return FALSE;
        if (lines.numbers->len == 0 && cells > 0)
            return TRUE;
        if (!check_row(&lines, n_places, error))
            return FALSE;
    }
    return tpn_source_fail(matrix, error, TPN_ERROR_LIMIT, lines.line,
                           _("the table is past the limit of %d cells"), TPN_MAX_ARCS);
}

/* Tokens wait out a delay side by side, in front of their place. Returns where they enter. */
static guint add_delay(TpnNet *net, guint place, gint64 delay)
{
    g_autofree char *entry_id = g_strdup_printf("p%u.in", place + 1);
    g_autofree char *work_id = g_strdup_printf("p%u.work", place + 1);
    guint entry = tpn_net_add_place(net, entry_id);
    guint work = tpn_net_add_transition(net, work_id, delay, TPN_NONE);
    tpn_net_transition(net, work)->parallel = 0;
    tpn_net_add_arc(net, entry, work, TPN_ARC_TAKES, 1);
    tpn_net_add_arc(net, place, work, TPN_ARC_GIVES, 1);
    return entry;
}

TpnNet *tpn_place_timed_read_both(const TpnSource *matrix, const TpnSource *init,
                                  const TpnReadOptions *options, GError **error)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gint64));
    if (!read_init(init, rows, error) || !check_matrix(matrix, rows->len / N_INIT_ROWS, error))
        return NULL;
    guint n_places = rows->len / N_INIT_ROWS;
    TpnNet *net = tpn_net_new();
    net->objective = TPN_OBJECTIVE_MAKESPAN;
    tpn_read_options_set_time(options, &net->time);
    for (guint p = 0; p < n_places; p++) {
        g_autofree char *id = g_strdup_printf("p%u", p + 1);
        gint64 goal = g_array_index(rows, gint64, GOAL * n_places + p);
        tpn_net_add_place(net, id);
        tpn_net_place(net, p)->tokens = g_array_index(rows, gint64, MARKING * n_places + p);
        tpn_net_place(net, p)->target = goal > 0 ? goal : TPN_UNSET;
    }
    g_autofree guint *entries = g_new0(guint, n_places);
    for (guint p = 0; p < n_places; p++) {
        gint64 delay = g_array_index(rows, gint64, DELAYS * n_places + p);
        entries[p] = delay > 0 ? add_delay(net, p, delay) : p;
    }
    g_auto(TpnNumberLines) lines = tpn_number_lines_new(matrix);
    lines.takes_negatives = TRUE;
    for (guint t = 1; tpn_number_lines_next(&lines, NULL) && lines.numbers->len > 0; t++) {
        g_autofree char *id = g_strdup_printf("t%u", t);
        guint transition = tpn_net_add_transition(net, id, 0, TPN_NONE);
        for (guint p = 0; p < n_places; p++) {
            gint64 change = tpn_number_at(&lines, p);
            if (change != 0)
                tpn_net_add_arc(net, change < 0 ? p : entries[p], transition,
                                change < 0 ? TPN_ARC_TAKES : TPN_ARC_GIVES, ABS(change));
        }
    }
    return net;
}

TpnNet *tpn_place_timed_read(TpnSource *source, const TpnReadOptions *options, GError **error)
{
    g_autofree char *path = partner_of(source);
    if (path == NULL || !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        tpn_source_fail(
            source, error, TPN_ERROR_INVALID, 0,
            _("a place-timed net needs both NAME_matrix.txt and NAME_init.txt, in one folder"));
        return NULL;
    }
    g_autoptr(TpnSource) partner = tpn_source_load(path, error);
    if (partner == NULL)
        return NULL;
    return g_str_has_suffix(path, INIT)
               ? tpn_place_timed_read_both(source, partner, options, error)
               : tpn_place_timed_read_both(partner, source, options, error);
}
