/* Reads the numbers, lengths of time and dates in a table's cells, however a spreadsheet spelt
 * them. A spelling with two meanings is settled by the table's other cells, or refused. */
#pragma once

#include "tpn-read-options.h"

/* Amounts are exact, in millionths. */
#define TPN_MILLION G_GINT64_CONSTANT(1000000)

/* What the cells seen so far prove. */
typedef struct {
    char decimal_mark; /* or 0 */
    TpnDateOrder date_order;
} TpnSpelling;

typedef enum {
    TPN_CELL_EMPTY,
    TPN_CELL_NUMBER, /* `amount` of `unit`, which may be TPN_UNIT_NONE */
    TPN_CELL_DATE,   /* `amount` of seconds since 1970, on a clock without a zone */
    TPN_CELL_TEXT,
    TPN_CELL_TOO_FINE, /* more than six decimals */
    TPN_CELL_AMBIGUOUS_NUMBER,
    TPN_CELL_AMBIGUOUS_DATE,
} TpnCellKind;

typedef struct {
    TpnCellKind kind;
    gint64 amount; /* stops at ±TPN_TOO_LARGE */
    TpnUnit unit;
    gboolean lacks_time_of_day;
    double unrounded; /* of TPN_CELL_TOO_FINE, in wholes */
} TpnCell;

/* Also adds to `spelling` what the cell proves, so read all cells once before trusting any. */
TpnCell tpn_cell_read(const char *written, TpnSpelling *spelling);

/* The part of the above that knows dates; TPN_CELL_TEXT for anything else. */
TpnCell tpn_cell_read_date(const char *text, TpnSpelling *spelling);

/* A length of time as ISO 8601 writes it, such as PT1H30M. */
gboolean tpn_read_iso_duration(const char *text, double *seconds);

/* Empty, or a dash. */
gboolean tpn_cell_is_blank(const char *text);
