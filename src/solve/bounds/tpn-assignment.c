#include "tpn-assignment.h"

#include "tpn-limits.h"

typedef struct {
    gint64 price;
    gint64 distance;
    guint row;    /* that has it, or TPN_NONE */
    guint before; /* the column before it on the shortest path */
    gboolean is_reached;
} Column;

/* Reaches one more column from this one, and returns it. */
static guint reach_nearest(const gint64 *costs, guint n, gint64 *row_prices, Column *columns,
                           guint from)
{
    guint row = columns[from].row;
    guint nearest = n;
    gint64 least = G_MAXINT64;
    columns[from].is_reached = TRUE;
    for (guint c = 0; c < n; c++) {
        Column *column = &columns[c];
        if (column->is_reached)
            continue;
        gint64 distance = costs[row * n + c] - row_prices[row] - column->price;
        if (distance < column->distance) {
            column->distance = distance;
            column->before = from;
        }
        if (column->distance < least) {
            least = column->distance;
            nearest = c;
        }
    }
    for (Column *column = columns; column <= columns + n; column++) {
        if (column->is_reached) {
            row_prices[column->row] += least;
            column->price -= least;
        } else {
            column->distance -= least;
        }
    }
    return nearest;
}

gint64 tpn_least_assignment(const gint64 *costs, guint n, gint64 *work)
{
    g_autofree gint64 *row_prices = g_new0(gint64, n + 1);
    g_autofree Column *columns = g_new0(Column, n + 1); /* the last is where each path begins */
    for (guint c = 0; c < n; c++)
        columns[c].row = TPN_NONE;
    for (guint row = 0; row < n; row++) {
        for (guint c = 0; c <= n; c++)
            columns[c] = (Column){columns[c].price, G_MAXINT64, c < n ? columns[c].row : row};
        guint c = n;
        for (; columns[c].row != TPN_NONE; *work += 4 * (gint64)n)
            c = reach_nearest(costs, n, row_prices, columns, c);
        for (; c != n; c = columns[c].before)
            columns[c].row = columns[columns[c].before].row;
    }
    gint64 sum = 0;
    for (guint c = 0; c < n; c++)
        sum += costs[columns[c].row * n + c];
    return sum;
}
