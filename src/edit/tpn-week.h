/* One period of a calendar as people see it: a row for each day, from midnight to midnight, and
 * from Monday if it is whole weeks. A period that is not a few whole days is a single row.
 *
 * A position counts steps along the rows from the first one's start. It need not be whole. */
#pragma once

#include "tpn-net.h"

typedef struct {
    gint64 period;
    int n_rows;
    double row;  /* its length in steps */
    double lead; /* the position of step 0 */
    gboolean has_days;
    gboolean has_weekdays;
    TpnTimeScale scale; /* without its clock, so that a week borrows nothing */
} TpnWeek;

typedef enum {
    TPN_GRIP_NEW,
    TPN_GRIP_START,
    TPN_GRIP_MIDDLE,
    TPN_GRIP_END,
} TpnGrip;

TpnWeek tpn_week_of(const TpnTimeScale *scale, gint64 period);
/* The steps in a day, or 0 if the net has no unit. */
double tpn_steps_per_day(const TpnTimeScale *scale);

double tpn_week_position(const TpnWeek *week, gint64 step);
/* A round number of steps, such as a quarter of an hour, that is at least so long. */
double tpn_week_round_length(const TpnWeek *week, double least);

/* The same shift, beginning within the first period and no longer than one. */
TpnShift tpn_week_settle(const TpnWeek *week, TpnShift shift);
/* A likely new shift: like `last`, which may be NULL, but a day later, or straight after it if
 * there is only one row. */
TpnShift tpn_week_next_shift(const TpnWeek *week, const TpnShift *last);
/* What a drag between two positions makes of a shift. The end that moves snaps to multiples of
 * `snap`, and may leave its row to run past midnight. */
TpnShift tpn_week_drag(const TpnWeek *week, TpnShift shift, TpnGrip grip, double from, double to,
                       double snap);

/* Such as "Mon" or "Day 3"; empty for a single row. */
char *tpn_week_name_row(const TpnWeek *week, int row);
/* A position within its row, such as "06:00". */
char *tpn_week_format_position(const TpnWeek *week, double position);
/* Such as "Mon 06:00", or a plain time if there are no days. */
char *tpn_week_format(const TpnWeek *week, gint64 step);
/* The step, within the first period, that such a text names; NAN for any other text. A time
 * without its day lies in the row of `near`, or with `is_after`, is the first after `near`. */
double tpn_week_parse(const TpnWeek *week, const char *text, gint64 near, gboolean is_after);
