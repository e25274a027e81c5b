#include "tpn-history.h"

#include "tpn-patch.h"

typedef struct {
    char *label;
    TpnPatch *patch; /* a step has either this or the next */
    GPtrArray *schedules[2];
    TpnSelection *selections[2]; /* by side */
    guint64 state;               /* after it */
} Step;

struct TpnHistory {
    TpnNet *net;
    TpnNet *committed;
    GArray *steps;
    guint n_done;
    guint64 n_states;
};

static void clear_step(gpointer data)
{
    Step *step = data;
    g_free(step->label);
    g_clear_pointer(&step->patch, tpn_patch_free);
    for (TpnSide side = TPN_BEFORE; side <= TPN_AFTER; side++) {
        g_clear_pointer(&step->schedules[side], g_ptr_array_unref);
        tpn_selection_free(step->selections[side]);
    }
}

TpnHistory *tpn_history_new(TpnNet *net)
{
    TpnHistory *self = g_new0(TpnHistory, 1);
    self->net = net;
    self->committed = tpn_net_copy(net);
    g_ptr_array_set_size(self->committed->schedules, 0);
    self->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(self->steps, clear_step);
    return self;
}

void tpn_history_free(TpnHistory *history)
{
    tpn_net_free(history->committed);
    g_array_unref(history->steps);
    g_free(history);
}

const TpnNet *tpn_history_committed(const TpnHistory *history)
{
    return history->committed;
}

/* NULL past either end. */
static Step *step_at(const TpnHistory *self, guint index)
{
    return index < self->steps->len ? &g_array_index(self->steps, Step, index) : NULL;
}

static Step *add_step(TpnHistory *self, const char *label, const TpnSelection *before,
                      const TpnSelection *after)
{
    Step step = {.label = g_strdup(label),
                 .selections = {tpn_selection_copy(before), tpn_selection_copy(after)},
                 .state = ++self->n_states};
    g_array_set_size(self->steps, self->n_done);
    g_array_append_val(self->steps, step);
    return step_at(self, self->n_done++);
}

gboolean tpn_history_commit(TpnHistory *history, const char *label, const TpnSelection *before,
                            const TpnSelection *after, gboolean merge)
{
    TpnPatch *patch = tpn_patch_new(history->committed, history->net);
    if (patch == NULL)
        return FALSE;
    const Step *last = step_at(history, history->n_done - 1);
    if (merge && last != NULL && last->patch != NULL && history->n_done == history->steps->len &&
        g_str_equal(last->label, label) &&
        tpn_selection_equal(last->selections[TPN_AFTER], before)) {
        tpn_patch_free(patch);
        tpn_patch_apply(last->patch, history->committed, TPN_BEFORE);
        patch = tpn_patch_new(history->committed, history->net);
        before = last->selections[TPN_BEFORE];
        history->n_done--;
    }
    if (patch == NULL) { /* the two steps cancel out */
        g_array_set_size(history->steps, history->n_done);
        return TRUE;
    }
    tpn_patch_apply(patch, history->committed, TPN_AFTER);
    add_step(history, label, before, after)->patch = patch;
    return TRUE;
}

static void change_schedules(GPtrArray *kept, GPtrArray *from, GPtrArray *to)
{
    for (guint s = 0; s < from->len; s++)
        g_ptr_array_remove(kept, from->pdata[s]);
    for (guint s = 0; s < to->len; s++)
        g_ptr_array_insert(kept, (int)s, tpn_schedule_ref(to->pdata[s]));
}

void tpn_history_replace_schedules(TpnHistory *history, const char *label, GPtrArray *schedules,
                                   const TpnSelection *selection)
{
    GPtrArray *kept = history->net->schedules;
    GPtrArray *before = g_ptr_array_new_with_free_func((GDestroyNotify)tpn_schedule_unref);
    for (guint s = 0; s < kept->len; s++)
        g_ptr_array_add(before, tpn_schedule_ref(kept->pdata[s]));
    Step *step = add_step(history, label, selection, selection);
    step->schedules[TPN_BEFORE] = before;
    step->schedules[TPN_AFTER] = schedules;
    change_schedules(kept, before, schedules);
}

void tpn_history_rename(TpnHistory *history, const char *name)
{
    g_autofree char *before = history->net->name;
    for (guint s = 0; s < history->steps->len; s++)
        if (step_at(history, s)->patch != NULL)
            tpn_patch_rename(step_at(history, s)->patch, before, name);
    history->net->name = g_strdup(name);
    g_free(history->committed->name);
    history->committed->name = g_strdup(name);
}

void tpn_history_roll_back(TpnHistory *history)
{
    g_autoptr(TpnPatch) patch = tpn_patch_new(history->committed, history->net);
    if (patch != NULL)
        tpn_patch_apply(patch, history->net, TPN_BEFORE);
}

const char *tpn_history_undo_label(const TpnHistory *history)
{
    const Step *step = step_at(history, history->n_done - 1);
    return step != NULL ? step->label : NULL;
}

const char *tpn_history_redo_label(const TpnHistory *history)
{
    const Step *step = step_at(history, history->n_done);
    return step != NULL ? step->label : NULL;
}

static const TpnSelection *restore(TpnHistory *self, const Step *step, TpnSide side)
{
    if (step->patch != NULL) {
        tpn_patch_apply(step->patch, self->net, side);
        tpn_patch_apply(step->patch, self->committed, side);
    } else {
        change_schedules(self->net->schedules, step->schedules[1 - side], step->schedules[side]);
    }
    return step->selections[side];
}

const TpnSelection *tpn_history_undo(TpnHistory *history)
{
    g_return_val_if_fail(history->n_done > 0, NULL);
    return restore(history, step_at(history, --history->n_done), TPN_BEFORE);
}

const TpnSelection *tpn_history_redo(TpnHistory *history)
{
    g_return_val_if_fail(history->n_done < history->steps->len, NULL);
    return restore(history, step_at(history, history->n_done++), TPN_AFTER);
}

void tpn_history_forget_redo(TpnHistory *history)
{
    g_array_set_size(history->steps, history->n_done);
}

guint64 tpn_history_state(const TpnHistory *history)
{
    const Step *step = step_at(history, history->n_done - 1);
    return step != NULL ? step->state : 0;
}
