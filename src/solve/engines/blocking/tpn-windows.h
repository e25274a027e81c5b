/* The earliest and latest start of each firing under a set of precedences that grows, and shrinks
 * again in reverse. */
#pragma once

#include "tpn-holds.h"

typedef struct {
    guint n_changes;
    guint n_links;
} TpnWindowsMark;

typedef struct TpnWindowLink TpnWindowLink;

typedef struct {
    TpnArena *arena;
    const TpnHolds *holds;
    /* Earliest starts, and latest starts negated, so that one routine can raise both. */
    gint64 *bounds[2];
    gint64 effort;

    guint *firsts[2]; /* private from here on */
    TpnWindowLink *links;
    guint n_links;
    TpnKeyed *changes;
    guint n_changes;
    guint changes_capacity;
    guint *queue;
    guint queue_mask;
    guint8 *is_queued;
} TpnWindows;

/* It starts with the holds' precedences, and has room for so many more. */
TpnWindows *tpn_windows_new(const TpnHolds *holds, guint room);
void tpn_windows_free(TpnWindows *windows);

/* To start afresh: reset, link the orders that stay, and open with `order`, which lists the firings
 * so that precedences lead forwards. FALSE if they do not fit by the deadline. */
void tpn_windows_reset(TpnWindows *self);
void tpn_windows_link(TpnWindows *self, guint from, guint to);
gboolean tpn_windows_open(TpnWindows *self, const TpnKeyed *order, gint64 deadline);

/* Each returns FALSE if a window closes or firings wait for each other; then undo. */
gboolean tpn_windows_add(TpnWindows *self, guint from, guint to);
gboolean tpn_windows_end_by(TpnWindows *self, guint firing, gint64 deadline);

static inline TpnWindowsMark tpn_windows_mark(const TpnWindows *self)
{
    return (TpnWindowsMark){self->n_changes, self->n_links};
}

void tpn_windows_undo(TpnWindows *self, TpnWindowsMark mark);
