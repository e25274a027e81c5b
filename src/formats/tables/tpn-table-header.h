/* Finds a table's header row, and says what its columns hold. */
#pragma once

#include "tpn-table.h"
#include "tpn-time-scale.h"

typedef enum {
    TPN_COLUMN_JOB,
    TPN_COLUMN_DUE,
    TPN_COLUMN_RELEASE,
    TPN_COLUMN_WEIGHT,
    TPN_COLUMN_QUANTITY,
    TPN_COLUMN_STEP, /* this and the next three belong to a table with one row per operation */
    TPN_COLUMN_CAPACITY,
    TPN_COLUMN_RESOURCE,
    TPN_COLUMN_DURATION,
    TPN_COLUMN_REMARK,  /* known to be no machine, and of no use to a plan */
    TPN_COLUMN_MACHINE, /* any other header names one */
    TPN_COLUMN_UNNAMED,
} TpnColumnRole;

typedef struct {
    TpnColumnRole role;
    char *name; /* without the unit */
    TpnUnit unit;
} TpnColumn;

/* Tries the usual separators for a row near the top that has a job column and another. */
gboolean tpn_table_find_header(const TpnSource *source, char *separator, guint *row);

/* For a table whose headers mean nothing to us: the first of the widest rows near the top. */
gboolean tpn_table_guess_header(const TpnSource *source, char *separator, guint *row);

/* A new array of TpnColumn. */
GArray *tpn_table_read_header(const TpnTable *table, guint row);

/* "min", "Hours" and the like, or TPN_UNIT_NONE. */
TpnUnit tpn_parse_unit_word(const char *word);

/* Whether a row or column with this name adds up the others. */
gboolean tpn_is_total_label(const char *text);
