/* Shared by the grid's files. A line is a row's position on the screen, after search and sorting.
 */
#pragma once

#include "tokenplan-grid.h"

#define GRID_PADDING 8
#define GRID_UNSORTED G_MAXUINT

typedef struct {
    int line;   /* -1 for the headings */
    int column; /* -1 for the rows' names */
} GridSpot;

/* Both corners are inside. */
typedef struct {
    GridSpot first;
    GridSpot last;
} GridRange;

struct _TokenplanGrid {
    GtkWidget parent_instance;
    TokenplanCells cells;
    GArray *order; /* the row of each line */
    char *search;
    guint sort_column;
    gboolean is_descending;
    gboolean keeps_order; /* so that a row does not jump away as it is edited */

    GtkAdjustment *adjustments[2]; /* by orientation */
    GArray *edges;                 /* int: where each column begins, and where the last ends */
    int line_height;
    GHashTable *layouts;
    gboolean follows_cursor; /* at the next allocation */

    GridSpot cursor;
    GridSpot anchor;
    int tab_column; /* where a run of Tabs began and Enter returns to, or -1 */
    GtkWidget *entry;
    gboolean is_typing;
    gboolean arrows_leave; /* the typing began with a character, and not with F2 */
    guint leaving;
    GtkWidget *menu;
    GCancellable *pasting;
};

/* With the empty line at the end, in which a new row is typed. */
static inline int grid_count_lines(const TokenplanGrid *self)
{
    return (int)self->order->len + (self->cells.has_free_rows && !self->cells.is_read_only);
}

static inline gboolean grid_is_empty(const TokenplanGrid *self)
{
    return grid_count_lines(self) == 0 || self->cells.n_columns == 0;
}

static inline guint grid_row(const TokenplanGrid *self, int line)
{
    return (guint)line < self->order->len ? g_array_index(self->order, guint, line)
                                          : self->cells.n_rows + line - self->order->len;
}

static inline const char *grid_text(const TokenplanGrid *self, GridSpot spot)
{
    return (guint)spot.line < self->order->len
               ? self->cells.text(self->cells.owner, grid_row(self, spot.line), spot.column)
               : "";
}

static inline const char *grid_slip(const TokenplanGrid *self, GridSpot spot)
{
    return (guint)spot.line < self->order->len && self->cells.slip != NULL
               ? self->cells.slip(self->cells.owner, grid_row(self, spot.line), spot.column)
               : NULL;
}

static inline GridRange grid_selection(const TokenplanGrid *self)
{
    GridSpot a = self->anchor;
    GridSpot b = self->cursor;
    return (GridRange){{MIN(a.line, b.line), MIN(a.column, b.column)},
                       {MAX(a.line, b.line), MAX(a.column, b.column)}};
}

/* tokenplan-grid.c */
char *tokenplan_grid_name_line(TokenplanGrid *self, int line);
void tokenplan_grid_move(TokenplanGrid *self, GridSpot spot, gboolean extends);
/* Rising, then falling, then unsorted. */
void tokenplan_grid_sort(TokenplanGrid *self, guint column);

/* tokenplan-grid-paint.c; boxes and points are in the widget's pixels. */
void tokenplan_grid_measure_columns(TokenplanGrid *self);
GdkRectangle tokenplan_grid_box(TokenplanGrid *self, GridSpot spot);
/* The nearest spot. */
GridSpot tokenplan_grid_spot_at(TokenplanGrid *self, double x, double y);
void tokenplan_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

/* tokenplan-grid-edits.c */
void tokenplan_grid_install_actions(GtkWidgetClass *class);
void tokenplan_grid_begin_typing(TokenplanGrid *self, gboolean replaces);
void tokenplan_grid_drop_typing(TokenplanGrid *self);

/* tokenplan-grid-input.c */
void tokenplan_grid_add_input(TokenplanGrid *self);
