/* Shared by the files that put reasons into words. */
#pragma once

#include "tpn-delays.h"
#include "tpn-reason.h"

static inline char *span(const TpnPlan *plan, gint64 steps)
{
    return tpn_time_scale_describe_span(&plan->net->time, (double)steps);
}

static inline char *moment(const TpnPlan *plan, gint64 steps)
{
    return tpn_time_scale_describe_moment(&plan->net->time, (double)steps);
}

static inline void clear_reason(gpointer data)
{
    g_free(((TpnReason *)data)->text);
}

static inline GArray *new_reasons(void)
{
    GArray *reasons = g_array_new(FALSE, FALSE, sizeof(TpnReason));
    g_array_set_clear_func(reasons, clear_reason);
    return reasons;
}

G_GNUC_PRINTF(3, 4) static inline void say(GArray *reasons, guint task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    TpnReason reason = {g_strdup_vprintf(format, arguments), task};
    va_end(arguments);
    g_array_append_val(reasons, reason);
}

/* What working hours did to a task: before its start, and after. */
void tpn_tell_of_delays(GArray *reasons, const TpnPlan *plan, const TpnTask *task,
                        const TpnDelays *delays);
void tpn_tell_of_pause(GArray *reasons, const TpnPlan *plan, const TpnTask *task);
