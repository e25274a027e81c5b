#include "tokenplan-document-schedules.h"

#include "tokenplan-document-private.h"

void tokenplan_document_show(TokenplanDocument *self, TpnSchedule *schedule)
{
    TokenplanContent *content = &self->content;
    if (schedule == content->schedule)
        return;
    g_clear_pointer(&content->schedule, tpn_schedule_unref);
    g_clear_pointer(&content->timeline, tpn_timeline_free);
    g_clear_pointer(&content->misfit, g_free);
    content->schedule = tpn_schedule_ref(schedule);
    g_autoptr(GError) error = NULL;
    if (tpn_schedule_has_plan(schedule))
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
