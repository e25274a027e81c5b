#include "tpn-emphasis.h"

TpnEmphasis *tpn_emphasis_new(void)
{
    TpnEmphasis *self = g_new(TpnEmphasis, 1);
    *self = (TpnEmphasis){TPN_NONE, TPN_NONE, NULL, g_array_new(FALSE, FALSE, sizeof(TpnTaskLink))};
    return self;
}

void tpn_emphasis_free(TpnEmphasis *emphasis)
{
    g_array_unref(emphasis->links);
    g_free(emphasis->lit);
    g_free(emphasis);
}

void tpn_emphasis_light(TpnEmphasis *emphasis, const TpnPlan *plan, const GArray *tasks)
{
    if (emphasis->lit == NULL)
        emphasis->lit = g_new0(guint8, plan->tasks->len + 1);
    for (guint i = 0; i < tasks->len; i++)
        emphasis->lit[g_array_index(tasks, guint, i)] = TRUE;
}

void tpn_emphasis_trace_route(TpnEmphasis *emphasis, const TpnPlan *plan, guint job)
{
    const GArray *tasks = tpn_plan_job(plan, job)->tasks;
    tpn_emphasis_light(emphasis, plan, tasks);
    for (guint i = 0; i < tasks->len; i++) {
        TpnTaskLink link = {.to = g_array_index(tasks, guint, i)};
        link.from = tpn_plan_task(plan, link.to)->input;
        if (link.from != TPN_NONE)
            g_array_append_val(emphasis->links, link);
    }
}

void tpn_emphasis_trace_chain(TpnEmphasis *emphasis, const TpnPlan *plan, const GArray *chain)
{
    tpn_emphasis_light(emphasis, plan, chain);
    emphasis->is_chain = TRUE;
    for (guint i = 1; i < chain->len; i++) {
        TpnTaskLink link = {g_array_index(chain, guint, i - 1), g_array_index(chain, guint, i)};
        g_array_append_val(emphasis->links, link);
    }
}

static char *fold(const char *text)
{
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autofree char *parts = g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
    GString *plain = g_string_new(NULL);
    for (const char *c = parts; c != NULL && *c != '\0'; c = g_utf8_next_char(c))
        if (!g_unichar_ismark(g_utf8_get_char(c)))
            g_string_append_unichar(plain, g_utf8_get_char(c));
    return g_string_free(plain, FALSE);
}

typedef enum {
    MATCH_NOT_KNOWN,
    MATCH_NONE,
    MATCH_PART,
    MATCH_WHOLE,
} Match;

static Match match(GHashTable *known, const char *name, const char *wanted)
{
    Match result = GPOINTER_TO_UINT(g_hash_table_lookup(known, name));
    if (result != MATCH_NOT_KNOWN)
        return result;
    g_autofree char *folded = fold(name);
    result = g_str_equal(folded, wanted)      ? MATCH_WHOLE
             : strstr(folded, wanted) != NULL ? MATCH_PART
                                              : MATCH_NONE;
    g_hash_table_insert(known, (gpointer)name, GUINT_TO_POINTER(result));
    return result;
}

static void improve(Match *best, Match other)
{
    *best = MAX(*best, other);
}

GArray *tpn_search_tasks(const TpnPlan *plan, const char *text)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree char *wanted = g_strstrip(fold(text));
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    Match best = MATCH_PART;
    for (guint t = 0; t < plan->tasks->len && *wanted != '\0'; t++) {
        const TpnTask *task = tpn_plan_task(plan, t);
        const TpnJob *job = tpn_plan_job(plan, task->job);
        const char *const names[] = {
            job->label, task->label,
            task->resource != TPN_NONE ? tpn_plan_resource(plan, task->resource)->label : ""};
        Match own = MATCH_NONE;
        for (gsize n = 0; n < G_N_ELEMENTS(names); n++)
            improve(&own, match(known, names[n], wanted));
        const GArray *const notes[] = {job->entity->notes,
                                       tpn_net_transition(plan->net, task->transition)->notes};
        for (gsize n = 0; n < G_N_ELEMENTS(notes); n++)
            TPN_EACH_IN (TpnNote, note, notes[n])
                improve(&own, match(known, note->text, wanted));
        if (own > best)
            g_array_set_size(found, 0);
        best = MAX(best, own);
        if (own == best)
            g_array_append_val(found, t);
    }
    return found;
}
