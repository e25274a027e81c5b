#include "tpn-plant-shifts.h"

#include "tpn-plant-names.h"
#include "tpn-plant-values.h"

#define DAY G_GINT64_CONSTANT(1440)

/* A row's hours, in minutes from the midnight before each of its days. */
typedef struct {
    guint weekdays;
    gint64 from;
    gint64 to;
} Hours;

TpnWeek tpn_plant_week(void)
{
    static char monday[] = "2024-01-01";
    return tpn_week_of(&(TpnTimeScale){TPN_UNIT_MINUTE, 1, monday}, 7 * DAY);
}

GStrv tpn_plant_calendar_names(const TpnPlant *plant)
{
    g_autoptr(TpnNames) names = tpn_names_new();
    const TpnPlantTable *calendars = plant->tables[TPN_CALENDARS];
    /* Rows of "*" are the holidays of all calendars. */
    for (guint row = 0; row < tpn_plant_count_rows(calendars); row++)
        if (!g_str_equal(tpn_plant_cell(calendars, row, TPN_CALENDARS_CALENDAR), "*"))
            tpn_names_add(names, tpn_plant_cell(calendars, row, TPN_CALENDARS_CALENDAR));
    tpn_names_add_column(names, plant->tables[TPN_RESOURCES], TPN_RESOURCES_CALENDAR);
    return tpn_names_list(names);
}

/* It has no weekdays if it is not a weekly shift of the calendar. */
static Hours read_hours(const TpnPlantTable *table, guint row, const char *calendar)
{
    const char *from = tpn_plant_cell(table, row, TPN_CALENDARS_FROM);
    const char *to = tpn_plant_cell(table, row, TPN_CALENDARS_TO);
    TpnDays days = {0};
    gint64 start = 0;
    gint64 end = TPN_DAY_SECONDS;
    if (!tpn_name_equal(tpn_plant_cell(table, row, TPN_CALENDARS_CALENDAR), calendar) ||
        !tpn_value_read_days(tpn_plant_cell(table, row, TPN_CALENDARS_DAYS), &days) ||
        (*from != '\0' && !tpn_value_read_clock(from, &start)) ||
        (*to != '\0' && !tpn_value_read_clock(to, &end)))
        return (Hours){0};
    return (Hours){days.weekdays, start / 60, end / 60 + (end <= start ? DAY : 0)};
}

static int compare_starts(gconstpointer a, gconstpointer b)
{
    return (int)(((const TpnShift *)a)->from - ((const TpnShift *)b)->from);
}

GArray *tpn_plant_shifts(const TpnPlant *plant, const char *calendar)
{
    const TpnPlantTable *table = plant->tables[TPN_CALENDARS];
    GArray *shifts = g_array_new(FALSE, TRUE, sizeof(TpnShift));
    for (guint row = 0; row < tpn_plant_count_rows(table); row++) {
        Hours hours = read_hours(table, row, calendar);
        for (int day = 0; day < 7; day++) {
            TpnShift shift = {day * DAY + hours.from, day * DAY + hours.to};
            if (hours.weekdays >> day & 1)
                g_array_append_val(shifts, shift);
        }
    }
    g_array_sort(shifts, compare_starts);
    return shifts;
}

static void take_cell(TpnPlantTable *table, guint row, guint column, char *text)
{
    tpn_plant_set_cell(table, row, column, text);
    g_free(text);
}

static void remove_shift(TpnPlantTable *table, const char *calendar, const TpnShift *shift)
{
    for (guint row = 0; row < tpn_plant_count_rows(table); row++) {
        Hours hours = read_hours(table, row, calendar);
        gint64 midnight = shift->from - hours.from;
        if (midnight < 0 || midnight % DAY != 0 || shift->to != midnight + hours.to ||
            (hours.weekdays >> (midnight / DAY) & 1) == 0)
            continue;
        guint rest = hours.weekdays & ~(1U << (midnight / DAY));
        if (rest == 0)
            tpn_plant_remove_row(table, row);
        else
            take_cell(table, row, TPN_CALENDARS_DAYS, tpn_value_write_weekdays(rest));
        return;
    }
}

/* The hours are those of one day. */
static void add_hours(TpnPlantTable *table, const char *calendar, Hours wanted)
{
    guint after = TPN_NONE;
    for (guint row = 0; row < tpn_plant_count_rows(table); row++) {
        Hours hours = read_hours(table, row, calendar);
        if (hours.weekdays == 0)
            continue;
        after = row + 1;
        if (hours.from == wanted.from && hours.to == wanted.to) {
            take_cell(table, row, TPN_CALENDARS_DAYS,
                      tpn_value_write_weekdays(hours.weekdays | wanted.weekdays));
            return;
        }
    }
    guint row = tpn_plant_insert_row(table, after < tpn_plant_count_rows(table) ? after : TPN_NONE);
    tpn_plant_set_cell(table, row, TPN_CALENDARS_CALENDAR, calendar);
    take_cell(table, row, TPN_CALENDARS_DAYS, tpn_value_write_weekdays(wanted.weekdays));
    take_cell(table, row, TPN_CALENDARS_FROM, tpn_value_write_clock(60 * wanted.from));
    take_cell(table, row, TPN_CALENDARS_TO,
              tpn_value_write_clock(60 * (wanted.to > DAY ? wanted.to - DAY : wanted.to)));
}

void tpn_plant_replace_shift(TpnPlant *plant, const char *calendar, const TpnShift *old,
                             const TpnShift *new)
{
    TpnPlantTable *table = plant->tables[TPN_CALENDARS];
    if (old != NULL)
        remove_shift(table, calendar, old);
    for (TpnShift rest = new != NULL ? *new : (TpnShift){0}; rest.from < rest.to;) {
        gint64 midnight = rest.from / DAY * DAY;
        gint64 end = rest.to - rest.from < DAY ? rest.to : midnight + DAY;
        add_hours(table, calendar,
                  (Hours){1U << (midnight / DAY % 7), rest.from - midnight, end - midnight});
        rest.from = end;
    }
}
