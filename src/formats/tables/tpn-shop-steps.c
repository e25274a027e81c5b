#include "tpn-shop-steps.h"

#include "tpn-cell.h"

#include <glib/gi18n.h>

typedef struct {
    guint before;
    guint after;
} Edge;

typedef struct {
    const TpnSheet *sheet;
    const TpnNet *net;
    guint job;
    GArray *steps; /* TpnStepRow */
    GArray *waits;
    GHashTable *named; /* a step plus one, by its number, its name or its machine */
    GArray *edges;
} Orderer;

static TpnStepRow *step_at(const GArray *steps, guint index)
{
    return &g_array_index(steps, TpnStepRow, index);
}

static gboolean read_step_number(const char *text, gint64 *number)
{
    TpnCell cell = tpn_cell_read(text, &(TpnSpelling){.decimal_mark = '.'});
    *number = cell.amount;
    return cell.kind == TPN_CELL_NUMBER;
}

const char *tpn_operation_name(const TpnSheet *sheet, guint row)
{
    const char *name = tpn_sheet_text_of(sheet, row, TPN_COLUMN_NAME);
    const char *step = tpn_sheet_text_of(sheet, row, TPN_COLUMN_STEP);
    gint64 number = 0;
    if (*name != '\0')
        return name;
    return *step != '\0' && !read_step_number(step, &number) ? step : NULL;
}

static int compare_steps(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnStepRow *)a)->order, ((const TpnStepRow *)b)->order);
}

/* Neighbours of one name are alternatives, unless they have the same machine too. A name that comes
 * back after another is more work, such as a second coat. */
static void order_by_rows(const TpnSheet *sheet, GArray *steps)
{
    g_autoptr(GHashTable) machines = g_hash_table_new(g_str_hash, g_str_equal); /* by name */
    for (guint i = 0; i < steps->len; i++) {
        TpnStepRow *step = step_at(steps, i);
        const char *name = tpn_sheet_text_of(sheet, step->row, TPN_COLUMN_STEP);
        const char *machine = tpn_sheet_text_of(sheet, step->row, TPN_COLUMN_RESOURCE);
        const char *earlier = *name != '\0' ? g_hash_table_lookup(machines, name) : NULL;
        gboolean is_elsewhere = earlier != NULL && !g_str_equal(earlier, machine);
        gboolean is_alternative =
            is_elsewhere &&
            g_str_equal(name, tpn_sheet_text_of(sheet, step[-1].row, TPN_COLUMN_STEP));
        step->order = is_alternative ? step[-1].order : i;
        if (is_elsewhere && !is_alternative)
            tpn_source_warn(sheet->source, tpn_sheet_line(sheet, step->row),
                            _("“%s” comes back after another step, and is read as a new operation"),
                            name);
        if (!is_alternative)
            g_hash_table_insert(machines, (gpointer)name, (gpointer)machine);
    }
}

static gboolean add_predecessor(Orderer *self, const TpnStepRow *step, const char *name)
{
    guint own = GPOINTER_TO_UINT(g_hash_table_lookup(self->named, name)) - 1;
    guint other = tpn_net_find_entity(self->net, name);
    if (own != TPN_NONE && own != step->step)
        g_array_append_vals(self->edges, &(Edge){own, step->step}, 1);
    else if (other != TPN_NONE && other != self->job)
        g_array_append_vals(
            self->waits,
            &(TpnWait){other, self->job, step->step, tpn_sheet_line(self->sheet, step->row)}, 1);
    else
        return tpn_cell_is_blank(name) || g_str_equal(name, "0") || g_str_equal(name, "-1") ||
               g_ascii_strcasecmp(name, "none") == 0;
    return TRUE;
}

static gboolean read_predecessors(Orderer *self, const TpnStepRow *step, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    const char *text = tpn_sheet_text_of(sheet, step->row, TPN_COLUMN_PREDECESSOR);
    if (add_predecessor(self, step, text))
        return TRUE;
    g_auto(GStrv) names = g_strsplit_set(
        text, strpbrk(text, ",;|+&") != NULL ? ",;|+&[]{}" : " []{}", TPN_MAX_LIST_BYTES);
    for (char **name = names; *name != NULL && self->waits->len + self->edges->len <= TPN_MAX_NODES;
         name++)
        if (!add_predecessor(self, step, g_strstrip(g_strdelimit(*name, "'", ' ')))) {
            g_autofree char *excerpt = tpn_source_excerpt(*name, *name + strlen(*name));
            return tpn_source_fail(
                sheet->source, error, TPN_ERROR_INVALID, tpn_sheet_line(sheet, step->row),
                _("“%s” in the column “%s”: %s"), excerpt,
                tpn_sheet_column(sheet, sheet->column_with[TPN_COLUMN_PREDECESSOR])->name,
                _("it is neither another job nor another step of this one"));
        }
    return self->waits->len + self->edges->len <= TPN_MAX_NODES ||
           tpn_source_fail(sheet->source, error, TPN_ERROR_LIMIT, 0,
                           _("the shop’s net would be past the limit of %d nodes"), TPN_MAX_NODES);
}

static int compare_edges(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const Edge *)a)->before, ((const Edge *)b)->before);
}

/* FALSE unless the edges allow exactly one order. */
static gboolean order_by_edges(Orderer *self, guint n_steps)
{
    g_autofree guint *n_before = g_new0(guint, n_steps);
    g_autofree guint *first_edge = g_new0(guint, n_steps);
    g_autofree guint *position = g_new0(guint, n_steps);
    g_array_sort(self->edges, compare_edges);
    const Edge *edges = (const Edge *)self->edges->data;
    for (guint e = self->edges->len; e-- > 0;) {
        n_before[edges[e].after]++;
        first_edge[edges[e].before] = e;
    }
    guint next = 0;
    guint n_ready = 0;
    for (guint s = 0; s < n_steps; s++)
        if (n_before[s] == 0 && n_ready++ == 0)
            next = s;
    for (guint placed = 0; placed < n_steps; placed++) {
        if (n_ready-- != 1)
            return FALSE;
        guint step = next;
        position[step] = placed;
        for (guint e = first_edge[step]; e < self->edges->len && edges[e].before == step; e++)
            if (--n_before[edges[e].after] == 0 && n_ready++ == 0)
                next = edges[e].after;
    }
    for (guint i = 0; i < self->steps->len; i++)
        step_at(self->steps, i)->order = position[step_at(self->steps, i)->step];
    g_array_sort(self->steps, compare_steps);
    return TRUE;
}

static gboolean follow_predecessors(Orderer *self, GError **error)
{
    const TpnSheet *sheet = self->sheet;
    /* The later of these wins. */
    static const TpnColumnRole keys[] = {TPN_COLUMN_RESOURCE, TPN_COLUMN_NAME, TPN_COLUMN_STEP};
    for (gsize k = 0; k < G_N_ELEMENTS(keys); k++)
        for (guint i = 0; i < self->steps->len; i++) {
            const char *key = tpn_sheet_text_of(sheet, step_at(self->steps, i)->row, keys[k]);
            if (*key != '\0' &&
                (keys[k] != TPN_COLUMN_RESOURCE || tpn_net_find_entity(self->net, key) == TPN_NONE))
                g_hash_table_insert(self->named, (gpointer)key,
                                    GUINT_TO_POINTER(step_at(self->steps, i)->step + 1));
        }
    for (guint i = 0; i < self->steps->len; i++)
        if (!read_predecessors(self, step_at(self->steps, i), error))
            return FALSE;
    return self->edges->len == 0 ||
           order_by_edges(self, step_at(self->steps, self->steps->len - 1)->step + 1) ||
           tpn_source_fail(
               sheet->source, error, TPN_ERROR_INVALID,
               tpn_sheet_line(sheet, step_at(self->steps, 0)->row),
               _("the column “%s” does not put the steps of “%s” in one line; make "
                 "each branch a job of its own"),
               tpn_sheet_column(sheet, sheet->column_with[TPN_COLUMN_PREDECESSOR])->name,
               tpn_net_entity(self->net, self->job)->id);
}

GArray *tpn_order_steps(const TpnSheet *sheet, const GArray *rows, const TpnNet *net, guint job,
                        GArray *waits, GError **error)
{
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TpnStepRow));
    gboolean are_numbered = TRUE;
    gboolean has_steps = FALSE;
    guint without_step = TPN_NONE;
    for (guint i = 0; i < rows->len; i++) {
        TpnStepRow step = {.row = g_array_index(rows, guint, i)};
        const char *text = tpn_sheet_text_of(sheet, step.row, TPN_COLUMN_STEP);
        are_numbered = are_numbered && *text != '\0' && read_step_number(text, &step.order);
        has_steps |= *text != '\0';
        without_step = *text == '\0' ? MIN(without_step, step.row) : without_step;
        g_array_append_val(steps, step);
    }
    if (has_steps && without_step != TPN_NONE) {
        tpn_source_fail(sheet->source, error, TPN_ERROR_INVALID,
                        tpn_sheet_line(sheet, without_step),
                        _("the step is empty, but the job’s other rows have one"));
        return NULL;
    }
    if (are_numbered)
        g_array_sort(steps, compare_steps);
    else
        order_by_rows(sheet, steps);
    for (guint i = 1; i < steps->len; i++)
        step_at(steps, i)->step = step_at(steps, i - 1)->step +
                                  (step_at(steps, i)->order != step_at(steps, i - 1)->order);
    if (sheet->column_with[TPN_COLUMN_PREDECESSOR] == TPN_NONE)
        return g_steal_pointer(&steps);
    g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    return follow_predecessors(&(Orderer){sheet, net, job, steps, waits, named, edges}, error)
               ? g_steal_pointer(&steps)
               : NULL;
}
