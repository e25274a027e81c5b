#include "tpn-schedule.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const tpn_status_names[] = {"optimal", "feasible", "infeasible", "unknown", NULL};

static void clear_firing(gpointer data)
{
    TpnFiring *firing = data;
    g_free(firing->transition);
    g_free(firing->extra);
}

static void free_schedule(TpnSchedule *schedule)
{
    g_free(schedule->name);
    g_free(schedule->method);
    g_free(schedule->reason);
    g_free(schedule->note);
    g_free(schedule->trace);
    g_free(schedule->extra);
    g_free(schedule->unread);
    g_array_unref(schedule->firings);
    g_free(schedule);
}

TpnSchedule *tpn_schedule_new(TpnStatus status, TpnObjective objective)
{
    TpnSchedule *schedule = g_new0(TpnSchedule, 1);
    schedule->references = 1;
    schedule->status = status;
    schedule->objective = objective;
    schedule->value = schedule->bound = schedule->seed = TPN_UNSET;
    schedule->seconds = -1;
    schedule->firings = g_array_new(FALSE, FALSE, sizeof(TpnFiring));
    g_array_set_clear_func(schedule->firings, clear_firing);
    return schedule;
}

TpnSchedule *tpn_schedule_copy(const TpnSchedule *schedule)
{
    TpnSchedule *copy = tpn_schedule_new(schedule->status, schedule->objective);
    GArray *firings = copy->firings;
    *copy = *schedule;
    copy->firings = firings;
    copy->references = 1;
    copy->name = g_strdup(schedule->name);
    copy->method = g_strdup(schedule->method);
    copy->reason = g_strdup(schedule->reason);
    copy->note = g_strdup(schedule->note);
    copy->trace = g_strdup(schedule->trace);
    copy->extra = g_strdup(schedule->extra);
    copy->unread = g_strdup(schedule->unread);
    for (guint f = 0; f < schedule->firings->len; f++) {
        const TpnFiring *firing = tpn_schedule_firing(schedule, f);
        TpnFiring *added = tpn_schedule_add_firing(copy, firing->transition, firing->start);
        added->end = firing->end;
        added->extra = g_strdup(firing->extra);
    }
    return copy;
}

TpnSchedule *tpn_schedule_ref(TpnSchedule *schedule)
{
    g_atomic_int_inc(&schedule->references);
    return schedule;
}

void tpn_schedule_unref(TpnSchedule *schedule)
{
    if (g_atomic_int_dec_and_test(&schedule->references))
        free_schedule(schedule);
}

TpnFiring *tpn_schedule_add_firing(TpnSchedule *schedule, const char *transition, gint64 start)
{
    TpnFiring firing = {.transition = g_strdup(transition), .start = start, .end = TPN_UNSET};
    g_array_append_val(schedule->firings, firing);
    return tpn_schedule_firing(schedule, schedule->firings->len - 1);
}

static int compare_starts(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnFiring *)a)->start, ((const TpnFiring *)b)->start);
}

void tpn_schedule_sort(TpnSchedule *schedule)
{
    g_array_sort(schedule->firings, compare_starts);
}

char *tpn_schedule_describe_quality(const TpnSchedule *schedule)
{
    if (schedule->is_out_of_date)
        return NULL;
    if (schedule->status == TPN_STATUS_OPTIMAL)
        return g_strdup(_("Optimal"));
    if (schedule->value == TPN_UNSET || schedule->bound <= 0 || schedule->bound > schedule->value)
        return NULL;
    double percent = 100 * (double)(schedule->value - schedule->bound) / (double)schedule->bound;
    if (percent > 100)
        return NULL;
    return g_strdup_printf(_("At most %.0f%% above the best possible"), ceil(percent));
}
