#include "tokenplan-bar-list.h"

#include "tokenplan-announce.h"
#include "tokenplan-mirror.h"

#include <glib/gi18n.h>

struct _TokenplanBarList {
    AdwBin parent_instance;
    TokenplanShownPlans *shown_plans;
    TokenplanGanttView *chart;
    /* The bar that was chosen here, or TPN_NONE. The selection alone cannot say: an operation has a
     * bar on each of its resources, and some bars have no operation. */
    guint chosen;
    gboolean is_choosing;
    gboolean is_stale;
    TokenplanMirror *list;
};

G_DEFINE_FINAL_TYPE(TokenplanBarList, tokenplan_bar_list, ADW_TYPE_BIN)

static const TpnGantt *gantt_of(TokenplanBarList *self)
{
    return tokenplan_gantt_view_get_gantt(self->chart);
}

static guint count_bars(TokenplanBarList *self)
{
    return gantt_of(self) != NULL ? gantt_of(self)->bars->len : 0;
}

static char *describe_bar(gpointer owner, guint bar)
{
    TokenplanBarList *self = owner;
    return gtk_widget_get_mapped(GTK_WIDGET(self->chart)) && bar < count_bars(self)
               ? tpn_gantt_describe_bar(gantt_of(self), tpn_gantt_bar(gantt_of(self), bar))
               : NULL;
}

static guint current_bar(TokenplanBarList *self)
{
    guint task = tokenplan_shown_plans_get_focus(self->shown_plans)->task;
    return self->chosen == TPN_NONE && task != TPN_NONE ? gantt_of(self)->task_bars[task]
                                                        : self->chosen;
}

static char *describe_focus(TokenplanBarList *self)
{
    const TokenplanFocus *focus = tokenplan_shown_plans_get_focus(self->shown_plans);
    if (current_bar(self) != TPN_NONE)
        return describe_bar(self, current_bar(self));
    if (focus->title == NULL)
        return g_strdup(_("The arrow keys go from bar to bar."));
    GString *text = g_string_new(focus->title);
    if (focus->subtitle != NULL)
        g_string_append_printf(text, "\n%s", focus->subtitle);
    for (guint r = 0; r < focus->reasons->len; r++)
        g_string_append_printf(text, "\n%s", g_array_index(focus->reasons, TpnReason, r).text);
    return g_string_free(text, FALSE);
}

static void describe_chart(TokenplanBarList *self)
{
    g_autofree char *text =
        gtk_widget_has_focus(GTK_WIDGET(self->chart)) ? describe_focus(self) : NULL;
    if (text != NULL)
        tokenplan_set_description(self->chart, text);
}

static void update_list(TokenplanBarList *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (self->is_stale)
        tokenplan_mirror_reload(self->list, count_bars(self));
    self->is_stale = FALSE;
    guint bar = current_bar(self);
    tokenplan_mirror_mark(self->list,
                          bar != TPN_NONE ? gtk_bitset_new_range(bar, 1) : gtk_bitset_new_empty());
}

static void follow_focus(TokenplanBarList *self)
{
    self->chosen = self->is_choosing ? self->chosen : TPN_NONE;
    describe_chart(self);
    update_list(self);
}

static void mark_stale(TokenplanBarList *self)
{
    self->is_stale = TRUE;
    self->chosen = TPN_NONE;
}

void tokenplan_bar_list_reload(TokenplanBarList *self)
{
    mark_stale(self);
    follow_focus(self);
}

/* As a click on it does. */
static void choose(TokenplanBarList *self, guint index)
{
    const TpnBar *bar = tpn_gantt_bar(gantt_of(self), index);
    self->chosen = index;
    self->is_choosing = TRUE;
    if (bar->task != TPN_NONE && tpn_gantt_row_at(gantt_of(self), bar->track)->side == 0)
        tokenplan_shown_plans_select_task(self->shown_plans, bar->task);
    else
        tokenplan_shown_plans_select_job(self->shown_plans, bar->job);
    self->is_choosing = FALSE;
}

/* One bar at a time: of a range, the end that is new. */
static void on_picked(TokenplanBarList *self)
{
    const GtkBitset *marked = tokenplan_mirror_get_marked(self->list);
    guint bar = gtk_bitset_get_minimum(marked);
    bar = bar == current_bar(self) ? gtk_bitset_get_maximum(marked) : bar;
    if (!gtk_bitset_is_empty(marked) && bar < count_bars(self))
        choose(self, bar);
    else
        tokenplan_shown_plans_select_job(self->shown_plans, TPN_NONE);
}

static void on_activated(TokenplanBarList *self, guint bar)
{
    if (bar < count_bars(self))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.seek", "d",
                                   (double)tpn_gantt_bar(gantt_of(self), bar)->start);
}

/* The bar that starts nearest to this one, in the next row that has any. */
static guint find_across(const TpnGantt *gantt, guint from, int direction)
{
    const TpnBar *bar = tpn_gantt_bar(gantt, from);
    const TpnGanttRow *own = tpn_gantt_row_at(gantt, bar->track);
    guint beyond = direction > 0 ? own->first_bar + own->n_bars : own->first_bar - 1;
    if (beyond >= gantt->bars->len)
        return from;
    const TpnGanttRow *row = tpn_gantt_row_at(gantt, tpn_gantt_bar(gantt, beyond)->track);
    guint best = row->first_bar;
    for (guint b = best; b < row->first_bar + row->n_bars; b++)
        if (ABS(tpn_gantt_bar(gantt, b)->start - bar->start) <
            ABS(tpn_gantt_bar(gantt, best)->start - bar->start))
            best = b;
    return best;
}

/* TPN_NONE for a key that moves nothing. */
static guint find_bar(const TpnGantt *gantt, guint from, guint key)
{
    const TpnGanttRow *row = tpn_gantt_row_at(gantt, tpn_gantt_bar(gantt, from)->track);
    guint last = row->first_bar + row->n_bars - 1;
    switch (key) {
    case GDK_KEY_Left:
        return from - (from > row->first_bar);
    case GDK_KEY_Right:
        return from + (from < last);
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        return find_across(gantt, from, key == GDK_KEY_Up ? -1 : 1);
    case GDK_KEY_Home:
        return row->first_bar;
    case GDK_KEY_End:
        return last;
    default:
        return TPN_NONE;
    }
}

/* With a modifier, the arrows are left to scroll. */
static gboolean on_chart_key(TokenplanBarList *self, guint key, guint code,
                             GdkModifierType modifiers)
{
    if ((modifiers & gtk_accelerator_get_default_mod_mask()) != 0 || count_bars(self) == 0)
        return GDK_EVENT_PROPAGATE;
    const TokenplanFocus *focus = tokenplan_shown_plans_get_focus(self->shown_plans);
    guint current = current_bar(self);
    guint first = focus->anchor != TPN_NONE ? gantt_of(self)->task_bars[focus->anchor] : 0;
    guint found = find_bar(gantt_of(self), current != TPN_NONE ? current : first, key);
    if (found != TPN_NONE)
        choose(self, current != TPN_NONE ? found : first);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        on_activated(self, current);
    else if (key == GDK_KEY_j && focus->job != TPN_NONE)
        tokenplan_shown_plans_select_job(self->shown_plans, focus->job);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void tokenplan_bar_list_bind(TokenplanBarList *self, TokenplanShownPlans *shown_plans,
                             TokenplanGanttView *chart)
{
    self->shown_plans = shown_plans;
    self->chart = chart;
    mark_stale(self);
    g_signal_connect_after(self, "map", G_CALLBACK(update_list), NULL);
    g_signal_connect_object(shown_plans, "plan-changed", G_CALLBACK(mark_stale), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(shown_plans, "focus-changed", G_CALLBACK(follow_focus), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(chart, "notify::has-focus", G_CALLBACK(describe_chart), self,
                            G_CONNECT_SWAPPED);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_chart_key), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(chart), keys);
}

static void tokenplan_bar_list_class_init(TokenplanBarListClass *class)
{
}

static void tokenplan_bar_list_init(TokenplanBarList *self)
{
    self->list = tokenplan_mirror_new(_("Bars"), GTK_ORIENTATION_HORIZONTAL, describe_bar, self);
    g_object_connect(self->list, "swapped-signal::picked", on_picked, self,
                     "swapped-signal::activated", on_activated, self, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
}
