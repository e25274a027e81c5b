/* The lists that a user edits as small tables of text: shifts, exceptions, pins and records, and
 * notes. No change made here can give a net whose file would be refused. The exceptions of a
 * machine's place are passed on as tpn-resource-hours.h says. */
#pragma once

#include "tpn-net.h"
#include "tpn-rows-form.h"

typedef enum {
    TPN_ROWS_CALENDARS,
    TPN_ROWS_SHIFTS, /* this and the next are of a calendar */
    TPN_ROWS_CALENDAR_EXCEPTIONS,
    TPN_ROWS_NODE_EXCEPTIONS, /* numbered as for tpn_net_node() */
    TPN_ROWS_FIXED,           /* this and the next are of a transition */
    TPN_ROWS_TRANSITION_NOTES,
    TPN_ROWS_ENTITY_NOTES,
    TPN_N_ROWS_KINDS,
} TpnRowsKind;

typedef struct {
    TpnRowsKind kind;
    guint owner; /* which need not exist, and then has no rows. Calendars are those of owner 0 */
} TpnRows;

const TpnRowsForm *tpn_rows_form(TpnRowsKind kind);

gboolean tpn_rows_exist(const TpnNet *net, TpnRows rows);
guint tpn_rows_count(const TpnNet *net, TpnRows rows);
/* NULL if that row has no use for the column, or does not exist. */
char *tpn_rows_get(const TpnNet *net, TpnRows rows, guint row, guint column);

/* As tpn_field_set(), for a cell that has a text. */
gboolean tpn_rows_set(TpnNet *net, TpnRows rows, guint row, guint column, const char *text,
                      GError **error);
/* Appends a row with likely values. */
void tpn_rows_add(TpnNet *net, TpnRows rows);
void tpn_rows_remove(TpnNet *net, TpnRows rows, guint row);
