/* Puts the rows of one job in the order of its steps. */
#pragma once

#include "tpn-net.h"
#include "tpn-sheet.h"

/* Rows of the same step are alternatives. */
typedef struct {
    gint64 order;
    guint row;
    guint step; /* below the number of rows */
} TpnStepRow;

/* A job that waits for the end of another. */
typedef struct {
    guint before;
    guint after;
    guint at; /* the step that waits */
    guint line;
} TpnWait;

/* A new array of TpnStepRow. The net has all jobs as its entities. Appends to `waits`. */
GArray *tpn_order_steps(const TpnSheet *sheet, const GArray *rows, const TpnNet *net, guint job,
                        GArray *waits, GError **error);

/* From the column of names, or else from a step that is no number. NULL if it has none. */
const char *tpn_operation_name(const TpnSheet *sheet, guint row);
