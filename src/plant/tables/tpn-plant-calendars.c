/* A week of shifts becomes a calendar's period, and dates its exceptions. */
#include "tpn-plant-builder.h"

#include "tpn-hours.h"

#include <glib/gi18n.h>

#define WEEK_SECONDS (7 * TPN_DAY_SECONDS)

/* A day is a GArray of TpnStretch, in seconds from its midnight. They may run into the next day. */
typedef struct {
    const char *name;
    GArray *weekdays[7];
    GTree *dates; /* days, by their number */
    gboolean has_shifts;
} Calendar;

static GArray *new_stretches(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TpnStretch));
}

static int compare_days(gconstpointer a, gconstpointer b, gpointer data)
{
    return tpn_compare(GPOINTER_TO_INT(a), GPOINTER_TO_INT(b));
}

static void free_calendar(gpointer data)
{
    Calendar *calendar = data;
    for (int day = 0; day < 7; day++)
        g_array_unref(calendar->weekdays[day]);
    g_tree_unref(calendar->dates);
    g_free(calendar);
}

static Calendar *ensure_calendar(TpnPlantBuilder *self, const char *name)
{
    Calendar *calendar = g_hash_table_lookup(self->calendars, name);
    if (calendar != NULL)
        return calendar;
    calendar = g_new0(Calendar, 1);
    calendar->name = name;
    calendar->dates = g_tree_new_full(compare_days, NULL, NULL, (GDestroyNotify)g_array_unref);
    for (int day = 0; day < 7; day++)
        calendar->weekdays[day] = new_stretches();
    g_hash_table_insert(self->calendars, (char *)name, calendar);
    return calendar;
}

/* Empty for a day that is closed. */
static TpnStretch read_shift(TpnRowReader *row)
{
    if (g_str_equal(tpn_row_text(row, TPN_CALENDARS_FROM), TPN_CLOSED))
        return (TpnStretch){0, 0};
    gboolean has_from = *tpn_row_text(row, TPN_CALENDARS_FROM) != '\0';
    gboolean has_to = *tpn_row_text(row, TPN_CALENDARS_TO) != '\0';
    TpnStretch shift = {tpn_row_value(row, TPN_CALENDARS_FROM, 0) % TPN_DAY_SECONDS,
                        tpn_row_value(row, TPN_CALENDARS_TO, TPN_DAY_SECONDS)};
    /* A bare date is more likely a holiday than a day of 24 hours, so neither is guessed. */
    gboolean is_date = g_ascii_isdigit(*tpn_row_text(row, TPN_CALENDARS_DAYS));
    if (has_from != has_to || (!has_from && is_date))
        tpn_row_fail(row, has_from ? TPN_CALENDARS_TO : TPN_CALENDARS_FROM,
                     _("Fill in From and To, or write “closed” under From."), "%s",
                     _("The shift lacks its start or its end."));
    shift.end += shift.end <= shift.start ? TPN_DAY_SECONDS : 0;
    return shift;
}

static void add_shift(Calendar *calendar, TpnDays days, TpnStretch shift)
{
    guint count = shift.end > shift.start;
    calendar->has_shifts |= count > 0;
    for (int day = 0; day < 7; day++)
        if (days.weekdays >> day & 1) {
            g_array_append_vals(calendar->weekdays[day], &shift, count);
            /* An empty stretch marks the day as named. */
            g_array_append_vals(calendar->weekdays[day], &(TpnStretch){0, 0}, 1 - count);
        }
    for (gint64 day = days.first; days.weekdays == 0 && day <= days.last; day++) {
        GArray *shifts = g_tree_lookup(calendar->dates, GINT_TO_POINTER(day));
        if (shifts == NULL)
            g_tree_insert(calendar->dates, GINT_TO_POINTER(day), shifts = new_stretches());
        g_array_append_vals(shifts, &shift, count);
    }
}

static void name_calendar(TpnRowReader *row)
{
    const char *name = tpn_row_text(row, TPN_CALENDARS_CALENDAR);
    if (*name != '\0' && !g_str_equal(name, "*"))
        ensure_calendar(row->builder, name);
}

static void read_row(TpnRowReader *row)
{
    const char *text = tpn_row_text(row, TPN_CALENDARS_DAYS);
    TpnDays days;
    if (!tpn_value_read_days(text, &days) && *text != '\0')
        tpn_row_refuse(row, TPN_CALENDARS_DAYS);
    TpnStretch shift = read_shift(row);
    if (row->is_faulty || !tpn_row_needs_origin(row, TPN_CALENDARS_DAYS))
        return;
    Calendar *named =
        g_hash_table_lookup(row->builder->calendars, tpn_row_text(row, TPN_CALENDARS_CALENDAR));
    g_autoptr(GList) all = named != NULL ? g_list_append(NULL, named)
                                         : g_hash_table_get_values(row->builder->calendars);
    for (GList *item = all; item != NULL; item = item->next)
        add_shift(item->data, days, shift);
    if (all == NULL)
        tpn_row_warn(row, TPN_CALENDARS_CALENDAR,
                     _("Name a calendar, and give it to the resources."), "%s",
                     _("There is no calendar for this row to change."));
}

/* A calendar that only says when it is closed is open at all other times. */
static void open_unnamed_days(Calendar *calendar)
{
    for (int day = 0; day < 7 && !calendar->has_shifts; day++)
        if (calendar->weekdays[day]->len == 0)
            g_array_append_vals(calendar->weekdays[day], &(TpnStretch){0, TPN_DAY_SECONDS}, 1);
}

static const GArray *usual_shifts(const Calendar *calendar, gint64 day)
{
    /* 1970 began on a Thursday. */
    return calendar->weekdays[(day % 7 + 10) % 7];
}

static int compare_stretches(gconstpointer a, gconstpointer b)
{
    return tpn_compare(((const TpnStretch *)a)->start, ((const TpnStretch *)b)->start);
}

/* The open steps of the days from `first` to `last`. Shifts that touch are joined before they are
 * rounded, or a change of shift inside a step would close that step. */
static GArray *open_steps(const Calendar *calendar, const TpnPlantClock *clock, gint64 first,
                          gint64 last, gboolean with_dates)
{
    g_autoptr(GArray) all = new_stretches();
    for (gint64 day = first; day <= last; day++) {
        const GArray *own =
            with_dates ? g_tree_lookup(calendar->dates, GINT_TO_POINTER(day)) : NULL;
        const GArray *shifts = own != NULL ? own : usual_shifts(calendar, day);
        gint64 midnight = day * TPN_DAY_SECONDS - clock->origin;
        TPN_EACH_IN (TpnStretch, shift, shifts)
            g_array_append_vals(all, &(TpnStretch){midnight + shift->start, midnight + shift->end},
                                1);
    }
    g_array_sort(all, compare_stretches);
    GArray *steps = new_stretches();
    for (guint s = 0; s < all->len;) {
        TpnStretch joined = g_array_index(all, TpnStretch, s++);
        for (; s < all->len && g_array_index(all, TpnStretch, s).start <= joined.end; s++)
            joined.end = MAX(joined.end, g_array_index(all, TpnStretch, s).end);
        joined = (TpnStretch){tpn_divide_up(joined.start, clock->step),
                              tpn_divide_down(joined.end, clock->step)};
        if (joined.start < joined.end)
            g_array_append_val(steps, joined);
    }
    return steps;
}

static void add_week(const Calendar *calendar, const TpnPlantClock *clock, TpnCalendar *built)
{
    gint64 period = WEEK_SECONDS / clock->step;
    gint64 day = tpn_divide_down(clock->origin, TPN_DAY_SECONDS);
    g_autoptr(GArray) open = open_steps(calendar, clock, day - 2, day + 15, FALSE);
    TPN_EACH_IN (TpnStretch, stretch, open)
        if (stretch->end - stretch->start >= period)
            return;
    built->period = period;
    TPN_EACH_IN (TpnStretch, stretch, open)
        if (stretch->start >= 0 && stretch->start < period)
            *(TpnShift *)tpn_list_add(&tpn_shift_schema, &built->shifts) =
                (TpnShift){stretch->start, stretch->end};
}

static void add_exception(TpnCalendar *built, gint64 from, gint64 to, gboolean open)
{
    if (from < to && to > 0 && to <= TPN_MAX_NUMBER)
        *(TpnException *)tpn_list_add(&tpn_exception_schema, &built->exceptions) =
            (TpnException){from, to, open, TPN_UNSET};
}

/* Closes all that the day's usual shifts cover, and opens again what is open then after all, such
 * as the end of the night before. */
static void add_date(const Calendar *calendar, const TpnPlantClock *clock, gint64 day,
                     TpnCalendar *built)
{
    const GArray *lists[] = {usual_shifts(calendar, day),
                             g_tree_lookup(calendar->dates, GINT_TO_POINTER(day))};
    gint64 length = TPN_DAY_SECONDS;
    for (gsize l = 0; l < G_N_ELEMENTS(lists); l++)
        TPN_EACH_IN (TpnStretch, shift, lists[l])
            length = MAX(length, shift->end);
    gint64 midnight = day * TPN_DAY_SECONDS - clock->origin;
    gint64 from = tpn_divide_down(midnight, clock->step);
    gint64 to = tpn_divide_up(midnight + length, clock->step);
    add_exception(built, from, to, FALSE);
    g_autoptr(GArray) open = open_steps(calendar, clock, day - 2, day + 3, TRUE);
    TPN_EACH_IN (TpnStretch, stretch, open)
        add_exception(built, MAX(stretch->start, from), MIN(stretch->end, to), TRUE);
}

static int compare_calendars(gconstpointer a, gconstpointer b)
{
    return strcmp(((const Calendar *)a)->name, ((const Calendar *)b)->name);
}

void tpn_calendars_build(TpnPlantBuilder *self)
{
    for (guint r = 0; r < tpn_plant_count_rows(self->plant->tables[TPN_CALENDARS]); r++) {
        TpnRowReader row = tpn_row_at(self, TPN_CALENDARS, r);
        name_calendar(&row);
    }
    tpn_rows_read(self, TPN_CALENDARS, read_row);
    const TpnPlantClock *clock = &self->plant->clock;
    GList *all = g_list_sort(g_hash_table_get_values(self->calendars), compare_calendars);
    for (GList *item = all; item != NULL; item = item->next) {
        Calendar *calendar = item->data;
        TpnCalendar *built = tpn_list_add(&tpn_calendar_schema, &self->net->calendars);
        built->id = g_strdup(calendar->name);
        g_hash_table_insert(self->calendars, (char *)calendar->name, built->id);
        open_unnamed_days(calendar);
        if (clock->origin != TPN_UNSET)
            add_week(calendar, clock, built);
        for (GTreeNode *date = g_tree_node_first(calendar->dates); date != NULL;
             date = g_tree_node_next(date))
            add_date(calendar, clock, GPOINTER_TO_INT(g_tree_node_key(date)), built);
    }
    g_list_free_full(all, free_calendar);
}
