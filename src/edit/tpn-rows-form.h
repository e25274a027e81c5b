/* The labels and columns of one of the small tables in tpn-rows.h. */
#pragma once

#include <glib.h>

#define TPN_MOST_COLUMNS 5

/* No text in these two is translated yet. */
typedef struct {
    const char *label;
    int width; /* in characters */
    const char *const
        *choices; /* its only texts, ending in NULL, in the context "kind of row"; or NULL */
} TpnRowsColumn;

typedef struct {
    const char *title;
    const char *add_label; /* these three also name undo steps */
    const char *edit_label;
    const char *remove_label;
    guint n_columns;
    TpnRowsColumn columns[TPN_MOST_COLUMNS];
} TpnRowsForm;
