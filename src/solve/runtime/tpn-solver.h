/* Finds a firing sequence for a net. The only header of this library that others need. */
#pragma once

#include "tpn-solve-options.h"

/* Always returns a schedule, whose status says whether it holds a plan; a plan has passed the
 * checker. Cancelling returns the best so far. `cancellable` and `on_progress` may be NULL. */
TpnSchedule *tpn_solve(const TpnNet *net, const TpnSolveOptions *options, GCancellable *cancellable,
                       TpnProgressFunc on_progress, gpointer progress_data);

/* The same in a GTask's thread, on a copy of the net. Both callbacks run in the caller's main
 * context with `data`, and `on_done` is the last. */
void tpn_solve_async(const TpnNet *net, const TpnSolveOptions *options, GCancellable *cancellable,
                     TpnProgressFunc on_progress, GAsyncReadyCallback on_done, gpointer data);
TpnSchedule *tpn_solve_finish(GAsyncResult *result);
