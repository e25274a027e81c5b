#include "tpn-calendars.h"

#include "tpn-field-numbers.h"
#include "tpn-namer.h"
#include "tpn-resource-hours.h"
#include "tpn-week.h"

#include <glib/gi18n.h>
#include <math.h>

#define PLAIN_PERIOD 24
#define MOST_REPEATED_SHIFTS 1000
#define SHIFT_HOURS 8

static const struct {
    const char *label;
    int days;
    int first_hour;
    int shifts;
} presets[TPN_N_PRESETS] = {
    {N_("Weekdays, 08:00 to 16:00"), 5, 8, 1},
    {N_("Two Shifts on Weekdays"), 5, 6, 2},
    {N_("Three Shifts on Weekdays"), 5, 6, 3},
    {N_("Every Day, 08:00 to 16:00"), 7, 8, 1},
    {N_("Always Open")},
};

static guint count_nodes(const TpnNet *net)
{
    return net->places->len + net->transitions->len;
}

guint tpn_calendar_index(const TpnNet *net, const char *id)
{
    const TpnCalendar *found = tpn_net_find_calendar(net, id);
    return found != NULL ? (guint)(found - tpn_net_calendar(net, 0)) : TPN_NONE;
}

guint tpn_calendar_count_users(const TpnNet *net, guint calendar)
{
    guint count = 0;
    for (guint n = 0; n < count_nodes(net); n++)
        count +=
            g_strcmp0(tpn_net_node(net, n)->calendar, tpn_net_calendar(net, calendar)->id) == 0;
    return count;
}

static guint append_copy(TpnNet *net, const TpnCalendar *original)
{
    g_autoptr(TpnNamer) namer = tpn_namer_new_for_calendars(net);
    TpnCalendar shallow = *original; /* which may lie in the list that grows */
    shallow.id = (char *)tpn_namer_take(namer, original->id);
    if (original->name != NULL)
        shallow.name = g_str_equal(original->name, original->id)
                           ? shallow.id
                           : (char *)tpn_namer_take(namer, original->name);
    tpn_list_add_copy(&tpn_calendar_schema, &net->calendars, &shallow);
    return net->calendars->len - 1;
}

guint tpn_add_calendar(TpnNet *net)
{
    guint added =
        append_copy(net, &(TpnCalendar){.id = (char *)_("Calendar 1"), .period = TPN_UNSET});
    if (!tpn_apply_preset(net, added, TPN_PRESET_WEEKDAYS, NULL))
        tpn_set_period(tpn_net_calendar(net, added), PLAIN_PERIOD);
    return added;
}

guint tpn_duplicate_calendar(TpnNet *net, guint calendar)
{
    return append_copy(net, tpn_net_calendar(net, calendar));
}

static gboolean have_same_hours(const TpnCalendar *a, const TpnCalendar *b)
{
    return a->period == b->period && tpn_list_equal(&tpn_shift_schema, a->shifts, b->shifts) &&
           tpn_list_equal(&tpn_exception_schema, a->exceptions, b->exceptions);
}

guint tpn_adopt_calendar(TpnNet *net, const TpnCalendar *foreign)
{
    guint namesake = tpn_calendar_index(net, foreign->id);
    if (namesake != TPN_NONE && have_same_hours(tpn_net_calendar(net, namesake), foreign))
        return namesake;
    for (guint c = 0; c < tpn_list_length(net->calendars); c++)
        if (have_same_hours(tpn_net_calendar(net, c), foreign))
            return c;
    return append_copy(net, foreign);
}

void tpn_delete_calendar(TpnNet *net, guint calendar)
{
    for (guint n = 0; n < count_nodes(net); n++)
        if (g_strcmp0(tpn_net_node(net, n)->calendar, tpn_net_calendar(net, calendar)->id) == 0)
            g_clear_pointer(&tpn_net_node(net, n)->calendar, g_free);
    tpn_list_remove(&net->calendars, calendar);
}

void tpn_delete_unused_calendars(TpnNet *net)
{
    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint n = 0; n < count_nodes(net); n++)
        if (tpn_net_node(net, n)->calendar != NULL)
            g_hash_table_add(used, tpn_net_node(net, n)->calendar);
    for (guint c = tpn_list_length(net->calendars); net->calendars != NULL && c-- > 0;)
        if (!g_hash_table_contains(used, tpn_net_calendar(net, c)->id))
            tpn_list_remove(&net->calendars, c);
}

static void add_shift(TpnCalendar *calendar, TpnShift shift)
{
    TpnWeek week = {.period = calendar->period};
    shift = tpn_week_settle(&week, shift);
    tpn_list_add_copy(&tpn_shift_schema, &calendar->shifts, &shift);
}

void tpn_set_period(TpnCalendar *calendar, gint64 period)
{
    gint64 old = calendar->period;
    if (period == old)
        return;
    g_autoptr(GArray) shifts = g_steal_pointer(&calendar->shifts);
    calendar->period = period;
    if (period == TPN_UNSET)
        return;
    if (old == TPN_UNSET) {
        add_shift(calendar, (TpnShift){0, period / 3});
        return;
    }
    gint64 repeats =
        period % old == 0 && period / old * MAX(tpn_list_length(shifts), 1) <= MOST_REPEATED_SHIFTS
            ? period / old
            : 1;
    for (gint64 r = 0; r < repeats; r++) {
        TPN_EACH_IN (TpnShift, shift, shifts) {
            gint64 from = shift->from % old + r * old;
            if (from < period)
                add_shift(calendar, (TpnShift){from, from + shift->to - shift->from, shift->away,
                                               shift->extra});
        }
    }
}

const char *tpn_preset_label(TpnPreset preset)
{
    return _(presets[preset].label);
}

gboolean tpn_apply_preset(TpnNet *net, guint calendar, TpnPreset preset, GError **error)
{
    TpnCalendar *changed = tpn_net_calendar(net, calendar);
    double steps = 7 * tpn_steps_per_day(&net->time);
    TpnWeek week = tpn_week_of(&net->time, llround(CLAMP(steps, 1, (double)TPN_MAX_NUMBER)));
    if (preset != TPN_PRESET_ALWAYS_OPEN && week.n_rows != 7)
        return tpn_refuse(
            error, _("These hours need a net with a unit of time, and a step that divides a week"));
    tpn_set_period(changed, TPN_UNSET);
    if (preset != TPN_PRESET_ALWAYS_OPEN)
        changed->period = week.period;
    for (int day = 0; day < presets[preset].days; day++) {
        for (int s = 0; s < presets[preset].shifts; s++) {
            double from =
                week.row * (24 * day + presets[preset].first_hour + s * SHIFT_HOURS) / 24 -
                week.lead;
            add_shift(changed,
                      (TpnShift){llround(from), llround(from + week.row * SHIFT_HOURS / 24)});
        }
    }
    return TRUE;
}

void tpn_give_calendar(TpnNet *net, const TpnSelection *selection, guint calendar)
{
    const char *id = calendar != TPN_NONE ? tpn_net_calendar(net, calendar)->id : NULL;
    g_autoptr(TpnIncidence) incidence = tpn_incidence_new(net);
    g_autoptr(TpnResources) resources = tpn_resources_new(net, incidence);
    /* Passing hours on reads the whole net, so it is not tried for every place of every job. */
    TPN_EACH_IN (guint, p, selection->places) {
        const TpnNode *node = tpn_net_node(net, *p);
        if (tpn_resources_of_state(resources, *p) != TPN_NONE && g_strcmp0(node->calendar, id) != 0)
            tpn_set_resource_hours(net, *p, id, node->exceptions);
    }
    for (guint i = 0; i < tpn_selection_count_nodes(selection); i++) {
        TpnNode *node = tpn_net_node(net, tpn_selection_node(selection, net, i));
        g_free(node->calendar);
        node->calendar = g_strdup(id);
    }
}
