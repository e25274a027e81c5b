/* Cells that are edited as in a spreadsheet, for a GtkScrolledWindow. Only those in sight are
 * painted, so the number of rows does not matter. The grid changes no cell itself: its owner
 * answers the signals, and shows the cells again. Rows are always counted as the owner counts them.
 *
 * Properties:
 *   "search"  only the rows that hold all of its words are shown
 * Signals:
 *   "cells-set" (GArray of TokenplanCellEdit)
 *   "rows-removed" (GArray of guint, rising)
 *   "row-inserted" (row)
 *   "paste-refused" (number of rows)  the cells would reach past the edge
 * Actions: grid.cut, grid.copy, grid.paste, grid.clear, grid.select-all, grid.insert-row,
 * grid.remove-rows and grid.sort, which sorts by the cursor's column. */
#pragma once

#include "tokenplan-cells.h"

#include <gtk/gtk.h>

#define TOKENPLAN_TYPE_GRID (tokenplan_grid_get_type())
G_DECLARE_FINAL_TYPE(TokenplanGrid, tokenplan_grid, TOKENPLAN, GRID, GtkWidget)

/* Call it after every change of the cells. The cursor and the sorting stay. */
void tokenplan_grid_show(TokenplanGrid *self, const TokenplanCells *cells);
/* For another table: back to the first cell, unsorted. */
void tokenplan_grid_reset(TokenplanGrid *self);
/* Hands in what is being typed, if anything. */
void tokenplan_grid_finish_typing(TokenplanGrid *self);

/* Puts the cursor on a cell, which the search must not hide, and scrolls to it. */
void tokenplan_grid_go_to(TokenplanGrid *self, guint row, guint column);
/* The cursor's row, which is past the last on the empty row at the end. */
guint tokenplan_grid_get_row(TokenplanGrid *self);
guint tokenplan_grid_get_column(TokenplanGrid *self);
/* Pastes a spreadsheet's text at the selection. */
void tokenplan_grid_paste(TokenplanGrid *self, const char *text);
/* The selection as such a text. */
char *tokenplan_grid_copy(TokenplanGrid *self);
