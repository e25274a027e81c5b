/* Turns a table's durations and dates into whole steps, choosing the step so that none is rounded.
 * Show it every cell with _observe(), then every time with _admit(); then _scale() and _steps(). */
#pragma once

#include "tpn-cell.h"
#include "tpn-table-header.h"

typedef struct {
    const TpnReadOptions *options;
    TpnSpelling spelling;
    TpnUnit header_unit; /* the smallest */
    gboolean header_units_differ;
    TpnUnit cell_unit; /* the smallest */
    gboolean has_whole_days;
    gint64 step; /* the common divisor so far, in millionths of a second or of a plain number */
} TpnTableTimes;

void tpn_table_times_init(TpnTableTimes *times, const TpnReadOptions *options, char separator);
void tpn_table_times_observe(TpnTableTimes *times, const TpnColumn *column, const char *text);

/* Gives the cell in the measure of `step`, or TPN_UNSET if it is empty. Errors have no position. */
gboolean tpn_table_times_admit(TpnTableTimes *times, const TpnColumn *column, const char *text,
                               gint64 *time, GError **error);

/* Settles the step. The scale's origin is newly allocated. */
TpnTimeScale tpn_table_times_scale(TpnTableTimes *times);
gboolean tpn_table_times_steps(const TpnTableTimes *times, gint64 time, gint64 *steps,
                               GError **error);

/* A weight or a quantity; TPN_UNSET if the cell is empty. */
gboolean tpn_table_read_count(TpnTableTimes *times, const char *text, gint64 *count,
                              GError **error);
