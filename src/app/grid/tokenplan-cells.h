/* What a grid shows: rows of text that belong to someone else. Also their order on the screen, and
 * the text in which spreadsheets pass cells through the clipboard. */
#pragma once

#include <glib.h>

typedef struct {
    gpointer owner;
    guint n_rows;
    guint n_columns;
    gboolean has_free_rows; /* the user may sort, add and remove them */
    gboolean is_read_only;
    /* These two never return NULL. */
    const char *(*heading)(gpointer owner, guint column);
    const char *(*text)(gpointer owner, guint row, guint column);
    /* The rest are optional, and may return NULL. Without names, the rows are numbered. */
    const char *(*row_name)(gpointer owner, guint row);
    const char *(*hint)(gpointer owner, guint column);
    const char *(*slip)(gpointer owner, guint row, guint column);
} TokenplanCells;

/* A row past the last asks for new rows. */
typedef struct {
    guint row;
    guint column;
    const char *text;
} TokenplanCellEdit;

/* A new array of the rows that hold every word of `search`, in the order of a column. With a column
 * past the last they keep their own order. Empty cells always come last. */
GArray *tokenplan_cells_order(const TokenplanCells *cells, const char *search, guint column,
                              gboolean is_descending);

/* Adds a cell to text for the clipboard, with the tab or the line end that follows it. */
void tokenplan_cells_append(GString *text, const char *cell, gboolean ends_row);
/* A new array of rows, each a GStrv with at least one cell. */
GPtrArray *tokenplan_cells_split(const char *text);
