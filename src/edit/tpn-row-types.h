/* What each kind of row in tpn-rows.h does with its cells. */
#pragma once

#include "tpn-field-numbers.h"
#include "tpn-rows-form.h"

typedef struct {
    TpnNet *net;
    guint owner;
    const GArray *list;
    gpointer record;
} TpnRow;

typedef struct {
    TpnRowsForm form;
    const TpnSchema *schema;
    char *(*get)(const TpnRow *row, guint column);
    /* The text is valid and stripped, and one of the column's choices if it has any. */
    gboolean (*set)(const TpnRow *row, guint column, const char *text, GError **error);
    void (*fill)(const TpnRow *row); /* a new one, at the list's end */
} TpnRowType;

extern const TpnRowType tpn_calendar_rows, tpn_shift_rows, tpn_exception_rows, tpn_fixed_rows,
    tpn_note_rows;

/* Empty text is kept as NULL. */
static inline gboolean tpn_row_set_name(char **name, const char *text)
{
    g_free(*name);
    *name = *text != '\0' ? g_strdup(text) : NULL;
    return TRUE;
}
