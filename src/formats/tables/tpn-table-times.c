#include "tpn-table-times.h"

#include "tpn-limits.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean refuse(GError **error, const char *cause)
{
    g_set_error_literal(error, TPN_ERROR, TPN_ERROR_INVALID, cause);
    return FALSE;
}

static gboolean refuse_size(GError **error)
{
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT, _("it is past the limit of %" PRId64),
                TPN_MAX_NUMBER);
    return FALSE;
}

static TpnUnit smaller_unit(TpnUnit a, TpnUnit b)
{
    return a == TPN_UNIT_NONE || (b != TPN_UNIT_NONE && b < a) ? b : a;
}

static gint64 seconds_in(TpnUnit unit)
{
    return unit == TPN_UNIT_NONE ? 1 : tpn_unit_seconds(unit);
}

void tpn_table_times_init(TpnTableTimes *times, const TpnReadOptions *options, char separator)
{
    /* Where commas separate the cells, a spreadsheet's decimal mark is the point. */
    *times = (TpnTableTimes){
        .options = options,
        .spelling = {separator == ',' ? '.' : 0, options->date_order},
        .header_unit = TPN_UNIT_NONE,
        .cell_unit = TPN_UNIT_NONE,
    };
}

void tpn_table_times_observe(TpnTableTimes *times, const TpnColumn *column, const char *text)
{
    TpnCell cell = tpn_cell_read(text, &times->spelling);
    if (cell.kind == TPN_CELL_NUMBER || cell.kind == TPN_CELL_TOO_FINE)
        times->cell_unit = smaller_unit(times->cell_unit, cell.unit);
    if (column->unit != TPN_UNIT_NONE && times->header_unit != TPN_UNIT_NONE)
        times->header_units_differ |= column->unit != times->header_unit;
    times->header_unit = smaller_unit(times->header_unit, column->unit);
}

static TpnUnit shown_unit(const TpnTableTimes *times)
{
    if (times->options->unit != TPN_UNIT_NONE)
        return times->options->unit;
    return times->header_unit != TPN_UNIT_NONE ? times->header_unit : times->cell_unit;
}

static gboolean check_readable(const TpnCell *cell, GError **error)
{
    switch (cell->kind) {
    case TPN_CELL_TEXT:
        return refuse(error, _("it is not a number, a time such as 1:30, or a valid date"));
    case TPN_CELL_TOO_FINE:
        return refuse(error, _("it has more than six decimals; round it"));
    case TPN_CELL_AMBIGUOUS_NUMBER:
        return refuse(error, _("the mark could set off decimals or thousands; write thousands "
                               "without a mark, or add a 0 to the decimals"));
    case TPN_CELL_AMBIGUOUS_DATE:
        return refuse(error, _("day and month could be swapped; write it as 2027-03-01, or set the "
                               "date order (--date-order)"));
    default:
        return TRUE;
    }
}

static gboolean measure_date(TpnTableTimes *times, const TpnColumn *column, const TpnCell *cell,
                             gint64 *time, GError **error)
{
    if (column->role != TPN_COLUMN_DUE && column->role != TPN_COLUMN_RELEASE)
        return refuse(error, _("it is a date, but a duration is needed"));
    if (shown_unit(times) == TPN_UNIT_NONE)
        return refuse(error, _("dates need the unit of the durations; put it in a header, as in "
                               "“Saw (min)”, or set the time unit (--time-unit)"));
    if (times->options->origin == NULL)
        return refuse(error, _("dates need an origin, the moment when the plan starts; set it "
                               "(--origin), or write lengths of time instead"));
    g_autoptr(GDateTime) origin = tpn_parse_origin(times->options->origin);
    *time = cell->amount - g_date_time_to_unix(origin) * TPN_MILLION;
    times->has_whole_days |= cell->lacks_time_of_day;
    return TRUE;
}

static TpnUnit unit_of(const TpnTableTimes *times, const TpnColumn *column, const TpnCell *cell)
{
    const TpnUnit choices[] = {cell->unit, column->unit, times->options->unit,
                               times->header_units_differ ? TPN_UNIT_NONE : times->header_unit};
    TpnUnit unit = TPN_UNIT_NONE;
    for (gsize c = 0; c < G_N_ELEMENTS(choices) && unit == TPN_UNIT_NONE; c++)
        unit = choices[c];
    return unit;
}

/* 20 minutes divided by 60 has endless decimals, but is a whole number of seconds. */
static void restore_whole_seconds(TpnCell *cell, TpnUnit unit)
{
    double seconds = cell->unrounded * (double)seconds_in(unit);
    if (seconds >= 0.5 && seconds < 1e12 &&
        fabs(seconds - round(seconds)) < 1e-7 * (double)(seconds_in(unit) - 1))
        *cell =
            (TpnCell){TPN_CELL_NUMBER, llround(seconds) * (cell->amount < 0 ? -1 : 1) * TPN_MILLION,
                      TPN_UNIT_SECOND};
}

static gboolean measure_number(const TpnTableTimes *times, const TpnColumn *column,
                               const TpnCell *cell, gint64 *time, GError **error)
{
    TpnUnit unit = unit_of(times, column, cell);
    if (unit == TPN_UNIT_NONE && shown_unit(times) != TPN_UNIT_NONE && cell->amount != 0)
        return refuse(error, _("it has no unit, but other times in the table do; put one in the "
                               "header, as in “Saw (min)”, or set the time unit (--time-unit)"));
    if (cell->amount < 0 && column->role != TPN_COLUMN_DUE)
        return refuse(error, _("it must not be negative"));
    gint64 size = tpn_capped_multiply(ABS(cell->amount), seconds_in(unit));
    *time = cell->amount < 0 ? -size : size;
    return size < TPN_TOO_LARGE || refuse_size(error);
}

/* A spreadsheet counts a date in days from the end of 1899, and may save just that number. */
static gboolean could_be_serial_date(const TpnTableTimes *times, const TpnColumn *column,
                                     const TpnCell *cell)
{
    const gint64 serial_of_1970 = 25569;
    const gint64 year = 366;
    if (times->options->origin == NULL || cell->kind == TPN_CELL_DATE ||
        cell->unit != TPN_UNIT_NONE || column->unit != TPN_UNIT_NONE ||
        (column->role != TPN_COLUMN_DUE && column->role != TPN_COLUMN_RELEASE))
        return FALSE;
    g_autoptr(GDateTime) origin = tpn_parse_origin(times->options->origin);
    gint64 days_after = cell->amount / TPN_MILLION - serial_of_1970 -
                        g_date_time_to_unix(origin) / tpn_unit_seconds(TPN_UNIT_DAY);
    return ABS(days_after) <= year;
}

gboolean tpn_table_times_admit(TpnTableTimes *times, const TpnColumn *column, const char *text,
                               gint64 *time, GError **error)
{
    TpnCell cell = tpn_cell_read(text, &times->spelling);
    *time = TPN_UNSET;
    if (cell.kind == TPN_CELL_EMPTY)
        return TRUE;
    if (could_be_serial_date(times, column, &cell))
        return refuse(error, _("it could be a spreadsheet’s number for a date; format it as a "
                               "date, or put a unit in the header, as in “due (min)”"));
    if (cell.kind == TPN_CELL_TOO_FINE)
        restore_whole_seconds(&cell, unit_of(times, column, &cell));
    if (!check_readable(&cell, error) ||
        !(cell.kind == TPN_CELL_DATE ? measure_date(times, column, &cell, time, error)
                                     : measure_number(times, column, &cell, time, error)))
        return FALSE;
    times->step = tpn_common_divisor(times->step, ABS(*time));
    return TRUE;
}

TpnTimeScale tpn_table_times_scale(TpnTableTimes *times)
{
    TpnUnit unit = shown_unit(times);
    times->step = tpn_common_divisor(times->step, seconds_in(unit) * TPN_MILLION);
    /* A third of an hour has no decimal form, but 20 minutes has. */
    while (times->step % seconds_in(unit) != 0)
        unit--;
    gint64 millionths = times->step / seconds_in(unit);
    return (TpnTimeScale){unit, (double)millionths / (double)TPN_MILLION,
                          g_strdup(times->options->origin)};
}

gboolean tpn_table_times_steps(const TpnTableTimes *times, gint64 time, gint64 *steps,
                               GError **error)
{
    *steps = time == TPN_UNSET ? TPN_UNSET : time / times->step;
    if (time == TPN_UNSET || ABS(*steps) <= TPN_MAX_NUMBER)
        return TRUE;
    g_set_error(error, TPN_ERROR, TPN_ERROR_LIMIT,
                _("it is past the limit of %" PRId64 " steps of the table’s finest time"),
                TPN_MAX_NUMBER);
    return FALSE;
}

gboolean tpn_table_read_count(TpnTableTimes *times, const char *text, gint64 *count, GError **error)
{
    TpnCell cell = tpn_cell_read(text, &times->spelling);
    *count = cell.kind == TPN_CELL_EMPTY ? TPN_UNSET : cell.amount / TPN_MILLION;
    if (cell.kind == TPN_CELL_EMPTY)
        return TRUE;
    if (cell.kind == TPN_CELL_AMBIGUOUS_NUMBER)
        return check_readable(&cell, error);
    if (cell.kind == TPN_CELL_NUMBER && *count > TPN_MAX_NUMBER)
        return refuse_size(error);
    if (cell.kind != TPN_CELL_NUMBER || cell.unit != TPN_UNIT_NONE || cell.amount < 0 ||
        cell.amount % TPN_MILLION != 0)
        return refuse(error, _("it must be a whole number, 0 or more"));
    return TRUE;
}
