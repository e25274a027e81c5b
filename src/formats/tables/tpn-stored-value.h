/* Spells the numbers that a workbook stores, so that tpn_cell_read() takes them for what their
 * format says they are. */
#pragma once

#include "tpn-time-scale.h"

/* A workbook keeps dates and lengths of time as numbers of days; only the format tells. */
typedef enum {
    TPN_SHOWN_AS_NUMBER,
    TPN_SHOWN_AS_DAY,
    TPN_SHOWN_AS_MOMENT,
    TPN_SHOWN_AS_CLOCK, /* a length of time, or a moment whose day is not shown */
    TPN_SHOWN_AS_SPAN,
} TpnShownAs;

typedef struct {
    TpnShownAs kind;
    TpnUnit unit; /* written beside a number, as in 0 "min" */
} TpnNumberFormat;

/* From a code of ECMA-376, or from its number if the code is NULL. */
TpnNumberFormat tpn_number_format(const char *code, gint64 id);

char *tpn_spell_stored_number(const char *stored, TpnNumberFormat format,
                              gboolean counts_from_1904);
