/* Says what a table's columns hold, as far as their headers tell. */
#pragma once

#include "tpn-table.h"
#include "tpn-time-scale.h"

typedef enum {
    TPN_COLUMN_JOB,
    TPN_COLUMN_DUE,
    TPN_COLUMN_RELEASE,
    TPN_COLUMN_WEIGHT,
    TPN_COLUMN_QUANTITY,
    TPN_COLUMN_PREDECESSOR,
    TPN_COLUMN_SETUP,
    TPN_COLUMN_STEP, /* this and the next four belong to a table with one row per operation */
    TPN_COLUMN_NAME,
    TPN_COLUMN_CAPACITY,
    TPN_COLUMN_RESOURCE,
    TPN_COLUMN_DURATION,
    TPN_COLUMN_REMARK,  /* known to be no machine, and of no use to a plan */
    TPN_COLUMN_MACHINE, /* any other header names one */
    TPN_COLUMN_UNCLEAR, /* it might change the plan, so the user must say */
    TPN_COLUMN_UNNAMED,
} TpnColumnRole;

/* As --column spells the roles before TPN_COLUMN_UNCLEAR, up to a NULL. */
extern const char *const tpn_column_role_names[];

/* Where two columns claim one role, the later of these wins. */
typedef enum {
    TPN_BY_HINT,   /* a word that has other meanings, or a part of the header */
    TPN_BY_HEADER, /* the whole header is a usual name for the role */
    TPN_BY_USER,
} TpnEvidence;

typedef struct {
    TpnColumnRole role;
    char *name; /* without a unit in brackets */
    TpnUnit unit;
    TpnEvidence evidence;
    const char *doubt; /* why it is unclear, or NULL */
} TpnColumn;

/* The caller frees its name. */
TpnColumn tpn_read_column_header(const char *written);

/* Whether the header has one of the words, which stand in lower case between spaces. */
gboolean tpn_header_has_word(const char *header, const char *words);
/* Whether its last word is one such as "id" or "number". */
gboolean tpn_header_names_key(const char *header);

/* What one of a numbered series holds: the job for "J3", a machine's name for "Op 2 machine", a
 * duration for "time2". TPN_COLUMN_UNNAMED if it is none of these. */
TpnColumnRole tpn_role_of_numbered(const char *label);

/* A new array of TpnColumn. */
GArray *tpn_table_read_header(const TpnTable *table, guint row);

/* "min", "Hours" and the like, or TPN_UNIT_NONE. */
TpnUnit tpn_parse_unit_word(const char *word);

/* Whether a row or column with this name adds up the others. */
gboolean tpn_is_total_label(const char *text);
