#include "tpn-handout.h"

#include "tpn-why.h"

char *tpn_describe_period(const TpnPlan *plan)
{
    g_autofree char *period = tpn_describe_stretch(plan, plan->begin, plan->end);
    GString *text = g_string_new(plan->schedule->name);
    g_string_append(text->len > 0 ? g_string_append(text, " · ") : text, period);
    /* Clock times leave out the year, which a page that is filed must have. */
    g_autoptr(GDateTime) origin = tpn_time_scale_to_clock(&plan->net->time, 0);
    if (origin != NULL)
        g_string_append_printf(text, " · %d", g_date_time_get_year(origin));
    return g_string_free(text, FALSE);
}

TpnGantt *tpn_handout_chart(const TpnHandout *handout, const TpnPlan *other,
                            TpnGanttGrouping grouping)
{
    TpnGantt *gantt = tpn_gantt_new(handout->plan, other, grouping);
    tpn_gantt_set_look(gantt, handout->look);
    return gantt;
}
