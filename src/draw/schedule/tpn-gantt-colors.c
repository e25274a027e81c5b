#include "tpn-gantt-colors.h"

#include "tpn-notes.h"

#include <glib/gi18n.h>

/* In the palette. */
#define BLUE 0
#define RED 6

const char *const tpn_coloring_names[] = {"job", "family", "customer", "lateness", NULL};

static const TpnColor grey = {0.6, 0.6, 0.62};

/* NULL if nothing is known. */
static const char *find_value(const TpnPlan *plan, TpnNoted noted, TpnColoring coloring)
{
    const TpnJob *job = tpn_plan_job(plan, noted.job);
    if (coloring != TPN_COLOR_BY_LATENESS)
        return tpn_plan_find_note(
            plan, noted, coloring == TPN_COLOR_BY_FAMILY ? TPN_NOTE_FAMILY : TPN_NOTE_CUSTOMER);
    if (job->entity->due == TPN_UNSET)
        return NULL;
    return job->tardiness > 0 ? C_("job", "Late") : C_("job", "On time");
}

gboolean tpn_coloring_suits(TpnColoring coloring, const TpnPlan *plan)
{
    for (guint t = 0; t < plan->tasks->len && coloring != TPN_COLOR_BY_JOB; t++)
        if (find_value(plan, (TpnNoted){tpn_plan_task(plan, t)->job, t}, coloring) != NULL)
            return TRUE;
    return coloring == TPN_COLOR_BY_JOB;
}

/* The value's first two letters, or if another has those, its first and a number. */
static const char *make_mark(TpnGantt *gantt, GHashTable *taken, const char *value)
{
    g_autofree char *mark = g_utf8_substring(value, 0, MIN(g_utf8_strlen(value, -1), 2));
    if (g_hash_table_contains(taken, mark)) {
        g_autofree char *initial = g_utf8_substring(value, 0, 1);
        for (guint number = 2; g_hash_table_contains(taken, mark); number++) {
            g_free(mark);
            mark = g_strdup_printf("%s%u", initial, number);
        }
    }
    char *kept = g_string_chunk_insert(gantt->texts, mark);
    g_hash_table_add(taken, kept);
    return kept;
}

static int compare_values(gconstpointer a, gconstpointer b)
{
    return g_utf8_collate(a, b);
}

/* In the alphabet's order, so that a group keeps its colour from plan to plan. */
static void add_groups(TpnGantt *gantt, GHashTable *indices, TpnColoring coloring)
{
    g_autoptr(GList) values = g_list_sort(g_hash_table_get_keys(indices), compare_values);
    g_autoptr(GHashTable) marks = g_hash_table_new(g_str_hash, g_str_equal);
    for (const GList *value = values; value != NULL; value = value->next) {
        TpnBarGroup group = {value->data, make_mark(gantt, marks, value->data),
                             tpn_palette[gantt->groups->len % TPN_N_SWATCHES].color};
        if (coloring == TPN_COLOR_BY_LATENESS) {
            gboolean is_late = g_str_equal(group.label, C_("job", "Late"));
            group.mark = is_late ? "!" : "✓";
            group.color = tpn_palette[is_late ? RED : BLUE].color;
        }
        g_hash_table_insert(indices, value->data, GUINT_TO_POINTER(gantt->groups->len));
        g_array_append_val(gantt->groups, group);
    }
}

static const char *value_of(const TpnGantt *gantt, const TpnBar *bar, TpnColoring coloring)
{
    return find_value(gantt->plans[tpn_gantt_row_at(gantt, bar->track)->side],
                      (TpnNoted){bar->job, bar->task}, coloring);
}

void tpn_gantt_group_bars(TpnGantt *gantt, TpnColoring coloring)
{
    if (coloring == TPN_COLOR_BY_JOB || !tpn_coloring_suits(coloring, gantt->plans[0]))
        return;
    g_autoptr(GHashTable) indices = g_hash_table_new(g_str_hash, g_str_equal);
    gboolean has_rest = FALSE;
    TPN_EACH_IN (TpnBar, bar, gantt->bars) {
        const char *value = value_of(gantt, bar, coloring);
        if (value != NULL && !bar->is_changeover)
            g_hash_table_add(indices, (gpointer)value);
        has_rest |= value == NULL && !bar->is_changeover;
    }
    add_groups(gantt, indices, coloring);
    const char *const rest[] = {[TPN_COLOR_BY_FAMILY] = _("No family"),
                                [TPN_COLOR_BY_CUSTOMER] = _("No customer"),
                                [TPN_COLOR_BY_LATENESS] = _("No due date")};
    if (has_rest)
        g_array_append_vals(gantt->groups, &(TpnBarGroup){rest[coloring], "–", grey}, 1);
    TPN_EACH_IN (TpnBar, bar, gantt->bars) {
        if (bar->is_changeover)
            continue;
        const char *value = value_of(gantt, bar, coloring);
        bar->group =
            &g_array_index(gantt->groups, TpnBarGroup,
                           value != NULL ? GPOINTER_TO_UINT(g_hash_table_lookup(indices, value))
                                         : gantt->groups->len - 1);
        g_autofree char *label = g_strjoin(" · ", bar->label, bar->group->mark, NULL);
        bar->label = g_string_chunk_insert_const(gantt->texts, label);
    }
}
