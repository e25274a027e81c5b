#include "tokenplan-document-schedules.h"

#include "tokenplan-document-private.h"

#include <glib/gi18n.h>

#define TENTATIVE_KEY "tokenplan-tentative"

void tokenplan_document_show(TokenplanDocument *self, TpnSchedule *schedule)
{
    TokenplanContent *content = &self->content;
    if (schedule == content->schedule)
        return;
    g_clear_pointer(&content->schedule, tpn_schedule_unref);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->misfit, g_free);
    content->schedule = schedule != NULL ? tpn_schedule_ref(schedule) : NULL;
    g_autoptr(GError) error = NULL;
    if (schedule != NULL && tpn_schedule_has_plan(schedule))
        content->timeline = tpn_timeline_new(content->net, content->incidence, schedule, &error);
    if (error != NULL)
        content->misfit = g_strdup(error->message);
    g_signal_emit_by_name(self, "schedule-changed");
}

void tokenplan_document_show_schedule(TokenplanDocument *self, guint index)
{
    g_return_if_fail(index < self->content.net->schedules->len);
    tokenplan_document_show(self, self->content.net->schedules->pdata[index]);
}

void tokenplan_document_show_tentative(TokenplanDocument *self, TpnSchedule *schedule)
{
    if (schedule == tokenplan_document_get_tentative(self))
        return;
    g_object_set_data_full(G_OBJECT(self), TENTATIVE_KEY,
                           schedule != NULL ? tpn_schedule_ref(schedule) : NULL,
                           (GDestroyNotify)tpn_schedule_unref);
    g_signal_emit_by_name(self, "schedule-changed");
}

TpnSchedule *tokenplan_document_get_tentative(TokenplanDocument *self)
{
    return g_object_get_data(G_OBJECT(self), TENTATIVE_KEY);
}

const TpnTimeline *tokenplan_document_playable(TokenplanDocument *self)
{
    return tokenplan_document_get_tentative(self) == NULL ? self->content.timeline : NULL;
}

guint tokenplan_document_find_schedule(TokenplanDocument *self, const TpnSchedule *schedule)
{
    guint index = 0;
    return g_ptr_array_find(self->content.net->schedules, schedule, &index) ? index : TPN_NONE;
}

guint tokenplan_document_shown_index(TokenplanDocument *self)
{
    return tokenplan_document_find_schedule(self, tokenplan_document_content(self)->schedule);
}

char *tokenplan_document_schedule_name(TokenplanDocument *self, guint index)
{
    const TpnSchedule *schedule = self->content.net->schedules->pdata[index];
    return schedule->name != NULL ? g_strdup(schedule->name)
                                  : g_strdup_printf(_("Plan %u"), index + 1);
}

static GPtrArray *copy_list(TokenplanDocument *self)
{
    GPtrArray *kept = self->content.net->schedules;
    GPtrArray *list = g_ptr_array_new_full(kept->len + 1, (GDestroyNotify)tpn_schedule_unref);
    for (guint s = 0; s < kept->len; s++)
        g_ptr_array_add(list, tpn_schedule_ref(kept->pdata[s]));
    return list;
}

static char *find_free_name(const GPtrArray *kept)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint s = 0; s < kept->len; s++)
        if (((TpnSchedule *)kept->pdata[s])->name != NULL)
            g_hash_table_add(taken, ((TpnSchedule *)kept->pdata[s])->name);
    for (guint number = kept->len + 1;; number++) {
        g_autofree char *name = g_strdup_printf(_("Plan %u"), number);
        if (!g_hash_table_contains(taken, name))
            return g_steal_pointer(&name);
    }
}

void tokenplan_document_add_schedule(TokenplanDocument *self, TpnSchedule *schedule)
{
    if (tokenplan_document_find_schedule(self, schedule) != TPN_NONE)
        return;
    GPtrArray *list = copy_list(self);
    if (schedule->name == NULL)
        schedule->name = find_free_name(list);
    g_ptr_array_add(list, tpn_schedule_ref(schedule));
    tokenplan_document_set_schedules(self, NULL, list);
}

void tokenplan_document_keep(TokenplanDocument *self, TpnSchedule *schedule)
{
    tokenplan_document_add_schedule(self, schedule);
    tokenplan_document_show(self, schedule);
}

void tokenplan_document_rename_schedule(TokenplanDocument *self, guint index, const char *name)
{
    g_return_if_fail(index < self->content.net->schedules->len);
    const TpnSchedule *old = self->content.net->schedules->pdata[index];
    g_autofree char *stripped = g_strstrip(g_strdup(name));
    if (*stripped == '\0' || g_strcmp0(stripped, old->name) == 0)
        return;
    TpnSchedule *renamed = tpn_schedule_copy(old);
    g_free(renamed->name);
    renamed->name = g_steal_pointer(&stripped);
    GPtrArray *list = copy_list(self);
    g_ptr_array_remove_index(list, index);
    g_ptr_array_insert(list, (int)index, renamed);
    tokenplan_document_set_schedules(self, _("Rename Plan"), list);
}

void tokenplan_document_delete_schedule(TokenplanDocument *self, guint index)
{
    g_return_if_fail(index < self->content.net->schedules->len);
    GPtrArray *list = copy_list(self);
    g_ptr_array_remove_index(list, index);
    tokenplan_document_set_schedules(self, _("Delete Plan"), list);
}
